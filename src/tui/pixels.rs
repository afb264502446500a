//! Whether a terminal can show pixels, from what it answers.

use crate::picture::{Rgb, Size};

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, clap::ValueEnum)]
pub(crate) enum Choice {
    /// Pixels where the terminal says that it has them, and otherwise characters
    #[default]
    Auto,
    Kitty,
    Sixel,
    Iterm2,
    /// Characters
    Off,
}

/// A way to send a terminal an image.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Protocol {
    /// Of kitty, Ghostty and Konsole.
    Kitty,
    /// Of xterm, foot and mlterm.
    Sixel,
    /// Of iTerm2 and WezTerm.
    Iterm2,
}

/// How pixels are drawn.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Pixels {
    pub protocol: Protocol,
    /// The size of a character.
    pub cell: Size,
    /// The terminal's own background.
    pub background: Rgb,
    /// The largest image that may be sent, if there is one.
    pub largest: Option<Size>,
}

impl Pixels {
    /// With characters of the usual size, on black.
    pub(crate) fn usual(protocol: Protocol) -> Self {
        Support::default().drawing_by(protocol)
    }
}

/// An answer to one of [`Support::QUERIES`].
#[derive(Clone, Debug, PartialEq, Eq)]
#[cfg(unix)]
pub(crate) enum Reply {
    KittyWorks,
    Name(String),
    CellSize(Size),
    Background(Rgb),
    SixelColours(usize),
    LargestSixel(Size),
    /// The answer to the last query, which every terminal of the last forty years gives.
    Attributes {
        has_sixel: bool,
    },
    Other,
}

/// What is known of the terminal.
#[derive(Clone, Debug, Default)]
pub(crate) struct Support {
    has_kitty: bool,
    has_sixel: bool,
    name: String,
    sixel_colours: Option<usize>,
    largest_sixel: Option<Size>,
    background: Option<Rgb>,
    /// As the terminal answered.
    answered_cell: Option<Size>,
    /// From the size of its window.
    measured_cell: Option<Size>,
}

/// Taken where pixels are asked for by name, and the terminal does not tell.
const USUAL_CELL: Size = Size { width: 10, height: 20 };
const USUAL_BACKGROUND: Rgb = Rgb(0, 0, 0);
/// xterm drops any image that is larger.
const USUAL_LARGEST_SIXEL: Size = Size { width: 1000, height: 1000 };

impl Support {
    /// A kitty image of one pixel, the name, the size of a character, the background, the number of sixel colours, the
    /// largest sixel image, and the device attributes. None changes anything.
    pub(crate) const QUERIES: &str =
        "\x1b_Gi=31,s=1,v=1,a=q,t=d,f=24;AAAA\x1b\\\x1b[>0q\x1b[16t\x1b]11;?\x1b\\\x1b[?1;1;0S\x1b[?2;4;0S\x1b[c";

    /// The size of a character again, and the device attributes.
    pub(crate) const SIZE_QUERIES: &str = "\x1b[16t\x1b[c";

    #[cfg(unix)]
    pub(crate) fn take(&mut self, reply: Reply) {
        match reply {
            Reply::KittyWorks => self.has_kitty = true,
            Reply::Name(name) => self.name = name.to_lowercase(),
            Reply::CellSize(size) => self.answered_cell = Some(size).filter(is_plausible),
            Reply::Background(colour) => self.background = Some(colour),
            Reply::SixelColours(count) => self.sixel_colours = Some(count),
            Reply::LargestSixel(size) => self.largest_sixel = Some(size).filter(|size| size.width.min(size.height) > 1),
            Reply::Attributes { has_sixel } => self.has_sixel = has_sixel,
            Reply::Other => {}
        }
    }

    /// Takes the size of the window, in characters and in pixels; the pixels are 0 where the terminal does not say.
    pub(crate) fn measure(&mut self, characters: [u16; 2], pixels: [u16; 2]) {
        let [width, height] = [0, 1].map(|k| usize::from(pixels[k] / characters[k].max(1)));
        let cell = Some(Size { width, height }).filter(is_plausible);
        // A new font makes the old answer wrong.
        if cell.is_some() && self.measured_cell.is_some() && cell != self.measured_cell {
            self.answered_cell = None;
        }
        self.measured_cell = cell;
    }

    /// Whether only a query can tell that the font has changed.
    pub(crate) fn depends_on_the_answer(&self) -> bool {
        self.answered_cell.is_some()
    }

    pub(crate) fn pixels(&self, choice: Choice) -> Option<Pixels> {
        let protocol = match choice {
            Choice::Off => return None,
            Choice::Kitty => Protocol::Kitty,
            Choice::Sixel => Protocol::Sixel,
            Choice::Iterm2 => Protocol::Iterm2,
            Choice::Auto => self.known_to_work().filter(|_| self.answered_cell.or(self.measured_cell).is_some())?,
        };
        Some(self.drawing_by(protocol))
    }

    fn drawing_by(&self, protocol: Protocol) -> Pixels {
        Pixels {
            protocol,
            cell: self.answered_cell.or(self.measured_cell).unwrap_or(USUAL_CELL),
            background: self.background.unwrap_or(USUAL_BACKGROUND),
            largest: (protocol == Protocol::Sixel).then(|| self.largest_sixel.unwrap_or(USUAL_LARGEST_SIXEL)),
        }
    }

    fn known_to_work(&self) -> Option<Protocol> {
        let is = |name: &str| self.name.starts_with(name);
        // tmux reports sixel if it was built with it, whatever the terminal around it can do.
        if is("tmux") || is("zellij") {
            None
        } else if is("iterm2") || is("wezterm") {
            Some(Protocol::Iterm2)
        } else if self.has_kitty {
            Some(Protocol::Kitty)
        } else {
            (self.has_sixel && self.sixel_colours.is_none_or(|count| count >= 256)).then_some(Protocol::Sixel)
        }
    }
}

fn is_plausible(cell: &Size) -> bool {
    (4..=100).contains(&cell.width) && (8..=200).contains(&cell.height)
}
