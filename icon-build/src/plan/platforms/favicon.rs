//! `[favicon]`: the icons of browser tabs and search results.

use crate::config::look::Look;
use crate::config::table::{choice, table};
use crate::config::values::{Side, sides};
use crate::diagnostics::error::Located;
use crate::files::media_type;
use crate::markup::links;
use crate::markup::planned_tag::PlannedTag;
use crate::pixels::Size;
use crate::plan::model::{Plan, Wanted};
use crate::plan::names;
use crate::plan::picture::{Format, Framing, Picture, Scheme, SvgUse};
use crate::plan::planner::Planner;

const ICO_NAME: &str = "favicon.ico";
const SVG_NAME: &str = "favicon.svg";
/// For a bitmap that needs another look on a dark tab. A site whose logo is a
/// bitmap may well have a `favicon.svg` of its own, with a route and a constant.
const AUTO_SVG_STEM: &str = "favicon-auto";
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
        /// Whether to make favicon.svg. Default: for an SVG logo, or with `dark`.
        svg: bool,
        /// How the icon is drawn on dark tabs, inside favicon.svg.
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
        .map(|&side| light_picture(table, Size::square(side), planner))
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
        let picture = light_picture(table, size, planner);
        planner.add_image(&name, vec![picture], Format::Png);
        planner.add_tag(icon_link(&name).with("sizes", size.to_string()));
    }
}

fn plan_svg(table: &Favicon, planner: &mut Planner) {
    let light = light_picture(table, SVG_SIZE, planner);
    let dark = table.dark.as_ref().map(|dark| {
        let look = dark.or(&table.look);
        let mut picture = planner.picture(&look, SVG_SIZE, Framing::Tab(Scheme::Dark));
        picture.style.free.ink = false;
        Box::new(picture)
    });
    let is_asked_for = table.svg.is_some() || dark.is_some();
    let mut add = |name: &str, dark, when| {
        let format = Format::Svg {
            dark,
            when,
            for_tabs: true,
        };
        planner.add_image(name, vec![light.clone()], format);
        planner.add_tag(icon_link(name));
    };
    if is_asked_for {
        return add(SVG_NAME, dark, SvgUse::Always);
    }
    add(SVG_NAME, None, SvgUse::ForVectors);
    if light.style.free.ink {
        let name = format!("{AUTO_SVG_STEM}.svg");
        add(&name, None, SvgUse::ForBitmapsInTwoLooks);
    }
}

/// A file that cannot follow the scheme is made for a light tab.
fn light_picture(table: &Favicon, size: Size, planner: &mut Planner) -> Picture {
    let mut picture = planner.picture(&table.look, size, Framing::Tab(Scheme::Light));
    // Who gives a dark look has seen to both.
    picture.style.free.ink &= table.dark.is_none();
    picture
}

/// Numbers the SVG that nobody asked for, where a file of the user's has its name.
pub(crate) fn give_way(plan: &mut Plan) {
    let is_ours = |wanted: &Wanted| matches!(wanted, Wanted::Image(job) if job.is_unasked());
    let Some(index) = plan.files.iter().position(|file| is_ours(&file.wanted)) else {
        return;
    };
    let others = plan.files.iter().filter(|file| !is_ours(&file.wanted));
    // Equal names have equal constants, and so have some names that differ.
    let taken: Vec<String> = others.map(|file| names::constant(&file.name)).collect();
    let name = &mut plan.files[index].name;
    let old_link = icon_link(name);
    let mut number = 1;
    while taken.contains(&names::constant(name)) {
        number += 1;
        *name = format!("{AUTO_SVG_STEM}-{number}.svg");
    }
    if let Some(link) = plan.tags.iter_mut().find(|tag| **tag == old_link) {
        *link = icon_link(name);
    }
}

fn icon_link(name: &str) -> PlannedTag {
    PlannedTag::link("icon", links::url(name)).with("type", media_type::of(name))
}
