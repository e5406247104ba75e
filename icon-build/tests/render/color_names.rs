//! Every colour that CSS has a name for.

use crate::project::*;

/// The named colours of CSS Color 4. Their values are taken from svgtypes,
/// whose table is not the one under test.
const NAMES: &str = "\
    aliceblue antiquewhite aqua aquamarine azure beige bisque black blanchedalmond blue \
    blueviolet brown burlywood cadetblue chartreuse chocolate coral cornflowerblue cornsilk \
    crimson cyan darkblue darkcyan darkgoldenrod darkgray darkgreen darkgrey darkkhaki \
    darkmagenta darkolivegreen darkorange darkorchid darkred darksalmon darkseagreen \
    darkslateblue darkslategray darkslategrey darkturquoise darkviolet deeppink deepskyblue \
    dimgray dimgrey dodgerblue firebrick floralwhite forestgreen fuchsia gainsboro ghostwhite \
    gold goldenrod gray green greenyellow grey honeydew hotpink indianred indigo ivory khaki \
    lavender lavenderblush lawngreen lemonchiffon lightblue lightcoral lightcyan \
    lightgoldenrodyellow lightgray lightgreen lightgrey lightpink lightsalmon lightseagreen \
    lightskyblue lightslategray lightslategrey lightsteelblue lightyellow lime limegreen linen \
    magenta maroon mediumaquamarine mediumblue mediumorchid mediumpurple mediumseagreen \
    mediumslateblue mediumspringgreen mediumturquoise mediumvioletred midnightblue mintcream \
    mistyrose moccasin navajowhite navy oldlace olive olivedrab orange orangered orchid \
    palegoldenrod palegreen paleturquoise palevioletred papayawhip peachpuff peru pink plum \
    powderblue purple rebeccapurple red rosybrown royalblue saddlebrown salmon sandybrown \
    seagreen seashell sienna silver skyblue slateblue slategray slategrey snow springgreen \
    steelblue tan teal thistle tomato turquoise violet wheat white whitesmoke yellow yellowgreen";

/// The names are drawn as squares of two units, so many to a row.
const COLUMNS: u32 = 20;

fn expected(name: &str) -> [u8; 4] {
    // The one name that svgtypes lacks.
    if name == "rebeccapurple" {
        return [0x66, 0x33, 0x99, 255];
    }
    let color: svgtypes::Color = name.parse().unwrap();
    [color.red, color.green, color.blue, color.alpha]
}

fn corner(index: u32) -> (u32, u32) {
    (index % COLUMNS * 2, index / COLUMNS * 2)
}

/// `template` paints a square. `NAME` stands for the colour, `BOX` for the
/// square's geometry and `ID` for a name of its own.
fn assert_every_name(template: &str, spell: fn(&str) -> String) {
    let mut content = String::new();
    for (index, name) in (0..).zip(NAMES.split(' ')) {
        let (x, y) = corner(index);
        content += &template
            .replace("ID", &format!("c{index}"))
            .replace("BOX", &format!("x='{x}' y='{y}' width='2' height='2'"))
            .replace("NAME", &spell(name));
    }
    let image = Project::new().with("logo.svg", svg(&content)).draw("");
    for (index, name) in (0..).zip(NAMES.split(' ')) {
        assert_eq!(image[corner(index)].0, expected(name), "{name}: {template}");
    }
}

fn capitalized(name: &str) -> String {
    name[..1].to_uppercase() + &name[1..]
}

#[test]
fn every_name_is_drawn_in_any_case_and_place() {
    assert_eq!(NAMES.split(' ').count(), 148);
    let templates = [
        "<rect BOX fill='NAME'/>",
        "<rect BOX style='fill: NAME'/>",
        "<style>#ID { color: NAME }</style><rect id='ID' BOX fill='currentColor'/>",
        "<linearGradient id='ID'><stop stop-color='NAME'/></linearGradient>\
         <rect BOX fill='url(#ID)'/>",
    ];
    for template in templates {
        for spell in [str::to_owned, str::to_uppercase, capitalized] {
            assert_every_name(template, spell);
        }
    }
}

#[test]
fn a_config_may_spell_grey_with_an_e() {
    let image = Project::new().draw("background = 'LightSlateGrey'");
    assert_pixels(&image, &[(0, 0, [119, 136, 153, 255])]);
}

#[test]
fn a_system_colour_follows_the_scheme() {
    let cases = [
        ("fill: ButtonFace", [0xef, 0xef, 0xef, 255]),
        (
            "fill: ThreeDFace; color-scheme: dark",
            [0x6b, 0x6b, 0x6b, 255],
        ),
        ("fill: mark", [255, 255, 0, 255]),
    ];
    for (style, color) in cases {
        let logo = svg(&format!("<rect width='40' height='40' style='{style}'/>"));
        let image = Project::new().with("logo.svg", logo).draw("");
        assert_eq!(image[(20, 20)].0, color, "{style}");
    }
}
