//! The web frameworks that icon-runtime has an adapter for.

use cargo_metadata::Package;

pub(super) struct Framework {
    crate_name: &'static str,
    /// The feature of icon-runtime that has its adapter.
    pub(super) feature: &'static str,
    /// What the user pastes into the server.
    pub(super) serving_line: &'static str,
}

const FRAMEWORKS: [Framework; 2] = [
    Framework {
        crate_name: "axum",
        feature: "axum",
        serving_line: ".merge(icons::ICONS.router())   // on your Router",
    },
    Framework {
        crate_name: "actix-web",
        feature: "actix",
        serving_line: ".service(icons::ICONS.service())   // on your App",
    },
];

pub(super) const SERVING_LINE_WITHOUT_FRAMEWORK: &str = "\
    icons::ICONS.respond(method, target, headers)   \
    // or add axum or actix-web and run this again";

pub(super) fn used_by(package: &Package) -> Vec<Framework> {
    let is_dependency = |framework: &Framework| {
        let mut dependencies = package.dependencies.iter();
        dependencies.any(|dependency| dependency.name == framework.crate_name)
    };
    FRAMEWORKS.into_iter().filter(is_dependency).collect()
}
