//! Writes compact JSON, byte for byte as serde_json does.
//!
//! A document is mostly keys and ids, which need no escaping. serde_json looks at each of their
//! bytes in turn, and that is most of its time. This serializer looks at eight at once. It knows only
//! objects, arrays, such plain strings and positive integers, and hands any other value to serde_json.

use serde::ser::{self, Impossible, Serialize, SerializeMap, SerializeSeq};
use std::{fmt, io};

/// How much is gathered before it is passed on to a writer.
const CHUNK: usize = 32 << 10;

pub(crate) fn to_string(value: &(impl Serialize + ?Sized)) -> io::Result<String> {
    let mut output = Output { buffer: Vec::with_capacity(1024), writer: None };
    output.value(value)?;
    String::from_utf8(output.buffer).map_err(io::Error::other)
}

pub(crate) fn to_writer(writer: &mut dyn io::Write, value: &(impl Serialize + ?Sized)) -> io::Result<()> {
    let mut output = Output { buffer: Vec::with_capacity(2 * CHUNK), writer: Some(&mut *writer) };
    output.value(value)?;
    let rest = output.buffer;
    writer.write_all(&rest)?;
    writer.flush()
}

struct Output<'w> {
    buffer: Vec<u8>,
    writer: Option<&'w mut dyn io::Write>,
}

impl Output<'_> {
    #[inline(always)]
    fn value(&mut self, value: &(impl Serialize + ?Sized)) -> Result<(), Stop> {
        match value.serialize(&mut *self) {
            Err(Stop::NotPlain) => self.with_serde_json(value),
            outcome => outcome,
        }
    }

    #[cold]
    #[inline(never)]
    fn with_serde_json(&mut self, value: &(impl Serialize + ?Sized)) -> Result<(), Stop> {
        serde_json::to_writer(&mut self.buffer, value).map_err(|error| Stop::Failed(error.into()))
    }

    #[inline]
    fn pass_on(&mut self) -> Result<(), Stop> {
        if let Some(writer) = self.writer.as_mut().filter(|_| self.buffer.len() >= CHUNK) {
            writer.write_all(&self.buffer).map_err(Stop::Failed)?;
            self.buffer.clear();
        }
        Ok(())
    }
}

#[derive(Debug)]
enum Stop {
    /// Nothing of the value has been written, and serde_json is to write it.
    NotPlain,
    Failed(io::Error),
}

impl fmt::Display for Stop {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::NotPlain => f.write_str("the value is not plain"),
            Self::Failed(error) => error.fmt(f),
        }
    }
}

impl std::error::Error for Stop {}

impl ser::Error for Stop {
    fn custom<T: fmt::Display>(message: T) -> Self {
        Self::Failed(<serde_json::Error as ser::Error>::custom(message).into())
    }
}

impl From<Stop> for io::Error {
    fn from(stop: Stop) -> Self {
        match stop {
            Stop::Failed(error) => error,
            Stop::NotPlain => Self::other(stop),
        }
    }
}

/// Whether the text has no quotation mark, backslash or control character.
#[inline(always)]
fn is_plain(text: &[u8]) -> bool {
    const ONES: u64 = u64::MAX / 255;
    // The top bit of some byte is set if and only if a byte of `word` is below `limit`.
    let below = |word: u64, limit: u8| word.wrapping_sub(ONES * u64::from(limit)) & !word;
    let flags = |chunk: &[u8; 8]| {
        let word = u64::from_le_bytes(*chunk);
        below(word, b' ') | below(word ^ (ONES * u64::from(b'"')), 1) | below(word ^ (ONES * u64::from(b'\\')), 1)
    };
    match text.last_chunk() {
        Some(last) => text.as_chunks().0.iter().fold(flags(last), |all, chunk| all | flags(chunk)) & (ONES << 7) == 0,
        None => text.iter().all(|byte| *byte >= b' ' && !matches!(byte, b'"' | b'\\')),
    }
}

macro_rules! not_plain {
    ($($method:ident $(<$generic:ident>)? ($($argument:ty),*) -> $output:ty;)*) => {$(
        fn $method $(<$generic: Serialize + ?Sized>)? (self, $(_: $argument),*) -> Result<$output, Stop> {
            Err(Stop::NotPlain)
        }
    )*};
}

type Never = Impossible<(), Stop>;

impl<'o, 'w> ser::Serializer for &'o mut Output<'w> {
    type Ok = ();
    type Error = Stop;
    type SerializeSeq = Members<'o, 'w>;
    type SerializeMap = Members<'o, 'w>;
    type SerializeTuple = Never;
    type SerializeTupleStruct = Never;
    type SerializeTupleVariant = Never;
    type SerializeStruct = Never;
    type SerializeStructVariant = Never;

    /// Inlined so that a key, which is a constant, is judged when this is compiled.
    #[inline(always)]
    fn serialize_str(self, text: &str) -> Result<(), Stop> {
        if !is_plain(text.as_bytes()) {
            return Err(Stop::NotPlain);
        }
        self.buffer.reserve(text.len() + 2);
        self.buffer.push(b'"');
        self.buffer.extend_from_slice(text.as_bytes());
        self.buffer.push(b'"');
        Ok(())
    }

    fn serialize_u64(self, number: u64) -> Result<(), Stop> {
        self.buffer.extend_from_slice(itoa::Buffer::new().format(number).as_bytes());
        Ok(())
    }

    #[inline]
    fn serialize_seq(self, _: Option<usize>) -> Result<Members<'o, 'w>, Stop> {
        self.pass_on()?;
        self.buffer.push(b'[');
        Ok(Members { output: self, is_empty: true })
    }

    #[inline]
    fn serialize_map(self, _: Option<usize>) -> Result<Members<'o, 'w>, Stop> {
        self.pass_on()?;
        self.buffer.push(b'{');
        Ok(Members { output: self, is_empty: true })
    }

    not_plain! {
        serialize_bool(bool) -> ();
        serialize_i8(i8) -> ();
        serialize_i16(i16) -> ();
        serialize_i32(i32) -> ();
        serialize_i64(i64) -> ();
        serialize_u8(u8) -> ();
        serialize_u16(u16) -> ();
        serialize_u32(u32) -> ();
        serialize_f32(f32) -> ();
        serialize_f64(f64) -> ();
        serialize_char(char) -> ();
        serialize_bytes(&[u8]) -> ();
        serialize_none() -> ();
        serialize_some<T>(&T) -> ();
        serialize_unit() -> ();
        serialize_unit_struct(&'static str) -> ();
        serialize_unit_variant(&'static str, u32, &'static str) -> ();
        serialize_newtype_struct<T>(&'static str, &T) -> ();
        serialize_newtype_variant<T>(&'static str, u32, &'static str, &T) -> ();
        serialize_tuple(usize) -> Never;
        serialize_tuple_struct(&'static str, usize) -> Never;
        serialize_tuple_variant(&'static str, u32, &'static str, usize) -> Never;
        serialize_struct(&'static str, usize) -> Never;
        serialize_struct_variant(&'static str, u32, &'static str, usize) -> Never;
    }
}

/// An open array or object.
struct Members<'o, 'w> {
    output: &'o mut Output<'w>,
    is_empty: bool,
}

impl Members<'_, '_> {
    #[inline(always)]
    fn separate(&mut self) {
        if !std::mem::take(&mut self.is_empty) {
            self.output.buffer.push(b',');
        }
    }
}

impl SerializeSeq for Members<'_, '_> {
    type Ok = ();
    type Error = Stop;

    #[inline]
    fn serialize_element<T: Serialize + ?Sized>(&mut self, item: &T) -> Result<(), Stop> {
        self.separate();
        self.output.value(item)
    }

    #[inline]
    fn end(self) -> Result<(), Stop> {
        self.output.buffer.push(b']');
        Ok(())
    }
}

impl SerializeMap for Members<'_, '_> {
    type Ok = ();
    type Error = Stop;

    /// Every key of the model is a string.
    #[inline(always)]
    fn serialize_key<T: Serialize + ?Sized>(&mut self, key: &T) -> Result<(), Stop> {
        self.separate();
        self.output.value(key)?;
        self.output.buffer.push(b':');
        Ok(())
    }

    #[inline(always)]
    fn serialize_entry<K: Serialize + ?Sized, V: Serialize + ?Sized>(
        &mut self,
        key: &K,
        value: &V,
    ) -> Result<(), Stop> {
        self.serialize_key(key)?;
        self.output.value(value)
    }

    fn serialize_value<T: Serialize + ?Sized>(&mut self, value: &T) -> Result<(), Stop> {
        self.output.value(value)
    }

    #[inline]
    fn end(self) -> Result<(), Stop> {
        self.output.buffer.push(b'}');
        Ok(())
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use serde_json::json;

    #[test]
    fn any_character_at_any_place_is_written_as_serde_json_writes_it() {
        for character in ('\0'..='\u{ff}').chain(['\u{2028}', '😀']) {
            for (before, after) in (0..18).flat_map(|before| [0, 1, 7, 9].map(|after| (before, after))) {
                let text = format!("{}{character}{}", "a".repeat(before), "é".repeat(after));
                let value = json!({ &text: [text] });
                assert_eq!(to_string(&value).unwrap(), value.to_string());
            }
        }
    }

    #[test]
    fn a_writer_gets_the_same_in_pieces_and_its_error_comes_back() {
        let value = json!(vec![json!({"a": [1, -2, 0.5, null, true, {}, []], "b": "\"c\""}); 5000]);
        let mut written = Vec::new();
        to_writer(&mut written, &value).unwrap();
        assert_eq!(String::from_utf8(written).unwrap(), value.to_string());
        assert_eq!(to_writer(&mut &mut [0; CHUNK][..], &value).unwrap_err().kind(), io::ErrorKind::WriteZero);
    }
}
