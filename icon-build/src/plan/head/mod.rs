//! The rest of a page's head.
//!
//! The blocks `[[asset]]`, `[[tag]]`, `[[page]]` and `[[template]]` go in. Their files are read and
//! added to the plan, and their tags follow those of the platforms.

mod asset_table;
mod asset_tag;
mod assets;
mod documents;
mod file_link;
mod idle_keys;
mod modules;
pub(super) mod page_names;
mod repeated;
mod shadowed;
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
        /// Whether imported modules keep their hashes, by way of an inline import map.
        import_map: bool,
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
    /// Gives the names of the pages.
    pub(super) fn plan(&self, planner: &mut Planner) -> Vec<String> {
        let pages = documents::find_pages(self.page.as_deref().unwrap_or_default(), planner);
        let page_names: Vec<String> = pages.iter().map(|page| page.name.clone()).collect();
        let mut blocks = self.plan_assets_and_tags(&page_names, planner);
        sort_as_written(&mut blocks);
        for block in blocks {
            planner.plan.tags.extend(block.tags);
        }

        for page in pages {
            let outcome = documents::plan_page(page, planner);
            planner.problems.keep(outcome);
        }
        for block in self.template.iter().flatten() {
            let outcome = documents::plan_template(block, planner);
            planner.problems.keep(outcome);
        }
        modules::plan(&mut planner.plan, self.import_map == Some(true));
        if let Some(Listing { base: Some(path) }) = &self.assets_json {
            planner.plan.listing_base = planner.read_json_object(path);
        }
        page_names
    }

    fn plan_assets_and_tags(
        &self,
        page_names: &[String],
        planner: &mut Planner,
    ) -> Vec<BlockTags<'_>> {
        let mut known = assets::KnownSources::default();
        let mut blocks: Vec<BlockTags> = Vec::new();

        for block in self.asset.iter().flatten() {
            if !block.common.is_enabled() {
                continue;
            }
            let tags = assets::plan(block, &mut known, planner)
                .and_then(|tags| block.common.apply(tags, page_names));
            for name in known.shadowed.drain(..) {
                for earlier in &mut blocks {
                    earlier.tags.retain(|tag| !shadowed::is_tag_of(tag, &name));
                }
            }
            if let Some(tags) = planner.problems.keep(tags) {
                let block = &block.span;
                blocks.push(BlockTags { block, tags });
            }
        }
        for block in self.tag.iter().flatten() {
            if !block.common.is_enabled() {
                continue;
            }
            let tags = tags::plan(block).and_then(|tag| block.common.apply(vec![tag], page_names));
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
