//! Decodes text files as people save them.
//!
//! Unicode is decoded here because encoding_rs has no UTF-32, and is compiled
//! only with the feature `text`.

use std::path::Path;

use crate::diagnostics::error::{Document, Problem, Result, Span};

const BYTE_ORDER_MARK: char = '\u{feff}';

/// Decodes UTF-8, UTF-16 or UTF-32, with or without a byte-order mark.
pub(crate) fn unicode(bytes: &[u8]) -> Option<String> {
    // Without a mark, the zeros around the first character tell the encoding.
    // UTF-32 goes first, as its little-endian forms start like UTF-16's.
    let text = match bytes {
        [0xff, 0xfe, 0, 0, ..] | [1..=255, 0, 0, 0, ..] => utf_32(bytes, u32::from_le_bytes),
        [0, 0, 0xfe, 0xff, ..] | [0, 0, 0, 1..=255, ..] => utf_32(bytes, u32::from_be_bytes),
        [0xff, 0xfe, ..] | [1..0x80, 0, ..] => utf_16(bytes, u16::from_le_bytes),
        [0xfe, 0xff, ..] | [0, 1..0x80, ..] => utf_16(bytes, u16::from_be_bytes),
        _ => String::from_utf8(bytes.to_vec()).ok(),
    }?;
    Some(text.trim_start_matches(BYTE_ORDER_MARK).to_owned())
}

fn utf_16(bytes: &[u8], read_unit: fn([u8; 2]) -> u16) -> Option<String> {
    let (chunks, _) = bytes.as_chunks();
    let units = chunks.iter().copied().map(read_unit);
    char::decode_utf16(units).map(Result::ok).collect()
}

fn utf_32(bytes: &[u8], read_unit: fn([u8; 4]) -> u32) -> Option<String> {
    let (chunks, _) = bytes.as_chunks();
    let units = chunks.iter().copied().map(read_unit);
    units.map(char::from_u32).collect()
}

/// Like [`unicode`], for a file whose legacy code page could only be guessed.
pub(crate) fn unicode_file(path: &Path, bytes: &[u8]) -> Result<String> {
    unicode(bytes).ok_or_else(|| not_unicode(path, bytes))
}

/// Points at the first byte that is not UTF-8.
fn not_unicode(path: &Path, bytes: &[u8]) -> Problem {
    let offset = match str::from_utf8(bytes) {
        Ok(_) => 0,
        Err(error) => error.valid_up_to(),
    };
    let text = String::from_utf8_lossy(bytes).into_owned();
    let span = Span::new(&Document::file(path, text), offset..offset);
    let shown = path.display();
    let message = format!("{shown} is not UTF-8, and its code page cannot be known");
    span.problem(message).help("save the file as UTF-8")
}

/// Decodes an XML file. Editors declare one encoding and save another, so the
/// declaration is the last resort.
#[cfg(feature = "text")]
pub(crate) fn xml(bytes: &[u8]) -> String {
    use encoding_rs::{ISO_2022_JP, UTF_8, WINDOWS_1252};

    let declared = declared_encoding(bytes);
    if let Some(text) = unicode(bytes) {
        // ISO-2022-JP is seven-bit, so it would pass for UTF-8.
        let is_iso_2022_jp = declared == Some(ISO_2022_JP) && text.contains('\x1b');
        if !is_iso_2022_jp {
            return text;
        }
    }
    // By now a claim of Unicode is false. UTF-16's output encoding is UTF-8 too.
    let encoding = match declared {
        Some(legacy) if legacy.output_encoding() != UTF_8 => legacy,
        _ => WINDOWS_1252,
    };
    let (text, _, _) = encoding.decode(bytes);
    text.into_owned()
}

/// The encoding in `<?xml version="1.0" encoding="..."?>`.
#[cfg(feature = "text")]
fn declared_encoding(bytes: &[u8]) -> Option<&'static encoding_rs::Encoding> {
    /// Ample for a declaration, which stands first in its file.
    const PROLOG_BYTES: usize = 300;

    let prolog = String::from_utf8_lossy(&bytes[..bytes.len().min(PROLOG_BYTES)]);
    let (_, after_name) = prolog.split_once("encoding")?;
    let label = after_name.split(['"', '\'']).nth(1)?;
    encoding_rs::Encoding::for_label_no_replacement(label.as_bytes())
}

/// Decodes an XML file. No text is drawn, so any legacy encoding may pass as
/// Latin-1: the markup is the same in all.
#[cfg(not(feature = "text"))]
pub(crate) fn xml(bytes: &[u8]) -> String {
    unicode(bytes).unwrap_or_else(|| bytes.iter().copied().map(char::from).collect())
}
