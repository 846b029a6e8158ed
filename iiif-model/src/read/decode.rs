//! From bytes to text, with the likely cause when that fails.

use super::locate::finding_at;
use crate::finding::{Finding, Rule};
use crate::json::{self, DecodeFault, Encoding, Undecodable};
use std::borrow::Cow;

const SAVE_AS_UTF8: &str = "save the file as UTF-8";

pub(super) fn text(input: &[u8], max_bytes: usize) -> Result<(Cow<'_, str>, Encoding), Finding> {
    let refuse = |rule, message: &str, help: &str| Err(finding_at("", 0, rule, message, help));
    if input.len() > max_bytes {
        let message = format!("the input is larger than the limit of {max_bytes} bytes");
        return refuse(
            Rule::LimitExceeded,
            &message,
            "split the document, or raise the limit with `--max-bytes` or `Reader::max_bytes`",
        );
    }
    match input {
        [0x1f, 0x8b, ..] => {
            refuse(Rule::InvalidJson, "the file is compressed with gzip, and is not JSON", "unpack it first")
        }
        [b'P', b'K', 3, 4, ..] => {
            refuse(Rule::InvalidJson, "the file is a ZIP archive, and is not JSON", "unpack it first")
        }
        [0xff, 0xd8, 0xff, ..] | [0x89, b'P', b'N', b'G', ..] => {
            refuse(Rule::InvalidJson, "the file is an image, and is not JSON", "give the manifest that describes it")
        }
        _ => json::decode(input).map_err(explain),
    }
}

fn explain(Undecodable { cause, text, offset }: Undecodable) -> Finding {
    let message = match cause {
        DecodeFault::CutOff => return cut_off(&text, offset),
        DecodeFault::Utf32 => "the file is in the UTF-32 encoding",
        DecodeFault::BrokenUtf16 => "the file's UTF-16 encoding is broken here",
        DecodeFault::NotUtf8(byte) => {
            &format!("the byte 0x{byte:02X} is not UTF-8, so the file is in another encoding, such as Windows-1252")
        }
    };
    finding_at(&text, offset, Rule::WrongEncoding, message, SAVE_AS_UTF8)
}

pub(super) fn cut_off(text: &str, offset: usize) -> Finding {
    let help = "download or write the whole file again, or close what is still open";
    finding_at(text, offset, Rule::InvalidJson, "the JSON is cut off before its end", help)
}
