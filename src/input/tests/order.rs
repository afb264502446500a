//! The order of the rows.

use fastrand::Rng;
use jiff::civil::{DateTime, date};
use jiff::tz::Offset;
use jiff::{SignedDuration, Timestamp};

use super::*;

/// A table whose x is the place of each row in the file.
fn table(header: &str, stamps: &[impl AsRef<str>]) -> String {
    let rows = stamps.iter().enumerate().map(|(row, stamp)| format!("{};{row};0\n", stamp.as_ref()));
    format!("{header};x;y\n{}", rows.collect::<String>())
}

fn rows(document: &Document) -> Vec<usize> {
    document.tracks[0].curve.vertices().map(|vertex| vertex[0] as usize).collect()
}

/// Each header, with a pattern for the stamps under it. The first ones are fully understood.
const SPELLINGS: [(&str, &str); 30] = [
    ("time", "%Y-%m-%dT%H:%M:%S%:z"),
    ("time", "%Y%m%dT%H%M%S%z"),
    ("time", "%a, %d %b %Y %H:%M:%S %z"),
    ("time", "%a %b %d %H:%M:%S %z %Y"),
    ("time", "%d/%b/%Y:%H:%M:%S %z"),
    ("time", "%B %-d, %Y %-I:%M:%S %p %:z"),
    ("time", "%s"),
    ("timestamp", "%Y-%m-%d %H:%M:%S"),
    ("timestamp", "%Y:%m:%d %H:%M:%S"),
    ("date;time", "%Y-%m-%d 00:00:00;%H:%M:%S"),
    ("date;time", "%Y-%m-%d;1899-12-30 %H:%M:%S"),
    ("time", "%-m/%-d/%Y %-I:%M:%S %p %:z"),
    ("time", "%d.%m.%y %H:%M"),
    ("time", "%y/%m/%d %H:%M CET"),
    ("time", "%Y-%m-%d %I:%M:%S"),
    ("time", "%d Mai %Y %H:%M"),
    ("time", "%m/%d %H:%M"),
    ("time", "%H:%M:%S"),
    ("time", "%-I:%M %p"),
    ("time", "%H%M%S.00"),
    ("time", "%H%M"),
    ("time", "%d%m%Y%H%M"),
    ("time", "%Y%m%d%H%M%S"),
    ("date", "%d%m%y"),
    ("date", "%-m%d%Y"),
    ("date", "%d/%m/%Y"),
    ("day;time", "%j;%H:%M"),
    ("day;time", "%A;%-H.%M"),
    ("date;time", "%d%m%y;%H%M%S"),
    ("month;day;time", "%m;%d;%-H%M"),
];
const UNDERSTOOD: usize = 11;

/// Rising moments around a night on which the clocks go back from +02:00 to +01:00.
fn moments(rng: &mut Rng, count: usize) -> Vec<(DateTime, Offset)> {
    let change: Timestamp = Offset::UTC.to_timestamp(date(2024, 10, 27).at(1, 0, 0, 0)).unwrap();
    let step = [2, 60, 900, 7200, 50_000, 400_000, 4_000_000][rng.usize(..7)];
    let mut now = change - SignedDuration::from_secs(rng.i64(0..step * count as i64));
    let mut next = |_| {
        now += SignedDuration::from_secs(rng.i64(1..=step));
        let offset = Offset::constant(if now < change { 2 } else { 1 });
        (offset.to_datetime(now), offset)
    };
    (0..count).map(&mut next).collect()
}

fn spelt(pattern: &str, &(time, offset): &(DateTime, Offset)) -> String {
    time.to_zoned_datetime(offset.to_time_zone()).unwrap().strftime(pattern).to_string()
}

#[test]
fn whatever_the_spelling_rows_written_in_order_are_never_moved() {
    for seed in 0..std::env::var("LEASH_PAIRS").map_or(150, |count| count.parse().unwrap()) {
        let mut rng = Rng::with_seed(seed);
        let count = rng.usize(2..24);
        let moments = moments(&mut rng, count);
        for (header, pattern) in SPELLINGS {
            let text = table(header, &Vec::from_iter(moments.iter().map(|moment| spelt(pattern, moment))));
            assert!(rows(&read(&text)).is_sorted(), "seed {seed}:\n{text}");
        }
    }
}

#[test]
fn shuffled_rows_are_sorted_if_their_stamps_are_understood() {
    let shuffle = [3, 0, 6, 1, 7, 4, 2, 5];
    let moments =
        shuffle.map(|step| (date(2024, 5, 31).at(22, 0, 0, 0) + SignedDuration::from_mins(25 * step), Offset::UTC));
    for (index, (header, pattern)) in SPELLINGS.into_iter().enumerate() {
        let document = read(&table(header, &moments.map(|moment| spelt(pattern, &moment))));
        let is_sorted = rows(&document).into_iter().map(|row| shuffle[row]).is_sorted();
        assert!(is_sorted || index >= UNDERSTOOD && rows(&document).is_sorted() || header == "date", "{pattern}");
        assert_eq!(document.warnings.len(), 1, "{pattern}");
    }
}

#[test]
fn what_is_sorted_and_what_is_only_warned_of() {
    for (header, stamps, order, warning) in [
        ("stop_sequence", "9|2|10", "102", "--order-by none"),
        ("seq", "1|10|11|2|3", "03412", "were sorted"),
        ("time", "2024-03-01T10:30:00+01:00|2024-03-01T10:00:00+02:00|2024-03-01 09:45:00Z", "102", "were sorted"),
        ("time", "Mar 1, 2024|February 28, 2024|Apr 1, 2024", "102", "were sorted"),
        ("time", "3|2|2|1", "3210", "run backwards"),
        ("time", "23:59:58|23:59:59|00:00:01", "012", ""),
        ("date", "01/03/2024|02/03/2024|01/04/2024", "012", ""),
        ("date", "03/01/2024|01/02/2024|02/03/2024|01/01/2024", "0123", "several ways"),
        ("time", "2024-03-01 10:00|2024-02-31 10:00|2024-03-01 09:00", "012", "keep their order"),
        ("time", "2024-10-27 02:50|2024-10-27 02:05|2024-10-27 03:05", "012", "use --order-by"),
        ("time", "2024-03-01T10:00Z|2024-03-01T10:10Z|2024-03-01T09:55Z|2024-03-01T10:05Z", "0123", "--split-by"),
        ("frame", "1|2|1|2", "0123", "--split-by"),
        ("seq", "254|255|0", "012", "starts again"),
        ("seq", "2||1|3", "0123", "keep their order"),
    ] {
        let document = read(&table(header, &Vec::from_iter(stamps.split('|'))));
        assert_eq!(rows(&document).iter().map(usize::to_string).collect::<String>(), order, "{stamps}");
        assert!(
            document.warnings.concat().contains(warning) && document.warnings.is_empty() == warning.is_empty(),
            "{stamps}"
        );
    }
    assert_read("seq,geometry\n2,POINT (2 0)\n1,POINT (1 0)\n", "1 0, 2 0", "run backwards");
    let by = |order_by| {
        let text = table("time;rank", &["2;10:00", "3;09:00", "1;11:00"]);
        rows(&read_with(text.as_bytes(), &ReadOptions { order_by, ..Default::default() }).unwrap())
    };
    assert_eq!([Column::None, Column::Named("rank".into())].map(by), [[0, 1, 2], [1, 0, 2]]);
}
