//! The listings of the procedures that are running, as rows of a report.

use super::Shown;
use crate::explain::listing::{self, Line, Listing, State};
use crate::explain::scene::{Phrase, Report, Row};
use crate::explain::{Part, Tool};
use crate::picture::Role;

/// A listing, and where its procedure stands.
pub(super) struct Running {
    listing: &'static Listing,
    state: State,
    /// The number of its first line.
    first: usize,
}

impl Shown<'_> {
    /// The innermost last. Inside a part there is only that; otherwise there are the driver and its decider.
    pub(super) fn running(&self) -> Vec<Running> {
        let (request, inside) = (&self.request, self.request.inside());
        if let Some(part) = request.stepped_part() {
            let state = self.step().map(|told| told.state.clone()).unwrap_or_default();
            return vec![Running { listing: Listing::of_part(part), state, first: 1 }];
        }
        let mut running = Vec::new();
        if !request.tool.is(Tool::PROBE) {
            let of_trace = |trace| listing::of_a_call(trace, request.call(), request.has_returned());
            let state = request.trace().map_or(State::after(vec![Line::FirstBound]), of_trace);
            running.push(Running { listing: Listing::of_driver(request.settings.driver), state, first: 1 });
        }
        let first = running.first().map_or(1, |driver| driver.listing.lines.len() + 1);
        let part = inside.map(|inside| inside.part);
        match (self.asked(), part) {
            (Some(asked), _) => {
                let state = listing::of_a_decider(&asked, part, request.pair(), request.lengths());
                running.push(Running { listing: Listing::of_decider(Some(&asked)), state, first });
            }
            (None, Some(part @ (Part::Greedy | Part::Grid))) => {
                running.push(Running {
                    listing: Listing::of_decider(None),
                    state: State::after(vec![Line::Runs(part)]),
                    first,
                });
            }
            (None, _) => {}
        }
        running
    }

    /// The lines that can be run to, in the order of their numbers.
    pub(crate) fn lines(&self) -> Vec<Line> {
        self.running().iter().flat_map(|own| own.listing.lines.iter().map(|&(line, _)| line)).collect()
    }
}

impl Running {
    /// Its name, and at most `most` rows: the lines nearest to the current ones, and if all fit, its note.
    pub(super) fn write(&self, report: &mut Report, most: usize) {
        let (name, argument) =
            (Phrase::bold(Role::Text, self.listing.name), Phrase::new(Role::Text, &self.state.argument));
        let value = if name.width() + argument.width() < report.width { argument } else { Phrase::new(Role::Text, "") };
        report.rows.push(Row::Listed { phrases: vec![name], value, line: None });
        let numbered = (self.first..).zip(self.listing.lines);
        let mut lines =
            Vec::from_iter(numbered.map(|(number, &(line, text))| self.rows(number, line, text, report.width)));
        let is_current = |&index: &usize| self.state.current.contains(&self.listing.lines[index].0);
        let away = |index: usize| (0..self.listing.lines.len()).filter(is_current).map(|own| own.abs_diff(index)).min();
        while let Some(furthest) =
            (0..lines.len()).filter(|&index| !lines[index].is_empty()).max_by_key(|&index| away(index))
            && lines.iter().map(Vec::len).sum::<usize>() > most
        {
            lines[furthest].clear();
        }
        let rows = lines.concat();
        let mut note = Report::new(report.width);
        note.gap();
        note.words(Role::Muted, self.listing.note);
        let has_room = !self.listing.note.is_empty() && rows.len() + note.height() <= most;
        report.rows.extend(rows.into_iter().chain(note.rows.into_iter().filter(|_| has_room)));
    }

    /// A value that does not fit beside its line has a row of its own if it is new, and is otherwise left out.
    fn rows(&self, number: usize, line: Line, text: &str, width: usize) -> Vec<Row> {
        let is_current = self.state.current.contains(&line);
        let marker = format!("{}{number:>2} ", if is_current { "▶" } else { " " });
        let phrases = match (is_current, line) {
            (true, Line::Double) => vec![Phrase::bold(Role::Timeout, marker), Phrase::bold(Role::Timeout, text)],
            (true, _) => vec![Phrase::bold(Role::Accent, marker), Phrase::bold(Role::Text, text)],
            (false, _) if self.state.ran.contains(&line) => {
                vec![Phrase::new(Role::Muted, marker), Phrase::new(Role::Text, text)]
            }
            (false, _) => vec![Phrase::new(Role::Muted, marker), Phrase::new(Role::Muted, text)],
        };
        let (blank, is_new) = (Phrase::new(Role::Text, ""), self.state.value(line).is_some_and(|value| value.is_new));
        let value = self.state.value(line).map_or(blank.clone(), |value| {
            if is_new { Phrase::bold(Role::Accent, &value.text) } else { Phrase::new(Role::Text, &value.text) }
        });
        let row = |phrases, value| Row::Listed { phrases, value, line: Some(line) };
        match phrases.iter().map(Phrase::width).sum::<usize>() + value.width() < width {
            true => vec![row(phrases, value)],
            false if is_new => vec![row(phrases, blank), row(Vec::new(), value)],
            false => vec![row(phrases, blank)],
        }
    }
}
