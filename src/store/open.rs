//! Opening what the user names: curves, or a saved exploration.

use std::path::{Path, PathBuf};
use std::sync::Arc;

use super::lesson::is_a_lesson;
use super::{Exploration, Lesson, StoreError};
use crate::geometry::{Both, Side};
use crate::input::{self, Choice, Document, Source};
use crate::parallel::side_by_side;
use crate::search::UpperBound;
use crate::{Comparison, Driver, InputError, InputErrorKind, ReadOptions, Settings};

#[derive(Debug, thiserror::Error)]
pub(crate) enum OpenError {
    #[error(transparent)]
    Input(#[from] InputError),
    #[error(transparent)]
    Store(#[from] StoreError),
}

/// A file, and how it is read.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct OpenFile {
    pub source: Source,
    pub options: ReadOptions,
}

impl OpenFile {
    /// Whether `label` names it, or a curve or a sheet of it.
    pub(crate) fn is_called(&self, label: &str) -> bool {
        label.strip_prefix(&self.source.label()).is_some_and(|rest| rest.is_empty() || rest.starts_with(['#', ',']))
    }

    /// With two readings, a file that stands alone is both P and Q.
    pub(crate) fn of(p: &Path, q: Option<&Path>, options: &Both<ReadOptions>) -> Vec<Self> {
        let is_read_twice = options.p != options.q && options.p.spread_columns.is_empty();
        let paths = [Some(p), q.or(is_read_twice.then_some(p))].into_iter().flatten();
        paths
            .zip(Side::BOTH)
            .map(|(path, side)| Self { source: Source::parse(path), options: options[side].clone() })
            .collect()
    }
}

/// Every curve of some files.
#[derive(Clone, Debug, Default)]
pub(crate) struct OpenCurves {
    pub choices: Arc<Vec<Choice>>,
    pub files: Vec<OpenFile>,
}

impl OpenCurves {
    pub(crate) fn inputs(&self) -> Vec<PathBuf> {
        self.files.iter().map(|file| file.source.path.clone()).collect()
    }
}

#[derive(Debug)]
pub(crate) enum Opened {
    /// `others` has the two that were taken too.
    Curves {
        exploration: Exploration,
        others: OpenCurves,
    },
    Saved(Exploration),
    Lesson(Lesson),
    /// The files were read, but do not hold exactly two curves.
    Undecided {
        curves: OpenCurves,
        warnings: Vec<String>,
        why: InputError,
    },
    /// A table cannot be read until a person says what its columns are.
    Misread {
        files: Vec<OpenFile>,
        /// The index of the one to look at first.
        doubted: usize,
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

/// Of more than two `files`, the pair is always left to be picked.
pub(crate) fn open(files: &[OpenFile]) -> Result<Opened, OpenError> {
    match open_unaided(files) {
        Err(OpenError::Input(why)) if why.wants_help() => {
            let doubted = files.iter().position(|file| file.is_called(why.file())).unwrap_or(0);
            Ok(Opened::Misread { files: files.into(), doubted, why })
        }
        opened => opened,
    }
}

fn open_unaided(files: &[OpenFile]) -> Result<Opened, OpenError> {
    let read = |file: &OpenFile| read_curves(&file.source, &file.options);
    let documents = match files {
        [OpenFile { source, options }] => {
            let bytes = input::load(source)?;
            if let Some(saved) = Exploration::read(&source.label(), &bytes) {
                return Ok(Opened::Saved(saved?));
            } else if is_a_lesson(&bytes) {
                return Ok(Opened::Lesson(Lesson::read(&source.label(), &bytes)?));
            }
            vec![Document::parse(&source.label(), &bytes, options)?]
        }
        // Standard input can be loaded only once.
        [p, q] if p.source.path == q.source.path => {
            let (bytes, readings) = (input::load(&p.source)?, &files[..if p.options == q.options { 1 } else { 2 }]);
            readings.iter().map(|file| parse_curves(&file.source, &bytes, &file.options)).collect::<Result<_, _>>()?
        }
        [p, q] => {
            let (first, second) = side_by_side(|| read(p), || read(q));
            vec![first?, second?]
        }
        _ => files.iter().map(read).collect::<Result<_, _>>()?,
    };
    let curves =
        OpenCurves { choices: Arc::new(documents.iter().flat_map(Choice::all_of).collect()), files: files.into() };
    let compared = match files {
        [p] | [p, _] => Comparison::of_documents(&documents, &p.source, files.get(1).map(|q| &q.source)),
        _ => Err(InputError::of_several(&documents[0].label, curves.choices.len())),
    };
    match compared {
        Ok(comparison) => {
            Ok(Opened::Curves { exploration: Exploration::new(comparison, curves.inputs()), others: curves })
        }
        Err(why) if why.wants_a_pick() => Ok(Opened::Undecided {
            curves,
            warnings: documents.iter().flat_map(Document::warnings_and_refusal).collect(),
            why,
        }),
        Err(why) => {
            let tables = documents.iter().enumerate().filter(|(_, document)| document.first_rows.is_some());
            match tables.min_by_key(|(_, document)| document.warnings.is_empty()) {
                Some((doubted, _)) if why.kind() == InputErrorKind::Mismatch => {
                    Ok(Opened::Misread { files: files.into(), doubted, why })
                }
                _ => Err(why.into()),
            }
        }
    }
}
