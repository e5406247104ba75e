//! Measures runs of equal pixels, which a loop can then handle in one step.

/// A run that reaches this length is likely to go on, so it is worth a call of
/// `memcmp`.
const LONG_RUN: usize = 16;
/// How many pixels one such call compares.
const BLOCK: usize = 64;

/// How many pixels at the start equal the first.
#[inline(always)]
pub(crate) fn run_length(pixels: &[u32]) -> usize {
    let [first, ..] = *pixels else { return 0 };
    let mut length = 1;
    while length < pixels.len() && pixels[length] == first {
        length += 1;
        if length == LONG_RUN {
            length = extend_by_blocks(pixels, length);
        }
    }
    length
}

/// How many pixels from `x` on are equal. It spares the slicing where that is one.
#[inline(always)]
pub(crate) fn run_length_at(row: &[u32], x: usize) -> usize {
    if x + 1 < row.len() && row[x + 1] == row[x] {
        run_length(&row[x..])
    } else {
        1
    }
}

/// Lengthens the run at the start of `pixels` by as many whole blocks as fit.
#[inline(always)]
fn extend_by_blocks(pixels: &[u32], mut length: usize) -> usize {
    while length + BLOCK <= pixels.len() {
        // A block goes on with the run if each pixel equals the one before it.
        let block = &pixels[length..length + BLOCK];
        let one_earlier = &pixels[length - 1..length - 1 + BLOCK];
        if block != one_earlier {
            break;
        }
        length += BLOCK;
    }
    length
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn runs_of_every_length_are_measured() {
        for length in 1..300 {
            let mut pixels = vec![7; length];
            assert_eq!(run_length(&pixels), length);
            pixels.extend([8; 100]);
            assert_eq!(run_length(&pixels), length);
        }
    }
}
