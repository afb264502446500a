//! What a column's name says about it.

/// What a column holds. For an axis or an id, a lower rank is a surer match.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Meaning {
    Axis(Axis, u8),
    /// Tells curves apart.
    Id(u8),
    /// Known not to be a coordinate.
    Other,
    Unknown,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Axis {
    Longitude,
    Latitude,
    X,
    Y,
    Z,
}

/// Ids of this rank or more, like `name` and `id`, often label single points instead.
pub(super) const WEAK_ID: u8 = 3;

/// The rank of `tx`, `ty` and `tz`, the position in a robot's pose. Beside other names, `tz` is a time zone.
pub(super) const TRANSLATION: u8 = 3;

const AXES: [(Axis, &str); 5] = [
    (Axis::Longitude, "lon long lng longitude longitud longitudine längengrad laengengrad lengtegraad 经度"),
    (Axis::Latitude, "lat latitude latitud latitudine breitengrad breite breedtegraad 纬度"),
    (Axis::X, "x easting east rechtswert xcoord xpos posx"),
    (Axis::Y, "y northing north hochwert ycoord ypos posy"),
    (Axis::Z, "z zcoord zpos posz"),
];
/// Words that leave an axis what it is.
const NEUTRAL: &str = "location position pos coord coords coordinate coordinates gps decimal deg degrees dd wgs wgs84 utm \
                       point geo m km mm cm px ft in meters metres value axis";
/// Words for what an id column tells apart, surest first.
const OWNERS: [&str; 3] = [
    "track trajectory traj tid curve trip route path line polyline linestring stroke shape series flight",
    "individual animal mmsi vessel vehicle taxi icao24 callsign user device subject object particle agent",
    "tag group",
];
const ID_WORDS: &str = "id fid name no nr num number local identifier label";
const NOT_COORDINATES: &str = "index idx i k n no nr num number row seq sequence step frame order unnamed level id fid \
    t time times timestamp timestamps ts date datetime epoch utc year month day hour minute second seconds ms elapsed \
    zeit datum temps tiempo tijd speed velocity vel vx vy vz acc accel acceleration heading course bearing cog sog \
    alt altitude ele elevation accuracy error err std sigma var uncertainty hdop vdop pdop sat satellites \
    distance dist weight quality confidence likelihood hr cadence power temp temperature bbox segment seg lap";

fn among(list: &str, word: &str) -> bool {
    list.split_whitespace().any(|entry| entry == word)
}

/// The lower-case words of a name, without a unit in brackets.
pub(super) fn words(name: &str) -> Vec<String> {
    let name = name.split(['(', '[']).next().filter(|head| !head.trim().is_empty()).unwrap_or(name);
    let mut spaced = String::new();
    let mut previous = ' ';
    for c in name.chars().take(80) {
        if c.is_uppercase() && previous.is_lowercase() {
            spaced.push(' ');
        }
        spaced.extend(c.to_lowercase());
        previous = c;
    }
    spaced.split(|c: char| !c.is_alphanumeric()).filter(|word| !word.is_empty()).map(str::to_owned).collect()
}

pub(crate) fn meaning(name: &str) -> Meaning {
    let words = words(name);
    let all = |test: &dyn Fn(&str) -> bool| words.iter().all(|word| test(word));
    if words.is_empty() {
        return Meaning::Other;
    }
    let glued = words[0].strip_suffix("id").filter(|_| words.len() == 1);
    for (rank, owners) in (0..).zip(OWNERS) {
        if among(owners, &words[0]) && all(&|word| among(owners, word) || among(ID_WORDS, word))
            || glued.is_some_and(|stem| among(owners, stem))
        {
            return Meaning::Id(rank);
        }
    }
    match words.join(" ").as_str() {
        "name" | "label" => return Meaning::Id(WEAK_ID),
        "id" => return Meaning::Id(WEAK_ID + 1),
        // R's sf numbers parts and features so.
        "l1" | "l2" => return Meaning::Id(WEAK_ID - 1),
        "tx" => return Meaning::Axis(Axis::X, TRANSLATION),
        "ty" => return Meaning::Axis(Axis::Y, TRANSLATION),
        "tz" => return Meaning::Axis(Axis::Z, TRANSLATION),
        _ if words.len() == 2 && words[1] == "id" && !among("event point row segment seg lap frame", &words[0]) => {
            return Meaning::Id(WEAK_ID + 2);
        }
        _ => {}
    }
    let neutral = |word: &str| among(NEUTRAL, word);
    if words.iter().any(|word| among(NOT_COORDINATES, word) && !neutral(word)) {
        return Meaning::Other;
    }
    for (axis, spellings) in AXES {
        if words.iter().any(|word| among(spellings, word)) {
            let plain = all(&|word| among(spellings, word) || neutral(word));
            return Meaning::Axis(
                axis,
                if words.len() == 1 {
                    0
                } else if plain {
                    1
                } else {
                    2
                },
            );
        }
        // A numbered one, like `lat1` or `x2`.
        if words.len() == 1 && among(spellings, words[0].trim_end_matches(|c: char| c.is_ascii_digit())) {
            return Meaning::Axis(axis, 2);
        }
    }
    Meaning::Unknown
}

/// Whether a field in the row under a header is a unit, or a rule like `---`.
pub(super) fn is_unit(field: &str) -> bool {
    let is_rule = !field.is_empty() && field.chars().all(|c| "-=:".contains(c));
    let is_bracketed = field.starts_with(['[', '(']) && !field.contains(|c: char| c.is_ascii_digit());
    is_rule
        || is_bracketed
        || among(NEUTRAL, &field.to_lowercase())
        || among("s ° degrees_east degrees_north um µm nm", field)
}

/// Whether a row with this first field sums up the others.
pub(super) fn is_summary(field: &str) -> bool {
    field.len() < 9
        && field.starts_with(char::is_alphabetic)
        && among("total totals sum mean average summe gesamt", &field.trim_end_matches(':').to_lowercase())
}

/// The stem and number of a name like `V2`, `x_3` or `0`.
pub(super) fn numbered(name: &str) -> Option<(&str, u32)> {
    let stem = name.trim_end_matches(|c: char| c.is_ascii_digit());
    Some((stem, name[stem.len()..].parse().ok()?)).filter(|_| stem.is_empty() || meaning(stem) != Meaning::Other)
}
