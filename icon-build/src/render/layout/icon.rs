//! Stacks an icon: its ground, its artwork and its badge.

use std::sync::Arc;

use super::placement::{Placement, ground_for};
use super::{badge, shapes};
use crate::artwork::analysis::center;
use crate::artwork::{Art, ArtLoader, SvgOptions};
use crate::config::look::{Background, Fit};
use crate::diagnostics::error::Result;
use crate::pixels::{Rgba, Size};
use crate::plan::picture::{Framing, Picture};
use crate::render::scene::{
    Finish, Layer, Placed, Scene, contain_and_cover, middle, scale_and_move,
};

pub(super) fn scene(
    loader: &ArtLoader,
    picture: &Picture,
    art: &Arc<Art>,
    placement: &Placement,
) -> Result<Scene> {
    let Picture {
        style,
        size,
        framing,
    } = picture;
    let placed = Placed {
        art: art.clone(),
        transform: placement.transform,
    };
    let mut artwork = vec![Layer::Art(
        placed,
        Finish {
            tone: style.tone,
            pixelated: style.pixel_art,
            treatment: placement.treatment,
        },
    )];
    if let Some(padding) = style
        .padding
        .filter(|padding| *padding > 0.0 && style.fit == Fit::Cover)
    {
        artwork = clipped(artwork, vec![shapes::padded(loader, padding, *size)?]);
    }

    let mut layers = Vec::new();
    let mut fill = Vec::from_iter(fill(loader, &style.background, *size)?);
    let outline = shapes::ground(loader, style, *size)?;
    if matches!(
        framing,
        Framing::Opaque | Framing::HomeScreen | Framing::SafeCircle
    ) {
        let base = placement
            .ground
            .map_or_else(|| ground_for(style, art), Ok)?;
        // A tile that is cut to a shape needs the rest of its ground inside that shape only.
        fill.extend(
            placement
                .ground
                .filter(|_| !outline.is_empty())
                .map(Layer::Color),
        );
        layers.push(Layer::Color(
            if outline.is_empty() || placement.ground.is_none() {
                base
            } else {
                base.ink()
            },
        ));
    }
    match shapes::mask(loader, style, *size)? {
        Some(mask) => layers.extend(
            clipped(fill, outline)
                .into_iter()
                .chain(clipped(artwork, mask)),
        ),
        // Clipping both at once leaves no fringe of the ground around the artwork.
        None => layers.extend(clipped(fill.into_iter().chain(artwork).collect(), outline)),
    }
    if let Some(label) = &style.badge {
        layers.extend(badge::layers(loader, label, picture)?);
    }
    Ok(Scene {
        size: *size,
        layers,
    })
}

fn clipped(layers: Vec<Layer>, shapes: Vec<Placed>) -> Vec<Layer> {
    if shapes.is_empty() || layers.is_empty() {
        layers
    } else {
        vec![Layer::Clipped(layers, shapes)]
    }
}

/// `background` made opaque with `base`.
pub(super) fn backdrop(
    loader: &ArtLoader,
    background: &Background,
    base: Rgba,
    size: Size,
) -> Result<Vec<Layer>> {
    Ok(std::iter::once(Layer::Color(base))
        .chain(fill(loader, background, size)?)
        .collect())
}

fn fill(loader: &ArtLoader, background: &Background, size: Size) -> Result<Option<Layer>> {
    Ok(Some(match background {
        Background::None => return Ok(None),
        Background::Color(color) => Layer::Color(*color),
        Background::Gradient(gradient) => Layer::Gradient(gradient.clone()),
        Background::Image(file) => {
            let art = loader
                .file(file, SvgOptions::default())
                .map_err(|problem| problem.at(&file.span))?;
            let cover = contain_and_cover(art.frame, size.width as f32, size.height as f32).1;
            Layer::plain(
                art.clone(),
                scale_and_move(center(art.frame), cover, middle(size)),
            )
        }
    }))
}
