//! Where a driver and its decider stand at a call.

use super::{Line, Listing, State};
use crate::explain::numbers::{Lengths, compact, count, significant};
use crate::explain::{Asked, Found, Part, Trace};
use crate::geometry::{Pair, Side};
use crate::search::{Ending, Next};
use crate::{Call, Driver, Phase, Verdict};

/// The driver's lines that call `number` carries out, and the line on which its decider returns.
pub(crate) fn ran_in_a_call(trace: &Trace, number: usize) -> Vec<Line> {
    let own = match trace.question(number) {
        None => Line::FirstBound,
        Some(question) if trace.settings.driver == Driver::Fast && !question.is_for_a_staircase() => Line::PapersTurn,
        Some(question) => Line::Asks(question.phase),
    };
    let verdict = trace.call(number).map(|call| Line::Answers(call.verdict));
    let (double, ends) = (trace.doubling(number).map(|_| Line::Double), trace.has_an_answer_after(number));
    [Some(own), verdict, double, ends.then_some(Line::Return)].into_iter().flatten().collect()
}

/// The driver, at call `number`. Unless that `has_returned`, it is still on the line that asks.
pub(crate) fn of_a_call(trace: &Trace, number: usize, has_returned: bool) -> State {
    let mut ran = ran_in_a_call(trace, number);
    ran.truncate(if has_returned { usize::MAX } else { 1 });
    let mut state = State::after(ran);
    set_values(&mut state, trace, number);
    let mut before = State::default();
    if let Some(previous) = number.checked_sub(1) {
        before = State::after(ran_in_a_call(trace, previous));
        set_values(&mut before, trace, previous);
    }
    for value in &mut state.values {
        value.is_new = before.value(value.line).is_none_or(|old| old.text != value.text);
    }
    state
}

fn set_values(state: &mut State, trace: &Trace, number: usize) {
    let (lengths, driver) = (trace.lengths(), trace.settings.driver);
    let top = trace.settings.given_bound().unwrap_or(trace.initial.bracket.upper);
    match driver {
        Driver::Fast => state.set(Line::FirstBound, lengths.with_digits(3).bracket(trace.initial.bracket)),
        _ => state.set(Line::FirstBound, format!("Δ⁺ = {}", lengths.at_most(top))),
    }
    // The calls since the search last started again, before this one.
    let restart = (1..number).rfind(|&earlier| trace.doubling(earlier).is_some()).unwrap_or(0);
    let earlier = &trace.calls[restart..number.saturating_sub(1).min(trace.calls.len())];
    let now = trace.question(number);
    let asked = || earlier.iter().map(|call| call.question).chain(now);
    let latest = |phase| asked().rfind(|question| question.phase == phase);
    match driver {
        Driver::Fallible => {
            state.set(Line::Ladder, format!("ε′ = {}", significant(trace.settings.eps_prime(), 3)));
            if let Some(rung) = latest(Phase::Scan).and_then(|question| question.rung) {
                // At the resolution the scan stops short of a power of two.
                let power = if rung.is_power_of_two() { format!("b = {}, ", rung.ilog2()) } else { String::new() };
                state.set(Line::Asks(Phase::Scan), format!("{power}i = {}", count(rung)));
            }
            match (trace.doubling(number).filter(|_| state.ran.contains(&Line::Double)), now) {
                (Some([old, new]), _) => state.set(Line::Double, format!("c′ = {} → {}", count(old), count(new))),
                (_, now) => {
                    state.set(Line::Double, format!("c′ = {}", count(now.and_then(|own| own.packedness).unwrap_or(1))))
                }
            }
        }
        Driver::Halving => {
            let halvings = asked().filter(|question| question.phase == Phase::Halve).count();
            if let Some(last) = latest(Phase::Halve) {
                state.set(Line::Asks(Phase::Halve), format!("b = {halvings}"));
                if latest(Phase::Bisect).is_some() {
                    state.set(Line::Ladder, format!("Δ₀ = {}", lengths.show(2.0 * last.delta)));
                }
            }
        }
        Driver::Fast => {
            if let Some(now) = now {
                state.set(state.ran[0], format!("Δ = {}", lengths.show(now.delta)));
            }
        }
    }
    if let Some(rung) = now.filter(|now| now.phase == Phase::Bisect).and_then(|now| now.rung) {
        let [yes, other] = rungs_left(trace, earlier).map(count);
        state.set(Line::Asks(Phase::Bisect), format!("i = {} in {yes}…{other}", count(rung)));
    }
    if let Some(Next::End(Ending::Bracketed { returned })) =
        trace.after(number).filter(|_| state.ran.contains(&Line::Return))
    {
        state.set(Line::Return, lengths.at_most(returned));
    }
}

/// The i of the last Yes and of the first that was none, after the `earlier` calls of a round.
fn rungs_left(trace: &Trace, earlier: &[Call]) -> [u64; 2] {
    let rungs = |are_yes: bool| {
        earlier
            .iter()
            .filter(move |call| (call.verdict == Verdict::Yes) == are_yes)
            .filter_map(|call| call.question.rung)
    };
    let half = (std::f64::consts::LN_2 / trace.settings.eps_prime().ln_1p()).ceil() as u64;
    [rungs(true).max().unwrap_or(0), rungs(false).min().unwrap_or(half)]
}

/// A decider that has got as far as `part`, or with `None` has returned.
pub(crate) fn of_a_decider(asked: &Asked, part: Option<Part>, pair: &Pair, lengths: Lengths) -> State {
    let rank = |part: Part| Part::OF_THE_PAPERS_DECIDER.iter().position(|&own| own == part).unwrap_or(0);
    let now = part.unwrap_or(Part::Verdict);
    let answer = asked.found.map(|found| Line::Answers(found.verdict));
    let lines = Listing::of_decider(Some(asked)).lines.iter().map(|&(line, _)| line);
    let lines = lines.filter(|&line| !matches!(line, Line::Answers(_)) || Some(line) == answer);
    let so_far = Vec::from_iter(lines.filter(|line| line.part().is_some_and(|own| rank(own) <= rank(now))));
    let mut state = State {
        argument: format!("Δ = {}", lengths.show(asked.delta)),
        ran: so_far.iter().copied().filter(|line| line.part() == Some(now)).collect(),
        current: Vec::from_iter(if now == Part::Verdict { answer } else { Some(Line::Runs(now)) }),
        values: Vec::new(),
    };
    for line in so_far {
        if let Some(text) = value_in_a_decider(line, asked, pair, lengths) {
            state.set(line, text);
        }
    }
    state
}

fn value_in_a_decider(line: Line, asked: &Asked, pair: &Pair, lengths: Lengths) -> Option<String> {
    let kept = |side: Side, found: Found| {
        format!("{}→{}", compact(pair.work()[side].vertex_count() as u64), compact(found.kept[side] as u64))
    };
    Some(match line {
        Line::Spacing => lengths.with_digits(3).show(asked.spacing?),
        Line::Budget => compact(asked.budget?),
        Line::Runs(Part::Simplify(side)) => kept(side, asked.found?),
        Line::Runs(Part::Sweep) => lengths.show(asked.radius),
        Line::Count => compact(asked.found?.work),
        Line::Answers(Verdict::Yes) => format!("d ≤ {}", lengths.at_most(asked.found?.proved)),
        Line::Answers(Verdict::No) if asked.parts == [Part::Staircase] => {
            format!("d ≥ {}", lengths.at_least(asked.found?.proved))
        }
        Line::Answers(Verdict::No) => format!("d > {}", lengths.at_least(asked.found?.proved)),
        _ => return None,
    })
}
