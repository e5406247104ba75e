//! The public handle that draws logos and cards at run time.

use std::fmt;
use std::sync::Arc;
use std::sync::atomic::AtomicBool;

use icon_runtime::{Brand, IconSet, Logo};
use icon_svg::budget::Budget;

use super::embedded::Embedded;
use super::error::UploadError;
use super::{drawing, keys, queue};
use crate::config::node::Node;
use crate::diagnostics::limits::{MEGABYTE, SOURCE_PIXELS};
use crate::diagnostics::stranger::LOGO;

const DEFAULT_BYTES: usize = 5 * MEGABYTE;
/// Decoding takes up to 16 bytes for each.
const DEFAULT_PIXELS: u64 = 4096 * 4096;
/// Optimised code is at least six times as quick, so it is given more in less time.
const DEFAULT_WORK: u32 = if cfg!(debug_assertions) {
    4_000
} else {
    16_000
};
/// The budget counts about nanoseconds, and `max_work` milliseconds.
const BUDGET_PER_UNIT: u64 = 1_000_000;

/// Draws the icons of an uploaded logo, and social cards, while a server runs.
///
/// It needs `upload = true` in `icon.toml`, and draws with that config's look and platforms. Its
/// futures run on any executor and block none: the process draws one thing at a time, on a thread
/// of its own. A clone is cheap.
///
/// ```
/// use icon_build::{Renderer, UploadError};
/// use icon_runtime::{Brand, IconSet};
///
/// async fn rebrand(icons: IconSet, upload: Vec<u8>) -> Result<Brand, UploadError> {
///     let renderer = Renderer::new(icons)?.max_bytes(1_000_000);
///     let mut brand = Brand::default();
///     brand.logo = Some(renderer.logo(&brand, upload).await?);
///     Ok(brand)
/// }
/// ```
#[derive(Clone)]
pub struct Renderer {
    embedded: Arc<Embedded>,
    limits: Limits,
}

#[derive(Clone, Copy, Debug)]
struct Limits {
    bytes: usize,
    pixels: u64,
    work: u32,
}

impl Limits {
    fn budget(self, is_abandoned: Arc<AtomicBool>) -> Budget {
        Budget {
            work: u64::from(self.work) * BUDGET_PER_UNIT,
            pixels: self.pixels,
            is_abandoned,
        }
    }
}

impl Renderer {
    /// For the set of a config or a variant, such as `icons::ICONS`.
    ///
    /// # Errors
    ///
    /// If its config lacks `upload = true`.
    pub fn new(icons: IconSet) -> Result<Self, UploadError> {
        Ok(Self {
            embedded: Arc::new(Embedded::of(icons)?),
            limits: Limits {
                bytes: DEFAULT_BYTES,
                pixels: DEFAULT_PIXELS,
                work: DEFAULT_WORK,
            },
        })
    }

    /// Sets the size of the largest upload. The default is 5 MiB.
    #[must_use]
    pub fn max_bytes(mut self, bytes: usize) -> Self {
        self.limits.bytes = bytes;
        self
    }

    /// Sets the most pixels of a bitmap, or of all those in an SVG. The default is 4096 x 4096, and
    /// no bitmap may have more than 100 million.
    #[must_use]
    pub fn max_pixels(mut self, pixels: u64) -> Self {
        self.limits.pixels = pixels.min(SOURCE_PIXELS);
        self
    }

    /// Sets the most work for reading a logo and drawing it in all its sizes.
    ///
    /// Work is counted, not timed. A unit is up to a millisecond of unoptimised code. The default
    /// is 16,000, and 4,000 in a debug build.
    #[must_use]
    pub fn max_work(mut self, units: u32) -> Self {
        self.limits.work = units;
        self
    }

    /// Draws the icons of an image in any format that a `source` may have, for [`Brand::logo`].
    ///
    /// The site's social card, if it has one, shows the name and the description of `brand`.
    ///
    /// # Errors
    ///
    /// If the bytes are no image, are blank, link to another file, or are past a limit.
    pub fn logo<B: Into<Vec<u8>>>(
        &self,
        brand: &Brand,
        bytes: B,
    ) -> impl Future<Output = Result<Logo, UploadError>> + Send + use<B> {
        let Self { embedded, limits } = self.clone();
        let brand = brand.clone();
        let source = bytes.into();
        async move {
            if source.len() > limits.bytes {
                return Err(too_many_bytes(source.len(), limits.bytes));
            }
            let draw = move |flag| drawing::logo(&embedded, &brand, source, limits.budget(flag));
            Ok(queue::run(draw).await?.wrap())
        }
    }

    /// Draws a social card with the look of `[social]`, and the brand's logo or else the built one.
    ///
    /// The keys are `title`, `subtitle`, `label` and `date`. One that is left out is as on the
    /// site's card. A text that is too long ends in an ellipsis.
    ///
    /// # Errors
    ///
    /// For any other key, and for a character that no font has.
    pub fn card<I, K, V>(
        &self,
        brand: &Brand,
        keys: I,
    ) -> impl Future<Output = Result<CardImage, UploadError>> + Send + use<I, K, V>
    where
        I: IntoIterator<Item = (K, V)>,
        K: AsRef<str>,
        V: AsRef<str>,
    {
        let Self { embedded, limits } = self.clone();
        let config = self.card_config(brand, keys);
        let logo = brand.logo.clone();
        async move {
            let config = config?;
            let draw =
                move |flag| drawing::card(&embedded, &config, logo.as_ref(), limits.budget(flag));
            let file = queue::run(draw).await?;
            Ok(CardImage {
                content_type: file.content_type,
                bytes: file.bytes().to_vec(),
            })
        }
    }

    fn card_config(
        &self,
        brand: &Brand,
        texts: impl IntoIterator<Item = (impl AsRef<str>, impl AsRef<str>)>,
    ) -> Result<Node, UploadError> {
        let mut config = self.embedded.config.clone();
        keys::keep_only_card(&mut config);
        if brand.logo.is_some() {
            keys::use_upload(&mut config);
        }
        keys::use_words(&mut config, brand);
        for (key, text) in texts {
            keys::set_card_text(&mut config, key.as_ref(), text.as_ref())?;
        }
        Ok(config)
    }
}

fn too_many_bytes(length: usize, limit: usize) -> UploadError {
    let message =
        format!("{LOGO} has {length} bytes, and the limit is {limit}; use a smaller file");
    UploadError::too_large(&message)
}

impl fmt::Debug for Renderer {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Renderer")
            .field("limits", &self.limits)
            .finish_non_exhaustive()
    }
}

/// A social card that [`Renderer::card`] drew.
#[derive(Clone)]
pub struct CardImage {
    content_type: &'static str,
    bytes: Vec<u8>,
}

impl CardImage {
    /// The value of the `Content-Type` header.
    pub fn content_type(&self) -> &'static str {
        self.content_type
    }

    /// The image's file.
    pub fn into_bytes(self) -> Vec<u8> {
        self.bytes
    }
}

impl fmt::Debug for CardImage {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("CardImage")
            .field("content_type", &self.content_type)
            .field("len", &self.bytes.len())
            .finish()
    }
}
