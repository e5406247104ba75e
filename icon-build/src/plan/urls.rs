//! `[urls]`, and the one way to build a URL.

use icon_handover::Text;
use percent_encoding::{AsciiSet, NON_ALPHANUMERIC, percent_decode_str, utf8_percent_encode};

use crate::config::table::{Form, choice, table};
use crate::config::values::{scalar, text};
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

choice! { pub(crate) enum Hashing { Query = "query", Filename = "filename", None = "none" } }

choice! { pub(crate) enum Digest { Sha256 = "sha256", Sha384 = "sha384", Sha512 = "sha512" } }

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

scalar!(for Prefix, Form::Text, |node| {
    let path = checked_path(node)?;
    Ok(Self(if path.ends_with('/') { path } else { path + "/" }))
});

/// A path from the site's root, percent-encoded.
pub(crate) fn checked_path(
    node: &crate::config::node::Node,
) -> crate::diagnostics::error::Result<String> {
    let path = text(node)?;
    let refuse = |cause: &str, help: String| {
        Err(node
            .span
            .problem(format!("the path `{path}` {cause}"))
            .help(help))
    };
    let example = "write a plain path such as \"/static/\"".to_owned();
    if path.contains("://") || path.starts_with("//") {
        return refuse(
            "is a whole URL",
            "put the scheme and the host in `origin` under [urls], and only the path here"
                .to_owned(),
        );
    }
    if let Some(bad) = path
        .chars()
        .find(|&c| c.is_whitespace() || "?#{}*:\\<>\"'`|^".contains(c))
    {
        return refuse(&format!("cannot hold {bad:?}"), example);
    }
    if !path.starts_with('/') {
        return refuse(
            "does not start with a slash",
            format!("write \"/{}\"", path.trim_start_matches(['.', '/'])),
        );
    }
    let decoded = percent_decode_str(path).decode_utf8_lossy();
    if decoded.contains("//")
        || decoded.contains(['{', '}'])
        || decoded
            .split('/')
            .any(|segment| matches!(segment, "." | ".."))
    {
        return refuse("has an empty, `.` or `..` part", example);
    }
    Ok(encode(&decoded))
}

/// A scheme and a host, and perhaps a path, without a last slash.
#[derive(Clone, Debug)]
pub(crate) struct Origin(String);

scalar!(for Origin, Form::Text, |node| {
    let url = text(node)?.trim_end_matches('/');
    let host = url.split_once("://").filter(|(scheme, _)| ["http", "https"].contains(&&*scheme.to_ascii_lowercase()));
    let plain = |rest: &str| !rest.starts_with('/') && rest.chars().all(|c| c.is_alphanumeric() || "-._~:/[]%".contains(c));
    match host {
        Some((_, rest)) if plain(rest) => Ok(Self(url.to_owned())),
        None if !url.is_empty() && !url.contains("://") && plain(url) => Err(node.expected("a URL").help(format!("write \"https://{url}\""))),
        _ => Err(node.expected("a scheme and a host").help("write it like \"https://example.com\", with no query")),
    }
});

pub(crate) fn encode(path: &str) -> String {
    utf8_percent_encode(path, ENCODED).to_string()
}

#[derive(Clone, Debug)]
pub(crate) struct Urls {
    pub(crate) prefix: Prefix,
    pub(crate) origin: Option<Origin>,
    site: Option<Origin>,
    pub(crate) hash: Hashing,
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
        let beside_main = main.is_some_and(|main| main.prefix != prefix);
        Self {
            root_aliases: settings.root_aliases.unwrap_or(!beside_main),
            hash: settings.hash.unwrap_or(Hashing::Query),
            is_beside_main: beside_main && settings.root_aliases != Some(true),
            integrity: settings.integrity == Some(true),
            digest: settings.integrity_hash.unwrap_or(Digest::Sha384),
            origin: settings.origin,
            site: settings.site,
            prefix,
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

    pub(super) fn with(self, prefix: Option<Prefix>, hash: Option<Hashing>) -> Self {
        Self {
            prefix: prefix.unwrap_or(self.prefix),
            hash: hash.unwrap_or(self.hash),
            ..self
        }
    }

    pub(super) fn page_route(&self, route: &str) -> String {
        if self.is_beside_main {
            format!("{}{}", self.prefix.0, &route[1..])
        } else {
            route.to_owned()
        }
    }

    /// The route of a file without its hash.
    pub(crate) fn bare_route(&self, name: &str) -> String {
        format!("{}{}", self.prefix.0, encode(name))
    }

    pub(super) fn can_be_absolute(&self) -> bool {
        self.origin.is_some() || self.site.is_some()
    }

    pub(crate) fn site(&self) -> &str {
        self.site.as_ref().map_or("", |site| &site.0)
    }

    pub(crate) fn address(&self, name: &str, hash: &str) -> Address {
        let file_name = match (
            self.hash,
            name.rsplit_once('.')
                .filter(|(_, extension)| !extension.contains('/')),
        ) {
            (Hashing::Filename, Some((stem, extension))) => format!("{stem}.{hash}.{extension}"),
            (Hashing::Filename, None) => format!("{name}.{hash}"),
            _ => name.to_owned(),
        };
        let mut routes = [&file_name, name]
            .map(|name| self.bare_route(name))
            .to_vec();
        routes.dedup();
        let query = if self.hash == Hashing::Query {
            format!("?v={hash}")
        } else {
            String::new()
        };
        let mut url = Text::plain(self.origin.as_ref().map_or("", |origin| &origin.0));
        url.push_base();
        url.push_str(&routes[0]);
        url.push_str(&query);
        Address {
            file_name,
            routes,
            url,
        }
    }
}
