//! A place as the end of an address, like `sample=britain&call=4`.
//!
//! It has a stop of the tour, a sample, or a small pair of one's own. The other keys are those of a saved exploration
//! and of its variant, and stand only where they differ from how those curves open.

use std::io::{Read, Write};

use base64::Engine;
use base64::engine::general_purpose::URL_SAFE_NO_PAD;
use flate2::Compression;
use flate2::read::DeflateDecoder;
use flate2::write::DeflateEncoder;
use serde_json::{Map, Value};

use super::exploration::{Exploration, Setup};
use crate::Side;
use crate::explain::tour::Stop;
use crate::input::samples::Sample;
use crate::input::{Choice, printable};

/// An address with no `format` has the first.
const FORMAT: u64 = 1;
/// In characters. Mail and chat programs break longer ones.
const LONGEST: usize = 8000;
/// What the pair of such an address may unpack to.
const MOST_UNPACKED: u64 = 1 << 18;
/// More than would fit.
const TOO_MANY_VERTICES: usize = 4000;
const OF_THE_VARIANT: [&str; 5] = ["closed", "part", "discrete", "reverse", "scale"];
const LEFT_OUT: [&str; 3] = ["view", "probe", "said"];

pub(crate) enum Linked {
    /// By its index.
    Stop(usize),
    Exploration(Box<Exploration>),
}

pub(crate) fn link_to_a_stop(index: usize) -> String {
    format!("tour={}", Stop::number(index))
}

/// What all links to two curves have in common.
pub(crate) struct Links {
    opening: String,
    usual: Map<String, Value>,
}

/// The keys of a link, with their values.
fn keys(setup: &Setup) -> Map<String, Value> {
    let Ok(Value::Object(mut keys)) = serde_json::to_value(setup) else { return Map::new() };
    if let Some(Value::Object(variant)) = keys.shift_remove("variant") {
        keys.extend(variant);
    }
    keys.retain(|key, _| !LEFT_OUT.contains(&key.as_str()));
    keys
}

impl Links {
    /// `None` if the curves are no sample, and too large for an address.
    pub(crate) fn to(exploration: &Exploration) -> Option<Self> {
        let sample = Sample::named(&exploration.title).map(Exploration::of_sample);
        let (opening, plain) = match sample.filter(|sample| sample.comparison.choices == exploration.comparison.choices)
        {
            Some(sample) => (format!("sample={}", sample.title), sample),
            None if Side::BOTH
                .iter()
                .any(|&side| exploration.comparison.as_read()[side].vertex_count() >= TOO_MANY_VERTICES) =>
            {
                return None;
            }
            None => {
                let mut comparison = (*exploration.comparison).clone();
                // The folders of a person's files are no part of a link.
                comparison.choices =
                    comparison.choices.map(|choice| Choice { label: choice.short_label().into(), ..choice.clone() });
                let plain =
                    Exploration { title: exploration.title.clone(), ..Exploration::new(comparison, Vec::new()) };
                let (mut file, mut packer) = (Vec::new(), DeflateEncoder::new(Vec::new(), Compression::best()));
                plain.write(&mut file).ok()?;
                packer.write_all(serde_json::from_slice::<Value>(&file).ok()?.to_string().as_bytes()).ok()?;
                (format!("pair={}", URL_SAFE_NO_PAD.encode(packer.finish().ok()?)), plain)
            }
        };
        Some(Self { opening, usual: keys(&Setup::of(&plain)) })
    }

    /// To where `exploration`, which is of those curves, stands. `None` if that is too long.
    pub(crate) fn to_the_place(&self, exploration: &Exploration) -> Option<String> {
        let mut link = form_urlencoded::Serializer::for_suffix(self.opening.clone(), 0);
        for (key, value) in
            keys(&Setup::of(exploration)).iter().filter(|&(key, value)| self.usual.get(key) != Some(value))
        {
            link.append_pair(key, &value.as_str().map_or_else(|| value.to_string(), Into::into));
        }
        Some(link.finish()).filter(|link| link.len() <= LONGEST)
    }
}

/// `link` is without its `#`. The error is a sentence.
pub(crate) fn follow_link(link: &str) -> Result<Linked, String> {
    linked(link).map_err(|why| {
        format!("the address cannot be followed: {}", printable(&String::from_iter(why.chars().take(240))))
    })
}

fn linked(link: &str) -> Result<Linked, String> {
    if link.len() > LONGEST {
        return Err("it is longer than the limit of 8,000 characters".into());
    }
    let mut given = Vec::from_iter(form_urlencoded::parse(link.as_bytes()).into_owned());
    let mut take = |name: &str| Some(given.remove(given.iter().position(|(key, _)| key == name)?).1);
    if let Some(format) = take("format").filter(|format| *format != FORMAT.to_string()) {
        return Err(format!("it has format {format}, and this leash reads format {FORMAT}"));
    }
    let plain = match [take("tour"), take("sample"), take("pair")] {
        [Some(_), None, None] if !given.is_empty() => return Err("`tour` stands alone".into()),
        [Some(stop), None, None] => {
            let index = Stop::numbered(&stop).or_else(|| Stop::numbered(&format!("{stop}.1")));
            return index.map(Linked::Stop).ok_or(format!("the tour has no stop \"{stop}\""));
        }
        [None, Some(name), None] => {
            Exploration::of_sample(Sample::named(&name).ok_or(format!("there is no sample \"{name}\""))?)
        }
        [None, None, Some(packed)] => unpacked(&packed)?,
        _ => return Err("it must have one of `sample`, `pair` and `tour`".into()),
    };
    let mut setup = serde_json::to_value(Setup::of(&plain)).map_err(|why| why.to_string())?;
    for (key, text) in given {
        let value = serde_json::from_str(&text).unwrap_or(Value::String(text));
        if OF_THE_VARIANT.contains(&key.as_str()) {
            setup["variant"][&key] = value;
        } else if setup.get(&key).is_some() && key != "variant" && !LEFT_OUT.contains(&key.as_str()) {
            setup[&key] = value;
        } else {
            return Err(format!("it has the unknown key \"{key}\""));
        }
        serde_json::from_value::<Setup>(setup.clone()).map_err(|why| format!("`{key}` is wrong: {why}"))?;
    }
    let setup: Setup = serde_json::from_value(setup).map_err(|why| why.to_string())?;
    setup.on(plain).map(|exploration| Linked::Exploration(exploration.into())).map_err(|bad| bad.why)
}

fn unpacked(packed: &str) -> Result<Exploration, String> {
    const DAMAGED: &str = "its `pair` is damaged or cut short";
    let (packed, mut file) = (URL_SAFE_NO_PAD.decode(packed).map_err(|_| DAMAGED)?, Vec::new());
    DeflateDecoder::new(&packed[..]).take(MOST_UNPACKED).read_to_end(&mut file).map_err(|_| DAMAGED)?;
    Exploration::read("its `pair`", &file).ok_or(DAMAGED)?.map_err(|why| why.to_string())
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::{Comparison, Curve, Driver};

    fn followed(link: &str) -> Exploration {
        match follow_link(link).unwrap() {
            Linked::Exploration(exploration) => *exploration,
            Linked::Stop(_) => panic!("{link} is a stop"),
        }
    }

    fn link(exploration: &Exploration) -> Option<String> {
        Links::to(exploration)?.to_the_place(exploration)
    }

    #[test]
    fn the_frozen_links_of_format_1_open_whole() {
        let [sample, pair, stop] = Vec::from_iter(include_str!("../../tests/formats/links-1.txt").lines())[..] else {
            panic!()
        };
        let britain = followed(sample);
        assert_eq!(
            (britain.moment.call, britain.settings.driver, britain.variant.part),
            (4, Driver::Halving, Some(Side::Q))
        );
        assert_eq!(
            (britain.settings.eps, britain.moment.inside.is_some(), link(&britain).unwrap().len()),
            (0.01, true, sample.len())
        );
        let own = followed(pair);
        assert_eq!(
            (own.comparison.pair().q().coordinates(), own.moment.call),
            (&[0.0, 0.0, 5.0, 2.5, 10.0, 0.0][..], 2)
        );
        assert!(matches!(follow_link(stop), Ok(Linked::Stop(index)) if link_to_a_stop(index) == stop));
    }

    #[test]
    fn a_pair_is_in_its_link_if_that_is_short_enough() {
        let mut rng = fastrand::Rng::with_seed(1);
        let mut pair = |count| {
            let [p, q] = [0; 2].map(|_| Curve::new((0..count).map(|_| [rng.f64(), rng.f64()])).unwrap());
            Exploration::new(Comparison::of_tracks(p, q).unwrap(), Vec::new())
        };
        let small = pair(50);
        assert_eq!(followed(&link(&small).unwrap()).comparison.as_read(), small.comparison.as_read());
        assert_eq!(link(&pair(500)), None);
        let sample = followed("sample=first-steps");
        let reversed = Exploration { comparison: sample.comparison.reversing(Side::Q).unwrap().into(), ..sample };
        assert!(followed(&link(&reversed).unwrap()).comparison.choices.q.is_reversed);
    }

    #[test]
    fn a_bad_address_is_refused_with_its_cause() {
        for (link, cause) in [
            ("sample=%1b%3Cb%3E", "no sample \"\u{fffd}<b>\""),
            ("sample=britain&eps=7", "ε"),
            ("sample=britain&call=-1", "`call` is wrong"),
            ("sample=britain&view=1", "unknown key"),
            ("sample=britain&format=2", "format 2"),
            ("tour=9.9", "no stop"),
            ("pair=AAAA", "damaged"),
            ("call=3", "must have one of"),
            (&"x".repeat(9000), "limit of 8,000"),
        ] {
            let why = follow_link(link).err().unwrap();
            assert!(why.contains(cause), "{why}");
        }
    }
}
