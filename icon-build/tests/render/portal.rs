//! What crosses a portal's rim is shown whole or clipped by the rim.
//!
//! On a canvas of 40 units the rim has a radius of 17.2 around (20, 22.8).

use image::{ImageFormat, RgbaImage};

use crate::project::*;

const BODY: &str = "<rect x='14' y='1' width='12' height='39' fill='blue'/>";
/// It leaves the rim on the left, from above its middle to below.
const ARM: &str = "<path d='M0.2 17H14V28H0.2z' fill='red'/>";
const PORTAL: &str = "shape = 'portal'\nbackground = 'lime'";

fn figure(limbs: &str) -> Project {
    Project::new().with("logo.svg", svg(&format!("{BODY}{limbs}")))
}

fn draw(project: &Project, look: &str) -> RgbaImage {
    project.draw(&format!("{PORTAL}\n{look}"))
}

#[test]
fn an_arm_across_the_middle_is_whole_and_a_foot_is_clipped() {
    let foot = "<rect x='26' y='35' width='12' height='4' fill='red'/>";
    let image = draw(&figure(&format!("{ARM}{foot}")), "");
    assert_pixels(&image, &[(1, 18, RED), (1, 27, RED), (20, 2, BLUE)]);
    assert_pixels(&image, &[(27, 36, RED), (36, 37, CLEAR)]);
}

#[test]
fn an_arm_that_runs_off_the_canvas_is_clipped_by_the_rim() {
    let image = draw(&figure(ARM), "offset = [-0.1, 0]");
    assert_pixels(&image, &[(1, 18, CLEAR), (1, 27, CLEAR), (5, 22, RED)]);
    assert_pixels(&image, &[(16, 2, BLUE)]);
}

#[test]
fn a_shoulder_that_runs_down_around_the_rim_is_clipped_by_it() {
    let shoulder = "<rect x='1' y='17' width='14' height='23' fill='red'/>";
    let image = draw(&figure(shoulder), "");
    assert_pixels(&image, &[(1, 18, CLEAR), (1, 27, CLEAR), (5, 22, RED)]);
}

#[test]
fn long_hair_leaves_the_rim_without_a_ledge() {
    let hair = "<path d='M14 1H8L0 14V40H14z' fill='red'/>";
    let image = draw(&figure(hair), "");
    assert_pixels(&image, &[(1, 21, CLEAR), (1, 24, CLEAR)]);
    assert_pixels(&image, &[(12, 4, RED), (24, 2, BLUE)]);
}

#[test]
fn the_pieces_are_those_of_the_turned_artwork() {
    let image = draw(&figure(ARM), "rotate = 180");
    assert_pixels(&image, &[(38, 13, RED), (38, 22, RED)]);
}

#[test]
fn a_bitmap_has_the_same_pieces_at_every_size_and_in_an_svg() {
    let bitmap = encode(figure(ARM).draw(""), ImageFormat::Png);
    let bundle = Project::new().with("logo.png", bitmap).render(format!(
        "{NO_ICONS}source = 'logo.png'\n{PORTAL}\n\
         [[render]]\nsizes = [20, 200]\n\
         [[render]]\nsizes = [40]\nname = 'out.svg'"
    ));
    for (name, x, y) in [("logo-20x20.png", 1, 13), ("logo-200x200.png", 8, 132)] {
        assert!(is_near(pixels(&bundle, name)[(x, y)].0, RED, 30), "{name}");
    }
    let redrawn = Project::new().with("logo.svg", text(&bundle, "out.svg"));
    assert_pixels(&redrawn.draw(""), &[(1, 18, RED), (1, 27, RED)]);
}

#[test]
fn focus_makes_room_for_raised_arms() {
    let crab = "<ellipse cx='20' cy='22' rx='13' ry='10' fill='blue'/>\
                <path d='M0 14H3V21H37V14H40V23H0z' fill='red'/>";
    let project = Project::new().with("logo.svg", svg(crab));
    let [left, _, right, _] = bounds(&draw(&project, "focus = 'auto'"), RED);
    assert_eq!([left, right], [0, 40]);
}

#[test]
fn any_canvas_can_hold_a_portal() {
    let sizes = "[[render]]\nsizes = [1, '300x1', '2x300', '90x30']";
    let bundle = figure(ARM).render(format!("{NO_ICONS}source = 'logo.svg'\n{PORTAL}\n{sizes}"));
    assert_eq!(bundle.files().len(), 4);
}
