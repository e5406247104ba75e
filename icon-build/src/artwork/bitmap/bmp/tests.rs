use super::*;

const RED: [u8; 4] = [255, 0, 0, 255];
const BLUE: [u8; 4] = [0, 0, 255, 255];
const CLEAR: [u8; 4] = [0; 4];
/// Blue and red.
const PALETTE: &[u8] = &[255, 0, 0, 0, 0, 0, 255, 0];
/// Of 3 x 2 pixels, so that rows are padded.
const PICTURE: [[u8; 4]; 6] = [RED, BLUE, BLUE, BLUE, RED, RED];

fn file(header: &[u8], pixels: &[u8]) -> Vec<u8> {
    let offset = (FILE_HEADER_BYTES + header.len()) as u32;
    [b"BM", &[0; 8][..], &offset.to_le_bytes(), header, pixels].concat()
}

/// With what follows the first 40 bytes: masks, or a palette of two colours.
fn header(length: u32, height: i32, depth: u32, compression: u32, rest: &[u8]) -> Vec<u8> {
    let planes_and_depth = 1 | depth << 16;
    let size = [length, 3, height as u32, planes_and_depth];
    let fields = [&size[..], &[compression, 0, 0, 0, 2, 0]].concat();
    [&words(&fields), rest].concat()
}

fn words(words: &[u32]) -> Vec<u8> {
    words.iter().flat_map(|word| word.to_le_bytes()).collect()
}

/// The picture's rows from the bottom up, where a pixel is whole bytes.
fn rows(red: &[u8], blue: &[u8]) -> Vec<u8> {
    let padding = &vec![0; red.len() % 4];
    [blue, red, red, padding, red, blue, blue, padding].concat()
}

/// The picture, in each way to store it.
fn files() -> Vec<Vec<u8>> {
    let indexed = |depth, compression, pixels: &[u8]| {
        file(&header(40, 2, depth, compression, PALETTE), pixels)
    };
    let masked = |length, depth, masks: &[u32], red: &[u8], blue: &[u8]| {
        let header = header(length, 2, depth, 3, &words(masks));
        file(&header, &rows(red, blue))
    };
    let plain =
        |depth, red: &[u8], blue: &[u8]| file(&header(40, 2, depth, 0, &[]), &rows(red, blue));
    let core_header = [12, 0, 0, 0, 3, 0, 2, 0, 1, 0, 1, 0, 255, 0, 0, 0, 0, 255];
    let one_bit_rows = [0b0110_0000, 0, 0, 0, 0b1000_0000, 0, 0, 0];
    let with_alpha = [0xff, 0xff00, 0xff_0000, 0xff00_0000];
    let ten_bits = [0x3ff0_0000, 0xf_fc00, 0x3ff];
    vec![
        indexed(1, 0, &one_bit_rows),
        indexed(2, 0, &[0b0001_0100, 0, 0, 0, 0b0100_0000, 0, 0, 0]),
        indexed(4, 0, &[0x01, 0x10, 0, 0, 0x10, 0, 0, 0]),
        indexed(8, 0, &rows(&[1], &[0])),
        indexed(8, 1, &[1, 0, 2, 1, 0, 0, 0, 3, 1, 0, 0, 0, 0, 1]),
        // The last run also covers the padding.
        indexed(4, 2, &[0, 3, 0x01, 0x10, 0, 0, 2, 0x10, 6, 0, 0, 1]),
        // From the top down, and without the last padding.
        file(&header(40, -2, 8, 0, PALETTE), &[1, 0, 0, 0, 0, 1, 1]),
        file(&core_header, &one_bit_rows),
        plain(16, &[0, 0x7c], &[0x1f, 0]),
        plain(24, &[0, 0, 255], &[255, 0, 0]),
        // The fourth byte is no alpha unless a mask says so.
        plain(32, &[0, 0, 255, 9], &[255, 0, 0, 9]),
        masked(40, 16, &[0xf800, 0x7e0, 0x1f], &[0, 0xf8], &[0x1f, 0]),
        masked(52, 32, &ten_bits, &[0, 0, 0xf0, 0x3f], &[0xff, 3, 0, 0]),
        masked(56, 32, &with_alpha, &RED, &BLUE),
        // Nor where it is all zero.
        masked(56, 32, &with_alpha, &[255, 0, 0, 0], &[0, 0, 255, 0]),
    ]
}

fn decoded(file: &[u8]) -> Option<Vec<u8>> {
    Some(still(file).ok()?.resized(3, 2).to_samples())
}

#[test]
fn every_layout_gives_the_same_picture() {
    for (index, file) in files().iter().enumerate() {
        assert_eq!(decoded(file), Some(PICTURE.concat()), "file {index}");
    }
}

#[test]
fn an_alpha_mask_and_skipped_pixels_give_transparency() {
    let masks = words(&[0xf00, 0xf0, 0xf, 0xf000]);
    let faint = file(&header(56, 2, 16, 3, &masks), &rows(&[0, 0x8f], &[0xf, 0]));
    assert_eq!(decoded(&faint).unwrap()[..8], [255, 0, 0, 136, 0, 0, 0, 0]);

    let skipping = file(&header(40, 2, 8, 1, PALETTE), &[0, 2, 1, 1, 1, 1, 0, 1]);
    let wanted = [CLEAR, RED, CLEAR, CLEAR, CLEAR, CLEAR];
    assert_eq!(decoded(&skipping), Some(wanted.concat()));
}

#[test]
fn a_file_that_lacks_a_pixel_is_cut_off() {
    /// The most padding that a row has.
    const PADDING: usize = 3;

    for file in files() {
        for length in 0..file.len() - PADDING {
            assert!(matches!(still(&file[..length]), Err(Fault::CutOff)));
        }
    }
}

#[test]
fn a_damaged_file_is_refused_or_has_pixels() {
    for file in files() {
        for at in PIXELS_OFFSET_AT..file.len() {
            for byte in [0, 2, 0x80, 0xff] {
                let mut damaged = file.clone();
                damaged[at] = byte;
                // Runs need no data for a vast image, which would take long.
                let sides = [WIDTH_AT, HEIGHT_AT].map(|side| FILE_HEADER_BYTES + side + 2);
                if !sides.contains(&at)
                    && let Ok(bitmap) = still(&damaged)
                {
                    let (width, height) = bitmap.size();
                    assert!(width > 0 && height > 0);
                }
            }
        }
    }
}
