//! A request, beside what has been found for it so far.

use std::sync::Arc;

use super::diagram_picture::InkedDiagram;
use super::telling::{TellingKey, Wanted};
use super::{CurvesPicture, Findings, Request};
use crate::Link;
use crate::explain::inside::{Progress, Told};
use crate::explain::{Asked, Exact, Tool};
use crate::geometry::{Both, Packedness};
use crate::picture::{Aim, CellCounts, DiagramPicture, DiagramRequest, Walk, Window};

/// Each finding is of the present curves, unless it says otherwise, and is `None` until it has been made.
#[derive(Clone, Debug)]
pub(crate) struct Shown<'a> {
    pub request: Request,
    pub found: &'a Findings,
}

impl<'a> Shown<'a> {
    pub(crate) fn exact(&self) -> Option<&'a Exact> {
        self.found.exact.get(&self.request.subject)
    }

    pub(super) fn packedness(&self) -> Option<&'a Both<Packedness>> {
        self.found.packedness.get(&self.request.subject)
    }

    pub(crate) fn cell_counts(&self) -> Option<&'a Arc<CellCounts>> {
        self.found.cell_counts.get(&(self.request.subject.clone(), self.request.diagram(None)?))
    }

    /// The latest picture of the curves in this projection. It may be of an earlier step, or from before an edit.
    pub(crate) fn curves(&self) -> Option<&'a CurvesPicture> {
        self.found.curves.if_for(|key| key.projection == self.request.projection)
    }

    /// The latest free space; it may be of an earlier step.
    pub(crate) fn diagram(&self) -> Option<&'a DiagramPicture> {
        self.found.diagram.if_for(|key| key.subject == self.request.subject).map(|inked| &*inked.picture)
    }

    /// The finished free space of this very moment, wherever the camera was.
    pub(crate) fn finished(&self) -> Option<&'a DiagramPicture> {
        let wanted = self.request.diagram_key(self.found)?;
        let what = |request: DiagramRequest| (request.diagram, request.pause);
        let inked = self.found.diagram.if_for(|key| {
            key.subject == wanted.subject
                && what(key.request) == what(wanted.request)
                && key.is_timed == wanted.is_timed
                && key.told == wanted.told
        })?;
        inked.is_finished.then_some(&inked.picture)
    }

    /// Where the camera goes, if it follows and that is known.
    pub(crate) fn followed_aim(&self) -> Option<Aim> {
        let key = self.request.diagram_key(self.found).filter(|key| key.request.following.is_some())?;
        let InkedDiagram { picture, is_finished, .. } = self.found.diagram.get(&key)?;
        is_finished.then_some(picture.request.aim)
    }

    pub(crate) fn walk(&self) -> Option<&'a Walk> {
        self.finished()?.walk.as_deref()
    }

    /// The leash that both pictures point out, on the curves of the latest free space.
    pub(crate) fn leash(&self) -> Option<Link> {
        match (self.request.view.cursor, self.request.tool) {
            (Some(cursor), _) => Some(self.diagram()?.link(cursor)),
            (_, Tool::Walk { time }) => Some(self.walk()?.at(time)),
            (_, Tool::Slow(_)) => None,
            _ => self.diagram()?.place(),
        }
    }

    /// What the picture of the curves shows, in projected coordinates.
    pub(crate) fn curves_window(&self) -> Option<Window> {
        let aim = self.request.view.main_aim().curves.unwrap_or(self.curves()?.home);
        Some(self.request.projection.window(aim, self.request.viewport.curves))
    }

    /// What that of the free space shows, in parameters of the original curves.
    pub(crate) fn space_window(&self) -> Option<Window> {
        let whole = self.diagram()?.whole.window;
        Some(self.request.view.main_aim().free_space.map_or(whole, |window| window.inside(whole)))
    }

    /// What is drawn on the latest free space; it may be of an earlier step.
    pub(super) fn drawn(&self) -> Option<&'a Told> {
        let (key, _) = self.found.diagram.latest().filter(|(key, _)| key.subject == self.request.subject)?;
        key.told.as_ref().map(|told| &*told.0)
    }

    /// The step that it is at. Until that is made, another of the same part stands in.
    pub(crate) fn step(&self) -> Option<&'a Told> {
        let (wanted, part) = (self.request.telling_key()?, self.request.stepped_part()?);
        let is_alike = |key: &TellingKey| {
            (&key.subject, key.diagram) == (&wanted.subject, wanted.diagram)
                && matches!(key.wanted, Wanted::Step { part: own, .. } if own == part)
        };
        self.found.told.if_for(is_alike).map(|told| &**told)
    }

    /// Of this very step.
    pub(crate) fn progress(&self) -> Option<Progress> {
        self.request.stepped_part()?;
        Some(self.found.told.get(&self.request.telling_key()?)?.progress)
    }

    /// Once that is known, the step at which the line that is sought next runs, if there is one.
    pub(crate) fn sought(&self) -> Option<Option<u64>> {
        self.found.sought.get(&(self.request.telling_key()?, self.request.sought?)).copied()
    }

    /// What the decider of the call or the probe is asked.
    pub(super) fn asked(&self) -> Option<Asked> {
        let request = &self.request;
        match request.tool {
            Tool::Probe(probe) => Some(Asked::of_probe(probe, request.settings, self.finished())),
            _ => Some(Asked::of_call(request.question()?, request.answered())),
        }
    }
}
