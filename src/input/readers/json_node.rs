//! JSON values as slices of the text, opened one level at a time, so that every value knows its line and
//! no tree of the whole file is built.

use serde::de::{Deserializer, MapAccess, Visitor};
use serde_json::value::RawValue;

use crate::input::MOST_DEPTH;
use crate::input::shared::error::{Cause, Fault};
use crate::input::shared::text;

/// A key is copied for all that lies under it, so it is cut to this many characters.
const LONGEST_KEY: usize = 200;

/// A value whose syntax has been checked.
#[derive(Clone, Copy, Debug)]
pub(in crate::input) struct Node<'a>(&'a str);

pub(in crate::input) struct Member<'a> {
    pub key: String,
    pub value: Node<'a>,
}

pub(in crate::input) fn find<'a>(members: &[Member<'a>], key: &str) -> Option<Node<'a>> {
    members.iter().find(|member| member.key.eq_ignore_ascii_case(key)).map(|member| member.value)
}

/// The values at the top of `text`: one for JSON, several for JSON Lines or a GeoJSON sequence.
pub(in crate::input) fn parse(text: &str) -> Result<Vec<Node<'_>>, Fault> {
    check_depth(text)?;
    let mut values = Vec::new();
    for part in text.split('\u{1e}') {
        for value in serde_json::Deserializer::from_str(part).into_iter::<&RawValue>() {
            values.push(Node(value.map_err(|error| syntax(part, &error))?.get()));
        }
    }
    Ok(values)
}

fn syntax(text: &str, error: &serde_json::Error) -> Fault {
    let line = text.split('\n').nth(error.line().saturating_sub(1)).unwrap_or(text);
    let message = error.to_string();
    let reason = if error.is_eof() { "it is cut short" } else { message.split(" at line ").next().unwrap_or_default() };
    Cause::syntax("JSON", format_args!("{reason} (column {})", error.column())).at(line)
}

fn check_depth(text: &str) -> Result<(), Fault> {
    let (mut depth, mut in_string, mut escaped) = (0_usize, false, false);
    for (at, byte) in text.bytes().enumerate() {
        match byte {
            _ if escaped => escaped = false,
            b'\\' => escaped = in_string,
            b'"' => in_string = !in_string,
            b'[' | b'{' if !in_string && depth == MOST_DEPTH => return Err(Cause::TooDeep.at(&text[at..])),
            b'[' | b'{' if !in_string => depth += 1,
            b']' | b'}' if !in_string => depth = depth.saturating_sub(1),
            _ => {}
        }
    }
    Ok(())
}

impl<'a> Node<'a> {
    pub(in crate::input) fn text(self) -> &'a str {
        self.0
    }

    pub(in crate::input) fn is_array(self) -> bool {
        self.0.starts_with('[')
    }

    pub(in crate::input) fn is_object(self) -> bool {
        self.0.starts_with('{')
    }

    pub(in crate::input) fn is_scalar(self) -> bool {
        !self.is_array() && !self.is_object()
    }

    pub(in crate::input) fn is_null(self) -> bool {
        self.0 == "null"
    }

    pub(in crate::input) fn is_number(self) -> bool {
        self.0.starts_with(|c: char| c == '-' || c.is_ascii_digit())
    }

    /// The first item of an array. Unlike [`Self::items`], it reads no further.
    pub(in crate::input) fn first(self) -> Option<Self> {
        let value = serde_json::Deserializer::from_str(self.0.strip_prefix('[')?);
        serde::Deserialize::deserialize(&mut { value }).ok().map(|raw: &RawValue| Self(raw.get()))
    }

    /// The items of an array; none for any other value.
    pub(in crate::input) fn items(self) -> Vec<Self> {
        let items: Option<Vec<&RawValue>> = self.is_array().then(|| serde_json::from_str(self.0).ok()).flatten();
        items.unwrap_or_default().into_iter().map(|raw| Self(raw.get())).collect()
    }

    /// The members of an object, in the file's order; none for any other value.
    pub(in crate::input) fn members(self) -> Vec<Member<'a>> {
        struct Members;
        impl<'de> Visitor<'de> for Members {
            type Value = Vec<Member<'de>>;

            fn expecting(&self, f: &mut std::fmt::Formatter) -> std::fmt::Result {
                f.write_str("an object")
            }

            fn visit_map<A: MapAccess<'de>>(self, mut map: A) -> Result<Self::Value, A::Error> {
                let mut members = Vec::new();
                while let Some((key, raw)) = map.next_entry::<&RawValue, &RawValue>()? {
                    let mut key = Node(key.get()).label().unwrap_or_default();
                    key.truncate(key.char_indices().nth(LONGEST_KEY).map_or(key.len(), |(at, _)| at));
                    members.push(Member { key, value: Node(raw.get()) });
                }
                Ok(members)
            }
        }
        let members =
            self.is_object().then(|| serde_json::Deserializer::from_str(self.0).deserialize_map(Members).ok());
        members.flatten().unwrap_or_default()
    }

    /// A scalar as a table would have it: a string without its quotes, null as a blank.
    pub(in crate::input) fn field(self) -> &'a str {
        if self.is_null() { &self.0[..0] } else { self.0.trim_matches('"') }
    }

    /// A string or a number, as a name.
    pub(in crate::input) fn label(self) -> Option<String> {
        let decoded = || serde_json::from_str(self.0).unwrap_or_else(|_| self.field().to_owned());
        (self.is_number() || self.0.starts_with('"'))
            .then(|| if self.0.contains('\\') { decoded() } else { self.field().to_owned() })
    }

    /// A number or an array of numbers; `None` if it is null or all nulls.
    pub(in crate::input) fn position(self) -> Result<Option<Vec<f64>>, Fault> {
        let parts = if self.is_array() { self.items() } else { vec![self] };
        if !parts.is_empty() && parts.iter().all(|part| part.is_null()) {
            return Ok(None);
        }
        let number = |part: Self| {
            text::coordinate(if part.is_null() { part.0 } else { part.field() }).map_err(|cause| cause.at(part.0))
        };
        parts.into_iter().map(number).collect::<Result<_, _>>().map(Some)
    }

    pub(in crate::input) fn unexpected(self, wanted: &'static str) -> Fault {
        Cause::Expected { wanted, found: self.0.into() }.at(self.0)
    }
}
