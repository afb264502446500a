//! Typed paths: splitting them, and completing them.

use std::path::{Path, PathBuf};

use super::Typing;
use crate::input::printable;

pub(in crate::tui) fn expand_home(path: &str) -> PathBuf {
    match (path.strip_prefix("~/"), std::env::home_dir()) {
        (Some(rest), Some(home)) => home.join(rest),
        _ => path.into(),
    }
}

/// What parts the folders of a path.
const SEPARATORS: &[char] = if cfg!(windows) { &['/', '\\'] } else { &['/'] };

/// The paths in `text`: all of it if that is a file, else its words as a shell would split them.
pub(in crate::tui) fn paths(text: &str) -> Vec<PathBuf> {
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

/// Completes the last word as a path, as far as it is certain, and returns what could follow.
pub(super) fn complete(typing: &mut Typing, is_a_list: bool) -> Option<String> {
    let text = &typing.text;
    let word = if is_a_list {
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
        let shared = if is_a_list { shared.replace(' ', "\\ ") } else { shared };
        *typing = Typing::of(text[..stem].to_owned() + &shared);
    }
    match names.len() {
        0 => Some("No file starts like that.".into()),
        1 => None,
        _ => Some(names[..names.len().min(40)].join("  ")),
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
