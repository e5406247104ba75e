//! Tells whether an input changed.
//!
//! These values are stored in prepared sets, so they must not change. That rules
//! out the standard library's hasher, which may differ between Rust releases.

use std::path::Path;
use std::{fs, io};

/// The two parameters of 64-bit FNV.
const FNV_OFFSET_BASIS: u64 = 0xcbf2_9ce4_8422_2325;
const FNV_PRIME: u64 = 0x0000_0100_0000_01b3;

/// The 64-bit FNV-1a hash, which is quick even unoptimised. It notices
/// accidents, not attacks.
pub fn fingerprint(bytes: &[u8]) -> u64 {
    hash(bytes, CrLf::AsItIs)
}

/// The fingerprint of a file's content, whatever its line endings.
pub fn content_fingerprint(bytes: &[u8]) -> u64 {
    hash(bytes, CrLf::AsLf)
}

/// The fingerprint of a file's content, or of the names in a folder.
pub fn input_fingerprint(path: &Path) -> io::Result<u64> {
    if !path.is_dir() {
        return Ok(content_fingerprint(&fs::read(path)?));
    }
    let mut names = Vec::new();
    for entry in fs::read_dir(path)? {
        names.push(entry?.file_name().to_string_lossy().into_owned());
    }
    // Hidden files come and go with editors and file managers.
    names.retain(|name| !name.starts_with('.'));
    names.sort();
    Ok(fingerprint(names.join("/").as_bytes()))
}

/// How the line ending `\r\n` is hashed.
enum CrLf {
    AsItIs,
    AsLf,
}

fn hash(bytes: &[u8], crlf: CrLf) -> u64 {
    let folds_crlf = matches!(crlf, CrLf::AsLf);
    let mut hash = FNV_OFFSET_BASIS;
    // Build scripts and macros run unoptimised, where an iterator would cost a
    // call for each byte and a slice pattern costs none.
    let mut rest = bytes;
    while let [byte, tail @ ..] = rest {
        rest = tail;
        if *byte == b'\r' && folds_crlf && matches!(tail, [b'\n', ..]) {
            continue;
        }
        hash = (hash ^ *byte as u64).wrapping_mul(FNV_PRIME);
    }
    hash
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn it_is_fnv_1a() {
        assert_eq!(fingerprint(b"a"), 0xaf63_dc4c_8601_ec8c);
    }

    #[test]
    fn only_inputs_fold_line_endings() {
        assert_eq!(content_fingerprint(b"a\r\nb"), content_fingerprint(b"a\nb"));
        assert_ne!(content_fingerprint(b"a\rb"), content_fingerprint(b"ab"));
        assert_ne!(fingerprint(b"a\r\nb"), fingerprint(b"a\nb"));
    }
}
