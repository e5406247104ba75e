//! What the preview shows: the config on disk, with the changes that are not saved yet.

use std::path::PathBuf;

use serde_json::{Map, Value as Json, json};
use toml_edit::DocumentMut;

use crate::bundle::Bundle;
use crate::cli::target::{Located, Overrides};
use crate::cli::watch::Watch;
use crate::cli::{edit, review};
use crate::config::parse;
use crate::config::table::Setting;
use crate::diagnostics::error::{Error, Problems};
use crate::diagnostics::limits;
use crate::files::charset;
use crate::files::inputs::{Inputs, Unsaved};
use crate::files::output;
use crate::pipeline::{Config, Run};

/// The keys that the page has controls for.
const KEYS: [&str; 9] = [
    "shape",
    "background",
    "color",
    "padding",
    "scale",
    "rotate",
    "offset",
    "focus",
    "badge",
];

pub(super) struct Session<'a> {
    located: Located,
    overrides: &'a Overrides,
    draft: Map<String, Json>,
    /// A dropped image and where it will be saved. Until then it is only in memory.
    image: Unsaved,
    /// `None` where a render is due at once.
    watch: Option<Watch>,
    /// The last one that rendered, which stays on show behind an error.
    bundle: Option<Bundle>,
    state: Json,
    version: u64,
}

impl<'a> Session<'a> {
    pub(super) fn new(located: Located, overrides: &'a Overrides) -> Self {
        Self {
            located,
            overrides,
            draft: Map::new(),
            image: None,
            watch: None,
            bundle: None,
            state: json!({}),
            version: 0,
        }
    }

    pub(super) fn file(&self, set: usize, name: &str) -> Option<&[u8]> {
        Some(sets(self.bundle.as_ref()?).nth(set)?.1.get(name)?.bytes())
    }

    pub(super) fn change(&mut self, body: &[u8]) -> Result<(), Error> {
        let keys: Map<String, Json> = serde_json::from_slice(body).map_err(Error::new)?;
        // No path may come from the page.
        let names_file = |key: &str, value: &Json| {
            value.get("image").is_some()
                || (key == "shape"
                    && !value
                        .as_str()
                        .is_some_and(|shape| shape.chars().all(char::is_alphabetic)))
        };
        if let Some((key, _)) = keys
            .iter()
            .find(|(key, value)| !KEYS.contains(&key.as_str()) || names_file(key, value))
        {
            return Err(Error::new(format!(
                "`{key}` cannot be set to that from here"
            )));
        }
        self.draft.extend(keys);
        self.watch = None;
        Ok(())
    }

    pub(super) fn drop_image(&mut self, name: &str, bytes: Vec<u8>) -> Result<(), Error> {
        let (stem, extension) = name
            .rsplit(['/', '\\'])
            .next()
            .and_then(|name| name.rsplit_once('.'))
            .unwrap_or_default();
        let known = [
            "svg", "svgz", "png", "jpg", "jpeg", "webp", "gif", "bmp", "ico", "cur", "tif", "tiff",
            "avif",
        ];
        let extension = known
            .iter()
            .find(|known| known.eq_ignore_ascii_case(extension))
            .ok_or_else(|| Error::new("that file is no image"))?;
        let stem = stem.replace(|c: char| !c.is_alphanumeric(), "-");
        let name = |number: usize| {
            if number == 1 && !stem.is_empty() {
                format!("{stem}.{extension}")
            } else {
                format!("{stem}-{number}.{extension}")
            }
        };
        // It never takes the place of another file.
        let is_free = |path: &PathBuf| {
            path.symlink_metadata().is_err()
                || std::fs::read(path).is_ok_and(|known| known == bytes)
        };
        let path = (1..)
            .map(|number| self.located.path.with_file_name(name(number)))
            .find(is_free)
            .unwrap_or_default();
        self.draft.insert(
            "source".to_owned(),
            json!(path.file_name().unwrap_or_default().to_string_lossy()),
        );
        (self.image, self.watch) = (Some((path, bytes.into())), None);
        Ok(())
    }

    pub(super) fn reset(&mut self) {
        (self.draft, self.image, self.watch) = (Map::new(), None, None);
    }

    pub(super) fn save(&mut self) -> Result<(), Error> {
        let (text, _) = self.render()?;
        if let Some((path, bytes)) = &self.image {
            output::write(path, bytes)?;
        }
        output::write(&self.located.path, text.as_bytes())?;
        self.reset();
        Ok(())
    }

    /// Only its version, where the page has that one already.
    pub(super) fn state(&mut self, known_version: &str) -> Json {
        if self.watch.as_mut().is_none_or(Watch::is_due) {
            self.refresh();
        }
        let mut state = if known_version == self.version.to_string() {
            json!({})
        } else {
            self.state.clone()
        };
        state["version"] = json!(self.version);
        state
    }

    fn refresh(&mut self) {
        let mut state = self.state.clone();
        match self.render() {
            Ok((_, (config, bundle))) => {
                let value = |key: &str| {
                    Some((
                        key.to_owned(),
                        Json::read(config.file().get(key)?, &mut Problems::default())?,
                    ))
                };
                let findings: Vec<Json> = review::findings(&bundle)
                    .iter()
                    .map(review::Finding::to_json)
                    .collect();
                let sets: Vec<Json> = sets(&bundle).map(describe).collect();
                state = json!({ "look": KEYS.into_iter().filter_map(value).collect::<Json>(), "findings": findings, "sets": sets });
                (self.watch, self.bundle) = (Some(Watch::after(Some(&bundle))), Some(bundle));
            }
            Err(error) => {
                (state["error"], self.watch) = (json!(error.to_string()), Some(Watch::after(None)))
            }
        }
        let mut changes = DocumentMut::new();
        edit::set_keys(changes.as_table_mut(), &self.draft);
        (state["toml"], state["config"]) = (
            json!(changes.to_string()),
            json!(self.located.path.display().to_string()),
        );
        self.version += u64::from(state != self.state);
        self.state = state;
    }

    /// Renders the very text that saving would write, and gives that text too.
    fn render(&self) -> Result<(String, (Config, Bundle)), Error> {
        let (path, inputs) = (&self.located.path, Inputs::default());
        let mut text = charset::unicode_file(path, &inputs.read(path, limits::CONFIG_BYTES)?)?;
        // An error in the file itself is told at its own line.
        parse::text(path, text.clone())?;
        if !self.draft.is_empty() {
            let mut document: DocumentMut = parse::repair(&text).parse().map_err(Error::new)?;
            edit::set_keys(document.as_table_mut(), &self.draft);
            text = edit::to_text(&document, &text);
        }
        let config = self.located.named(Config::new(
            parse::extended(path, parse::text(path, text.clone())?, &inputs)?,
            &inputs,
        ));
        let config = self.overrides.apply(config, None)?;
        let bundle = config.render_with(&Run {
            unsaved: self.image.clone(),
            ..Run::default()
        })?;
        Ok((text, (config, bundle)))
    }
}

/// The main set, whose name is empty, and then the variants.
fn sets(bundle: &Bundle) -> impl Iterator<Item = (&str, &Bundle)> {
    std::iter::once(("", bundle)).chain(bundle.variants())
}

fn describe((variant, set): (&str, &Bundle)) -> Json {
    let manifest: Json = set
        .get("manifest.webmanifest")
        .and_then(|file| serde_json::from_slice(file.bytes()).ok())
        .unwrap_or_default();
    let file = |file: &crate::File| json!({ "name": file.name(), "size": file.bytes().len(), "dimensions": file.dimensions(), "hash": file.content.hash() });
    json!({
        "variant": variant,
        "name": manifest["name"].as_str().unwrap_or("Your site"),
        "shortName": manifest["short_name"].as_str().unwrap_or("Your site"),
        "description": manifest["description"].as_str().unwrap_or_default(),
        "site": set.urls.site(),
        "head": set.head(),
        "files": set.files().iter().map(file).collect::<Vec<_>>(),
    })
}
