//! resvg is the measure of what is painted here.

use resvg::tiny_skia::Transform;
use resvg::usvg::{Options, Resolvers, Tree};

use crate::pixels::Pixels;

const SIDE: usize = 60;
/// Both round after each step, and resvg's wide blur is three box blurs, not a bell.
const TOLERANCE: u8 = 6;
const STOPS: &str = "<stop offset='.1' stop-color='red'/>\
    <stop offset='.5' stop-color='#0c4' stop-opacity='.4'/><stop offset='.9' stop-color='blue'/>";
/// It has no curve, whose edge tiny-skia moves a little wherever a layer cuts it.
const FIGURE: &str = "<path d='M18 7l11 11-11 11L7 18z' fill='#e84'/>\
    <path d='M20 14h14v18H20z' fill='#59f' fill-opacity='.6'/>";

/// `content` is 40 units square. It is drawn whole, and enlarged past every edge.
#[track_caller]
fn assert_like_resvg(content: &str) {
    let markup = format!("<svg xmlns='http://www.w3.org/2000/svg'>{content}</svg>");
    let tree = Tree::from_str(&markup, &Options::default(), &Resolvers::default()).unwrap();
    let whole = Transform::from_scale(1.5, 1.5);
    let enlarged = Transform::from_row(3.0, 0.0, 0.0, 2.5, -31.0, -22.0);
    for transform in [whole, enlarged] {
        let mut painted = Pixels::clear(SIDE, SIDE);
        super::tree(&tree, transform, &mut painted);
        let mut expected = Pixels::clear(SIDE, SIDE);
        expected.paint(|pixmap| resvg::render(&tree, transform, pixmap));
        assert!(expected.data.iter().any(|pixel| *pixel != 0), "{content}");

        let channels = |pixels: Pixels| pixels.data.into_iter().flat_map(u32::to_le_bytes);
        let pairs = channels(painted).zip(channels(expected));
        let worst = pairs.map(|(ours, theirs)| ours.abs_diff(theirs)).max();
        assert!(worst <= Some(TOLERANCE), "off by {worst:?}: {content}");
    }
}

#[test]
fn gradients_are_as_resvg_paints_them() {
    let gradients = [
        ("linearGradient", ""),
        ("linearGradient", "x1='.8' x2='.2' y2='.7'"),
        ("linearGradient", "gradientTransform='skewX(30) scale(.6)'"),
        ("linearGradient", "x2='.3' spreadMethod='reflect'"),
        ("linearGradient", "x2='0'"),
        ("linearGradient", "color-interpolation='linearRGB'"),
        ("radialGradient", ""),
        ("radialGradient", "fx='.3' fy='.6'"),
        (
            "radialGradient",
            "gradientTransform='rotate(20) scale(1 .5)'",
        ),
        ("radialGradient", "fr='.2'"),
        ("radialGradient", "fx='.9' r='.3'"),
    ];
    for (name, attributes) in gradients {
        assert_like_resvg(&format!(
            "<{name} id='g' {attributes}>{STOPS}</{name}><path d='M0 0h20v40H0z'/>\
             <path d='M4 4h32v32H4zM8 8h8v8H8z' fill='url(#g)' fill-rule='evenodd' \
             fill-opacity='.9'/><path d='M14 14h12v12H14z' stroke='url(#g)' stroke-width='4' \
             fill='#fff' paint-order='stroke'/>"
        ));
    }
}

#[test]
fn stops_that_share_a_place_make_an_edge() {
    for offset in [0.0, 0.5, 1.0] {
        assert_like_resvg(&format!(
            "<linearGradient id='g' x1='.3' x2='.7'><stop offset='{offset}' stop-color='red'/>\
             <stop offset='{offset}' stop-color='blue'/></linearGradient>\
             <path d='M0 0h40v40H0z' fill='url(#g)'/>"
        ));
    }
}

#[test]
fn layers_are_as_resvg_paints_them() {
    let definitions = format!(
        "<linearGradient id='g'>{STOPS}</linearGradient>\
         <clipPath id='c' transform='translate(2)'><path d='M0 0h24v24H0z'/></clipPath>\
         <clipPath id='d' clip-path='url(#c)'><path d='M12 0h20v40H12z'/></clipPath>\
         <mask id='m' maskUnits='userSpaceOnUse' x='0' y='0' width='28' height='40'>\
         <path d='M0 0h40v40H0z' fill='url(#g)'/></mask>\
         <mask id='a' mask-type='alpha' mask='url(#m)'>{FIGURE}</mask>\
         <mask id='l' color-interpolation='linearRGB'>{FIGURE}</mask>"
    );
    for attribute in [
        "opacity='.4'",
        "clip-path='url(#c)'",
        "clip-path='url(#d)'",
        "mask='url(#m)'",
        "mask='url(#a)'",
        "mask='url(#l)'",
        "style='mix-blend-mode:multiply'",
    ] {
        assert_like_resvg(&format!(
            "{definitions}<path d='M0 20H40' stroke='#888' stroke-width='8' stroke-opacity='.8'/>\
             <g transform='translate(2 4)' {attribute}>{FIGURE}</g>"
        ));
    }
}

#[test]
fn filters_are_as_resvg_runs_them() {
    let hard_alpha = "<feColorMatrix in='SourceAlpha' result='hard' \
        values='0 0 0 0 0 0 0 0 0 0 0 0 0 0 0 0 0 0 1 0'/>";
    let tint = "<feColorMatrix values='0 0 0 0 .9 0 0 0 0 .5 0 0 0 0 .6 0 0 0 .7 0'/>";
    let soften = "<feOffset dx='2' dy='-4'/><feGaussianBlur stdDeviation='1'/>";
    let filters = [
        "<feGaussianBlur stdDeviation='.4'/>".to_owned(),
        "<feGaussianBlur stdDeviation='4'/>".to_owned(),
        "<feGaussianBlur stdDeviation='3 0' x='14' width='10'/>".to_owned(),
        "<feDropShadow dx='-4' stdDeviation='2' flood-color='#c8f' flood-opacity='.7'/>".to_owned(),
        "<feMorphology operator='dilate' radius='2 1'/>".to_owned(),
        "<feMorphology radius='1'/>".to_owned(),
        "<feFlood flood-color='#8cf'/><feComposite in2='SourceAlpha' operator='in'/>".to_owned(),
        format!(
            "{hard_alpha}{soften}<feComposite in2='hard' operator='out'/>{tint}\
             <feMerge><feMergeNode/><feMergeNode in='SourceGraphic'/></feMerge>"
        ),
        format!(
            "{hard_alpha}{soften}<feComposite in2='hard' operator='arithmetic' k2='-1' k3='1'/>\
             {tint}<feBlend in2='SourceGraphic'/>"
        ),
    ];
    for primitives in filters {
        for space in ["sRGB", "linearRGB"] {
            assert_like_resvg(&format!(
                "<filter id='f' filterUnits='userSpaceOnUse' x='2' y='2' width='36' height='36' \
                 color-interpolation-filters='{space}'>{primitives}</filter>\
                 <g filter='url(#f)'>{FIGURE}</g>"
            ));
        }
    }
}

#[test]
fn a_filter_fetches_ink_from_outside_the_canvas() {
    for primitive in ["", "<feColorMatrix type='saturate' values='.5'/>"] {
        assert_like_resvg(&format!(
            "<filter id='f' filterUnits='userSpaceOnUse' x='-28' y='0' width='42' height='40'>\
             <feOffset dx='36'/>{primitive}</filter>\
             <g opacity='.9'><path d='M-26 10h4v20h-4z' fill='red' filter='url(#f)'/></g>"
        ));
    }
}
