//! What a platform or a block uses to say which files and tags it wants.

use std::path::Path;

use super::freedom::Freedom;
use super::model::{JsonObject, Plan, PlannedFile, Wanted};
use super::picture::{Format, Framing, Job, Picture, Spot, Style};
use super::settings::PngSettings;
use super::urls::Urls;
use crate::config::look::{Background, Look, Source};
use crate::config::node::Node;
use crate::config::parse;
use crate::config::theme::ThemeColor;
use crate::config::values::FilePath;
use crate::diagnostics::error::{Document, Located, Problem, Problems, Result, Span};
use crate::diagnostics::limits;
use crate::encode::png;
use crate::files::charset;
use crate::files::inputs::Inputs;
use crate::markup::json::LinkedJson;
use crate::markup::links::LinkedText;
use crate::markup::planned_tag::PlannedTag;
use crate::pixels::Size;

/// What several platforms say about the site.
pub(super) struct Site {
    /// The given name, or else a default.
    pub(super) name: String,
    /// Only a name that the config gives wins over a base manifest's.
    pub(super) given_name: Option<String>,
    pub(super) given_short_name: Option<String>,
    pub(super) description: Option<String>,
    pub(super) lang: Option<String>,
    pub(super) theme: ThemeColor,
}

impl Site {
    pub(super) fn short_name(&self) -> &str {
        self.given_short_name.as_ref().unwrap_or(&self.name)
    }
}

/// An icon on a canvas far larger than itself.
pub(super) struct Poster {
    pub(super) icon: Style,
    /// Of the whole canvas.
    pub(super) ground: Background,
    pub(super) spot: Spot,
}

/// Fills the plan of one set.
pub(super) struct Planner<'a> {
    pub(super) site: Site,
    /// The look at the top of the config.
    pub(super) look: &'a Look,
    pub(super) png: PngSettings,
    /// The whole config, for the places of its tables.
    pub(super) config: &'a Node,
    pub(super) inputs: &'a Inputs,
    pub(super) problems: &'a mut Problems,
    /// Entries that other platforms add to the manifest's `icons`.
    pub(super) manifest_icons: Vec<LinkedJson>,
    pub(super) plan: Plan,
}

/// Looks.
impl Planner<'_> {
    /// `look` is that of a table, in front of the one at the top.
    pub(super) fn picture(&mut self, look: &Look, size: Size, framing: Framing) -> Picture {
        let inherited = self.inherited_look(&framing);
        let free = Freedom::of(&look.or(self.look));
        Picture {
            style: self.style(look.or(&inherited), free),
            size,
            framing,
        }
    }

    /// The `background` of `look` is the canvas's, and its `scale` and `offset` are those of the
    /// whole icon.
    pub(super) fn poster(&mut self, look: &Look) -> Poster {
        let icon_look = Look {
            background: None,
            scale: None,
            offset: None,
            ..look.clone()
        };
        let icon_look = icon_look.or(self.look);
        // The author who sizes or moves the whole icon has counted on its margins.
        let free = Freedom::of(&Look {
            scale: look.scale.or(icon_look.scale),
            offset: look.offset.or(icon_look.offset),
            ..icon_look.clone()
        });
        Poster {
            icon: self.style(icon_look, free),
            ground: look.background.clone().unwrap_or(Background::None),
            spot: Spot::of(look),
        }
    }

    /// The look at the top, without what would spoil a picture with this framing.
    fn inherited_look(&mut self, framing: &Framing) -> Look {
        let mut look = self.look.clone();
        if matches!(framing, Framing::HomeScreen | Framing::SafeCircle) {
            // A letter's default ground follows from its shape, so it is settled first.
            if look.background.is_none() && look.source.is_some() {
                look.background = Some(self.style(look.clone(), Freedom::NONE).background);
            }
            // The system cuts these to its own shape; ours would show as a shape in a shape.
            look.shape = None;
            look.mask = None;
            look.radius = None;
        }
        if matches!(framing, Framing::SafeCircle) {
            look.padding = None;
        }
        if matches!(framing, Framing::Silhouette) {
            // These would be solid blots.
            look.background = None;
            look.shape = None;
            look.radius = None;
            look.badge = None;
        }
        look
    }

    fn style(&mut self, look: Look, free: Freedom) -> Style {
        let source = match &look.source {
            Some(source) => source.clone(),
            None => self.report_missing_source(),
        };
        Style::new(look, source, free, self.site.theme.light)
    }

    /// Gives a stand-in that is never drawn, so that planning goes on to find other problems.
    fn report_missing_source(&mut self) -> Located<Source> {
        let span = self.config.span.clone();
        let problem = Problem::new(format!("{} has no `source`", span.file.name))
            .help("add this at its top: source = \"logo.svg\"");
        self.problems.push(problem);
        let value = Source::Tile {
            seed: 0,
            colors: Vec::new(),
        };
        Located { value, span }
    }
}

/// Files and tags.
impl Planner<'_> {
    pub(super) fn add_png(
        &mut self,
        name: &str,
        look: &Look,
        size: Size,
        framing: Framing,
    ) -> &mut PlannedFile {
        let picture = self.picture(look, size, framing);
        self.add_image(name, vec![picture], Format::Png)
    }

    pub(super) fn add_image(
        &mut self,
        name: &str,
        pictures: Vec<Picture>,
        format: Format,
    ) -> &mut PlannedFile {
        let job = Job {
            pictures,
            format,
            free_sides: Vec::new(),
            all_frames: false,
            png: self.png.options(png::Colors::Seen),
        };
        self.add_job(name, job)
    }

    pub(super) fn add_job(&mut self, name: &str, job: Job) -> &mut PlannedFile {
        let urls = self.plan.urls.clone();
        self.add_file(name, Wanted::Image(job), urls)
    }

    pub(super) fn add_document(&mut self, name: &str, text: LinkedText) {
        let urls = self.plan.urls.fixed();
        self.add_file(name, Wanted::Document(text), urls);
    }

    pub(super) fn add_file(&mut self, name: &str, wanted: Wanted, urls: Urls) -> &mut PlannedFile {
        let index = self.plan.files.len();
        self.plan.files.push(PlannedFile {
            name: name.to_owned(),
            first_index: 0,
            wanted,
            urls,
            aliases: &[],
            span: None,
        });
        &mut self.plan.files[index]
    }

    /// Adds a platform's tag, unless another platform asked for it already.
    pub(super) fn add_tag(&mut self, tag: PlannedTag) {
        if !self.plan.tags.contains(&tag) {
            self.plan.tags.push(tag);
        }
    }

    pub(super) fn add_meta(&mut self, name: &str, content: impl Into<LinkedText>) {
        self.add_tag(PlannedTag::meta(name, content));
    }
}

/// The user's files.
impl Planner<'_> {
    /// The place of a key at the top of the config.
    pub(super) fn span_of(&self, key: &str) -> Span {
        let entries = self.config.entries();
        match entries.iter().find(|entry| entry.name() == key) {
            Some(entry) => entry.key_span.clone(),
            None => self.config.span.clone(),
        }
    }

    /// Gives an empty one after adding a problem.
    pub(super) fn read_json_object(&mut self, path: &FilePath) -> JsonObject {
        let object = read_json_object(path, self.inputs);
        self.problems.keep(object).unwrap_or_default()
    }
}

fn read_json_object(path: &FilePath, inputs: &Inputs) -> Result<JsonObject> {
    let bytes = inputs
        .read(path, limits::CONFIG_BYTES)
        .map_err(|problem| problem.at(&path.span))?;
    let text = charset::unicode_file(path, &bytes)?;
    serde_json::from_str(&text).map_err(|error| json_problem(path, text, &error))
}

fn json_problem(path: &Path, text: String, error: &serde_json::Error) -> Problem {
    let span = parse::json_error_span(&Document::file(path, text), error);
    let message = format!("{} is not a JSON object: {error}", path.display());
    span.problem(message).help("mend it, or remove `base`")
}
