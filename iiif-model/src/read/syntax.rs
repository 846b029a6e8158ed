//! From text to a JSON value, with the likely cause when that fails.

use super::decode::cut_off;
use super::lines::finding_at;
use crate::finding::{Finding, Rule};
use serde::Deserialize;
use serde_json::Value;

/// An object takes nearly all of a level's stack. Where resources stand in arrays, as they should,
/// every other level is one.
const MOST_NESTED_OBJECTS: usize = super::Reader::DEPTH_CEILING / 2;

/// What else gets saved under a manifest's name: how it starts in lower case, the message and the help.
const OTHER_FILES: &[(&str, &str, &str)] = &[
    ("{\\rtf", "the file is rich text (RTF), not JSON", "save it as plain text"),
    ("%pdf-", "the file is a PDF, not JSON", "give the manifest that describes it"),
    ("```", "the file starts with a Markdown code fence", "keep only the JSON between the fences"),
    ("http/", "the file starts with HTTP headers", "save only the response's body: run curl without `-i`"),
    ("http://", "the file holds an address, not JSON", "download the document from that address"),
    ("https://", "the file holds an address, not JSON", "download the document from that address"),
    ("version https://git-lfs", "the file is a Git LFS pointer, not JSON", "run `git lfs pull`"),
];

pub(super) fn parse(text: &str, max_depth: usize) -> Result<Value, Finding> {
    let start = text.len() - text.trim_start().len();
    let refuse = |message, help| Err(finding_at(text, start, Rule::InvalidJson, message, help));
    let opening = text[start..].chars().take(200).collect::<String>().to_ascii_lowercase();
    match opening.chars().next() {
        None => return refuse("the file is empty", "check the download or the program that wrote it"),
        Some('<') if opening.starts_with("<?xml") && !opening.contains("html") => {
            return refuse(
                "the file is XML, not JSON",
                "if it is a server's error message, check the address and your access",
            );
        }
        Some('<') => {
            return refuse(
                "the file is an HTML page, not JSON",
                "it is likely an error, login or viewer page: fetch the manifest's own address",
            );
        }
        Some(_) => {
            if let Some((_, message, help)) = OTHER_FILES.iter().find(|(mark, ..)| opening.starts_with(mark)) {
                return refuse(message, help);
            }
        }
    }
    bound_nesting(text, max_depth)?;
    let mut parser = serde_json::Deserializer::from_str(text);
    parser.disable_recursion_limit();
    Value::deserialize(&mut parser)
        .and_then(|value| parser.end().map(|()| value))
        .map_err(|error| explain(text, &error))
}

fn bound_nesting(text: &str, max_depth: usize) -> Result<(), Finding> {
    let (bytes, mut offset, mut depth, mut objects) = (text.as_bytes(), 0, 0_usize, 0_usize);
    while let Some(byte) = bytes.get(offset) {
        let refuse = |message: String, help| Err(finding_at(text, offset, Rule::LimitExceeded, &message, help));
        match byte {
            b'"' => offset = end_of_string(bytes, offset) - 1,
            b'[' | b'{' if depth == max_depth => {
                let help = "flatten the document, or raise the limit with `--max-depth` or `Reader::max_depth`";
                return refuse(format!("the nesting is deeper than the limit of {max_depth} levels"), help);
            }
            b'{' if objects == MOST_NESTED_OBJECTS => {
                let message = format!("the nesting is deeper than the limit of {MOST_NESTED_OBJECTS} objects");
                return refuse(message, "flatten the document");
            }
            b'[' => depth += 1,
            b'{' => (depth, objects) = (depth + 1, objects + 1),
            b']' => depth = depth.saturating_sub(1),
            b'}' => (depth, objects) = (depth.saturating_sub(1), objects.saturating_sub(1)),
            _ => {}
        }
        offset += 1;
    }
    Ok(())
}

/// The offset just after the string that opens at `start`.
pub(super) fn end_of_string(bytes: &[u8], start: usize) -> usize {
    let mut offset = start + 1;
    while let Some(byte) = bytes.get(offset) {
        match byte {
            b'"' => return offset + 1,
            b'\\' => offset += 2,
            _ => offset += 1,
        }
    }
    bytes.len()
}

fn explain(text: &str, error: &serde_json::Error) -> Finding {
    if error.is_eof() {
        return cut_off(text, text.trim_end().len());
    }
    let line_start: usize = text.split_inclusive('\n').take(error.line().saturating_sub(1)).map(str::len).sum();
    let mut offset = text.floor_char_boundary((line_start + error.column()).saturating_sub(1));
    let (before, rest) = text.split_at(offset);
    let description = error.to_string();
    let description = description.split(" at line ").next().unwrap_or_default();
    let starts_with_any = |words: &[&str]| words.iter().any(|word| rest.starts_with(word));
    let (message, help) = match description {
        "trailing comma" => {
            offset = before.rfind(',').unwrap_or(offset);
            ("JSON allows no trailing comma", "remove the comma")
        }
        _ if description.starts_with("control character") => (
            "a string holds a raw line break, tab or other control character",
            "write `\\n` or `\\t`, or close the string",
        ),
        "invalid escape" => ("a backslash starts an escape that JSON does not have", "write a backslash as `\\\\`"),
        _ if description.contains("hex escape") || description.contains("unicode") => {
            ("a `\\u` escape is half of a surrogate pair", "write the whole character")
        }
        "number out of range" => ("a number is too large to hold", "write it as a string"),
        _ if starts_with_any(&["//", "/*", "#"]) => ("JSON allows no comments", "remove the comment"),
        _ if rest.starts_with(['“', '”', '„', '‘', '’']) => {
            ("found a typographic quotation mark", "use plain double quotes")
        }
        _ if starts_with_any(&["<<<<<<<", "=======", ">>>>>>>"]) => {
            ("found the mark of a merge conflict", "resolve the conflict")
        }
        _ if rest.starts_with('\'') => ("found a single quote", "JSON strings take double quotes"),
        _ if starts_with_any(&["NaN", "Infinity", "undefined"]) => {
            ("JSON has no NaN, Infinity or undefined", "write a real value, or leave the property out")
        }
        _ if starts_with_any(&["None", "True", "False"]) => {
            ("found a Python value", "write the file with a JSON library")
        }
        _ if rest
            .starts_with(|c: char| c.is_whitespace() || c.is_control() || matches!(c, '\u{200b}' | '\u{feff}')) =>
        {
            ("found an invisible character, such as a no-break space, that JSON does not allow", "delete it")
        }
        "trailing characters" if text.trim_start().starts_with(['{', '[']) => {
            ("there is more text after the end of the JSON value", "keep one document in a file")
        }
        "key must be a string" => ("a key is not in double quotes", "put double quotes around it"),
        "invalid number" => ("a number is malformed", "write it with a digit before any point, and no leading zero"),
        _ if !text.trim_start().starts_with(['{', '[']) => {
            ("the file is not JSON", "a IIIF document is one JSON object, which starts with `{`")
        }
        _ => {
            let help = "check the commas, colons, quotes and brackets just before this";
            return finding_at(text, offset, Rule::InvalidJson, &format!("the JSON is malformed: {description}"), help);
        }
    };
    finding_at(text, offset, Rule::InvalidJson, message, help)
}
