//! Finds which embedded files and tags give way to those of an upload.
//!
//! The new tags are the embedded ones with other URLs. So what a `[[tag]]` or `Build::edit` added
//! follows the logo too, and what they took away stays away.

use icon_handover::{Role, Text};
use icon_runtime::__private::{Caching, DrawnFile, DrawnTag, LogoData};
use icon_runtime::{Asset, Place, Tag};

use super::embedded::Embedded;
use crate::bundle::{Bundle, File};
use crate::encode::compress;
use crate::files::media_type;
use crate::markup::text::TextExt;
use crate::plan::picture::{Format, SvgUse};
use crate::plan::{Plan, Wanted};

/// The one tag that tells of the logo without a link to it.
const TILE_COLOR: &str = "msapplication-TileColor";

/// `bundle` is what was drawn from `source` by `plan`.
pub(super) fn logo(embedded: &Embedded, plan: &Plan, bundle: &Bundle, source: Vec<u8>) -> LogoData {
    let is_replaced = |name: &&String| {
        let is_planned = plan.files.iter().any(|planned| planned.name == **name);
        is_planned || bundle.get(name).is_some() || embedded.unasked.contains(name)
    };
    let replaced_files: Vec<String> = embedded
        .generated
        .iter()
        .filter(is_replaced)
        .cloned()
        .collect();
    let is_new =
        |file: &&File| embedded.set.get(&file.name).is_none() && depends_on_logo(plan, file);
    let new_files: Vec<&File> = bundle.files.iter().filter(is_new).collect();
    let successors = replaced_files.iter().filter_map(|name| bundle.get(name));
    let files = successors
        .chain(new_files.iter().copied())
        .map(drawn_file)
        .collect();

    let tags = Tags {
        embedded,
        bundle,
        replaced: replaced_files
            .iter()
            .filter_map(|name| embedded.set.get(name))
            .collect(),
    };
    let (replaced_tags, mut tags) = tags.replace();
    add_links(&mut tags, bundle, &new_files);
    LogoData {
        source,
        replaced_files,
        replaced_tags,
        files,
        tags,
    }
}

/// Whether one logo has this file and another has not.
fn depends_on_logo(plan: &Plan, file: &File) -> bool {
    let mut planned = plan
        .files
        .iter()
        .filter(|planned| planned.name == file.name);
    planned.any(|planned| match &planned.wanted {
        Wanted::Image(job) => {
            matches!(job.format, Format::Svg { when, .. } if when != SvgUse::Always)
        }
        _ => false,
    })
}

fn drawn_file(file: &File) -> DrawnFile {
    let bytes = file.bytes();
    let gzip = media_type::is_compressible(file.content_type).then(|| compress::gzip(bytes));
    DrawnFile {
        name: file.name.clone(),
        content_type: file.content_type.to_owned(),
        hash: file.content.hash(),
        url: file.url.text.clone(),
        routes: file.routes.clone(),
        hashed_route: file.file_name != file.name,
        caching: match file.role {
            Role::Icon => Caching::Icon,
            Role::Asset => Caching::Asset,
            Role::Document | Role::Text => Caching::Document,
        },
        bytes: bytes.to_vec(),
        bases: file.bases.clone(),
        gzip: gzip.filter(|gzip| compress::pays(bytes, gzip)),
    }
}

struct Tags<'a> {
    embedded: &'a Embedded,
    bundle: &'a Bundle,
    replaced: Vec<Asset>,
}

impl Tags<'_> {
    /// The indexes of the embedded tags that give way, and their successors.
    fn replace(&self) -> (Vec<usize>, Vec<DrawnTag>) {
        let mut indexes = Vec::new();
        let mut successors = Vec::new();
        for (index, tag) in self.embedded.set.tags().iter().enumerate() {
            if tag.place() != Place::Head || !tag.content().is_empty() {
                continue;
            }
            if let Some(old) = self.replaced.iter().find(|old| self.links_to(tag, old)) {
                indexes.push(index);
                // A bitmap has no `favicon.svg`.
                let new = self.bundle.get(old.name());
                successors.extend(new.map(|new| self.relinked(tag, old, new)));
            } else if let Some(successor) = self.tile_color(tag) {
                indexes.push(index);
                successors.push(successor);
            }
        }
        (indexes, successors)
    }

    fn links_to(&self, tag: &Tag, file: &Asset) -> bool {
        let is_link = |value: &str| value == file.url() || self.is_absolute_url(value, file);
        tag.attributes().any(|(_, value)| is_link(value))
    }

    fn is_absolute_url(&self, value: &str, file: &Asset) -> bool {
        value.strip_prefix(self.bundle.urls.site()) == Some(file.url())
    }

    fn relinked(&self, tag: &Tag, old: &Asset, new: &File) -> DrawnTag {
        let mut attributes = Vec::new();
        for (name, value) in tag.attributes() {
            let Text { text, bases } = if value == old.url() {
                new.url.clone()
            } else if self.is_absolute_url(value, old) {
                self.bundle.urls.absolute(&new.url)
            } else if value == old.integrity() {
                Text::plain(new.integrity())
            } else {
                Text::plain(value)
            };
            attributes.push((name.to_owned(), text, bases));
        }
        DrawnTag {
            element: tag.element().to_owned(),
            attributes,
        }
    }

    /// `None` for any other tag, and for a colour that is not the one of `[windows]`.
    fn tile_color(&self, tag: &Tag) -> Option<DrawnTag> {
        if tag.attribute("name")? != TILE_COLOR {
            return None;
        }
        let built = self.embedded.set.get("browserconfig.xml")?;
        let element = format!("<TileColor>{}<", tag.attribute("content")?);
        if !str::from_utf8(built.bytes()).ok()?.contains(&element) {
            return None;
        }
        let mut drawn = self.bundle.tags.iter();
        drawn
            .find(|tag| tag.attribute("name") == Some(TILE_COLOR))
            .map(drawn_tag)
    }
}

/// Adds the links to files that the built logo did not have, after those to the other favicons.
fn add_links(tags: &mut Vec<DrawnTag>, bundle: &Bundle, new_files: &[&File]) {
    let is_icon = |tag: &DrawnTag| {
        let mut attributes = tag.attributes.iter();
        attributes.any(|(name, value, _)| name == "rel" && value == "icon")
    };
    for tag in &bundle.tags {
        if new_files
            .iter()
            .any(|file| tag.attribute("href") == Some(file.url()))
        {
            let position = tags.iter().rposition(is_icon).map_or(0, |last| last + 1);
            tags.insert(position, drawn_tag(tag));
        }
    }
}

fn drawn_tag(tag: &crate::markup::tag::Tag) -> DrawnTag {
    let attributes = tag.attributes.iter().cloned();
    DrawnTag {
        element: tag.element().to_owned(),
        attributes: attributes
            .map(|(name, value)| (name, value.text, value.bases))
            .collect(),
    }
}
