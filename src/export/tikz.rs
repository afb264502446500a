//! A figure as a TikZ picture.

use super::latex::escaped;
use super::surface::{Align, colour};
use super::vector::{Shape, VectorPage, colour_name};
use crate::picture::{Point, Rgb};

fn path(points: &[Point]) -> String {
    let line = |points: &[Point]| points.iter().map(|[x, y]| format!("({x},{y})")).collect::<Vec<_>>().join(" -- ");
    points.chunks(6).map(line).collect::<Vec<_>>().join("\n  -- ")
}

pub(super) fn write(page: &VectorPage) -> String {
    let [width, height] = page.size;
    let mut out = format!(
        r"% Use \input in a document that loads tikz, or run LaTeX on this file alone.
\ifdefined\tikzpicture\def\leashend{{}}\else
\documentclass{{article}}\usepackage{{tikz}}\usepackage[papersize={{{}bp,{}bp}},margin=2bp]{{geometry}}
\pagestyle{{empty}}\def\leashend{{\end{{document}}}}\begin{{document}}\noindent\fi
\begin{{tikzpicture}}[x=1bp, y=1bp, line cap=round, line join=round, inner sep=0]
",
        width + 6.0,
        height + 6.0
    );
    for role in page.roles() {
        let Rgb(red, green, blue) = colour(role);
        out += &format!("\\definecolor{{{}}}{{RGB}}{{{red},{green},{blue}}}\n", colour_name(role));
    }
    out += &format!("\\useasboundingbox (0,0) rectangle ({width},{height});\n");
    for (role, shape) in &page.shapes {
        let colour = colour_name(*role);
        out += &match shape {
            Shape::Line { width, points } => format!("\\draw[{colour}, line width={width}bp] {};\n", path(points)),
            Shape::Filled(polygons) => {
                let outlines: Vec<String> = polygons.iter().map(|corners| path(corners) + " -- cycle").collect();
                format!("\\fill[{colour}] {};\n", outlines.join("\n  "))
            }
            Shape::Disc { centre: [x, y], radius } => format!("\\fill[{colour}] ({x},{y}) circle[radius={radius}];\n"),
            Shape::Text { size, align, at: [x, y], text } => {
                let anchor = match align {
                    Align::Left => "anchor=mid west",
                    Align::Centre => "anchor=mid",
                    Align::Right => "anchor=mid east",
                    Align::Upright => "anchor=mid, rotate=90",
                };
                let font = format!("font=\\fontsize{{{size}}}{{{size}}}\\selectfont");
                format!("\\node[{colour}, {anchor}, {font}] at ({x},{y}) {{{}}};\n", escaped(text))
            }
        };
    }
    out + "\\end{tikzpicture}\\leashend%\n"
}
