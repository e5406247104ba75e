//! Puts a brand's name, description and colour in place of the built ones.

use html_escape::encode_text;
use serde_json::{Map, Value};

use super::Brand;
use super::tag::OwnTag;
use crate::IconSet;
use crate::bare_root::MANIFEST_NAME;

/// The words that a brand sets, as they may stand in a page.
pub(super) struct Words {
    name: Option<String>,
    short_name: Option<String>,
    description: Option<String>,
    theme_color: Option<String>,
    /// The name in the embedded set, if it shows one.
    built_name: Option<String>,
}

impl Words {
    pub(super) fn of(brand: &Brand, embedded: IconSet) -> Self {
        let name = cleaned(brand.name.as_deref());
        Self {
            short_name: cleaned(brand.short_name.as_deref()).or_else(|| name.clone()),
            name,
            description: cleaned(brand.description.as_deref()),
            theme_color: cleaned(brand.theme_color.as_deref()),
            built_name: built_name(embedded),
        }
    }

    /// `None` where nothing changes.
    pub(super) fn in_manifest(&self, manifest: &str) -> Option<String> {
        let old: Map<String, Value> = serde_json::from_str(manifest).ok()?;
        let mut new = old.clone();
        for (member, word) in [
            ("name", &self.name),
            ("short_name", &self.short_name),
            ("description", &self.description),
            ("theme_color", &self.theme_color),
        ] {
            if let Some(word) = word {
                new.insert(member.to_owned(), word.as_str().into());
            }
        }
        (new != old).then(|| format!("{:#}\n", Value::Object(new)))
    }

    /// For a tag that describes the whole site.
    pub(super) fn in_tag(&self, tag: &mut OwnTag) {
        if tag.element == "title" {
            tag.html = self.in_title(&tag.html);
        }
        if tag.element != "meta" {
            return;
        }
        let content = match tag.kind() {
            "og:site_name" | "application-name" => self.name.clone(),
            "apple-mobile-web-app-title" => self.short_name.clone(),
            "description" | "og:description" | "twitter:description" => self.description.clone(),
            "theme-color" => self.theme_color.clone(),
            "og:title" | "og:image:alt" | "twitter:title" | "twitter:image:alt" => {
                let renaming = self.renaming().zip(tag.get("content"));
                renaming.map(|((old, new), text)| replace_word(text, old, new))
            }
            _ => None,
        };
        if let Some(content) = content {
            tag.set_content(&content);
        }
    }

    /// The tags for words that `tags` have no place for, each with the kind that it goes after.
    pub(super) fn lacking(&self, has_kind: impl Fn(&str) -> bool) -> Vec<(&'static str, OwnTag)> {
        let mut added = Vec::new();
        if let Some(color) = &self.theme_color
            && !has_kind("theme-color")
        {
            added.push(("icon", OwnTag::meta("name", "theme-color", color)));
        }
        if let Some(description) = &self.description
            && has_kind("og:title")
            && !has_kind("og:description")
        {
            let tag = OwnTag::meta("property", "og:description", description);
            added.push(("og:title", tag));
        }
        added
    }

    /// Renames the site in the first `<title>` of some HTML, as in "Sign in - Kite".
    pub(super) fn in_title(&self, html: &str) -> String {
        let (Some((old, new)), Some(range)) = (self.renaming(), title_range(html)) else {
            return html.to_owned();
        };
        let title = replace_word(&html[range.clone()], &encode_text(old), &encode_text(new));
        [&html[..range.start], &title, &html[range.end..]].concat()
    }

    /// The built name, and the brand's.
    pub(super) fn renaming(&self) -> Option<(&str, &str)> {
        self.built_name.as_deref().zip(self.name.as_deref())
    }
}

/// On one line. A blank word counts as not set, since browsers refuse a manifest without a name.
fn cleaned(word: Option<&str>) -> Option<String> {
    let parts = word?.split(char::is_control).map(str::trim);
    let parts: Vec<&str> = parts.filter(|part| !part.is_empty()).collect();
    (!parts.is_empty()).then(|| parts.join(" "))
}

fn built_name(embedded: IconSet) -> Option<String> {
    let in_manifest = || {
        let manifest: Value = serde_json::from_slice(embedded.get(MANIFEST_NAME)?.bytes()).ok()?;
        Some(manifest["name"].as_str()?.to_owned())
    };
    let in_tag = |kind| {
        let mut tags = embedded.tags().iter().map(|&tag| OwnTag::copy_of(tag));
        let tag = tags.find(|tag| tag.kind() == kind)?;
        Some(tag.get("content")?.to_owned())
    };
    in_tag("og:site_name")
        .or_else(in_manifest)
        .or_else(|| in_tag("apple-mobile-web-app-title"))
        .filter(|name| !name.is_empty())
}

/// The text of the first `<title>`, unless that comes after the head.
fn title_range(html: &str) -> Option<std::ops::Range<usize>> {
    let lower_case = html.to_ascii_lowercase();
    let head = lower_case.split("<body").next()?;
    let tag = head.find("<title")?;
    let start = tag + head[tag..].find('>')? + 1;
    let end = start + head[start..].find("</title")?;
    Some(start..end)
}

/// Replaces `old` where it is no part of a longer word.
fn replace_word(text: &str, old: &str, new: &str) -> String {
    let mut replaced = String::new();
    let mut copied = 0;
    for (start, _) in text.match_indices(old) {
        let end = start + old.len();
        let is_letter = |c: char| c.is_ascii_alphanumeric();
        // After `&`, it would be the name of an entity.
        let goes_on_left = text[..start].ends_with(|c| is_letter(c) || c == '&');
        if !goes_on_left && !text[end..].starts_with(is_letter) {
            replaced.push_str(&text[copied..start]);
            replaced.push_str(new);
            copied = end;
        }
    }
    replaced + &text[copied..]
}
