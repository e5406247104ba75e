//! What is written for small inputs. `icon-build` compares the pictures.

use svgtypes::{SimplePathSegment, SimplifyingPathParser};
use tiny_skia_path::Rect;

use super::{Shown, lighten};
use crate::dom::{Dom, ROOT};
use crate::{frame, parse};

const ROOT_TAG: &str =
    r#"<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 100 100" width="100" height="100">"#;
const NEAR: &str = "<path d='m1 1h9v9z'/>";

/// Of a canvas of 100 units, at 50 px, of which the left half shows.
fn lightened_dom(content: &str) -> Dom {
    let mut dom = parse::parse("test", format!("{ROOT_TAG}{content}</svg>")).unwrap();
    frame::normalize(&mut dom[ROOT]);
    let window = Rect::from_xywh(0.0, 0.0, 50.0, 100.0).unwrap();
    lighten(&mut dom, Shown { window, scale: 0.5 });
    dom
}

/// With single quotes, as the inputs have them.
fn lightened(content: &str) -> String {
    let markup = lightened_dom(content).to_markup();
    let inside = markup.strip_prefix(ROOT_TAG).unwrap_or_default();
    inside.trim_end_matches("</svg>").replace('"', "'")
}

#[track_caller]
fn assert_keeps(content: &str, part: &str) {
    let light = lightened(content);
    assert!(light.contains(part), "{content} lost `{part}`: {light}");
}

#[test]
fn path_data_is_rounded_and_relative() {
    assert_eq!(
        lightened(
            "<path d='M 10.04,10 L 20.51,10 C 25,10 30,15 30,20 C 30,25 25,30 20,30 L 10,10 Z'/>"
        ),
        "<path d='m10 10h10.5c4.5 0 9.5 5 9.5 10s-5 10-10 10z'/>"
    );
}

#[test]
fn precision_follows_the_size_of_a_unit() {
    let path = "<path id='p' d='M0 0H.12345V.4z'/>";
    let scaled = format!("<g transform='scale(10)'><g transform='scale(10)'>{path}</g></g>");
    assert_keeps(&scaled, "h.123v");
    let reused = format!("{path}<use href='#p' transform='scale(100)'/>");
    assert_keeps(&reused, "h.123v");
    let nested = format!("<svg width='100' height='100' viewBox='0 0 1 1'>{path}</svg>");
    assert_keeps(&nested, "h.123v");
}

#[test]
fn relative_coordinates_do_not_drift() {
    let mut random = fastrand::Rng::with_seed(7);
    for _ in 0..20 {
        let mut data = "m1 1".to_owned();
        let mut end = [1.0, 1.0];
        for _ in 0..500 {
            // Each is less than half a step of the rounding.
            let step = [random.f64() * 0.04, random.f64() * 0.04];
            data += &format!("l{} {}", step[0], step[1]);
            end = [end[0] + step[0], end[1] + step[1]];
        }
        let dom = lightened_dom(&format!("<path d='{data}'/>"));
        let written = dom[dom.named("path")[0]].get("d").unwrap();
        let last = SimplifyingPathParser::from(written).last();
        let Some(Ok(SimplePathSegment::LineTo { x, y })) = last else {
            panic!("{written} does not end in a line");
        };
        assert!((x - end[0]).abs() < 0.051 && (y - end[1]).abs() < 0.051);
    }
}

#[test]
fn an_arc_keeps_the_digits_that_place_its_centre() {
    assert_keeps("<path d='M5 50a20.04 20.04 0 0 1 40 0z'/>", "a20.04 20.04");
    assert_keeps("<path d='M25 10a20 20 0 1 0 .001 0z'/>", " .001 0");
    assert_keeps("<path d='M5 50a20.04 20.04 0 0 1 9 0z'/>", "a20 20");
}

#[test]
fn what_is_outside_goes_with_its_definitions() {
    let content = "<linearGradient id='a'><stop/></linearGradient>\
        <clipPath id='c'><circle cx='80' r='9'/></clipPath>\
        <filter id='f' filterUnits='userSpaceOnUse' x='60' y='0' width='30' height='30'/>\
        <defs><rect id='r' width='9' height='9'/></defs>\
        <path d='M1 1h9v9zm70 0h9v9z'/>\
        <g clip-path='url(#c)'><circle cx='80' r='9' fill='url(#a)'/></g>\
        <g filter='url(#f)'><circle cx='80' r='9'/></g>\
        <use href='#r' x='70'/>\
        <image x='60' width='9' height='9' href='data:,'/>";
    assert_eq!(lightened(content), NEAR);
}

#[test]
fn what_is_outside_stays_where_it_still_has_an_effect() {
    let far = "<circle cx='70' r='9'/>";
    let contents = [
        format!("<g stroke='red' stroke-width='30'>{far}</g>"),
        format!("<style>g{{stroke:red;stroke-width:30}}</style><g>{far}</g>"),
        format!("<filter id='f'><feOffset dx='-50'/></filter><g filter='url(#f)'>{far}</g>"),
        format!("<mask id='m'>{NEAR}</mask><g mask='url(#m)'>{NEAR}{far}</g>"),
        format!("<g id='g'>{far}</g><use href='#g' x='-50'/>"),
        format!("<pattern id='p'>{far}</pattern><circle r='9' fill='url(#p)'/>"),
        format!("<switch>{far}{NEAR}</switch>"),
        format!("<style>g{{translate:-50px}}</style><g>{far}</g>"),
        format!("<style>circle+path{{fill:red}}</style>{far}{NEAR}"),
        format!("<g style='transform:scale(.1)'>{far}</g>"),
        format!("<g>{far}<animateMotion path='M0 0H-50' dur='1s'/></g>"),
        format!("<svg x='-50%'>{far}</svg>"),
    ];
    for content in contents {
        assert_keeps(&content, far.trim_end_matches("/>"));
    }
    let in_own_box = "<linearGradient id='a'/><path fill='url(#a)' d='M1 1h9v9zm70 0h9v9z'/>";
    assert_keeps(in_own_box, "m70 0");
}

#[test]
fn notes_defaults_and_needless_groups_go() {
    let content = "<title>Logo</title><defs><symbol id='s'><circle r='9'/></symbol></defs>\
        <g id='layer' style='display:inline;opacity:1'><g fill='#FF0000'>\
        <path id='p1' style='stroke:none;stroke-width:2;font-weight:bold' d='m1 1h9v9z'/>\
        </g></g><g display='none'><circle r='9'/></g><circle r='9' fill='none'/>";
    assert_eq!(lightened(content), "<path d='m1 1h9v9z' fill='#f00'/>");
}

#[test]
fn a_default_stays_where_another_value_could_be_inherited() {
    assert_keeps("<g fill='red'><circle r='9' fill='black'/></g>", "#000");
    let reused = "<circle id='c' r='9' fill='black'/><use href='#c' fill='red'/>";
    assert_keeps(reused, "#000");
}

#[test]
fn class_rules_are_inlined_in_the_order_of_the_cascade() {
    let content = "<style>.a,.b{fill:red;opacity:.5}.a{fill:blue}.c{fill:url(#x)}</style>\
        <circle r='9' class='a b' fill='lime' style='opacity:.2'/>";
    assert_eq!(
        lightened(content),
        "<circle r='9' fill='blue' opacity='.2'/>"
    );
    let important = "<style>.a{fill:red!important}</style>\
        <circle r='9' class='a' style='fill:blue'/>";
    assert_keeps(important, "style='fill:red!important;fill:blue'");
}

#[test]
fn a_dark_mode_keeps_all_that_it_selects_and_links_to() {
    let content = "<style>@media (prefers-color-scheme:dark){g>#c{fill:url(#a)}}</style>\
        <linearGradient id='a'/><g><circle id='c' r='9' fill='none' style='opacity:1'/></g>";
    assert_eq!(lightened(content), content.replace("g>#", "g&gt;#"));
}

#[test]
fn path_data_with_a_mistake_stays_as_it_is() {
    for data in ["M1.111 1h9v9 oops", "L1.111 1", "M1.111 1h1e300v9"] {
        assert_keeps(&format!("<path d='{data}'/>"), data);
    }
}

#[test]
fn any_mixture_stays_well_formed() {
    let elements = [
        "g", "path", "use", "svg", "symbol", "clipPath", "mask", "defs", "style", "switch",
    ];
    let names = [
        "id",
        "href",
        "d",
        "style",
        "class",
        "transform",
        "viewBox",
        "clip-path",
        "mask",
        "x",
    ];
    let pieces = [
        "a",
        "#a",
        "url(#a)",
        "url(",
        "\"",
        "é",
        ";",
        ":",
        "{",
        "}",
        ".a",
        "fill",
        "M0 0",
        " 1e30",
        "a1e-300 1 0 1 1 9 9",
        "t9e8 0",
        "z",
        "scale(0)",
        "scale(1e20)",
        "0 0 1 1",
        "-",
    ];
    let mut random = fastrand::Rng::with_seed(11);
    let text = |random: &mut fastrand::Rng| -> String {
        let count = random.usize(1..4);
        (0..count).filter_map(|_| random.choice(pieces)).collect()
    };
    for _ in 0..3000 {
        let mut content = String::new();
        for _ in 0..random.usize(1..5) {
            let element = random.choice(elements).unwrap();
            let mut attributes = String::new();
            for name in names {
                if random.u8(..4) == 0 {
                    attributes += &format!(" {name}='{}'", text(&mut random));
                }
            }
            let inner = text(&mut random);
            content = format!("<{element}{attributes}>{inner}{content}</{element}>");
        }
        let markup = lightened_dom(&content).to_markup();
        assert!(roxmltree::Document::parse(&markup).is_ok(), "{content}");
    }
}
