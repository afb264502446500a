//! The boxes over the screen.

use ratatui::layout::{Margin, Rect};
use ratatui::symbols::border;
use ratatui::text::Line;
use ratatui::widgets::{Block, Widget};

use super::{Pen, form};
use crate::picture::Role;
use crate::tui::app::App;
use crate::tui::dialog::{Dialog, Intent};
use crate::tui::form::Typing;
use crate::tui::help::{self, Row};
use crate::tui::key::Key;
use crate::tui::layout::scrolled;
use crate::tui::{Glyphs, bindings};

const KEYS_WIDTH: usize = 12;
const BOX_WIDTH: u16 = 72;
const PALETTE_ROWS: usize = 12;

const ASCII_BORDER: border::Set = border::Set {
    top_left: "+",
    top_right: "+",
    bottom_left: "+",
    bottom_right: "+",
    vertical_left: "|",
    vertical_right: "|",
    horizontal_top: "-",
    horizontal_bottom: "-",
};

/// Draws a box of the given inner size. Returns its inside.
fn frame(pen: &mut Pen, screen: Rect, width: u16, height: u16, title: &str) -> Rect {
    let (width, height) = ((width + 4).min(screen.width), (height + 2).min(screen.height - 1));
    let area = Rect::new((screen.width - width) / 2, (screen.height - 1 - height) / 3, width, height);
    // A few stray letters beside a box that nearly fills the width would read as part of it.
    let wide = if area.x <= 4 { Rect { x: 0, width: screen.width, ..area } } else { area };
    pen.clear(if area.y <= 1 { Rect { height: screen.height - 1 - area.y, ..wide } } else { wide });
    let lines = if pen.look.glyphs == Glyphs::Ascii { ASCII_BORDER } else { border::PLAIN };
    Block::bordered()
        .border_set(lines)
        .border_style(pen.look.style(Role::Accent))
        .title(pen.bold(Role::Accent, format!(" {title} ")))
        .render(area, pen.buffer);
    area.inner(Margin::new(2, 1))
}

fn choice(pen: &Pen, keys: &str, title: &str, is_chosen: bool) -> Line<'static> {
    let title = format!("{title:<width$}", width = usize::from(BOX_WIDTH) - KEYS_WIDTH - 2);
    if is_chosen {
        pen.inverse(Role::Accent, format!("▶ {title}{keys:>KEYS_WIDTH$}")).into()
    } else {
        vec![pen.span(Role::Text, format!("  {title}")), pen.span(Role::Accent, format!("{keys:>KEYS_WIDTH$}"))].into()
    }
}

fn wrapped(pen: &Pen, role: Role, text: &str, most: u16) -> Vec<Line<'static>> {
    pen.fitted(Rect::new(0, 0, BOX_WIDTH, most), text).into_iter().map(|line| pen.span(role, line).into()).collect()
}

pub(super) fn draw(pen: &mut Pen, app: &App, dialog: &Dialog) {
    let (title, lines) = match dialog {
        Dialog::Help(None) => return columns(pen, app.area, "Help", &help::FIRST_PAGE, BOX_WIDTH / 2 + 2, 9),
        Dialog::Help(Some(scroll)) => return every_key(pen, app, *scroll),
        Dialog::Message(text) => ("In full", wrapped(pen, Role::Text, text, app.area.height - 3)),
        Dialog::Palette { typing, index } => ("Commands", palette(pen, app, typing, *index)),
        Dialog::Form(own) => {
            let mut lines = form::lines(pen, own, BOX_WIDTH.into());
            if !own.meaning().is_empty() {
                lines.extend([Line::default(), pen.span(Role::Muted, own.meaning()).into()]);
            }
            lines.extend(own.remark.iter().flat_map(|remark| wrapped(pen, Role::Timeout, remark, 6)));
            (own.title(), lines)
        }
        Dialog::Confirm(Intent::Overwrite(writing)) => {
            ("Overwrite?", wrapped(pen, Role::Text, &format!("{} exists. Overwrite it? (y/n)", writing.name()), 8))
        }
        Dialog::Confirm(intent) => {
            let deed = if matches!(intent, Intent::Quit) { "Quit" } else { "Go on" };
            let question = format!("The curves have unsaved edits. {deed} and lose them? (y/n)");
            ("Unsaved edits", wrapped(pen, Role::Text, &question, 8))
        }
    };
    let inside = frame(pen, app.area, BOX_WIDTH, lines.len() as u16, title);
    pen.lines(inside, lines);
}

fn palette(pen: &Pen, app: &App, typing: &Typing, index: usize) -> Vec<Line<'static>> {
    let (found, contexts) = (bindings::search(&typing.text, &app.contexts()), app.contexts());
    let typed = form::typed(pen, typing, usize::from(BOX_WIDTH) - 2, 1).into_iter().flatten();
    let mut lines = vec![[pen.span(Role::Accent, "> ")].into_iter().chain(typed).collect()];
    for (place, binding) in found.iter().enumerate().skip(scrolled(index, found.len(), PALETTE_ROWS)).take(PALETTE_ROWS)
    {
        let live = binding.keys.iter().find(|&&key| bindings::action_for(key, &contexts) == Some(binding.action));
        lines.push(choice(pen, &live.map(|key| key.name()).unwrap_or_default(), binding.title, place == index));
    }
    lines.extend(found.is_empty().then(|| pen.span(Role::Muted, "  No command has those words.").into()));
    lines.resize(PALETTE_ROWS + 1, Line::default());
    lines
}

fn every_key(pen: &mut Pen, app: &App, scroll: usize) {
    let ((_, height), positions, rows) =
        (help::shape(app.area), help::positions(app.area), help::rows(&app.contexts()));
    let scroll = scroll.min(positions - 1);
    let title = if scroll + 1 < positions { "Help: every key (↓ for more)" } else { "Help: every key" };
    let visible = Vec::from_iter(rows.chunks(height).map(|column| &column[scroll.min(column.len())..]));
    columns(pen, app.area, title, &visible, help::COLUMN, KEYS_WIDTH);
}

/// A box of help, whose columns are each so wide and have so much room for keys.
fn columns(pen: &mut Pen, screen: Rect, title: &str, columns: &[&[Row]], width: u16, for_keys: usize) {
    let height = columns.iter().map(|rows| rows.len()).max().unwrap_or(0);
    let inside = frame(pen, screen, columns.len() as u16 * width, height as u16, title);
    for (column, rows) in (0..).zip(columns) {
        let keyed = |keys: &str, title| {
            Line::from(vec![pen.span(Role::Accent, format!("{keys:<for_keys$} ")), pen.span(Role::Text, title)])
        };
        let line = |row: &Row| match *row {
            Row::Heading(title) => pen.bold(Role::Text, title).into(),
            Row::Keys(keys, title) => keyed(&Vec::from_iter(keys.iter().copied().map(Key::name)).join(" "), title),
            Row::Mouse(deed, title) => keyed(deed, title),
            Row::Blank => Line::default(),
        };
        pen.lines(Rect { x: inside.x + column * width, width, ..inside }, Vec::from_iter(rows.iter().map(line)));
    }
}
