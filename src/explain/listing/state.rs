//! Where a procedure stands, and the values beside its lines.

use super::Line;

#[derive(Clone, Debug, Default)]
pub(crate) struct State {
    /// Beside its name.
    pub argument: String,
    /// The lines that have just run,
    pub ran: Vec<Line>,
    /// and of those, the ones to point at.
    pub current: Vec<Line>,
    pub values: Vec<Value>,
}

#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Value {
    pub line: Line,
    pub text: String,
    /// Whether it has just changed.
    pub is_new: bool,
}

impl State {
    pub(crate) fn after(ran: Vec<Line>) -> Self {
        Self { current: ran.iter().copied().filter(|line| !line.is_on_the_way()).collect(), ran, ..Self::default() }
    }

    /// It is new if its line has just run.
    pub(crate) fn set(&mut self, line: Line, text: impl Into<String>) {
        self.values.push(Value { line, text: text.into(), is_new: self.ran.contains(&line) });
    }

    pub(crate) fn value(&self, line: Line) -> Option<&Value> {
        self.values.iter().find(|value| value.line == line)
    }
}
