//! Reduces an image to a palette. Pixels and a count of colours go in; the same
//! pixels come out with no more colours than that.
//!
//! `groups` chooses the colours, `nearest` finds the one for a pixel, and
//! `dither` redraws the image with them. All work on premultiplied colours,
//! where an error counts as much as it can be seen.
//!
//! An icon needs its brand's colours kept exactly, its clear and opaque pixels
//! kept so, and its flat areas left undithered. `color_quant` promises none of
//! that, and `imagequant` is under the GPL.

mod color;
mod dither;
mod groups;
mod nearest;

use crate::pixels::Pixels;
use nearest::Finder;

pub(super) fn reduce(pixels: &mut Pixels, most_colors: usize) {
    let palette = groups::choose_palette(pixels, most_colors);
    let mut finder = Finder::new(palette);
    dither::redraw(pixels, &mut finder);
}
