//! What the terminal can show: its colours and its characters.

use std::borrow::Cow;

use ratatui::layout::Rect;
use ratatui::style::{Color, Modifier, Style};
use unicode_width::{UnicodeWidthChar, UnicodeWidthStr};

use super::pixels::Pixels;
use crate::picture::{Palette, Rgb, Role, Size};

#[derive(Clone, Copy, Debug, PartialEq, Eq, clap::ValueEnum)]
pub(crate) enum Colours {
    True,
    #[value(name = "256")]
    Indexed,
    #[value(name = "16")]
    Basic,
    None,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, clap::ValueEnum)]
pub(crate) enum Glyphs {
    Braille,
    Blocks,
    Ascii,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Look {
    pub palette: Palette,
    pub colours: Colours,
    pub glyphs: Glyphs,
    /// If pictures are drawn in pixels, and not with `glyphs`.
    pub pixels: Option<Pixels>,
}

impl Default for Look {
    fn default() -> Self {
        Self { palette: Palette::Auto, colours: Colours::True, glyphs: Glyphs::Braille, pixels: None }
    }
}

/// The value after `current` among those of a command-line choice, round and round.
pub(super) fn next_of<T: clap::ValueEnum + PartialEq + Copy>(current: T) -> T {
    let all = T::value_variants();
    all[all.iter().position(|&value| value == current).map_or(0, |index| (index + 1) % all.len())]
}

pub(super) fn name_of(value: impl clap::ValueEnum) -> String {
    value.to_possible_value().map(|value| value.get_name().to_owned()).unwrap_or_default()
}

impl Look {
    pub(crate) fn detect(variable: impl Fn(&str) -> Option<String>) -> Self {
        let set = |name| variable(name).filter(|value| !value.is_empty()).map(|value| value.to_lowercase());
        let terminal = set("TERM").unwrap_or_default();
        let colours = if set("NO_COLOR").is_some() {
            Colours::None
        } else if matches!(set("COLORTERM").as_deref(), Some("truecolor" | "24bit"))
            || terminal.ends_with("direct")
            || ["kitty", "ghostty", "foot", "wezterm", "alacritty"].iter().any(|name| terminal.contains(name))
            || set("WT_SESSION").is_some()
        {
            Colours::True
        } else if terminal.contains("256")
            || terminal == "mlterm"
            || set("MLTERM").is_some()
            || set("XTERM_VERSION").is_some()
        {
            Colours::Indexed
        } else {
            Colours::Basic
        };
        let locale = ["LC_ALL", "LC_CTYPE", "LANG"].into_iter().find_map(set).unwrap_or_default();
        let glyphs = match locale.split_once('.') {
            Some((_, charset)) if !charset.starts_with("utf") => Glyphs::Ascii,
            None if locale == "c" || locale == "posix" => Glyphs::Ascii,
            // The Linux console's font has no braille.
            _ if terminal == "linux" => Glyphs::Blocks,
            _ => Glyphs::Braille,
        };
        Self { palette: Palette::Auto, colours, glyphs, pixels: None }
    }

    /// The size of a character, in the pixels or dots that pictures are made of.
    pub(super) fn cell(self) -> Size {
        self.pixels.map_or(Size::new(2, 4), |pixels| pixels.cell)
    }

    pub(super) fn resolution(self, area: Rect) -> Size {
        Size::new(usize::from(area.width) * self.cell().width, usize::from(area.height) * self.cell().height)
    }

    /// With pixels the terminal's background is known, and `auto` takes the colours that are made for it.
    pub(super) fn rgb(self, role: Role) -> Rgb {
        match (self.palette, self.pixels) {
            (Palette::Auto, Some(pixels)) if role == Role::Background => pixels.background,
            (Palette::Auto, Some(Pixels { background: Rgb(red, green, blue), .. })) => {
                let is_dark = 2 * u32::from(red) + 7 * u32::from(green) + u32::from(blue) < 1280;
                if is_dark { Palette::Dark } else { Palette::Light }.colour(role)
            }
            (palette, _) => palette.colour(role),
        }
    }

    pub(super) fn colour(self, role: Role) -> Color {
        let rgb = self.rgb(role);
        match self.colours {
            _ if self.palette == Palette::Auto && matches!(role, Role::Background | Role::Text) => Color::Reset,
            Colours::True => Color::Rgb(rgb.0, rgb.1, rgb.2),
            Colours::Indexed => Color::Indexed(nearest_of_256(rgb)),
            Colours::Basic => self.basic(role),
            Colours::None => Color::Reset,
        }
    }

    /// Chosen by hand, as the nearest of sixteen colours would merge roles that must differ.
    fn basic(self, role: Role) -> Color {
        let [auto, dark, light] = match role {
            Role::Background => [Color::Reset, Color::Black, Color::White],
            Role::Text => [Color::Reset, Color::White, Color::Black],
            Role::Muted => [Color::Reset, Color::Gray, Color::DarkGray],
            Role::Path => [Color::Black; 3],
            Role::Free => [Color::DarkGray, Color::DarkGray, Color::Gray],
            Role::Grid | Role::Rungs | Role::FaintP | Role::FaintQ => [Color::DarkGray; 3],
            Role::CutOff => [Color::DarkGray, Color::DarkGray, Color::Gray],
            Role::Lost | Role::WidelyLost => [Color::Red; 3],
            Role::Gained => [Color::LightGreen; 3],
            Role::GridOnFree => [Color::Gray, Color::Gray, Color::DarkGray],
            Role::GridOnReachable => [Color::Black; 3],
            Role::Reachable => [Color::Cyan; 3],
            Role::P => [Color::LightBlue, Color::LightBlue, Color::Blue],
            // Yellow cannot be read on white.
            Role::Q => [Color::Red, Color::LightYellow, Color::Red],
            Role::Timeout => [Color::Magenta, Color::LightYellow, Color::Magenta],
            Role::Yes | Role::Reach => [Color::Green, Color::LightGreen, Color::Green],
            Role::No | Role::Cut => [Color::Red, Color::LightRed, Color::Red],
            Role::Leash | Role::LeashOnFree | Role::Frontier | Role::Accent => {
                [Color::Magenta, Color::LightMagenta, Color::Magenta]
            }
            Role::Heat(level) => {
                [[Color::Blue, Color::Magenta, Color::LightRed, Color::Yellow][usize::from(level / 2) % 4]; 3]
            }
        };
        match self.palette {
            Palette::Auto => auto,
            Palette::Dark => dark,
            Palette::Light | Palette::Projector => light,
        }
    }

    pub(super) fn style(self, role: Role) -> Style {
        let style = Style::new().fg(self.colour(role));
        if self.palette == Palette::Projector { style.add_modifier(Modifier::BOLD) } else { style }
    }

    pub(super) fn bold(self, role: Role) -> Style {
        self.style(role).add_modifier(Modifier::BOLD)
    }

    /// Stands out even with no colour.
    pub(super) fn inverse(self, role: Role) -> Style {
        self.bold(role).add_modifier(Modifier::REVERSED)
    }

    pub(super) fn wrap(self, text: &str, width: u16) -> Vec<String> {
        let options =
            textwrap::Options::new(usize::from(width.max(1))).word_splitter(textwrap::WordSplitter::NoHyphenation);
        textwrap::wrap(&self.text(text), options).into_iter().map(Into::into).collect()
    }

    /// `text` in the characters that the terminal has.
    pub(super) fn text(self, text: &str) -> Cow<'_, str> {
        if self.glyphs != Glyphs::Ascii || text.is_ascii() {
            return text.into();
        }
        let mut plain = String::new();
        for c in text.chars() {
            match c {
                '≤' => plain.push_str("<="),
                '≥' => plain.push_str(">="),
                '…' => plain.push_str(".."),
                '√' => plain.push_str("sqrt "),
                '²' => plain.push_str("^2"),
                'ⁱ' => plain.push_str("^i"),
                'ᵇ' => plain.push_str("^b"),
                _ => plain.push(ascii(c)),
            }
        }
        plain.into()
    }
}

/// `text` cut to `width` columns, with an ellipsis if anything was lost.
pub(super) fn shortened(text: &str, width: usize) -> String {
    if text.width() <= width {
        return text.into();
    }
    let mut used = 1;
    let fits = |c: &char| {
        used += c.width().unwrap_or(0);
        used <= width
    };
    text.chars().take_while(fits).chain(['…']).collect()
}

fn ascii(c: char) -> char {
    match c {
        'Δ' => 'D',
        'ε' | 'é' => 'e',
        'α' => 'a',
        'ü' => 'u',
        '₂' => '2',
        'μ' => 'u',
        'δ' => 'd',
        'ᵢ' => 'i',
        '₀' => '0',
        '₁' => '1',

        '′' => '\'',
        '⁺' | '┬' | '┴' | '┼' | '┌' | '┐' | '└' | '┘' | '├' | '┤' | '╭' | '╮' | '╰' | '╯' => {
            '+'
        }
        '→' | '▶' | '›' => '>',
        '←' => '<',
        '↑' | '▲' => '^',
        '↓' | '▼' => 'v',
        '↗' | '↙' => '/',
        '↖' | '↘' => '\\',
        '─' | '₋' | '−' | '–' | '·' => '-',
        '━' => '=',
        '│' => '|',
        '×' => 'x',
        '●' => '@',
        '•' => 'o',
        '█' => '#',
        '░' => '.',
        '©' => 'c',
        '\u{a0}' => c,
        _ if c.is_ascii() => c,
        _ => '?',
    }
}

/// The nearest of xterm's colour cube and grey ramp.
fn nearest_of_256(Rgb(red, green, blue): Rgb) -> u8 {
    const LEVELS: [u8; 6] = [0, 95, 135, 175, 215, 255];
    let step = |channel: u8| (0..6).min_by_key(|&step| LEVELS[usize::from(step)].abs_diff(channel)).unwrap_or(0);
    let steps: [u8; 3] = [red, green, blue].map(step);
    let grey = (((u16::from(red) + u16::from(green) + u16::from(blue)) / 3).saturating_sub(3) / 10).min(23) as u8;
    let error = |shown: [u8; 3]| {
        shown.into_iter().zip([red, green, blue]).map(|(a, b)| u32::from(a.abs_diff(b)).pow(2)).sum::<u32>()
    };
    let is_nearly_grey = red.max(green).max(blue) - red.min(green).min(blue) < 28;
    if error([8 + 10 * grey; 3]) < error(steps.map(|step| LEVELS[usize::from(step)]))
        || is_nearly_grey && (1..23).contains(&grey)
    {
        232 + grey
    } else {
        16 + 36 * steps[0] + 6 * steps[1] + steps[2]
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_environment_chooses_colours_and_glyphs() {
        let detect = |pairs: &[(&str, &str)]| {
            let look = Look::detect(|name| pairs.iter().find(|pair| pair.0 == name).map(|pair| pair.1.to_owned()));
            (look.colours, look.glyphs)
        };
        assert_eq!(detect(&[("COLORTERM", "truecolor"), ("NO_COLOR", "")]), (Colours::True, Glyphs::Braille));
        assert_eq!(detect(&[("COLORTERM", "truecolor"), ("NO_COLOR", "1")]).0, Colours::None);
        assert_eq!(
            detect(&[("TERM", "tmux-256color"), ("LANG", "de_DE.ISO-8859-1")]),
            (Colours::Indexed, Glyphs::Ascii)
        );
        assert_eq!(detect(&[("LC_ALL", "C"), ("LANG", "en_GB.UTF-8")]).1, Glyphs::Ascii);
        assert_eq!(detect(&[("TERM", "linux"), ("LANG", "C.UTF-8")]), (Colours::Basic, Glyphs::Blocks));
    }
}
