//! The handle through which a running server replaces its set.

use std::fmt;
use std::sync::{Arc, Mutex, PoisonError, RwLock};

use super::Brand;
use super::response::LiveResponse;
use super::set::{BrandedSet, Found};
use crate::IconSet;
use crate::http::Ranges;

/// An embedded set with a [`Brand`] that can change while the server runs. Clones share it.
///
/// ```
/// use icon_runtime::{IconSet, LiveSet};
///
/// fn head(embedded: IconSet) -> String {
///     let icons = LiveSet::new(embedded);
///     icons.update(|brand| brand.name = Some("Our wiki".to_owned()));
///     icons.current().head().to_owned()
/// }
/// ```
#[derive(Clone)]
pub struct LiveSet(Arc<Shared>);

struct Shared {
    sets: RwLock<Sets>,
    /// Held for the whole of an update, so that none is lost and requests need not wait for it.
    updating: Mutex<()>,
}

#[derive(Clone)]
struct Sets {
    current: BrandedSet,
    /// For the pages that were sent just before the last update.
    previous: Option<BrandedSet>,
    /// The same for the last change of the logo, which a new name may follow at once.
    before_logo: Option<BrandedSet>,
}

impl LiveSet {
    /// It starts as `embedded`, and keeps its [base](IconSet::at).
    pub fn new(embedded: IconSet) -> Self {
        let sets = Sets {
            current: BrandedSet::new(embedded.without_card(), Brand::default()),
            previous: None,
            before_logo: None,
        };
        Self(Arc::new(Shared {
            sets: RwLock::new(sets),
            updating: Mutex::new(()),
        }))
    }

    /// The set as it is now. Take it once for a page, so that all its parts belong together.
    pub fn current(&self) -> BrandedSet {
        self.sets().current
    }

    /// Changes the brand. Every request that comes after it gets the new tags and files.
    ///
    /// Updates take turns, so `change` must not start another.
    pub fn update(&self, change: impl FnOnce(&mut Brand)) {
        let updating = self.0.updating.lock();
        let _turn = updating.unwrap_or_else(PoisonError::into_inner);
        let old = self.sets();
        let mut brand = old.current.brand().clone();
        change(&mut brand);
        let new = old.followed_by(brand);
        *self.0.sets.write().unwrap_or_else(PoisonError::into_inner) = new;
    }

    /// Answers a request for any server, as [`IconSet::respond_with_ranges`] does.
    pub fn respond<N: AsRef<str>, V: AsRef<[u8]>>(
        &self,
        method: &str,
        target: &str,
        headers: impl IntoIterator<Item = (N, V)>,
    ) -> Option<LiveResponse> {
        self.answer(method, split_query(target), headers, false)
    }

    /// `has_bare_root` is for an app that has its first page at the base without a slash.
    pub(crate) fn answer<N: AsRef<str>, V: AsRef<[u8]>>(
        &self,
        method: &str,
        (path, query): (&str, &str),
        headers: impl IntoIterator<Item = (N, V)>,
        has_bare_root: bool,
    ) -> Option<LiveResponse> {
        let sets = self.sets();
        let found = sets.find(method, path, query, has_bare_root)?;
        Some(match found {
            Found::Own(file, route) => file.answer(route, method, query, headers),
            Found::Embedded(route) => {
                LiveResponse::embedded(route.answer(method, query, headers, Ranges::Answered))
            }
        })
    }

    /// Whether [`respond`](Self::respond) would answer.
    #[cfg(feature = "actix")]
    pub(crate) fn answers(&self, method: &str, target: &str) -> bool {
        let (path, query) = split_query(target);
        self.sets().find(method, path, query, false).is_some()
    }

    fn sets(&self) -> Sets {
        let sets = self.0.sets.read();
        sets.unwrap_or_else(PoisonError::into_inner).clone()
    }
}

impl Sets {
    fn followed_by(self, brand: Brand) -> Self {
        let address = |brand: &Brand| brand.logo.as_ref().map(|logo| Arc::as_ptr(&logo.0));
        let before_logo = if address(&brand) == address(self.current.brand()) {
            self.before_logo
        } else {
            Some(self.current.clone())
        };
        Self {
            current: BrandedSet::new(self.current.embedded(), brand),
            previous: Some(self.current),
            before_logo,
        }
    }

    fn find(
        &self,
        method: &str,
        path: &str,
        query: &str,
        has_bare_root: bool,
    ) -> Option<Found<'_>> {
        let found = self.current.find(path, has_bare_root);
        let found = found.or_else(|| self.find_replaced(path, query));
        found.filter(|found| !found.leaves_to_app(method))
    }

    /// A file whose path has gone, for a URL that names its very content: one in a page that was
    /// on its way during an update, or in an embedded stylesheet.
    fn find_replaced(&self, path: &str, query: &str) -> Option<Found<'_>> {
        let earlier = self.previous.iter().chain(&self.before_logo);
        let of_earlier = earlier.filter_map(|set| set.find(path, false));
        let embedded = self.current.embedded().route(path).map(Found::Embedded);
        let mut candidates = of_earlier.chain(embedded);
        candidates.find(|found| found.is_named_by_hash(query))
    }
}

pub(crate) fn split_query(target: &str) -> (&str, &str) {
    target.split_once('?').unwrap_or((target, ""))
}

impl fmt::Debug for LiveSet {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("LiveSet").field(&self.current()).finish()
    }
}
