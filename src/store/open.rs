//! Opening what the user names: curves, or a saved exploration.

use std::path::{Path, PathBuf};

use super::lesson::is_a_lesson;
use super::{Exploration, Lesson, StoreError};
use crate::input::{self, Choice, Document, Source};
use crate::search::UpperBound;
use crate::{Comparison, Driver, InputError, ReadOptions, Settings};

#[derive(Debug, thiserror::Error)]
pub(crate) enum OpenError {
    #[error(transparent)]
    Input(#[from] InputError),
    #[error(transparent)]
    Store(#[from] StoreError),
}

#[derive(Debug)]
pub(crate) enum Opened {
    /// `others` is every curve of the files, the two that were taken included.
    Curves {
        exploration: Exploration,
        others: Vec<Choice>,
    },
    Saved(Exploration),
    Lesson(Lesson),
    /// The files were read, but do not hold exactly two curves.
    Undecided {
        choices: Vec<Choice>,
        warnings: Vec<String>,
        inputs: Vec<PathBuf>,
        why: InputError,
    },
}

/// Settings that the user gave, which win over those of a sample or a saved file. All have been checked.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(crate) struct Overrides {
    pub driver: Option<Driver>,
    pub eps: Option<f64>,
    pub budget_scale: Option<f64>,
    pub upper_bound: Option<UpperBound>,
}

impl Overrides {
    pub(crate) fn over(self, base: Settings) -> Settings {
        Settings {
            driver: self.driver.unwrap_or(base.driver),
            eps: self.eps.unwrap_or(base.eps),
            budget_scale: self.budget_scale.unwrap_or(base.budget_scale),
            upper_bound: self.upper_bound.unwrap_or(base.upper_bound),
        }
    }
}

/// The curves of one file. A saved exploration reads as a plain pair, unless it is damaged or from a newer format.
pub(crate) fn read_curves(source: &Source, options: &ReadOptions) -> Result<Document, OpenError> {
    parse_curves(source, &input::load(source)?, options)
}

pub(super) fn parse_curves(source: &Source, bytes: &[u8], options: &ReadOptions) -> Result<Document, OpenError> {
    Exploration::read(&source.label(), bytes).transpose()?;
    Ok(Document::parse(&source.label(), bytes, options)?)
}

pub(crate) fn open(p: &Path, q: Option<&Path>, options: &ReadOptions) -> Result<Opened, OpenError> {
    let (p, q) = (Source::parse(p), q.map(Source::parse));
    let documents = if q.is_some() {
        Document::read_both(&p, q.as_ref(), |source| read_curves(source, options))?
    } else {
        let bytes = input::load(&p)?;
        if let Some(saved) = Exploration::read(&p.label(), &bytes) {
            return Ok(Opened::Saved(saved?));
        } else if is_a_lesson(&bytes) {
            return Ok(Opened::Lesson(Lesson::read(&p.label(), &bytes)?));
        }
        vec![Document::parse(&p.label(), &bytes, options)?]
    };
    let sources: Vec<&Source> = std::iter::once(&p).chain(&q).collect();
    let inputs = sources.iter().map(|source| source.path.clone()).collect();
    let choices = documents.iter().flat_map(Choice::all_of).collect();
    let why = match Comparison::of_documents(&documents, &p, q.as_ref()) {
        Ok(comparison) => {
            return Ok(Opened::Curves { exploration: Exploration::new(comparison, inputs), others: choices });
        }
        Err(why) if why.wants_a_pick() => why,
        Err(why) => return Err(why.into()),
    };
    let warnings = documents.iter().flat_map(Document::warnings_and_refusal);
    Ok(Opened::Undecided { choices, warnings: warnings.collect(), inputs, why })
}
