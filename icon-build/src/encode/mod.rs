//! The file formats that are written. Pixels go in; the bytes of a PNG, ICO,
//! CUR, JPEG, WebP or traced SVG come out. `compress` takes any bytes.

pub(crate) mod compress;
pub(crate) mod ico;
pub(crate) mod photo;
pub(crate) mod png;
pub(crate) mod tracing;
