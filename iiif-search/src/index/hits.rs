//! From the bytes that match to boxes and a snippet.

use super::Index;
use super::tokens::{readable, stands_alone};
use crate::Hit;
use iiif_builder::Region;
use iiif_builder::text::Rect;
use std::ops::Range;

/// The most characters of context on each side.
const CONTEXT: usize = 50;

impl Index {
    pub(super) fn hit(&self, bytes: &Range<usize>) -> Option<Hit> {
        let page = self.pages.partition_point(|(_, start)| *start as usize <= bytes.start) - 1;
        let (canvas, start) = &self.pages[page];
        let end = self.pages.get(page + 1).map_or(self.text.len(), |(_, next)| *next as usize);
        let mut parts = self.words_in(bytes).map(|word| self.part(word, bytes));
        let first = parts.next().map(|(text, region)| Hit::new(text, canvas, region))?;
        let mut hit = parts.fold(first, |hit, (text, region)| hit.and(text, canvas, region));
        hit.text = readable(&self.text[bytes.clone()]);
        let (before, after) = (&self.text[*start as usize..bytes.start], &self.text[bytes.end..end]);
        Some(hit.between(readable(last_words(before)), readable(first_words(after))))
    }

    /// The positions of the words that these bytes touch.
    pub(super) fn words_in(&self, bytes: &Range<usize>) -> Range<usize> {
        let count_before = |end: usize| self.words.partition_point(|(start, _)| (*start as usize) < end);
        count_before(bytes.start + 1) - 1..count_before(bytes.end)
    }

    /// The text of a word that lies in these bytes, and its box.
    fn part(&self, word: usize, bytes: &Range<usize>) -> (&str, Region) {
        let (start, rect) = (self.words[word].0 as usize, self.words[word].1);
        let end = self.words.get(word + 1).map_or(self.text.len(), |(next, _)| *next as usize);
        let printed = self.text[start..end].trim_end();
        let inside = bytes.start.saturating_sub(start)..printed.len().min(bytes.end - start);
        let text = &printed[inside.clone()];
        // Without spaces, a "word" may be a whole line.
        let is_run = printed.contains(stands_alone);
        (text, if is_run { share(rect, [&printed[..inside.start], text, printed]) } else { rect.into() })
    }
}

/// The part of a box that `text` takes, if all the characters of the `whole` are equally large.
fn share(rect: Rect, [before, text, whole]: [&str; 3]) -> Region {
    let [before, length, whole] = [before, text, whole].map(|text| text.chars().count() as f64);
    let mut region = Region::from(rect);
    let (start, side) =
        if rect.height > rect.width { (&mut region.y, &mut region.height) } else { (&mut region.x, &mut region.width) };
    (*start, *side) = (*start + (*side * before / whole).round(), (*side * length / whole).round());
    region
}

fn last_words(text: &str) -> &str {
    let Some((cut, _)) = text.char_indices().nth_back(CONTEXT) else { return text };
    text[cut..].split_once(' ').map(|(_, words)| words).filter(|words| !words.is_empty()).unwrap_or(&text[cut..])
}

fn first_words(text: &str) -> &str {
    let Some((cut, _)) = text.char_indices().nth(CONTEXT) else { return text };
    text[..cut].rsplit_once(' ').map(|(words, _)| words).filter(|words| !words.is_empty()).unwrap_or(&text[..cut])
}
