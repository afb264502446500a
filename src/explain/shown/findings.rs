//! What has been worked out for the explorer's scene, each with what it is of.

use std::sync::Arc;

use super::curves_picture::{CurvesKey, CurvesPicture};
use super::diagram_picture::{DiagramKey, InkedDiagram};
use super::telling::TellingKey;
use crate::explain::inside::Told;
use crate::explain::listing::Line;
use crate::explain::{ByAddress, DriverRun, Exact, Memo};
use crate::geometry::{Both, Packedness};
use crate::picture::{CellCounts, Diagram, Inspection, Point};
use crate::{Comparison, Settings};

type Subject = ByAddress<Comparison>;

#[derive(Clone, Debug, Default)]
pub(crate) struct Findings {
    pub(super) curves: Memo<CurvesKey, CurvesPicture>,
    pub(super) told: Memo<TellingKey, Arc<Told>>,
    /// The next step that runs a line, if any does.
    pub(super) sought: Memo<(TellingKey, Line), Option<u64>>,
    pub(super) diagram: Memo<DiagramKey, InkedDiagram>,
    pub(super) inspection: Memo<(DiagramKey, Point), Inspection>,
    pub(super) exact: Memo<Subject, Exact>,
    pub(super) packedness: Memo<Subject, Both<Packedness>>,
    pub(super) cell_counts: Memo<(Subject, Diagram), Arc<CellCounts>>,
    /// The drivers that have finished.
    pub(super) runs: Memo<(Subject, Settings), Vec<DriverRun>>,
    /// Likewise, as ε shrinks.
    pub(super) growth: Memo<(Subject, Settings), Vec<DriverRun>>,
}
