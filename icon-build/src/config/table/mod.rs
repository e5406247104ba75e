//! Declares a config table once, for reading it, suggesting its keys and
//! describing it to editors.
//!
//! A [`Node`](super::node::Node) goes in. Out comes a typed value, or every
//! problem in it. That is why this is not serde, which stops at the first, and
//! whose derive macro would also add to every user's cold build.

mod containers;
mod setting;

// Public for the code that their macros generate.
pub(crate) mod keys;
pub(crate) mod words;

pub(crate) use containers::{Map, Toggle};
pub(crate) use keys::{Table, table};
pub(crate) use setting::{Form, Key, Setting};
pub(crate) use words::choice;
