//! The stops of chapter 4 that turn vectors into curves.

use super::{Input, Lab};
use crate::cancel::Cancelled;
use crate::explain::numbers::significant;
use crate::explain::scene::{Key, Label, Panel, Phrase, Scene};
use crate::geometry::{Both, Curve, Side};
use crate::input::samples::vectors::{self, Vectors, shared_ones};
use crate::picture::{Diagram, Pause, Role};

const LENGTH: usize = 4;
/// A little over 1, so that a way which takes exactly 1 can be seen.
const LEASH: f64 = 1.05;

/// The `sets`, with the bits that `input` has flipped. Those are counted through A, and on through B.
fn flipped(sets: Both<&[[u8; LENGTH]]>, input: &Input) -> Vectors {
    Both::from_fn(|side| {
        let first = if side == Side::P { 0 } else { sets.p.len() * LENGTH };
        let bit = |index: usize| {
            (sets[side][index / LENGTH][index % LENGTH] == 1) != input.flipped.contains(&(first + index))
        };
        (0..sets[side].len()).map(|vector| (0..LENGTH).map(|index| bit(vector * LENGTH + index)).collect()).collect()
    })
}

fn digits(vector: &[bool], chosen: Option<usize>) -> String {
    (0..vector.len()).map(|index| digit(vector[index], chosen == Some(index))).collect()
}

fn digit(bit: bool, is_chosen: bool) -> String {
    if is_chosen { format!("[{}]", u8::from(bit)) } else { u8::from(bit).to_string() }
}

/// The free space of the curves of `lab`, and what it comes to.
fn decided(lab: &mut Lab) -> Result<(Panel, Phrase), Cancelled> {
    let (picture, distance) = (lab.paint(Diagram::exact(LEASH), Pause::AtEnd)?, significant(lab.scale(), 3));
    let outcome = match lab.scale() <= LEASH {
        true => Phrase::bold(Role::Yes, format!("a path is open: d = {distance}")),
        false => Phrase::bold(Role::No, format!("no path: d = {distance}")),
    };
    Ok((lab.free_space(format!("Free space for a leash of {LEASH}"), &picture), outcome))
}

pub(super) fn one_pair(lab: &mut Lab, input: &Input) -> Result<Scene, Cancelled> {
    let sets = flipped(Both { p: &[[1, 0, 1, 0]], q: &[[0, 1, 1, 0]] }, input);
    // A vertex a bit, between two ends that are level with a 0.
    let vertex = |side: Side, index: usize| {
        let is_one = index.checked_sub(1).and_then(|bit| sets[side][0].get(bit)) == Some(&true);
        [1.2 * index as f64, if is_one { 0.75 } else { 0.25 } * if side == Side::P { 1.0 } else { -1.0 }]
    };
    let curves =
        Both::from_fn(|side| Curve::new((0..LENGTH + 2).map(|index| vertex(side, index))).expect("they are finite"));
    let mut lab = lab.on(curves)?;
    let (space, outcome) = decided(&mut lab)?;
    let mut sketch = lab.sketch(Role::of);
    let (mut labels, mut status) = (Vec::new(), Vec::new());
    for (first, side, name) in [(0, Side::P, "a"), (LENGTH, Side::Q, "b")] {
        for (index, &bit) in sets[side][0].iter().enumerate() {
            let text = digit(bit, input.choice == first + index);
            let at = vertex(side, index + 1);
            labels.push(Label { role: Role::of(side), text, at, away_from: [at[0], 0.0] });
        }
        status.push(Phrase::new(Role::of(side), format!("{name} = {}", digits(&sets[side][0], None))));
    }
    for index in (0..LENGTH).filter(|&index| sets.p[0][index] && sets.q[0][index]) {
        sketch.line(Role::No, Side::BOTH.map(|side| vertex(side, index + 1)));
    }
    let mut curves = lab.panel(
        "Curves",
        sketch,
        &[Key::new(Role::P, "a"), Key::new(Role::Q, "b"), Key::new(Role::No, "a shared 1")],
    );
    if let Some(picture) = curves.as_picture_mut() {
        picture.labels = labels;
    }
    status.push(outcome);
    let words = "To see why that is unlikely, hide a hard problem in the curves. Draw two vectors of bits as curves, with a \
                 bump for each 1. One bump takes a leash of 1, and two that face each other take more. So d ≤ 1 exactly \
                 if a and b have no 1 in the same place: if they are orthogonal.";
    let task = "Flip bits until a path opens.";
    Ok(Scene {
        panels: vec![curves, space],
        status,
        words: words.into(),
        task,
        choices: 2 * LENGTH,
        ..Scene::default()
    })
}

pub(super) fn many(lab: &mut Lab, input: &Input) -> Result<Scene, Cancelled> {
    let sets =
        Both { p: &[[1, 1, 0, 1], [0, 1, 1, 0], [1, 0, 1, 1]][..], q: &[[1, 1, 1, 0], [1, 0, 1, 1], [0, 1, 1, 1]][..] };
    let sets = flipped(sets, input);
    let mut lab = lab.on(vectors::curves(&sets))?;
    let (mut space, outcome) = decided(&mut lab)?;
    let count = sets.p.len();
    let (vector, bit) = (input.choice / LENGTH % (2 * count), input.choice % LENGTH);
    let (chosen_side, chosen) = (if vector < count { Side::P } else { Side::Q }, vector % count);
    let place = |side, vector, bit| vectors::vertex_of(side, LENGTH, vector, bit);

    let mut labels = Vec::new();
    for (a, b) in (0..count).flat_map(|a| (0..count).map(move |b| (a, b))) {
        let at = [place(Side::P, a, 1) as f64 + 0.5, place(Side::Q, b, 0) as f64 + 0.5];
        let shared = shared_ones(&sets.p[a], &sets.q[b]);
        let role = if shared == 0 { Role::Yes } else { Role::Accent };
        labels.push(Label { role, text: shared.to_string(), at, away_from: [at[0], f64::MAX] });
    }
    if let Some(picture) = space.as_picture_mut() {
        picture.labels = labels;
    }

    let vertices = Both::from_fn(|side| Vec::from_iter(lab.drawing.vertices(side)));
    let mut sketch = lab.sketch(Role::faint);
    for side in Side::BOTH {
        let vector = if side == chosen_side { chosen } else { 0 };
        sketch.line(Role::of(side), vertices[side][place(side, vector, 0) - 1..][..=LENGTH].iter().copied());
    }
    let at = vertices[chosen_side][place(chosen_side, chosen, bit)];
    let mut curves = lab.panel("Curves", sketch, &[Key::new(Role::P, "a, in P"), Key::new(Role::Q, "b, in Q")]);
    if let Some(picture) = curves.as_picture_mut() {
        let text = digit(sets[chosen_side][chosen][bit], true);
        picture.labels = vec![Label { role: Role::of(chosen_side), text, at, away_from: [at[0], 0.0] }];
    }

    let set = |side: Side, name: &str| {
        let written =
            |vector: usize| digits(&sets[side][vector], (side == chosen_side && vector == chosen).then_some(bit));
        Phrase::new(Role::of(side), format!("{name}: {}", Vec::from_iter((0..count).map(written)).join(" ")))
    };
    let words = "Now string the vectors of a set A along P, and those of B along Q. With places to wait, as Bringmann \
                 found in 2014, a walk can pick any a and b, and must pass the two together. The digits count their \
                 shared 1s. So d tells whether some a and b are orthogonal, and nobody knows a much faster way than to \
                 try every pair.";
    Ok(Scene {
        panels: vec![curves, space],
        status: vec![set(Side::P, "A"), set(Side::Q, "B"), outcome],
        words: words.into(),
        task: "Flip bits to open a path.",
        choices: 2 * count * LENGTH,
        ..Scene::default()
    })
}
