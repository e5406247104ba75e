//! Bitmaps of four inks, with and without a profile.

use crate::project::*;

/// What the press below makes of full cyan. By formula it would be neon.
const DULL_CYAN: [u8; 4] = [0, 150, 214, 255];

/// A profile in which cyan is dull, three inks together are grey, and any other
/// mix is black.
fn press_profile() -> Vec<u8> {
    // In Lab as a profile stores it: L from 0 to 255, and 128 for an a or b of 0.
    let corner = |inks: u8| match inks {
        0b0000 => [255, 128, 128],
        0b1000 => [147, 111, 85],
        0b1110 => [60, 128, 128],
        _ => [0, 128, 128],
    };
    let unchanged = |channels: usize| Vec::from_iter(0..=255).repeat(channels);
    // Four channels in and three out, on a grid of two. The matrix is unused.
    let mut table = b"mft1\0\0\0\0\x04\x03\x02\0".to_vec();
    table.extend([0; 36]);
    table.extend(unchanged(4));
    table.extend((0..16).flat_map(corner));
    table.extend(unchanged(3));

    const HEADER_BYTES: usize = 128;
    const TABLE_AT: u32 = 144;
    let table_bytes = table.len() as u32;
    let mut profile = (TABLE_AT + table_bytes).to_be_bytes().to_vec();
    profile.extend(b"\0\0\0\0\x02\x10\0\0prtrCMYKLab ");
    profile.extend([0; 12]); // the date
    profile.extend(b"acsp");
    profile.resize(HEADER_BYTES, 0);
    profile.extend(b"\0\0\0\x01A2B0"); // its one tag
    profile.extend([TABLE_AT, table_bytes].map(u32::to_be_bytes).concat());
    [profile, table].concat()
}

fn segment(marker: u8, content: &[u8]) -> Vec<u8> {
    let length = (content.len() as u16 + 2).to_be_bytes();
    [&[0xff, marker], &length, content].concat()
}

/// A JPEG of 8 by 8 equal pixels. The `image` crate writes none with four
/// channels. Adobe's `transform` is 0 for CMYK and 2 for YCCK.
fn jpeg(samples: [u8; 4], transform: u8, profile: &[u8]) -> Vec<u8> {
    let mut file = vec![0xff, 0xd8];
    file.extend(segment(
        0xee,
        &[b"Adobe\0d\0\0\0\0", &[transform][..]].concat(),
    ));
    file.extend(segment(0xe2, &[b"ICC_PROFILE\0\x01\x01", profile].concat()));
    // With steps of 8, a block's first coefficient is its sample less 128.
    file.extend(segment(0xdb, &[&[0][..], &[8; 64]].concat()));
    let channels = [1, 2, 3, 4].map(|id| [id, 0x11, 0]).concat();
    file.extend(segment(
        0xc0,
        &[&[8, 0, 8, 0, 8, 4][..], &channels].concat(),
    ));
    // Codes of four bits for the length of that coefficient, and for the end of a block.
    for (table, symbols) in [(0x00, Vec::from_iter(0..=8)), (0x10, vec![0])] {
        let mut counts = [0; 16];
        counts[3] = symbols.len() as u8;
        file.extend(segment(0xc4, &[&[table][..], &counts, &symbols].concat()));
    }
    file.extend(segment(0xda, &[4, 1, 0, 2, 0, 3, 0, 4, 0, 0, 63, 0]));

    let mut bits = String::new();
    for sample in samples {
        let value = i32::from(sample) - 128;
        let length = value.unsigned_abs().ilog2() as usize + 1;
        let coded = if value < 0 {
            value + (1 << length) - 1
        } else {
            value
        };
        bits += &format!("{length:04b}{coded:0length$b}0000");
    }
    for chunk in bits.as_bytes().chunks(8) {
        let padded = format!("{:1<8}", str::from_utf8(chunk).unwrap());
        let byte = u8::from_str_radix(&padded, 2).unwrap();
        file.push(byte);
        if byte == 0xff {
            file.push(0);
        }
    }
    [file, vec![0xff, 0xd9]].concat()
}

#[track_caller]
fn assert_drawn_in(file: Vec<u8>, color: [u8; 4]) {
    let image = Project::new().with("a", file).draw("source = 'a'");
    assert_pixels(&image, &[(20, 20, color)]);
}

#[test]
fn a_jpeg_has_the_colours_of_its_press() {
    let inverted = [0, 255, 255, 255];
    assert_drawn_in(jpeg(inverted, 0, &press_profile()), DULL_CYAN);
    let as_ycck = [76, 85, 255, 255];
    assert_drawn_in(jpeg(as_ycck, 2, &press_profile()), DULL_CYAN);
}

#[test]
fn black_ink_is_the_other_three_as_in_chromium() {
    let file = jpeg([255, 255, 255, 0], 0, &press_profile());
    assert_drawn_in(file, [56, 56, 56, 255]);
}

#[test]
fn a_damaged_profile_is_ignored() {
    let file = jpeg([0, 255, 255, 255], 0, &press_profile()[..200]);
    assert_drawn_in(file, [0, 255, 255, 255]);
}

#[cfg(feature = "tiff")]
#[test]
fn a_tiff_has_the_colours_of_its_press() {
    const HEADER: &[u8] = b"II*\0\x0c\0\0\0";
    const PROFILE_AT: u32 = 1024;
    const BYTES: u16 = 7;
    const LONG: u16 = 4;
    let profile = press_profile();
    // Each is a tag, its type, its count, and its value or where that is.
    let entries: [(u16, u16, u32, u32); _] = [
        (256, LONG, 1, 1),                   // width
        (257, LONG, 1, 1),                   // height
        (258, LONG, 1, 8),                   // bits
        (262, LONG, 1, 5),                   // inks
        (273, LONG, 1, HEADER.len() as u32), // where the pixel is
        (277, LONG, 1, 4),                   // channels
        (279, LONG, 1, 4),                   // its length
        (34675, BYTES, profile.len() as u32, PROFILE_AT),
    ];
    let mut file = [HEADER, &[255, 0, 0, 0], &[entries.len() as u8, 0]].concat();
    for (tag, kind, count, value) in entries {
        file.extend([tag, kind].map(u16::to_le_bytes).concat());
        file.extend([count, value].map(u32::to_le_bytes).concat());
    }
    file.resize(PROFILE_AT as usize, 0);
    assert_drawn_in([file, profile].concat(), DULL_CYAN);
}
