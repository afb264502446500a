//! From the layers of a picture to an anti-aliased image.

use std::f64::consts::TAU;

use super::canvas::{Image, Shape, blend};
use crate::geometry::Side;
use crate::picture::{Layers, Point, Raster, Rgb, Role, Size, Stroke, Symbol, Window};
use crate::tui::Look;

/// Lines with more points than this are denser than the pixels, and are taken from their raster.
const MOST_POINTS: usize = 150_000;

pub(super) struct Brush {
    look: Look,
    window: Window,
    size: Size,
    /// The width of a thin line, which grows with the font.
    unit: f64,
    shape: Shape,
}

impl Brush {
    pub(super) fn new(look: Look, window: Window, size: Size, cell: Size) -> Self {
        Self { look, window, size, unit: (cell.height as f64 / 18.0).max(0.9), shape: Shape::new(size) }
    }

    /// All but the overlay, which changes far more often.
    pub(super) fn base(&mut self, layers: &Layers) -> Image {
        let mut image = match &layers.regions {
            Some(regions) => self.regions(&regions.fitted(self.window, self.size)),
            None => {
                let Rgb(red, green, blue) = self.look.rgb(Role::Background);
                Image { size: self.size, pixels: vec![[red, green, blue]; self.size.width * self.size.height] }
            }
        };
        self.strokes(&mut image, &layers.grid.strokes);
        match &layers.ink {
            Some(ink) if ink.sketch.strokes.iter().map(|stroke| stroke.points.len()).sum::<usize>() > MOST_POINTS => {
                self.dots(&mut image, &ink.dots.seen_through(self.window, self.size));
            }
            Some(ink) => self.strokes(&mut image, &ink.sketch.strokes),
            None => {}
        }
        image
    }

    pub(super) fn overlay(&mut self, image: &mut Image, layers: &Layers) {
        let (vertices, others): (Vec<_>, Vec<_>) =
            layers.overlay.marks.iter().partition(|mark| mark.symbol == Symbol::Vertex);
        let marks = |brush: &mut Self, image: &mut Image, marks: Vec<&crate::picture::Mark>| {
            for mark in
                marks.into_iter().filter(|mark| layers.window.scaled([1.0 + 1e-9; 2], [0.5; 2]).contains(mark.at))
            {
                brush.mark(image, mark.role, mark.symbol, brush.place(mark.at));
            }
        };
        marks(self, image, vertices);
        self.strokes(image, &layers.overlay.strokes);
        marks(self, image, others);
    }

    fn place(&self, point: Point) -> Point {
        let ([across, up], [width, height]) = (self.window.shares(point), self.size.as_point());
        [across * width, (1.0 - up) * height]
    }

    /// What has changed is hatched, and borders are smoothed over the nine pixels around each.
    fn regions(&self, regions: &Raster) -> Image {
        let period = (7.0 * self.unit) as usize;
        let colours = |role: Role| {
            let Rgb(red, green, blue) = self.look.rgb(role);
            let plain = [red, green, blue];
            match role {
                Role::Lost => [blend(plain, self.look.rgb(Role::Background), 90), plain],
                Role::WidelyLost => [plain, blend(plain, self.look.rgb(Role::Lost), 50)],
                Role::CutOff => [plain, blend(plain, self.look.rgb(Role::Lost), 130)],
                Role::Gained => [plain, blend(plain, self.look.rgb(Role::Reachable), 170)],
                _ => [plain; 2],
            }
        };
        let Size { width, height } = self.size;
        let mut pixels = Vec::with_capacity(width * height);
        for y in 0..height {
            for run in regions.row(y).chunk_by(|a, b| a == b) {
                let [plain, hatch] = colours(run[0]);
                let first = pixels.len() % width;
                if plain == hatch {
                    pixels.extend(std::iter::repeat_n(plain, run.len()));
                } else {
                    let slant = if run[0] == Role::Gained { y } else { height - y };
                    pixels.extend(
                        (first..first + run.len()).map(|x| if (x + slant) % period < 2 { hatch } else { plain }),
                    );
                }
            }
        }
        let mut smoothed = Vec::new();
        for y in 1..height.saturating_sub(1) {
            let [above, row, below] = [y - 1, y, y + 1].map(|y| regions.row(y));
            for x in
                (1..width.saturating_sub(1)).filter(|&x| [above[x], below[x], row[x - 1], row[x + 1]] != [row[x]; 4])
            {
                let mut sum = [8; 3];
                for (line, weight) in [(y - 1, 1), (y, 2), (y + 1, 1)] {
                    for (pixel, own) in pixels[line * width + x - 1..].iter().zip([1, 2, 1]) {
                        sum = [0, 1, 2].map(|k| sum[k] + weight * own * u32::from(pixel[k]));
                    }
                }
                smoothed.push((y * width + x, sum.map(|channel| (channel / 16) as u8)));
            }
        }
        for (index, colour) in smoothed {
            pixels[index] = colour;
        }
        Image { size: self.size, pixels }
    }

    fn dots(&self, image: &mut Image, dots: &Raster) {
        for y in 0..self.size.height {
            for (x, &role) in dots.row(y).iter().enumerate().filter(|(_, role)| **role != Role::Background) {
                let pixel = &mut image.pixels[y * self.size.width + x];
                *pixel = blend(*pixel, self.look.rgb(role), 255);
            }
        }
    }

    fn strokes(&mut self, image: &mut Image, strokes: &[Stroke]) {
        // The curve underneath is the wider, so that it shows beside the other where they run together.
        let underneath = strokes.iter().map(|stroke| stroke.role).find(|role| matches!(role, Role::P | Role::Q));
        let is_small =
            self.size.width < (260.0 * self.unit) as usize && self.size.height < (220.0 * self.unit) as usize;
        for same in strokes.chunk_by(|a, b| a.role == b.role) {
            let role = same[0].role;
            let width = match role {
                Role::Grid | Role::Rungs | Role::Muted | Role::FaintP | Role::FaintQ | Role::Reach => 1.0,
                Role::P | Role::Q if Some(role) != underneath => 1.5,
                Role::P | Role::Q | Role::Leash | Role::Frontier | Role::Heat(_) => 2.5,
                _ => 1.8,
            };
            let width = self.unit * if is_small { 0.6 * width + 0.2 } else { width };
            for [from, to] in same.iter().flat_map(Stroke::segments).filter_map(|[a, b]| self.window.clip(a, b)) {
                self.shape.add(self.place(from), self.place(to), width);
            }
            // Cell lines let each region through, and so show on all of them.
            let (colour, opacity) = if role == Role::Grid { (Role::Text, 0.22) } else { (role, 1.0) };
            self.shape.paint(image, self.look.rgb(colour), opacity);
        }
    }

    /// Paints lines given in units around `at`.
    fn lines(&mut self, image: &mut Image, role: Role, at: Point, width: f64, lines: &[&[Point]]) {
        for ends in lines.iter().flat_map(|line| line.windows(2)) {
            let [from, to] = [ends[0], ends[1]].map(|[x, y]| [at[0] + x * self.unit, at[1] + y * self.unit]);
            self.shape.add(from, to, width * self.unit);
        }
        self.shape.paint(image, self.look.rgb(role), 1.0);
    }

    fn disc(&mut self, image: &mut Image, role: Role, at: Point, radius: f64) {
        self.lines(image, role, at, 2.0 * radius, &[&[[0.0; 2]; 2]]);
    }

    fn mark(&mut self, image: &mut Image, role: Role, symbol: Symbol, at: Point) {
        let arc = |centre: Point, radius: f64, turns: [f64; 2]| -> Vec<Point> {
            let angle = |step: u8| TAU * (turns[0] + (turns[1] - turns[0]) * f64::from(step) / 16.0);
            (0..=16)
                .map(angle)
                .map(|angle| [centre[0] + radius * angle.cos(), centre[1] + radius * angle.sin()])
                .collect()
        };
        match symbol {
            Symbol::Vertex => self.disc(image, role, at, 2.6),
            Symbol::Walker => {
                self.disc(image, Role::Background, at, 6.2);
                self.disc(image, role, at, 4.8);
            }
            Symbol::Start(side) => {
                self.disc(image, role, at, 4.2);
                self.disc(image, Role::Background, at, 2.0);
                let beside = [at[0] - 11.0 * self.unit, at[1] + if side == Side::P { 11.0 } else { -11.0 } * self.unit];
                let beside =
                    [0, 1].map(|k| beside[k].min(self.size.as_point()[k] - 8.0 * self.unit).max(7.0 * self.unit));
                let letter = match side {
                    Side::P => [
                        [vec![[-3.0, 5.0], [-3.0, -5.0]], arc([0.0, -2.0], 3.0, [-0.25, 0.25])].concat(),
                        vec![[0.0, 1.0], [-3.0, 1.0]],
                    ],
                    Side::Q => [arc([0.0, 0.0], 4.6, [0.0, 1.0]), vec![[1.2, 2.2], [4.6, 6.0]]],
                };
                self.lines(image, role, beside, 1.7, &[&letter[0], &letter[1]]);
            }
            Symbol::Heading(heading) => {
                let [right, up] = [0, 1].map(|k| heading[k] / self.window.span()[k] * self.size.as_point()[k]);
                let [x, y] = [right, -up].map(|part| part / right.hypot(up));
                let wing = |aside: f64| [-8.0 * x - aside * y, -8.0 * y + aside * x];
                // An arrow that comes in at the border would have its wings outside.
                let room = 10.0 * self.unit;
                let at = [0, 1].map(|k| {
                    let inside = at[k].max(room * [x, y][k]).min(self.size.as_point()[k] + room * [x, y][k].min(0.0));
                    if (0.0..=self.size.as_point()[k]).contains(&at[k].round()) { inside } else { at[k] }
                });
                if x.is_finite() && y.is_finite() {
                    self.lines(image, role, at, 2.2, &[&[wing(4.0), [0.0; 2], wing(-4.0)]]);
                }
            }
            Symbol::Shut => {
                let cross: [&[Point]; 2] = [&[[-5.0, -5.0], [5.0, 5.0]], &[[-5.0, 5.0], [5.0, -5.0]]];
                self.lines(image, Role::Background, at, 6.0, &cross);
                self.lines(image, role, at, 2.8, &cross);
            }
            Symbol::Peak => self.lines(image, role, at, 2.4, &[&[[0.0, -4.0], [4.0, 3.0], [-4.0, 3.0], [0.0, -4.0]]]),
            Symbol::Cursor => {
                let ring = arc([0.0; 2], 6.0, [0.0, 1.0]);
                self.lines(image, Role::Background, at, 4.0, &[&ring]);
                self.lines(image, role, at, 2.0, &[&ring]);
            }
        }
    }
}
