//! NMEA, IGC and encoded polylines.

use super::*;

const POSITIONS: [&str; 3] = ["4807.5,N,01130,E", "4815,N,01137.5,E", "4822.5,N,01145,E"];

fn sentence(body: &str) -> String {
    format!("${body}*{:02X}\r\n", body.bytes().fold(0, |sum, byte| sum ^ byte))
}

fn rmc(second: usize) -> String {
    sentence(&format!("GNRMC,12000{second},A,{},0,0,010324,,", POSITIONS[second]))
}

fn gga(second: usize) -> String {
    sentence(&format!("GPGGA,12000{second}.00,{},1,8", POSITIONS[second]))
}

#[test]
fn nmea_has_one_fix_an_instant_whatever_lies_between() {
    let maker = sentence("PGRMC,A,00018.0,100,0000000.000,000.0,0000,0000,0000,A,3");
    let orders = [
        vec![gga(0), rmc(0), gga(1), gga(2), rmc(2)],
        vec![rmc(0), sentence(&format!("GPGLL,{},120000.995,A", POSITIONS[1])), gga(1), rmc(2)],
        vec![gga(0), gga(1), rmc(0), gga(2), rmc(1), rmc(2), rmc(2)],
        POSITIONS.map(|position| sentence(&format!("GPRMC,120000,A,{position},0,0,010324,,"))).into(),
        POSITIONS.map(|position| sentence(&format!("GPGLL,{position}"))).into(),
    ];
    for sentences in orders {
        for between in [
            "",
            "2024-03-01 12:00:00 ",
            "\u{b5}b\u{1}\0\0$!\0W",
            "{\"class\": \"TPV\"}\n",
            "# $GPGLL,0100,N,00100,E\n",
            &maker.repeat(9),
        ] {
            assert_read(
                &sentences.iter().map(|sentence| format!("{between}{sentence}")).collect::<String>(),
                PLACES,
                "",
            );
        }
    }
    let whole = [0, 1, 2].map(rmc).concat();
    assert_read(&format!("{}{whole}", sentence("GPRMC,115959,V,1000,N,01000,E,,,,,")), PLACES, "skipped 1 fix");
    assert_read(&format!("{whole}$GPRMC,120003,A,1000,N,01000,E,0,0,010324,,*00\n"), PLACES, "checksum");
    for length in 8..rmc(0).len() - 2 {
        assert_read(&format!("{whole}{}", &rmc(0).replace("120000", "120003")[..length]), PLACES, "cut short");
    }
}

#[test]
fn igc_has_its_valid_and_whole_fixes() {
    let log = "AXXX\nHFDTE010324\nB1000004807500S01130000WA0050000520\n";
    assert_read(log, "-11.5 -48.125°", "");
    assert_read(&format!("{log}B1000014700000N01000000EV0050000000\n"), "-11.5 -48.125°", "skipped 1 fix");
    assert_read(&format!("{log}B1000014807500S011"), "-11.5 -48.125°", "cut short");
    assert_read(&log.replace("WA", "WV"), "-11.5 -48.125°", "every fix is marked V");
}

fn encoded(steps: impl IntoIterator<Item = i32>) -> String {
    let mut text = String::new();
    for step in steps {
        let mut rest = (step << 1 ^ step >> 31) as u32;
        while rest >= 32 {
            text.push(char::from((rest & 31 | 32) as u8 + 63));
            rest >>= 5;
        }
        text.push(char::from(rest as u8 + 63));
    }
    text
}

#[test]
fn polylines_start_anywhere_and_may_have_heights() {
    assert_read("_p~iF~ps|U_ulLnnqC", "-120.2 38.5, -120.95 40.7°", "--angles e6");
    for (start, first) in [([5_150_000, -150], "-0.0015 51.5"), ([20, 3_000_000], "30 0.0002"), ([0, 0], "0 0")] {
        for count in 4..12 {
            let step = |index: i32| [100 + 9 * (index % 3), 200 - 7 * index, 30 * (index % 2)];
            let flat = encoded(start.into_iter().chain((1..count).flat_map(|index| step(index).into_iter().take(2))));
            let high = encoded(start.into_iter().chain([52_000]).chain((1..count).flat_map(step)));
            let listed = serde_json::json!([{"map": {"summary_polyline": ""}}, {"map": {"summary_polyline": flat}}]);
            let [flat, high, listed] = [flat, high, listed.to_string()].map(|text| summary(&read(&text)));
            assert!(flat.starts_with(first) && flat.split(',').count() == count as usize, "{flat}");
            assert_eq!([&high, &listed], [&flat; 2]);
        }
    }
}
