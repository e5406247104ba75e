//! The lines that tell how a logo was adapted. They are no warnings.

use crate::bundle::Bundle;

/// Those of one set.
pub(super) fn of_set(set: &Bundle) -> Vec<String> {
    let lines = set.decisions.iter().map(|decision| decision.line.clone());
    lines.collect()
}

/// Those of the main set, then those that only a variant has.
pub(super) fn of_all_sets(bundle: &Bundle) -> Vec<String> {
    let mut lines = of_set(bundle);
    for (name, set) in bundle.variants() {
        for decision in &set.decisions {
            if !bundle.decisions.contains(decision) {
                lines.push(format!("[variant.{name}]: {}", decision.line));
            }
        }
    }
    lines
}
