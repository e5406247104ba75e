//! Finishes a `[[page]]`.
//!
//! `icon-page` puts the tags in. Here they gain the page's card and address, and the result is
//! checked for what will go wrong in a browser.

use icon_handover::Text;
use icon_page::Element;

use super::{Bundle, Card, File};
use crate::diagnostics::error::Warning;
use crate::markup::tag::{Place, Tag};
use crate::markup::text::TextExt;
use crate::plan::urls::Urls;

/// How far into a page a browser looks for its charset.
const CHARSET_BYTES: usize = 1024;

pub(super) struct Page<'a> {
    pub(super) name: &'a str,
    pub(super) html: &'a str,
    pub(super) route: Option<&'a str>,
}

impl Page<'_> {
    pub(super) fn finish(
        &self,
        mut tags: Vec<Tag>,
        card: Option<&Card>,
        bundle: &Bundle,
        warnings: &mut Vec<Warning>,
    ) -> Text {
        let page = icon_page::Page::read(self.html);
        if let Some(card) = card {
            tags = card.apply(&tags, Some(self.name));
            if !page.takes(icon_page::Place::HeadEnd) {
                warnings.push(Warning(format!(
                    "{} has no place for the tags of the card `{}`; add <!-- icons:head --> to \
                     it, or take it out of the card's `pages`",
                    self.name, card.name
                )));
            }
        }
        self.add_open_graph_url(&mut tags, &page, &bundle.urls);
        let mut tags: Vec<_> = tags.iter().map(to_place).collect();
        let finished = page.finish(&mut tags);
        warnings.extend(loaded_twice(
            self.name,
            page.own_tags(),
            &tags,
            &bundle.files,
        ));
        warnings.extend(late_charset(self.name, &finished.text));
        finished
    }

    /// Open Graph requires it, and only a page can know it.
    fn add_open_graph_url(&self, tags: &mut Vec<Tag>, page: &icon_page::Page, urls: &Urls) {
        let is_open_graph = |tag: &Tag| {
            tag.kind()
                .is_some_and(|kind| kind.name().starts_with("og:"))
        };
        let Some(last) = tags.iter().rposition(is_open_graph) else {
            return;
        };
        if tags.iter().any(|tag| is_of_kind(tag, "og:url")) {
            return;
        }
        let Some(url) = self.public_url(tags, page, urls) else {
            return;
        };
        let mut tag = Tag::new("meta").with("property", "og:url");
        tag.attributes.push(("content".to_owned(), url));
        tags.insert(last + 1, tag.at(tags[last].place()));
    }

    /// The page's canonical URL if that is absolute, or else its route on the site.
    fn public_url(&self, tags: &[Tag], page: &icon_page::Page, urls: &Urls) -> Option<Text> {
        let (for_this_page, for_all): (Vec<_>, Vec<_>) = tags
            .iter()
            .map(to_place)
            .partition(|tag| tag.is_for_this_page);
        // In the order in which they win over each other.
        let mut all = (for_this_page.iter().map(|tag| &tag.element))
            .chain(page.own_tags())
            .chain(for_all.iter().map(|tag| &tag.element));
        let is_canonical = |tag: &&Element| tag.kind().is_some_and(|it| it.name() == "canonical");
        if let Some(canonical) = all.find(is_canonical)
            && let Some(url) = canonical.attribute("href")
            && (url.starts_with("https://") || url.starts_with("http://"))
        {
            return Some(Text::plain(url));
        }
        let path = Text::from_root(self.route?);
        (!urls.site().is_empty()).then(|| urls.absolute(&path))
    }
}

fn is_of_kind(tag: &Tag, name: &str) -> bool {
    tag.kind().is_some_and(|kind| kind.name() == name)
}

/// A tag as `icon-page` takes it.
pub(super) fn to_place(tag: &Tag) -> icon_page::Tag {
    icon_page::Tag {
        place: match tag.place() {
            Place::HeadStart => icon_page::Place::HeadStart,
            Place::HeadEnd => icon_page::Place::HeadEnd,
            Place::BodyStart => icon_page::Place::BodyStart,
            Place::BodyEnd => icon_page::Place::BodyEnd,
        },
        element: Element::new(tag.element(), tag.attributes()),
        html: tag.html(),
        is_for_this_page: tag.pages.is_some(),
    }
}

pub(super) fn late_charset(name: &str, finished: &str) -> Option<Warning> {
    let end = icon_page::Page::read(finished).charset_end()?;
    (end > CHARSET_BYTES).then(|| {
        Warning(format!(
            "the <meta charset> of {name} ends at byte {end}, and browsers look only at the \
             first {CHARSET_BYTES}; move it to the start of the <head>"
        ))
    })
}

/// Neither tag is dropped, since the page may count on the place of either.
pub(super) fn loaded_twice<'a>(
    name: &str,
    own_tags: impl Iterator<Item = &'a Element>,
    tags: &[icon_page::Tag],
    files: &[File],
) -> Vec<Warning> {
    let doubled = own_tags.filter_map(|own| loaded_by_both(own, tags, files));
    let warning = |file: &File| {
        Warning(format!(
            "{name} loads `{}` twice; remove its own tag, or give the [[asset]] rel = \"none\"",
            file.name()
        ))
    };
    doubled.map(warning).collect()
}

/// The file that a tag of the page's own and one of `tags` would both run or apply.
fn loaded_by_both<'a>(
    own: &Element,
    tags: &[icon_page::Tag],
    files: &'a [File],
) -> Option<&'a File> {
    let own_url = loaded_url(own)?;
    let path = own_url.split(['?', '#']).next()?;
    let file = files
        .iter()
        .find(|file| file.routes.iter().any(|route| route == path))?;
    // A module runs once for each URL.
    let is_same_module = own.attribute("type") == Some("module") && own_url == file.url();
    let has_tag = tags
        .iter()
        .any(|tag| loaded_url(&tag.element) == Some(file.url()));
    (has_tag && !is_same_module).then_some(file)
}

fn loaded_url(tag: &Element) -> Option<&str> {
    match tag.name() {
        "script" => tag.attribute("src"),
        "link" if tag.attribute("rel") == Some("stylesheet") => tag.attribute("href"),
        _ => None,
    }
}
