//! The one compositor: a picture becomes a [`scene::Scene`], which is drawn as pixels or written as SVG.

mod badge;
mod card;
mod icon;
mod lettering;
mod placement;
mod portrait;
mod raster;
mod scene;
mod shapes;
mod studio;
mod tile;
mod vector;

pub(crate) use studio::Studio;
pub(crate) use vector::to_svg;
