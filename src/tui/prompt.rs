//! One line of text: editing it, and completing it as a path.

use std::path::{Path, PathBuf};

use crossterm::event::KeyCode;

use super::action::{Ask, Part};
use super::bindings::Key;
use crate::input::printable;

/// Text being typed, with the caret at its end.
#[derive(Clone, Debug, Default)]
pub(super) struct Typing {
    pub text: String,
    /// A suggestion gives way to the first character typed.
    pub is_suggestion: bool,
}

impl Typing {
    pub(super) fn edit(&mut self, key: Key) {
        let was_suggestion = std::mem::take(&mut self.is_suggestion);
        match key {
            Key::Plain(KeyCode::Char(c)) if !c.is_control() && self.text.len() < 4096 => {
                self.text = (if was_suggestion { "" } else { &self.text }).to_owned() + &printable(&c.to_string());
            }
            Key::Plain(KeyCode::Backspace) | Key::Control('h') => _ = self.text.pop(),
            Key::Control('w') | Key::Alt(KeyCode::Backspace) => {
                self.text.truncate(self.text.trim_end_matches([' ', '/']).rfind([' ', '/']).map_or(0, |at| at + 1))
            }
            Key::Control('u') => self.text.clear(),
            _ => {}
        }
    }
}

#[derive(Clone, Debug)]
pub(super) struct Prompt {
    pub ask: Ask,
    pub typing: Typing,
    /// Why the last answer was refused, or what Tab found.
    pub remark: Option<String>,
}

impl Ask {
    pub(super) fn title(self) -> &'static str {
        match self {
            Self::Call => "Go to call",
            Self::Eps => "ε, the relative error allowed, from 1e-12 to 1",
            Self::BudgetScale => "Multiply the budget of fallible by",
            Self::Delta => "Probe at Δ (on the Earth, in metres)",
            Self::Open => "Open one file, or two with a space between",
            Self::Save => "Save the exploration as",
            Self::ExportPair => "Write the pair of curves to",
            Self::Figure(_) => "Write the figure to (.svg, .png, .gif, .ipe, .tex or .html)",
            Self::Length => "Ask about this length Δ",
            Self::Lesson(Part::File) => "Add this screen to the lesson in (a new file or an old one)",
            Self::Lesson(Part::Title) => "The title of the stop",
            Self::Lesson(Part::Words) => "A few sentences about it",
            Self::Lesson(Part::Question) => "A question for the class, or nothing",
            Self::Lesson(Part::Answer) => "Its answer, which is held back for one more key",
            Self::GreedyFactor => "Keep the greedy bound at least this many times the distance",
            Self::Scale => "Divide the axes by these lengths, with commas between",
            Self::DistanceAbove => "Keep the distance above (on the Earth, in metres)",
        }
    }

    pub(super) fn takes_a_path(self) -> bool {
        matches!(self, Self::Open | Self::Save | Self::ExportPair | Self::Figure(_) | Self::Lesson(Part::File))
    }
}

pub(super) fn expand_home(path: &str) -> PathBuf {
    match (path.strip_prefix("~/"), std::env::home_dir()) {
        (Some(rest), Some(home)) => home.join(rest),
        _ => path.into(),
    }
}

/// What parts the folders of a path.
const SEPARATORS: &[char] = if cfg!(windows) { &['/', '\\'] } else { &['/'] };

/// The paths in `text`: all of it if that is a file, else its words as a shell would split them.
pub(super) fn paths(text: &str) -> Vec<PathBuf> {
    let words = if expand_home(text).exists() { None } else { words(text, SEPARATORS) };
    words.unwrap_or_else(|| vec![text.into()]).iter().map(|word| expand_home(word)).collect()
}

/// `#` starts no comment, and a backslash that is among the `separators` escapes nothing but a space.
fn words(text: &str, separators: &[char]) -> Option<Vec<String>> {
    let mut shielded = text.replace('#', "\0");
    if separators.contains(&'\\') {
        shielded = shielded.replace('\\', "\u{1}").replace("\u{1} ", "\\ ");
    }
    Some(shlex::split(&shielded)?.iter().map(|word| word.replace('\0', "#").replace('\u{1}', "\\")).collect())
}

impl Prompt {
    /// Completes the last word as a path, as far as it is certain, and lists what could follow.
    pub(super) fn complete(&mut self) {
        let text = &self.typing.text;
        let word = if self.ask == Ask::Open {
            text.rmatch_indices(' ').find(|(at, _)| !text[..*at].ends_with('\\')).map_or(0, |(at, _)| at + 1)
        } else {
            0
        };
        let stem = text[word..]
            .rmatch_indices(SEPARATORS)
            .find(|(at, _)| !text[word + at..].starts_with("\\ "))
            .map_or(word, |(at, _)| word + at + 1);
        let [folder, start] = [&text[word..stem], &text[stem..]].map(|part| part.replace("\\ ", " "));
        let entries =
            std::fs::read_dir(Path::new(".").join(expand_home(&folder))).into_iter().flatten().flatten().take(20_000);
        let mut names: Vec<String> = entries
            .filter_map(|entry| {
                Some(
                    printable(entry.file_name().to_str()?)
                        + if entry.path().is_dir() { std::path::MAIN_SEPARATOR_STR } else { "" },
                )
            })
            .filter(|name| name.starts_with(&start) && (!name.starts_with('.') || !start.is_empty()))
            .collect();
        names.sort();
        if let (Some(first), Some(last)) = (names.first(), names.last()) {
            let shared: String = first.chars().zip(last.chars()).take_while(|(a, b)| a == b).map(|(c, _)| c).collect();
            self.typing = Typing {
                text: text[..stem].to_owned()
                    + &if self.ask == Ask::Open { shared.replace(' ', "\\ ") } else { shared },
                is_suggestion: false,
            };
        }
        self.remark = match names.len() {
            0 => Some("No file starts like that.".into()),
            1 => None,
            _ => Some(names[..names.len().min(40)].join("  ")),
        };
    }
}

#[cfg(test)]
mod tests {
    #[test]
    fn two_windows_paths_are_two_words() {
        let words = super::words(r#"C:\tracks\my\ ride.gpx "D:\a b\fleet.csv#2""#, &['/', '\\']).unwrap();
        assert_eq!(words, [r"C:\tracks\my ride.gpx", r"D:\a b\fleet.csv#2"]);
    }
}
