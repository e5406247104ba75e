//! `[manifest]`: the web app manifest and its icons.

use serde_json::{Value as Json, json};

use super::manifest_icons::{self, IconKind, Icons};
use crate::config::look::Look;
use crate::config::table::{Map, choice, table};
use crate::config::values::{FilePath, Side};
use crate::diagnostics::error::Located;
use crate::markup::json::{LinkedJson, Members};
use crate::markup::links::{self, LinkedText};
use crate::markup::planned_tag::PlannedTag;
use crate::pixels::Rgba;
use crate::plan::picture::Framing;
use crate::plan::planner::{Planner, Site};

const NAME: &str = "manifest.webmanifest";
/// The members, at any depth, that hold a URL.
const URL_MEMBERS: [&str; 6] = ["start_url", "scope", "id", "src", "url", "action"];
/// The `purpose` of an icon that states none.
const DEFAULT_PURPOSE: &str = "any";
const PLAIN_ICONS: IconKind = IconKind {
    stem: "icon",
    purpose: DEFAULT_PURPOSE,
    framing: Framing::Launcher,
    default_sides: &[192, 512],
};
const DEFAULT_SHORTCUT_SIDES: [u32; 1] = [96];

choice! {
    pub(crate) enum Display {
        Browser = "browser",
        MinimalUi = "minimal-ui",
        Standalone = "standalone",
        Fullscreen = "fullscreen",
    }
}

choice! {
    pub(crate) enum Direction {
        Auto = "auto",
        Ltr = "ltr",
        Rtl = "rtl",
    }
}

choice! {
    pub(crate) enum Orientation {
        Any = "any",
        Natural = "natural",
        Landscape = "landscape",
        Portrait = "portrait",
        LandscapePrimary = "landscape-primary",
        LandscapeSecondary = "landscape-secondary",
        PortraitPrimary = "portrait-primary",
        PortraitSecondary = "portrait-secondary",
    }
}

table! {
    pub(crate) struct Manifest {
        /// The name of the installed app. Default: the name at the top.
        name: String,
        /// The name under its icon. Default: the short name at the top.
        short_name: String,
        /// One sentence about the app. Default: the description at the top.
        description: String,
        /// The language of these names. Default: the language at the top.
        lang: String,
        /// The direction of the names.
        dir: Direction,
        /// How the installed site opens. It is installable only when this is set, and not to "browser".
        display: Display,
        /// Display modes to try before `display`.
        display_override: Vec<String>,
        /// The orientation of the installed site.
        orientation: Orientation,
        /// The page that opens first. Default: "/".
        start_url: String,
        /// The URLs that belong to the app.
        scope: String,
        /// What identifies the app for good. Default: the start URL.
        id: String,
        /// The colour of the app's bars. Default: the theme colour at the top, or else the background colour.
        theme_color: Rgba,
        /// The colour of the window while it loads. Default: the background of the icons.
        background_color: Rgba,
        /// Store categories, such as "productivity".
        categories: Vec<String>,
        /// Entries of the icon's context menu.
        shortcuts: Vec<Located<Shortcut>>,
        /// Fetch the manifest with cookies, as a site behind a login needs.
        credentials: bool,
        /// A manifest of your own to merge into.
        base: FilePath,
        /// Any other members, written as they are.
        extra: Map<Json>,
        /// The icons of purpose "any". Default sizes: [192, 512].
        icons: Icons,
    }
    + { look: Look }
}

table! {
    pub(crate) struct Shortcut {
        /// Its label.
        name: String,
        /// Its label where there is little room.
        short_name: String,
        /// What it does.
        description: String,
        /// The page that it opens.
        url: String,
        /// The sizes of its icon, which it gets from a `source` or another key for drawing. Default: [96].
        sizes: Vec<Side>,
    }
    + { look: Look }
}

/// A member comes from `extra`, or else from the other keys, or else from `base`, or is a default.
pub(super) fn plan(table: &Manifest, planner: &mut Planner) {
    let mut members = Members::new();
    if let Some(path) = &table.base {
        for (name, value) in planner.read_json_object(path) {
            members.insert(name, value.into());
        }
    }
    let icons = plan_icons(table, planner);
    extend_list(&mut members, "icons", icons);
    let shortcuts = plan_shortcuts(table, planner);
    extend_list(&mut members, "shortcuts", shortcuts);
    set_given(&mut members, table, &planner.site);
    set_defaults(&mut members, planner);
    if let Some(Map(extra)) = &table.extra {
        for (name, value) in extra {
            members.insert(name.value.clone(), value.clone().into());
        }
    }

    let mut manifest = LinkedJson::Object(members);
    make_urls_follow_base(&mut manifest);
    planner.add_document(NAME, manifest.to_document());

    let mut link = PlannedTag::link("manifest", links::url(NAME));
    if table.credentials == Some(true) {
        link.set("crossorigin", "use-credentials");
    }
    planner.add_tag(link);
}

/// Gives the entries of the manifest's own icons, then those of the other platforms.
fn plan_icons(table: &Manifest, planner: &mut Planner) -> Vec<LinkedJson> {
    let mut icons = table.icons.clone().unwrap_or_default();
    icons.look = icons.look.or(&table.look);
    let mut entries = manifest_icons::plan(&icons, &PLAIN_ICONS, planner);
    entries.append(&mut planner.manifest_icons);
    entries
}

fn plan_shortcuts(table: &Manifest, planner: &mut Planner) -> Vec<LinkedJson> {
    let mut entries = Vec::new();
    for (index, shortcut) in table.shortcuts.iter().flatten().enumerate() {
        let stem = format!("shortcut-{}", index + 1);
        entries.push(plan_shortcut(shortcut, &stem, planner));
    }
    entries
}

/// `stem` starts the names of its icons.
fn plan_shortcut(table: &Located<Shortcut>, stem: &str, planner: &mut Planner) -> LinkedJson {
    if table.name.is_none() || table.url.is_none() {
        let message = "a shortcut needs a `name` and a `url`";
        let help = "add name = \"Inbox\" and url = \"/inbox\"";
        planner
            .problems
            .push(table.span.problem(message).help(help));
    }
    let mut entry = Members::new();
    set_text(&mut entry, "name", table.name.as_ref());
    set_text(&mut entry, "short_name", table.short_name.as_ref());
    set_text(&mut entry, "description", table.description.as_ref());
    set_text(&mut entry, "url", table.url.as_ref());

    let icons = Icons {
        sizes: table.sizes.clone(),
        look: table.look.clone(),
    };
    let default_sides: &[u32] = if table.look.is_empty() {
        &[]
    } else {
        &DEFAULT_SHORTCUT_SIDES
    };
    let kind = IconKind {
        stem,
        default_sides,
        ..PLAIN_ICONS
    };
    let icon_entries = manifest_icons::plan(&icons, &kind, planner);
    extend_list(&mut entry, "icons", icon_entries);
    LinkedJson::Object(entry)
}

/// Sets the members that the table, or else the top of the config, has a key for.
fn set_given(members: &mut Members, table: &Manifest, site: &Site) {
    for (member, own, at_top) in [
        ("name", &table.name, &site.given_name),
        ("short_name", &table.short_name, &site.given_short_name),
        ("description", &table.description, &site.description),
        ("lang", &table.lang, &site.lang),
    ] {
        set_text(members, member, own.as_ref().or(at_top.as_ref()));
    }
    let theme_color = table.theme_color.or(site.theme.light);
    set_text(members, "theme_color", theme_color);
    set_text(members, "background_color", table.background_color);
    set_text(members, "dir", table.dir);
    set_text(members, "display", table.display);
    set_text(members, "orientation", table.orientation);
    set_text(members, "start_url", table.start_url.as_ref());
    set_text(members, "scope", table.scope.as_ref());
    set_text(members, "id", table.id.as_ref());
    set_list(members, "display_override", &table.display_override);
    set_list(members, "categories", &table.categories);
}

fn set_text(members: &mut Members, member: &str, value: Option<impl ToString>) {
    if let Some(value) = value {
        members.insert(member.to_owned(), LinkedJson::string(value.to_string()));
    }
}

fn set_list(members: &mut Members, member: &str, list: &Option<Vec<String>>) {
    if let Some(list) = list {
        members.insert(member.to_owned(), json!(list).into());
    }
}

fn set_defaults(members: &mut Members, planner: &Planner) {
    // Gives the value that the member then has.
    let mut set_default = |member: &str, default: LinkedJson| {
        members.entry(member.to_owned()).or_insert(default).clone()
    };
    let name = set_default("name", LinkedJson::string(&planner.site.name));
    set_default("short_name", name);
    let background = set_default("background_color", LinkedJson::String(icon_ground(planner)));
    set_default("theme_color", background);
    set_default("start_url", LinkedJson::string("/"));
}

/// The ground of the last of the manifest's icons: the largest plain one, if there is any.
fn icon_ground(planner: &Planner) -> LinkedText {
    let files = &planner.plan.files;
    match files.iter().rfind(|file| file.name.starts_with("icon-")) {
        Some(icon) => links::ground(&icon.name),
        None => Rgba::WHITE.to_string().into(),
    }
}

/// Adds ours to a list of the base's, in place of the entries that they stand for.
fn extend_list(members: &mut Members, member: &str, ours: Vec<LinkedJson>) {
    if ours.is_empty() {
        return;
    }
    let mut list = match members.remove(member) {
        Some(LinkedJson::Array(theirs)) => theirs,
        _ => Vec::new(),
    };
    list.retain(|theirs| !ours.iter().any(|entry| stands_for(entry, theirs)));
    list.extend(ours);
    members.insert(member.to_owned(), LinkedJson::Array(list));
}

/// Whether two icons have the same sizes and purpose, or two shortcuts the same URL.
fn stands_for(ours: &LinkedJson, theirs: &LinkedJson) -> bool {
    let agree_on = |member: &str, default: Json| {
        let default = LinkedJson::from(default);
        ours.get(member).unwrap_or(&default) == theirs.get(member).unwrap_or(&default)
    };
    agree_on("sizes", Json::Null)
        && agree_on("purpose", json!(DEFAULT_PURPOSE))
        && agree_on("url", Json::Null)
}

fn make_urls_follow_base(value: &mut LinkedJson) {
    match value {
        LinkedJson::Array(items) => items.iter_mut().for_each(make_urls_follow_base),
        LinkedJson::Object(members) => {
            for (member, value) in members {
                let holds_url = URL_MEMBERS.contains(&member.as_str());
                match value {
                    LinkedJson::String(url) if holds_url => url.follow_base(),
                    _ => make_urls_follow_base(value),
                }
            }
        }
        LinkedJson::Scalar(_) | LinkedJson::String(_) => {}
    }
}
