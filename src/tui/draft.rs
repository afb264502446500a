//! A stop on its way into a lesson. What has been typed is kept until it is written, whatever goes wrong.

use super::action::Part;
use crate::store::Texts;

#[derive(Default)]
pub(super) struct Draft {
    /// The lesson that was last added to.
    pub file: String,
    pub texts: Texts,
}

impl Draft {
    pub(super) fn part(&mut self, part: Part) -> &mut String {
        match part {
            Part::File => &mut self.file,
            Part::Title => &mut self.texts.title,
            Part::Words => &mut self.texts.words,
            Part::Question => &mut self.texts.question,
            Part::Answer => &mut self.texts.answer,
        }
    }

    /// Takes `text` for `part`. Returns what to ask for next, if anything.
    pub(super) fn take(&mut self, part: Part, text: &str) -> Result<Option<Part>, &'static str> {
        *self.part(part) = text.into();
        Ok(match (part, text.is_empty()) {
            (Part::File, true) => return Err("Name a file."),
            (Part::Title, true) => return Err("A stop needs a title."),
            (Part::File, _) => Some(Part::Title),
            (Part::Title, _) => Some(Part::Words),
            (Part::Words, _) => Some(Part::Question),
            (Part::Question, false) => Some(Part::Answer),
            (Part::Question, true) => {
                self.texts.answer.clear();
                None
            }
            (Part::Answer, _) => None,
        })
    }
}
