//! Each step in plain sentences, with its real numbers: what was asked, what the answer proves, what comes next.

use super::Trace;
use super::numbers::{Lengths, count, counted, significant};
use crate::geometry::{Side, Simplification};
use crate::search::Proof;
use crate::search::{Bottleneck, BottleneckKind, Ending, Next, Obstacle, Shortcut};
use crate::{Call, Comparison, Driver, Phase, Question, Verdict};

/// A line of a driver's pseudocode.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Line {
    Start,
    Asks(Phase),
    OnTimeout,
    Return,
}

pub(crate) fn pseudocode(driver: Driver) -> &'static [(Line, &'static str)] {
    match driver {
        Driver::Fallible => &[
            (Line::Start, "bound d by a greedy walk: Δ⁺"),
            (Line::Asks(Phase::Check), "check Δ⁺"),
            (Line::Asks(Phase::Scan), "scan rungs 1, 2, 4, … below"),
            (Line::Asks(Phase::Bisect), "bisect the last gap"),
            (Line::OnTimeout, "Timeout? double c′, restart"),
            (Line::Return, "return the least bound"),
        ],
        Driver::Halving => &[
            (Line::Start, "bound d by a greedy walk: Δ⁺"),
            (Line::Asks(Phase::Check), "check Δ⁺"),
            (Line::Asks(Phase::Halve), "halve Δ until No"),
            (Line::Asks(Phase::Bisect), "bisect the last gap"),
            (Line::Return, "return the least bound"),
        ],
        Driver::Fast => &[
            (Line::Start, "bound d from both sides"),
            (Line::Asks(Phase::Scout), "scout on rough outlines"),
            (Line::Asks(Phase::Push), "push past the lower bound"),
            (Line::Asks(Phase::Bisect), "bisect if walls keep rising"),
            (Line::Asks(Phase::Halve), "Timeout? halve from above"),
            (Line::Return, "return the least bound"),
        ],
    }
}

/// The lines of the pseudocode that `step` carries out.
pub(crate) fn current_lines(trace: &Trace, step: usize) -> Vec<Line> {
    let own = match trace.question(step).map(|question| question.phase) {
        Some(Phase::Check) if trace.settings.driver == Driver::Fast => Line::Start,
        phase => phase.map_or(Line::Start, Line::Asks),
    };
    [Some(own), trace.doubling(step).map(|_| Line::OnTimeout), trace.is_over_after(step).then_some(Line::Return)]
        .into_iter()
        .flatten()
        .collect()
}

/// A position as a vertex number of the user's file, like "P 2,210" or "Q 3.5".
pub(crate) fn vertex(comparison: &Comparison, side: Side, parameter: f64) -> String {
    format!("{side}\u{a0}{}", vertex_number(comparison, side, parameter))
}

pub(crate) fn vertex_number(comparison: &Comparison, side: Side, parameter: f64) -> String {
    let hundredths = (comparison.file_vertex(side, parameter) * 100.0).round() as u64;
    let fraction = format!(".{:02}", hundredths % 100);
    format!("{}{}", count(hundredths / 100), fraction.trim_end_matches('0').trim_end_matches('.'))
}

/// The explanation of `step`, which may be a call that is still running.
pub(crate) fn explain(trace: &Trace, step: usize) -> String {
    match (trace.call(step), trace.question(step)) {
        (Some(call), _) => format!("{} {}", answer(trace, call), sequel(trace, step)),
        (None, Some(question)) => format!("{} Sweeping the cells that can be reached…", ask(trace, &question)),
        (None, None) => format!("{} {}", initial_bounds(trace), sequel(trace, 0)),
    }
}

pub(crate) fn ask(trace: &Trace, question: &Question) -> String {
    let budget = question.budget.filter(|_| question.packedness.is_some());
    let budget =
        budget.map(|cells| format!(", decided within {}", counted(cells, "cell", "cells"))).unwrap_or_default();
    format!("Is a leash of Δ\u{a0}=\u{a0}{} long enough{budget}?", trace.lengths().show(question.delta))
}

fn initial_bounds(trace: &Trace) -> String {
    let (lengths, bracket) = (trace.lengths(), trace.initial.bracket);
    let upper = lengths.show(bracket.upper);
    if trace.settings.driver == Driver::Fast {
        let walk = if trace.initial.walked_on == Simplification::None {
            "A greedy walk"
        } else {
            "A greedy walk on rough outlines"
        };
        let lower = lengths.show(bracket.lower);
        return format!(
            "{walk} shows that the distance d is at most Δ⁺\u{a0}=\u{a0}{upper}. The ends and a few sampled vertices force d\u{a0}≥\u{a0}{lower}."
        );
    }
    format!(
        "A greedy walk, always taking the step that leaves the shorter leash, needs no more than Δ⁺\u{a0}=\u{a0}{upper}, so the distance d is at most that."
    )
}

fn answer(trace: &Trace, call: &Call) -> String {
    let (lengths, comparison) = (trace.lengths(), &trace.comparison);
    let (delta, proved) = (lengths.show(call.question.delta), lengths.show(call.proved));
    let head = format!("{} at Δ\u{a0}=\u{a0}{delta}:", call.verdict);
    let near = Side::BOTH.map(|side| vertex(comparison, side, call.furthest[side] as f64)).join(" / ");
    let body = match (call.verdict, &call.shortcut) {
        (Verdict::Yes, _) if call.question.phase == Phase::Scout => {
            format!("the rough outlines can be walked to the end. With their error added, d\u{a0}≤\u{a0}{proved}.")
        }
        (Verdict::Yes, Some(shortcut)) if shortcut.resumed_at > 0 => {
            let from = vertex(comparison, shortcut.along, shortcut.resumed_at as f64);
            format!("resuming at {from}, a narrow sweep gets to the end, so d\u{a0}≤\u{a0}{proved}.")
        }
        (Verdict::Yes, Some(_)) => format!("a narrow sweep gets to the end, so d\u{a0}≤\u{a0}{proved}."),
        (Verdict::Yes, None) => {
            format!("a path leads from start to end, so d\u{a0}≤\u{a0}(1+ε′)Δ\u{a0}=\u{a0}{proved}.")
        }
        (Verdict::No, Some(Shortcut { obstacle: Some(Obstacle { side, vertices, proof }), .. })) => {
            let [from, to] = vertices.map(|index| vertex_number(comparison, *side, index as f64));
            let (stretch, bound) = (format!("{side}\u{a0}{from}–{to}"), format!("d\u{a0}>\u{a0}{proved}"));
            match proof {
                Proof::Sweep => {
                    format!("nothing gets along {stretch}, and sweeping just that stretch shows that it takes {bound}.")
                }
                Proof::Order => format!(
                    "{} cannot even follow the vertices {stretch} in order; that alone takes {bound}.",
                    side.other()
                ),
            }
        }
        (Verdict::No, _) if call.simplified.p == 1 || call.simplified.q == 1 => {
            format!("one curve is a single point here, and the other strays too far from it, so d\u{a0}>\u{a0}{delta}.")
        }
        (Verdict::No, _) if call.cells == 0 => {
            format!("even the two starts are too far apart, so d\u{a0}>\u{a0}{delta}.")
        }
        (Verdict::No, _) => format!("every walk is stuck near {near}, so d\u{a0}>\u{a0}{delta}."),
        (Verdict::Timeout, _) => timeout(trace, call),
    };
    format!("{head} {body}")
}

/// A Timeout speaks of packedness only under the paper's own budget, or a larger one.
fn timeout(trace: &Trace, call: &Call) -> String {
    let budget = counted(call.question.budget.unwrap_or(0), "cell", "cells");
    match call.question.packedness {
        None => "asking from below has used up its budget, which proves nothing.".into(),
        Some(_) if trace.settings.budget_scale < 1.0 => {
            format!(
                "the budget of {budget}, scaled by {}, ran out, which proves nothing.",
                significant(trace.settings.budget_scale, 3)
            )
        }
        Some(c) if call.question.delta >= call.bracket.upper => {
            format!("the budget of {budget} ran out, so neither curve is {c}-packed.")
        }
        Some(c) => format!("the budget of {budget} ran out, so d\u{a0}>\u{a0}Δ or neither curve is {c}-packed."),
    }
}

/// What follows `step`.
fn sequel(trace: &Trace, step: usize) -> String {
    let (lengths, bracket) = (trace.lengths(), trace.bracket(step));
    let next = match trace.after(step) {
        Some(Next::Ask(next)) => next,
        Some(Next::End(Ending::Bracketed { .. })) => {
            let [lower, upper] = [bracket.lower, bracket.upper].map(|bound| lengths.show(bound));
            return format!(
                "Done: {lower}\u{a0}≤\u{a0}d\u{a0}≤\u{a0}{upper} is within 1+ε, and the answer is {upper}."
            );
        }
        Some(Next::End(Ending::BelowResolution)) if bracket.upper == 0.0 => return "Done: the distance is 0.".into(),
        Some(Next::End(Ending::BelowResolution)) => {
            return "Done: coordinates of this size cannot tell that from 0.".into();
        }
        Some(Next::End(Ending::UpperBoundTooSmall { bound })) => {
            return format!("Stopped: the given upper bound, {}, is too small.", lengths.show(bound));
        }
        None => return String::new(),
    };
    let delta = format!("Δ\u{a0}=\u{a0}{}", lengths.show(next.delta));
    let previous = trace.question(step).map(|question| question.phase);
    if let Some([old, new]) = trace.doubling(step) {
        let why = if trace.call(step).is_some_and(|call| call.verdict == Verdict::Yes) {
            "The next rung down timed out, so"
        } else {
            "So"
        };
        return format!(
            "{why} the packedness guess c′ doubles from {old} to {new}, the budget with it, and the search starts again."
        );
    }
    match (next.phase, next.rung) {
        (Phase::Check, _) if trace.settings.upper_bound.is_some() => format!("Next: check the given bound, {delta}."),
        (Phase::Check, _) => "Next: ask the decider to check Δ⁺.".into(),
        (Phase::Scan, Some(1)) => format!(
            "Next: scan down a ladder whose rungs are a factor 1+ε′ apart (ε′\u{a0}=\u{a0}ε/3), from rung 1, {delta}."
        ),
        (Phase::Scan, rung) => format!("Next: twice as far down, rung {}, {delta}.", count(rung.unwrap_or(0))),
        (Phase::Halve, _) => format!("Next: halve, to {delta}."),
        (Phase::Bisect, Some(rung)) if previous != Some(Phase::Bisect) => {
            format!("Next: bisect back towards the last Yes, at rung {}, {delta}.", count(rung))
        }
        (Phase::Bisect, Some(rung)) => format!("Next: the middle of what is left, rung {}, {delta}.", count(rung)),
        (Phase::Bisect, None) => format!("Next: bisect the bracket, at {delta}."),
        (Phase::Scout, _) => format!("Next: scout on rough outlines, at {delta}."),
        (Phase::Push, _) => format!("Next: push on with a leash just longer, {delta}."),
    }
}

impl BottleneckKind {
    pub(crate) fn title(self) -> &'static str {
        match self {
            Self::EndPoint => "an end point",
            Self::VertexEdge => "a vertex against an edge",
            Self::OutOfOrder => "two vertices out of order along an edge",
        }
    }
}

/// The kind and the place of a bottleneck, as a clause with no full stop.
pub(crate) fn bottleneck(comparison: &Comparison, place: &Bottleneck, lengths: Lengths) -> String {
    let [first, last] = place.vertices.map(|index| vertex(comparison, place.side, index as f64));
    let other = vertex(comparison, place.side.other(), place.against.parameter());
    let leash = lengths.show(place.leash);
    let detail = match place.kind {
        BottleneckKind::EndPoint => format!("{first} and {other} must be matched, and are {leash} apart"),
        BottleneckKind::VertexEdge => format!("{first} can get no closer than {leash}, at {other}"),
        BottleneckKind::OutOfOrder => format!(
            "{} turns back from {first} to {last}, and the best place to wait, {other}, is {leash} from both",
            place.side
        ),
    };
    format!("{}: {detail}", place.kind.title())
}
