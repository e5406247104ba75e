//! The pixels of a BMP that is compressed as runs, at 4 or 8 bits a pixel.
//!
//! Each code is a count and a byte to repeat. After a count of 0, that byte is
//! a command, or the count of the pixels that follow as they are.

use super::rows::Layout;
use crate::artwork::bitmap::fault::Fault;

const END_OF_ROW: u8 = 0;
const END_OF_IMAGE: u8 = 1;
/// Two more bytes say by how many columns and rows.
const SKIP: u8 = 2;

/// As in Chromium, the `pixels` that the file skips stay clear.
pub(super) fn read(layout: &Layout, mut data: &[u8], pixels: &mut [[u8; 4]]) -> Result<(), Fault> {
    let depth = usize::from(layout.bit_depth);
    let mut take = |length: usize| data.split_off(..length).ok_or(Fault::CutOff);
    let mut x = 0;
    let mut row_index = 0;
    while let Some(row) = layout.row(pixels, row_index) {
        let code = take(2)?;
        let (count, indices) = match (code[0], code[1]) {
            (0, END_OF_IMAGE) => break,
            (0, END_OF_ROW) => {
                x = 0;
                row_index += 1;
                continue;
            }
            (0, SKIP) => {
                let distance = take(2)?;
                x = row.len().min(x + usize::from(distance[0]));
                row_index += usize::from(distance[1]);
                continue;
            }
            (0, count) => {
                let length = (usize::from(count) * depth).div_ceil(8);
                (count, take(length.next_multiple_of(2))?)
            }
            (count, byte) => (count, &[byte; u8::MAX as usize][..]),
        };
        // Some writers also encode the padding of a row.
        let end = row.len().min(x + usize::from(count));
        layout.palette.look_up(indices, depth, &mut row[x..end]);
        x = end;
    }
    Ok(())
}
