//! A line while it is being read.

use super::bounds::Bounds;
use iiif_builder::LanguageTag;
use std::ops::Range;
use unicode_normalization::char::is_combining_mark;

const SOFT_HYPHEN: char = '\u{ad}';

/// Its white space is single spaces, with none at either end.
#[derive(Default)]
pub(super) struct Draft {
    pub text: String,
    pub words: Vec<(Range<usize>, Bounds)>,
    pub whole_word: Option<String>,
    /// The language of most words, by Boyer and Moore's vote.
    pub language: Option<LanguageTag>,
    lead: usize,
    owes_space: bool,
}

impl Draft {
    pub fn clear(&mut self) {
        self.text.clear();
        self.words.clear();
        (self.whole_word, self.language, self.lead, self.owes_space) = (None, None, 0, false);
    }

    /// Puts a space before the next text. Engines also write one between Chinese or Japanese words,
    /// where print has none.
    pub fn space(&mut self) {
        self.owes_space = !self.text.is_empty();
    }

    /// Adds text, and returns where it stands.
    pub fn push(&mut self, text: &str) -> Range<usize> {
        if text.bytes().all(|byte| byte.is_ascii_graphic()) {
            return self.push_unbroken(text, true);
        }
        let mut start = None;
        for (number, piece) in text.split(|c: char| c.is_whitespace() || c.is_control()).enumerate() {
            if number > 0 {
                self.space();
            }
            if !piece.is_empty() {
                let bytes = self.push_unbroken(piece, start.is_none());
                start.get_or_insert(bytes.start);
            }
        }
        start.unwrap_or(self.text.len())..self.text.len()
    }

    fn push_unbroken(&mut self, piece: &str, is_first: bool) -> Range<usize> {
        if !piece.is_empty()
            && std::mem::take(&mut self.owes_space)
            && !(is_first && piece.starts_with(is_unspaced) && self.text.ends_with(is_unspaced))
            // Marks that an engine took for a word were printed on the letter before them.
            && (piece.is_ascii() || !piece.chars().all(is_combining_mark))
        {
            self.text.push(' ');
        }
        self.text.push_str(piece);
        self.text.len() - piece.len()..self.text.len()
    }

    pub fn push_word(&mut self, text: &str, bounds: Bounds) {
        let bytes = self.push(text);
        if !bytes.is_empty() {
            self.words.push((bytes, bounds));
            self.whole_word = None;
        }
    }

    /// Adds text to the last word.
    pub fn extend_word(&mut self, text: &str) {
        let end = self.push(text).end;
        if let Some((bytes, _)) = self.words.last_mut() {
            bytes.end = end;
        }
    }

    /// Ends the line with a hyphen, unless it has one.
    pub fn hyphenate(&mut self, mark: char) {
        if !self.text.is_empty() && !self.text.ends_with([mark, '-', '¬', '\u{2e17}', SOFT_HYPHEN]) {
            self.owes_space = false;
            self.extend_word(mark.encode_utf8(&mut [0; 4]));
        }
    }

    pub fn vote(&mut self, language: Option<&LanguageTag>) {
        if self.lead == 0 {
            self.language = language.cloned();
        }
        self.lead = if self.language.as_ref() == language { self.lead + 1 } else { self.lead - 1 };
    }

    /// Makes a hyphen at the end visible, as it is in print, and a part of the word that it divides.
    pub fn settle_hyphen(&mut self) {
        if self.text.ends_with(SOFT_HYPHEN) {
            self.text.pop();
            self.text.push('-');
            self.words.iter_mut().for_each(|(bytes, _)| bytes.end = bytes.end.min(self.text.len()));
        }
        if let [.., (word, bounds), (mark, more)] = &mut self.words[..]
            && word.end == mark.start
            && matches!(self.text.get(mark.start..), Some("-" | "¬" | "\u{2e17}"))
        {
            (word.end, *bounds) = (mark.end, bounds.union(*more));
            self.words.pop();
        }
    }
}

/// Han, kana, and their punctuation. Korean is written with spaces.
fn is_unspaced(character: char) -> bool {
    matches!(character, '\u{2e80}'..='\u{312f}' | '\u{31f0}'..='\u{9fff}' | '\u{f900}'..='\u{faff}')
        || matches!(character, '\u{ff00}'..='\u{ff9f}' | '\u{20000}'..='\u{3ffff}')
}
