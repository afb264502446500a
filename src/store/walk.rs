//! A walk as CSV.

use std::io::{self, Write};

use crate::{Comparison, Frame, Matching, Waypoint};

/// A row for each link: the two vertex numbers, the leash, and the coordinates of both walkers.
pub(crate) fn write_walk(comparison: &Comparison, matching: &Matching, out: &mut dyn Write) -> io::Result<()> {
    let axes: Vec<String> = match (comparison.frame(), comparison.pair().dimension()) {
        (Frame::Geographic, _) => vec!["lon".into(), "lat".into()],
        (_, dimension @ ..=3) => ["x", "y", "z"][..dimension].iter().map(|&axis| axis.into()).collect(),
        (_, dimension) => (1..=dimension).map(|axis| axis.to_string()).collect(),
    };
    writeln!(out, "p,q,leash,p_{},q_{}", axes.join(",p_"), axes.join(",q_"))?;
    for Waypoint { p, q, leash } in matching.links().iter().map(|&link| comparison.waypoint(link)) {
        write!(out, "{},{},{leash:?}", p.vertex, q.vertex)?;
        p.coordinates.iter().chain(&q.coordinates).try_for_each(|coordinate| write!(out, ",{coordinate:?}"))?;
        writeln!(out)?;
    }
    Ok(())
}
