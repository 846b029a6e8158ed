use iiif_model::{LanguageTag, Region};
use std::ops::Range;

/// What print ends a divided word with: hyphens, the double hyphen of Fraktur, and the signs that stand for it.
const HYPHENS: [char; 7] = ['-', '\u{ad}', '\u{2010}', '\u{2011}', '\u{2e17}', '¬', '='];

/// A box on a Canvas, in whole units from its top left corner.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub struct Rect {
    /// The left edge.
    pub x: u32,
    /// The top edge.
    pub y: u32,
    /// The width.
    pub width: u32,
    /// The height.
    pub height: u32,
}

impl Rect {
    /// A box from its corner and size.
    pub const fn new(x: u32, y: u32, width: u32, height: u32) -> Self {
        Self { x, y, width, height }
    }

    /// The smallest box around both.
    fn union(self, other: Self) -> Self {
        let (x, y) = (self.x.min(other.x), self.y.min(other.y));
        let right = self.x.saturating_add(self.width).max(other.x.saturating_add(other.width));
        let bottom = self.y.saturating_add(self.height).max(other.y.saturating_add(other.height));
        Self::new(x, y, right - x, bottom - y)
    }
}

impl From<Rect> for Region {
    fn from(rect: Rect) -> Self {
        Self::pixels(rect.x, rect.y, rect.width, rect.height)
    }
}

/// One line of plain text, as it was printed, with the boxes of its words.
#[derive(Clone, Debug, PartialEq, Eq)]
#[must_use]
pub struct Line {
    text: String,
    rect: Rect,
    words: Vec<(Range<u32>, Rect)>,
    whole_word: Option<Box<str>>,
    language: Option<LanguageTag>,
}

/// A word of a [`Line`], with any punctuation that was printed against it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Word<'a> {
    /// Its text.
    pub text: &'a str,
    /// The byte at which it starts in the line's text.
    pub start: usize,
    /// Its box.
    pub rect: Rect,
}

impl Line {
    /// A line whose words have no boxes of their own. Each gets a share of `rect` by its length,
    /// from the right in a script such as Arabic or Hebrew, and from the top in a tall box.
    pub fn new(text: impl Into<String>, rect: Rect) -> Self {
        let text = text.into();
        let length = text.chars().count() as u64;
        let is_vertical = rect.height / 2 > rect.width;
        let is_backwards = !is_vertical && text.chars().find(|c| c.is_alphabetic()).is_some_and(is_right_to_left);
        let side = u64::from(if is_vertical { rect.height } else { rect.width });
        let (mut words, mut start, mut passed) = (Vec::new(), 0, 0);
        for piece in text.split_inclusive(char::is_whitespace) {
            let word = piece.trim_end();
            let count = word.chars().count() as u64;
            let before = if is_backwards { length - passed - count } else { passed };
            let (offset, extent) = ((side * before / length) as u32, (side * count / length).max(1) as u32);
            let share = match is_vertical {
                true => Rect { y: rect.y.saturating_add(offset), height: extent, ..rect },
                false => Rect { x: rect.x.saturating_add(offset), width: extent, ..rect },
            };
            words.push((start..start + word.len(), share));
            (start, passed) = (start + piece.len(), passed + count + 1);
        }
        Self::from_parts(text, rect, words)
    }

    /// These words with a space between each two, in a box around them all.
    pub fn from_words(words: impl IntoIterator<Item = (impl AsRef<str>, Rect)>) -> Self {
        let (mut text, mut parts) = (String::new(), Vec::new());
        for (word, rect) in words {
            text.extend((!text.is_empty()).then_some(' '));
            parts.push((text.len()..text.len() + word.as_ref().len(), rect));
            text.push_str(word.as_ref());
        }
        Self::from_parts(text, parts.iter().map(|(_, rect)| *rect).reduce(Rect::union).unwrap_or_default(), parts)
    }

    /// A line with its own spacing, whose words are these bytes of `text`, in order.
    /// A range that selects no text is passed over.
    pub fn from_parts(text: String, rect: Rect, words: impl IntoIterator<Item = (Range<usize>, Rect)>) -> Self {
        let words = words.into_iter();
        let mut kept = Vec::with_capacity(words.size_hint().0);
        kept.extend(words.filter_map(|(bytes, rect)| {
            text.get(bytes.clone()).filter(|word| !word.is_empty())?;
            Some((bytes.start.try_into().ok()?..bytes.end.try_into().ok()?, rect))
        }));
        Self { text, rect, words: kept, whole_word: None, language: None }
    }

    /// Sets its language.
    pub fn with_language(self, language: impl Into<Option<LanguageTag>>) -> Self {
        Self { language: language.into(), ..self }
    }

    /// Says that its last word goes on in the next line, and how the two parts are spelt as one.
    pub fn with_whole_word(self, word: &str) -> Self {
        Self { whole_word: Some(word.into()), ..self }
    }

    /// Its text.
    pub fn text(&self) -> &str {
        &self.text
    }

    /// Its box.
    pub fn rect(&self) -> Rect {
        self.rect
    }

    /// Its language, if that is known.
    pub fn language(&self) -> Option<&LanguageTag> {
        self.language.as_ref()
    }

    /// Its words, in reading order.
    pub fn words(&self) -> impl DoubleEndedIterator<Item = Word<'_>> + ExactSizeIterator {
        self.words.iter().map(|(bytes, rect)| {
            let start = bytes.start as usize;
            Word { text: &self.text[start..bytes.end as usize], start, rect: *rect }
        })
    }

    /// If its last word is hyphenated, the word that it makes with the first of the next line.
    pub fn whole_word(&self) -> Option<&str> {
        self.whole_word.as_deref()
    }

    pub(super) fn continue_with(&mut self, rest: &str) {
        let Some(start) = self.words().next_back().and_then(|word| word.text.strip_suffix(HYPHENS)) else { return };
        let is_divided = start.contains(char::is_alphabetic) && rest.starts_with(char::is_alphabetic);
        if is_divided && self.whole_word.is_none() {
            self.whole_word = Some([start, rest].concat().into());
        }
    }
}

/// The blocks that Unicode sets aside for scripts written from the right.
fn is_right_to_left(letter: char) -> bool {
    matches!(letter, '\u{590}'..='\u{8ff}' | '\u{fb1d}'..='\u{fdff}' | '\u{fe70}'..='\u{fefc}')
        || matches!(letter, '\u{10800}'..='\u{10fff}' | '\u{1e800}'..='\u{1efff}')
}
