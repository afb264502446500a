//! JSON as some programs spell it. Fields are slices of the text, so that is put right before it is read.

use std::borrow::Cow;
use std::sync::LazyLock;

use memchr::memmem::Finder;

/// Python writes these where JSON has no number for a value.
const NOT_NUMBERS: [&str; 3] = ["NaN", "Infinity", "-Infinity"];

static SIGNS: LazyLock<[Finder; 3]> = LazyLock::new(|| ["\\", "NaN", "Infinity"].map(Finder::new));

/// `text` with its letters and slashes not escaped, and with words that are no numbers in quotes. Its lines are the same.
pub(in crate::input) fn plainly_spelt(text: Cow<'_, str>) -> Cow<'_, str> {
    if !SIGNS.iter().any(|sign| sign.find(text.as_bytes()).is_some()) {
        return text;
    }
    let (mut plain, mut rest, mut is_in_a_string) = (String::with_capacity(text.len()), &*text, false);
    while let Some(first) = rest.chars().next() {
        let length = if let Some((character, length)) = unescaped(rest).filter(|_| is_in_a_string) {
            plain.push(character);
            length
        } else if let Some(word) = NOT_NUMBERS.iter().find(|word| !is_in_a_string && rest.starts_with(*word)) {
            plain += &format!("\"{word}\"");
            word.len()
        } else {
            is_in_a_string ^= first == '"';
            let length = rest.chars().take(1 + usize::from(first == '\\')).map(char::len_utf8).sum();
            plain += &rest[..length];
            length
        };
        rest = &rest[length..];
    }
    plain.into()
}

/// The character of the escape that opens `text`, and the length of that, if it need not be escaped.
fn unescaped(text: &str) -> Option<(char, usize)> {
    if text.starts_with("\\/") {
        return Some(('/', 2));
    }
    let digits = text.strip_prefix("\\u")?.get(..4).filter(|digits| !digits.starts_with('+'))?;
    let character = char::from_u32(u32::from_str_radix(digits, 16).ok()?)?;
    (!character.is_control() && !matches!(character, '"' | '\\')).then_some((character, 6))
}
