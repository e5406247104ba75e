//! A set whose name and logo are chosen while the server runs.

mod logo;

pub use logo::{DrawnFile, DrawnTag, Logo, LogoData};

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
