//! An image as the bytes of each protocol. Each is drawn at the cursor, and none asks for a reply.

use std::cmp::Reverse;
use std::collections::HashMap;
use std::io::Write;

use base64::Engine;
use base64::engine::general_purpose::STANDARD;
use ratatui::layout::Rect;

use super::canvas::Image;
use crate::tui::pixels::Protocol;

/// Deletes the kitty images on the screen, and frees them.
pub(crate) const DELETE_ALL: &str = "\x1b_Ga=d,d=A,q=2\x1b\\";
/// The most that one kitty command may carry.
const CHUNK: usize = 4096;
const SIXEL_COLOURS: usize = 256;

pub(super) fn delete(id: u32) -> String {
    format!("\x1b_Ga=d,d=I,i={id},q=2\x1b\\")
}

/// `image` over the characters of `area`. `id` names it to kitty.
pub(super) fn encode(protocol: Protocol, image: &Image, area: Rect, id: u32) -> Vec<u8> {
    let mut out = format!("\x1b[{};{}H", area.y + 1, area.x + 1).into_bytes();
    let written = match protocol {
        Protocol::Kitty => kitty(&mut out, image, area, id),
        Protocol::Sixel => sixel(&mut out, image),
        Protocol::Iterm2 => iterm2(&mut out, image, area),
    };
    written.expect("writing to memory does not fail");
    out
}

fn png(image: &Image) -> std::io::Result<Vec<u8>> {
    let mut bytes = Vec::new();
    let mut encoder = png::Encoder::new(&mut bytes, image.size.width as u32, image.size.height as u32);
    encoder.set_color(png::ColorType::Rgb);
    encoder.set_compression(png::Compression::Fast);
    encoder.set_filter(png::Filter::Up);
    let mut writer = encoder.write_header()?;
    writer.write_image_data(image.pixels.as_flattened())?;
    writer.finish()?;
    Ok(bytes)
}

/// Placed directly, over the blank characters. Kitty 0.26 lacks the newer placeholder characters, and can draw garbage
/// once an image lies under the text.
fn kitty(out: &mut Vec<u8>, image: &Image, area: Rect, id: u32) -> std::io::Result<()> {
    let data = STANDARD.encode(png(image)?);
    let count = data.len().div_ceil(CHUNK);
    for (index, chunk) in data.as_bytes().chunks(CHUNK).enumerate() {
        out.extend(b"\x1b_G");
        if index == 0 {
            write!(out, "a=T,f=100,i={id},c={},r={},C=1,", area.width, area.height)?;
        }
        write!(out, "q=2,m={};", u8::from(index + 1 < count))?;
        out.extend(chunk);
        out.extend(b"\x1b\\");
    }
    Ok(())
}

fn iterm2(out: &mut Vec<u8>, image: &Image, area: Rect) -> std::io::Result<()> {
    let png = png(image)?;
    let (size, Rect { width, height, .. }) = (png.len(), area);
    write!(
        out,
        "\x1b]1337;File=inline=1;size={size};width={width};height={height};preserveAspectRatio=0;doNotMoveCursor=1:{}\x07",
        STANDARD.encode(png)
    )
}

/// The colours that fill areas, commonest first.
fn flat_colours(image: &Image) -> Vec<[u8; 3]> {
    let mut areas: HashMap<[u8; 3], usize> = HashMap::new();
    for run in image.pixels.chunk_by(|a, b| a == b).filter(|run| run.len() > 2) {
        *areas.entry(run[0]).or_default() += run.len();
    }
    let mut colours = Vec::from_iter(areas.keys().copied());
    colours.sort_unstable_by_key(|colour| (Reverse(areas[colour]), *colour));
    colours.truncate(SIXEL_COLOURS / 8);
    colours
}

/// The flat colours exactly, so that an area matches the next image and the text around it; the rest by their nearest.
fn indexed(image: &Image) -> (Vec<[u8; 3]>, Vec<u8>) {
    let runs = || image.pixels.chunk_by(|a, b| a == b);
    // Each box of similar colours is stood for by the first of them.
    let box_of = |colour: [u8; 3]| colour.iter().fold(0, |key, &channel| key << 5 | usize::from(channel >> 3));
    let mut boxes: HashMap<usize, (usize, [u8; 3])> = HashMap::new();
    for run in runs() {
        boxes.entry(box_of(run[0])).or_insert((0, run[0])).0 += run.len();
    }
    let mut boxes = Vec::from_iter(boxes.into_values());
    boxes.sort_unstable_by_key(|&(count, colour)| (Reverse(count), colour));
    let flat = flat_colours(image);
    let others = boxes.iter().map(|&(_, colour)| colour).filter(|colour| !flat.contains(colour));
    let palette = Vec::from_iter(flat.iter().copied().chain(others).take(SIXEL_COLOURS));
    let mut index_of = vec![0; 1 << 15];
    for (_, colour) in boxes {
        let gap = |index: &usize| (0..3).map(|k| u32::from(palette[*index][k].abs_diff(colour[k])).pow(2)).sum::<u32>();
        index_of[box_of(colour)] = (0..palette.len()).min_by_key(gap).unwrap_or(0);
    }
    let mut indices = Vec::with_capacity(image.pixels.len());
    for run in runs() {
        let index = flat.iter().position(|&colour| colour == run[0]).unwrap_or(index_of[box_of(run[0])]);
        indices.extend(std::iter::repeat_n(index as u8, run.len()));
    }
    (palette, indices)
}

/// Bands of six rows, each drawn once for each of its colours. Unset pixels stay as they are, so a last band that is
/// not full does not reach into the text below.
fn sixel(out: &mut Vec<u8>, image: &Image) -> std::io::Result<()> {
    let (palette, indices) = indexed(image);
    let width = image.size.width;
    write!(out, "\x1bP0;1;0q\"1;1;{width};{}", image.size.height)?;
    for (index, colour) in palette.iter().enumerate() {
        let [red, green, blue] = colour.map(|channel| (u32::from(channel) * 100 + 127) / 255);
        write!(out, "#{index};2;{red};{green};{blue}")?;
    }
    let mut columns = vec![0_u8; palette.len() * width];
    for (number, band) in indices.chunks(6 * width).enumerate() {
        let mut ends = vec![0; palette.len()];
        for (bit, row) in band.chunks(width).enumerate() {
            for (x, &index) in row.iter().enumerate() {
                columns[usize::from(index) * width + x] |= 1 << bit;
                ends[usize::from(index)] = ends[usize::from(index)].max(x + 1);
            }
        }
        out.extend((number > 0).then_some(b'-'));
        for (index, &end) in ends.iter().enumerate().filter(|(_, end)| **end > 0) {
            write!(out, "#{index}")?;
            let own = &mut columns[index * width..][..end];
            for run in own.chunk_by(|a, b| a == b) {
                if run.len() > 3 {
                    write!(out, "!{}{}", run.len(), char::from(b'?' + run[0]))?;
                } else {
                    out.extend(run.iter().map(|bits| b'?' + bits));
                }
            }
            own.fill(0);
            out.push(b'$');
        }
    }
    out.write_all(b"\x1b\\")
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::picture::Size;

    #[test]
    fn an_area_keeps_its_colour_beside_a_long_line_of_nearly_the_same() {
        let (area, line, border) = ([57, 65, 79], [61, 66, 76], [99, 99, 99]);
        let pixels = Vec::from_iter((0..400).map(|at| if at < 40 { line } else { [border, area][(at % 8).min(1)] }));
        let (palette, indices) = indexed(&Image { size: Size::new(40, 10), pixels: pixels.clone() });
        assert_eq!(Vec::from_iter(indices.iter().map(|&index| palette[usize::from(index)])), pixels);
    }
}
