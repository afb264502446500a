//! What a column's name says about it. All the words that Leash knows are in the lists at the top.

use crate::input::Angles;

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
pub(in crate::input) const WEAK_ID: u8 = 3;

/// The rank of `tx`, `ty` and `tz`, the position in a robot's pose. Beside other names, `tz` is a time zone.
pub(in crate::input) const TRANSLATION: u8 = 3;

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
    "track trajectory traj tid curve trip route path line polyline linestring stroke shape series flight trial scanpath",
    "individual animal bird mmsi imo ssvid vessel ship boat vehicle car truck bus taxi aircraft icao icao24 callsign \
     drone float buoy storm user driver device imei subject object particle agent uid person participant \
     pedestrian rider runner athlete player",
    "tag group",
];
const ID_WORDS: &str = "id fid name no nr num number local identifier label";
const NOT_COORDINATES: &str = "index idx i k n no nr num number row seq sequence step frame order unnamed level id fid \
    t time times timestamp timestamps ts date datetime epoch utc year month day hour minute second seconds ms elapsed \
    zeit datum temps tiempo tijd speed velocity vel vx vy vz acc accel acceleration heading course bearing cog sog \
    alt altitude ele elevation accuracy error err std sigma var uncertainty hdop vdop pdop sat satellites \
    distance dist weight quality confidence likelihood hr cadence power temp temperature bbox segment seg lap";

/// Names for both numbers of a point, with their words run together.
const PAIRS: [(&str, [Axis; 2]); 3] = [
    ("latlng latlngs latlon latlons latlong latitudelongitude", [Axis::Latitude, Axis::Longitude]),
    ("lnglat lnglats lonlat lonlats longlat longitudelatitude", [Axis::Longitude, Axis::Latitude]),
    ("xy xyz", [Axis::X, Axis::Y]),
];
const POINTS: &str = "position pos location loc point coordinates coordinate coords gps geo";
const POLYLINES: &str = "polyline geometry shape points encoded";
/// In a family like `p_x, p_y, p_z`, words that make it a position, and words that rule that out.
const POSITIONS: &str = "p pos position t translation location";
const NOT_POSITIONS: &str = "q orientation rotation v velocity twist linear angular covariance std error";
/// Words for what orders the rows, surest first.
const ORDERS: [&str; 4] = [
    "sequence seq order",
    "frame",
    "timestamp timestamps datetime time times t ts utc epoch stamp zeit zeitstempel temps tiempo tijd",
    "date datum",
];
/// Words for a column within which a time may start again.
const CALENDAR: &str = "date datum fecha day jour dia doy week month year hour ampm meridiem";
/// Words that leave such a column what it is.
const BESIDE_AN_ORDER: &str = "shape pt point stop vertex no nr num number index idx id base gps local unix iso position \
                               field header recorded s sec secs ms ns us";
const ANGLES: [(&str, Angles); 6] = [
    ("e5", Angles::E5),
    ("e6 microdegrees", Angles::E6),
    ("e7", Angles::E7),
    ("semicircles semicircle", Angles::Semicircles),
    ("rad radians", Angles::Radians),
    ("ddmm nmea", Angles::Nmea),
];
/// What FIT calls its latitude, which is in semicircles unless someone has converted it.
const FIT_LATITUDE: &str = "position lat";
const SOUTH_OR_WEST: &str = "s w south west";
const NORTH_OR_EAST: &str = "n e north east";
const GRID_AXES: &str = "utm easting east northing north";
/// Movebank has `false` in this column where a fix is an outlier.
pub(in crate::input) const VISIBLE: &str = "visible";

fn among(list: &str, word: &str) -> bool {
    list.split_whitespace().any(|entry| entry == word)
}

/// The lower-case words of a name, without a unit in brackets.
pub(crate) fn words(name: &str) -> Vec<String> {
    all_words(name.split(['(', '[']).next().filter(|head| !head.trim().is_empty()).unwrap_or(name))
}

fn all_words(name: &str) -> Vec<String> {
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
    // The parts of a key like `latlng` in JSON.
    if let Some((stem, part)) = name.rsplit_once('.')
        && let Some(&axis) =
            pair_of_axes(stem).as_ref().zip(part.parse::<usize>().ok()).and_then(|(axes, part)| axes.get(part))
    {
        return Meaning::Axis(axis, 1);
    } else if pair_of_axes(name).is_some() {
        return Meaning::Unknown;
    } else if words.last().is_some_and(|word| word.ends_with("mmsi")) {
        return Meaning::Id(1);
    }
    let glued = words[0].strip_suffix("id").or(words[0].strip_suffix("name")).filter(|_| words.len() == 1);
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
    // In `latitude N`, the letter is a hemisphere.
    let is_hemisphere = |word: &str| word == "n" && words.iter().any(|other| among(AXES[1].1, other));
    if words.iter().any(|word| among(NOT_COORDINATES, word) && !neutral(word) && !is_hemisphere(word)) {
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

/// Whether there are an x and a y among `names`, or a longitude and a latitude.
pub(crate) fn names_two_axes(names: &[impl AsRef<str>]) -> bool {
    are_two_axes(&Vec::from_iter(names.iter().take(1000).map(|name| meaning(name.as_ref()))))
}

pub(crate) fn are_two_axes(meanings: &[Meaning]) -> bool {
    let has = |axis| meanings.iter().any(|meaning| matches!(*meaning, Meaning::Axis(own, _) if own == axis));
    has(Axis::X) && has(Axis::Y) || has(Axis::Longitude) && has(Axis::Latitude)
}

/// Whether a field in the row under a header is a unit, or a rule like `---`.
pub(in crate::input) fn is_unit(field: &str) -> bool {
    let is_rule = !field.is_empty() && field.chars().all(|c| "-=:".contains(c));
    let is_bracketed = field.starts_with(['[', '(']) && !field.contains(|c: char| c.is_ascii_digit());
    is_rule
        || is_bracketed
        || among(NEUTRAL, &field.to_lowercase())
        || among(
            "s sec micron pixel ° degrees_east degrees_north um µm nm N kN Pa kPa MPa Hz V A % g kg ms min h m/s km/h rad °C",
            field,
        )
}

/// Whether a row with this first field sums up the others.
pub(in crate::input) fn is_summary(field: &str) -> bool {
    field.len() < 9
        && field.starts_with(char::is_alphabetic)
        && among("total totals sum mean average summe gesamt", &field.trim_end_matches(':').to_lowercase())
}

/// The stem and number of a name like `V2`, `x_3` or `0`.
pub(in crate::input) fn numbered(name: &str) -> Option<(&str, u32)> {
    let stem = name.trim_end_matches(|c: char| c.is_ascii_digit());
    Some((stem, name[stem.len()..].parse().ok()?)).filter(|_| stem.is_empty() || meaning(stem) != Meaning::Other)
}

fn has_word(name: &str, list: &str) -> bool {
    all_words(name).iter().any(|word| among(list, word))
}

/// The order of the numbers in a point, if its name gives that, as `start_latlng` does.
pub(crate) fn pair_of_axes(name: &str) -> Option<[Axis; 2]> {
    let words = all_words(name);
    let is_among = |names: &str| (1..=2).any(|count| words.windows(count).any(|run| among(names, &run.concat())));
    PAIRS.into_iter().find(|(names, _)| is_among(names)).map(|(_, axes)| axes)
}

pub(in crate::input) fn is_for_points(name: &str) -> bool {
    pair_of_axes(name).is_some() || words(name).iter().all(|word| among(POINTS, word)) && !name.is_empty()
}

pub(crate) fn is_for_polylines(name: &str) -> bool {
    has_word(name, POLYLINES)
}

/// The axis, and the rest of the name, of a member of a family that is a position.
pub(in crate::input) fn member_of_position(name: &str) -> Option<(Axis, Vec<String>)> {
    let mut words = words(name);
    let axis_of =
        |word: &String| [("x", Axis::X), ("y", Axis::Y), ("z", Axis::Z)].into_iter().find(|(letter, _)| letter == word);
    let (at, (_, axis)) = words.iter().enumerate().rev().find_map(|(at, word)| Some((at, axis_of(word)?)))?;
    words.remove(at);
    let has = |list| words.iter().any(|word| among(list, word));
    (has(POSITIONS) && !has(NOT_POSITIONS)).then_some((axis, words))
}

fn order_rank(name: &str) -> Option<usize> {
    let words = words(name);
    let is_of_an_order = |word: &String| ORDERS.iter().any(|list| among(list, word));
    // `frame_id` and `order_id` name a thing, and a ROS header counts the messages of many senders.
    let is_plain = words.iter().all(|word| is_of_an_order(word) || among(BESIDE_AN_ORDER, word))
        && !(has_word(name, "id") && words.len() == 2 && !has_word(name, "sequence"));
    ORDERS
        .iter()
        .position(|list| is_plain && words.iter().any(|word| among(list, word)))
        .filter(|_| !has_word(name, "header") || has_word(name, "stamp"))
}

/// The column that most surely gives the order of the rows.
pub(crate) fn ordering(names: &[impl AsRef<str>]) -> Option<usize> {
    let ranked =
        names.iter().take(200).enumerate().filter_map(|(column, name)| Some((order_rank(name.as_ref())?, column)));
    ranked.min().map(|(_, column)| column)
}

pub(in crate::input) fn is_time(name: &str) -> bool {
    order_rank(name) == Some(2)
}

pub(in crate::input) fn is_sequence(name: &str) -> bool {
    matches!(order_rank(name), Some(0 | 1))
}

pub(in crate::input) fn is_of_the_calendar(name: &str) -> bool {
    has_word(name, CALENDAR) && !has_word(name, "time")
}

/// The unit of a latitude, if its name gives one.
pub(in crate::input) fn angles(name: &str) -> Option<Angles> {
    let stated = ANGLES.into_iter().find(|(list, _)| has_word(name, list)).map(|(_, angles)| angles);
    stated.or(words(name).join(" ").ends_with(FIT_LATITUDE).then_some(Angles::Semicircles))
}

/// As in `Longitude (°W)`, but not `Longitude (E/W)`.
pub(in crate::input) fn counts_south_or_west(name: &str) -> bool {
    has_word(name, SOUTH_OR_WEST)
        && !has_word(name, NORTH_OR_EAST)
        && !name.contains('-')
        && !has_word(name, "negative")
}

pub(in crate::input) fn is_of_a_grid(name: &str) -> bool {
    has_word(name, GRID_AXES)
}

pub(in crate::input) fn is_zone(name: &str, is_beside_a_grid: bool) -> bool {
    let name = words(name).concat();
    name.contains("utm") && name.contains("zone") || is_beside_a_grid && matches!(name.as_str(), "zone" | "zonenumber")
}

/// By its very name, by its number, or by the words of its name.
pub(in crate::input) fn find_column(wanted: &str, names: &[String], width: usize) -> Option<usize> {
    let by_number =
        || wanted.parse::<usize>().ok().filter(|number| (1..=width).contains(number)).map(|number| number - 1);
    let loosely = || names.iter().position(|name| words(name) == words(wanted));
    names.iter().position(|name| name == wanted).or_else(by_number).or_else(loosely)
}
