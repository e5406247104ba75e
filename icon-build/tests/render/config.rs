//! Reading a config: its mistakes, its encodings and its layers.

use icon_build::Profile;

use crate::project::*;

#[test]
fn mistakes_come_together_each_with_its_place_and_fix() {
    let toml = "\
source = 'logo.svg'
them-color = 'red'
background = 'bleu'
[urls]
prefix = 'static'
[favicon]
ico-sizes = [16, 300]
";
    let expected = r#"error: unknown key `them-color`
 --> icon.toml:2:1
  |
2 | them-color = 'red'
  | ^^^^^^^^^^
  = help: did you mean `theme-color`?

error: `bleu` is not a colour
 --> icon.toml:3:14
  |
3 | background = 'bleu'
  |              ^^^^^^
  = help: did you mean "blue"?

error: the path `static` does not start with a slash
 --> icon.toml:5:10
  |
5 | prefix = 'static'
  |          ^^^^^^^^
  = help: write "/static"

error: expected a size from 1 to 256 pixels, found `300`
 --> icon.toml:7:18
  |
7 | ico-sizes = [16, 300]
  |                  ^^^
  = help: write a whole number such as 32, or "32x32""#;
    assert_eq!(Project::new().error(toml), expected);
}

#[test]
fn each_kind_of_mistake_names_its_cause() {
    let cases: &[(&str, &[&str])] = &[
        (
            "source = logo.svg",
            &[
                "icon.toml:1:10",
                "invalid TOML",
                "text needs quotes: source = \"logo.svg\"",
            ],
        ),
        ("theme-color = #0b7285", &["text needs quotes"]),
        ("name = “Acme”", &["straight quotes"]),
        (
            "name = 'a'\nname = 'b'",
            &["icon.toml:2:1", "duplicate key"],
        ),
        ("short-name = 'a'\nshort_name = 'b'", &["are the same key"]),
        (
            "name = 'Acme'",
            &["icon.toml has no `source`", "source = \"logo.svg\""],
        ),
        (
            "source = 'logo.png'",
            &[
                "cannot find `logo.png`: tried logo.png",
                "icon.toml:1:10",
                "did you mean `logo.svg`?",
            ],
        ),
        ("source = '.'", &["is a folder"]),
        (
            "display = 'standalone'",
            &["belongs in the table `manifest`"],
        ),
        (
            "manifest.display = 'standalon'",
            &["did you mean \"standalone\"?"],
        ),
        ("padding = 10", &["a share from 0 to 0.49", "\"10%\""]),
        (
            "urls.prefix = 'https://cdn.example/'",
            &["put the scheme and the host in `origin`"],
        ),
        ("urls.prefix = '/{id}/'", &["cannot hold '{'"]),
        (
            "urls.origin = 'cdn.example'",
            &["write \"https://cdn.example\""],
        ),
        ("[profile.release]\nbadg = 'x'", &["did you mean `badge`?"]),
        ("[profile.debug]", &["unknown key `debug`"]),
        (
            "[variant.a.variant.b]",
            &["`variant` cannot stand in a variant"],
        ),
        ("name = \"a\\u0000\"", &["U+0000"]),
    ];
    let project = Project::new();
    for (toml, words) in cases {
        assert_says(&project.error(toml), words);
    }
}

#[test]
fn a_legacy_code_page_is_refused_at_its_first_byte() {
    let message = Project::new().error(b"source = 'logo.svg'\nname = 'Caf\xe9'");
    assert_says(
        &message,
        &["icon.toml:2:12", "not UTF-8", "save the file as UTF-8"],
    );
}

#[test]
fn a_variant_needs_a_name_that_rust_takes() {
    let message = Project::new().error(small("[variant.'a b']"));
    assert_says(&message, &["cannot be the name of a Rust module"]);
}

fn utf_16(text: &str, to_bytes: fn(u16) -> [u8; 2]) -> Vec<u8> {
    text.encode_utf16().flat_map(to_bytes).collect()
}

#[test]
fn a_file_as_people_save_it_gives_the_same_result() {
    let project = Project::new()
        .with("art/new lögo.svg", svg("<circle r='30'/>"))
        .with("art/logo.svg", svg("<circle r='30'/>"));
    let clean = small(
        r##"source = "art/new lögo.svg"
            background = "#0b7285"
            shape = "circle"
            pixel-art = true"##,
    );
    let marked = format!("\u{feff}{clean}");
    let respelt = clean
        .replace("#0b7285", "0B7285")
        .replace("circle", "Circle")
        .replace("pixel-art", "pixel_art");
    let saved_files = [
        utf_16(&marked, u16::to_le_bytes),
        utf_16(&clean, u16::to_be_bytes),
        marked.into_bytes(),
        clean.replace('\n', "\r\n").into_bytes(),
        clean.replace('\n', "\r").into_bytes(),
        // `\n` is an escape that was not meant, `\\` one that was, and `\a` is none.
        clean.replace("art/", "art\\").into_bytes(),
        clean.replace("art/", "art\\\\").into_bytes(),
        clean.replace("art/new lögo", ".\\art\\logo").into_bytes(),
        respelt.into_bytes(),
    ];

    let expected = project.render(&clean);
    for saved in saved_files {
        let bundle = project.render(&saved);
        assert_eq!(
            file_named(&bundle, "out.png").bytes(),
            file_named(&expected, "out.png").bytes(),
            "{}",
            String::from_utf8_lossy(&saved)
        );
    }
}

#[test]
fn the_nearer_file_wins_and_set_wins_over_all() {
    let root = small(
        "source = 'mark.svg'
         background = 'red'
         urls = { prefix = '/a/', hash = 'none' }",
    );
    let team = "extends = 'brand/root.toml'
                background = 'white'
                urls.prefix = '/b/'";
    let mark = svg("<circle cx='20' cy='20' r='9' fill='blue'/>");
    let project = Project::new()
        .with("brand/mark.svg", mark)
        .with("brand/root.toml", root)
        .with("team.toml", team);
    let own = "extends = 'team.toml'\n[variant.x]\nbackground = 'black'";
    let mut config = project.config(own).unwrap();

    let bundle = config.render().unwrap();
    assert_eq!(file_named(&bundle, "out.png").url(), "/b/out.png");
    assert_eq!(bundle.inputs().count(), 4, "three configs and the mark");
    let image = pixels(&bundle, "out.png");
    assert_pixels(&image, &[(0, 0, WHITE), (20, 20, BLUE)]);

    config.set("background", "#00ff00").unwrap();
    let bundle = config.render().unwrap();
    let image = pixels(variant_named(&bundle, "x"), "out.png");
    assert_pixels(&image, &[(0, 0, LIME)]);
}

#[test]
fn a_mistake_is_shown_in_the_layer_that_holds_it() {
    let project = Project::new()
        .with("bad.toml", "\npading = 0.1")
        .with("loop.toml", "extends = './icon.toml'");

    let in_base = project.error("extends = 'bad.toml'");
    assert_says(&in_base, &["bad.toml:2:1"]);

    let missing = project.error("extends = 'gone.toml'");
    assert_says(&missing, &["cannot find `gone.toml`", "icon.toml:1:11"]);

    let looping = project.error("extends = 'loop.toml'");
    assert_says(&looping, &["goes in a loop", "loop.toml:1:11"]);

    let mut config = project.config(small("")).unwrap();
    config.set("urls.hsh", "none").unwrap();
    let in_override = config.render().unwrap_err().to_string();
    assert_says(&in_override, &["--set:1:1", "did you mean `hash`?"]);
}

#[test]
fn a_profile_applies_to_its_build_and_to_every_variant() {
    const INVERTED_RED: [u8; 4] = [0, 255, 255, 255];
    let project = Project::new();
    let toml = small("profile.dev.background = 'blue'\nvariant.x.invert = true");
    let mut config = project.config(toml).unwrap();

    let release = config.render().unwrap();
    assert_pixels(&pixels(&release, "out.png"), &[(0, 0, CLEAR)]);

    let dev = config.profile(Profile::Dev).render().unwrap();
    assert_pixels(&pixels(&dev, "out.png"), &[(0, 0, BLUE), (20, 20, RED)]);
    let inverted = pixels(variant_named(&dev, "x"), "out.png");
    assert_pixels(&inverted, &[(0, 0, BLUE), (20, 20, INVERTED_RED)]);
}
