//! Content types by file extension.
//!
//! The table is mime_guess's. The web's everyday types are fixed here, so that
//! they have a charset and no update of a dependency changes their header.

const UNKNOWN: &str = "application/octet-stream";

/// In lower case and without its dot. Empty if there is none.
pub(crate) fn extension(name: &str) -> String {
    match name.rsplit_once('.') {
        Some((_, extension)) => extension.to_ascii_lowercase(),
        None => String::new(),
    }
}

/// The `Content-Type` of a file with this name.
pub(crate) fn of(name: &str) -> &'static str {
    let extension = extension(name);
    let from_table = || mime_guess::from_ext(&extension).first_raw();
    fixed(&extension).or_else(from_table).unwrap_or(UNKNOWN)
}

fn fixed(extension: &str) -> Option<&'static str> {
    Some(match extension {
        "png" => "image/png",
        "jpg" | "jpeg" => "image/jpeg",
        "webp" => "image/webp",
        "avif" => "image/avif",
        "gif" => "image/gif",
        "svg" => "image/svg+xml",
        "ico" | "cur" => "image/x-icon",
        "webmanifest" => "application/manifest+json",
        "json" | "map" => "application/json",
        "xml" => "application/xml",
        "html" | "htm" => "text/html; charset=utf-8",
        "css" => "text/css; charset=utf-8",
        "js" | "mjs" | "cjs" => "text/javascript; charset=utf-8",
        "txt" | "md" => "text/plain; charset=utf-8",
        "csv" => "text/csv; charset=utf-8",
        "tsv" => "text/tab-separated-values; charset=utf-8",
        "ics" => "text/calendar; charset=utf-8",
        "vcf" => "text/vcard; charset=utf-8",
        "vtt" => "text/vtt; charset=utf-8",
        "woff2" => "font/woff2",
        "woff" => "font/woff",
        "ttf" => "font/ttf",
        "otf" => "font/otf",
        "wasm" => "application/wasm",
        "pdf" => "application/pdf",
        "mp3" => "audio/mpeg",
        "ogg" | "opus" => "audio/ogg",
        "wav" => "audio/wav",
        "mp4" => "video/mp4",
        "webm" => "video/webm",
        // For these the table has a name that is not the registered one.
        "m4a" => "audio/mp4",
        "m3u8" => "application/vnd.apple.mpegurl",
        "yaml" | "yml" => "application/yaml",
        "toml" => "application/toml",
        // It is sent without `Content-Encoding`, so what arrives is no SVG.
        "svgz" => UNKNOWN,
        _ => return None,
    })
}

/// Whether gzip or Brotli is worth trying on a type that [`of`] gave.
pub(crate) fn is_compressible(content_type: &str) -> bool {
    const ENDINGS: [&str; 9] = [
        "json", "xml", "yaml", "toml", "mpegurl", "wasm", "ttf", "otf", "bmp",
    ];

    content_type.starts_with("text/") || ENDINGS.iter().any(|end| content_type.ends_with(end))
}
