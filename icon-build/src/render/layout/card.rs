//! The social card: the icon and a label above, the title and subtitle below, the date at the foot.

use std::sync::Arc;

use resvg::tiny_skia::Rect;

use super::lettering::{self, BOLD, CAPITAL, REGULAR};
use super::{badge, icon, placement};
use crate::artwork::{Art, ArtLoader};
use crate::diagnostics::error::{Located, Result};
use crate::pixels::Rgba;
use crate::plan::picture::{Card, Picture};
use crate::render::scene::{Inset, Layer, Scene};

/// In ems.
const SPACE: f32 = 0.33;
const LINE: f32 = 1.18;

pub(super) fn scene(
    loader: &ArtLoader,
    card: &Located<Card>,
    picture: &Picture,
    art: &Art,
    inset: impl Fn(u32) -> Result<Arc<Inset>>,
) -> Result<Scene> {
    let size = picture.size;
    let (width, height) = (size.width as f32, size.height as f32);
    // One pixel of a 1200 x 630 card.
    let unit = (width / 1200.0).min(height / 630.0);
    let margin = (card.margin * size.short_side()).round();
    let base = placement::ground_for(&picture.style, art)?;
    let mut layers = icon::backdrop(loader, &card.ground, base, size)?;
    let ground = card.ground.average().map_or(base, |color| color.over(base));
    layers.push(Layer::Color(Rgba([
        0,
        0,
        0,
        (card.overlay * 255.0).round() as u8,
    ])));
    let is_photo = matches!(card.ground, crate::config::look::Background::Image(_));
    let ink = card.ink.unwrap_or(if is_photo {
        Rgba::WHITE
    } else {
        ground.mix(Rgba::BLACK, card.overlay).ink()
    });
    let soft_ink = Rgba([ink.0[0], ink.0[1], ink.0[2], 215]);
    let set = |text: &str, weight, color| {
        lettering::set(loader, text, weight, color, None).map_err(|problem| problem.at(&card.span))
    };
    let room = width - 2.0 * margin;

    let side = (128.0 * unit).round().max(1.0);
    let (scaled, x, y) = card
        .spot
        .place(side, (margin + side / 2.0, margin + side / 2.0), size);
    layers.push(Layer::Inset(inset(scaled)?, x, y));
    if !card.label.trim().is_empty() {
        let line = set(&card.label, BOLD, card.label_ink)?;
        let font_size =
            (28.0 * unit).min((room - side - 90.0 * unit).max(1.0) / lettering::width(&line));
        let (pill_width, pill_height) = (
            lettering::width(&line) * font_size + 56.0 * unit,
            60.0 * unit,
        );
        if let Some(frame) = Rect::from_xywh(
            width - margin - pill_width,
            margin + (side - pill_height) / 2.0,
            pill_width,
            pill_height,
        ) {
            layers.push(badge::pill(
                loader,
                frame,
                pill_height / 2.0,
                card.label_ground,
                (card.label_ground, 0.0),
            )?);
            layers.push(lettering::place(
                line,
                font_size,
                frame.x() + 28.0 * unit,
                margin + (side + CAPITAL * font_size) / 2.0,
            ));
        }
    }

    // The texts are stacked from the foot up, and the title takes what is left.
    let (top, mut foot) = (
        (margin + side)
            .max((y + scaled as usize) as f32)
            .min(height / 2.0)
            + 24.0 * unit,
        height - margin,
    );
    for (what, text, weight, color, largest, most) in [
        ("date", &card.date, REGULAR, soft_ink, 28.0, 34.0),
        ("subtitle", &card.subtitle, REGULAR, soft_ink, 36.0, 88.0),
        ("title", &card.title, BOLD, ink, 88.0, f32::INFINITY),
    ] {
        let words = words(text, room / (largest * unit / 2.5), &|word| {
            Ok(lettering::width(&*set(word, weight, color)?))
        })?;
        if words.is_empty() {
            continue;
        }
        let fits = |font_size: f32| {
            wrap(&words, room / font_size).filter(|lines| {
                lines.len() as f32 * LINE * font_size <= (most * unit).min(foot - top)
            })
        };
        let mut sizes = (0..=30).map(|step| largest * unit * (1.0 - 0.02 * step as f32));
        let (font_size, lines) = sizes
            .find_map(|font_size| Some((font_size, fits(font_size)?)))
            .ok_or_else(|| {
                card.span
                    .problem(format!("the {what} does not fit on the social card"))
                    .help("shorten it, or lessen `padding`")
            })?;
        for line in lines.iter().rev() {
            let line = set(line, weight, color)?;
            let font_size = font_size.min(room / lettering::width(&line));
            layers.push(lettering::place(line, font_size, margin, foot.round()));
            foot -= LINE * font_size;
        }
        foot -= 24.0 * unit;
    }
    Ok(Scene { size, layers })
}

struct Word {
    text: String,
    /// In ems.
    width: f32,
    /// What stands between it and the word before: nothing, a space or a line break.
    joint: &'static str,
}

/// A word wider than `longest`, as in a script without spaces, may break at any character.
fn words(text: &str, longest: f32, measure: &dyn Fn(&str) -> Result<f32>) -> Result<Vec<Word>> {
    let mut words = Vec::new();
    for paragraph in text.lines() {
        for (index, word) in paragraph.split_whitespace().enumerate() {
            let (width, joint) = (measure(word)?, if index == 0 { "\n" } else { " " });
            let count = word.chars().count() as f32;
            if width <= longest && !word.chars().any(|c| matches!(c, '\u{3040}'..='\u{9fff}')) {
                words.push(Word {
                    text: word.to_owned(),
                    width,
                    joint,
                });
                continue;
            }
            words.extend(word.chars().enumerate().map(|(at, c)| Word {
                text: c.into(),
                width: width / count,
                joint: if at == 0 { joint } else { "" },
            }));
        }
    }
    Ok(words)
}

/// `None` where a word is wider than a line of `room` ems.
fn wrap(words: &[Word], room: f32) -> Option<Vec<String>> {
    let mut lines: Vec<(String, f32)> = Vec::new();
    for word in words {
        let added = word.width + if word.joint.is_empty() { 0.0 } else { SPACE };
        match lines.last_mut() {
            Some((text, width)) if word.joint != "\n" && *width + added <= room => {
                text.extend([word.joint, &word.text]);
                *width += added;
            }
            _ if word.width > room => return None,
            _ => lines.push((word.text.clone(), word.width)),
        }
    }
    Some(lines.into_iter().map(|(text, _)| text).collect())
}
