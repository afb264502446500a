//! The edits made so far, for undo and redo. They live in memory until they are exported or saved.

use std::sync::Arc;

use crate::Comparison;
use crate::explain::Vertex;

#[derive(Clone, Debug)]
pub(super) enum Change {
    /// A vertex moved, or added or deleted where one of the two is `None`.
    Vertex {
        at: Vertex,
        before: Option<Vec<f64>>,
        after: Option<Vec<f64>>,
    },
    Pair {
        before: Arc<Comparison>,
        after: Arc<Comparison>,
    },
}

#[derive(Debug)]
pub(crate) struct History {
    changes: Vec<Change>,
    /// How many of the changes are in force; the rest can be redone.
    applied: usize,
    /// How many were in force when the curves were last in a file, if undo and redo can still get there.
    saved: Option<usize>,
    /// Whether a further move of the same vertex joins the last change.
    is_open: bool,
}

impl Default for History {
    fn default() -> Self {
        Self { changes: Vec::new(), applied: 0, saved: Some(0), is_open: false }
    }
}

impl History {
    pub(crate) fn is_unsaved(&self) -> bool {
        self.saved != Some(self.applied)
    }

    pub(crate) fn mark_saved(&mut self) {
        self.saved = Some(self.applied);
        self.close();
    }

    pub(super) fn close(&mut self) {
        self.is_open = false;
    }

    pub(super) fn record(&mut self, change: Change) {
        self.changes.truncate(self.applied);
        self.saved = self.saved.filter(|&saved| saved <= self.applied);
        let is_move = matches!(change, Change::Vertex { before: Some(_), after: Some(_), .. });
        match (self.changes.last_mut(), change) {
            (Some(Change::Vertex { at, after, .. }), Change::Vertex { at: same, after: moved, .. })
                if self.is_open && is_move && *at == same =>
            {
                *after = moved
            }
            (_, change) => self.changes.push(change),
        }
        self.applied = self.changes.len();
        self.is_open = is_move;
    }

    /// The change that takes back the last one in force.
    pub(super) fn undo(&mut self) -> Option<Change> {
        self.applied = self.applied.checked_sub(1)?;
        self.close();
        Some(match self.changes[self.applied].clone() {
            Change::Vertex { at, before, after } => Change::Vertex { at, before: after, after: before },
            Change::Pair { before, after } => Change::Pair { before: after, after: before },
        })
    }

    pub(super) fn redo(&mut self) -> Option<Change> {
        let change = self.changes.get(self.applied)?.clone();
        self.applied += 1;
        self.close();
        Some(change)
    }
}
