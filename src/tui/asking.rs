//! Opening a form, and acting on it once it is filled in.

use super::action::Ask;
use super::app::{App, Request};
use super::dialog::Dialog;
use super::explorer::Explorer;
use super::files::Task;
use super::form::paths::paths;
use super::form::{Field, Form, Purpose, Refusal, Value};
use super::{notice, saving, settings};
use crate::Variant;
use crate::explain::numbers::significant;
use crate::explain::shrinking;
use crate::host::IS_A_BROWSER;
use crate::input::Source;
use crate::search::shrink::Property;
use crate::store::OpenFile;

pub(super) fn open(app: &mut App, ask: Ask) {
    let form = match (ask, &app.explorer) {
        (Ask::Line(Purpose::Open), _) if IS_A_BROWSER => return app.request = Some(Request::ChooseFiles),
        (Ask::Line(purpose), _) => Form::new(purpose, Field::Line),
        (_, None) => return,
        (Ask::Place, Some(explorer)) => Form::new(
            Purpose::Place,
            if explorer.shown().request.stepped_part().is_some() { Field::Step } else { Field::Call },
        ),
        (Ask::Settings, Some(explorer)) => settings::form(explorer, notice::hint(app), Field::Curves),
        (Ask::Setting(field), Some(explorer)) => settings::form(explorer, None, field),
        (Ask::Save(saving), Some(explorer)) => saving::form(app, explorer, saving),
        (Ask::Shrink, Some(explorer)) => {
            let mut form = Form::new(Purpose::Shrink, Field::Property);
            let lower = explorer.trace().map(|trace| trace.bracket(explorer.call()).lower).filter(|&lower| lower > 0.0);
            form.suggest(Field::Factor, "10");
            form.suggest(Field::Above, lower.map_or(String::new(), |lower| significant(0.99 * lower, 3)));
            form
        }
    };
    app.dialog = Some(Dialog::Form(form));
}

pub(super) fn take(app: &mut App, form: &Form) -> Result<(), Refusal> {
    let (text, refusal) = (form.text(Field::Line), |why: &str| Refusal { field: Field::Line, why: why.into() });
    match (form.purpose, &mut app.explorer) {
        (Purpose::Open, _) => {
            let paths = paths(text);
            if paths.iter().any(|path| Source::parse(path).is_standard_input()) {
                return Err(refusal("Standard input cannot be opened from here."));
            } else if !(1..=2).contains(&paths.len()) {
                return Err(refusal("Name one file or two. Put a name with spaces in quotes."));
            }
            app.start(Task::Open(OpenFile::of(&paths[0], paths.get(1).map(AsRef::as_ref), &app.options)))
                .map_err(refusal)?;
        }
        (_, None) => {}
        (Purpose::Place, Some(explorer)) => go_to(explorer, form)?,
        (Purpose::Delta, Some(explorer)) => explorer.probe(form.length(Field::Line)?),
        (Purpose::Length, _) => {
            let length = form.length(Field::Line).ok().filter(|length| (1e-9..=1e9).contains(length));
            let length = length.ok_or_else(|| refusal("That is no length from 1e-9 to 1e9."))?;
            if let Some(tour) = &mut app.tour {
                tour.ask_about(length);
            }
        }
        (Purpose::Settings, _) => settings::take(app, form)?,
        (Purpose::Save, _) => saving::take(app, form)?,
        (Purpose::Shrink, Some(explorer)) => {
            let refusal = |why: &str| Refusal { field: form.focus, why: why.into() };
            let property = match form.value(Field::Property) {
                Value::GreedyIsOff => Property::GreedyOffBy(
                    shrinking::factor(form.text(Field::Factor)).map_err(|why| refusal(&format!("Refused: {why}.")))?,
                ),
                Value::DistanceIsAbove => Property::DistanceAbove(form.length(Field::Above)?),
                _ => Property::TimesOut(explorer.settings()),
            };
            if *explorer.subject().variant() != Variant::PLAIN {
                return Err(refusal(&format!("Refused: {}. K goes back to that.", shrinking::ONLY_PLAIN)));
            }
            let subject = explorer.results().subject();
            app.start(Task::Shrink { subject, property }).map_err(refusal)?;
        }
    }
    Ok(())
}

/// Takes the row in focus. A step is of the call that has been typed above it, if one has.
fn go_to(explorer: &mut Explorer, form: &Form) -> Result<(), Refusal> {
    let number = |field, why: &str| {
        form.text(field).replace(',', "").parse::<usize>().map_err(|_| Refusal { field, why: why.into() })
    };
    let call = || number(Field::Call, "That is not a call's number; 0 is before the first.");
    match form.focus {
        Field::RunTo => {
            let lines = explorer.shown().lines();
            let why = format!("The lines have the numbers 1 to {}.", lines.len());
            let line = number(Field::RunTo, &why)?.checked_sub(1).and_then(|index| lines.get(index));
            explorer.run_to(*line.ok_or(Refusal { field: Field::RunTo, why })?);
        }
        Field::Step => {
            let step = number(Field::Step, "That is not a step's number; the first is 1.")?;
            if !form.text(Field::Call).is_empty() {
                explorer.go_to(call()?);
            }
            explorer.go_to_step(step.max(1) as u64);
        }
        _ => explorer.go_to(call()?),
    }
    Ok(())
}
