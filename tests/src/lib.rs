//! Uses the crates as an outsider does. The configs in `sets` go in, and out come
//! their constants and the servers that the tests in `tests` ask.
//!
//! The macro works in a doctest:
//!
//! ```
//! mod icons {
//!     runtime::include_icons!("sets/icon.toml");
//! }
//! assert_eq!(icons::HEAD, icon_tests::site::HEAD);
//! ```

// The generated items must pass the strictest of users.
#![deny(
    missing_docs,
    unreachable_pub,
    unused,
    unused_qualifications,
    clippy::pedantic
)]

pub mod servers;

/// A set with variants.
pub mod site {
    runtime::include_icons!("sets/icon.toml");
}

/// A second config with the same file name.
pub mod admin {
    runtime::include_icons!("sets/admin/icon.toml");
}

/// A set with a page, and with files of the user's own.
pub mod shop {
    runtime::include_icons!("sets/shop/icon.toml");
}

/// A set whose brand changes at run time.
pub mod wiki {
    runtime::include_icons!("sets/wiki/icon.toml");
}

/// A set with a card for each of its posts.
pub mod blog {
    runtime::include_icons!("sets/blog/icon.toml");
}
