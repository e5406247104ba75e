//! Tests of drawing at run time. They are in the crate, since only the macro and `icon-runtime`
//! can otherwise make a set or look into a logo.

mod cards;
mod costly;
mod logos;
mod site;
mod strangers;
