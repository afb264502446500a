//! The jobs that the user starts by name: opening, writing and shrinking. One runs at a time.

use std::path::PathBuf;
use std::sync::Arc;
use std::sync::mpsc::Sender;

use super::action::Ask;
use super::app::{App, Notice, Screen};
use super::dialog::Intent;
use super::gallery::{Picker, Pool};
use super::worker::{Event, Job, Same, Worker};
use crate::cancel::Cancel;
use crate::explain::{Story, shrinking};
use crate::export::{self, Content, Format};
use crate::input::printable;
use crate::search::shrink::Property;
use crate::store::{self, Exploration, Opened};
use crate::{Comparison, ReadOptions, Search};

#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Output {
    Exploration,
    Pair,
    Figure(Content, Format),
}

#[derive(Clone, Debug, PartialEq)]
pub(super) struct Writing {
    pub exploration: Same<Exploration>,
    pub path: PathBuf,
    pub output: Output,
}

#[derive(Clone, Debug, PartialEq)]
pub(super) enum Task {
    Open { paths: Vec<PathBuf>, options: ReadOptions },
    Write(Writing),
    Shrink { subject: Same<Comparison>, property: Property },
}

pub(super) enum Report {
    Progress(String),
    Failed(String),
    Opened(Box<Opened>),
    Written(Writing),
    Shrunk { whole: Same<Comparison>, small: Arc<Comparison>, summary: String },
}

pub(super) fn task_worker(events: &Sender<Event>) -> Worker<Task, Report> {
    Worker::new(events, |task: &Task, job: Job<Report>| {
        let progress = |words: String| (job.publish)(Report::Progress(words));
        let outcome = match task {
            Task::Open { paths, options } => {
                progress("Reading… Esc cancels.".into());
                store::open(&paths[0], paths.get(1).map(PathBuf::as_path), options)
                    .map(|opened| Report::Opened(Box::new(opened)))
                    .map_err(Into::into)
            }
            Task::Write(writing) => {
                progress(format!("Writing {}…", writing.name()));
                writing.write(job.cancel).map(|()| Report::Written(writing.clone()))
            }
            Task::Shrink { subject, property } => {
                let (whole, promise) = (&subject.0, shrinking::promise(*property, &subject.0));
                progress(format!("Checking that {promise}… Esc cancels."));
                let tell = |small: &Comparison| {
                    progress(format!("Shrinking: {}. Esc stops here and keeps that.", shrinking::sizes(whole, small)))
                };
                let small = shrinking::shrink(whole, *property, job.cancel, tell);
                if small.is_none() {
                    job.cancel.check()?;
                }
                let summary = |small: &Comparison| {
                    format!(
                        "{}, and still {promise}. Undo, u, brings the whole pair back.",
                        shrinking::sizes(whole, small)
                    )
                };
                let report = small.map(|small| Report::Shrunk {
                    whole: subject.clone(),
                    summary: summary(&small),
                    small: Arc::new(small),
                });
                report
                    .ok_or_else(|| format!("Nothing to shrink: it is not true of these curves that {promise}.").into())
            }
        };
        Ok(outcome.unwrap_or_else(|why| Report::Failed(why.to_string())))
    })
}

impl Writing {
    pub(super) fn name(&self) -> String {
        printable(&self.path.to_string_lossy())
    }

    fn write(&self, cancel: &Cancel) -> Result<(), Box<dyn std::error::Error>> {
        let exploration = &*self.exploration.0;
        Ok(match self.output {
            Output::Exploration => store::write(&self.path, |file| exploration.write(file)),
            Output::Pair => store::write(&self.path, |file| store::write_pair(&exploration.comparison, file)),
            Output::Figure(content, format) => {
                let search = Search::finished(exploration.comparison.pair(), exploration.settings, cancel)
                    .map_err(export::ExportError::from)?;
                let story = Story::of(&exploration.comparison, exploration.settings, &search);
                let bytes = export::render(exploration, &story, content, format, cancel)?;
                store::write(&self.path, |file| file.write_all(&bytes))
            }
        }?)
    }
}

impl App {
    pub(super) fn start(&mut self, task: Task) -> Result<(), String> {
        if self.task.is_busy() {
            return Err("Another job is still running. Wait for it, or stop it with Esc.".into());
        }
        self.task.want(Some(task));
        Ok(())
    }

    pub(super) fn shrink(&mut self, property: Property) -> Result<(), String> {
        let Some(subject) = self.explorer.as_ref().map(|explorer| explorer.subject()) else { return Ok(()) };
        self.start(Task::Shrink { subject, property })
    }

    /// Stops the job. A shrink still delivers what it has; a read, which cannot be interrupted, is left behind.
    pub(super) fn cancel_task(&mut self) {
        if matches!(self.task.wanted(), Some(Task::Open { .. })) {
            self.task = task_worker(&self.events)
        } else {
            self.task.interrupt()
        }
    }

    /// Acts on a job that has ended. It waits while a dialog is open, so that it takes no typing away.
    pub(super) fn follow_task(&mut self) {
        self.task.poll();
        if self.dialog.is_some() {
            return;
        }
        match self.task.take() {
            None | Some(Report::Progress(_)) => {}
            Some(Report::Failed(why)) => self.notice = Some(Notice::Failure(why)),
            Some(Report::Opened(opened)) => self.take_opened(*opened),
            Some(Report::Written(writing)) => {
                let holds_the_curves = !matches!(writing.output, Output::Figure(..));
                let is_current = |subject: Same<Comparison>| Arc::ptr_eq(&subject.0, &writing.exploration.0.comparison);
                if let Some(explorer) =
                    self.explorer.as_mut().filter(|explorer| holds_the_curves && is_current(explorer.subject()))
                {
                    explorer.history.mark_saved();
                }
                self.notice = Some(Notice::Remark(format!("Wrote {}.", writing.name())));
            }
            Some(Report::Shrunk { whole, small, summary }) => {
                match self.explorer.as_mut().filter(|explorer| explorer.subject() == whole) {
                    Some(explorer) => {
                        explorer.replace_pair(small);
                        self.notice = Some(Notice::Remark(summary));
                        self.ask(Ask::ExportPair);
                    }
                    None => {
                        self.notice = Some(Notice::Failure(
                            "The curves changed while they were being shrunk, so the result was dropped.".into(),
                        ))
                    }
                }
            }
        }
    }

    pub(super) fn take_opened(&mut self, opened: Opened) {
        // Files opened from the picker add to its list.
        let (mut pool, first) = match &self.screen {
            Screen::Picker(picker) => (picker.pool.clone(), picker.first),
            _ => (Pool::default(), None),
        };
        let (choices, warnings, inputs) = match opened {
            Opened::Undecided { choices, warnings, inputs, .. } => (choices, warnings, inputs),
            Opened::Curves { exploration, others } if pool.choices.is_empty() => {
                self.pool = Pool { choices: others, inputs: exploration.inputs.clone() };
                return self.attempt(Intent::Explore(Box::new(exploration)));
            }
            Opened::Curves { exploration, others } => {
                (others, exploration.comparison.warnings().to_vec(), exploration.inputs)
            }
            Opened::Saved(exploration) => return self.attempt(Intent::Explore(Box::new(exploration))),
        };
        let index = pool.choices.len();
        pool.choices.extend(choices);
        pool.inputs.extend(inputs);
        self.screen = Screen::Picker(Picker::new(pool, first, index));
        self.notice = (!warnings.is_empty()).then(|| Notice::Warning(warnings.join("; ")));
    }

    /// When the program ends without asking, puts unsaved edits in a file of their own and says where.
    pub(super) fn rescue(&self) -> Option<String> {
        let explorer = self.explorer.as_ref().filter(|explorer| explorer.history.is_unsaved())?;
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
}
