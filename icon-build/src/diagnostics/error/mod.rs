//! What goes wrong, and where in the user's files.

use std::fmt;
use std::hash::{Hash, Hasher};
use std::ops::{Deref, Range};
use std::path::{Path, PathBuf};
use std::sync::Arc;

/// The most problems that one error shows.
const SHOWN: usize = 20;
/// The most characters shown on either side of the place of a problem.
const CONTEXT: usize = 60;

/// One or more problems with the input, each with its place and its fix.
///
/// `Debug` prints the same as `Display`, so `unwrap` and `?` in `main` stay readable.
pub struct Error(Vec<Problem>);

impl Error {
    /// An error of your own, to return from [`Build::edit`](crate::Build::edit).
    pub fn new(message: impl fmt::Display) -> Self {
        Problem::new(message.to_string()).into()
    }

    #[cfg(feature = "cli")]
    pub(crate) fn messages(&self) -> impl Iterator<Item = String> {
        self.0.iter().map(Problem::to_string)
    }
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        for (index, problem) in self.0.iter().take(SHOWN).enumerate() {
            write!(
                f,
                "{}error: {problem}",
                if index == 0 { "" } else { "\n\n" }
            )?;
        }
        match self.0.len().saturating_sub(SHOWN) {
            0 => Ok(()),
            more => write!(f, "\n\nand {more} more"),
        }
    }
}

impl fmt::Debug for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}

impl std::error::Error for Error {}

impl From<Problem> for Error {
    fn from(problem: Problem) -> Self {
        Self(vec![problem])
    }
}

/// Something that will look wrong but does not stop the build. `Display` gives one line.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Warning(pub(crate) String);

impl fmt::Display for Warning {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        // A line break would let a user's text start a Cargo directive.
        f.write_str(&self.0.replace(char::is_control, " "))
    }
}

pub(crate) type Result<T, E = Problem> = std::result::Result<T, E>;

#[derive(Clone, Debug)]
pub(crate) struct Problem {
    message: String,
    span: Option<Span>,
    help: Option<String>,
}

impl Problem {
    pub(crate) fn new(message: impl Into<String>) -> Self {
        Self {
            message: message.into(),
            span: None,
            help: None,
        }
    }

    pub(crate) fn io(action: &str, path: &Path, error: &std::io::Error) -> Self {
        Self::new(format!("cannot {action} {}: {error}", path.display()))
    }

    /// `what` is the start of a sentence: "logo.tif is a TIFF, which".
    pub(crate) fn needs_feature(what: impl fmt::Display, feature: &str) -> Self {
        Self::new(format!("{what} needs the feature `{feature}` of icon-build")).help(format!(
            "in Cargo.toml, under [build-dependencies]: icon-build = {{ version = \"{}\", features = [\"{feature}\"] }}",
            icon_handover::VERSION
        ))
    }

    pub(crate) fn help(mut self, help: impl Into<String>) -> Self {
        self.help = Some(help.into());
        self
    }

    /// Adds a step to the help.
    pub(crate) fn and(mut self, step: &str) -> Self {
        self.help = self.help.map(|help| format!("{help}; {step}"));
        self
    }

    /// Sets the place, unless a nearer one is known already.
    pub(crate) fn at<'a>(mut self, span: impl Into<Option<&'a Span>>) -> Self {
        self.span = self.span.or(span.into().cloned());
        self
    }

    fn sort_key(&self) -> (Option<(&str, usize)>, &str) {
        (
            self.span
                .as_ref()
                .map(|span| (span.file.name.as_str(), span.range.start)),
            &self.message,
        )
    }
}

impl fmt::Display for Problem {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.message)?;
        let mut gutter = " ".to_owned();
        // A bare path on the command line is in the message already.
        if let Some(Span { file, range }) = self
            .span
            .as_ref()
            .filter(|span| span.file.name != "--source")
        {
            let (before, rest) = file.text.split_at(range.start);
            let line = before.matches('\n').count() + 1;
            let lead: Vec<char> = before
                .rsplit('\n')
                .next()
                .unwrap_or_default()
                .chars()
                .collect();
            let shown = &lead[lead.len().saturating_sub(CONTEXT)..];
            let rest = rest.lines().next().unwrap_or_default();
            let marked = rest
                .char_indices()
                .take_while(|(at, _)| *at < range.len())
                .count();
            let text: String = shown
                .iter()
                .copied()
                .chain(rest.chars().take(2 * CONTEXT))
                .collect();
            gutter = " ".repeat(line.to_string().len());
            write!(
                f,
                "\n{gutter}--> {}:{line}:{}\n{gutter} |",
                file.name,
                lead.len() + 1
            )?;
            write!(f, "\n{line} | {}", text.replace(char::is_control, " "))?;
            let carets = "^".repeat(marked.clamp(1, 2 * CONTEXT));
            write!(f, "\n{gutter} | {}{carets}", " ".repeat(shown.len()))?;
        }
        self.help
            .iter()
            .try_for_each(|help| write!(f, "\n{gutter} = help: {help}"))
    }
}

impl From<icon_svg::Error> for Problem {
    fn from(error: icon_svg::Error) -> Self {
        let span = error.place.map(|place| {
            let document = Document::file(Path::new(&place.name), place.text);
            Span::new(&document, place.offset..place.offset)
        });
        Self::new(error.message).help(error.help).at(&span)
    }
}

/// Collects independent problems so that they are reported together.
#[derive(Default)]
pub(crate) struct Problems(Vec<Problem>);

impl Problems {
    pub(crate) fn push(&mut self, problem: Problem) {
        self.0.push(problem);
    }

    pub(crate) fn keep<T>(&mut self, result: Result<T>) -> Option<T> {
        result.map_err(|problem| self.push(problem)).ok()
    }

    pub(crate) fn count(&self) -> usize {
        self.0.len()
    }

    pub(crate) fn finish(mut self) -> Result<(), Error> {
        self.0.sort_by(|a, b| a.sort_key().cmp(&b.sort_key()));
        self.0.dedup_by(|a, b| a.sort_key() == b.sort_key());
        if self.0.is_empty() {
            Ok(())
        } else {
            Err(Error(self.0))
        }
    }
}

/// A text that problems can point into.
pub(crate) struct Document {
    pub(crate) name: String,
    /// Where the paths in it start.
    pub(crate) folder: PathBuf,
    pub(crate) text: String,
    /// Whether it is a `--set` argument, whose strings need no quotes.
    pub(crate) is_override: bool,
}

impl Document {
    pub(crate) fn file(path: &Path, text: String) -> Arc<Self> {
        let folder = path.parent().map(Path::to_owned).unwrap_or_default();
        Arc::new(Self {
            name: path.display().to_string(),
            folder,
            text,
            is_override: false,
        })
    }
}

#[derive(Clone)]
pub(crate) struct Span {
    pub(crate) file: Arc<Document>,
    range: Range<usize>,
}

impl Span {
    pub(crate) fn new(file: &Arc<Document>, range: Range<usize>) -> Self {
        let boundary = |at: usize| {
            (0..=at.min(file.text.len()))
                .rfind(|&at| file.text.is_char_boundary(at))
                .unwrap_or(0)
        };
        Self {
            range: boundary(range.start)..boundary(range.end.max(range.start)),
            file: file.clone(),
        }
    }

    pub(crate) fn start(&self) -> usize {
        self.range.start
    }

    pub(crate) fn text(&self) -> &str {
        &self.file.text[self.range.clone()]
    }

    pub(crate) fn problem(&self, message: impl Into<String>) -> Problem {
        Problem::new(message).at(self)
    }
}

/// Leaves out the text of the whole file.
impl fmt::Debug for Span {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}[{:?}]", self.file.name, self.range)
    }
}

/// A value and where the user wrote it. Only the value is compared: moving a line changes no image.
#[derive(Clone, Debug)]
pub(crate) struct Located<T> {
    pub(crate) value: T,
    pub(crate) span: Span,
}

impl<T: PartialEq> PartialEq for Located<T> {
    fn eq(&self, other: &Self) -> bool {
        self.value == other.value
    }
}

impl<T: Eq> Eq for Located<T> {}

impl<T: Hash> Hash for Located<T> {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.value.hash(state);
    }
}

impl<T> Deref for Located<T> {
    type Target = T;

    fn deref(&self) -> &T {
        &self.value
    }
}

/// The candidate that `word` most likely misspells.
pub(crate) fn nearest<'a>(
    word: &str,
    candidates: impl IntoIterator<Item = &'a str>,
) -> Option<&'a str> {
    let word: String = word.to_lowercase().chars().take(100).collect();
    let scored = candidates.into_iter().map(|candidate| {
        (
            strsim::damerau_levenshtein(&word, &candidate.to_lowercase()),
            candidate,
        )
    });
    scored
        .min()
        .filter(|(edits, _)| *edits <= (word.len() / 3).max(1))
        .map(|(_, best)| best)
}
