//! Text files as people save them.

use std::path::Path;

use crate::diagnostics::error::{Document, Result, Span};

/// Decodes UTF-8, UTF-16 or UTF-32, with or without a byte-order mark.
pub(crate) fn unicode(bytes: &[u8]) -> Option<String> {
    let text = match bytes {
        [0xff, 0xfe, 0, 0, ..] | [1..=255, 0, 0, 0, ..] => utf_32(bytes, u32::from_le_bytes),
        [0, 0, 0xfe, 0xff, ..] | [0, 0, 0, 1..=255, ..] => utf_32(bytes, u32::from_be_bytes),
        [0xff, 0xfe, ..] | [1..0x80, 0, ..] => utf_16(bytes, u16::from_le_bytes),
        [0xfe, 0xff, ..] | [0, 1..0x80, ..] => utf_16(bytes, u16::from_be_bytes),
        _ => String::from_utf8(bytes.to_vec()).ok(),
    }?;
    Some(text.trim_start_matches('\u{feff}').to_owned())
}

fn utf_16(bytes: &[u8], unit: fn([u8; 2]) -> u16) -> Option<String> {
    char::decode_utf16(bytes.as_chunks().0.iter().map(|chunk| unit(*chunk)))
        .map(Result::ok)
        .collect()
}

fn utf_32(bytes: &[u8], unit: fn([u8; 4]) -> u32) -> Option<String> {
    bytes
        .as_chunks()
        .0
        .iter()
        .map(|chunk| char::from_u32(unit(*chunk)))
        .collect()
}

/// Like [`unicode`], for a file whose legacy code page could only be guessed.
pub(crate) fn unicode_file(path: &Path, bytes: &[u8]) -> Result<String> {
    unicode(bytes).ok_or_else(|| {
        let at = str::from_utf8(bytes)
            .err()
            .map_or(0, |error| error.valid_up_to());
        let document = Document::file(path, String::from_utf8_lossy(bytes).into_owned());
        Span::new(&document, at..at)
            .problem(format!(
                "{} is not UTF-8, and its code page cannot be known",
                path.display()
            ))
            .help("save the file as UTF-8")
    })
}

/// Editors declare one encoding and save another, so the declaration is the last resort.
#[cfg(feature = "text")]
pub(crate) fn xml(bytes: &[u8]) -> String {
    use encoding_rs::{Encoding, ISO_2022_JP, UTF_8, WINDOWS_1252};

    let prolog = String::from_utf8_lossy(&bytes[..bytes.len().min(300)]);
    let label = prolog
        .split_once("encoding")
        .and_then(|(_, rest)| rest.split(['"', '\'']).nth(1));
    let declared = label.and_then(|label| Encoding::for_label_no_replacement(label.as_bytes()));
    // ISO-2022-JP is seven-bit, so it would pass for UTF-8.
    unicode(bytes)
        .filter(|text| declared != Some(ISO_2022_JP) || !text.contains('\x1b'))
        .unwrap_or_else(|| {
            declared
                .filter(|encoding| encoding.output_encoding() != UTF_8)
                .unwrap_or(WINDOWS_1252)
                .decode(bytes)
                .0
                .into_owned()
        })
}

/// No text is drawn, so any legacy encoding may pass as Latin-1: the markup is the same in all.
#[cfg(not(feature = "text"))]
pub(crate) fn xml(bytes: &[u8]) -> String {
    unicode(bytes).unwrap_or_else(|| bytes.iter().copied().map(char::from).collect())
}
