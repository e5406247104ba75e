//! How a camera was held.

use crate::pixels::Pixels;

/// The value of the EXIF tag, from 1 to 8. Any other leaves the image as it is.
#[derive(Clone, Copy, Default)]
pub(super) struct Orientation(pub(super) u8);

impl Orientation {
    /// Looks for the one tag in the first directory; an EXIF crate would add a second to every cold build.
    pub(super) fn from_exif(exif: &[u8]) -> Option<Self> {
        let exif = exif.strip_prefix(b"Exif\0\0").unwrap_or(exif);
        let number = |at: usize, length: usize| {
            let (bytes, join) = (
                exif.get(at..)?.get(..length)?.iter(),
                |number, byte: &u8| number << 8 | usize::from(*byte),
            );
            Some(if exif.starts_with(b"MM") {
                bytes.fold(0, join)
            } else {
                bytes.rfold(0, join)
            })
        };
        let directory = number(4, 4)?;
        let entry = (0..number(directory, 2)?)
            .map(|index| directory + 2 + 12 * index)
            .find(|&entry| number(entry, 2) == Some(0x0112))?;
        Some(Self(number(entry + 8, 2)?.try_into().ok()?))
    }

    pub(super) fn is_upright(self) -> bool {
        !matches!(self.0, 2..=8)
    }

    pub(super) fn swaps_axes(self) -> bool {
        matches!(self.0, 5..=8)
    }

    pub(super) fn apply(self, stored: &Pixels) -> Pixels {
        if self.is_upright() {
            return stored.clone();
        }
        let (swap, mirror_x, mirror_y) = (
            self.swaps_axes(),
            matches!(self.0, 2 | 3 | 7 | 8),
            matches!(self.0, 3 | 4 | 6 | 7),
        );
        let Pixels { width, height, .. } = *stored;
        let mut shown = if swap {
            Pixels::clear(height, width)
        } else {
            Pixels::clear(width, height)
        };
        let out = shown.data.as_mut_slice();
        for y in 0..height {
            let (row, mut x) = (stored.row(if mirror_y { height - 1 - y } else { y }), 0);
            while x < width {
                out[if swap { x * height + y } else { y * width + x }] =
                    row[if mirror_x { width - 1 - x } else { x }];
                x += 1;
            }
        }
        shown
    }
}
