//! A picture as pixels of roles, row 0 at the top.

use super::{Point, Role, Size, Stroke, Window};
use crate::cancel::{Cancel, Cancelled};

#[derive(Clone, Debug)]
pub(crate) struct Raster {
    pub window: Window,
    pub size: Size,
    pixels: Vec<Role>,
}

/// Pixels of one role, side by side in a row.
pub(crate) struct Run {
    pub role: Role,
    /// What they cover of the picture.
    pub shares: Window,
}

impl Raster {
    pub(crate) fn new(window: Window, size: Size) -> Self {
        Self { window, size, pixels: vec![Role::Background; size.width * size.height] }
    }

    pub(crate) fn row(&self, y: usize) -> &[Role] {
        &self.pixels[y * self.size.width..][..self.size.width]
    }

    pub(crate) fn row_mut(&mut self, y: usize) -> &mut [Role] {
        &mut self.pixels[y * self.size.width..][..self.size.width]
    }

    /// All but the background.
    pub(crate) fn runs(&self) -> impl Iterator<Item = Run> + '_ {
        let [width, height] = self.size.as_point();
        let corner = move |x: usize, y: usize| [x as f64 / width, 1.0 - y as f64 / height];
        let of_row = move |y: usize| {
            self.row(y).chunk_by(|a, b| a == b).scan(0, move |x, same| {
                *x += same.len();
                Some(Run { role: same[0], shares: Window { min: corner(*x - same.len(), y + 1), max: corner(*x, y) } })
            })
        };
        (0..self.size.height).flat_map(of_row).filter(|run| run.role != Role::Background)
    }

    /// Where `point` falls, in pixels from the top left.
    #[inline]
    pub(crate) fn place(&self, point: Point) -> Point {
        let ([across, up], [width, height]) = (self.window.shares(point), self.size.as_point());
        [across * width, (1.0 - up) * height]
    }

    /// The pixel that holds `point`, or the nearest one.
    #[inline]
    pub(crate) fn pixel(&self, point: Point) -> [usize; 2] {
        let [x, y] = self.place(point);
        [(x as usize).min(self.size.width - 1), (y as usize).min(self.size.height - 1)]
    }

    /// The point at the centre of a pixel.
    pub(crate) fn centre(&self, x: usize, y: usize) -> Point {
        let [width, height] = self.size.as_point();
        self.window.at([(x as f64 + 0.5) / width, 1.0 - (y as f64 + 0.5) / height])
    }

    /// Fills every pixel that the box between two corners touches.
    pub(crate) fn fill(&mut self, lower_left: Point, upper_right: Point, role: Role) {
        let ([left, bottom], [right, top]) = (self.pixel(lower_left), self.pixel(upper_right));
        for y in top..=bottom {
            self.row_mut(y)[left..=right.max(left)].fill(role);
        }
    }

    /// The columns and the rows in which no pixel has `role`.
    pub(super) fn lines_without(&self, role: Role) -> [Vec<usize>; 2] {
        let mut has_it = vec![false; self.size.width];
        for row in self.pixels.chunks_exact(self.size.width) {
            has_it.iter_mut().zip(row).for_each(|(has_it, &own)| *has_it |= own == role);
        }
        [
            (0..self.size.width).filter(|&x| !has_it[x]).collect(),
            (0..self.size.height).filter(|&y| !self.row(y).contains(&role)).collect(),
        ]
    }

    /// The centre of the pixel nearest to `point` whose role is `least` or later.
    pub(crate) fn nearest(&self, point: Point, least: Role) -> Option<Point> {
        let [from_x, from_y] = self.pixel(point);
        let pixels = (0..self.size.height).flat_map(|y| (0..self.size.width).map(move |x| [x, y]));
        let [x, y] = pixels
            .filter(|&[x, y]| self.row(y)[x] >= least)
            .min_by_key(|[x, y]| x.abs_diff(from_x).pow(2) + y.abs_diff(from_y).pow(2))?;
        Some(self.centre(x, y))
    }

    /// The share of the pixels whose role passes `test`.
    pub(crate) fn share_of(&self, test: impl Fn(Role) -> bool) -> f64 {
        self.pixels.iter().filter(|&&role| test(role)).count() as f64 / self.pixels.len() as f64
    }

    /// The same picture in fewer pixels. Each takes the commonest of the roles that it covers, background aside, so
    /// that a thin band stays.
    pub(crate) fn reduced(&self, size: Size) -> Self {
        let mut small = Self::new(self.window, size);
        let covered = |index: usize, few: usize, many: usize| {
            index * many / few..((index + 1) * many / few).max(index * many / few + 1)
        };
        for y in 0..size.height {
            for x in 0..size.width {
                let columns = covered(x, size.width, self.size.width);
                let roles = covered(y, size.height, self.size.height).flat_map(|y| &self.row(y)[columns.clone()]);
                // The vote of Boyer and Moore, which finds a majority if there is one.
                let (mut leader, mut lead) = (Role::Background, 0);
                for &role in roles.filter(|&&role| role != Role::Background) {
                    if lead == 0 {
                        leader = role;
                    }
                    lead += if role == leader { 1 } else { -1 };
                }
                small.row_mut(y)[x] = leader;
            }
        }
        small
    }

    pub(crate) fn draw(&mut self, stroke: &Stroke, cancel: &Cancel) -> Result<(), Cancelled> {
        for [a, b] in stroke.segments() {
            cancel.check()?;
            let Some(ends) = self.window.clip(a, b) else { continue };
            let [[x0, y0], [x1, y1]] = ends.map(|end| self.pixel(end));
            let steps = x0.abs_diff(x1).max(y0.abs_diff(y1));
            let between = |from: usize, to: usize, step: usize| {
                (from * (steps - step) + to * step + steps / 2).checked_div(steps).unwrap_or(from)
            };
            for step in 0..=steps {
                let (x, y) = (between(x0, x1, step), between(y0, y1, step));
                let pixel = &mut self.pixels[y * self.size.width + x];
                // Where the two curves run together they share the pixels, so that neither is hidden.
                if !matches!((*pixel, stroke.role), (Role::P, Role::Q) | (Role::Q, Role::P))
                    || (x + y) % 2 == usize::from(stroke.role == Role::P)
                {
                    *pixel = stroke.role;
                }
            }
        }
        Ok(())
    }

    /// The same picture with its two axes exchanged.
    pub(super) fn transposed(&self) -> Self {
        let (Window { min, max }, Size { width, height }) = (self.window, self.size);
        let mut turned = Self::new(Window { min: [min[1], min[0]], max: [max[1], max[0]] }, Size::new(height, width));
        for y in 0..width {
            for (x, pixel) in turned.row_mut(y).iter_mut().enumerate() {
                *pixel = self.row(height - 1 - x)[width - 1 - y];
            }
        }
        turned
    }

    /// Lays a picture of the same size on top, where it has anything but background.
    pub(crate) fn cover(&mut self, top: &Self) {
        self.pixels
            .iter_mut()
            .zip(&top.pixels)
            .filter(|(_, top)| **top != Role::Background)
            .for_each(|(pixel, top)| *pixel = *top);
    }

    /// Draws strokes that are too few to be worth cancelling.
    pub(crate) fn sketch(&mut self, strokes: &[Stroke]) {
        crate::cancel::to_the_end(|cancel| strokes.iter().try_for_each(|stroke| self.draw(stroke, cancel)));
    }

    /// This picture for `window` and `size`, of which it may be a larger version, or only a stand-in.
    pub(crate) fn fitted(&self, window: Window, size: Size) -> Self {
        if self.window == window && self.size.width > size.width {
            self.reduced(size)
        } else {
            self.seen_through(window, size)
        }
    }

    /// This picture as it would lie in another window: a stand-in until that one has been painted.
    pub(crate) fn seen_through(&self, window: Window, size: Size) -> Self {
        if window == self.window && size == self.size {
            return self.clone();
        }
        let mut view = Self::new(window, size);
        let source = |at: f64, count: usize| (at >= 0.0 && at < count as f64).then_some(at as usize);
        let columns: Vec<_> =
            (0..size.width).map(|x| source(self.place(view.centre(x, 0))[0], self.size.width)).collect();
        for y in 0..size.height {
            if let Some(row) = source(self.place(view.centre(0, y))[1], self.size.height).map(|y| self.row(y)) {
                for (pixel, column) in view.row_mut(y).iter_mut().zip(&columns) {
                    *pixel = column.map_or(Role::Background, |x| row[x]);
                }
            }
        }
        view
    }
}
