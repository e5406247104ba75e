//! CSS values, shared by the config's colours and the styles of an SVG.

pub mod color;
pub mod math;
pub mod rgba;
pub(crate) mod value;
