//! The one compositor: a picture becomes a [`scene::Scene`], which is drawn as pixels or written as SVG.

pub(crate) mod cache;
mod layout;
pub(crate) mod paint;
mod raster;
mod scene;
mod vector;
pub(crate) mod workers;
