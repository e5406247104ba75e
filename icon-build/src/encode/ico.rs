//! Writes ICO and CUR files.
//!
//! The `ico` crate can neither take a finished PNG as a frame nor be told a bit
//! depth, and the default favicon.ico must work without it.
//!
//! A file is a header, a directory with an entry for each frame, and then the
//! data of each frame. That is a whole PNG file, or a BMP without its file
//! header: an info header, a palette, the colours, and a mask of one bit a
//! pixel that is set where the screen shows through. All numbers are
//! little-endian.

use std::collections::BTreeSet;

pub(crate) const HEADER_BYTES: usize = 6;
pub(crate) const ENTRY_BYTES: usize = 16;
/// The size of a `BITMAPINFOHEADER`, which is also its first field.
pub(crate) const INFO_HEADER_BYTES: usize = 40;

// The values of the header's type field.
const ICON_TYPE: u16 = 1;
pub(crate) const CURSOR_TYPE: u16 = 2;

/// The count of colour planes, which the format fixes.
const PLANES: u16 = 1;
/// The one depth of a BMP frame that has an alpha channel.
pub(crate) const ALPHA_DEPTH: u16 = 32;
/// The depths without one, from the least.
const MASKED_DEPTHS: [u16; 4] = [1, 4, 8, 24];

pub(crate) struct Frame {
    pub(crate) width: u32,
    pub(crate) height: u32,
    pub(crate) bit_depth: u16,
    /// The x and y of a cursor's point.
    pub(crate) hotspot: (u16, u16),
    /// A whole PNG file, or what [`bmp`] gives.
    pub(crate) data: Vec<u8>,
}

pub(crate) fn file(frames: &[Frame], is_cursor: bool) -> Vec<u8> {
    let file_type = if is_cursor { CURSOR_TYPE } else { ICON_TYPE };
    let mut out = Vec::new();
    push_u16(&mut out, 0); // reserved
    push_u16(&mut out, file_type);
    push_u16(&mut out, frames.len() as u16);

    let mut offset = HEADER_BYTES + ENTRY_BYTES * frames.len();
    for frame in frames {
        // A side or a count of colours that does not fit a byte is written as 0.
        out.push(u8::try_from(frame.width).unwrap_or(0));
        out.push(u8::try_from(frame.height).unwrap_or(0));
        out.push(u8::try_from(palette_entries(frame.bit_depth)).unwrap_or(0));
        out.push(0); // reserved
        if is_cursor {
            let (x, y) = frame.hotspot;
            push_u16(&mut out, x);
            push_u16(&mut out, y);
        } else {
            push_u16(&mut out, PLANES);
            push_u16(&mut out, frame.bit_depth);
        }
        push_u32(&mut out, frame.data.len() as u32);
        push_u32(&mut out, offset as u32);
        offset += frame.data.len();
    }

    for frame in frames {
        out.extend_from_slice(&frame.data);
    }
    out
}

/// Whether any of the RGBA `samples` is neither clear nor opaque.
pub(crate) fn has_soft_alpha(samples: &[u8]) -> bool {
    let (pixels, _) = samples.as_chunks::<4>();
    pixels.iter().any(|[.., alpha]| !matches!(alpha, 0 | 255))
}

/// A BMP frame of straight RGBA `samples`, at the least depth from
/// `least_depth` up that loses nothing.
///
/// Alpha at or below `threshold` is set in the mask. As in icotool, a
/// `least_depth` from 1 to 31 leaves nothing of the alpha but that mask.
pub(crate) fn bmp(
    width: u32,
    height: u32,
    samples: &[u8],
    least_depth: u16,
    threshold: u8,
) -> Frame {
    let image = Image {
        width: width as usize,
        height: height as usize,
        pixels: samples.as_chunks().0,
        threshold,
    };
    let keeps_alpha = least_depth >= ALPHA_DEPTH || (least_depth == 0 && has_soft_alpha(samples));
    let mut palette = Vec::new();
    let mut bit_depth = ALPHA_DEPTH;
    if !keeps_alpha {
        palette = image.distinct_colors();
        bit_depth = depth_for(palette.len(), least_depth);
    }

    let colors = image.color_plane(bit_depth, &palette);
    let mut data = info_header(width, height, bit_depth, colors.len());
    for index in 0..palette_entries(bit_depth) {
        let [blue, green, red] = palette.get(index).copied().unwrap_or_default();
        data.extend([blue, green, red, 0]);
    }
    data.extend(colors);
    data.extend(image.mask_plane());
    Frame {
        width,
        height,
        bit_depth,
        hotspot: (0, 0),
        data,
    }
}

/// How many colours a full palette has at this depth.
pub(crate) fn palette_entries(bit_depth: u16) -> usize {
    if bit_depth <= 8 { 1 << bit_depth } else { 0 }
}

/// The length of a BMP row, which is padded to a multiple of four bytes.
pub(crate) fn row_bytes(width: usize, bit_depth: u16) -> usize {
    (width * usize::from(bit_depth)).div_ceil(32) * 4
}

/// The least depth from `least_depth` up that can tell so many colours apart.
fn depth_for(color_count: usize, least_depth: u16) -> u16 {
    for depth in MASKED_DEPTHS {
        if depth >= least_depth && color_count <= 1 << depth {
            return depth;
        }
    }
    ALPHA_DEPTH
}

fn info_header(width: u32, height: u32, bit_depth: u16, color_bytes: usize) -> Vec<u8> {
    let mut out = Vec::new();
    push_u32(&mut out, INFO_HEADER_BYTES as u32);
    push_u32(&mut out, width);
    push_u32(&mut out, 2 * height); // the rows of the colours and of the mask
    push_u16(&mut out, PLANES);
    push_u16(&mut out, bit_depth);
    push_u32(&mut out, 0); // no compression
    push_u32(&mut out, color_bytes as u32);
    push_u32(&mut out, 0); // no horizontal resolution
    push_u32(&mut out, 0); // no vertical resolution
    push_u32(&mut out, palette_entries(bit_depth) as u32);
    push_u32(&mut out, 0); // all colours are important
    out
}

/// Blue, green and red, in the order of the file.
type Bgr = [u8; 3];

/// What a BMP frame is made from.
struct Image<'a> {
    width: usize,
    height: usize,
    /// Straight RGBA.
    pixels: &'a [[u8; 4]],
    /// The highest alpha that the mask hides.
    threshold: u8,
}

impl Image<'_> {
    fn is_masked(&self, [.., alpha]: [u8; 4]) -> bool {
        alpha <= self.threshold
    }

    /// What the mask hides must be black, or it would invert the screen.
    fn masked_color(&self, pixel: [u8; 4]) -> Bgr {
        let [red, green, blue, _] = pixel;
        if self.is_masked(pixel) {
            [0; 3]
        } else {
            [blue, green, red]
        }
    }

    /// Sorted.
    fn distinct_colors(&self) -> Vec<Bgr> {
        let colors = self.pixels.iter().map(|&pixel| self.masked_color(pixel));
        BTreeSet::from_iter(colors).into_iter().collect()
    }

    fn color_plane(&self, bit_depth: u16, palette: &[Bgr]) -> Vec<u8> {
        match bit_depth {
            ALPHA_DEPTH => self.plane(bit_depth, |[red, green, blue, alpha]| {
                u32::from_le_bytes([blue, green, red, alpha])
            }),
            24 => self.plane(bit_depth, |pixel| {
                let [blue, green, red] = self.masked_color(pixel);
                u32::from_le_bytes([blue, green, red, 0])
            }),
            _ => self.plane(bit_depth, |pixel| {
                let index = palette.binary_search(&self.masked_color(pixel));
                index.unwrap_or(0) as u32
            }),
        }
    }

    fn mask_plane(&self) -> Vec<u8> {
        self.plane(1, |pixel| u32::from(self.is_masked(pixel)))
    }

    /// Packs a value for each pixel into padded rows, the bottom one first.
    fn plane(&self, bit_depth: u16, value_of: impl Fn([u8; 4]) -> u32) -> Vec<u8> {
        let stride = row_bytes(self.width, bit_depth);
        let mut plane = vec![0; stride * self.height];
        let rows = self.pixels.chunks(self.width).rev();
        for (row, out) in rows.zip(plane.chunks_mut(stride)) {
            for (x, &pixel) in row.iter().enumerate() {
                set_value(out, x, usize::from(bit_depth), value_of(pixel));
            }
        }
        plane
    }
}

/// Writes the value of pixel `x` into a row that starts as zeros.
fn set_value(row: &mut [u8], x: usize, bit_depth: usize, value: u32) {
    let first_bit = x * bit_depth;
    let at = first_bit / 8;
    if bit_depth < 8 {
        // The leftmost pixel has the highest bits of a byte.
        let shift = 8 - bit_depth - first_bit % 8;
        row[at] |= (value as u8) << shift;
    } else {
        let length = bit_depth / 8;
        row[at..at + length].copy_from_slice(&value.to_le_bytes()[..length]);
    }
}

fn push_u16(out: &mut Vec<u8>, value: u16) {
    out.extend(value.to_le_bytes());
}

fn push_u32(out: &mut Vec<u8>, value: u32) {
    out.extend(value.to_le_bytes());
}
