//! The tags of which a page should have only one, and what makes two of them the same.

use super::tag::Tag;

const CHARSET: &str = "charset";
const THEME_COLOR: &str = "theme-color";
const CARD_IMAGE: &str = "og:image";
const TWITTER_IMAGE: &str = "twitter:image";

/// Metas about one page. Those that add up, such as `robots` and `article:tag`, are not here.
const PAGE_METAS: [&str; 11] = [
    "description",
    "viewport",
    "color-scheme",
    "application-name",
    "og:title",
    "og:type",
    "og:url",
    "og:description",
    "og:site_name",
    "og:locale",
    "og:determiner",
];
const PAGE_META_PREFIXES: [&str; 2] = [CARD_IMAGE, "twitter:"];
/// Metas that go with the icons, and so are the same for the whole site.
const SITE_METAS: [&str; 5] = [
    THEME_COLOR,
    "mobile-web-app-capable",
    "msapplication-config",
    "msapplication-tilecolor",
    "msapplication-tileimage",
];
const SITE_META_PREFIX: &str = "apple-mobile-web-app-";

#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Kind {
    /// An element, a `rel`, or a meta's name, in lower case.
    name: String,
    /// The media query without its spaces. There may be a theme colour for each.
    media: String,
}

impl Kind {
    /// `None` for a tag of which a page may have many.
    pub(crate) fn of(tag: &Tag) -> Option<Self> {
        let name = match tag.element() {
            "title" | "base" => tag.element().to_owned(),
            "link" => word(tag, "rel").filter(|rel| rel == "canonical" || rel == "manifest")?,
            "meta" if declares_charset(tag) => CHARSET.to_owned(),
            // Pages give Open Graph's and Twitter's names in either attribute.
            "meta" => ["property", "name"]
                .into_iter()
                .filter_map(|attribute| word(tag, attribute))
                .find(|name| is_page_meta(name) || is_site_meta(name))?,
            _ => return None,
        };
        let mut media = word(tag, "media").unwrap_or_default();
        media.retain(|c| !c.is_whitespace());
        Some(Self { name, media })
    }

    /// Whether a tag of this kind leaves no room for one of the other.
    pub(crate) fn displaces(&self, other: &Self) -> bool {
        // An image takes with it the size, the type and the text of the one that it replaces.
        match self.name.as_str() {
            CARD_IMAGE => other.is_about_an_image(),
            TWITTER_IMAGE => other.name.starts_with(TWITTER_IMAGE),
            _ => self == other,
        }
    }

    /// Whether it is for all media, and the other is the same for some.
    pub(crate) fn covers(&self, other: &Self) -> bool {
        self.name == other.name && self.media.is_empty()
    }

    /// Whether one author may list several, as Open Graph allows for images.
    pub(crate) fn is_about_an_image(&self) -> bool {
        self.name.starts_with(CARD_IMAGE) || self.name.starts_with(TWITTER_IMAGE)
    }

    pub(crate) fn name(&self) -> &str {
        &self.name
    }

    #[cfg(feature = "pages")]
    pub(crate) fn goes_with_the_icons(&self) -> bool {
        is_site_meta(&self.name) || self.name == "manifest"
    }
}

pub(crate) fn declares_charset(tag: &Tag) -> bool {
    let is_header = word(tag, "http-equiv").as_deref() == Some("content-type");
    tag.element() == "meta" && (is_header || tag.attribute(CHARSET).is_some())
}

fn is_page_meta(name: &str) -> bool {
    PAGE_METAS.contains(&name)
        || PAGE_META_PREFIXES
            .iter()
            .any(|start| name.starts_with(start))
}

fn is_site_meta(name: &str) -> bool {
    SITE_METAS.contains(&name) || name.starts_with(SITE_META_PREFIX)
}

fn word(tag: &Tag, attribute: &str) -> Option<String> {
    Some(tag.attribute(attribute)?.trim().to_ascii_lowercase())
}
