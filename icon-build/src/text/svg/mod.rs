//! Makes usvg set the `<text>` of a logo as a browser does.
//!
//! usvg takes every line to run from the left, in one script, and replaces the font of a whole
//! line where it lacks one letter. So a line that is more than that is cut into runs that are
//! each just that, and each run is given its place.
//!
//! 1. [`lines`] has usvg resolve white space, units and inheritance, and reads the result.
//! 2. [`runs`] cuts each line by direction, script and face.
//! 3. [`rewrite`] writes the runs as `<tspan>`s, and [`place`] measures them and lines them up.
//! 4. [`lost`] words what still differs from a browser.

mod direction;
pub(super) mod lines;
mod lost;
pub(super) mod marks;
mod place;
mod rewrite;
mod runs;

use std::collections::BTreeSet;

use icon_svg::dom::Dom;
use resvg::usvg::Tree;

use super::fonts::Fonts;
use crate::diagnostics::error::Result;

/// What holds an emoji's place while a text is laid out.
pub(super) const EM_SPACE: char = '\u{2003}';

/// Lays out a document with usvg.
type Build<'a> = &'a dyn Fn(&Dom) -> Result<Tree>;

/// Returns what cannot be drawn as asked. Each continues a sentence after the file's name.
pub(crate) fn arrange(dom: &mut Dom, fonts: &Fonts, build: Build) -> Result<Vec<String>> {
    let mut warnings = BTreeSet::new();
    let mut rewritten = Vec::new();
    for text in lines::read(dom, build)? {
        let cut = |line| runs::cut(dom, text.element, line, fonts);
        let lines: Vec<runs::CutLine> = text.lines.iter().map(cut).collect();
        warnings.extend(lost::styles(&lines, fonts));
        if lines.iter().all(runs::CutLine::is_plain) {
            continue;
        }
        match text.obstacle {
            Some(obstacle) => warnings.extend(lost::order(&lines, obstacle)),
            None => rewritten.push(rewrite::text(dom, text.element, &lines)),
        }
    }
    place::all(dom, &rewritten, build)?;
    Ok(warnings.into_iter().collect())
}
