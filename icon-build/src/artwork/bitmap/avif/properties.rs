//! Reads the colours and the orientation from an AVIF's container, which
//! `avif-parse` does not pass on.
//!
//! The container is made of boxes: a length of four bytes that counts itself,
//! a type of four letters, and the content. The box `ipco` holds a box for each
//! property. The first of a type is taken to be the primary image's.

use super::yuv::ColorDescription;
use crate::artwork::bitmap::orientation::Orientation;

const LENGTH_BYTES: usize = 4;
const TYPE_BYTES: usize = 4;

pub(super) struct Properties<'a> {
    /// The content of `ipco`, or nothing.
    boxes: &'a [u8],
}

impl<'a> Properties<'a> {
    pub(super) fn of(file: &'a [u8]) -> Self {
        Self {
            boxes: property_boxes(file).unwrap_or_default(),
        }
    }

    pub(super) fn color_description(&self) -> Option<ColorDescription> {
        const FULL_RANGE_FLAG: u8 = 0x80;
        // Each code point has two bytes, of which only the low one is in use.
        let [_, primaries, _, transfer, _, matrix, flags, ..] = *self.find(b"colrnclx")? else {
            return None;
        };
        Some(ColorDescription {
            primaries,
            transfer,
            matrix,
            is_full_range: flags & FULL_RANGE_FLAG != 0,
        })
    }

    pub(super) fn icc_profile(&self) -> Option<&'a [u8]> {
        self.find(b"colrprof").or_else(|| self.find(b"colrrICC"))
    }

    pub(super) fn orientation(&self) -> Orientation {
        let quarter_turns_left = self.first_byte(b"irot").unwrap_or(0) & 0b11;
        // The EXIF values for the turn alone, and followed by each mirroring.
        let [turned, top_to_bottom, left_to_right] = match quarter_turns_left {
            0 => [1, 4, 2],
            1 => [8, 5, 7],
            2 => [3, 2, 4],
            _ => [6, 7, 5],
        };
        match self.first_byte(b"imir") {
            None => Orientation(turned),
            Some(axis) if axis & 1 == 0 => Orientation(top_to_bottom),
            Some(_) => Orientation(left_to_right),
        }
    }

    fn first_byte(&self, box_type: &[u8]) -> Option<u8> {
        self.find(box_type)?.first().copied()
    }

    /// What follows `prefix` in the first box that starts with it. The prefix
    /// is a type, and for `colr` also the kind of description.
    fn find(&self, prefix: &[u8]) -> Option<&'a [u8]> {
        let mut rest = self.boxes;
        loop {
            let (property, tail) = rest.split_at_checked(box_length(rest)?)?;
            if let Some(content) = property.get(LENGTH_BYTES..)?.strip_prefix(prefix) {
                return Some(content);
            }
            rest = tail;
        }
    }
}

/// Finds `ipco` by its type alone, in place of walking the boxes around it.
fn property_boxes(file: &[u8]) -> Option<&[u8]> {
    let type_at = file
        .windows(TYPE_BYTES)
        .position(|bytes| bytes == b"ipco")?;
    let container = &file[type_at.checked_sub(LENGTH_BYTES)?..];
    container.get(LENGTH_BYTES + TYPE_BYTES..box_length(container)?)
}

/// The length of the box at the start of `bytes`.
fn box_length(bytes: &[u8]) -> Option<usize> {
    let length = u32::from_be_bytes(*bytes.first_chunk()?);
    Some(length as usize)
}
