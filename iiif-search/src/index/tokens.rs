//! Cuts text into tokens, and spells each in the form that is compared.

use std::ops::Range;
use unicode_normalization::char::{decompose_compatible, is_combining_mark};

/// In the text of an index, it stands between the halves of a hyphenated word, and nowhere else.
pub(super) const DIVISION: char = '\n';

/// Calls `found` with the bytes and the folded letters of each token.
///
/// A token is a run of letters and digits, or one character of a script that is written without spaces.
pub(super) fn tokenize(text: &str, mut found: impl FnMut(Range<usize>, &str)) {
    let (mut letters, mut bytes, mut is_complete) = (String::new(), 0..0, false);
    let mut flush = |letters: &mut String, bytes: &Range<usize>| {
        if !letters.is_empty() {
            found(bytes.clone(), letters);
            letters.clear();
        }
    };
    for (start, printed) in text.char_indices() {
        let end = start + printed.len_utf8();
        if !is_letter(printed) {
            if printed != DIVISION && !text[end..].starts_with(DIVISION) {
                flush(&mut letters, &bytes);
            }
            continue;
        }
        decompose_compatible(printed, |part| {
            let is_mark = is_ignored(part) || is_combining_mark(part);
            if !is_mark {
                let is_alone = stands_alone(part) || is_superscript(printed);
                if is_alone || is_complete || !is_letter(part) {
                    flush(&mut letters, &bytes);
                }
                is_complete = is_alone;
            }
            if letters.is_empty() {
                bytes.start = start;
            }
            bytes.end = end;
            if !is_ignored(part) && is_letter(part) {
                part.to_lowercase().for_each(|letter| push_folded(&mut letters, letter));
            }
        });
    }
    flush(&mut letters, &bytes);
}

/// The apostrophes of transliteration count as letters in Unicode, but nobody types them.
fn is_letter(c: char) -> bool {
    (c.is_alphanumeric() && !matches!(c, '\u{2b9}'..='\u{2bf}')) || is_combining_mark(c) || is_ignored(c)
}

/// Accents, the optional vowels of Hebrew and Arabic, and invisible characters. Other marks, such as
/// the vowels of Devanagari and the voicing of kana, make another word.
fn is_ignored(c: char) -> bool {
    matches!(c, '\u{300}'..='\u{36f}' | '\u{1ab0}'..='\u{1aff}' | '\u{1dc0}'..='\u{1dff}' | '\u{fe20}'..='\u{fe2f}')
        || matches!(c, '\u{ad}' | '\u{640}' | '\u{200c}'..='\u{200f}' | '\u{fe00}'..='\u{fe0f}' | '\u{e0100}'..='\u{e01ef}')
        || (matches!(c, '\u{483}'..='\u{6ff}') && is_combining_mark(c))
}

/// Thai, Lao, Burmese, Khmer, kana and Chinese characters.
pub(super) fn stands_alone(c: char) -> bool {
    matches!(c, '\u{e00}'..='\u{eff}' | '\u{1000}'..='\u{109f}' | '\u{1780}'..='\u{17ff}' | '\u{3000}'..='\u{312f}')
        || matches!(c, '\u{31f0}'..='\u{9fff}' | '\u{f900}'..='\u{faff}' | '\u{ff66}'..='\u{ff9f}')
        || matches!(c, '\u{1b000}'..='\u{1b16f}' | '\u{20000}'..='\u{3ffff}')
}

/// The number of a footnote is no part of the word before it.
fn is_superscript(c: char) -> bool {
    matches!(c, '¹' | '²' | '³' | '⁰' | '⁴'..='⁹')
}

/// For the letters that Unicode does not take apart.
fn push_folded(letters: &mut String, letter: char) {
    match letter {
        'ß' => letters.push_str("ss"),
        'æ' => letters.push_str("ae"),
        'œ' => letters.push_str("oe"),
        'ø' => letters.push('o'),
        'ł' => letters.push('l'),
        'đ' => letters.push('d'),
        'ħ' => letters.push('h'),
        'ı' => letters.push('i'),
        'ꝛ' => letters.push('r'),
        'ς' => letters.push('σ'),
        _ => letters.push(letter),
    }
}

/// The text with each hyphenated word made whole.
pub(super) fn readable(text: &str) -> String {
    let mut whole = String::with_capacity(text.len());
    for piece in text.split_inclusive(DIVISION) {
        whole.push_str(match piece.strip_suffix(DIVISION) {
            Some(half) => half.strip_suffix(|last| last == '\u{ad}' || !is_letter(last)).unwrap_or(half),
            None => piece,
        });
    }
    whole
}
