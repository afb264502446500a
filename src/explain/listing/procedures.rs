//! The listings. Those of the paper have its names and symbols, but for ε′, which it calls ε inside a procedure.

use crate::explain::{Asked, Part};
use crate::geometry::Side;
use crate::{Driver, Phase, Verdict};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Line {
    // Of a driver.
    FirstBound,
    Ladder,
    Asks(Phase),
    PapersTurn,
    Return,
    Double,
    // Of a decider.
    Spacing,
    Budget,
    Runs(Part),
    Count,
    Answers(Verdict),
    // Of any part.
    Begin,
    End,
    // Of the greedy walk.
    TryQ,
    TryP,
    Shorter,
    Alone,
    Longest,
    // Of the grid bound.
    Planes,
    Unequal,
    InStep,
    Passes,
    Fails,
    // Of a simplification.
    Drop,
    KeepNext,
    // Of a sweep.
    NextCell,
    Left,
    Bottom,
    Top,
    AllOfTop,
    RestOfTop,
    Right,
    AllOfRight,
    RestOfRight,
    // Of a staircase.
    MoveKept,
    Scan,
    Push,
    DeadEnd,
    Pass,
    Walk,
}

#[derive(Debug)]
pub(crate) struct Listing {
    pub name: &'static str,
    pub lines: &'static [(Line, &'static str)],
    /// What its words mean, for where there is room.
    pub note: &'static str,
}

use Line::*;

const REFINE_UPPER_BOUND: Listing = Listing {
    name: "RefineUpperBound",
    lines: &[
        (FirstBound, "start from a bound Δ⁺"),
        (Ladder, "let Δᵢ be Δ⁺/(1+ε′)ⁱ"),
        (Asks(Phase::Check), "ask Δ⁺; if Timeout, to 7"),
        (Asks(Phase::Scan), "ask Δᵢ, i = 2ᵇ, while Yes"),
        (Asks(Phase::Bisect), "bisect i to Yes, not Yes"),
        (Return, "No? return (1+ε′)Δᵢ₋₁"),
        (Double, "double c′, and back to 3"),
    ],
    note: "",
};

const APPROX_FRECHET_DISTANCE: Listing = Listing {
    name: "ApproxFréchetDistance",
    lines: &[
        (FirstBound, "start from a bound Δ⁺"),
        (Asks(Phase::Check), "ask Δ⁺"),
        (Asks(Phase::Halve), "ask Δ⁺/2ᵇ while Yes"),
        (Ladder, "let Δ₀ be the last Yes"),
        (Asks(Phase::Bisect), "bisect Δᵢ = Δ₀/(1+ε′)ⁱ"),
        (Return, "return (1+ε′)Δᵢ₋₁"),
    ],
    note: "",
};

const FAST: Listing = Listing {
    name: "Leash's fast search",
    lines: &[
        (FirstBound, "bound d from both sides"),
        (Asks(Phase::Check), "ask a given bound"),
        (Asks(Phase::Push), "push past the lower bound"),
        (Asks(Phase::Bisect), "if that is slow, bisect"),
        (PapersTurn, "Timeout? use the paper's"),
        (Return, "within 1+ε? return"),
    ],
    note: "",
};

const FIRST_BOUND: Listing = Listing {
    name: "The first bound",
    lines: &[(Runs(Part::Greedy), "walk greedily"), (Runs(Part::Grid), "try grids for a better Δ⁺")],
    note: "",
};

const FALLIBLE_DECIDER: Listing = Listing {
    name: "FallibleDecider",
    lines: &[
        (Spacing, "let μ be ε′Δ/4"),
        (Runs(Part::Simplify(Side::P)), "simplify P by μ"),
        (Runs(Part::Simplify(Side::Q)), "simplify Q by μ"),
        (Budget, "set the budget K"),
        (Runs(Part::Sweep), "sweep at Δ+2μ,"),
        (Count, "  up to K+1 cells"),
        (Answers(Verdict::Yes), "goal reached? Yes"),
        (Answers(Verdict::Timeout), "over K? Timeout"),
        (Answers(Verdict::No), "else No"),
    ],
    note: "",
};

const APPROX_DECIDER: Listing = Listing {
    name: "ApproxDecider",
    lines: &[
        (Spacing, "let μ be ε′Δ/4"),
        (Runs(Part::Simplify(Side::P)), "simplify P by μ"),
        (Runs(Part::Simplify(Side::Q)), "simplify Q by μ"),
        (Runs(Part::Sweep), "sweep at Δ+2μ"),
        (Count, "  all it reaches"),
        (Answers(Verdict::Yes), "goal reached? Yes"),
        (Answers(Verdict::No), "else No"),
    ],
    note: "",
};

const EXACT_DECIDER: Listing = Listing {
    name: "An exact decider",
    lines: &[
        (Runs(Part::Sweep), "sweep at Δ"),
        (Count, "  all it reaches"),
        (Answers(Verdict::Yes), "goal reached? Yes"),
        (Answers(Verdict::No), "else No"),
    ],
    note: "",
};

const FAST_DECIDER: Listing = Listing {
    name: "Its decider",
    lines: &[
        (Runs(Part::Staircase), "climb a staircase at Δ"),
        (Count, "  on a budget of looks"),
        (Answers(Verdict::Yes), "a path? Yes"),
        (Answers(Verdict::No), "a wall? No"),
        (Answers(Verdict::Timeout), "else Timeout"),
    ],
    note: "",
};

const EXPONENTIAL_APPROX: Listing = Listing {
    name: "ExponentialApprox",
    lines: &[
        (Begin, "start at (x, y) = (1, 1)"),
        (TryQ, "try Q to y′, P to x*"),
        (TryP, "try P to x′, Q to y*"),
        (Shorter, "take the shorter leash"),
        (Alone, "one at its end? go alone"),
        (Longest, "keep the longest"),
        (End, "at (n, m), return it"),
    ],
    note: "x′ and y′ are the next vertices of P and Q. x* is where P's edge is nearest to y′, and y* where Q's is nearest to x′.",
};

const GRID_BOUND: Listing = Listing {
    name: "The grid bound",
    lines: &[
        (Begin, "bisect i in δ = Δ⁺/2ⁱ"),
        (Planes, "lay planes L apart"),
        (Unequal, "unequal crossings? fail"),
        (InStep, "else cross them in step"),
        (Passes, "leash ≤ Cδ? pass"),
        (Fails, "else fail"),
        (End, "return the least leash"),
    ],
    note: "With N vertices, L is 3(N+1)δ. C is so large that every δ ≥ d passes.",
};

const SIMPLIFICATION: Listing = Listing {
    name: "Simplification",
    lines: &[
        (Begin, "keep the first vertex"),
        (Drop, "drop all next within μ"),
        (KeepNext, "keep the next; back to 2"),
        (End, "none left? return"),
    ],
    note: "No point moves by more than μ. The last vertex is not forced in.",
};

const SWEEP: Listing = Listing {
    name: "The sweep",
    lines: &[
        (NextCell, "next cell"),
        (Left, "in on the left"),
        (Bottom, "in from below"),
        (Top, "free on top"),
        (AllOfTop, " in on left? all free top"),
        (RestOfTop, " else: entry and rightward"),
        (Right, "free on right"),
        (AllOfRight, " in below? all free right"),
        (RestOfRight, " else: entry and upward"),
        (End, "stop: no cell left, or K+1"),
    ],
    note: "The numbers are shares of a side. A cell's free part is convex, so from an entry a path gets to every free point that is neither further left nor lower.",
};

const STAIRCASE: Listing = Listing {
    name: "The staircase",
    lines: &[
        (Begin, "start on the left and top"),
        (MoveKept, "reuse earlier corners"),
        (Scan, "scan legs to next corner"),
        (Push, " blocked? push a corner"),
        (DeadEnd, " nowhere free? dead end"),
        (Pass, " way clear? pass over it"),
        (Walk, " or try a greedy walk"),
        (End, "end on a path or a wall"),
    ],
    note: "Each grid line belongs to a vertex, and is free where the other curve is in that vertex's ball. A leg is a straight piece of the staircase. A look is one test of a vertex, an edge or a chord.",
};

impl Listing {
    pub(crate) fn of_driver(driver: Driver) -> &'static Self {
        match driver {
            Driver::Fallible => &REFINE_UPPER_BOUND,
            Driver::Halving => &APPROX_FRECHET_DISTANCE,
            Driver::Fast => &FAST,
        }
    }

    /// With `None`, of what comes before the first call.
    pub(crate) fn of_decider(asked: Option<&Asked>) -> &'static Self {
        match asked {
            None => &FIRST_BOUND,
            Some(Asked { parts: [Part::Staircase], .. }) => &FAST_DECIDER,
            Some(Asked { spacing: None, .. }) => &EXACT_DECIDER,
            Some(Asked { budget: None, .. }) => &APPROX_DECIDER,
            Some(_) => &FALLIBLE_DECIDER,
        }
    }

    pub(crate) fn of_part(part: Part) -> &'static Self {
        match part {
            Part::Greedy => &EXPONENTIAL_APPROX,
            Part::Grid => &GRID_BOUND,
            Part::Simplify(_) => &SIMPLIFICATION,
            Part::Sweep | Part::Verdict => &SWEEP,
            Part::Staircase => &STAIRCASE,
        }
    }
}

impl Line {
    /// Whether it only prepares for the lines that a step is about.
    pub(crate) fn is_on_the_way(self) -> bool {
        matches!(self, Ladder | TryQ | TryP | Planes | InStep | NextCell | Left | Bottom | Top | Right | Scan)
    }

    /// The part of a call in which it runs.
    pub(crate) fn part(self) -> Option<Part> {
        match self {
            Spacing => Some(Part::Simplify(Side::P)),
            Budget | Count => Some(Part::Sweep),
            Runs(part) => Some(part),
            Answers(_) => Some(Part::Verdict),
            _ => None,
        }
    }
}
