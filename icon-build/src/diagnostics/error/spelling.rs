//! Finds the word for a "did you mean".

/// How much of a word is compared. The work grows with its length, and the
/// word is the user's.
const COMPARED_CHARS: usize = 100;
/// A longer word may have more slips: one for each so many bytes.
const BYTES_PER_EDIT: usize = 3;

/// The candidate that `word` most likely misspells.
pub(crate) fn nearest<'a>(
    word: &str,
    candidates: impl IntoIterator<Item = &'a str>,
) -> Option<&'a str> {
    let word: String = word.to_lowercase().chars().take(COMPARED_CHARS).collect();
    let edits_to = |candidate: &str| strsim::damerau_levenshtein(&word, &candidate.to_lowercase());

    // A tie goes to the alphabet, so the candidates' order does not matter.
    let (edits, best) = candidates
        .into_iter()
        .map(|candidate| (edits_to(candidate), candidate))
        .min()?;
    let allowed_edits = (word.len() / BYTES_PER_EDIT).max(1);
    (edits <= allowed_edits).then_some(best)
}
