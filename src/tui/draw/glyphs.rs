//! Pixels to characters. Regions become blocks of colour, and lines become braille on top of them.

use ratatui::layout::{Position, Rect};
use ratatui::style::Modifier;
use ratatui::text::Span;

use super::Pen;
use crate::picture::{HEAT_LEVELS, Layers, Point, Raster, Role, Sketch, Symbol, Window};
use crate::tui::layout::dots;
use crate::tui::tiles::{Placed, RESERVED};
use crate::tui::{Colours, Glyphs, Look};

/// The eight pixels of a character, row by row.
type Patch = [Role; 8];

/// A block character and the pixels that it covers, as bits in the order of a [`Patch`].
struct Block(u8, char);

/// The first five are in every font that has block characters at all.
const BLOCKS: [Block; 17] = [
    Block(0xff, '█'),
    Block(0x0f, '▀'),
    Block(0xf0, '▄'),
    Block(0x55, '▌'),
    Block(0xaa, '▐'),
    Block(0x05, '▘'),
    Block(0x0a, '▝'),
    Block(0x50, '▖'),
    Block(0xa0, '▗'),
    Block(0xa5, '▚'),
    Block(0x5a, '▞'),
    Block(0x5f, '▛'),
    Block(0xaf, '▜'),
    Block(0xf5, '▙'),
    Block(0xfa, '▟'),
    Block(0xc0, '▂'),
    Block(0xfc, '▆'),
];

/// A character with the roles of its two colours.
struct Glyph {
    character: char,
    ink: Role,
    ground: Role,
}

fn patch(raster: &Raster, x: usize, y: usize) -> Patch {
    std::array::from_fn(|pixel| raster.row(4 * y + pixel / 2)[2 * x + pixel % 2])
}

fn bits(patch: &Patch, test: impl Fn(Role) -> bool) -> u8 {
    patch.iter().rev().fold(0, |bits, &role| bits << 1 | u8::from(test(role)))
}

fn commonest(roles: impl Iterator<Item = Role> + Clone) -> Option<Role> {
    roles.clone().max_by_key(|&role| (roles.clone().filter(|&other| other == role).count(), role))
}

/// The role that a character of lines is coloured by: the topmost, but where the curves run together, each in turn.
fn leading(ink: &Patch, is_odd: bool) -> Role {
    let top = ink.iter().copied().max().unwrap_or_default();
    if top == Role::Q && is_odd && ink.contains(&Role::P) { Role::P } else { top }
}

fn braille(dots: u8) -> char {
    const PLACES: [u32; 8] = [0x01, 0x08, 0x02, 0x10, 0x04, 0x20, 0x40, 0x80];
    char::from_u32(0x2800 + (0..8).filter(|pixel| dots >> pixel & 1 == 1).map(|pixel| PLACES[pixel]).sum::<u32>())
        .unwrap_or(' ')
}

/// A character that tells a role by its shape alone.
fn texture(role: Role, glyphs: Glyphs) -> char {
    let [ascii, block] = match role {
        Role::Background => [' ', ' '],
        Role::Free | Role::CutOff => ['.', '░'],
        Role::Lost => ['-', '▒'],
        Role::WidelyLost => ['`', '·'],
        Role::Gained => ['&', '█'],
        Role::Reachable => ['+', '▓'],
        Role::Heat(level) => {
            [b".:-=+*%#"[usize::from(level % HEAT_LEVELS)].into(), ['░', '▒', '▓', '█'][usize::from(level / 2) % 4]]
        }
        Role::Reach | Role::Grid | Role::Rungs | Role::FaintP | Role::FaintQ | Role::Muted => ['.', '·'],
        Role::P => ['*', '*'],
        Role::Q => ['o', 'o'],
        Role::Cut => ['x', 'x'],
        Role::Leash | Role::Frontier => ['=', '='],
        Role::Accent => ['%', '%'],
        _ => ['#', '#'],
    };
    if glyphs == Glyphs::Ascii { ascii } else { block }
}

/// A character that is all one region. What has changed has a texture as well as a colour.
fn filled(region: Role) -> Glyph {
    match region {
        Role::Lost => Glyph { character: '░', ink: Role::Lost, ground: Role::Background },
        Role::CutOff => Glyph { character: '·', ink: Role::Lost, ground: Role::CutOff },
        Role::Gained => Glyph { character: '░', ink: Role::Reachable, ground: Role::Gained },
        // In one colour the character does not show, but it keeps the regions apart in a copy of the text.
        Role::Background | Role::Free => {
            Glyph { character: texture(region, Glyphs::Blocks), ink: region, ground: region }
        }
        _ => Glyph { character: '█', ink: region, ground: region },
    }
}

/// The block that best separates `top` from the rest. It is never rounded away, so thin bands stay visible.
fn block(pixels: &Patch, top: Role, look: Look) -> Glyph {
    let Some(ground) = commonest(pixels.iter().copied().filter(|&role| role != top)) else { return filled(top) };
    let wanted = bits(pixels, |role| if matches!(top, Role::Heat(_)) { role > ground } else { role == top });
    let choices = if look.glyphs == Glyphs::Blocks { &BLOCKS[..5] } else { &BLOCKS[..] };
    let allowed = choices.iter().filter(|block| block.0 & wanted != 0);
    let Block(covered, character) = allowed
        .min_by_key(|block| 4 * (block.0 ^ wanted).count_ones() + (wanted & !block.0).count_ones())
        .unwrap_or(&BLOCKS[0]);
    if *covered == 0xff { filled(top) } else { Glyph { character: *character, ink: top, ground } }
}

fn is_textured(look: Look) -> bool {
    look.glyphs == Glyphs::Ascii || look.colours == Colours::None
}

fn glyph(regions: &Patch, ink: &Patch, is_odd: bool, look: Look) -> Glyph {
    // A wide loss is a sparse dot on the background, whose own colour may not be known.
    if is_odd && *regions == [Role::WidelyLost; 8] && *ink == [Role::Background; 8] {
        return Glyph { character: texture(Role::WidelyLost, look.glyphs), ink: Role::Lost, ground: Role::Background };
    }
    let regions = &regions.map(|role| if role == Role::WidelyLost { Role::Background } else { role });
    let (top, line) = (regions.iter().copied().max().unwrap_or_default(), leading(ink, is_odd));
    let is_mixed = regions.iter().any(|&role| role != top);
    let gives_way = match line {
        Role::Background => true,
        // Cell lines give way to any border, and to a texture.
        Role::Grid => is_mixed || top == Role::Lost || is_textured(look) && top != Role::Background,
        // A cut runs beside the reachable band, and must not hide it.
        Role::Cut => top >= Role::Reachable && is_mixed,
        _ => false,
    };
    if !gives_way {
        return line_glyph(commonest(regions.iter().copied()).unwrap_or_default(), ink, line, look);
    } else if !is_textured(look) {
        return block(regions, top, look);
    }
    let usual = commonest(regions.iter().copied()).unwrap_or_default();
    let shown = if usual == Role::Background && top >= Role::Reachable || top == Role::Lost { top } else { usual };
    Glyph { character: texture(shown, look.glyphs), ink: shown, ground: Role::Background }
}

/// The character for `line`, the leading role of `ink`, over the region `ground`.
fn line_glyph(ground: Role, ink: &Patch, line: Role, look: Look) -> Glyph {
    let ground = if is_textured(look) { Role::Background } else { ground };
    let colour = match line {
        Role::Grid => ground.grid(),
        Role::Leash if ground == Role::Free => Role::LeashOnFree,
        Role::Path if ground == Role::Background => Role::Text,
        Role::Path if ground == Role::Gained => Role::GridOnReachable,
        _ => line,
    };
    // A character has one colour, so faint lines are not drawn in that of a strong one.
    let dots = bits(ink, |role| role >= line.min(Role::P) || matches!(role, Role::Heat(_)));
    let character = match look.glyphs {
        Glyphs::Ascii | Glyphs::Blocks if line == Role::Grid => {
            if dots & 0x55 == 0x55 || dots & 0xaa == 0xaa {
                '|'
            } else {
                '-'
            }
        }
        Glyphs::Ascii => texture(line, look.glyphs),
        Glyphs::Blocks if is_textured(look) && line != Role::P => texture(line, look.glyphs),
        Glyphs::Braille if is_textured(look) && line == Role::Cut => texture(line, look.glyphs),
        Glyphs::Blocks if line == Role::Reach || line < Role::P && !matches!(line, Role::Heat(_)) => {
            texture(line, look.glyphs)
        }
        Glyphs::Blocks => {
            block(&ink.map(|role| if role == line { role } else { Role::Background }), line, look).character
        }
        // Every other dot keeps cell lines in the background.
        Glyphs::Braille if line == Role::Grid => braille(dots & 0b1001_1001),
        Glyphs::Braille => braille(dots),
    };
    Glyph { character, ink: colour, ground }
}

fn heading([right, up]: Point) -> &'static str {
    let octant = (up.atan2(right) / std::f64::consts::FRAC_PI_4).round().rem_euclid(8.0) as usize;
    ["→", "↗", "↑", "↖", "←", "↙", "↓", "↘"][octant % 8]
}

impl Pen<'_> {
    pub(super) fn picture(&mut self, area: Rect, layers: Layers) {
        if area.is_empty() {
            return;
        } else if self.look.pixels.is_some() {
            for position in area.positions() {
                self.buffer[position].set_char(' ').set_fg(RESERVED);
            }
            return self.pictures.push(Placed { area, layers, tiles: Vec::new() });
        }
        let (window, size) = (layers.window, dots(area));
        let mut ink = Raster::new(window, size);
        ink.sketch(&layers.grid.strokes);
        if let Some(lines) = &layers.ink {
            ink.cover(&lines.dots.seen_through(window, size));
        }
        ink.sketch(&layers.overlay.strokes);
        let regions = layers.regions.map(|regions| regions.fitted(window, size));
        self.characters(area, regions.as_ref(), &ink);
        self.marks(area, window, &layers.overlay);
    }

    /// Both rasters must have the pixels of `area`.
    fn characters(&mut self, area: Rect, regions: Option<&Raster>, ink: &Raster) {
        let look = self.look;
        for (x, y) in (0..area.height).flat_map(|y| (0..area.width).map(move |x| (x, y))) {
            let [regions, ink] = [regions, Some(ink)]
                .map(|raster| raster.map_or([Role::Background; 8], |raster| patch(raster, x.into(), y.into())));
            if regions == [Role::Background; 8] && ink == regions {
                continue;
            }
            let glyph = glyph(&regions, &ink, (x + y) % 2 == 1, look);
            // With no colour, weight tells P from Q.
            let weight = if look.colours == Colours::None
                && matches!(glyph.ink, Role::Q | Role::Grid | Role::FaintP | Role::FaintQ)
            {
                Modifier::DIM
            } else {
                Modifier::empty()
            };
            let style = look.style(glyph.ink).bg(look.colour(glyph.ground)).add_modifier(weight);
            let style = if matches!(glyph.ink, Role::Path | Role::Cut | Role::Frontier) {
                style.add_modifier(Modifier::BOLD)
            } else {
                style
            };
            self.buffer[(area.x + x, area.y + y)].set_char(glyph.character).set_style(style);
        }
    }

    /// The sample of a line as it looks on the region `ground`.
    pub(super) fn swatch_on(&self, line: Role, ground: Role) -> Span<'static> {
        if self.look.pixels.is_some() {
            return self.span(line, "━");
        }
        let mut ink = [Role::Background; 8];
        ink[2..6].fill(line);
        let glyph = line_glyph(ground, &ink, line, self.look);
        self.styled(self.look.bold(glyph.ink).bg(self.look.colour(glyph.ground)), glyph.character.to_string())
    }

    /// The sample of a region or a line for a legend.
    pub(super) fn swatch(&self, role: Role) -> Span<'static> {
        if role == Role::Path {
            return self.swatch_on(role, Role::Reachable);
        }
        if role == Role::WidelyLost && self.look.pixels.is_none() {
            return self.span(Role::Lost, texture(role, self.look.glyphs).to_string());
        }
        let is_line = !role.is_region();
        let character = match self.look.glyphs {
            Glyphs::Ascii => texture(role, Glyphs::Ascii),
            Glyphs::Braille if is_line => '━',
            glyphs if self.look.colours == Colours::None && role != Role::P => texture(role, glyphs),
            _ if role == Role::Lost => '▒',
            _ => '■',
        };
        self.span(role, character.to_string())
    }

    fn marks(&mut self, area: Rect, window: Window, sketch: &Sketch) {
        let mut starts: Vec<Position> = Vec::new();
        for mark in &sketch.marks {
            let [across, up] = window.shares(mark.at);
            if !(-1e-9..=1.0 + 1e-9).contains(&across) || !(-1e-9..=1.0 + 1e-9).contains(&up) || area.is_empty() {
                continue;
            }
            let offset = |share: f64, count: u16| ((share * f64::from(count)) as u16).min(count - 1);
            let mut at = Position::new(area.x + offset(across, area.width), area.y + offset(1.0 - up, area.height));
            let symbol = match mark.symbol {
                Symbol::Heading([x, y]) => {
                    let pixels = dots(area).as_point();
                    Symbol::Heading([x / window.span()[0] * pixels[0], y / window.span()[1] * pixels[1]])
                }
                other => other,
            };
            if matches!(symbol, Symbol::Start(_)) {
                // Two starts in one place stand side by side.
                if starts.contains(&at) {
                    at.x = if at.x + 1 < area.right() { at.x + 1 } else { at.x.saturating_sub(1) };
                }
                starts.push(at);
            }
            let mut span = self.symbol(mark.role, symbol);
            // On a block, a dot stands on the block's colour.
            let is_on_a_block = self.buffer[at].symbol().chars().all(|c| ('▀'..='▟').contains(&c) && c != '░');
            if symbol == Symbol::Walker && is_on_a_block {
                span.style = span.style.bg(self.buffer[at].fg);
            }
            self.line(Rect::new(at.x, at.y, 1, 1), span);
        }
    }

    /// A mark as one character.
    pub(super) fn symbol(&self, role: Role, symbol: Symbol) -> Span<'static> {
        let on_a_patch = self.look.inverse(role).bg(self.look.colour(Role::Background));
        let (text, style) = match symbol {
            Symbol::Start(side) => (side.to_string(), on_a_patch),
            Symbol::Heading(way) => (heading(way).into(), self.look.bold(role)),
            Symbol::Vertex => ("•".into(), self.look.style(role)),
            Symbol::Walker => ("●".into(), self.look.bold(role).remove_modifier(Modifier::REVERSED)),
            Symbol::Peak => ("▲".into(), self.look.bold(role)),
            Symbol::Shut => ("X".into(), on_a_patch),
            Symbol::Cursor => ("+".into(), on_a_patch),
        };
        self.styled(style.remove_modifier(Modifier::DIM), text)
    }
}
