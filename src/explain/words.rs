//! Each call in plain sentences, with its real numbers: what was asked, what the answer proves, what comes next.

use super::numbers::{Lengths, count, counted, significant, unbroken};
use super::{Asked, Exact, Found, Part, Trace};
use crate::geometry::{Side, Simplification};
use crate::picture::{DiagramPicture, Evidence, Point};
use crate::search::{Bottleneck, BottleneckKind, Climbed, Ending, FirstWalk, InitialState, Next, Obstacle, UpperBound};
use crate::{Call, Comparison, Driver, Pair, Phase, Question, Verdict};

/// How the question of a call ends.
const END_OF_QUESTION: &str = " enough? ";

/// A verdict that opens `paragraph` or answers its opening question, and the words before it.
pub(crate) fn opening_verdict(paragraph: &str) -> Option<(&str, Verdict)> {
    let start = paragraph.find(END_OF_QUESTION).map_or(0, |start| start + END_OF_QUESTION.len());
    let (question, answer) = paragraph.split_at(start);
    let opens =
        |verdict: &Verdict| [" at", ":", "."].iter().any(|then| answer.starts_with(&format!("{verdict}{then}")));
    [Verdict::Yes, Verdict::No, Verdict::Timeout].into_iter().find(opens).map(|verdict| (question, verdict))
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

/// A point of the free space, like "P 2,800 / Q 361.2".
pub(crate) fn place(comparison: &Comparison, [p, q]: Point) -> String {
    format!("{}\u{a0}/\u{a0}{}", vertex(comparison, Side::P, p), vertex(comparison, Side::Q, q))
}

/// Where the gate of `picture` is; with two vertices out of order, the first.
pub(crate) fn gate_place(comparison: &Comparison, picture: &DiagramPicture) -> Option<String> {
    Some(place(comparison, picture.point(picture.gate()?.links[0])))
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

/// The explanation of call `number`, which may be a call that is still running. `picture` is its own, once that is made.
pub(crate) fn explain(trace: &Trace, number: usize, picture: Option<&DiagramPicture>) -> String {
    unbroken(&match (trace.call(number), trace.question(number)) {
        (Some(call), _) => format!("{} {}", answer(trace, number, call, picture), sequel(trace, number)),
        (None, Some(question)) if question.is_for_a_staircase() => ask(trace, &question),
        (None, Some(question)) => format!("{} Sweeping the cells that can be reached…", ask(trace, &question)),
        (None, None) => format!("{} {}", initial_bounds(trace), sequel(trace, 0)),
    })
}

/// The end of a search. `best` is the distance itself with the picture of a best walk, once they are found.
pub(crate) fn result(trace: &Trace, best: Option<(&Exact, &DiagramPicture)>) -> String {
    let (lengths, last) = (trace.lengths(), trace.calls.len());
    let done = match trace.after(last) {
        Some(Next::End(Ending::Bracketed { .. })) => {
            format!("Done: the search answers {}.", lengths.at_most(trace.bracket(last).upper))
        }
        _ => sequel(trace, last),
    };
    let Some((exact, picture)) = best else { return format!("{done} Looking for a best walk…") };
    let Some(place) = gate_place(&trace.comparison, picture).filter(|_| exact.bottleneck.is_some()) else {
        return format!("{done} This is a best walk.");
    };
    let is_below = |call: &&Call| {
        call.verdict == Verdict::Yes && call.question.delta + trace.comparison.pair().resolution() < exact.distance
    };
    let below = trace.calls.iter().rfind(is_below).map(|call| {
        format!(" The Yes at {} lies below d: a Yes claims only d ≤ (1+ε′)Δ.", lengths.show(call.question.delta))
    });
    let (distance, below) = (lengths.show(exact.distance), below.unwrap_or_default());
    unbroken(&format!(
        "{done} Leash has worked out besides that d = {distance}, which this best walk takes at {place}.{below}"
    ))
}

/// What a whole `part` of a decider comes to; `None` while that is not known.
pub(crate) fn part(asked: &Asked, part: Part, pair: &Pair, lengths: Lengths) -> Option<String> {
    let (mu, radius) = (lengths.with_digits(3).show(asked.spacing?), lengths.show(asked.radius));
    let bound = |found: Found| {
        if found.verdict == Verdict::Yes { lengths.at_most(found.proved) } else { lengths.at_least(found.proved) }
    };
    Some(unbroken(&match (part, asked.found) {
        (Part::Simplify(side), found) => {
            let all = pair.work()[side].vertex_count();
            let kept = match found.map(|found| found.kept[side]) {
                Some(kept) if kept == all => format!(" Here it keeps all {}.", count(all)),
                Some(kept) => format!(" It keeps {} of {}.", count(kept), count(all)),
                None => String::new(),
            };
            format!(
                "The decider drops each vertex of {side} that is within μ = {mu} of the last one kept, which moves the curve by no more than μ.{kept}"
            )
        }
        (Part::Sweep, found) => format!(
            "It sweeps the cells that a path can reach, row by row. Each curve may have moved by μ, so the radius is Δ+2μ = {radius}. It reaches {}.",
            counted(found?.work, "cell", "cells")
        ),
        (_, Some(found @ Found { verdict: Verdict::Yes, .. })) => format!(
            "Yes. The goal is reached, so a leash as long as the radius is enough for the simplified curves. Moving both back adds at most 2μ, so d ≤ Δ+4μ = {}.",
            bound(found)
        ),
        (_, Some(found @ Found { verdict: Verdict::No, .. })) => format!(
            "No. The goal is not reached, so the simplified curves need more than the radius. Moving both back saves at most 2μ, so d > Δ = {}.",
            bound(found)
        ),
        (_, found) => format!(
            "Timeout. The sweep was stopped at cell {}, one past its budget K, before it had reached the goal or run out of cells. That gives no bound on d.",
            count(found?.work)
        ),
    }))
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

pub(super) fn initial_bounds(trace: &Trace) -> String {
    let (lengths, InitialState { bracket, walk, greedy, .. }) = (trace.lengths(), trace.initial);
    let upper = lengths.at_most(bracket.upper);
    let is_fast = trace.settings.driver == Driver::Fast;
    let mut words = match walk {
        FirstWalk::Grid { .. } => format!(
            "A walk on which both cross the lines of a grid in step needs no more than Δ⁺ = {upper}, so the distance d is at most that. The greedy walk needs {}.",
            lengths.at_most(greedy)
        ),
        FirstWalk::Greedy if is_fast => format!("A quick walk shows that the distance d is at most Δ⁺ = {upper}."),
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

/// The gate in `picture` is Leash's own finding, and what it takes would give the distance away.
fn answer(trace: &Trace, number: usize, call: &Call, picture: Option<&DiagramPicture>) -> String {
    let (lengths, comparison) = (trace.lengths(), &trace.comparison);
    let [at_least, at_most] = [lengths.at_least(call.proved), lengths.at_most(call.proved)];
    let body = match (call.verdict, call.climbed) {
        (Verdict::Yes, None) if call.proved >= trace.bracket(number - 1).upper => {
            "a path gets through, which gives no better bound yet.".into()
        }
        (Verdict::Yes, None) => format!("a path gets through, so d ≤ {at_most}."),
        (Verdict::Yes, Some(Climbed { from_earlier_corners, .. })) => {
            let from = if from_earlier_corners { ", moved on from an earlier call's," } else { "" };
            format!("a staircase{from} has become a path, so d ≤ {at_most}.")
        }
        (Verdict::No, Some(Climbed { obstacle: Some(obstacle), .. })) => {
            format!("{}, so d ≥ {at_least}.", stuck(comparison, obstacle))
        }
        (Verdict::No, Some(_)) => format!("no path gets through, so d ≥ {at_least}."),
        (Verdict::No, None) => {
            let gate = picture.and_then(|picture| gate_place(comparison, picture));
            let gate = gate.map(|place| format!(" Leash marks a shut gate, at {place}.")).unwrap_or_default();
            format!("no path gets through, so d > {at_least}.{gate}")
        }
        (Verdict::Timeout, _) => timeout(trace, call),
    };
    let about = if call.climbed.is_some() { "" } else { "about " };
    format!("Is a leash of {about}{}{END_OF_QUESTION}{}: {body}", lengths.show(call.question.delta), call.verdict)
}

/// Why a staircase did not get through, as a clause.
pub(crate) fn stuck(comparison: &Comparison, obstacle: Obstacle) -> String {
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
            format!("{} is in the way, at {}", place.kind.title(), name(place.side, place.vertices[0]))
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

/// What follows call `number`.
fn sequel(trace: &Trace, number: usize) -> String {
    let (lengths, bracket) = (trace.lengths(), trace.bracket(number));
    let next = match trace.after(number) {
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
    let delta = lengths.show(next.delta);
    if let Some([old, new]) = trace.doubling(number) {
        let why = if trace.call(number).is_some_and(|call| call.verdict == Verdict::Yes) {
            "The next shorter leash timed out, so"
        } else {
            "So"
        };
        return format!("{why} the guess c′ doubles from {old} to {new}, the budget with it, and the search restarts.");
    }
    match (next.phase, next.rung) {
        (Phase::Check, _) if trace.settings.given_bound().is_some() => format!("Next: check the given bound, {delta}."),
        (Phase::Check, _) => "Next: ask the decider to check that.".into(),
        (Phase::Scan, Some(1)) => format!("Next: try a little less, {delta}."),
        (Phase::Scan, _) => format!("Next: go twice as far down, to {delta}."),
        (Phase::Halve, _) => format!("Next: try half, {delta}."),
        (Phase::Bisect, _) => format!("Next: split what is left, at {delta}."),
        (Phase::Push | Phase::Scout, _) => format!("Next: try just above the lower bound, {delta}."),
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
