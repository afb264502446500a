//! The panels and the number line of a stop of the tour, as a figure has them.

use super::axes::{Axis, Panel as Place, SMALL_TEXT, Swatch, TEXT};
use super::panels::curve_axes;
use super::surface::{Align, Area, Drawn, Surface, text_width};
use super::teaching;
use crate::cancel::Cancel;
use crate::explain::scene::{Content, Framing, Key, Label, Notch, NumberLine, Panel, Phrase};
use crate::explain::ticks::vertex_ticks;
use crate::geometry::Side;
use crate::picture::curves::Drawing;
use crate::picture::{Role, Window};
use crate::store::Exploration;

pub(super) fn panel(
    surface: &mut dyn Surface,
    place: Place,
    panel: &Panel,
    exploration: &Exploration,
    cancel: &Cancel,
) -> Drawn {
    let [across, up] = match &panel.content {
        Content::Chart(chart) => return teaching::chart(surface, place, chart, cancel),
        Content::Table(rows) => return table(surface, place.plot, &panel.title, rows),
        Content::Curves { sketch, labels, framing } => {
            let window = match *framing {
                Framing::Pair => Drawing::whole(exploration.comparison.pair(), exploration.projection)
                    .home()
                    .scaled([1.08; 2], [0.5; 2])
                    .to_scale(place.plot.size(1.0)),
                Framing::CloseUp(window) => window.to_scale(place.plot.size(1.0)),
                Framing::Series(window) => window,
            };
            place.sketch(surface, window, sketch, cancel)?;
            labels.iter().try_for_each(|own| label(surface, place, window, own))?;
            curve_axes(exploration, window)
        }
        Content::FreeSpace { regions, grid, sketch } => {
            surface.image(place.plot, regions)?;
            [grid, sketch].into_iter().try_for_each(|lines| place.sketch(surface, regions.window, lines, cancel))?;
            Side::BOTH.map(|side| Axis {
                title: format!("vertex of {side}"),
                ticks: vertex_ticks(&exploration.comparison, side, regions.window, 7),
            })
        }
    };
    place.frame(surface, &panel.title, &across, &up)?;
    let keys = panel
        .keys
        .iter()
        .map(|&Key(role, text)| (if role.is_region() { Swatch::Patch(role) } else { Swatch::Line(role) }, text.into()));
    let marks = panel.mark_keys.iter().map(|key| (Swatch::Mark(key.role, key.symbol), key.text.into()));
    place.legend(surface, &Vec::from_iter(keys.chain(marks)))
}

fn label(
    surface: &mut dyn Surface,
    place: Place,
    window: Window,
    &Label { role, text, at, away_from }: &Label,
) -> Drawn {
    let [x, y] = place.place(window, at);
    surface.text(role, TEXT, Align::Centre, [x, if at[1] > away_from[1] { y - 18.0 } else { y + 18.0 }], text)
}

fn table(surface: &mut dyn Surface, area: Area, title: &str, rows: &[Vec<Phrase>]) -> Drawn {
    surface.text(Role::Text, TEXT, Align::Left, [area.left, area.top - 16.0], title)?;
    let mut left = area.left;
    for column in 0..rows.first().map_or(0, Vec::len) {
        let cells = rows.iter().enumerate().filter_map(|(index, row)| Some((index, row.get(column)?)));
        for (index, Phrase { role, text }) in cells.clone() {
            surface.text(*role, TEXT, Align::Left, [left, area.top + 20.0 + 28.0 * index as f64], text)?;
        }
        left += cells.map(|(_, cell)| text_width(&cell.text, TEXT)).fold(0.0, f64::max) + 30.0;
    }
    Ok(())
}

pub(super) const LINE_HEIGHT: usize = 96;

pub(super) fn number_line(surface: &mut dyn Surface, area: Area, line: &NumberLine) -> Drawn {
    let ([low, high], y) = (line.range.map(f64::ln), area.top + 50.0);
    let x = |length: f64| area.left + ((length.ln() - low) / (high - low)).clamp(0.0, 1.0) * area.width;
    let words = |surface: &mut dyn Surface, phrase: &Phrase, [x, y]: [f64; 2]| {
        let half = text_width(&phrase.text, SMALL_TEXT) / 2.0;
        surface.text(
            phrase.role,
            SMALL_TEXT,
            Align::Centre,
            [x.min(area.left + area.width + 16.0 - half).max(area.left - 16.0 + half), y],
            &phrase.text,
        )
    };
    surface.line(Role::Grid, 1.5, &[[area.left, y], [area.left + area.width, y]])?;
    for zone in &line.zones {
        let [from, to] = zone.range.map(x);
        surface.line(zone.phrase.role, 5.0, &[[from, y], [to, y]])?;
        words(surface, &zone.phrase, [from.midpoint(to), y + 28.0])?;
    }
    for Notch { at, phrase } in &line.notches {
        surface.line(Role::Muted, 1.0, &[[x(*at), y - 5.0], [x(*at), y + 5.0]])?;
        words(surface, phrase, [x(*at), y + 28.0])?;
    }
    for Notch { at, phrase } in &line.marks {
        surface.disc(phrase.role, [x(*at), y], 10.0)?;
        surface.text(Role::Background, SMALL_TEXT, Align::Centre, [x(*at), y], &phrase.text)?;
    }
    let Some(Notch { at, phrase }) = &line.pointer else { return Ok(()) };
    surface.polygon(phrase.role, &[[x(*at), y - 12.0], [x(*at) - 6.0, y - 23.0], [x(*at) + 6.0, y - 23.0]])?;
    words(surface, phrase, [x(*at), y - 35.0])
}
