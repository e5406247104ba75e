//! The names by which Next.js finds icons in its `app` folder.

use std::cmp::Reverse;

use serde_json::Value as Json;

use super::{tab_svg, web_manifest};
use crate::bundle::{Bundle, Exported, File};

/// Our name and that of Next.js, for each file that a set has one of at most.
const FIXED_NAMES: [(&str, &str); 3] = [
    ("favicon.ico", "favicon.ico"),
    ("social.png", "opengraph-image.png"),
    ("social.jpg", "opengraph-image.jpg"),
];

/// One of our files, with the name that Next.js wants for it.
struct Renamed<'a> {
    file: &'a File,
    new_name: String,
}

/// The files of the set that Next.js has a name for, under those names.
pub(super) fn files(set: &Bundle) -> Vec<Exported> {
    let mut manifest = web_manifest::read(set).unwrap_or_default();
    let renamed = rename(set, &manifest);

    let mut exported: Vec<Exported> = Vec::new();
    for Renamed { file, new_name } in &renamed {
        exported.push((new_name.clone(), file.content.bytes.clone()));
    }
    if manifest.is_object() {
        relink(&mut manifest, set, &renamed);
        let text = format!("{manifest:#}\n");
        exported.push((web_manifest::FILE.to_owned(), text.as_bytes().into()));
    }
    exported
}

fn rename<'a>(set: &'a Bundle, manifest: &Json) -> Vec<Renamed<'a>> {
    let is_icon = |file: &File| is_linked(set, file, "icon") || is_plain_app_icon(manifest, file);
    let is_apple_icon = |file: &File| is_linked(set, file, "apple-touch-icon");

    let mut renamed = numbered_pngs(set, "icon", is_icon);
    renamed.extend(numbered_pngs(set, "apple-icon", is_apple_icon));
    for (ours, theirs) in FIXED_NAMES {
        if let Some(file) = set.get(ours) {
            let new_name = theirs.to_owned();
            renamed.push(Renamed { file, new_name });
        }
    }
    // A `favicon.svg` of the user's own goes before one that nobody asked for.
    if let Some(file) = set.get("favicon.svg").or(tab_svg::of(set)) {
        let new_name = "icon.svg".to_owned();
        renamed.push(Renamed { file, new_name });
    }
    renamed
}

fn is_linked(set: &Bundle, file: &File, rel: &str) -> bool {
    set.tags()
        .iter()
        .filter(|tag| tag.attribute("rel") == Some(rel))
        .any(|tag| tag.attribute("href") == Some(file.url()))
}

/// Whether the manifest lists the file, and not as maskable or monochrome.
fn is_plain_app_icon(manifest: &Json, file: &File) -> bool {
    web_manifest::icons(manifest)
        .iter()
        .any(|icon| icon["src"] == file.url() && icon["purpose"] == "any")
}

/// Calls the wanted PNGs `STEM1.png`, `STEM2.png` and so on, from the largest.
fn numbered_pngs<'a>(
    set: &'a Bundle,
    stem: &str,
    is_wanted: impl Fn(&File) -> bool,
) -> Vec<Renamed<'a>> {
    let mut files: Vec<&File> = set
        .files()
        .iter()
        .filter(|file| file.content_type() == "image/png" && is_wanted(file))
        .collect();
    files.sort_by_key(|file| Reverse(file.dimensions()));

    // Next.js sorts the names as text, so all numbers get the same length.
    let digits = files.len().to_string().len();
    let mut renamed = Vec::new();
    for (number, file) in (1..).zip(files) {
        let new_name = format!("{stem}{number:0digits$}.png");
        renamed.push(Renamed { file, new_name });
    }
    renamed
}

/// Points each icon at its new name, at any depth of the manifest, and drops
/// those of ours that Next.js would not serve.
fn relink(value: &mut Json, set: &Bundle, renamed: &[Renamed]) {
    match value {
        Json::Object(members) => {
            for member in members.values_mut() {
                relink(member, set, renamed);
            }
        }
        Json::Array(entries) => {
            for entry in entries.iter_mut() {
                relink(entry, set, renamed);
            }
            entries.retain_mut(|entry| relink_entry(entry, set, renamed));
        }
        _ => {}
    }
}

/// Returns whether the entry stays in its list.
fn relink_entry(entry: &mut Json, set: &Bundle, renamed: &[Renamed]) -> bool {
    let Some(ours) = set.files().iter().find(|file| entry["src"] == file.url()) else {
        return true;
    };
    let Some(served) = renamed
        .iter()
        .find(|other| other.file.name() == ours.name())
    else {
        return false;
    };
    entry["src"] = format!("/{}", served.new_name).into();
    true
}
