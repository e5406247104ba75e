//! A set whose name and logo are chosen while the server runs.
//!
//! A [`Brand`] and an embedded set go in. Out comes a [`BrandedSet`], which owns the files and tags
//! that differ and leaves the rest embedded. A [`LiveSet`] holds the current one.

mod changes;
mod file;
mod live;
mod logo;
mod response;
mod set;
mod tag;
mod words;

pub use live::LiveSet;
#[cfg(feature = "actix")]
pub(crate) use live::split_query;
pub use logo::{DrawnFile, DrawnTag, Logo, LogoData};
pub use response::LiveResponse;
pub use set::BrandedSet;

/// What the operator of a site has chosen. `None` keeps what was built.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Brand {
    /// The name of the site.
    pub name: Option<String>,
    /// The name under an icon on a home screen. It follows `name` unless it is set.
    pub short_name: Option<String>,
    /// A sentence about the site.
    pub description: Option<String>,
    /// The colour of the browser's bars, as CSS writes it: `#0b7285`.
    pub theme_color: Option<String>,
    /// The icons of another logo.
    pub logo: Option<Logo>,
}
