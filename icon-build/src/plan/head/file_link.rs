//! The value of an attribute in `attrs`, which may name a file of the set.

use super::tags::Attribute;
use crate::config::node::Node;
use crate::config::table::{Form, Setting, table};
use crate::diagnostics::error::{Located, Problems};
use crate::markup::links::{Link, Property};

table! {
    struct FileLink {
        /// The name of a file of the set. The attribute gets its hashed URL.
        file: Located<String>,
        /// Whether the URL has a scheme and a host. Needs `site` or `origin` under [urls].
        absolute: bool,
    }
}

#[derive(Clone, Debug)]
pub(crate) enum AttributeValue {
    Plain(Attribute),
    File(Located<Link>),
}

impl Setting for AttributeValue {
    fn read(node: &Node, problems: &mut Problems) -> Option<Self> {
        if !node.is_table() {
            return Attribute::read(node, problems).map(Self::Plain);
        }
        let table = FileLink::read(node, problems)?;
        let Some(Located { value: file, span }) = table.file else {
            let problem = node.span.problem("this attribute names no `file`");
            problems.push(problem.help("write it like { file = \"feed.xml\" }"));
            return None;
        };
        let property = match table.absolute {
            Some(true) => Property::AbsoluteUrl,
            _ => Property::Url,
        };
        let value = Link { file, property };
        Some(Self::File(Located { value, span }))
    }

    fn form() -> Form {
        Form::Either(vec![Form::Text, Form::Bool, Form::Number, FileLink::form()])
    }
}
