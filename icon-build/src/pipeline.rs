//! The library's entry: a config goes in, and a bundle comes out.

use std::path::{Path, PathBuf};

use crate::bundle::{self, Bundle};
use crate::config::node::Node;
use crate::config::parse;
use crate::diagnostics::error::Error;
use crate::files::inputs::{Fingerprints, Inputs};
use crate::plan::{self, Layers, Profile, settings};
use crate::render::cache::Cache;
use crate::render::jobs::{Jobs, Run};

/// A config that is ready to render. It reads no environment variable and prints nothing.
///
/// ```
/// # let folder = tempfile::tempdir()?;
/// # let (logo, out) = (folder.path().join("logo.svg"), folder.path().join("public"));
/// # std::fs::write(&logo, r#"<svg viewBox="0 0 2 2"><circle cx="1" cy="1" r="1"/></svg>"#)?;
/// let mut config = icon_build::Config::from_source(logo)?;
/// config.set("name", "Acme")?.set("favicon.png-sizes", "[32, 96]")?;
/// let bundle = config.render()?;
/// assert!(bundle.head().contains("/favicon-32x32.png?v="));
/// bundle.write(out)?;
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug)]
pub struct Config {
    layers: Layers,
    /// The config files that were read.
    inputs: Fingerprints,
    /// A glob that starts above this folder takes nothing from it.
    pub(crate) output_folder: Option<PathBuf>,
    /// For a quick look: only so many cards of each set are drawn.
    pub(crate) most_cards: Option<usize>,
}

impl Config {
    /// Reads an `icon.toml` and the files that it extends.
    ///
    /// # Errors
    ///
    /// If one of them cannot be read or is not TOML. Its keys are checked by
    /// [`render`](Self::render).
    pub fn load(path: impl AsRef<Path>) -> Result<Self, Error> {
        let inputs = Inputs::default();
        let file = parse::load(path.as_ref(), &settings::FORM, &inputs)?;
        Ok(Self::new(file, &inputs))
    }

    /// The default config for one logo.
    ///
    /// # Errors
    ///
    /// If the path is not UTF-8.
    pub fn from_source(logo: impl AsRef<Path>) -> Result<Self, Error> {
        let file = parse::source(logo.as_ref())?;
        Ok(Self::new(file, &Inputs::default()))
    }

    pub(crate) fn new(file: Node, inputs: &Inputs) -> Self {
        Self {
            layers: Layers {
                file,
                profile: Profile::default(),
                cards: Vec::new(),
                overrides: Vec::new(),
                default_name: None,
            },
            inputs: inputs.fingerprints(),
            output_folder: None,
            most_cards: None,
        }
    }

    /// Overrides a key in every profile and variant, as `--set KEY=VALUE` does.
    ///
    /// `key` may be dotted, as in `urls.prefix`. `value` is read as TOML, or else as text. A path
    /// in it starts at the current folder.
    ///
    /// # Errors
    ///
    /// If the key is `extends`. Any other is checked by [`render`](Self::render).
    pub fn set(&mut self, key: &str, value: &str) -> Result<&mut Self, Error> {
        Ok(self.overlay(parse::assignment(key, value)?))
    }

    /// Adds a `[[card]]` with these keys to every profile and variant. It merges into a card of
    /// this name that the config has.
    ///
    /// A key that takes text, such as `title`, gets its value as it is. Any other reads it as
    /// [`set`](Self::set) does. The keys are checked by [`render`](Self::render).
    pub fn card(
        &mut self,
        name: &str,
        keys: impl IntoIterator<Item = (impl AsRef<str>, impl AsRef<str>)>,
    ) -> &mut Self {
        self.add_card(plan::cards::from_data(name, keys))
    }

    pub(crate) fn add_card(&mut self, block: Node) -> &mut Self {
        self.layers.cards.push(block);
        self
    }

    /// The config as written, with what it extends.
    #[cfg(feature = "cli")]
    pub(crate) fn file(&self) -> &Node {
        &self.layers.file
    }

    /// A key of the top level, from the last override that has it or else as written.
    #[cfg(feature = "cli")]
    pub(crate) fn top_level(&self, key: &str) -> Option<&Node> {
        let mut overrides = self.layers.overrides.iter().rev();
        let overridden = overrides.find_map(|layer| layer.get(key));
        overridden.or(self.layers.file.get(key))
    }

    pub(crate) fn overlay(&mut self, node: Node) -> &mut Self {
        self.layers.overrides.push(node);
        self
    }

    /// Chooses the `[profile.*]` table to apply. The default is [`Profile::Release`].
    pub fn profile(&mut self, profile: Profile) -> &mut Self {
        self.layers.profile = profile;
        self
    }

    /// Sets the site's name for a config that has no `name`. The default is the source's file name.
    pub fn default_name(&mut self, name: &str) -> &mut Self {
        self.layers.default_name = Some(name.to_owned());
        self
    }

    /// Makes every file and tag, on all cores.
    ///
    /// # Errors
    ///
    /// With every mistake in the config, or else every source that cannot be drawn.
    pub fn render(&self) -> Result<Bundle, Error> {
        self.render_with(&Run::default(), &mut Cache::default())
    }

    /// Draws only the images that `cache` lacks.
    pub(crate) fn render_with(&self, run: &Run, cache: &mut Cache) -> Result<Bundle, Error> {
        let inputs = Inputs::with_output_folder(self.output_folder.as_deref());
        let mut plans = plan::plan(&self.layers, &inputs)?;
        if let Some(count) = self.most_cards {
            for plan in &mut plans {
                plan::cards::draw_only(count, plan);
            }
        }
        let results = Jobs::of(&plans).run(run, cache)?;
        let mut bundle = bundle::assemble(&plans, &results)?;

        inputs.extend(self.inputs.clone());
        inputs.extend(results.inputs);
        bundle.inputs = inputs.fingerprints();
        bundle.searches = inputs.searches();
        for (_name, variant) in &mut bundle.variants {
            variant.inputs.clone_from(&bundle.inputs);
            variant.searches.clone_from(&bundle.searches);
        }
        Ok(bundle)
    }
}
