//! The content of a set, as the macro writes it.

#![expect(
    missing_docs,
    reason = "public only for the code that the macro writes"
)]

use crate::asset::Asset;
use crate::tag::Tag;
use crate::text::Text;

pub struct SetData {
    pub head: Text,
    pub body_start: Text,
    pub body_end: Text,
    pub tags: &'static [Tag],
    pub assets: &'static [Asset],
}
