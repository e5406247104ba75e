//! The platforms that a site has icons for.
//!
//! Each has a file with its table of the config and a `plan` function, which takes that table and
//! adds the platform's files and tags to the plan.

mod apple;
mod favicon;
mod manifest;
mod manifest_icons;
mod maskable;
mod monochrome;
mod safari_mask;
pub(super) mod social;
mod startup;
mod windows;
mod yandex;

pub(super) use favicon::{FrameStorage, give_way};

use super::planner::Planner;
use crate::config::table::{Toggle, table};
use crate::markup::planned_tag::PlannedTag;

/// Declares each platform's key, which is also its module, its table, and whether it is on when the
/// config is silent. That default may read the other platforms' tables through `$all`.
macro_rules! platforms {
    (
        |$all:ident|
        $($(#[doc = $doc:literal])+ $key:ident: $table:ident = $is_on_by_default:expr,)*
    ) => {
        table! {
            pub(crate) struct Platforms {
                $($(#[doc = $doc])+ $key: Toggle<$key::$table>,)*
            }
        }

        impl Platforms {
            fn plan_each(&self, planner: &mut Planner) {
                let $all = self;
                $(
                    if let Some(table) = chosen_table(&self.$key, $is_on_by_default) {
                        $key::plan(&table, planner);
                    }
                )*
            }
        }
    };
}

// In order: the manifest lists the icons of the platforms before it.
platforms! { |all|
    /// The icons of browser tabs and search results.
    favicon: Favicon = true,
    /// The icon on an iPhone's or iPad's home screen.
    apple: Apple = true,
    /// The icon that Android cuts to its own shape.
    maskable: Maskable = !matches!(all.manifest, Some(Toggle(None))),
    /// The icon that Android paints in the colour of its theme.
    monochrome: Monochrome = false,
    /// The web app manifest and its icons.
    manifest: Manifest = true,
    /// The pinned-tab icon of old Safari.
    safari_mask: SafariMask = false,
    /// The tiles of Windows 8 and 10.
    windows: Windows = false,
    /// The widget of Yandex Browser.
    yandex: Yandex = false,
    /// The images that iOS shows while the installed site starts.
    startup: Startup = false,
    /// The card that a shared link shows, and its tags.
    social: Social = false,
}

impl Platforms {
    pub(super) fn plan(&self, planner: &mut Planner) {
        self.plan_each(planner);
        plan_theme_color(planner);
        // The links come first. The sort is stable, so the order is otherwise kept.
        planner.plan.tags.sort_by_key(|tag| tag.element() != "link");
    }
}

/// `None` for a platform that is off.
fn chosen_table<T: Clone + Default>(
    given: &Option<Toggle<T>>,
    is_on_by_default: bool,
) -> Option<T> {
    match given {
        Some(Toggle(table)) => table.clone(),
        None => is_on_by_default.then(T::default),
    }
}

fn plan_theme_color(planner: &mut Planner) {
    let theme = planner.site.theme;
    for (scheme, color) in [("light", theme.light), ("dark", theme.dark)] {
        let Some(color) = color else { continue };
        let mut tag = PlannedTag::meta("theme-color", color.to_string());
        // A light colour on its own is for both schemes.
        if theme.dark.is_some() {
            tag.set("media", format!("(prefers-color-scheme: {scheme})"));
        }
        planner.add_tag(tag);
    }
}
