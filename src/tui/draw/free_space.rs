//! The free-space pane.

use ratatui::layout::Rect;
use ratatui::text::Span;

use super::Pen;
use crate::explain::numbers::{Lengths, count};
use crate::geometry::Side;
use crate::picture::{DiagramPicture, Evidence, HEAT_LEVELS, Raster, Reveal, Role, Sketch, Symbol, Window};
use crate::store::Pane;
use crate::tui::explorer::{Explorer, Tool};
use crate::tui::layout::{padded, pixels, row};

/// Cell lines are drawn when they are this many pixels apart.
const LINES_APART: f64 = 7.0;

pub(super) fn pane(pen: &mut Pen, explorer: &Explorer) {
    let (pane, area) = (explorer.layout().pane(Pane::FreeSpace), explorer.layout().inside(Pane::FreeSpace));
    let has_focus = explorer.camera().view().focus == Pane::FreeSpace;
    let Some(inked) = explorer.results().latest_diagram() else {
        return pen.title(pane, "Free space", &[], has_focus);
    };
    let (picture, size) = (&*inked.picture, pixels(area));
    let window = picture.window(explorer.camera().view().free_space);
    let [columns, rows] = Side::BOTH.map(|side| picture.curves[side].curve.edge_count());
    let radius =
        Lengths::new(explorer.comparison().frame(), explorer.settings().eps).show(picture.request.diagram.radius);
    let cells = format!("{} × {} cells", count(columns), count(rows));
    let zoom = if explorer.camera().view().free_space.is_some() { ", zoomed" } else { "" };
    let details = [format!("{cells} at radius {radius}{zoom}"), format!("{cells}{zoom}"), format!("{columns}×{rows}")];
    pen.title(pane, if picture.request.heat_map { "Heat map" } else { "Free space" }, &details, has_focus);

    let mut ink = Raster::new(window, size);
    ink.sketch(&DiagramPicture::cell_lines(window, size, LINES_APART).strokes);
    if let Some(lines) = &inked.ink {
        ink.cover(&lines.seen_through(window, size));
    }
    let overlay = overlay(explorer, picture, window);
    ink.sketch(&overlay.strokes);
    pen.picture(area, Some(&picture.regions.seen_through(window, size)), &ink);
    let label = |side, arrow| {
        pen.styled(pen.look.bold(Role::of(side)).bg(pen.look.colour(Role::Background)), format!("{side}{arrow}"))
    };
    let (up, across) = (label(Side::Q, "↑"), label(Side::P, "→"));
    pen.line(Rect { width: 2, ..area }, up);
    pen.right(row(area, area.height - 1), across);
    pen.marks(area, window, &overlay);
    legend(pen, row(pane, pane.height - 1), explorer, picture);
}

fn overlay(explorer: &Explorer, picture: &DiagramPicture, window: Window) -> Sketch {
    let mut sketch = Sketch::default();
    match (explorer.tool(), explorer.leash()) {
        (Tool::Bottleneck { .. } | Tool::Edit(_), _) => {
            let place = explorer.current_diagram().and(explorer.results().exact()).and_then(|exact| exact.bottleneck);
            place
                .iter()
                .flat_map(|place| place.links())
                .for_each(|link| sketch.mark(Role::Leash, Symbol::Walker, link.point()));
        }
        (Tool::Walk { .. } | Tool::Sweep(_), Some(link)) => sketch.mark(Role::Leash, Symbol::Cursor, link.point()),
        _ => {
            if let Some(evidence) = &picture.evidence {
                evidence.mark(&mut sketch);
            }
        }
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
    let word = |text: &str| pen.span(Role::Muted, text);
    let is_swept = !matches!(picture.request.reveal, Reveal::GreedyWalk | Reveal::Nothing);
    let mut entries: Vec<Vec<Span>> = Vec::new();
    if picture.request.heat_map {
        let comparison = explorer.comparison();
        let hottest =
            Lengths { frame: comparison.frame(), digits: 3 }.show(comparison.pair().to_given(picture.hottest));
        let ramp = (0..HEAT_LEVELS).map(|level| pen.swatch(Role::Heat(level)));
        entries.push([word("0 ")].into_iter().chain(ramp).chain([word(&format!(" {hottest} "))]).collect());
    } else {
        entries.push(vec![pen.swatch(Role::Free), word(" free  ")]);
        entries.extend(is_swept.then(|| vec![pen.swatch(Role::Reachable), word(" reachable  ")]));
    }
    match picture.evidence {
        Some(Evidence::Path { .. }) => {
            entries.push(vec![pen.swatch(Role::Text), word(if is_swept { " path  " } else { " greedy walk  " })])
        }
        Some(Evidence::DeadEnd { .. }) => entries.extend([
            vec![pen.inverse(Role::No, "X"), word(" dead end  ")],
            vec![pen.swatch(Role::Cut), word(" cut  ")],
        ]),
        None => entries
            .extend((!picture.frontier.is_empty()).then(|| vec![pen.swatch(Role::Frontier), word(" frontier  ")])),
    }
    entries.extend((!picture.request.heat_map).then(|| vec![word("blank: blocked  ")]));
    let (area, mut line) = (padded(area), Vec::<Span>::new());
    for entry in entries {
        if line.iter().chain(&entry).map(Span::width).sum::<usize>() <= usize::from(area.width) + 2 {
            line.extend(entry);
        }
    }
    pen.line(area, line);
}
