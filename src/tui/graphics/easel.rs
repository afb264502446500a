//! Paints the pictures of one frame after another, and keeps what lies under their overlays.

use super::canvas::Image;
use super::paint::Brush;
use crate::picture::Size;
use crate::tui::Look;
use crate::tui::tiles::Placed;

/// A picture without its overlay.
struct Base {
    look: Look,
    placed: Placed,
    image: Image,
}

#[derive(Default)]
pub(in crate::tui) struct Easel {
    bases: Vec<Base>,
}

impl Easel {
    /// Where only its overlay has changed, a picture is painted on the base that it had. Other bases than those of
    /// the `frame` are forgotten.
    pub(in crate::tui) fn paint(&mut self, look: Look, placed: &Placed, frame: &[Placed]) -> Image {
        let cell = look.cell();
        let size =
            Size::new(usize::from(placed.area.width) * cell.width, usize::from(placed.area.height) * cell.height);
        let mut brush = Brush::new(look, placed.layers.window, size, cell);
        let is_of =
            |base: &Base, own: &Placed| base.placed.area == own.area && base.placed.layers.has_base_of(&own.layers);
        self.bases.retain(|base| base.look == look && frame.iter().any(|own| is_of(base, own)));
        let index = self.bases.iter().position(|base| is_of(base, placed)).unwrap_or_else(|| {
            self.bases.push(Base { look, placed: placed.clone(), image: brush.base(&placed.layers) });
            self.bases.len() - 1
        });
        let mut image = self.bases[index].image.clone();
        brush.overlay(&mut image, &placed.layers);
        image
    }
}
