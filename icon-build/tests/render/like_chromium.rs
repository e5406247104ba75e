//! Where resvg and Chromium differ, the SVG is mended before it is drawn, or
//! else the user is told. The browser tests hold such SVGs against Chromium.

use image::RgbaImage;

use crate::project::*;

const MARKER: &str = "<marker id='m' overflow='visible'><circle r='3' fill='blue'/></marker>";

fn with_content(content: &str) -> Project {
    Project::new().with("logo.svg", svg(content))
}

fn draw(content: &str) -> RgbaImage {
    with_content(content).draw("")
}

#[track_caller]
fn assert_red_in(content: &str, expected: [u32; 4]) {
    assert_eq!(bounds(&draw(content), RED), expected, "{content}");
    assert_eq!(with_content(content).warnings(&small("")), "");
}

#[test]
fn only_paths_lines_and_polygons_have_markers() {
    let has_markers = |shape: &str| {
        let image = draw(&format!("{MARKER}<g style='marker: url(#m)'>{shape}</g>"));
        image.pixels().any(|pixel| pixel.0 == BLUE)
    };
    assert!(has_markers("<polygon points='9 9 30 9 30 30'/>"));
    assert!(!has_markers("<rect x='9' y='9' width='20' height='20'/>"));
    assert!(!has_markers("<circle cx='20' cy='20' r='9'/>"));
    assert!(!has_markers("<ellipse cx='20' cy='20' rx='9' ry='5'/>"));
}

#[test]
fn a_morphology_may_work_along_one_axis() {
    for (radius, expected) in [("4 0", [6, 10, 24, 20]), ("-1,4", [10, 6, 20, 24])] {
        let content = format!(
            "<filter id='f' x='-1' y='-1' width='3' height='3'>\
             <feMorphology operator='dilate' radius='{radius}'/></filter>\
             <path d='M10 10h10v10H10z' fill='red' filter='url(#f)'/>"
        );
        assert_red_in(&content, expected);
    }
}

#[test]
fn an_input_that_chromium_lacks_is_the_previous_result() {
    let content = "<filter id='f' x='0' y='0' width='1' height='1'>\
        <feFlood flood-color='red'/><feOffset in='BackgroundImage'/></filter>\
        <rect width='20' height='10' filter='url(#f)'/>";
    assert_red_in(content, [0, 0, 20, 10]);
}

#[test]
fn a_symbol_and_a_nested_svg_are_viewports() {
    let fill = "<rect width='100%' height='100%' fill='red'/>";
    let moved = format!(
        "<symbol id='s' viewBox='0 0 80 80' transform='scale(2 1)'>{fill}</symbol>\
         <use href='#s' x='5' width='10' height='10'/>"
    );
    assert_red_in(&moved, [5, 0, 25, 10]);
    let clipped = "<svg x='5' width='10'><circle r='99' fill='red'/></svg>";
    assert_red_in(clipped, [5, 0, 15, 40]);
}

#[test]
fn the_box_of_the_root_is_its_frame() {
    let content = "<style>svg { clip-path: url(#c) }</style>\
        <clipPath id='c' clipPathUnits='objectBoundingBox'><rect width='.5' height='1'/></clipPath>\
        <rect width='30' height='10' fill='red'/>";
    assert_red_in(content, [0, 0, 20, 10]);
}

#[test]
fn a_mask_that_chromium_ignores_is_ignored() {
    let masks = "<mask id='top'><rect width='40' height='10' fill='white'/></mask>\
        <mask id='left' mask='url(#top)'><rect width='10' height='40' fill='white'/></mask>\
        <g id='other'/>";
    for (id, expected) in [("left", [0, 0, 10, 30]), ("other", [0, 0, 40, 30])] {
        let square = format!("<rect width='40' height='30' fill='red' mask='url(#{id})'/>");
        assert_red_in(&format!("{masks}{square}"), expected);
    }
}

#[test]
fn a_filter_reads_what_lies_outside_its_region() {
    let regions = [
        "filterUnits='userSpaceOnUse' x='10' y='10' width='20' height='20'",
        "x='25%' y='.25' width='.5' height='50%'",
    ];
    let primitives = [
        "<feGaussianBlur stdDeviation='3'/>",
        "<feFlood/><feOffset in='SourceGraphic' dx='8'/>",
        "<feMorphology radius='4'/>",
    ];
    for region in regions {
        for primitive in primitives {
            let image = draw(&format!(
                "<filter id='f' {region}>{primitive}</filter>\
                 <rect width='40' height='40' fill='red' filter='url(#f)'/>"
            ));
            assert_eq!(bounds(&image, RED), [10, 10, 30, 30], "{primitive}");
            assert_pixels(&image, &[(10, 10, RED), (9, 20, CLEAR)]);
        }
    }
}

#[test]
fn a_light_may_stand_in_units_of_the_box() {
    let lit = |units: &str, place: &str| {
        draw(&format!(
            "<filter id='f' primitiveUnits='{units}'>\
             <feDiffuseLighting><fePointLight {place}/></feDiffuseLighting></filter>\
             <rect x='10' y='4' width='20' height='20' filter='url(#f)'/>"
        ))
    };
    assert_eq!(
        lit("objectBoundingBox", "x='.25' y='.5' z='.5'"),
        lit("userSpaceOnUse", "x='15' y='14' z='10'")
    );
}

/// With a square before the content, since a blank SVG is an error.
fn warnings_for(content: &str) -> String {
    with_content(&format!("<rect width='30' height='30'/>{content}")).warnings(&small(""))
}

fn label(html: &str, fallback: &str) -> String {
    format!(
        "<switch><foreignObject><div xmlns='http://www.w3.org/1999/xhtml'>{html}</div>\
         </foreignObject>{fallback}</switch>"
    )
}

#[test]
fn a_label_whose_fallback_differs_is_a_warning() {
    let cases = [
        (
            "Grey<br/>Owl",
            "<text>Grey...</text>",
            "\"Grey / Owl\"",
            "\"Grey...\"",
        ),
        (
            "Grey<p>Owl</p>",
            "<text>Grey Owl</text>",
            "\"Grey / Owl\"",
            "\"Grey Owl\"",
        ),
        (
            "<b>Owl</b>",
            "<g><text>No viewer</text></g>",
            "\"Owl\"",
            "\"No viewer\"",
        ),
        ("Owl", "<g/>", "\"Owl\"", "\"\""),
    ];
    for (html, fallback, whole, drawn) in cases {
        let warnings = warnings_for(&label(html, fallback));
        assert_says(&warnings, &["<foreignObject>", whole, drawn]);
    }
    let three = label("Owl", "<text>O...</text>").repeat(3);
    assert_says(&warnings_for(&three), &["and 2 more"]);
}

#[test]
fn a_label_with_a_whole_fallback_is_none() {
    let cases = [
        label("<div> Grey\n <b>Owl</b></div>", "<text>Grey Owl</text>"),
        label(
            "Grey<br/>Owl",
            "<text>Grey<tspan x='0' dy='9'>Owl</tspan></text>",
        ),
        format!("<g display='none'>{}</g>", label("Owl", "<g/>")),
    ];
    for content in cases {
        assert_eq!(warnings_for(&content), "", "{content}");
    }
}

const GRADIENT: &str = "<linearGradient id='g'><stop stop-color='red'/></linearGradient>";
const PAINTED: &str = "<circle r='9' fill='url(#g)'/>";

#[test]
fn what_cannot_be_mended_is_a_warning_that_names_the_element() {
    let cases = [
        (
            format!("{MARKER}<path id='p' d='M5 20a9 9 0 1 1 18 0' marker-mid='url(#m)'/>"),
            "markers on <path id=\"p\">",
        ),
        (
            format!("{MARKER}<path d='M5 5h9v9zM20 20h9' marker-mid='url(#m)'/>"),
            "markers on <path>",
        ),
        (
            format!("<defs style='display:none'>{GRADIENT}</defs>{PAINTED}"),
            "<linearGradient id=\"g\">, which the bitmaps show but Chromium drops",
        ),
        (
            format!(
                "<svg display='none'><symbol id='s'>{GRADIENT}{PAINTED}</symbol></svg>\
                 <use href='#s'/>"
            ),
            "remove `display: none` from <svg>",
        ),
        (
            format!("<circle r='9' fill='url(#g)'>{GRADIENT}</circle>"),
            "move it out of <circle>",
        ),
        (
            format!("<switch>{PAINTED}<g>{GRADIENT}</g></switch>"),
            "move it out of <switch>",
        ),
        (
            "<filter id='a'><feOffset/></filter><circle r='9' filter='url(#a) url(#b)'/>\
             <filter id='b'><feGaussianBlur stdDeviation='1'/></filter>"
                .to_owned(),
            "<filter id=\"b\"> after another filter",
        ),
        (
            "<filter id='a'><feOffset/></filter><filter id='b' href='#a'/>\
             <circle r='9' filter='url(#b)'/>"
                .to_owned(),
            "<filter id=\"b\">, whose `href`",
        ),
        (
            "<style>svg { clip-path: url(#c) }</style>\
             <clipPath id='c'><rect width='40' height='40'/></clipPath>"
                .to_owned(),
            "<clipPath id=\"c\"> to the outermost <svg>",
        ),
        (
            "<style>svg { border-radius: 9px }</style>".to_owned(),
            "`border-radius` of <svg> a length",
        ),
        (
            "<circle id='c' style='r: calc(sibling-index() * 1px)'/>".to_owned(),
            "`r` of <circle id=\"c\"> a function",
        ),
        (
            "<g fill='AccentColor'/>".to_owned(),
            "`fill` of <g> the viewer's accent",
        ),
        ("<circle r='2cap'/>".to_owned(), "`r` of <circle> a unit"),
        (
            "<filter id='f'><feOffset/></filter><g filter='url(#f) invert()'/>".to_owned(),
            "`filter` of <g> a function after url()",
        ),
    ];
    for (content, warning) in cases {
        assert_says(&warnings_for(&content), &[warning]);
    }
}

#[test]
fn what_chromium_draws_alike_is_no_warning() {
    let cases = [
        format!("{MARKER}<path d='M5 20a9 9 0 1 1 18 0' marker-end='url(#m)'/>"),
        format!("{MARKER}<path d='M5 20a9 9 0 0 1 5-5h9' marker-mid='url(#m)'/>"),
        format!("<g display='none'>{GRADIENT}</g>{PAINTED}"),
        format!("<defs display='none'>{GRADIENT}{PAINTED}</defs>"),
        "<style>svg { clip-path: url(#c) }</style>\
         <clipPath id='c' clipPathUnits='objectBoundingBox'><circle r='1'/></clipPath>"
            .to_owned(),
        "<style>svg { clip-path: url(#c) }</style>\
         <clipPath id='c'><rect width='900' height='900'/></clipPath>"
            .to_owned(),
        "<style>svg { border-radius: 20% 0px }</style>".to_owned(),
    ];
    for content in cases {
        assert_eq!(warnings_for(&content), "", "{content}");
    }
}

#[test]
fn a_definition_in_the_chosen_child_of_a_switch_is_no_warning() {
    let unmet = "<g requiredExtensions='http://example.com/editor'/>";
    let logo = svg(&format!(
        "<switch>{unmet}<g>{GRADIENT}{PAINTED}</g></switch>"
    ));
    assert_eq!(
        Project::new().with("logo.svg", logo).warnings(&small("")),
        ""
    );
}
