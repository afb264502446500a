//! What a reader of one XML format is given.

use quick_xml::events::BytesStart;

use crate::input::shared::error::{Cause, Fault};
use crate::input::shared::shapes::Shapes;

/// A reader for one format. `path` holds the local names from the root down to the element, in lower case.
pub(super) trait Handler {
    fn open(&mut self, path: &[String], tag: &Tag, shapes: &mut Shapes) -> Result<(), Cause>;

    /// `content` is the text since the element's last child.
    fn close(&mut self, path: &[String], content: &Content, shapes: &mut Shapes) -> Result<(), Fault>;
}

pub(in crate::input) struct Tag<'a>(pub &'a BytesStart<'a>);

impl Tag<'_> {
    pub(in crate::input) fn attribute(&self, name: &str) -> Result<Option<String>, Cause> {
        for attribute in self.0.attributes().with_checks(false) {
            let attribute = attribute.map_err(|error| Cause::syntax("XML", error))?;
            if attribute.key.local_name().as_ref().eq_ignore_ascii_case(name) {
                // An entity that is not predefined stays as it was written.
                let expanded = quick_xml::escape::unescape(&attribute.value).map(String::from);
                return Ok(Some(expanded.unwrap_or_else(|_| attribute.value.into_owned())));
            }
        }
        Ok(None)
    }
}

pub(super) struct Content<'a> {
    pub(super) text: String,
    /// The file's text from where this began.
    pub(super) start: &'a str,
}

impl Content<'_> {
    /// Places `cause` at `part`, a slice of `text`. The line is exact unless entities or comments came before it.
    pub(super) fn fault(&self, part: &str, cause: Cause) -> Fault {
        let offset = (part.as_ptr() as usize).saturating_sub(self.text.as_ptr() as usize);
        cause.at(self.start.get(offset..).unwrap_or(self.start))
    }
}

/// Whether the innermost elements of `path` are `names`.
pub(super) fn ends_with(path: &[String], names: &[&str]) -> bool {
    path.len() >= names.len() && path[path.len() - names.len()..] == *names
}
