//! Judges an icon by its finished pixels, whatever led to them.

use crate::pixels::{Lab, Pixels, Rgba, run_length};
use crate::plan::picture::{Framing, Picture};

/// Colours that are nearer than this, as [`Lab`] measures, look like one.
const LEAST_CONTRAST: f32 = 8.0;
/// Pixels whose alpha differs by less look equally solid.
const LEAST_ALPHA_STEP: u8 = 24;
/// Below this side an image has no room to be anything but flat.
const LEAST_SIDE: usize = 8;

/// The warning for an icon in which nothing can be made out.
pub(super) fn featureless(picture: &Picture, name: &str, pixels: &Pixels) -> Option<String> {
    if pixels.width.min(pixels.height) < LEAST_SIDE || has_features(pixels) {
        return None;
    }
    let icons = match picture.framing {
        Framing::Tab(_) => "the favicon",
        Framing::Launcher => "the manifest's icon",
        Framing::HomeScreen => "the touch icon",
        Framing::SafeCircle => "the maskable icon",
        Framing::Silhouette => "the one-colour icon",
        _ => "an image",
    };
    let color = pixels.color_at(0, 0);
    Some(if color.alpha() < LEAST_ALPHA_STEP {
        format!(
            "{icons} of {name} comes out blank; check its `scale`, `offset`, `mask` and \
             `part`, or give it another `source`"
        )
    } else {
        format!(
            "{icons} of {name} comes out as one flat colour, {color}; check its `background`, \
             `color`, `scale`, `part` and `frame`, or give it another `source`"
        )
    })
}

/// Stops at the first pixel that is unlike the corner, which comes soon in a
/// sound icon.
fn has_features(pixels: &Pixels) -> bool {
    let corner = pixels.color_at(0, 0);
    let corner_lab = Lab::of(corner);
    let is_unlike = |color: Rgba| {
        let has_other_alpha = color.alpha().abs_diff(corner.alpha()) >= LEAST_ALPHA_STEP;
        let is_visible = color.alpha() >= LEAST_ALPHA_STEP;
        has_other_alpha || (is_visible && Lab::of(color).distance(corner_lab) >= LEAST_CONTRAST)
    };
    // The middle first, where a mark is most likely.
    let (top, bottom) = pixels.data.split_at(pixels.height / 2 * pixels.width);
    for mut rest in [bottom, top] {
        while let [pixel, ..] = rest {
            if is_unlike(Rgba::of_pixel(*pixel)) {
                return true;
            }
            rest = &rest[run_length(rest)..];
        }
    }
    false
}
