//! The fields that forms have: their labels, their answers, and what those mean.

use crate::Driver;
use crate::export::Content;
use crate::geometry::Side;
use crate::host::IS_A_BROWSER;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(in crate::tui) enum Saving {
    Exploration,
    Pair,
    Figure,
    Stop,
    /// Only in a browser.
    Page,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(in crate::tui) enum Field {
    /// The one field of a prompt.
    Line,

    Call,
    Step,
    /// Of the listing.
    RunTo,

    Curves,
    Walkers,
    Direction,
    Axes,
    Lengths,
    Driver,
    Eps,
    Budget,
    FirstBound,
    Bound,

    What,
    Figure,
    File(Saving),
    LessonTitle,
    Title,
    Words,
    Question,
    Answer,

    Property,
    Factor,
    Above,
}

/// What an answer stands for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(in crate::tui) enum Value {
    /// The first answer of a setting, which changes nothing.
    Usual,
    Loops,
    Part(Side),
    Hop,
    Better,
    Reversed,
    ByRange,
    Grid,
    /// It is typed into the next field.
    Typed,
    Driver(Driver),
    Save(Saving),
    Figure(Content),
    TimesOut,
    GreedyIsOff,
    DistanceIsAbove,
}

pub(in crate::tui) struct Answer {
    pub value: Value,
    pub name: &'static str,
    pub meaning: &'static str,
}

macro_rules! answers {
    ($($value:expr, $name:literal, $meaning:literal;)+) => {
        &[$(Answer { value: $value, name: $name, meaning: $meaning }),+]
    };
}

impl Field {
    pub(in crate::tui) fn label(self) -> &'static str {
        match self {
            Self::Line => ">",
            Self::Call => "Call",
            Self::Step => "Step",
            Self::RunTo => "Line",
            Self::Curves => "Curves",
            Self::Walkers => "Walkers",
            Self::Direction => "Direction",
            Self::Axes => "Axes",
            Self::Lengths => "  lengths",
            Self::Driver => "Driver",
            Self::Eps => "ε",
            Self::Budget => "Budget ×",
            Self::FirstBound => "First bound",
            Self::Bound => "  Δ⁺",
            Self::What => "Save",
            Self::Figure => "Of",
            Self::File(_) => "File",
            Self::LessonTitle => "New lesson",
            Self::Title => "Stop title",
            Self::Words => "Words",
            Self::Question => "Question",
            Self::Answer => "Answer",
            Self::Property => "While",
            Self::Factor => "k",
            Self::Above => "D",
        }
    }

    /// Of a text.
    pub(super) fn meaning(self) -> &'static str {
        match self {
            Self::Call => "Its number. 0 is the first bound.",
            Self::Step => "Its number in this call's walk, sweep or staircase, or in this part.",
            Self::RunTo => "Runs on until the listing next gets to the line with this number.",
            Self::Lengths => "One for each axis, with commas between.",
            Self::Eps => "The relative error allowed, from 1e-12 to 1 (--eps).",
            Self::Budget => "Multiplies the budget of fallible (--budget-scale).",
            Self::Bound | Self::Above => "A length. On the Earth it is in metres.",
            Self::File(Saving::Exploration) => "The curves, the settings and the place, to open again.",
            Self::File(Saving::Pair) => "Only the two curves, as JSON that every command reads.",
            Self::File(Saving::Figure) => "It may end in .svg, .png, .gif, .ipe, .tex or .html.",
            Self::File(Saving::Stop) => "A new lesson, or one to add this screen to.",
            Self::File(Saving::Page) => "One file to hand out, which opens with this lesson or exploration.",
            Self::LessonTitle => "The title of the whole lesson, which this file starts.",
            Self::Title => "The title of this stop.",
            Self::Words => "A few sentences. With none, the screen keeps its own.",
            Self::Question => "A question for the class, or nothing.",
            Self::Answer => "It is held back for one more key.",
            Self::Factor => "A number above 1.",
            _ => "",
        }
    }

    /// Whether a digit picks one of its answers.
    pub(in crate::tui) fn is_numbered(self) -> bool {
        matches!(self, Self::Figure | Self::Property)
    }

    pub(in crate::tui) fn is_prose(self) -> bool {
        matches!(self, Self::Words | Self::Question | Self::Answer)
    }

    /// Empty for a text.
    pub(in crate::tui) fn answers(self) -> &'static [Answer] {
        match self {
            Self::Curves => answers! {
                Value::Usual, "whole", "Both are walked from start to end.";
                Value::Loops, "loops", "Both are closed, and Q starts wherever is best (--closed).";
                Value::Part(Side::P), "part of P", "All of Q against the best stretch of P (--part p).";
                Value::Part(Side::Q), "part of Q", "All of P against the best stretch of Q (--part q).";
            },
            Self::Walkers => answers! {
                Value::Usual, "glide", "They move along the edges: the continuous distance.";
                Value::Hop, "hop", "They stand only on vertices (--discrete).";
            },
            Self::Direction => answers! {
                Value::Usual, "as read", "Q is walked in the order of its file.";
                Value::Better, "the better", "Q is reversed if that gives less (--reverse best).";
                Value::Reversed, "Q reversed", "Q is walked from its end to its start (--reverse q).";
            },
            Self::Axes => answers! {
                Value::Usual, "as they are", "All axes are in one unit.";
                Value::ByRange, "by range", "Each is divided by its range over both curves (--scale range).";
                Value::Typed, "by lengths", "Each is divided by a length that you type (--scale A,B).";
            },
            Self::Driver => answers! {
                Value::Driver(Driver::Fallible), "fallible", "The paper's Algorithm 2, whose calls have a budget.";
                Value::Driver(Driver::Halving), "halving", "The paper's Algorithm 1, which halves until a No.";
                Value::Driver(Driver::Fast), "fast", "Leash's own search, which `leash distance` runs.";
            },
            Self::FirstBound => answers! {
                Value::Usual, "greedy", "The search starts from the longest leash of a greedy walk.";
                Value::Grid, "grid", "It starts from a walk by a grid, if that is better (--upper-bound grid).";
                Value::Typed, "given", "It starts from a length that you type (--upper-bound D).";
            },
            Self::What => {
                const ALL: &[Answer] = answers! {
                    Value::Save(Saving::Exploration), "exploration", "The curves, the settings and the place, to open again.";
                    Value::Save(Saving::Pair), "pair", "Only the two curves, as JSON that every command reads.";
                    Value::Save(Saving::Figure), "figure", "A drawing, an animation or a page.";
                    Value::Save(Saving::Stop), "lesson's stop", "This screen, with your own words, at the end of a lesson.";
                    Value::Save(Saving::Page), "page", "A copy of this page, with the open lesson or exploration inside it.";
                };
                &ALL[..ALL.len() - usize::from(!IS_A_BROWSER)]
            }
            Self::Figure => answers! {
                Value::Figure(Content::Screen), "screen", "What is shown. As GIF or HTML, the whole search.";
                Value::Figure(Content::Curves), "curves", "The curves, with the matching.";
                Value::Figure(Content::FreeSpace), "free space", "The free space.";
                Value::Figure(Content::Bracket), "bracket", "The bracket over the calls.";
                Value::Figure(Content::Walk), "walk", "A best walk. As a GIF, in motion.";
                Value::Figure(Content::CloseUp), "close-up", "Both pictures at the gate.";
                Value::Figure(Content::Simplification), "simplifying", "The curves before and after simplifying.";
                Value::Figure(Content::Experiment), "experiment", "The experiment on packed curves.";
                Value::Figure(Content::Sheet), "sheet", "Both pictures, over the bracket.";
            },
            Self::Property => answers! {
                Value::TimesOut, "it times out", "Vertices are removed while the search still times out.";
                Value::GreedyIsOff, "greedy ≥ k·d", "They are removed while the greedy bound is k times too large.";
                Value::DistanceIsAbove, "d > D", "They are removed while the distance is still above D.";
            },
            _ => &[],
        }
    }
}
