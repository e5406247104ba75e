use super::manifest::{Icons, icons};
use crate::plan::picture::Framing;
use crate::plan::planner::Planner;

pub(crate) type Maskable = Icons;

pub(super) fn plan(table: &Maskable, planner: &mut Planner) {
    let entries = icons(table, &[512], "maskable", &Framing::SafeCircle, planner);
    planner.manifest_icons.extend(entries);
}
