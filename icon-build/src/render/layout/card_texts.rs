//! A social card's title, subtitle and date, stacked from its foot up.

use super::line::Line;
use crate::artwork::ArtLoader;
use crate::diagnostics::error::{Located, Problem, Result};
use crate::pixels::Rgba;
use crate::plan::picture::Card;
use crate::render::scene::Layer;
use crate::text::block::{Block, Fitted, LINE_HEIGHT, Room};
use crate::text::direction::Direction;
use crate::text::lettering::{BOLD, REGULAR, name_of};

// Lengths are in the units of the card's design.
/// Between one text and the next.
const GAP: f32 = 24.0;
const DATE: Role = Role {
    name: "date",
    weight: REGULAR,
    largest_font_size: 28.0,
    smallest_font_size: 12.0,
    most_height: 34.0,
    alpha: Some(SOFT_ALPHA),
};
const SUBTITLE: Role = Role {
    name: "subtitle",
    weight: REGULAR,
    largest_font_size: 36.0,
    smallest_font_size: 24.0,
    most_height: 88.0,
    alpha: Some(SOFT_ALPHA),
};
const TITLE: Role = Role {
    name: "title",
    weight: BOLD,
    largest_font_size: 88.0,
    smallest_font_size: 35.0,
    most_height: f32::INFINITY,
    alpha: None,
};
/// A title of a word or two would be lost on the card at the usual size.
const SHORT_TITLE_FONT_SIZE: f32 = 120.0;
/// The share of the line that it may fill at that size.
const SHORT_TITLE_WIDTH: f32 = 0.75;
/// The subtitle's size is at most this share of the title's, so that the title is read first.
const SUBTITLE_PER_TITLE: f32 = 0.62;
/// The alpha of the texts that give way to the title.
const SOFT_ALPHA: u8 = 215;

/// How one of the card's texts is set.
struct Role {
    name: &'static str,
    weight: u16,
    largest_font_size: f32,
    smallest_font_size: f32,
    /// Of all its lines together, if they are Latin. A taller script gets more.
    most_height: f32,
    /// In place of the ink's own.
    alpha: Option<u8>,
}

/// Where the texts go, in the card's pixels.
pub(super) struct Texts<'a> {
    pub(super) loader: &'a ArtLoader<'a>,
    pub(super) card: &'a Located<Card>,
    pub(super) left: f32,
    pub(super) width: f32,
    pub(super) top: f32,
    pub(super) bottom: f32,
    /// What is free below them.
    pub(super) margin: f32,
    /// One unit of the card's design.
    pub(super) unit: f32,
}

/// One of the texts, shaped.
struct Text<'a> {
    role: &'static Role,
    words: &'a str,
    block: Block<'a>,
}

/// One of the texts, in its lines.
struct Placed<'a> {
    text: &'a Text<'a>,
    fitted: Fitted,
    foot: f32,
}

/// Whether the card is read from the right: for its title, or on a right-to-left site for any of
/// its texts.
pub(super) fn is_mirrored(loader: &ArtLoader, card: &Card) -> bool {
    let all = [card.title.as_str(), &card.subtitle, &card.label, &card.date].join("\n");
    Direction::of(&all, loader.direction()) == Direction::RightToLeft
}

impl Texts<'_> {
    pub(super) fn layers(&self, ink: Rgba) -> Result<Vec<Layer>> {
        let card = self.card;
        let direction = if is_mirrored(self.loader, card) {
            Direction::RightToLeft
        } else {
            Direction::LeftToRight
        };
        let mut texts = Vec::new();
        for (role, words) in [
            (&DATE, &card.date),
            (&SUBTITLE, &card.subtitle),
            (&TITLE, &card.title),
        ] {
            let shape = |shaper| Block::new(shaper, words, role.weight, direction);
            let block = self.loader.shaped(words, shape)?;
            texts.extend(block.map(|block| Text { role, words, block }));
        }

        let mut stack = self.stack(&texts, f32::INFINITY)?;
        let size_of = |role: &Role| {
            let placed = stack
                .iter()
                .find(|placed| placed.text.role.name == role.name)?;
            Some(placed.fitted.font_size)
        };
        if let Some((title, subtitle)) = size_of(&TITLE).zip(size_of(&SUBTITLE))
            && subtitle > SUBTITLE_PER_TITLE * title
        {
            stack = self.stack(&texts, SUBTITLE_PER_TITLE * title)?;
        }

        let mut layers = Vec::new();
        for placed in &stack {
            self.warn_of(placed);
            layers.extend(self.lines(placed, ink, direction)?);
        }
        Ok(layers)
    }

    /// The title takes what the others leave. They are no larger than `lesser_font_size`.
    fn stack<'t>(&self, texts: &'t [Text<'t>], lesser_font_size: f32) -> Result<Vec<Placed<'t>>> {
        let mut stack = Vec::new();
        let mut foot = self.bottom;
        for text in texts {
            let Text { role, block, .. } = text;
            let most_height = role.most_height * self.unit * block.line_height / LINE_HEIGHT;
            let mut room = Room {
                width: self.width,
                height: most_height.min(foot - self.top),
                below: self.margin + self.bottom - foot,
                largest_font_size: role.largest_font_size * self.unit,
                smallest_font_size: role.smallest_font_size * self.unit,
            };
            let fitted = if role.name == TITLE.name {
                self.as_short_title(block, room).or_else(|| block.fit(room))
            } else {
                room.largest_font_size =
                    lesser_font_size.clamp(room.smallest_font_size, room.largest_font_size);
                block.fit(room)
            };
            let fitted = fitted.ok_or_else(|| does_not_fit(role))?;
            let height = fitted.height;
            stack.push(Placed { text, fitted, foot });
            foot -= height + GAP * self.unit;
        }
        Ok(stack)
    }

    fn as_short_title(&self, block: &Block, room: Room) -> Option<Fitted> {
        block.fit_on_one_line(Room {
            width: SHORT_TITLE_WIDTH * room.width,
            largest_font_size: SHORT_TITLE_FONT_SIZE * self.unit,
            smallest_font_size: room.largest_font_size,
            ..room
        })
    }

    fn lines(&self, placed: &Placed, ink: Rgba, card_direction: Direction) -> Result<Vec<Layer>> {
        let Placed { text, fitted, foot } = placed;
        let Rgba([red, green, blue, alpha]) = ink;
        let color = Rgba([red, green, blue, text.role.alpha.unwrap_or(alpha)]);
        // On a mirrored card a Latin name or date stands with the rest. Several lines must start
        // where their reader does.
        let is_flush_right = text.block.direction == Direction::RightToLeft
            || (card_direction == Direction::RightToLeft && fitted.lines.len() == 1);

        let mut layers = Vec::new();
        let mut baseline = foot - fitted.lift;
        for drawing in fitted.lines.iter().rev() {
            if let Some(art) = self.loader.drawing(text.words, drawing, color)? {
                let line = Line { art };
                let left = if is_flush_right {
                    self.left + self.width - line.width() * fitted.font_size
                } else {
                    self.left
                };
                layers.push(line.place(fitted.font_size, left, baseline.round()));
            }
            baseline -= fitted.line_height;
        }
        Ok(layers)
    }

    fn warn_of(&self, Placed { text, fitted, .. }: &Placed) {
        let role = text.role.name;
        let name = name_of(text.words);
        let warn = |message: String| self.loader.warn(self.card.span.warning(message).0);
        if fitted.is_cut {
            warn(format!(
                "{name} is too long for the {role} of a social card, and ends in an ellipsis; \
                 shorten it, or lessen `padding`"
            ));
        }
        if fitted.may_split_words {
            let what = format_args!("a line of {name} may end inside a word; finding its words");
            warn(Problem::needs_feature(what, "word-breaks").into_line());
        }
    }
}

fn does_not_fit(role: &Role) -> Problem {
    let message = format!("the {} does not fit on the social card", role.name);
    Problem::new(message).help("lessen `padding` or `scale`, or leave out one of the card's texts")
}
