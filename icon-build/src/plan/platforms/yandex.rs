use serde_json::json;

use crate::config::look::Look;
use crate::config::table::table;
use crate::markup::links::{ground, url};
use crate::markup::tag::Tag;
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
        .map_or(ground(LOGO), |color| color.to_string());
    let layout = json!({ "color": color, "logo": url(LOGO), "show_title": table.show_title.unwrap_or(true) });
    let manifest = json!({ "api_version": 1, "layout": layout, "version": table.version.as_deref().unwrap_or("1.0") });
    planner.document(MANIFEST, format!("{manifest:#}\n"));
    planner.tag(Tag::link("yandex-tableau-widget", &url(MANIFEST)));
}
