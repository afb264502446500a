//! The last stop of chapter 1: how a sweep computes one cell.

use super::{Input, Lab};
use crate::cancel::Cancelled;
use crate::explain::inside::cell;
use crate::explain::numbers::shares;
use crate::explain::scene::{Key, Phrase, Scene};
use crate::picture::{Diagram, Pause, Role};

/// The leash, as a share of the size of the curves. At this one, their cells show each case of the rule.
const LEASH: f64 = 4.0 / 9.0;
const MOST_CELLS: u64 = 8;

/// Each cell after the first has two choices: its question, and its answer.
pub(super) fn scene(lab: &mut Lab, input: &Input) -> Result<Scene, Cancelled> {
    let diagram = Diagram::exact(LEASH * lab.pair().magnitude());
    let last = lab.cell(diagram, MOST_CELLS)?.map_or(0, |last| last.paused.number);
    let Some(own) = lab.cell(diagram, 2 + input.choice as u64 / 2)? else {
        let words = "With this leash no cell of these curves is reached. Edit them to start closer together.".into();
        let picture = lab.paint(diagram, Pause::AtEnd)?;
        return Ok(Scene {
            panels: vec![lab.curves(), lab.free_space("Free space", &picture)],
            words,
            ..Scene::default()
        });
    };
    let (is_solved, sides) = (input.choice % 2 == 1, &own.sides);
    let picture = lab.paint(diagram, Pause::AtCell(own.paused.number.saturating_sub((!is_solved).into()).max(1)))?;
    let legend = [Key::new(Role::Reachable, "reached"), Key::new(Role::Leash, "this cell")];
    let map = lab
        .free_space("Free space, swept row by row", &picture)
        .with(&legend, |sketch| sketch.rectangle(Role::Leash, cell::frame(&own)));
    let panels = vec![map, cell::panel(lab.comparison(), &own, lab.in_view.viewport, is_solved)];
    let fact = |role, name: &str, span| Phrase::new(role, format!("{name} {}", shares(span)));
    let mut status =
        vec![fact(Role::Accent, "left", sides.left.reachable), fact(Role::Accent, "below", sides.bottom.reachable)];
    let (words, task) = if is_solved {
        status.extend([
            fact(Role::Yes, "out: top", sides.top.reachable),
            fact(Role::Yes, "right", sides.right.reachable),
        ]);
        let sequel = "What goes out comes into the cells above and to the right. So each cell costs the same few steps, and only its sides need be kept.";
        (format!("{} {} {sequel}", cell::entries(sides), cell::rule(sides)), "→ takes the next cell.")
    } else {
        status
            .extend([fact(Role::Timeout, "free: top", sides.top.free), fact(Role::Timeout, "right", sides.right.free)]);
        let words = "To find what is reachable, take one cell at a time. Its free part is convex, so from where it comes in, a path gets to every free point that is neither further left nor lower.";
        (
            format!("{words} {} Which parts of the top and the right side go out?", cell::entries(sides)),
            "→ shows the answer.",
        )
    };
    Ok(Scene { panels, status, words, task, choices: 2 * last.saturating_sub(1).max(1) as usize, ..Scene::default() })
}
