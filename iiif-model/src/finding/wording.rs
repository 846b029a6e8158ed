//! Pieces of messages.

/// "a Canvas", "an Annotation".
pub(crate) fn with_article(noun: &str) -> String {
    let starts_with_vowel = noun.starts_with(['A', 'E', 'I', 'O', 'a', 'e', 'i', 'o']);
    format!("{} {noun}", if starts_with_vowel { "an" } else { "a" })
}

/// The known word that `word` is most likely a typo for.
pub(crate) fn closest<'a>(word: &str, known: impl IntoIterator<Item = &'a str>) -> Option<&'a str> {
    let near = known.into_iter().filter_map(|candidate| Some((typo_distance(word, candidate)?, candidate)));
    near.min_by_key(|(distance, _)| *distance).map(|(_, candidate)| candidate)
}

/// The number of typos that turn `known` into `word`, if they are few enough for words of their length.
fn typo_distance(word: &str, known: &str) -> Option<usize> {
    if word.len() > 40 {
        return None;
    }
    let plain = |text: &str| text.to_ascii_lowercase().replace(['_', '-', ' '], "");
    let word = plain(word);
    let most = (known.len().min(word.len() + 1) / 4).min(2);
    Some(strsim::osa_distance(&word, &plain(known))).filter(|distance| *distance <= most)
}
