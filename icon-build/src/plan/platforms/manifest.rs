use serde_json::{Value as Json, json};

use crate::config::look::Look;
use crate::config::table::{Map, choice, table};
use crate::config::values::{FilePath, Side, sides};
use crate::diagnostics::error::Located;
use crate::markup::json::{LinkedJson, Members, members};
use crate::markup::links;
use crate::markup::planned_tag::PlannedTag;
use crate::pixels::Rgba;
use crate::pixels::Size;
use crate::plan::picture::Framing;
use crate::plan::planner::Planner;

const NAME: &str = "manifest.webmanifest";
/// The members, at any depth, that hold a URL.
const URL_MEMBERS: [&str; 6] = ["start_url", "scope", "id", "src", "url", "action"];

choice! {
    pub(crate) enum Display { Browser = "browser", MinimalUi = "minimal-ui", Standalone = "standalone", Fullscreen = "fullscreen" }
}
choice! { pub(crate) enum Direction { Auto = "auto", Ltr = "ltr", Rtl = "rtl" } }
choice! {
    pub(crate) enum Orientation {
        Any = "any", Natural = "natural", Landscape = "landscape", Portrait = "portrait",
        LandscapePrimary = "landscape-primary", LandscapeSecondary = "landscape-secondary",
        PortraitPrimary = "portrait-primary", PortraitSecondary = "portrait-secondary",
    }
}

table! {
    pub(crate) struct Manifest {
        /// Default: the name at the top.
        name: String,
        /// Default: the short name at the top.
        short_name: String,
        /// Default: the description at the top.
        description: String,
        /// Default: the language at the top.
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
        /// Default: the theme colour at the top, or else the background colour.
        theme_color: Rgba,
        /// The colour of the window while it loads. Default: the ground of the icons.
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
    pub(crate) struct Icons {
        /// The sides, in pixels.
        sizes: Vec<Side>,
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
        /// The sizes of its icon, which it has when it has a look. Default: [96].
        sizes: Vec<Side>,
    }
    + { look: Look }
}

pub(super) fn plan(table: &Manifest, planner: &mut Planner) {
    let base = table
        .base
        .as_ref()
        .map(|path| planner.read_json_object(path))
        .unwrap_or_default();
    let mut members: Members = base
        .into_iter()
        .map(|(name, value)| (name, value.into()))
        .collect();

    let own = table.icons.clone().unwrap_or_default();
    let mut entries = icons(
        &Icons {
            look: own.look.or(&table.look),
            ..own
        },
        &[192, 512],
        "any",
        &Framing::Plain,
        planner,
    );
    entries.append(&mut planner.manifest_icons);
    let ground = match planner
        .plan
        .files
        .iter()
        .rfind(|file| file.name.starts_with("icon-"))
    {
        Some(file) => links::ground(&file.name),
        None => Rgba::WHITE.to_string().into(),
    };
    let shortcuts = table
        .shortcuts
        .iter()
        .flatten()
        .enumerate()
        .map(|(index, entry)| shortcut(index + 1, entry, planner))
        .collect();
    for (member, ours) in [("icons", entries), ("shortcuts", shortcuts)] {
        extend_list(&mut members, member, ours);
    }

    let site = &planner.site;
    let given = [
        (
            "name",
            json!(table.name.as_ref().or(site.is_named.then_some(&site.name))),
        ),
        (
            "short_name",
            json!(
                table
                    .short_name
                    .as_ref()
                    .or(site.is_short_named.then_some(&site.short_name))
            ),
        ),
        (
            "description",
            json!(table.description.as_ref().or(site.description.as_ref())),
        ),
        ("lang", json!(table.lang.as_ref().or(site.lang.as_ref()))),
        ("dir", word(table.dir)),
        ("display", word(table.display)),
        ("display_override", json!(table.display_override)),
        ("orientation", word(table.orientation)),
        ("start_url", json!(table.start_url)),
        ("scope", json!(table.scope)),
        ("id", json!(table.id)),
        ("theme_color", word(table.theme_color.or(site.theme.light))),
        ("background_color", word(table.background_color)),
        ("categories", json!(table.categories)),
    ];
    members.extend(
        given
            .into_iter()
            .filter(|(_, value)| !value.is_null())
            .map(|(member, value)| (member.to_owned(), value.into())),
    );
    let name = members
        .entry("name".to_owned())
        .or_insert(LinkedJson::string(&site.name))
        .clone();
    let ground = members
        .entry("background_color".to_owned())
        .or_insert(LinkedJson::String(ground))
        .clone();
    for (member, default) in [
        ("short_name", name),
        ("theme_color", ground),
        ("start_url", LinkedJson::string("/")),
    ] {
        members.entry(member.to_owned()).or_insert(default);
    }
    members.extend(
        table
            .extra
            .iter()
            .flat_map(|extra| &extra.0)
            .map(|(member, value)| (member.value.clone(), value.clone().into())),
    );

    let mut manifest = LinkedJson::Object(members);
    mark_urls(&mut manifest);
    planner.document(NAME, manifest.to_document());
    let link = PlannedTag::link("manifest", links::url(NAME));
    planner.tag(if table.credentials == Some(true) {
        link.with("crossorigin", "use-credentials")
    } else {
        link
    });
}

fn word(value: Option<impl ToString>) -> Json {
    json!(value.map(|value| value.to_string()))
}

/// Plans the icons of one purpose and gives their entries in the manifest.
pub(super) fn icons(
    table: &Icons,
    default: &[u32],
    purpose: &str,
    framing: &Framing,
    planner: &mut Planner,
) -> Vec<LinkedJson> {
    let stem = if purpose == "any" {
        "icon".to_owned()
    } else {
        format!("icon-{purpose}")
    };
    sides(&table.sizes, default)
        .into_iter()
        .map(|side| icon(&stem, side, purpose, &table.look, framing, planner))
        .collect()
}

fn icon(
    stem: &str,
    side: u32,
    purpose: &str,
    look: &Look,
    framing: &Framing,
    planner: &mut Planner,
) -> LinkedJson {
    let (name, size) = (format!("{stem}-{side}.png"), Size::square(side));
    planner.png(&name, look, size, framing.clone());
    LinkedJson::Object(members([
        ("src", LinkedJson::String(links::url(&name))),
        ("sizes", LinkedJson::string(size.to_string())),
        ("type", LinkedJson::string("image/png")),
        ("purpose", LinkedJson::string(purpose)),
    ]))
}

fn shortcut(number: usize, table: &Located<Shortcut>, planner: &mut Planner) -> LinkedJson {
    if table.name.is_none() || table.url.is_none() {
        planner.problems.push(
            table
                .span
                .problem("a shortcut needs a `name` and a `url`")
                .help("add name = \"Inbox\" and url = \"/inbox\""),
        );
    }
    let members = [
        ("name", &table.name),
        ("short_name", &table.short_name),
        ("description", &table.description),
        ("url", &table.url),
    ];
    let mut entry: Members = members
        .into_iter()
        .filter_map(|(member, text)| Some((member.to_owned(), LinkedJson::string(text.as_ref()?))))
        .collect();
    let sides = sides(
        &table.sizes,
        if table.look.is_empty() { &[] } else { &[96] },
    );
    let stem = format!("shortcut-{number}");
    let icons = sides
        .into_iter()
        .map(|side| icon(&stem, side, "any", &table.look, &Framing::Plain, planner))
        .collect();
    extend_list(&mut entry, "icons", icons);
    LinkedJson::Object(entry)
}

/// Adds ours to a list of the base's, in place of the entries that they stand for.
fn extend_list(members: &mut Members, member: &str, ours: Vec<LinkedJson>) {
    let identity = |entry: &LinkedJson| {
        [
            ("sizes", Json::Null),
            ("url", Json::Null),
            ("purpose", json!("any")),
        ]
        .map(|(name, default)| entry.get(name).cloned().unwrap_or(default.into()))
    };
    let mut list = match members.get(member) {
        Some(LinkedJson::Array(list)) => list.clone(),
        _ => Vec::new(),
    };
    list.retain(|theirs| !ours.iter().any(|entry| identity(entry) == identity(theirs)));
    if !ours.is_empty() {
        members.insert(member.to_owned(), LinkedJson::Array([list, ours].concat()));
    }
}

fn mark_urls(value: &mut LinkedJson) {
    match value {
        LinkedJson::Array(items) => items.iter_mut().for_each(mark_urls),
        LinkedJson::Object(members) => members.iter_mut().for_each(|(member, value)| match value {
            LinkedJson::String(url) if URL_MEMBERS.contains(&member.as_str()) => url.follow_base(),
            _ => mark_urls(value),
        }),
        _ => {}
    }
}
