//! Tells whether an input changed. These values are stored in prepared sets: they must not change.

use std::path::Path;
use std::{fs, io};

/// The 64-bit FNV-1a hash, which is quick even unoptimised. It notices accidents, not attacks.
pub fn fingerprint(bytes: &[u8]) -> u64 {
    hash(bytes, false)
}

/// The fingerprint of a file's content, whatever its line endings.
pub fn content_fingerprint(bytes: &[u8]) -> u64 {
    hash(bytes, true)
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
    names.retain(|name| !name.starts_with('.'));
    names.sort();
    Ok(fingerprint(names.join("/").as_bytes()))
}

fn hash(bytes: &[u8], fold_line_endings: bool) -> u64 {
    let mut hash: u64 = 0xcbf2_9ce4_8422_2325;
    let mut rest = bytes;
    while let [byte, tail @ ..] = rest {
        if !(*byte == b'\r' && fold_line_endings && matches!(tail, [b'\n', ..])) {
            hash = (hash ^ *byte as u64).wrapping_mul(0x0000_0100_0000_01b3);
        }
        rest = tail;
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
        assert_eq!(hash(b"a\r\nb", true), hash(b"a\nb", true));
        assert_ne!(hash(b"a\rb", true), hash(b"ab", true));
        assert_ne!(fingerprint(b"a\r\nb"), fingerprint(b"a\nb"));
    }
}
