//! The icons that a manifest lists, whichever table asks for them.

use crate::config::look::Look;
use crate::config::table::table;
use crate::config::values::{Side, sides};
use crate::markup::json::{self, LinkedJson};
use crate::markup::links;
use crate::pixels::Size;
use crate::plan::picture::Framing;
use crate::plan::planner::Planner;

table! {
    pub(crate) struct Icons {
        /// The sides, in pixels.
        sizes: Vec<Side>,
    }
    + { look: Look }
}

/// One kind of icon.
pub(super) struct IconKind<'a> {
    /// What the files' names start with.
    pub(super) stem: &'a str,
    /// The manifest's word for what a system may do with it.
    pub(super) purpose: &'a str,
    pub(super) framing: Framing,
    pub(super) default_sides: &'a [u32],
}

/// Plans an icon of each size, and gives their entries in the manifest.
pub(super) fn plan(table: &Icons, kind: &IconKind, planner: &mut Planner) -> Vec<LinkedJson> {
    let mut entries = Vec::new();
    for side in sides(&table.sizes, kind.default_sides) {
        let name = format!("{}-{side}.png", kind.stem);
        let size = Size::square(side);
        planner.add_png(&name, &table.look, size, kind.framing.clone());
        let entry = json::members([
            ("src", LinkedJson::String(links::url(&name))),
            ("sizes", LinkedJson::string(size.to_string())),
            ("type", LinkedJson::string("image/png")),
            ("purpose", LinkedJson::string(kind.purpose)),
        ]);
        entries.push(LinkedJson::Object(entry));
    }
    entries
}
