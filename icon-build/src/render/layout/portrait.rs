//! `focus`: frames a head and its shoulders.

use resvg::tiny_skia::{Point, Rect, Transform};

use super::shapes;
use crate::artwork::Art;
use crate::artwork::analysis::{Analysis, Mark, center};
use crate::config::look::Focus;
use crate::diagnostics::error::{Located, Result};
use crate::plan::picture::{Framing, Picture};
use crate::render::scene::{contain_and_cover, middle, scale_and_move};

pub(super) fn frame(
    picture: &Picture,
    art: &Art,
    analysis: &Analysis,
    focus: &Located<Focus>,
) -> Result<Transform> {
    let head = match focus.value {
        Focus::Head([left, top, right, bottom]) => {
            let inside = left >= 0.0
                && top >= 0.0
                && right <= art.frame.width() + 0.5
                && bottom <= art.frame.height() + 0.5;
            Rect::from_ltrb(left, top, right, bottom)
                .filter(|_| inside)
                .ok_or_else(|| {
                    let message = format!(
                        "the focus box lies outside {}, which is {} x {}",
                        art.name,
                        art.frame.width(),
                        art.frame.height()
                    );
                    focus.span.problem(message).help(
                        "write [x1, y1, x2, y2] in the source's pixels, from its top left corner",
                    )
                })?
        }
        Focus::Auto | Focus::None => estimate_head(analysis),
    };
    let (style, size) = (&picture.style, picture.size);
    let (width, height) = (size.width as f32, size.height as f32);
    // The head's share of the canvas, and where its middle is from the top.
    let (share, level) = match picture.framing {
        _ if shapes::has_portal(style) && !analysis.opaque => (
            0.60,
            0.02 + 0.30 * head.height() / head.width().max(head.height()),
        ),
        Framing::SafeCircle => (0.48, 0.45),
        _ => (0.56, 0.42),
    };
    let share = share * (1.0 - 2.0 * style.padding.unwrap_or(0.0));
    let mut scale = share * size.short_side() / head.width().max(head.height());
    if analysis.opaque {
        scale = scale.max(contain_and_cover(art.frame, width, height).1);
    }
    let mut transform = scale_and_move(
        center(head),
        scale,
        Point::from_xy(middle(size).x, level * height),
    );
    let (far_x, far_y) = (
        width - art.frame.width() * scale,
        height - art.frame.height() * scale,
    );
    if analysis.opaque {
        // A photograph must still cover the canvas.
        (transform.tx, transform.ty) = (
            transform.tx.max(far_x).min(0.0),
            transform.ty.max(far_y).min(0.0),
        );
    } else if is_cut_off_below(&analysis.ink, art.frame) {
        transform.ty = transform.ty.max(far_y);
    } else {
        // A figure that is little but head would hang in the air; it sinks to the middle.
        let (above, below) = (
            transform.ty + analysis.ink.bounds.top() * scale,
            height - transform.ty - analysis.ink.bounds.bottom() * scale,
        );
        transform.ty += ((below - above) / 2.0).max(0.0);
    }
    Ok(transform)
}

/// A bust would float if its cut edge stood above the bottom of the canvas.
fn is_cut_off_below(figure: &Mark, frame: Rect) -> bool {
    figure.bounds.bottom() > 0.99 * frame.height()
        && figure
            .rows
            .last()
            .is_some_and(|row| row.width() > 0.6 * figure.bounds.width())
}

/// The silhouette from its top to its neck; without a neck, its top part.
fn estimate_head(analysis: &Analysis) -> Rect {
    let figure = if analysis.opaque {
        analysis.subject()
    } else {
        &analysis.ink
    };
    let (rows, bounds) = (&figure.rows, figure.bounds);
    let widest = |rows: &[Rect]| rows.iter().map(Rect::width).fold(0.0, f32::max);
    let pinch = |at: usize| rows[at].width() / widest(&rows[..at]).min(widest(&rows[at..]));
    let is_head_above = |at: &usize| {
        (0.7..1.9).contains(&((rows[*at].top() - bounds.top()) / widest(&rows[..*at])))
    };
    let necks = (rows.len() / 12 + 1..rows.len() * 3 / 4)
        .filter(is_head_above)
        .filter(|&at| pinch(at) < 0.8);
    // The first pinch is the neck; a later one is a waist.
    let neck = necks.reduce(|best, at| {
        if pinch(at) < pinch(best) && at < best + rows.len() / 10 {
            at
        } else {
            best
        }
    });
    if let Some(head) = neck.and_then(|neck| {
        rows[..neck]
            .iter()
            .copied()
            .reduce(|all, row| all.join(&row).unwrap_or(all))
    }) {
        return head;
    }
    let side = (0.62 * bounds.height())
        .max(0.62 * bounds.width())
        .min(bounds.width())
        .min(bounds.height());
    let top: Vec<&Rect> = rows
        .iter()
        .filter(|row| row.top() < bounds.top() + side)
        .collect();
    let x = top
        .iter()
        .map(|row| center(**row).x * row.width())
        .sum::<f32>()
        / top.iter().map(|row| row.width()).sum::<f32>();
    Rect::from_xywh(x - side / 2.0, bounds.top(), side, side).unwrap_or(bounds)
}
