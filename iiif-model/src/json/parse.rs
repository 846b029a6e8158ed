//! From text to a [`Tree`], in one pass. It takes exactly the texts that serde_json does.

use super::tree::{Container, DECODED, Entry, Kind, Tree};
use super::{DEPTH_CEILING, MAX_DEPTH};
use foldhash::{HashMap, HashMapExt};

/// Offsets are held in 32 bits.
pub(crate) const MAX_LENGTH: usize = u32::MAX as usize;

/// Up to this many keys are compared in pairs, and more are hashed.
const FEW_KEYS: usize = 12;

/// Why a text has no [`Tree`].
#[derive(Debug)]
pub(crate) enum Fault {
    /// It stops being JSON at this offset. At or past its end, it was cut off.
    Syntax(usize, Syntax),
    /// The bracket at this offset is one too many.
    TooDeep(usize),
    /// The object at this offset is inside [`MAX_DEPTH`] others. Objects take nearly all of the stack
    /// that nesting costs, so a raised limit makes room for arrays only.
    TooManyObjects(usize),
    TooLong,
}

#[derive(Debug)]
pub(crate) enum Syntax {
    Expected(&'static str),
    TrailingComma,
    TrailingText,
    UnquotedKey,
    ControlCharacter,
    InvalidEscape,
    HalfSurrogatePair,
    InvalidNumber,
    NumberTooLarge,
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
            return Err(parser.fault(Syntax::TrailingText));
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
    fn fault(&self, syntax: Syntax) -> Fault {
        Fault::Syntax(self.offset, syntax)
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
        let mut has_escapes = false;
        let kind = match first {
            Some(b'"') => {
                has_escapes = self.string()?;
                Kind::String
            }
            Some(b'{') => Kind::Object,
            Some(b'[') => Kind::Array,
            Some(b'-' | b'0'..=b'9') => self.number()?,
            Some(b'n') => self.word("null", Kind::Null)?,
            Some(b't') => self.word("true", Kind::Bool)?,
            Some(b'f') => self.word("false", Kind::Bool)?,
            _ => return Err(self.fault(Syntax::Expected("value"))),
        };
        let extent = match kind {
            Kind::Object | Kind::Array => self.container(kind == Kind::Object, depth_left)?,
            _ => self.offset as u32,
        };
        Ok(Entry { key_start: start, start, extent, key_length: 0, kind, has_escapes, is_overridden: false })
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
                return Err(self.fault(Syntax::Expected(if is_object { "`,` or `}`" } else { "`,` or `]`" })));
            } else if self.peek() == Some(closer) {
                return Err(self.fault(Syntax::TrailingComma));
            }
            let key = if is_object { Some(self.key()?) } else { None };
            let mut entry = self.value(depth_left)?;
            if let Some(key) = key {
                (entry.key_start, entry.key_length) = key;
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

    /// Passes a key and its colon. Gives its start and its length.
    #[inline]
    fn key(&mut self) -> Result<(u32, u8), Fault> {
        if self.peek() != Some(b'"') {
            return Err(self.fault(Syntax::UnquotedKey));
        }
        let start = self.offset;
        let has_escapes = self.string()?;
        let length = if has_escapes { DECODED } else { u8::try_from(self.offset - start - 2).unwrap_or(DECODED) };
        if length == DECODED {
            let key = serde_json::from_str(&self.tree.text[start..self.offset]).unwrap_or_default();
            self.tree.decoded_keys.insert(start as u32, (key, self.offset as u32));
        }
        if self.eat(b':') { Ok((start as u32, length)) } else { Err(self.fault(Syntax::Expected("`:`"))) }
    }

    #[inline]
    fn has_few_distinct_keys(&self, first: usize) -> bool {
        let members = &self.tree.entries[first..];
        let differ = |a: &Entry, b: &Entry| a.key_length != b.key_length || self.tree.key_of(a) != self.tree.key_of(b);
        members.len() <= FEW_KEYS
            && members.iter().enumerate().all(|(position, member)| {
                member.key_length != DECODED && members[..position].iter().all(|other| differ(member, other))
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
            self.tree.entries[*earlier as usize].is_overridden = true;
        }
        self.tree.duplicates.append(&mut duplicates);
    }

    /// Passes a string, and says whether it has escapes.
    #[inline]
    fn string(&mut self) -> Result<bool, Fault> {
        let mut has_escapes = false;
        self.offset += 1;
        loop {
            let is_plain = |byte: &&u8| !matches!(byte, 0..0x20 | b'"' | b'\\');
            self.offset += self.bytes[self.offset..].iter().take_while(is_plain).count();
            if self.skip(|byte| byte == b'"') {
                return Ok(has_escapes);
            } else if !self.skip(|byte| byte == b'\\') {
                return Err(self.fault(Syntax::ControlCharacter));
            }
            self.escape()?;
            has_escapes = true;
        }
    }

    /// Passes what follows a backslash.
    fn escape(&mut self) -> Result<(), Fault> {
        if self.skip(|byte| matches!(byte, b'"' | b'\\' | b'/' | b'b' | b'f' | b'n' | b'r' | b't')) {
            return Ok(());
        } else if !self.skip_text("u") {
            return Err(self.fault(Syntax::InvalidEscape));
        }
        let is_whole = match self.code_unit()? {
            0xd800..0xdc00 if self.skip_text("\\u") => matches!(self.code_unit()?, 0xdc00..0xe000),
            0xd800..0xdc00 => return Err(self.fault(Syntax::HalfSurrogatePair)),
            unit => !matches!(unit, 0xdc00..0xe000),
        };
        if is_whole { Ok(()) } else { Err(Fault::Syntax(self.offset - 1, Syntax::HalfSurrogatePair)) }
    }

    fn code_unit(&mut self) -> Result<u32, Fault> {
        let digits = self.tree.text.get(self.offset..self.offset + 4).filter(|digits| !digits.starts_with('+'));
        self.offset += 4;
        let unit = digits.and_then(|digits| u32::from_str_radix(digits, 16).ok());
        unit.ok_or(Fault::Syntax(self.offset - 1, Syntax::InvalidEscape))
    }

    fn word(&mut self, word: &str, kind: Kind) -> Result<Kind, Fault> {
        if self.skip_text(word) { Ok(kind) } else { Err(self.fault(Syntax::Expected("ident"))) }
    }

    /// Stops at the first byte that differs.
    fn skip_text(&mut self, text: &str) -> bool {
        text.bytes().all(|wanted| self.skip(|byte| byte == wanted))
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
        if self.offset > start { Ok(()) } else { Err(self.fault(Syntax::InvalidNumber)) }
    }

    fn number(&mut self) -> Result<Kind, Fault> {
        let start = self.offset;
        self.skip(|byte| byte == b'-');
        if !self.skip(|byte| byte == b'0') {
            self.digits()?;
        } else if self.bytes.get(self.offset).is_some_and(u8::is_ascii_digit) {
            return Err(self.fault(Syntax::InvalidNumber));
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
            let value = written.parse::<f64>().ok().filter(|value| value.is_finite());
            let value = value.ok_or(Fault::Syntax(self.offset - 1, Syntax::NumberTooLarge))?;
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
        for (open, close) in [("", ""), ("[", "]"), ("{\"a\":1,", "}"), ("\"in a", " string\"")] {
            for (a, b, c) in pieces.iter().flat_map(|a| pieces.iter().flat_map(move |b| pieces.map(|c| (a, b, c)))) {
                let text = format!("{open}{a}{b}{c}{close}");
                match (Tree::parse(&text, 8), serde_json::from_str::<Value>(&text)) {
                    (Ok(tree), Ok(value)) => assert_eq!(tree.root().to_value(), value),
                    // serde_json stops in the middle of a very long exponent.
                    (Err(Fault::Syntax(_, Syntax::NumberTooLarge)), Err(_)) => {}
                    (Err(Fault::Syntax(offset, _)), Err(error)) if error.is_eof() => assert!(offset >= text.len()),
                    (Err(Fault::Syntax(offset, _)), Err(error)) => assert_eq!(offset + 1, error.column(), "{text}"),
                    _ => panic!("only one takes {text}"),
                }
            }
        }
    }

    #[test]
    fn a_key_of_any_length_is_read() {
        for key in [0, 254, 255, 256, 70_000].map(|length| "k".repeat(length)) {
            let text = format!(r#"{{"{key}": 1}}"#);
            let tree = Tree::parse(&text, 1).unwrap();
            assert_eq!(tree.root().get(&key).map(|member| member.key_span()), Some(1..key.len() + 3));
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
