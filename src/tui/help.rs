//! What the help lists, and how that is laid out in columns.

use ratatui::layout::Rect;

use super::bindings::{BINDINGS, Binding, Context};

pub(super) const COLUMN: u16 = 48;

pub(super) enum Row {
    Heading(&'static str),
    Key(&'static Binding),
    Mouse(&'static str, &'static str),
    Blank,
}

/// Every key, those that apply now first.
pub(super) fn rows(active: &[Context]) -> Vec<Row> {
    let mut groups: Vec<&[Binding]> = BINDINGS.chunk_by(|a, b| a.context == b.context).collect();
    groups.sort_by_key(|group| active.iter().position(|&context| context == group[0].context).unwrap_or(usize::MAX));
    let mut rows = Vec::new();
    for group in groups {
        rows.push(Row::Heading(Context::title(group[0].context)));
        rows.extend(group.iter().map(Row::Key));
        rows.push(Row::Blank);
    }
    let mouse = [("wheel", "Zoom"), ("drag", "Pan, or slide along the axis"), ("click", "Inspect, or go to a call")];
    rows.extend([Row::Heading("The mouse")].into_iter().chain(mouse.map(|(deed, title)| Row::Mouse(deed, title))));
    rows
}

/// The help's columns, and the rows of each.
pub(super) fn shape(screen: Rect) -> (usize, usize) {
    let columns = usize::from(screen.width.saturating_sub(4) / COLUMN).clamp(1, 4);
    (columns, rows(&[]).len().div_ceil(columns))
}

/// How many scroll positions the help has.
pub(super) fn positions(screen: Rect) -> usize {
    shape(screen).1.saturating_sub(usize::from(screen.height.saturating_sub(3))) + 1
}
