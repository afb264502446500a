//! A page for a browser, in one file. Every picture and sentence is in it already; its script only chooses among them.

use std::collections::HashMap;

use super::report::ROW;
use super::scene::{LINE_HEIGHT, draw_panel, number_line};
use super::surface::{Area, colour};
use super::{ExportError, formats};
use crate::cancel::Cancel;
use crate::explain::numbers::unbroken;
use crate::explain::scene::{Axes, Content, Phrase, Scene};
use crate::picture::{Rgb, Size};

pub(super) struct Picture {
    size: Size,
    svg: String,
}

impl Picture {
    pub(super) fn drawn(size: Size, draw: formats::Drawing) -> Result<Self, ExportError> {
        Ok(Self { size, svg: String::from_utf8_lossy(&formats::svg(size, draw)?).into_owned() })
    }
}

/// What is shown at one place of a slider.
#[derive(Default)]
pub(super) struct Frame {
    pub pictures: Vec<Picture>,
    pub status: Vec<Phrase>,
    pub words: String,
}

impl Frame {
    /// Each panel is a picture of its own, of at most the size `each`, so that a narrow screen can stack them.
    pub(super) fn of(scene: Scene, each: Size, cancel: &Cancel) -> Result<Self, ExportError> {
        let mut pictures = Vec::new();
        for (index, panel) in scene.panels.iter().enumerate() {
            let height = match &panel.content {
                Content::Report(report) => (ROW * report.height() as f64) as usize + 50,
                Content::Picture(picture) if index == 2 && matches!(picture.axes, Axes::Chart(_)) => each.height / 2,
                Content::Picture(_) => each.height,
            };
            let size = Size::new(each.width, height);
            pictures
                .push(Picture::drawn(size, &mut |surface| draw_panel(surface, Area::new(0, 0, size), panel, cancel))?);
        }
        if let Some(line) = &scene.line {
            let size = Size::new(each.width, LINE_HEIGHT);
            pictures.push(Picture::drawn(size, &mut |surface| number_line(surface, Area::new(0, 0, size), line))?);
        }
        let place = String::from_iter(scene.place.iter().map(|phrase| phrase.text.as_str()));
        let place =
            scene.place.last().map(|last| Phrase::new(last.role, Vec::from_iter(place.split_whitespace()).join(" ")));
        let status = place.into_iter().chain(scene.status).chain(scene.aside).collect();
        Ok(Self { pictures, status, words: unbroken(&scene.words) })
    }
}

#[derive(Default)]
pub(super) struct Section {
    /// The heading of the chapter that it opens, if it does.
    pub chapter: Option<String>,
    pub heading: String,
    pub words: String,
    pub frames: Vec<Frame>,
    /// `None` if the frames stand one below another.
    pub slider: Option<Slider>,
    pub question: String,
    pub answer: String,
}

pub(super) struct Slider {
    /// What it changes.
    pub name: &'static str,
    /// The frame at which it stands at first.
    pub first: usize,
}

fn escaped(text: &str) -> String {
    quick_xml::escape::escape(text).into_owned()
}

/// Nothing if there is no text.
fn element(tag: &str, text: &str) -> String {
    let name = tag.split(' ').next().unwrap_or(tag);
    if text.is_empty() { String::new() } else { format!("<{tag}>{}</{name}>\n", escaped(text)) }
}

fn phrase(Phrase { role, text, .. }: &Phrase) -> String {
    let Rgb(red, green, blue) = colour(*role);
    format!("<span style=\"color:#{red:02x}{green:02x}{blue:02x}\">{}</span> ", escaped(text))
}

/// Writes each picture once, and refers to it where it comes again.
#[derive(Default)]
struct Writer<'a> {
    html: String,
    numbers: HashMap<&'a str, usize>,
}

impl<'a> Writer<'a> {
    fn picture(&mut self, Picture { size, svg }: &'a Picture) {
        let (opening, body) = svg.trim_end().trim_end_matches("</svg>").split_once('>').unwrap_or_default();
        let count = self.numbers.len();
        let number = *self.numbers.entry(svg).or_insert(count);
        let content = if number == count {
            format!("<g id=\"p{number}\">{body}</g>")
        } else {
            format!("<use href=\"#p{number}\"/>")
        };
        self.html +=
            &format!("<div style=\"max-width:{}px\">{opening} role=\"img\">{content}</svg></div>\n", size.width);
    }

    fn section(&mut self, section: &'a Section, is_alone: bool) {
        let slider = section.slider.as_ref().filter(|_| section.frames.len() > 1);
        // Words that stay the same are said once, above the pictures.
        let common = section
            .frames
            .first()
            .map(|first| first.words.as_str())
            .filter(|words| section.frames.iter().all(|frame| frame.words == *words));
        self.html += &element("h2", section.chapter.as_deref().unwrap_or_default());
        self.html += if is_alone { "<section class=\"alone\">\n" } else { "<section>\n" };
        self.html +=
            &[element("h3", &section.heading), element("p", &section.words), element("p", common.unwrap_or_default())]
                .concat();
        if let Some(Slider { name, first }) = slider {
            self.html += &format!(
                "<nav><button aria-label=\"back\">‹</button><label>{} <input type=\"range\" max=\"{}\" value=\"{first}\" \
                 autocomplete=\"off\"></label><button aria-label=\"on\">›</button></nav>\n",
                escaped(name),
                section.frames.len() - 1
            );
        }
        for (index, frame) in section.frames.iter().enumerate() {
            self.html +=
                if slider.is_some_and(|slider| slider.first != index) { "<figure hidden>\n" } else { "<figure>\n" };
            self.html += &element("p class=\"words\"", if common.is_some() { "" } else { &frame.words });
            self.html += &format!(
                "<p class=\"status\">{}</p>\n<div class=\"pictures\">\n",
                String::from_iter(frame.status.iter().map(phrase))
            );
            frame.pictures.iter().for_each(|picture| self.picture(picture));
            self.html += "</div>\n</figure>\n";
        }
        self.html += &element("p class=\"question\"", &section.question);
        if !section.answer.is_empty() {
            self.html += &format!("<details><summary>Answer</summary>{}</details>\n", element("p", &section.answer));
        }
        self.html += "</section>\n";
    }
}

pub(super) fn write(title: &str, sections: &[Section]) -> Vec<u8> {
    let mut writer = Writer::default();
    sections.iter().for_each(|section| writer.section(section, sections.len() == 1));
    // Paper cannot hold an answer back, so there they all come last.
    let answered = sections.iter().filter(|section| !section.answer.is_empty());
    let answers =
        String::from_iter(answered.map(|section| element("p", &format!("{}: {}", section.heading, section.answer))));
    let answers = if answers.is_empty() { answers } else { format!("<footer><h2>Answers</h2>\n{answers}</footer>\n") };
    format!(
        "<!DOCTYPE html>\n<html lang=\"en\">\n<head>\n<meta charset=\"utf-8\">\n\
         <meta name=\"viewport\" content=\"width=device-width, initial-scale=1\">\n\
         <meta http-equiv=\"Content-Security-Policy\" content=\"default-src 'none'; img-src data:; style-src 'unsafe-inline'; \
         script-src 'unsafe-inline'\">\n<title>{}</title>\n<style>\n{}</style>\n</head>\n<body>\n{}{}{answers}<script>\n{}</script>\n</body>\n</html>\n",
        escaped(if title.is_empty() { "Leash" } else { title }),
        include_str!("page.css"),
        element("h1", title),
        writer.html,
        include_str!("page.js"),
    )
    .into_bytes()
}
