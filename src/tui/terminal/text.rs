//! The bytes that turn one frame of text into the next.
//!
//! Ratatui's backend would do this, but it names the sixteen colours by codes that only a 256-colour terminal knows.

use std::fmt::Write;

use ratatui::buffer::{Buffer, Cell};
use ratatui::style::{Color, Modifier};
use unicode_width::UnicodeWidthStr;

use crate::tui::tiles::RESERVED;

const BASIC: [Color; 16] = {
    use Color::*;
    [
        Black,
        Red,
        Green,
        Yellow,
        Blue,
        Magenta,
        Cyan,
        Gray,
        DarkGray,
        LightRed,
        LightGreen,
        LightYellow,
        LightBlue,
        LightMagenta,
        LightCyan,
        White,
    ]
};
const FOREGROUND: usize = 30;
const BACKGROUND: usize = 40;

fn colour(colour: Color, layer: usize) -> String {
    match (colour, BASIC.iter().position(|&basic| basic == colour)) {
        (_, Some(index)) => format!(";{}", layer + index % 8 + index / 8 * 60),
        (Color::Rgb(red, green, blue), _) => format!(";{};2;{red};{green};{blue}", layer + 8),
        (Color::Indexed(index), _) if colour != RESERVED => format!(";{};5;{index}", layer + 8),
        _ => String::new(),
    }
}

fn style(cell: &Cell) -> String {
    let codes = [(Modifier::BOLD, ";1"), (Modifier::DIM, ";2"), (Modifier::REVERSED, ";7")];
    let modifiers: String =
        codes.iter().filter(|(modifier, _)| cell.modifier.contains(*modifier)).map(|(_, code)| *code).collect();
    format!("\x1b[0{modifiers}{}{}m", colour(cell.fg, FOREGROUND), colour(cell.bg, BACKGROUND))
}

/// Both frames have one size. Nothing is written if nothing has changed.
pub(super) fn difference(old: &Buffer, new: &Buffer) -> String {
    let mut out = String::new();
    let mut cursor = None;
    let mut pen = None;
    for (x, y, cell) in old.diff(new) {
        if cursor != Some((x, y)) {
            let _ = write!(out, "\x1b[{};{}H", y + 1, x + 1);
        }
        if pen != Some((cell.fg, cell.bg, cell.modifier)) {
            pen = Some((cell.fg, cell.bg, cell.modifier));
            out += &style(cell);
        }
        out += cell.symbol();
        cursor = Some((x + cell.symbol().width() as u16, y));
    }
    out
}
