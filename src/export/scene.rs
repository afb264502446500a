//! A scene as a figure has it: its panels side by side, under a heading and over its numbers.

use super::surface::{Align, Area, Drawn, SMALL_TEXT, Surface, TEXT, shortened, text_width};
use super::{panel, report};
use crate::cancel::Cancel;
use crate::explain::scene::{Content, Notch, NumberLine, Panel, Phrase, Scene};
use crate::picture::{Point, Role, Size};

const HEADING: usize = 40;
const STATUS: usize = 40;
const MARGIN: f64 = 84.0;
const BETWEEN_PHRASES: f64 = 24.0;
pub(super) const LINE_HEIGHT: usize = 96;

pub(super) struct Sheet {
    /// An empty one takes no room.
    pub heading: String,
    pub scene: Scene,
    /// Of each panel of the scene.
    pub each: Size,
    /// A panel across the whole width under those, with its height.
    pub below: Option<(Panel, usize)>,
}

impl Sheet {
    fn phrases(&self) -> impl Iterator<Item = &Phrase> {
        self.scene.status.iter().chain(&self.scene.aside)
    }

    fn top(&self) -> usize {
        if self.heading.is_empty() { 0 } else { HEADING }
    }

    pub(super) fn size(&self) -> Size {
        let phrases = self.phrases().map(|phrase| text_width(&phrase.text, TEXT) + BETWEEN_PHRASES).sum::<f64>();
        let below = self.below.as_ref().map_or(0, |(_, height)| *height)
            + self.scene.line.as_ref().map_or(0, |_| LINE_HEIGHT)
            + self.phrases().next().map_or(0, |_| STATUS);
        let width = (self.each.width * self.scene.panels.len()).max((phrases + MARGIN) as usize);
        Size::new(width, self.top() + self.each.height + below)
    }

    pub(super) fn draw(&self, surface: &mut dyn Surface, cancel: &Cancel) -> Drawn {
        let size = self.size();
        if self.top() > 0 {
            let heading = shortened(&self.heading, TEXT + 3.0, size.width as f64 - MARGIN - 10.0);
            surface.text(Role::Text, TEXT + 3.0, Align::Left, [MARGIN, 24.0], &heading)?;
        }
        for (index, own) in self.scene.panels.iter().enumerate() {
            draw_panel(surface, Area::new(index * self.each.width, self.top(), self.each), own, cancel)?;
        }
        let mut top = self.top() + self.each.height;
        if let Some((own, height)) = &self.below {
            draw_panel(surface, Area::new(0, top, Size::new(size.width, *height)), own, cancel)?;
            top += height;
        }
        if let Some(line) = &self.scene.line {
            number_line(surface, Area::new(0, top, Size::new(size.width, LINE_HEIGHT)), line)?;
        }
        let mut left = MARGIN;
        for phrase in self.phrases() {
            surface.text(phrase.role, TEXT, Align::Left, [left, size.height as f64 - 22.0], &phrase.text)?;
            left += text_width(&phrase.text, TEXT) + BETWEEN_PHRASES;
        }
        Ok(())
    }
}

pub(super) fn draw_panel(surface: &mut dyn Surface, area: Area, own: &Panel, cancel: &Cancel) -> Drawn {
    let plot = panel::plot_of(area);
    let width = plot.width + 20.0;
    let titled = |details: &str| format!("{}: {details}", own.title);
    let details = own.details_that(|details| text_width(&titled(details), TEXT) <= width);
    let title = details.map_or_else(|| shortened(&own.title, TEXT, width), |details| titled(&details));
    surface.text(Role::Text, TEXT, Align::Left, [plot.left, plot.top - 16.0], &title)?;
    match &own.content {
        Content::Report(own) => report::draw(surface, plot, own),
        Content::Picture(picture) => panel::draw(surface, area, picture, &own.legend, cancel),
    }
}

pub(super) fn number_line(surface: &mut dyn Surface, area: Area, line: &NumberLine) -> Drawn {
    let (left, width, y) = (area.left + 30.0, area.width - 60.0, area.top + 50.0);
    let x = |value: f64| left + line.share(value) * width;
    let words = |surface: &mut dyn Surface, phrase: &Phrase, [x, y]: Point| {
        let half = text_width(&phrase.text, SMALL_TEXT) / 2.0;
        let inside = x.min(left + width + 16.0 - half).max(left - 16.0 + half);
        surface.text(phrase.role, SMALL_TEXT, Align::Centre, [inside, y], &phrase.text)
    };
    surface.line(Role::Grid, 1.5, &[[left, y], [left + width, y]])?;
    for (text, across) in [(line.ends[0].as_str(), 0.0), (line.name, 0.5), (&line.ends[1], 1.0)] {
        words(surface, &Phrase::new(Role::Muted, text), [left + across * width, y + 28.0])?;
    }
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
