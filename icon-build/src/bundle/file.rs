//! One finished file.

use std::fmt;
use std::sync::Arc;

use icon_handover::{Locale, Role, Text};

use crate::diagnostics::error::Span;
use crate::files::content::Content;
use crate::files::media_type;
use crate::markup::text::TextExt;
use crate::pixels::Rgba;
use crate::plan::urls::{Digest, Urls};

/// One file of a [`Bundle`](crate::Bundle).
#[derive(Clone)]
pub struct File {
    pub(crate) name: String,
    pub(crate) role: Role,
    pub(crate) content: Content,
    /// The offsets in the content at which a base chosen at run time goes in.
    pub(crate) bases: Vec<usize>,
    /// The name that it is written under.
    pub(crate) file_name: String,
    /// Empty for a page or a template that is only a constant.
    pub(crate) routes: Vec<String>,
    pub(crate) url: Text,
    pub(crate) integrity: String,
    pub(crate) content_type: &'static str,
    /// A stylesheet as it stands inside a page, where its URLs start at the site's root.
    pub(crate) inline: Option<Arc<Text>>,
    pub(crate) dimensions: Option<(u32, u32)>,
    pub(crate) locale: Option<Locale>,
    /// The colour behind the artwork in an image.
    pub(crate) ground: Option<Rgba>,
    /// Whether browsers also ask for it by its bare name.
    pub(crate) is_well_known: bool,
    /// Whether it is there only because the artwork needs it, and no key asks for it.
    pub(crate) is_unasked: bool,
    /// The line that asks for it, if it is not there by default.
    pub(crate) span: Option<Span>,
}

impl File {
    pub(crate) fn new(name: &str, content: Content, role: Role, urls: &Urls) -> Self {
        let address = urls.address(name, &content.hash());
        let integrity = integrity(&content, urls.digest);
        Self {
            name: name.to_owned(),
            role,
            content,
            bases: Vec::new(),
            file_name: address.file_name,
            routes: address.routes,
            url: address.url,
            integrity,
            content_type: media_type::of(name),
            inline: None,
            dimensions: None,
            locale: None,
            ground: None,
            is_well_known: false,
            is_unasked: false,
            span: None,
        }
    }

    pub(super) fn from_text(name: &str, text: Text, role: Role, urls: &Urls) -> Self {
        let content = Content::new(text.text.as_bytes());
        let mut file = Self::new(name, content, role, urls);
        file.bases = text.bases;
        file
    }

    /// A `&str` constant, which is served only if it has a route.
    pub(crate) fn constant(name: &str, text: Text, route: Option<&str>, urls: &Urls) -> Self {
        let mut file = Self {
            file_name: name.to_owned(),
            routes: Vec::new(),
            url: Text::default(),
            ..Self::from_text(name, text, Role::Text, urls)
        };
        if let Some(route) = route {
            file.routes.push(route.to_owned());
            file.url = Text::from_root(route);
        }
        file
    }

    pub(crate) fn is_served(&self) -> bool {
        !self.routes.is_empty()
    }

    /// The name without prefix or hash: `favicon.ico`.
    pub fn name(&self) -> &str {
        &self.name
    }

    /// The content.
    pub fn bytes(&self) -> &[u8] {
        &self.content.bytes
    }

    /// The URL to put in a page. It is empty for a page or template without a route.
    pub fn url(&self) -> &str {
        &self.url.text
    }

    /// The value of the `Content-Type` header.
    pub fn content_type(&self) -> &str {
        self.content_type
    }

    /// The value for an `integrity` attribute.
    pub fn integrity(&self) -> &str {
        &self.integrity
    }

    /// Width and height in pixels of a rendered bitmap; of the largest frame for an ICO.
    pub fn dimensions(&self) -> Option<(u32, u32)> {
        self.dimensions
    }
}

fn integrity(content: &Content, digest: Digest) -> String {
    let value = match digest {
        Digest::Sha256 => &hmac_sha256::Hash::hash(&content.bytes)[..],
        Digest::Sha384 => &content.sha384,
        Digest::Sha512 => &hmac_sha512::Hash::hash(&content.bytes),
    };
    format!("{digest}-{}", data_encoding::BASE64.encode(value))
}

impl fmt::Debug for File {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("File")
            .field("name", &self.name)
            .field("len", &self.bytes().len())
            .finish_non_exhaustive()
    }
}
