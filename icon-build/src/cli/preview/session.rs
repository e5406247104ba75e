//! What the preview shows: the config on disk with the draft over it, rendered
//! again when either has changed.

use serde_json::{Value as Json, json};

use super::draft::Draft;
use super::source_view::SourceView;
use super::state;
use crate::bundle::Bundle;
use crate::cli::config_file::{self, ConfigFile};
use crate::cli::decisions;
use crate::cli::overrides::Overrides;
use crate::cli::watch::Watch;
use crate::config::parse;
use crate::diagnostics::error::Error;
use crate::diagnostics::limits;
use crate::files::inputs::Inputs;
use crate::files::inputs::UnsavedFile;
use crate::files::{charset, output};
use crate::pipeline::Config;
use crate::render::cache::Cache;
use crate::render::jobs::Run;

/// How many cards are drawn while there are changes. Each move of a control draws them again.
const CARDS_OF_DRAFT: usize = 4;

pub(super) struct Session<'a> {
    config_file: ConfigFile,
    overrides: &'a Overrides,
    draft: Draft,
    /// `None` where a render is due at once.
    watch: Option<Watch>,
    /// The last one that rendered, which stays on show behind an error.
    bundle: Option<Bundle>,
    /// The images of the config as it is saved.
    cache: Cache,
    source: Option<SourceView>,
    /// What the page is told.
    state: Json,
    /// Counts the changes of `state`.
    version: u64,
}

/// The config with the draft in it.
struct Drafted {
    text: String,
    config: Config,
}

impl<'a> Session<'a> {
    pub(super) fn new(config_file: ConfigFile, overrides: &'a Overrides) -> Self {
        Self {
            config_file,
            overrides,
            draft: Draft::default(),
            watch: None,
            bundle: None,
            cache: Cache::default(),
            source: None,
            state: json!({}),
            version: 0,
        }
    }

    pub(super) fn file(&self, set_index: usize, name: &str) -> Option<&[u8]> {
        let bundle = self.bundle.as_ref()?;
        let (_variant, set) = state::sets(bundle).nth(set_index)?;
        Some(set.get(name)?.bytes())
    }

    pub(super) fn source_png(&self) -> Option<&[u8]> {
        Some(&self.source.as_ref()?.png.bytes)
    }

    /// Empty where the config does not render.
    pub(super) fn decisions(&mut self) -> Vec<String> {
        self.refresh_if_due();
        let lines = self.bundle.as_ref().map(decisions::of_all_sets);
        lines.unwrap_or_default()
    }

    pub(super) fn set_look(&mut self, json: &[u8]) -> Result<(), Error> {
        let keys = serde_json::from_slice(json).map_err(Error::new)?;
        self.draft.set_look(keys)?;
        self.watch = None;
        Ok(())
    }

    pub(super) fn set_image(&mut self, name: &str, bytes: Vec<u8>) -> Result<(), Error> {
        self.draft.set_image(&self.config_file.path, name, bytes)?;
        // A box on the old image means nothing on the new one.
        if self.state["look"]["part"].is_array() {
            self.draft.reset_part();
        }
        self.watch = None;
        Ok(())
    }

    pub(super) fn reset(&mut self) {
        self.draft = Draft::default();
        self.watch = None;
    }

    /// Writes nothing unless the draft renders.
    pub(super) fn save(&mut self) -> Result<(), Error> {
        let drafted = self.drafted()?;
        self.render(&drafted.config)?;
        if let Some(UnsavedFile { path, bytes }) = &self.draft.image {
            output::write(path, bytes)?;
        }
        output::write(&self.config_file.path, drafted.text.as_bytes())?;
        self.reset();
        Ok(())
    }

    /// The current state, or only its version where the page has that one already.
    pub(super) fn state(&mut self, known_version: &str) -> Json {
        self.refresh_if_due();
        if known_version == self.version.to_string() {
            return json!({ "version": self.version });
        }
        let mut state = self.state.clone();
        state["version"] = json!(self.version);
        state
    }

    fn refresh_if_due(&mut self) {
        if self.watch.as_mut().is_none_or(Watch::is_due) {
            self.refresh();
        }
    }

    fn refresh(&mut self) {
        let mut state = match self.drafted() {
            Ok(Drafted { config, .. }) => self.render_and_describe(&config),
            Err(error) => self.fail(&error),
        };
        state["toml"] = json!(self.draft.to_toml());
        state["config"] = json!(self.config_file.path.display().to_string());
        if state != self.state {
            self.version += 1;
        }
        self.state = state;
    }

    /// The look and the source are told even with an error, which may well be
    /// mended by choosing another part.
    fn render_and_describe(&mut self, config: &Config) -> Json {
        let rendered = self.render(config);
        let inputs = Inputs::new(self.draft.image.clone(), None);
        self.source = SourceView::of(config, &inputs, self.source.take());
        let describe = |view: &SourceView| view.describe(config, rendered.as_ref().ok());
        let source = self.source.as_ref().map(describe);

        let mut state = match rendered {
            Ok(bundle) => {
                let state = state::describe(&bundle, config.most_cards);
                self.watch = Some(Watch::inputs_of(&bundle));
                self.bundle = Some(bundle);
                state
            }
            Err(error) => self.fail(&error),
        };
        state["look"] = json!(state::look(config));
        state["source"] = json!(source);
        state
    }

    /// The last state, with the error over it.
    fn fail(&mut self, error: &Error) -> Json {
        self.watch = Some(Watch::after_failure());
        let mut state = self.state.clone();
        state["error"] = json!(error.to_string());
        state
    }

    /// From the very text that saving would write.
    fn drafted(&self) -> Result<Drafted, Error> {
        let path = &self.config_file.path;
        let inputs = Inputs::default();
        let bytes = inputs.read(path, limits::CONFIG_BYTES)?;
        let saved_text = charset::unicode_file(path, &bytes)?;
        // Parsed without the draft first, so that an error in the file itself
        // is told at its own line.
        parse::text(path, saved_text.clone())?;

        let text = self.draft.apply_to(saved_text)?;
        let mut config = config_file::parse_text(path, &text, &inputs)?;
        self.config_file.set_default_name(&mut config);
        self.overrides.apply(&mut config)?;
        if !self.draft.is_empty() {
            config.most_cards = Some(CARDS_OF_DRAFT);
        }
        Ok(Drafted { text, config })
    }

    fn render(&mut self, config: &Config) -> Result<Bundle, Error> {
        if self.draft.is_empty() {
            return config.render_with(&Run::default(), &mut self.cache);
        }
        let run = Run {
            unsaved: self.draft.image.clone(),
            ..Run::default()
        };
        // A change of look touches every image, and may be discarded.
        config.render_with(&run, &mut Cache::default())
    }
}
