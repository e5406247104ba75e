use crate::project::*;

#[test]
fn input_past_a_limit_is_refused() {
    let doubling = |element: &str, step: &dyn Fn(usize) -> String| {
        (1..30)
            .map(|level| {
                format!(
                    "<{element} id='n{level}'>{0}{0}</{element}>",
                    step(level - 1)
                )
            })
            .collect::<String>()
    };
    let uses = doubling("g", &|below| format!("<use href='#n{below}'/>"));
    let masks = doubling("mask", &|below| {
        format!("<rect style='mask: url(#n{below})'/>")
    });
    let entities = format!(
        "<!DOCTYPE svg [<!ENTITY a '{}'>]>{}",
        "x".repeat(100_000),
        svg(&"&a;".repeat(1000))
    );
    let tile = "<pattern id='p' width='1e6' height='1e6' patternUnits='userSpaceOnUse'><circle r='9'/></pattern><circle r='9' fill='url(#p)'/>";
    let inherited: String = (1..12)
        .map(|level| {
            format!(
                "<pattern id='p{level}'><g fill='url(#p{})'>{}</g></pattern>",
                level - 1,
                "<rect/>".repeat(10)
            )
        })
        .collect();
    let kernel = format!("<feConvolveMatrix kernelMatrix='{}'/>", "1 ".repeat(400));
    let huge = [
        &b"BM"[..],
        &[
            0,
            0,
            54,
            40,
            20_000,
            20_000,
            0x0018_0001,
            0,
            0,
            0,
            0,
            0,
            0u32,
        ]
        .map(u32::to_le_bytes)
        .concat(),
    ]
    .concat();
    for (file, words) in [
        (
            svg(&"<g>".repeat(100_000)).into_bytes(),
            "deeper than the limit of 256",
        ),
        (
            svg(&uses).into_bytes(),
            "more than the limit of 200000 elements",
        ),
        (
            svg(&masks).into_bytes(),
            "more than the limit of 200000 elements",
        ),
        (
            svg(&inherited).into_bytes(),
            "more than the limit of 200000 elements",
        ),
        (svg(&kernel).into_bytes(), "past the limit of 256 numbers"),
        (entities.into_bytes(), "more than the limit of 32 MB"),
        (svg(tile).into_bytes(), "tile is past the limit"),
        (huge, "20000 x 20000 pixels; the limit is 100 million"),
    ] {
        assert_says(
            &Project::new().with("logo.svg", file).error(small("")),
            &["logo.svg", words],
        );
    }
    let project = Project::new();
    assert_says(
        &project.error(small("").replace("[40]", "[5000]")),
        &["from 1 to 4096 pixels"],
    );
    std::fs::File::create(project.path("logo.svg"))
        .unwrap()
        .set_len(300 << 20)
        .unwrap();
    assert_says(
        &project.error(small("")),
        &["is 300 MB; the limit is 256 MB"],
    );
}

#[test]
fn input_below_the_limits_is_drawn() {
    let deep = format!(
        "{}<rect width='40' height='40' fill='red'/>{}",
        "<g opacity='1'>".repeat(250),
        "</g>".repeat(250)
    );
    let variables: String = (1..40)
        .map(|level| format!("--v{level}: var(--v{0}) var(--v{0});", level - 1))
        .collect();
    let swollen = format!(
        "<rect width='40' height='40' style='--v0: a; {variables} fill: var(--v39, red)'/>"
    );
    let nested = format!(
        "<style><![CDATA[g{{{}]]></style>{deep}",
        "& &, & & {".repeat(40)
    );
    assert_says(
        &Project::new()
            .with("logo.svg", svg(&nested))
            .warnings(&small("")),
        &["expand past the limit"],
    );
    for content in [deep, swollen] {
        assert_pixels(
            &Project::new().with("logo.svg", svg(&content)).draw(""),
            &[(20, 20, RED)],
        );
    }
}
