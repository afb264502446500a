//! A scene, between the header and the key bar.

use ratatui::layout::Rect;
use ratatui::text::{Line, Span};

use super::{Pen, number_line, panel};
use crate::explain::scene::{Phrase, Scene};
use crate::explain::words::opening_verdict;
use crate::picture::{Pane, Role};
use crate::tui::layout::{Layout, row, trimmed};

/// All but its words, for which a stop may have others.
pub(super) fn draw(pen: &mut Pen, layout: &Layout, scene: &Scene, focus: Option<Pane>) {
    for (pane, own) in Pane::ALL.into_iter().zip(&scene.panels) {
        panel::draw(pen, layout.areas(pane), own, focus == Some(pane));
    }
    if let Some(line) = &scene.line {
        number_line::draw(pen, trimmed(layout.numbers, 0, 1), line);
    }
    let rest = pen.right(row(layout.numbers, layout.numbers.height - 1), spaced(pen, &scene.aside));
    pen.line(rest, spaced(pen, &scene.status));
}

fn spaced(pen: &Pen, phrases: &[Phrase]) -> Line<'static> {
    phrases.iter().flat_map(|phrase| [Span::raw("  "), pen.phrase(phrase)]).skip(1).collect()
}

/// Paragraphs, one under another. A verdict that opens one, or that answers its opening question, has its colour.
pub(super) fn words(pen: &mut Pen, mut area: Rect, paragraphs: &[Phrase]) {
    for Phrase { role, text, .. } in paragraphs {
        let used = pen.paragraph(area, *role, text);
        let verdict = opening_verdict(text).map(|(question, verdict)| (pen.span(*role, question).width(), verdict));
        if let Some((indent, verdict)) = verdict.filter(|(indent, _)| indent + 10 < area.width.into()) {
            let rest = Rect { x: area.x + indent as u16, width: area.width - indent as u16, ..area };
            pen.line(rest, pen.bold(Role::from(verdict), verdict.to_string()));
        }
        area = trimmed(area, used, 0);
    }
}
