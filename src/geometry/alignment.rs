//! How a variant of the distance comes down to an ordinary pair, and the way back to the curves as they were given.

use super::{Both, Curve, Motion, Pair, Position, Side, Variant, VariantError};

/// The stretch of one curve that is walked.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Stretch {
    pub side: Side,
    pub from: Position,
    pub to: Position,
}

/// The choices that make an ordinary pair of a [`Variant`]: the scale, the direction, and the start or the stretch.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Alignment {
    // They are applied in this order.
    pub(crate) divisors: Option<Vec<f64>>,
    /// Both curves get the edge back to their start, and Q is taken twice.
    pub(crate) closed: bool,
    pub(crate) reversed: Option<Side>,
    pub(crate) stretch: Option<Stretch>,
    pub(crate) motion: Motion,
    /// How many edges each curve has once it is closed: those of one lap.
    edges: Both<usize>,
}

impl Alignment {
    /// With no stretch chosen yet.
    pub(crate) fn new(pair: &Pair, variant: &Variant, reversed: Option<Side>) -> Result<Self, VariantError> {
        let (divisors, closed) = (variant.divisors([pair.p(), pair.q()])?, variant.closed);
        let edges = pair.given().map(|curve| curve.edge_count() + usize::from(closed && !curve.is_closed()));
        Ok(Self { divisors, closed, reversed, stretch: None, motion: variant.motion(), edges })
    }

    pub(crate) fn with_stretch(&self, stretch: Option<Stretch>) -> Self {
        Self { stretch, ..self.clone() }
    }

    /// The curve that is walked backwards, if one is.
    pub fn reversed(&self) -> Option<Side> {
        self.reversed
    }

    /// What each axis is divided by, if they are.
    pub fn divisors(&self) -> Option<&[f64]> {
        self.divisors.as_deref()
    }

    /// For loops, where on Q as it was given its walker starts. That may be on the edge back to its start.
    pub fn start(&self) -> Option<Position> {
        self.stretch.filter(|_| self.closed).map(|stretch| self.as_given(stretch.side, stretch.from))
    }

    /// For a part, where on its curve as it was given the walker starts and ends.
    pub fn stretch(&self) -> Option<[Position; 2]> {
        self.stretch
            .filter(|_| !self.closed)
            .map(|Stretch { side, from, to }| [from, to].map(|end| self.as_given(side, end)))
    }

    /// A position on a curve of the aligned pair, as one on the curve as it was given.
    pub fn original(&self, side: Side, position: Position) -> Position {
        self.as_given(side, self.on_whole(side, position))
    }

    fn as_given(&self, side: Side, on_whole: Position) -> Position {
        let Position { vertex, along } = self.forwards(side, on_whole);
        let laps_wrap = self.closed && side == Side::Q;
        Position { vertex: if laps_wrap { vertex % self.edges.q.max(1) } else { vertex }, along }
    }

    /// How many edges the curve has before a stretch is cut from it.
    pub(crate) fn whole_edges(&self, side: Side) -> usize {
        self.edges[side] * if self.closed && side == Side::Q { 2 } else { 1 }
    }

    pub(crate) fn lap_edges(&self, side: Side) -> usize {
        self.edges[side]
    }

    /// A position on the whole curve, counted from its other end if it is reversed. This is its own inverse.
    pub(crate) fn forwards(&self, side: Side, position: Position) -> Position {
        let (last, position) = (self.whole_edges(side), position.at_most(self.whole_edges(side)));
        match position {
            _ if self.reversed != Some(side) => position,
            Position { vertex, along: 0.0 } => Position::at(last - vertex),
            Position { vertex, along } => Position::on(last - vertex - 1, 1.0 - along),
        }
    }

    /// A position on the stretch, as one on the whole curve. Its first and last edges are only shares of edges.
    pub(crate) fn on_whole(&self, side: Side, position: Position) -> Position {
        let Some(Stretch { from, to, .. }) = self.stretch.filter(|stretch| stretch.side == side) else {
            return position;
        };
        let vertex = from.vertex.saturating_add(position.vertex);
        let [first, last] = shares_of(vertex, from, to);
        let on_whole = Position::on(vertex, first + position.along * (last - first));
        if on_whole < to { on_whole } else { to }
    }

    /// The inverse of [`Self::on_whole`]. What lies outside the stretch goes to its ends.
    pub(crate) fn on_stretch(&self, side: Side, position: Position) -> Position {
        let Some(Stretch { from, to, .. }) = self.stretch.filter(|stretch| stretch.side == side) else {
            return position;
        };
        let Position { vertex, along } = if position < from {
            from
        } else if position > to {
            to
        } else {
            position
        };
        let [first, last] = shares_of(vertex, from, to);
        Position::on(vertex - from.vertex, if last > first { (along - first) / (last - first) } else { 0.0 })
    }

    /// `pair` scaled, closed and reversed, with no stretch cut from it.
    pub(crate) fn whole(&self, pair: &Pair) -> Result<Pair, VariantError> {
        let curves = Both::try_from_fn(|side| {
            let given = &pair.given()[side];
            let mut curve = if self.closed { given.closed() } else { given.clone() };
            if curve.edge_count() != self.edges[side] {
                return Err(VariantError::OffTheCurves);
            } else if let Some(divisors) = &self.divisors {
                curve = curve.divided(divisors).ok_or(VariantError::OffTheCurves)?;
            }
            curve = if self.reversed == Some(side) { curve.reversed() } else { curve };
            Ok(if self.closed && side == Side::Q { curve.twice() } else { curve })
        })?;
        Ok(Pair::new(curves.p, curves.q).expect("the dimensions are unchanged"))
    }

    /// The ordinary pair, from what [`Self::whole`] gave.
    pub(crate) fn cut(&self, whole: &Pair) -> Pair {
        self.stretch.map_or_else(|| whole.clone(), |stretch| stretch.cut(whole))
    }

    /// Whether `variant` allows its stretch: one lap of a loop or a stretch of the part, on vertices if the walkers hop.
    pub(crate) fn fits(&self, variant: &Variant) -> bool {
        let Some(Stretch { side, from, to }) = self.stretch else { return variant.side_to_cut().is_none() };
        let is_sound = |end: Position| (0.0..1.0).contains(&end.along) && (end.along == 0.0 || !variant.discrete);
        variant.side_to_cut() == Some(side)
            && is_sound(from)
            && is_sound(to)
            && from <= to
            && to <= Position::at(self.whole_edges(side))
            && (!self.closed || to == Position { vertex: from.vertex + self.edges.q, ..from })
    }
}

impl Stretch {
    pub(crate) fn cut(self, whole: &Pair) -> Pair {
        let mut curves = whole.given().clone();
        curves[self.side] = curves[self.side].between(self.from, self.to);
        Pair::new(curves.p, curves.q).expect("the dimensions are unchanged")
    }
}

/// The part of the edge after `vertex` that lies between two positions.
fn shares_of(vertex: usize, from: Position, to: Position) -> [f64; 2] {
    [if vertex == from.vertex { from.along } else { 0.0 }, if vertex == to.vertex { to.along } else { 1.0 }]
}

impl Curve {
    pub(crate) fn is_closed(&self) -> bool {
        self.vertex(0) == self.last()
    }

    /// With the edge back to its start, unless it ends there.
    pub(crate) fn closed(&self) -> Self {
        if self.is_closed() {
            self.clone()
        } else {
            self.with_coordinates([self.coordinates(), self.vertex(0)].concat())
        }
    }

    /// Two laps of a closed curve.
    fn twice(&self) -> Self {
        self.with_coordinates([self.coordinates(), &self.coordinates()[self.dimension()..]].concat())
    }

    /// `None` unless there is a divisor for each axis, and the coordinates stay in range.
    pub(crate) fn divided(&self, divisors: &[f64]) -> Option<Self> {
        let coordinates = self.coordinates().iter().zip(divisors.iter().cycle()).map(|(x, divisor)| x / divisor);
        Self::from_flat(self.dimension(), coordinates.collect()).ok().filter(|_| divisors.len() == self.dimension())
    }

    /// The curve from one position to a later one.
    pub(crate) fn between(&self, from: Position, to: Position) -> Self {
        let mut coordinates = self.point_at(from);
        coordinates
            .extend(&self.coordinates()[(from.vertex + 1) * self.dimension()..(to.vertex + 1) * self.dimension()]);
        if to.along > 0.0 && to > from {
            coordinates.extend(self.point_at(to));
        }
        self.with_coordinates(coordinates)
    }
}
