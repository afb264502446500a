//! From a lesson's text to its stops. A fault is named by its stop and its line.

use std::collections::HashMap;

use serde::Deserialize;
use toml::Spanned;

use super::stop::{FORMAT, KIND, Lesson, LessonStop, Texts};
use crate::geometry::Both;
use crate::input::printable;
use crate::input::samples::Sample;
use crate::picture::View;
use crate::store::bad_value::{BadValue, bad};
use crate::store::exploration::{Curves, Setup, StoredBound};
use crate::store::{Exploration, StoreError};
use crate::{Driver, Edges, Variant};

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
struct File {
    #[serde(rename = "kind")]
    _kind: String,
    #[serde(rename = "format")]
    _format: std::num::NonZeroU64,
    title: Option<String>,
    #[serde(default)]
    stop: Vec<Spanned<StoredStop>>,
    #[serde(default)]
    pair: Vec<Spanned<StoredPair>>,
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
struct StoredStop {
    title: String,
    words: Option<String>,
    question: Option<String>,
    answer: Option<String>,
    sample: Option<String>,
    pair: Option<String>,
    variant: Option<Variant>,
    driver: Option<Driver>,
    eps: Option<f64>,
    budget_scale: Option<f64>,
    upper_bound: Option<StoredBound>,
    call: Option<usize>,
    tool: Option<String>,
    at: Option<f64>,
    axes: Option<[usize; 2]>,
    view: Option<View>,
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
struct StoredPair {
    name: String,
    labels: Option<Both<String>>,
    reversed: Option<Both<bool>>,
    geographic: Option<bool>,
    edges: Option<Edges>,
    p: Vec<Vec<f64>>,
    q: Vec<Vec<f64>>,
}

/// The value of `key` on a line of its own, before the first table.
fn opening<'a>(text: &'a str, key: &str) -> Option<&'a str> {
    let lines = text.lines().map(str::trim).take_while(|line| !line.starts_with('['));
    let value = lines.take(1000).find_map(|line| line.strip_prefix(key)?.trim_start().strip_prefix('='))?;
    Some(value.split('#').next()?.trim().trim_matches(['"', '\'']))
}

pub(crate) fn is_a_lesson(bytes: &[u8]) -> bool {
    let head = String::from_utf8_lossy(&bytes[..bytes.len().min(1 << 16)]);
    opening(head.trim_start_matches('\u{feff}'), "kind") == Some(KIND)
}

/// As one line, in which every character shows.
fn tidy(text: &str) -> String {
    printable(&Vec::from_iter(text.split_whitespace()).join(" "))
}

struct Source<'a> {
    file: &'a str,
    text: &'a str,
}

impl Source<'_> {
    fn fault(&self, offset: usize, why: &str) -> StoreError {
        let line =
            self.text.as_bytes()[..offset.min(self.text.len())].iter().filter(|&&byte| byte == b'\n').count() + 1;
        let tables = Vec::from_iter(
            self.text
                .lines()
                .take(line)
                .filter_map(|line| Some(line.trim().strip_prefix("[[")?.split_once("]]")?.0.trim())),
        );
        let table = tables.last().filter(|name| ["stop", "pair"].contains(name));
        let table = table.map(|name| format!("{name} {}, ", tables.iter().filter(|other| *other == name).count()));
        StoreError::Lesson {
            file: self.file.into(),
            place: format!("{}line {line}", table.unwrap_or_default()),
            why: tidy(why),
        }
    }

    /// At the line of its key, in the table that opens at `start`.
    fn bad_value(&self, start: usize, BadValue { key, why }: BadValue) -> StoreError {
        let lines = self.text[start..].split_inclusive('\n').skip(1).take_while(|line| !line.starts_with("[["));
        let has_key =
            |line: &&str| line.trim_start().strip_prefix(key).is_some_and(|rest| rest.trim_start().starts_with('='));
        let offset =
            lines.into_iter().find(has_key).map_or(start, |line| line.as_ptr() as usize - self.text.as_ptr() as usize);
        self.fault(offset, &why)
    }
}

impl Lesson {
    pub(crate) fn read(file: &str, bytes: &[u8]) -> Result<Self, StoreError> {
        let (lesson, _) = with_pairs(file, bytes)?;
        if lesson.stops.is_empty() { Err(StoreError::damaged(file, KIND, "it has no [[stop]]")) } else { Ok(lesson) }
    }
}

pub(super) type Pairs = HashMap<String, Exploration>;

/// The lesson, which may have no stop yet, and its pairs by name.
pub(super) fn with_pairs(file: &str, bytes: &[u8]) -> Result<(Lesson, Pairs), StoreError> {
    if !is_a_lesson(bytes) {
        return Err(StoreError::OtherKind {
            file: file.into(),
            kind: "lesson, which opens with kind = \"leash lesson\"",
        });
    }
    let lossy = String::from_utf8_lossy(bytes);
    let source = Source { file, text: &lossy };
    if let Err(why) = str::from_utf8(bytes) {
        return Err(source.fault(why.valid_up_to(), "it is not UTF-8"));
    } else if let Some(found) =
        opening(source.text, "format").and_then(|format| format.parse().ok()).filter(|&found| found > FORMAT)
    {
        return Err(StoreError::Newer { file: file.into(), kind: KIND, found, known: FORMAT });
    }
    let stored: File = toml::from_str(source.text)
        .map_err(|why| source.fault(why.span().map_or(0, |span| span.start), why.message()))?;
    let mut pairs = Pairs::new();
    for pair in stored.pair {
        let (start, name) = (pair.span().start, pair.get_ref().name.clone());
        if pairs.insert(name, pair.into_inner().plain().map_err(|why| source.bad_value(start, why))?).is_some() {
            return Err(source.bad_value(start, bad("name")("another pair has this name")));
        }
    }
    let stop = |stop: Spanned<StoredStop>| {
        let start = stop.span().start;
        stop.into_inner().checked(&pairs).map_err(|why| source.bad_value(start, why))
    };
    let stops = stored.stop.into_iter().map(stop).collect::<Result<_, _>>()?;
    Ok((Lesson { title: tidy(stored.title.as_deref().unwrap_or("A lesson")), stops }, pairs))
}

impl StoredPair {
    fn plain(self) -> Result<Exploration, BadValue> {
        let curves = Curves {
            geographic: self.geographic.unwrap_or_default(),
            edges: self.edges.unwrap_or_default(),
            p: self.p,
            q: self.q,
        };
        let labels = self.labels.unwrap_or(Both { p: "P".into(), q: "Q".into() });
        let comparison = curves.compared(&labels, self.reversed.unwrap_or_default())?;
        Ok(Exploration { title: tidy(&self.name), ..Exploration::new(comparison, Vec::new()) })
    }
}

impl StoredStop {
    fn checked(self, pairs: &Pairs) -> Result<LessonStop, BadValue> {
        let plain =
            match (&self.sample, &self.pair) {
                (Some(name), None) => Exploration::of_sample(Sample::named(name).ok_or_else(|| {
                    bad("sample")(format!("there is no sample \"{name}\"; `leash samples` lists them"))
                })?),
                (None, Some(name)) => {
                    pairs.get(name).ok_or_else(|| bad("pair")(format!("no [[pair]] has the name \"{name}\"")))?.clone()
                }
                _ => return Err(bad("pair")("a stop needs one of `sample` and `pair`")),
            };
        let [title, words, question, answer] =
            [Some(self.title), self.words, self.question, self.answer].map(|text| tidy(&text.unwrap_or_default()));
        if question.is_empty() && !answer.is_empty() {
            return Err(bad("answer")("an answer needs a question"));
        }
        let usual = Setup::of(&plain);
        let setup = Setup {
            variant: self.variant.unwrap_or(usual.variant),
            driver: self.driver.unwrap_or(usual.driver),
            eps: self.eps.unwrap_or(usual.eps),
            budget_scale: self.budget_scale.unwrap_or(usual.budget_scale),
            upper_bound: self.upper_bound,
            call: self.call.unwrap_or(0),
            axes: self.axes.or(usual.axes.filter(|_| plain.comparison.pair().dimension() <= 3)),
            view: self.view.unwrap_or(usual.view),
            probe: None,
            tool: self.tool.or(usual.tool),
            at: self.at,
        };
        Ok(LessonStop { texts: Texts { title, words, question, answer }, exploration: setup.on(plain)? })
    }
}
