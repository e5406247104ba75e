//! resvg splits an arc into curves and puts a marker on each joint, and puts
//! none where a subpath closes before the next.

use svgtypes::{PathParser, SimplifyingPathParser};

use super::{first_of, is_drawn};
use crate::dom::{Dom, Id};

pub(super) fn misplaced(dom: &Dom, all: &[Id]) -> Option<String> {
    if !all.iter().any(|&id| dom[id].name == "marker") {
        return None;
    }
    first_of(all, |id| {
        let data = dom[id].get("d")?;
        let marker = dom
            .inherited(id, "marker-mid")
            .filter(|link| *link != "none")?;
        // The first subpath closes where it starts, so a marker there hides the gap.
        let has_gap = dom.inherited(id, "marker-start") != Some(marker) && closes_early(data);
        let differs = (has_gap || splits_an_arc(data)) && is_drawn(dom, id);
        differs.then(|| {
            format!(
                "has markers on {}, which the bitmaps put on other points of an arc or a \
                 closed subpath than a browser does; convert the markers to shapes",
                dom[id].label()
            )
        })
    })
}

fn splits_an_arc(data: &str) -> bool {
    let written = PathParser::from(data).map_while(Result::ok).count();
    let drawn = SimplifyingPathParser::from(data)
        .map_while(Result::ok)
        .count();
    data.contains(['a', 'A']) && drawn > written
}

/// Whether the first subpath is closed, and others follow.
fn closes_early(data: &str) -> bool {
    let Some((first, rest)) = data.split_once(['z', 'Z']) else {
        return false;
    };
    first.matches(['m', 'M']).count() == 1 && !rest.trim().is_empty()
}
