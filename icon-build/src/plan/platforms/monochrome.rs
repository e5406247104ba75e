use super::manifest::{Icons, icons};
use crate::plan::picture::Framing;
use crate::plan::planner::Planner;

pub(crate) type Monochrome = Icons;

pub(super) fn plan(table: &Monochrome, planner: &mut Planner) {
    let entries = icons(table, &[512], "monochrome", &Framing::Silhouette, planner);
    planner.manifest_icons.extend(entries);
}
