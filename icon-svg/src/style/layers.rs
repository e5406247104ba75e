//! Puts `@layer`s in order.
//!
//! Layers side by side grow stronger in the order of their first mention.
//! The rules directly in a layer are stronger than those in its sublayers, and
//! so the rules in no layer are the strongest of all.

use crate::css::value::Value;

/// A layer, as the number of each layer on the way to it from the outside. The
/// default is the top level.
#[derive(Clone, Default, PartialEq)]
pub(super) struct LayerPath(Vec<usize>);

/// The strength of a rule's layer: the greater wins.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct LayerRank(Vec<usize>);

impl LayerPath {
    /// Of the rules directly in this layer. They count as one more sublayer,
    /// numbered above any other, so that ranks compare like words in a
    /// dictionary.
    pub(super) fn rank(&self) -> LayerRank {
        let mut numbers = self.0.clone();
        numbers.push(usize::MAX);
        LayerRank(numbers)
    }
}

/// Every layer, in order of first mention. Its index is its number.
#[derive(Default)]
pub(super) struct Layers(Vec<Layer>);

#[derive(PartialEq)]
struct Layer {
    parent: LayerPath,
    name: Option<String>,
}

impl Layers {
    /// Finds or declares a layer such as `a.b` inside `parent`. One without a
    /// name is always new.
    pub(super) fn declare(&mut self, parent: &LayerPath, name: &[Value]) -> LayerPath {
        let parts: Vec<String> = name.iter().filter_map(Value::keyword).collect();
        let mut path = parent.clone();
        if parts.is_empty() {
            return self.child(path, None);
        }
        for part in parts {
            path = self.child(path, Some(part));
        }
        path
    }

    fn child(&mut self, parent: LayerPath, name: Option<String>) -> LayerPath {
        let mut path = parent.clone();
        let layer = Layer { parent, name };
        let known = self.0.iter().position(|known| *known == layer);
        match known {
            Some(number) if layer.name.is_some() => path.0.push(number),
            _ => {
                path.0.push(self.0.len());
                self.0.push(layer);
            }
        }
        path
    }
}
