//! A pair as `{"p": […], "q": […]}`, which every command reads back.

use std::io::{self, Write};

use crate::geometry::Side;
use crate::{Comparison, Edges, Frame};

pub(crate) fn write_pair(comparison: &Comparison, out: &mut dyn Write) -> io::Result<()> {
    out.write_all(b"{")?;
    write_members(comparison, out)?;
    out.write_all(b"}\n")
}

/// The members that hold the curves, a vertex to a line.
pub(super) fn write_members(comparison: &Comparison, out: &mut dyn Write) -> io::Result<()> {
    if comparison.frame() == Frame::Geographic {
        out.write_all(b"\"geographic\": true,\n")?;
        if comparison.choices.p.track.edges == Edges::Straight {
            out.write_all(b"\"edges\": \"straight\",\n")?;
        }
    }
    for (side, opening) in Side::BOTH.into_iter().zip(["\"p\": [", ",\n\"q\": ["]) {
        out.write_all(opening.as_bytes())?;
        for (index, vertex) in comparison.choices[side].track.curve.vertices().enumerate() {
            out.write_all(if index == 0 { b"\n  " } else { b",\n  " })?;
            serde_json::to_writer(&mut *out, vertex)?;
        }
        out.write_all(b"\n]")?;
    }
    Ok(())
}
