//! Tags and JSON documents, as they are planned and as they are finished.
//!
//! A URL holds its file's hash, so the plan cannot know it. The plan writes a
//! [`LinkedText`](links::LinkedText), which only names the file. Once the files are made, the
//! bundle resolves it to a [`Text`](icon_handover::Text), in which nothing is open but the places
//! of a base chosen at run time.

pub(crate) mod elements;
pub(crate) mod imports;
pub(crate) mod json;
pub(crate) mod links;
pub(crate) mod planned_tag;
pub(crate) mod tag;
pub(crate) mod text;
