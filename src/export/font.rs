//! The font of figures. Plotters has its own way to measure and draw text, but not in a browser.

use std::sync::LazyLock;

use ab_glyph::{Font, FontRef, Glyph, ScaleFont, point};

/// How far below the middle of a text its baseline lies, over its size.
const BASELINE: f32 = 0.25;

static FONT: LazyLock<FontRef> =
    LazyLock::new(|| FontRef::try_from_slice(dejavu::sans::regular()).expect("the font is sound"));

/// A line of text, from 0 along its baseline.
pub(super) struct Setting {
    glyphs: Vec<Glyph>,
    pub width: f32,
    size: f32,
}

impl Setting {
    pub(super) fn of(text: &str, size: f32) -> Self {
        let font = FONT.as_scaled(size);
        let mut setting = Self { glyphs: Vec::new(), width: 0.0, size };
        for id in text.chars().map(|character| font.glyph_id(character)) {
            setting.width += setting.glyphs.last().map_or(0.0, |last| font.kern(last.id, id));
            setting.glyphs.push(id.with_scale_and_position(size, point(setting.width, 0.0)));
            setting.width += font.h_advance(id);
        }
        setting
    }

    /// Each pixel that has ink, to the right of the start and below the middle, with how much of it that covers.
    pub(super) fn ink(self, mut put: impl FnMut([i32; 2], f32)) {
        let baseline = self.size * BASELINE;
        for outline in self.glyphs.into_iter().filter_map(|glyph| FONT.outline_glyph(glyph)) {
            let corner = outline.px_bounds().min;
            outline
                .draw(|x, y, cover| put([corner.x as i32 + x as i32, (corner.y + baseline) as i32 + y as i32], cover));
        }
    }
}
