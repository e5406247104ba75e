//! Short ids that are unique in one document, however many SVGs it is made of.

use std::collections::{HashMap, HashSet};

use crate::dom::{Dom, ROOT};
use crate::links;

/// Capitals, since optimisers give their ids small letters, and an SVG with a
/// stylesheet keeps its ids.
const LETTERS: &[u8] = b"ABCDEFGHIJKLMNOPQRSTUVWXYZ";

/// The names that one document has given out.
#[derive(Default)]
pub struct Names {
    taken: HashSet<String>,
    tried: usize,
    /// Whether it holds an SVG with classes, which another's rules could hit.
    has_classes: bool,
}

impl Names {
    /// An id that nothing in the document has or links to.
    pub fn new_id(&mut self) -> String {
        loop {
            let id = spell(self.tried);
            self.tried += 1;
            if self.taken.insert(id.clone()) {
                return id;
            }
        }
    }

    /// Makes `dom` a part of the document, with new ids where that is safe.
    /// Returns `false`, and changes nothing, where its names would clash.
    pub(crate) fn admit(&mut self, dom: &mut Dom) -> bool {
        let has_stylesheet = !dom.named("style").is_empty();
        let has_class = |id| dom[id].has("class");
        let has_classes = has_stylesheet || dom.descendants(ROOT).into_iter().any(has_class);
        if has_classes && self.has_classes {
            return false;
        }
        if !has_stylesheet && links::are_all_found(dom) {
            self.rename(dom);
        } else {
            let ids = mentioned_ids(dom);
            if !self.taken.is_disjoint(&ids) {
                return false;
            }
            self.taken.extend(ids);
        }
        self.has_classes |= has_classes;
        true
    }

    /// A broken link gets a new id as well, and so stays broken.
    fn rename(&mut self, dom: &mut Dom) {
        let mut renamed: HashMap<String, String> = HashMap::new();
        let mut new_id = |old: &str| {
            let entry = renamed.entry(old.to_owned());
            entry.or_insert_with(|| self.new_id()).clone()
        };
        for id in dom.descendants(ROOT) {
            let node = &mut dom[id];
            if let Some(name) = node.get("id").map(&mut new_id) {
                node.set("id", name);
            }
            links::rewrite(node, &mut new_id);
        }
    }
}

fn mentioned_ids(dom: &Dom) -> HashSet<String> {
    let mut ids = HashSet::new();
    for id in dom.descendants(ROOT) {
        let node = &dom[id];
        ids.extend(node.get("id").map(str::to_owned));
        ids.extend(links::of(node).into_iter().map(String::from));
        ids.extend(links::in_css(&node.text).into_iter().map(String::from));
    }
    ids
}

/// A to Z, then two letters, and so on.
fn spell(mut index: usize) -> String {
    let mut id = String::new();
    loop {
        id.push(char::from(LETTERS[index % LETTERS.len()]));
        index /= LETTERS.len();
        if index == 0 {
            return id;
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::parse::parse;

    fn svg(content: &str) -> Dom {
        parse("test", format!("<svg>{content}</svg>")).unwrap()
    }

    #[test]
    fn no_id_repeats() {
        let mut names = Names::default();
        let ids: HashSet<String> = (0..1000).map(|_| names.new_id()).collect();
        assert_eq!(ids.len(), 1000);
    }

    #[test]
    fn links_follow_their_ids_and_a_broken_one_stays_broken() {
        let mut names = Names::default();
        assert_eq!(names.new_id(), "A");
        let mut dom = svg("<g id='long' fill='url(#A)'/><use href='#long'/>");
        assert!(names.admit(&mut dom));
        let expected = r##"<svg><g id="B" fill="url(#C)"/><use href="#B"/></svg>"##;
        assert_eq!(dom.to_inner_markup(), expected);
    }

    #[test]
    fn names_that_must_stay_may_not_clash() {
        let mut names = Names::default();
        names.new_id();
        assert!(!names.admit(&mut svg("<style>.a{fill:url(#A)}</style>")));
        assert!(names.admit(&mut svg("<style/><g id='B' class='a'/>")));
        assert!(!names.admit(&mut svg("<g class='a'/>")));
        assert_eq!(names.new_id(), "C");
    }
}
