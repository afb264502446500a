//! The sentences of the tools.

use super::numbers::{Lengths, counted, unbroken};
use super::{Asked, Exact, Found, Probe, Said, words};
use crate::geometry::Side;
use crate::picture::{DiagramPicture, Walk};
use crate::{Comparison, Settings, Verdict};

pub(crate) fn bottleneck(comparison: &Comparison, exact: &Exact, lengths: Lengths) -> String {
    match &exact.bottleneck {
        Some(place) => format!(
            "The distance, {}, is decided by {}.",
            lengths.show(exact.distance),
            words::bottleneck(comparison, place, lengths)
        ),
        None => "The distance is 0, or too small for these coordinates to resolve, so no place decides it.".into(),
    }
}

pub(crate) fn walk(comparison: &Comparison, walk: &Walk, time: f64, lengths: Lengths) -> String {
    let (link, pair) = (walk.at(time), comparison.pair());
    let [p, q] = Side::BOTH.map(|side| words::vertex(comparison, side, link.on(side).parameter()));
    let [now, longest] = [link.length(pair.work()), walk.longest].map(|length| lengths.show(pair.to_given(length)));
    format!(
        "The walkers are at {p} and {q}, on a leash of {now}. At its longest it is {longest}, and no walk can do better: \
         that is the distance."
    )
}

/// `picture` is its own, once that is made.
pub(crate) fn probe(
    comparison: &Comparison,
    settings: Settings,
    probe: Probe,
    picture: Option<&DiagramPicture>,
    lengths: Lengths,
) -> String {
    let (delta, curves) = (lengths.show(probe.delta), if probe.simplified { "simplified" } else { "original" });
    let told = picture.and_then(|picture| words::gate(comparison, picture, lengths));
    let Some((Found { verdict, proved, work, .. }, gate)) = Asked::of_probe(probe, settings, picture).found.zip(told)
    else {
        return unbroken(&format!("Probing Δ = {delta} on the {curves} curves…"));
    };
    let bound = match verdict {
        Verdict::Yes => format!("d ≤ {}", lengths.at_most(proved)),
        _ => format!("d > {}", lengths.at_least(proved)),
    };
    let cells = counted(work, "cell", "cells");
    unbroken(&format!("{verdict} at Δ = {delta} on the {curves} curves, in {cells}: {gate}, so {bound}."))
}

pub(crate) fn said(said: Said, lengths: Lengths) -> String {
    let lengths = lengths.with_digits(8);
    match said {
        Said::Distance(distance) => format!("the program answered {}", lengths.show(distance)),
        Said::YesAt(delta) => format!("the program said Yes at {}", lengths.show(delta)),
        Said::NoAt(delta) => format!("the program said No at {}", lengths.show(delta)),
        Said::Nothing => "the program gave no answer".into(),
    }
}
