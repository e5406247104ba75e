use crate::project::*;

fn lettered(attributes: &str, text: &str) -> Project {
    Project::new().with(
        "logo.svg",
        svg(&format!(
            "<text x='2' y='34' font-size='36' fill='red' {attributes}>{text}</text>"
        )),
    )
}

#[test]
fn text_is_drawn_in_the_bundled_font_and_served_as_outlines() {
    let bundle = lettered("font-family='sans-serif'", "H")
        .render("source = 'logo.svg'\napple = false\nmanifest = false");
    let [_, top, _, bottom] = bounds(&pixels(&bundle, "favicon-96x96.png"), RED);
    assert!(
        top.abs_diff(19) <= 1 && bottom.abs_diff(82) <= 1,
        "{top} {bottom}"
    );
    assert!(!text(&bundle, "favicon.svg").contains("<text") && bundle.warnings().is_empty());
}

#[test]
fn a_substituted_family_is_a_warning_and_a_missing_glyph_an_error() {
    assert_says(
        &lettered("font-family='Futura'", "H").warnings(&small("")),
        &["\"Futura\"", "\"Inter\"", "`fonts`"],
    );
    assert_says(
        &lettered("", "H漢").error(small("")),
        &["'漢' (U+6F22)", "fonts = ["],
    );
}

#[test]
fn the_configs_fonts_come_first() {
    let project = lettered("", "l")
        .with("Slanted.ttf", damascene_fonts_inter::INTER_VARIABLE_ITALIC)
        .with("web.woff2", "wOF2");
    let bundle = project.render(small("fonts = ['Slanted.ttf']"));
    assert!(bundle.inputs().any(|path| path.ends_with("Slanted.ttf")));
    let lean = |image: image::RgbaImage| bounds(&image, RED)[2] - bounds(&image, RED)[0];
    assert!(lean(pixels(&bundle, "out.png")) > lean(project.draw("")) + 2);
    assert_says(
        &project.error(small("fonts = ['web.woff2']")),
        &["a WOFF web font", "icon.toml:5:10"],
    );
}

#[test]
#[ignore = "needs the DejaVu fonts; .ci/run installs them"]
fn the_hosts_fonts_are_used_only_on_request() {
    let project = lettered("font-family='DejaVu Serif'", "H");
    assert_says(&project.warnings(&small("")), &["\"DejaVu Serif\""]);
    assert_eq!(project.warnings(&small("system-fonts = true")), "");
    assert_ne!(project.draw("system-fonts = true"), project.draw(""));
}

#[test]
fn an_emoji_is_drawn_in_colour_or_names_its_feature() {
    for (project, look) in [
        (lettered("", "🟦"), ""),
        (Project::new(), "source = { emoji = '🟦' }"),
    ] {
        if cfg!(feature = "emoji") {
            assert_pixels(&project.draw(look), &[(20, 20, [0x55, 0xac, 0xee, 255])]);
        } else {
            assert_says(&project.error(small(look)), &["features = [\"emoji\"]"]);
        }
    }
}
