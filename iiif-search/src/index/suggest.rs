//! Completes what the reader has begun to type.

use super::tokens::{readable, stands_alone, tokenize};
use super::{Index, SORTED_TOKENS};
use crate::Term;
use std::cmp::Reverse;
use unicode_normalization::UnicodeNormalization;

const MOST_TERMS: usize = 20;

impl Index {
    /// The commonest completions in alphabetical order, each with the number of hits that a search for it has.
    pub(super) fn suggest(&self, text: &str) -> Vec<Term> {
        let mut choices = self.completions(text).unwrap_or_default();
        choices.sort_by_key(|(places, _)| Reverse(places.len()));
        let mut texts = Vec::from_iter(choices.into_iter().take(MOST_TERMS).map(|(places, length)| {
            let first = places.iter().min().map_or(0, |first| *first as usize);
            // A viewer hides a suggestion with `ſ` if the reader has typed `s`.
            let printed = readable(&self.text[self.bytes_of(first..first + length)]).nfkc().collect::<String>();
            (&self.terms[first..first + length], printed.to_lowercase())
        }));
        texts.sort();
        texts.into_iter().map(|(_, text)| Term::new(&text, self.find(&text).len())).collect()
    }

    /// The places of each completion, and its length in tokens.
    fn completions(&self, text: &str) -> Option<Vec<(&[u32], usize)>> {
        let mut typed = Vec::new();
        tokenize(text, |_, letters| typed.push(letters.to_owned()));
        // A character of Chinese is whole already, so it is completed by the one after it.
        let is_unspaced = typed.last()?.starts_with(stands_alone);
        let begun = if is_unspaced { String::new() } else { typed.pop()? };
        let (all, depth) = (0..self.dictionary.len(), Some(typed.len()).filter(|depth| *depth < SORTED_TOKENS)?);
        let mut places = &self.order[..];
        for (depth, letters) in typed.iter().enumerate() {
            let term = self.dictionary.binary_search_by(|term| self.spelling(term).cmp(letters)).ok()?;
            places = self.narrowed(places, depth, term..term + 1);
        }
        let mut choices = Vec::from_iter((is_unspaced && !places.is_empty()).then_some((places, depth)));
        let mut rest = self.narrowed(places, depth, self.terms_starting_with(&begun, all));
        while let Some(&first) = rest.first() {
            let term = self.terms[first as usize + depth] as usize;
            let alike = self.narrowed(rest, depth, term..term + 1);
            if !is_unspaced || self.spelling(&self.dictionary[term]).starts_with(stands_alone) {
                choices.push((alike, depth + 1));
            }
            rest = &rest[alike.len()..];
        }
        Some(choices)
    }
}
