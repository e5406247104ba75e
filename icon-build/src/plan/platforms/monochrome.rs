//! `[monochrome]`: the icon that Android paints in the colour of its theme.

use super::manifest_icons::{self, IconKind, Icons};
use crate::plan::picture::Framing;
use crate::plan::planner::Planner;

const KIND: IconKind = IconKind {
    stem: "icon-monochrome",
    purpose: "monochrome",
    framing: Framing::Silhouette,
    default_sides: &[512],
};

pub(crate) type Monochrome = Icons;

pub(super) fn plan(table: &Monochrome, planner: &mut Planner) {
    let entries = manifest_icons::plan(table, &KIND, planner);
    planner.manifest_icons.extend(entries);
}
