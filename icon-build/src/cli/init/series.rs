//! The releases of a crate that an adapter is for.

use semver::Version;

use crate::cli::metadata::Dependency;

#[derive(Clone, Copy)]
pub(super) enum Series {
    /// The releases that Cargo takes for compatible with `0.N`.
    ZeroPoint(u64),
    /// Those that it takes for compatible with `N`.
    Major(u64),
    /// `0.N` and all after it, for a framework whose types the adapter does not name.
    SinceZeroPoint(u64),
}

impl Series {
    /// If a requirement allows any release of the series, it allows the first one,
    /// or one that it names, or the one after that.
    pub(super) fn is_allowed_by(self, dependency: &Dependency) -> bool {
        let mut candidates = vec![match self {
            Self::ZeroPoint(minor) | Self::SinceZeroPoint(minor) => Version::new(0, minor, 0),
            Self::Major(major) => Version::new(major, 0, 0),
        }];
        for bound in &dependency.requirement.comparators {
            let minor = bound.minor.unwrap_or(0);
            let patch = bound.patch.unwrap_or(0);
            candidates.push(Version::new(bound.major, minor, patch));
            candidates.push(Version::new(bound.major, minor, patch.saturating_add(1)));
            candidates.push(Version::new(bound.major, minor.saturating_add(1), 0));
        }
        let fits =
            |version: &Version| self.contains(version) && dependency.requirement.matches(version);
        candidates.iter().any(fits)
    }

    fn contains(self, version: &Version) -> bool {
        match self {
            Self::ZeroPoint(minor) => version.major == 0 && version.minor == minor,
            Self::Major(major) => version.major == major,
            Self::SinceZeroPoint(minor) => version.major > 0 || version.minor >= minor,
        }
    }
}

impl std::fmt::Display for Series {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        match self {
            Self::ZeroPoint(minor) => write!(f, "0.{minor}"),
            Self::Major(major) => write!(f, "{major}"),
            Self::SinceZeroPoint(minor) => write!(f, "0.{minor} and later"),
        }
    }
}
