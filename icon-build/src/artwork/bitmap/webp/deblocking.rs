//! Switches off the smoothing of a lossy frame's blocks, which is half of the work of decoding it.
//!
//! Where blocks differ little, shrinking the image hides their edges as well. libwebp leaves the
//! step out too when it scales down, but `image-webp` has no option for that.

/// A frame's tag, its start code and its two sides.
const HEADER_START: usize = 10;
const LEVEL_BITS: usize = 6;
/// Of 63. An encoder asks for more where its blocks are coarse enough to be seen.
const MOST_SKIPPED_LEVEL: u8 = 20;

/// A copy of a `VP8 ` chunk whose filter level is 0, or `None` where it is to be left as it is.
pub(super) fn switched_off(chunk: &[u8]) -> Option<Vec<u8>> {
    let mut header = Header {
        bytes: chunk.get(HEADER_START..)?,
        at: 0,
    };
    header.skip_to_level()?;
    let level_at = header.at;
    if header.read(LEVEL_BITS)? > MOST_SKIPPED_LEVEL {
        return None;
    }
    let mut copy = chunk.to_vec();
    for bit in level_at..header.at {
        copy[HEADER_START + bit / 8] &= !(0x80 >> (bit % 8));
    }
    Some(copy)
}

/// The frame header of RFC 6386, section 19.2. It is arithmetically coded, but all these fields
/// have even odds. After a first bit of 0, each of their bits then is one bit of the file.
struct Header<'a> {
    bytes: &'a [u8],
    at: usize,
}

impl Header<'_> {
    fn skip_to_level(&mut self) -> Option<()> {
        const SEGMENTS: usize = 4;
        let is_unknown_color_space = self.flag()?;
        if is_unknown_color_space {
            return None;
        }
        let _clamping = self.flag()?;
        let has_segments = self.flag()?;
        if has_segments {
            let has_map = self.flag()?;
            let has_data = self.flag()?;
            if has_data {
                let _is_absolute = self.flag()?;
                // Their quantisers and their filter levels, each with a sign.
                self.skip_optional(SEGMENTS, 8)?;
                self.skip_optional(SEGMENTS, LEVEL_BITS + 1)?;
            }
            if has_map {
                self.skip_optional(SEGMENTS - 1, 8)?;
            }
        }
        let _filter_type = self.flag()?;
        Some(())
    }

    /// Fields that are there if a flag before each says so.
    fn skip_optional(&mut self, count: usize, bits: usize) -> Option<()> {
        for _ in 0..count {
            if self.flag()? {
                self.at += bits;
            }
        }
        Some(())
    }

    fn flag(&mut self) -> Option<bool> {
        Some(self.read(1)? == 1)
    }

    fn read(&mut self, bits: usize) -> Option<u8> {
        let mut value = 0;
        for _ in 0..bits {
            let byte = self.bytes.get(self.at / 8)?;
            value = value << 1 | byte >> (7 - self.at % 8) & 1;
            self.at += 1;
        }
        Some(value)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    /// `bits` are those of the header, in which spaces part the fields.
    fn chunk(bits: &str) -> Vec<u8> {
        let bits: Vec<u8> = bits.bytes().filter(|bit| *bit != b' ').collect();
        let mut chunk = vec![0xff; HEADER_START + bits.len().div_ceil(8)];
        for (at, bit) in bits.iter().enumerate() {
            chunk[HEADER_START + at / 8] ^= u8::from(*bit == b'0') << (7 - at % 8);
        }
        chunk
    }

    #[test]
    fn only_a_low_level_is_cleared() {
        let segments = "0 1 1 1 1 1 111111111 0 0 111111111 0 11111111 0 0 0 111111111 0 1";
        for before in ["0 1 0 1", segments] {
            let with_level = |level| chunk(&format!("{before} {level}"));
            let cleared = switched_off(&with_level("001111"));
            assert_eq!(cleared, Some(with_level("000000")));
            assert_eq!(switched_off(&with_level("101000")), None);
        }
        assert_eq!(switched_off(&chunk("0 1 1 1 1")), None);
    }
}
