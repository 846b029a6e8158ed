//! Writes compact JSON, byte for byte as serde_json does.
//!
//! A document is mostly keys and ids, which need no escaping. serde_json looks at each of their
//! bytes in turn, and that is most of its time. This serializer looks at sixteen at once. It knows only
//! objects, arrays, such plain strings and positive integers, and hands any other value to serde_json.
//!
//! Every value is written with a comma after it, and a closing bracket takes the place of the last
//! comma. That saves a branch for each member, and lets a key be copied in one piece.

use crate::json::{has_byte, needs_escape};
use serde::ser::{self, Impossible, Serialize, SerializeMap, SerializeSeq};
use std::{fmt, io};

/// How much is gathered before it is passed on to a writer.
const CHUNK: usize = 32 << 10;

pub(crate) fn to_string(value: &(impl Serialize + ?Sized)) -> io::Result<String> {
    let mut output = Output { buffer: Vec::with_capacity(1024), writer: None };
    output.value::<false>(value)?;
    output.buffer.pop();
    String::from_utf8(output.buffer).map_err(io::Error::other)
}

pub(crate) fn to_writer(writer: &mut dyn io::Write, value: &(impl Serialize + ?Sized)) -> io::Result<()> {
    let mut output = Output { buffer: Vec::with_capacity(2 * CHUNK), writer: Some(&mut *writer) };
    output.value::<false>(value)?;
    output.buffer.pop();
    let rest = output.buffer;
    writer.write_all(&rest)?;
    writer.flush()
}

struct Output<'w> {
    buffer: Vec<u8>,
    writer: Option<&'w mut dyn io::Write>,
}

impl Output<'_> {
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn value<const IS_KEY: bool>(&mut self, value: &(impl Serialize + ?Sized)) -> Result<(), Stop> {
        match value.serialize(Next::<IS_KEY>(self)) {
            Err(Stop::NotPlain) => self.with_serde_json(value, if IS_KEY { b':' } else { b',' }),
            outcome => outcome,
        }
    }

    #[cold]
    #[inline(never)]
    fn with_serde_json(&mut self, value: &(impl Serialize + ?Sized), mark: u8) -> Result<(), Stop> {
        serde_json::to_writer(&mut self.buffer, value).map_err(|error| Stop::Failed(error.into()))?;
        self.buffer.push(mark);
        Ok(())
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn key(&mut self, key: &[u8]) -> Result<(), Stop> {
        let mut piece = [b'"'; 32];
        if key.len() + 3 > piece.len() || key.iter().any(|byte| needs_escape(*byte)) {
            return self.string(key, b':');
        }
        piece[1..=key.len()].copy_from_slice(key);
        piece[key.len() + 2] = b':';
        self.buffer.extend_from_slice(&piece[..key.len() + 3]);
        Ok(())
    }

    fn string(&mut self, text: &[u8], mark: u8) -> Result<(), Stop> {
        if has_byte(text, needs_escape) {
            return Err(Stop::NotPlain);
        }
        self.buffer.push(b'"');
        self.buffer.extend_from_slice(text);
        self.buffer.extend_from_slice(&[b'"', mark]);
        Ok(())
    }

    fn close(&mut self, bracket: u8) -> Result<(), Stop> {
        self.buffer.pop_if(|last| *last == b',');
        self.buffer.extend_from_slice(&[bracket, b',']);
        Ok(())
    }

    #[inline]
    fn open(&mut self, bracket: u8) -> Result<(), Stop> {
        if let Some(writer) = self.writer.as_mut().filter(|_| self.buffer.len() >= CHUNK) {
            writer.write_all(&self.buffer).map_err(Stop::Failed)?;
            self.buffer.clear();
        }
        self.buffer.push(bracket);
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

macro_rules! not_plain {
    ($($method:ident $(<$generic:ident>)? ($($argument:ty),*) -> $output:ty;)*) => {$(
        fn $method $(<$generic: Serialize + ?Sized>)? (self, $(_: $argument),*) -> Result<$output, Stop> {
            Err(Stop::NotPlain)
        }
    )*};
}

type Never = Impossible<(), Stop>;

/// Writes the next key or value.
struct Next<'o, 'w, const IS_KEY: bool>(&'o mut Output<'w>);

impl<'o, 'w, const IS_KEY: bool> ser::Serializer for Next<'o, 'w, IS_KEY> {
    type Ok = ();
    type Error = Stop;
    type SerializeSeq = &'o mut Output<'w>;
    type SerializeMap = &'o mut Output<'w>;
    type SerializeTuple = Never;
    type SerializeTupleStruct = Never;
    type SerializeTupleVariant = Never;
    type SerializeStruct = Never;
    type SerializeStructVariant = Never;

    /// Inlined so that a key, which is a constant, is judged and put together when this is compiled.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn serialize_str(self, text: &str) -> Result<(), Stop> {
        if IS_KEY { self.0.key(text.as_bytes()) } else { self.0.string(text.as_bytes(), b',') }
    }

    fn serialize_u64(self, number: u64) -> Result<(), Stop> {
        self.0.buffer.extend_from_slice(itoa::Buffer::new().format(number).as_bytes());
        self.0.buffer.push(b',');
        Ok(())
    }

    #[inline]
    fn serialize_seq(self, _: Option<usize>) -> Result<Self::SerializeSeq, Stop> {
        self.0.open(b'[').map(|()| self.0)
    }

    #[inline]
    fn serialize_map(self, _: Option<usize>) -> Result<Self::SerializeMap, Stop> {
        self.0.open(b'{').map(|()| self.0)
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

impl SerializeSeq for &mut Output<'_> {
    type Ok = ();
    type Error = Stop;

    #[inline]
    fn serialize_element<T: Serialize + ?Sized>(&mut self, item: &T) -> Result<(), Stop> {
        self.value::<false>(item)
    }

    fn end(self) -> Result<(), Stop> {
        self.close(b']')
    }
}

impl SerializeMap for &mut Output<'_> {
    type Ok = ();
    type Error = Stop;

    /// Every key of the model is a string.
    fn serialize_key<T: Serialize + ?Sized>(&mut self, key: &T) -> Result<(), Stop> {
        self.value::<true>(key)
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn serialize_entry<K: Serialize + ?Sized, V: Serialize + ?Sized>(
        &mut self,
        key: &K,
        value: &V,
    ) -> Result<(), Stop> {
        self.value::<true>(key)?;
        self.value::<false>(value)
    }

    fn serialize_value<T: Serialize + ?Sized>(&mut self, value: &T) -> Result<(), Stop> {
        self.value::<false>(value)
    }

    fn end(self) -> Result<(), Stop> {
        self.close(b'}')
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
