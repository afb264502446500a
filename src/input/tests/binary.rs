//! FIT, workbooks and KMZ.

use std::io::{Cursor, Write};

use super::*;

fn file(name: &str) -> Vec<u8> {
    std::fs::read(format!("{}/tests/files/{name}", env!("CARGO_MANIFEST_DIR"))).unwrap()
}

/// The curves and the warnings, or the error.
fn outcome(bytes: &[u8]) -> String {
    read_with(bytes, &ReadOptions::default())
        .map_or_else(|why| why, |document| [vec![summary(&document)], document.warnings].concat().join("; "))
}

fn zipped(files: &[(&str, &str)]) -> Vec<u8> {
    let mut archive = zip::ZipWriter::new(Cursor::new(Vec::new()));
    for (name, content) in files {
        archive.start_file(name, zip::write::SimpleFileOptions::default()).unwrap();
        archive.write_all(content.as_bytes()).unwrap();
    }
    archive.finish().unwrap().into_inner()
}

#[test]
fn each_format_is_read_and_its_first_bytes_alone_are_not() {
    for (name, curve) in [
        ("places.xlsx", format!("Survey: {PLACES}")),
        ("places.ods", format!("Survey: {PLACES}")),
        ("places.kmz", PLACES.into()),
        ("two.fit", "-90 45, 22.5 -45°".into()),
    ] {
        assert_eq!(summary(&read_with(&file(name), &ReadOptions::default()).unwrap()), curve);
        assert!(read_with(&file(name)[..20], &ReadOptions::default()).is_err(), "{name}");
    }
}

#[test]
fn fit_with_a_developers_field_gives_its_whole_records_wherever_it_is_cut() {
    // Big-endian: a field of an odd size, the latitude, the longitude, and three bytes of a developer's.
    let definition = [0x61, 0, 1, 0, 20, 3, 7, 1, 0x86, 0, 4, 0x85, 1, 4, 0x85, 1, 0, 3, 0];
    let record = |header: u8, north: u8| [header, 9, north, 0, 0, 0, 0x10, 0, 0, 0, 7, 7, 7];
    let log = [&b"\x0c\x20\0\0\0\0\0\0.FIT"[..], &definition, &record(1, 0x20), &record(0xa5, 0x10)].concat();
    assert!(outcome(&log).starts_with("22.5 45, 22.5 22.5°; f: the log is cut short"));
    for lost in 1..=13 {
        assert!(outcome(&log[..log.len() - lost]).starts_with("22.5 45°; f: the log is cut short"));
    }
    let damaged = [&log[..], &[9], &record(1, 0x30).repeat(40)].concat();
    assert!(outcome(&damaged).contains("at byte 57 has no definition, so reading stopped there; 521 bytes, 90%"));
    let mut two = file("two.fit");
    assert!(outcome(&[&two[..], &two].concat()).starts_with("-90 45, 22.5 -45, -90 45, 22.5 -45°"));
    assert!(outcome(&[&[140], &two[1..]].concat()).contains("neither 12 nor 14"));
    two[30] ^= 1;
    assert!(outcome(&two).contains("checksum"));
}

/// Rows are parted by `/`. A cell is a number, a time like `PT8H`, a word or `_`, and `*N` repeats a cell or a row.
fn open_document(sheet: &str) -> Vec<u8> {
    let repeated =
        |text: &str| text.rsplit_once('*').map_or((text.to_owned(), "1".to_owned()), |(a, b)| (a.into(), b.into()));
    let cell = |text: &str| {
        let (value, count) = repeated(text);
        let rest = match value.as_str() {
            "_" => ">".into(),
            time if time.starts_with("PT") => format!("office:time-value='{time}'>"),
            error if error.starts_with(['#', 'E']) => format!("office:value='0'><text:p>{error}</text:p>"),
            number if number.parse::<f64>().is_ok() => format!("office:value='{number}'><text:p>rounded</text:p>"),
            word => format!("><office:annotation><text:p>9</text:p></office:annotation><text:p>{word}</text:p>"),
        };
        format!("<table:table-cell table:number-columns-repeated='{count}' {rest}</table:table-cell>")
    };
    let row = |text: &str| {
        let (cells, count) = text.split_once(" *").unwrap_or((text, "1"));
        let cells: String = cells.split_whitespace().map(cell).collect();
        format!("<table:table-row table:number-rows-repeated='{}'>{cells}</table:table-row>", count.trim())
    };
    let content =
        format!("<table:table table:name='s'>{}</table:table>", sheet.split('/').map(row).collect::<String>());
    zipped(&[("mimetype", ""), ("content.xml", &content)])
}

#[test]
fn a_sheet_costs_only_the_cells_that_it_has() {
    for (sheet, expected) in [
        ("x y / 1 2 note / 3 4 / 5 6 / _ / source", "s: 1 2, 3 4, 5 6"),
        ("x y _*16000 note / 1 2 / 3*2 *2 / _*9999 *999999999 / _*9999 note", "s: 1 2, 3 3, 3 3"),
        (
            "1 2 / 3 4 / 5 6 _*900 7",
            "s: 1 2, 3 4, 5 6; f: passed over what stands beside the table, like the number in row 3 of s",
        ),
        ("x y _ track / 1 2 _ a / 3 4 / 5 6 / 7 8 / 1 1 _ b / 2 2", "a: 1 2, 3 4, 5 6, 7 8 | b: 1 1, 2 2"),
        ("x y / _ *70000 / 1 2 / 3 oops / 5 6", "f, sheet s, line 70003: \"oops\" is not a number"),
        ("1*999999999 *999999999", "f: not valid as a workbook: its cells are repeated too many times over"),
        ("date time x y / 2024-06-01 PT20H 1 2 / 2024-06-02 PT08H00M00S 3 4", "s: 1 2, 3 4"),
    ] {
        assert_eq!(outcome(&open_document(sheet)), expected, "{sheet}");
    }
    assert!(
        outcome(&open_document("lat lon / PT48H PT12H"))
            .starts_with("s: 12 48°; f: the cells under \"lat\" are formatted as times")
    );
    let unclosed = zipped(&[("mimetype", ""), ("content.xml", "<table:table table:name=\"Open\">")]);
    assert!(outcome(&unclosed).contains("content.xml: it is cut short"));
}

#[test]
fn an_error_cell_is_no_zero() {
    for sheet in ["x y/0 5/1 #NUM!/2 5", "x y/0 5/Err:502 Err:502/2 5"] {
        assert!(outcome(&open_document(sheet)).contains("line 3"), "{sheet}");
    }
}
