use crate::config::look::Look;
use crate::markup::links::url;
use crate::markup::planned_tag::PlannedTag;
use crate::pixels::{Rgba, Size};
use crate::plan::picture::{Format, Framing};
use crate::plan::planner::Planner;

const NAME: &str = "safari-pinned-tab.svg";

/// Its `color` is the one that Safari paints the mask in.
pub(crate) type SafariMask = Look;

pub(super) fn plan(look: &SafariMask, planner: &mut Planner) {
    let picture = planner.picture(look, Size::square(512), Framing::Silhouette);
    planner.image(NAME, vec![picture], Format::Tracing);
    let color = look
        .color
        .or(planner.site.theme.light)
        .unwrap_or(Rgba::BLACK);
    planner.tag(PlannedTag::link("mask-icon", url(NAME)).with("color", &color.to_string()));
}
