//! CSS values, shared by the config's colours and the styles of an SVG.

pub(crate) mod color;
pub(crate) mod math;
pub(crate) mod value;
