//! An image, and smooth lines on it.
//!
//! Every shape is a union of segments with round ends. The cost is in proportion to the ink, even for a tangle that
//! crosses itself a million times, which is where a general path filler takes seconds.

use std::ops::Range;

use crate::picture::{Point, Rgb, Size};

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Image {
    pub size: Size,
    /// Row by row, from the top.
    pub pixels: Vec<[u8; 3]>,
}

impl Image {
    pub(super) fn part(&self, columns: Range<usize>, rows: Range<usize>) -> Self {
        let size = Size::new(columns.len(), rows.len());
        let mut pixels = Vec::with_capacity(size.width * size.height);
        for y in rows {
            pixels.extend_from_slice(&self.pixels[y * self.size.width..][columns.clone()]);
        }
        Self { size, pixels }
    }
}

/// `opacity` runs to 255.
pub(super) fn blend(under: [u8; 3], Rgb(red, green, blue): Rgb, opacity: u8) -> [u8; 3] {
    let mix = |under: u8, over: u8| {
        ((u32::from(under) * u32::from(255 - opacity) + u32::from(over) * u32::from(opacity) + 127) / 255) as u8
    };
    [mix(under[0], red), mix(under[1], green), mix(under[2], blue)]
}

/// How much of each pixel one shape covers. Its segments are gathered first, so that their joints get no darker.
pub(super) struct Shape {
    size: Size,
    coverage: Vec<u8>,
    covered: Vec<u32>,
}

impl Shape {
    pub(super) fn new(size: Size) -> Self {
        Self { size, coverage: vec![0; size.width * size.height], covered: Vec::new() }
    }

    pub(super) fn cover(&mut self, x: usize, y: usize, coverage: u8) {
        let index = y * self.size.width + x;
        if self.coverage[index] == 0 && coverage > 0 {
            self.covered.push(index as u32);
        }
        self.coverage[index] = self.coverage[index].max(coverage);
    }

    /// Adds all that is within half of `width` of the segment, in pixels from the top left.
    pub(super) fn add(&mut self, from: Point, to: Point, width: f64) {
        let reach = width / 2.0 + 0.5;
        let step = [to[0] - from[0], to[1] - from[1]];
        let square = (step[0] * step[0] + step[1] * step[1]).max(1e-12);
        let pixels =
            |low: f64, high: f64, count: usize| (low - reach) as usize..((high + reach + 1.0) as usize).min(count);
        for y in pixels(from[1].min(to[1]), from[1].max(to[1]), self.size.height) {
            // Only the part of the segment that is within reach of this row can cover it.
            let down = y as f64 + 0.5 - from[1];
            let [first, last] = if step[1].abs() < 1e-6 {
                [0.0, 1.0]
            } else {
                [down - reach, down + reach].map(|down| (down / step[1]).clamp(0.0, 1.0))
            };
            let [a, b] = [first, last].map(|share| from[0] + share * step[0]);
            for x in pixels(a.min(b), a.max(b), self.size.width) {
                let across = x as f64 + 0.5 - from[0];
                let share = ((across * step[0] + down * step[1]) / square).clamp(0.0, 1.0);
                let gap = [across - share * step[0], down - share * step[1]];
                self.cover(x, y, ((reach - (gap[0] * gap[0] + gap[1] * gap[1]).sqrt()) * 255.0) as u8);
            }
        }
    }

    /// Paints the shape, and forgets it.
    pub(super) fn paint(&mut self, image: &mut Image, colour: Rgb, opacity: f64) {
        for index in self.covered.drain(..).map(|index| index as usize) {
            let coverage = std::mem::take(&mut self.coverage[index]);
            image.pixels[index] = blend(image.pixels[index], colour, (f64::from(coverage) * opacity) as u8);
        }
    }
}
