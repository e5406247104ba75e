//! The mask of a portal. Each piece of the artwork that lies outside the ground is shown whole or
//! left out whole, so that only the ground's own outline ever cuts it.

mod grid;
mod opening;
mod pieces;

use resvg::tiny_skia::Transform;

use super::shapes;
use crate::artwork::{Art, ArtLoader};
use crate::config::look::Shape;
use crate::diagnostics::error::Result;
use crate::plan::picture::Picture;
use crate::render::scene::Placed;
use grid::Grid;
use opening::Rim;

/// The ground's outline, and the opening through which the artwork leaves it. `transform` leads
/// from the artwork to the canvas.
pub(super) fn mask(
    loader: &ArtLoader,
    picture: &Picture,
    art: &Art,
    transform: Transform,
) -> Result<Vec<Placed>> {
    let Picture { style, size, .. } = picture;
    let mut parts = shapes::background_outline(loader, style, *size)?;

    // A photograph has no limbs to keep whole.
    let analysis = art.analysis_if_visible()?;
    if analysis.is_none_or(|analysis| analysis.opaque) {
        let middle = shapes::portal_center(*size).y;
        let above = format!("M0 0H{}V{middle}H0z", size.width);
        parts.push(shapes::path(loader, &above, *size, Transform::identity())?);
        return Ok(parts);
    }

    let grid = Grid::over(*size);
    let rim = Rim {
        center: shapes::portal_center(grid.canvas),
        radius: shapes::portal_radius(grid.canvas),
        is_round: style.shape.is(Shape::Portal) || style.shape.is(Shape::Circle),
    };
    let outside = grid.ink_outside(art, transform, &parts)?;
    let pieces = pieces::find(&grid, outside);
    let data = opening::path_data(&grid, &rim, &pieces);
    if !data.is_empty() {
        parts.push(shapes::path(loader, &data, grid.canvas, grid.to_picture)?);
    }
    Ok(parts)
}
