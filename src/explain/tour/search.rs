//! Chapter 2: the search.

use std::sync::Arc;

use super::scene::{Notch, Zone};
use super::{Input, Key, Lab, NumberLine, Panel, Phrase, Scene};
use crate::cancel::Cancelled;
use crate::explain::Trace;
use crate::explain::numbers::{count, counted, significant};
use crate::geometry::{Side, Simplification};
use crate::picture::curves::Drawing;
use crate::picture::{Chart, Diagram, DiagramPicture, Evidence, Reveal, Role, Series, Sketch, Symbol, Walk};
use crate::search::paper::{decider, greedy};
use crate::search::{UpperBound, within_until};
use crate::{Driver, Matching, Phase, Search, Settings, Verdict};

fn verdict_of(picture: &DiagramPicture) -> Verdict {
    if matches!(picture.evidence, Some(Evidence::Path { .. })) { Verdict::Yes } else { Verdict::No }
}

fn answered(at: f64, verdict: Verdict) -> Notch {
    Notch { at, phrase: Phrase::new(verdict.into(), &verdict.to_string()[..1]) }
}

fn zone(range: [f64; 2], role: Role, text: &str) -> Zone {
    Zone { range, phrase: Phrase::new(role, text) }
}

fn pointer(lab: &Lab, delta: f64) -> Option<Notch> {
    Some(Notch { at: delta, phrase: Phrase::new(Role::Leash, format!("Δ = {}", lab.lengths().show(delta))) })
}

pub(super) fn ask(lab: &mut Lab, input: &Input) -> Result<Scene, Cancelled> {
    // The start and the ends of the line give nothing away.
    let start = lab.scale() * 1.75;
    let range = [start / 3.0, start * 1.4];
    let length = |notches| start * Input::factor_at(notches);
    let mut line = NumberLine { range, pointer: pointer(lab, length(input.notches)), ..NumberLine::default() };
    let (mut lower, mut upper) = (0.0_f64, f64::INFINITY);
    for delta in input.asked.iter().copied().map(length) {
        let is_yes = within_until(lab.pair(), delta, &lab.cancel)?;
        if is_yes {
            upper = upper.min(delta)
        } else {
            lower = lower.max(delta)
        }
        line.marks.push(answered(delta, if is_yes { Verdict::Yes } else { Verdict::No }));
    }
    line.zones = vec![zone([lower, upper], Role::Accent, "d is in here")];
    let is_asked = input.asked.contains(&input.notches);
    let picture =
        lab.paint(Diagram::exact(length(input.notches)), if is_asked { Reveal::Sweep } else { Reveal::Nothing })?;
    let mut status = vec![match verdict_of(&picture) {
        _ if !is_asked => Phrase::new(Role::Leash, "Is d ≤ Δ? Space asks."),
        verdict => Phrase::new(verdict.into(), format!("Is d ≤ Δ? {verdict}.")),
    }];
    if lower > 0.0 && upper.is_finite() {
        let bounds = format!("{} < d ≤ {}", lab.lengths().at_least(lower), lab.lengths().at_most(upper));
        status.push(Phrase::new(Role::Text, format!("{bounds} after {} questions", input.asked.len())));
    }
    let words = "Finding d at once is hard. It is easy to answer a yes-or-no question about one length Δ: is d ≤ Δ? \
                 Just look for a path. A program that does so is a decider. Each Yes and each No narrows down d, so \
                 ask, and search. How few questions do you need?";
    let panels = vec![lab.curves(), lab.free_space("Free space", &picture)];
    Ok(Scene { panels, line: Some(line), status, words: words.into(), choices: 0 })
}

pub(super) fn simplification(lab: &mut Lab, input: &Input) -> Result<Scene, Cancelled> {
    let spacing = lab.scale() * 0.1 * input.factor();
    let simplified = Drawing { curves: Simplification::Greedy { spacing }.apply(lab.pair()), ..lab.drawing.clone() };
    let panel = |name: &str, drawing: &Drawing| {
        let mut sketch = Sketch::default();
        Side::BOTH.into_iter().for_each(|side| sketch.line(Role::of(side), drawing.vertices(side)));
        drawing.mark_ends(&mut sketch);
        let [p, q] = Side::BOTH.map(|side| count(drawing.curves[side].curve.vertex_count()));
        Panel::curves(format!("{name}: {p} and {q} vertices"), sketch, &[Key(Role::P, "P"), Key(Role::Q, "Q")])
    };
    let cells = |drawing: &Drawing| count(drawing.curves.p.curve.edge_count() * drawing.curves.q.curve.edge_count());
    let status = vec![
        Phrase::new(Role::Leash, format!("μ = {}", lab.lengths().show(spacing))),
        Phrase::new(Role::Text, format!("cells: {} before, {} after", cells(&lab.drawing), cells(&simplified))),
    ];
    let words = "Many vertices make many cells. But detail far finer than the leash hardly matters, so the decider \
                 simplifies first: it keeps a vertex only if that is at least μ from the last one kept. The simplified \
                 curve is within Fréchet distance μ of its original.";
    let panels = vec![panel("Before", &lab.drawing), panel("After", &simplified)];
    Ok(Scene { panels, status, words: words.into(), ..Scene::default() })
}

pub(super) fn grey_zone(lab: &mut Lab, input: &Input) -> Result<Scene, Cancelled> {
    let (distance, eps_prime) = (lab.scale(), lab.settings.eps_prime());
    let delta = distance * 0.93 * input.factor();
    let question = decider::question(Phase::Check, delta, eps_prime);
    let diagram = Diagram { simplification: question.simplification, radius: question.radius, limit: u64::MAX };
    let picture = lab.paint(diagram, Reveal::Sweep)?;
    let (verdict, lengths, grey) = (verdict_of(&picture), lab.lengths(), distance / (1.0 + eps_prime));
    let proved = match verdict {
        Verdict::Yes => format!("Yes, which proves d ≤ {}", lengths.at_most((1.0 + eps_prime) * delta)),
        _ => format!("No, which proves d > {}", lengths.at_least(delta)),
    };
    let status = vec![
        Phrase::new(verdict.into(), proved),
        Phrase::new(Role::Text, format!("d = {}", lab.show(lab.distance))),
        Phrase::new(Role::Text, format!("ε′ = {}", significant(eps_prime, 3))),
    ];
    let range = [grey / (1.0 + eps_prime), distance * (1.0 + eps_prime)];
    let zones = vec![
        zone([0.0, grey], Role::No, "always No"),
        zone([grey, distance], Role::Muted, "grey zone: either"),
        zone([distance, f64::INFINITY], Role::Yes, "Δ ≥ d: always Yes"),
    ];
    let words = "Simplifying has a price. Choose a small error ε′. The decider takes μ = ε′Δ/4, and to make up for it \
                 a leash of (1+ε′/2)Δ. A No then proves that d > Δ, but a Yes only that d ≤ (1+ε′)Δ. So when Δ is just \
                 below d, either answer is allowed.";
    let panels = vec![lab.curves(), lab.free_space("Free space", &picture)];
    let line = NumberLine { range, zones, pointer: pointer(lab, delta), ..NumberLine::default() };
    Ok(Scene { panels, line: Some(line), status, words: words.into(), choices: 0 })
}

pub(super) fn greedy_bound(lab: &mut Lab, input: &Input) -> Result<Scene, Cancelled> {
    let mut links = Vec::new();
    greedy::exponential_approx(lab.pair().work(), |link| links.push(link));
    let walk = Walk::new(lab.pair().work(), &Arc::new(Matching::from_links(links)));
    let link = walk.at(input.time);
    let map = lab.map()?.with(&[Key(Role::Leash, "greedy")], |sketch| {
        sketch.line(Role::Leash, walk.points());
        sketch.mark(Role::Leash, Symbol::Walker, link.point());
    });
    let status = vec![
        Phrase::new(Role::Leash, format!("leash now {}", lab.show(link.length(lab.pair().work())))),
        Phrase::new(Role::Text, format!("at its longest Δ⁺ = {}", lab.show(walk.longest))),
        Phrase::new(Role::Yes, format!("d = {}", lab.show(lab.distance))),
    ];
    let words = "The search starts from a length Δ⁺ that surely suffices: the longest leash of any walk. The greedy \
                 walk is quick to find, as it always takes the step that leaves the shorter leash. But greed can be \
                 trapped, so that one walker waits while the other runs off.";
    Ok(Scene { panels: vec![lab.walkers(link), map], status, words: words.into(), ..Scene::default() })
}

/// The call that the student has stepped to, counted from 1, and its free space.
fn chosen_call(lab: &mut Lab, trace: &Trace, input: &Input) -> Result<(usize, Panel), Cancelled> {
    let step = (input.choice + 1).min(trace.calls.len());
    let picture = lab.paint(trace.diagram(step), Reveal::Sweep)?;
    Ok((step, lab.free_space(format!("Free space of call {step}"), &picture)))
}

pub(super) fn ladder(lab: &mut Lab, input: &Input) -> Result<Scene, Cancelled> {
    let trace = lab.trace()?;
    let (step, space) = chosen_call(lab, &trace, input)?;
    let (top, ratio) = (trace.initial.bracket.upper, 1.0 + trace.settings.eps_prime());
    let last = trace.calls.iter().filter_map(|call| call.question.rung).max().unwrap_or(0).min(1000) as i32;
    let rung = |rung: i32| Notch { at: top / ratio.powi(rung), phrase: Phrase::new(Role::Muted, rung.to_string()) };
    let mut line = NumberLine {
        range: [top / ratio.powf(f64::from(last) + 0.5), top * ratio.sqrt()],
        notches: (0..=last).map(rung).collect(),
        marks: trace.calls[..step].iter().map(|call| answered(call.question.delta, call.verdict)).collect(),
        hop: trace.call(step.saturating_sub(1)).map(|call| call.question.delta),
        ..NumberLine::default()
    };
    let mut status = Vec::new();
    if let Some(call) = trace.call(step) {
        line.pointer = pointer(lab, call.question.delta);
        let place = call.question.rung.map(|rung| format!(" rung {rung}")).unwrap_or_default();
        let asked = format!("call {step}, {}{place}: {}", call.question.phase, call.verdict);
        status.push(Phrase::new(call.verdict.into(), asked));
    }
    status.push(Phrase::new(Role::Text, lab.lengths().bracket(trace.bracket(step))));
    status.extend(trace.is_over_after(step).then(|| Phrase::new(Role::Accent, "done")));
    let words = "Below Δ⁺ hangs a ladder: each rung is shorter by a factor 1+ε′. Each question is one call of the \
                 decider. The scan calls rungs 1, 2, 4, … until a No. Bisection then finds a No next to a Yes, which \
                 pins d within (1+ε′)². With ε′ = ε/3, that is within the factor 1+ε you asked for.";
    Ok(Scene {
        panels: vec![lab.curves(), space],
        line: Some(line),
        status,
        words: words.into(),
        choices: trace.calls.len(),
    })
}

pub(super) fn budget(lab: &mut Lab, input: &Input) -> Result<Scene, Cancelled> {
    const ROWS: usize = 10;
    let trace = lab.trace()?;
    let (step, space) = chosen_call(lab, &trace, input)?;
    let mut rows =
        vec![Vec::from(["call", "c′", "budget", "cells", "answer"].map(|name| Phrase::new(Role::Muted, name)))];
    for (number, call) in (1..=step).zip(&trace.calls).skip(step.saturating_sub(ROWS)) {
        let known = |number: Option<u64>| number.map(count).unwrap_or_default();
        let facts =
            [number.to_string(), known(call.question.packedness), known(call.question.budget), count(call.cells)];
        let verdict = Phrase::new(call.verdict.into(), call.verdict.to_string());
        rows.push(facts.map(|fact| Phrase::new(Role::Text, fact)).into_iter().chain([verdict]).collect());
    }
    let status = match trace.doubling(step) {
        Some([old, new]) => {
            Phrase::new(Role::Timeout, format!("c′ doubles from {old} to {new}, and the search starts again"))
        }
        None if trace.is_over_after(step) => {
            Phrase::new(Role::Accent, format!("done: {}", lab.lengths().bracket(trace.bracket(step))))
        }
        None => Phrase::new(Role::Text, format!("call {step}")),
    };
    let words = "A call costs the cells that it reaches. Chapter 3 bounds those by a number c, which says how tangled \
                 the tamer curve is. Nobody tells the search c, so it guesses c′ = 1 and sets a budget to match (scaled \
                 down here). Past it a call says Timeout. If that blocks the search, c′ doubles.";
    let panels = vec![Panel::table("Calls", rows), space];
    Ok(Scene { panels, line: None, status: vec![status], words: words.into(), choices: trace.calls.len() })
}

pub(super) fn poor_bound(lab: &mut Lab, input: &Input) -> Result<Scene, Cancelled> {
    const POINTS: usize = 20;
    const DOUBLINGS_A_POINT: i32 = 5;
    let doublings: Vec<i32> =
        (0..).step_by(DOUBLINGS_A_POINT as usize).take((input.choice + 7).min(POINTS + 1)).collect();
    let mut series = Vec::new();
    for (driver, role, name) in
        [(Driver::Halving, Role::No, "Algorithm 1"), (Driver::Fallible, Role::Yes, "Algorithm 2")]
    {
        let mut points = Vec::new();
        for &power in &doublings {
            let upper_bound = UpperBound::Given(lab.pair().just_above(lab.scale()) * 2_f64.powi(power));
            let search = Search::finished(lab.pair(), Settings { driver, upper_bound, ..lab.settings }, &lab.cancel)?;
            points.push([f64::from(power), search.calls().len() as f64]);
        }
        series.push(Series { role, name, points });
    }
    let mut status = vec![Phrase::new(Role::Text, format!("with Δ⁺ = 2^{} d:", doublings[doublings.len() - 1]))];
    status.extend(series.iter().filter_map(|Series { role, name, points }| {
        Some(Phrase::new(*role, format!("{name} makes {}", counted(points.last()?[1] as u64, "call", "calls"))))
    }));
    let chart = Chart { title: "Calls, against how poor Δ⁺ is".into(), axes: ["log₂(Δ⁺/d)", "calls"], series };
    let words = "The paper's Algorithm 1 halves Δ⁺ until a No. It pays a call for each halving, so it needs a good Δ⁺. \
                 Algorithm 2 is the ladder: its strides double, so the greedy Δ⁺ will do, however poor. A long stride \
                 can land far below d, where calls may be slow; the budget makes that safe.";
    Ok(Scene { panels: vec![Panel::chart(chart)], line: None, status, words: words.into(), choices: POINTS - 5 })
}

pub(super) fn explorer(_: &mut Lab, _: &Input) -> Result<Scene, Cancelled> {
    let words = "This is the explorer itself, and you know its parts: the curves, the free space, the calls, and under \
                 them the lengths that d can still have. → makes the next call. G turns that into a game, in which you \
                 guess each answer first.";
    Ok(Scene { words: words.into(), ..Scene::default() })
}
