//! The keys at the top of `icon.toml`.

use std::sync::LazyLock;

use super::cards::CardBlock;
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

/// What a whole config may hold.
pub(crate) static FORM: LazyLock<Form> = LazyLock::new(Settings::form);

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
        /// The language of these names and of drawn text, such as "en".
        lang: String,
        /// The colour of the browser's bars: one, or `{ light = "..", dark = ".." }`.
        theme_color: ThemeColor,
        /// Font files, tried before the bundled font.
        fonts: Vec<FilePath>,
        /// Also use the fonts of the machine that builds.
        system_fonts: bool,
        /// Embed what `icon_build::Renderer` needs to draw another logo or a card at run time.
        upload: bool,
        /// Where files are served and how they are linked.
        urls: UrlSettings,
        /// How PNG files are compressed.
        png: PngSettings,
        /// Any other images, in any size and format.
        render: Vec<Located<Render>>,
        /// A social card for one page or a few, or a list of such cards.
        card: Vec<Located<CardBlock>>,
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

/// Any keys of the top level, in a profile or a variant.
///
/// Its keys are read once they are merged into a set's, since a part of a table
/// means nothing alone.
#[derive(Clone, Debug)]
pub(crate) struct Overlay {
    node: Node,
}

impl Setting for Overlay {
    fn read(node: &Node, problems: &mut Problems) -> Option<Self> {
        if !node.is_table() {
            let help = "write its keys under a header such as [profile.dev] or [variant.NAME]";
            problems.push(node.expected("a table").help(help));
            return None;
        }
        Some(Self { node: node.clone() })
    }

    fn form() -> Form {
        Form::Top
    }
}

impl Overlay {
    /// `kind` is the key that it stands under: "profile" or "variant".
    fn check(&self, kind: &str, problems: &mut Problems) {
        // These have been applied by the time that this overlay is.
        let too_late = ["extends", "profile", kind];
        for entry in self.node.entries() {
            if too_late.contains(&entry.key.as_str()) {
                let message = format!("`{}` cannot stand in a {kind}", entry.key);
                let help = "put it at the top of the file; a variant's keys for \
                            one profile go in [profile.dev.variant.NAME]";
                problems.push(entry.key_span.problem(message).help(help));
            }
        }
    }
}

impl Settings {
    /// Finds keys that an overlay would hold in vain.
    pub(super) fn check_overlays(&self, problems: &mut Problems) {
        if let Some(Profiles { dev, release }) = &self.profile {
            for overlay in [dev, release].into_iter().flatten() {
                overlay.check("profile", problems);
            }
        }
        if let Some(Map(variants)) = &self.variant {
            for (_, overlay) in variants {
                overlay.check("variant", problems);
            }
        }
    }
}

choice! {
    pub(crate) enum Effort {
        Fast = "fast",
        Best = "best",
    }
}

table! {
    pub(crate) struct PngSettings {
        /// "fast", or "best" for smaller files of the same pixels.
        effort: Effort,
        /// "auto" takes a palette where the eye cannot tell, and false never does. true, or a number of colours from 2 to 256, always does.
        palette: png::Colors,
    }
}

impl PngSettings {
    /// `usual` holds where the config says nothing of a palette.
    pub(super) fn options(&self, usual: png::Colors) -> png::Options {
        png::Options {
            best: self.effort == Some(Effort::Best),
            colors: self.palette.unwrap_or(usual),
        }
    }
}

/// The most that a PNG's palette holds.
const MOST_COLORS: u32 = 256;

choice! {
    enum PaletteWord {
        Auto = "auto",
    }
}

impl Setting for png::Colors {
    fn read(node: &Node, problems: &mut Problems) -> Option<Self> {
        let count = match node.value {
            Value::Bool(false) => return Some(Self::All),
            Value::Text(_) => return PaletteWord::read(node, problems).map(|_| Self::Seen),
            Value::Bool(true) => MOST_COLORS,
            _ => Whole::<2, MOST_COLORS>::read(node, problems)?.0,
        };
        Some(Self::AtMost(count as usize))
    }

    fn form() -> Form {
        Form::Either(vec![PaletteWord::form(), Form::Bool, Form::Integer])
    }
}
