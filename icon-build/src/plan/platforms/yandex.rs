use serde_json::json;

use crate::config::look::Look;
use crate::config::table::table;
use crate::markup::json::{LinkedJson, members};
use crate::markup::links::{ground, url};
use crate::markup::planned_tag::PlannedTag;
use crate::pixels::{Rgba, Size};
use crate::plan::picture::Framing;
use crate::plan::planner::Planner;

const LOGO: &str = "yandex-browser-50x50.png";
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
    planner.png(LOGO, &table.look, Size::square(50), Framing::Plain);
    let color = table
        .tile_color
        .map_or(ground(LOGO), |color| color.to_string().into());
    let layout = members([
        ("color", LinkedJson::String(color)),
        ("logo", LinkedJson::String(url(LOGO))),
        ("show_title", json!(table.show_title.unwrap_or(true)).into()),
    ]);
    let version = table.version.as_deref().unwrap_or("1.0");
    let manifest = members([
        ("api_version", json!(1).into()),
        ("layout", LinkedJson::Object(layout)),
        ("version", LinkedJson::string(version)),
    ]);
    planner.document(MANIFEST, LinkedJson::Object(manifest).to_document());
    planner.tag(PlannedTag::link("yandex-tableau-widget", url(MANIFEST)));
}
