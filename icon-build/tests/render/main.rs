//! The library as a caller uses it: files in a folder go in, and pixels, tags
//! and messages come out.

#![cfg(all(feature = "text", feature = "bitmaps"))]

mod adapting;
mod animations;
mod as_written;
mod bar_font;
mod batches;
mod bitmaps;
mod cards;
mod cmyk;
mod color_names;
mod compression;
mod config;
mod default_set;
mod favicon_svg;
mod free_sides;
mod head;
mod idle_keys;
mod lettering;
mod like_chromium;
mod limits;
mod looks;
mod merging;
mod overlays;
mod platforms;
mod portal;
mod project;
mod source_lists;
mod svg;
mod svg_text;
mod text;
mod urls;
mod web_fonts;
