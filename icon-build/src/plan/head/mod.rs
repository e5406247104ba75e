//! The rest of a page's head.
//!
//! The blocks `[[asset]]`, `[[tag]]`, `[[page]]` and `[[template]]` go in. Their files are read and
//! added to the plan, and their tags follow those of the platforms.

mod asset_table;
mod asset_tag;
mod assets;
mod documents;
mod tags;
mod translations;

use super::planner::Planner;
use crate::config::table::table;
use crate::config::values::FilePath;
use crate::diagnostics::error::{Located, Span};
use crate::markup::planned_tag::PlannedTag;

table! {
    pub(crate) struct Head {
        /// Files or outside URLs, each with its tag.
        asset: Vec<Located<asset_table::Asset>>,
        /// Any other tags.
        tag: Vec<Located<tags::TagBlock>>,
        /// HTML files to put the tags in. Needs the feature `pages`.
        page: Vec<Located<documents::Page>>,
        /// Texts to fill from the bundle. Needs the feature `templates`.
        template: Vec<Located<documents::Template>>,
        /// The list of all files.
        assets_json: Listing,
    }
}

table! {
    pub(crate) struct Listing {
        /// A JSON file of your own to merge into.
        base: FilePath,
    }
}

/// The tags of one `[[asset]]` or `[[tag]]`.
struct BlockTags<'a> {
    block: &'a Span,
    tags: Vec<PlannedTag>,
}

impl Head {
    pub(super) fn plan(&self, planner: &mut Planner) {
        let mut blocks = self.plan_assets_and_tags(planner);
        sort_as_written(&mut blocks);
        for block in blocks {
            planner.plan.tags.extend(block.tags);
        }

        for block in self.page.iter().flatten() {
            let outcome = documents::plan_page(block, planner);
            planner.problems.keep(outcome);
        }
        for block in self.template.iter().flatten() {
            let outcome = documents::plan_template(block, planner);
            planner.problems.keep(outcome);
        }
        if let Some(Listing { base: Some(path) }) = &self.assets_json {
            planner.plan.listing_base = planner.read_json_object(path);
        }
    }

    fn plan_assets_and_tags(&self, planner: &mut Planner) -> Vec<BlockTags<'_>> {
        let pages = self.page.iter().flatten();
        let page_names: Vec<String> = pages.filter_map(|page| page.name()).collect();
        let mut known = assets::KnownSources::new();
        let mut blocks = Vec::new();

        for block in self.asset.iter().flatten() {
            if !block.common.is_enabled() {
                continue;
            }
            let tags = assets::plan(block, &mut known, planner)
                .and_then(|tags| block.common.apply(tags, &page_names));
            if let Some(tags) = planner.problems.keep(tags) {
                let block = &block.span;
                blocks.push(BlockTags { block, tags });
            }
        }
        for block in self.tag.iter().flatten() {
            if !block.common.is_enabled() {
                continue;
            }
            let tags = tags::plan(block).and_then(|tag| block.common.apply(vec![tag], &page_names));
            if let Some(tags) = planner.problems.keep(tags) {
                let block = &block.span;
                blocks.push(BlockTags { block, tags });
            }
        }
        blocks
    }
}

/// TOML keeps `[[asset]]` and `[[tag]]` in two lists. This puts the blocks of each config file back
/// into the order of its lines. The files stay in the order in which they first appear.
fn sort_as_written(blocks: &mut [BlockTags]) {
    let files: Vec<&String> = blocks.iter().map(|tags| &tags.block.file.name).collect();
    blocks.sort_by_cached_key(|BlockTags { block, .. }| {
        let file = files.iter().position(|name| **name == block.file.name);
        (file, block.start())
    });
}
