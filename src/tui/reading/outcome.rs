//! What one reading of one file comes to.

use crate::geometry::Both;
use crate::input::{Choice, FirstRows};
use crate::store::{self, OpenError, OpenFile};
use crate::tui::gallery::Preview;
use crate::{Comparison, Document, Frame};

pub(in crate::tui) struct Outcome {
    /// `None` if it is no table.
    pub table: Option<FirstRows>,
    /// Or why there are none.
    pub curves: Result<Curves, String>,
}

pub(in crate::tui) struct Curves {
    pub count: usize,
    pub vertices: usize,
    pub dimension: usize,
    pub frame: Frame,
    /// Of the first two.
    pub preview: Option<Preview>,
    pub notes: Vec<String>,
    pub warnings: Vec<String>,
}

impl Outcome {
    pub(super) fn of(OpenFile { source, options }: &OpenFile) -> Self {
        // A pipe would be empty by now, or wait for ever.
        if !crate::host::is_a_file(&source.path) || source.is_standard_input() {
            return Self { table: None, curves: Err("It cannot be read again, as it is not a file on a disk.".into()) };
        }
        let without_its_name = |message: String| {
            message
                .strip_prefix(&source.label())
                .map_or(message.clone(), |rest| rest.trim_start_matches([':', ',', ' ']).into())
        };
        match store::read_curves(source, options) {
            Ok(document) => {
                let warnings = document.warnings_and_refusal().map(without_its_name).collect();
                Self { curves: Ok(Curves::of(&document, warnings)), table: document.first_rows }
            }
            Err(why) => {
                let curves = Err(without_its_name(why.to_string()));
                Self {
                    table: if let OpenError::Input(why) = why { why.first_rows.map(|table| *table) } else { None },
                    curves,
                }
            }
        }
    }
}

impl Curves {
    fn of(document: &Document, warnings: Vec<String>) -> Self {
        let (tracks, p) = (document.tracks(), Choice::of(document, 0));
        let q = if tracks.len() > 1 { Choice::of(document, 1) } else { p.first_vertex() };
        Self {
            count: tracks.len(),
            vertices: tracks.iter().map(|track| track.curve.vertex_count()).sum(),
            dimension: tracks[0].curve.dimension(),
            frame: tracks[0].frame,
            preview: Comparison::new(Both { p, q }, Vec::new()).ok().map(Preview::new),
            notes: document.notes.clone(),
            warnings,
        }
    }
}
