//! `[[page]]` and `[[template]]`.

use super::bare;
use crate::project::*;

#[test]
#[cfg(feature = "pages")]
fn a_page_gets_its_tags_and_keeps_every_other_byte() {
    let config = bare(
        "tag = [
            { element = 'a', at = 'head-start' },
            { element = 'link', attrs.rel = 'icon' },
            { element = 'b', at = 'body-start' },
            { element = 'i', pages = 'p' },
            { element = 'u', pages = 'other.html' },
        ]
        page = [{ source = 'p.html' }, { source = 'p.html', name = 'other.html' }]",
    );
    // Each letter in brackets stands for the line of one of those tags.
    for (page, expected) in [
        (
            "\u{feff}<!DOCTYPE html><HTML><Head><meta charset=utf-8>\
             <LINK REL='Shortcut Icon' href=/x><link rel=manifest></head><BODY a='>'>é</body>",
            "\u{feff}<!DOCTYPE html><HTML><Head><meta charset=utf-8>\
             [A]<link rel=manifest>[L]</head><BODY a='>'>[B]é[I]</body>",
        ),
        (
            "<head><script>'</head><link rel=icon>'</script><!-- </head> --></head>\
             <body><textarea></body></textarea></body>",
            "<head>[A]<script>'</head><link rel=icon>'</script><!-- </head> -->[L]</head>\
             <body>[B]<textarea></body></textarea>[I]</body>",
        ),
        (
            "<!doctype html><title>a<b</title><p>Hi",
            "<!doctype html>[A]<title>a<b</title>[L][B]<p>Hi[I]",
        ),
        (
            "Hello <a href=/x>you</a>",
            "[A][L][B]Hello <a href=/x>you</a>[I]",
        ),
        (
            "<p><!-- icons:body-end -->|<!--icons:head-->|<!-- icons:body-start -->",
            "<p><i></i>|[A]<link rel=\"icon\">|<b></b>",
        ),
    ] {
        let expected = expected
            .replace("[A]", "<a></a>\n")
            .replace("[L]", "<link rel=\"icon\">\n")
            .replace("[B]", "<b></b>\n")
            .replace("[I]", "<i></i>\n");
        let bundle = Project::new().with("p.html", page).render(&config);
        assert_eq!(text(&bundle, "p.html"), expected);
        assert!(text(&bundle, "other.html").contains("<u>"));
        assert_eq!(bundle.tags().len(), 3, "the tags of every page");
    }
}

#[test]
#[cfg(feature = "templates")]
fn a_template_is_filled_and_escapes_for_its_kind() {
    let template = "{% for file in files %}\
                    {{ file.name }} {{ file.url }} {{ file.content }} {{ file.integrity[:7] }}\
                    {% endfor %}\
                    {% if assets['no'] %}!{% endif %}\n";
    let project = Project::new()
        .with("a.js", "a<b")
        .with("t.txt.j2", template);
    let bundle = project.render(bare(
        "asset.source = 'a.js'
        template = [{ source = 't.txt.j2' }, { source = 't.txt.j2', name = 't.html' }]",
    ));
    assert_eq!(text(&bundle, "t.txt"), "a.js /a.js a<b sha384-");
    assert_eq!(text(&bundle, "t.html"), "a.js /a.js a&lt;b sha384-");
}

#[test]
#[cfg(feature = "templates")]
fn a_misspelt_variable_is_an_error_at_its_line() {
    let project = Project::new().with("bad.j2", "\n{{ asets.a }}");
    let error = project.error(bare("template.source = 'bad.j2'"));
    assert_says(&error, &["bad.j2:2:", "undefined"]);
}
