//! `[windows]`: the tiles of Windows 8 and 10.

use crate::config::look::Look;
use crate::config::table::table;
use crate::markup::links::{self, LinkedText};
use crate::pixels::{Rgba, Size};
use crate::plan::picture::{Format, Framing};
use crate::plan::planner::Planner;

const CONFIG: &str = "browserconfig.xml";
/// The tile that a tag names, for a browser that reads no `browserconfig.xml`.
const TAG_TILE: Size = Size::square(144);
/// The tiles of `browserconfig.xml`.
const CONFIG_TILES: [Size; 4] = [
    Size::square(70),
    Size::square(150),
    Size {
        width: 310,
        height: 150,
    },
    Size::square(310),
];
/// Leaves room for the site's name, which Windows writes across the foot of the tile.
const DEFAULT_PADDING: f32 = 0.2;

table! {
    pub(crate) struct Windows {
        /// The colour behind the tile's image. Default: one that the artwork shows on.
        tile_color: Rgba,
    }
    + { look: Look }
}

pub(super) fn plan(table: &Windows, planner: &mut Planner) {
    let look = table.look.or(planner.look);
    let needs_padding = look.shape.is_none() && look.padding.is_none();
    for size in [TAG_TILE].into_iter().chain(CONFIG_TILES) {
        let mut picture = planner.picture(&table.look, size, Framing::Plain);
        // It is no part of the look, where it would count as the author's own framing.
        if needs_padding {
            picture.style.padding = Some(DEFAULT_PADDING);
        }
        planner.add_image(&tile_name(size), vec![picture], Format::Png);
    }
    let tag_tile = tile_name(TAG_TILE);
    let color = match table.tile_color {
        Some(color) => color.to_string().into(),
        None => links::ground(&tag_tile),
    };
    planner.add_document(CONFIG, browser_config(&color));
    planner.add_meta("msapplication-config", links::url(CONFIG));
    planner.add_meta("msapplication-TileColor", color);
    planner.add_meta("msapplication-TileImage", links::url(&tag_tile));
}

fn tile_name(size: Size) -> String {
    format!("mstile-{size}.png")
}

fn browser_config(color: &LinkedText) -> LinkedText {
    let mut xml = LinkedText::default();
    xml.push_str("<?xml version=\"1.0\" encoding=\"utf-8\"?>\n");
    xml.push_str("<browserconfig>\n  <msapplication>\n    <tile>\n");
    for size in CONFIG_TILES {
        let is_square = size.width == size.height;
        let shape = if is_square { "square" } else { "wide" };
        xml.push_str(&format!("      <{shape}{size}logo src=\""));
        xml.append(&links::url(&tile_name(size)));
        xml.push_str("\"/>\n");
    }
    xml.push_str("      <TileColor>");
    xml.append(color);
    xml.push_str("</TileColor>\n");
    xml.push_str("    </tile>\n  </msapplication>\n</browserconfig>\n");
    xml
}
