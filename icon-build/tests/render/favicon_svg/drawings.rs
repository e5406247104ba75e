//! Random drawings look the same after they are lightened.

use fastrand::Rng;

use super::*;

const DEFINITIONS: &str = "\
    <linearGradient id='own'><stop stop-color='red'/><stop offset='1' stop-color='blue'/>\
    </linearGradient>\
    <linearGradient id='page' href='#own' gradientUnits='userSpaceOnUse' x2='40'/>\
    <clipPath id='clip'><circle cx='20' cy='20' r='17.77777'/></clipPath>\
    <clipPath id='half' clipPathUnits='objectBoundingBox'><rect width='.55' height='1'/></clipPath>\
    <mask id='mask'><path d='M0 0H40V40z' fill='white'/></mask>\
    <symbol id='symbol' viewBox='0 0 1 1'><path d='M.123 .123H.876V.876z'/></symbol>\
    <defs><path id='part' d='M1.23456 1.23456h7.654321v7.654321z'/></defs>\
    <style>.a{fill:teal}.b{stroke:navy;stroke-width:1.5;stroke-linejoin:round}</style>";

const ATTRIBUTES: [&str; 15] = [
    "",
    "fill='black'",
    "fill='#FF8800'",
    "fill='none'",
    "fill='url(#own)'",
    "style='fill:url(#page);fill-rule:evenodd'",
    "class='a'",
    "class='b'",
    "stroke='none' opacity='.654321'",
    "clip-path='url(#clip)'",
    "clip-path='url(#half)'",
    "mask='url(#mask)'",
    "transform='translate(11.11111 -7.77777)'",
    "transform='rotate(33 20 20)'",
    "transform='matrix(2.345678 0 0 1.876543 -22.22222 -11.11111)'",
];

const LOOKS: [&str; 4] = [
    "",
    "scale = 3\noffset = [0.8, 0.5]",
    "scale = 2\noffset = [-0.5, 0]\nrotate = 20",
    "scale = 4",
];

fn path_data(random: &mut Rng) -> String {
    let mut data = String::new();
    for _ in 0..random.usize(1..4) {
        data += &format!("M{} {}", random.f32() * 40.0, random.f32() * 40.0);
        for _ in 0..random.usize(2..6) {
            let commands = [("l", 2), ("h", 1), ("c", 6), ("s", 4), ("q", 4), ("t", 2)];
            let arcs = [("a5.555 4.444 33.33 0 1", 2), ("a3.333 3.333 0 1 0", 2)];
            let all = [&commands[..], &arcs[..]].concat();
            let (command, count) = random.choice(all).unwrap();
            data += command;
            for _ in 0..count {
                data += &format!(" {}", random.f32() * 14.0 - 7.0);
            }
        }
        data += if random.bool() { "z" } else { "" };
    }
    data
}

fn element(random: &mut Rng, depth: usize) -> String {
    let attributes = random.choice(ATTRIBUTES).unwrap();
    let x = random.f32() * 35.0;
    let y = random.f32() * 35.0;
    match random.u8(..7) {
        0 => format!("<circle cx='{x}' cy='{y}' r='4.56789' {attributes}/>"),
        1 => format!("<use href='#part' x='{x}' y='{y}' {attributes}/>"),
        2 => format!("<g {attributes}><use href='#symbol' x='{x}' width='9' height='9'/></g>"),
        3 | 4 if depth > 0 => {
            let children = (0..random.usize(..4)).map(|_| element(random, depth - 1));
            format!("<g {attributes}>{}</g>", String::from_iter(children))
        }
        _ => format!("<path d='{}' {attributes}/>", path_data(random)),
    }
}

#[test]
fn a_random_drawing_looks_the_same() {
    // A blank picture would be an error.
    const GROUND: &str = "<rect width='40' height='40' fill='silver'/>";
    let mut random = Rng::with_seed(12);
    for look in LOOKS.repeat(8) {
        let elements = String::from_iter((0..8).map(|_| element(&mut random, 3)));
        let logo = svg(&format!("{DEFINITIONS}{GROUND}{elements}"));
        let Favicons { svg, png } = favicons(&with_logo(&logo), look);
        assert_alike(&draw(&svg), &png, &format!("{look}\n{logo}\n{svg}"));
    }
}
