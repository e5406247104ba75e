//! Tells of a `background` that opaque artwork covers whole.

use super::placement::Placement;
use super::shapes;
use crate::artwork::Art;
use crate::config::look::{Background, Source};
use crate::plan::picture::{Framing, Picture};

/// In pixels: a rim of ground this thin cannot be made out.
const UNSEEN_RIM: f32 = 0.25;
/// A background this near to the artwork's own ground, in every channel, is meant to continue it.
const SAME_GROUND_DISTANCE: u8 = 16;

/// `picture` is as the config asks for it, before anything is adapted.
pub(super) fn warning(picture: &Picture, art: &Art, placement: &Placement) -> Option<String> {
    let style = &picture.style;
    let is_tile = matches!(style.source.value, Source::Tile { .. });
    let is_judged = match picture.framing {
        // The small sizes of a list may be opaque where its main artwork is not.
        Framing::Tab(_) => !matches!(style.source.value, Source::List(_)),
        Framing::Launcher => true,
        // A batch may well give one background to opaque and clear files alike.
        Framing::Plain | Framing::Opaque => is_tile,
        _ => false,
    };
    if !is_judged || !style.has_background() || !covers_canvas(picture, art, placement) {
        return None;
    }
    let analysis = art.analysis().ok().filter(|analysis| analysis.opaque)?;
    let own_ground = analysis.tile.as_ref().and_then(|tile| tile.color);
    if let (Background::Color(color), Some(own)) = (&style.background, own_ground)
        && color.distance(own) <= SAME_GROUND_DISTANCE
    {
        return None;
    }
    let other_fix = if is_tile {
        "give its ground as the first of `colors` in `source`"
    } else {
        "move `background` to the tables where it shows, such as [maskable]"
    };
    Some(format!(
        "`background` is hidden where {} fills the icon, since it is opaque; add `padding`, or \
         {other_fix}",
        art.name
    ))
}

fn covers_canvas(picture: &Picture, art: &Art, placement: &Placement) -> bool {
    let Picture { style, size, .. } = picture;
    let is_cut = style.mask.is_some() || shapes::has_portal(style);
    // In a tab a little padding rounds to no pixel, and still shows in the large icons.
    let is_inset = style.share_inside_padding() < 1.0 || style.scale < 1.0;
    if is_cut || is_inset || style.rotate != 0.0 {
        return false;
    }
    art.frame
        .transform(placement.unsnapped)
        .is_some_and(|drawn| {
            drawn.left().max(drawn.top()) <= UNSEEN_RIM
                && drawn.right() >= size.width as f32 - UNSEEN_RIM
                && drawn.bottom() >= size.height as f32 - UNSEEN_RIM
        })
}
