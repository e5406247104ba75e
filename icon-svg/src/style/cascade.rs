//! Finds the declarations that apply to an element, from the weakest to the strongest.

use std::cmp::Reverse;
use std::collections::HashMap;
use std::rc::Rc;

use selectors::context::{
    MatchingForInvalidation, MatchingMode, NeedsSelectorFlags, QuirksMode, SelectorCaches,
};
use selectors::matching::{MatchingContext, matches_selector};
use selectors::parser::{Component, Selector};

use super::selector::{Element, Svg};
use super::sheet::{self, Declaration, Sheet};

/// A selector and the index of its rule.
type Candidate<'a> = (&'a Selector<Svg>, usize);

pub(super) struct Cascade<'a> {
    sheet: &'a Sheet,
    /// Illustrator writes a class for nearly every shape, so trying every rule would be quadratic.
    by_name: HashMap<&'a str, Vec<Candidate<'a>>>,
    others: Vec<Candidate<'a>>,
    /// Inkscape repeats one long `style` on many shapes.
    styles: HashMap<&'a str, Vec<Rc<Declaration>>>,
    caches: HashMap<usize, SelectorCaches>,
}

impl<'a> Cascade<'a> {
    pub(super) fn new(sheet: &'a Sheet) -> Self {
        let mut cascade = Self {
            sheet,
            by_name: HashMap::new(),
            others: Vec::new(),
            styles: HashMap::new(),
            caches: HashMap::new(),
        };
        for (index, rule) in sheet.rules.iter().enumerate() {
            for selector in rule.selectors.slice() {
                let name = selector.iter().find_map(|component| match component {
                    Component::Class(name) | Component::ID(name) => Some(name.0.as_str()),
                    _ => None,
                });
                name.map_or(&mut cascade.others, |name| {
                    cascade.by_name.entry(name).or_default()
                })
                .push((selector, index));
            }
        }
        cascade
    }

    pub(super) fn declarations(&mut self, element: Element<'a>) -> Vec<Rc<Declaration>> {
        let mut matched = self.matched(element);
        let inline = match element.node().get("style") {
            Some(style) => self
                .styles
                .entry(style)
                .or_insert_with(|| sheet::declarations(style))
                .as_slice(),
            None if matched.is_empty() => return Vec::new(),
            None => &[],
        };
        let rules = &self.sheet.rules;
        let mut all = Vec::new();
        for important in [false, true] {
            // `!important` turns the order of layers around.
            match important {
                false => matched
                    .sort_by_key(|&(specificity, rule)| (&rules[rule].layer, specificity, rule)),
                true => matched.sort_by_key(|&(specificity, rule)| {
                    (Reverse(&rules[rule].layer), specificity, rule)
                }),
            }
            let declarations = matched
                .iter()
                .flat_map(|&(_, rule)| &rules[rule].declarations)
                .chain(inline);
            all.extend(
                declarations
                    .filter(|declaration| declaration.important == important)
                    .cloned(),
            );
        }
        all
    }

    /// The specificity and the rule of each selector that matches.
    fn matched(&mut self, element: Element<'a>) -> Vec<(u32, usize)> {
        if self.sheet.rules.is_empty() {
            return Vec::new();
        }
        let node = element.node();
        let names = node
            .get("class")
            .unwrap_or_default()
            .split_ascii_whitespace()
            .chain(node.get("id"));
        let candidates = names
            .filter_map(|name| self.by_name.get(name))
            .flatten()
            .chain(&self.others);
        let mut context = MatchingContext::new(
            MatchingMode::Normal,
            None,
            self.caches.entry(element.top).or_default(),
            QuirksMode::NoQuirks,
            NeedsSelectorFlags::No,
            MatchingForInvalidation::No,
        );
        let matching = candidates
            .filter(|(selector, _)| matches_selector(selector, 0, None, element, &mut context));
        matching
            .map(|(selector, rule)| (selector.specificity(), *rule))
            .collect()
    }
}
