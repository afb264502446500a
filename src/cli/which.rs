//! The flags that say which distance is wanted, and the JSON that says what was chosen for it.

use clap::Args;
use serde::Serialize;

use crate::geometry::Side;
use crate::{Alignment, Comparison, Reverse, Scale, Variant};

#[derive(Args, Default)]
#[command(next_help_heading = "Which distance")]
pub(super) struct Which {
    /// Both curves are loops, and Q starts wherever is best
    #[arg(long)]
    pub closed: bool,
    /// All of the other curve against the best stretch of this one [alone: q]
    #[arg(long, value_name = "CURVE", ignore_case = true, num_args = 0..=1, default_missing_value = "q")]
    pub part: Option<Side>,
    /// The walkers hop between the vertices of the files, as in shapely and PostGIS
    #[arg(long)]
    pub discrete: bool,
    /// Walk this curve from its end to its start, or Q the better way; its vertices keep their numbers
    #[arg(long, value_name = "CURVE", ignore_case = true)]
    pub reverse: Option<Reverse>,
    /// Divide each axis by its range over all the curves, or by these lengths
    #[arg(long, value_name = "range|A,B,…", value_parser = crate::explain::variants::scale, allow_hyphen_values = true)]
    pub scale: Option<Scale>,
}

impl Which {
    pub(super) fn variant(&self) -> Variant {
        let Self { closed, part, discrete, reverse, .. } = *self;
        Variant { closed, part, discrete, reverse, scale: self.scale.clone() }
    }

    /// A curve that is to be reversed outright. For one pair, that is done to its track.
    pub(super) fn reversed(&self) -> Option<Side> {
        self.variant().directions()[0]
    }

    /// For one pair, on top of what a `saved` exploration asks.
    pub(super) fn over(&self, saved: &Variant) -> Variant {
        let own = self.variant();
        let spans = if own.side_to_cut().is_some() { &own } else { saved };
        Variant {
            closed: spans.closed,
            part: spans.part,
            discrete: own.discrete || saved.discrete,
            reverse: own.reverse.or(saved.reverse).filter(|&reverse| reverse == Reverse::Best),
            scale: own.scale.clone().or(saved.scale.clone()),
        }
    }
}

/// The library's words for its options, as the flags that they are here.
pub(super) fn with_flags(message: &str) -> String {
    ["closed", "part", "discrete", "reverse", "scale", "eps", "call", "delta", "exercise"]
        .into_iter()
        .fold(message.to_owned(), |message, name| message.replace(&format!("`{name}`"), &format!("--{name}")))
}

/// What an alignment chose, as JSON has it: in the vertex numbers of the files.
#[derive(Default, Serialize)]
pub(super) struct Choice {
    #[serde(skip_serializing_if = "Option::is_none")]
    start: Option<f64>,
    #[serde(skip_serializing_if = "Option::is_none")]
    from: Option<f64>,
    #[serde(skip_serializing_if = "Option::is_none")]
    to: Option<f64>,
    #[serde(skip_serializing_if = "Option::is_none")]
    reversed: Option<bool>,
    #[serde(skip_serializing_if = "Option::is_none")]
    scale: Option<Vec<f64>>,
}

impl Choice {
    /// `comparison` is aligned for the variant that `alignment` is of.
    pub(super) fn of(comparison: &Comparison, alignment: &Alignment) -> Self {
        let (ends, variant) = (comparison.ends_of(alignment), comparison.variant());
        let [from, to] = [0, 1].map(|end| ends.filter(|_| !variant.closed).map(|ends| ends[end]));
        Self {
            start: ends.filter(|_| variant.closed).map(|[start, _]| start),
            from,
            to,
            reversed: (variant.reverse == Some(Reverse::Best)).then(|| alignment.reversed().is_some()),
            scale: alignment.divisors().map(Vec::from),
        }
    }
}
