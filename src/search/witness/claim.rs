//! Which distance a certificate is about: its alignment, as the file has it.

use serde::{Deserialize, Serialize};

use crate::geometry::{Alignment, Motion, Pair, Position, Side, Stretch, Variant};

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub(super) struct Claim {
    scale: Option<Vec<f64>>,
    closed: bool,
    reversed: Option<Side>,
    stretch: Option<StoredStretch>,
    discrete: bool,
}

#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
struct StoredStretch {
    curve: Side,
    from: End,
    to: End,
}

/// An edge, and a share of it.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
struct End(usize, f64);

impl Claim {
    pub(super) fn of(alignment: &Alignment) -> Self {
        let end = |at: Position| End(at.vertex, at.along);
        Self {
            scale: alignment.divisors.clone(),
            closed: alignment.closed,
            reversed: alignment.reversed,
            stretch: alignment.stretch.map(|Stretch { side, from, to }| StoredStretch {
                curve: side,
                from: end(from),
                to: end(to),
            }),
            discrete: alignment.motion == Motion::Discrete,
        }
    }

    /// The ordinary pair that its witnesses are on, if that is one of those which `variant` allows of `pair`.
    pub(super) fn pair(&self, pair: &Pair, variant: &Variant) -> Option<Pair> {
        let position = |End(vertex, along)| Position { vertex, along };
        let stretch = self.stretch.map(|stored| Stretch {
            side: stored.curve,
            from: position(stored.from),
            to: position(stored.to),
        });
        let alignment = Alignment::new(pair, variant, self.reversed).ok()?.with_stretch(stretch);
        let is_allowed =
            Self::of(&alignment) == *self && variant.directions().contains(&self.reversed) && alignment.fits(variant);
        is_allowed.then(|| Some(alignment.cut(&alignment.whole(pair).ok()?)))?
    }

    /// The distance that it is about, in words.
    pub(super) fn words(&self) -> String {
        let part = self.stretch.filter(|_| !self.closed).map(|stretch| format!("a part of {}", stretch.curve));
        let reversed = self.reversed.map(|side| format!("{side} reversed"));
        let plain =
            [(self.closed, "closed loops"), (self.discrete, "discrete walks"), (self.scale.is_some(), "scaled axes")];
        let named = plain.into_iter().filter(|&(is_so, _)| is_so).map(|(_, words)| words.to_owned());
        let all = Vec::from_iter(named.chain(part).chain(reversed));
        if all.is_empty() { "the plain distance".into() } else { all.join(", ") }
    }
}
