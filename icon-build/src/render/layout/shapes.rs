//! The outlines that backgrounds and masks have, and the room inside them.

use resvg::tiny_skia::{Point, Transform};

use crate::artwork::{ArtLoader, SvgOptions};
use crate::config::look::{Outline, Shape};
use crate::config::values::FilePath;
use crate::diagnostics::error::Result;
use crate::pixels::Size;
use crate::pixels::geometry::{canvas_center, center, scale_and_move, scale_to_fit};
use crate::plan::picture::Style;
use crate::render::scene::Placed;

/// A portal's ground takes this share of the canvas, at its bottom, which leaves room for a head.
const PORTAL_SIZE: f32 = 0.86;
/// The margins on both sides of a mark in any shape, together, as a share of the side.
const MARGINS: f32 = 0.26;
/// How far below the middle of the canvas a mark stands in a triangle, as a share of the side.
const TRIANGLE_DROP: f32 = 0.135;
/// How far the handles of four Bézier curves reach towards the corners to make a circle ...
const CIRCLE_HANDLE: f32 = 0.552_284_8;
/// ... and a squircle.
const SQUIRCLE_HANDLE: f32 = 0.91;

pub(super) fn has_portal(style: &Style) -> bool {
    style
        .mask
        .as_ref()
        .unwrap_or(&style.shape)
        .is(Shape::Portal)
}

pub(super) fn portal_center(size: Size) -> Point {
    let middle = canvas_center(size);
    Point::from_xy(middle.x, size.height as f32 - PORTAL_SIZE * middle.y)
}

pub(super) fn portal_radius(size: Size) -> f32 {
    PORTAL_SIZE * size.short_side() / 2.0
}

/// Where a mark fits inside the shape with a margin: in both this circle and this box.
pub(super) struct Room {
    pub(super) center: Point,
    pub(super) radius: f32,
    pub(super) width: f32,
    pub(super) height: f32,
}

impl Room {
    pub(super) fn of(style: &Style, size: Size) -> Self {
        let side = size.short_side();
        let transform = background_transform(style, size);
        let mut center = canvas_center(size);
        if style.shape.is(Shape::Triangle) {
            center.y += TRIANGLE_DROP * side;
        }
        transform.map_point(&mut center);

        // These two stretch to an oblong canvas; the others keep to the square in its middle.
        let mut radius = clear_radius(style) * side;
        if style.shape.is(Shape::Square) || style.shape.is(Shape::Rounded) {
            radius += size.width.abs_diff(size.height) as f32 / 2.0;
        }
        let inside_margins = |length: u32| (length as f32 - MARGINS * side) * transform.sx;
        Self {
            center,
            radius: radius * transform.sx,
            width: inside_margins(size.width),
            height: inside_margins(size.height),
        }
    }
}

/// The radius within which a mark's corners stay clear of the shape's outline, as a share of the
/// side. The values are matters of taste, which the reference pictures show.
fn clear_radius(style: &Style) -> f32 {
    match style.shape {
        Outline::Named(Shape::Square) => f32::INFINITY,
        // At its roundest it is a circle.
        Outline::Named(Shape::Rounded) => 0.6 - 0.4 * style.radius,
        Outline::Named(Shape::Squircle) => 0.47,
        Outline::Named(Shape::Circle | Shape::Portal) => 0.41,
        Outline::Named(Shape::Hexagon) => 0.37,
        Outline::Named(Shape::Triangle) => 0.29,
        Outline::File(_) => 0.33,
    }
}

fn background_transform(style: &Style, size: Size) -> Transform {
    if !has_portal(style) && !style.shape.is(Shape::Portal) {
        return Transform::identity();
    }
    let foot = Point::from_xy(canvas_center(size).x, size.height as f32);
    scale_and_move(foot, PORTAL_SIZE, foot)
}

/// Empty where the background covers the whole canvas.
pub(super) fn background_outline(
    loader: &ArtLoader,
    style: &Style,
    size: Size,
) -> Result<Vec<Placed>> {
    let transform = background_transform(style, size);
    place(loader, &style.shape, style.radius, size, transform)
}

/// What clips the artwork, or `None` where the outline of the background does. A portal's mask
/// depends on the artwork, and is made in `portal`.
pub(super) fn mask(loader: &ArtLoader, style: &Style, size: Size) -> Result<Option<Vec<Placed>>> {
    let Some(mask) = &style.mask else {
        return Ok(None);
    };
    place(loader, mask, style.radius, size, Transform::identity()).map(Some)
}

pub(super) fn inside_padding(loader: &ArtLoader, padding: f32, size: Size) -> Result<Placed> {
    let margin = padding * size.short_side();
    let right = size.width as f32 - margin;
    let bottom = size.height as f32 - margin;
    let data = format!("M{margin} {margin}H{right}V{bottom}H{margin}z");
    path(loader, &data, size, Transform::identity())
}

fn place(
    loader: &ArtLoader,
    outline: &Outline,
    radius: f32,
    size: Size,
    transform: Transform,
) -> Result<Vec<Placed>> {
    let placed = match outline {
        Outline::Named(Shape::Square) if transform.is_identity() => return Ok(Vec::new()),
        Outline::Named(shape) => path(loader, &path_data(*shape, radius, size), size, transform)?,
        Outline::File(file) => {
            from_file(loader, file, size, transform).map_err(|problem| problem.at(&file.span))?
        }
    };
    Ok(vec![placed])
}

fn from_file(
    loader: &ArtLoader,
    file: &FilePath,
    size: Size,
    transform: Transform,
) -> Result<Placed> {
    let art = loader.file(file, SvgOptions::default())?;
    // A blank shape would give a blank icon.
    art.analysis()?;
    let scale = scale_to_fit(art.frame, size.width as f32, size.height as f32);
    let centered = scale_and_move(center(art.frame), scale, canvas_center(size));
    Ok(Placed {
        art,
        transform: centered.post_concat(transform),
    })
}

pub(super) fn path(
    loader: &ArtLoader,
    data: &str,
    size: Size,
    transform: Transform,
) -> Result<Placed> {
    let Size { width, height } = size;
    let svg =
        format!(r##"<svg viewBox="0 0 {width} {height}"><path fill="#fff" d="{data}"/></svg>"##);
    Ok(Placed {
        art: loader.generated("the shape", &svg)?,
        transform,
    })
}

fn path_data(shape: Shape, radius: f32, size: Size) -> String {
    match shape {
        Shape::Square => format!("M0 0H{}V{}H0z", size.width, size.height),
        Shape::Rounded => rounded_box(radius * size.short_side(), size),
        Shape::Circle | Shape::Portal => oval(CIRCLE_HANDLE, size),
        Shape::Squircle => oval(SQUIRCLE_HANDLE, size),
        // Nearly equilateral, and as wide as the canvas.
        Shape::Triangle => polygon(&[(0.0, -0.9), (1.0, 0.86), (-1.0, 0.86)], size),
        Shape::Hexagon => {
            let x = 3f32.sqrt() / 2.0;
            let corners = [
                (0.0, -1.0),
                (x, -0.5),
                (x, 0.5),
                (0.0, 1.0),
                (-x, 0.5),
                (-x, -0.5),
            ];
            polygon(&corners, size)
        }
    }
}

fn rounded_box(radius: f32, size: Size) -> String {
    let Size { width, height } = size;
    let right = width as f32 - radius;
    let bottom = height as f32 - radius;
    let arc_to = format!("A{radius} {radius} 0 0 1");
    format!(
        "M{radius} 0H{right}{arc_to} {width} {radius}V{bottom}{arc_to} {right} {height}\
         H{radius}{arc_to} 0 {bottom}V{radius}{arc_to} {radius} 0z"
    )
}

fn polygon(corners: &[(f32, f32)], size: Size) -> String {
    let points: Vec<String> = corners.iter().map(|&(x, y)| point(x, y, size)).collect();
    format!("M{}z", points.join(" "))
}

/// Four curves, each from the middle of one side clockwise to that of the next.
fn oval(handle: f32, size: Size) -> String {
    let mut data = format!("M{}", point(0.0, -1.0, size));
    for (x, y) in [(0.0, -1.0), (1.0, 0.0), (0.0, 1.0), (-1.0, 0.0)] {
        let first_handle = point(x - y * handle, y + x * handle, size);
        let second_handle = point(x * handle - y, y * handle + x, size);
        let end = point(-y, x, size);
        data += &format!("C{first_handle} {second_handle} {end}");
    }
    data + "z"
}

/// `x` and `y` run from -1 to 1 across the largest square in the canvas.
fn point(x: f32, y: f32, size: Size) -> String {
    let middle = canvas_center(size);
    let half = size.short_side() / 2.0;
    format!("{} {}", middle.x + x * half, middle.y + y * half)
}
