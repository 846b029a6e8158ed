//! Finds the places of a phrase.
//!
//! Punctuation is ignored on both sides, so `seaside`, `sea-side` and `sea side` all find "sea-side".
//! The phrase and the text may therefore be cut into tokens differently, and their letters are compared.

use super::tokens::{DIVISION, tokenize};
use super::{Index, SORTED_TOKENS};
use std::ops::Range;

/// What the reader typed.
#[derive(Default)]
struct Phrase {
    letters: String,
    /// Where in the letters each later token starts, and whether a space stands before it.
    breaks: Vec<(usize, bool)>,
}

impl Phrase {
    fn new(text: &str) -> Self {
        let (mut phrase, mut last_end) = (Self::default(), None);
        tokenize(text, |bytes, letters| {
            if let Some(end) = last_end.replace(bytes.end) {
                phrase.breaks.push((phrase.letters.len(), has_space(text, end..bytes.start)));
            }
            phrase.letters.push_str(letters);
        });
        phrase
    }
}

fn has_space(text: &str, bytes: Range<usize>) -> bool {
    text.get(bytes).is_some_and(|gap| gap.contains(char::is_whitespace))
}

impl Index {
    /// The bytes of the text that match, in order.
    pub(super) fn find(&self, text: &str) -> Vec<Range<usize>> {
        let (phrase, mut found) = (Phrase::new(text), Vec::new());
        if !phrase.letters.is_empty() {
            self.candidates(&phrase.letters, &self.order, 0, &mut |start| found.extend(self.matched(&phrase, start)));
        }
        found.sort_unstable_by_key(|bytes| (bytes.start, bytes.end));
        found
    }

    /// Tries each term that `letters` can start with, in the `places` whose first `depth` tokens fit.
    fn candidates(&self, letters: &str, places: &[u32], depth: usize, found: &mut impl FnMut(usize)) {
        if letters.is_empty() || depth == SORTED_TOKENS {
            return places.iter().for_each(|start| found(*start as usize));
        }
        let mut terms = 0..self.dictionary.len();
        for (start, last) in letters.char_indices() {
            let (head, tail) = letters.split_at(start + last.len_utf8());
            terms = self.terms_starting_with(head, terms);
            let Some(first) = self.dictionary[terms.clone()].first() else { return };
            if self.spelling(first) == head {
                let places = self.narrowed(places, depth, terms.start..terms.start + 1);
                if !places.is_empty() {
                    self.candidates(tail, places, depth + 1, found);
                }
            }
        }
    }

    pub(super) fn terms_starting_with(&self, head: &str, among: Range<usize>) -> Range<usize> {
        let start = among.start + self.dictionary[among.clone()].partition_point(|term| self.spelling(term) < head);
        start..start + self.dictionary[start..among.end].partition_point(|term| self.spelling(term).starts_with(head))
    }

    /// The places whose token at `depth` has one of these terms. All must be alike before that token.
    pub(super) fn narrowed<'p>(&self, places: &'p [u32], depth: usize, terms: Range<usize>) -> &'p [u32] {
        let term = |start: &u32| self.terms[*start as usize + depth] as usize;
        let rest = &places[places.partition_point(|start| term(start) < terms.start)..];
        &rest[..rest.partition_point(|start| term(start) < terms.end)]
    }

    /// The bytes that match from this token on, if the letters do, and each space on one side is a break on the other.
    fn matched(&self, phrase: &Phrase, first: usize) -> Option<Range<usize>> {
        let (mut done, mut breaks) = (0, phrase.breaks.iter().peekable());
        for position in first.. {
            let term = self.spelling(self.dictionary.get(self.terms[position] as usize)?);
            phrase.letters[done..].strip_prefix(term)?;
            done += term.len();
            let bytes = self.bytes_of(position..position + 1);
            while let Some((_, is_space)) = breaks.next_if(|(at, _)| *at < done) {
                // The end of a line may have hidden the hyphen of "well-known".
                if *is_space && !self.text[bytes.clone()].contains(DIVISION) {
                    return None;
                }
            }
            if done == phrase.letters.len() {
                return Some(self.bytes_of(first..position + 1));
            }
            let is_break = breaks.next_if(|(at, _)| *at == done).is_some();
            if !is_break && has_space(&self.text, bytes.end..self.tokens[position + 1].start as usize) {
                return None;
            }
        }
        None
    }
}
