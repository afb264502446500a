//! The boxes over the screen.

use ratatui::layout::{Margin, Rect};
use ratatui::symbols::border;
use ratatui::text::{Line, Span};
use ratatui::widgets::{Block, Widget};
use unicode_width::UnicodeWidthStr;

use super::Pen;
use crate::picture::Role;
use crate::tui::Glyphs;
use crate::tui::action::{Ask, Part};
use crate::tui::app::App;
use crate::tui::chooser::{Answer, Chooser, Row};
use crate::tui::dialog::{Dialog, Intent};
use crate::tui::layout::{padded, row, scrolled};
use crate::tui::prompt::Typing;
use crate::tui::{bindings, help};

const KEYS_WIDTH: usize = 12;
const BOX_WIDTH: u16 = 68;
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

/// Draws a box of the given inner size, and its keys on the screen's last row. Returns its inside.
fn frame(pen: &mut Pen, screen: Rect, width: u16, height: u16, title: &str, hints: &[(&str, &str)]) -> Rect {
    let (width, height) = ((width + 4).min(screen.width), (height + 2).min(screen.height - 1));
    let area = Rect::new((screen.width - width) / 2, (screen.height - 1 - height) / 3, width, height);
    let last = row(screen, screen.height - 1);
    // A few stray letters beside a box that nearly fills the width would read as part of it.
    pen.clear(if area.x <= 4 { Rect { x: 0, width: screen.width, ..area } } else { area });
    pen.clear(last);
    pen.hints(padded(last), &[], hints);
    let lines = if pen.look.glyphs == Glyphs::Ascii { ASCII_BORDER } else { border::PLAIN };
    Block::bordered()
        .border_set(lines)
        .border_style(pen.look.style(Role::Accent))
        .title(pen.bold(Role::Accent, format!(" {title} ")))
        .render(area, pen.buffer);
    area.inner(Margin::new(2, 1))
}

fn boxed(pen: &mut Pen, screen: Rect, title: &str, lines: Vec<Line<'static>>, hints: &[(&str, &str)]) {
    let inside = frame(pen, screen, BOX_WIDTH, lines.len() as u16, title, hints);
    pen.lines(inside, lines);
}

/// The end of the text, and a caret.
fn typed(pen: &Pen, typing: &Typing) -> Line<'static> {
    let mut shown = &typing.text[typing.text.char_indices().rev().nth(200).map_or(0, |(at, _)| at)..];
    while shown.width() > usize::from(BOX_WIDTH) - 3 {
        shown = &shown[shown.chars().next().map_or(0, char::len_utf8)..];
    }
    let text = if typing.is_suggestion { pen.inverse(Role::Muted, shown) } else { pen.bold(Role::Text, shown) };
    vec![pen.span(Role::Accent, "> "), text, pen.inverse(Role::Accent, " ")].into()
}

/// The last lines of the text, and a caret.
fn typed_at_length(pen: &Pen, text: &str) -> Vec<Line<'static>> {
    let rows = pen.wrap(&format!("{text}_"), BOX_WIDTH - 1);
    let mut lines =
        Vec::from_iter(rows.iter().skip(rows.len().saturating_sub(8)).map(|row| Line::from(pen.span(Role::Text, row))));
    if let (Some(line), Some(row)) = (lines.last_mut(), rows.last()) {
        *line = vec![pen.span(Role::Text, row.strip_suffix('_').unwrap_or(row)), pen.inverse(Role::Accent, " ")].into();
    }
    lines.resize(lines.len().max(3), Line::default());
    lines
}

fn choice(pen: &Pen, keys: &str, title: &str, is_chosen: bool) -> Line<'static> {
    let title = format!("{title:<width$}", width = usize::from(BOX_WIDTH) - KEYS_WIDTH - 2);
    if is_chosen {
        pen.inverse(Role::Accent, format!("▶ {title}{keys:>KEYS_WIDTH$}")).into()
    } else {
        vec![pen.span(Role::Text, format!("  {title}")), pen.span(Role::Accent, format!("{keys:>KEYS_WIDTH$}"))].into()
    }
}

/// A row of the chooser. The answer taken has brackets, which show without colours too.
fn answers(pen: &Pen, chooser: &Chooser, row: Row) -> Line<'static> {
    let is_current = row == chooser.row();
    let title = format!("{} {:<10}", if is_current { "▶" } else { " " }, row.title());
    let answer = |(index, answer): (usize, &Answer)| match (index == row.answer_in(&chooser.variant), is_current) {
        (true, true) => pen.inverse(Role::Accent, format!("[{}]", answer.name)),
        (true, false) => pen.bold(Role::Accent, format!("[{}]", answer.name)),
        (false, _) => pen.span(Role::Muted, format!(" {} ", answer.name)),
    };
    let answers = row.answers().iter().enumerate().flat_map(|entry| [answer(entry), Span::raw(" ")]);
    [pen.bold(Role::Text, title)].into_iter().chain(answers).collect()
}

pub(super) fn draw(pen: &mut Pen, app: &App, dialog: &Dialog) {
    let screen = app.area;
    let wrapped = |pen: &Pen, role, text: &str| -> Vec<Line> {
        pen.fitted(Rect::new(0, 0, BOX_WIDTH, 8), text).into_iter().map(|line| pen.span(role, line).into()).collect()
    };
    match dialog {
        Dialog::Help { scroll } => help(pen, app, *scroll),
        Dialog::Palette { typing, index } => {
            let (found, contexts) = (bindings::search(&typing.text, &app.contexts()), app.contexts());
            let mut lines = vec![typed(pen, typing)];
            for (place, binding) in
                found.iter().enumerate().skip(scrolled(*index, found.len(), PALETTE_ROWS)).take(PALETTE_ROWS)
            {
                let live =
                    binding.keys.iter().find(|&&key| bindings::action_for(key, &contexts) == Some(binding.action));
                lines.push(choice(
                    pen,
                    &live.map(|key| key.name()).unwrap_or_default(),
                    binding.title,
                    place == *index,
                ));
            }
            lines.extend(found.is_empty().then(|| pen.span(Role::Muted, "  No command has those words.").into()));
            lines.resize(PALETTE_ROWS + 1, Line::default());
            boxed(
                pen,
                screen,
                "Commands",
                lines,
                &[("type", "to search"), ("↑↓", "choose"), ("Enter", "run"), ("Esc", "close")],
            );
        }
        Dialog::Menu { menu, index } => {
            let lines = menu
                .entries()
                .iter()
                .enumerate()
                .map(|(place, (title, _))| choice(pen, &(place + 1).to_string(), title, place == *index))
                .collect();
            boxed(pen, screen, menu.title(), lines, &[("↑↓", "choose"), ("Enter", "take"), ("Esc", "cancel")]);
        }
        Dialog::Chooser(chooser) => {
            let mut lines = Vec::from_iter(chooser.rows.iter().map(|&row| answers(pen, chooser, row)));
            let meaning = chooser.row().answers()[chooser.row().answer_in(&chooser.variant)].meaning;
            lines.extend([Line::default(), pen.span(Role::Muted, format!("  {meaning}")).into()]);
            let enter = if chooser.variant.has_an_overview() { "take, and see why" } else { "take" };
            boxed(
                pen,
                screen,
                "Which distance?",
                lines,
                &[("↑↓", "row"), ("←→", "change"), ("Enter", enter), ("Esc", "cancel")],
            );
        }
        Dialog::Prompt(prompt) => {
            let mut lines = match prompt.ask {
                Ask::Lesson(Part::Words | Part::Question | Part::Answer) => typed_at_length(pen, &prompt.typing.text),
                _ => vec![typed(pen, &prompt.typing)],
            };
            lines.extend(prompt.remark.iter().flat_map(|remark| wrapped(pen, Role::Timeout, remark)));
            let hints = [("Enter", "accept"), ("Esc", "cancel"), ("Ctrl-U", "clear"), ("Tab", "complete")];
            boxed(pen, screen, prompt.ask.title(), lines, &hints[..if prompt.ask.takes_a_path() { 4 } else { 3 }]);
        }
        Dialog::Confirm(Intent::Overwrite(writing)) => {
            let lines = wrapped(pen, Role::Text, &format!("{} exists. Overwrite it? (y/n)", writing.name()));
            boxed(pen, screen, "Overwrite?", lines, &[("y", "overwrite"), ("n", "keep the file")]);
        }
        Dialog::Confirm(intent) => {
            let deed = if matches!(intent, Intent::Quit) { "Quit" } else { "Go on" };
            let lines =
                wrapped(pen, Role::Text, &format!("The curves have unsaved edits. {deed} and lose them? (y/n)"));
            boxed(pen, screen, "Unsaved edits", lines, &[("y", "lose them"), ("n", "stay"), ("s", "save first")]);
        }
    }
}

fn help(pen: &mut Pen, app: &App, scroll: usize) {
    let ((columns, height), positions) = (help::shape(app.area), help::positions(app.area));
    let scroll = scroll.min(positions - 1);
    let title = if scroll + 1 < positions { "Help: every key (↓ for more)" } else { "Help: every key" };
    let inside = frame(
        pen,
        app.area,
        columns as u16 * help::COLUMN,
        height as u16,
        title,
        &[("↑↓", "scroll"), ("Space", "page"), ("Esc", "close"), ("q", "quit")],
    );
    for (column, rows) in (0..).zip(help::rows(&app.contexts()).chunks(height)) {
        let keyed = |keys: &str, title| {
            Line::from(vec![pen.span(Role::Accent, format!("{keys:<KEYS_WIDTH$} ")), pen.span(Role::Text, title)])
        };
        let line = |row: &help::Row| match *row {
            help::Row::Heading(title) => pen.bold(Role::Text, title).into(),
            help::Row::Key(binding) => keyed(&binding.key_names(), binding.title),
            help::Row::Mouse(deed, title) => keyed(deed, title),
            help::Row::Blank => Line::default(),
        };
        let lines: Vec<Line> = rows.iter().skip(scroll).map(line).collect();
        pen.lines(Rect { x: inside.x + column * help::COLUMN, width: help::COLUMN, ..inside }, lines);
    }
}
