//! Where the model of the Earth shows in an answer.

use super::numbers::Lengths;
use crate::geometry::Side;
use crate::geometry::earth::{self, MEAN_RADIUS};
use crate::search::{bracket_of, is_within as is_within_of};
use crate::{Comparison, Frame, Options, Pair};

/// The two curves' chords may each lie 2 cm below the surface.
const CHORDS_ERROR: f64 = 0.04;
const METRES: Lengths = Lengths { frame: Frame::Geographic, digits: 3 };

fn along_the_surface(chord: f64) -> f64 {
    2.0 * MEAN_RADIUS * (chord / (2.0 * MEAN_RADIUS)).min(1.0).asin()
}

fn chord_under(surface: f64) -> f64 {
    2.0 * MEAN_RADIUS * (surface / (2.0 * MEAN_RADIUS)).min(std::f64::consts::FRAC_PI_2).sin()
}

/// How far straight edges would part from geodesics, where a file's format has the first and nobody has chosen.
fn parting_of_edges(comparison: &Comparison) -> f64 {
    let tracks = Side::BOTH.map(|side| &comparison.choices[side].track);
    tracks.iter().filter(|track| track.might_be_straight).map(|track| earth::parting_of_edges(&track.curve)).sum()
}

fn on_edges(parting: f64) -> String {
    format!(
        "edges were followed along geodesics, but GeoJSON draws them straight in longitude and latitude, about {} away; \
         choose with --edges geodesic or --edges straight",
        METRES.show(parting)
    )
}

/// If a leash of this length is more than the share `eps` longer along the surface.
pub(crate) fn on_a_long_leash(leash: f64, eps: f64) -> Option<String> {
    let excess = along_the_surface(leash) - leash;
    let lengths = METRES.with_digits(((leash / excess).log10() + 2.0).clamp(3.0, 9.0) as usize);
    (excess > (eps * leash).max(CHORDS_ERROR)).then(|| {
        format!(
            "the leash of {} is a chord through the Earth; along the surface it is about {}",
            lengths.show(leash),
            lengths.show(leash + excess)
        )
    })
}

/// What limits a `distance` that was asked for to within `eps`.
pub(crate) fn on_distance(comparison: &Comparison, distance: f64, eps: f64) -> Vec<String> {
    if comparison.frame() != Frame::Geographic {
        return Vec::new();
    }
    if comparison.variant().discrete {
        return Vec::from_iter(on_a_long_leash(distance, eps));
    }
    let parting = parting_of_edges(comparison);
    let is_tiny = distance > comparison.pair().resolution() && distance < CHORDS_ERROR;
    let tiny = is_tiny.then(|| "the distance is within the 4 cm by which chords can stray from the surface".into());
    let edges = (parting > (eps * distance).max(CHORDS_ERROR)).then(|| on_edges(parting));
    [on_a_long_leash(distance, eps), tiny, edges].into_iter().flatten().collect()
}

/// What could turn the answer `is_within` to a question about `delta`.
pub(crate) fn on_decision(
    comparison: &Comparison,
    pair: &Pair,
    options: Options,
    delta: f64,
    is_within: bool,
) -> Vec<String> {
    if comparison.frame() != Frame::Geographic {
        return Vec::new();
    }
    let within = |delta| is_within_of(pair, delta, &options).unwrap_or(is_within);
    let turns_by =
        |change: f64| is_within != within(if is_within { (delta - change).max(0.0) } else { delta + change });
    let (parting, shortfall) = (parting_of_edges(comparison), delta - chord_under(delta));
    let mut caveats = Vec::new();
    if is_within && shortfall > CHORDS_ERROR && turns_by(shortfall) {
        let leash = bracket_of(pair, &options).map_or(delta, |bracket| bracket.upper);
        caveats.extend(on_a_long_leash(leash, 0.0).map(|words| format!("{words}, which would make the answer No")));
    }
    if options.variant.discrete {
        return caveats;
    } else if turns_by(CHORDS_ERROR) {
        caveats.push("the distance is within 4 cm of that length, and chords can stray so far from the surface".into());
    }
    caveats.extend((parting > CHORDS_ERROR && turns_by(parting)).then(|| on_edges(parting)));
    caveats
}
