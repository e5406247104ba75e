//! What a platform uses to say which files and tags it wants.

use std::path::PathBuf;
use std::sync::Arc;

use icon_handover::{Locale, Role};

use super::picture::{Format, Framing, Job, Picture, Spot, Style};
use super::urls::Urls;
use crate::config::look::{Background, Look, Shape, Source};
use crate::config::node::Node;
use crate::config::theme::ThemeColor;
use crate::config::values::FilePath;
use crate::diagnostics::error::{Document, Located, Problems, Span};
use crate::diagnostics::limits;
use crate::encode::png;
use crate::files::charset;
use crate::files::inputs::Inputs;
use crate::markup::json::LinkedJson;
use crate::markup::links::LinkedText;
use crate::markup::planned_tag::PlannedTag;
use crate::pixels::Size;

/// One set to make.
pub(crate) struct Plan {
    pub(crate) variant: Option<Located<String>>,
    pub(crate) urls: Urls,
    pub(crate) fonts: FontChoice,
    /// A document comes after the files that it links to.
    pub(crate) files: Vec<PlannedFile>,
    pub(crate) tags: Vec<PlannedTag>,
    /// What `assets.json` is merged into.
    pub(crate) listing_base: JsonObject,
}

/// The fonts that the config asks for, beside the bundled one.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub(crate) struct FontChoice {
    pub(crate) files: Vec<FilePath>,
    pub(crate) system: bool,
}

pub(crate) struct PlannedFile {
    pub(crate) name: String,
    pub(crate) wanted: Wanted,
    pub(crate) role: Role,
    pub(crate) urls: Urls,
    /// Names that also answer at the site's root.
    pub(crate) aliases: &'static [&'static str],
    /// The line that asks for it, if it is not there by default.
    pub(crate) span: Option<Span>,
}

pub(crate) enum Wanted {
    Image(Job),
    Text(LinkedText),
    Asset(AssetFile),
    /// With its route.
    #[cfg_attr(
        not(feature = "pages"),
        expect(dead_code, reason = "refused while planning")
    )]
    Page(Arc<Document>, Option<String>),
    #[cfg_attr(
        not(feature = "templates"),
        expect(dead_code, reason = "refused while planning")
    )]
    Template(Arc<Document>),
}

pub(crate) struct AssetFile {
    /// With links resolved.
    pub(crate) path: PathBuf,
    pub(crate) bytes: Vec<u8>,
    pub(crate) minify: bool,
    pub(crate) locale: Option<Locale>,
    /// Whether files beside it were left out on purpose.
    pub(crate) is_selective: bool,
}

pub(crate) type JsonObject = serde_json::Map<String, serde_json::Value>;

/// What several platforms say about the site.
pub(super) struct Site {
    pub(super) name: String,
    pub(super) short_name: String,
    /// Whether the config gives these names, which then win over a base manifest's.
    pub(super) is_named: bool,
    pub(super) is_short_named: bool,
    pub(super) description: Option<String>,
    pub(super) lang: Option<String>,
    pub(super) theme: ThemeColor,
}

pub(super) struct Planner<'a> {
    pub(super) site: Site,
    /// The look at the top of the config.
    pub(super) look: &'a Look,
    pub(super) png: png::Options,
    /// The whole config, for the places of its tables.
    pub(super) top: &'a Node,
    pub(super) inputs: &'a Inputs,
    pub(super) problems: &'a mut Problems,
    /// Entries that other platforms add to the manifest's `icons`.
    pub(super) manifest_icons: Vec<LinkedJson>,
    pub(super) plan: Plan,
}

impl Planner<'_> {
    /// `look` is that of a table, in front of the one at the top.
    pub(super) fn picture(&mut self, look: &Look, size: Size, framing: Framing) -> Picture {
        let mut base = self.look.clone();
        if matches!(framing, Framing::HomeScreen | Framing::SafeCircle) {
            // The system cuts these to its own shape; ours would show as a shape in a shape.
            base.background = base
                .background
                .clone()
                .or_else(|| Some(self.style(base.clone()).background));
            (base.shape, base.mask, base.radius) = (None, None, None);
        }
        if matches!(framing, Framing::Silhouette) {
            // These would be solid blots.
            (base.background, base.shape, base.radius, base.badge) = (None, None, None, None);
        }
        if matches!(framing, Framing::SafeCircle) {
            base.padding = None;
        }
        Picture {
            style: self.style(look.or(&base)),
            size,
            framing,
        }
    }

    /// For a canvas far larger than the icon on it: the icon's style, the canvas's ground, and where the
    /// icon stands. With `spread`, an icon's plain square ground becomes that of the canvas.
    pub(super) fn poster(&mut self, look: &Look, spread: bool) -> (Style, Background, Spot) {
        let mut icon = self.style(
            Look {
                background: None,
                scale: None,
                offset: None,
                ..look.clone()
            }
            .or(self.look),
        );
        let ground = match &look.background {
            Some(ground) => ground.clone(),
            None if spread && icon.shape.is(Shape::Square) => {
                std::mem::replace(&mut icon.background, Background::None)
            }
            None => Background::None,
        };
        (icon, ground, Spot::of(look))
    }

    /// Gives an empty one after adding a problem.
    pub(super) fn read_json_object(&mut self, path: &FilePath) -> JsonObject {
        let bytes = self
            .inputs
            .read(path, limits::CONFIG_BYTES)
            .map_err(|problem| problem.at(&path.span));
        let object = bytes
            .and_then(|bytes| charset::unicode_file(path, &bytes))
            .and_then(|text| {
                serde_json::from_str(&text).map_err(|error| {
                    let line: usize = text
                        .split_inclusive('\n')
                        .take(error.line().saturating_sub(1))
                        .map(str::len)
                        .sum();
                    let (at, message) = (
                        line + error.column().saturating_sub(1),
                        format!("{} is not a JSON object: {error}", path.display()),
                    );
                    Span::new(&Document::file(path, text), at..at)
                        .problem(message)
                        .help("mend it, or remove `base`")
                })
            });
        self.problems.keep(object).unwrap_or_default()
    }

    pub(super) fn span_of(&self, key: &str) -> Span {
        self.top
            .entries()
            .iter()
            .find(|entry| entry.name() == key)
            .map_or(&self.top.span, |entry| &entry.key_span)
            .clone()
    }

    fn style(&mut self, look: Look) -> Style {
        let source = look.source.clone().unwrap_or_else(|| {
            let message = format!("{} has no `source`", self.top.span.file.name);
            self.problems.push(
                crate::diagnostics::error::Problem::new(message)
                    .help("add this at its top: source = \"logo.svg\""),
            );
            Located {
                value: Source::Tile {
                    seed: 0,
                    colors: Vec::new(),
                },
                span: self.top.span.clone(),
            }
        });
        Style::new(look, source, self.site.theme.light)
    }

    pub(super) fn png(
        &mut self,
        name: &str,
        look: &Look,
        size: Size,
        framing: Framing,
    ) -> &mut PlannedFile {
        let picture = self.picture(look, size, framing);
        self.image(name, vec![picture], Format::Png)
    }

    pub(super) fn image(
        &mut self,
        name: &str,
        pictures: Vec<Picture>,
        format: Format,
    ) -> &mut PlannedFile {
        let job = Job {
            pictures,
            format,
            all_frames: false,
            png: self.png,
        };
        self.file(name, Wanted::Image(job), Role::Icon, self.plan.urls.clone())
    }

    pub(super) fn document(&mut self, name: &str, text: LinkedText) -> &mut PlannedFile {
        self.file(
            name,
            Wanted::Text(text),
            Role::Document,
            self.plan.urls.fixed(),
        )
    }

    pub(super) fn file(
        &mut self,
        name: &str,
        wanted: Wanted,
        role: Role,
        urls: Urls,
    ) -> &mut PlannedFile {
        let at = self.plan.files.len();
        self.plan.files.push(PlannedFile {
            name: name.to_owned(),
            wanted,
            role,
            urls,
            aliases: &[],
            span: None,
        });
        &mut self.plan.files[at]
    }

    /// Adds a platform's tag, unless another platform asked for it already.
    pub(super) fn tag(&mut self, tag: PlannedTag) {
        if !self.plan.tags.contains(&tag) {
            self.plan.tags.push(tag);
        }
    }
}
