//! A form as it is being filled in, and what keys do to it.

use std::collections::HashMap;

use super::{Field, Saving, Typing, Value, paths};
use crate::tui::key::{Key, KeyCode};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(in crate::tui) enum Purpose {
    Place,
    Delta,
    /// The length of the question at a stop of the tour.
    Length,
    Open,
    Settings,
    Save,
    Shrink,
}

#[derive(Clone, Debug)]
pub(in crate::tui) struct Form {
    pub purpose: Purpose,
    pub focus: Field,
    /// Why it was refused, what Tab found, or why it opened as it did.
    pub remark: Option<String>,
    /// The fields that these curves or this screen have no use for.
    pub left_out: Vec<Field>,
    choices: HashMap<Field, Value>,
    texts: HashMap<Field, Typing>,
}

/// Why a form is not taken.
pub(in crate::tui) struct Refusal {
    pub field: Field,
    pub why: String,
}

pub(in crate::tui) enum Outcome {
    Open,
    Submitted,
    /// It has no use for the key.
    Passed,
}

impl Form {
    pub(in crate::tui) fn new(purpose: Purpose, focus: Field) -> Self {
        Self { purpose, focus, remark: None, left_out: Vec::new(), choices: HashMap::new(), texts: HashMap::new() }
    }

    pub(in crate::tui) fn title(&self) -> &'static str {
        match self.purpose {
            Purpose::Place => "Go to",
            Purpose::Delta => "Probe at Δ (on the Earth, in metres)",
            Purpose::Length => "Ask about this length Δ",
            Purpose::Open => "Open one file, or two with a space between",
            Purpose::Settings => "Settings",
            Purpose::Save => "Save",
            Purpose::Shrink => "Shrink to a small example",
        }
    }

    /// Those that its answers so far call for, from the top down.
    pub(in crate::tui) fn fields(&self) -> Vec<Field> {
        use Field::*;
        let mut fields = match (self.purpose, self.saving()) {
            (Purpose::Place, _) => vec![Call, Step, RunTo],
            (Purpose::Delta | Purpose::Length | Purpose::Open, _) => vec![Line],
            (Purpose::Settings, _) => {
                vec![Curves, Walkers, Direction, Axes, Lengths, Driver, Eps, Budget, FirstBound, Bound]
            }
            (Purpose::Save, Saving::Figure) => vec![What, Figure, File(Saving::Figure)],
            (Purpose::Save, Saving::Stop) => {
                vec![What, File(Saving::Stop), LessonTitle, Title, Words, Question, Answer]
            }
            (Purpose::Save, saving) => vec![What, File(saving)],
            (Purpose::Shrink, _) => vec![Property, Factor, Above],
        };
        fields.retain(|field| match field {
            _ if self.left_out.contains(field) => false,
            Lengths => self.value(Axes) == Value::Typed,
            Bound => self.value(FirstBound) == Value::Typed,
            Answer => !self.text(Question).is_empty(),
            Factor => self.value(Property) == Value::GreedyIsOff,
            Above => self.value(Property) == Value::DistanceIsAbove,
            _ => true,
        });
        fields
    }

    pub(in crate::tui) fn value(&self, field: Field) -> Value {
        let first = || field.answers().first().map_or(Value::Typed, |answer| answer.value);
        self.choices.get(&field).copied().unwrap_or_else(first)
    }

    pub(in crate::tui) fn choose(&mut self, field: Field, value: Value) {
        self.choices.insert(field, value);
    }

    pub(in crate::tui) fn saving(&self) -> Saving {
        if let Value::Save(saving) = self.value(Field::What) { saving } else { Saving::Exploration }
    }

    pub(in crate::tui) fn typing(&self, field: Field) -> Option<&Typing> {
        self.texts.get(&field)
    }

    pub(in crate::tui) fn typing_mut(&mut self, field: Field) -> &mut Typing {
        self.texts.entry(field).or_default()
    }

    pub(in crate::tui) fn text(&self, field: Field) -> &str {
        self.typing(field).map_or("", |typing| typing.text.trim())
    }

    pub(in crate::tui) fn number(&self, field: Field) -> Result<f64, Refusal> {
        self.text(field).replace(',', ".").parse().map_err(|_| Refusal { field, why: "That is not a number.".into() })
    }

    pub(in crate::tui) fn length(&self, field: Field) -> Result<f64, Refusal> {
        let length = Some(self.number(field)?).filter(|length| length.is_finite() && *length >= 0.0);
        length.ok_or(Refusal { field, why: "A length must be finite, and 0 or more.".into() })
    }

    pub(in crate::tui) fn suggest(&mut self, field: Field, text: impl Into<String>) {
        self.texts.insert(field, Typing::suggesting(text.into()));
    }

    /// What the field in focus, or its answer, means.
    pub(in crate::tui) fn meaning(&self) -> &'static str {
        let answer = self.focus.answers().iter().find(|answer| answer.value == self.value(self.focus));
        answer.map_or(self.focus.meaning(), |answer| answer.meaning)
    }

    pub(in crate::tui) fn takes_a_path(&self) -> bool {
        self.purpose == Purpose::Open || matches!(self.focus, Field::File(_))
    }

    /// The field that Enter goes on to, unless it submits the form.
    pub(in crate::tui) fn after_enter(&self) -> Option<Field> {
        let rest = Vec::from_iter(self.fields().into_iter().skip_while(|&field| field != self.focus).skip(1));
        match rest[..] {
            [next @ (Field::Lengths | Field::Bound), ..] if self.text(next).is_empty() => Some(next),
            _ if matches!(self.purpose, Purpose::Settings | Purpose::Place) => None,
            [Field::File(_)] if self.focus == Field::What => None,
            _ => rest.first().copied(),
        }
    }

    pub(in crate::tui) fn refuse(&mut self, Refusal { field, why }: Refusal) {
        (self.focus, self.remark) = (field, Some(why));
        self.typing_mut(field).is_suggestion = !self.takes_a_path();
    }

    pub(in crate::tui) fn press(&mut self, key: Key) -> Outcome {
        let (fields, focus) = (self.fields(), self.focus);
        let place = fields.iter().position(|&field| field == focus).unwrap_or(0);
        self.remark = None;
        match key {
            Key::Plain(KeyCode::Enter) => match self.after_enter() {
                Some(next) => self.focus = next,
                None => return Outcome::Submitted,
            },
            Key::Plain(KeyCode::Tab) if self.takes_a_path() => {
                let is_a_list = self.purpose == Purpose::Open;
                self.remark = paths::complete(self.typing_mut(focus), is_a_list);
            }
            Key::Plain(KeyCode::Down | KeyCode::Tab) => self.focus = fields[(place + 1).min(fields.len() - 1)],
            Key::Plain(KeyCode::Up | KeyCode::BackTab) => self.focus = fields[place.saturating_sub(1)],
            _ if focus.answers().is_empty() => self.typing_mut(focus).edit(key),
            _ => return self.press_on_a_choice(key, &fields),
        }
        Outcome::Open
    }

    fn press_on_a_choice(&mut self, key: Key, fields: &[Field]) -> Outcome {
        let (focus, answers) = (self.focus, self.focus.answers());
        let old = answers.iter().position(|answer| answer.value == self.value(focus)).unwrap_or(0);
        match key {
            Key::Plain(KeyCode::Right | KeyCode::Char(' ')) => {
                self.choose(focus, answers[(old + 1) % answers.len()].value)
            }
            Key::Plain(KeyCode::Left) => self.choose(focus, answers[(old + answers.len() - 1) % answers.len()].value),
            Key::Plain(KeyCode::Home) => self.focus = fields[0],
            Key::Plain(KeyCode::End) => self.focus = fields[fields.len() - 1],
            Key::Plain(KeyCode::Char(digit @ '1'..='9')) if focus.is_numbered() => {
                let Some(answer) = answers.get(digit as usize - '1' as usize) else { return Outcome::Open };
                self.choose(focus, answer.value);
                return self.press(Key::Plain(KeyCode::Enter));
            }
            // Whoever starts to type at once is naming the file.
            Key::Plain(KeyCode::Char(_) | KeyCode::Backspace) | Key::Control(_) if focus == Field::What => {
                self.focus = Field::File(self.saving());
                return self.press(key);
            }
            _ => return Outcome::Passed,
        }
        Outcome::Open
    }
}
