//! What is said of a variant of the distance, and of the alignment found for it.

use super::numbers::{Lengths, counted, significant, unbroken};
use super::words;
use crate::geometry::{Alignment, Side};
use crate::picture::{Borders, Overview};
use crate::{Comparison, Reverse, Scale, Variant};

/// Parses `range`, or a length for each axis.
pub(crate) fn scale(text: &str) -> Result<Scale, &'static str> {
    let length = |text: &str| text.trim().parse().ok().filter(|&length: &f64| length > 0.0 && length.is_finite());
    match text.trim() {
        "range" => Ok(Scale::Range),
        _ => text
            .split(',')
            .map(length)
            .collect::<Option<_>>()
            .map(Scale::Lengths)
            .ok_or("give `range`, or a positive length for each axis, with commas between"),
    }
}

/// A word or two for each thing that `variant` asks, but for its direction.
pub(crate) fn names(variant: &Variant) -> Vec<String> {
    let plain = [(variant.closed, "loops"), (variant.discrete, "discrete"), (variant.scale.is_some(), "scaled")];
    let named = plain.into_iter().filter(|&(is_so, _)| is_so).map(|(_, name)| name.to_owned());
    variant.part.map(|side| format!("part of {side}")).into_iter().chain(named).collect()
}

/// Like "Q 3.5 to 12", or for a loop "Q 3.5". `comparison` is aligned for the variant that `alignment` is of.
fn stretch(comparison: &Comparison, alignment: &Alignment) -> Option<String> {
    let ([from, to], side) = (comparison.ends_of(alignment)?.map(words::number_of_a_vertex), alignment.stretch?.side);
    Some(if alignment.closed { format!("{side}\u{a0}{from}") } else { format!("{side}\u{a0}{from} to {to}") })
}

/// What was chosen, each with a label.
pub(crate) fn facts(comparison: &Comparison, alignment: &Alignment) -> Vec<(&'static str, String)> {
    let mut facts = Vec::from_iter(
        stretch(comparison, alignment).map(|words| (if alignment.closed { "start" } else { "stretch" }, words)),
    );
    if comparison.variant().reverse == Some(Reverse::Best) {
        facts.push(("direction", if alignment.reversed().is_some() { "Q reversed" } else { "Q as it is" }.into()));
    }
    if let Some(divisors) = alignment.divisors() {
        let mut shown = Vec::from_iter(divisors.iter().take(6).map(|&divisor| significant(divisor, 6)));
        shown.extend((divisors.len() > shown.len()).then(|| "…".into()));
        facts.push(("scale", format!("axes ÷ {}", shown.join(", "))));
    }
    facts
}

/// The start or the stretch and the direction, as a phrase.
pub(crate) fn choice(comparison: &Comparison, alignment: &Alignment) -> Option<String> {
    let stretch =
        stretch(comparison, alignment).map(|words| if alignment.closed { format!("from {words}") } else { words });
    let reversed = alignment.reversed().map(|side| format!("{side} reversed"));
    Some(Vec::from_iter(stretch.into_iter().chain(reversed)).join(", ")).filter(|words| !words.is_empty())
}

/// What the search on screen is of, where that is not simply the two files.
pub(crate) fn subject(comparison: &Comparison, overview: &Overview, lengths: Lengths) -> String {
    let (alignment, distance) = (overview.alignment(), lengths.show(overview.distance()));
    let stretch = stretch(comparison, alignment).unwrap_or_default();
    match comparison.variant() {
        Variant { discrete: true, .. } => {
            format!("The discrete distance is {distance}. This search is for the continuous one")
        }
        Variant { closed: true, .. } => format!("Q starts where is best, at {stretch}"),
        _ => format!("The search is on the best stretch, {stretch}"),
    }
}

/// Why the start or the stretch is best, or where hopping and gliding part. `uncut` has the curves of the overview,
/// which was swept at `share` times the distance and has these `borders`.
pub(crate) fn why(uncut: &Comparison, overview: &Overview, share: f64, borders: Borders, lengths: Lengths) -> String {
    let (alignment, variant) = (overview.alignment(), uncut.variant());
    let (delta, stretch) = (lengths.show(share * overview.distance()), stretch(uncut, alignment).unwrap_or_default());
    let is_open = share >= 1.0;
    let sentences = match (variant.side_to_cut(), overview.gliding) {
        (None, Some(_)) if share != 1.0 => {
            let outcome = if is_open { "they get to the end" } else { "they do not get to the end" };
            format!(
                "At Δ = {delta} {outcome} by hops, each to a free corner above, to the right or both. {}",
                both(overview, lengths)
            )
        }
        (None, _) => format!("{} {}", both(overview, lengths), parting(uncut, overview, lengths)),
        (Some(side), _) => {
            let (entries, exits) =
                (counted(borders.entries, "entry", "entries"), counted(borders.exits, "exit", "exits"));
            let [first, last] = if side == Side::Q { ["left", "right"] } else { ["bottom", "top"] };
            let rule = match variant.closed {
                true => format!(
                    "Q is taken twice. A start works if a path from the {first} leaves on the {last} just one lap higher."
                ),
                false => {
                    format!("A stretch of {side} is a path from anywhere on the {first} to anywhere on the {last}.")
                }
            };
            let outcome = match (share.total_cmp(&1.0), variant.closed) {
                (std::cmp::Ordering::Less, true) => "no start works".into(),
                (std::cmp::Ordering::Less, false) => "no stretch matches".into(),
                (std::cmp::Ordering::Equal, _) if overview.distance() > 0.0 => {
                    format!("{stretch} just gets through, and with less nothing does")
                }
                _ => format!("{stretch} gets through"),
            };
            format!("{rule} At Δ = {delta}, with {entries} and {exits}, {outcome}.")
        }
    };
    unbroken(&sentences)
}

fn both(overview: &Overview, lengths: Lengths) -> String {
    let gliding = lengths.show(overview.gliding.unwrap_or_default());
    format!("Hopping between vertices takes {}, and gliding along edges {gliding}.", lengths.show(overview.distance()))
}

fn parting(uncut: &Comparison, overview: &Overview, lengths: Lengths) -> String {
    let Some(link) = overview.gate().map(|gate| gate.links[0]) else { return String::new() };
    let [p, q] = Side::BOTH.map(|side| words::vertex(uncut, side, link.on(side).parameter()));
    match overview.gliding.is_some_and(|gliding| lengths.show(gliding) == lengths.show(overview.distance())) {
        true => format!("They agree in these digits. Hopping is hardest at the corner of {p} and {q}."),
        false => format!(
            "They part at the corner of {p} and {q}: the hops need their longest leash there, and a best glide goes round it."
        ),
    }
}
