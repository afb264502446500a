//! Colour roles, and the colours that they get on each kind of background.
//!
//! The hues are blue, orange and teal on grey, which stay apart under red-green colour blindness; the regions of
//! the free space also differ in lightness.

use crate::geometry::Side;

pub(crate) const HEAT_LEVELS: u8 = 8;

/// What a pixel, a line or a word stands for. Where two meet in one character, the later one shows.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Role {
    /// Also blocked space.
    #[default]
    Background,
    /// [`Self::Lost`], where that is so much of the picture that it would drown the gate.
    WidelyLost,
    Free,
    /// Free, and reachable in the call before but not in this one.
    CutOff,
    /// From cold, 0, to hot.
    Heat(u8),
    Reachable,
    /// Reachable, and not in the call before.
    Gained,
    /// Reachable in the call before, and now blocked.
    Lost,
    Grid,
    GridOnFree,
    GridOnReachable,
    /// Also an original curve under its simplification.
    Muted,
    /// A curve outside the close-up of the free space.
    FaintP,
    FaintQ,
    /// The leashes of a whole matching.
    Rungs,
    P,
    Q,
    Cut,
    /// How far the leash reaches from one walker.
    Reach,
    Frontier,
    Path,
    Accent,
    Leash,
    /// A walk drawn over free space.
    LeashOnFree,
    Text,
    Yes,
    No,
    Timeout,
}

impl Role {
    pub(crate) fn of(side: Side) -> Self {
        if side == Side::P { Self::P } else { Self::Q }
    }

    pub(crate) fn faint(side: Side) -> Self {
        if side == Side::P { Self::FaintP } else { Self::FaintQ }
    }

    /// Whether it fills an area of the free space.
    pub(crate) fn is_region(self) -> bool {
        self <= Self::Lost
    }

    /// The colour of a cell's border on this region.
    pub(crate) fn grid(self) -> Self {
        match self {
            Self::Background | Self::WidelyLost => Self::Grid,
            Self::Reachable | Self::Gained => Self::GridOnReachable,
            _ => Self::GridOnFree,
        }
    }

    /// The heat of a share between 0 and 1.
    pub(crate) fn heat(share: f64) -> Self {
        Self::Heat(((share * f64::from(HEAT_LEVELS)) as u8).min(HEAT_LEVELS - 1))
    }
}

impl From<crate::Verdict> for Role {
    fn from(verdict: crate::Verdict) -> Self {
        match verdict {
            crate::Verdict::Yes => Self::Yes,
            crate::Verdict::No => Self::No,
            crate::Verdict::Timeout => Self::Timeout,
        }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Rgb(pub u8, pub u8, pub u8);

#[derive(Clone, Copy, Debug, PartialEq, Eq, clap::ValueEnum)]
pub(crate) enum Palette {
    /// The terminal's own background, with colours that read on dark and on light
    Auto,
    /// Paints a dark background
    Dark,
    /// Paints a light background
    Light,
    /// Black on white with strong colours, for a bright room
    Projector,
}

impl Palette {
    pub(crate) fn colour(self, role: Role) -> Rgb {
        let [auto, dark, light, projector] = match role {
            Role::Background => [0x000000, 0x14171c, 0xffffff, 0xffffff],
            Role::Text => [0x808080, 0xe4e7ec, 0x1b1f24, 0x000000],
            Role::Muted => [0x7c8490, 0x939cab, 0x5f6875, 0x303030],
            Role::Grid => [0x848c98, 0x5a6372, 0xa3abb7, 0x707070],
            Role::Free => [0x646d7c, 0x39414f, 0xdde1e8, 0xcfcfcf],
            Role::Reachable => [0x62cfbd, 0x1f9488, 0x62c9ba, 0x00a896],
            Role::Gained => [0xc9ee8c, 0x8fce5a, 0xb9e36b, 0xa4dc3c],
            Role::Lost => [0xc4504c, 0xb84a4c, 0xe8766e, 0xe8554a],
            Role::WidelyLost => [0x8a6f7c, 0x2a1c21, 0xfdf1ef, 0xfbe9e6],
            Role::CutOff => [0x8a6f7c, 0x5a4552, 0xf0dadb, 0xe6c6c4],
            Role::GridOnFree => [0xc4cad4, 0x8d97a8, 0x7f8896, 0x555555],
            Role::GridOnReachable => [0x1c6f66, 0x062f2b, 0x17695f, 0x003d36],
            Role::P => [0x2f8be6, 0x62b0ff, 0x0b62c4, 0x0033cc],
            Role::Q => [0xd9730d, 0xffa94d, 0xcf6200, 0xc74a00],
            Role::FaintP => [0x6785a5, 0x3a628c, 0xa3c4ea, 0x7f9be6],
            Role::FaintQ => [0xa3805c, 0x8a6236, 0xeec49e, 0xe3a27a],
            Role::Rungs => [0x8a8398, 0x777089, 0xaaa3b8, 0x808080],
            Role::Path => [0x10141a, 0xffffff, 0x10141a, 0x000000],
            Role::Leash | Role::Frontier => [0xc94fc9, 0xff8ae2, 0xa8229c, 0x99008f],
            Role::LeashOnFree => [0xffb8f2, 0xff8ae2, 0xa8229c, 0x99008f],
            Role::Cut | Role::No => [0xe5484d, 0xff7070, 0xc62030, 0xc00000],
            Role::Yes | Role::Reach => [0x0f9b8a, 0x4fd8c4, 0x007a6c, 0x00665a],
            Role::Timeout => [0xb58400, 0xffd24d, 0x8f6700, 0x7a5200],
            Role::Accent => [0x8b72e8, 0xb8a5ff, 0x5b3fc4, 0x3d1fa8],
            // Lightness rises with the level, and neither end is black or white.
            Role::Heat(level) => {
                let ramp = [0x4b48b0, 0x7551b5, 0x9c58ae, 0xc0609c, 0xdc6f84, 0xed8a68, 0xf2ab4f, 0xeccd3c];
                [ramp[usize::from(level.min(HEAT_LEVELS - 1))]; 4]
            }
        };
        let [_, red, green, blue] = u32::to_be_bytes(match self {
            Self::Auto => auto,
            Self::Dark => dark,
            Self::Light => light,
            Self::Projector => projector,
        });
        Rgb(red, green, blue)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    /// The contrast ratio of WCAG 2.
    fn contrast(a: Rgb, b: Rgb) -> f64 {
        let linear = |channel: u8| ((f64::from(channel) / 255.0 + 0.055) / 1.055).powf(2.4);
        let luminance = |Rgb(r, g, b)| 0.2126 * linear(r) + 0.7152 * linear(g) + 0.0722 * linear(b) + 0.05;
        (luminance(a) / luminance(b)).max(luminance(b) / luminance(a))
    }

    #[test]
    fn words_can_be_read_and_regions_differ_in_lightness() {
        let (black, white) = (Rgb(0, 0, 0), Rgb(255, 255, 255));
        let rooms = [
            (Palette::Auto, black, 3.0),
            (Palette::Auto, white, 3.0),
            (Palette::Dark, Palette::Dark.colour(Role::Background), 4.5),
            (Palette::Light, white, 3.8),
            (Palette::Projector, white, 4.5),
        ];
        for (palette, background, least) in rooms {
            for role in [Role::Muted, Role::P, Role::Q, Role::Yes, Role::No, Role::Timeout, Role::Accent, Role::Leash] {
                assert!(contrast(palette.colour(role), background) >= least, "{palette:?} {role:?}");
            }
            assert!(contrast(palette.colour(Role::Free), palette.colour(Role::Reachable)) >= 1.5, "{palette:?}");
            for region in [Role::Free, Role::Reachable, Role::Gained] {
                assert!(
                    contrast(palette.colour(region.grid()), palette.colour(region)) >= 2.5,
                    "{palette:?} {region:?}"
                );
            }
            assert!(contrast(palette.colour(Role::Path), palette.colour(Role::Reachable)) >= 3.0, "{palette:?}");
        }
    }
}
