//! When a prepared set is current, in the folder where it was made and in others.

use std::fs;

use crate::folder::{DISC, Folder, SMALL_CONFIG, files_in, in_repository};
use crate::process::{Finished, assert_contains};

fn site(asset: &str) -> Folder {
    Folder::new()
        .with("icon.toml", format!("{SMALL_CONFIG}asset = {{ {asset} }}"))
        .with("web/a.css", "a{}")
}

#[test]
fn only_what_a_glob_matches_counts() {
    let folder = site("source = 'web/**/*.css', exclude = ['drafts']").with("web/a.map", "{}");
    fs::create_dir(folder.path("web/empty")).unwrap();
    folder.run_ok("prepare");

    fs::remove_dir(folder.path("web/empty")).unwrap();
    fs::remove_file(folder.path("web/a.map")).unwrap();
    for name in ["web/new/notes.txt", "web/drafts/b.css", "web/.b.css"] {
        folder.write(name, "b{}");
    }
    folder.run_ok("prepare --check");

    folder.write("web/new/b.css", "b{}");
    let checked = folder.run("prepare --check");
    checked.assert_fails(1, "`web/new/b.css` changed");
}

#[test]
fn no_glob_reads_a_prepared_set() {
    let folder = site("source = '**/*.css'");
    folder.write("admin.toml", folder.read("icon.toml"));
    folder.run_ok("prepare");
    let first = folder.files("icon.prepared");
    folder.run_ok("prepare --config admin.toml");
    folder.run_ok("prepare --check");
    folder.run_ok("prepare");
    assert_eq!(folder.files("icon.prepared"), first);
}

#[cfg(unix)]
#[test]
fn an_input_is_found_again_through_a_link() {
    let folder = Folder::new()
        .with(
            "brand/config/base.toml",
            SMALL_CONFIG.replace("logo", "../mark"),
        )
        .with("brand/mark.svg", DISC)
        .with("icon.toml", "extends = 'linked/base.toml'");
    std::os::unix::fs::symlink("brand/config", folder.path("linked")).unwrap();
    folder.run_ok("prepare");
    folder.run_ok("prepare --check");

    folder.write("brand/mark.svg", format!("{DISC} "));
    folder
        .run("prepare --check")
        .assert_fails(1, "mark.svg` changed");
}

#[test]
fn a_needed_file_that_git_ignores_is_told() {
    let folder = site("source = 'web'").with(".gitignore", "*.map");
    Finished::run(&mut folder.command("git", "-c init.defaultBranch=main init -q")).assert_ok();
    folder.run_ok("prepare");

    folder.write("web/a.map", "{}");
    folder
        .run("prepare")
        .assert_fails(0, "Git ignores web/a.map and 1 more");
}

#[test]
fn the_help_names_the_config() {
    let folder = Folder::new().with("admin/icon.toml", "");
    let checked = folder.run("prepare --check --config admin/icon.toml");
    checked.assert_fails(1, "run `cargo icons prepare --config admin/icon.toml`");
}

#[test]
fn a_failed_render_leaves_no_folder() {
    let folder = Folder::new().with("icon.toml", "source = 'gone.svg'");
    folder.run("prepare").assert_fails(1, "gone.svg");
    assert!(!folder.path("icon.prepared").exists());
}

fn copy_of_format_1() -> Folder {
    let folder = Folder::new();
    let stored = in_repository("icon-build/tests/command/format-1");
    for subfolder in [".", "icon.prepared"] {
        for (name, bytes) in files_in(&stored.join(subfolder)) {
            folder.write(&format!("{subfolder}/{name}"), bytes);
        }
    }
    folder
}

#[test]
fn a_set_in_format_1_is_current_until_an_input_changes() {
    let folder = copy_of_format_1();
    assert_contains(&folder.run_ok("prepare --check"), "is up to date");
    folder.write("logo.svg", DISC);
    folder
        .run("prepare --check")
        .assert_fails(1, "`logo.svg` changed");
}

/// The first release stored a globbed folder as the hash of its names.
#[test]
fn a_folder_in_format_1_is_still_judged_by_its_names() {
    let folder = copy_of_format_1().with("web/a", "");
    let hash_of_a = 0xaf63_dc4c_8601_ec8c_u64;
    for index in ["icon.prepared/dev.index", "icon.prepared/release.index"] {
        let with_folder = format!("\n3\n\"web\"\n{hash_of_a}\n");
        folder.write(index, folder.read(index).replacen("\n2\n", &with_folder, 1));
    }
    folder.run_ok("prepare --check");
    folder.write("web/b", "");
    folder
        .run("prepare --check")
        .assert_fails(1, "`web` changed");
}
