//! On a page there are no keys, so each stop is shown for a row of inputs, along which a slider goes.

use super::{Control, Input, Lab, OnPaper, STEPS_AN_EDGE, Stop};
use crate::cancel::Cancelled;
use crate::geometry::{Both, Side};

const MOMENTS: u8 = 16;
const MOST_CHOICES: usize = 16;
/// A length is turned so many notches at a time, so many times each way.
const NOTCHES: i32 = 6;
const TURNS: i32 = 7;

pub(crate) struct Handout {
    pub inputs: Vec<Input>,
    /// The one that is shown first, and in print.
    pub first: usize,
    /// What the slider changes.
    pub slides: &'static str,
}

impl Handout {
    pub(crate) fn of(stop: &Stop, lab: &mut Lab) -> Result<Self, Cancelled> {
        let turned = || (-TURNS..=TURNS).map(|turn| Input { notches: NOTCHES * turn, ..Input::default() });
        let (inputs, first, slides): (Vec<Input>, _, _) = match stop.control {
            Control::Still => (vec![Input::default()], 0, ""),
            Control::Clock => {
                let evenly = (0..=MOMENTS).map(|moment| f64::from(moment) / f64::from(MOMENTS));
                let mut times = Vec::from_iter(evenly);
                let telling = (stop.scene)(lab, &Input::default())?.telling_time;
                let first = times.partition_point(|&time| time < telling).min(MOMENTS.into());
                times[first] = telling;
                (times.into_iter().map(|time| Input { time, ..Input::default() }).collect(), first, "time")
            }
            Control::Trail => {
                let inputs = in_step(lab);
                let first = inputs.len() - 4;
                (inputs, first, "steps")
            }
            Control::Length(symbol) => (turned().collect(), TURNS as usize, symbol),
            Control::Ball => (turned().collect(), TURNS as usize, "r"),
            Control::Hunt => {
                ([Input { shows_fullest: true, ..Input::default() }].into_iter().chain(turned()).collect(), 0, "ball")
            }
            Control::Bits => {
                let bits = (stop.scene)(lab, &Input::default())?.choices.min(MOST_CHOICES);
                let flipped = (0..bits).map(|choice| Input { choice, flipped: vec![choice], ..Input::default() });
                ([Input::default()].into_iter().chain(flipped).collect(), 0, "flipped bit")
            }
            Control::Question => (bisection(lab), 3, "questions"),
            Control::Choice(words) => {
                let choices = (stop.scene)(lab, &Input::default())?.choices.clamp(1, MOST_CHOICES);
                let (count, first) = match stop.on_paper {
                    OnPaper::Slider => (choices, 0),
                    OnPaper::SliderAt(choice) => (choices, choice.min(choices - 1)),
                    OnPaper::Stacked(count) => (count, 0),
                };
                ((0..count).map(|choice| Input { choice, ..Input::default() }).collect(), first, words)
            }
        };
        Ok(Self { inputs, first, slides })
    }

    /// With the slider on `input`, if a person has set that.
    pub(crate) fn opening_on(mut self, input: &Input) -> Self {
        if *input != Input::default() {
            self.first = self.inputs.iter().position(|own| own == input).unwrap_or_else(|| {
                self.inputs.insert(0, input.clone());
                0
            });
        }
        self
    }
}

/// A first try at a walk, in which both step together for as long as they can.
fn in_step(lab: &Lab) -> Vec<Input> {
    let ends = Both::from_fn(|side| lab.curve(side).edge_count() * STEPS_AN_EDGE);
    let trail = Vec::from_iter((1..=ends[Side::P].max(ends[Side::Q])).map(|steps| ends.map(|&end| steps.min(end))));
    (0..=trail.len()).step_by(2).map(|steps| Input { trail: trail[..steps].into(), ..Input::default() }).collect()
}

/// Each question halves what is left.
fn bisection(lab: &Lab) -> Vec<Input> {
    let (mut input, mut lower, mut upper) = (Input::default(), 0.0, 2.0 * Input::FIRST_QUESTION);
    let mut ask = |_| {
        let length = f64::midpoint(lower, upper);
        *(if length >= lab.scale() { &mut upper } else { &mut lower }) = length;
        input.typed = Some(length);
        input.ask();
        input.clone()
    };
    (0..8).map(&mut ask).collect()
}
