//! The bitmap formats, and the feature that reads each.

#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Format {
    Png,
    Jpeg,
    WebP,
    Gif,
    Bmp,
    Ico,
    Tiff,
    Avif,
}

impl Format {
    /// With its article, for messages.
    pub(super) fn name(self) -> &'static str {
        match self {
            Self::Png => "a PNG",
            Self::Jpeg => "a JPEG",
            Self::WebP => "a WebP",
            Self::Gif => "a GIF",
            Self::Bmp => "a BMP",
            Self::Ico => "an ICO or CUR",
            Self::Tiff => "a TIFF",
            Self::Avif => "an AVIF",
        }
    }

    /// `None` where it needs none.
    pub(crate) fn feature(self) -> Option<&'static str> {
        match self {
            Self::Png => None,
            Self::Jpeg | Self::WebP | Self::Gif | Self::Bmp | Self::Ico => Some("bitmaps"),
            Self::Tiff => Some("tiff"),
            Self::Avif => Some("avif"),
        }
    }

    /// The media type, for the formats that every browser draws.
    pub(crate) fn web_type(self) -> Option<&'static str> {
        match self {
            Self::Png => Some("image/png"),
            Self::Jpeg => Some("image/jpeg"),
            Self::WebP => Some("image/webp"),
            Self::Gif => Some("image/gif"),
            Self::Bmp | Self::Ico | Self::Tiff | Self::Avif => None,
        }
    }
}
