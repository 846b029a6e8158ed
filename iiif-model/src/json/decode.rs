//! From bytes to text, and back to the same bytes.

use std::borrow::Cow;

const BYTE_ORDER_MARK: &str = "\u{feff}";

/// How a text was stored.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Encoding {
    units: Units,
    /// A file that passed through two careless tools has two.
    byte_order_marks: usize,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Units {
    Utf8,
    Utf16LittleEndian,
    Utf16BigEndian,
}

/// Why bytes are no text, with the text around the fault.
pub(crate) struct Undecodable {
    pub cause: DecodeFault,
    pub text: String,
    pub offset: usize,
}

#[derive(Clone, Copy)]
pub(crate) enum DecodeFault {
    Utf32,
    NotUtf8(u8),
    BrokenUtf16,
    CutOff,
}

/// The text of UTF-8 or UTF-16 input, without any byte-order mark.
pub(crate) fn decode(input: &[u8]) -> Result<(Cow<'_, str>, Encoding), Undecodable> {
    // JSON starts with an ASCII character, so its zero bytes show the encoding even without a mark.
    let (mut text, units) = match input {
        [0xff, 0xfe, 0, 0, ..] | [0, 0, 0xfe, 0xff, ..] | [1..=255, 0, 0, 0, ..] | [0, 0, 0, 1..=255, ..] => {
            return Err(Undecodable { cause: DecodeFault::Utf32, text: String::new(), offset: 0 });
        }
        [0xff, 0xfe, ..] | [1..=255, 0, ..] => (utf16(input, u16::from_le_bytes)?.into(), Units::Utf16LittleEndian),
        [0xfe, 0xff, ..] | [0, 1..=255, ..] => (utf16(input, u16::from_be_bytes)?.into(), Units::Utf16BigEndian),
        _ => (Cow::Borrowed(utf8(input)?), Units::Utf8),
    };
    let start = text.len() - text.trim_start_matches(BYTE_ORDER_MARK).len();
    match &mut text {
        Cow::Borrowed(text) => *text = &text[start..],
        Cow::Owned(text) => text.replace_range(..start, ""),
    }
    Ok((text, Encoding { units, byte_order_marks: start / BYTE_ORDER_MARK.len() }))
}

impl Encoding {
    /// The bytes of `text` in this encoding, or `None` if they are its own.
    pub fn encode(self, text: &str) -> Option<Vec<u8>> {
        let marks = BYTE_ORDER_MARK.repeat(self.byte_order_marks);
        let code_units = marks.encode_utf16().chain(text.encode_utf16());
        match self.units {
            Units::Utf8 => (!marks.is_empty()).then(|| [marks.as_bytes(), text.as_bytes()].concat()),
            Units::Utf16LittleEndian => Some(code_units.flat_map(u16::to_le_bytes).collect()),
            Units::Utf16BigEndian => Some(code_units.flat_map(u16::to_be_bytes).collect()),
        }
    }
}

fn utf8(input: &[u8]) -> Result<&str, Undecodable> {
    std::str::from_utf8(input).map_err(|error| {
        let offset = error.valid_up_to();
        let cause = if error.error_len().is_some() { DecodeFault::NotUtf8(input[offset]) } else { DecodeFault::CutOff };
        Undecodable { cause, text: String::from_utf8_lossy(&input[..input.len().min(offset + 200)]).into(), offset }
    })
}

fn utf16(input: &[u8], unit: fn([u8; 2]) -> u16) -> Result<String, Undecodable> {
    let (pairs, odd_byte) = input.as_chunks();
    let mut text = String::with_capacity(pairs.len());
    for character in char::decode_utf16(pairs.iter().copied().map(unit)) {
        match character {
            Ok(character) => text.push(character),
            Err(_) => return Err(Undecodable { cause: DecodeFault::BrokenUtf16, offset: text.len(), text }),
        }
    }
    if odd_byte.is_empty() {
        Ok(text)
    } else {
        Err(Undecodable { cause: DecodeFault::CutOff, offset: text.len(), text })
    }
}
