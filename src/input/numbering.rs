//! Between the curves that are measured and the vertex numbers of the files.
//!
//! A measured curve may have vertices added on the Earth, and be reversed, turned or cut. An *unwrapped* number runs on
//! past the end of a loop, or back past its start, where the file's own number begins again.

use super::Comparison;
use crate::geometry::{Alignment, Position, Side, rank_among};

impl Comparison {
    /// For a loop, how many edges one lap has in the file's terms, the one back to its start included.
    pub(crate) fn lap(&self, side: Side) -> Option<usize> {
        let curve = &self.choices[side].track.curve;
        self.variant().closed.then(|| curve.edge_count() + usize::from(!curve.is_closed())).filter(|&edges| edges > 0)
    }

    /// The parameter on the track of a parameter on the whole curve of `alignment`, unwrapped.
    fn on_track(&self, side: Side, alignment: Option<&Alignment>, on_whole: Position) -> f64 {
        let mut position = alignment.map_or(on_whole, |alignment| alignment.forwards(side, on_whole));
        let Some(anchors) = self.anchors.as_ref().map(|anchors| &anchors[side]) else { return position.parameter() };
        let laps = if self.lap(side).is_some() { position.vertex / anchors[anchors.len() - 1].max(1) } else { 0 };
        position.vertex -= laps * anchors[anchors.len() - 1];
        rank_among(anchors, position.parameter()) + (laps * (anchors.len() - 1)) as f64
    }

    fn unwrapped_on_track(&self, side: Side, parameter: f64) -> f64 {
        let (alignment, position) = (self.alignment(), Position::from_parameter(parameter));
        self.on_track(side, alignment, alignment.map_or(position, |alignment| alignment.on_whole(side, position)))
    }

    /// Within the first lap.
    fn wrapped(&self, side: Side, parameter: f64) -> f64 {
        let last = self.choices[side].track.curve.edge_count() as f64;
        match self.lap(side) {
            Some(lap) if !(0.0..=last).contains(&parameter) => parameter.rem_euclid(lap as f64),
            _ => parameter.max(0.0),
        }
    }

    /// The parameter on the curve as read of a parameter on the pair. On the edge that closes a loop, it is past the last
    /// vertex.
    pub(crate) fn read_parameter(&self, side: Side, parameter: f64) -> f64 {
        self.wrapped(side, self.unwrapped_on_track(side, parameter))
    }

    /// The vertex number in the user's file, from 1 and with a fraction along an edge, of a parameter on the pair.
    pub(crate) fn file_vertex(&self, side: Side, parameter: f64) -> f64 {
        1.0 + self.wrapped(side, self.unwrapped_vertex(side, parameter) - 1.0)
    }

    pub(crate) fn unwrapped_vertex(&self, side: Side, parameter: f64) -> f64 {
        1.0 + self.in_file_order(side, self.unwrapped_on_track(side, parameter))
    }

    /// The file's vertex numbers at the two ends of the stretch of `alignment`, which is one for this comparison's variant.
    pub(crate) fn ends_of(&self, alignment: &Alignment) -> Option<[f64; 2]> {
        let stretch = alignment.stretch?;
        let number = |end| self.in_file_order(stretch.side, self.on_track(stretch.side, Some(alignment), end));
        let within_a_lap = |number: f64| self.lap(stretch.side).map_or(number, |lap| number.rem_euclid(lap as f64));
        Some([stretch.from, stretch.to].map(|end| 1.0 + within_a_lap(number(end))))
    }

    /// The inverse of [`Self::unwrapped_vertex`].
    pub(crate) fn parameter_of(&self, side: Side, number: f64) -> f64 {
        let mut position = Position::from_parameter(self.in_file_order(side, number - 1.0));
        if let Some(anchors) = self.anchors.as_ref().map(|anchors| &anchors[side]) {
            let last = anchors.len() - 1;
            let laps = if self.lap(side).is_some() { position.vertex / last.max(1) } else { 0 };
            let [from, to] = [0, 1].map(|next| anchors[(position.vertex - laps * last + next).min(last)] as f64);
            position = Position::from_parameter(from + position.along * (to - from) + (laps * anchors[last]) as f64);
        }
        let aligned = self
            .alignment()
            .map_or(position, |alignment| alignment.on_stretch(side, alignment.forwards(side, position)));
        aligned.at_most(self.pair.work()[side].edge_count()).parameter()
    }

    fn in_file_order(&self, side: Side, parameter: f64) -> f64 {
        let choice = &self.choices[side];
        if choice.is_reversed { choice.track.curve.edge_count() as f64 - parameter } else { parameter }
    }

    /// The index in the pair of the track's vertex `index`, where nothing is aligned.
    pub(crate) fn anchor(&self, side: Side, index: usize) -> usize {
        self.anchors.as_ref().map_or(index, |anchors| anchors[side][index])
    }
}
