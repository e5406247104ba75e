//! The names by which Next.js finds icons in its `app` folder.

use std::cmp::Reverse;

use serde_json::Value as Json;

use crate::bundle::{Bundle, Exported, File};

pub(super) fn files(bundle: &Bundle) -> Vec<Exported> {
    let mut manifest: Json = bundle
        .get("manifest.webmanifest")
        .and_then(|file| serde_json::from_slice(file.bytes()).ok())
        .unwrap_or_default();
    let is_plain_icon = |file: &File| {
        manifest["icons"].as_array().is_some_and(|icons| {
            icons
                .iter()
                .any(|icon| icon["src"] == file.url() && icon["purpose"] == "any")
        })
    };
    let is_linked = |file: &File, rel| {
        bundle.tags().iter().any(|tag| {
            tag.attribute("rel") == Some(rel) && tag.attribute("href") == Some(file.url())
        })
    };
    let numbered = |stem: &str, wanted: &dyn Fn(&File) -> bool| {
        let mut files: Vec<&File> = bundle
            .files()
            .iter()
            .filter(|file| file.content_type() == "image/png" && wanted(file))
            .collect();
        files.sort_by_key(|file| Reverse(file.dimensions()));
        // Next.js sorts the names as text.
        let digits = files.len().to_string().len();
        files
            .into_iter()
            .zip(1..)
            .map(|(file, number): (_, usize)| (format!("{stem}{number:0digits$}.png"), file))
            .collect::<Vec<_>>()
    };
    let mut renamed = numbered("icon", &|file| {
        is_linked(file, "icon") || is_plain_icon(file)
    });
    renamed.extend(numbered("apple-icon", &|file| {
        is_linked(file, "apple-touch-icon")
    }));
    let single = [
        ("favicon.ico", "favicon.ico"),
        ("favicon.svg", "icon.svg"),
        ("social.png", "opengraph-image.png"),
        ("social.jpg", "opengraph-image.jpg"),
    ];
    renamed.extend(
        single
            .iter()
            .filter_map(|(ours, theirs)| Some(((*theirs).to_owned(), bundle.get(ours)?))),
    );

    let mut all: Vec<Exported> = renamed
        .iter()
        .map(|(name, file)| (name.clone(), file.content.bytes.clone()))
        .collect();
    if manifest.is_object() {
        relink(&mut manifest, bundle, &renamed);
        all.push((
            "manifest.webmanifest".to_owned(),
            format!("{manifest:#}\n").as_bytes().into(),
        ));
    }
    all
}

/// Points each icon at its new name, and drops those of ours that Next.js would not serve.
fn relink(value: &mut Json, bundle: &Bundle, renamed: &[(String, &File)]) {
    match value {
        Json::Object(members) => members
            .values_mut()
            .for_each(|member| relink(member, bundle, renamed)),
        Json::Array(entries) => entries.retain_mut(|entry| {
            relink(entry, bundle, renamed);
            let Some(file) = bundle
                .files()
                .iter()
                .find(|file| entry["src"] == file.url())
            else {
                return true;
            };
            let new_name = renamed
                .iter()
                .find(|(_, other)| other.name() == file.name());
            new_name
                .map(|(name, _)| entry["src"] = format!("/{name}").into())
                .is_some()
        }),
        _ => {}
    }
}
