//! The stops of the tour, in order.

use super::{Input, Lab, Scene, distance, experiment, packing, search};
use crate::cancel::Cancelled;
use crate::geometry::{Both, Curve, Side};
use crate::input::samples::Sample;
use crate::input::{Choice, Track};
use crate::picture::Point;
use crate::{Comparison, Frame};

#[derive(Clone, Copy, Debug, PartialEq, Eq, clap::ValueEnum)]
pub(crate) enum Chapter {
    /// Chapter 1: the leash, the free space and the monotone path
    #[value(alias = "1")]
    Distance,
    /// Chapter 2: the decider, simplification, the ladder and the budget
    #[value(alias = "2")]
    Search,
    /// Chapter 3: why one packed curve is enough
    #[value(alias = "3")]
    Packedness,
}

impl Chapter {
    pub(crate) const ALL: [Self; 3] = [Self::Distance, Self::Search, Self::Packedness];

    pub(crate) fn number(self) -> usize {
        self as usize + 1
    }

    pub(crate) fn title(self) -> &'static str {
        match self {
            Self::Distance => "The distance",
            Self::Search => "The search",
            Self::Packedness => "One packed curve is enough",
        }
    }

    /// Its stops, as indices into [`STOPS`].
    pub(crate) fn stops(self) -> std::ops::Range<usize> {
        let before = |number| STOPS.partition_point(|stop| stop.chapter.number() < number);
        before(self.number())..before(self.number() + 1)
    }
}

/// What the keys change at a stop.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Control {
    /// The time of a walk, which plays by itself.
    Clock,
    Trail,
    /// A length, which the words name.
    Length(&'static str),
    /// A length, and whether it is asked.
    Question,
    /// One of several things, which the words name.
    Choice(&'static str),
    Ball,
    /// A ball, for which there is a fullest one to show.
    Hunt,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Panels {
    One,
    Two,
    /// Two, over a number line.
    TwoAndLine,
    /// The explorer's own screen.
    Explorer,
}

#[derive(Clone, Copy, Debug)]
enum Curves {
    Sample(&'static str),
    Drawn(Both<&'static [Point]>),
}

#[derive(Debug)]
pub(crate) struct Stop {
    pub chapter: Chapter,
    pub title: &'static str,
    curves: Curves,
    pub eps: f64,
    pub panels: Panels,
    pub control: Control,
    pub scene: fn(&mut Lab, &Input) -> Result<Scene, Cancelled>,
}

impl Stop {
    pub(crate) fn sample(&self) -> Option<&'static Sample> {
        if let Curves::Sample(name) = self.curves { Sample::named(name) } else { None }
    }

    pub(crate) fn comparison(&self) -> Comparison {
        let Curves::Drawn(vertices) = self.curves else { return self.sample().expect("a test takes the tour").load() };
        let choice = |side: Side| {
            let curve = Curve::new(vertices[side]).expect("a test takes the tour");
            Choice::new(side.to_string(), Track::new(None, curve, Frame::Planar))
        };
        Comparison::new(Both::from_fn(choice), Vec::new()).expect("both are planar")
    }
}

const PARK: Curves = Curves::Drawn(Both {
    p: &[[0.0, 1.0], [4.0, 3.0], [8.0, 1.0], [13.0, 2.0], [16.0, 5.0]],
    q: &[[0.0, 3.5], [3.0, 7.0], [5.0, 4.5], [9.0, 4.5], [10.5, -1.5], [16.0, 2.0]],
});
const DOUBLING_BACK: Curves =
    Curves::Drawn(Both { p: &[[0.0, 0.0], [14.0, 0.0]], q: &[[0.0, 1.2], [11.0, 1.2], [3.0, -1.2], [14.0, -1.2]] });
const PARALLEL: Curves = Curves::Drawn(Both { p: &[[0.0, 0.0], [8.0, 4.0]], q: &[[2.0, 3.0], [10.0, 7.0]] });
const TRAP: Curves = Curves::Drawn(Both {
    p: &[[0.0, 0.0], [1.0, 0.0], [2.0, 0.0], [3.0, 0.0], [4.0, 0.0], [5.0, 0.0], [6.0, 0.0], [7.0, 0.0], [8.0, 0.0]],
    q: &[[0.0, 0.7], [2.0, 0.7], [1.0, 1.5], [3.0, 1.2], [8.0, 0.7]],
});
const ROAD: Curves = Curves::Sample("long-and-short");

macro_rules! stops {
    ($($chapter:ident { $($title:literal, $curves:expr, $eps:literal, $panels:ident, $control:expr, $scene:path;)+ })+) => {
        &[$($(Stop {
            chapter: Chapter::$chapter,
            title: $title,
            curves: $curves,
            eps: $eps,
            panels: Panels::$panels,
            control: $control,
            scene: $scene,
        },)+)+]
    };
}

pub(crate) static STOPS: &[Stop] = stops! {
    Distance {
        "An owner and a dog", PARK, 0.1, One, Control::Clock, distance::owner_and_dog;
        "Walk them yourself", PARK, 0.1, One, Control::Trail, distance::walk_them;
        "The free space", PARK, 0.1, Two, Control::Trail, distance::free_space;
        "Why order matters", DOUBLING_BACK, 0.1, One, Control::Clock, distance::order;
        "One cell", Curves::Sample("one-cell"), 0.1, Two, Control::Length("slide Δ"), distance::one_cell;
        "Parallel edges", PARALLEL, 0.1, Two, Control::Length("slide Δ"), distance::parallel_edges;
        "The monotone path", PARK, 0.1, Two, Control::Length("slide Δ"), distance::monotone_path;
    }
    Search {
        "Ask, then search", PARK, 0.1, TwoAndLine, Control::Question, search::ask;
        "Simplification", Curves::Sample("coil"), 1.0, Two, Control::Length("slide μ"), search::simplification;
        "What Yes and No prove", PARK, 0.9, TwoAndLine, Control::Length("slide Δ"), search::grey_zone;
        "The greedy bound", TRAP, 0.3, Two, Control::Clock, search::greedy_bound;
        "The ladder", TRAP, 0.39, TwoAndLine, Control::Choice("call"), search::ladder;
        "The budget and Timeout", Curves::Sample("timeout"), 1.0, Two, Control::Choice("call"), search::budget;
        "A poor bound will do", PARK, 0.3, One, Control::Choice("poorer Δ⁺"), search::poor_bound;
        "All together", Curves::Sample("first-steps"), 0.1, Explorer, Control::Choice("call"), search::explorer;
    }
    Packedness {
        "Packed curves", ROAD, 0.5, One, Control::Hunt, packing::ball;
        "Simplified, still packed", ROAD, 0.5, Two, Control::Length("slide μ"), packing::stays_packed;
        "Long and short edges", ROAD, 0.5, One, Control::Choice("long edge"), packing::long_edges;
        "Long edges are packed", ROAD, 0.5, One, Control::Ball, packing::long_edges_are_packed;
        "The partners of an edge", ROAD, 0.5, Two, Control::Choice("edge"), packing::partners;
        "The theorem", ROAD, 0.5, Two, Control::Length("slide Δ"), packing::theorem;
        "An experiment", ROAD, 0.5, Two, Control::Choice("larger n"), experiment::scene;
    }
};
