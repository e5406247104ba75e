//! The tags of which a page should have only one, and what makes two of them the same.

const CHARSET: &str = "charset";
const THEME_COLOR: &str = "theme-color";
const CARD_IMAGE: &str = "og:image";
const TWITTER_IMAGE: &str = "twitter:image";
const ADDRESSES: [&str; 3] = ["canonical", "og:url", "twitter:url"];
const CARD_TITLES: [&str; 2] = ["og:title", "twitter:title"];
const CARD_SUBTITLES: [&str; 2] = ["og:description", "twitter:description"];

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

const HEAD_ELEMENTS: [&str; 8] = [
    "base", "link", "meta", "noscript", "script", "style", "template", "title",
];

/// What a tag says about its page, such as its title.
#[derive(Clone, Debug, PartialEq)]
pub struct Kind {
    /// An element, a `rel`, or a meta's name, in lower case.
    name: String,
    /// The media query without its spaces. There may be a theme colour for each.
    media: String,
}

impl Kind {
    /// `None` for a tag of which a page may have many. `attribute` finds a value by its name.
    pub fn of<'a>(element: &str, attribute: impl Fn(&str) -> Option<&'a str>) -> Option<Self> {
        let word = |name: &str| Some(attribute(name)?.trim().to_ascii_lowercase());
        let is_header = || word("http-equiv").as_deref() == Some("content-type");
        let name = match element {
            "title" | "base" => element.to_owned(),
            "link" => word("rel").filter(|rel| rel == "canonical" || rel == "manifest")?,
            "meta" if attribute(CHARSET).is_some() || is_header() => CHARSET.to_owned(),
            // Pages give Open Graph's and Twitter's names in either attribute.
            "meta" => ["property", "name"]
                .into_iter()
                .filter_map(word)
                .find(|name| is_page_meta(name) || is_site_meta(name))?,
            _ => return None,
        };
        let mut media = word("media").unwrap_or_default();
        media.retain(|c| !c.is_whitespace());
        Some(Self { name, media })
    }

    /// Whether a tag of this kind leaves no room for one of the other.
    pub fn displaces(&self, other: &Self) -> bool {
        // An image takes with it the size, the type and the text of the one that it replaces.
        match self.name.as_str() {
            CARD_IMAGE => other.is_about_an_image(),
            TWITTER_IMAGE => other.name.starts_with(TWITTER_IMAGE),
            _ => self == other,
        }
    }

    /// Whether it is for all media, and the other is the same for some.
    pub fn covers(&self, other: &Self) -> bool {
        self.name == other.name && self.media.is_empty()
    }

    /// Whether one author may list several, as Open Graph allows for images.
    pub fn is_about_an_image(&self) -> bool {
        self.name.starts_with(CARD_IMAGE) || self.name.starts_with(TWITTER_IMAGE)
    }

    /// An element, a `rel`, or a meta's name, in lower case.
    pub fn name(&self) -> &str {
        &self.name
    }

    /// Whether it is the same for the whole site.
    pub fn goes_with_the_icons(&self) -> bool {
        is_site_meta(&self.name) || self.name == "manifest"
    }

    /// Whether it holds the page's own URL.
    pub fn is_an_address(&self) -> bool {
        ADDRESSES.contains(&self.name())
    }

    /// Whether it holds the title of a social card.
    pub fn is_a_card_title(&self) -> bool {
        CARD_TITLES.contains(&self.name())
    }

    /// Whether it holds the text below that title.
    pub fn is_a_card_subtitle(&self) -> bool {
        CARD_SUBTITLES.contains(&self.name())
    }

    /// Whether it declares the page's encoding.
    pub fn is_charset(&self) -> bool {
        self.name == CHARSET
    }
}

/// Whether the element can stand in the head. At any other, a browser starts the body.
pub fn fits_head(element: &str) -> bool {
    HEAD_ELEMENTS.contains(&element)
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
