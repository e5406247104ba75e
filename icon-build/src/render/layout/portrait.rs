//! `focus`: frames a head and its shoulders.

use std::ops::Range;

use resvg::tiny_skia::{Point, Rect, Transform};

use super::shapes;
use crate::artwork::Art;
use crate::artwork::analysis::Mark;
use crate::config::look::{Focus, SourceBox};
use crate::diagnostics::error::{Located, Result};
use crate::pixels::geometry::{
    canvas_center, center, long_side, scale_and_move, scale_to_cover, short_side,
};
use crate::plan::picture::{Framing, Picture};

/// How large a head is and where, in shares of the canvas.
struct HeadPose {
    size: f32,
    /// From the top to the head's middle.
    level: f32,
}

/// A little above the middle, which leaves room for the shoulders.
const USUAL_POSE: HeadPose = HeadPose {
    size: 0.56,
    level: 0.42,
};
/// Small enough for the corners of its box to stay in the circle.
const SAFE_CIRCLE_POSE: HeadPose = HeadPose {
    size: 0.48,
    level: 0.45,
};
/// Out of a portal, the head rises nearly to the top of the canvas.
const PORTAL_HEAD_SIZE: f32 = 0.60;
const PORTAL_HEADROOM: f32 = 0.02;
/// A head that shrank further to make room for arms would no longer be the subject.
const LEAST_SCALE_FOR_LIMBS: f32 = 0.75;

/// In source pixels: an SVG's size may be a fraction that the user rounded up.
const BOX_TOLERANCE: f32 = 0.5;
/// A figure is a bust where it reaches this far down its frame ...
const BUST_DEPTH: f32 = 0.99;
/// ... and there has this share of its width.
const BUST_WIDTH: f32 = 0.6;
/// The ratios of height to width that a head may have, hair included.
const HEAD_PROPORTIONS: Range<f32> = 0.7..1.9;
/// A neck has under this share of the width of the head, and of the body.
const NECK_WIDTH: f32 = 0.8;
/// Of a figure without a neck, the share of its longer side that is taken for the head.
const NECKLESS_HEAD: f32 = 0.62;

pub(super) fn frame(picture: &Picture, art: &Art, focus: &Located<Focus>) -> Result<Transform> {
    let analysis = art.analysis()?;
    let head = match focus.value {
        Focus::Head(head) => given_head(head, art, focus)?,
        Focus::Auto | Focus::None => estimate_head(analysis.content()),
    };
    let width = picture.size.width as f32;
    let height = picture.size.height as f32;
    let pose = pose(picture, head, analysis.opaque);

    let head_share = pose.size * picture.style.share_inside_padding();
    let mut scale = head_share * picture.size.short_side() / long_side(head);
    if analysis.opaque {
        scale = scale.max(scale_to_cover(art.frame, width, height));
    }
    let target = Point::from_xy(canvas_center(picture.size).x, pose.level * height);
    if shapes::has_portal(&picture.style) && !analysis.opaque && focus.value == Focus::Auto {
        scale = with_room_for_limbs(picture, &analysis.ink, head, target, scale);
    }
    let mut transform = scale_and_move(center(head), scale, target);

    // The moves at which the frame's far edges meet those of the canvas.
    let flush_right = width - art.frame.width() * scale;
    let flush_bottom = height - art.frame.height() * scale;
    if analysis.opaque {
        // A photograph must still cover the canvas.
        transform.tx = transform.tx.max(flush_right).min(0.0);
        transform.ty = transform.ty.max(flush_bottom).min(0.0);
    } else if is_bust(&analysis.ink, art.frame) {
        // It would float if its cut edge stood above the bottom of the canvas.
        transform.ty = transform.ty.max(flush_bottom);
    } else {
        // A figure that is little but head would hang in the air; it sinks to the middle.
        let above = transform.ty + analysis.ink.bounds.top() * scale;
        let below = height - transform.ty - analysis.ink.bounds.bottom() * scale;
        transform.ty += ((below - above) / 2.0).max(0.0);
    }
    Ok(transform)
}

/// `scale`, or a little less where that keeps raised arms on the canvas. A portal leaves out
/// those that run off it.
fn with_room_for_limbs(
    picture: &Picture,
    figure: &Mark,
    head: Rect,
    target: Point,
    scale: f32,
) -> f32 {
    let head = center(head);
    let portal_middle = shapes::portal_center(picture.size).y;
    let lowest_raised = head.y + (portal_middle - target.y) / scale;
    let raised = figure.rows.iter().filter(|row| row.top() < lowest_raised);
    let reaches = raised.map(|row| (head.x - row.left()).max(row.right() - head.x));
    let fitting = target.x / reaches.fold(0.0, f32::max);
    if (LEAST_SCALE_FOR_LIMBS * scale..scale).contains(&fitting) {
        fitting
    } else {
        scale
    }
}

fn pose(picture: &Picture, head: Rect, is_opaque: bool) -> HeadPose {
    if shapes::has_portal(&picture.style) && !is_opaque {
        let half_height = PORTAL_HEAD_SIZE / 2.0 * head.height() / long_side(head);
        return HeadPose {
            size: PORTAL_HEAD_SIZE,
            level: PORTAL_HEADROOM + half_height,
        };
    }
    if picture.framing == Framing::SafeCircle {
        SAFE_CIRCLE_POSE
    } else {
        USUAL_POSE
    }
}

fn given_head(head: SourceBox, art: &Art, focus: &Located<Focus>) -> Result<Rect> {
    let frame = art.whole().frame;
    // The box counts from the corner of the source, and a part from its own.
    let shown = art.window().map_or(frame, |window| window.cutout.bounds);
    let in_part = |head: Rect| head.transform(Transform::from_translate(-shown.x(), -shown.y()));
    if let Some(head) = head.within(frame, BOX_TOLERANCE).and_then(in_part) {
        return Ok(head);
    }
    let width = frame.width();
    let height = frame.height();
    let message = format!(
        "the focus box lies outside {}, which is {width} x {height}",
        art.name
    );
    let help = "write [x1, y1, x2, y2] in the source's pixels, from its top left corner";
    Err(focus.span.problem(message).help(help))
}

fn is_bust(figure: &Mark, frame: Rect) -> bool {
    let is_wide = |row: &Rect| row.width() > BUST_WIDTH * figure.bounds.width();
    figure.bounds.bottom() > BUST_DEPTH * frame.height() && figure.rows.last().is_some_and(is_wide)
}

/// The silhouette from its top to its neck; without a neck, its top part.
fn estimate_head(figure: &Mark) -> Rect {
    let above_neck = &figure.rows[..find_neck(figure).unwrap_or(0)];
    let head = above_neck
        .iter()
        .copied()
        .reduce(|all, row| all.join(&row).unwrap_or(all));
    head.unwrap_or_else(|| top_square(figure))
}

/// The row at which the figure narrows most below something of a head's proportions.
fn find_neck(figure: &Mark) -> Option<usize> {
    let rows = &figure.rows;
    let widest = |rows: &[Rect]| rows.iter().map(Rect::width).fold(0.0, f32::max);
    let narrowing = |row: usize| rows[row].width() / widest(&rows[..row]).min(widest(&rows[row..]));
    let is_neck = |&row: &usize| {
        let head_height = rows[row].top() - figure.bounds.top();
        let proportions = head_height / widest(&rows[..row]);
        HEAD_PROPORTIONS.contains(&proportions) && narrowing(row) < NECK_WIDTH
    };

    // A head takes between a twelfth and three quarters of a figure.
    let mut candidates = (rows.len() / 12 + 1..rows.len() * 3 / 4).filter(is_neck);
    let mut neck = candidates.next()?;
    // The first narrowing is the neck; one that is a tenth of the figure further down is a waist.
    for row in candidates {
        if row < neck + rows.len() / 10 && narrowing(row) < narrowing(neck) {
            neck = row;
        }
    }
    Some(neck)
}

/// A square at the top of the figure, around the middle of the ink there.
fn top_square(figure: &Mark) -> Rect {
    let bounds = figure.bounds;
    let side = (NECKLESS_HEAD * long_side(bounds)).min(short_side(bounds));
    let rows = || {
        figure
            .rows
            .iter()
            .filter(|row| row.top() < bounds.top() + side)
    };
    let weighted: f32 = rows().map(|row| center(*row).x * row.width()).sum();
    let weight: f32 = rows().map(Rect::width).sum();
    let middle = weighted / weight;
    Rect::from_xywh(middle - side / 2.0, bounds.top(), side, side).unwrap_or(bounds)
}
