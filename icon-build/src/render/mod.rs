//! The one compositor: a picture becomes a [`scene::Scene`], which is drawn as pixels or written as SVG.

pub(crate) mod cache;
pub(crate) mod jobs;
mod layout;
mod output;
mod raster;
mod scene;
mod vector;
pub(crate) mod workers;
