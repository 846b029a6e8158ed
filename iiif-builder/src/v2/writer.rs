//! The text and the findings, as they grow.
//!
//! JSON is written in one pass with no tree in between. Each value gets a comma, and a closing
//! bracket takes the place of the last one.

use iiif_model::authoring::{MAX_DEPTH, is_plain_string, quoted};
use iiif_model::visit::Cursor;
use iiif_model::{Finding, OneOrMany, Rule, Service};
use serde_json::Value;
use std::collections::{HashMap, HashSet};
use std::fmt::Write as _;
use std::io::{self, Write};
use std::rc::Rc;

const LOSSES_LISTED: usize = 100;

/// In a message, it stands for the property's key. Extensions can have any number of keys, so only the first are named.
const KEY: &str = "{key}";
const MOST_KINDS: usize = 200;

/// A repetition of up to this many bytes is usual. What longer ones have beyond that is added up, and limited.
const USUAL_REPETITION: usize = 1 << 10;
const MOST_REPEATED: usize = 64 << 20;

#[derive(Default)]
pub(super) struct Writer<'a> {
    pub rebases: &'a [(String, String)],
    pub shared_services: HashMap<&'a str, SharedService<'a>>,
    pub dropped_canvases: HashSet<&'a str>,
    pub written_ranges: HashSet<&'a str>,
    json: String,
    /// The values so far in the innermost array.
    count: usize,
    repeated: usize,
    reports: Vec<Reports>,
}

type WriteItem<'a, T> = fn(&mut Writer<'a>, &'a T, &Cursor<'_>);

/// An entry of `services`. Version 2 describes it where it is first used, and names it after that.
pub(super) struct SharedService<'a> {
    pub description: &'a Service,
    pub profile: Option<Rc<Value>>,
    pub is_written: bool,
}

/// The findings that have one message.
struct Reports {
    rule: Rule,
    message: &'static str,
    key: String,
    help: &'static str,
    pointers: Vec<String>,
    unlisted: usize,
}

impl<'a> Writer<'a> {
    pub fn new(rebases: &'a [(String, String)]) -> Self {
        Self { rebases, json: String::with_capacity(1024), ..Self::default() }
    }

    pub fn finish(mut self) -> (String, Vec<Finding>) {
        self.json.pop();
        let mut findings = Vec::new();
        for Reports { rule, message, key, help, pointers, unlisted } in self.reports {
            let message = message.replace(KEY, &if key.is_empty() { "this property".into() } else { quoted(&key) });
            let last = pointers.len() - 1;
            for (position, pointer) in pointers.into_iter().enumerate() {
                let more = if position == last && unlisted > 0 { format!(" (and {unlisted} more)") } else { "".into() };
                findings.push(Finding::new(rule, pointer, format!("{message}{more}"), help.into()));
            }
        }
        (self.json, findings)
    }

    pub fn report(&mut self, rule: Rule, at: &Cursor<'_>, message: &'static str, help: &'static str) {
        let most = if rule == Rule::DowngradeDropped { LOSSES_LISTED } else { 1 };
        let key = if message.contains(KEY) && self.reports.len() < MOST_KINDS { at.property() } else { "" };
        match self.reports.iter_mut().find(|reports| reports.message == message && reports.key == key) {
            Some(reports) if reports.pointers.len() == most => reports.unlisted += 1,
            Some(reports) => reports.pointers.push(at.pointer()),
            None => {
                let (key, pointers) = (key.into(), vec![at.pointer()]);
                self.reports.push(Reports { rule, message, key, help, pointers, unlisted: 0 });
            }
        }
    }

    pub fn changed(&mut self, at: &Cursor<'_>, message: &'static str, help: &'static str) {
        self.report(Rule::DowngradeChanged, at, message, help);
    }

    pub fn dropped(&mut self, at: &Cursor<'_>, message: &'static str) {
        self.report(Rule::DowngradeDropped, at, message, "clients that need it must read version 3");
    }

    /// Reports each of these properties that is present.
    pub fn unsupported<const N: usize>(&mut self, properties: [(&str, bool); N], at: &Cursor<'_>) {
        for (key, _) in properties.into_iter().filter(|(_, is_present)| *is_present) {
            self.dropped(&at.key(key), "version 2 has no place here for {key}, so it was left out");
        }
    }

    /// Whether the writer must turn back here, to spare the stack.
    pub fn is_too_deep(&mut self, at: &Cursor<'_>) -> bool {
        let is_too_deep = at.depth() > MAX_DEPTH;
        if is_too_deep {
            self.report(Rule::LimitExceeded, at, "the document is nested too deeply", "nest it less deeply");
        }
        is_too_deep
    }

    /// Writes what version 3 says once and version 2 again and again. A short document can ask for that without end.
    pub fn repeat(&mut self, at: &Cursor<'_>, write: impl FnOnce(&mut Self)) {
        if self.repeated > MOST_REPEATED {
            let message = "version 2 would repeat a long label, language tag or profile too often";
            return self.report(Rule::LimitExceeded, at, message, "shorten it");
        }
        let start = self.json.len();
        write(self);
        self.repeated += (self.json.len() - start).saturating_sub(USUAL_REPETITION);
    }

    /// Starts a property whose key needs no escaping.
    #[inline(always)]
    pub fn key(&mut self, key: &'static str) -> &mut Self {
        self.json.push('"');
        self.json.push_str(key);
        self.json.push_str("\":");
        self
    }

    /// Starts a property whose key is from the document.
    pub fn any_key(&mut self, key: &str) -> &mut Self {
        self.string(key);
        self.json.pop();
        self.json.push(':');
        self
    }

    pub fn string(&mut self, text: &str) {
        if !is_plain_string(text) {
            return self.value(text);
        }
        self.json.push('"');
        self.json.push_str(text);
        self.json.push_str("\",");
        self.count += 1;
    }

    /// Writes those of the two sides that are known.
    pub fn size(&mut self, width: Option<u32>, height: Option<u32>) {
        for (key, side) in [("width", width), ("height", height)] {
            if let Some(side) = side {
                _ = write!(self.key(key).json, "{side},");
            }
        }
    }

    /// Writes a value that is the same in both versions. A number that JSON cannot hold becomes `null`.
    pub fn value(&mut self, value: &(impl serde::Serialize + ?Sized)) {
        self.json.push_str(serde_json::to_string(value).as_deref().unwrap_or("null"));
        self.json.push(',');
        self.count += 1;
    }

    pub fn optional(&mut self, key: &'static str, text: Option<&str>) {
        if let Some(text) = text {
            self.key(key).string(text);
        }
    }

    pub fn object(&mut self, properties: impl FnOnce(&mut Self)) {
        let outer = self.count;
        self.json.push('{');
        properties(self);
        self.close('}');
        self.count = outer + 1;
    }

    /// Writes an array, even if it is empty.
    pub fn array(&mut self, key: &'static str, items: impl FnOnce(&mut Self)) {
        self.key(key).json.push('[');
        self.count = 0;
        items(self);
        self.close(']');
    }

    /// Writes an array, unless it is empty.
    pub fn list(&mut self, key: &'static str, items: impl FnOnce(&mut Self)) {
        let start = self.json.len();
        self.array(key, items);
        if self.count == 0 {
            self.json.truncate(start);
        }
    }

    /// As `list`, but one value stands without brackets, which is all that many old clients read.
    pub fn values(&mut self, key: &'static str, items: impl FnOnce(&mut Self)) {
        let bracket = self.json.len() + key.len() + 3;
        self.list(key, items);
        if self.count == 1 {
            self.json.truncate(self.json.len() - 2);
            self.json.remove(bracket);
            self.json.push(',');
        }
    }

    /// Writes a property of version 3 as the [`values`](Self::values) of `key`.
    pub fn all<T>(&mut self, key: &'static str, items: &'a [T], at: &Cursor<'_>, write: WriteItem<'a, T>) {
        if !items.is_empty() {
            self.values(key, |w| w.each(items, at, write));
        }
    }

    fn close(&mut self, bracket: char) {
        if self.json.ends_with(',') {
            self.json.pop();
        }
        self.json.push(bracket);
        self.json.push(',');
    }

    pub fn each<T>(&mut self, items: &'a [T], at: &Cursor<'_>, mut write: impl FnMut(&mut Self, &'a T, &Cursor<'_>)) {
        items.iter().enumerate().for_each(|(position, item)| write(self, item, &at.index(position)));
    }

    pub fn each_of<T>(&mut self, items: &'a OneOrMany<T>, at: &Cursor<'_>, write: WriteItem<'a, T>) {
        match &**items {
            [only] if !items.is_array() => write(self, only, at),
            all => self.each(all, at, write),
        }
    }
}

/// Lays out compact JSON as serde_json does. Reading it into a tree would limit its depth.
pub(super) fn indent(json: &str, out: &mut impl Write) -> io::Result<()> {
    let (mut depth, mut is_in_string, mut is_escaped, mut last) = (0, false, false, 0);
    for byte in json.bytes() {
        if is_in_string {
            is_in_string = is_escaped || byte != b'"';
            is_escaped = !is_escaped && byte == b'\\';
        } else {
            let (has_opened, closes) = (matches!(last, b'{' | b'['), matches!(byte, b'}' | b']'));
            depth = depth + usize::from(has_opened) - usize::from(closes);
            if has_opened != closes || last == b',' {
                write!(out, "\n{:1$}", "", 2 * depth)?;
            } else if last == b':' {
                out.write_all(b" ")?;
            }
            is_in_string = byte == b'"';
        }
        out.write_all(&[byte])?;
        last = byte;
    }
    out.write_all(b"\n")
}
