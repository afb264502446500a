//! Feeds arbitrary bytes to the parser named by `LEASH_PARSER`. See docs/development.md.

#![no_main]

use std::sync::LazyLock;

use leash::{Curve, Frame, Pair, ReadOptions, internal};

static PARSER: LazyLock<String> = LazyLock::new(|| std::env::var("LEASH_PARSER").unwrap_or_default());

/// What an input must open with to stay with one parser, as formats are detected by content.
fn opening(parser: &str) -> &'static [u8] {
    match parser {
        "json" => b"{",
        "geojson" => b"{\"type\": \"Feature",
        "topojson" => b"{\"type\": \"Topology\", \"",
        "wkt" => b"GEOMETRYCOLLECTION(",
        "npy" => b"\x93NUMPY",
        "nmea" => b"$GPRMC,",
        "igc" => b"AXXX\nB1000004807500N01130000E",
        "wkb" => b"geom\n01",
        "polyline" => b"_p~iF",
        "zip" => b"PK\x03\x04",
        "fit" => b"\x0e\x20\x54\x08\x25\0\0\0.FIT",
        "gpx" => b"<gpx",
        "kml" => b"<kml",
        "tcx" => b"<TrainingCenterDatabase",
        "ipe" => b"<ipe",
        _ => b"",
    }
}

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    match PARSER.as_str() {
        "exploration" => _ = internal::parse_exploration(bytes),
        "link" => _ = internal::parse_link(&String::from_utf8_lossy(bytes)),
        "lesson" => _ = internal::parse_lesson(bytes),
        "certificate" => {
            let p = Curve::new([[0.0, 0.0], [10.0, 0.0]]).unwrap();
            let q = Curve::new([[0.0, 0.0], [6.0, 0.0], [4.0, 0.0], [10.0, 0.0]]).unwrap();
            // Whatever the bytes, nothing may prove a bound on the wrong side of the distance, which is 1.
            if let Some([lower, upper]) = internal::parse_certificate(bytes, &Pair::new(p, q).unwrap()) {
                assert!(lower <= 1.0 + 1e-11 && upper >= 1.0 - 1e-11);
            }
        }
        parser => {
            let opening = opening(parser);
            let input = if bytes.starts_with(opening) { bytes.to_vec() } else { [opening, bytes].concat() };
            let mut options = ReadOptions::default();
            match bytes.len() % 8 {
                1 => options.transpose = true,
                2 => options.frame = Some(Frame::Geographic),
                3 => options.columns = vec!["2".into(), "x".into()],
                4 => options.order_by = leash::Column::Named("1".into()),
                5 => options.series = true,
                _ => {}
            }
            internal::parse_curves(&input, &options);
        }
    }
});
