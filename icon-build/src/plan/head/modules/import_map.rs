//! The tag of `import-map = true`.

use super::scripts::Script;
use crate::markup::links::{self, LinkedText};
use crate::markup::planned_tag::PlannedTag;
use crate::markup::tag::Place;
use crate::plan::model::Plan;

/// Leads from each module's plain URL to its hashed one. `None` where there is no module.
pub(super) fn tag(plan: &Plan, modules: &[&Script]) -> Option<PlannedTag> {
    if modules.is_empty() {
        return None;
    }
    let mut imports = Vec::new();
    let mut digests = Vec::new();
    for Script { name, route, .. } in modules {
        imports.push((links::bare_url(name), links::url(name)));
        // A script inside a page starts from the site, and not from the origin.
        if plan.urls.has_origin() {
            imports.push((links::on_site(route), links::url(name)));
        }
        digests.push((links::url(name), links::integrity(name)));
    }

    let mut json = LinkedText::from("{\"imports\":");
    write_object(&imports, &mut json);
    if plan.urls.integrity {
        json.push_str(",\"integrity\":");
        write_object(&digests, &mut json);
    }
    json.push_str("}");

    let mut tag = PlannedTag::new("script").with("type", "importmap");
    // It must stand before the first module.
    tag.place = Place::HeadStart;
    Some(tag.with_content(json))
}

/// URLs and digests hold nothing that needs escaping.
fn write_object(members: &[(LinkedText, LinkedText)], json: &mut LinkedText) {
    json.push_str("{");
    for (index, (name, value)) in members.iter().enumerate() {
        json.push_str(if index == 0 { "\"" } else { ",\"" });
        json.append(name);
        json.push_str("\":\"");
        json.append(value);
        json.push_str("\"");
    }
    json.push_str("}");
}
