use crate::config::look::{Background, Look};
use crate::config::node::{Node, Value};
use crate::config::table::{Form, Setting, choice, table};
use crate::config::values::{Share, Side, sides};
use crate::diagnostics::error::{Located, Problems};
use crate::markup::links::{LinkedText, absolute_url};
use crate::markup::planned_tag::PlannedTag;
use crate::pixels::{Rgba, Size};
use crate::plan::picture::{Card, Format, Framing, Picture};
use crate::plan::planner::Planner;

const OVERLAY: f32 = 0.55;

choice! { pub(crate) enum CardFormat { Png = "png", Jpeg = "jpeg", Jpg = "jpg", WebP = "webp" } }

table! {
    pub(crate) struct Social {
        /// It wraps and shrinks to fit. Default: the site's name.
        title: String,
        /// Default: the site's description.
        subtitle: String,
        /// The text of a coloured pill, or `{ text, color, background }`.
        label: Label,
        /// Shown as it is written.
        date: String,
        /// Darkens the background: true, false or a share. Default: true for an image.
        overlay: Overlay,
        /// Default: "1200x630".
        size: Size,
        /// Further widths to make the card in.
        widths: Vec<Side>,
        /// Default: "jpeg" over an image, and "png" otherwise.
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

#[derive(Clone, Debug, Default)]
pub(crate) struct Label(Pill);

impl Setting for Label {
    fn read(node: &Node, problems: &mut Problems) -> Option<Self> {
        match node.value {
            Value::Table(_) => Pill::read(node, problems).map(Self),
            _ => Some(Self(Pill {
                text: Some(String::read(node, problems)?),
                ..Pill::default()
            })),
        }
    }

    fn form() -> Form {
        Form::Either(vec![Form::Text, Pill::form()])
    }
}

#[derive(Clone, Copy, Debug)]
pub(crate) struct Overlay(f32);

impl Setting for Overlay {
    fn read(node: &Node, problems: &mut Problems) -> Option<Self> {
        match node.value {
            Value::Bool(on) => Some(Self(if on { OVERLAY } else { 0.0 })),
            _ => Share::<0, 100>::read(node, problems).map(|share| Self(share.0)),
        }
    }

    fn form() -> Form {
        Form::Either(vec![Form::Bool, Form::Number, Form::Text])
    }
}

pub(super) fn plan(table: &Social, planner: &mut Planner) {
    let span = planner.span_of("social");
    if !planner.plan.urls.can_be_absolute() {
        let help = "add the site's address: urls.site = \"https://example.com\"";
        planner.problems.push(
            span.problem("a social card needs an absolute URL")
                .help(help),
        );
    }
    // In this table these two are the card's, and not the icon's.
    let (style, ground, spot) = planner.poster(
        &Look {
            padding: None,
            color: None,
            ..table.look.clone()
        },
        false,
    );
    let is_photo = matches!(ground, Background::Image(_));
    let Label(pill) = table.label.clone().unwrap_or_default();
    let label_ground = pill.background.unwrap_or(Rgba::hex(0xffd43b));
    let card = Card {
        overlay: table
            .overlay
            .map_or(if is_photo { OVERLAY } else { 0.0 }, |overlay| overlay.0),
        margin: table.look.padding.map_or(0.11, |share| share.0),
        ink: table.look.color,
        title: table.title.clone().unwrap_or(planner.site.name.clone()),
        subtitle: table
            .subtitle
            .clone()
            .or(planner.site.description.clone())
            .unwrap_or_default(),
        label: pill.text.unwrap_or_default(),
        label_ink: pill.color.unwrap_or(label_ground.ink()),
        date: table.date.clone().unwrap_or_default(),
        label_ground,
        ground,
        spot,
    };
    let card = Located { value: card, span };
    let (extension, format) = match table.format.unwrap_or(if is_photo {
        CardFormat::Jpeg
    } else {
        CardFormat::Png
    }) {
        CardFormat::Png => ("png", Format::Png),
        CardFormat::Jpeg | CardFormat::Jpg => ("jpg", Format::Jpeg),
        CardFormat::WebP => ("webp", Format::WebP),
    };
    let (name, size) = (
        format!("social.{extension}"),
        table.size.unwrap_or(Size {
            width: 1200,
            height: 630,
        }),
    );
    let scaled = |width: u32| {
        let height = ((width * size.height + size.width / 2) / size.width)
            .clamp(1, crate::diagnostics::limits::OUTPUT_SIDE);
        (
            format!("social-{width}.{extension}"),
            Size { width, height },
        )
    };
    for (name, size) in std::iter::once((name.clone(), size))
        .chain(sides(&table.widths, &[]).into_iter().map(scaled))
    {
        let framing = Framing::Card(Box::new(card.clone()));
        planner.image(
            &name,
            vec![Picture {
                style: style.clone(),
                size,
                framing,
            }],
            format.clone(),
        );
    }

    let (title, url) = (card.title.replace('\n', " "), absolute_url(&name));
    let alt = table.alt.as_ref().unwrap_or(&title);
    for (property, content) in [
        ("og:type", LinkedText::from("website")),
        ("og:site_name", planner.site.name.as_str().into()),
        ("og:title", title.as_str().into()),
        ("og:description", card.subtitle.as_str().into()),
        ("og:image", url.clone()),
        ("og:image:type", crate::files::media_type::of(&name).into()),
        ("og:image:width", size.width.to_string().into()),
        ("og:image:height", size.height.to_string().into()),
        ("og:image:alt", alt.into()),
    ] {
        if !content.is_empty() {
            planner.tag(
                PlannedTag::new("meta")
                    .with("property", property)
                    .with("content", content),
            );
        }
    }
    for (name, content) in [
        ("twitter:card", "summary_large_image".into()),
        ("twitter:image", url),
        ("twitter:image:alt", alt.into()),
    ] {
        planner.tag(PlannedTag::meta(name, content));
    }
}
