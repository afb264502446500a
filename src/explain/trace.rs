//! A search as far as it has been run: what the screen and the figures tell.

use std::sync::Arc;

use super::Part;
use super::numbers::Lengths;
use crate::geometry::{Simplification, rounding};
use crate::picture::Diagram;
use crate::search::{FirstWalk, InitialState, Next, UpperBound};
use crate::{Bracket, Call, Comparison, Driver, Question, Search, Settings};

/// Calls are numbered from 1, and 0 stands for the first bound.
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

    /// What call 0 is called.
    pub(crate) fn first_bound(&self) -> &'static str {
        if self.initial.walk == FirstWalk::Greedy { "greedy bound" } else { "grid bound" }
    }

    /// What the work of its calls is counted in. A staircase reaches no cells: it looks at chords and edges.
    pub(crate) fn units_of_work(&self) -> &'static str {
        if self.settings.driver == Driver::Fast { "looks" } else { "cells" }
    }

    /// Call `number`, if it has been made.
    pub(crate) fn call(&self, number: usize) -> Option<&Call> {
        self.calls.get(number.checked_sub(1)?)
    }

    /// Whether the cells that can be reached at call `number` are what its call spent. They are not if a staircase decided it.
    pub(crate) fn is_swept(&self, number: usize) -> bool {
        self.call(number).is_none_or(|call| call.climbed.is_none())
    }

    /// What the driver wants after call `number`, if that has been made.
    pub(crate) fn after(&self, number: usize) -> Option<Next> {
        if number == 0 { Some(self.initial.next) } else { self.call(number).map(|call| call.next) }
    }

    /// The question of call `number`, which is known one call before its answer.
    pub(crate) fn question(&self, number: usize) -> Option<Question> {
        self.after(number.checked_sub(1)?)?.question()
    }

    /// Those of call `number`, as far as its question is known.
    pub(crate) fn parts(&self, number: usize) -> &'static [Part] {
        match self.question(number) {
            _ if number == 0 && self.settings.upper_bound == UpperBound::Grid => &[Part::Greedy, Part::Grid],
            None if number == 0 => &[Part::Greedy],
            Some(question) if question.is_for_a_staircase() => &[Part::Staircase],
            _ => Part::OF_THE_PAPERS_DECIDER,
        }
    }

    /// Whether it ends at call `number`, and with a distance.
    pub(crate) fn has_an_answer_after(&self, number: usize) -> bool {
        use crate::search::Ending::{BelowResolution, Bracketed};
        matches!(self.after(number), Some(Next::End(Bracketed { .. } | BelowResolution)))
    }

    pub(crate) fn is_over_after(&self, number: usize) -> bool {
        matches!(self.after(number), Some(Next::End(_)))
    }

    /// The bounds that stand after call `number`, or after the last call made.
    pub(crate) fn bracket(&self, number: usize) -> Bracket {
        self.call(number.min(self.calls.len())).map_or(self.initial.bracket, |call| call.bracket)
    }

    /// The old and the new c′, if call `number` doubles it.
    pub(crate) fn doubling(&self, number: usize) -> Option<[u64; 2]> {
        let (old, new) = (self.call(number)?.question.packedness?, self.question(number + 1)?.packedness?);
        (old != new).then_some([old, new])
    }

    /// The free space of call `number`.
    pub(crate) fn diagram(&self, number: usize) -> Diagram {
        let Some(question) = self.question(number) else {
            // The longest leash of the first walk lies exactly on the border of the free space.
            let radius = self.initial.bracket.upper * rounding::CLEAR_ABOVE;
            return Diagram { simplification: Simplification::None, radius, limit: u64::MAX };
        };
        Diagram { simplification: question.simplification, radius: question.radius, limit: question.most_cells() }
    }

    /// Of all its calls, in cells or looks.
    pub(crate) fn work(&self) -> u64 {
        self.calls.iter().map(|call| call.cells).sum()
    }

    /// The number of the first call that did the most work, or 0 if there is none.
    pub(crate) fn dearest(&self) -> usize {
        (1..=self.calls.len()).rev().max_by_key(|number| self.calls[number - 1].cells).unwrap_or(0)
    }

    pub(crate) fn is_complete(&self) -> bool {
        self.is_over_after(self.calls.len())
    }

    /// The lengths that an axis must span to show every call up to call `number`.
    pub(crate) fn range(&self, number: usize) -> [f64; 2] {
        let asked = (1..=number).filter_map(|number| self.question(number)).map(|question| question.delta);
        let bounds = [self.initial.bracket.upper, self.initial.bracket.lower, self.bracket(number).lower];
        let lengths = asked.chain(bounds).filter(|&length| length > 0.0);
        let top = lengths.clone().fold(f64::MIN_POSITIVE, f64::max);
        let bottom = lengths.fold(top, f64::min);
        let margin = ((top.ln() - bottom.ln()) * 0.06).max(0.04).exp().min(10.0);
        [(bottom / margin).min(top / 1.5).max(5e-324), (top * margin).min(f64::MAX)]
    }
}
