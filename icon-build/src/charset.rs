//! Text files as people save them.

use std::path::Path;

use encoding_rs::{Encoding, UTF_8, UTF_16BE, UTF_16LE};

use crate::error::{Document, Result, Span};

/// Decodes UTF-8, UTF-16 or UTF-32, with or without a byte-order mark.
pub(crate) fn unicode(bytes: &[u8]) -> Option<String> {
    let (encoding, text) = match bytes {
        [0xff, 0xfe, 0, 0, text @ ..] => return utf_32(text, u32::from_le_bytes),
        [0, 0, 0xfe, 0xff, text @ ..] => return utf_32(text, u32::from_be_bytes),
        [1..=255, 0, 0, 0, ..] => return utf_32(bytes, u32::from_le_bytes),
        [0, 0, 0, 1..=255, ..] => return utf_32(bytes, u32::from_be_bytes),
        [1..0x80, 0, ..] => (UTF_16LE, bytes),
        [0, 1..0x80, ..] => (UTF_16BE, bytes),
        _ => {
            Encoding::for_bom(bytes).map_or((UTF_8, bytes), |(found, mark)| (found, &bytes[mark..]))
        }
    };
    if encoding == UTF_8 {
        // The standard library is optimised even in a build script.
        return str::from_utf8(text)
            .ok()
            .map(|text| text.trim_start_matches('\u{feff}').to_owned());
    }
    encoding.decode_without_bom_handling_and_without_replacement(text).map(String::from)
}

fn utf_32(bytes: &[u8], unit: fn([u8; 4]) -> u32) -> Option<String> {
    bytes.as_chunks().0.iter().map(|chunk| char::from_u32(unit(*chunk))).collect()
}

/// Like [`unicode`], for a file whose legacy code page could only be guessed.
pub(crate) fn unicode_file(path: &Path, bytes: &[u8]) -> Result<String> {
    unicode(bytes).ok_or_else(|| {
        let at = str::from_utf8(bytes).err().map_or(0, |error| error.valid_up_to());
        let document = Document::file(path, String::from_utf8_lossy(bytes).into_owned());
        Span::new(&document, at..at)
            .problem(format!("{} is not UTF-8, and its code page cannot be known", path.display()))
            .help("save the file as UTF-8")
    })
}
