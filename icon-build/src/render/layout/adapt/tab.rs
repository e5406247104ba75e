//! Makes a mark show in a light or a dark tab, by the smallest change.

use super::{Adapted, margins};
use crate::artwork::Art;
use crate::artwork::analysis::{Analysis, Showing, Thumbnail, View};
use crate::config::look::{Outline, Shape};
use crate::pixels::Rgba;
use crate::pixels::geometry::short_side;
use crate::pixels::swap::Swap;
use crate::plan::picture::{Framing, Picture, Scheme, Tone};
use crate::render::layout::ground;
use crate::render::layout::placement::{self, Placement};

/// How far from the tab's colour ink must be to be seen at 16 px, as `Lab`
/// measures. Pure yellow on white is just past it.
const LEAST_DISTANCE: u8 = 26;
/// Ink that is not seen well is still not missed from this distance on: a pale
/// yellow on white, or a purple on a dark tab.
const FAINT_ON_LIGHT: u8 = 13;
const FAINT_ON_DARK: u8 = 17;
/// Black is further than that from a dark tab, and is missed all the same.
const PAST_BLACK: u8 = 24;
/// A swap changes no colour of the brand, so a small loss is reason enough ...
const WORTH_A_SWAP: f32 = 0.06;
/// ... where a plate makes the mark smaller, and takes a large one.
const WORTH_A_PLATE: f32 = 0.3;
/// What is seen must cover this share of the square ...
const LEAST_SEEN_AREA: f32 = 0.09;
/// ... or, in a mark of thin lines, be this share of the ink.
const LEAST_SEEN_SHARE: f32 = 0.38;
/// With this share of white in it, a black figure is drawn in both. A swap of
/// one would wipe out its eyes and lines.
const TWO_TONE: f32 = 0.01;
/// With this share of ink that is neither neutral nor a colour, a figure is
/// shaded, and a swap would leave blotches.
const SHADED: f32 = 0.1;

/// What is done to a mark so that it shows.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Aid {
    Swap(Swap),
    Plate(Rgba),
}

/// `None` where the mark shows as it is, or the look has settled how it shows.
pub(crate) fn aid(picture: &Picture, art: &Art, analysis: &Analysis) -> Option<Aid> {
    let style = &picture.style;
    if !style.free.ink || style.has_background() || analysis.opaque {
        return None;
    }
    let thumbnail = &analysis.thumbnail;
    match picture.framing {
        Framing::Tab(_) if art.has_dark_mode() => None,
        Framing::Tab(scheme) => swap(thumbnail, scheme).or_else(|| plate(thumbnail, scheme)),
        // No swap: it also stands on the splash screen, which is dark for such a mark.
        Framing::Launcher => plate(thumbnail, Scheme::Light),
        _ => None,
    }
}

pub(super) fn make_visible(adapted: &mut Adapted, art: &Art, analysis: &Analysis) {
    let Some(aid) = aid(&adapted.picture, art, analysis) else {
        return;
    };
    adapted.decide(describe(aid, &adapted.picture.framing, &art.name));
    match aid {
        Aid::Swap(swap) => adapted.picture.style.swap = Some(swap),
        Aid::Plate(color) => put_on_plate(adapted, color, analysis),
    }
}

fn put_on_plate(adapted: &mut Adapted, color: Rgba, analysis: &Analysis) {
    let picture = &mut adapted.picture;
    let is_square = picture.style.shape.is(Shape::Square);
    if picture.style.free.framing {
        let transform = if is_square && is_disc(analysis) {
            // It becomes a thin ring.
            picture.style.shape = Outline::Named(Shape::Circle);
            margins::in_ring(picture, &analysis.ink)
        } else if is_square {
            margins::on_plate(picture, &analysis.ink)
        } else {
            placement::in_shape(picture, &analysis.ink)
        };
        adapted.placement = Some(Placement::plain(transform));
    } else {
        // The author has placed the mark, so the plate must neither move nor cut it.
        let style = &mut picture.style;
        style.padding.get_or_insert(0.0);
        if is_square {
            style.mask.get_or_insert(Outline::Named(Shape::Square));
        }
    }
    adapted.set_ground(color);
    adapted.round_corners();
}

fn is_disc(analysis: &Analysis) -> bool {
    /// How much further than the middles of its sides a disc's ink may reach.
    const MOST_REACH: f32 = 1.06;
    /// A disc covers 79% of its square, and a star of the same reach far less.
    const LEAST_COVERAGE: f32 = 0.6;
    let ink = &analysis.ink;
    let is_round = 2.0 * ink.radius <= MOST_REACH * short_side(ink.bounds);
    is_round && analysis.thumbnail.coverage >= LEAST_COVERAGE
}

fn swap(thumbnail: &Thumbnail, scheme: Scheme) -> Option<Aid> {
    let swap = match scheme {
        Scheme::Light => Swap::Darken,
        Scheme::Dark => Swap::Lighten,
    };
    let before = showing(thumbnail, None, scheme.tab_color());
    if shows(before, thumbnail, WORTH_A_SWAP) {
        return None;
    }
    let after = showing(thumbnail, Some(swap), scheme.tab_color());
    let helps = after.seen - before.seen >= WORTH_A_SWAP / 2.0;
    if !helps || !shows(after, thumbnail, WORTH_A_PLATE) {
        return None;
    }
    let in_other_tone = thumbnail.share(|color| swap.opposite().strength(color) > 0.5);
    let half_swapped = thumbnail.share(|color| (0.1..0.9).contains(&swap.strength(color)));
    (in_other_tone < TWO_TONE && half_swapped < SHADED).then_some(Aid::Swap(swap))
}

fn plate(thumbnail: &Thumbnail, scheme: Scheme) -> Option<Aid> {
    let shows_on = |ground: &Rgba| {
        let showing = showing(thumbnail, None, *ground);
        shows(showing, thumbnail, WORTH_A_PLATE)
    };
    if shows_on(&scheme.tab_color()) {
        return None;
    }
    let opposite = match scheme {
        Scheme::Light => Rgba::DARK,
        Scheme::Dark => Rgba::WHITE,
    };
    let color = [opposite, ground::GREY].into_iter().find(shows_on)?;
    Some(Aid::Plate(color))
}

fn showing(thumbnail: &Thumbnail, swap: Option<Swap>, ground: Rgba) -> Showing {
    let from = |least_distance| {
        thumbnail.showing(View {
            tone: Tone::UNCHANGED,
            swap,
            ground,
            least_distance,
        })
    };
    let well = from(LEAST_DISTANCE);
    if well.missed == 0.0 {
        return well;
    }
    let faintly = from(faint_distance(thumbnail, ground));
    Showing {
        seen: well.seen,
        missed: faintly.missed,
    }
}

fn faint_distance(thumbnail: &Thumbnail, ground: Rgba) -> u8 {
    let is_black = |color| Swap::Lighten.strength(color) > 0.5;
    if ground.ink() != Rgba::WHITE {
        FAINT_ON_LIGHT
    } else if thumbnail.share(is_black) >= WORTH_A_SWAP {
        PAST_BLACK
    } else {
        FAINT_ON_DARK
    }
}

fn shows(showing: Showing, thumbnail: &Thumbnail, most_missed: f32) -> bool {
    let seen_area = showing.seen * thumbnail.coverage;
    let is_enough = seen_area >= LEAST_SEEN_AREA || showing.seen >= LEAST_SEEN_SHARE;
    is_enough && showing.missed < most_missed
}

fn describe(aid: Aid, framing: &Framing, name: &str) -> String {
    let change = match aid {
        Aid::Swap(Swap::Lighten) => format!("the dark ink of {name} turns light"),
        Aid::Swap(Swap::Darken) => format!("the light ink of {name} turns dark"),
        Aid::Plate(color) => format!("{name} stands on a {color} plate"),
    };
    let (place, key) = match framing {
        Framing::Tab(Scheme::Dark) => ("on a dark tab", "[favicon.dark]"),
        Framing::Tab(Scheme::Light) => ("on a light tab", "`background` in [favicon]"),
        _ => ("in the manifest's icons", "`background` in [manifest]"),
    };
    format!("{place} {change}; {key} sets another look")
}
