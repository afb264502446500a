//! The steps inside one call, as JSON in the vertex numbers of the files.

use std::io::{self, BufWriter, Write};

use serde::Serialize;

use crate::{Comparison, Link, Passage, Side, Step, Steps, Verdict};

#[derive(Serialize)]
struct Place {
    p: f64,
    q: f64,
}

type Shares = Option<[f64; 2]>;

#[derive(Serialize)]
#[serde(tag = "kind", rename_all = "kebab-case")]
enum Entry {
    Walk { p: f64, q: f64, leash: f64, longest: f64, declined: Option<Place> },
    Trial { delta: f64, leash: Option<f64>, passes: bool },
    Cell { cell: [usize; 2], left: Shares, bottom: Shares, top: Shares, right: Shares },
    Start { kept: usize },
    Corner { p: f64, q: f64, side: Side, from: Place, kept: bool },
    Gap { p: f64, q: f64, from: Place, passage: Passage },
    Stall { p: f64, q: f64, from: Place },
    DeadEnd { p: f64, q: f64, side: Side },
    End { verdict: Verdict },
}

impl Entry {
    fn of(step: Step, comparison: &Comparison) -> Self {
        let on = |side, link: Link| comparison.file_vertex(side, link.on(side).parameter());
        let (p, q) = (|link| on(Side::P, link), |link| on(Side::Q, link));
        let place = |link| Place { p: p(link), q: q(link) };
        match step {
            Step::Walk { at, leash, longest, declined } => {
                Self::Walk { p: p(at), q: q(at), leash, longest, declined: declined.map(place) }
            }
            Step::Trial { delta, leash, passes } => Self::Trial { delta, leash, passes },
            Step::Cell { column, row, left, bottom, top, right } => {
                Self::Cell { cell: [column + 1, row + 1], left, bottom, top, right }
            }
            Step::Start { kept } => Self::Start { kept },
            Step::Corner { at, side, from, is_kept } => {
                Self::Corner { p: p(at), q: q(at), side, from: place(from), kept: is_kept }
            }
            Step::Gap { from, to, passage } => Self::Gap { p: p(to), q: q(to), from: place(from), passage },
            Step::Stall { from, at } => Self::Stall { p: p(at), q: q(at), from: place(from) },
            Step::DeadEnd { side, at } => Self::DeadEnd { p: p(at), q: q(at), side },
            Step::End { verdict } => Self::End { verdict },
        }
    }
}

/// One object, with each step on a line of its own.
pub(super) fn print(out: &mut dyn Write, call: usize, steps: Steps, comparison: &Comparison) -> io::Result<()> {
    let numbers = |side| {
        let number = |vertex| comparison.file_vertex(side, vertex as f64).to_string();
        Some(Vec::from_iter(steps.kept(side)?.into_iter().map(number)).join(","))
    };
    let kept = numbers(Side::P).zip(numbers(Side::Q)).map_or("null".into(), |(p, q)| format!("[[{p}],[{q}]]"));
    let (radius, unit) = (serde_json::to_string(&steps.radius())?, serde_json::to_string(&comparison.frame().unit())?);
    let mut out = BufWriter::new(out);
    write!(out, r#"{{"format":1,"call":{call},"unit":{unit},"radius":{radius},"kept":{kept},"steps":["#)?;
    for (index, step) in steps.enumerate() {
        out.write_all(if index == 0 { b"\n" } else { b",\n" })?;
        serde_json::to_writer(&mut out, &Entry::of(step, comparison))?;
    }
    out.write_all(b"\n]}\n")?;
    out.flush()
}
