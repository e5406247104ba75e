//! Tells what a file is from its content, and names what is no image.

use icon_svg::limits::SVG_BYTES;
use icon_svg::size_limits::too_large;

use super::bitmap::Format;
use crate::diagnostics::error::{Problem, Result};
use crate::files::charset;

pub(super) enum Kind {
    Svg(String),
    Bitmap(Format),
}

pub(super) fn kind(name: &str, bytes: &[u8]) -> Result<Kind> {
    let refuse = |what: &str, help: &str| Err(Problem::new(format!("{name} is {what}")).help(help));
    let export = "export the logo as an SVG or a PNG";
    let format = match bytes {
        [] => return refuse("empty", "save or download it again"),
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
        [_, _, _, _, b'f', b't', b'y', b'p', brands @ ..] => {
            let has = |wanted: &[&[u8; 4]]| {
                brands
                    .as_chunks()
                    .0
                    .iter()
                    .take(12)
                    .any(|brand| wanted.contains(&brand))
            };
            if !has(&[b"avif", b"avis"]) {
                let what = if has(&[b"heic", b"heix", b"mif1"]) {
                    "a HEIC photo, which cannot be read"
                } else {
                    "a video"
                };
                return refuse(what, "export it as a JPEG or a PNG");
            }
            Format::Avif
        }
        [0, 0, 1 | 2, 0, ..] => Format::Ico,
        [0x1f, 0x8b, ..] => {
            let inner = gunzip(name, bytes)?;
            return if inner.starts_with(&[0x1f, 0x8b]) {
                refuse("compressed twice", "unpack it")
            } else {
                svg(name, &inner)
            };
        }
        [b'%', b'P', b'D', b'F', ..] => return refuse("a PDF or an Illustrator file", export),
        [b'%', b'!', ..] | [0xc5, 0xd0, 0xd3, 0xc6, ..] => {
            return refuse("an EPS or PostScript file", export);
        }
        [b'8', b'B', b'P', b'S', ..] => return refuse("a Photoshop file", export),
        [b'P', b'K', 3, 4, ..] => {
            return refuse("a ZIP archive or a design tool's own file", export);
        }
        [b'i', b'c', b'n', b's', ..] => {
            return refuse("a macOS icon file, which cannot be read", export);
        }
        [0xff, 0x0a, ..] | [0, 0, 0, 12, b'J', b'X', b'L', ..] => {
            return refuse("a JPEG XL image, which cannot be read", export);
        }
        _ if bytes.starts_with(b"\xef\xbf\xbd") => {
            return refuse(
                "a binary file that was saved as text",
                "copy it again, in binary mode",
            );
        }
        _ => return svg(name, bytes),
    };
    Ok(Kind::Bitmap(format))
}

fn gunzip(name: &str, bytes: &[u8]) -> Result<Vec<u8>> {
    let mut inner = vec![0; SVG_BYTES];
    match libdeflater::Decompressor::new().gzip_decompress(bytes, &mut inner) {
        Ok(length) => Ok(inner[..length].to_vec()),
        Err(libdeflater::DecompressionError::InsufficientSpace) => Err(too_large(name).into()),
        Err(_) => Err(
            Problem::new(format!("{name} is a damaged or cut-off gzip file"))
                .help("save or download it again"),
        ),
    }
}

fn svg(name: &str, bytes: &[u8]) -> Result<Kind> {
    if bytes.len() > SVG_BYTES {
        return Err(too_large(name).into());
    }
    let text = charset::xml(bytes);
    let start = text.trim_start();
    let opening = start
        .chars()
        .take(2000)
        .collect::<String>()
        .to_ascii_lowercase();
    let before_svg = opening.split("<svg").next().unwrap_or_default();
    let (what, help) = if opening.starts_with("version https://git-lfs") {
        (
            "a Git LFS pointer, not the image",
            "install Git LFS and run `git lfs pull`",
        )
    } else if ["<!doctype html", "<html", "<head", "<body"]
        .iter()
        .any(|tag| before_svg.contains(tag))
    {
        (
            "a saved web page (HTML), not an image",
            "download the image itself, with the site's \"raw\" or \"download\" link",
        )
    } else if start.starts_with('<') {
        return Ok(Kind::Svg(text));
    } else if opening.starts_with("data:image") {
        (
            "a data: URL, not an image",
            "open it in a browser and save the image",
        )
    } else {
        (
            "not an image in a known format",
            "use an SVG, PNG, JPEG, WebP, GIF, BMP, ICO, TIFF or AVIF file",
        )
    };
    Err(Problem::new(format!("{name} is {what}")).help(help))
}

/// The feature beyond the default ones that drawing this file needs.
#[cfg(feature = "cli")]
pub(crate) fn optional_feature(bytes: &[u8]) -> Option<&'static str> {
    match kind("", bytes).ok()? {
        Kind::Bitmap(format) => format.feature().filter(|feature| *feature != "bitmaps"),
        Kind::Svg(text) => {
            let has_emoji = text.contains("<text")
                && (text.chars().any(super::is_emoji)
                    || text.to_lowercase().contains("&#x1f")
                    || text.contains("&#12"));
            let embedded = ["avif", "tiff"]
                .into_iter()
                .find(|format| text.contains(&format!("data:image/{format}")));
            embedded.or(has_emoji.then_some("emoji"))
        }
    }
}
