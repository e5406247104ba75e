//! What files and tags hold: media types, links to files, and text that must stay as it is.

use icon_build::Tag;

use super::{bare, site};
use crate::project::*;

#[test]
fn a_file_has_the_media_type_of_its_extension() {
    for (name, expected) in [
        ("a.JS", "text/javascript; charset=utf-8"),
        ("a.ico", "image/x-icon"),
        ("a.m4a", "audio/mp4"),
        ("a.glb", "model/gltf-binary"),
        ("a.atom", "application/atom+xml"),
        ("a.ics", "text/calendar; charset=utf-8"),
        ("a.svgz", "application/octet-stream"),
        ("zip", "application/octet-stream"),
    ] {
        let bundle = Project::new()
            .with(name, "x")
            .render(bare(&format!("asset.source = '{name}'")));
        assert_eq!(file_named(&bundle, name).content_type(), expected, "{name}");
    }
}

#[test]
fn a_template_in_a_script_keeps_its_comments() {
    let comments = "<!-- if --><b></b><!-- <script> --><!-- open";
    let tag = Tag::new("script")
        .with_content(comments)
        .with("type", "text/html");
    assert_eq!(tag.content(), comments);
}

#[test]
fn a_template_that_would_move_its_end_tag_is_respelt_with_a_warning() {
    for (content, expected) in [
        ("</script>", r"<\/script>"),
        ("<!-- --><!-- <SCRIPT>", r"<!-- --><!-- <\SCRIPT>"),
    ] {
        let block = format!(
            "tag = {{ element = 'script', attrs.type = 'text/html', content = '{content}' }}"
        );
        let bundle = site().render(bare(&block));
        assert_eq!(bundle.tags()[0].content(), expected);
        assert_says(&bundle.warnings()[0].to_string(), &["a backslash was put"]);
    }
}

#[test]
fn a_url_in_a_custom_property_holds_from_any_folder() {
    let css = "a{--b:image-set('/f.png' 1x);c:url(/f.png)}";
    let project = Project::new().with("s/a.css", css).with("s/f.png", "");
    let from_root = r#"a{--b:image-set(url("/f.png") 1x);c:url("./f.png")}"#;
    let bundle = project.render(bare("asset.source = 's'"));
    assert_eq!(text(&bundle, "a.css"), from_root);

    // With an integrity value no base can be put in, so it stays relative while that holds.
    let checked = bare("urls.integrity = true\nasset.source = 's'");
    assert_says(
        text(&project.render(&checked), "a.css"),
        &[r#"image-set(url("./f.png")"#],
    );
    let with_deeper = project.with("s/parts/b.css", "b{c:var(--b)}");
    assert_eq!(text(&with_deeper.render(&checked), "a.css"), from_root);
}

#[test]
fn an_attribute_gets_the_url_of_the_file_that_it_names() {
    let mut bundle = site().render(format!(
        "{NO_ICONS}urls.site = 'https://kite.example'
        asset.source = 'static/data.json'
        tag = [
            {{ element = 'link', attrs.href = {{ file = 'data.json' }} }},
            {{ element = 'meta', attrs.content = {{ file = 'data.json', absolute = true }} }},
        ]"
    ));
    let url = file_named(&bundle, "data.json").url();
    assert!(url.contains("?v="));
    let expected = format!("<link href=\"{url}\">\n<meta content=\"https://kite.example{url}\">");
    assert_eq!(bundle.head(), expected);

    bundle.retain_files(|_| false);
    assert_eq!(bundle.head(), "");
}

#[test]
fn a_link_that_cannot_be_filled_is_an_error_at_its_line() {
    for (value, cause) in [
        ("{ file = 'dato.json' }", "did you mean `data.json`?"),
        ("{ file = 'data.json', absolute = true }", "urls.site"),
        ("{ absolute = true }", "names no `file`"),
    ] {
        let blocks = format!(
            "tag = {{ element = 'link', attrs.href = {value} }}\nasset.source = 'static/data.json'"
        );
        assert_says(&site().error(bare(&blocks)), &[cause, "icon.toml:5:"]);
    }
}

#[test]
fn dropping_a_file_leaves_the_tags_of_urls_that_end_alike() {
    let project = Project::new().with("s/a.css", "").with("s/admin/a.css", "");
    let mut bundle = project.render(bare(
        "asset = [{ source = 's' }, { url = 'https://cdn.example/a.css' }]",
    ));
    bundle.retain_files(|file| file.name() != "a.css");
    let urls: Vec<_> = bundle
        .tags()
        .iter()
        .filter_map(|tag| tag.attribute("href"))
        .collect();
    assert_eq!(urls, ["/admin/a.css", "https://cdn.example/a.css"]);
}

#[test]
fn a_block_replaces_a_tag_of_its_kind_and_the_charset_comes_first() {
    let bundle = site().render(bare(
        "theme-color = { light = 'red', dark = 'black' }
        tag = [
            { element = 'title', content = 'Old', at = 'head-start' },
            { element = 'meta', attrs = { name = 'Theme-Color', content = 'blue' } },
            { element = 'title', content = 'New' },
            { element = 'meta', attrs.charset = 'utf-8' },
        ]",
    ));
    let expected = "<meta charset=\"utf-8\">\n\
                    <meta name=\"Theme-Color\" content=\"blue\">\n\
                    <title>New</title>";
    assert_eq!(bundle.head(), expected);
}
