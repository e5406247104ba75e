//! The outlines that grounds and masks have.

use resvg::tiny_skia::{Point, Transform};

use crate::artwork::analysis::center;
use crate::artwork::{ArtLoader, SvgOptions};
use crate::config::look::{Outline, Shape};
use crate::diagnostics::error::Result;
use crate::pixels::Size;
use crate::plan::picture::Style;
use crate::render::scene::{Placed, contain_and_cover, middle, scale_and_move};

/// A portal's ground takes this share of the canvas, at its bottom, which leaves room for a head.
const PORTAL: f32 = 0.86;

pub(super) fn has_portal(style: &Style) -> bool {
    style
        .mask
        .as_ref()
        .unwrap_or(&style.shape)
        .is(Shape::Portal)
}

/// Where a mark fits inside the shape with a margin: in both this circle and this box.
pub(super) struct Room {
    pub(super) center: Point,
    pub(super) radius: f32,
    pub(super) width: f32,
    pub(super) height: f32,
}

pub(super) fn room(style: &Style, size: Size) -> Room {
    let (radius, lowered) = match style.shape {
        Outline::Named(Shape::Square) => (f32::INFINITY, 0.0),
        Outline::Named(Shape::Rounded) => (0.6 - 0.4 * style.radius, 0.0),
        Outline::Named(Shape::Squircle) => (0.47, 0.0),
        Outline::Named(Shape::Circle | Shape::Portal) => (0.41, 0.0),
        Outline::Named(Shape::Hexagon) => (0.37, 0.0),
        Outline::Named(Shape::Triangle) => (0.29, 0.135),
        Outline::File(_) => (0.33, 0.0),
    };
    let (side, stretches) = (
        size.short_side(),
        style.shape.is(Shape::Square) || style.shape.is(Shape::Rounded),
    );
    let mut center = Point::from_xy(middle(size).x, middle(size).y + lowered * side);
    let transform = ground_transform(style, size);
    transform.map_point(&mut center);
    let length = |whole: u32| (whole as f32 - 0.26 * side) * transform.sx;
    let slack = if stretches {
        size.width.abs_diff(size.height) as f32 / 2.0
    } else {
        0.0
    };
    Room {
        center,
        radius: (radius * side + slack) * transform.sx,
        width: length(size.width),
        height: length(size.height),
    }
}

fn ground_transform(style: &Style, size: Size) -> Transform {
    let foot = Point::from_xy(middle(size).x, size.height as f32);
    if has_portal(style) || style.shape.is(Shape::Portal) {
        scale_and_move(foot, PORTAL, foot)
    } else {
        Transform::identity()
    }
}

/// The outline of the background; none where it is the whole canvas.
pub(super) fn ground(loader: &ArtLoader, style: &Style, size: Size) -> Result<Vec<Placed>> {
    outline(
        loader,
        &style.shape,
        style.radius,
        size,
        ground_transform(style, size),
    )
}

/// What clips the artwork, or `None` where the outline of the background does.
pub(super) fn mask(loader: &ArtLoader, style: &Style, size: Size) -> Result<Option<Vec<Placed>>> {
    if !has_portal(style) {
        return style
            .mask
            .as_ref()
            .map(|mask| outline(loader, mask, style.radius, size, Transform::identity()))
            .transpose();
    }
    let (rim, width) = (size.height as f32 - PORTAL * middle(size).y, size.width);
    let mut parts = ground(loader, style, size)?;
    parts.push(path(
        loader,
        &format!("M0 0H{width}V{rim}H0z"),
        size,
        Transform::identity(),
    )?);
    Ok(Some(parts))
}

/// The box inside the padding.
pub(super) fn padded(loader: &ArtLoader, padding: f32, size: Size) -> Result<Placed> {
    let margin = padding * size.short_side();
    let (right, bottom) = (size.width as f32 - margin, size.height as f32 - margin);
    path(
        loader,
        &format!("M{margin} {margin}H{right}V{bottom}H{margin}z"),
        size,
        Transform::identity(),
    )
}

fn outline(
    loader: &ArtLoader,
    outline: &Outline,
    radius: f32,
    size: Size,
    transform: Transform,
) -> Result<Vec<Placed>> {
    Ok(vec![match outline {
        Outline::Named(Shape::Square) if transform.is_identity() => return Ok(Vec::new()),
        Outline::Named(shape) => path(loader, &data(*shape, radius, size), size, transform)?,
        Outline::File(file) => {
            let art = loader
                .file(file, SvgOptions::default())
                .map_err(|problem| problem.at(&file.span))?;
            super::placement::analysis(&art).map_err(|problem| problem.at(&file.span))?;
            let scale = contain_and_cover(art.frame, size.width as f32, size.height as f32).0;
            Placed {
                transform: scale_and_move(center(art.frame), scale, middle(size))
                    .post_concat(transform),
                art,
            }
        }
    }])
}

fn path(
    loader: &ArtLoader,
    data: &str,
    Size { width, height }: Size,
    transform: Transform,
) -> Result<Placed> {
    let svg =
        format!("<svg viewBox=\"0 0 {width} {height}\"><path fill=\"#fff\" d=\"{data}\"/></svg>");
    Ok(Placed {
        art: loader.generated("the shape", &svg)?,
        transform,
    })
}

fn data(shape: Shape, radius: f32, size: Size) -> String {
    let (width, height, half) = (
        size.width as f32,
        size.height as f32,
        size.short_side() / 2.0,
    );
    // From -1 to 1 across the largest square in the canvas.
    let point = |x: f32, y: f32| {
        format!(
            "{} {}",
            middle(size).x + x * half,
            middle(size).y + y * half
        )
    };
    let polygon = |corners: &[(f32, f32)]| {
        format!(
            "M{}z",
            corners
                .iter()
                .map(|&(x, y)| point(x, y))
                .collect::<Vec<_>>()
                .join(" ")
        )
    };
    // Four curves whose handles reach this far toward the corners.
    let oval = |handle: f32| {
        let quarter = |(x, y): (f32, f32)| {
            format!(
                "C{} {} {}",
                point(x - y * handle, y + x * handle),
                point(x * handle - y, y * handle + x),
                point(-y, x)
            )
        };
        format!(
            "M{}{}z",
            point(0.0, -1.0),
            [(0.0, -1.0), (1.0, 0.0), (0.0, 1.0), (-1.0, 0.0)]
                .map(quarter)
                .concat()
        )
    };
    let flat = 3f32.sqrt() / 2.0;
    match shape {
        Shape::Square => format!("M0 0H{width}V{height}H0z"),
        Shape::Rounded => {
            let r = 2.0 * radius * half;
            let (right, bottom, arc) = (width - r, height - r, format!("A{r} {r} 0 0 1"));
            format!(
                "M{r} 0H{right}{arc} {width} {r}V{bottom}{arc} {right} {height}H{r}{arc} 0 {bottom}V{r}{arc} {r} 0z"
            )
        }
        Shape::Circle | Shape::Portal => oval(0.552_284_8),
        Shape::Squircle => oval(0.91),
        Shape::Triangle => polygon(&[(0.0, -0.9), (1.0, 0.86), (-1.0, 0.86)]),
        Shape::Hexagon => polygon(&[
            (0.0, -1.0),
            (flat, -0.5),
            (flat, 0.5),
            (0.0, 1.0),
            (-flat, 0.5),
            (-flat, -0.5),
        ]),
    }
}
