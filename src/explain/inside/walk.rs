//! The greedy walk, move by move.

use super::{Progress, Teller, Told};
use crate::cancel::Cancelled;
use crate::explain::listing::{Line, State};
use crate::explain::scene::Key;
use crate::explain::words::vertex_number;
use crate::geometry::Side;
use crate::picture::{Focus, Role, Symbol};
use crate::search::paper::{greedy, grid_bound};
use crate::search::{FirstWalk, steps};
use crate::{Link, Pair, Step};

/// A whole walk that gives Δ⁺, and its longest leash.
pub(crate) fn whole(teller: Teller, walk: FirstWalk) -> Told {
    let (curves, mut points) = (teller.pair().work(), Vec::new());
    let (longest, name) = match walk {
        FirstWalk::Greedy => {
            (Some(greedy::exponential_approx(curves, |link| points.push(link.point()))), "greedy walk")
        }
        FirstWalk::Grid { delta } => (grid_bound::walk(curves, delta, |link| points.push(link.point())), "grid walk"),
    };
    let at = longest.map_or(Link::default(), |longest| longest.at);
    let mut told = Told { focus: Some(Focus::on([at; 2], at.length(curves))), ..Told::default() };
    told.trail.line(Role::Path, points);
    told.in_free_space.mark(Role::Leash, Symbol::Walker, at.point(), "longest leash");
    told.in_free_space.explain(Key::new(Role::Path, name));
    teller.originals().draw_leash(at, &mut told.on_curves.sketch);
    told.on_curves.explain(Key::new(Role::Leash, format!("leash {}", teller.leash(at))));
    told
}

#[derive(Clone, Copy)]
struct Stop {
    at: Link,
    declined: Option<Link>,
    /// Whether its leash is longer than all before.
    is_longest: bool,
}

fn stops(pair: &Pair) -> impl Iterator<Item = Stop> {
    steps::walk(pair).scan(f64::NEG_INFINITY, |before, step| {
        let Step::Walk { at, longest, declined, .. } = step else { return None };
        Some(Stop { at, declined, is_longest: longest > std::mem::replace(before, longest) })
    })
}

impl Stop {
    fn lines(self, pair: &Pair) -> Vec<Line> {
        let mut lines = match self.declined {
            _ if self.at == Link::default() => vec![Line::Begin],
            Some(_) => vec![Line::TryQ, Line::TryP, Line::Shorter],
            None => vec![Line::Alone],
        };
        let is_last = Side::BOTH.into_iter().all(|side| self.at.on(side).vertex == pair.work()[side].edge_count());
        lines.extend(self.is_longest.then_some(Line::Longest).into_iter().chain(is_last.then_some(Line::End)));
        lines
    }
}

/// Those that each step runs.
pub(crate) fn lines(pair: &Pair) -> impl Iterator<Item = Vec<Line>> {
    stops(pair).map(|stop| stop.lines(pair))
}

pub(crate) fn step(teller: Teller, wanted: u64) -> Result<Told, Cancelled> {
    let (pair, mut points, mut count) = (teller.pair(), Vec::new(), 0);
    let mut now = Stop { at: Link::default(), declined: None, is_longest: true };
    let (mut from, mut longest) = (now.at, now.at);
    for stop in stops(pair) {
        teller.cancel.check()?;
        count += 1;
        if count <= wanted {
            (from, now) = (now.at, stop);
            longest = if stop.is_longest { stop.at } else { longest };
            points.push(stop.at.point());
        }
    }
    let scale = now.at.length(pair.work()) * 0.5;
    let mut told = Told {
        progress: Progress::of(wanted, count),
        state: State::after(now.lines(pair)),
        focus: Some(Focus::on([now.at, now.declined.unwrap_or(from)], scale)),
        ..Told::default()
    };
    told.trail.line(Role::Path, points);
    write(teller, &mut told, from, now, longest);
    draw(teller, &mut told, from, now, longest);
    Ok(told)
}

fn write(teller: Teller, Told { words, state, progress, .. }: &mut Told, from: Link, now: Stop, longest: Link) {
    let [x, y] = Side::BOTH.map(|side| vertex_number(teller.comparison, side, now.at.on(side).parameter()));
    let (leash, most) = (teller.leash(now.at), teller.leash(longest));
    state.argument = format!("({x}, {y})");
    state.set(Line::Longest, &most);
    let leader = if now.at.q.vertex > from.q.vertex && now.declined.is_none_or(|other| other.p.vertex > from.p.vertex) {
        Side::Q
    } else {
        Side::P
    };
    let (goes, follows) = (teller.walker(leader, now.at), teller.walker(leader.other(), now.at));
    let deed = match now.declined {
        _ if progress.number == 1 => {
            format!(
                "Both start, on a leash of {leash}. In each step one goes to its next vertex, and the other as near to that as its own edge allows."
            )
        }
        Some(declined) => {
            let other = teller.leash(declined);
            let [own_line, other_line] =
                if leader == Side::Q { [Line::TryQ, Line::TryP] } else { [Line::TryP, Line::TryQ] };
            state.set(own_line, &leash);
            state.set(other_line, &other);
            format!(
                "Going on to {goes}, with the other walker at {follows}, takes a leash of {leash}. Letting {} lead would take {other}, so {leader} leads.",
                leader.other()
            )
        }
        None => {
            format!("{} is at its end, so the other goes on alone, to {goes}, on a leash of {leash}.", leader.other())
        }
    };
    let sequel = match (progress.is_last(), now.is_longest) {
        (true, _) => format!("The walk is over, and its longest leash, {most}, bounds d."),
        (_, true) => "That is the longest so far.".into(),
        (_, false) => format!("The longest so far is {most}."),
    };
    *words = format!("{deed} {sequel}");
}

fn draw(teller: Teller, Told { on_curves, in_free_space, .. }: &mut Told, from: Link, now: Stop, longest: Link) {
    let drawing = teller.originals();
    on_curves.explain(Key::new(Role::Leash, "taken"));
    in_free_space.mark(Role::Leash, Symbol::Walker, now.at.point(), "taken");
    if let Some(declined) = now.declined {
        on_curves.line(Role::Reach, drawing.ends_of(declined), "not taken");
        in_free_space.line(Role::Reach, [from.point(), declined.point()], "not taken");
        in_free_space.sketch.mark(Role::Reach, Symbol::Vertex, declined.point());
    }
    if !now.is_longest {
        on_curves.line(Role::No, drawing.ends_of(longest), "longest");
        in_free_space.mark(Role::No, Symbol::Peak, longest.point(), "longest");
    }
    in_free_space.explain(Key::new(Role::Path, "walk so far"));
    drawing.draw_leash(now.at, &mut on_curves.sketch);
}
