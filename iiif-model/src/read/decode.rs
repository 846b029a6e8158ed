//! From bytes to text, with the likely cause when that fails, and back to the same bytes.

use super::locate::finding_at;
use crate::finding::{Finding, Rule};
use std::borrow::Cow;

const BYTE_ORDER_MARK: &str = "\u{feff}";

/// How a text was stored.
#[derive(Clone, Copy)]
pub(crate) struct Encoding {
    units: Units,
    /// A file that passed through two careless tools has two.
    byte_order_marks: usize,
}

#[derive(Clone, Copy)]
enum Units {
    Utf8,
    Utf16LittleEndian,
    Utf16BigEndian,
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

/// The text of UTF-8 or UTF-16 input, without any byte-order mark.
pub(super) fn decode(input: &[u8]) -> Result<(Cow<'_, str>, Encoding), Finding> {
    let not_json =
        |what, help| Err(finding_at("", 0, Rule::InvalidJson, &format!("the file is {what}, and is not JSON"), help));
    let (mut text, units) = match input {
        [0x1f, 0x8b, ..] => return not_json("compressed with gzip", "unpack it first"),
        [b'P', b'K', 3, 4, ..] => return not_json("a ZIP archive", "unpack it first"),
        [0xff, 0xd8, 0xff, ..] | [0x89, b'P', b'N', b'G', ..] => {
            return not_json("an image", "give the manifest that describes it");
        }
        // JSON starts with an ASCII character, so its zero bytes show the encoding even without a mark.
        [0xff, 0xfe, 0, 0, ..] | [0, 0, 0xfe, 0xff, ..] | [1..=255, 0, 0, 0, ..] | [0, 0, 0, 1..=255, ..] => {
            return Err(wrong_encoding("", 0, "the file is in the UTF-32 encoding"));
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

fn utf8(input: &[u8]) -> Result<&str, Finding> {
    std::str::from_utf8(input).map_err(|error| {
        let offset = error.valid_up_to();
        let text = String::from_utf8_lossy(&input[..input.len().min(offset + 200)]);
        if error.error_len().is_none() {
            return cut_off(&text, offset);
        }
        let cause = "so the file is in another encoding, such as Windows-1252";
        wrong_encoding(&text, offset, &format!("the byte 0x{:02X} is not UTF-8, {cause}", input[offset]))
    })
}

fn utf16(input: &[u8], unit: fn([u8; 2]) -> u16) -> Result<String, Finding> {
    let (pairs, odd_byte) = input.as_chunks();
    let mut text = String::with_capacity(pairs.len());
    for character in char::decode_utf16(pairs.iter().copied().map(unit)) {
        match character {
            Ok(character) => text.push(character),
            Err(_) => return Err(wrong_encoding(&text, text.len(), "the file's UTF-16 encoding is broken here")),
        }
    }
    if odd_byte.is_empty() { Ok(text) } else { Err(cut_off(&text, text.len())) }
}

fn wrong_encoding(text: &str, offset: usize, message: &str) -> Finding {
    finding_at(text, offset, Rule::WrongEncoding, message, "save the file as UTF-8")
}

pub(super) fn cut_off(text: &str, offset: usize) -> Finding {
    let help = "download or write the whole file again, or close what is still open";
    finding_at(text, offset, Rule::InvalidJson, "the JSON is cut off before its end", help)
}
