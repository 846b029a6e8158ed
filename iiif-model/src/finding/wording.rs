//! Pieces of messages.

/// "a Canvas", "an Annotation".
pub(crate) fn with_article(noun: &str) -> String {
    let starts_with_vowel = noun.starts_with(['A', 'E', 'I', 'O', 'a', 'e', 'i', 'o']);
    format!("{} {noun}", if starts_with_vowel { "an" } else { "a" })
}

/// The known word that `word` is most likely a typo for.
pub(crate) fn closest<'a>(word: &str, known: impl IntoIterator<Item = &'a str>) -> Option<&'a str> {
    if word.len() > 40 {
        return None;
    }
    let plain = |text: &str| text.to_ascii_lowercase().replace(['_', '-', ' '], "");
    let word = plain(word);
    known
        .into_iter()
        .map(|candidate| (strsim::osa_distance(&word, &plain(candidate)), candidate))
        .filter(|(distance, candidate)| {
            *distance
                <= match candidate.len().min(word.len() + 1) {
                    0..=3 => 0,
                    4..=7 => 1,
                    _ => 2,
                }
        })
        .min_by_key(|(distance, _)| *distance)
        .map(|(_, candidate)| candidate)
}
