//! Each step in plain sentences, with its real numbers: what was asked, what the answer proves, what comes next.

use super::numbers::{Lengths, count, counted, significant, unbroken};
use super::{Exact, Trace};
use crate::geometry::{Side, Simplification};
use crate::picture::{DiagramPicture, Evidence};
use crate::search::{Bottleneck, BottleneckKind, Climbed, Ending, FirstWalk, InitialState, Next, Obstacle, UpperBound};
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
            (Line::Asks(Phase::Push), "push past the lower bound"),
            (Line::Asks(Phase::Bisect), "bisect if walls keep rising"),
            (Line::Asks(Phase::Halve), "Timeout? halve from above"),
            (Line::Return, "return the least bound"),
        ],
    }
}

/// A line of [`pseudocode`], as it stands for `trace`.
pub(crate) fn line_for(trace: Option<&Trace>, line: &str) -> String {
    let is_by_grid = trace.is_some_and(|trace| trace.initial.walk != FirstWalk::Greedy);
    if is_by_grid { line.replace("greedy", "grid") } else { line.into() }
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
    number_of_a_vertex(comparison.file_vertex(side, parameter))
}

pub(crate) fn number_of_a_vertex(number: f64) -> String {
    let hundredths = (number * 100.0).round() as u64;
    let fraction = format!(".{:02}", hundredths % 100);
    format!("{}{}", count(hundredths / 100), fraction.trim_end_matches('0').trim_end_matches('.'))
}

/// Where the gate of `picture` is, like "P 2,800 / Q 361.2"; with two vertices out of order, the first.
pub(crate) fn gate_place(comparison: &Comparison, picture: &DiagramPicture) -> Option<String> {
    let [p, q] = picture.point(picture.gate()?.links[0]);
    Some(format!("{}\u{a0}/\u{a0}{}", vertex(comparison, Side::P, p), vertex(comparison, Side::Q, q)))
}

/// What the sweep of `picture` came to, as a clause.
pub(crate) fn gate(comparison: &Comparison, picture: &DiagramPicture, lengths: Lengths) -> Option<String> {
    let place = gate_place(comparison, picture)?;
    let leash = lengths.show(comparison.pair().to_given(picture.gate()?.leash));
    Some(match picture.evidence.as_ref()? {
        Evidence::Path { .. } => format!("the tightest gate, {place}, takes {leash} and is open"),
        Evidence::Cut { .. } => format!("the gate at {place} takes {leash} and is shut"),
    })
}

/// The explanation of `step`, which may be a call that is still running. `picture` is its own, once that is made.
pub(crate) fn explain(trace: &Trace, step: usize, picture: Option<&DiagramPicture>) -> String {
    unbroken(&match (trace.call(step), trace.question(step)) {
        (Some(call), _) => format!("{} {}", answer(trace, call, picture), sequel(trace, step)),
        (None, Some(question)) if question.simplification == Simplification::None => ask(trace, &question),
        (None, Some(question)) => format!("{} Sweeping the cells that can be reached…", ask(trace, &question)),
        (None, None) => format!("{} {}", initial_bounds(trace), sequel(trace, 0)),
    })
}

/// The end of a search. `best` is the distance itself with the picture of a best walk, once they are found.
pub(crate) fn result(trace: &Trace, best: Option<(&Exact, &DiagramPicture)>) -> String {
    let tightest = |(exact, picture): (&Exact, &DiagramPicture)| {
        let place = gate_place(&trace.comparison, picture).filter(|_| exact.bottleneck.is_some())?;
        Some(format!(
            ": its tightest gate, {place}, takes the distance itself, {}",
            trace.lengths().show(exact.distance)
        ))
    };
    let walk = best.map_or("Looking for a best walk…".into(), |best| {
        format!("This is a best walk{}.", tightest(best).unwrap_or_default())
    });
    let back = if trace.calls.is_empty() { "" } else { " ←\u{a0}shows the last call." };
    unbroken(&format!("{} {walk}{back}", sequel(trace, trace.calls.len())))
}

pub(crate) fn ask(trace: &Trace, question: &Question) -> String {
    let budget = question.budget.filter(|_| question.packedness.is_some());
    let budget =
        budget.map(|cells| format!(", on a budget of {}", counted(cells, "cell", "cells"))).unwrap_or_default();
    unbroken(&format!("What will the decider say at Δ = {}{budget}?", trace.lengths().show(question.delta)))
}

/// For a call whose Δ is too short, but by so little that Yes is right too.
pub(crate) fn grey_zone(trace: &Trace, call: &Call, distance: f64) -> Option<String> {
    let (delta, lengths) = (call.question.delta, trace.lengths());
    let is_grey = delta + trace.comparison.pair().resolution() < distance
        && distance <= delta * (1.0 + trace.settings.eps_prime());
    let sentence = format!(
        "Δ = {} is truly too short, as d = {}, but by less than 1+ε′. In this grey zone the decider may say either: a Yes claims only d ≤ (1+ε′)Δ.",
        lengths.show(delta),
        lengths.show(distance)
    );
    (is_grey && call.verdict != Verdict::Timeout).then(|| unbroken(&sentence))
}

/// How the radius of a call follows from its Δ: each curve may have moved by μ.
pub(crate) fn radius(question: &Question, lengths: Lengths) -> String {
    let radius = lengths.show(question.radius);
    match question.simplification {
        Simplification::Greedy { .. } => unbroken(&format!("radius Δ+2μ = {radius}")),
        _ => format!("radius {radius}"),
    }
}

fn initial_bounds(trace: &Trace) -> String {
    let (lengths, InitialState { bracket, walk, greedy, .. }) = (trace.lengths(), trace.initial);
    let upper = lengths.at_most(bracket.upper);
    let is_fast = trace.settings.driver == Driver::Fast;
    let mut words = match walk {
        FirstWalk::Grid { .. } => format!(
            "A walk on which both cross the lines of a grid in step needs no more than Δ⁺ = {upper}, so the distance d is at most that. The greedy walk needs {}.",
            lengths.at_most(greedy)
        ),
        FirstWalk::Greedy if is_fast => format!("A greedy walk shows that the distance d is at most Δ⁺ = {upper}."),
        FirstWalk::Greedy => format!(
            "A greedy walk, always taking the step that leaves the shorter leash, needs no more than Δ⁺ = {upper}, so the distance d is at most that."
        ),
    };
    if walk == FirstWalk::Greedy && trace.settings.upper_bound == UpperBound::Grid {
        words += " No grid that was tried does better.";
    }
    if is_fast {
        words += &format!(" The ends and a few far vertices force d ≥ {}.", lengths.at_least(bracket.lower));
    }
    words
}

fn answer(trace: &Trace, call: &Call, picture: Option<&DiagramPicture>) -> String {
    let (lengths, comparison) = (trace.lengths(), &trace.comparison);
    let head = format!("{} at Δ = {}:", call.verdict, lengths.show(call.question.delta));
    let [at_least, at_most] = [lengths.at_least(call.proved), lengths.at_most(call.proved)];
    let gate = picture.and_then(|picture| gate(comparison, picture, lengths));
    let body = match (call.verdict, call.climbed) {
        (Verdict::Yes, Some(Climbed { from_earlier_corners, .. })) => {
            let from = if from_earlier_corners { ", moved on from an earlier call's," } else { "" };
            format!("a staircase of free points{from} leads to the end, so d ≤ {at_most}.")
        }
        (Verdict::Yes, None) => {
            format!("{}, so d ≤ radius+2μ = {at_most}.", gate.as_deref().unwrap_or("a path gets through"))
        }
        (Verdict::No, Some(Climbed { obstacle, .. })) => {
            format!(
                "{}. That alone takes d ≥ {at_least}.",
                obstacle.map_or("no path gets through".into(), |own| stuck(comparison, own))
            )
        }
        (Verdict::No, None) => {
            format!("{}, so d > radius−2μ = {at_least}.", gate.as_deref().unwrap_or("no path gets through"))
        }
        (Verdict::Timeout, _) => timeout(trace, call),
    };
    format!("{head} {body}")
}

/// Why a staircase did not get through, as a clause.
fn stuck(comparison: &Comparison, obstacle: Obstacle) -> String {
    let name = |side, index: usize| vertex(comparison, side, index as f64);
    match obstacle {
        Obstacle::Wall { side, vertex, corners: 0 } => {
            format!("{} is too far from all of {}", name(side, vertex), side.other())
        }
        Obstacle::Wall { side, vertex, corners } => format!(
            "no point of {} is left for {} once {} matched",
            side.other(),
            name(side, vertex),
            counted(corners, "other vertex is", "other vertices are")
        ),
        Obstacle::Place(place) => {
            format!("one obstacle is {}, at {}", place.kind.title(), name(place.side, place.vertices[0]))
        }
    }
}

/// A Timeout speaks of packedness only under the paper's own budget, or a larger one.
fn timeout(trace: &Trace, call: &Call) -> String {
    let budget = call.question.budget.unwrap_or(0);
    let budget =
        if call.climbed.is_some() { counted(budget, "look", "looks") } else { counted(budget, "cell", "cells") };
    match call.question.packedness {
        None => format!("the budget of {budget} ran out, which proves nothing."),
        Some(_) if trace.settings.budget_scale < 1.0 => {
            format!(
                "the budget of {budget}, scaled by {}, ran out, which proves nothing.",
                significant(trace.settings.budget_scale, 3)
            )
        }
        Some(c) if call.question.delta >= call.bracket.upper => {
            format!("the budget of {budget} ran out, so neither curve is {c}-packed.")
        }
        Some(c) => format!("the budget of {budget} ran out, so d > Δ or neither curve is {c}-packed."),
    }
}

/// What follows `step`.
fn sequel(trace: &Trace, step: usize) -> String {
    let (lengths, bracket) = (trace.lengths(), trace.bracket(step));
    let next = match trace.after(step) {
        Some(Next::Ask(next)) => next,
        Some(Next::End(Ending::Bracketed { .. })) => {
            return format!("Done: the bounds are within 1+ε, and the answer is {}.", lengths.at_most(bracket.upper));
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
    let delta = format!("Δ = {}", lengths.show(next.delta));
    let previous = trace.question(step).map(|question| question.phase);
    if let Some([old, new]) = trace.doubling(step) {
        let why = if trace.call(step).is_some_and(|call| call.verdict == Verdict::Yes) {
            "The next rung down timed out, so"
        } else {
            "So"
        };
        return format!("{why} the guess c′ doubles from {old} to {new}, the budget with it, and the search restarts.");
    }
    match (next.phase, next.rung) {
        (Phase::Check, _) if trace.settings.given_bound().is_some() => format!("Next: check the given bound, {delta}."),
        (Phase::Check, _) => "Next: ask the decider to check Δ⁺.".into(),
        (Phase::Scan, Some(1)) => {
            format!("Next: scan down a ladder of rungs a factor 1+ε′ apart, from rung 1, {delta}.")
        }
        (Phase::Scan, rung) => format!("Next: twice as far down, rung {}, {delta}.", count(rung.unwrap_or(0))),
        (Phase::Halve, _) => format!("Next: halve, to {delta}."),
        (Phase::Bisect, Some(rung)) if previous != Some(Phase::Bisect) => {
            format!("Next: bisect back towards the last Yes, at rung {}, {delta}.", count(rung))
        }
        (Phase::Bisect, Some(rung)) => format!("Next: the middle of what is left, rung {}, {delta}.", count(rung)),
        (Phase::Bisect, None) => format!("Next: split the bracket, at {delta}."),
        (Phase::Push | Phase::Scout, _) => format!("Next: push on with a leash just longer, {delta}."),
    }
}

/// The kind and the place of a bottleneck, as a clause with no full stop.
pub(crate) fn bottleneck(comparison: &Comparison, place: &Bottleneck, lengths: Lengths) -> String {
    let [first, last] = place.vertices.map(|index| vertex(comparison, place.side, index as f64));
    let other = vertex(comparison, place.side.other(), place.against.parameter());
    let leash = lengths.show(place.leash);
    let point = if place.kind == BottleneckKind::VertexVertex { "vertex" } else { "point" };
    let detail = match place.kind {
        BottleneckKind::EndPoint => format!("{first} and {other} must be matched, and are {leash} apart"),
        BottleneckKind::VertexEdge | BottleneckKind::VertexVertex => match place.closer_elsewhere {
            None => format!("{first} is {leash} from the nearest {point} of {}, {other}", place.side.other()),
            Some(closer) => format!(
                "the order holds {first} to {other}, {leash} away, though {} comes within {} of it elsewhere",
                place.side.other(),
                lengths.with_digits(3).at_most(closer)
            ),
        },
        BottleneckKind::OutOfOrder => format!(
            "{} turns back from {first} to {last}, and {other}, where the other walker waits, is {leash} from both",
            place.side
        ),
    };
    format!("{}: {detail}", place.kind.title())
}
