//! The jobs that the user starts by name: opening, writing and shrinking. One runs at a time.

use std::io::Read;
use std::path::PathBuf;
use std::sync::Arc;
use std::sync::mpsc::Sender;

use super::worker::{Event, Job, Worker};
use crate::cancel::Cancel;
use crate::explain::tour::Visit;
use crate::explain::{ByAddress, shrinking};
use crate::export::{self, Content, Format};
use crate::input::printable;
use crate::search::shrink::Property;
use crate::store::{self, Exploration, LessonStop, OpenFile, Opened};
use crate::{Comparison, host};

#[derive(Clone, Debug, PartialEq)]
pub(super) enum Output {
    Exploration,
    Pair,
    Figure(Content, Format),
    /// A copy of the browser's page, with the file of a lesson in it, or else with the exploration.
    Page {
        lesson: Option<PathBuf>,
    },
}

#[derive(Clone, Debug, PartialEq)]
pub(super) struct Writing {
    pub exploration: ByAddress<Exploration>,
    /// The stop of the tour that has the screen, if one does.
    pub visit: Option<Visit>,
    pub path: PathBuf,
    pub output: Output,
}

#[derive(Clone, Debug, PartialEq)]
pub(super) enum Task {
    Open(Vec<OpenFile>),
    Write(Writing),
    /// `title` is for a lesson that this stop starts.
    AddStop {
        path: PathBuf,
        title: String,
        stop: ByAddress<LessonStop>,
    },
    Shrink {
        subject: ByAddress<Comparison>,
        property: Property,
    },
}

pub(super) enum Report {
    Progress(String),
    Failed(String),
    Opened(Box<Opened>),
    Written(Writing),
    Added { path: PathBuf, stop: ByAddress<LessonStop>, number: usize },
    Shrunk { whole: ByAddress<Comparison>, small: Arc<Comparison>, summary: String },
}

pub(super) fn task_worker(events: &Sender<Event>) -> Worker<Task, Report> {
    Worker::new(events, |task: &Task, job: Job<Report>| {
        let progress = |words: String| (job.publish)(Report::Progress(words));
        let outcome = match task {
            Task::Open(files) => {
                progress("Reading… Esc cancels.".into());
                store::open(files).map(|opened| Report::Opened(Box::new(opened))).map_err(Into::into)
            }
            Task::Write(writing) => {
                progress(format!("Writing {}…", writing.name()));
                writing.write(job.cancel).map(|()| Report::Written(writing.clone()))
            }
            Task::AddStop { path, title, stop } => store::add_stop(path, title, &stop.0).map(|number| Report::Added {
                path: path.clone(),
                stop: stop.clone(),
                number,
            }),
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
            Output::Page { ref lesson } => {
                let mut bytes = Vec::new();
                match lesson {
                    Some(path) => _ = host::open(path)?.0.read_to_end(&mut bytes)?,
                    None => exploration.write(&mut bytes)?,
                }
                let name = if lesson.is_some() { "lesson.toml" } else { "exploration.leash.json" };
                return Ok(host::hand_over(&self.path, bytes, Some(name))?);
            }
            Output::Figure(content, format) => {
                let bytes = self.figure(content, format, cancel)?;
                store::write(&self.path, |file| file.write_all(&bytes))
            }
        }?)
    }

    fn figure(&self, content: Content, format: Format, cancel: &Cancel) -> Result<Vec<u8>, Box<dyn std::error::Error>> {
        if let Some(visit) = &self.visit {
            return Ok(export::figure_of_a_stop(visit, &self.exploration.0, format, cancel)?);
        }
        let (exploration, trace) = self.exploration.0.searched(cancel)?;
        Ok(export::render(&exploration, trace, &export::Order::new(content, format), cancel)?)
    }
}
