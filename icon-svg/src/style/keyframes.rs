//! Reads a `@keyframes` rule, and gives its values at a point of its course.

use std::collections::BTreeMap;
use std::rc::Rc;

use cssparser::{Parser, Token};

use super::declaration::{self, Declaration, Parsed};

/// For each property, its declarations, each with its progress from 0 to 1.
#[derive(Default)]
pub(super) struct Keyframes(BTreeMap<String, Vec<(f32, Rc<Declaration>)>>);

impl Keyframes {
    /// `input` is the inside of the rule's block.
    pub(super) fn read(input: &mut Parser) -> Self {
        let mut keyframes = Self::default();
        let mut offsets = Vec::new();
        while let Ok(token) = input.next().cloned() {
            match token {
                Token::Percentage { unit_value, .. } => offsets.push(unit_value),
                Token::Ident(word) if word.eq_ignore_ascii_case("from") => offsets.push(0.0),
                Token::Ident(word) if word.eq_ignore_ascii_case("to") => offsets.push(1.0),
                Token::CurlyBracketBlock => {
                    let block: Parsed<_> =
                        input.parse_nested_block(|block| Ok(declaration::read_list(block)));
                    keyframes.add(&std::mem::take(&mut offsets), block.unwrap_or_default());
                }
                _ => {}
            }
        }
        keyframes
    }

    /// Of a block with many offsets, only those can matter that are nearest to
    /// the start, the middle and the end.
    fn add(&mut self, offsets: &[f32], declarations: Vec<Rc<Declaration>>) {
        let nearest_to = |progress: f32| {
            let distance = |offset: &f32| (offset - progress).abs();
            let offsets = offsets.iter().copied();
            offsets.min_by(|a, b| distance(a).total_cmp(&distance(b)))
        };
        let offsets = [0.0, 0.5, 1.0].map(nearest_to);
        for declaration in declarations {
            let course = self.0.entry(declaration.name.clone()).or_default();
            for offset in offsets.into_iter().flatten() {
                course.push((offset, declaration.clone()));
            }
        }
    }

    /// Each property's nearest keyframe, the later of two. At an end that has
    /// none, the element keeps its own value.
    pub(super) fn at(&self, progress: f32) -> Vec<&Declaration> {
        let is_an_end = progress == 0.0 || progress == 1.0;
        let distance = |offset: f32| (offset - progress).abs();
        let mut declarations = Vec::new();
        for course in self.0.values() {
            let nearest = course
                .iter()
                .rev()
                .min_by(|(a, _), (b, _)| distance(*a).total_cmp(&distance(*b)));
            if let Some((offset, declaration)) = nearest
                && (*offset == progress || !is_an_end)
            {
                declarations.push(declaration.as_ref());
            }
        }
        declarations
    }
}
