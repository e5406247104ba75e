//! `cargo icons`, through its binary.

#![cfg(feature = "cli")]

mod check;
mod export;
mod folder;
mod ico;
mod init;
mod prepare;
mod preview;
