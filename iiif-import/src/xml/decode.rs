//! From bytes to text.

use super::MAX_BYTES;
use crate::ImportError;
use encoding_rs::{DecoderResult, Encoding, UTF_8, UTF_16BE, UTF_16LE, WINDOWS_1252};
use iiif_builder::quoted;
use std::borrow::Cow;

/// How far HTML looks for a `meta` that names the encoding.
const HEAD: usize = 1024;

/// The text of an XML or HTML file, without its byte-order mark. All positions count bytes of this text.
pub(crate) fn decode(bytes: &[u8]) -> Result<Cow<'_, str>, ImportError> {
    let refuse = |message: String, help| Err(ImportError::at("", 0..0, message, help));
    let encoding = match bytes {
        _ if bytes.len() > MAX_BYTES => {
            return refuse(format!("the file is over the limit of {} MiB", MAX_BYTES >> 20), "split it into parts");
        }
        [0x1f, 0x8b, ..] | [b'P', b'K', 3, 4, ..] => return refuse("the file is compressed".into(), "unpack it first"),
        [0xff, 0xfe, 0, 0, ..] | [0, 0, 0xfe, 0xff, ..] | [b'<', 0, 0, 0, ..] | [0, 0, 0, b'<', ..] => {
            return refuse("the file is in UTF-32".into(), "save it as UTF-8");
        }
        [0xef, 0xbb, 0xbf, ..] => UTF_8,
        [0xff, 0xfe, ..] | [1..=255, 0, ..] => UTF_16LE,
        [0xfe, 0xff, ..] | [0, 1..=255, ..] => UTF_16BE,
        _ => declared(bytes)?,
    };
    // Files that were converted often keep their old declaration, and real Latin-1 is hardly ever valid UTF-8.
    if (encoding == UTF_8 || encoding == WINDOWS_1252)
        && let Ok(text) = str::from_utf8(bytes)
    {
        return Ok(text.trim_start_matches('\u{feff}').into());
    }
    let mut decoder = encoding.new_decoder_with_bom_removal();
    let mut text = String::with_capacity(decoder.max_utf8_buffer_length_without_replacement(bytes.len()).unwrap_or(0));
    if decoder.decode_to_string_without_replacement(bytes, &mut text, true).0 == DecoderResult::InputEmpty {
        return Ok(text.into());
    }
    let end = text.len();
    text.push(char::REPLACEMENT_CHARACTER);
    let help =
        "save the file as UTF-8, or declare its encoding, as in `<?xml version=\"1.0\" encoding=\"ISO-8859-1\"?>`";
    Err(ImportError::at(&text, end..text.len(), format!("these bytes are not {}", encoding.name()), help))
}

/// The encoding that an XML declaration or an HTML `meta` names, or else UTF-8.
fn declared(bytes: &[u8]) -> Result<&'static Encoding, ImportError> {
    let head = String::from_utf8_lossy(&bytes[..bytes.len().min(HEAD)]);
    let lower = head.to_ascii_lowercase();
    let label = lower.split('<').find_map(|tag| {
        let key = [("?xml", "encoding"), ("meta", "charset")].iter().find(|(name, _)| tag.starts_with(name))?.1;
        let value = tag.split('>').next()?.split_once(key)?.1.trim_start().strip_prefix('=')?;
        value.trim_start_matches([' ', '"', '\'']).split(['"', '\'', ' ', ';', '/', '?']).next()
    });
    let Some(label) = label.filter(|label| !label.is_empty()) else { return Ok(UTF_8) };
    let known = |label: &str| Encoding::for_label_no_replacement(label.as_bytes());
    match known(label).or_else(|| known(&label.replace(['-', '_'], ""))) {
        // Bytes in which the declaration could be read are not UTF-16, whatever it says.
        Some(encoding) => Ok(encoding.output_encoding()),
        None => {
            let start = lower.find(label).unwrap_or(0);
            let message = format!("the encoding {} is not known", quoted(label));
            Err(ImportError::at(&head, start..start + label.len(), message, "save the file as UTF-8"))
        }
    }
}
