//! The web frameworks that icon-runtime has an adapter for, and how a package
//! depends on them.

use cargo_metadata::semver::Version;
use cargo_metadata::{Dependency, DependencyKind, Package};

use crate::cli::terminal::Terminal;

pub(super) struct Framework {
    crate_name: &'static str,
    /// The releases that the adapter is for.
    series: Series,
    /// The feature of icon-runtime that has its adapter.
    pub(super) feature: &'static str,
    /// What the user pastes into the server.
    pub(super) serving_line: &'static str,
}

/// Releases that Cargo takes for compatible.
#[derive(Clone, Copy)]
enum Series {
    ZeroPoint(u64),
    Major(u64),
}

static FRAMEWORKS: [Framework; 2] = [
    Framework {
        crate_name: "axum",
        series: Series::ZeroPoint(8),
        feature: "axum",
        serving_line: ".merge(icons::ICONS.router())   // on your Router",
    },
    Framework {
        crate_name: "actix-web",
        series: Series::Major(4),
        feature: "actix",
        serving_line: ".service(icons::ICONS.service())   // on your App",
    },
];

pub(super) const SERVING_LINE_WITHOUT_FRAMEWORK: &str = "\
    icons::ICONS.respond(method, target, headers)   \
    // or add axum or actix-web and run this again";

/// A dependency on a framework, in a release that its adapter fits.
pub(super) struct Use<'a> {
    pub(super) framework: &'static Framework,
    pub(super) dependency: &'a Dependency,
}

/// What the package's own code is built with, and not only its tests or its build script.
pub(super) fn used_by<'a>(package: &'a Package, terminal: &Terminal) -> Vec<Use<'a>> {
    let mut uses = Vec::new();
    for framework in &FRAMEWORKS {
        for dependency in &package.dependencies {
            let is_normal = dependency.kind == DependencyKind::Normal;
            if !is_normal || dependency.name != framework.crate_name {
                continue;
            }
            if framework.series.is_allowed_by(dependency) {
                framework.warn_of_other_source(dependency, terminal);
                uses.push(Use {
                    framework,
                    dependency,
                });
            } else {
                framework.warn_of_other_release(dependency, terminal);
            }
        }
    }
    uses
}

impl Framework {
    fn warn_of_other_release(&self, dependency: &Dependency, terminal: &Terminal) {
        let Self {
            crate_name, series, ..
        } = self;
        terminal.warn(format_args!(
            "the adapter is for {crate_name} {series}, but this package asks for {}, \
             so it is not turned on; move to {crate_name} {series} and run this again, \
             or call `respond` in a handler",
            dependency.req
        ));
    }

    /// To Cargo, the same crate from another source is another crate.
    fn warn_of_other_source(&self, dependency: &Dependency, terminal: &Terminal) {
        let source = dependency.source.as_ref();
        let is_from_git = source.is_some_and(|source| source.repr.starts_with("git+"));
        if is_from_git || dependency.path.is_some() {
            terminal.warn(format_args!(
                "the adapter is for {} {} from crates.io; \
                 it fits your own copy only if [patch.crates-io] names that too",
                self.crate_name, self.series
            ));
        }
    }
}

impl Series {
    /// If a requirement allows any release of the series, it allows the first one,
    /// or one that it names, or the one after that.
    fn is_allowed_by(self, dependency: &Dependency) -> bool {
        let mut candidates = vec![match self {
            Self::ZeroPoint(minor) => Version::new(0, minor, 0),
            Self::Major(major) => Version::new(major, 0, 0),
        }];
        for bound in &dependency.req.comparators {
            let minor = bound.minor.unwrap_or(0);
            let patch = bound.patch.unwrap_or(0);
            candidates.push(Version::new(bound.major, minor, patch));
            candidates.push(Version::new(bound.major, minor, patch.saturating_add(1)));
            candidates.push(Version::new(bound.major, minor.saturating_add(1), 0));
        }
        let fits = |version: &Version| self.contains(version) && dependency.req.matches(version);
        candidates.iter().any(fits)
    }

    fn contains(self, version: &Version) -> bool {
        match self {
            Self::ZeroPoint(minor) => version.major == 0 && version.minor == minor,
            Self::Major(major) => version.major == major,
        }
    }
}

impl std::fmt::Display for Series {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        match self {
            Self::ZeroPoint(minor) => write!(f, "0.{minor}"),
            Self::Major(major) => write!(f, "{major}"),
        }
    }
}
