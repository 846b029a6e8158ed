//! Makes an index of pages of text.

use super::tokens::{DIVISION, stands_alone, tokenize};
use super::{END_OF_PAGE, Index, SORTED_TOKENS};
use iiif_builder::Id;
use iiif_builder::text::TextPage;
use std::collections::HashMap;

/// Offsets have 32 bits, and a token's letters may be longer than its print.
const MOST_TEXT: usize = 1 << 30;

#[derive(Default)]
pub(super) struct Builder {
    index: Index,
    /// The number of each term, in the order of first appearance.
    numbers: HashMap<Box<str>, u32>,
}

impl Builder {
    pub fn add_page(&mut self, canvas: Id, page: &TextPage) {
        let start = self.index.text.len();
        if start + page.lines().iter().map(|line| line.text().len() + 1).sum::<usize>() > MOST_TEXT {
            return;
        }
        self.index.pages.push((canvas, start as u32));
        let mut whole_words = self.add_words(page).into_iter().peekable();
        let Index { text, tokens, terms, .. } = &mut self.index;
        tokenize(&text[start..], |bytes, letters| {
            let bytes = start + bytes.start..start + bytes.end;
            let mut respelt = None;
            while let Some((division, word)) = whole_words.next_if(|(division, _)| *division < bytes.end) {
                let is_divided_once = text[bytes.clone()].matches(DIVISION).count() == 1;
                respelt = only_token(word).filter(|_| division > bytes.start && is_divided_once);
            }
            let (letters, next) = (respelt.as_deref().unwrap_or(letters), self.numbers.len() as u32);
            let known = self.numbers.get(letters).copied();
            terms.push(known.unwrap_or_else(|| *self.numbers.entry(letters.into()).or_insert(next)));
            tokens.push(bytes.start as u32..bytes.end as u32);
        });
        terms.push(END_OF_PAGE);
        tokens.push(text.len() as u32..text.len() as u32);
    }

    /// Returns where each hyphenated word is divided, and how it is spelt as one, as in Zuk-ker and Zucker.
    fn add_words<'p>(&mut self, page: &'p TextPage) -> Vec<(usize, &'p str)> {
        let Index { text, words, .. } = &mut self.index;
        let (mut whole_words, mut divided, mut is_first) = (Vec::new(), None, true);
        for line in page.lines() {
            let mut last_end = None;
            for word in line.words() {
                let is_unspaced = text.ends_with(stands_alone) && word.text.starts_with(stands_alone);
                if let Some(whole) = divided.take() {
                    whole_words.push((text.len(), whole));
                    text.push(DIVISION);
                } else if !is_first && !is_unspaced && last_end != Some(word.start) {
                    text.push(' ');
                }
                words.push((text.len() as u32, word.rect));
                text.extend(word.text.chars().map(|c| if c.is_whitespace() { ' ' } else { c }));
                (last_end, is_first) = (Some(word.start + word.text.len()), false);
            }
            divided = line.whole_word();
        }
        whole_words
    }

    pub fn finish(self) -> Index {
        let Self { mut index, numbers } = self;
        let mut alphabetical = Vec::from_iter(numbers);
        alphabetical.sort_unstable();
        let mut positions = vec![0; alphabetical.len()];
        for (position, (letters, number)) in alphabetical.into_iter().enumerate() {
            positions[number as usize] = position as u32;
            let start = index.spellings.len() as u32;
            index.spellings.push_str(&letters);
            index.dictionary.push(start..index.spellings.len() as u32);
        }
        let Index { text, pages, words, tokens, terms, order, dictionary, spellings } = &mut index;
        terms.iter_mut().filter(|term| **term != END_OF_PAGE).for_each(|term| *term = positions[*term as usize]);
        *order = (0..terms.len() as u32).collect();
        order.sort_unstable_by_key(|&start| &terms[start as usize..terms.len().min(start as usize + SORTED_TOKENS)]);

        text.shrink_to_fit();
        pages.shrink_to_fit();
        words.shrink_to_fit();
        tokens.shrink_to_fit();
        terms.shrink_to_fit();
        dictionary.shrink_to_fit();
        spellings.shrink_to_fit();
        index
    }
}

fn only_token(word: &str) -> Option<String> {
    let mut tokens = Vec::new();
    tokenize(word, |_, letters| tokens.push(letters.to_owned()));
    tokens.pop().filter(|_| tokens.is_empty())
}
