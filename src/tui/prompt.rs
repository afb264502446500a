//! One line of text: editing it, and what to do with it.

use std::path::{Path, PathBuf};

use crossterm::event::KeyCode;

use super::action::Ask;
use super::app::App;
use super::bindings::Key;
use super::dialog::{Dialog, Intent};
use super::files::{Output, Task, Writing};
use crate::explain::numbers::significant;
use crate::explain::shrinking;
use crate::export::{Content, Format};
use crate::input::printable;
use crate::search::shrink::Property;
use crate::store;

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
            Key::Control('w') => {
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
            Self::Figure(_) => "Write the figure to (.svg, .png or .gif)",
            Self::GreedyFactor => "Keep the greedy bound at least this many times the distance",
            Self::DistanceAbove => "Keep the distance above (on the Earth, in metres)",
        }
    }

    pub(super) fn takes_a_path(self) -> bool {
        matches!(self, Self::Open | Self::Save | Self::ExportPair | Self::Figure(_))
    }
}

fn expand_home(path: &str) -> PathBuf {
    match (path.strip_prefix("~/"), std::env::home_dir()) {
        (Some(rest), Some(home)) => home.join(rest),
        _ => path.into(),
    }
}

/// The paths in `text`: all of it if that is a file, else its words as a shell would split them.
fn paths(text: &str) -> Vec<PathBuf> {
    let words = shlex::split(&text.replace('#', "\0")).filter(|_| !expand_home(text).exists() && !cfg!(windows));
    words.unwrap_or_else(|| vec![text.into()]).iter().map(|word| expand_home(&word.replace('\0', "#"))).collect()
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
        let stem = text[word..].rfind('/').map_or(word, |slash| word + slash + 1);
        let [folder, start] = [&text[word..stem], &text[stem..]].map(|part| part.replace("\\ ", " "));
        let entries =
            std::fs::read_dir(Path::new(".").join(expand_home(&folder))).into_iter().flatten().flatten().take(20_000);
        let mut names: Vec<String> = entries
            .filter_map(|entry| {
                Some(printable(entry.file_name().to_str()?) + if entry.path().is_dir() { "/" } else { "" })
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

impl App {
    pub(super) fn ask(&mut self, ask: Ask) {
        let text = self.explorer.as_ref().map(|explorer| {
            let (state, story) = (&explorer.state, explorer.story());
            let stem: String =
                state.title.chars().take_while(|c| c.is_alphanumeric() || "-_".contains(*c)).take(40).collect();
            let stem = if stem.is_empty() { "pair".into() } else { stem };
            match ask {
                Ask::Call | Ask::Open | Ask::Delta => String::new(),
                Ask::Eps => significant(state.settings.eps, 6),
                Ask::BudgetScale => significant(state.settings.budget_scale, 6),
                Ask::Save => format!("{stem}.leash.json"),
                Ask::ExportPair => format!("{stem}-pair.json"),
                Ask::Figure(content) => format!(
                    "{stem}-{}.{}",
                    super::look::name_of(content),
                    if content == Content::Walk { "gif" } else { "svg" }
                ),
                Ask::GreedyFactor => "10".into(),
                Ask::DistanceAbove => story
                    .map(|story| story.bracket(state.call).lower)
                    .filter(|&lower| lower > 0.0)
                    .map_or(String::new(), |lower| significant(0.99 * lower, 3)),
            }
        });
        self.dialog = Some(Dialog::Prompt(Prompt {
            ask,
            typing: Typing { text: text.unwrap_or_default(), is_suggestion: true },
            remark: None,
        }));
    }

    /// Acts on an answer, or says what is wrong with it.
    pub(super) fn answer(&mut self, ask: Ask, text: &str) -> Result<(), String> {
        if ask == Ask::Open {
            return match paths(text) {
                paths if paths.iter().any(|path| crate::input::Source::parse(path).is_standard_input()) => {
                    Err("Standard input cannot be opened from here.".into())
                }
                paths if (1..=2).contains(&paths.len()) => {
                    self.start(Task::Open { paths, options: self.options.clone() })
                }
                _ => Err("Name one file or two. Put a name with spaces in quotes.".into()),
            };
        }
        let Some(explorer) = &mut self.explorer else { return Ok(()) };
        let number = || text.replace(',', ".").parse::<f64>().map_err(|_| "That is not a number.".to_owned());
        let length = || {
            number().and_then(|length| {
                if length.is_finite() && length >= 0.0 {
                    Ok(length)
                } else {
                    Err("A length must be finite, and 0 or more.".into())
                }
            })
        };
        let settings = explorer.state.settings;
        match ask {
            Ask::Call => {
                explorer.go_to(text.parse().map_err(|_| "That is not a call's number; 0 is before the first.")?)
            }
            Ask::Eps => explorer.change_settings(settings.with_eps(number()?).map_err(|why| format!("{why}."))?),
            Ask::BudgetScale => explorer
                .change_settings(settings.with_budget_scale(number()?).map_err(|why| format!("Refused: {why}."))?),
            Ask::Delta => explorer.probe(length()?),
            Ask::GreedyFactor => {
                return self
                    .shrink(Property::GreedyOffBy(shrinking::factor(text).map_err(|why| format!("Refused: {why}."))?));
            }
            Ask::DistanceAbove => return self.shrink(Property::DistanceAbove(length()?)),
            Ask::Save => return self.write_to(text, Output::Exploration),
            Ask::ExportPair => return self.write_to(text, Output::Pair),
            Ask::Figure(content) => {
                return self.write_to(
                    text,
                    Output::Figure(content, Format::of(Path::new(text)).map_err(|why| format!("Refused: {why}."))?),
                );
            }
            Ask::Open => {}
        }
        Ok(())
    }

    fn write_to(&mut self, name: &str, output: Output) -> Result<(), String> {
        let (path, Some(explorer)) = (expand_home(name), &self.explorer) else { return Ok(()) };
        if name.is_empty() || path.is_dir() {
            return Err("Name a file.".into());
        } else if explorer.state.inputs.iter().chain(&self.pool.inputs).any(|input| store::is_same_file(input, &path)) {
            return Err("That is an input file, and leash never changes those. Choose another name.".into());
        }
        let writing = Writing { exploration: super::worker::Same(explorer.snapshot().into()), path, output };
        if writing.path.exists() {
            self.dialog = Some(Dialog::Confirm(Intent::Overwrite(writing)));
            return Ok(());
        }
        self.start(Task::Write(writing))
    }
}
