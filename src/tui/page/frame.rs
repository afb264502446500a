//! A drawn screen, as the page's scripts take it.

use std::ops::Range;

use ratatui::buffer::Buffer;
use ratatui::layout::Rect;
use ratatui::style::{Color, Modifier};
use serde::Serialize;
use unicode_width::UnicodeWidthStr;

use crate::picture::{Palette, Rgb, Role};
use crate::tui::app::{App, Screen};
use crate::tui::layout::{ListLayout, ReadingLayout};
use crate::tui::notice;
use crate::tui::tiles::{Placed, RESERVED};

/// From here on the page's font may lack a character, and another have it at another width.
const FIRST_UNSURE: char = '\u{2600}';

/// Characters of one row that look alike.
#[derive(Serialize)]
struct Run {
    text: String,
    columns: usize,
    colour: String,
    /// `None` where a picture shows.
    ground: Option<String>,
    is_bold: bool,
}

#[derive(Serialize)]
struct Area {
    column: u16,
    row: u16,
    columns: u16,
    rows: u16,
}

#[derive(Serialize)]
pub(super) struct Frame {
    rows: Vec<Vec<Run>>,
    pictures: Vec<Area>,
    /// The header, the sentence and any notice.
    status: String,
    /// The rows of the sentence. There, and in the header, the mouse selects text.
    sentence: Range<u16>,
    /// The end of the address that leads here; `None` while that is not settled.
    link: Option<String>,
    has_unsaved_edits: bool,
    is_busy: bool,
}

impl Frame {
    pub(super) fn of(app: &App, buffer: &Buffer, pictures: &[Placed], link: Option<String>) -> Self {
        let words = match (&app.screen, app.shown()) {
            (_, Some(explorer)) => explorer.layout().narration,
            (Screen::Reading(_), _) => ReadingLayout::new(app.area).words.union(ReadingLayout::new(app.area).flags),
            _ => ListLayout::new(app.area).words,
        }
        .intersection(buffer.area);
        let rows = Vec::from_iter((0..buffer.area.height).map(|row| runs(app, buffer, row)));
        let text = |row: u16| {
            rows.get(usize::from(row)).into_iter().flatten().map(|run| run.text.as_str()).collect::<String>()
        };
        let shown = String::from_iter((words.top()..words.bottom()).filter(|_| app.dialog.is_none()).map(text));
        // Under a list, a notice takes the place of the words.
        let banner = notice::banner(app)
            .filter(|_| app.shown().is_some())
            .map(|banner| banner.in_full.unwrap_or(banner.rows.join(" ")));
        let parts =
            [text(0), shown, banner.unwrap_or_default()].map(|part| Vec::from_iter(part.split_whitespace()).join(" "));
        let area = |&Placed { area: Rect { x, y, width, height }, .. }| Area {
            column: x,
            row: y,
            columns: width,
            rows: height,
        };
        Self {
            status: parts.join("\n").trim_end().into(),
            rows,
            pictures: pictures.iter().map(area).collect(),
            sentence: words.top()..words.bottom(),
            link,
            has_unsaved_edits: app.explorer.as_ref().is_some_and(|explorer| explorer.has_unsaved_edits()),
            is_busy: app.is_busy(),
        }
    }
}

/// `Color::Reset` is the colour of `role` in the scheme of the window.
fn css(app: &App, colour: Color, role: Role) -> String {
    let is_dark = app.possible_pixels.is_some_and(|pixels| pixels.background == Palette::Dark.colour(Role::Background));
    let Rgb(red, green, blue) = match colour {
        Color::Rgb(red, green, blue) => Rgb(red, green, blue),
        _ => if is_dark { Palette::Dark } else { Palette::Light }.colour(role),
    };
    format!("#{red:02x}{green:02x}{blue:02x}")
}

fn runs(app: &App, buffer: &Buffer, row: u16) -> Vec<Run> {
    let (mut runs, mut column, mut look) = (Vec::<Run>::new(), 0, None);
    while column < buffer.area.width {
        let cell = &buffer[(column, row)];
        let (columns, is_sure) = (cell.symbol().width().max(1), cell.symbol().chars().all(|c| c < FIRST_UNSURE));
        let own = Some((cell.fg, cell.bg, cell.modifier)).filter(|_| is_sure && columns == 1);
        match runs.last_mut().filter(|_| own.is_some() && own == look) {
            Some(last) => {
                last.text += cell.symbol();
                last.columns += 1;
            }
            None => {
                let mut colours = [css(app, cell.fg, Role::Text), css(app, cell.bg, Role::Background)];
                colours.rotate_left(usize::from(cell.modifier.contains(Modifier::REVERSED)));
                let [colour, ground] = colours;
                let (ground, is_bold) =
                    ((cell.fg != RESERVED).then_some(ground), cell.modifier.contains(Modifier::BOLD));
                runs.push(Run { text: cell.symbol().into(), columns, colour, ground, is_bold });
            }
        }
        (look, column) = (own, column + columns as u16);
    }
    runs
}
