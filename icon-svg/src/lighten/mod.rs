//! Makes an SVG light for one use. A cleaned SVG and how it is [`Shown`] go in;
//! out comes an SVG that looks the same there, and maybe nowhere else.
//!
//! 1. `sheets` writes plain class rules into their elements, and says how far
//!    the CSS that is left can reach. That bounds every later step.
//! 2. `attributes` restates styles as short attributes, by the table in
//!    `properties`.
//! 3. `sight` follows every way in which an element is drawn, with its `pen`,
//!    and notes how large it is and whether it shows.
//! 4. `geometry` drops the shapes and subpaths that do not show, and rounds the
//!    others: path data in `outline`, and each `transform`.
//! 5. `unused` drops the definitions and ids that nothing links to, `defaults`
//!    the values that change nothing, and `groups` the needless groups.
//!
//! Whatever a step does not understand, it leaves as it is.

mod attributes;
mod css;
mod defaults;
mod elements;
mod geometry;
mod groups;
mod outline;
mod pen;
mod properties;
mod shape;
mod sheets;
mod sight;
#[cfg(test)]
mod tests;
mod transform;
mod unused;

use tiny_skia_path::Rect;

use crate::dom::Dom;
use sheets::Reach;

/// How an SVG is seen.
#[derive(Clone, Copy, Debug)]
pub struct Shown {
    /// The part that shows, in the pixels of the SVG's width and height.
    pub window: Rect,
    /// The most pixels that one of those becomes.
    pub scale: f32,
}

/// The root must be [normalized](crate::frame::normalize). Its frame stays, so
/// the caller hides what is outside the window.
pub fn lighten(dom: &mut Dom, shown: Shown) {
    let reach = sheets::simplify(dom);
    if matches!(reach, Reach::Anything) {
        return;
    }
    let has_rules = matches!(reach, Reach::Paint(_));

    attributes::shorten(dom, has_rules);
    if let Some(sights) = sight::survey(dom, shown, &reach) {
        geometry::shorten(dom, sights);
    }
    groups::drop_empty(dom);
    unused::drop_definitions(dom);
    groups::drop_empty(dom);
    unused::drop_ids(dom);
    // A rule may select by a group, and may set what an element inherits.
    if !has_rules {
        defaults::drop_all(dom);
        groups::dissolve(dom);
    }
}
