//! A sheet as the bytes of a file.

use super::formats::{self, Gif};
use super::page::{self, Frame, Picture, Section};
use super::scene::Sheet;
use super::surface::Surface;
use super::vector::VectorPage;
use super::{ExportError, Format, ipe, tikz};
use crate::cancel::Cancel;

impl Sheet {
    pub(super) fn write(&self, format: Format, cancel: &Cancel) -> Result<Vec<u8>, ExportError> {
        let (size, draw) = (self.size(), &mut |surface: &mut dyn Surface| self.draw(surface, cancel));
        match format {
            Format::Svg => formats::svg(size, draw),
            Format::Html => {
                let frame = Frame { pictures: vec![Picture::drawn(size, draw)?], ..Frame::default() };
                Ok(page::write("A figure", &[Section { frames: vec![frame], ..Section::default() }]))
            }
            Format::Png => formats::png(size, draw),
            Format::Ipe => Ok(ipe::write(&VectorPage::of(size, draw)?).into()),
            Format::Tikz => Ok(tikz::write(&VectorPage::of(size, draw)?).into()),
            Format::Gif => {
                let mut gif = Gif::new(size)?;
                gif.add_frame(300, draw)?;
                gif.finish()
            }
        }
    }
}
