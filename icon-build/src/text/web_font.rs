//! Unpacks WOFF and WOFF2 files into the fonts that they hold.

use crate::diagnostics::error::{Problem, Result};
use crate::diagnostics::limits::{FONT_BYTES, MEGABYTE};

const WOFF: &[u8] = b"wOFF";
const WOFF2: &[u8] = b"wOF2";

fn is_web_font(bytes: &[u8]) -> bool {
    bytes.starts_with(WOFF) || bytes.starts_with(WOFF2)
}

/// Refuses a web font that would unpack past the limit, of which `used` bytes are taken.
pub(super) fn check_size(name: &str, bytes: &[u8], used: usize) -> Result<()> {
    if !is_web_font(bytes) {
        return Ok(());
    }
    let size = stated_size(bytes).unwrap_or(0);
    if size + used as u64 <= FONT_BYTES as u64 {
        return Ok(());
    }
    let limit = FONT_BYTES / MEGABYTE;
    let message = format!("{name} would unpack to more than the limit of {limit} MB");
    Err(Problem::new(message).help("use a subset of the font, or another font"))
}

/// Any other font is returned as it is. `name` stands for the file in messages.
pub(super) fn unpack(name: &str, bytes: Vec<u8>) -> Result<Vec<u8>> {
    if !is_web_font(&bytes) {
        return Ok(bytes);
    }
    decompress(name, &bytes)
}

/// What the file says that it unpacks to. The decoder holds WOFF2 to the same limit whatever it
/// says, and each table of a WOFF to the size in its directory.
fn stated_size(bytes: &[u8]) -> Option<u64> {
    const TABLE_COUNT_OFFSET: usize = 12;
    const TOTAL_SIZE_OFFSET: usize = 16;
    const DIRECTORY_OFFSET: usize = 44;
    const ENTRY_LENGTH: usize = 20;
    const PACKED_SIZE_OFFSET: usize = 8;
    const UNPACKED_SIZE_OFFSET: usize = 12;

    let size_at = |bytes: &[u8], offset: usize| {
        let size = bytes.get(offset..)?.first_chunk()?;
        Some(u64::from(u32::from_be_bytes(*size)))
    };
    if bytes.starts_with(WOFF2) {
        return size_at(bytes, TOTAL_SIZE_OFFSET);
    }
    let table_count = u16::from_be_bytes(*bytes.get(TABLE_COUNT_OFFSET..)?.first_chunk()?);
    let entries = bytes.get(DIRECTORY_OFFSET..)?.chunks_exact(ENTRY_LENGTH);
    let table_size =
        |entry| size_at(entry, PACKED_SIZE_OFFSET).max(size_at(entry, UNPACKED_SIZE_OFFSET));
    entries.take(table_count.into()).map(table_size).sum()
}

#[cfg(feature = "woff")]
fn decompress(name: &str, bytes: &[u8]) -> Result<Vec<u8>> {
    let unpacked = crate::diagnostics::panics::catch_panic(|| {
        if bytes.starts_with(WOFF2) {
            wuff::decompress_woff2(bytes)
        } else {
            wuff::decompress_woff1_with_custom_z(bytes, &mut inflate)
        }
    });
    match unpacked {
        Ok(Ok(font)) => Ok(font),
        Ok(Err(_)) | Err(_) => Err(Problem::new(format!("{name} is a damaged web font"))
            .help("download or export it again, or use its .ttf or .otf file")),
    }
}

#[cfg(not(feature = "woff"))]
fn decompress(name: &str, _: &[u8]) -> Result<Vec<u8>> {
    let what = format_args!("{name} is a web font, which");
    Err(Problem::needs_feature(what, "woff"))
}

#[cfg(feature = "woff")]
fn inflate(packed: &[u8], size: usize) -> std::result::Result<Vec<u8>, Box<dyn std::error::Error>> {
    let mut table = vec![0; size];
    let length = libdeflater::Decompressor::new().zlib_decompress(packed, &mut table)?;
    table.truncate(length);
    Ok(table)
}
