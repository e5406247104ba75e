//! No character of the user's is taken for a mark of ours, not even Unicode's non-characters.

use icon_build::Tag;

use super::{bare, site};
use crate::project::*;

#[test]
fn in_an_inline_asset_they_are_kept() {
    let kept = non_characters();
    let project = site()
        .with(
            "static/app.css",
            format!("/*{kept}*/a{{b:url(font.woff2)}}"),
        )
        .with("static/app.js", format!("f('{kept}')"));
    let bundle = project.render(bare(
        "asset = [{ source = 'static/app.[cj]*s', rel = 'inline' }, \
                  { source = 'static/font.woff2' }]",
    ));
    let style = format!("<style>/*{kept}*/a{{b:url(\"/font.woff2\")}}</style>");
    let script = format!("<script>f('{kept}')</script>");
    assert_eq!(bundle.head(), format!("{style}\n{script}"));
}

#[test]
#[cfg(all(feature = "pages", feature = "templates"))]
fn in_a_page_and_a_template_they_are_kept() {
    let kept = format!("<a href=/x>{}</a>", non_characters());
    let project = Project::new().with("p.html", &kept).with("t.j2", &kept);
    let bundle = project.render(bare("page.source = 'p.html'\ntemplate.source = 't.j2'"));
    assert_eq!(text(&bundle, "p.html"), kept);
    assert_eq!(text(&bundle, "t"), kept);
}

#[test]
fn in_a_base_manifest_they_are_kept() {
    let kept = non_characters();
    let base = serde_json::json!({ "description": kept, &kept: 1 });
    let project = Project::new().with("base.json", base.to_string());
    let bundle = project.render("source = 'logo.svg'\nmanifest.base = 'base.json'");
    let manifest = json(&bundle, "manifest.webmanifest");
    assert_eq!(manifest["description"], kept);
    assert_eq!(manifest[&kept], 1);
}

#[test]
fn in_a_callers_tag_they_are_kept() {
    let kept = non_characters();
    let tag = Tag::new("p").with("title", &kept).with_content(&kept);
    assert_eq!(tag.to_string(), format!("<p title=\"{kept}\">{kept}</p>"));
}

fn non_characters() -> String {
    ('\u{fdd0}'..='\u{fdef}').collect()
}
