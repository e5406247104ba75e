//! The image jobs of the plans go in, and the bytes of each image come out.
//!
//! [`layout`] turns a picture and its artwork into a [`scene`], which [`raster`] draws as pixels
//! or [`vector`] writes as SVG. [`output`] does that for one job, [`jobs`] runs all of them on
//! [`workers`], and [`cache`] keeps the results for the next build.

pub(crate) mod cache;
pub(crate) mod decision;
mod enlargements;
mod free_sides;
pub(crate) mod jobs;
mod layout;
mod output;
mod raster;
mod scene;
mod system_fonts;
mod vector;
pub(crate) mod workers;

pub(crate) use output::JobResult;
