//! What an exported folder holds, given its URLs and what was in it before.

use crate::folder::{Folder, SMALL_CONFIG};
use crate::process::assert_contains;

fn site(keys: &str) -> Folder {
    Folder::new()
        .with("icon.toml", format!("{SMALL_CONFIG}{keys}"))
        .with("web/a.css", "a{}")
}

#[test]
fn an_asset_is_also_there_without_its_hash_and_follows_changes() {
    let folder = site("urls.hash = 'filename'\nasset.source = 'web'");
    for css in ["a{}", "b{}"] {
        folder.write("web/a.css", css);
        folder.run_ok("export --out out");
        assert_eq!(folder.read("out/a.css"), css);
    }

    folder.write("out/a.css", "mine");
    folder
        .run("export --out out")
        .assert_fails(0, "is in the way");
    assert_eq!(folder.read("out/a.css"), "mine");
}

#[test]
fn the_folder_stands_for_the_prefix_of_the_set() {
    let folder = site("urls.prefix = '/s/'\nasset = { source = 'web', prefix = '/s/é/' }");
    folder.run_ok("export --out site/s");
    assert_eq!(folder.read("site/s/é/a.css"), "a{}");
    assert!(folder.path("site/s/favicon.ico").is_file());

    let elsewhere = folder.run("export --out out");
    elsewhere.assert_fails(0, "must be served at that path");
    assert!(folder.path("out/favicon.ico").is_file());

    let outside = folder.run("export --out other/t --set urls.prefix=/t/");
    outside.assert_fails(0, "is outside the prefix /t/");
    assert_eq!(folder.read("other/t/a.css"), "a{}");
}

#[test]
fn an_escaped_prefix_cannot_leave_the_folder() {
    let folder = site("asset = { source = 'web', prefix = '/..%5C/' }");
    folder.run("export --out out").assert_fails(0, "is outside");
    assert_eq!(folder.read("out/a.css"), "a{}");
}

#[test]
fn a_page_is_also_where_its_route_leads() {
    let pages = "page = [{ source = 'home.html', route = '/' }, \
                 { source = 'us.html', route = '/about' }]";
    let folder = site(pages).with("home.html", "Home").with("us.html", "Us");
    folder.run_ok("export --out out");
    assert_eq!(folder.read("out/index.html"), folder.read("out/home.html"));
    assert_eq!(
        folder.read("out/about/index.html"),
        folder.read("out/us.html")
    );
}

#[test]
fn a_variant_goes_beside_the_main_set() {
    let folder = site("variant.docs = { urls.prefix = '/docs/', background = 'gold' }");
    folder.run_ok("export --out out");
    let main = folder.files("out");
    folder.run_ok("export --out out --variant docs");
    assert_eq!(folder.files("out"), main);

    folder.run_ok("export --out alone/docs --variant docs");
    assert_eq!(folder.files("out/docs"), folder.files("alone/docs"));
}

#[test]
fn a_variant_for_another_path_does_not_overwrite_the_main_set() {
    let folder = site("urls.prefix = '/a/'\nvariant.b.urls.prefix = '/b/'");
    folder.run_ok("export --out a");
    let main = folder.files("a");
    let exported = folder.run("export --out a --variant b");
    exported.assert_fails(1, "would overwrite it");
    assert_eq!(folder.files("a"), main);
}

#[test]
fn a_glob_passes_over_the_output_folder() {
    let folder = site("urls.hash = 'filename'\nasset.source = 'web'");
    folder.run_ok("export --out web/out");
    assert_contains(&folder.run_ok("export --out web/out"), " 0 written");
    // The file with the old hash is neither read nor remarked on.
    folder.write("web/a.css", "b{}");
    folder.run_ok("export --out web/out");

    folder.write("web/out/mine.css", "c{}");
    let exported = folder.run("export --out web/out");
    exported.assert_fails(0, "mine.css matches a glob, but is left out");
}

#[test]
fn a_glob_that_can_match_no_output_still_reads_the_output_folder() {
    let folder = site("asset = { source = '*/*.css', name = 'css/' }").with("out/b.css", "b{}");
    folder.run_ok("export --out out");
    assert_eq!(folder.read("out/css/out/b.css"), "b{}");
}

#[test]
fn a_globs_own_folder_is_refused_unless_nothing_new_would_match() {
    let folder = site("asset.source = 'web/*.css'");
    let hashed = folder.run("export --out web --set urls.hash=filename");
    hashed.assert_fails(1, "for an input the next time");
    assert_eq!(folder.files("web").len(), 1);
    folder.run_ok("export --out web");
    assert_contains(&folder.run_ok("export --out web"), " 0 written");
}

#[test]
fn names_that_windows_refuses_are_told() {
    let refused = [
        "Nul.min.css",
        "com1/a.css",
        "lpt².css",
        "a./b.css",
        "c /b.css",
    ];
    let accepted = ["null.css", "com10.css", "a.con.css"];
    let names = refused.iter().chain(&accepted);
    let blocks = names.map(|name| format!("[[asset]]\nsource = 'web/a.css'\nname = '{name}'\n"));
    let folder = site(&blocks.collect::<String>());
    let exported = folder.run("export --out out");
    assert_eq!(
        exported.stderr.matches("Windows cannot").count(),
        refused.len(),
        "{exported:?}"
    );
    for name in accepted {
        assert!(!exported.stderr.contains(name), "{name}");
    }
}

#[test]
fn next_gets_one_digit_and_old_icons_are_told() {
    let folder = site("favicon.png-sizes = [8, 9, 10, 11, 12, 13, 14, 15, 16, 17]");
    let many = folder.run("export --out app --layout next");
    many.assert_fails(0, "leaves out favicon-17x17.png;");
    assert!(folder.path("app/icon9.png").is_file());
    assert!(!folder.path("app/icon10.png").exists());
    assert_contains(&folder.read("app/manifest.webmanifest"), "/icon0.png");

    let few = folder.run("export --out app --layout next --set favicon.png-sizes=[8]");
    few.assert_fails(0, "icon0.png, icon3.png, icon4.png");
    assert!(folder.path("app/icon3.png").is_file());
}

#[test]
fn a_manifest_that_cargo_refuses_is_told_and_still_names_the_site() {
    let folder = Folder::package("kiosk", "[dependencies]\nlog.workspace = true")
        .with("icon.toml", SMALL_CONFIG);
    folder
        .run("export --out out")
        .assert_fails(0, "Cargo cannot read");
    assert_contains(&folder.read("out/head.html"), "content=\"kiosk\"");
}
