//! The library as a caller uses it: files in a folder go in, and pixels, tags
//! and messages come out.

#![cfg(all(feature = "text", feature = "bitmaps"))]

mod adapting;
mod batches;
mod bitmaps;
mod config;
mod default_set;
mod favicon_svg;
mod head;
mod limits;
mod looks;
mod overlays;
mod platforms;
mod portal;
mod project;
mod source_lists;
mod svg;
mod text;
mod urls;
