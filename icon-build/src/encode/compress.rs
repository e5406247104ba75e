//! Compresses bytes with Deflate or Brotli.
//!
//! Deflate comes from libdeflate, which is C: unoptimised C is several times
//! quicker than unoptimised Rust.

use libdeflater::{CompressionError, CompressionLvl, Compressor};

/// The highest level before libdeflate turns to its much slower search.
const GZIP_LEVEL: i32 = 9;

/// `level` goes from 0, which only stores, to 12.
pub(crate) fn zlib(bytes: &[u8], level: i32) -> Vec<u8> {
    deflate(bytes, level, Compressor::zlib_compress)
}

pub(crate) fn gzip(bytes: &[u8]) -> Vec<u8> {
    deflate(bytes, GZIP_LEVEL, Compressor::gzip_compress)
}

/// Whether a compressed file saves enough to be kept beside the plain one.
pub(crate) fn pays(plain: &[u8], compressed: &[u8]) -> bool {
    /// About what the headers of a compressed answer add, in bytes.
    const HEADER_BYTES: usize = 64;
    /// Beyond those, it must save a twentieth.
    const LEAST_SAVING_DIVISOR: usize = 20;

    compressed.len() + HEADER_BYTES + plain.len() / LEAST_SAVING_DIVISOR < plain.len()
}

/// The method of [`Compressor`] that writes one of the formats around Deflate.
type Compress = fn(&mut Compressor, &[u8], &mut [u8]) -> Result<usize, CompressionError>;

fn deflate(bytes: &[u8], level: i32, compress: Compress) -> Vec<u8> {
    let level = CompressionLvl::new(level).unwrap_or_default();
    let mut compressor = Compressor::new(level);
    // gzip has the longer header, so its bound holds for zlib too.
    let mut out = vec![0; compressor.gzip_compress_bound(bytes.len())];
    let length = compress(&mut compressor, bytes, &mut out)
        .expect("the buffer has the size that libdeflate asks for");
    out[..length].to_vec()
}

/// `None` without the feature.
#[cfg(feature = "brotli")]
pub(crate) fn brotli(mut bytes: &[u8]) -> Option<Vec<u8>> {
    const BEST_QUALITY: i32 = 11;
    const QUICK_QUALITY: i32 = 9;
    /// Unoptimised, the best quality takes seconds for each 100 KB.
    const MOST_BYTES_AT_BEST_QUALITY: usize = 16 * 1024;

    let quality = if bytes.len() <= MOST_BYTES_AT_BEST_QUALITY {
        BEST_QUALITY
    } else {
        QUICK_QUALITY
    };
    let options = brotli::enc::BrotliEncoderParams {
        quality,
        size_hint: bytes.len(),
        ..Default::default()
    };
    let mut out = Vec::new();
    brotli::BrotliCompress(&mut bytes, &mut out, &options).ok()?;
    Some(out)
}

#[cfg(not(feature = "brotli"))]
pub(crate) fn brotli(_: &[u8]) -> Option<Vec<u8>> {
    None
}
