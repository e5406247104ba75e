//! Settles which tags a set has, and in which order.

use icon_handover::Kind;

use crate::diagnostics::error::Warning;
use crate::markup::tag::{Place, Tag};

/// Who asks for a tag. Of two tags of one [`Kind`], that of the later author here stays.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Author {
    Platform,
    Block,
    BlockWithPages,
}

/// The tags of a set, in the order of the config.
pub(super) struct Tags(pub(super) Vec<(Author, Tag)>);

impl Tags {
    /// Those of one page, or with `None` those of every page: one of each kind, in page order.
    pub(super) fn of_page(&self, page: Option<&String>) -> Vec<Tag> {
        let mut candidates = Vec::new();
        for (author, tag) in &self.0 {
            let is_for_page = match &tag.pages {
                Some(pages) => page.is_some_and(|page| pages.contains(page)),
                None => true,
            };
            if is_for_page {
                candidates.push(Candidate {
                    tag,
                    kind: tag.kind(),
                    author: *author,
                    position: candidates.len(),
                });
            }
        }

        let rivals: Vec<&Candidate> = candidates.iter().filter(|it| it.kind.is_some()).collect();
        let mut tags = Vec::new();
        for candidate in &candidates {
            if !rivals.iter().any(|rival| rival.displaces(candidate)) {
                tags.push(candidate.tag.clone());
            }
        }
        // Browsers look for the charset only at the start of a page.
        for tag in tags.iter_mut().filter(|tag| tag.declares_charset()) {
            tag.place = Place::HeadStart;
        }
        tags.sort_by_key(|tag| (tag.place, !tag.declares_charset()));
        tags
    }

    pub(super) fn warnings(&self) -> impl Iterator<Item = Warning> {
        let tags = self.0.iter().map(|(_, tag)| tag);
        tags.filter(|tag| tag.has_altered_data()).map(|tag| {
            let kind = tag.attribute("type").unwrap_or_default();
            Warning(format!(
                "a <script type=\"{kind}\"> cannot hold `</script`, or `<script` in an open \
                 comment, so a backslash was put after the `<`; load that text from an [[asset]]"
            ))
        })
    }
}

struct Candidate<'a> {
    tag: &'a Tag,
    kind: Option<Kind>,
    author: Author,
    position: usize,
}

impl Candidate<'_> {
    fn displaces(&self, other: &Self) -> bool {
        let (Some(kind), Some(other_kind)) = (&self.kind, &other.kind) else {
            return false;
        };
        if self.author != other.author {
            let is_rival = kind.displaces(other_kind) || kind.covers(other_kind);
            return is_rival && self.author > other.author;
        }
        // An overlay's blocks come after those that it is laid over.
        let is_later = self.position > other.position;
        is_later && !kind.is_about_an_image() && kind.displaces(other_kind)
    }
}
