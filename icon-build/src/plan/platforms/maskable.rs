//! `[maskable]`: the icon that Android cuts to its own shape.

use super::manifest_icons::{self, IconKind, Icons};
use crate::plan::picture::Framing;
use crate::plan::planner::Planner;

const KIND: IconKind = IconKind {
    stem: "icon-maskable",
    purpose: "maskable",
    framing: Framing::SafeCircle,
    default_sides: &[512],
};

pub(crate) type Maskable = Icons;

pub(super) fn plan(table: &Maskable, planner: &mut Planner) {
    let entries = manifest_icons::plan(table, &KIND, planner);
    planner.manifest_icons.extend(entries);
}
