//! Text without a forced break, shaped once, so that it can be measured at any size for nothing.

use std::collections::BTreeSet;
use std::ops::Range;
use std::sync::Arc;

use resvg::usvg::FontKey;
use unicode_bidi::Level;

use super::breaks::{self, Breaks, Seam};
use super::direction::Direction;
use super::drawing::{ColoredRun, Drawing};
#[cfg(feature = "emoji")]
use super::emoji;
use super::fallback::{Cut, is_invisible};
use super::glyphs::missing_glyphs;
use super::language::Language;
use super::lettering::name_of;
use super::runs::{self, Face, Preference, Run};
use super::shaper::{Glyph, Instance, Shaper};
use super::wrap::Stop;
use crate::diagnostics::error::{Problem, Result};
use crate::diagnostics::limits;

/// In ems: room for a hyphen in any usual font.
const HYPHEN_WIDTH: f32 = 0.45;
const MISSING_GLYPH_FIX: &str = "name a font that has it in icon.toml, as in \
    fonts = [\"NotoSansSC.ttf\"], or set system-fonts = true";

pub(crate) struct Paragraph<'a> {
    shaper: &'a Shaper,
    pub(super) text: String,
    weight: u16,
    language: Language,
    direction: Direction,
    runs: Vec<ShapedRun>,
}

struct ShapedRun {
    run: Run,
    content: Content,
}

enum Content {
    Glyphs {
        key: FontKey,
        instance: Arc<Instance>,
        glyphs: Vec<Glyph>,
    },
    #[cfg(feature = "emoji")]
    Emoji(&'static str),
}

/// What is added at the end of a line.
#[derive(Clone, Copy)]
pub(super) enum Ending {
    Nothing,
    Hyphen,
    Ellipsis,
}

impl<'a> Paragraph<'a> {
    /// A line break counts as a space.
    pub(crate) fn new(
        shaper: &'a Shaper,
        text: &str,
        weight: u16,
        surroundings: Direction,
    ) -> Result<Self> {
        check_length(text)?;
        let text = tidied(text);
        let direction = Direction::of(&text, surroundings);
        let cut = Cut {
            weight,
            is_upright: true,
        };
        let preference = Preference { first: None, cut };
        let runs = runs::runs(&text, direction, preference, &shaper.fonts);
        let mut paragraph = Self {
            language: shaper.fonts.language.for_text(&text),
            runs: Vec::new(),
            shaper,
            text,
            weight,
            direction,
        };

        let mut missing = BTreeSet::new();
        for run in runs {
            let characters = paragraph.text[run.range.clone()].chars();
            match paragraph.shape(&paragraph.text, run) {
                Some(shaped) => paragraph.runs.push(shaped),
                None => missing.extend(characters.filter(|c| !is_invisible(*c))),
            }
        }
        if !missing.is_empty() {
            let name = name_of(&paragraph.text);
            return Err(missing_glyphs(&name, &missing, MISSING_GLYPH_FIX));
        }
        Ok(paragraph)
    }

    /// `None` where no font draws it.
    fn shape(&self, text: &str, run: Run) -> Option<ShapedRun> {
        let content = match run.face {
            Face::Font(key) => {
                let instance = self.shaper.instance(key, self.weight)?;
                let glyphs = instance.shape(text, &run, &self.language)?;
                Content::Glyphs {
                    key,
                    instance,
                    glyphs,
                }
            }
            #[cfg(feature = "emoji")]
            Face::Emoji(svg) => Content::Emoji(svg),
            Face::Missing => return None,
        };
        Some(ShapedRun { run, content })
    }

    /// All of it on one line.
    pub(crate) fn whole(&self) -> Drawing {
        self.draw(&self.text, &self.runs)
    }

    /// One line of it. It is shaped again, since its ends have lost their neighbours.
    pub(super) fn line(&self, range: Range<usize>, ending: Ending) -> Drawing {
        let end = range.start + self.text[range.clone()].trim_end().len();
        let clipped = |shaped: &ShapedRun| Run {
            range: shaped.run.range.start.max(range.start)..shaped.run.range.end.min(end),
            ..shaped.run.clone()
        };
        let mut runs: Vec<Run> = self.runs.iter().map(clipped).collect();
        runs.retain(|run| !run.range.is_empty());

        let text = match ending {
            Ending::Nothing if range.len() == self.text.len() => return self.whole(),
            Ending::Nothing => self.text.clone(),
            Ending::Hyphen => self.ended(&mut runs, "-", None),
            Ending::Ellipsis => self.ended(&mut runs, "…", Some(self.direction.level())),
        };
        let shaped = runs.into_iter().filter_map(|run| self.shape(&text, run));
        self.draw(&text, &Vec::from_iter(shaped))
    }

    /// Adds a run for `sign`, in the last run's font if it can, and gives the text that it ends.
    fn ended(&self, runs: &mut Vec<Run>, sign: &str, level: Option<Level>) -> String {
        let Some(last) = runs.last().cloned() else {
            return String::new();
        };
        let fonts = &self.shaper.fonts;
        let cut = Cut {
            weight: self.weight,
            is_upright: true,
        };
        let face = match last.face {
            Face::Font(key) if fonts.has_cluster(key, sign) => last.face,
            _ => fonts
                .face_for(sign, cut, &[])
                .map_or(Face::Missing, Face::Font),
        };
        let end = last.range.end;
        runs.push(Run {
            range: end..end + sign.len(),
            level: level.unwrap_or(last.level),
            script: last.script,
            face,
        });
        format!("{}{sign}", &self.text[..end])
    }

    fn draw(&self, text: &str, shaped: &[ShapedRun]) -> Drawing {
        let runs: Vec<Run> = shaped.iter().map(|shaped| shaped.run.clone()).collect();
        let mut drawing = Drawing::default();
        for index in runs::visual_order(&runs) {
            let ShapedRun { run, content } = &shaped[index];
            match content {
                Content::Glyphs {
                    key,
                    instance,
                    glyphs,
                } if glyphs.iter().any(|glyph| instance.is_colored(glyph.id)) => {
                    drawing.add_colored(&ColoredRun {
                        text: &text[run.range.clone()],
                        is_right_to_left: run.level.is_rtl(),
                        font_name: self.shaper.fonts.family(*key),
                        weight: self.weight,
                        advance: glyphs.iter().map(|glyph| glyph.advance).sum(),
                    });
                }
                Content::Glyphs {
                    instance, glyphs, ..
                } => drawing.add_glyphs(instance, glyphs),
                #[cfg(feature = "emoji")]
                Content::Emoji(svg) => drawing.add_emoji(svg),
            }
        }
        drawing
    }

    /// Where its lines may end. A word that is wider than `widest` ems may break inside.
    pub(super) fn stops(&self, widest: f32) -> Vec<Stop> {
        let positions = self.positions();
        let measured = |breaks: &Breaks| -> Vec<Stop> {
            let stop = |(&offset, &seam): (&usize, &Seam)| {
                let hyphen = if seam == Seam::SoftHyphen {
                    HYPHEN_WIDTH
                } else {
                    0.0
                };
                Stop {
                    offset,
                    seam,
                    end: positions[self.text[..offset].trim_end().len()] + hyphen,
                    start: positions[offset],
                }
            };
            breaks.iter().map(stop).collect()
        };
        let mut breaks = breaks::find(&self.text);
        breaks.extend([(0, Seam::Clauses), (self.text.len(), Seam::Clauses)]);
        for word in measured(&breaks).windows(2) {
            if word[1].end - word[0].start > widest {
                breaks.extend(breaks::inside(&self.text, word[0].offset..word[1].offset));
            }
        }
        measured(&breaks)
    }

    /// For each byte and for the end, the width in ems of the text before it.
    fn positions(&self) -> Vec<f32> {
        let mut positions = vec![0.0; self.text.len() + 1];
        for shaped in &self.runs {
            match &shaped.content {
                Content::Glyphs { glyphs, .. } => {
                    for glyph in glyphs {
                        positions[glyph.offset + 1] += glyph.advance;
                    }
                }
                #[cfg(feature = "emoji")]
                Content::Emoji(_) => positions[shaped.run.range.end] += emoji::ADVANCE,
            }
        }
        for offset in 1..positions.len() {
            positions[offset] += positions[offset - 1];
        }
        positions
    }
}

pub(super) fn check_length(text: &str) -> Result<()> {
    let limit = limits::TEXT_CHARACTERS;
    if text.chars().nth(limit).is_none() {
        return Ok(());
    }
    let message = format!("{} is past the limit of {limit} characters", name_of(text));
    Err(Problem::new(message).help("shorten it"))
}

/// As in HTML, a row of plain spaces is one, and there is none at either end.
fn tidied(text: &str) -> String {
    let words = text
        .trim()
        .split(|c| c == ' ' || c == '\t' || is_line_break(c));
    let words: Vec<&str> = words.filter(|word| !word.is_empty()).collect();
    words.join(" ").replace(char::is_control, "")
}

pub(super) fn is_line_break(c: char) -> bool {
    matches!(c, '\n'..='\r' | '\u{85}' | '\u{2028}' | '\u{2029}')
}
