//! What figure is wanted.

use std::path::Path;

use clap::ValueEnum;

use super::ExportError;
use crate::geometry::Both;

#[derive(Clone, Debug)]
pub(crate) struct Order {
    pub content: Content,
    pub format: Format,
    /// Leaves out the path and the reachable part, and with them the answer.
    pub is_an_exercise: bool,
    /// Whether a step past the last is refused, or stands for the last.
    pub needs_its_step: bool,
    /// In place of the usual heading; an empty one leaves it out.
    pub title: Option<String>,
    /// In place of the names that the curves have in their files.
    pub labels: Option<Both<String>>,
}

impl Order {
    pub(crate) fn new(content: Content, format: Format) -> Self {
        Self { content, format, is_an_exercise: false, needs_its_step: false, title: None, labels: None }
    }

    /// Whether it is a page to slide through, and not one figure on a page.
    pub(super) fn is_a_page(&self) -> bool {
        self.format == Format::Html && matches!(self.content, Content::Sheet | Content::Screen)
    }
}

/// What a figure shows. It is parsed from the names of `leash plot --figure`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, ValueEnum)]
#[non_exhaustive]
pub enum Content {
    /// The next three together; as a GIF, the search call by call
    Sheet,
    /// The curves, with the matching of a Yes
    Curves,
    /// The free space of a call
    FreeSpace,
    /// The bracket over the calls
    Bracket,
    /// The curves beside the free space
    Pair,
    /// A best walk, with the leash over time; as a GIF, in motion
    Walk,
    /// The curves and the free space at the gate that decides a call
    CloseUp,
    /// The curves before and after a call simplifies them
    Simplification,
    /// The overview: why a start or a stretch is best, or where hopping and gliding part
    #[value(name = "overview", alias = "why")]
    Why,
    /// Free cells against n, c and 1/ε, on curves of its own
    Experiment,
    /// All three panels and the numbers, as the explorer has them
    Screen,
    /// The cost of each driver as ε shrinks, beside the classic table and the theorem's bound
    Cost,
}

impl Content {
    pub(crate) fn has_a_free_space(self) -> bool {
        !matches!(self, Self::Bracket | Self::Simplification | Self::Experiment | Self::Cost)
    }
}

impl std::str::FromStr for Content {
    type Err = ExportError;

    fn from_str(name: &str) -> Result<Self, ExportError> {
        ValueEnum::from_str(name, false).map_err(|_| {
            let names = Self::value_variants().iter().filter_map(Self::to_possible_value);
            ExportError::NoSuchContent(Vec::from_iter(names.map(|name| name.get_name().to_owned())).join(", "))
        })
    }
}

/// The kind of file that a figure is written as.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Format {
    /// A vector drawing.
    Svg,
    /// A bitmap.
    Png,
    /// An animation.
    Gif,
    /// A drawing for the editor Ipe.
    Ipe,
    /// A drawing for LaTeX.
    Tikz,
    /// A page that steps through the search.
    Html,
}

impl Format {
    /// By the ending of its name.
    pub fn of(path: &Path) -> Result<Self, ExportError> {
        match path.extension().map(|extension| extension.to_string_lossy().to_lowercase()).as_deref() {
            Some("svg") => Ok(Self::Svg),
            Some("png") => Ok(Self::Png),
            Some("gif") => Ok(Self::Gif),
            Some("ipe") => Ok(Self::Ipe),
            Some("tex") => Ok(Self::Tikz),
            Some("html" | "htm") => Ok(Self::Html),
            _ => Err(ExportError::Extension),
        }
    }
}
