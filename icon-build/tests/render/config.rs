use icon_build::Profile;

use crate::project::*;

#[test]
fn mistakes_come_together_each_with_its_place_and_fix() {
    let toml = "source = 'logo.svg'\nthem-color = 'red'\nbackground = 'bleu'\n[urls]\nprefix = 'static'\n[favicon]\nico-sizes = [16, 300]\n";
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
    let project = Project::new();
    for (toml, words) in [
        (
            "source = logo.svg",
            &[
                "icon.toml:1:10",
                "invalid TOML",
                "text needs quotes: source = \"logo.svg\"",
            ][..],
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
    ] {
        assert_says(&project.error(toml), words);
    }
    assert_says(
        &project.error(b"source = 'logo.svg'\nname = 'Caf\xe9'"),
        &["icon.toml:2:12", "not UTF-8", "save the file as UTF-8"],
    );
    assert_says(
        &project.error(small("[variant.'a b']")),
        &["cannot be the name of a Rust module"],
    );
}

#[test]
fn a_file_as_people_save_it_gives_the_same_result() {
    let project = Project::new()
        .with("art/new lögo.svg", svg("<circle r='30'/>"))
        .with("art/logo.svg", svg("<circle r='30'/>"));
    let clean = small(
        "source = \"art/new lögo.svg\"\nbackground = \"#0b7285\"\nshape = \"circle\"\npixel-art = true",
    );
    let utf_16 = |bytes: fn(u16) -> [u8; 2], text: &str| {
        text.encode_utf16().flat_map(bytes).collect::<Vec<u8>>()
    };
    let expected = project.render(&clean);
    for saved in [
        format!("\u{feff}{clean}").into_bytes(),
        clean.replace('\n', "\r\n").into_bytes(),
        clean.replace('\n', "\r").into_bytes(),
        utf_16(u16::to_le_bytes, &format!("\u{feff}{clean}")),
        utf_16(u16::to_be_bytes, &clean),
        clean.replace("art/", "art\\").into_bytes(),
        clean.replace("art/", "art\\\\").into_bytes(),
        clean.replace("art/new lögo", ".\\art\\logo").into_bytes(),
        clean
            .replace("#0b7285", "0B7285")
            .replace("circle", "Circle")
            .replace("pixel-art", "pixel_art")
            .into_bytes(),
    ] {
        assert_eq!(
            project.render(&saved).files()[0].bytes(),
            expected.files()[0].bytes(),
            "{}",
            String::from_utf8_lossy(&saved)
        );
    }
}

#[test]
fn the_nearer_file_wins_and_set_wins_over_all() {
    let project = Project::new()
        .with(
            "brand/mark.svg",
            svg("<circle cx='20' cy='20' r='9' fill='blue'/>"),
        )
        .with(
            "brand/root.toml",
            small(
                "source = 'mark.svg'\nbackground = 'red'\nurls = { prefix = '/a/', hash = 'none' }",
            ),
        )
        .with(
            "team.toml",
            "extends = 'brand/root.toml'\nbackground = 'white'\nurls.prefix = '/b/'",
        )
        .with("bad.toml", "\npading = 0.1");
    let mut config = project
        .config("extends = 'team.toml'\n[variant.x]\nbackground = 'black'")
        .unwrap();
    let bundle = config.render().unwrap();
    assert_eq!(
        (bundle.files()[0].url(), bundle.inputs().count()),
        ("/b/out.png", 4)
    );
    assert_pixels(
        &pixels(&bundle, "out.png"),
        &[(0, 0, WHITE), (20, 20, BLUE)],
    );
    let bundle = config
        .set("background", "#00ff00")
        .unwrap()
        .render()
        .unwrap();
    assert_pixels(
        &pixels(bundle.variants().next().unwrap().1, "out.png"),
        &[(0, 0, LIME)],
    );
    assert_says(
        &config
            .set("urls.hsh", "none")
            .unwrap()
            .render()
            .unwrap_err()
            .to_string(),
        &["--set:1:1", "did you mean `hash`?"],
    );
    assert_says(&project.error("extends = 'bad.toml'"), &["bad.toml:2:1"]);
    assert_says(
        &project.error("extends = 'gone.toml'"),
        &["cannot find `gone.toml`", "icon.toml:1:11"],
    );
    assert_says(
        &project
            .with("loop.toml", "extends = './icon.toml'")
            .error("extends = 'loop.toml'"),
        &["goes in a loop", "loop.toml:1:11"],
    );
}

#[test]
fn a_profile_applies_to_its_build_and_to_every_variant() {
    let project = Project::new();
    let mut config = project
        .config(small(
            "profile.dev.background = 'blue'\nvariant.x.invert = true",
        ))
        .unwrap();
    assert_pixels(
        &pixels(&config.render().unwrap(), "out.png"),
        &[(0, 0, CLEAR)],
    );
    let bundle = config.profile(Profile::Dev).render().unwrap();
    assert_pixels(&pixels(&bundle, "out.png"), &[(0, 0, BLUE), (20, 20, RED)]);
    assert_pixels(
        &pixels(bundle.variants().next().unwrap().1, "out.png"),
        &[(0, 0, BLUE), (20, 20, [0, 255, 255, 255])],
    );
}
