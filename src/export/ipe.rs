//! A figure as a drawing for the Ipe editor.

use super::latex::escaped;
use super::surface::{Align, colour};
use super::vector::{Shape, VectorPage, colour_name};
use crate::picture::{Point, Rgb};

fn path(points: &[Point]) -> String {
    let step = |(index, [x, y]): (usize, &Point)| format!("{x} {y} {}\n", if index == 0 { 'm' } else { 'l' });
    points.iter().enumerate().map(step).collect()
}

pub(super) fn write(page: &VectorPage) -> String {
    let [width, height] = page.size;
    let mut out = format!(
        "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n<!DOCTYPE ipe SYSTEM \"ipe.dtd\">\n\
         <ipe version=\"70218\" creator=\"leash\">\n<ipestyle name=\"leash\">\n\
         <layout paper=\"{width} {height}\" origin=\"0 0\" frame=\"{width} {height}\"/>\n"
    );
    for role in page.roles() {
        let Rgb(red, green, blue) = colour(role);
        let value = [red, green, blue].map(|channel| format!("{:.3}", f64::from(channel) / 255.0)).join(" ");
        out += &format!("<color name=\"{}\" value=\"{value}\"/>\n", colour_name(role));
    }
    out += "</ipestyle>\n<page>\n<layer name=\"alpha\"/>\n<view layers=\"alpha\" active=\"alpha\"/>\n";
    for (role, shape) in &page.shapes {
        let colour = colour_name(*role);
        out += &match shape {
            Shape::Line { width, points } => {
                format!("<path stroke=\"{colour}\" pen=\"{width}\" cap=\"1\" join=\"1\">\n{}</path>\n", path(points))
            }
            Shape::Filled(polygons) => {
                let outline: String = polygons.iter().map(|corners| path(corners) + "h\n").collect();
                format!("<path fill=\"{colour}\" fillrule=\"wind\">\n{outline}</path>\n")
            }
            Shape::Disc { centre: [x, y], radius } => {
                format!("<path fill=\"{colour}\">\n{radius} 0 0 {radius} {x} {y} e\n</path>\n")
            }
            Shape::Text { size, align, at: [x, y], text } => {
                let (side, turn) = match align {
                    Align::Left => ("left", "1 0 0 1"),
                    Align::Centre => ("center", "1 0 0 1"),
                    Align::Right => ("right", "1 0 0 1"),
                    Align::Upright => ("center", "0 1 -1 0"),
                };
                let latex = escaped(text);
                format!(
                    "<text matrix=\"{turn} {x} {y}\" pos=\"0 0\" stroke=\"{colour}\" type=\"label\" size=\"{size}\" \
                     halign=\"{side}\" valign=\"center\">{}</text>\n",
                    quick_xml::escape::partial_escape(&latex)
                )
            }
        };
    }
    out + "</page>\n</ipe>\n"
}
