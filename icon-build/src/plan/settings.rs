//! The top of `icon.toml`.

use super::head::Head;
use super::platforms::Platforms;
use super::render::Render;
use super::urls::UrlSettings;
use crate::config::look::Look;
use crate::config::node::{Node, Value};
use crate::config::table::{Form, Map, Setting, choice, table};
use crate::config::theme::ThemeColor;
use crate::config::values::{FilePath, Whole};
use crate::diagnostics::error::{Located, Problems};
use crate::encode::png;

table! {
    pub(crate) struct Settings {
        /// A base config. This file wins over it, table by table.
        extends: Located<String>,
        /// The site's name. Default: the package's name.
        name: String,
        /// The name where there is little room. Default: the name.
        short_name: String,
        /// One sentence about the site, for the manifest and the social card.
        description: String,
        /// The language of these names, such as "en".
        lang: String,
        /// The colour of the browser's bars: one, or `{ light = "..", dark = ".." }`.
        theme_color: ThemeColor,
        /// Font files, tried before the bundled font.
        fonts: Vec<FilePath>,
        /// Also use the fonts of the machine that builds.
        system_fonts: bool,
        /// Where files are served and how they are linked.
        urls: UrlSettings,
        /// How PNG files are compressed.
        png: PngSettings,
        /// Any other images, with any look.
        render: Vec<Located<Render>>,
        /// Keys for debug or for release builds only.
        profile: Profiles,
        /// Further sets, each with its own keys, chosen at run time.
        variant: Map<Overlay>,
    }
    + { look: Look, platforms: Platforms, head: Head }
}

table! {
    pub(crate) struct Profiles {
        /// Any keys, applied in debug builds.
        dev: Overlay,
        /// Any keys, applied in release builds.
        release: Overlay,
    }
}

/// Any keys of the top level.
#[derive(Clone, Debug)]
pub(crate) struct Overlay(Box<Settings>, Node);

impl Setting for Overlay {
    fn read(node: &Node, problems: &mut Problems) -> Option<Self> {
        Some(Self(
            Box::new(Settings::read(node, problems)?),
            node.clone(),
        ))
    }

    fn form() -> Form {
        Form::Top
    }
}

impl Settings {
    /// Finds keys that an overlay would hold in vain.
    pub(super) fn check_overlays(&self, problems: &mut Problems) {
        let profiles = self
            .profile
            .iter()
            .flat_map(|profiles| [&profiles.dev, &profiles.release])
            .flatten();
        let variants = self
            .variant
            .iter()
            .flat_map(|variants| &variants.0)
            .map(|(_, overlay)| overlay);
        for (overlay, banned) in profiles
            .map(|overlay| (overlay, "profile"))
            .chain(variants.map(|overlay| (overlay, "variant")))
        {
            for entry in overlay
                .1
                .entries()
                .iter()
                .filter(|entry| ["extends", "profile", banned].contains(&entry.key.as_str()))
            {
                let help = "put it at the top of the file; a variant's keys for one profile go in [profile.dev.variant.NAME]";
                problems.push(
                    entry
                        .key_span
                        .problem(format!("`{}` cannot stand in a {banned}", entry.key))
                        .help(help),
                );
            }
            overlay.0.check_overlays(problems);
        }
    }
}

choice! { pub(crate) enum Effort { Fast = "fast", Best = "best" } }

table! {
    pub(crate) struct PngSettings {
        /// "fast" or "best"; both are lossless.
        effort: Effort,
        /// true, or a number of colours from 2 to 256: lossy, and far smaller.
        palette: PaletteSize,
    }
}

impl PngSettings {
    pub(super) fn options(&self) -> png::Options {
        png::Options {
            best: self.effort == Some(Effort::Best),
            palette: self.palette.and_then(|size| size.0),
        }
    }
}

#[derive(Clone, Copy, Debug)]
pub(crate) struct PaletteSize(Option<usize>);

impl Setting for PaletteSize {
    fn read(node: &Node, problems: &mut Problems) -> Option<Self> {
        match node.value {
            Value::Bool(on) => Some(Self(on.then_some(256))),
            _ => Whole::<2, 256>::read(node, problems).map(|colors| Self(Some(colors.0 as usize))),
        }
    }

    fn form() -> Form {
        Form::Either(vec![Form::Bool, Form::Integer])
    }
}
