//! All that the explorer's scene depends on, and the pictures that this calls for.

use super::Findings;
use super::curves_picture::{CurvesKey, Paint};
use super::diagram_picture::DiagramKey;
use super::telling::{TellingKey, Wanted};
use crate::explain::listing::Line;
use crate::explain::numbers::Lengths;
use crate::explain::{ByAddress, Exact, Inside, Moment, Part, Quiz, Said, Tool, Trace};
use crate::geometry::{Simplification, rounding};
use crate::picture::{
    Aim, CameraMode, Diagram, DiagramRequest, Following, Overview, Pause, Projection, Size, View, Viewport,
};
use crate::search::FirstWalk;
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
    /// A line of the listing that is being run to, inside a part.
    pub sought: Option<Line>,
    pub said: Option<Said>,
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

    /// Those of the call or the probe.
    pub(crate) fn parts(&self) -> &'static [Part] {
        let parts = match (self.tool, self.trace()) {
            (Tool::Probe(probe), _) => probe.parts(),
            (_, Some(trace)) => trace.parts(self.call()),
            (_, None) => &[Part::Greedy],
        };
        // A lesson may hold a cell of the sweep that a staircase spared.
        let is_in_a_sweep = self.moment.inside.is_some_and(|inside| inside.part == Part::Sweep);
        if parts == [Part::Staircase] && is_in_a_sweep { &[Part::Sweep] } else { parts }
    }

    /// Where in the call or the probe it is, if it has stepped in.
    pub(crate) fn inside(&self) -> Option<Inside> {
        let is_known = self.trace.is_some() || self.tool.is(Tool::PROBE);
        let can = matches!(self.tool, Tool::Search | Tool::Probe(_)) && is_known && !self.is_an_exercise;
        self.moment.inside.filter(|_| can).map(|inside| inside.among(self.parts()))
    }

    /// The part, if it is at one of its steps.
    pub(crate) fn stepped_part(&self) -> Option<Part> {
        self.inside().filter(|inside| inside.step.is_some()).map(|inside| inside.part)
    }

    /// Whether the search knows what its call has found.
    pub(super) fn has_returned(&self) -> bool {
        self.tool != Tool::Search || self.inside().is_none_or(|inside| inside.part == Part::Verdict)
    }

    /// Whether a staircase is pictured, in place of a sweep.
    fn is_climbed(&self) -> bool {
        let is_for_a_staircase = self.pictured_call().and(self.question()).is_some_and(|own| own.is_for_a_staircase());
        is_for_a_staircase && self.stepped_part() != Some(Part::Sweep)
    }

    /// What must be made again for the pictures, unless a sweep as a whole is all that they show.
    pub(super) fn telling_key(&self) -> Option<TellingKey> {
        let (inside, trace) = (self.inside(), self.trace());
        let wanted = match inside {
            _ if self.is_an_exercise || self.is_asking() => return None,
            Some(Inside { part, step: Some(number) }) => Wanted::Step { part, number },
            Some(Inside { part: Part::Greedy, .. }) => Wanted::Walk(FirstWalk::Greedy),
            _ if self.pictured_call() == Some(0) => Wanted::Walk(trace?.initial.walk),
            _ if self.is_climbed() => Wanted::Step { part: Part::Staircase, number: u64::MAX },
            _ => return None,
        };
        Some(TellingKey {
            subject: self.subject.clone(),
            settings: self.settings,
            call: self.pictured_call().unwrap_or(0),
            diagram: self.diagram(None)?,
            answer: self.answered().cloned(),
            greedy: trace.map_or(0.0, |trace| trace.initial.greedy),
            wanted,
            projection: self.projection,
            viewport: self.viewport,
        })
    }

    pub(super) fn needs_the_distance(&self) -> bool {
        !matches!(self.tool, Tool::Search | Tool::Probe(_) | Tool::Overview { .. }) || self.is_at_the_result()
    }

    /// `None` while what it needs is not known.
    pub(super) fn diagram(&self, exact: Option<&Exact>) -> Option<Diagram> {
        let pair = self.pair();
        Some(match (self.tool, self.question(), self.pictured_call()) {
            _ if self.is_aligning => return None,
            _ if self.inside().is_some_and(|inside| inside.part == Part::Greedy) => {
                Diagram::exact(self.trace()?.initial.greedy * rounding::CLEAR_ABOVE)
            }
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
        match self.inside() {
            _ if self.is_an_exercise || self.is_asking() || self.pictured_call() == Some(0) || self.is_climbed() => {
                Pause::BeforeStart
            }
            Some(Inside { part: Part::Simplify(_), .. }) => Pause::BeforeStart,
            Some(Inside { step: Some(number), .. }) => Pause::AtCell(number),
            _ => Pause::AtEnd,
        }
    }

    /// Whether the tool is about all of the curves, so that a camera which follows shows them all.
    pub(crate) fn is_about_the_whole(&self) -> bool {
        matches!(self.tool, Tool::Walk { .. } | Tool::Slow(_)) || self.stepped_part() == Some(Part::Grid)
    }

    /// What the camera needs to follow the place that decides the picture, if it is to do that.
    fn following(&self) -> Option<Following> {
        let legible = self.viewport.legible.unwrap_or(Size::new(1, 1));
        let following =
            Following { projection: self.projection, most_cells_whole: legible, most_cells: Size::new(4000, 4000) };
        let near = Following { most_cells: Size::new(legible.width / 4, legible.height / 4), ..following };
        let is_a_first_look =
            self.pictured_call() == Some(0) && self.stepped_part().is_none() && self.view.aim() == Aim::default();
        match self.tool {
            _ if self.view.camera == CameraMode::Held || self.is_about_the_whole() => None,
            _ if is_a_first_look && self.viewport.legible.is_some() => None,
            Tool::Edit(_) => None,
            Tool::Overview { .. } => self.overview()?.following(self.projection),
            Tool::Bottleneck => Some(Following { most_cells_whole: Size::new(1, 1), ..following }),
            _ => Some(match self.stepped_part() {
                // A ball of radius μ is too small to see beside a whole curve.
                Some(Part::Simplify(_)) => Following { most_cells_whole: Size::new(0, 0), ..near },
                Some(Part::Greedy | Part::Sweep) => near,
                _ => following,
            }),
        }
    }

    /// `None` while what it needs has not been found.
    pub(super) fn diagram_key(&self, found: &Findings) -> Option<DiagramKey> {
        let told = match self.telling_key() {
            Some(key) => Some(found.told.get(&key)?.clone()),
            None => None,
        };
        let shows_changes =
            self.answered().is_some() && self.inside().is_none() && told.is_none() && !self.view.matching;
        let before = self.trace().filter(|trace| shows_changes && self.call() > 1 && trace.is_swept(self.call() - 1));
        Some(DiagramKey {
            subject: self.subject.clone(),
            request: DiagramRequest {
                diagram: self.diagram(found.exact.get(&self.subject))?,
                pause: self.pause(),
                before: before.map(|trace| trace.diagram(self.call() - 1)),
                heat_map: self.view.heat_map,
                aim: self.view.aim(),
                following: self.following(),
                focus: told.as_ref().and_then(|told| told.focus),
                size: self.viewport.free_space,
            },
            overview: self.overview.clone(),
            told: told.map(ByAddress),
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
