//! The JSON Schema of `icon.toml`, from the same tables that read it.

use serde_json::{Map, Value as Json, json};

use crate::config::table::{Form, Setting};
use crate::plan::settings::Settings;

pub(super) const FILE: &str = "icon.schema.json";
pub(super) const TITLE: &str = "icon.toml, for icon-build";

pub(super) fn text() -> String {
    let mut definitions = Definitions::default();
    let mut schema = definitions.schema(&Settings::form());
    schema["$schema"] = json!("http://json-schema.org/draft-07/schema#");
    schema["title"] = json!(TITLE);
    schema["definitions"] = Json::Object(definitions.named);
    schema.sort_all_objects();
    format!("{schema:#}\n")
}

/// The keys of the look stand in many tables, and are written once.
#[derive(Default)]
struct Definitions {
    named: Map<String, Json>,
}

impl Definitions {
    fn schema(&mut self, form: &Form) -> Json {
        match form {
            Form::Anything => json!({}),
            Form::Bool => json!({ "type": "boolean" }),
            Form::Integer => json!({ "type": "integer" }),
            Form::Number => json!({ "type": "number" }),
            Form::Text => json!({ "type": "string" }),
            Form::Choice(words) => json!({ "enum": words }),
            Form::List(item) => json!({ "type": "array", "items": self.schema(item) }),
            Form::Map(value) => {
                json!({ "type": "object", "additionalProperties": self.schema(value) })
            }
            Form::Either(forms) => {
                json!({ "anyOf": forms.iter().map(|form| self.schema(form)).collect::<Vec<_>>() })
            }
            Form::Top => json!({ "$ref": "#" }),
            Form::Table(keys) => {
                let (mut properties, mut respelt) = (Map::new(), Map::new());
                for key in keys {
                    let mut schema = self.schema(&key.form);
                    schema["description"] = json!(key.doc.trim());
                    let reference = self.define(&key.name, schema);
                    // snake_case is valid, but is not offered.
                    respelt.extend(key.name.contains('-').then(|| {
                        (
                            format!("^{}$", key.name.replace('-', "_")),
                            reference.clone(),
                        )
                    }));
                    properties.insert(key.name.clone(), reference);
                }
                json!({ "type": "object", "properties": properties, "patternProperties": respelt, "additionalProperties": false })
            }
        }
    }

    fn define(&mut self, key: &str, schema: Json) -> Json {
        let mut name = key.to_owned();
        while *self.named.entry(&name).or_insert_with(|| schema.clone()) != schema {
            name.push('_');
        }
        json!({ "$ref": format!("#/definitions/{name}") })
    }
}
