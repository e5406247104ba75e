//! How a camera was held, and how to turn its image upright.
//!
//! The one EXIF tag is read here because an EXIF crate would add a second to every cold build.

use crate::pixels::Pixels;

// EXIF data is laid out as a TIFF file: a header that points to a directory,
// which is a count and then that many entries.

const DIRECTORY_POINTER_AT: usize = 4;
const COUNT_BYTES: usize = 2;
const ENTRY_BYTES: usize = 12;
/// An entry starts with its tag, and has a short value here.
const VALUE_AT: usize = 8;
const ORIENTATION_TAG: usize = 0x0112;

/// The value of the EXIF tag. Any but these leaves the image as it is.
///
/// | Value | To show the image | Value | To show the image |
/// |---|---|---|---|
/// | 1 | leave it | 5 | swap its axes |
/// | 2 | reverse each row | 6 | turn it right |
/// | 3 | turn it half round | 7 | swap its axes and turn it half round |
/// | 4 | reverse each column | 8 | turn it left |
#[derive(Clone, Copy)]
pub(super) struct Orientation(pub(super) u8);

impl Orientation {
    pub(super) const UPRIGHT: Self = Self(1);

    /// Looks for the tag in the first directory.
    pub(super) fn from_exif(exif: &[u8]) -> Option<Self> {
        let tiff = exif.strip_prefix(b"Exif\0\0").unwrap_or(exif);
        let directory = read_number(tiff, DIRECTORY_POINTER_AT, 4)?;
        let entry_count = read_number(tiff, directory, COUNT_BYTES)?;
        for index in 0..entry_count {
            let entry = directory + COUNT_BYTES + ENTRY_BYTES * index;
            if read_number(tiff, entry, 2)? == ORIENTATION_TAG {
                let value = read_number(tiff, entry + VALUE_AT, 2)?;
                return u8::try_from(value).ok().map(Self);
            }
        }
        None
    }

    pub(super) fn is_upright(self) -> bool {
        !matches!(self.0, 2..=8)
    }

    pub(super) fn swaps_axes(self) -> bool {
        matches!(self.0, 5..=8)
    }

    /// Turns the `stored` image upright.
    pub(super) fn apply(self, stored: &Pixels) -> Pixels {
        if self.is_upright() {
            return stored.clone();
        }
        // Every orientation is some of these three steps, in this order.
        let reverses_x = matches!(self.0, 2 | 3 | 7 | 8);
        let reverses_y = matches!(self.0, 3 | 4 | 6 | 7);
        let swaps_axes = self.swaps_axes();

        let Pixels { width, height, .. } = *stored;
        let mut shown = if swaps_axes {
            Pixels::clear(height, width)
        } else {
            Pixels::clear(width, height)
        };
        let out = shown.data.as_mut_slice();
        for y in 0..height {
            let from_y = if reverses_y { height - 1 - y } else { y };
            let row = stored.row(from_y);
            let mut x = 0;
            while x < width {
                let from_x = if reverses_x { width - 1 - x } else { x };
                let to = if swaps_axes {
                    x * height + y
                } else {
                    y * width + x
                };
                out[to] = row[from_x];
                x += 1;
            }
        }
        shown
    }
}

/// A number of `length` bytes, in the byte order that the header names.
fn read_number(tiff: &[u8], at: usize, length: usize) -> Option<usize> {
    let bytes = tiff.get(at..)?.get(..length)?;
    let append = |number: usize, byte: &u8| number << 8 | usize::from(*byte);
    let is_big_endian = tiff.starts_with(b"MM");
    if is_big_endian {
        Some(bytes.iter().fold(0, append))
    } else {
        Some(bytes.iter().rfold(0, append))
    }
}
