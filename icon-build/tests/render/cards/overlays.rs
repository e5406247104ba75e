//! Cards in `extends`, profiles, variants and overrides.

use icon_build::Profile;

use super::{meta, small_blog};
use crate::project::{Project, names, variant_named};

const LIST: &str = "[[card]]\nfrom = 'posts.json'\n";

fn project() -> Project {
    let list = r#"[{ "name": "a", "title": "A" }, { "name": "b", "title": "B" }]"#;
    Project::new().with("posts.json", list)
}

#[test]
fn a_variant_changes_what_cards_inherit_and_single_cards_of_a_list() {
    let project = project().with("de.json", r#"[{ "name": "a", "title": "Ä" }]"#);
    let bundle = project.render(small_blog(&format!(
        "{LIST}[variant.de]\nurls.prefix = '/de'\nsocial.subtitle = 'Deutsch'\n\
         card = [{{ from = 'de.json' }}, {{ name = 'b', enabled = false }}]"
    )));
    assert_eq!(meta(&bundle, "a", "og:title"), "A");
    assert_eq!(meta(&bundle, "b", "og:description"), "Of the site");

    let german = variant_named(&bundle, "de");
    assert_eq!(names(german), ["social.png", "cards/a.png"]);
    assert_eq!(meta(german, "a", "og:title"), "Ä");
    assert_eq!(meta(german, "a", "og:description"), "Deutsch");
    assert_eq!(
        meta(german, "a", "og:image"),
        "https://a.example/de/cards/a.png"
    );
}

#[test]
fn a_block_with_the_same_list_changes_its_defaults() {
    let project = project().with("base.toml", small_blog(&format!("{LIST}subtitle = 'Base'")));
    let config = "extends = '../base.toml'\n[[card]]\nfrom = '../posts.json'\n\
                  subtitle = 'Near'\ntitle = 'Default'";
    let project = project.with("site/icon.toml", config);
    let config = icon_build::Config::load(project.path("site/icon.toml"));
    let bundle = config.unwrap().render().unwrap();
    assert_eq!(meta(&bundle, "b", "og:description"), "Near");
    assert_eq!(meta(&bundle, "b", "og:title"), "B");
}

#[test]
fn cards_with_one_source_stay_apart() {
    let bundle = project().render(small_blog(
        "[[card]]\nname = 'a'\nsource = 'logo.svg'\n\
         [[profile.release.card]]\nfrom = 'posts.json'\nsource = 'logo.svg'",
    ));
    assert_eq!(names(&bundle), ["social.png", "cards/a.png", "cards/b.png"]);
    assert_eq!(meta(&bundle, "a", "og:title"), "A");
}

#[test]
fn the_list_of_the_other_profile_is_no_input() {
    let config = small_blog("[[profile.dev.card]]\nfrom = 'posts.json'");
    assert_eq!(names(&Project::new().render(&config)), ["social.png"]);

    let project = project();
    let mut config = project.config(config).unwrap();
    let release = config.render().unwrap();
    assert!(release.inputs().all(|input| !input.ends_with("posts.json")));
    let dev = config.profile(Profile::Dev).render().unwrap();
    assert_eq!(meta(&dev, "a", "og:title"), "A");
}

#[test]
fn an_override_wins_over_a_callers_card_and_that_over_the_config() {
    let project = project();
    let mut config = project.config(small_blog(LIST)).unwrap();
    config
        .set("card", "{ name = 'a', subtitle = 'Set' }")
        .unwrap();
    config.card("a", [("subtitle", "Caller"), ("alt", "Caller")]);
    let bundle = config.render().unwrap();
    assert_eq!(meta(&bundle, "a", "og:title"), "A");
    assert_eq!(meta(&bundle, "a", "og:image:alt"), "Caller");
    assert_eq!(meta(&bundle, "a", "og:description"), "Set");

    config.set("card", "[]").unwrap();
    assert_eq!(names(&config.render().unwrap()), ["social.png"]);
}
