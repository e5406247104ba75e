//! The JSON Schema of `icon.toml`, from the same tables that read it.

use serde_json::{Map, Value as Json, json};

use crate::config::table::{Form, Key, Setting};
use crate::plan::settings::Settings;

/// The name under which `init` stores the schema.
pub(super) const FILE: &str = "icon.schema.json";
/// Also how `init` tells this schema from a user's file of the same name.
pub(super) const TITLE: &str = "icon.toml, for icon-build";

pub(super) fn text() -> String {
    let mut definitions = Definitions::default();
    let mut schema = definitions.schema_of(&Settings::form());
    schema["$schema"] = json!("http://json-schema.org/draft-07/schema#");
    schema["title"] = json!(TITLE);
    schema["definitions"] = Json::Object(definitions.by_name);
    schema.sort_all_objects();
    format!("{schema:#}\n")
}

/// The schema of each key. The keys of the look stand in many tables, and are
/// written once.
#[derive(Default)]
struct Definitions {
    by_name: Map<String, Json>,
}

impl Definitions {
    fn schema_of(&mut self, form: &Form) -> Json {
        match form {
            Form::Anything => json!({}),
            Form::Bool => json!({ "type": "boolean" }),
            Form::Integer => json!({ "type": "integer" }),
            Form::Number => json!({ "type": "number" }),
            Form::Text | Form::ShortFor(_) => json!({ "type": "string" }),
            Form::Choice(words) => json!({ "enum": words }),
            Form::List(item) => json!({ "type": "array", "items": self.schema_of(item) }),
            Form::Map(value) => {
                let values = self.schema_of(value);
                json!({ "type": "object", "additionalProperties": values })
            }
            Form::Either(forms) => {
                let choices: Vec<Json> = forms.iter().map(|form| self.schema_of(form)).collect();
                json!({ "anyOf": choices })
            }
            Form::Top => json!({ "$ref": "#" }),
            Form::Table(keys) => self.schema_of_table(keys),
        }
    }

    fn schema_of_table(&mut self, keys: &[Key]) -> Json {
        let mut properties = Map::new();
        // As a pattern, a key in snake_case is valid but is not offered by editors.
        let mut snake_case_patterns = Map::new();
        for key in keys {
            let mut schema = self.schema_of(&key.form);
            schema["description"] = json!(key.doc.trim());
            let reference = self.define(&key.name, schema);
            if key.name.contains('-') {
                let pattern = format!("^{}$", key.name.replace('-', "_"));
                snake_case_patterns.insert(pattern, reference.clone());
            }
            properties.insert(key.name.clone(), reference);
        }
        json!({
            "type": "object",
            "properties": properties,
            "patternProperties": snake_case_patterns,
            "additionalProperties": false,
        })
    }

    /// Stores `schema` and gives a reference to it. Keys of one name that
    /// differ in their schema are stored as `key`, `key_`, `key__` and so on.
    fn define(&mut self, key: &str, schema: Json) -> Json {
        let mut name = key.to_owned();
        while self
            .by_name
            .get(&name)
            .is_some_and(|other| *other != schema)
        {
            name.push('_');
        }
        let reference = json!({ "$ref": format!("#/definitions/{name}") });
        self.by_name.insert(name, schema);
        reference
    }
}
