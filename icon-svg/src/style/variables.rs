//! Custom properties and `var()`.

use std::collections::HashMap;
use std::rc::Rc;

use super::sheet::{Declaration, Sheet};
use crate::css::value::Value;
use crate::limits;

/// The custom properties that one element sets, in front of those that it inherits.
#[derive(Default)]
pub(super) struct Variables {
    /// `None` is an invalid value, for which `var()` takes its fallback.
    own: HashMap<String, Option<Rc<[Value]>>>,
    parent: Option<Rc<Variables>>,
}

impl Variables {
    pub(super) fn of(
        parent: &Rc<Self>,
        declarations: &[Rc<Declaration>],
        sheet: &Sheet,
    ) -> Rc<Self> {
        let custom = declarations
            .iter()
            .filter(|declaration| declaration.name.starts_with("--"));
        let declared: HashMap<&str, &[Value]> = custom
            .map(|declaration| (&*declaration.name, &*declaration.values))
            .collect();
        let reset = sheet
            .registered
            .iter()
            .filter(|(name, property)| !property.inherits || parent.find(name).is_none());
        let own: HashMap<_, _> = reset
            .filter(|(name, _)| !declared.contains_key(name.as_str()))
            .map(|(name, property)| (name.clone(), property.initial.clone()))
            .collect();
        if declared.is_empty() && own.is_empty() {
            return parent.clone();
        }
        let mut scope = Scope {
            variables: Self {
                own,
                parent: Some(parent.clone()),
            },
            declared: &declared,
            sheet,
            open: Vec::new(),
            looped: Vec::new(),
        };
        declared.keys().for_each(|name| drop(scope.value(name)));
        Rc::new(scope.variables)
    }

    /// `None` where a variable is missing and has no fallback.
    pub(super) fn substitute(&self, values: &[Value]) -> Option<Vec<Value>> {
        substitute(values, &mut |name| self.find(name).flatten(), &mut 0)
    }

    fn find(&self, name: &str) -> Option<Option<Rc<[Value]>>> {
        std::iter::successors(Some(self), |variables| variables.parent.as_deref())
            .find_map(|variables| variables.own.get(name))
            .cloned()
    }
}

/// Resolves the properties of one element, which may refer to each other in any order.
struct Scope<'a> {
    variables: Variables,
    declared: &'a HashMap<&'a str, &'a [Value]>,
    sheet: &'a Sheet,
    open: Vec<&'a str>,
    looped: Vec<&'a str>,
}

impl Scope<'_> {
    fn value(&mut self, name: &str) -> Option<Rc<[Value]>> {
        let unresolved = self
            .declared
            .get_key_value(name)
            .filter(|_| !self.variables.own.contains_key(name));
        let Some((&name, &values)) = unresolved else {
            return self.variables.find(name).flatten();
        };
        if let Some(start) = self.open.iter().position(|open| *open == name) {
            self.looped.extend_from_slice(&self.open[start..]);
            return None;
        }
        if self.open.len() > limits::SVG_DEPTH {
            return None;
        }
        self.open.push(name);
        let value = match values {
            [word] if word.is("initial") => None,
            [word] if word.is("inherit") || word.is("unset") || word.is("revert") => {
                self.variables.find(name).flatten()
            }
            _ => substitute(values, &mut |name| self.value(name), &mut 0).map(Rc::from),
        };
        self.open.pop();
        let value = value
            .filter(|_| !self.looped.contains(&name))
            .or_else(|| self.sheet.registered.get(name)?.initial.clone());
        self.variables.own.insert(name.to_owned(), value.clone());
        value
    }
}

type Lookup<'a> = dyn FnMut(&str) -> Option<Rc<[Value]>> + 'a;

/// Like a browser, this takes a value that grows past a limit as invalid.
fn substitute(values: &[Value], lookup: &mut Lookup, spent: &mut usize) -> Option<Vec<Value>> {
    let mut out = Vec::new();
    for value in values {
        match value {
            Value::Function(function, arguments) if function == "var" || function == "env" => {
                let [Value::Ident(name), rest @ ..] = arguments.as_slice() else {
                    return None;
                };
                match (lookup(name), rest) {
                    (Some(found), _) => {
                        *spent += size(&found);
                        out.extend(found.iter().cloned());
                    }
                    (None, [Value::Delimiter(','), fallback @ ..]) => {
                        out.extend(substitute(fallback, lookup, spent)?)
                    }
                    (None, _) => return None,
                }
            }
            Value::Function(function, arguments) => out.push(Value::Function(
                function.clone(),
                substitute(arguments, lookup, spent)?,
            )),
            other => out.push(other.clone()),
        }
        if *spent > limits::CSS_VALUE_TOKENS {
            return None;
        }
    }
    Some(out)
}

/// Long strings count for more, since they are copied too.
fn size(values: &[Value]) -> usize {
    let one = |value: &Value| match value {
        Value::Function(_, arguments) => 8 + size(arguments),
        Value::Text(text) | Value::Url(text) | Value::Ident(text) => 1 + text.len() / 64,
        _ => 1,
    };
    values.iter().map(one).sum()
}
