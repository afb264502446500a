//! An image as the bytes of each protocol. Each is drawn at the cursor, and none asks for a reply.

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

/// The commonest colours exactly, so that flat areas match the text around them, and the rest by their nearest.
fn indexed(image: &Image) -> (Vec<[u8; 3]>, Vec<u8>) {
    let runs = || image.pixels.chunk_by(|a, b| a == b);
    // Each box of similar colours is stood for by the colour of its longest run.
    let box_of = |colour: [u8; 3]| colour.iter().fold(0, |key, &channel| key << 5 | usize::from(channel >> 3));
    let mut boxes: HashMap<usize, (usize, usize, [u8; 3])> = HashMap::new();
    for run in runs() {
        let (count, longest, colour) = boxes.entry(box_of(run[0])).or_default();
        *count += run.len();
        if run.len() > *longest {
            *longest = run.len();
            *colour = run[0];
        }
    }
    let mut boxes: Vec<_> =
        boxes.into_iter().map(|(key, (count, _, colour))| (std::cmp::Reverse(count), key, colour)).collect();
    boxes.sort_unstable();
    let palette: Vec<[u8; 3]> = boxes.iter().take(SIXEL_COLOURS).map(|&(.., colour)| colour).collect();
    let mut index_of = vec![0; 1 << 15];
    for (_, key, colour) in boxes {
        let gap = |index: &usize| (0..3).map(|k| u32::from(palette[*index][k].abs_diff(colour[k])).pow(2)).sum::<u32>();
        index_of[key] = (0..palette.len()).min_by_key(gap).unwrap_or(0) as u8;
    }
    let mut indices = Vec::with_capacity(image.pixels.len());
    for run in runs() {
        indices.extend(std::iter::repeat_n(index_of[box_of(run[0])], run.len()));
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
