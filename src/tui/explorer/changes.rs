//! Changes to the explorer's curves, each of which can be undone.

use std::sync::Arc;

use super::edit;
use super::history::Change;
use super::state::Explorer;
use crate::explain::{Tool, Vertex};
use crate::geometry::{Side, Working};
use crate::picture::Projection;
use crate::{Comparison, Variant};

impl Explorer {
    pub(crate) fn selected(&self) -> Option<Vertex> {
        if let Tool::Edit(vertex) = self.tool { Some(vertex) } else { None }
    }

    pub(super) fn select(&mut self, vertex: Vertex) {
        self.tool = Tool::Edit(self.editor().existing(vertex));
        self.follow_tool();
    }

    /// Takes other curves, as one step that can be undone.
    pub(crate) fn replace_pair(&mut self, after: Arc<Comparison>) {
        self.edit(Some(Change::Pair { before: self.subject().plain().clone(), after }));
    }

    pub(crate) fn reverse_q(&mut self) {
        match self.subject().plain().reversing(Side::Q) {
            Ok(reversed) => self.replace_pair(Arc::new(reversed)),
            Err(why) => self.remark = Some(format!("Not changed: {why}.")),
        }
    }

    /// Asks for another variant, which has been checked against the curves.
    pub(crate) fn choose(&mut self, variant: Variant) {
        self.close_tool();
        self.results.of.set_variant(variant);
        self.change_curves(self.subject().plain().clone());
        self.forget_the_view();
    }

    pub(crate) fn mark_saved(&mut self) {
        self.history.mark_saved();
    }

    pub(super) fn edit(&mut self, change: Option<Change>) {
        if let Some(change) = change.filter(|change| self.apply(change)) {
            self.history.record(change);
        }
    }

    pub(super) fn edit_in_view(&mut self, change: Option<Change>) {
        self.edit(change);
        if let Some(wider) = self.selected().and_then(|vertex| self.editor().window_holding(vertex)) {
            self.camera.hold_curves(Some(wider));
        }
    }

    /// Returns whether the change could be made.
    pub(super) fn apply(&mut self, change: &Change) -> bool {
        match change {
            Change::Pair { after, .. } => {
                self.close_tool();
                self.change_curves(after.clone());
                self.forget_the_view();
            }
            Change::Vertex { at, before, after } => {
                let comparison = match edit::spliced(self.subject().plain(), *at, before.as_deref(), after.as_deref()) {
                    Ok(comparison) => comparison,
                    Err(why) => {
                        self.remark = Some(format!("Not changed: {why}."));
                        return false;
                    }
                };
                // The picture must not slide about under the vertex that is being moved.
                let frozen = self.shown().curves_window().filter(|_| self.camera.projection() != Projection::Index);
                let is_same_scale =
                    comparison.pair().to_given(Working(1.0)) == self.results.pair().to_given(Working(1.0));
                self.camera.hold_curves(frozen.or(self.camera.view().curves).filter(|_| is_same_scale));
                self.change_curves(Arc::new(comparison));
                self.select(*at);
            }
        }
        true
    }

    pub(super) fn change_curves(&mut self, comparison: Arc<Comparison>) {
        self.results.of.set_plain(comparison);
        self.timeline.restart(0);
        self.timeline.pause();
        self.camera.forget_free_space();
    }
}
