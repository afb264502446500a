//! The form of the settings: filling it from the explorer, and taking it.

use super::app::App;
use super::explorer::Explorer;
use super::form::{Field, Form, Purpose, Refusal, Value};
use crate::explain::numbers::significant;
use crate::explain::{Hint, Tool, variants};
use crate::search::UpperBound;
use crate::{Frame, Reverse, Scale, SearchError, Settings, Variant};

/// With a `hint`, it opens on what that offers.
pub(super) fn form(explorer: &Explorer, hint: Option<&Hint>, focus: Field) -> Form {
    let (mut form, settings) = (Form::new(Purpose::Settings, focus), explorer.settings());
    let offer = hint.and_then(|hint| hint.taken(explorer.subject().variant()));
    form.remark =
        offer.as_ref().map(|_| "This is what the hint offers. Enter takes it, and Esc leaves all as it is.".into());
    let mut variant = offer.unwrap_or_else(|| explorer.subject().variant().clone());
    let turns = variant.reverse.take_if(|reverse| *reverse != Reverse::Best).is_some();
    let direction = match variant.reverse {
        Some(_) => Value::Better,
        None if is_reversed(explorer) != turns => Value::Reversed,
        None => Value::Usual,
    };
    form.choose(Field::Direction, direction);
    form.choose(
        Field::Curves,
        variant.part.map_or(if variant.closed { Value::Loops } else { Value::Usual }, Value::Part),
    );
    form.choose(Field::Walkers, if variant.discrete { Value::Hop } else { Value::Usual });
    match &variant.scale {
        None => {}
        Some(Scale::Lengths(lengths)) => {
            form.choose(Field::Axes, Value::Typed);
            form.suggest(Field::Lengths, Vec::from_iter(lengths.iter().map(|&length| in_full(length))).join(","));
        }
        Some(_) => form.choose(Field::Axes, Value::ByRange),
    }
    // On the Earth there are no axes to scale.
    form.left_out.extend((explorer.comparison().frame() == Frame::Geographic).then_some(Field::Axes));
    form.choose(Field::Driver, Value::Driver(settings.driver));
    form.suggest(Field::Eps, in_full(settings.eps));
    form.suggest(Field::Budget, in_full(settings.budget_scale));
    match settings.upper_bound {
        UpperBound::Greedy => {}
        UpperBound::Grid => form.choose(Field::FirstBound, Value::Grid),
        UpperBound::Given(bound) => {
            form.choose(Field::FirstBound, Value::Typed);
            form.suggest(Field::Bound, in_full(bound));
        }
    }
    form
}

/// In as few digits as are read back as the same number.
fn in_full(number: f64) -> String {
    (1..17)
        .map(|digits| significant(number, digits))
        .find(|text| text.parse() == Ok(number))
        .unwrap_or(number.to_string())
}

fn is_reversed(explorer: &Explorer) -> bool {
    explorer.subject().plain().choices.q.is_reversed
}

fn settings_of(form: &Form, old: Settings) -> Result<Settings, Refusal> {
    let refusal = |field| move |why: SearchError| Refusal { field, why: format!("Refused: {why}.") };
    let driver = if let Value::Driver(driver) = form.value(Field::Driver) { driver } else { old.driver };
    let settings = Settings::new(driver, form.number(Field::Eps)?).map_err(refusal(Field::Eps))?;
    let settings = settings.with_budget_scale(form.number(Field::Budget)?).map_err(refusal(Field::Budget))?;
    match form.value(Field::FirstBound) {
        Value::Grid => Ok(settings.with_grid_bound()),
        Value::Typed => settings.with_upper_bound(form.number(Field::Bound)?).map_err(refusal(Field::Bound)),
        _ => Ok(settings),
    }
}

fn variant_of(form: &Form) -> Result<Variant, Refusal> {
    let refusal = |why| Refusal { field: Field::Lengths, why: format!("Refused: {why}.") };
    Ok(Variant {
        closed: form.value(Field::Curves) == Value::Loops,
        part: if let Value::Part(side) = form.value(Field::Curves) { Some(side) } else { None },
        discrete: form.value(Field::Walkers) == Value::Hop,
        reverse: (form.value(Field::Direction) == Value::Better).then_some(Reverse::Best),
        scale: match form.value(Field::Axes) {
            Value::ByRange => Some(Scale::Range),
            Value::Typed => Some(variants::scale(form.text(Field::Lengths)).map_err(refusal)?),
            _ => None,
        },
    })
}

/// Nothing is changed unless all of it can be.
pub(super) fn take(app: &mut App, form: &Form) -> Result<(), Refusal> {
    let Some(explorer) = &mut app.explorer else { return Ok(()) };
    let (settings, variant) = (settings_of(form, explorer.settings())?, variant_of(form)?);
    explorer.subject().plain().check(&variant).map_err(|why| Refusal {
        field: if form.value(Field::Axes) == Value::Typed { Field::Lengths } else { Field::Curves },
        why: format!("Refused: {}.", why.to_string().replace("`scale`", "it")),
    })?;
    let turns = variant.reverse.is_none() && (form.value(Field::Direction) == Value::Reversed) != is_reversed(explorer);
    let is_another_distance = variant != *explorer.subject().variant();
    // With nothing to change, Enter on the first rows is the way back to the overview.
    let asks_why = !turns && settings == explorer.settings() && matches!(form.focus, Field::Curves | Field::Walkers);
    if settings != explorer.settings() {
        explorer.change_settings(settings);
    }
    if turns {
        explorer.reverse_q();
    }
    if is_another_distance {
        explorer.choose(variant.clone());
    }
    if variant.has_an_overview() && (is_another_distance || asks_why) && !explorer.tool().is(Tool::OVERVIEW) {
        explorer.toggle_tool(Tool::OVERVIEW);
    }
    // A stop of the tour is of the plain distance.
    if let Some(tour) = app.tour.as_mut().filter(|_| is_another_distance) {
        tour.is_showing &= variant == Variant::PLAIN;
    }
    Ok(())
}
