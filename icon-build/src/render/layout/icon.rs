//! Stacks an icon: its ground, its artwork and its badge.

use std::sync::Arc;

use super::placement::Placement;
use super::{badge, ground, portal, shapes};
use crate::artwork::{Art, ArtLoader};
use crate::config::look::Fit;
use crate::diagnostics::error::Result;
use crate::plan::picture::{Framing, Picture};
use crate::render::scene::{Finish, Layer, Placed, Scene};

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
    let artwork = artwork_layers(loader, picture, art, placement)?;
    let mut background = Vec::from_iter(ground::layer(loader, &style.background, *size)?);
    let outline = shapes::background_outline(loader, style, *size)?;

    let mut layers = Vec::new();
    if matches!(
        framing,
        Framing::Opaque | Framing::HomeScreen | Framing::SafeCircle
    ) {
        let base = match placement.tile_ground {
            None => ground::base_color(style, art)?,
            Some(tile_ground) if outline.is_empty() => tile_ground,
            // A tile that is cut to a shape fills only that, and stands out from what is around it.
            Some(tile_ground) => {
                background.push(Layer::Color(tile_ground));
                tile_ground.ink()
            }
        };
        layers.push(Layer::Color(base));
    }
    let mask = if shapes::has_portal(style) {
        Some(portal::mask(loader, picture, art, placement.unsnapped)?)
    } else {
        shapes::mask(loader, style, *size)?
    };
    match mask {
        Some(mask) => {
            layers.extend(clipped(background, outline));
            layers.extend(clipped(artwork, mask));
        }
        // Clipping both at once leaves no fringe of the ground around the artwork.
        None => {
            background.extend(artwork);
            layers.extend(clipped(background, outline));
        }
    }
    if let Some(label) = &style.badge {
        layers.extend(badge::layers(loader, label, picture)?);
    }
    Ok(Scene {
        size: *size,
        layers,
    })
}

fn artwork_layers(
    loader: &ArtLoader,
    picture: &Picture,
    art: &Arc<Art>,
    placement: &Placement,
) -> Result<Vec<Layer>> {
    let style = &picture.style;
    let placed = Placed {
        art: art.clone(),
        transform: placement.transform,
    };
    let finish = Finish {
        tone: style.tone,
        swap: style.swap,
        pixelated: style.pixel_art,
        treatment: placement.treatment,
    };
    let layers = vec![Layer::Art(placed, finish)];

    // Artwork that covers its box would run over the padding.
    let padding = style.padding.unwrap_or(0.0);
    if style.fit == Fit::Cover && padding > 0.0 {
        let inside = shapes::inside_padding(loader, padding, picture.size)?;
        return Ok(clipped(layers, vec![inside]));
    }
    Ok(layers)
}

/// No shapes stand for the whole canvas.
fn clipped(layers: Vec<Layer>, shapes: Vec<Placed>) -> Vec<Layer> {
    if shapes.is_empty() || layers.is_empty() {
        return layers;
    }
    vec![Layer::Clipped(layers, shapes)]
}
