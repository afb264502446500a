//! A report, in a figure.

use super::surface::{Align, Area, Drawn, SMALL_TEXT, Surface, text_width};
use crate::explain::scene::{Bar, Cell, Phrase, Report, Row, Weight, column_widths};
use crate::picture::Role;

pub(super) const ROW: f64 = 21.0;
const NUMBERS: f64 = 42.0;
const BETWEEN_COLUMNS: f64 = 20.0;

fn width(phrase: &Phrase) -> f64 {
    // A space at the end counts only if something follows it.
    text_width(&format!("{}|", phrase.text), SMALL_TEXT) - text_width("|", SMALL_TEXT)
}

pub(super) fn draw(surface: &mut dyn Surface, area: Area, report: &Report) -> Drawn {
    let mut top = area.top + 4.0;
    for block in report.blocks() {
        let widths = column_widths(block, |phrase| width(phrase) as usize + 1);
        for row in block {
            let place = Area { top, height: ROW * row.height() as f64, ..area };
            match row {
                Row::Words(phrases) => _ = run_on(surface, place, phrases)?,
                Row::Listed { phrases, value, .. } => {
                    // The first is the marker and the number of a line, which are as wide on every line.
                    let (number, rest) = phrases.split_at(usize::from(phrases.len() > 1));
                    let at = [place.left + NUMBERS - 8.0, place.top + ROW / 2.0];
                    number
                        .iter()
                        .try_for_each(|own| surface.text(own.role, SMALL_TEXT, Align::Right, at, own.text.trim()))?;
                    run_on(surface, place.beyond(NUMBERS * number.len() as f64), rest)?;
                    let at = [place.left + place.width, place.top + ROW / 2.0];
                    surface.text(value.role, SMALL_TEXT, Align::Right, at, &value.text)?;
                }
                Row::Cells { cells, .. } => in_columns(surface, place, cells, &widths)?,
                Row::Bars { label, bars, .. } => {
                    run_on(surface, place, std::slice::from_ref(label))?;
                    upright_bars(surface, place.beyond(30.0), bars)?;
                }
                Row::Gauge { words, filled } => {
                    let rest = run_on(surface, place, std::slice::from_ref(words))?;
                    surface.rectangle(Role::Free, rest, [0.0, 0.2], [1.0, 0.8])?;
                    surface.rectangle(filled.role, rest, [0.0, 0.2], [filled.share.min(1.0), 0.8])?;
                }
            }
            top += place.height;
        }
    }
    Ok(())
}

/// Writes on the lowest line of `place`. Returns what is left of that.
fn run_on(surface: &mut dyn Surface, mut place: Area, phrases: &[Phrase]) -> Result<Area, super::ExportError> {
    for phrase in phrases {
        if phrase.weight == Weight::Inverse {
            surface.rectangle(Role::Free, Area { width: width(phrase), ..place }, [0.0; 2], [1.0; 2])?;
        }
        let indent =
            width(&Phrase::new(phrase.role, &phrase.text[..phrase.text.len() - phrase.text.trim_start().len()]));
        let at = [place.left + indent, place.top + place.height - ROW / 2.0];
        surface.text(phrase.role, SMALL_TEXT, Align::Left, at, phrase.text.trim())?;
        place = place.beyond(width(phrase));
    }
    Ok(place)
}

fn in_columns(surface: &mut dyn Surface, mut place: Area, cells: &[Cell], widths: &[usize]) -> Drawn {
    for (cell, &column) in cells.iter().zip(widths) {
        let (phrase, column) = (cell.phrase(), column as f64);
        if phrase.weight == Weight::Inverse {
            let patch = Area { left: place.left - 4.0, width: column + BETWEEN_COLUMNS + 0.5, ..place };
            surface.rectangle(Role::Free, patch, [0.0; 2], [1.0; 2])?;
        }
        match cell {
            Cell::Words(_) => _ = run_on(surface, place, std::slice::from_ref(phrase))?,
            Cell::Number(_) => {
                let at = [place.left + column, place.top + ROW / 2.0];
                surface.text(phrase.role, SMALL_TEXT, Align::Right, at, &phrase.text)?;
            }
        }
        place = place.beyond(column + BETWEEN_COLUMNS);
    }
    Ok(())
}

fn upright_bars(surface: &mut dyn Surface, place: Area, bars: &[Bar]) -> Drawn {
    let across = |index: usize| index as f64 / bars.len() as f64;
    for (index, bar) in bars.iter().enumerate().filter(|(_, bar)| bar.share > 0.0) {
        surface.rectangle(bar.role, place, [across(index), 0.05], [across(index + 1), 0.1 + 0.85 * bar.share])?;
    }
    Ok(())
}
