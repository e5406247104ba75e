//! Says whether a selector matches an element.
//!
//! A search among relatives is remembered for each element that it passes.
//! Without that, `g g g g a` would take exponential time in a deep tree, and
//! `a ~ b` quadratic time in a long row.

use std::collections::HashMap;
use std::ptr;
use std::rc::Rc;

use super::attribute::equals_up_to_dash;
use super::{Combinator, Compound, Peers, Selector, SelectorList, Test};
use crate::budget::{self, prices};
use crate::dom::Id;
use crate::style::element::Element;

/// Past so many answers all are forgotten, which keeps them under about 100 MB.
const MOST_REMEMBERED: usize = 1_500_000;

/// What a part of a selector was asked about an element.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
struct Question {
    /// The address of the compound, list or test, which outlives the [`Matcher`].
    part: usize,
    element: Id,
    /// An element has other relatives in the copy that a `<use>` shows.
    top: Id,
}

impl Question {
    fn new<Part>(part: &Part, element: Element) -> Self {
        Self {
            part: ptr::from_ref(part).addr(),
            element: element.id,
            top: element.top,
        }
    }
}

/// Where an element stands among its peers, counted from 1.
struct Place {
    from_start: usize,
    from_end: usize,
}

/// From an element to the next in a line of relatives.
type Step<'a> = fn(Element<'a>) -> Option<Element<'a>>;

/// Tries the compounds on an element, and on its relatives in one direction.
type Attempt<'a> = fn(&mut Matcher<'a>, &'a [Compound], Element<'a>) -> bool;

#[derive(Default)]
pub(in crate::style) struct Matcher<'a> {
    answers: HashMap<Question, bool>,
    /// The positions of a parent's children that are peers, by their name if that counts.
    peers: HashMap<(Question, &'a str), Rc<[usize]>>,
    /// The entries of both maps, and the positions in them.
    remembered: usize,
}

impl<'a> Matcher<'a> {
    pub(in crate::style) fn matches(
        &mut self,
        selector: &'a Selector,
        element: Element<'a>,
    ) -> bool {
        self.ends_at(&selector.compounds, element)
    }

    /// Whether `element` is the last of `compounds`, and has the others before it.
    fn ends_at(&mut self, compounds: &'a [Compound], element: Element<'a>) -> bool {
        let [before @ .., last] = compounds else {
            return true;
        };
        if !self.passes_all(last, element) {
            return false;
        }
        if before.is_empty() {
            return true;
        }
        let step: Step = match last.combinator {
            Combinator::Descendant | Combinator::Child => Element::parent,
            Combinator::NextSibling | Combinator::LaterSibling => Element::previous_sibling,
        };
        match last.combinator {
            Combinator::Child | Combinator::NextSibling => {
                step(element).is_some_and(|relative| self.ends_at(before, relative))
            }
            _ => self.search_line(last, element, step, Self::ends_at, before),
        }
    }

    /// Whether `element` is the first of `compounds`, and has the others after it.
    fn starts_at(&mut self, compounds: &'a [Compound], element: Element<'a>) -> bool {
        let [first, after @ ..] = compounds else {
            return true;
        };
        self.passes_all(first, element) && self.is_followed_by(after, element)
    }

    /// The question that `:has()` asks.
    fn is_followed_by(&mut self, compounds: &'a [Compound], anchor: Element<'a>) -> bool {
        let Some(first) = compounds.first() else {
            return true;
        };
        match first.combinator {
            Combinator::NextSibling => {
                let next = anchor.next_sibling();
                next.is_some_and(|next| self.starts_at(compounds, next))
            }
            Combinator::LaterSibling => {
                let step = Element::next_sibling;
                self.search_line(first, anchor, step, Self::starts_at, compounds)
            }
            Combinator::Child | Combinator::Descendant => self.search_inside(compounds, anchor),
        }
    }

    /// Whether `attempt` succeeds on any element that steps from `start` lead to.
    fn search_line(
        &mut self,
        asking: &Compound,
        start: Element<'a>,
        step: Step<'a>,
        attempt: Attempt<'a>,
        compounds: &'a [Compound],
    ) -> bool {
        let mut passed = Vec::new();
        let mut current = start;
        let is_found = loop {
            let question = Question::new(asking, current);
            if let Some(answer) = self.recall(question) {
                break answer;
            }
            passed.push(question);
            match step(current) {
                None => break false,
                Some(next) if attempt(self, compounds, next) => break true,
                Some(next) => current = next,
            }
        };
        for question in passed {
            self.remember(question, is_found);
        }
        is_found
    }

    /// Whether `compounds` start at a child of `anchor`, or deeper if the first allows that.
    fn search_inside(&mut self, compounds: &'a [Compound], anchor: Element<'a>) -> bool {
        let first = &compounds[0];
        let question = Question::new(first, anchor);
        if let Some(answer) = self.recall(question) {
            return answer;
        }
        let mut pending = anchor.children();
        let mut is_found = false;
        while !is_found && let Some(element) = pending.pop() {
            is_found = self.starts_at(compounds, element);
            if first.combinator == Combinator::Descendant {
                pending.append(&mut element.children());
            }
        }
        self.remember(question, is_found)
    }

    fn passes_all(&mut self, compound: &'a Compound, element: Element<'a>) -> bool {
        for test in &compound.tests {
            if !budget::spend(prices::SELECTOR_PART) || !self.passes(test, element) {
                return false;
            }
        }
        true
    }

    fn passes(&mut self, test: &'a Test, element: Element<'a>) -> bool {
        let node = element.node();
        match test {
            Test::Always => true,
            Test::Never => false,
            Test::Name(name) => node.name == *name,
            Test::Namespace(url) => node.namespace() == url,
            Test::Id(id) => element.tested("id") == Some(id),
            Test::Class(class) => element.classes().any(|name| name == class),
            Test::Attribute(test) => {
                let value = element.tested(&test.name);
                value.is_some_and(|value| test.accepts(value))
            }
            Test::Root => node.parent.is_none(),
            Test::Empty => node.children.is_empty(),
            Test::Language(wanted) => {
                let language = element.language().map(str::to_ascii_lowercase);
                language.is_some_and(|language| equals_up_to_dash(&language, wanted))
            }
            Test::Nth(nth) => match self.place(&nth.among, element) {
                Some(place) if nth.is_from_end => nth.includes(place.from_end),
                Some(place) => nth.includes(place.from_start),
                None => false,
            },
            Test::Only(peers) => {
                let place = self.place(peers, element);
                place.is_some_and(|place| place.from_start == 1 && place.from_end == 1)
            }
            Test::Is(list) => self.matches_any(list, element),
            Test::Not(list) => !self.matches_any(list, element),
            Test::Has(list) => self.has_any(list, element),
        }
    }

    /// Remembered, since each `&` of a nested rule asks again.
    fn matches_any(&mut self, list: &'a SelectorList, element: Element<'a>) -> bool {
        let Some(first) = list.selectors.first() else {
            return false;
        };
        let question = Question::new(first, element);
        if let Some(answer) = self.recall(question) {
            return answer;
        }
        let is_match = self.any(list, element, Self::ends_at);
        self.remember(question, is_match)
    }

    fn has_any(&mut self, list: &'a SelectorList, element: Element<'a>) -> bool {
        self.any(list, element, Self::is_followed_by)
    }

    fn any(&mut self, list: &'a SelectorList, element: Element<'a>, attempt: Attempt<'a>) -> bool {
        for selector in list.selectors() {
            if !budget::spend(prices::SELECTOR_PART) {
                return false;
            }
            if attempt(self, &selector.compounds, element) {
                return true;
            }
        }
        false
    }

    /// `None` if it is not one of the peers itself.
    fn place(&mut self, peers: &'a Peers, element: Element<'a>) -> Option<Place> {
        if let Peers::Matching(list) = peers
            && !self.matches_any(list, element)
        {
            return None;
        }
        let positions = match element.parent() {
            Some(parent) => self.peer_positions(peers, parent, &element.node().name),
            None => Rc::from([element.position()]),
        };
        let index = positions.binary_search(&element.position()).ok()?;
        Some(Place {
            from_start: index + 1,
            from_end: positions.len() - index,
        })
    }

    fn peer_positions(
        &mut self,
        peers: &'a Peers,
        parent: Element<'a>,
        name: &'a str,
    ) -> Rc<[usize]> {
        let is_by_name = matches!(peers, Peers::OfItsName);
        let name = if is_by_name { name } else { "" };
        let key = (Question::new(peers, parent), name);
        budget::spend(prices::REMEMBERED_MATCH);
        if let Some(positions) = self.peers.get(&key) {
            return Rc::clone(positions);
        }
        let mut positions = Vec::new();
        for child in parent.children() {
            let is_peer = match peers {
                Peers::All => true,
                Peers::OfItsName => child.node().name == name,
                Peers::Matching(list) => self.matches_any(list, child),
            };
            if is_peer {
                positions.push(child.position());
            }
        }
        let positions = Rc::<[usize]>::from(positions);
        self.make_room(1 + positions.len());
        self.peers.insert(key, Rc::clone(&positions));
        positions
    }

    fn recall(&self, question: Question) -> Option<bool> {
        if !budget::spend(prices::REMEMBERED_MATCH) {
            return Some(false);
        }
        self.answers.get(&question).copied()
    }

    fn remember(&mut self, question: Question, answer: bool) -> bool {
        self.make_room(1);
        self.answers.insert(question, answer);
        answer
    }

    fn make_room(&mut self, count: usize) {
        if self.remembered + count > MOST_REMEMBERED {
            *self = Self::default();
        }
        self.remembered += count;
    }
}
