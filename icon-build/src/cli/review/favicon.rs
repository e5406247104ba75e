//! Whether the favicon can be seen and read in a light and in a dark tab.

use resvg::tiny_skia::Transform;

use super::finding::{Finding, Level};
use crate::artwork::ArtLoader;
use crate::artwork::bitmap::{self, Format};
use crate::bundle::{Bundle, File};
use crate::cli::tab_svg;
use crate::diagnostics::error::Warning;
use crate::files::inputs::Inputs;
use crate::pixels::{Lab, Pixels, Rgba, Size};
use crate::plan::FontChoice;
use crate::plan::picture::Scheme;

/// The side at which a tab shows the icon, in pixels.
const TAB_SIDE: usize = 16;
/// The side at which the icon is examined: a multiple of `TAB_SIDE`, at which
/// fine lines are still apart.
const SHARP_SIDE: usize = 96;

/// A pixel that is over half opaque counts as a part of the mark.
const MIN_MARK_ALPHA: u8 = 128;
/// How far from the tab's colour a pixel stands out, as `Lab` measures. Black
/// on a dark tab falls just short. Adapting asks for more, so what it leaves
/// alone passes here.
const MIN_DISTANCE: f32 = 23.0;
/// One pixel of the mark in this many must stand out, so an outline can do.
const MARK_PIXELS_PER_VISIBLE: usize = 10;
/// So does one pixel of the whole square in this many: the rest may be a plate
/// or paper in the tab's own colour.
const ICON_PIXELS_PER_VISIBLE: usize = 40;
/// The share of its variance that an icon must keep at `TAB_SIDE`.
const MIN_DETAIL_KEPT: f32 = 0.35;

struct Tab {
    name: &'static str,
    scheme: Scheme,
    contrast_fix: &'static str,
}

const TABS: [Tab; 2] = [
    Tab {
        name: "light",
        scheme: Scheme::Light,
        contrast_fix: "give [favicon] a `background`",
    },
    Tab {
        name: "dark",
        scheme: Scheme::Dark,
        contrast_fix: "add [favicon.dark] with `invert = true`, or a `background`",
    },
];

/// `told` are the warnings of the render, which are not said again.
pub(super) fn review(set: &Bundle, told: &[Warning]) -> Vec<Finding> {
    let mut findings = Vec::new();
    let mut details_kept = Vec::new();
    for tab in &TABS {
        let Some(icon) = tab_icon(set, tab) else {
            continue;
        };
        let ground = tab.scheme.tab_color();
        if has_low_contrast(&icon, ground) {
            if is_told(told, &format!("cannot be seen on a {} tab", tab.name)) {
                continue;
            }
            let message = format!(
                "the favicon has low contrast on a {} tab; {}",
                tab.name, tab.contrast_fix
            );
            findings.push(Finding::new(Level::Warning, "contrast", message));
        } else if let Some(kept) = detail_kept(&icon, ground) {
            details_kept.push(kept);
        }
    }

    let most_kept = details_kept.into_iter().reduce(f32::max);
    let is_too_fine = most_kept.is_some_and(|kept| kept < MIN_DETAIL_KEPT);
    if is_too_fine && !is_told(told, "too thin to read at 16 px") {
        let message = "the favicon's lines are too fine to read at 16 px; \
                       give [favicon] a simpler `source`";
        findings.push(Finding::new(Level::Warning, "detail", message.to_owned()));
    }
    findings
}

fn is_told(told: &[Warning], words: &str) -> bool {
    told.iter().any(|warning| warning.0.contains(words))
}

/// What a browser shows in the tab: the SVG, or else the largest ICO or PNG.
fn tab_icon(set: &Bundle, tab: &Tab) -> Option<Pixels> {
    if let Some(svg) = tab_svg::of(set) {
        return draw_svg(svg, tab);
    }
    let largest = set
        .files()
        .iter()
        .filter(|file| file.name().starts_with("favicon"))
        .max_by_key(|file| file.dimensions())?;
    draw_bitmap(largest)
}

fn draw_svg(file: &File, tab: &Tab) -> Option<Pixels> {
    let inputs = Inputs::default();
    let fonts = FontChoice::default();
    let loader = ArtLoader::new(&inputs, &fonts).ok()?;
    let markup = str::from_utf8(file.bytes()).ok()?;
    let is_dark = tab.scheme == Scheme::Dark;
    let art = loader.seen_in(is_dark, file.name(), markup).ok()?;

    let scale = SHARP_SIDE as f32 / art.frame.width();
    let transform = Transform::from_scale(scale, scale);
    let canvas = Size::square(SHARP_SIDE as u32);
    let pixelated = false;
    let patch = art.draw(transform, canvas, pixelated).ok()?;
    Some(patch.on_canvas(SHARP_SIDE, SHARP_SIDE))
}

fn draw_bitmap(file: &File) -> Option<Pixels> {
    let format = if file.name().ends_with(".ico") {
        Format::Ico
    } else {
        Format::Png
    };
    let all_frames = false;
    let frames = bitmap::decode(file.name(), format, file.bytes(), all_frames).ok()?;
    Some(frames.first()?.resized(SHARP_SIDE, SHARP_SIDE))
}

fn has_low_contrast(icon: &Pixels, ground: Rgba) -> bool {
    let mark: Vec<Rgba> = colors(icon)
        .filter(|color| color.alpha() >= MIN_MARK_ALPHA)
        .collect();
    let ground = Lab::of(ground);
    let visible = mark
        .iter()
        .filter(|color| Lab::of(**color).distance(ground) >= MIN_DISTANCE)
        .count();
    let is_little_of_mark = visible * MARK_PIXELS_PER_VISIBLE < mark.len();
    let is_little_of_icon = visible * ICON_PIXELS_PER_VISIBLE < icon.data.len();
    is_little_of_mark && is_little_of_icon
}

/// The share of the variance that is left at the size of a tab. Shrinking
/// blurs fine lines into an even grey, and so lowers it.
///
/// `None` for an icon of one even colour, which has no detail to lose.
fn detail_kept(icon: &Pixels, ground: Rgba) -> Option<f32> {
    let small = icon.resized(TAB_SIDE, TAB_SIDE);
    let kept = color_variance(&small, ground) / color_variance(icon, ground);
    kept.is_finite().then_some(kept)
}

/// The sum of the variances of red, green and blue, as seen on `ground`.
fn color_variance(pixels: &Pixels, ground: Rgba) -> f32 {
    let seen: Vec<Rgba> = colors(pixels).map(|color| color.over(ground)).collect();
    let mut sum = 0.0;
    for channel in 0..3 {
        let values: Vec<f32> = seen.iter().map(|color| color.0[channel].into()).collect();
        sum += variance(&values);
    }
    sum
}

fn variance(values: &[f32]) -> f32 {
    let count = values.len() as f32;
    let mean = values.iter().sum::<f32>() / count;
    let squares = values.iter().map(|value| (value - mean).powi(2));
    squares.sum::<f32>() / count
}

fn colors(pixels: &Pixels) -> impl Iterator<Item = Rgba> {
    (0..pixels.data.len()).map(|at| pixels.color_at(at % pixels.width, at / pixels.width))
}
