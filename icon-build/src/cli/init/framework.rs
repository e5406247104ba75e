//! Finds the web frameworks that a package serves with, and the adapter for each.

use super::catalog::{Adapter, FRAMEWORKS, Framework, HYPER};
use super::series::Series;
use crate::cli::metadata::{Dependency, Package};
use crate::cli::terminal::Terminal;

/// The features of icon-runtime that depend on a framework, each with that crate.
const DEPENDING_FEATURES: [(&str, &str); 3] = [
    ("actix", "actix-web"),
    ("axum", "axum"),
    ("rocket", "rocket"),
];

/// The releases of Leptos that have `InertElement`.
const LEPTOS_SERIES: Series = Series::SinceZeroPoint(7);

/// A dependency on a framework, in a release that an adapter fits.
pub(super) struct Use<'a> {
    pub(super) adapter: &'static Adapter,
    pub(super) dependency: &'a Dependency,
}

pub(super) fn used_by<'a>(package: &'a Package, terminal: &Terminal) -> Vec<Use<'a>> {
    let has = |crate_name: &&str| dependencies_on(package, crate_name).next().is_some();
    let mut uses = Vec::new();
    for framework in &FRAMEWORKS {
        if framework.yields_to.iter().any(has) {
            continue;
        }
        for dependency in dependencies_on(package, framework.crate_name) {
            if is_only_a_client(dependency) {
                continue;
            }
            let mut adapters = framework.adapters.iter();
            match adapters.find(|adapter| adapter.series.is_allowed_by(dependency)) {
                Some(adapter) => {
                    warn_of_other_source(adapter, dependency, terminal);
                    uses.push(Use {
                        adapter,
                        dependency,
                    });
                }
                None => warn_of_other_release(framework, dependency, terminal),
            }
        }
    }
    uses
}

/// Whether the package writes its pages with Leptos, which escapes a plain string.
pub(super) fn has_leptos(package: &Package) -> bool {
    dependencies_on(package, "leptos").any(|leptos| LEPTOS_SERIES.is_allowed_by(leptos))
}

fn dependencies_on<'a>(
    package: &'a Package,
    crate_name: &str,
) -> impl Iterator<Item = &'a Dependency> {
    let dependencies = package.dependencies.iter();
    dependencies.filter(move |dependency| dependency.name == crate_name)
}

fn is_only_a_client(dependency: &Dependency) -> bool {
    let has = |feature: &str| dependency.features.iter().any(|own| own == feature);
    dependency.name == HYPER && has("client") && !has("server") && !has("full")
}

fn warn_of_other_release(framework: &Framework, dependency: &Dependency, terminal: &Terminal) {
    let crate_name = framework.crate_name;
    let adapters = framework.adapters.iter();
    let series: Vec<String> = adapters.map(|adapter| adapter.series.to_string()).collect();
    let series = series.join(" or ");
    terminal.warn(format_args!(
        "the adapter is for {crate_name} {series}, but this package asks for {}, \
         so it is not turned on; move to {crate_name} {series} and run this again, \
         or call `respond` in a handler",
        dependency.requirement
    ));
}

/// To Cargo, the same crate from another source is another crate.
fn warn_of_other_source(adapter: &Adapter, dependency: &Dependency, terminal: &Terminal) {
    let crate_name = dependency.name.as_str();
    if !DEPENDING_FEATURES.contains(&(adapter.feature, crate_name)) {
        return;
    }
    if dependency.is_from_git_or_path {
        terminal.warn(format_args!(
            "the adapter is for {crate_name} {} from crates.io; \
             it fits your own copy only if [patch.crates-io] names that too",
            adapter.series
        ));
    }
}
