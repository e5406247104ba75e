//! Drops the comments and white space between a script's tokens, which are copied as written.
//!
//! Only a parser knows a regular expression from a division, so one finds the literals and the
//! comments. It then reads the result, which is used only if it is the same program.

use std::path::Path;

use oxc_allocator::Allocator;
use oxc_ast::ast::{Hashbang, Program, RegExpLiteral, StringLiteral, TemplateElement};
use oxc_ast_visit::Visit;
use oxc_parser::{ParseOptions, Parser, ParserReturn};
use oxc_span::{ContentEq, SourceType};

use crate::diagnostics::error::{Document, Result, Span};
use crate::render::workers;

const LINE_BREAKS: [char; 4] = ['\n', '\r', '\u{2028}', '\u{2029}'];
/// It is white space to JavaScript, though not to Unicode.
const BYTE_ORDER_MARK: char = '\u{feff}';

/// No statement ends in one of these, so a line break after it never stands for a semicolon.
const OPEN_ENDS: &str = "{([,;:?=<>&|^%*!~";
/// No statement starts with one of these, and none needs a line break before it.
const CONTINUATIONS: &str = "})],:?=&|";
/// Pairs that would be read as one operator, a comment, or markup in an inline script.
const FUSING_PAIRS: [[char; 2]; 7] = [
    ['+', '+'],
    ['-', '-'],
    ['/', '/'],
    ['/', '*'],
    ['<', '!'],
    ['<', '/'],
    ['-', '>'],
];

pub(super) fn minify(path: &Path, text: String, is_module: bool) -> Result<String> {
    let document = Document::file(path, text);
    // The parser recurses, and a worker has the stack for that.
    let mut results = workers::map(1, &[document], |document| {
        shrink(&document.text, is_module).map_err(|SyntaxError { offset, message }| {
            let span = Span::new(document, offset..offset);
            let message = format!("{} cannot be minified: {message}", document.name);
            span.problem(message).help("mend it, or remove `minify`")
        })
    });
    results.swap_remove(0)
}

/// Why the parser refused a script.
struct SyntaxError {
    offset: usize,
    message: String,
}

fn shrink(text: &str, is_module: bool) -> Result<String, SyntaxError> {
    // A page may load a `.js` file as either, and the two read `await` and `<!--` differently.
    let kinds: &[SourceType] = if is_module {
        &[SourceType::mjs()]
    } else {
        &[SourceType::cjs(), SourceType::mjs()]
    };
    let allocator = Allocator::default();
    let mut readings = Vec::new();
    let mut errors = Vec::new();
    for &kind in kinds {
        match parse(&allocator, text, kind) {
            Ok(program) => readings.push(program),
            Err(error) => errors.push(error),
        }
    }
    if readings.is_empty() {
        // The reading that came furthest is the one that was meant.
        errors.sort_by_key(|error| error.offset);
        return Err(errors.swap_remove(errors.len() - 1));
    }

    let minified = without_gaps(&readings[0]);
    let is_kept = |before: &Program| {
        let after = parse(&allocator, &minified, before.source_type);
        after.is_ok_and(|after| is_same(before, &after))
    };
    if readings.iter().all(is_kept) {
        Ok(minified.clone())
    } else {
        Ok(text.to_owned())
    }
}

fn parse<'a>(
    allocator: &'a Allocator,
    text: &'a str,
    kind: SourceType,
) -> Result<Program<'a>, SyntaxError> {
    let options = ParseOptions {
        // CommonJS allows it.
        allow_return_outside_function: kind.is_script(),
        ..ParseOptions::default()
    };
    let parser = Parser::new(allocator, text, kind).with_options(options);
    let ParserReturn {
        program, errors, ..
    } = parser.parse();
    let Some(error) = errors.first() else {
        return Ok(program);
    };
    let label = error.labels.iter().flatten().next();
    Err(SyntaxError {
        offset: label.map_or(0, |label| label.offset()),
        message: error.to_string(),
    })
}

/// Places and comments aside.
fn is_same(before: &Program, after: &Program) -> bool {
    before.directives.content_eq(&after.directives) && before.body.content_eq(&after.body)
}

fn without_gaps(program: &Program) -> String {
    let mut stretches = Stretches::default();
    stretches.visit_program(program);
    for comment in &program.comments {
        stretches.0.push((comment.span, Stretch::Comment));
    }
    stretches.0.sort_by_key(|(span, _)| span.start);

    let text = program.source_text;
    let mut writer = Writer::default();
    let mut position = 0;
    for (span, stretch) in stretches.0 {
        // The tree has some twice, such as the name in `export { "a b" } from "c"`.
        let Some(code) = text.get(position..span.start as usize) else {
            continue;
        };
        writer.code(code);
        let written = span.source_text(text);
        match stretch {
            Stretch::Literal => writer.literal(written),
            Stretch::Comment => writer.comment(written),
        }
        position = span.end as usize;
    }
    writer.code(&text[position..]);
    writer.out
}

/// A part of a script in which white space parts no tokens.
enum Stretch {
    Literal,
    Comment,
}

#[derive(Default)]
struct Stretches(Vec<(oxc_span::Span, Stretch)>);

impl<'a> Visit<'a> for Stretches {
    fn visit_hashbang(&mut self, line: &Hashbang<'a>) {
        self.0.push((line.span, Stretch::Comment));
    }

    fn visit_string_literal(&mut self, string: &StringLiteral<'a>) {
        self.0.push((string.span, Stretch::Literal));
    }

    fn visit_reg_exp_literal(&mut self, pattern: &RegExpLiteral<'a>) {
        self.0.push((pattern.span, Stretch::Literal));
    }

    fn visit_template_element(&mut self, text: &TemplateElement<'a>) {
        self.0.push((text.span, Stretch::Literal));
    }
}

/// What was dropped since the last token.
#[derive(Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord)]
enum Gap {
    #[default]
    None,
    Space,
    LineBreak,
}

#[derive(Default)]
struct Writer {
    out: String,
    gap: Gap,
    follows_literal: bool,
}

impl Writer {
    /// Names, numbers and punctuation.
    fn code(&mut self, code: &str) {
        for c in code.chars() {
            if LINE_BREAKS.contains(&c) {
                self.gap = Gap::LineBreak;
            } else if c.is_whitespace() || c == BYTE_ORDER_MARK {
                self.gap = self.gap.max(Gap::Space);
            } else {
                self.close_gap_before(c);
                self.out.push(c);
                self.follows_literal = false;
            }
        }
    }

    fn literal(&mut self, literal: &str) {
        if let Some(first) = literal.chars().next() {
            self.close_gap_before(first);
        }
        self.out.push_str(literal);
        self.follows_literal = true;
    }

    fn comment(&mut self, comment: &str) {
        if !must_stay(comment) {
            let has_break = comment.contains(LINE_BREAKS);
            self.code(if has_break { "\n" } else { " " });
            return;
        }
        self.close_gap_before('/');
        self.out.push_str(comment);
        self.follows_literal = false;
        if !comment.starts_with("/*") {
            self.out.push('\n');
        }
    }

    /// Writes the least that keeps two tokens, and two statements, apart.
    fn close_gap_before(&mut self, next: char) {
        let gap = std::mem::take(&mut self.gap);
        let Some(last) = self.out.chars().next_back() else {
            return;
        };
        if gap == Gap::None || last == '\n' {
            return;
        }
        let may_end_statement = !OPEN_ENDS.contains(last) && !CONTINUATIONS.contains(next);
        if gap == Gap::LineBreak && may_end_statement {
            self.out.push('\n');
        } else if self.would_fuse(last, next) {
            self.out.push(' ');
        }
    }

    fn would_fuse(&self, last: char, next: char) -> bool {
        // A word would be read as a regular expression's flags, or as part of `1.` or `\u{61}`.
        let takes_letters = match last {
            '/' => self.follows_literal,
            '.' => true,
            '}' => self.ends_in_escape(),
            _ => is_in_word(last),
        };
        let would_be_fraction = last.is_ascii_digit() && next == '.';
        (takes_letters && is_in_word(next))
            || would_be_fraction
            || FUSING_PAIRS.contains(&[last, next])
    }

    fn ends_in_escape(&self) -> bool {
        let before_brace = self.out.strip_suffix('}').unwrap_or_default();
        let before_digits = before_brace.trim_end_matches(|c: char| c.is_ascii_hexdigit());
        before_digits.ends_with("\\u{")
    }
}

/// Outside literals and comments, only names have other characters than those of ASCII.
fn is_in_word(c: char) -> bool {
    c.is_ascii_alphanumeric() || "_$#\\".contains(c) || !c.is_ascii()
}

/// Whether it holds a licence, or names the script's interpreter.
fn must_stay(comment: &str) -> bool {
    let starts = ["/*!", "//!", "#!"];
    let tags = ["@license", "@preserve"];
    starts.iter().any(|start| comment.starts_with(start))
        || tags.iter().any(|tag| comment.contains(tag))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[track_caller]
    fn assert_shrinks(cases: &[(&str, &str)]) {
        for (source, expected) in cases {
            assert_eq!(shrink(source, false).ok().as_deref(), Some(*expected));
        }
    }

    #[test]
    fn literals_are_copied_as_written() {
        assert_shrinks(&[
            ("f( ' a ' , \"\\uD800 // b\" )", "f(' a ',\"\\uD800 // b\")"),
            ("if ( a ) / b /.test( c / d / e )", "if(a)/ b /.test(c/d/e)"),
            (
                "t` a\n ${ { b : ` c ` } } /* d */ `",
                "t` a\n ${{b:` c `}} /* d */ `",
            ),
            ("export { 'a b' } from 'c d'", "export{'a b'}from'c d'"),
            ("'use strict' ;\n f( 1_0.0 )", "'use strict';f(1_0.0)"),
        ]);
    }

    #[test]
    fn a_line_break_stays_where_it_may_end_a_statement() {
        assert_shrinks(&[
            (
                "function f() {\n  return\n  1\n}",
                "function f(){return\n1}",
            ),
            ("a = b /* \n */ ++ c", "a=b\n++c"),
            ("a = [\n  1,\n  2\n]\r\nb()", "a=[1,2]\nb()"),
            ("if ( a ) b\n; else c", "if(a)b\n;else c"),
            ("class A { get\n *b() {} }", "class A{get\n*b(){}}"),
        ]);
    }

    #[test]
    fn tokens_that_would_fuse_stay_apart() {
        assert_shrinks(&[
            ("a + + b - - c + - d", "a+ +b- -c+-d"),
            ("1 .x , 1. in a , / b / in c", "1 .x,1. in a,/ b / in c"),
            ("a / /b/ * c", "a/ /b/ *c"),
            ("a < ! -- b , c -- > d", "a< !--b,c-- >d"),
            ("let é = \\u{61} in/**/b", "let é=\\u{61} in b"),
        ]);
    }

    #[test]
    fn licences_and_the_interpreter_stay() {
        assert_shrinks(&[
            ("#!/bin/node\n\n// a\nf( )", "#!/bin/node\nf()"),
            (
                "/*! MIT */ a = 1 // @license B\n b( )",
                "/*! MIT */a=1// @license B\nb()",
            ),
        ]);
    }

    #[test]
    fn a_module_may_await_at_its_top() {
        assert_shrinks(&[("const a = await f( )", "const a=await f()")]);
    }

    #[test]
    fn what_a_module_would_read_otherwise_is_left_as_it_is() {
        // Two divisions in a script, and a regular expression in a module.
        let source = "await / a /g";
        assert_shrinks(&[(source, source)]);
    }

    #[test]
    fn a_long_sum_does_not_overflow_the_stack() {
        let source = format!("a{}", " + a".repeat(20_000));
        let minified = minify(Path::new("a.js"), source.clone(), true).ok();
        assert_eq!(minified, Some(source.replace(' ', "")));
    }
}
