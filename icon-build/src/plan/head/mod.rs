//! The rest of a page's head: `[[asset]]`, `[[tag]]`, `[[page]]` and `[[template]]`.

mod asset_table;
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

impl Head {
    pub(super) fn plan(&self, planner: &mut Planner) {
        let pages: Vec<String> = self
            .page
            .iter()
            .flatten()
            .filter_map(|page| page.name())
            .collect();
        let (mut blocks, mut known): (Vec<(&Span, Vec<PlannedTag>)>, _) =
            (Vec::new(), assets::Known::new());
        for block in self
            .asset
            .iter()
            .flatten()
            .filter(|block| block.common.is_enabled())
        {
            let tags = assets::plan(block, &mut known, planner)
                .and_then(|tags| block.common.finish(tags, &pages));
            blocks.extend(planner.problems.keep(tags).map(|tags| (&block.span, tags)));
        }
        for block in self
            .tag
            .iter()
            .flatten()
            .filter(|block| block.common.is_enabled())
        {
            let tags = tags::plan(block).and_then(|tag| block.common.finish(vec![tag], &pages));
            blocks.extend(planner.problems.keep(tags).map(|tags| (&block.span, tags)));
        }
        // Within one file, the two kinds of block keep the order in which they are written.
        let mut files: Vec<&str> = blocks
            .iter()
            .map(|(span, _)| span.file.name.as_str())
            .collect();
        files.dedup();
        blocks.sort_by_cached_key(|(span, _)| {
            (
                files.iter().position(|file| *file == span.file.name),
                span.start(),
            )
        });
        planner
            .plan
            .tags
            .extend(blocks.into_iter().flat_map(|(_, tags)| tags));

        for block in self.page.iter().flatten() {
            let planned = documents::plan_page(block, planner);
            planner.problems.keep(planned);
        }
        for block in self.template.iter().flatten() {
            let planned = documents::plan_template(block, planner);
            planner.problems.keep(planned);
        }
        if let Some(path) = self
            .assets_json
            .as_ref()
            .and_then(|listing| listing.base.as_ref())
        {
            planner.plan.listing_base = planner.read_json_object(path);
        }
    }
}
