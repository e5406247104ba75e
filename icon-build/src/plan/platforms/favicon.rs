//! `[favicon]`: the icons of browser tabs and search results.

use crate::config::look::Look;
use crate::config::table::{choice, table};
use crate::config::values::{Side, sides};
use crate::diagnostics::error::Located;
use crate::files::media_type;
use crate::markup::links;
use crate::markup::planned_tag::PlannedTag;
use crate::pixels::Size;
use crate::plan::picture::{Format, Framing};
use crate::plan::planner::Planner;

const ICO_NAME: &str = "favicon.ico";
const SVG_NAME: &str = "favicon.svg";
const DEFAULT_ICO_SIDES: [u32; 3] = [16, 32, 48];
const DEFAULT_PNG_SIDES: [u32; 1] = [96];
/// The ICO's link lists only the frame nearest to this. Listing every frame would make Chromium
/// fetch the ICO as well as the SVG.
const LISTED_ICO_SIDE: u32 = 32;
/// The units of `favicon.svg`, and the pixels of any bitmap in it.
const SVG_SIZE: Size = Size::square(192);

choice! {
    pub(crate) enum FrameStorage {
        Png = "png",
        Bmp = "bmp",
    }
}

table! {
    pub(crate) struct Favicon {
        /// The frames of favicon.ico. Default: [16, 32, 48].
        ico_sizes: Vec<Side<256>>,
        /// The PNG favicons. Default: [96].
        png_sizes: Vec<Side>,
        /// How the frames of the ICO are stored. Default: "png".
        ico_frames: FrameStorage,
        /// Whether to make favicon.svg. Default: for a vector source or a dark look.
        svg: bool,
        /// The look on dark tabs, inside favicon.svg.
        dark: Located<Look>,
    }
    + { look: Look }
}

pub(super) fn plan(table: &Favicon, planner: &mut Planner) {
    plan_ico(table, planner);
    plan_pngs(table, planner);
    if table.svg != Some(false) {
        plan_svg(table, planner);
    } else if let Some(dark) = &table.dark {
        let message = "a dark look lives inside favicon.svg, which is turned off";
        let problem = dark.span.problem(message).help("remove `svg = false`");
        planner.problems.push(problem);
    }
}

fn plan_ico(table: &Favicon, planner: &mut Planner) {
    let sides = sides(&table.ico_sizes, &DEFAULT_ICO_SIDES);
    let nearest = sides
        .iter()
        .min_by_key(|side| side.abs_diff(LISTED_ICO_SIDE));
    let Some(&listed_side) = nearest else {
        return;
    };
    let frames = sides
        .iter()
        .map(|&side| planner.picture(&table.look, Size::square(side), Framing::Plain))
        .collect();
    let format = Format::Ico {
        bmp: table.ico_frames == Some(FrameStorage::Bmp),
        hotspot: None,
    };
    let file = planner.add_image(ICO_NAME, frames, format);
    file.aliases = &[ICO_NAME];
    let sizes = Size::square(listed_side).to_string();
    planner.add_tag(icon_link(ICO_NAME).with("sizes", sizes));
}

fn plan_pngs(table: &Favicon, planner: &mut Planner) {
    for side in sides(&table.png_sizes, &DEFAULT_PNG_SIDES) {
        let size = Size::square(side);
        let name = format!("favicon-{size}.png");
        planner.add_png(&name, &table.look, size, Framing::Plain);
        planner.add_tag(icon_link(&name).with("sizes", size.to_string()));
    }
}

fn plan_svg(table: &Favicon, planner: &mut Planner) {
    let light = planner.picture(&table.look, SVG_SIZE, Framing::Plain);
    let dark = table.dark.as_ref().map(|dark| {
        let look = dark.or(&table.look);
        Box::new(planner.picture(&look, SVG_SIZE, Framing::Plain))
    });
    let vectors_only = table.svg.is_none() && dark.is_none();
    let format = Format::Svg {
        dark,
        vectors_only,
        for_tabs: true,
    };
    planner.add_image(SVG_NAME, vec![light], format);
    planner.add_tag(icon_link(SVG_NAME));
}

fn icon_link(name: &str) -> PlannedTag {
    PlannedTag::link("icon", links::url(name)).with("type", media_type::of(name))
}
