//! A staircase, as it was climbed.

use super::{Progress, Teller, Told};
use crate::cancel::Cancelled;
use crate::explain::listing::{Line, State};
use crate::explain::numbers::{count, counted};
use crate::explain::scene::Key;
use crate::explain::words;
use crate::geometry::{Position, Side, Working};
use crate::picture::{Focus, Role, Stroke, Symbol};
use crate::search::{Corner, Obstacle, Replay, Snapshot};
use crate::{Call, Link, Passage, Step, Verdict};

/// So many leashes stand for a walk.
const RUNGS: usize = 16;

/// Those that a step runs.
pub(crate) fn lines_of(step: Step) -> Vec<Line> {
    match step {
        Step::Start { .. } => vec![Line::Begin],
        Step::Corner { is_kept: true, .. } => vec![Line::MoveKept],
        Step::Corner { .. } => vec![Line::Scan, Line::Push],
        Step::DeadEnd { .. } => vec![Line::Scan, Line::DeadEnd],
        Step::Gap { passage: Passage::Walk, .. } | Step::Stall { .. } => vec![Line::Scan, Line::Walk],
        Step::Gap { .. } => vec![Line::Scan, Line::Pass],
        Step::End { .. } | Step::Walk { .. } | Step::Trial { .. } | Step::Cell { .. } => vec![Line::End],
    }
}

/// `replay` is that of `call`.
pub(crate) fn step(teller: Teller, replay: &Replay, call: &Call, wanted: u64) -> Result<Told, Cancelled> {
    let record = replay.record(wanted..wanted, teller.cancel)?;
    let snapshot = record.snapshot.ok_or(Cancelled)?;
    let progress = Progress { work: Some(snapshot.looks), ..Progress::of(snapshot.number, record.count) };
    let told = Told { progress, state: State::after(lines_of(snapshot.step)), ..Told::default() };
    let mut telling =
        Telling { teller, radius: teller.pair().to_work(call.question.radius), snapshot: &snapshot, told };
    match snapshot.step {
        Step::Start { kept } => telling.start(kept),
        Step::Corner { at, side, from, is_kept } => telling.corner(side, from, at, is_kept),
        Step::Gap { from, to, passage } => telling.gap(from, to, passage),
        Step::Stall { from, at } => telling.stall(from, at),
        Step::DeadEnd { side, at } => telling.dead_end(side, at),
        _ => telling.end(call, replay),
    }
    telling.stairs();
    Ok(telling.told)
}

struct Telling<'a> {
    teller: Teller<'a>,
    radius: Working,
    snapshot: &'a Snapshot,
    told: Told,
}

/// The leg that crosses the lines of `side`, and the way in which a corner on one of them moves.
fn leg_and_way(side: Side) -> [&'static str; 2] {
    if side == Side::Q { ["upright", "further right"] } else { ["level", "lower down"] }
}

impl Telling<'_> {
    fn look_at(&mut self, links: [Link; 2]) {
        self.told.focus = Some(Focus::on(links, self.radius));
    }

    fn start(&mut self, kept: usize) {
        let rest = match kept {
            0 => "At first that is the left border and the top. Where one of its legs crosses a vertex's line at a blocked point, a new corner pushes it on. If none is blocked, it is a path.".into(),
            _ => format!("A corner for a longer leash binds this one too, so this call starts from {} of an earlier call, and moves each on until it is free.", counted(kept, "corner", "corners")),
        };
        self.told.words = format!("Every path stays right of and below a staircase. {rest}");
    }

    /// The vertex of `side` at `link`, with its ball.
    fn ball(&mut self, side: Side, link: Link) {
        let (drawing, notes) = (self.teller.originals(), &mut self.told.on_curves);
        drawing.draw_ball(Role::Reach, drawing.place(side, link.on(side)), self.radius, &mut notes.sketch);
        notes.sketch.mark(Role::of(side), Symbol::Walker, drawing.place(side, link.on(side)));
        notes.explain(Key::new(Role::Reach, "ball"));
    }

    /// The line of the vertex of `side` is blocked from `at` to `until`.
    fn blocked(&mut self, side: Side, at: Link, until: Link) {
        let Told { on_curves, in_free_space, .. } = &mut self.told;
        on_curves.mark(
            Role::No,
            Symbol::Shut,
            self.teller.originals().place(side.other(), at.on(side.other())),
            "blocked",
        );
        in_free_space.mark(Role::No, Symbol::Shut, at.point(), "blocked");
        if let Some(leg) = self.snapshot.leg {
            in_free_space.line(Role::Timeout, leg.map(Link::point), "leg");
        }
        in_free_space.sketch.line(Role::Cut, [at.point(), until.point()]);
    }

    fn corner(&mut self, side: Side, from: Link, at: Link, is_kept: bool) {
        let teller = self.teller;
        let ([leg, way], vertex) = (leg_and_way(side), teller.walker(side, at));
        let [old, new] = [from, at].map(|link| teller.walker(side.other(), link));
        self.told.words = match (is_kept, from == at) {
            (true, true) => {
                format!("An earlier call's corner on the line of {vertex} is still free at {new}, and stays.")
            }
            (true, false) => format!(
                "An earlier call's corner on the line of {vertex} is now blocked: {old} is outside its ball. It moves {way}, to the nearest free point, {new}."
            ),
            (false, _) => format!(
                "The {leg} leg crosses the line of {vertex} at a blocked point: {old} is outside its ball. Every path crosses that line {way}, so a corner goes at the nearest free point, {new}."
            ),
        };
        self.told.state.set(if is_kept { Line::MoveKept } else { Line::Push }, teller.place(at));
        self.told.in_free_space.explain(Key::mark(Role::Leash, Symbol::Walker, "corner"));
        self.ball(side, at);
        if from != at {
            self.blocked(side, from, at);
        }
        self.told.in_free_space.mark(Role::Leash, Symbol::Walker, at.point(), "corner");
        teller.originals().draw_leash(at, &mut self.told.on_curves.sketch);
        self.told.on_curves.explain(Key::new(Role::Leash, "corner"));
        self.look_at([at, from]);
    }

    /// Where the line of the vertex of `side` at `link` meets the border that a corner on it moves towards.
    fn border(&self, side: Side, link: Link) -> Link {
        let end = if side == Side::Q { self.teller.pair().p().edge_count() } else { 0 };
        Link::with(side, link.on(side), Position::at(end))
    }

    fn dead_end(&mut self, side: Side, at: Link) {
        let ([_, way], vertex, other) =
            (leg_and_way(side), self.teller.walker(side, at), self.teller.walker(side.other(), at));
        let rest = if side == Side::Q { "from there on" } else { "up to there" };
        self.told.words = format!(
            "The line of {vertex} is blocked at {other}, and everywhere {way}: no point of {} {rest} is in its ball. Every path would have to cross it there, so there is none.",
            side.other()
        );
        self.told.state.set(Line::DeadEnd, vertex);
        self.ball(side, at);
        self.blocked(side, at, self.border(side, at));
        self.look_at([at; 2]);
    }

    /// The leashes of the latest walk or glide.
    fn rungs(&mut self, name: &str) {
        let (came_by, drawing) = (&self.snapshot.came_by, self.teller.originals());
        for &link in came_by.iter().step_by(came_by.len() / RUNGS + 1) {
            self.told.on_curves.line(Role::Rungs, drawing.ends_of(link), name);
        }
    }

    fn ends(&mut self, links: [Link; 2], name: &str) {
        for link in links {
            self.teller.originals().draw_leash(link, &mut self.told.on_curves.sketch);
            self.told.in_free_space.mark(Role::Leash, Symbol::Walker, link.point(), name);
        }
        self.look_at([links[1], links[0]]);
    }

    fn gap(&mut self, from: Link, to: Link, passage: Passage) {
        let passed = Side::BOTH.map(|side| to.on(side).vertex - from.on(side).vertex).iter().sum::<usize>();
        let how = match passage {
            Passage::Legs => "both legs cross every line at a free point".into(),
            Passage::Glide => "one leg is free, and a walker glides along one edge past the lines of the other".into(),
            Passage::Walk => format!(
                "a leg is blocked, but a greedy walk gets past {} in {}",
                counted(passed, "vertex", "vertices"),
                counted(self.snapshot.came_by.len(), "stride", "strides")
            ),
        };
        if passage != Passage::Legs {
            self.rungs(if passage == Passage::Walk { "walk" } else { "glide" });
        }
        let [first, second] = [from, to].map(|link| self.teller.place(link));
        self.told.words = format!("From the corner {first} to the next, {second}, {how}. So the path gets that far.");
        self.told.state.set(self.told.state.current[0], counted(passed, "vertex", "vertices"));
        self.ends([from, to], "corners");
    }

    fn stall(&mut self, from: Link, at: Link) {
        let [first, second] = [from, at].map(|link| self.teller.place(link));
        self.told.words = format!(
            "A leg is blocked, so a greedy walk tries to get past from the corner {first}. It is stuck at {second}, and a corner is needed after all."
        );
        self.told.state.set(Line::Walk, "stuck");
        self.rungs("walk");
        self.told.trail.line(Role::Timeout, [from].iter().chain(&self.snapshot.came_by).map(|link| link.point()));
        self.told.in_free_space.explain(Key::new(Role::Timeout, "walk"));
        self.ends([from, at], "its ends");
        self.look_at([at; 2]);
    }

    fn end(&mut self, call: &Call, replay: &Replay) {
        let (snapshot, looks) = (self.snapshot, counted(call.cells, "look", "looks"));
        self.told.progress.work = Some(call.cells);
        self.told.state.set(Line::End, call.verdict.to_string());
        self.told.words = match call.verdict {
            Verdict::Yes => {
                let (side, vertex) = replay.last_obstacle();
                let tight =
                    snapshot.path.iter().find(|link| link.on(side).vertex >= vertex).copied().unwrap_or_default();
                self.teller.originals().draw_leash(tight, &mut self.told.on_curves.sketch);
                self.told.in_free_space.mark(Role::Leash, Symbol::Walker, tight.point(), "past the last obstacle");
                self.look_at([tight; 2]);
                format!(
                    "Yes. The ways from each corner to the next join to one path, from the start to the goal. That took {looks}, and no sweep."
                )
            }
            Verdict::No => self.wall(call),
            Verdict::Timeout => {
                format!("Timeout. The budget of {looks} has run out, and the paper's decider has a turn.")
            }
        };
    }

    fn wall(&mut self, call: &Call) -> String {
        let snapshot = self.snapshot;
        let Told { trail, in_free_space, .. } = &mut self.told;
        for run in snapshot.wall.iter().flat_map(|wall| wall.runs()) {
            trail.line(Role::Cut, run.iter().map(|link| link.point()));
        }
        in_free_space.explain(Key::new(Role::Cut, "wall"));
        let dead_end = if let Some(Step::DeadEnd { side, at }) = snapshot.dead_end { Some((side, at)) } else { None };
        if let Some((side, at)) = dead_end {
            self.told.trail.line(Role::Cut, [at, self.border(side, at)].map(Link::point));
        }
        let obstacle = call.climbed.and_then(|climbed| climbed.obstacle);
        let place = match obstacle {
            Some(Obstacle::Place(place)) => Some((place.side, place.links()[0])),
            _ => dead_end,
        };
        if let Some((side, at)) = place {
            self.ball(side, at);
            self.blocked(side, at, at);
            self.look_at([at; 2]);
        }
        let why = obstacle.map(|own| format!(": {}", words::stuck(self.teller.comparison, own))).unwrap_or_default();
        let bound = self.teller.lengths.at_least(call.proved);
        format!(
            "No. The blocked stretches form a wall that every path must cross. A closer look gives d ≥ {bound}{why}."
        )
    }

    /// The staircase itself, the path so far, and the chords of this step.
    fn stairs(&mut self) {
        let (Snapshot { corners, path, chords, step, .. }, drawing) = (self.snapshot, self.teller.originals());
        let Told { trail, on_curves, in_free_space, state, .. } = &mut self.told;
        state.argument = counted(corners.len().saturating_sub(2), "corner", "corners");
        if *step != (Step::End { verdict: Verdict::Yes }) {
            let stair = |ends: &[Corner]| [ends[0].at.point(), Link { p: ends[0].at.p, q: ends[1].at.q }.point()];
            let legs = corners.windows(2).flat_map(stair).chain(corners.last().map(|goal| goal.at.point()));
            trail.strokes.insert(0, Stroke::new(Role::Accent, legs));
            in_free_space.legend.insert(0, Key::new(Role::Accent, "staircase"));
        }
        if !path.is_empty() {
            trail.line(Role::Path, path.iter().map(|link| link.point()));
            in_free_space.explain(Key::new(Role::Path, "path"));
        }
        for corner in corners.iter().take(corners.len().saturating_sub(1)).skip(1) {
            let symbol = if corner.is_kept { Symbol::Peak } else { Symbol::Vertex };
            trail.mark(Role::Accent, symbol, corner.at.point());
            if corner.is_kept {
                in_free_space.explain(Key::mark(Role::Accent, symbol, "kept corner"));
            }
        }
        for chord in chords.iter().rev().take(200) {
            on_curves.line(
                Role::Text,
                chord.vertices.map(|vertex| drawing.place(chord.side, Position::at(vertex))),
                "chord",
            );
        }
        let skipped: usize = chords.iter().map(|chord| chord.vertices[0].abs_diff(chord.vertices[1])).sum();
        if skipped > 0 {
            state.set(Line::Scan, format!("{} edges by {}", count(skipped), counted(chords.len(), "chord", "chords")));
        }
    }
}
