//! Looks at a finished bundle as a browser's tab and its installer would: a
//! bundle goes in, and findings come out.

mod favicon;
mod finding;
mod install;

use crate::bundle::Bundle;
use crate::diagnostics::error::Warning;
pub(super) use finding::{Finding, Level};

/// The warnings of the render, then the findings on the main set, then those
/// that only a variant has.
pub(super) fn findings(bundle: &Bundle) -> Vec<Finding> {
    let mut all = Vec::new();
    for warning in bundle.warnings() {
        all.push(Finding::new(Level::Warning, "source", warning.to_string()));
    }

    let of_main_set = review_set(bundle, bundle.warnings());
    all.extend_from_slice(&of_main_set);

    for (name, set) in bundle.variants() {
        for mut finding in review_set(set, bundle.warnings()) {
            if !of_main_set.contains(&finding) {
                finding.message = format!("[variant.{name}]: {}", finding.message);
                all.push(finding);
            }
        }
    }
    all
}

fn review_set(set: &Bundle, told: &[Warning]) -> Vec<Finding> {
    let mut findings = favicon::review(set, told);
    findings.extend(install::review(set));
    findings
}
