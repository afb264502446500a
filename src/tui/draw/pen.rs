//! Writing text into the screen in the present look.

use ratatui::buffer::Buffer;
use ratatui::layout::Rect;
use ratatui::style::Style;
use ratatui::text::{Line, Span};
use ratatui::widgets::Widget;

use crate::explain::scene::{Phrase, Weight};
use crate::picture::Role;
use crate::tui::Look;
use crate::tui::layout::row;
use crate::tui::look::shortened;
use crate::tui::tiles::Placed;

pub(super) struct Pen<'a> {
    pub buffer: &'a mut Buffer,
    pub look: Look,
    /// The pictures that are left to be drawn in pixels.
    pub pictures: Vec<Placed>,
}

impl Pen<'_> {
    pub(super) fn clear(&mut self, area: Rect) {
        let blank = self.look.style(Role::Text).bg(self.look.colour(Role::Background));
        for position in area.intersection(self.buffer.area).positions() {
            self.buffer[position].reset();
            self.buffer[position].set_style(blank);
        }
    }

    pub(super) fn styled(&self, style: Style, text: impl AsRef<str>) -> Span<'static> {
        Span::styled(self.look.text(text.as_ref()).replace('\u{a0}', " "), style)
    }

    pub(super) fn span(&self, role: Role, text: impl AsRef<str>) -> Span<'static> {
        self.styled(self.look.style(role), text)
    }

    pub(super) fn bold(&self, role: Role, text: impl AsRef<str>) -> Span<'static> {
        self.styled(self.look.bold(role), text)
    }

    pub(super) fn inverse(&self, role: Role, text: impl AsRef<str>) -> Span<'static> {
        self.styled(self.look.inverse(role), text)
    }

    pub(super) fn phrase(&self, Phrase { role, weight, text }: &Phrase) -> Span<'static> {
        match weight {
            Weight::Plain => self.span(*role, text),
            Weight::Bold => self.bold(*role, text),
            Weight::Inverse => self.inverse(*role, text),
        }
    }

    pub(super) fn line(&mut self, area: Rect, line: impl Into<Line<'static>>) {
        line.into().render(row(area, 0), self.buffer);
    }

    /// Writes at the right of `area`, and returns what is left of it.
    pub(super) fn right(&mut self, area: Rect, line: impl Into<Line<'static>>) -> Rect {
        let line = line.into();
        let width = (line.width() as u16).min(area.width);
        self.line(Rect { x: area.right() - width, width, ..area }, line);
        Rect { width: (area.width - width).saturating_sub(1), ..area }
    }

    pub(super) fn lines(&mut self, area: Rect, lines: impl IntoIterator<Item = Line<'static>>) {
        (0..area.height).zip(lines).for_each(|(index, line)| self.line(row(area, index), line));
    }

    /// `text` in at most `area.height` lines; the last ends in an ellipsis if there was more.
    pub(super) fn fitted(&self, area: Rect, text: &str) -> Vec<String> {
        let mut lines = self.look.wrap(text, area.width);
        let rest = lines.split_off(lines.len().min(area.height.into()));
        if let Some(last) = lines.last_mut().filter(|_| !rest.is_empty()) {
            *last = shortened(&format!("{last} {}", rest.join(" ")), area.width.into());
        }
        lines
    }

    /// Returns how many rows it took.
    pub(super) fn paragraph(&mut self, area: Rect, role: Role, text: &str) -> u16 {
        let lines: Vec<Line> = self.fitted(area, text).into_iter().map(|line| self.span(role, line).into()).collect();
        let count = lines.len() as u16;
        self.lines(area, lines);
        count
    }

    /// The rule above a pane, and the divider on its left.
    pub(super) fn title(&mut self, pane: Rect, title: &str, details: Option<String>, has_focus: bool) {
        let (stroke, role) = if has_focus { ("━", Role::Accent) } else { ("─", Role::Grid) };
        self.line(pane, self.span(role, stroke.repeat(pane.width.into())));
        let mut spans = vec![
            self.span(role, stroke),
            self.bold(if has_focus { Role::Accent } else { Role::Text }, format!(" {title} ")),
        ];
        spans.extend(details.map(|details| self.span(Role::Muted, format!("{details} "))));
        self.line(pane, spans);
        for y in (0..pane.height).filter(|_| pane.x > 0) {
            self.line(Rect::new(pane.x - 1, pane.y + y, 1, 1), self.span(Role::Grid, if y == 0 { "┬" } else { "│" }));
        }
    }

    /// Entries side by side, as many as fit. Returns the others.
    pub(super) fn entries(&mut self, area: Rect, mut entries: Vec<Line<'static>>) -> Vec<Line<'static>> {
        let mut line = Line::default();
        entries.retain(|entry| {
            let fits = line.width() + entry.width() <= area.width.into();
            if fits {
                line.extend(entry.iter().cloned().chain([Span::raw("  ")]));
            }
            !fits
        });
        self.line(area, line);
        entries
    }
}
