//! The sentences of the tools.

use super::numbers::{Lengths, counted, unbroken};
use super::{Exact, Probe, words};
use crate::geometry::Side;
use crate::picture::{DiagramPicture, Evidence, Walk};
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
    let told = picture.and_then(|picture| Some((picture, words::gate(comparison, picture, lengths)?)));
    let Some((picture, gate)) = told else {
        return unbroken(&format!("Probing Δ = {delta} on the {curves} curves…"));
    };
    let (verdict, bound) = match picture.evidence {
        Some(Evidence::Path { .. }) => {
            let proved = probe.delta * if probe.simplified { 1.0 + settings.eps_prime() } else { 1.0 };
            (Verdict::Yes, format!("d ≤ {}", lengths.at_most(proved)))
        }
        _ => (Verdict::No, format!("d > {}", lengths.at_least(probe.delta))),
    };
    let cells = counted(picture.cells, "cell", "cells");
    unbroken(&format!("{verdict} at Δ = {delta} on the {curves} curves, in {cells}: {gate}, so {bound}."))
}
