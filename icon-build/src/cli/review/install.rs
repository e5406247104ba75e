//! Whether the manifest lets the site install as an app, by Chrome's rules.

use serde_json::Value as Json;

use super::finding::{Finding, Level};
use crate::bundle::Bundle;
use crate::cli::web_manifest;

const CODE: &str = "install";
/// The least side of an icon that Chrome installs an app with, in pixels.
const MIN_ICON_SIDE: u32 = 144;

/// The first thing that is wrong with the set's manifest, if it has one.
pub(super) fn review(set: &Bundle) -> Option<Finding> {
    let manifest = web_manifest::read(set)?;
    if matches!(manifest["display"].as_str(), None | Some("browser")) {
        // Only a note, since most sites do not want to be an app.
        let cause = "if it should, set `display = \"standalone\"` under [manifest]";
        return Some(will_not_install(Level::Note, cause));
    }
    if !web_manifest::icons(&manifest).iter().any(is_app_icon) {
        let cause = format!(
            "it needs an icon of {MIN_ICON_SIDE} px or more; \
             add 192 to `sizes` under [manifest.icons]"
        );
        return Some(will_not_install(Level::Warning, &cause));
    }
    if is_blank(&manifest["name"]) && is_blank(&manifest["short_name"]) {
        return Some(will_not_install(Level::Warning, "it needs a `name`"));
    }

    let start_url = manifest["start_url"].as_str().unwrap_or_default();
    if start_url.is_empty() || is_on_other_site(start_url, set.urls.site()) {
        let cause = "`start-url` must be a page of the site itself";
        return Some(will_not_install(Level::Warning, cause));
    }
    let scope = manifest["scope"].as_str().unwrap_or_default();
    if is_outside_scope(start_url, scope) {
        let message = "browsers ignore the manifest's `scope`, since `start-url` is outside it";
        return Some(Finding::new(Level::Warning, CODE, message.to_owned()));
    }
    None
}

fn will_not_install(level: Level, cause: &str) -> Finding {
    let message = format!("the site will not install as an app: {cause}");
    Finding::new(level, CODE, message)
}

/// Whether an entry of `icons` is for any purpose, and large enough.
fn is_app_icon(icon: &Json) -> bool {
    let purpose = icon["purpose"].as_str().unwrap_or("any");
    let sizes = icon["sizes"].as_str().unwrap_or_default();
    let width = sizes.split('x').next().unwrap_or_default();
    let is_large = width
        .parse::<u32>()
        .is_ok_and(|width| width >= MIN_ICON_SIDE);
    purpose.contains("any") && (is_large || sizes == "any")
}

fn is_blank(name: &Json) -> bool {
    name.as_str().is_none_or(|name| name.trim().is_empty())
}

/// `site` is empty where the config does not give it.
fn is_on_other_site(url: &str, site: &str) -> bool {
    url.contains("://") && !site.is_empty() && !url.starts_with(site)
}

/// Only two paths from the root can be compared without knowing where the
/// manifest is served.
fn is_outside_scope(url: &str, scope: &str) -> bool {
    scope.starts_with('/') && url.starts_with('/') && !url.starts_with(scope)
}
