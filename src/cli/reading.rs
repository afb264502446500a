//! The flags that overrule how files are read.

use std::ffi::OsStr;
use std::marker::PhantomData;

use clap::builder::{EnumValueParser, PossibleValue, TypedValueParser};
use clap::{Arg, Args, Command, ValueEnum};

use super::Failure;
use crate::geometry::{Both, Side};
use crate::input::{Angles, Column, Decimal, Delimiter, Edges, Header};
use crate::{Frame, ReadOptions};

/// It leaves a file to detection.
const AUTO: &str = "auto";

#[derive(Args)]
#[command(
    next_help_heading = "Reading files (detected unless given. Given twice, a value is for P and then for Q, or is `auto`)"
)]
pub(super) struct Reading {
    /// Read coordinates as longitude and latitude, and measure in metres
    #[arg(long, conflicts_with = "planar")]
    geo: bool,
    /// Read coordinates as Cartesian, even if they are called longitude and latitude
    #[arg(long)]
    pub planar: bool,
    /// The coordinate columns, by name or by number from 1
    #[arg(long, value_name = "A,B,…")]
    columns: Vec<String>,
    /// Read each row of a table as an axis
    #[arg(long)]
    transpose: bool,
    /// Read each row of a table as a curve in one dimension, as in the UCR archive
    #[arg(long, conflicts_with_all = ["geo", "columns", "transpose", "angles"])]
    series: bool,
    /// What separates the fields of a table
    #[arg(long, value_parser = OrAuto::<Delimiter>(PhantomData))]
    delimiter: Vec<Said<Delimiter>>,
    /// The decimal mark of a table
    #[arg(long, value_name = "MARK", value_parser = OrAuto::<Decimal>(PhantomData))]
    decimal: Vec<Said<Decimal>>,
    /// Whether the first row of a table names its columns
    #[arg(long, value_parser = OrAuto::<Header>(PhantomData))]
    header: Vec<Said<Header>>,
    /// The column that orders the rows
    #[arg(long, value_name = "COLUMN|none", value_parser = column)]
    order_by: Vec<Column>,
    /// The columns that tell curves apart
    #[arg(long, value_name = "COLUMN,…|none", value_parser = column)]
    split_by: Vec<Column>,
    /// The unit of longitude and latitude
    #[arg(long, value_name = "UNIT", conflicts_with = "planar", value_parser = OrAuto::<Angles>(PhantomData))]
    angles: Vec<Said<Angles>>,
    /// How an edge runs on the Earth [default: geodesic]
    #[arg(long, value_parser = OrAuto::<Edges>(PhantomData))]
    edges: Vec<Said<Edges>>,
}

/// `None` for [`AUTO`].
type Said<T> = Option<T>;

#[derive(Clone)]
struct OrAuto<T>(PhantomData<T>);

impl<T: ValueEnum + Send + Sync + 'static> TypedValueParser for OrAuto<T> {
    type Value = Said<T>;

    fn parse_ref(&self, command: &Command, flag: Option<&Arg>, value: &OsStr) -> Result<Said<T>, clap::Error> {
        (value != AUTO).then(|| EnumValueParser::new().parse_ref(command, flag, value)).transpose()
    }

    fn possible_values(&self) -> Option<Box<dyn Iterator<Item = PossibleValue> + '_>> {
        Some(Box::new(T::value_variants().iter().filter_map(T::to_possible_value)))
    }
}

fn column(text: &str) -> Result<Column, std::convert::Infallible> {
    Ok(match text {
        AUTO => Column::Detected,
        "none" => Column::None,
        _ => Column::Named(text.trim().into()),
    })
}

/// The first value for P, and the last for Q.
fn of_side<T: Clone + Default>(flag: &str, values: &[T], side: Side) -> Result<T, Failure> {
    if values.len() > 2 {
        return Err(Failure::Usage(format!("--{flag} can be given once, or once for P and once for Q")));
    }
    Ok(if side == Side::P { values.first() } else { values.last() }.cloned().unwrap_or_default())
}

fn names(list: &str) -> Vec<String> {
    let list = Some(list.strip_suffix(',').unwrap_or(list)).filter(|_| list != AUTO);
    list.into_iter().flat_map(|list| list.split(',')).map(|name| name.trim().to_owned()).collect()
}

impl Reading {
    /// For P or the queries, and for Q or the other files.
    pub(super) fn options(&self) -> Result<Both<ReadOptions>, Failure> {
        // Released programs may spread one list over several flags, as in `--columns x --columns y`.
        let spread = Vec::from_iter(self.columns.iter().flat_map(|list| names(list)));
        let (columns, spread) = match &self.columns[..] {
            [_, _, _, ..] => (vec![self.columns.join(",")], Vec::new()),
            [first, last] if ![first, last].contains(&&AUTO.into()) && !last.contains(',') && first != last => {
                (self.columns.clone(), spread)
            }
            lists => (lists.to_vec(), Vec::new()),
        };
        let columns = Vec::from_iter(columns.iter().map(|list| names(list)));
        Both::try_from_fn(|side| {
            Ok(ReadOptions {
                frame: self.geo.then_some(Frame::Geographic).or(self.planar.then_some(Frame::Planar)),
                columns: of_side("columns", &columns, side)?,
                spread_columns: spread.clone(),
                transpose: self.transpose,
                series: self.series,
                delimiter: of_side("delimiter", &self.delimiter, side)?,
                decimal: of_side("decimal", &self.decimal, side)?,
                header: of_side("header", &self.header, side)?,
                order_by: of_side("order-by", &self.order_by, side)?,
                split_by: of_side("split-by", &self.split_by, side)?,
                angles: of_side("angles", &self.angles, side)?,
                edges: of_side("edges", &self.edges, side)?,
            })
        })
    }
}
