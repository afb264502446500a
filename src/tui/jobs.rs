//! What could lose work, and what becomes of the results of the jobs that the user has started.

use std::path::PathBuf;
use std::sync::Arc;

use super::action::Ask;
use super::app::{App, Notice, Request, Screen};
use super::dialog::{Dialog, Intent};
use super::explorer::Explorer;
use super::files::{Output, Report, Task, task_worker};
use super::form::Saving;
use super::picker::Picker;
use super::tour::Course;
use super::{asking, saving};
use crate::explain::ByAddress;
use crate::input::printable;
use crate::store::{Exploration, OpenCurves, Opened};
use crate::{Comparison, InputErrorKind, Settings};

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
        Intent::Overwrite(writing) => {
            app.notice = app.start(Task::Write(writing)).err().map(|why| Notice::Failure(why.into()))
        }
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

/// Stops the job. A shrink still delivers what it has; a read, which cannot be interrupted, is left behind.
pub(super) fn cancel_task(app: &mut App) {
    if matches!(app.task.wanted(), Some(Task::Open(_))) {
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
    let opened = if let Some(Task::Open(files)) = app.task.wanted() { files.first().cloned() } else { None };
    match app.task.take() {
        None | Some(Report::Progress(_)) => {}
        Some(Report::Failed(why)) => app.notice = Some(Notice::Failure(why)),
        Some(Report::Opened(own)) => {
            if let Opened::Lesson(_) = *own {
                app.lesson_file = opened.map(|file| file.source.path);
            }
            take_opened(app, *own)
        }
        Some(Report::Written(writing)) => {
            let holds_the_curves = !matches!(writing.output, Output::Figure(..) | Output::Page { lesson: Some(_) });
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
            saving::clear_the_draft(app);
            app.notice = Some(Notice::Remark(format!(
                "Added stop {number}. To play the lesson, open {} with o or `leash tour`.",
                printable(&path.to_string_lossy())
            )));
        }
        Some(Report::Shrunk { whole, small, summary }) => {
            match app.explorer.as_mut().filter(|explorer| explorer.results().subject() == whole) {
                Some(explorer) => {
                    explorer.replace_pair(small);
                    app.notice = Some(Notice::Remark(summary));
                    asking::open(app, Ask::Save(Some(Saving::Pair)));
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
    let (more, warnings) = match opened {
        Opened::Undecided { curves, warnings, .. } => (curves, warnings),
        Opened::Curves { mut exploration, others } if open_curves.choices.is_empty() => {
            if let (Screen::Reading(_), Some(explorer)) = (&app.screen, &app.explorer) {
                ask_the_same(&mut exploration, explorer.snapshot());
            }
            app.open_curves = others;
            return attempt(app, Intent::Explore(Box::new(exploration)));
        }
        Opened::Curves { exploration, others } => (others, exploration.comparison.warnings().to_vec()),
        Opened::Misread { files, doubted, why } => {
            let current = open_curves.files.len() + doubted;
            app.show_reading([open_curves.files, files].concat(), current);
            // Each file may be sound by itself.
            let is_of_two = why.kind() == InputErrorKind::Mismatch;
            app.notice = is_of_two.then(|| Notice::Failure(why.to_string()));
            return;
        }
        Opened::Lesson(lesson) => return attempt(app, Intent::Stop(Course::Lesson(ByAddress(lesson.into())), 0)),
        Opened::Saved(exploration) => return attempt(app, Intent::Explore(Box::new(exploration))),
    };
    let index = open_curves.choices.len();
    Arc::make_mut(&mut open_curves.choices).extend(Arc::unwrap_or_clone(more.choices));
    open_curves.files.extend(more.files);
    app.screen = Screen::Picker(Picker::new(open_curves, first, index, &app.events).into());
    app.notice = (!warnings.is_empty()).then(|| Notice::Warning(warnings.join("; ")));
}

/// Files that are read anew keep the settings that they had.
fn ask_the_same(new: &mut Exploration, old: Exploration) {
    if new.inputs == old.inputs && new.comparison.check(&old.variant).is_ok() {
        (new.settings, new.variant) = (Settings { upper_bound: new.settings.upper_bound, ..old.settings }, old.variant);
    }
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
