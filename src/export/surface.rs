//! A page to draw on, in figure pixels and colour roles, over any plotters backend.

use plotters::coord::Shift;
use plotters::prelude::*;
use plotters::style::text_anchor::{HPos, Pos, VPos};

use super::ExportError;
use super::font::Setting;
use crate::picture::{Palette, Point, Raster, Rgb, Role, Size};

const FONT: &str = "sans-serif";
pub(super) const SMALL_TEXT: f64 = 15.0;
pub(super) const TEXT: f64 = 17.0;

/// A box on the page; y grows downwards.
#[derive(Clone, Copy, Debug)]
pub(super) struct Area {
    pub left: f64,
    pub top: f64,
    pub width: f64,
    pub height: f64,
}

impl Area {
    pub(super) fn new(left: usize, top: usize, size: Size) -> Self {
        let [width, height] = size.as_point();
        Self { left: left as f64, top: top as f64, width, height }
    }

    /// What lies beyond its first `length` from the left.
    pub(super) fn beyond(self, length: f64) -> Self {
        Self { left: self.left + length, width: self.width - length, ..self }
    }

    /// The place at shares of the width, from the left, and of the height, from the bottom.
    pub(super) fn at(self, [across, up]: Point) -> Point {
        [self.left + across * self.width, self.top + (1.0 - up) * self.height]
    }

    /// The pixels that cover the area, at `density` to a figure pixel.
    pub(super) fn size(self, density: f64) -> Size {
        Size::new((self.width * density) as usize, (self.height * density) as usize)
    }
}

#[derive(Clone, Copy, Debug)]
pub(super) enum Align {
    Left,
    Centre,
    Right,
    /// Centred, and reading upwards.
    Upright,
}

pub(super) type Drawn = Result<(), ExportError>;

pub(super) trait Surface {
    fn line(&mut self, role: Role, width: f64, points: &[Point]) -> Drawn;
    fn polygon(&mut self, role: Role, points: &[Point]) -> Drawn;
    fn disc(&mut self, role: Role, centre: Point, radius: f64) -> Drawn;
    /// `at` is level with the middle of the text.
    fn text(&mut self, role: Role, size: f64, align: Align, at: Point, text: &str) -> Drawn;
    /// Images lie under everything else, and their background shows the page.
    fn image(&mut self, area: Area, raster: &Raster) -> Drawn;

    /// Fills `area` between two corners, which are given as shares of it.
    fn rectangle(&mut self, role: Role, area: Area, [left, bottom]: Point, [right, top]: Point) -> Drawn {
        self.polygon(role, &[[left, bottom], [right, bottom], [right, top], [left, top]].map(|corner| area.at(corner)))
    }

    fn outline(&mut self, role: Role, area: Area) -> Drawn {
        self.line(
            role,
            1.0,
            &[[0.0, 0.0], [1.0, 0.0], [1.0, 1.0], [0.0, 1.0], [0.0, 0.0]].map(|corner| area.at(corner)),
        )
    }
}

pub(super) fn colour(role: Role) -> Rgb {
    Palette::Light.colour(role)
}

fn ink(role: Role) -> RGBColor {
    let Rgb(red, green, blue) = colour(role);
    RGBColor(red, green, blue)
}

/// The width of `text` in figure pixels.
pub(super) fn text_width(text: &str, size: f64) -> f64 {
    f64::from(Setting::of(text, size as f32).width)
}

pub(super) fn shortened(text: &str, size: f64, width: f64) -> String {
    let mut kept: String = text.chars().take(300).collect();
    if text_width(&kept, size) > width {
        while text_width(&kept, size) > width - size && kept.pop().is_some() {}
        kept.push('…');
    }
    kept
}

/// Whether a backend keeps shapes as shapes.
pub(super) enum Medium<'a> {
    /// Plotters would write an image as one rectangle a pixel, so images are collected to be embedded.
    Vector {
        images: &'a mut Vec<(Area, Raster)>,
    },
    Bitmap,
}

/// Plotters works in whole pixels, so the page is drawn `zoom` times too large and scaled down afterwards.
pub(super) struct Page<'a, B: DrawingBackend> {
    pub area: DrawingArea<B, Shift>,
    pub zoom: f64,
    pub medium: Medium<'a>,
}

pub(super) fn failed(error: impl std::fmt::Display) -> ExportError {
    ExportError::Drawing(error.to_string())
}

impl<B: DrawingBackend> Page<'_, B> {
    fn pixel(&self, point: Point) -> (i32, i32) {
        ((point[0] * self.zoom).round() as i32, (point[1] * self.zoom).round() as i32)
    }

    fn paint_text(&self, role: Role, setting: Setting, align: Align, at: Point) -> Drawn {
        let start = match align {
            Align::Left => 0.0,
            Align::Centre | Align::Upright => -setting.width / 2.0,
            Align::Right => -setting.width,
        } as i32;
        let ((x, y), mut drawn) = (self.pixel(at), Ok(()));
        setting.ink(|[along, down], cover| {
            let place =
                if let Align::Upright = align { (x + down, y - start - along) } else { (x + start + along, y + down) };
            if drawn.is_ok() {
                drawn = self.area.draw_pixel(place, &ink(role).mix(cover.into())).map_err(failed);
            }
        });
        drawn
    }

    fn pixels(&self, points: &[Point]) -> Vec<(i32, i32)> {
        let mut pixels: Vec<_> = points.iter().map(|&point| self.pixel(point)).collect();
        pixels.dedup();
        pixels
    }
}

impl<B: DrawingBackend> Surface for Page<'_, B> {
    fn line(&mut self, role: Role, width: f64, points: &[Point]) -> Drawn {
        if let Medium::Vector { .. } = self.medium {
            let style = ink(role).stroke_width((width * self.zoom).round() as u32);
            return self.area.draw(&PathElement::new(self.pixels(points), style)).map_err(failed);
        }
        // Plotters mitres thick lines into spikes at sharp turns, so each segment is its own quadrilateral.
        let half = (width - 1.0 / self.zoom).max(0.0) / 2.0;
        for ends in points.windows(2) {
            let ([a, b], length) =
                ([ends[0], ends[1]], (ends[1][0] - ends[0][0]).hypot(ends[1][1] - ends[0][1]).max(1e-9));
            let side = [(a[1] - b[1]) / length * half, (b[0] - a[0]) / length * half];
            let offset = |point: Point, sign: f64| [point[0] + sign * side[0], point[1] + sign * side[1]];
            self.polygon(role, &[offset(a, 1.0), offset(b, 1.0), offset(b, -1.0), offset(a, -1.0)])?;
            self.area.draw(&PathElement::new(self.pixels(ends), ink(role))).map_err(failed)?;
            self.disc(role, b, half)?;
        }
        Ok(())
    }

    fn polygon(&mut self, role: Role, points: &[Point]) -> Drawn {
        let mut corners = self.pixels(points);
        let mut index = 1;
        while index + 1 < corners.len() {
            let [a, b, c] = [corners[index - 1], corners[index], corners[index + 1]];
            if a.1 == b.1 && b.1 == c.1 { _ = corners.remove(index) } else { index += 1 }
        }
        self.area.draw(&Polygon::new(corners, ink(role).filled())).map_err(failed)
    }

    fn disc(&mut self, role: Role, centre: Point, radius: f64) -> Drawn {
        self.area
            .draw(&Circle::new(self.pixel(centre), (radius * self.zoom) as i32, ink(role).filled()))
            .map_err(failed)
    }

    fn text(&mut self, role: Role, size: f64, align: Align, at: Point, text: &str) -> Drawn {
        if text.is_empty() {
            return Ok(());
        } else if let Medium::Bitmap = self.medium {
            return self.paint_text(role, Setting::of(text, (size * self.zoom) as f32), align, at);
        }
        let (anchor, turn) = match align {
            Align::Left => (HPos::Left, FontTransform::None),
            Align::Centre => (HPos::Center, FontTransform::None),
            Align::Right => (HPos::Right, FontTransform::None),
            Align::Upright => (HPos::Center, FontTransform::Rotate270),
        };
        let style =
            (FONT, size * self.zoom).into_font().transform(turn).color(&ink(role)).pos(Pos::new(anchor, VPos::Center));
        self.area.draw(&Text::new(text, self.pixel(at), style)).map_err(failed)
    }

    fn image(&mut self, area: Area, raster: &Raster) -> Drawn {
        if let Medium::Vector { images } = &mut self.medium {
            images.push((area, raster.clone()));
            return Ok(());
        }
        for run in raster.runs() {
            let corners = [run.shares.min, run.shares.max].map(|corner| self.pixel(area.at(corner)));
            self.area.draw(&Rectangle::new(corners, ink(run.role).filled())).map_err(failed)?;
        }
        Ok(())
    }
}
