//! `[yandex]`: the widget of Yandex Browser.

use serde_json::json;

use crate::config::look::Look;
use crate::config::table::table;
use crate::markup::json::{self, LinkedJson};
use crate::markup::links;
use crate::markup::planned_tag::PlannedTag;
use crate::pixels::{Rgba, Size};
use crate::plan::picture::Framing;
use crate::plan::planner::Planner;

const LOGO: &str = "yandex-browser-50x50.png";
const LOGO_SIZE: Size = Size::square(50);
const MANIFEST: &str = "yandex-browser-manifest.json";

table! {
    pub(crate) struct Yandex {
        /// The colour of the widget. Default: one that the artwork shows on.
        tile_color: Rgba,
        /// Whether the widget shows the page's title. Default: true.
        show_title: bool,
        /// The widget's version. Default: "1.0".
        version: String,
    }
    + { look: Look }
}

pub(super) fn plan(table: &Yandex, planner: &mut Planner) {
    planner.add_png(LOGO, &table.look, LOGO_SIZE, Framing::Plain);
    planner.add_document(MANIFEST, manifest(table).to_document());
    let link = PlannedTag::link("yandex-tableau-widget", links::url(MANIFEST));
    planner.add_tag(link);
}

fn manifest(table: &Yandex) -> LinkedJson {
    let color = match table.tile_color {
        Some(color) => color.to_string().into(),
        None => links::ground(LOGO),
    };
    let show_title = table.show_title.unwrap_or(true);
    let version = table.version.as_deref().unwrap_or("1.0");
    let layout = json::members([
        ("color", LinkedJson::String(color)),
        ("logo", LinkedJson::String(links::url(LOGO))),
        ("show_title", json!(show_title).into()),
    ]);
    LinkedJson::Object(json::members([
        ("api_version", json!(1).into()),
        ("layout", LinkedJson::Object(layout)),
        ("version", LinkedJson::string(version)),
    ]))
}
