//! A search as far as it has been run: what the screen and the figures tell.

use std::sync::Arc;

use super::numbers::Lengths;
use crate::geometry::{Simplification, rounding};
use crate::picture::Diagram;
use crate::search::{FirstWalk, InitialState, Next};
use crate::{Bracket, Call, Comparison, Driver, Question, Search, Settings};

/// Step 0 is the initial state, and step N is call N.
#[derive(Clone, Debug)]
pub(crate) struct Trace {
    pub comparison: Arc<Comparison>,
    pub settings: Settings,
    pub initial: InitialState,
    pub calls: Vec<Call>,
}

impl Trace {
    pub(crate) fn of(comparison: &Arc<Comparison>, settings: Settings, search: &Search) -> Self {
        Self { comparison: comparison.clone(), settings, initial: search.initial(), calls: search.calls().to_vec() }
    }

    pub(crate) fn lengths(&self) -> Lengths {
        Lengths::new(self.comparison.frame(), self.settings.eps)
    }

    /// What step 0 is called.
    pub(crate) fn first_bound(&self) -> &'static str {
        if self.initial.walk == FirstWalk::Greedy { "greedy bound" } else { "grid bound" }
    }

    /// What the work of its calls is counted in. A staircase reaches no cells: it looks at chords and edges.
    pub(crate) fn units_of_work(&self) -> &'static str {
        if self.settings.driver == Driver::Fast { "looks" } else { "cells" }
    }

    /// The call of `step`, if it has been made.
    pub(crate) fn call(&self, step: usize) -> Option<&Call> {
        self.calls.get(step.checked_sub(1)?)
    }

    /// Whether the cells that can be reached at `step` are what its call spent. They are not if a staircase decided it.
    pub(crate) fn is_swept(&self, step: usize) -> bool {
        self.call(step).is_none_or(|call| call.climbed.is_none())
    }

    /// What the driver wants after `step`, if that step has been made.
    pub(crate) fn after(&self, step: usize) -> Option<Next> {
        if step == 0 { Some(self.initial.next) } else { self.call(step).map(|call| call.next) }
    }

    /// The question of `step`, which is known one step before its answer.
    pub(crate) fn question(&self, step: usize) -> Option<Question> {
        self.after(step.checked_sub(1)?)?.question()
    }

    /// Whether it ends at `step`, and with a distance.
    pub(crate) fn has_an_answer_after(&self, step: usize) -> bool {
        use crate::search::Ending::{BelowResolution, Bracketed};
        matches!(self.after(step), Some(Next::End(Bracketed { .. } | BelowResolution)))
    }

    pub(crate) fn is_over_after(&self, step: usize) -> bool {
        matches!(self.after(step), Some(Next::End(_)))
    }

    /// The bounds that stand after `step`, or after the last call made.
    pub(crate) fn bracket(&self, step: usize) -> Bracket {
        self.call(step.min(self.calls.len())).map_or(self.initial.bracket, |call| call.bracket)
    }

    /// The old and the new c′, if `step` doubles it.
    pub(crate) fn doubling(&self, step: usize) -> Option<[u64; 2]> {
        let (old, new) = (self.call(step)?.question.packedness?, self.question(step + 1)?.packedness?);
        (old != new).then_some([old, new])
    }

    /// The free space of `step`.
    pub(crate) fn diagram(&self, step: usize) -> Diagram {
        let Some(question) = self.question(step) else {
            // The longest leash of the first walk lies exactly on the border of the free space.
            let radius = self.initial.bracket.upper * rounding::CLEAR_ABOVE;
            return Diagram { simplification: Simplification::None, radius, limit: u64::MAX };
        };
        Diagram { simplification: question.simplification, radius: question.radius, limit: question.most_cells() }
    }

    pub(crate) fn is_complete(&self) -> bool {
        self.is_over_after(self.calls.len())
    }

    /// The lengths that an axis must span to show every step up to `step`.
    pub(crate) fn range(&self, step: usize) -> [f64; 2] {
        let asked = (1..=step).filter_map(|step| self.question(step)).map(|question| question.delta);
        let bounds = [self.initial.bracket.upper, self.initial.bracket.lower, self.bracket(step).lower];
        let lengths = asked.chain(bounds).filter(|&length| length > 0.0);
        let top = lengths.clone().fold(f64::MIN_POSITIVE, f64::max);
        let bottom = lengths.fold(top, f64::min);
        let margin = ((top.ln() - bottom.ln()) * 0.06).max(0.04).exp().min(10.0);
        [(bottom / margin).min(top / 1.5).max(5e-324), (top * margin).min(f64::MAX)]
    }
}
