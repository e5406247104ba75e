//! `cargo icons`, through its binary: modules for each subcommand, one
//! for what they all tell, and two that they share.

#![cfg(feature = "cli")]

mod check;
mod clones;
mod decisions;
mod export;
mod export_folder;
mod ico;
mod init;
mod init_features;
mod init_reading;
mod inject;
mod prepare;
mod preview;
mod schema;

mod folder;
mod process;
