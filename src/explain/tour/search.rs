//! Chapter 2: the search.

use super::{Input, Lab};
use crate::cancel::Cancelled;
use crate::explain::Trace;
use crate::explain::numbers::{count, counted, significant};
use crate::explain::scene::{Cell, Key, Notch, NumberLine, Panel, Phrase, Report, Scene, Zone};
use crate::geometry::{Side, Simplification};
use crate::picture::curves::Drawing;
use crate::picture::{Diagram, DiagramPicture, Evidence, Pause, Role, Sketch, Window};
use crate::search::paper::decider;
use crate::search::within_until;
use crate::{Phase, Verdict};

fn verdict_of(picture: &DiagramPicture) -> Verdict {
    if matches!(picture.evidence, Some(Evidence::Path { .. })) { Verdict::Yes } else { Verdict::No }
}

fn answered(at: f64, verdict: Verdict) -> Notch {
    Notch { at, phrase: Phrase::inverse(verdict.into(), &verdict.to_string()[..1]) }
}

fn zone(range: [f64; 2], role: Role, text: &str) -> Zone {
    Zone { range, phrase: Phrase::new(role, text) }
}

fn pointer(lab: &Lab, delta: f64) -> Option<Notch> {
    Some(Notch { at: delta, phrase: Phrase::new(Role::Leash, format!("Δ = {}", lab.lengths().show(delta))) })
}

pub(super) fn ask(lab: &mut Lab, input: &Input) -> Result<Scene, Cancelled> {
    let lengths = input.asked.iter().copied().chain([input.question()]);
    let range = lengths.fold([0.25, 1.3].map(|share| share * Input::FIRST_QUESTION), |[low, high], length| {
        [low.min(length / 1.1), high.max(length * 1.1)]
    });
    let mut line = NumberLine { pointer: pointer(lab, input.question()), ..NumberLine::logarithmic(range) };
    let (mut lower, mut upper) = (0.0_f64, f64::INFINITY);
    for &delta in &input.asked {
        let is_yes = within_until(lab.pair(), delta, &lab.cancel)?;
        if is_yes {
            upper = upper.min(delta)
        } else {
            lower = lower.max(delta)
        }
        line.marks.push(answered(delta, if is_yes { Verdict::Yes } else { Verdict::No }));
    }
    line.zones = vec![zone([lower, upper], Role::Accent, "d is in here")];
    let is_asked = input.asked.contains(&input.question());
    let picture =
        lab.paint(Diagram::exact(input.question()), if is_asked { Pause::AtEnd } else { Pause::BeforeStart })?;
    let mut status = vec![match verdict_of(&picture) {
        _ if !is_asked => Phrase::new(Role::Leash, "Is d ≤ Δ? Space asks."),
        verdict => Phrase::new(verdict.into(), format!("Is d ≤ Δ? {verdict}.")),
    }];
    if lower > 0.0 && upper.is_finite() {
        let bounds = format!("{} < d ≤ {}", lab.lengths().at_least(lower), lab.lengths().at_most(upper));
        status.push(Phrase::new(
            Role::Text,
            format!("{bounds} after {}", counted(input.asked.len(), "question", "questions")),
        ));
    }
    let words = "Finding d at once is hard. It is easy to answer a yes-or-no question about one length Δ: is d ≤ Δ? \
                 Just look for a path. A program that does so is a decider. Each Yes and each No narrows down d, so \
                 ask, and search.";
    let task = "These curves are new. How few questions do you need?";
    let panels = vec![lab.curves(), lab.free_space("Free space", &picture)];
    Ok(Scene { panels, line: Some(line), status, words: words.into(), task, ..Scene::default() })
}

pub(super) fn simplification(lab: &mut Lab, input: &Input) -> Result<Scene, Cancelled> {
    let p = &lab.pair().given().p;
    let mean_edge = p.edges().map(|edge| edge.length()).sum::<f64>() / p.edge_count().max(1) as f64;
    let spacing = 4.0 * mean_edge * input.factor();
    let simplified = Drawing { curves: Simplification::Greedy { spacing }.apply(lab.pair()), ..lab.drawing.clone() };
    let start =
        Window::holding(lab.drawing.vertices(Side::P).take(p.vertex_count() / 4 + 2)).scaled([1.3; 2], [0.5; 2]);
    let start = Some(start).filter(|start| start.is_usable()).unwrap_or_else(|| lab.drawing.home());
    let panel = |name: &str, drawing: &Drawing| {
        let mut sketch = Sketch::default();
        Side::BOTH.into_iter().for_each(|side| sketch.line(Role::of(side), drawing.vertices(side)));
        drawing.mark_ends(&mut sketch);
        let [p, q] = Side::BOTH.map(|side| count(drawing.curves[side].curve.vertex_count()));
        lab.close_up(
            start,
            format!("{name}: {p} and {q} vertices"),
            sketch,
            &[Key::new(Role::P, "P"), Key::new(Role::Q, "Q")],
        )
    };
    let cells = |drawing: &Drawing| count(drawing.curves.p.curve.edge_count() * drawing.curves.q.curve.edge_count());
    let status = vec![
        Phrase::new(Role::Leash, format!("μ = {}", lab.lengths().show(spacing))),
        Phrase::new(Role::Text, format!("cells: {} before, {} after", cells(&lab.drawing), cells(&simplified))),
    ];
    let words = "Curves of n and m vertices make about nm cells, and the classic decider looks at all of them. That is \
                 the time to beat. Detail far finer than the leash hardly matters, so simplify first: choose a length \
                 μ, and keep a vertex only if it is at least μ from the last one kept. The simplified curve is within \
                 Fréchet distance μ of its original.";
    let panels = vec![panel("Before, close up", &lab.drawing), panel("After", &simplified)];
    Ok(Scene { panels, status, words: words.into(), ..Scene::default() })
}

pub(super) fn grey_zone(lab: &mut Lab, input: &Input) -> Result<Scene, Cancelled> {
    let (distance, eps_prime) = (lab.scale(), lab.settings.eps_prime());
    let delta = distance * 0.93 * input.factor();
    let question = decider::question(Phase::Check, delta, eps_prime);
    let diagram = Diagram { simplification: question.simplification, radius: question.radius, limit: u64::MAX };
    let picture = lab.paint(diagram, Pause::AtEnd)?;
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
    let words = "Simplifying has a price. Allow an error ε of at most 1, where 0.1 means 10%, and put ε′ = ε/3. The \
                 decider takes μ = ε′Δ/4. As each curve may move by μ, it uses the longer leash Δ+2μ, called the \
                 radius. A No then proves that d > Δ, but a Yes only that d ≤ (1+ε′)Δ. So when Δ is just below d, \
                 either answer is allowed. The map keeps the old vertex numbers.";
    let (simplified, mut sketch) =
        (Drawing { curves: picture.curves.clone(), ..lab.drawing.clone() }, lab.sketch(Role::faint));
    Side::BOTH.into_iter().for_each(|side| sketch.line(Role::of(side), simplified.vertices(side)));
    let keys = [Key::new(Role::P, "P"), Key::new(Role::Q, "Q"), Key::new(Role::FaintP, "before simplifying")];
    let panels = vec![
        lab.panel(format!("Simplified at μ = {}", lengths.show(eps_prime * delta / 4.0)), sketch, &keys),
        lab.free_space(format!("Free space at radius {}", lengths.show(question.radius)), &picture),
    ];
    let line = NumberLine { zones, pointer: pointer(lab, delta), ..NumberLine::logarithmic(range) };
    Ok(Scene { panels, line: Some(line), status, words: words.into(), ..Scene::default() })
}

/// The call that the student has stepped to, counted from 1, and its free space.
fn chosen_call(lab: &mut Lab, trace: &Trace, input: &Input) -> Result<(usize, Panel), Cancelled> {
    let step = (input.choice + 1).min(trace.calls.len());
    let picture = lab.paint(trace.diagram(step), Pause::AtEnd)?;
    Ok((step, lab.free_space(format!("Free space of call {step}"), &picture)))
}

pub(super) fn ladder(lab: &mut Lab, input: &Input) -> Result<Scene, Cancelled> {
    let trace = lab.trace()?;
    let (step, space) = chosen_call(lab, &trace, input)?;
    let (top, ratio) = (trace.initial.bracket.upper, 1.0 + trace.settings.eps_prime());
    let last = trace.calls.iter().filter_map(|call| call.question.rung).max().unwrap_or(0).min(1000) as i32;
    let rung = |rung: i32| Notch { at: top / ratio.powi(rung), phrase: Phrase::new(Role::Muted, rung.to_string()) };
    let mut line = NumberLine {
        notches: (0..=last).map(rung).collect(),
        marks: trace.calls[..step].iter().map(|call| answered(call.question.delta, call.verdict)).collect(),
        hop: trace.call(step.saturating_sub(1)).map(|call| call.question.delta),
        ..NumberLine::logarithmic([top / ratio.powf(f64::from(last) + 0.5), top * ratio.sqrt()])
    };
    let mut status = Vec::new();
    if let Some(call) = trace.call(step) {
        line.pointer = pointer(lab, call.question.delta);
        let place = call.question.rung.map(|rung| format!(" rung {rung}")).unwrap_or_default();
        let asked = format!("call {step}, {}{place}: {}", call.question.phase, call.verdict);
        status.push(Phrase::new(call.verdict.into(), asked));
    }
    status.push(Phrase::new(Role::Text, lab.lengths().bracket(trace.bracket(step))));
    status.push(Phrase::new(Role::Muted, format!("ε′ = {}", significant(ratio - 1.0, 3))));
    status.extend(trace.is_over_after(step).then(|| Phrase::new(Role::Accent, "done")));
    let words = "Below Δ⁺ hangs a ladder: each rung is shorter by a factor 1+ε′. Each question is one call of the \
                 decider. The first checks Δ⁺ itself, rung 0. A scan then calls rungs 1, 2, 4, … until a No. Bisection \
                 halves the last gap until a No is next to a Yes. That pins d within a factor (1+ε′)², which is less \
                 than 1+ε.";
    Ok(Scene {
        panels: vec![lab.curves(), space],
        line: Some(line),
        status,
        words: words.into(),
        choices: trace.calls.len(),
        ..Scene::default()
    })
}

pub(super) fn budget(lab: &mut Lab, input: &Input) -> Result<Scene, Cancelled> {
    const ROWS: usize = 10;
    let trace = lab.trace()?;
    let (step, space) = chosen_call(lab, &trace, input)?;
    let mut table = Report::new(lab.in_view.viewport.report.width);
    table.numbers(Role::Muted, ["call", "c′", "budget", "cells", "answer"]);
    for (number, call) in (1..=step).zip(&trace.calls).skip(step.saturating_sub(ROWS)) {
        let known = |number: Option<u64>| number.map(count).unwrap_or_default();
        let facts =
            [number.to_string(), known(call.question.packedness), known(call.question.budget), count(call.cells)];
        let verdict = Phrase::new(call.verdict.into(), call.verdict.to_string());
        table.cells(facts.map(|fact| Phrase::new(Role::Text, fact)).into_iter().chain([verdict]).map(Cell::Number));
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
    let words = "A call costs the cells that it reaches. For Δ ≥ d, chapter 3 bounds those by about c·(n+m)/ε, where \
                 c measures the crowding of the less crowded curve. The search guesses c′ = 1 for c, and sets a \
                 budget of cells to match (shrunk for this example). Past it a call says Timeout: c′ is too small, \
                 or d > Δ. A Timeout at Δ⁺, or on the rung below a Yes, doubles c′.";
    let panels = vec![Panel::report("Calls", table), space];
    Ok(Scene { panels, status: vec![status], words: words.into(), choices: trace.calls.len(), ..Scene::default() })
}

pub(super) fn explorer(_: &mut Lab, _: &Input) -> Result<Scene, Cancelled> {
    let words = "Here is a whole search, with the paper's listing at the right. Under the pictures is the range in which \
                 d is proved to lie. P 4 / Q 4.12 has the owner at vertex 4 and the dog 12% along edge 4.";
    let task = "→ makes the next call, s steps into it, and G lets you guess first.";
    Ok(Scene { words: words.into(), task, ..Scene::default() })
}
