//! All that the explorer's scene depends on, and the pictures that this calls for.

use super::curves_picture::{CurvesKey, Paint};
use super::diagram_picture::DiagramKey;
use crate::explain::numbers::Lengths;
use crate::explain::{ByAddress, Exact, Moment, Quiz, Tool, Trace};
use crate::geometry::{Simplification, rounding};
use crate::picture::{
    Aim, CameraMode, Diagram, DiagramRequest, Following, Overview, Pause, Projection, Size, View, Viewport,
};
use crate::{Call, Comparison, Pair, Question, Settings};

#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Request {
    /// The curves that the tool is about.
    pub subject: ByAddress<Comparison>,
    /// Whether they only stand in for those that are being aligned.
    pub is_aligning: bool,
    /// For the tool of that name.
    pub overview: Option<ByAddress<Overview>>,
    pub settings: Settings,
    /// The search so far.
    pub trace: Option<ByAddress<Trace>>,
    pub moment: Moment,
    pub tool: Tool,
    pub view: View,
    pub projection: Projection,
    pub viewport: Viewport,
    /// Leaves out the path and the reachable part, and with them the answer.
    pub is_an_exercise: bool,
}

impl Request {
    pub(crate) fn comparison(&self) -> &Comparison {
        &self.subject.0
    }

    pub(crate) fn pair(&self) -> &Pair {
        self.comparison().pair()
    }

    pub(crate) fn trace(&self) -> Option<&Trace> {
        self.trace.as_ref().map(|trace| &*trace.0)
    }

    pub(crate) fn overview(&self) -> Option<&Overview> {
        self.overview.as_ref().map(|overview| &*overview.0)
    }

    pub(crate) fn lengths(&self) -> Lengths {
        Lengths::new(self.comparison().frame(), self.settings.eps)
    }

    /// The same without what needs nothing found, so that a frame of a walk cancels no job.
    pub(crate) fn essentials(mut self) -> Self {
        if let Some(&plain) = [Tool::WALK, Tool::EDIT].iter().find(|plain| plain.is(self.tool)) {
            self.tool = plain;
        }
        self
    }

    /// The call that the search stands at. At the result, that is the last.
    pub(crate) fn call(&self) -> usize {
        let last = self.trace().filter(|trace| trace.is_complete()).map(|trace| trace.calls.len());
        self.moment.call.min(last.unwrap_or(usize::MAX))
    }

    /// Whether a best walk takes the place of the last call's pictures.
    pub(crate) fn is_at_the_result(&self) -> bool {
        let has_an_answer = self.trace().is_some_and(|trace| trace.has_an_answer_after(self.call()));
        has_an_answer && self.moment == Moment::of_call(self.call() + 1) && self.tool == Tool::Search
    }

    /// Whether the next call is shown with its answer held back.
    pub(super) fn is_asking(&self) -> bool {
        matches!(self.tool, Tool::Guess(Quiz { guess: None, .. }))
            && self.trace().is_some_and(|trace| trace.question(self.call() + 1).is_some())
    }

    /// The call that the pictures are of, if they are of one.
    pub(crate) fn pictured_call(&self) -> Option<usize> {
        let is_of_a_call = self.tool.in_place_of_the_call().is_none() && !self.is_at_the_result();
        is_of_a_call.then(|| self.call() + usize::from(self.is_asking()))
    }

    /// The question behind the pictures, if there is one.
    pub(super) fn question(&self) -> Option<Question> {
        match self.tool {
            Tool::Probe(probe) => probe.question(self.settings),
            _ => self.trace()?.question(self.pictured_call()?),
        }
    }

    /// The call that the pictures are of, if it has been made and its answer may be told.
    pub(super) fn answered(&self) -> Option<&Call> {
        self.trace()?.call(self.pictured_call()?).filter(|_| !self.is_asking() && !self.is_an_exercise)
    }

    pub(super) fn needs_the_distance(&self) -> bool {
        !matches!(self.tool, Tool::Search | Tool::Probe(_) | Tool::Overview { .. }) || self.is_at_the_result()
    }

    /// `None` while what it needs is not known.
    pub(super) fn diagram(&self, exact: Option<&Exact>) -> Option<Diagram> {
        let pair = self.pair();
        Some(match (self.tool, self.question(), self.pictured_call()) {
            _ if self.is_aligning => return None,
            (.., Some(call)) => self.trace()?.diagram(call),
            (_, Some(Question { simplification, radius, .. }), _) => {
                Diagram { simplification, radius, limit: u64::MAX }
            }
            (Tool::Probe(probe), ..) => {
                Diagram::exact(pair.to_given(pair.above(pair.to_work(probe.delta), rounding::TIE)))
            }
            (Tool::Overview { share }, ..) => Diagram::exact(pair.just_above(share * self.overview()?.distance())),
            _ => Diagram::exact(pair.just_above(exact?.distance)),
        })
    }

    fn pause(&self) -> Pause {
        match self.moment.inside {
            _ if self.is_an_exercise || self.is_asking() || self.pictured_call() == Some(0) => Pause::BeforeStart,
            inside => inside.unwrap_or(Pause::AtEnd),
        }
    }

    /// Whether the tool is about all of the curves, so that a camera which follows shows them all.
    pub(crate) fn is_about_the_whole(&self) -> bool {
        matches!(self.tool, Tool::Walk { .. } | Tool::Slow(_))
    }

    /// What the camera needs to follow the place that decides the picture, if it is to do that.
    fn following(&self) -> Option<Following> {
        let legible = self.viewport.legible.unwrap_or(Size::new(1, 1));
        let following =
            Following { projection: self.projection, most_cells_whole: legible, most_cells: Size::new(4000, 4000) };
        let is_a_first_look = self.pictured_call() == Some(0) && self.view.aim() == Aim::default();
        match self.tool {
            _ if self.view.camera == CameraMode::Held || self.is_about_the_whole() => None,
            _ if is_a_first_look && self.viewport.legible.is_some() => None,
            Tool::Edit(_) => None,
            Tool::Overview { .. } => self.overview()?.following(self.projection),
            Tool::Bottleneck => Some(Following { most_cells_whole: Size::new(1, 1), ..following }),
            _ if self.moment.inside.is_some() => {
                Some(Following { most_cells: Size::new(legible.width / 4, legible.height / 4), ..following })
            }
            _ => Some(following),
        }
    }

    pub(super) fn diagram_key(&self, exact: Option<&Exact>) -> Option<DiagramKey> {
        let shows_changes = self.answered().is_some() && self.moment.inside.is_none() && !self.view.matching;
        let before = self.trace().filter(|_| shows_changes && self.call() > 1);
        let has_a_first_walk = self.pictured_call() == Some(0) && !self.is_an_exercise;
        Some(DiagramKey {
            subject: self.subject.clone(),
            request: DiagramRequest {
                diagram: self.diagram(exact)?,
                pause: self.pause(),
                before: before.map(|trace| trace.diagram(self.call() - 1)),
                heat_map: self.view.heat_map,
                aim: self.view.aim(),
                following: self.following(),
                focus: None,
                size: self.viewport.free_space,
            },
            overview: self.overview.clone(),
            first_walk: self.trace().filter(|_| has_a_first_walk).map(|trace| trace.initial.walk),
            is_timed: self.tool.is(Tool::WALK) || self.view.matching && self.pause() == Pause::AtEnd,
            is_swapped: self.view.swapped,
            medium: self.viewport.medium,
            dot: self.viewport.dot,
        })
    }

    pub(super) fn curves_key(&self, diagram: Option<Diagram>, paint: Paint, aim: Aim) -> CurvesKey {
        let Viewport { curves: main, inset, dot, .. } = self.viewport;
        let whole_is_main = aim.curves.is_none() || self.view.swapped;
        let simplified = diagram.filter(|_| !self.view.unsimplified);
        CurvesKey {
            subject: self.subject.clone(),
            projection: self.projection,
            simplification: simplified.map_or(Simplification::None, |diagram| diagram.simplification),
            paint,
            aim,
            dot,
            whole_size: if whole_is_main { main } else { inset },
            close_up_size: if whole_is_main { inset } else { main },
        }
    }
}
