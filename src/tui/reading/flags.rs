//! The flags that read files as they are read here.

use clap::ValueEnum;

use crate::input::quoted;
use crate::store::OpenFile;
use crate::tui::look::name_of;
use crate::{Column, Frame, ReadOptions};

const AUTO: &str = "auto";

fn word(value: Option<impl ValueEnum + Copy>) -> String {
    value.map_or(AUTO.into(), |value| name_of(value))
}

fn column(column: &Column) -> String {
    match column {
        Column::Detected => AUTO.into(),
        Column::None => "none".into(),
        Column::Named(name) => name.clone(),
    }
}

/// Each flag that takes a value, with that value.
fn values(options: &ReadOptions) -> [[String; 2]; 8] {
    [
        ("columns", if options.columns.is_empty() { AUTO.into() } else { options.columns.join(",") }),
        ("split-by", column(&options.split_by)),
        ("order-by", column(&options.order_by)),
        ("header", word(options.header)),
        ("angles", word(options.angles)),
        ("delimiter", word(options.delimiter)),
        ("decimal", word(options.decimal)),
        ("edges", word(options.edges)),
    ]
    .map(|(flag, value)| [flag.into(), value])
}

/// For one file, or for two as P and Q. It is empty if all is left to detection.
pub(in crate::tui) fn flags(files: &[OpenFile]) -> String {
    let (first, last) = (&files[0].options, &files[files.len() - 1].options);
    let mut flags = Vec::new();
    for ([flag, own], [_, mut other]) in values(first).into_iter().zip(values(last)) {
        if own == other && own == AUTO {
            continue;
        }
        flags.push(format!("--{flag} {}", quoted(&own)));
        if own != other {
            // A single name would be added to the first list.
            other.extend((flag == "columns" && last.columns.len() == 1 && own != AUTO).then_some(','));
            flags.push(format!("--{flag} {}", quoted(&other)));
        }
    }
    let switches = [
        (first.frame == Some(Frame::Geographic), "--geo"),
        (first.frame == Some(Frame::Planar), "--planar"),
        (first.transpose, "--transpose"),
        (first.series, "--series"),
    ];
    flags.extend(switches.into_iter().filter(|&(is_on, _)| is_on).map(|(_, flag)| flag.to_owned()));
    flags.join(" ")
}
