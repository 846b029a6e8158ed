//! From bytes to text.

use super::lines::finding_at;
use crate::finding::{Finding, Rule};
use std::borrow::Cow;

const SAVE_AS_UTF8: &str = "save the file as UTF-8";

pub(super) fn text(input: &[u8], max_bytes: usize) -> Result<Cow<'_, str>, Finding> {
    let refuse = |rule, message: &str, help: &str| Err(finding_at("", 0, rule, message, help));
    if input.len() > max_bytes {
        let message = format!("the input is larger than the limit of {max_bytes} bytes");
        return refuse(
            Rule::LimitExceeded,
            &message,
            "split the document, or raise the limit with `--max-bytes` or `Reader::max_bytes`",
        );
    }
    // JSON starts with an ASCII character, so its zero bytes show the encoding even without a mark.
    let text = match input {
        [0xff, 0xfe, 0, 0, ..] | [0, 0, 0xfe, 0xff, ..] | [1..=255, 0, 0, 0, ..] | [0, 0, 0, 1..=255, ..] => {
            return refuse(Rule::WrongEncoding, "the file is in the UTF-32 encoding", SAVE_AS_UTF8);
        }
        [0x1f, 0x8b, ..] => {
            return refuse(Rule::InvalidJson, "the file is compressed with gzip, and is not JSON", "unpack it first");
        }
        [b'P', b'K', 3, 4, ..] => {
            return refuse(Rule::InvalidJson, "the file is a ZIP archive, and is not JSON", "unpack it first");
        }
        [0xff, 0xd8, 0xff, ..] | [0x89, b'P', b'N', b'G', ..] => {
            return refuse(
                Rule::InvalidJson,
                "the file is an image, and is not JSON",
                "give the manifest that describes it",
            );
        }
        [0xff, 0xfe, ..] | [1..=255, 0, ..] => Cow::Owned(utf16(input, u16::from_le_bytes)?),
        [0xfe, 0xff, ..] | [0, 1..=255, ..] => Cow::Owned(utf16(input, u16::from_be_bytes)?),
        _ => Cow::Borrowed(utf8(input)?),
    };
    Ok(match text {
        Cow::Borrowed(text) => Cow::Borrowed(text.trim_start_matches('\u{feff}')),
        Cow::Owned(text) => Cow::Owned(text.trim_start_matches('\u{feff}').to_owned()),
    })
}

fn utf8(input: &[u8]) -> Result<&str, Finding> {
    std::str::from_utf8(input).map_err(|error| {
        let (valid, rest) = input.split_at(error.valid_up_to());
        let before = String::from_utf8_lossy(valid);
        let shown = format!("{before}{}", String::from_utf8_lossy(&rest[..rest.len().min(200)]));
        if error.error_len().is_none() {
            return cut_off(&shown, before.len());
        }
        let message = format!(
            "the byte 0x{:02X} is not UTF-8, so the file is in another encoding, such as Windows-1252",
            rest[0]
        );
        finding_at(&shown, before.len(), Rule::WrongEncoding, &message, SAVE_AS_UTF8)
    })
}

fn utf16(input: &[u8], unit: fn([u8; 2]) -> u16) -> Result<String, Finding> {
    let (pairs, odd_byte) = input.as_chunks();
    let mut text = String::with_capacity(pairs.len());
    for character in char::decode_utf16(pairs.iter().copied().map(unit)) {
        let broken = || {
            finding_at(
                &text,
                text.len(),
                Rule::WrongEncoding,
                "the file's UTF-16 encoding is broken here",
                SAVE_AS_UTF8,
            )
        };
        let character = character.map_err(|_| broken())?;
        text.push(character);
    }
    if odd_byte.is_empty() { Ok(text) } else { Err(cut_off(&text, text.len())) }
}

pub(super) fn cut_off(text: &str, offset: usize) -> Finding {
    let help = "download or write the whole file again, or close what is still open";
    finding_at(text, offset, Rule::InvalidJson, "the JSON is cut off before its end", help)
}
