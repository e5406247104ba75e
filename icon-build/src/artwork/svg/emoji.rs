//! Draws the emoji in `<text>` as vector artwork, which stays sharp where an emoji font would blur.
//!
//! Each emoji is laid out as an em space, and its picture is put where that space lands.

use icon_svg::dom::{Dom, Id, Node, ROOT};
use resvg::tiny_skia::Transform;
use resvg::usvg::Group;
use twemoji_assets::svg::SvgTwemojiAsset;

use super::text::each_text;
use super::tree::TreeBuilder;
use crate::diagnostics::error::Result;
use crate::text::fonts::Fonts;

const EM_SPACE: char = '\u{2003}';
const AS_EMOJI: char = '\u{fe0f}';
/// The most characters in one emoji.
const LONGEST: usize = 10;
/// How much of the em stands above the baseline.
const ASCENT: f32 = 0.85;
/// What stays on the `<text>` when a group takes its place.
const LAYOUT: [&str; 9] = [
    "x",
    "y",
    "dx",
    "dy",
    "rotate",
    "textLength",
    "lengthAdjust",
    "dominant-baseline",
    "alignment-baseline",
];

pub(super) fn draw(mut dom: Dom, builder: &TreeBuilder) -> Result<Dom> {
    let (mut texts, mut pictures) = (Vec::new(), Vec::new());
    for element in dom.named("text") {
        let mut found = Vec::new();
        for id in dom.descendants(element) {
            dom[id].text = replace(&dom[id].text, &builder.fonts, &mut found);
        }
        if found.iter().any(Option::is_some) {
            texts.push(wrap(&mut dom, element));
            pictures.push(found);
        }
    }
    if texts.is_empty() {
        return Ok(dom);
    }
    // usvg drops a text without ink.
    let mut underlined = dom.clone();
    texts
        .iter()
        .for_each(|&text| underlined[text].set("text-decoration", "underline"));
    let places = builder.measure(&underlined, &texts, &[], |group| Some(em_boxes(group)))?;
    for ((text, pictures), places) in texts.into_iter().zip(pictures).zip(places) {
        for (picture, place) in pictures.into_iter().zip(places.unwrap_or_default()) {
            let Some(picture) = picture else { continue };
            let matrix = icon_svg::write::matrix(place);
            let reset = [
                ("transform", &*matrix),
                ("fill", "#000"),
                ("fill-rule", "nonzero"),
                ("stroke", "none"),
            ];
            let group = dom.append(dom[text].parent, Node::element("g", &reset));
            let mut artwork = icon_svg::parse::parse(&builder.name, picture.to_owned())?;
            artwork[ROOT].set("width", "1");
            artwork[ROOT].set("height", "1");
            graft(&mut dom, group, &artwork, ROOT);
        }
    }
    Ok(dom)
}

/// Notes in `found`, for each em space of the result, the picture that it stands for.
fn replace(text: &str, fonts: &Fonts, found: &mut Vec<Option<&'static str>>) -> String {
    let (chars, mut out) = (text.chars().collect::<Vec<_>>(), String::new());
    let mut rest = chars.as_slice();
    while let [first, ..] = *rest {
        let lookup = |length: usize| {
            let written: String = rest[..length].iter().collect();
            let asset = SvgTwemojiAsset::from_emoji(&written)
                .or_else(|| SvgTwemojiAsset::from_emoji(&written.replace(AS_EMOJI, "")))?;
            // Signs such as © are letters unless they ask to be emoji.
            let is_letter = length == 1
                && first < '\u{1f000}'
                && fonts.covers(first)
                && !matches!(first, '⚡' | '⭐' | '✅' | '⬛' | '⬜');
            (!is_letter).then_some((length, asset.data.0))
        };
        let emoji = (1..=LONGEST.min(rest.len()))
            .rev()
            .filter(|&length| !rest[length - 1].is_ascii())
            .find_map(lookup);
        if emoji.is_some() || first == EM_SPACE {
            found.push(emoji.map(|(_, picture)| picture));
        }
        out.push(if emoji.is_some() { EM_SPACE } else { first });
        rest = &rest[emoji.map_or(1, |(length, _)| length)..];
    }
    out
}

/// Turns a `<text>` into a group around the text, and returns the text.
fn wrap(dom: &mut Dom, element: Id) -> Id {
    let attributes = LAYOUT
        .iter()
        .filter_map(|name| Some(((*name).to_owned(), dom[element].remove(name)?)))
        .collect();
    let name = std::mem::replace(&mut dom[element].name, "g".to_owned());
    dom.wrap_children(
        element,
        Node {
            name,
            attributes,
            ..Node::default()
        },
    )
}

/// For each em space, the way from the unit square to its box.
fn em_boxes(group: &Group) -> Vec<Transform> {
    let mut boxes = Vec::new();
    each_text(group, &mut |text| {
        for glyph in text
            .layouted()
            .iter()
            .flat_map(|span| &span.positioned_glyphs)
            .filter(|glyph| glyph.text.starts_with(EM_SPACE))
        {
            let transform = glyph.transform();
            let em = glyph.font_size() / transform.sx.hypot(transform.ky);
            boxes.push(transform.pre_scale(em, em).pre_translate(0.0, -ASCENT));
        }
    });
    boxes
}

fn graft(dom: &mut Dom, parent: Id, from: &Dom, id: Id) {
    let copy = dom.append(Some(parent), from[id].clone());
    from[id]
        .children
        .iter()
        .for_each(|&child| graft(dom, copy, from, child));
}
