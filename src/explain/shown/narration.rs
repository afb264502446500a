//! The sentences under the pictures.

use super::{Shown, slow};
use crate::Verdict;
use crate::explain::numbers::{Lengths, counted, unbroken};
use crate::explain::{Aspect, Inside, Part, Quiz, Tool, tools, variants, words};
use crate::picture::Evidence;

/// `None` while what the words need is being computed.
pub(super) fn words(shown: &Shown) -> Option<String> {
    let request = &shown.request;
    let (comparison, step, lengths) = (request.comparison(), request.call(), request.lengths());
    let fine = Lengths { digits: lengths.digits.max(6), ..lengths };
    if let Some(own) = request.inside() {
        return inside(shown, own);
    }
    Some(match request.tool {
                Tool::Search if shown.request.is_at_the_result() => {
            words::result(shown.request.trace()?, shown.exact().zip(shown.finished()))
        }
        Tool::Search => words::explain(shown.request.trace()?, step, shown.finished()),
        Tool::Bottleneck => tools::bottleneck(comparison, shown.exact()?, fine),
        Tool::Probe(probe) => tools::probe(comparison, request.settings, probe, shown.finished(), fine),
        Tool::Slow(aspect) => slow::words(shown, aspect)?,
        Tool::Walk { time } => tools::walk(comparison, shown.walk()?, time, lengths),
        Tool::Overview { share } => {
            let borders = shown.finished()?.borders?;
            variants::why(comparison, shown.request.overview()?, share, borders, lengths)
        }
        Tool::Guess(quiz) => self::quiz(shown, quiz)?,
        Tool::Edit(_) => "Drag a vertex, or move it with the arrows. Click an edge to split it, or empty space to add a vertex after the selected one. A right click deletes. Your input files are never changed.".into(),
    })
}

fn inside(shown: &Shown, Inside { part, step }: Inside) -> Option<String> {
    let (request, lengths) = (&shown.request, shown.request.lengths());
    Some(unbroken(&match part {
        _ if step.is_some() => shown.step()?.words.clone(),
        Part::Greedy => format!(
            "The greedy walk needs a leash of {} at its longest.",
            lengths.at_most(request.trace()?.initial.greedy)
        ),
        Part::Grid => format!(
            "Trials with grids of planes look for a walk that does better. That leaves Δ⁺ = {}.",
            lengths.at_most(request.trace()?.initial.bracket.upper)
        ),
        _ => words::part(&shown.asked()?, part, request.pair(), lengths)?,
    }))
}

fn quiz(shown: &Shown, quiz: Quiz) -> Option<String> {
    let (trace, step) = (shown.request.trace()?, shown.request.call());
    let explanation = words::explain(trace, step, shown.finished());
    Some(match (quiz.guess, trace.call(step), trace.question(step + 1)) {
        (None, _, Some(next)) => format!(
            "Call {}: {} Look for a monotone path through the free space, then guess: Yes, No or Timeout.",
            step + 1,
            words::ask(trace, &next)
        ),
        (None, _, None) => format!("The search is over, and you had {} of {} right.", quiz.right, quiz.asked),
        (Some(guess), Some(call), _) => {
            match (words::grey_zone(trace, call, shown.exact()?.distance), guess == call.verdict) {
                (Some(grey), true) => format!("Right, it says {guess}. {grey}"),
                (Some(grey), false) => format!("You said {guess}, and the decider says {}. {grey}", call.verdict),
                (None, true) => format!("Right! {explanation}"),
                (None, false) => format!("You said {guess}, which is wrong. {explanation}"),
            }
        }
        (Some(_), None, _) => explanation,
    })
}

/// `None` while what it needs is being computed.
pub(super) fn caption(shown: &Shown) -> Option<String> {
    let (request, picture, lengths) = (&shown.request, shown.finished()?, shown.request.lengths());
    let delta = request.question().map(|question| lengths.show(question.delta)).unwrap_or_default();
    Some(match (request.tool, request.pictured_call()) {
        _ if request.is_an_exercise => "is there a monotone path?".into(),
        (Tool::Slow(Aspect::Growth { .. }), _) => "the cost as ε shrinks".into(),
        (_, Some(0)) => {
            let trace = request.trace()?;
            format!("{} Δ⁺ = {}", trace.first_bound(), lengths.at_most(trace.initial.bracket.upper))
        }
        (_, Some(call)) => match request.answered() {
            Some(own) if own.climbed.is_some() => format!("call {call}, {} at Δ = {delta}", own.verdict),
            Some(own) => {
                format!("call {call}, {} at Δ = {delta}, {}", own.verdict, counted(own.cells, "cell", "cells"))
            }
            None => format!("call {call}, at Δ = {delta}"),
        },
        (Tool::Probe(probe), _) => {
            let verdict =
                if matches!(picture.evidence, Some(Evidence::Path { .. })) { Verdict::Yes } else { Verdict::No };
            format!("{verdict} at Δ = {}", lengths.with_digits(lengths.digits.max(6)).show(probe.delta))
        }
        (Tool::Walk { .. }, _) => "a walk with the shortest leash".into(),
        (Tool::Overview { .. }, _) => {
            let (overview, lengths) = (request.overview()?, lengths.with_digits(4));
            let distance = lengths.show(overview.distance());
            let both = |gliding| format!("discrete {distance}, continuous {}", lengths.show(gliding));
            overview.gliding.map_or(format!("d = {distance}"), both)
        }
        _ => format!("the bottleneck, at d = {}", lengths.show(picture.request.diagram.radius)),
    })
}
