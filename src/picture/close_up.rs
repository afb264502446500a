//! Where to look: a window on each picture around the place that decides a call.

use super::curves::Drawing;
use super::diagram_axes::point;
use super::{Aim, Focus, Following, Point, Projection, Size, Window};
use crate::geometry::segment::distance;
use crate::geometry::{Position, Side, Simplified, Working};

/// A close-up of the free space reaches along each curve until that is this many radii from the place,
const STRAY: f64 = 1.25;
/// or has been this many radii long, as a noisy curve may never get away.
const LENGTH: f64 = 6.0;
/// It has at least this many cells on each side of the place.
const LEAST_CELLS: usize = 2;
/// A close-up of the curves is this many radii wide, which holds the reach of the leash.
const WIDTH: f64 = 3.4;
/// A camera keeps still while the width that it should have on the curves is within this factor of its own,
const STILL_ON_THE_CURVES: f64 = 1.8;
/// and in the free space, where a small change of radius can matter more, within this one.
const STILL_IN_THE_FREE_SPACE: f64 = 4.0;

/// The place and the scale of a close-up.
pub(super) struct Target<'a> {
    pub drawing: &'a Drawing,
    pub focus: Focus,
    /// The windows that hold everything.
    pub all_curves: Window,
    pub all_free_space: Window,
}

impl Target<'_> {
    /// `old` if that still shows the place at about the right scale, and otherwise a new aim.
    pub(super) fn followed_from(&self, old: Aim, following: Following) -> Aim {
        let cells = self.drawing.curves.map(|curve| curve.curve.edge_count());
        if cells.p <= following.most_cells_whole.width && cells.q <= following.most_cells_whole.height {
            return Aim::default();
        }
        let (on_curves, in_free_space) = (self.on_curves(), self.in_free_space(following.most_cells));
        let places = self.focus.links.map(|link| point(&self.drawing.curves, link));
        let is_alike = |old: Window, new: Window, factor: f64| {
            (0..2).all(|k| (1.0 / factor..=factor).contains(&(old.span()[k] / new.span()[k])))
        };
        let curves_suit = match old.curves {
            Some(old) => is_alike(old, on_curves, STILL_ON_THE_CURVES) && self.ends().all(|end| old.contains(end)),
            None => !is_smaller(on_curves.scaled([1.3; 2], [0.5; 2]), self.all_curves),
        };
        let free_space_suits = old.free_space.is_some_and(|old| {
            // A place at the border of the diagram is at the border of any window.
            let has_room = |place| {
                let room = Window::around(place, old.span().map(|span| span / 6.0));
                (0..2).all(|k| {
                    old.min[k] <= room.min[k].max(0.0)
                        && room.max[k].min(self.all_free_space.max[k]) <= old.max[k] * (1.0 + 1e-12)
                })
            };
            is_alike(old, in_free_space, STILL_IN_THE_FREE_SPACE) && places.into_iter().all(has_room)
        });
        if curves_suit && free_space_suits {
            return old;
        }
        Aim {
            curves: Some(on_curves).filter(|&window| window.is_usable() && is_smaller(window, self.all_curves)),
            free_space: Some(in_free_space)
                .filter(|&window| window.is_usable() && is_smaller(window, self.all_free_space)),
        }
    }

    fn ends(&self) -> impl Iterator<Item = Point> {
        let sides = Side::BOTH.into_iter().filter(|&side| self.focus.only.is_none_or(|only| only == side));
        sides.flat_map(|side| self.focus.links.map(|link| self.drawing.place(side, link.on(side))))
    }

    fn on_curves(&self) -> Window {
        let around = Window::holding(self.ends());
        // At a radius of nothing, there is still an edge to look at.
        let least = self.all_curves.span()[1] * 1e-9;
        let mut span = around.span().map(|span| (1.5 * span).max(WIDTH * self.focus.scale.0).max(least));
        if self.drawing.projection == Projection::Index {
            span[0] = (2.0 * around.span()[0]).max(self.in_free_space(Size::new(200, 200)).span()[0]).max(8.0);
        }
        Window::around(around.centre(), span)
    }

    fn in_free_space(&self, most_cells: Size) -> Window {
        let around = Window::holding(self.focus.links.map(|link| point(&self.drawing.curves, link)));
        let span = [0, 1].map(|k| {
            let (side, most) = (Side::BOTH[k], [most_cells.width, most_cells.height][k]);
            let extent = extent(&self.drawing.curves[side], self.focus.links[0].on(side), self.focus.scale, most / 2);
            extent.max(1.0) + around.span()[k]
        });
        Window::around(around.centre(), span).inside(self.all_free_space)
    }
}

fn is_smaller(window: Window, all: Window) -> bool {
    (0..2).any(|k| window.span()[k] < 0.8 * all.span()[k])
}

/// How many original edges around `place` it takes for `curve` to get away from it both ways, in at most `most`
/// edges of its own each way.
fn extent(curve: &Simplified, place: Position, radius: Working, most: usize) -> f64 {
    let start = curve.curve.point_at(place);
    let reach = |vertices: &mut dyn Iterator<Item = usize>| {
        let (mut length, mut previous, mut last) = (0.0, &start[..], place.vertex);
        for (count, vertex) in (1..=most.max(LEAST_CELLS)).zip(vertices) {
            let point = curve.curve.vertex(vertex);
            length += distance(previous, point);
            previous = point;
            last = vertex;
            if count >= LEAST_CELLS && (distance(&start, point) > STRAY * radius.0 || length > LENGTH * radius.0) {
                break;
            }
        }
        curve.original(last) as f64
    };
    let from = reach(&mut (0..place.vertex + usize::from(place.along > 0.0)).rev());
    let to = reach(&mut (place.vertex + 1..curve.curve.vertex_count()));
    let middle = curve.to_original(place);
    // Near an end of the curve, the one side has to stand for both.
    (to - from).max(1.4 * (to - middle).max(middle - from))
}
