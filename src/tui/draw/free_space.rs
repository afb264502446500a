//! The free-space pane.

use ratatui::layout::Rect;
use ratatui::text::Span;

use super::{Pen, inset};
use crate::explain::numbers::{Lengths, count};
use crate::explain::ticks::{Tick, vertex_ticks};
use crate::geometry::Side;
use crate::picture::{DiagramPicture, Evidence, HEAT_LEVELS, Layers, Pane, Reveal, Role, Sketch, Symbol, Window};
use crate::tui::explorer::{Explorer, Tool};
use crate::tui::layout::{dots, padded, row};

/// Cell lines are drawn when they are this many dots apart. Down to half that, only their crossings are.
const LINES_APART: f64 = 5.0;
const PIXELS_APART: f64 = 5.0;

pub(super) fn pane(pen: &mut Pen, explorer: &Explorer) {
    let (layout, view) = (explorer.layout(), explorer.camera().view());
    let (pane, area) = (layout.pane(Pane::FreeSpace), layout.inside(Pane::FreeSpace));
    let title = if view.heat_map { "Heat map" } else { "Free space" };
    let Some(inked) = explorer.results().latest_diagram() else {
        return pen.title(pane, title, &[], view.focus == Pane::FreeSpace);
    };
    let picture = &*inked.picture;
    let whole = picture.whole.window;
    let close_up = view.free_space.map(|window| window.inside(whole));
    let cells = Side::BOTH.map(|side| count(picture.curves[side].curve.edge_count())).join(" × ");
    let mut details = inset::details(view, close_up.is_some(), Some(format!("{cells} cells")));
    details.push(cells.replace(' ', ""));
    pen.title(pane, title, &details, view.focus == Pane::FreeSpace);

    let (window, regions) = match close_up.filter(|_| !view.swapped) {
        Some(window) => (window, picture.nearest_view()),
        None => (whole, &picture.whole),
    };
    let mut main = Layers {
        window,
        regions: Some(regions.clone()),
        grid: if pen.look.pixels.is_some() {
            picture.cell_lines(window, pen.look.resolution(area), PIXELS_APART)
        } else {
            grid(picture, window, area)
        },
        ink: inked.ink.clone(),
        overlay: overlay(explorer, picture, window),
    };
    let is_clear = inset::is_clear(layout, Pane::FreeSpace, window, &main.overlay);
    let inset = close_up.filter(|_| is_clear).map(|close_up| {
        if view.swapped {
            inset::outline(&mut main.overlay, close_up, whole, area);
            return Layers { regions: Some(picture.nearest_view().clone()), ..Layers::of(close_up, Sketch::default()) };
        }
        let mut map = Layers { regions: Some(picture.whole.clone()), ..Layers::of(whole, Sketch::default()) };
        inset::outline(&mut map.overlay, close_up, whole, layout.inset(Pane::FreeSpace));
        map
    });
    pen.picture(area, main);
    if let Some(layers) = inset {
        inset::draw(pen, layout, Pane::FreeSpace, layers);
    }
    axes(pen, explorer, pane, area, window);
    legend(pen, layout.legend(), explorer, picture);
}

fn grid(picture: &DiagramPicture, window: Window, area: Rect) -> Sketch {
    let mut sketch = picture.cell_lines(window, dots(area), LINES_APART);
    if sketch.strokes.is_empty() && picture.cell_size(window, dots(area)).iter().all(|&size| size >= LINES_APART / 2.0)
    {
        let [columns, rows] = picture.cell_borders(window);
        for (&x, &y) in columns.iter().flat_map(|x| rows.iter().map(move |y| (x, y))) {
            sketch.line(Role::Grid, [[x, y]]);
        }
    }
    sketch
}

/// The vertex numbers of the files, beside and under `area`.
pub(super) fn axes(pen: &mut Pen, explorer: &Explorer, pane: Rect, area: Rect, window: Window) {
    let offset = |share: f64, count: u16| ((share * f64::from(count)) as u16).min(count - 1);
    let gutter = Rect { x: pane.x, width: area.x - pane.x, ..area };
    let ticks = vertex_ticks(explorer.comparison(), Side::Q, window, usize::from(area.height / 4 + 2));
    for index in 0..area.height {
        let tick = ticks
            .iter()
            .find(|tick| offset(1.0 - tick.share, area.height) == index && tick.label.len() < gutter.width.into());
        let label = tick.map_or("│".into(), |tick| format!("{}┤", tick.label));
        pen.right(row(gutter, index), pen.span(Role::Muted, label));
    }
    // The letter of the axis takes the highest row that has no number.
    let is_blank = |&index: &u16| !ticks.iter().any(|tick| offset(1.0 - tick.share, area.height) == index);
    if let Some(index) = (0..area.height).find(is_blank) {
        pen.right(Rect { width: gutter.width - 1, ..row(gutter, index) }, pen.bold(Role::Q, "Q"));
    }

    let below = Rect { y: area.bottom(), height: 1, ..area };
    pen.line(
        Rect { x: area.x - 1, width: area.width + 1, ..below },
        pen.span(Role::Muted, format!("└{}", "─".repeat(area.width.into()))),
    );
    let room = pen.right(below, pen.bold(Role::P, "P"));
    let widest = count(explorer.comparison().choices.p.track.curve.vertex_count()).len();
    let mut ticks =
        vertex_ticks(explorer.comparison(), Side::P, window, (usize::from(area.width) / (widest + 2)).min(8));
    ticks.sort_by(|a, b| a.share.total_cmp(&b.share));
    let mut free_from = below.x;
    for Tick { share, label } in ticks {
        let (x, width) = (below.x + offset(share, area.width), label.len() as u16 + 1);
        if x >= free_from && x + width <= room.right() + 1 {
            pen.line(Rect { x, width, ..below }, pen.span(Role::Muted, format!("┴{label}")));
            free_from = x + width;
        }
    }
}

fn overlay(explorer: &Explorer, picture: &DiagramPicture, window: Window) -> Sketch {
    let mut sketch = Sketch::default();
    match (explorer.tool(), explorer.leash()) {
        (Tool::Walk { .. } | Tool::Sweep(_), Some(link)) => {
            sketch.mark(Role::Leash, Symbol::Cursor, picture.point(link))
        }
        _ => picture.mark_gate(&mut sketch),
    }
    if let Some([x, y]) = explorer.cursor() {
        match explorer.pointed_side() {
            Some(Side::P) => sketch.line(Role::P, [[x, window.min[1]], [x, window.max[1]]]),
            Some(Side::Q) => sketch.line(Role::Q, [[window.min[0], y], [window.max[0], y]]),
            None => {}
        }
        sketch.mark(Role::Leash, Symbol::Cursor, [x, y]);
    }
    sketch
}

fn legend(pen: &mut Pen, area: Rect, explorer: &Explorer, picture: &DiagramPicture) {
    let word = |text: &str| pen.span(Role::Muted, format!(" {text}"));
    let key = |role, text: &str| vec![pen.swatch(role), word(text)];
    let reveal = picture.request.reveal;
    let mut entries: Vec<Vec<Span>> = Vec::new();
    if picture.request.heat_map {
        let comparison = explorer.comparison();
        let hottest =
            Lengths { frame: comparison.frame(), digits: 3 }.show(comparison.pair().to_given(picture.hottest));
        let ramp = (0..HEAT_LEVELS).map(|level| pen.swatch(Role::Heat(level)));
        entries.push([pen.span(Role::Muted, "0 ")].into_iter().chain(ramp).chain([word(&hottest)]).collect());
    } else {
        entries.push(key(Role::Free, "free"));
        entries.extend(
            (!matches!(reveal, Reveal::FirstWalk(_) | Reveal::Nothing) && !picture.has_corners())
                .then(|| key(Role::Reachable, "reachable")),
        );
    }
    let is_wide = || picture.nearest_view().share_of(|role| role == Role::WidelyLost) > 0.0;
    entries.extend(picture.has_lost.then(|| key(if is_wide() { Role::WidelyLost } else { Role::Lost }, "lost")));
    entries.extend(picture.has_gained.then(|| key(Role::Gained, "gained")));
    for (mark, name) in picture.keys_to_marks() {
        let sign = match mark.symbol {
            Symbol::Heading([right, _]) => {
                if right > 0.0 {
                    "→"
                } else {
                    "↑"
                }
            }
            Symbol::Walker => "●",
            _ => "•",
        };
        entries.push(vec![pen.bold(mark.role, sign), word(name)]);
    }
    match picture.evidence {
        Some(Evidence::Cut { .. }) if picture.borders.is_some() => {
            entries.push(vec![pen.inverse(Role::No, "X"), word("gate")])
        }
        Some(Evidence::Path { .. }) if matches!(reveal, Reveal::FirstWalk(_)) => {
            entries.push(vec![pen.swatch_on(Role::Path, Role::Free), word(reveal.path_name())])
        }
        Some(Evidence::Path { .. }) => {
            entries.extend([vec![pen.bold(Role::Leash, "●"), word("gate")], key(Role::Path, "path")])
        }
        Some(Evidence::Cut { .. }) => {
            entries.extend([vec![pen.inverse(Role::No, "X"), word("gate")], key(Role::Cut, "cut")])
        }
        None => entries.extend((!picture.frontier.is_empty()).then(|| key(Role::Frontier, "frontier"))),
    }
    entries.extend((!picture.request.heat_map).then(|| vec![pen.span(Role::Muted, "blank: blocked")]));
    pen.clear(area);
    pen.entries(padded(area), entries);
}
