//! `HEAD` and `TAGS` in three template engines. Each writes all the tags, and
//! then only the links.

use askama::Template;
use icon_runtime::Tag;
use maud::{PreEscaped, html};
use minijinja::{Environment, Value, context};

mod icons {
    icon_runtime::include_icons!("icon.toml");
}

#[derive(Template)]
#[template(
    ext = "html",
    source = r#"<head>{{ head|safe }}</head>
        {%- for tag in tags %}
            {%- if tag.element() == "link" %}{{ tag|safe }}{% endif %}
        {%- endfor %}"#
)]
struct Page {
    head: &'static str,
    tags: &'static [Tag],
}

fn with_askama() -> askama::Result<String> {
    let page = Page {
        head: icons::HEAD,
        tags: icons::TAGS,
    };
    page.render()
}

fn with_maud() -> String {
    let page = html! {
        head { (PreEscaped(icons::HEAD)) }
        @for tag in icons::TAGS {
            @if tag.element() == "link" { (PreEscaped(tag.to_string())) }
        }
    };
    page.into_string()
}

fn with_minijinja() -> Result<String, minijinja::Error> {
    let source = r#"<head>{{ head|safe }}</head>
        {%- for tag in tags if tag.element == "link" %}
            {{- tag.html|safe }}
        {%- endfor %}"#;
    let tags: Value = icons::TAGS
        .iter()
        .map(|tag| context! { element => tag.element(), html => tag.to_string() })
        .collect();
    let values = context! { head => icons::HEAD, tags };
    Environment::new().render_named_str("page.html", source, values)
}

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let pages = [with_askama()?, with_maud(), with_minijinja()?];
    println!("{}", pages.join("\n\n"));
    Ok(())
}

#[test]
fn every_engine_leaves_the_tags_as_they_are() {
    let links: String = icons::HEAD
        .lines()
        .filter(|line| line.starts_with("<link"))
        .collect();
    let expected = format!("<head>{}</head>{links}", icons::HEAD);
    assert!(!links.is_empty());
    assert_eq!(with_askama().unwrap(), expected);
    assert_eq!(with_maud(), expected);
    assert_eq!(with_minijinja().unwrap(), expected);
}
