//! From the mouse's events to what they mean: the wheel zooms, dragging pans, and a click inspects, edits or jumps.

use ratatui::layout::Position;

use super::edit::Editor;
use super::results::PointingKey;
use crate::explain::{ByAddress, Vertex};
use crate::picture::curves::Drawing;
use crate::picture::{Pane, Point};
use crate::tui::action::Way;
use crate::tui::input::{MouseButton, MouseEvent, MouseEventKind};
use crate::tui::layout::{dots, shares};

/// How near, in pixels, a click must be to take a vertex or an edge.
const GRIP: f64 = 4.0;

/// Places in a pane are given as shares of it.
#[derive(Clone, Copy, Debug)]
pub(super) enum Gesture {
    Focus(Pane),
    Step(Way),
    Zoom {
        pane: Pane,
        way: Way,
        about: Point,
    },
    Pan {
        pane: Pane,
        by: Point,
    },
    Click {
        pane: Pane,
        at: Position,
    },
    Hover {
        pane: Pane,
        at: Position,
    },
    /// To this share of the axis under the panes.
    Slide(f64),
    Grip(Vertex),
    /// The vertex that was gripped, to this drawn point.
    DragVertex(Point),
    Delete(Vertex),
}

#[derive(Clone, Copy, Debug)]
enum Drag {
    /// `has_moved` tells a pan from a click.
    Picture {
        pane: Pane,
        last: Position,
        has_moved: bool,
    },
    Vertex,
    Axis,
}

#[derive(Debug, Default)]
pub(super) struct Mouse {
    drag: Option<Drag>,
}

impl Mouse {
    /// `selected` is the vertex being edited, if one is.
    pub(super) fn interpret(&mut self, event: MouseEvent, editor: Editor, selected: Option<Vertex>) -> Option<Gesture> {
        let layout = editor.layout;
        let at = Position::new(event.column, event.row);
        let pane = layout.pane_at(at);
        let gripped = || vertex_near(editor, at, selected.filter(|_| pane == Some(Pane::Curves))?);
        match event.kind {
            MouseEventKind::ScrollUp | MouseEventKind::ScrollDown => {
                let is_up = event.kind == MouseEventKind::ScrollUp;
                Some(match pane? {
                    Pane::Search => Gesture::Step(if is_up { Way::Previous } else { Way::Next }),
                    pane => Gesture::Zoom {
                        pane,
                        way: if is_up { Way::Next } else { Way::Previous },
                        about: shares(layout.inside(pane), at),
                    },
                })
            }
            MouseEventKind::Down(MouseButton::Left) => match (gripped(), pane) {
                (Some(vertex), _) => {
                    self.drag = Some(Drag::Vertex);
                    Some(Gesture::Grip(vertex))
                }
                (None, Some(pane)) => {
                    self.drag = Some(Drag::Picture { pane, last: at, has_moved: false });
                    Some(Gesture::Focus(pane))
                }
                (None, None) => {
                    self.drag = layout.axis().contains(at).then_some(Drag::Axis);
                    self.drag_to(at, editor)
                }
            },
            MouseEventKind::Down(MouseButton::Right) => gripped().map(Gesture::Delete),
            MouseEventKind::Drag(MouseButton::Left) => self.drag_to(at, editor),
            MouseEventKind::Up(MouseButton::Left) => match self.drag.take()? {
                Drag::Picture { pane, has_moved: false, .. } => Some(Gesture::Click { pane, at }),
                _ => None,
            },
            MouseEventKind::Moved => Some(Gesture::Hover { pane: pane?, at }),
            _ => None,
        }
    }

    fn drag_to(&mut self, at: Position, editor: Editor) -> Option<Gesture> {
        let layout = editor.layout;
        match self.drag? {
            Drag::Picture { pane, last, .. } if at != last && pane != Pane::Search => {
                let [from, to] = [last, at].map(|position| shares(layout.inside(pane), position));
                self.drag = Some(Drag::Picture { pane, last: at, has_moved: true });
                Some(Gesture::Pan { pane, by: [from[0] - to[0], from[1] - to[1]] })
            }
            Drag::Picture { .. } => None,
            Drag::Vertex => under(editor, at).map(Gesture::DragVertex),
            Drag::Axis => Some(Gesture::Slide(shares(layout.axis(), at)[0].clamp(0.0, 1.0))),
        }
    }
}

/// The point of the curve pane under a character.
pub(super) fn under(editor: Editor, at: Position) -> Option<Point> {
    Some(editor.window?.at(shares(editor.layout.inside(Pane::Curves), at)))
}

pub(super) fn pointing(editor: Editor, at: Position, drawing: Drawing) -> Option<PointingKey> {
    Some(PointingKey {
        drawing: ByAddress(drawing.into()),
        target: under(editor, at)?,
        window: editor.window?,
        size: dots(editor.layout.inside(Pane::Curves)),
    })
}

/// The vertex of the file that `choose` makes of the place on a curve within reach of `at`.
fn vertex_at(editor: Editor, at: Position, choose: fn(f64) -> f64) -> Option<Vertex> {
    let key = pointing(editor, at, Drawing::whole(editor.comparison.pair(), editor.projection))?;
    let spot = Some(key.find()).filter(|spot| spot.pixels_off <= GRIP)?;
    let parameter = editor.comparison.read_parameter(spot.side, spot.position.parameter());
    Some(Vertex { side: spot.side, index: choose(parameter) as usize })
}

/// The first vertex of the edge within reach of `at`.
pub(super) fn edge_near(editor: Editor, at: Position) -> Option<Vertex> {
    vertex_at(editor, at, f64::floor)
}

/// The vertex within reach of `at`; of several, `selected`.
fn vertex_near(editor: Editor, at: Position, selected: Vertex) -> Option<Vertex> {
    let window = editor.window?;
    let target = under(editor, at)?;
    let size = dots(editor.layout.inside(Pane::Curves)).as_point();
    let is_near = |vertex: &Vertex| {
        let [x, y] = [0, 1].map(|k| (editor.place_of(*vertex)[k] - target[k]) / window.span()[k] * size[k]);
        x.hypot(y) <= GRIP
    };
    Some(selected).filter(is_near).or_else(|| vertex_at(editor, at, f64::round).filter(is_near))
}
