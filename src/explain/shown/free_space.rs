//! The panel of the free space.

use super::{Shown, inset};
use crate::explain::Tool;
use crate::explain::inside::Told;
use crate::explain::numbers::count;
use crate::explain::scene::{Axes, Key, Panel, Picture, Report, Swatch};
use crate::geometry::Side;
use crate::picture::{
    CameraMode, DiagramPicture, Evidence, Layers, Medium, Pause, Role, Sketch, Symbol, Viewport, Window,
};

pub(super) fn panel(shown: &Shown) -> Panel {
    let (request, view) = (&shown.request, shown.request.view);
    let title = if view.heat_map { "Heat map" } else { "Free space" };
    // Even one of curves that have since been edited is better than a blank.
    let Some((key, inked)) = shown.found.diagram.latest() else { return Panel::report(title, Report::new(0)) };
    let diagram = &*inked.picture;
    let whole = Layers::of_regions(diagram.whole.clone());
    let aim = view.free_space.map(|window| window.inside(whole.window));
    let close_up = aim.map(|window| Layers { window, ..Layers::of_regions(diagram.nearest_view().clone()) });
    let (mut main, other) = match close_up {
        Some(close_up) if !view.swapped => (close_up, Some(whole)),
        close_up => (whole, close_up),
    };
    main.shapes.clone_from(&inked.shapes);
    main.grid = grid(diagram, main.window, request.viewport);
    main.ink.clone_from(&inked.ink);
    let mut legend = regions(shown, diagram);
    let told = key.told.as_ref().map(|told| &*told.0);
    overlay(shown, diagram, told, &mut main, &mut legend);
    legend.extend((!diagram.request.heat_map).then(|| Key::new(Role::Background, "blocked")));

    let is_left_to_the_step =
        view.camera == CameraMode::Following && !view.swapped && view.cursor.is_none() && !view.heat_map;
    if let Some(mut panel) = told.and_then(|told| told.close_up.clone()).filter(|_| is_left_to_the_step) {
        if let Some(picture) = panel.as_picture_mut() {
            picture.inset = Some(Layers { shapes: Vec::new(), grid: Sketch::default(), ink: None, ..main });
        }
        return panel;
    }

    let mut picture = Picture::new(Axes::FreeSpace(request.subject.0.clone()), main);
    if let Some(other) = other {
        inset::add(&mut picture, request.viewport.free_space, other, request);
    }
    let [columns, rows] = Side::BOTH.map(|side| count(diagram.curves[side].curve.edge_count()));
    let radius = format!("radius {}", request.lengths().with_digits(4).show(diagram.request.diagram.radius));
    let is_narrow = request.viewport.medium != Medium::Shapes && request.viewport.columns < 110;
    let cells = if is_narrow { format!("{columns}×{rows}") } else { format!("{columns} × {rows} cells") };
    let details = inset::name(aim, request).into_iter().chain([cells, radius]).collect();
    Panel { details, ..Panel::picture(title, picture, &legend) }
}

/// The borders of the cells. In characters, down to half the room that those need, only their crossings.
fn grid(diagram: &DiagramPicture, window: Window, viewport: Viewport) -> Sketch {
    let (size, apart) = (viewport.free_space, viewport.lines_apart());
    let mut sketch = diagram.cell_lines(window, size, apart);
    let has_room = diagram.cell_size(window, size).iter().all(|&size| size >= apart / 2.0);
    if viewport.medium == Medium::Characters && sketch.strokes.is_empty() && has_room {
        let [columns, rows] = diagram.cell_borders(window);
        for (&x, &y) in columns.iter().flat_map(|x| rows.iter().map(move |y| (x, y))) {
            sketch.line(Role::Grid, [[x, y]]);
        }
    }
    sketch
}

fn regions(shown: &Shown, diagram: &DiagramPicture) -> Vec<Key> {
    if diagram.request.heat_map {
        let hottest = shown.request.lengths().with_digits(3).show(shown.request.pair().to_given(diagram.hottest));
        return vec![Key { swatch: Swatch::Heat, text: format!("0 to {hottest}") }];
    }
    let has_reachable = diagram.request.pause != Pause::BeforeStart && !diagram.has_corners();
    let mut legend = vec![Key::new(Role::Free, "free")];
    legend.extend(has_reachable.then(|| Key::new(Role::Reachable, "reachable")));
    let changes = [(Role::Lost, "lost"), (Role::WidelyLost, "lost"), (Role::Gained, "gained")];
    legend.extend(
        changes.into_iter().filter(|(role, _)| diagram.changes.contains(role)).map(|(role, text)| Key::new(role, text)),
    );
    legend
}

fn overlay(shown: &Shown, diagram: &DiagramPicture, told: Option<&Told>, layers: &mut Layers, legend: &mut Vec<Key>) {
    let (request, sketch, window) = (&shown.request, &mut layers.overlay, layers.window);
    legend.extend(diagram.keys_to_marks().map(|(mark, name)| Key::mark(mark.role, mark.symbol, name)));
    if let Some(Told { in_free_space, .. }) = told {
        sketch.marks.extend(layers.ink.iter().flat_map(|ink| &ink.sketch.marks));
        sketch.cover(&in_free_space.sketch);
        legend.extend_from_slice(&in_free_space.legend);
    }
    match (shown.leash(), &diagram.evidence) {
        (Some(link), _) if request.tool.is(Tool::WALK) => {
            sketch.mark(Role::Leash, Symbol::Walker, diagram.point(link));
            legend.push(Key::mark(Role::Leash, Symbol::Walker, "now"));
        }
        (_, evidence) => {
            diagram.mark_gate(sketch);
            legend.extend(evidence.as_ref().map(|evidence| match evidence {
                Evidence::Path { .. } if request.pictured_call().is_some() => {
                    Key::mark(Role::Leash, Symbol::Walker, "Leash's gate")
                }
                Evidence::Path { .. } => Key::mark(Role::Leash, Symbol::Walker, "gate"),
                Evidence::Cut { .. } => Key::mark(Role::No, Symbol::Shut, "shut gate"),
            }));
        }
    }
    legend.extend(diagram.changes.contains(&Role::CutOff).then(|| Key::new(Role::CutOff, "cut off")));
    for (role, text) in [(Role::Path, "path"), (Role::Cut, "cut"), (Role::Frontier, "frontier")] {
        let is_drawn = layers.ink.as_ref().is_some_and(|ink| ink.sketch.strokes.iter().any(|own| own.role == role));
        legend.extend((is_drawn && (told.is_none() || role == Role::Frontier)).then(|| Key::new(role, text)));
    }
    if let Some([x, y]) = request.view.cursor {
        match request.view.pointed {
            Some(Side::P) => sketch.line(Role::P, [[x, window.min[1]], [x, window.max[1]]]),
            Some(Side::Q) => sketch.line(Role::Q, [[window.min[0], y], [window.max[0], y]]),
            None => {}
        }
        sketch.mark(Role::Leash, Symbol::Cursor, [x, y]);
    }
}
