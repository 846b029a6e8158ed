//! From text to a tree, with the likely cause when that fails.

use super::decode::cut_off;
use super::locate::finding_at;
use crate::finding::{Finding, Rule};
use crate::json::{Fault, MAX_DEPTH, MAX_LENGTH, Syntax, Tree};

const TEMPLATE_START: &str = "the file starts with front matter, so it is a site's template and not JSON";
const BUILD_THE_SITE: &str = "run the program that fills in the template, and give the file that it writes";

/// What else gets saved under a manifest's name: how it starts in lower case, the message and the help.
const OTHER_FILES: &[(&str, &str, &str)] = &[
    ("{\\rtf", "the file is rich text (RTF), not JSON", "save it as plain text"),
    ("%pdf-", "the file is a PDF, not JSON", "give the manifest that describes it"),
    ("```", "the file starts with a Markdown code fence", "keep only the JSON between the fences"),
    ("---", TEMPLATE_START, BUILD_THE_SITE),
    ("+++", TEMPLATE_START, BUILD_THE_SITE),
    ("http/", "the file starts with HTTP headers", "save only the response's body: run curl without `-i`"),
    ("http://", "the file holds an address, not JSON", "download the document from that address"),
    ("https://", "the file holds an address, not JSON", "download the document from that address"),
    ("version https://git-lfs", "the file is a Git LFS pointer, not JSON", "run `git lfs pull`"),
];

pub(super) fn parse(text: &str, max_depth: usize) -> Result<Tree<'_>, Finding> {
    Tree::parse(text, max_depth).map_err(|fault| {
        let over_limit = |offset, message: String, help| finding_at(text, offset, Rule::LimitExceeded, &message, help);
        match fault {
            Fault::Syntax(offset, syntax) => other_file(text).unwrap_or_else(|| explain(text, offset, syntax)),
            Fault::TooDeep(offset) => over_limit(
                offset,
                format!("the nesting is deeper than the limit of {max_depth} levels"),
                "flatten the document, or raise the limit with `--max-depth` or `Reader::max_depth`",
            ),
            Fault::TooManyObjects(offset) => over_limit(
                offset,
                format!("the nesting is deeper than the limit of {MAX_DEPTH} objects"),
                "flatten the document",
            ),
            Fault::TooLong => {
                over_limit(0, format!("the text is longer than {MAX_LENGTH} bytes"), "split the document")
            }
        }
    })
}

/// Names the file if it is not meant to be JSON at all.
fn other_file(text: &str) -> Option<Finding> {
    let start = text.len() - text.trim_start().len();
    let refuse = |message, help| Some(finding_at(text, start, Rule::InvalidJson, message, help));
    let opening = text[start..].chars().take(200).collect::<String>().to_ascii_lowercase();
    match opening.chars().next() {
        None => refuse("the file is empty", "check the download or the program that wrote it"),
        Some('<') if opening.starts_with("<?xml") && !opening.contains("html") => {
            refuse("the file is XML, not JSON", "if it is a server's error message, check the address and your access")
        }
        Some('<') => refuse(
            "the file is an HTML page, not JSON",
            "it is likely an error, login or viewer page: fetch the manifest's own address",
        ),
        Some(_) => {
            let (_, message, help) = OTHER_FILES.iter().find(|(mark, ..)| opening.starts_with(mark))?;
            refuse(message, help)
        }
    }
}

fn explain(text: &str, mut offset: usize, syntax: Syntax) -> Finding {
    if offset >= text.len() {
        return cut_off(text, text.trim_end().len());
    }
    let (before, rest) = text.split_at(text.floor_char_boundary(offset));
    let starts_with_any = |words: &[&str]| words.iter().any(|word| rest.starts_with(word));
    let is_invisible = |c: char| c.is_whitespace() || c.is_control() || matches!(c, '\u{200b}' | '\u{feff}');
    let (message, help) = match syntax {
        Syntax::TrailingComma => {
            offset = before.rfind(',').unwrap_or(offset);
            ("JSON allows no trailing comma", "remove the comma")
        }
        Syntax::ControlCharacter => (
            "a string holds a raw line break, tab or other control character",
            "write `\\n` or `\\t`, or close the string",
        ),
        Syntax::InvalidEscape => {
            ("a backslash starts an escape that JSON does not have", "write a backslash as `\\\\`")
        }
        Syntax::HalfSurrogatePair => ("a `\\u` escape is half of a surrogate pair", "write the whole character"),
        Syntax::NumberTooLarge => ("a number is too large to hold", "write it as a string"),
        _ if starts_with_any(&["{{", "{%", "{#", "<%", "<?", "${"])
            || (before.ends_with('{') && starts_with_any(&["{", "%"])) =>
        {
            ("found the tag of a template, which is not JSON", BUILD_THE_SITE)
        }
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
        _ if rest.starts_with(is_invisible) => {
            ("found an invisible character, such as a no-break space, that JSON does not allow", "delete it")
        }
        _ if !text.trim_start().starts_with(['{', '[']) => {
            ("the file is not JSON", "a IIIF document is one JSON object, which starts with `{`")
        }
        Syntax::TrailingText => ("there is more text after the end of the JSON value", "keep one document in a file"),
        Syntax::UnquotedKey => ("a key is not in double quotes", "put double quotes around it"),
        Syntax::InvalidNumber => {
            ("a number is malformed", "write it with a digit before any point, and no leading zero")
        }
        Syntax::Expected(what) => (
            &*format!("the JSON is malformed: expected {what}"),
            "check the commas, colons, quotes and brackets just before this",
        ),
    };
    finding_at(text, offset, Rule::InvalidJson, message, help)
}
