//! `[urls]`, and the one way to build a URL.

use icon_handover::Text;
use percent_encoding::{AsciiSet, NON_ALPHANUMERIC, percent_decode_str, utf8_percent_encode};

use crate::config::node::Node;
use crate::config::table::{Form, choice, table};
use crate::config::values::{scalar, text};
use crate::diagnostics::error::Result;
use crate::markup::text::TextExt;

/// Leaves only what needs no escaping in HTML, JSON, XML, CSS or a framework's route syntax.
const ENCODED: &AsciiSet = &NON_ALPHANUMERIC
    .remove(b'-')
    .remove(b'.')
    .remove(b'_')
    .remove(b'~')
    .remove(b'/')
    .remove(b'@')
    .remove(b'+');

/// What would end a URL's path or an attribute, or has a meaning in a framework's route syntax.
const NOT_IN_PATH: &str = "?#{}*:\\<>\"'`|^";
/// What an origin may hold after its scheme, beside letters and digits.
const ORIGIN_PUNCTUATION: &str = "-._~:/[]%";

choice! {
    pub(crate) enum Hashing {
        Query = "query",
        Filename = "filename",
        None = "none",
    }
}

choice! {
    pub(crate) enum Digest {
        Sha256 = "sha256",
        Sha384 = "sha384",
        Sha512 = "sha512",
    }
}

table! {
    pub(crate) struct UrlSettings {
        /// The path under which the files are routed. Default: "/".
        prefix: Prefix,
        /// Where the tags point, such as a CDN. The manifest stays on the site itself.
        origin: Origin,
        /// The site's own address, for URLs that must be absolute.
        site: Origin,
        /// Where a URL carries its file's hash. Default: "query".
        hash: Hashing,
        /// Whether /favicon.ico and /apple-touch-icon.png also answer at the root.
        root_aliases: bool,
        /// Whether the tags of stylesheets and scripts have an integrity attribute.
        integrity: bool,
        /// The algorithm of every integrity value. Default: "sha384".
        integrity_hash: Digest,
    }
}

/// Starts and ends with a slash, and is percent-encoded.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Prefix(String);

scalar!(for Prefix, Form::Text, |node| Prefix::from_node(node));

impl Prefix {
    fn from_node(node: &Node) -> Result<Self> {
        let mut path = checked_path(node)?;
        if !path.ends_with('/') {
            path.push('/');
        }
        Ok(Self(path))
    }
}

/// A path from the site's root, percent-encoded.
pub(super) fn checked_path(node: &Node) -> Result<String> {
    let path = text(node)?;
    let refuse = |cause: &str, help: &str| {
        let message = format!("the path `{path}` {cause}");
        Err(node.span.problem(message).help(help))
    };
    let example = "write a plain path such as \"/static/\"";

    if path.contains("://") || path.starts_with("//") {
        let help = "put the scheme and the host in `origin` under [urls], and only the path here";
        return refuse("is a whole URL", help);
    }
    let is_refused = |c: &char| c.is_whitespace() || NOT_IN_PATH.contains(*c);
    if let Some(refused) = path.chars().find(is_refused) {
        return refuse(&format!("cannot hold {refused:?}"), example);
    }
    if !path.starts_with('/') {
        let help = format!("write \"/{}\"", path.trim_start_matches(['.', '/']));
        return refuse("does not start with a slash", &help);
    }
    // Decoded first, so that a path that is encoded already is not encoded twice.
    let decoded = percent_decode_str(path).decode_utf8_lossy();
    // Escaped or not, a framework reads these as a parameter of its route.
    if let Some(brace) = decoded.chars().find(|c| matches!(c, '{' | '}')) {
        return refuse(
            &format!("cannot hold {brace:?}, even as an escape"),
            example,
        );
    }
    let has_dot_part = decoded.split('/').any(|part| matches!(part, "." | ".."));
    if has_dot_part || decoded.contains("//") {
        return refuse("has an empty, `.` or `..` part", example);
    }
    Ok(encode(&decoded))
}

pub(crate) fn encode(path: &str) -> String {
    utf8_percent_encode(path, ENCODED).to_string()
}

/// A scheme and a host, and perhaps a path, without a last slash.
#[derive(Clone, Debug)]
pub(crate) struct Origin(String);

scalar!(for Origin, Form::Text, |node| Origin::from_node(node));

impl Origin {
    fn from_node(node: &Node) -> Result<Self> {
        let url = text(node)?.trim_end_matches('/');
        match url.split_once("://") {
            Some((scheme, rest)) if is_web_scheme(scheme) && is_host_and_path(rest) => {
                Ok(Self(url.to_owned()))
            }
            // `https://` has lost its slashes by now, and is no host.
            None if !url.is_empty() && !url.ends_with(':') && is_host_and_path(url) => {
                let help = format!("write \"https://{url}\"");
                Err(node.expected("a URL").help(help))
            }
            _ => {
                let help = "write it like \"https://example.com\", with no query";
                Err(node.expected("a scheme and a host").help(help))
            }
        }
    }
}

pub(super) fn is_web_scheme(scheme: &str) -> bool {
    scheme.eq_ignore_ascii_case("http") || scheme.eq_ignore_ascii_case("https")
}

pub(super) fn is_host_and_path(text: &str) -> bool {
    let is_allowed = |c: char| c.is_alphanumeric() || ORIGIN_PUNCTUATION.contains(c);
    !text.starts_with('/') && text.chars().all(is_allowed)
}

/// [`UrlSettings`] with the defaults filled in.
#[derive(Clone, Debug)]
pub(crate) struct Urls {
    prefix: Prefix,
    origin: Option<Origin>,
    site: Option<Origin>,
    pub(super) hash: Hashing,
    pub(crate) root_aliases: bool,
    /// Whether the set is a variant that leaves the site's root to the main one.
    is_beside_main: bool,
    pub(super) integrity: bool,
    pub(crate) digest: Digest,
}

/// Where one file is found.
#[derive(Clone, Debug)]
pub(crate) struct Address {
    /// The name that it is written under.
    pub(crate) file_name: String,
    /// The route of `url`, then any other.
    pub(crate) routes: Vec<String>,
    pub(crate) url: Text,
}

impl Urls {
    /// `main` is given for a variant.
    pub(super) fn new(settings: UrlSettings, main: Option<&Urls>) -> Self {
        let prefix = settings.prefix.unwrap_or(Prefix("/".to_owned()));
        // A variant under its own prefix is mounted beside the main set, which has the root.
        let has_own_prefix = main.is_some_and(|main| main.prefix != prefix);
        let root_aliases = settings.root_aliases.unwrap_or(!has_own_prefix);
        Self {
            prefix,
            origin: settings.origin,
            site: settings.site,
            hash: settings.hash.unwrap_or(Hashing::Query),
            root_aliases,
            is_beside_main: has_own_prefix && !root_aliases,
            integrity: settings.integrity == Some(true),
            digest: settings.integrity_hash.unwrap_or(Digest::Sha384),
        }
    }

    /// For a file that must stay on the site under a URL that never changes.
    pub(super) fn fixed(&self) -> Self {
        Self {
            origin: None,
            hash: Hashing::None,
            ..self.clone()
        }
    }

    /// For the files of a block that may have these two keys of its own.
    pub(super) fn overridden(&self, prefix: Option<Prefix>, hash: Option<Hashing>) -> Self {
        Self {
            prefix: prefix.unwrap_or_else(|| self.prefix.clone()),
            hash: hash.unwrap_or(self.hash),
            ..self.clone()
        }
    }

    /// Where the set serves a page whose `route` the config gives.
    pub(super) fn page_route(&self, route: &str) -> String {
        if self.is_beside_main {
            format!("{}{}", self.prefix.0, route.trim_start_matches('/'))
        } else {
            route.to_owned()
        }
    }

    /// The route of a file without its hash.
    pub(crate) fn bare_route(&self, name: &str) -> String {
        format!("{}{}", self.prefix.0, encode(name))
    }

    pub(super) fn has_origin(&self) -> bool {
        self.origin.is_some()
    }

    pub(super) fn can_be_absolute(&self) -> bool {
        self.origin.is_some() || self.site.is_some()
    }

    /// Empty where the config gives none.
    pub(crate) fn site(&self) -> &str {
        self.site.as_ref().map_or("", |site| &site.0)
    }

    /// Puts the site's address in front of a URL that has no origin.
    pub(crate) fn absolute(&self, url: &Text) -> Text {
        let mut absolute = Text::default();
        if url.text.starts_with('/') {
            absolute.push_str(self.site());
        }
        absolute.append(url);
        absolute
    }

    pub(crate) fn address(&self, name: &str, hash: &str) -> Address {
        let file_name = match self.hash {
            Hashing::Filename => hashed_name(name, hash),
            Hashing::Query | Hashing::None => name.to_owned(),
        };
        let route = self.bare_route(&file_name);

        let mut url = Text::default();
        if let Some(Origin(origin)) = &self.origin {
            url.push_str(origin);
        }
        url.push_base();
        url.push_str(&route);
        if self.hash == Hashing::Query {
            url.push_str(&format!("?v={hash}"));
        }

        let mut routes = vec![route];
        if file_name != name {
            routes.push(self.bare_route(name));
        }
        Address {
            file_name,
            routes,
            url,
        }
    }
}

/// Puts the hash before the extension, if there is one.
fn hashed_name(name: &str, hash: &str) -> String {
    match name.rsplit_once('.') {
        Some((stem, extension)) if !extension.contains('/') => {
            format!("{stem}.{hash}.{extension}")
        }
        _ => format!("{name}.{hash}"),
    }
}
