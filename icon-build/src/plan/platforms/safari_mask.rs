//! `[safari-mask]`: the pinned-tab icon of old Safari.

use crate::config::look::Look;
use crate::markup::links;
use crate::markup::planned_tag::PlannedTag;
use crate::pixels::{Rgba, Size};
use crate::plan::picture::{Format, Framing};
use crate::plan::planner::Planner;

const NAME: &str = "safari-pinned-tab.svg";
/// The size of the bitmap that is traced.
const TRACED_SIZE: Size = Size::square(512);

/// Its `color` is the one that Safari paints the mask in.
pub(crate) type SafariMask = Look;

pub(super) fn plan(look: &SafariMask, planner: &mut Planner) {
    let picture = planner.picture(look, TRACED_SIZE, Framing::Silhouette);
    planner.add_image(NAME, vec![picture], Format::Tracing);
    let theme_color = planner.site.theme.light;
    let color = look.color.or(theme_color).unwrap_or(Rgba::BLACK);
    let link = PlannedTag::link("mask-icon", links::url(NAME));
    planner.add_tag(link.with("color", color.to_string()));
}
