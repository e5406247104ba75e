//! Fits a text into a box: the size, the lines and their spacing.

use unicode_script::{Script, UnicodeScript};

use super::breaks::Seam;
use super::direction::Direction;
use super::drawing::Drawing;
use super::paragraph::{self, Ending, Paragraph};
use super::shaper::Shaper;
use super::wrap::{self, Stop};
use crate::diagnostics::error::Result;

// In ems:
/// From one baseline to the next, unless the letters need more.
pub(crate) const LINE_HEIGHT: f32 = 1.18;
/// The same for Chinese, Japanese and Korean, whose characters all fill their line.
const FULL_LINE_HEIGHT: f32 = 1.3;
/// What stays free between the lowest ink of a line and the highest of the next.
const LEADING: f32 = 0.1;
/// How far a Latin letter's tail hangs below the baseline.
const USUAL_DESCENT: f32 = 0.25;
/// Room for an ellipsis in any usual font.
const ELLIPSIS_WIDTH: f32 = 1.0;

/// A text that does not fit shrinks by this share of its largest size at a time.
const SHRINK_STEP: f32 = 0.02;
/// It shrinks to this share of the size that would fit, if its lines then end with whole words.
const SHRINKING_FOR_WORDS: f32 = 0.78;
/// It shrinks to this share of that size, if it then needs a line less.
const SHRINKING_FOR_A_LINE: f32 = 0.87;

/// A text, shaped and measured.
pub(crate) struct Block<'a> {
    paragraphs: Vec<Paragraph<'a>>,
    pub(crate) direction: Direction,
    /// How far its highest ink is above the baseline, in ems.
    ascent: f32,
    descent: f32,
    /// In ems.
    pub(crate) line_height: f32,
}

/// In pixels.
#[derive(Clone, Copy)]
pub(crate) struct Room {
    pub(crate) width: f32,
    pub(crate) height: f32,
    /// What is free below it, for the tails of the last line to hang into.
    pub(crate) below: f32,
    pub(crate) largest_font_size: f32,
    pub(crate) smallest_font_size: f32,
}

/// In pixels.
pub(crate) struct Fitted {
    pub(crate) font_size: f32,
    pub(crate) lines: Vec<Drawing>,
    /// From one baseline to the next.
    pub(crate) line_height: f32,
    /// From the foot of the room up to the last baseline.
    pub(crate) lift: f32,
    /// From the foot of the room up to the top of the first line.
    pub(crate) height: f32,
    /// Whether it ends early, in an ellipsis.
    pub(crate) is_cut: bool,
    /// Whether a line ends between syllables, for want of the feature that knows the words.
    pub(crate) may_split_words: bool,
}

/// The lines of a text at one size.
#[derive(Default)]
struct Lines {
    drawings: Vec<Drawing>,
    is_cut: bool,
    may_split_words: bool,
}

impl<'a> Block<'a> {
    /// `None` for a text that has no ink.
    pub(crate) fn new(
        shaper: &'a Shaper,
        text: &str,
        weight: u16,
        surroundings: Direction,
    ) -> Result<Option<Self>> {
        paragraph::check_length(text)?;
        let direction = Direction::of(text, surroundings);
        let mut paragraphs = Vec::new();
        let mut ascent: f32 = 0.0;
        let mut descent: f32 = 0.0;
        for text in text.split(paragraph::is_line_break) {
            let paragraph = Paragraph::new(shaper, text, weight, direction)?;
            if let Some(ink) = paragraph.whole().ink {
                ascent = ascent.max(-ink.top());
                descent = descent.max(ink.bottom());
                paragraphs.push(paragraph);
            }
        }
        let is_full = |c: char| {
            matches!(
                c.script(),
                Script::Han | Script::Hiragana | Script::Katakana | Script::Hangul
            )
        };
        let usual = if text.chars().any(is_full) {
            FULL_LINE_HEIGHT
        } else {
            LINE_HEIGHT
        };
        Ok((!paragraphs.is_empty()).then_some(Self {
            paragraphs,
            direction,
            ascent,
            descent,
            line_height: usual.max(ascent + descent + LEADING),
        }))
    }

    /// At the largest size that fits, or else cut short. `None` where not even one line fits.
    pub(crate) fn fit(&self, room: Room) -> Option<Fitted> {
        let stops = self.stops(room.width / room.smallest_font_size);
        let Some(mut font_size) = self.largest_size(&stops, room) else {
            return self.cut_short(room);
        };
        let mut between_words = stops.clone();
        for stops in &mut between_words {
            stops.retain(|stop| stop.seam <= Seam::Parts);
        }
        let mut stops = &stops;
        if let Some(size) = self.largest_size(&between_words, room)
            && size >= SHRINKING_FOR_WORDS * font_size
        {
            font_size = size;
            stops = &between_words;
        }

        let mut lines = Lines::default();
        for (paragraph, stops) in self.paragraphs.iter().zip(stops) {
            for ends in wrap::balanced(stops, room.width / font_size)?.windows(2) {
                lines.add(paragraph, ends[0], ends[1]);
            }
        }
        Some(self.fitted(lines, font_size, room))
    }

    /// `None` where it would have to break.
    pub(crate) fn fit_on_one_line(&self, room: Room) -> Option<Fitted> {
        let [paragraph] = self.paragraphs.as_slice() else {
            return None;
        };
        let drawing = paragraph.whole();
        let font_size = room
            .largest_font_size
            .min(room.width / drawing.ink?.width());
        let fits = font_size >= room.smallest_font_size && self.most_lines(font_size, room) > 0;
        let lines = Lines {
            drawings: vec![drawing],
            ..Lines::default()
        };
        fits.then(|| self.fitted(lines, font_size, room))
    }

    /// Those of each paragraph.
    fn stops(&self, widest: f32) -> Vec<Vec<Stop>> {
        let stops_of = |paragraph: &Paragraph| paragraph.stops(widest);
        self.paragraphs.iter().map(stops_of).collect()
    }

    fn largest_size(&self, stops: &[Vec<Stop>], room: Room) -> Option<f32> {
        let count_lines = |font_size: f32| {
            let most = self.most_lines(font_size, room);
            let width = room.width / font_size;
            let add = |used, stops: &Vec<Stop>| {
                Some(used + wrap::count_lines(stops, width, most - used)?)
            };
            Some((font_size, stops.iter().try_fold(0, add)?))
        };
        let mut fitting = room.font_sizes().filter_map(count_lines);
        let (largest, lines) = fitting.next()?;
        // Two lines suit a card, but more than it needs are short and ragged.
        let mut nearly_as_large =
            fitting.take_while(|(size, _)| lines > 2 && *size >= SHRINKING_FOR_A_LINE * largest);
        let tighter = nearly_as_large.find(|(_, count)| *count < lines);
        Some(tighter.map_or(largest, |(size, _)| size))
    }

    /// As many full lines as there is room for. Since some of the text is lost anyway, the rest
    /// need not be small print.
    fn cut_short(&self, room: Room) -> Option<Fitted> {
        let middling = (room.largest_font_size * room.smallest_font_size).sqrt();
        let has_room = |size: &f32| self.most_lines(*size, room) > 0;
        let font_size = [middling, room.smallest_font_size]
            .into_iter()
            .find(has_room)?;
        let most_lines = self.most_lines(font_size, room);
        let width = room.width / font_size;

        let mut lines = Lines::default();
        for (paragraph, stops) in self
            .paragraphs
            .iter()
            .zip(self.stops(width - ELLIPSIS_WIDTH))
        {
            let mut from = 0;
            while from + 1 < stops.len() {
                if lines.drawings.len() + 1 == most_lines {
                    let to = wrap::furthest(&stops, from, width - ELLIPSIS_WIDTH)?;
                    lines.add_last(paragraph, stops[from], stops[to]);
                    return Some(self.fitted(lines, font_size, room));
                }
                let to = wrap::furthest(&stops, from, width)?;
                lines.add(paragraph, stops[from], stops[to]);
                from = to;
            }
        }
        Some(self.fitted(lines, font_size, room))
    }

    fn most_lines(&self, font_size: f32, room: Room) -> usize {
        let spare = room.height - self.height_of_one_line(font_size, room);
        (1.0 + spare / (self.line_height * font_size)) as usize
    }

    /// It leaves room for the tails of a line above.
    fn height_of_one_line(&self, font_size: f32, room: Room) -> f32 {
        let rise = LINE_HEIGHT.max(self.ascent + USUAL_DESCENT);
        rise * font_size + self.lift(font_size, room)
    }

    fn lift(&self, font_size: f32, room: Room) -> f32 {
        let hanging = room.below.min(USUAL_DESCENT * font_size);
        (self.descent * font_size - hanging).max(0.0)
    }

    fn fitted(&self, lines: Lines, font_size: f32, room: Room) -> Fitted {
        // Ink may reach a little past the width that its letters were measured at.
        let inks = lines.drawings.iter().filter_map(|line| line.ink);
        let font_size = inks.fold(font_size, |size, ink| size.min(room.width / ink.width()));
        let line_height = self.line_height * font_size;
        let further_lines = lines.drawings.len().saturating_sub(1) as f32;
        Fitted {
            font_size,
            line_height,
            lift: self.lift(font_size, room),
            height: self.height_of_one_line(font_size, room) + further_lines * line_height,
            lines: lines.drawings,
            is_cut: lines.is_cut,
            may_split_words: lines.may_split_words,
        }
    }
}

impl Room {
    /// Those to try, from the largest down.
    fn font_sizes(self) -> impl Iterator<Item = f32> {
        let shrunk = move |step: u8| self.largest_font_size * (1.0 - SHRINK_STEP * f32::from(step));
        let sizes = (0..u8::MAX).map(shrunk);
        let sizes = sizes.take_while(move |size| *size > self.smallest_font_size);
        sizes.chain([self.smallest_font_size])
    }
}

impl Lines {
    fn add(&mut self, paragraph: &Paragraph, from: Stop, to: Stop) {
        let ending = match to.seam {
            Seam::SoftHyphen => Ending::Hyphen,
            _ => Ending::Nothing,
        };
        self.drawings
            .push(paragraph.line(from.offset..to.offset, ending));
        self.may_split_words |= to.seam == Seam::Syllables;
    }

    /// The ellipsis takes the place of a comma or the like.
    fn add_last(&mut self, paragraph: &Paragraph, from: Stop, to: Stop) {
        let text = &paragraph.text[from.offset..to.offset];
        let kept = text.trim_end_matches([' ', ',', '.', ':', ';', '-', '、', '。', '，', '،']);
        let range = from.offset..from.offset + kept.len();
        self.drawings.push(paragraph.line(range, Ending::Ellipsis));
        self.is_cut = true;
    }
}
