use crate::config::look::Look;
use crate::config::table::table;
use crate::config::values::Share;
use crate::markup::links::{LinkedText, ground, url};
use crate::markup::planned_tag::PlannedTag;
use crate::pixels::{Rgba, Size};
use crate::plan::picture::Framing;
use crate::plan::planner::Planner;

const CONFIG: &str = "browserconfig.xml";

table! {
    pub(crate) struct Windows {
        /// The colour behind the tile's image. Default: one that the artwork shows on.
        tile_color: Rgba,
    }
    + { look: Look }
}

pub(super) fn plan(table: &Windows, planner: &mut Planner) {
    let mut look = table.look.clone();
    if look.or(planner.look).shape.is_none() {
        // Windows writes the site's name across the foot of the tile.
        look.padding = look.padding.or(planner.look.padding).or(Some(Share(0.2)));
    }
    let mut tile = |width, height| {
        let name = format!("mstile-{width}x{height}.png");
        planner.png(&name, &look, Size { width, height }, Framing::Plain);
        name
    };
    let image = tile(144, 144);
    let logos = [
        ("square", 70, 70),
        ("square", 150, 150),
        ("wide", 310, 150),
        ("square", 310, 310),
    ]
    .map(|(kind, width, height)| (format!("{kind}{width}x{height}logo"), tile(width, height)));
    let color = table
        .tile_color
        .map_or(ground(&image), |color| color.to_string().into());
    let mut xml = LinkedText::from("<?xml version=\"1.0\" encoding=\"utf-8\"?>\n");
    xml.push_str("<browserconfig>\n  <msapplication>\n    <tile>\n");
    for (element, name) in logos {
        xml.push_str(&format!("      <{element} src=\""));
        xml.append(&url(&name));
        xml.push_str("\"/>\n");
    }
    xml.push_str("      <TileColor>");
    xml.append(&color);
    xml.push_str("</TileColor>\n");
    xml.push_str("    </tile>\n  </msapplication>\n</browserconfig>\n");
    planner.document(CONFIG, xml);
    planner.tag(PlannedTag::meta("msapplication-config", url(CONFIG)));
    planner.tag(PlannedTag::meta("msapplication-TileColor", color));
    planner.tag(PlannedTag::meta("msapplication-TileImage", url(&image)));
}
