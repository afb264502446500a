//! What the help lists: one page for a newcomer, and every key behind that.

use ratatui::layout::Rect;

use super::bindings::{BINDINGS, Binding, Context};
use super::key::{Key, keys};

pub(super) const COLUMN: u16 = 48;

#[derive(Clone, Copy)]
pub(super) enum Row {
    Heading(&'static str),
    Keys(&'static [Key], &'static str),
    Mouse(&'static str, &'static str),
    Blank,
}

use Row::{Blank, Heading, Keys, Mouse};

/// Its two columns.
pub(super) const FIRST_PAGE: [&[Row]; 2] = [
    &[
        Heading("Step"),
        Keys(keys![Left Right], "Step back, or on"),
        Keys(keys!['s' Esc], "Step in, and out again"),
        Keys(keys!['g'], "Go to a step, or a line"),
        Keys(keys![' '], "Play or pause"),
        Keys(keys![Home End], "The start, or the result"),
        Blank,
        Heading("Look"),
        Keys(keys!['+' '-'], "Zoom in or out"),
        Keys(keys!['h' 'j' 'k' 'l'], "Pan"),
        Keys(keys!['0' 'F'], "Show all, or follow again"),
        Keys(keys![Tab 'z'], "Next pane, and enlarge it"),
        Mouse("mouse", "Wheel, drag and click"),
        Blank,
        Heading("Start from"),
        Keys(keys!['t'], "The tour"),
        Keys(keys!['a'], "A sample"),
        Keys(keys!['o'], "Your own files"),
        Keys(keys!['D'], "A blank page to draw on"),
    ],
    &[
        Heading("Tools"),
        Keys(keys!['b'], "The bottleneck"),
        Keys(keys!['w'], "Walk the dog"),
        Keys(keys!['x'], "Probe any Δ"),
        Keys(keys!['i'], "Inspect a cell"),
        Keys(keys!['y'], "Why was it slow?"),
        Keys(keys!['G'], "Guess each verdict"),
        Keys(keys!['E'], "Edit the curves"),
        Keys(keys!['S'], "Shrink to a small example"),
        Keys(keys!['u' 'r'], "Undo, and redo"),
        Keys(keys![Esc], "Leave a tool"),
        Blank,
        Heading("And"),
        Keys(keys!['K'], "Settings: ε, driver, loops…"),
        Keys(keys!['W'], "Save: a figure, a lesson…"),
        Keys(keys![':'], "Find any command by name"),
        Keys(keys!['?'], "This page"),
        Keys(keys!['q'], "Quit"),
    ],
];

/// Every key but the shortcuts, those that apply now first.
pub(super) fn rows(active: &[Context]) -> Vec<Row> {
    let mut groups: Vec<&[Binding]> = BINDINGS.chunk_by(|a, b| a.context == b.context).collect();
    groups.sort_by_key(|group| active.iter().position(|&context| context == group[0].context).unwrap_or(usize::MAX));
    let mut rows = Vec::new();
    for group in groups {
        rows.push(Heading(Context::title(group[0].context)));
        rows.extend(group.iter().filter(|own| !own.keys.is_empty()).map(|own| Keys(own.keys, own.title)));
        rows.push(Blank);
    }
    let mouse = [
        ("wheel", "Zoom"),
        ("drag", "Pan, or slide along the axis"),
        ("click", "Inspect, go to a call, or press a key"),
    ];
    rows.extend([Heading("The mouse")].into_iter().chain(mouse.map(|(deed, title)| Mouse(deed, title))));
    rows
}

/// The columns of the list of every key, and the rows of each.
pub(super) fn shape(screen: Rect) -> (usize, usize) {
    let columns = usize::from(screen.width.saturating_sub(4) / COLUMN).clamp(1, 4);
    (columns, rows(&[]).len().div_ceil(columns))
}

/// How many scroll positions that list has.
pub(super) fn positions(screen: Rect) -> usize {
    shape(screen).1.saturating_sub(usize::from(screen.height.saturating_sub(3))) + 1
}

#[cfg(test)]
mod tests {
    use super::*;

    fn in_the_manual(keys: &[Key], title: &str) -> String {
        format!("| {} | {title} |", Vec::from_iter(keys.iter().map(|key| format!("`{}`", key.name()))).join(" "))
    }

    #[test]
    fn the_manual_opens_with_the_first_page_and_has_every_key() {
        let manual = include_str!("../../docs/keys.md");
        let opening = manual.split("\n## ").nth(1).unwrap();
        for row in FIRST_PAGE.concat() {
            let Keys(keys, title) = row else { continue };
            assert!(
                opening.contains(&in_the_manual(keys, title)),
                "docs/keys.md lacks: {}",
                in_the_manual(keys, title)
            );
            assert!(keys.iter().all(|key| BINDINGS.iter().any(|binding| binding.keys.contains(key))), "{title}");
        }
        for (keys, title) in BINDINGS.iter().flat_map(|own| [(own.keys, own.title), (own.shortcuts, own.title)]) {
            assert!(
                keys.is_empty() || manual.contains(&in_the_manual(keys, title)),
                "docs/keys.md lacks: {}",
                in_the_manual(keys, title)
            );
        }
    }
}
