//! What the decoder does not tell of a JPEG, read from its markers.

// A marker is 0xff and one of these, or another code.

const START_OF_SCAN: u8 = 0xda;
const END_OF_IMAGE: u8 = 0xd9;
const MARKER_BYTES: usize = 2;

/// Whether the end marker is missing. The decoder would paint the missing part
/// grey and report success.
pub(super) fn is_cut_off(file: &[u8]) -> bool {
    // Skips the segments before the first scan, since a thumbnail has an end marker too.
    let scans = segments(file).last().unwrap_or_default();
    let mut from_the_end = scans.windows(MARKER_BYTES).rev();
    !from_the_end.any(|pair| matches!(pair, [0xff, END_OF_IMAGE]))
}

/// At most: the marker may also stand in a thumbnail.
pub(super) fn scan_count(file: &[u8]) -> usize {
    let pairs = file.windows(MARKER_BYTES);
    pairs
        .filter(|pair| matches!(pair, [0xff, START_OF_SCAN]))
        .count()
}

pub(super) fn is_cmyk(file: &[u8]) -> bool {
    // A frame's marker, its length, depth, height and width, and then its channels.
    segments(file).any(|rest| matches!(rest, [0xff, 0xc0..=0xc2, _, _, _, _, _, _, _, 4, ..]))
}

/// The rest of the file from each segment on, up to the first scan.
fn segments(file: &[u8]) -> impl Iterator<Item = &[u8]> {
    std::iter::successors(file.get(MARKER_BYTES..), |rest| match **rest {
        [0xff, code @ 0xc0..=0xfe, high, low, ..] if code != START_OF_SCAN => {
            let length = usize::from(u16::from_be_bytes([high, low]));
            Some(rest.get(MARKER_BYTES + length..).unwrap_or_default())
        }
        _ => None,
    })
}
