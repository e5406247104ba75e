use crate::config::look::Look;
use crate::config::table::{choice, table};
use crate::config::values::{Side, sides};
use crate::markup::links::url;
use crate::markup::planned_tag::PlannedTag;
use crate::pixels::Size;
use crate::plan::picture::Framing;
use crate::plan::planner::Planner;

pub(super) const NAME: &str = "apple-touch-icon.png";

choice! { pub(crate) enum StatusBar { Default = "default", Black = "black", BlackTranslucent = "black-translucent" } }

table! {
    pub(crate) struct Apple {
        /// Default: [180]. Older devices used 57, 60, 72, 76, 114, 120, 144, 152 and 167.
        sizes: Vec<Side>,
        /// The name under the icon. Default: the short name.
        title: String,
        /// The status bar of the site when it is opened as an app.
        status_bar: StatusBar,
    }
    + { look: Look }
}

pub(super) fn plan(table: &Apple, planner: &mut Planner) {
    let sides = sides(&table.sizes, &[180]);
    let main = sides
        .iter()
        .copied()
        .max_by_key(|&side| (side == 180, side));
    for &side in &sides {
        let size = Size::square(side);
        let name = if Some(side) == main {
            NAME.to_owned()
        } else {
            format!("apple-touch-icon-{size}.png")
        };
        let file = planner.png(&name, &table.look, size, Framing::HomeScreen);
        if Some(side) == main {
            file.aliases = &[NAME, "apple-touch-icon-precomposed.png"];
        }
        let link = PlannedTag::link("apple-touch-icon", url(&name));
        planner.tag(if sides.len() > 1 {
            link.with("sizes", &size.to_string())
        } else {
            link
        });
    }
    planner.tag(PlannedTag::meta(
        "apple-mobile-web-app-title",
        table.title.as_ref().unwrap_or(&planner.site.short_name),
    ));
    if let Some(style) = table.status_bar {
        open_as_app(planner);
        planner.tag(PlannedTag::meta(
            "apple-mobile-web-app-status-bar-style",
            &style.to_string(),
        ));
    }
}

/// iOS needs the first tag for a status bar and start-up images, and Chrome then asks for the second.
pub(super) fn open_as_app(planner: &mut Planner) {
    planner.tag(PlannedTag::meta("apple-mobile-web-app-capable", "yes"));
    planner.tag(PlannedTag::meta("mobile-web-app-capable", "yes"));
}
