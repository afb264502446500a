//! What the user asks for by name: the prompts' answers, the jobs that they start, and what becomes of their results.

use std::path::{Path, PathBuf};
use std::sync::Arc;

use super::action::{Ask, Part};
use super::app::{App, Notice, Request, Screen};
use super::chooser::Chooser;
use super::dialog::{Dialog, Intent};
use super::explorer::Explorer;
use super::files::{Output, Report, Task, Writing, task_worker};
use super::picker::{OpenCurves, Picker};
use super::prompt::{Prompt, Typing, expand_home, paths};
use super::tour::Course;
use crate::explain::numbers::significant;
use crate::explain::tour::Stop;
use crate::explain::{ByAddress, shrinking, variants};
use crate::export::{Content, Format};
use crate::search::shrink::Property;
use crate::store::{self, LessonStop, Opened, Texts};
use crate::{Comparison, Variant};

/// Carries `intent` out, after asking if it would drop unsaved edits.
pub(super) fn attempt(app: &mut App, intent: Intent) {
    let keeps_the_edits =
        matches!((&intent, app.touring()), (Intent::Stop(course, _), Some(tour)) if *course == tour.course);
    if !keeps_the_edits && app.explorer.as_ref().is_some_and(|explorer| explorer.has_unsaved_edits()) {
        app.dialog = Some(Dialog::Confirm(intent));
    } else {
        carry_out(app, intent);
    }
}

pub(super) fn carry_out(app: &mut App, intent: Intent) {
    match intent {
        Intent::Quit => quit(app),
        Intent::Explore(mut exploration) => {
            exploration.settings = app.overrides.over(exploration.settings);
            app.explore(*exploration);
        }
        Intent::Draw => app.draw_a_pair(),
        Intent::Stop(course, index) => app.visit_stop(course, index),
        Intent::Overwrite(writing) => app.notice = start(app, Task::Write(writing)).err().map(Notice::Failure),
    }
}
/// A file that is being written is finished first.
pub(super) fn quit(app: &mut App) {
    if app.task.is_busy() && matches!(app.task.wanted(), Some(Task::Write(_) | Task::AddStop { .. })) {
        app.notice = Some(Notice::Warning("A file is still being written. Wait for it, or press Ctrl-C.".into()));
    } else {
        app.request = Some(Request::Quit);
    }
}

pub(super) fn open_prompt(app: &mut App, ask: Ask) {
    let staged = app.staged().map(|tour| tour.index);
    let text = app.explorer.as_ref().map(|explorer| {
        let (state, trace) = (explorer.snapshot(), explorer.trace());
        let stem: String =
            state.title.chars().take_while(|c| c.is_alphanumeric() || "-_".contains(*c)).take(40).collect();
        let stem = if stem.is_empty() { "pair".into() } else { stem };
        match ask {
            Ask::Call | Ask::Open | Ask::Delta | Ask::Scale | Ask::Length => String::new(),
            Ask::Lesson(Part::File) if app.draft.file.is_empty() => "lesson.toml".into(),
            Ask::Lesson(part) => app.draft.part(part).clone(),
            Ask::Figure(_) if staged.is_some() => format!("stop-{}.svg", staged.map(Stop::number).unwrap_or_default()),
            Ask::Eps => significant(state.settings.eps, 6),
            Ask::BudgetScale => significant(state.settings.budget_scale, 6),
            Ask::Save => format!("{stem}.leash.json"),
            Ask::ExportPair => format!("{stem}-pair.json"),
            Ask::Figure(content) => format!(
                "{stem}-{}.{}",
                super::look::name_of(content),
                if content == Content::Walk { "gif" } else { "svg" }
            ),
            Ask::GreedyFactor => "10".into(),
            Ask::DistanceAbove => trace
                .map(|trace| trace.bracket(state.moment.call).lower)
                .filter(|&lower| lower > 0.0)
                .map_or(String::new(), |lower| significant(0.99 * lower, 3)),
        }
    });
    app.dialog = Some(Dialog::Prompt(Prompt {
        ask,
        typing: Typing {
            text: text.unwrap_or_default(),
            is_suggestion: !matches!(ask, Ask::Lesson(part) if part != Part::File),
        },
        remark: None,
    }));
}

/// Acts on an answer, or says what is wrong with it.
pub(super) fn answer(app: &mut App, ask: Ask, text: &str) -> Result<(), String> {
    if ask == Ask::Open {
        return match paths(text) {
            paths if paths.iter().any(|path| crate::input::Source::parse(path).is_standard_input()) => {
                Err("Standard input cannot be opened from here.".into())
            }
            paths if (1..=2).contains(&paths.len()) => start(app, Task::Open { paths, options: app.options.clone() }),
            _ => Err("Name one file or two. Put a name with spaces in quotes.".into()),
        };
    }
    let Some(explorer) = &mut app.explorer else { return Ok(()) };
    let number = || text.replace(',', ".").parse::<f64>().map_err(|_| "That is not a number.".to_owned());
    let length = || {
        number().and_then(|length| {
            if length.is_finite() && length >= 0.0 {
                Ok(length)
            } else {
                Err("A length must be finite, and 0 or more.".into())
            }
        })
    };
    let settings = explorer.settings();
    match ask {
        Ask::Call => explorer.go_to(text.parse().map_err(|_| "That is not a call's number; 0 is before the first.")?),
        Ask::Eps => explorer.change_settings(settings.with_eps(number()?).map_err(|why| format!("{why}."))?),
        Ask::BudgetScale => {
            explorer.change_settings(settings.with_budget_scale(number()?).map_err(|why| format!("Refused: {why}."))?)
        }
        Ask::Delta => explorer.probe(length()?),
        Ask::Scale => {
            let scale = variants::scale(text).map_err(|why| format!("Refused: {why}."))?;
            let variant = Variant { scale: Some(scale), ..explorer.subject().variant().clone() };
            explorer
                .choose(variant)
                .map_err(|why| format!("Refused: {}.", why.to_string().replace("`scale`", "it")))?;
        }
        Ask::GreedyFactor => {
            return shrink(
                app,
                Property::GreedyOffBy(shrinking::factor(text).map_err(|why| format!("Refused: {why}."))?),
            );
        }
        Ask::DistanceAbove => return shrink(app, Property::DistanceAbove(length()?)),
        Ask::Save => return write_to(app, text, Output::Exploration),
        Ask::ExportPair => return write_to(app, text, Output::Pair),
        Ask::Figure(content) => {
            return write_to(
                app,
                text,
                Output::Figure(content, Format::of(Path::new(text)).map_err(|why| format!("Refused: {why}."))?),
            );
        }
        Ask::Length => {
            let length = length()
                .ok()
                .filter(|length| (1e-9..=1e9).contains(length))
                .ok_or("That is no length from 1e-9 to 1e9.")?;
            app.tour.iter_mut().for_each(|tour| tour.ask_about(length));
        }
        Ask::Lesson(part) => match app.draft.take(part, text)? {
            Some(next) => open_prompt(app, Ask::Lesson(next)),
            None => {
                let stop = LessonStop {
                    texts: app.draft.texts.clone(),
                    exploration: explorer.snapshot(),
                    visit: app.staged().and_then(|tour| tour.visited()),
                };
                return start(
                    app,
                    Task::AddStop {
                        path: expand_home(&app.draft.file),
                        title: String::new(),
                        stop: ByAddress(stop.into()),
                    },
                );
            }
        },
        Ask::Open => {}
    }
    Ok(())
}

/// Takes the variant of `chooser`, and asks for its lengths if they are lacking. A stop of the tour has its own.
pub(super) fn choose(app: &mut App, mut chooser: Chooser) {
    let lacks_lengths = chooser.lacks_lengths();
    chooser.variant.scale.take_if(|_| lacks_lengths);
    if let Some(tour) = &mut app.tour {
        tour.is_showing &= chooser.variant == Variant::PLAIN && !lacks_lengths;
    }
    let refusal = app.explorer.as_mut().and_then(|explorer| explorer.choose(chooser.variant).err());
    app.notice = refusal.map(|why| Notice::Failure(why.to_string()));
    if lacks_lengths {
        open_prompt(app, Ask::Scale);
    }
}

fn write_to(app: &mut App, name: &str, output: Output) -> Result<(), String> {
    let (path, Some(explorer)) = (expand_home(name), &app.explorer) else { return Ok(()) };
    if name.is_empty() || path.is_dir() {
        return Err("Name a file.".into());
    } else if explorer
        .snapshot()
        .inputs
        .iter()
        .chain(&app.open_curves.inputs)
        .any(|input| store::overwrites(&path, input))
    {
        return Err("That is an input file, and leash never changes those. Choose another name.".into());
    }
    let writing = Writing {
        exploration: ByAddress(explorer.snapshot().into()),
        visit: app.staged().and_then(|tour| tour.visited()),
        path,
        output,
    };
    if writing.path.exists() {
        app.dialog = Some(Dialog::Confirm(Intent::Overwrite(writing)));
        return Ok(());
    }
    start(app, Task::Write(writing))
}

pub(super) fn start(app: &mut App, task: Task) -> Result<(), String> {
    if app.task.is_busy() {
        return Err("Another job is still running. Wait for it, or stop it with Esc.".into());
    }
    app.task.want(Some(task));
    Ok(())
}

pub(super) fn shrink(app: &mut App, property: Property) -> Result<(), String> {
    let Some(explorer) = &app.explorer else { return Ok(()) };
    if *explorer.subject().variant() != Variant::PLAIN {
        return Err(format!("Refused: {}. K goes back to that.", shrinking::ONLY_PLAIN));
    }
    let subject = explorer.results().subject();
    start(app, Task::Shrink { subject, property })
}

/// Stops the job. A shrink still delivers what it has; a read, which cannot be interrupted, is left behind.
pub(super) fn cancel_task(app: &mut App) {
    if matches!(app.task.wanted(), Some(Task::Open { .. })) {
        app.task = task_worker(&app.events)
    } else {
        app.task.interrupt()
    }
}

/// Acts on a job that has ended. It waits while a dialog is open, so that it takes no typing away.
pub(super) fn follow_task(app: &mut App) {
    app.task.poll();
    if app.dialog.is_some() {
        return;
    }
    match app.task.take() {
        None | Some(Report::Progress(_)) => {}
        Some(Report::Failed(why)) => app.notice = Some(Notice::Failure(why)),
        Some(Report::Opened(opened)) => take_opened(app, *opened),
        Some(Report::Written(writing)) => {
            let holds_the_curves = !matches!(writing.output, Output::Figure(..));
            let is_current = |plain: &Arc<Comparison>| Arc::ptr_eq(plain, &writing.exploration.0.comparison);
            if let Some(explorer) =
                app.explorer.as_mut().filter(|explorer| holds_the_curves && is_current(explorer.subject().plain()))
            {
                explorer.mark_saved();
            }
            app.notice = Some(Notice::Remark(format!("Wrote {}.", writing.name())));
        }
        Some(Report::Added { path, stop, number }) => {
            let is_current =
                |explorer: &&mut Explorer| Arc::ptr_eq(explorer.subject().plain(), &stop.0.exploration.comparison);
            app.explorer.iter_mut().filter(is_current).for_each(Explorer::mark_saved);
            app.draft.texts = Texts::default();
            app.notice = Some(Notice::Remark(format!(
                "Added stop {number}. To play the lesson, open {} with o or `leash tour`.",
                crate::input::printable(&path.to_string_lossy())
            )));
        }
        Some(Report::Shrunk { whole, small, summary }) => {
            match app.explorer.as_mut().filter(|explorer| explorer.results().subject() == whole) {
                Some(explorer) => {
                    explorer.replace_pair(small);
                    app.notice = Some(Notice::Remark(summary));
                    open_prompt(app, Ask::ExportPair);
                }
                None => {
                    app.notice = Some(Notice::Failure(
                        "The curves changed while they were being shrunk, so the result was dropped.".into(),
                    ))
                }
            }
        }
    }
}

pub(super) fn take_opened(app: &mut App, opened: Opened) {
    // Files opened from the picker add to its list.
    let (mut open_curves, first) = match &app.screen {
        Screen::Picker(picker) => (picker.open_curves.clone(), picker.first),
        _ => (OpenCurves::default(), None),
    };
    let (choices, warnings, inputs) = match opened {
        Opened::Undecided { choices, warnings, inputs, .. } => (choices, warnings, inputs),
        Opened::Curves { exploration, others } if open_curves.choices.is_empty() => {
            app.open_curves = OpenCurves { choices: others.into(), inputs: exploration.inputs.clone() };
            return attempt(app, Intent::Explore(Box::new(exploration)));
        }
        Opened::Curves { exploration, others } => {
            (others, exploration.comparison.warnings().to_vec(), exploration.inputs)
        }
        Opened::Lesson(lesson) => return attempt(app, Intent::Stop(Course::Lesson(ByAddress(lesson.into())), 0)),
        Opened::Saved(exploration) => return attempt(app, Intent::Explore(Box::new(exploration))),
    };
    let index = open_curves.choices.len();
    Arc::make_mut(&mut open_curves.choices).extend(choices);
    open_curves.inputs.extend(inputs);
    app.screen = Screen::Picker(Picker::new(open_curves, first, index, &app.events).into());
    app.notice = (!warnings.is_empty()).then(|| Notice::Warning(warnings.join("; ")));
}

/// When the program ends without asking, puts unsaved edits in a file of their own and says where.
pub(super) fn rescue(app: &App) -> Option<String> {
    let explorer = app.explorer.as_ref().filter(|explorer| explorer.has_unsaved_edits())?;
    let keep = || -> std::io::Result<PathBuf> {
        let file = tempfile::Builder::new().prefix("unsaved-").suffix(".leash.json").tempfile()?;
        let mut writer = std::io::BufWriter::new(file.as_file());
        explorer.snapshot().write(&mut writer).and_then(|()| std::io::Write::flush(&mut writer))?;
        drop(writer);
        Ok(file.keep()?.1)
    };
    Some(keep().map_or_else(
        |why| format!("unsaved edits could not be kept: {why}"),
        |path| format!("unsaved edits were kept in {}", path.display()),
    ))
}
