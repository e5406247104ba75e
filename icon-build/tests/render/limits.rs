//! Input on either side of the limits that `docs/sources.md` states.

use std::fs::File;

use crate::project::*;

const TOO_MANY_ELEMENTS: &str = "more than the limit of 200000 elements";

#[track_caller]
fn assert_refused(logo: impl AsRef<[u8]>, reason: &str) {
    let message = Project::new().with("logo.svg", logo).error(small(""));
    assert_says(&message, &["logo.svg", reason]);
}

/// 29 elements, each of which refers to the one before it twice.
fn doubling(element: &str, refer_to: fn(&str) -> String) -> String {
    let mut content = String::new();
    for level in 1..30 {
        let reference = refer_to(&format!("#n{}", level - 1));
        content += &format!("<{element} id='n{level}'>{reference}{reference}</{element}>");
    }
    content
}

/// A red square inside 250 groups.
fn deep_square() -> String {
    let start_tags = "<g opacity='1'>".repeat(250);
    let end_tags = "</g>".repeat(250);
    format!("{start_tags}<rect width='40' height='40' fill='red'/>{end_tags}")
}

/// The headers of a square 24-bit BMP, without its pixels.
fn bmp_headers(side: u32) -> Vec<u8> {
    let file_size = 0;
    let reserved = 0;
    let pixels_offset = 54;
    let info_size = 40;
    let planes_and_depth = 1 | (24 << 16);

    let mut bytes = b"BM".to_vec();
    let file_header = [file_size, reserved, pixels_offset];
    let info_header = [info_size, side, side, planes_and_depth];
    for field in file_header.into_iter().chain(info_header) {
        bytes.extend(field.to_le_bytes());
    }
    bytes.resize(pixels_offset as usize, 0);
    bytes
}

#[test]
fn deep_nesting_is_refused() {
    let groups = "<g>".repeat(100_000);
    assert_refused(svg(&groups), "deeper than the limit of 256");
}

#[test]
fn each_reuse_of_an_element_counts() {
    let uses = doubling("g", |url| format!("<use href='{url}'/>"));
    assert_refused(svg(&uses), TOO_MANY_ELEMENTS);

    let masks = doubling("mask", |url| format!("<rect style='mask: url({url})'/>"));
    assert_refused(svg(&masks), TOO_MANY_ELEMENTS);
}

#[test]
fn a_pattern_counts_for_each_shape_that_inherits_it() {
    let shapes = "<rect/>".repeat(10);
    let mut patterns = String::new();
    for level in 1..12 {
        let group = format!("<g fill='url(#p{})'>{shapes}</g>", level - 1);
        patterns += &format!("<pattern id='p{level}'>{group}</pattern>");
    }
    assert_refused(svg(&patterns), TOO_MANY_ELEMENTS);
}

#[test]
fn a_large_convolution_is_refused() {
    let kernel = format!("<feConvolveMatrix kernelMatrix='{}'/>", "1 ".repeat(400));
    assert_refused(svg(&kernel), "past the limit of 256 numbers");
}

#[test]
fn entities_count_at_their_full_length() {
    let doctype = format!("<!DOCTYPE svg [<!ENTITY a '{}'>]>", "x".repeat(100_000));
    let document = doctype + &svg(&"&a;".repeat(1000));
    assert_refused(document, "more than the limit of 32 MB");
}

#[test]
fn too_many_pixels_are_refused() {
    let tile = "<pattern id='p' width='1e6' height='1e6' patternUnits='userSpaceOnUse'>\
                <circle r='9'/></pattern>\
                <circle r='9' fill='url(#p)'/>";
    assert_refused(svg(tile), "tile is past the limit");

    let bitmap = bmp_headers(20_000);
    assert_refused(bitmap, "20000 x 20000 pixels; the limit is 100 million");

    let large_output = small("").replace("[40]", "[5000]");
    let message = Project::new().error(large_output);
    assert_says(&message, &["from 1 to 4096 pixels"]);
}

#[test]
fn a_large_file_is_refused() {
    let project = Project::new();
    let logo = File::create(project.path("logo.svg")).unwrap();
    logo.set_len(300 << 20).unwrap();
    let message = project.error(small(""));
    assert_says(&message, &["is 300 MB; the limit is 256 MB"]);
}

#[test]
fn nesting_below_the_limit_is_drawn() {
    let project = Project::new().with("logo.svg", svg(&deep_square()));
    assert_pixels(&project.draw(""), &[(20, 20, RED)]);
}

#[test]
fn a_variable_that_swells_gives_way_to_its_fallback() {
    let mut variables = "--v0: a;".to_owned();
    for level in 1..40 {
        variables += &format!("--v{level}: var(--v{0}) var(--v{0});", level - 1);
    }
    let style = format!("{variables} fill: var(--v39, red)");
    let square = format!("<rect width='40' height='40' style='{style}'/>");
    let project = Project::new().with("logo.svg", svg(&square));
    assert_pixels(&project.draw(""), &[(20, 20, RED)]);
}

#[test]
fn a_nested_rule_that_swells_is_applied() {
    for levels in [7, 40] {
        let rules = "& &, & & {".repeat(levels);
        let css = format!("g{{{rules} rect {{ fill: lime }}");
        let content = format!("<style><![CDATA[{css}]]></style>{}", deep_square());
        let project = Project::new().with("logo.svg", svg(&content));
        assert_pixels(&project.draw(""), &[(20, 20, LIME)]);
    }
}

#[test]
fn a_selector_past_the_limit_is_a_warning() {
    let with_ancestors = |count| {
        let css = format!("{} rect {{ fill: lime }}", "g ".repeat(count));
        let content = format!("<style>{css}</style>{}", deep_square());
        Project::new().with("logo.svg", svg(&content))
    };
    assert_pixels(&with_ancestors(250).draw(""), &[(20, 20, LIME)]);
    let warnings = with_ancestors(256).warnings(&small(""));
    assert_says(&warnings, &["longer than the limit"]);
}
