//! Deflate and Brotli.
//!
//! libdeflate is C, and unoptimised C is several times quicker than unoptimised Rust.

use libdeflater::{CompressionError, CompressionLvl, Compressor};

pub(crate) fn zlib(bytes: &[u8], level: i32) -> Vec<u8> {
    deflate(bytes, level, Compressor::zlib_compress)
}

pub(crate) fn gzip(bytes: &[u8]) -> Vec<u8> {
    deflate(bytes, 9, Compressor::gzip_compress)
}

type Wrapping = fn(&mut Compressor, &[u8], &mut [u8]) -> Result<usize, CompressionError>;

fn deflate(bytes: &[u8], level: i32, wrapping: Wrapping) -> Vec<u8> {
    let mut compressor = Compressor::new(CompressionLvl::new(level).unwrap_or_default());
    let mut out = vec![0; compressor.gzip_compress_bound(bytes.len())];
    let length = wrapping(&mut compressor, bytes, &mut out)
        .expect("the buffer has the size that libdeflate asks for");
    out[..length].to_vec()
}

/// `None` without the feature.
pub(crate) fn brotli(bytes: &[u8]) -> Option<Vec<u8>> {
    #[cfg(feature = "brotli")]
    {
        // Unoptimised, the best quality takes seconds for each 100 KB.
        let quality = if bytes.len() <= 16 << 10 { 11 } else { 9 };
        let (options, mut out) = (
            brotli::enc::BrotliEncoderParams {
                quality,
                size_hint: bytes.len(),
                ..Default::default()
            },
            Vec::new(),
        );
        brotli::BrotliCompress(&mut &*bytes, &mut out, &options)
            .ok()
            .map(|_| out)
    }
    #[cfg(not(feature = "brotli"))]
    {
        let _ = bytes;
        None
    }
}
