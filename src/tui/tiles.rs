//! Where the pictures that are drawn in pixels lie on the screen.

use ratatui::buffer::Buffer;
use ratatui::layout::Rect;
use ratatui::style::Color;

use super::pixels::Pixels;
use crate::picture::Layers;

/// A blank of this colour is a character that a picture in pixels will cover. No text has it.
pub(super) const RESERVED: Color = Color::Indexed(15);

/// A picture that is to be drawn in pixels.
#[derive(Clone, Debug, PartialEq)]
pub(super) struct Placed {
    pub area: Rect,
    pub layers: Layers,
    /// The parts of `area` that nothing was drawn over.
    pub tiles: Vec<Rect>,
}

/// Finds the tiles of `pictures`, each of which lies over those before it, in the finished `frame`. None is
/// larger than the terminal allows.
pub(super) fn cut_into_tiles(pictures: &mut [Placed], frame: &Buffer, pixels: Pixels) {
    let fitting = |length: usize, character: usize| (length / character).clamp(1, 10_000) as u16;
    // A sixel image is sent in whole bands of six rows.
    let widest = pixels.largest.map_or(10_000, |largest| fitting(largest.width, pixels.cell.width));
    let highest = pixels.largest.map_or(10_000, |largest| fitting(largest.height / 6 * 6, pixels.cell.height));
    let areas: Vec<Rect> = pictures.iter().map(|placed| placed.area).collect();
    for (index, Placed { area, tiles, .. }) in pictures.iter_mut().enumerate() {
        for y in area.top()..area.bottom() {
            let shows = |x: u16| {
                frame[(x, y)].fg == RESERVED && !areas[index + 1..].iter().any(|later| later.contains((x, y).into()))
            };
            let mut x = area.left();
            while let Some(start) = (x..area.right()).find(|&x| shows(x)) {
                x = (start..area.right())
                    .find(|&x| !shows(x))
                    .unwrap_or(area.right())
                    .min(start.saturating_add(widest));
                let is_above = |tile: &Rect| tile.bottom() == y && tile.left() == start && tile.right() == x;
                match tiles.iter_mut().find(|tile| is_above(tile) && tile.height < highest) {
                    Some(above) => above.height += 1,
                    None => tiles.push(Rect::new(start, y, x - start, 1)),
                }
            }
        }
    }
}
