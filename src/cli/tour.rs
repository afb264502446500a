use std::ops::Range;
use std::path::{Path, PathBuf};

use clap::ValueEnum;

use super::explore::{Appearance, show};
use super::{Failure, progress, protect_inputs};
use crate::cancel::Cancel;
use crate::explain::tour::{Chapter, Input, Panels, STOPS, Stop, Visit};
use crate::export::{self, Format};
use crate::input::{self, Source};
use crate::store::{self, Exploration, Lesson, Opened};
use crate::tui::Start;

/// Take a guided tour of the distance and the algorithm, or play a lesson of your own
#[derive(clap::Args)]
#[command(after_help = "Examples:\n  leash tour\n  leash tour 3.4 --theme projector\n  leash tour -o tour.html\n  \
    leash tour week3.toml -o week3.html\n\nIn the explorer, W saves what is on screen as a stop of a lesson.")]
pub(super) struct Tour {
    /// A chapter (1 to 4, or distance, search, packedness, hardness), a stop like 3.4, or the file of a lesson
    #[arg(value_name = "CHAPTER|STOP|LESSON")]
    what: Option<PathBuf>,
    /// Write it as a page, ending in .html; one stop of the tour can also be a figure, like .svg
    #[arg(short, long, value_name = "OUT")]
    output: Option<PathBuf>,
    #[command(flatten)]
    appearance: Appearance,
}

enum Course {
    /// Indices into [`STOPS`].
    Tour(Range<usize>),
    Lesson(Lesson),
}

fn course(what: &Path) -> Result<Course, Failure> {
    let name = what.to_string_lossy();
    if let Ok(chapter) = Chapter::from_str(&name, false) {
        return Ok(Course::Tour(chapter.stops()));
    } else if let Some(index) = Stop::numbered(&name) {
        return Ok(Course::Tour(index..index + 1));
    }
    let source = Source { path: what.into(), pick: None };
    if !what.exists() && !source.is_standard_input() {
        let stops = Chapter::ALL.map(|chapter| {
            format!("{} to {}", Stop::number(chapter.stops().start), Stop::number(chapter.stops().end - 1))
        });
        return Err(Failure::Usage(format!("{name} is no chapter, stop or file; the stops are {}", stops.join(", "))));
    }
    Ok(Course::Lesson(Lesson::read(&source.label(), &input::load(&source)?)?))
}

impl Tour {
    pub(super) fn run(self) -> Result<(), Failure> {
        let course = self.what.as_deref().map_or(Ok(Course::Tour(0..STOPS.len())), course)?;
        let Some(output) = &self.output else {
            return show(self.appearance.launch(match course {
                Course::Tour(stops) => Start::Tour(stops.start),
                Course::Lesson(lesson) => Start::Opened(Box::new(Opened::Lesson(lesson))),
            }));
        };
        protect_inputs(self.what.as_slice(), "--output", output)?;
        let cancel = &Cancel::default();
        let bytes = progress::during("drawing", |_| match (course, Format::of(output)) {
            (Course::Lesson(lesson), Ok(Format::Html)) => Ok(export::page_of_a_lesson(&lesson, cancel)?),
            (Course::Tour(stops), Ok(Format::Html)) => Ok(export::page_of_the_tour(stops, cancel)?),
            (Course::Tour(Range { start, end }), Ok(format))
                if start + 1 == end && STOPS[start].panels != Panels::Explorer =>
            {
                Ok(export::figure_of_a_stop(
                    &Visit { index: start, input: Input::default() },
                    &Exploration::of_stop(&STOPS[start]),
                    format,
                    cancel,
                )?)
            }
            _ => Err(Failure::Usage(format!("--output {}: a page's name must end in .html", output.display()))),
        })?;
        Ok(store::write(output, |file| file.write_all(&bytes))?)
    }
}
