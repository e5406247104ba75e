//! An icon in which nothing can be made out is never silent.

use super::*;

fn ring() -> String {
    svg("<circle cx='20' cy='20' r='18' fill='none' stroke='red' stroke-width='4'/>")
}

#[test]
fn a_flat_icon_is_named() {
    let told = warnings(&set_of(&ring(), "apple.scale = 8"));
    assert_says(&told, &["the touch icon of", "one flat colour, #ffffff"]);
    assert_eq!(told.lines().count(), 1, "{told}");
}

#[test]
fn a_blank_icon_is_named() {
    let told = warnings(&set_of(&ring(), "manifest.icons.scale = 8"));
    assert_says(&told, &["the manifest's icon of", "comes out blank"]);
}

#[test]
fn a_mark_that_is_lost_on_its_ground_is_told_of_once() {
    let told = warnings(&set_of(&ring(), "maskable.background = '#f80000'"));
    assert_says(&told, &["cannot be seen against its background"]);
    assert_eq!(told.lines().count(), 1, "{told}");
}

#[test]
fn a_black_mark_that_may_not_change_is_lost_on_a_dark_tab() {
    let logo = svg("<path d='M0 0h40L0 40z' fill='currentColor'/>");
    let told = warnings(&set_of(&logo, "color = 'black'"));
    assert_says(&told, &["cannot be seen on a dark tab", "[favicon.dark]"]);
    assert_eq!(set_of(&logo, "adapt = false").warnings(), []);
}
