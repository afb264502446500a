//! What a whole sweep comes to: a path or a cut, and the gate that decides between them.

use std::sync::Arc;

use super::{Point, Role, Size, Stroke, Thinner, Window};
use crate::cancel::{Cancel, Cancelled};
use crate::freespace::{Cell, Cut, Link, Matching, RewindableSweep};
use crate::geometry::{Both, Curve, Pair, Position, Side, Simplified, Working};
use crate::search::{Bottleneck, BottleneckKind, Measurement, slack_matching};

/// How many gates are tried on the way back to the reachable cells. Any of them is shut.
const MOST_GATES: usize = 12;

/// A narrow place in the free space, on the curves that were swept.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Gate {
    /// The same link twice, unless two vertices are out of order.
    pub links: [Link; 2],
    /// The walker around which the reach of the leash shows why: a vertex, or the one that waits.
    pub holder: Side,
    /// The radius at which it opens.
    pub leash: Working,
}

#[derive(Clone, Debug)]
pub(crate) enum Evidence {
    /// A walk, and the place of its longest leash.
    Path { matching: Arc<Matching>, gate: Gate },
    /// A cut, and the gate at which a best walk is first held up.
    Cut { cut: Arc<Cut>, gate: Gate },
}

impl Link {
    /// The parameters on the two curves.
    pub(crate) fn point(self) -> Point {
        [self.p.parameter(), self.q.parameter()]
    }

    pub(crate) fn from_point([across, up]: Point) -> Self {
        Self { p: Position::from_parameter(across), q: Position::from_parameter(up) }
    }
}

impl Gate {
    pub(crate) fn at(link: Link, curves: &Both<Curve>) -> Self {
        Self { links: [link; 2], holder: Side::P, leash: link.length(curves) }
    }

    /// The place that decides the distance of the working `curves`, and a leash that just gets through.
    fn tightest(curves: &Both<Curve>, cancel: &Cancel) -> Result<(Self, Working), Cancelled> {
        let pair = paired(curves);
        let measurement = Measurement::exact(&pair, cancel)?;
        let place = measurement.bottleneck().unwrap_or_else(|| Bottleneck::of_ends(&pair));
        let holder = if place.kind == BottleneckKind::OutOfOrder { place.side.other() } else { place.side };
        let gate = Self { links: place.links(), holder, leash: Working(place.leash) };
        Ok((gate, Working(pair.just_above(measurement.distance()))))
    }
}

/// The given lengths of this pair are the working lengths of the pair that `curves` came from.
fn paired(curves: &Both<Curve>) -> Pair {
    Pair::new(curves.p.clone(), curves.q.clone()).expect("the curves came from one pair")
}

/// The best way to walk two curves, which is the same at every radius.
#[derive(Debug)]
pub(super) struct BestWalk {
    curves: Both<Curve>,
    pub gate: Gate,
    enough: Working,
    matching: Option<Arc<Matching>>,
}

impl BestWalk {
    pub(super) fn of(curves: Both<Curve>, cancel: &Cancel) -> Result<Self, Cancelled> {
        let (gate, enough) = Gate::tightest(&curves, cancel)?;
        Ok(Self { curves, gate, enough, matching: None })
    }

    pub(super) fn matching(&mut self, cancel: &Cancel) -> Result<Option<Arc<Matching>>, Cancelled> {
        if self.matching.is_none() {
            self.matching = slack_matching(&paired(&self.curves), self.enough.0, cancel)?.map(Arc::new);
        }
        Ok(self.matching.clone())
    }

    /// The gate that is shut in `sweep`, which reached no column or row past those of `last`.
    ///
    /// If a free point of the best walk is not reachable, the curves up to it have a distance above the radius, and
    /// their own tightest gate is shut. This starts with a point beyond all that was reached, and goes back along
    /// the walk until the gate borders on a reached cell.
    pub(super) fn shut_gate(
        &mut self,
        sweep: &mut RewindableSweep,
        last: Option<Cell>,
        cancel: &Cancel,
    ) -> Result<Gate, Cancelled> {
        let Some(last) = last else { return Ok(Gate::at(Link::default(), &self.curves)) };
        let radius = sweep.radius();
        let is_beyond = |link: &Link| link.p.vertex > last.column && link.q.vertex > last.row;
        let mut gate = self.gate;
        for _ in 0..MOST_GATES {
            if borders_on_a_reached_cell(sweep, gate.links[0], cancel)? {
                break;
            }
            let Some(matching) = self.matching(cancel)? else { break };
            let earlier = matching.links().partition_point(|link| {
                link.p < gate.links[0].p && link.q <= gate.links[0].q
                    || link.q < gate.links[0].q && link.p <= gate.links[0].p
            });
            let mut free = matching.links()[..earlier].iter().filter(|link| link.length(&self.curves) <= radius);
            let Some(&end) = free.clone().find(|link| is_beyond(link)).or(free.next_back()) else { break };
            if borders_on_a_reached_cell(sweep, end, cancel)? {
                break;
            }
            gate = self.tightest_up_to(end, cancel)?;
        }
        Ok(gate)
    }

    fn tightest_up_to(&self, end: Link, cancel: &Cancel) -> Result<Gate, Cancelled> {
        let (gate, _) =
            Gate::tightest(&Both::from_fn(|side| self.curves[side].between(Position::at(0), end.on(side))), cancel)?;
        // The last edge of each part is only a share of an edge.
        let on_whole = |at: Position, end: Position| match at.vertex.cmp(&end.vertex) {
            std::cmp::Ordering::Less => at,
            std::cmp::Ordering::Equal => Position::on(at.vertex, at.along * end.along),
            std::cmp::Ordering::Greater => end,
        };
        Ok(Gate {
            links: gate.links.map(|link| Link { p: on_whole(link.p, end.p), q: on_whole(link.q, end.q) }),
            ..gate
        })
    }
}

fn borders_on_a_reached_cell(sweep: &mut RewindableSweep, link: Link, cancel: &Cancel) -> Result<bool, Cancelled> {
    let edges =
        |at: Position, count: usize| at.vertex.saturating_sub(usize::from(at.along == 0.0))..=at.vertex.min(count - 1);
    for row in edges(link.q, sweep.grid().rows()) {
        for column in edges(link.p, sweep.grid().columns()) {
            let visit = sweep.visit(Cell { column, row }, cancel)?;
            if visit.left.or(visit.bottom).is_some() {
                return Ok(true);
            }
        }
    }
    Ok(false)
}

impl Evidence {
    pub(crate) fn gate(&self) -> &Gate {
        match self {
            Self::Path { gate, .. } | Self::Cut { gate, .. } => gate,
        }
    }

    /// The path or the cut. A cut's jumps cross nothing, and are left out.
    pub(super) fn lines(&self, curves: &Both<Simplified>, window: Window, pixels: Size) -> Vec<Stroke> {
        let mut thinner = Thinner::new(window, pixels);
        let point = |link: &Link| super::diagram_axes::point(curves, *link);
        match self {
            Self::Path { matching, .. } => thinner.line(Role::Path, matching.links().iter().map(point)),
            Self::Cut { cut, .. } => {
                for run in cut.runs() {
                    thinner.line(Role::Cut, run.iter().map(point));
                }
            }
        }
        thinner.strokes
    }
}
