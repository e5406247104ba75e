//! Which scripts an import may lead to.

use super::scripts::{Loading, Script};
use crate::markup::imports::Import;
use crate::plan::routes::requested_route;

/// Stands for the unknown end of a specifier while its start is resolved.
const ANY_ENDING: char = '_';

/// The routes that a specifier may stand for.
pub(super) enum Reach {
    Exactly(String),
    /// A path from the root, which may have the run-time base in front of the route.
    BehindBase(String),
    EndingIn(String),
    StartingWith(String),
    Containing(String),
    AnyModule,
}

impl Reach {
    /// `None` for the name of a package, or a URL on another host.
    pub(super) fn of(import: &Import, from: Option<&str>, hosts: &[String]) -> Option<Self> {
        match import {
            Import::Static(url) | Import::Dynamic(url) => Self::of_url(url, from, hosts),
            Import::StartingWith(start) if start.trim_matches('.').is_empty() => {
                Some(Self::AnyModule)
            }
            Import::StartingWith(start) => {
                let cut = |route: &str| route.strip_suffix(ANY_ENDING).unwrap_or(route).to_owned();
                match Self::of_url(&format!("{start}{ANY_ENDING}"), from, hosts)? {
                    Self::Exactly(route) | Self::BehindBase(route) => {
                        Some(Self::StartingWith(cut(&route)))
                    }
                    Self::EndingIn(route) => Some(Self::Containing(cut(&route))),
                    other => Some(other),
                }
            }
        }
    }

    fn of_url(url: &str, from: Option<&str>, hosts: &[String]) -> Option<Self> {
        let on_own_host = hosts.iter().find_map(|host| url.strip_prefix(host));
        let path = on_own_host.unwrap_or(url).split(['?', '#']).next()?;
        if path.starts_with('/') && !path.starts_with("//") {
            return Some(Self::BehindBase(requested_route("/", path)));
        }
        if !path.starts_with("./") && !path.starts_with("../") {
            return None;
        }
        Some(match from {
            Some(route) => Self::Exactly(requested_route(route, path)),
            None => Self::EndingIn(requested_route("/", path)),
        })
    }

    /// A path that is a route as it stands has no base in it.
    pub(super) fn narrowed(self, scripts: &[Script]) -> Self {
        match self {
            Self::BehindBase(path) if scripts.iter().any(|script| script.route == path) => {
                Self::Exactly(path)
            }
            other => other,
        }
    }

    pub(super) fn includes(&self, script: &Script) -> bool {
        let route = &script.route;
        match self {
            Self::Exactly(path) => route == path,
            Self::BehindBase(path) => path.ends_with(route),
            Self::EndingIn(path) => route.ends_with(path),
            Self::StartingWith(path) => route.starts_with(path),
            Self::Containing(path) => route.contains(path),
            Self::AnyModule => script.loading == Loading::AsModule,
        }
    }
}
