//! A whole set of files and tags.

use std::fmt;

use crate::asset::{Asset, Locale};
use crate::card::{self, CardHead};
use crate::http::{RangedResponse, Ranges, Response, Route};
use crate::set_data::SetData;
use crate::tag::Tag;
use crate::{base, path};

/// The files and tags of one config or variant, such as `icons::ICONS`. Copy it freely.
#[derive(Clone, Copy)]
pub struct IconSet {
    /// What the macro wrote, without a base.
    compiled: &'static SetData,
    /// `compiled`, or its copy under a base.
    current: &'static SetData,
    /// What takes the place of the tags of `current`.
    card: Option<&'static CardHead>,
}

impl IconSet {
    /// Every tag for the `<head>`, as HTML.
    pub const fn head(&self) -> &'static str {
        match self.card {
            Some(card) => card.html.as_str(),
            None => self.current.head.text,
        }
    }

    /// The tags that go right after `<body>`, as HTML.
    pub const fn body_start(&self) -> &'static str {
        self.current.body_start.text
    }

    /// The tags that go right before `</body>`, as HTML.
    pub const fn body_end(&self) -> &'static str {
        self.current.body_end.text
    }

    /// All tags in page order. [`Tag::place`] tells head from body.
    pub const fn tags(&self) -> &'static [Tag] {
        match self.card {
            Some(card) => card.tags.as_slice(),
            None => self.current.tags,
        }
    }

    /// Every file that has a route.
    pub const fn assets(&self) -> &'static [Asset] {
        self.current.assets
    }

    /// The file with this [name](Asset::name).
    pub fn get(&self, name: &str) -> Option<Asset> {
        self.assets()
            .iter()
            .find(|asset| asset.name() == name)
            .copied()
    }

    /// The file of one locale among the `rel = "data"` assets: `("main", "de")`
    /// finds `main.de.i18n.json`.
    pub fn translation(&self, name: &str, locale: &str) -> Option<Asset> {
        let is_wanted = |own: Locale| own.group == name && own.code.eq_ignore_ascii_case(locale);
        self.assets()
            .iter()
            .find(|asset| asset.0.locale.is_some_and(is_wanted))
            .copied()
    }

    /// The set as the page with the `[[card]]` of this name has it: [`head`](Self::head) and
    /// [`tags`](Self::tags) have that card's tags in place of the site's. It keeps its base.
    ///
    /// ```
    /// fn head(icons: icon_runtime::IconSet, slug: &str) -> &'static str {
    ///     icons.card(slug).unwrap_or(icons).head()
    /// }
    /// ```
    ///
    /// The name may come from a request. A card's head is made once, and then kept.
    pub fn card(&self, name: &str) -> Option<IconSet> {
        Some(IconSet {
            card: Some(card::head(self.current, name)?),
            ..*self
        })
    }

    /// The set as the outside sees it under `base`, such as `/wiki`.
    ///
    /// Every URL in the tags, the manifest and the pages gains the base. The routes stay as they
    /// are: nest them under the base, or run behind a proxy that strips it. Slashes around `base`
    /// are optional, `.` and `..` are resolved, characters that a URL cannot hold are
    /// percent-encoded, and it replaces any base that the set already has.
    ///
    /// The result for each distinct base is made once and kept until the process ends, so take the
    /// base from your settings and never from a request.
    #[must_use]
    pub fn at(&self, base: &str) -> IconSet {
        let current = base::rebased(self.compiled, base);
        IconSet {
            compiled: self.compiled,
            current,
            card: self.card.and_then(|known| card::head(current, known.name)),
        }
    }

    /// Answers a request for any server, always with a whole file.
    ///
    /// `None` leaves the request to your app: its path is not one of the set's, or is that of a
    /// page and its method is neither GET nor HEAD. To serve video or audio, use
    /// [`respond_with_ranges`](Self::respond_with_ranges).
    ///
    /// `target` is the path and query as they stand in the request line. `headers` takes pairs of
    /// strings or a `&HeaderMap`.
    ///
    /// ```
    /// fn status(icons: icon_runtime::IconSet) -> u16 {
    ///     match icons.respond("GET", "/favicon.ico", [("accept-encoding", "gzip")]) {
    ///         Some(response) => response.status(),
    ///         None => 404,
    ///     }
    /// }
    /// ```
    pub fn respond<N: AsRef<str>, V: AsRef<[u8]>>(
        &self,
        method: &str,
        target: &str,
        headers: impl IntoIterator<Item = (N, V)>,
    ) -> Option<Response> {
        let answer = self.answer(method, target, headers, Ranges::Ignored)?;
        Some(answer.fixed)
    }

    /// Like [`respond`](Self::respond), and also answers `Range` and `If-Range`, as the adapters
    /// do.
    ///
    /// ```
    /// fn first_bytes(icons: icon_runtime::IconSet) -> Option<&'static [u8]> {
    ///     let headers = [("range", "bytes=0-3")];
    ///     let response = icons.respond_with_ranges("GET", "/clip.mp4", headers)?;
    ///     (response.status() == 206).then(|| response.body())
    /// }
    /// ```
    pub fn respond_with_ranges<N: AsRef<str>, V: AsRef<[u8]>>(
        &self,
        method: &str,
        target: &str,
        headers: impl IntoIterator<Item = (N, V)>,
    ) -> Option<RangedResponse> {
        self.answer(method, target, headers, Ranges::Answered)
    }

    fn answer<N: AsRef<str>, V: AsRef<[u8]>>(
        &self,
        method: &str,
        target: &str,
        headers: impl IntoIterator<Item = (N, V)>,
        ranges: Ranges,
    ) -> Option<RangedResponse> {
        let (path, query) = target.split_once('?').unwrap_or((target, ""));
        let route = self.route_for(method, path)?;
        Some(route.answer(method, query, headers, ranges))
    }

    /// `None` leaves the request to the app.
    pub(crate) fn route_for(&self, method: &str, path: &str) -> Option<Route> {
        self.route(path)
            .filter(|route| !route.leaves_to_app(method))
    }

    pub(crate) fn route(&self, path: &str) -> Option<Route> {
        path::find(self.current.route_table, self.assets(), path)
    }
}

#[cfg(feature = "brand")]
impl IconSet {
    /// `/wiki`, or nothing.
    pub(crate) fn base(&self) -> &'static str {
        self.current.base
    }

    pub(crate) fn without_card(self) -> Self {
        Self { card: None, ..self }
    }
}

#[allow(dead_code, reason = "only some features use it")]
impl IconSet {
    /// Every path that the set answers, aliases included.
    #[cfg(any(feature = "axum", feature = "actix"))]
    pub(crate) fn routes(&self) -> impl Iterator<Item = Route> + use<> {
        self.assets().iter().flat_map(|asset| Route::all(asset.0))
    }

    /// What answers in place of `route` in an app that has its first page at
    /// the base without a slash. `None` where that makes no difference.
    pub(crate) fn for_bare_root(&self, route: Route) -> Option<Route> {
        let manifest = self.current.bare_root_manifest?;
        Route::all(manifest.0).find(|own| own.path() == route.path())
    }
}

#[cfg(feature = "inject")]
impl IconSet {
    /// The tags that it has without a card.
    pub(crate) fn site_tags(&self) -> &'static [Tag] {
        self.current.tags
    }
}

impl fmt::Debug for IconSet {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("IconSet")
            .field("assets", &self.assets())
            .finish_non_exhaustive()
    }
}

impl SetData {
    /// What the macro wrote for a set, whatever its base and its card.
    pub const fn of(set: IconSet) -> &'static SetData {
        set.compiled
    }

    /// The public handle.
    pub const fn wrap(&'static self) -> IconSet {
        IconSet {
            compiled: self,
            current: self,
            card: None,
        }
    }
}
