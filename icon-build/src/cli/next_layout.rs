//! The names by which Next.js finds icons in its `app` folder.

use std::cmp::Reverse;
use std::path::Path;

use serde_json::Value as Json;

use super::{tab_svg, web_manifest};
use crate::bundle::{Bundle, Export, Exported, File};
use crate::diagnostics::error::Warning;

/// Our name and that of Next.js, for each file that a set has one of at most.
const FIXED_NAMES: [(&str, &str); 3] = [
    ("favicon.ico", "favicon.ico"),
    ("social.png", "opengraph-image.png"),
    ("social.jpg", "opengraph-image.jpg"),
];

const SVG_NAME: &str = "icon.svg";
const ICON_STEM: &str = "icon";
const APPLE_STEM: &str = "apple-icon";
/// Next.js allows one digit after a stem.
const MOST_NUMBERED: usize = 10;
/// The widths that a browser wants in order to install a site.
const INSTALL_WIDTHS: [u32; 2] = [192, 512];

/// One of our files, with the name that Next.js wants for it.
struct Renamed<'a> {
    file: &'a File,
    new_name: String,
}

/// The files of the set that Next.js has a name for, under those names.
pub(super) fn export(set: &Bundle, folder: &Path) -> Export {
    let mut warnings = Vec::new();
    let mut manifest = web_manifest::read(set).unwrap_or_default();
    let renamed = rename(set, &manifest, &mut warnings);

    let mut exported: Vec<Exported> = Vec::new();
    for Renamed { file, new_name } in &renamed {
        exported.push((new_name.clone(), file.content.bytes.clone()));
    }
    if manifest.is_object() {
        relink(&mut manifest, set, &renamed);
        let text = format!("{manifest:#}\n");
        exported.push((web_manifest::FILE.to_owned(), text.as_bytes().into()));
    }
    if !set.cards.is_empty() {
        warnings.push(Warning(
            "the layout for Next.js leaves out every [[card]]; for their images and tags, \
             also export into `public` without --layout"
                .to_owned(),
        ));
    }
    warnings.extend(left_over(folder, &exported));
    Export {
        files: exported,
        warnings,
    }
}

/// Tells of the files that an earlier export may have written, and this one does not. Nothing
/// shows that they are not the user's own, so they stay.
fn left_over(folder: &Path, exported: &[Exported]) -> Option<Warning> {
    let mut names = vec![SVG_NAME.to_owned(), web_manifest::FILE.to_owned()];
    names.extend(FIXED_NAMES.map(|(_, theirs)| theirs.to_owned()));
    for stem in [ICON_STEM, APPLE_STEM] {
        names.extend((0..MOST_NUMBERED).map(|number| numbered_name(stem, number)));
    }
    names.retain(|name| exported.iter().all(|(written, _)| written != name));
    names.retain(|name| folder.join(name).is_file());
    if names.is_empty() {
        return None;
    }
    Some(Warning(format!(
        "Next.js will also link what {} holds beside this set: {}; \
         delete what is left from an earlier export",
        folder.display(),
        names.join(", ")
    )))
}

fn numbered_name(stem: &str, number: usize) -> String {
    format!("{stem}{number}.png")
}

fn rename<'a>(set: &'a Bundle, manifest: &Json, warnings: &mut Vec<Warning>) -> Vec<Renamed<'a>> {
    let is_icon = |file: &File| is_linked(set, file, "icon") || is_plain_app_icon(manifest, file);
    let is_apple_icon = |file: &File| is_linked(set, file, "apple-touch-icon");

    let mut renamed = numbered_pngs(set, ICON_STEM, is_icon, warnings);
    renamed.extend(numbered_pngs(set, APPLE_STEM, is_apple_icon, warnings));
    for (ours, theirs) in FIXED_NAMES {
        if let Some(file) = set.get(ours) {
            let new_name = theirs.to_owned();
            renamed.push(Renamed { file, new_name });
        }
    }
    // A `favicon.svg` of the user's own goes before one that nobody asked for.
    if let Some(file) = set.get("favicon.svg").or(tab_svg::of(set)) {
        let new_name = SVG_NAME.to_owned();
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

/// Calls the wanted PNGs `STEM1.png`, `STEM2.png` and so on, from the largest. Ten
/// start at `STEM0.png`.
fn numbered_pngs<'a>(
    set: &'a Bundle,
    stem: &str,
    is_wanted: impl Fn(&File) -> bool,
    warnings: &mut Vec<Warning>,
) -> Vec<Renamed<'a>> {
    let mut files: Vec<&File> = set
        .files()
        .iter()
        .filter(|file| file.content_type() == "image/png" && is_wanted(file))
        .collect();
    if files.len() > MOST_NUMBERED {
        warnings.push(drop_surplus(&mut files, stem));
    }
    files.sort_by_key(|file| Reverse(file.dimensions()));

    let first_number = usize::from(files.len() < MOST_NUMBERED);
    let mut renamed = Vec::new();
    for (number, file) in (first_number..).zip(files) {
        let new_name = numbered_name(stem, number);
        renamed.push(Renamed { file, new_name });
    }
    renamed
}

/// Keeps the sizes for installing, and then the smallest, which suffer most when they are
/// scaled from another.
fn drop_surplus(files: &mut Vec<&File>, stem: &str) -> Warning {
    files.sort_by_key(|file| {
        let width = file.dimensions().map_or(u32::MAX, |(width, _)| width);
        (!INSTALL_WIDTHS.contains(&width), width)
    });
    let dropped: Vec<&str> = files.drain(MOST_NUMBERED..).map(File::name).collect();
    Warning(format!(
        "Next.js finds only {MOST_NUMBERED} files called {stem}N.png, \
         which leaves out {}; ask for fewer sizes",
        dropped.join(", ")
    ))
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
