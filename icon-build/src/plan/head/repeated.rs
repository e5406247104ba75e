//! A file that several `[[asset]]` blocks name. It is served once, by the keys of them all.

use super::asset_table::Asset;
use crate::diagnostics::error::Located;
use crate::plan::model::Wanted;
use crate::plan::planner::Planner;
use crate::plan::urls::{Hashing, Prefix};

/// A file of the plan, and what the blocks so far have chosen for it.
#[derive(Default)]
pub(super) struct KnownFile {
    /// Among the plan's files.
    pub(super) index: usize,
    minify: Choice<bool>,
    prefix: Choice<Prefix>,
    hash: Choice<Hashing>,
}

impl KnownFile {
    pub(super) fn new(index: usize) -> Self {
        Self {
            index,
            ..Self::default()
        }
    }

    /// `is_only_file` is false for a block that has the file from a folder or a glob.
    pub(super) fn apply(
        &mut self,
        block: &Located<Asset>,
        is_only_file: bool,
        planner: &mut Planner,
    ) {
        let minify = block.minify.as_deref().copied();
        let conflicts = [
            ("minify", self.minify.offer(minify, is_only_file)),
            (
                "prefix",
                self.prefix.offer(block.prefix.clone(), is_only_file),
            ),
            ("hash", self.hash.offer(block.hash, is_only_file)),
        ];
        let plan = &mut planner.plan;
        let file = &mut plan.files[self.index];
        file.urls = plan
            .urls
            .overridden(self.prefix.value.clone(), self.hash.value);
        if let Wanted::Asset(asset) = &mut file.wanted {
            asset.minify = self.minify.value == Some(true);
            asset.has_own_hash = self.hash.value.is_some_and(|hash| hash != Hashing::None);
        }
        for (key, outcome) in conflicts {
            if outcome == Offer::Conflicts {
                plan.warnings.push(block.span.warning(format!(
                    "`{key}` has no effect on {}, for which an earlier block has another value; \
                     remove one, or give this block a `name` for a copy of its own",
                    file.name
                )));
            }
        }
    }
}

/// The value of one key.
struct Choice<T> {
    value: Option<T>,
    /// Whether it is from a block that names this file alone.
    is_specific: bool,
}

#[derive(PartialEq)]
enum Offer {
    Settled,
    Conflicts,
}

impl<T> Default for Choice<T> {
    fn default() -> Self {
        Self {
            value: None,
            is_specific: false,
        }
    }
}

impl<T: PartialEq> Choice<T> {
    /// The block of a file wins over that of its folder. Among equals the first one does.
    fn offer(&mut self, value: Option<T>, is_specific: bool) -> Offer {
        if value.is_none() {
            return Offer::Settled;
        }
        if self.value.is_none() || (is_specific && !self.is_specific) {
            *self = Self { value, is_specific };
        } else if is_specific == self.is_specific && value != self.value {
            return Offer::Conflicts;
        }
        Offer::Settled
    }
}
