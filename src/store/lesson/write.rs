//! Adding a stop at the end of a lesson's file. What is there stays as it was written, with its comments.

use std::error::Error;
use std::io::ErrorKind;
use std::path::Path;

use serde::Serialize;

use super::read::{Pairs, with_pairs};
use super::stop::{FORMAT, KIND, LessonStop, Texts};
use super::text::{offset_of, opening};
use crate::explain::tour::{Input, STOPS, Stop, Visit};
use crate::geometry::Side;
use crate::input::printable;
use crate::input::samples::Sample;
use crate::store::exploration::Setup;
use crate::store::{Exploration, write};
use crate::{Comparison, Edges, Frame};

type Written = Result<(), toml::ser::Error>;

fn put(text: &mut String, key: &str, value: impl Serialize) -> Written {
    *text += &format!("{key} = {}\n", toml::Value::try_from(value)?);
    Ok(())
}

fn put_unless<T: Serialize + PartialEq>(text: &mut String, key: &str, value: T, usual: T) -> Written {
    if value == usual { Ok(()) } else { put(text, key, value) }
}

/// Starts the file if there is none, under `title` or else its own name. Returns how many stops it then has.
pub(crate) fn add_stop(path: &Path, title: &str, stop: &LessonStop) -> Result<usize, Box<dyn Error>> {
    let file = printable(&path.to_string_lossy());
    let mut text = match crate::host::open(path).and_then(|(file, _)| std::io::read_to_string(file)) {
        Err(why) if why.kind() == ErrorKind::NotFound => {
            let mut text = format!("kind = \"{KIND}\"\nformat = {FORMAT}\n");
            let name = path.file_stem().unwrap_or_default().to_string_lossy();
            put(&mut text, "title", if title.is_empty() { &name } else { title })?;
            text
        }
        text => text.map_err(|why| format!("{file}: {why}"))?,
    };
    let (_, pairs) = with_pairs(&file, text.as_bytes())?;
    // An older release would stumble over what is added, so it is told that the file is newer.
    if let Some(format) = opening(&text, "format") {
        let start = offset_of(format, &text);
        text.replace_range(start..start + format.len(), &FORMAT.to_string());
    }
    text += if text.ends_with('\n') { "\n[[stop]]\n" } else { "\n\n[[stop]]\n" };
    put_stop(&mut text, stop, &pairs)?;
    let (lesson, _) = with_pairs(&file, text.as_bytes())?;
    write(path, |out| out.write_all(text.as_bytes()))?;
    Ok(lesson.stops.len())
}

fn are_the_same(a: &Comparison, b: &Comparison) -> bool {
    Side::BOTH.into_iter().all(|side| {
        let [a, b] = [a, b].map(|comparison| &comparison.choices[side]);
        (&a.track.curve, a.track.frame, a.track.edges, a.is_reversed)
            == (&b.track.curve, b.track.frame, b.track.edges, b.is_reversed)
    })
}

fn put_stop(text: &mut String, LessonStop { texts, exploration, visit }: &LessonStop, pairs: &Pairs) -> Written {
    let Texts { title, words, question, answer } = texts;
    put(text, "title", title)?;
    for (key, value) in [("words", words), ("question", question), ("answer", answer)] {
        put_unless(text, key, value.as_str(), "")?;
    }
    let is_it = |other: &Exploration| are_the_same(&other.comparison, &exploration.comparison);
    let sample = Sample::named(&exploration.title).map(Exploration::of_sample).filter(is_it);
    let known = pairs.iter().filter(|(_, pair)| is_it(pair)).map(|(name, _)| name.clone()).min();
    let numbered = (2..).map(|number| format!("{} {number}", exploration.title));
    let name = known
        .clone()
        .or_else(|| [exploration.title.clone()].into_iter().chain(numbered).find(|name| !pairs.contains_key(name)));
    let of_the_tour = visit.as_ref().map(|visit| Exploration::of_stop(&STOPS[visit.index]));
    if let Some(Visit { index, input }) = visit {
        put(text, "tour", Stop::number(*index))?;
        put_unless(text, "input", input, &Input::default())?;
    }
    let name = name.filter(|_| sample.is_none() && !of_the_tour.as_ref().is_some_and(is_it));
    match &name {
        Some(name) => put(text, "pair", name)?,
        None if of_the_tour.as_ref().is_some_and(is_it) => {}
        None => put(text, "sample", &exploration.title)?,
    }

    let plain =
        of_the_tour.or(sample).unwrap_or_else(|| Exploration::new((*exploration.comparison).clone(), Vec::new()));
    let (own, usual) = (Setup::of(exploration), Setup::of(&plain));
    put_unless(text, "variant", &own.variant, &usual.variant)?;
    put_unless(text, "driver", own.driver, usual.driver)?;
    put(text, "eps", own.eps)?;
    put_unless(text, "budget_scale", own.budget_scale, usual.budget_scale)?;
    own.upper_bound.map(|bound| put(text, "upper_bound", bound)).transpose()?;
    // A search that is being run to its end stands at the greatest number there is.
    put(text, "call", own.call.min(i32::MAX as usize))?;
    put_unless(text, "step", own.step, None)?;
    put_unless(text, "said", own.said, None)?;
    put_unless(text, "tool", &own.tool, &usual.tool)?;
    put_unless(text, "at", own.at, None)?;
    own.axes
        .filter(|_| exploration.comparison.pair().dimension() > 2)
        .map(|axes| put(text, "axes", axes))
        .transpose()?;
    put_unless(text, "view", own.view, usual.view)?;
    name.filter(|_| known.is_none()).map_or(Ok(()), |name| put_pair(text, &name, &exploration.comparison))
}

fn put_pair(text: &mut String, name: &str, comparison: &Comparison) -> Written {
    *text += "\n[[pair]]\n";
    put(text, "name", name)?;
    put(text, "labels", comparison.choices.map(|choice| choice.short_label().to_owned()))?;
    put_unless(text, "reversed", comparison.choices.map(|choice| choice.is_reversed), Default::default())?;
    put_unless(text, "geographic", comparison.frame() == Frame::Geographic, false)?;
    put_unless(text, "edges", comparison.choices.p.track.edges, Edges::Geodesic)?;
    for (key, side) in [("p", Side::P), ("q", Side::Q)] {
        let vertices =
            Vec::from_iter(comparison.choices[side].track.curve.vertices().map(|vertex| format!("{vertex:?}")));
        let rows = Vec::from_iter(vertices.chunks(4).map(|row| format!("  {},\n", row.join(", "))));
        *text += &format!("{key} = [\n{}]\n", rows.concat());
    }
    Ok(())
}
