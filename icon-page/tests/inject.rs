//! Injecting into pages as front-end tools write them, and doing so again.

use icon_page::{Element, Place, Tag, Text};

fn tag(place: Place, element: &str, attributes: &[(&str, &str)]) -> Tag {
    let mut text = format!("<{element}");
    for (name, value) in attributes {
        text += &format!(" {name}={value}");
    }
    text += if element == "script" {
        "></script>"
    } else {
        ">"
    };
    let bases = Vec::new();
    Tag {
        place,
        element: Element::new(element, attributes.iter().copied()),
        html: Text { text, bases },
        is_for_this_page: false,
    }
}

fn icon() -> Tag {
    tag(Place::HeadEnd, "link", &[("rel", "icon"), ("href", "/new")])
}

const ICON_BLOCK: &str =
    "<!-- icons:begin head-end -->\n<link rel=icon href=/new>\n<!-- icons:end head-end -->";

fn script(place: Place) -> Tag {
    tag(place, "script", &[("src", "/ours.js")])
}

fn inject(html: &str, tags: &[Tag]) -> String {
    icon_page::inject(html, tags.to_vec()).html
}

/// In `page`, what stands in `«»` must go, and the icon's block must come at `‸`.
#[track_caller]
fn assert_injects(page: &str) {
    let given = page.replace(['«', '»', '‸'], "");
    let kept: String = page.split(['«', '»']).step_by(2).collect();
    let expected = kept.replace('‸', ICON_BLOCK);
    assert_eq!(inject(&given, &[icon()]), expected);
    assert_eq!(inject(&expected, &[icon()]), expected);
}

#[test]
fn a_page_of_vite_keeps_its_script_and_its_urls() {
    assert_injects(
        r#"<!doctype html><html><head>
        <meta charset="UTF-8" />
        «<link rel="icon" type="image/svg+xml" href="/vite.svg" />»
        <script type="module" crossorigin src="/assets/index-a1.js"></script>
        ‸</head><body><div id="app"></div></body></html>"#,
    );
}

#[test]
fn a_page_of_trunk_keeps_its_base_and_its_other_links() {
    assert_injects(
        r#"<!DOCTYPE html><html><head><base data-trunk-public-url />
        <link data-trunk rel="rust" data-wasm-opt="z" />
        «<link data-trunk rel="icon" href="favicon.ico" />»
        <link data-trunk rel="copy-dir" href="icon" />‸</head><body></body></html>"#,
    );
    // As it is minified.
    assert_injects("<!doctype html><meta charset=utf-8>«<link href=/a.ico rel=icon>»‸<body>");
}

#[test]
fn a_page_of_sveltekit_keeps_its_own_placeholders() {
    assert_injects(
        r#"<!doctype html><html lang="%lang%"><head><meta charset="utf-8" />
        «<link rel="icon" href="%sveltekit.assets%/favicon.png" />»‸
        %sveltekit.head%
        </head><body><div style="display: contents">%sveltekit.body%</div></body></html>"#,
    );
}

#[test]
fn a_template_gets_the_tags_in_its_head() {
    assert_injects("{% load static %}<!doctype html><html><head><title>a</title>‸</head>");
}

#[test]
fn a_placeholder_stays_and_is_followed_by_the_tags() {
    assert_injects("<head><!-- icons:head -->‸<title>a</title></head>");
}

#[test]
fn what_only_looks_like_ours_stays() {
    let page = format!(
        "<head><!-- <link rel=icon> --><script>`{ICON_BLOCK}`</script>‸</head>\
         <textarea>{ICON_BLOCK}</textarea>"
    );
    assert_injects(&page);
}

#[test]
fn a_block_stays_where_it_is_and_a_new_one_keeps_the_order() {
    let moved = format!("<head>{ICON_BLOCK}<title>a</title><!-- icons:head --></head>");
    assert_eq!(inject(&moved, &[icon()]), moved);
    let page = inject(&moved, &[script(Place::HeadStart), icon()]);
    assert!(page.find("ours.js").unwrap() < page.find("/new").unwrap());
}

#[test]
fn the_charset_of_the_page_moves_in_front_and_is_never_lost() {
    let page = inject("<head><!-- icons:head --><meta charset=utf-8>", &[icon()]);
    let without_tags = "<head><!-- icons:head --><meta charset=utf-8>\n";
    assert_eq!(page, format!("{without_tags}{ICON_BLOCK}"));
    assert_eq!(inject(&page, &[]), without_tags);
}

#[test]
fn a_comment_without_its_partner_takes_nothing_with_it() {
    let stray = "<!-- icons:begin head-end -->";
    let given = format!("<head>{stray}<title>a</title></head>");
    let first = icon_page::inject(&given, vec![icon()]);
    assert_eq!(&given[first.stray_marker.unwrap()], stray);
    assert_eq!(inject(&first.html, &[]), given);
}

#[test]
fn any_page_is_the_same_after_a_second_run_and_loses_no_byte() {
    let pieces = [
        "\u{feff}",
        "<!doctype html>",
        "<html>",
        "<head>",
        "</head>",
        "<body>",
        "</body>",
        "é",
        "\n",
        "\r\n",
        "<title>a</title>",
        "<p>",
        "<svg></svg>",
        "<!-- icons:head -->",
        "<!-- icons:body-start -->",
        "<!-- icons:body-end -->",
        "<script>'</head>'</script>",
    ];
    let tags = [
        script(Place::HeadStart),
        tag(Place::HeadStart, "meta", &[("charset", "utf-8")]),
        icon(),
        script(Place::BodyStart),
        script(Place::BodyEnd),
    ];
    let mut random = fastrand::Rng::with_seed(2);
    for _ in 0..2000 {
        let count = random.usize(..9);
        let page: String = (0..count)
            .map(|_| pieces[random.usize(..pieces.len())])
            .collect();
        let once = inject(&page, &tags);
        assert_ne!(once, page);
        assert_eq!(inject(&once, &tags), once, "{page:?}");
        assert_eq!(inject(&once, &[]), page);
    }
}
