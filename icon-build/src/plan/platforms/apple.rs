//! `[apple]`: the icon on an iPhone's or iPad's home screen.

use crate::config::look::Look;
use crate::config::table::{choice, table};
use crate::config::values::{Side, sides};
use crate::markup::links;
use crate::markup::planned_tag::PlannedTag;
use crate::pixels::Size;
use crate::plan::picture::Framing;
use crate::plan::planner::Planner;

const MAIN_NAME: &str = "apple-touch-icon.png";
/// What iOS asks for at the site's root when a page has no link.
const ALIASES: [&str; 2] = [MAIN_NAME, "apple-touch-icon-precomposed.png"];
/// An iPhone's 60 points, at three pixels a point.
const DEFAULT_SIDE: u32 = 180;

choice! {
    pub(crate) enum StatusBar {
        Default = "default",
        Black = "black",
        BlackTranslucent = "black-translucent",
    }
}

table! {
    pub(crate) struct Apple {
        /// The sizes of the icon, in pixels. Default: [180]. Older devices used 57, 60, 72, 76, 114, 120, 144, 152 and 167.
        sizes: Vec<Side>,
        /// The name under the icon. Default: the short name.
        title: String,
        /// The status bar of the site when it is opened as an app.
        status_bar: StatusBar,
    }
    + { look: Look }
}

pub(super) fn plan(table: &Apple, planner: &mut Planner) {
    plan_icons(table, planner);
    let title = table.title.as_deref().unwrap_or(planner.site.short_name());
    planner.add_meta("apple-mobile-web-app-title", title.to_owned());
    if let Some(style) = table.status_bar {
        open_as_app(planner);
        planner.add_meta("apple-mobile-web-app-status-bar-style", style.to_string());
    }
}

fn plan_icons(table: &Apple, planner: &mut Planner) {
    let sides = sides(&table.sizes, &[DEFAULT_SIDE]);
    let main_side = if sides.contains(&DEFAULT_SIDE) {
        Some(DEFAULT_SIDE)
    } else {
        sides.iter().copied().max()
    };
    for &side in &sides {
        let size = Size::square(side);
        let is_main = Some(side) == main_side;
        let name = if is_main {
            MAIN_NAME.to_owned()
        } else {
            format!("apple-touch-icon-{size}.png")
        };
        let file = planner.add_png(&name, &table.look, size, Framing::HomeScreen);
        if is_main {
            file.aliases = &ALIASES;
        }
        let mut link = PlannedTag::link("apple-touch-icon", links::url(&name));
        if sides.len() > 1 {
            link.set("sizes", size.to_string());
        }
        planner.add_tag(link);
    }
}

/// iOS needs the first tag for a status bar and start-up images. Chrome then asks for the second.
pub(super) fn open_as_app(planner: &mut Planner) {
    planner.add_meta("apple-mobile-web-app-capable", "yes");
    planner.add_meta("mobile-web-app-capable", "yes");
}
