//! Tells what a file is from its content, and names what is no image.

use icon_svg::limits::SVG_BYTES;
use icon_svg::size_limits::too_large;
use libdeflater::{DecompressionError, Decompressor};

use super::bitmap::Format;
use crate::diagnostics::error::{Problem, Result};
use crate::diagnostics::stranger;
use crate::files::charset;

const GZIP: &[u8] = &[0x1f, 0x8b];
/// How many fields of an `ftyp` box are searched for a brand. Real files list fewer.
const MOST_BRANDS: usize = 12;
/// How many characters at the start of a text are searched for signs of a web page.
const OPENING_LENGTH: usize = 2000;

/// What a byte of a gzip file's content takes from a budget.
const UNPACKED_BYTE_WORK: u64 = 100;

const EXPORT: &str = "export the logo as an SVG or a PNG";
const SAVE_AGAIN: &str = "save or download it again";

pub(super) enum Kind {
    Svg(String),
    Bitmap(Format),
}

pub(super) fn kind(name: &str, bytes: &[u8]) -> Result<Kind> {
    if let Some(format) = bitmap_format(bytes) {
        return Ok(Kind::Bitmap(format));
    }
    if let Some(problem) = other_binary_format(name, bytes) {
        return Err(problem);
    }
    if bytes.starts_with(GZIP) {
        return svg(name, &gunzip(name, bytes)?);
    }
    svg(name, bytes)
}

fn bitmap_format(bytes: &[u8]) -> Option<Format> {
    Some(match bytes {
        [0x89, b'P', b'N', b'G', ..] => Format::Png,
        [0xff, 0xd8, 0xff, ..] => Format::Jpeg,
        [b'G', b'I', b'F', b'8', ..] => Format::Gif,
        [
            b'R',
            b'I',
            b'F',
            b'F',
            _,
            _,
            _,
            _,
            b'W',
            b'E',
            b'B',
            b'P',
            ..,
        ] => Format::WebP,
        [b'B', b'M', ..] => Format::Bmp,
        [b'I', b'I', 42 | 43, 0, ..] | [b'M', b'M', 0, 42 | 43, ..] => Format::Tiff,
        // A box of 256 or 512 bytes starts as an ICO does, so this comes first.
        [_, _, _, _, b'f', b't', b'y', b'p', brands @ ..] => {
            return has_brand(brands, &[b"avif", b"avis"]).then_some(Format::Avif);
        }
        [0, 0, 1 | 2, 0, ..] => Format::Ico,
        _ => return None,
    })
}

/// AVIF, HEIC and MP4 share one container, whose first box lists the formats that it conforms to.
fn has_brand(brands: &[u8], wanted: &[&[u8; 4]]) -> bool {
    let (brands, _) = brands.as_chunks();
    brands
        .iter()
        .take(MOST_BRANDS)
        .any(|brand| wanted.contains(&brand))
}

/// What people take for an image, and cannot be read.
fn other_binary_format(name: &str, bytes: &[u8]) -> Option<Problem> {
    let (what, help) = match bytes {
        [] => ("empty", SAVE_AGAIN),
        [_, _, _, _, b'f', b't', b'y', b'p', brands @ ..] => {
            let is_heic = has_brand(brands, &[b"heic", b"heix", b"mif1"]);
            let what = if is_heic {
                "a HEIC photo, which cannot be read"
            } else {
                "a video"
            };
            (what, "export it as a JPEG or a PNG")
        }
        [b'%', b'P', b'D', b'F', ..] => ("a PDF or an Illustrator file", EXPORT),
        [b'%', b'!', ..] | [0xc5, 0xd0, 0xd3, 0xc6, ..] => ("an EPS or PostScript file", EXPORT),
        [b'8', b'B', b'P', b'S', ..] => ("a Photoshop file", EXPORT),
        [b'P', b'K', 3, 4, ..] => ("a ZIP archive or a design tool's own file", EXPORT),
        [b'i', b'c', b'n', b's', ..] => ("a macOS icon file, which cannot be read", EXPORT),
        [0xff, 0x0a, ..] | [0, 0, 0, 12, b'J', b'X', b'L', ..] => {
            ("a JPEG XL image, which cannot be read", EXPORT)
        }
        // U+FFFD, which an editor put in place of the first byte.
        [0xef, 0xbf, 0xbd, ..] => (
            "a binary file that was saved as text",
            "copy it again, in binary mode",
        ),
        _ => return None,
    };
    Some(refusal(name, what, help))
}

fn gunzip(name: &str, bytes: &[u8]) -> Result<Vec<u8>> {
    let mut inner = vec![0; SVG_BYTES];
    let length = match Decompressor::new().gzip_decompress(bytes, &mut inner) {
        Ok(length) => length,
        Err(DecompressionError::InsufficientSpace) => return Err(too_large(name).into()),
        Err(_) => return Err(refusal(name, "a damaged or cut-off gzip file", SAVE_AGAIN)),
    };
    stranger::spend(length as u64 * UNPACKED_BYTE_WORK)?;
    inner.truncate(length);
    if inner.starts_with(GZIP) {
        return Err(refusal(name, "compressed twice", "unpack it"));
    }
    Ok(inner)
}

fn svg(name: &str, bytes: &[u8]) -> Result<Kind> {
    if bytes.len() > SVG_BYTES {
        return Err(too_large(name).into());
    }
    let text = charset::xml(bytes);
    let opening: String = text.trim_start().chars().take(OPENING_LENGTH).collect();
    let opening = opening.to_ascii_lowercase();
    let (what, help) = if opening.starts_with("version https://git-lfs") {
        (
            "a Git LFS pointer, not the image",
            "install Git LFS and run `git lfs pull`",
        )
    } else if is_web_page(&opening) {
        (
            "a saved web page (HTML), not an image",
            "download the image itself, with the site's \"raw\" or \"download\" link",
        )
    } else if opening.starts_with('<') {
        return Ok(Kind::Svg(text));
    } else if opening.starts_with("data:image") {
        (
            "a data: URL, not an image",
            "open it in a browser and save the image",
        )
    } else {
        (
            "not an image in a known format",
            "use an SVG, a PNG or another common format, such as JPEG or WebP",
        )
    };
    Err(refusal(name, what, help))
}

/// HTML after the first `<svg` is inside a `<foreignObject>`.
fn is_web_page(opening: &str) -> bool {
    let before_svg = opening.split("<svg").next().unwrap_or_default();
    let tags = ["<!doctype html", "<html", "<head", "<body"];
    tags.iter().any(|tag| before_svg.contains(tag))
}

fn refusal(name: &str, what: &str, help: &str) -> Problem {
    Problem::new(format!("{name} is {what}")).help(help)
}
