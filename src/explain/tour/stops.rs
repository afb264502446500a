//! The stops of the tour, in order.

use super::{
    Input, Lab, bounds, counting, distance, events, experiment, hardness, one_cell, packing, pairs, search, vectors,
};
use crate::Comparison;
use crate::cancel::Cancelled;
use crate::explain::scene::Scene;
use crate::geometry::{Both, Curve};
use crate::input::samples::Sample;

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
    /// Chapter 4: why no algorithm can be much faster
    #[value(alias = "4")]
    Hardness,
}

impl Chapter {
    pub(crate) const ALL: [Self; 4] = [Self::Distance, Self::Search, Self::Packedness, Self::Hardness];

    pub(crate) fn number(self) -> usize {
        self as usize + 1
    }

    pub(crate) fn title(self) -> &'static str {
        match self {
            Self::Distance => "The distance",
            Self::Search => "The search",
            Self::Packedness => "One packed curve is enough",
            Self::Hardness => "Why no faster?",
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
    /// A length, with its symbol.
    Length(&'static str),
    /// A length, and whether it is asked.
    Question,
    /// One of several things, which the words name.
    Choice(&'static str),
    /// One of some bits, and whether it is flipped.
    Bits,
    Ball,
    /// A ball, for which there is a fullest one to show.
    Hunt,
    /// Nothing.
    Still,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Panels {
    One,
    Two,
    /// A short report and a picture, which lies under it where there is room.
    TableAndChart,
    /// Two, over a number line.
    TwoAndLine,
    /// The explorer's own screen.
    Explorer,
}

/// How a page shows a stop.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum OnPaper {
    /// With a slider, which stands where the stop starts.
    Slider,
    /// With a slider that stands at this choice, or at the last.
    SliderAt(usize),
    /// So many choices, one below another.
    Stacked(usize),
}

/// Stops with the same curves share the student's edits.
#[derive(Clone, Copy, Debug)]
enum Curves {
    Sample(&'static str),
    Made(&'static str, fn() -> Both<Curve>),
}

#[derive(Debug)]
pub(crate) struct Stop {
    pub chapter: Chapter,
    pub title: &'static str,
    /// Where the paper has it, or nothing.
    pub source: &'static str,
    curves: Curves,
    pub eps: f64,
    pub panels: Panels,
    pub control: Control,
    pub on_paper: OnPaper,
    pub scene: fn(&mut Lab, &Input) -> Result<Scene, Cancelled>,
}

impl Stop {
    /// The number of the stop at `index` of [`STOPS`], like 3.4.
    pub(crate) fn number(index: usize) -> String {
        let chapter = STOPS[index].chapter;
        format!("{}.{}", chapter.number(), index - chapter.stops().start + 1)
    }

    /// Its title, and where the paper has it.
    pub(crate) fn heading(&self) -> String {
        if self.source.is_empty() { self.title.into() } else { format!("{} ({})", self.title, self.source) }
    }

    /// The inverse of [`Self::number`].
    pub(crate) fn numbered(number: &str) -> Option<usize> {
        (0..STOPS.len()).find(|&index| Self::number(index) == number)
    }

    pub(crate) fn name_of_curves(&self) -> &'static str {
        let (Curves::Sample(name) | Curves::Made(name, _)) = self.curves;
        name
    }

    pub(crate) fn sample(&self) -> Option<&'static Sample> {
        if let Curves::Sample(name) = self.curves { Sample::named(name) } else { None }
    }

    pub(crate) fn comparison(&self) -> Comparison {
        let Curves::Made(_, make) = self.curves else { return self.sample().expect("a test takes the tour").load() };
        let Both { p, q } = make();
        Comparison::of_tracks(p, q).expect("both are planar")
    }
}

macro_rules! made {
    ($name:ident) => {
        Curves::Made(stringify!($name), pairs::$name)
    };
}

macro_rules! stops {
    ($($chapter:ident { $($title:literal $(($source:literal))?, $curves:expr, $eps:literal, $panels:ident, $control:expr, $on_paper:expr, $scene:path;)+ })+) => {
        &[$($(Stop {
            chapter: Chapter::$chapter,
            title: $title,
            source: concat!($($source)?),
            curves: $curves,
            eps: $eps,
            panels: Panels::$panels,
            control: $control,
            on_paper: $on_paper,
            scene: $scene,
        },)+)+]
    };
}

use Control::{Ball, Bits, Choice, Clock, Hunt, Length, Question, Still, Trail};
use Curves::Sample as Named;
use OnPaper::{Slider, SliderAt, Stacked};

pub(crate) static STOPS: &[Stop] = stops! {
    Distance {
        "An owner and a dog", made!(park), 0.1, One, Clock, Slider, distance::owner_and_dog;
        "Walk them yourself", made!(park), 0.1, One, Trail, Slider, distance::walk_them;
        "The free space", made!(park), 0.1, Two, Trail, Slider, distance::free_space;
        "Why order matters", made!(doubling_back), 0.1, One, Clock, Slider, distance::order;
        "One cell", Named("one-cell"), 0.1, Two, Length("Δ"), Slider, distance::one_cell;
        "Parallel edges", made!(parallel), 0.1, Two, Length("Δ"), Slider, distance::parallel_edges;
        "The monotone path", made!(switchback), 0.1, Two, Length("Δ"), Slider, distance::monotone_path;
        "Three kinds of gate", made!(three_gates), 0.1, Two, Choice("gate"), Stacked(3), events::critical_events;
        "Hopping and gliding", made!(far_vertices), 0.1, Two, Length("Δ"), Slider, events::discrete;
        "From one cell to the next", made!(zigzags), 0.1, Two, Choice("answer, next cell"), Slider, one_cell::scene;
    }
    Search {
        "Ask, then search", made!(river), 0.1, TwoAndLine, Question, Slider, search::ask;
        "Simplification", Named("coil"), 1.0, Two, Length("μ"), Slider, search::simplification;
        "What Yes and No prove", Named("coil"), 1.0, TwoAndLine, Length("Δ"), Slider, search::grey_zone;
        "The greedy bound", made!(trap), 0.3, Two, Clock, Slider, bounds::greedy_bound;
        "The ladder", made!(trap), 0.39, TwoAndLine, Choice("call"), SliderAt(usize::MAX), search::ladder;
        "The budget and Timeout", Named("timeout"), 1.0, Two, Choice("call"), Slider, search::budget;
        "A poor bound will do", made!(park), 0.3, One, Choice("poorer Δ⁺"), Slider, bounds::poor_bound;
        "How poor it can be", Named("greedy-doubling"), 0.3, Two, Choice("more vertices"), Slider, bounds::doubling;
        "All together", Named("first-steps"), 0.1, Explorer, Choice("call"), SliderAt(1), search::explorer;
    }
    Packedness {
        "Packed curves" ("Section 1"), made!(road), 1.0, One, Hunt, Slider, packing::ball;
        "Simplified, still packed" ("Lemmas 1 and 4"), made!(hook), 1.0, Two, Length("μ"), Slider, packing::stays_packed;
        "Long and short edges" ("for Lemma 3"), made!(road), 1.0, One, Choice("long edge"), Slider, packing::long_edges;
        "Long edges are packed" ("Lemma 3"), made!(road), 1.0, One, Ball, Slider, packing::long_edges_are_packed;
        "The partners of an edge" ("Lemmas 5 and 6"), made!(road), 1.0, Two, Choice("edge"), Stacked(2), counting::partners;
        "The theorem" ("Theorem 2"), made!(long_road), 1.0, Two, Length("Δ"), Slider, counting::theorem;
        "An experiment" ("on Theorem 2"), made!(road), 1.0, Two, Choice("c or ε′, larger n"), Slider, experiment::scene;
        "The running time" ("Theorem 1"), made!(road), 1.0, TableAndChart, Still, Slider, counting::running_time;
    }
    Hardness {
        "The table of Alt and Godau", Named("first-steps"), 0.1, Two, Choice("more vertices"), Slider, hardness::table;
        "Two vectors as two curves", Named("first-steps"), 0.1, Two, Bits, Slider, vectors::one_pair;
        "Many vectors at once", Named("first-steps"), 0.1, Two, Bits, Slider, vectors::many;
        "What is ruled out", Named("first-steps"), 0.1, TableAndChart, Choice("smaller ε"), Slider, hardness::ruled_out;
        "Fast all the same", Named("first-steps"), 0.1, Two, Choice("step"), Slider, hardness::staircase;
    }
};
