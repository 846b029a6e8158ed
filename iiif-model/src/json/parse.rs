//! From text to a [`Tree`], in one pass. It takes exactly the texts that serde_json does.

use super::tree::{Container, Entry, Kind, Tree};
use super::{DEPTH_CEILING, MAX_DEPTH};
use foldhash::{HashMap, HashMapExt};

/// Offsets are held in 32 bits.
pub(crate) const MAX_LENGTH: usize = u32::MAX as usize;

/// Up to this many keys are compared in pairs, and more are hashed.
const FEW_KEYS: usize = 12;

/// Why a text has no [`Tree`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Fault {
    /// It stops being JSON at about this offset.
    Syntax(usize),
    /// The bracket at this offset is one too many.
    TooDeep(usize),
    /// The object at this offset is inside [`MAX_DEPTH`] others. Objects take nearly all of the stack
    /// that nesting costs, so a raised limit makes room for arrays only.
    TooManyObjects(usize),
    TooLong,
}

impl<'t> Tree<'t> {
    pub fn parse(text: &'t str, max_depth: usize) -> Result<Self, Fault> {
        if text.len() > MAX_LENGTH {
            return Err(Fault::TooLong);
        }
        let tree = Self {
            text,
            entries: Vec::new(),
            containers: Vec::new(),
            decoded_keys: HashMap::new(),
            duplicates: Vec::new(),
            imprecise: Vec::new(),
        };
        let mut parser = Parser { bytes: text.as_bytes(), offset: 0, open: Vec::new(), open_objects: 0, tree };
        let root = parser.value(max_depth.min(DEPTH_CEILING))?;
        if parser.peek().is_some() {
            return Err(parser.fault());
        }
        let mut tree = parser.tree;
        tree.entries.reserve_exact(1);
        tree.entries.push(root);
        Ok(tree)
    }
}

struct Parser<'t> {
    bytes: &'t [u8],
    offset: usize,
    /// The members so far of the arrays and objects that are not yet closed.
    open: Vec<Entry>,
    open_objects: usize,
    tree: Tree<'t>,
}

impl Parser<'_> {
    #[cold]
    fn fault(&self) -> Fault {
        Fault::Syntax(self.offset.min(self.bytes.len()))
    }

    /// The next byte that is not white space.
    #[inline]
    fn peek(&mut self) -> Option<u8> {
        loop {
            match *self.bytes.get(self.offset)? {
                b' ' | b'\t' | b'\n' | b'\r' => self.offset += 1,
                byte => return Some(byte),
            }
        }
    }

    #[inline]
    fn eat(&mut self, byte: u8) -> bool {
        let is_next = self.peek() == Some(byte);
        self.offset += usize::from(is_next);
        is_next
    }

    #[inline]
    fn value(&mut self, depth_left: usize) -> Result<Entry, Fault> {
        let first = self.peek();
        let start = self.offset as u32;
        let mut flags = 0;
        let kind = match first {
            Some(b'"') => {
                flags = if self.string()? { Entry::HAS_ESCAPES } else { 0 };
                Kind::String
            }
            Some(b'{') => Kind::Object,
            Some(b'[') => Kind::Array,
            Some(b'-' | b'0'..=b'9') => self.number()?,
            _ => self.word()?,
        };
        let extent = match kind {
            Kind::Object | Kind::Array => self.container(kind == Kind::Object, depth_left)?,
            _ => self.offset as u32,
        };
        Ok(Entry { key_start: start, start, extent, key_length: 0, kind, flags })
    }

    fn container(&mut self, is_object: bool, depth_left: usize) -> Result<u32, Fault> {
        let depth_left = depth_left.checked_sub(1).ok_or(Fault::TooDeep(self.offset))?;
        self.open_objects += usize::from(is_object);
        if self.open_objects > MAX_DEPTH {
            return Err(Fault::TooManyObjects(self.offset));
        }
        let (first_open, closer) = (self.open.len(), if is_object { b'}' } else { b']' });
        self.offset += 1;
        while !self.eat(closer) {
            if self.open.len() > first_open && !self.eat(b',') {
                return Err(self.fault());
            }
            let key = if is_object { Some(self.key()?) } else { None };
            let mut entry = self.value(depth_left)?;
            if let Some((key_start, key_length)) = key {
                (entry.key_start, entry.key_length) = (key_start, key_length.unwrap_or(0));
                entry.flags |= if key_length.is_none() { Entry::HAS_DECODED_KEY } else { 0 };
            }
            self.open.push(entry);
        }
        self.open_objects -= usize::from(is_object);
        Ok(self.close(first_open, is_object))
    }

    fn close(&mut self, first_open: usize, is_object: bool) -> u32 {
        let (first, count) = (self.tree.entries.len(), self.open.len() - first_open);
        make_room(&mut self.tree.entries, count, self.offset, self.bytes.len());
        self.tree.entries.extend_from_slice(&self.open[first_open..]);
        self.open.truncate(first_open);
        if is_object && count > 1 && !self.has_few_distinct_keys(first) {
            self.mark_duplicates(first);
        }
        make_room(&mut self.tree.containers, 1, self.offset, self.bytes.len());
        self.tree.containers.push(Container { first: first as u32, count: count as u32, end: self.offset as u32 });
        self.tree.containers.len() as u32 - 1
    }

    /// Passes a key and its colon. Gives its start, and its length unless it had to be decoded.
    #[inline]
    fn key(&mut self) -> Result<(u32, Option<u16>), Fault> {
        if self.peek() != Some(b'"') {
            return Err(self.fault());
        }
        let start = self.offset;
        let has_escapes = self.string()?;
        let length = u16::try_from(self.offset - start - 2).ok().filter(|_| !has_escapes);
        if length.is_none() {
            let key = serde_json::from_str(&self.tree.text[start..self.offset]).map_err(|_| self.fault())?;
            self.tree.decoded_keys.insert(start as u32, (key, self.offset as u32));
        }
        if self.eat(b':') { Ok((start as u32, length)) } else { Err(self.fault()) }
    }

    #[inline]
    fn has_few_distinct_keys(&self, first: usize) -> bool {
        let members = &self.tree.entries[first..];
        let differ = |a: &Entry, b: &Entry| a.key_length != b.key_length || self.tree.key_of(a) != self.tree.key_of(b);
        members.len() <= FEW_KEYS
            && members.iter().enumerate().all(|(position, member)| {
                !member.has(Entry::HAS_DECODED_KEY) && members[..position].iter().all(|other| differ(member, other))
            })
    }

    fn mark_duplicates(&mut self, first: usize) {
        let members = &self.tree.entries[first..];
        let mut latest = HashMap::with_capacity(members.len());
        let mut duplicates = Vec::new();
        for (position, member) in members.iter().enumerate() {
            if let Some(earlier) = latest.insert(self.tree.key_of(member), position) {
                duplicates.push([first + earlier, first + position, position].map(|index| index as u32));
            }
        }
        for [earlier, ..] in &duplicates {
            self.tree.entries[*earlier as usize].flags |= Entry::IS_OVERRIDDEN;
        }
        self.tree.duplicates.append(&mut duplicates);
    }

    /// Passes a string, and says whether it has escapes.
    #[inline]
    fn string(&mut self) -> Result<bool, Fault> {
        let mut has_escapes = false;
        self.offset += 1;
        loop {
            self.offset += plain_length(&self.bytes[self.offset..]);
            match self.bytes.get(self.offset) {
                Some(b'"') => {
                    self.offset += 1;
                    return Ok(has_escapes);
                }
                Some(b'\\') => {
                    self.offset += escape_length(&self.bytes[self.offset..]).ok_or_else(|| self.fault())?;
                    has_escapes = true;
                }
                _ => return Err(self.fault()),
            }
        }
    }

    fn word(&mut self) -> Result<Kind, Fault> {
        let words = [("null", Kind::Null), ("true", Kind::Bool), ("false", Kind::Bool)];
        let found = words.into_iter().find(|(word, _)| self.bytes[self.offset..].starts_with(word.as_bytes()));
        let (word, kind) = found.ok_or_else(|| self.fault())?;
        self.offset += word.len();
        Ok(kind)
    }

    #[inline]
    fn skip(&mut self, is_wanted: impl Fn(u8) -> bool) -> bool {
        let is_next = self.bytes.get(self.offset).is_some_and(|byte| is_wanted(*byte));
        self.offset += usize::from(is_next);
        is_next
    }

    #[inline]
    fn digits(&mut self) -> Result<(), Fault> {
        let start = self.offset;
        while self.skip(|byte| byte.is_ascii_digit()) {}
        if self.offset > start { Ok(()) } else { Err(self.fault()) }
    }

    fn number(&mut self) -> Result<Kind, Fault> {
        let start = self.offset;
        self.skip(|byte| byte == b'-');
        if !self.skip(|byte| byte == b'0') {
            self.digits()?;
        }
        let integer_end = self.offset;
        if self.skip(|byte| byte == b'.') {
            self.digits()?;
        }
        let mantissa_end = self.offset;
        if self.skip(|byte| matches!(byte, b'e' | b'E')) {
            self.skip(|byte| matches!(byte, b'+' | b'-'));
            self.digits()?;
        }
        // Any number of 18 characters without an exponent can be held.
        if self.offset > mantissa_end || self.offset - start > 18 {
            let written = &self.tree.text[start..self.offset];
            let value = written.parse::<f64>().ok().filter(|value| value.is_finite()).ok_or_else(|| self.fault())?;
            let is_imprecise = if self.offset == integer_end {
                written.parse::<u64>().is_err() && written.parse::<i64>().is_err()
            } else {
                value == 0.0 && self.bytes[start..mantissa_end].iter().any(|byte| matches!(byte, b'1'..=b'9'))
            };
            self.tree.imprecise.extend(is_imprecise.then_some(start as u32));
        }
        Ok(Kind::Number)
    }
}

/// Grows `list` by what the rest of the text is likely to need, since doubling would waste up to half.
#[inline]
fn make_room<T>(list: &mut Vec<T>, count: usize, passed: usize, total: usize) {
    if list.capacity() - list.len() < count {
        let held = list.len() + count;
        let likely = (held as f64 * 1.05 * (total - passed) as f64 / passed as f64) as usize;
        list.reserve_exact(count + 16 + likely.clamp(held / 16, held * 4));
    }
}

/// How many bytes stand before a quote, a backslash or a control character. Eight are tested at once.
#[inline]
fn plain_length(bytes: &[u8]) -> usize {
    const EACH: u64 = u64::MAX / 255;
    let below = |word: u64, limit: u8| word.wrapping_sub(EACH * u64::from(limit)) & !word;
    let equal = |word: u64, byte: u8| below(word ^ (EACH * u64::from(byte)), 1);
    let (words, rest) = bytes.as_chunks::<8>();
    for (index, word) in words.iter().enumerate() {
        let word = u64::from_le_bytes(*word);
        let found = (below(word, b' ') | equal(word, b'"') | equal(word, b'\\')) & (EACH << 7);
        if found != 0 {
            return index * 8 + found.trailing_zeros() as usize / 8;
        }
    }
    words.len() * 8 + rest.iter().take_while(|byte| !matches!(byte, 0..0x20 | b'"' | b'\\')).count()
}

/// The length of the escape that `bytes` starts with. Half of a surrogate pair is no escape.
fn escape_length(bytes: &[u8]) -> Option<usize> {
    let code_unit = |at: usize| {
        let digits = bytes.get(at..at + 6)?.strip_prefix(b"\\u")?;
        digits.iter().try_fold(0, |unit, digit| Some(unit * 16 + char::from(*digit).to_digit(16)?))
    };
    if matches!(bytes.get(1)?, b'"' | b'\\' | b'/' | b'b' | b'f' | b'n' | b'r' | b't') {
        return Some(2);
    }
    match code_unit(0)? {
        0xd800..0xdc00 => matches!(code_unit(6)?, 0xdc00..0xe000).then_some(12),
        0xdc00..0xe000 => None,
        _ => Some(6),
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use serde_json::Value;

    /// Every text of up to three of these pieces, bare and inside each kind of bracket and quote.
    #[test]
    fn agrees_with_serde_json() {
        let pieces = [
            "",
            " ",
            ",",
            ":",
            "[",
            "]",
            "{",
            "}",
            "\"",
            "\"a\"",
            "\"\\u0061\":",
            "\"a\":",
            "0",
            "-",
            "12",
            ".",
            ".5",
            "e",
            "E-400",
            "e400",
            "99999999999999999999",
            "null",
            "tru",
            "\\",
            "\\n",
            "\\ud83d",
            "\\ude00",
            "\t",
            "é",
        ];
        for (open, close) in [("", ""), ("[", "]"), ("{\"a\":1,", "}"), ("\"long enough to", " fill a word\"")] {
            for (a, b, c) in pieces.iter().flat_map(|a| pieces.iter().flat_map(move |b| pieces.map(|c| (a, b, c)))) {
                let text = format!("{open}{a}{b}{c}{close}");
                let ours = Tree::parse(&text, 8).ok().map(|tree| tree.root().to_value());
                assert_eq!(ours, serde_json::from_str::<Value>(&text).ok(), "{text}");
            }
        }
    }

    #[test]
    fn notices_what_a_value_cannot_hold() {
        let tree =
            Tree::parse(r#"{"a/b": [1e-400, 0e-400, 18446744073709551615, 18446744073709551616], "a\/b": 1}"#, 2);
        let tree = tree.unwrap();
        assert_eq!(Vec::from_iter(tree.imprecise_numbers().map(|number| number.pointer())), ["/a~1b/0", "/a~1b/3"]);
        assert_eq!(Vec::from_iter(tree.duplicates().map(|pair| (pair.later.raw(), pair.position))), [("1", 1)]);
    }
}
