//! Custom properties and `var()`.

use std::collections::{BTreeMap, HashMap};
use std::rc::Rc;

use super::declaration::{self, Declaration};
use super::sheet::Registered;
use crate::budget::{self, prices};
use crate::css::value::{self, Value};
use crate::limits;

/// How many variables may refer to each other in a row. Each takes stack, as a
/// level of elements does.
const LONGEST_CHAIN: usize = limits::SVG_DEPTH;
/// What a function counts as, in tokens, besides its arguments. This keeps
/// nesting far shallower than the limit on tokens alone would.
const FUNCTION_COST: usize = 8;
/// A string counts as one more token for each so many bytes, since they are
/// copied too.
const BYTES_PER_TOKEN: usize = 64;

/// A variable's value, with no `var()` left in it. `None` where it is missing
/// or invalid, for which `var()` takes its fallback.
type Binding = Option<Rc<[Value]>>;

/// The custom properties that one element sets, in front of those that it
/// inherits.
#[derive(Default)]
pub(super) struct Variables {
    own: HashMap<String, Binding>,
    parent: Option<Rc<Variables>>,
}

impl Variables {
    /// Of an element with these declarations, from the weakest to the
    /// strongest.
    pub(super) fn of(
        parent: &Rc<Self>,
        declarations: &[Rc<Declaration>],
        registered: &HashMap<String, Registered>,
    ) -> Rc<Self> {
        // Any tokens are valid for a custom property, so the last one wins.
        // Sorted, since the order shows where a chain is cut for its length.
        let mut declared = BTreeMap::new();
        for declaration in declarations {
            if declaration::is_custom(&declaration.name) {
                declared.insert(declaration.name.as_str(), declaration.values.as_slice());
            }
        }

        let mut own = HashMap::new();
        for (name, property) in registered {
            let is_inherited = property.inherits && parent.find(name).is_some();
            if !is_inherited && !declared.contains_key(name.as_str()) {
                own.insert(name.clone(), property.initial.clone());
            }
        }
        if declared.is_empty() && own.is_empty() {
            return Rc::clone(parent);
        }

        let mut resolver = Resolver {
            variables: Self {
                own,
                parent: Some(Rc::clone(parent)),
            },
            declared: &declared,
            registered,
            in_progress: Vec::new(),
            loop_heads: HashMap::new(),
        };
        for name in declared.keys() {
            resolver.resolve(name);
        }
        Rc::new(resolver.variables)
    }

    /// `values` with each `var()` replaced. `None` where a variable is missing
    /// and has no fallback.
    pub(super) fn substitute(&self, values: &[Value]) -> Option<Vec<Value>> {
        substitute(values, &mut |name| self.get(name))
    }

    fn get(&self, name: &str) -> Binding {
        self.find(name)?.clone()
    }

    /// The nearest binding of `name`, even if it is invalid.
    fn find(&self, name: &str) -> Option<&Binding> {
        std::iter::successors(Some(self), |variables| variables.parent.as_deref())
            .take_while(|_| budget::spend(prices::TOKEN))
            .find_map(|variables| variables.own.get(name))
    }
}

/// Whether there is anything in `values` to substitute.
pub(super) fn are_used_in(values: &[Value]) -> bool {
    let is_call = |value: &Value| matches!(value, Value::Function(name, _) if is_reference(name));
    value::any(values, &is_call)
}

/// `env()` is read like `var()`. None of its names is defined here, so it gives
/// its fallback.
fn is_reference(function: &str) -> bool {
    function == "var" || function == "env"
}

/// Resolves the custom properties of one element, which may refer to each other
/// in any order.
struct Resolver<'a> {
    /// Gains each property as it is resolved.
    variables: Variables,
    declared: &'a BTreeMap<&'a str, &'a [Value]>,
    registered: &'a HashMap<String, Registered>,
    /// The chain of properties that wait for the current one.
    in_progress: Vec<&'a str>,
    /// The properties in a loop, which are invalid whatever fallbacks they
    /// have. Each gives the member of its loop that was begun first.
    loop_heads: HashMap<&'a str, &'a str>,
}

impl Resolver<'_> {
    fn resolve(&mut self, name: &str) -> Binding {
        if let Some(resolved) = self.variables.own.get(name).cloned() {
            self.join_open_loop(name);
            return resolved;
        }
        let Some((&name, &values)) = self.declared.get_key_value(name) else {
            return self.variables.get(name);
        };
        if let Some(start) = self.place_in_chain(name) {
            self.close_loop(start);
            return None;
        }
        if self.in_progress.len() > LONGEST_CHAIN {
            return None;
        }

        self.in_progress.push(name);
        let mut binding = self.evaluate(name, values);
        self.in_progress.pop();

        if binding.is_none() || self.loop_heads.contains_key(name) {
            binding = self.initial(name);
        }
        self.variables.own.insert(name.to_owned(), binding.clone());
        binding
    }

    fn place_in_chain(&self, name: &str) -> Option<usize> {
        self.in_progress.iter().position(|other| *other == name)
    }

    /// Marks the chain from `start` on as one loop.
    fn close_loop(&mut self, start: usize) {
        let first = self.in_progress[start];
        let head = self.loop_heads.get(first).copied().unwrap_or(first);
        for member in &self.in_progress[start..] {
            self.loop_heads.insert(member, head);
        }
    }

    /// A reference to a finished member of a loop leads back to the loop's
    /// head. Where that still waits, the chain since then is in the loop too.
    fn join_open_loop(&mut self, finished: &str) {
        let mut member = finished;
        while let Some(&head) = self.loop_heads.get(member) {
            if let Some(start) = self.place_in_chain(head) {
                return self.close_loop(start);
            }
            if head == member {
                return;
            }
            member = head;
        }
    }

    fn evaluate(&mut self, name: &str, values: &[Value]) -> Binding {
        match values {
            [word] if word.is("initial") => None,
            // It is not among the element's own yet, so this is the parent's.
            [word] if word.is("inherit") || word.is("unset") || word.is("revert") => {
                self.variables.get(name)
            }
            _ => substitute(values, &mut |other| self.resolve(other)).map(Rc::from),
        }
    }

    /// Only `@property` gives a variable an initial value.
    fn initial(&self, name: &str) -> Binding {
        self.registered.get(name)?.initial.clone()
    }
}

/// Like a browser, this takes a value that grows past a limit as invalid.
fn substitute(values: &[Value], lookup: &mut dyn FnMut(&str) -> Binding) -> Option<Vec<Value>> {
    let mut substitution = Substitution { lookup, tokens: 0 };
    substitution.expand(values)
}

struct Substitution<'a> {
    lookup: &'a mut dyn FnMut(&str) -> Binding,
    /// How many have been copied out of variables.
    tokens: usize,
}

impl Substitution<'_> {
    fn expand(&mut self, values: &[Value]) -> Option<Vec<Value>> {
        let mut out = Vec::new();
        for value in values {
            match value {
                Value::Function(name, arguments) if is_reference(name) => {
                    out.extend(self.expand_reference(arguments)?);
                }
                Value::Function(name, arguments) => {
                    let arguments = self.expand(arguments)?;
                    out.push(Value::Function(name.clone(), arguments));
                }
                _ => out.push(value.clone()),
            }
            if self.tokens > limits::CSS_VALUE_TOKENS {
                return None;
            }
        }
        Some(out)
    }

    /// `arguments` are `--name`, or `--name, fallback`.
    fn expand_reference(&mut self, arguments: &[Value]) -> Option<Vec<Value>> {
        let [Value::Ident(name), rest @ ..] = arguments else {
            return None;
        };
        if let Some(found) = (self.lookup)(name) {
            let tokens = cost(&found);
            self.tokens += tokens;
            budget::spend_on(tokens, prices::TOKEN).then_some(())?;
            return Some(found.to_vec());
        }
        match rest {
            [Value::Delimiter(','), fallback @ ..] => self.expand(fallback),
            _ => None,
        }
    }
}

/// In tokens.
pub(super) fn cost(values: &[Value]) -> usize {
    let mut total = 0;
    for value in values {
        total += match value {
            Value::Function(_, arguments) => FUNCTION_COST + cost(arguments),
            Value::Text(text) | Value::Url(text) | Value::Ident(text) => {
                1 + text.len() / BYTES_PER_TOKEN
            }
            _ => 1,
        };
    }
    total
}
