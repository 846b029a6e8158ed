//! Writes new JSON in the manner of the text that it goes into.

use super::{Node, Tree};
use serde_json::Value;
use std::fmt::Write;

/// New values are not indented by more than this, so that a text cannot multiply its white space.
const LONGEST_SPACE: usize = 1024;

/// Stands for a template's hole. No JSON text has it unescaped.
const HOLE: char = '\0';

pub(super) struct Style<'t> {
    /// One level of indentation.
    indent: &'t str,
    colon: &'t str,
    comma: &'static str,
    /// As PHP writes.
    escapes_slashes: bool,
    /// As Go writes.
    escapes_markup: bool,
    /// As Python writes.
    is_ascii: bool,
}

/// What stands between the opening bracket and the first member.
pub(super) fn leading_space(outer: Node<'_>) -> &str {
    let space = outer.child(0).map_or("", |first| &outer.tree().text()[outer.start() + 1..first.key_start()]);
    if space.len() <= LONGEST_SPACE { space } else { "" }
}

/// The line end and the indentation that start each member's line, if they have lines of their own.
fn line_start(outer: Node<'_>) -> Option<&str> {
    let space = leading_space(outer);
    let line_end = space.rfind(['\n', '\r'])?;
    Some(&space[line_end - usize::from(space[..=line_end].ends_with("\r\n"))..])
}

impl<'t> Style<'t> {
    pub fn of(tree: &'t Tree<'t>) -> Self {
        let (text, root) = (tree.text(), tree.root());
        let colon = root.members().next().map(|first| &text[first.key_span().end..first.start()]);
        let colon = colon.filter(|colon| matches!(*colon, ":" | ": " | " : ")).unwrap_or(": ");
        let has = |part: &str| memchr::memmem::find(text.as_bytes(), part.as_bytes()).is_some();
        Self {
            indent: line_start(root).unwrap_or_default().trim_start_matches(['\n', '\r']),
            colon,
            comma: if colon == ":" { "," } else { ", " },
            escapes_slashes: has(r":\/\/") && !has("\"http://") && !has("\"https://"),
            escapes_markup: has("\\u003c") && !has("<"),
            is_ascii: has("\\u") && text.is_ascii(),
        }
    }

    /// What goes between two members of `outer`.
    pub fn separator(&self, outer: Node<'t>) -> String {
        let written = outer.child(0).zip(outer.child(1)).map(|(a, b)| &outer.tree().text()[a.end()..b.key_start()]);
        match (line_start(outer), written.filter(|written| written.len() <= LONGEST_SPACE)) {
            (Some(line_start), _) => format!(",{line_start}"),
            (None, written) => written.unwrap_or(self.comma).to_owned(),
        }
    }

    pub fn member(&self, key: &str, value: &Value, outer: Node<'t>) -> String {
        self.string(key) + self.colon + &self.value(value, Some(outer), false)
    }

    /// A value that goes into `outer`. It stays on one line unless it has objects inside it, or
    /// takes the place of one that `was_on_lines`.
    pub fn value(&self, value: &Value, outer: Option<Node<'t>>, was_on_lines: bool) -> String {
        let is_large = match value {
            Value::Array(items) => items.iter().any(Value::is_object),
            Value::Object(members) => members.values().any(Value::is_object),
            _ => false,
        };
        let mut text = String::new();
        self.write(&mut text, value, outer.and_then(line_start).filter(|_| is_large || was_on_lines), None);
        text
    }

    /// The text of `template` before and after its hole.
    pub fn around(&self, template: &Value, hole: &str) -> (String, String) {
        let mut text = String::new();
        self.write(&mut text, template, None, template.pointer(hole));
        let (opening, closing) = text.split_once(HOLE).unwrap_or_default();
        (opening.to_owned(), closing.to_owned())
    }

    pub fn string(&self, text: &str) -> String {
        let mut written = String::with_capacity(text.len() + 2);
        for character in Value::from(text).to_string().chars() {
            let is_escaped = match character {
                '<' | '>' | '&' => self.escapes_markup,
                _ => self.is_ascii && !character.is_ascii(),
            };
            if is_escaped {
                character.encode_utf16(&mut [0; 2]).iter().for_each(|unit| _ = write!(written, "\\u{unit:04x}"));
            } else {
                written.extend((character == '/' && self.escapes_slashes).then_some('\\'));
                written.push(character);
            }
        }
        written
    }

    /// `line_start` is that of the value's own line, if its members get lines too.
    fn write(&self, text: &mut String, value: &Value, line_start: Option<&str>, hole: Option<&Value>) {
        let (brackets, members): (_, Vec<(Option<&String>, &Value)>) = match value {
            _ if hole.is_some_and(|hole| std::ptr::eq(hole, value)) => return text.push(HOLE),
            Value::String(string) => return text.push_str(&self.string(string)),
            Value::Array(items) if !items.is_empty() => (['[', ']'], items.iter().map(|item| (None, item)).collect()),
            Value::Object(members) if !members.is_empty() => {
                (['{', '}'], members.iter().map(|(key, value)| (Some(key), value)).collect())
            }
            _ => return text.push_str(&value.to_string()),
        };
        let inner_line_start = line_start.map(|outer| format!("{outer}{}", self.indent));
        text.push(brackets[0]);
        for (position, (key, value)) in members.into_iter().enumerate() {
            if position > 0 {
                text.push_str(if line_start.is_some() { "," } else { self.comma });
            }
            text.extend(inner_line_start.as_deref());
            text.extend(key.map(|key| self.string(key) + self.colon));
            self.write(text, value, inner_line_start.as_deref(), hole);
        }
        text.extend(line_start);
        text.push(brackets[1]);
    }
}
