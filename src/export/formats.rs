//! From drawing on a page to the bytes of an SVG, a PNG or a GIF.

use base64::Engine;
use plotters::prelude::*;

use super::ExportError;
use super::surface::{Area, Drawn, Medium, Page, Surface, colour, failed};
use crate::picture::{HEAT_LEVELS, Raster, Rgb, Role, Size};

/// Draws a figure on whatever surface it is given.
pub(super) type Drawing<'a> = &'a mut dyn FnMut(&mut dyn Surface) -> Drawn;

const SVG_ZOOM: usize = 4;

pub(super) fn svg(size: Size, draw: Drawing) -> Result<Vec<u8>, ExportError> {
    let (mut text, mut images) = (String::new(), Vec::new());
    let [width, height] = [size.width, size.height].map(|side| side * SVG_ZOOM);
    {
        let area = SVGBackend::with_string(&mut text, (width as u32, height as u32)).into_drawing_area();
        let mut page = Page { area, zoom: SVG_ZOOM as f64, medium: Medium::Vector { images: &mut images } };
        draw(&mut page)?;
        page.area.present().map_err(failed)?;
    }
    let body = text.split_once('>').map_or("", |(_, body)| body);
    let mut head = format!(
        "<svg xmlns=\"http://www.w3.org/2000/svg\" xmlns:xlink=\"http://www.w3.org/1999/xlink\" width=\"{}\" height=\"{}\" \
         viewBox=\"0 0 {width} {height}\" stroke-linejoin=\"round\" stroke-linecap=\"round\">\n\
         <rect width=\"{width}\" height=\"{height}\" fill=\"#FFFFFF\"/>",
        size.width, size.height
    );
    for (area, raster) in &images {
        let Area { left, top, width, height } = *area;
        let [x, y, width, height] = [left, top, width, height].map(|length| length * SVG_ZOOM as f64);
        let data = base64::engine::general_purpose::STANDARD.encode(indexed_png(raster)?);
        head += &format!(
            "\n<image x=\"{x}\" y=\"{y}\" width=\"{width}\" height=\"{height}\" preserveAspectRatio=\"none\" \
             xlink:href=\"data:image/png;base64,{data}\"/>"
        );
    }
    Ok((head + body).into_bytes())
}

fn indexed_png(raster: &Raster) -> Result<Vec<u8>, ExportError> {
    let mut roles = vec![Role::Background];
    let mut index_of = |role: &Role| {
        roles.iter().position(|known| known == role).unwrap_or_else(|| {
            roles.push(*role);
            roles.len() - 1
        }) as u8
    };
    let indices: Vec<u8> = (0..raster.size.height).flat_map(|y| raster.row(y)).map(&mut index_of).collect();
    encode_png(raster.size, &indices, |encoder| {
        encoder.set_color(png::ColorType::Indexed);
        encoder.set_palette(roles.iter().flat_map(|&role| channels(colour(role))).collect::<Vec<_>>());
        encoder.set_trns(vec![0]);
    })
}

fn encode_png(
    size: Size,
    data: &[u8],
    configure: impl FnOnce(&mut png::Encoder<&mut Vec<u8>>),
) -> Result<Vec<u8>, ExportError> {
    let mut bytes = Vec::new();
    let mut encoder = png::Encoder::new(&mut bytes, size.width as u32, size.height as u32);
    configure(&mut encoder);
    let mut writer = encoder.write_header().map_err(failed)?;
    writer.write_image_data(data).and_then(|()| writer.finish()).map_err(failed)?;
    Ok(bytes)
}

fn channels(Rgb(red, green, blue): Rgb) -> [u8; 3] {
    [red, green, blue]
}

/// RGB pixels at `density` to a figure pixel. They are drawn at twice that and averaged, which smooths the edges.
fn bitmap(size: Size, density: usize, draw: Drawing) -> Result<Vec<u8>, ExportError> {
    let [width, height] = [size.width, size.height].map(|side| side * density * 2);
    let mut large = vec![255; width * height * 3];
    {
        let area = BitMapBackend::with_buffer(&mut large, (width as u32, height as u32)).into_drawing_area();
        draw(&mut Page { area, zoom: 2.0 * density as f64, medium: Medium::Bitmap })?;
    }
    let mut small = Vec::with_capacity(large.len() / 4);
    for rows in large.chunks_exact(width * 6) {
        for (upper, lower) in rows[..width * 3].chunks_exact(6).zip(rows[width * 3..].chunks_exact(6)) {
            small.extend([0, 1, 2].map(|k| {
                ([upper[k], upper[k + 3], lower[k], lower[k + 3]].map(u16::from).iter().sum::<u16>() / 4) as u8
            }));
        }
    }
    Ok(small)
}

pub(super) fn png(size: Size, draw: Drawing) -> Result<Vec<u8>, ExportError> {
    encode_png(Size::new(2 * size.width, 2 * size.height), &bitmap(size, 2, draw)?, |encoder| {
        encoder.set_color(png::ColorType::Rgb)
    })
}

/// An animation in the making. All frames share one palette, so that no colour flickers.
pub(super) struct Gif {
    encoder: gif::Encoder<Vec<u8>>,
    size: Size,
    palette: Vec<[u8; 3]>,
    /// The palette entry for each colour of six bits a channel, once it has been looked up.
    nearest: Vec<Option<u8>>,
}

impl Gif {
    pub(super) fn new(size: Size) -> Result<Self, ExportError> {
        use Role::*;
        let inks = [Text, Muted, Grid, P, Q, FaintP, FaintQ, Rungs, Leash, No, Yes, Timeout, Accent, Free, Reachable];
        let mut palette = vec![[255; 3]];
        for (ground, steps) in [(Background, 8), (Reachable, 3), (Free, 3)] {
            for (ink, step) in inks.into_iter().flat_map(|ink| (1..=steps).map(move |step| (ink, step))) {
                let [ink, ground] = [ink, ground].map(|role| channels(colour(role)).map(u16::from));
                palette.push([0, 1, 2].map(|k| ((ink[k] * step + ground[k] * (steps - step)) / steps) as u8));
            }
        }
        palette.extend([Lost, WidelyLost, Gained].map(|role| channels(colour(role))));
        palette.extend((0..HEAT_LEVELS).map(|level| channels(colour(Heat(level)))));
        let mut encoder = gif::Encoder::new(Vec::new(), size.width as u16, size.height as u16, palette.as_flattened())
            .map_err(failed)?;
        encoder.set_repeat(gif::Repeat::Infinite).map_err(failed)?;
        Ok(Self { encoder, size, palette, nearest: vec![None; 1 << 18] })
    }

    pub(super) fn add_frame(&mut self, hundredths: u16, draw: Drawing) -> Drawn {
        let index = |pixel: &[u8]| {
            let key = pixel.iter().fold(0, |key, &channel| key << 6 | usize::from(channel >> 2));
            let gap = |entry: &[u8; 3]| (0..3).map(|k| u32::from(entry[k].abs_diff(pixel[k])).pow(2)).sum::<u32>();
            *self.nearest[key].get_or_insert_with(|| {
                (0..self.palette.len()).min_by_key(|&entry| gap(&self.palette[entry])).unwrap_or(0) as u8
            })
        };
        let indices: Vec<u8> = bitmap(self.size, 1, draw)?.chunks_exact(3).map(index).collect();
        let frame = gif::Frame::from_indexed_pixels(self.size.width as u16, self.size.height as u16, indices, None);
        self.encoder.write_frame(&gif::Frame { delay: hundredths, ..frame }).map_err(failed)
    }

    pub(super) fn finish(self) -> Result<Vec<u8>, ExportError> {
        self.encoder.into_inner().map_err(failed)
    }
}
