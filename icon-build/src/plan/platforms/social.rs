//! `[social]`: the card that a shared link shows, and its tags.

use crate::config::look::{Background, Look};
use crate::config::node::{Node, Value};
use crate::config::table::{Form, Setting, choice, table};
use crate::config::values::{Share, Side, sides};
use crate::diagnostics::error::{Located, Problems, Span};
use crate::diagnostics::limits;
use crate::files::media_type;
use crate::markup::links::{self, LinkedText};
use crate::markup::planned_tag::PlannedTag;
use crate::pixels::{Rgba, Size};
use crate::plan::picture::{Card, Format, Framing, Picture};
use crate::plan::planner::{Planner, Poster, Site};

/// The size that Facebook recommends for an Open Graph image.
const DEFAULT_SIZE: Size = Size {
    width: 1200,
    height: 630,
};
/// How far an image is darkened, so that white text shows on it.
const DEFAULT_OVERLAY: f32 = 0.55;
/// A share, like the `padding` that replaces it.
const DEFAULT_MARGIN: f32 = 0.11;
const DEFAULT_LABEL_GROUND: Rgba = Rgba::hex(0xffd43b);

choice! {
    pub(crate) enum CardFormat {
        Png = "png",
        Jpeg = "jpeg",
        Jpg = "jpg",
        WebP = "webp",
    }
}

table! {
    pub(crate) struct Social {
        /// The large text, which wraps and shrinks to fit. Default: the site's name.
        title: String,
        /// The smaller text below the title. Default: the site's description.
        subtitle: String,
        /// The text of a coloured pill, or `{ text, color, background }`.
        label: Label,
        /// A date, which is shown as it is written.
        date: String,
        /// Darkens the background: true, false or a number up to 1. Default: true for an image.
        overlay: Overlay,
        /// The size of the card, in pixels. Default: "1200x630".
        size: Size,
        /// Further widths to make the card in.
        widths: Vec<Side>,
        /// The format of the image. Default: "jpeg" over an image, and "png" otherwise.
        format: CardFormat,
        /// Describes the card to those who cannot see it. Default: the title.
        alt: String,
    }
    + { look: Look }
}

table! {
    struct Pill {
        /// A word or two.
        text: String,
        /// The colour of the letters.
        color: Rgba,
        /// The colour of the pill.
        background: Rgba,
    }
}

/// A [`Pill`], or only its text.
#[derive(Clone, Debug, Default)]
pub(crate) struct Label(Pill);

impl Setting for Label {
    fn read(node: &Node, problems: &mut Problems) -> Option<Self> {
        if matches!(node.value, Value::Table(_)) {
            return Pill::read(node, problems).map(Self);
        }
        let text = String::read(node, problems)?;
        Some(Self(Pill {
            text: Some(text),
            ..Pill::default()
        }))
    }

    fn form() -> Form {
        Form::Either(vec![Form::ShortFor("text"), Pill::form()])
    }
}

/// How far the background is darkened, from 0 to 1.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Overlay(f32);

impl Setting for Overlay {
    fn read(node: &Node, problems: &mut Problems) -> Option<Self> {
        match node.value {
            Value::Bool(true) => Some(Self(DEFAULT_OVERLAY)),
            Value::Bool(false) => Some(Self(0.0)),
            _ => Share::<0, 100>::read(node, problems).map(|share| Self(share.0)),
        }
    }

    fn form() -> Form {
        Form::Either(vec![Form::Bool, Form::Number, Form::Text])
    }
}

/// A card whose images are planned.
pub(in crate::plan) struct Sharing {
    /// The name of the image that the tags link to.
    pub(in crate::plan) image: String,
    pub(in crate::plan) tags: Vec<PlannedTag>,
}

pub(super) fn plan(table: &Social, planner: &mut Planner) {
    let span = planner.span_of("social");
    require_absolute_urls(&span, planner);
    for tag in plan_images(table, "social", span, planner).tags {
        planner.add_tag(tag);
    }
}

pub(in crate::plan) fn require_absolute_urls(span: &Span, planner: &mut Planner) {
    if !planner.plan.urls.can_be_absolute() {
        let message = "a social card needs an absolute URL";
        let help = "add the site's address: urls.site = \"https://example.com\"";
        planner.problems.push(span.problem(message).help(help));
    }
}

/// `stem` starts the name of each file.
pub(in crate::plan) fn plan_images(
    table: &Social,
    stem: &str,
    span: Span,
    planner: &mut Planner,
) -> Sharing {
    // In this table these two are the card's, and not the icon's.
    let look = Look {
        padding: None,
        color: None,
        ..table.look.clone()
    };
    let poster = planner.poster(&look);
    let card = Located {
        value: card(table, &poster, &planner.site),
        span,
    };

    let (extension, format) = file_format(table, &poster);
    let mut add_card = |name: &str, size: Size| {
        let picture = Picture {
            style: poster.icon.clone(),
            size,
            framing: Framing::Card(Box::new(card.clone())),
        };
        let file = planner.add_image(name, vec![picture], format.clone());
        file.span = Some(card.span.clone());
    };
    let name = format!("{stem}.{extension}");
    let size = table.size.unwrap_or(DEFAULT_SIZE);
    add_card(&name, size);
    for width in sides(&table.widths, &[]) {
        let name = format!("{stem}-{width}.{extension}");
        add_card(&name, scaled_to_width(size, width));
    }
    Sharing {
        tags: tags(table, &card, &name, size, &planner.site),
        image: name,
    }
}

fn card(table: &Social, poster: &Poster, site: &Site) -> Card {
    let overlay = match table.overlay {
        Some(Overlay(share)) => share,
        None if is_over_image(poster) => DEFAULT_OVERLAY,
        None => 0.0,
    };
    let subtitle = table.subtitle.as_ref().or(site.description.as_ref());
    let Label(pill) = table.label.clone().unwrap_or_default();
    let label_ground = pill.background.unwrap_or(DEFAULT_LABEL_GROUND);
    Card {
        ground: poster.ground.clone(),
        overlay,
        margin: table.look.padding.map_or(DEFAULT_MARGIN, |share| share.0),
        ink: table.look.color,
        title: table.title.clone().unwrap_or(site.name.clone()),
        subtitle: subtitle.cloned().unwrap_or_default(),
        label: pill.text.unwrap_or_default(),
        label_ink: pill.color.unwrap_or(label_ground.ink()),
        label_ground,
        spot: poster.spot,
        date: table.date.clone().unwrap_or_default(),
    }
}

fn is_over_image(poster: &Poster) -> bool {
    matches!(poster.ground, Background::Image(_))
}

/// With its extension.
fn file_format(table: &Social, poster: &Poster) -> (&'static str, Format) {
    let format = match table.format {
        Some(format) => format,
        None if is_over_image(poster) => CardFormat::Jpeg,
        None => CardFormat::Png,
    };
    match format {
        CardFormat::Png => ("png", Format::Png),
        CardFormat::Jpeg | CardFormat::Jpg => ("jpg", Format::Jpeg),
        CardFormat::WebP => ("webp", Format::WebP),
    }
}

fn scaled_to_width(size: Size, width: u32) -> Size {
    let rounded_height = (width * size.height + size.width / 2) / size.width;
    let height = rounded_height.clamp(1, limits::OUTPUT_SIDE);
    Size { width, height }
}

/// `name` and `size` are those of the image that the tags link to.
fn tags(table: &Social, card: &Card, name: &str, size: Size, site: &Site) -> Vec<PlannedTag> {
    let title = card.title.replace('\n', " ");
    let alt = table.alt.as_ref().unwrap_or(&title);
    let open_graph: [(&str, LinkedText); 9] = [
        ("og:type", "website".into()),
        ("og:site_name", site.name.as_str().into()),
        ("og:title", title.as_str().into()),
        ("og:description", card.subtitle.as_str().into()),
        ("og:image", links::absolute_url(name)),
        ("og:image:type", media_type::of(name).into()),
        ("og:image:width", size.width.to_string().into()),
        ("og:image:height", size.height.to_string().into()),
        ("og:image:alt", alt.into()),
    ];
    let mut tags = Vec::new();
    for (property, content) in open_graph {
        if !content.is_empty() {
            tags.push(PlannedTag::property(property, content));
        }
    }
    tags.extend([
        PlannedTag::meta("twitter:card", "summary_large_image"),
        PlannedTag::meta("twitter:image", links::absolute_url(name)),
        PlannedTag::meta("twitter:image:alt", alt),
    ]);
    tags
}
