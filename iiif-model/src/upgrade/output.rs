//! JSON text that remembers which value of the source each of its values was made from.

use crate::json::Node;

type Replace<'a> = &'a mut dyn FnMut(&str, Node<'_>) -> Option<String>;

/// One value.
#[derive(Default)]
pub(crate) struct Output<'t> {
    pub text: String,
    /// The byte offsets at which values of the text start, each with the value that it was made from.
    sources: Vec<(usize, Node<'t>)>,
}

impl<'t> Output<'t> {
    pub fn string(text: &str, source: Node<'t>) -> Self {
        let mut output = Self::default();
        output.mark(source);
        output.push_string(text);
        output
    }

    pub fn number(number: impl ToString, source: Node<'t>) -> Self {
        Self { text: number.to_string(), sources: vec![(0, source)] }
    }

    /// The value as it stands in the source.
    pub fn copy(source: Node<'t>) -> Self {
        Self::copy_with(source, &mut |_, _| None)
    }

    /// A copy in which `replace` may change strings and numbers. It also gets the nearest key.
    pub fn copy_with(source: Node<'t>, replace: Replace<'_>) -> Self {
        let mut output = Self::default();
        output.push_copy("", source, replace);
        output
    }

    /// The source of the value that starts at `offset`, unless it came from nowhere.
    pub fn source_of(&self, offset: usize) -> Option<Node<'t>> {
        let position = self.sources.binary_search_by_key(&offset, |(start, _)| *start).ok()?;
        Some(self.sources[position].1)
    }

    fn mark(&mut self, source: Node<'t>) {
        self.sources.push((self.text.len(), source));
    }

    fn push_string(&mut self, text: &str) {
        if text.bytes().any(|byte| byte < b' ' || byte == b'"' || byte == b'\\') {
            self.text.push_str(&serde_json::Value::from(text).to_string());
        } else {
            self.text.extend(["\"", text, "\""]);
        }
    }

    /// Starts a member or an item.
    fn push_separator(&mut self) {
        if !self.text.ends_with(['{', '[']) {
            self.text.push(',');
        }
    }

    fn push_key(&mut self, key: &str) {
        self.push_separator();
        self.push_string(key);
        self.text.push(':');
    }

    fn push_value(&mut self, value: Self) {
        let offset = self.text.len();
        self.sources.extend(value.sources.into_iter().map(|(start, source)| (offset + start, source)));
        self.text.push_str(&value.text);
    }

    fn push_copy(&mut self, key: &str, source: Node<'t>, replace: Replace<'_>) {
        self.mark(source);
        if source.is_object() {
            self.text.push('{');
            for member in source.members() {
                self.push_key(member.key());
                self.push_copy(member.key(), member, replace);
            }
            self.text.push('}');
        } else if source.is_array() {
            self.text.push('[');
            for item in source.items() {
                self.push_separator();
                self.push_copy(key, item, replace);
            }
            self.text.push(']');
        } else if let Some(text) = replace(key, source) {
            self.push_string(&text);
        } else {
            self.text.push_str(source.raw());
        }
    }
}

/// An array that is being written.
#[derive(Default)]
pub(super) struct Array<'t> {
    /// The items, with commas between them.
    items: Output<'t>,
    length: usize,
}

impl<'t> Array<'t> {
    pub fn push(&mut self, item: impl Into<Option<Output<'t>>>) {
        let Some(item) = item.into() else { return };
        if self.length == 0 {
            self.items = item;
        } else {
            self.items.text.push(',');
            self.items.push_value(item);
        }
        self.length += 1;
    }

    pub fn is_empty(&self) -> bool {
        self.length == 0
    }

    pub fn finish(self) -> Output<'t> {
        let mut output = self.items;
        output.sources.iter_mut().for_each(|(start, _)| *start += 1);
        output.text.insert(0, '[');
        output.text.push(']');
        output
    }

    pub fn unless_empty(self) -> Option<Output<'t>> {
        (self.length > 0).then(|| self.finish())
    }

    /// As Annotations have it: one value bare, and several in an array.
    pub fn one_or_many(self) -> Option<Output<'t>> {
        if self.length == 1 { Some(self.items) } else { self.unless_empty() }
    }
}

impl<'t, T: Into<Option<Output<'t>>>> FromIterator<T> for Array<'t> {
    fn from_iter<I: IntoIterator<Item = T>>(items: I) -> Self {
        let mut array = Self::default();
        items.into_iter().for_each(|item| array.push(item));
        array
    }
}

/// An object that is being written. Its lists can grow until it is finished.
pub(super) struct Object<'t> {
    pub source: Node<'t>,
    output: Output<'t>,
    keys: Vec<&'static str>,
    lists: Vec<(&'static str, Array<'t>)>,
}

impl<'t> Object<'t> {
    pub fn new(source: Node<'t>) -> Self {
        let mut output = Output { text: String::with_capacity(256), sources: Vec::with_capacity(8) };
        output.mark(source);
        output.text.push('{');
        Self { source, output, keys: Vec::with_capacity(8), lists: Vec::new() }
    }

    /// Whether a property of version 3 has been written.
    pub fn has(&self, key: &str) -> bool {
        self.keys.contains(&key) || self.lists.iter().any(|(name, _)| *name == key)
    }

    pub fn set(&mut self, key: &'static str, value: impl Into<Option<Output<'t>>>) {
        if let Some(value) = value.into() {
            self.keys.push(key);
            self.set_foreign(key, value);
        }
    }

    /// Sets a string that no single value of the source stands for.
    pub fn set_word(&mut self, key: &'static str, word: &str) {
        self.keys.push(key);
        self.output.push_key(key);
        self.output.push_string(word);
    }

    /// Sets a key that the source chose. The caller keeps such keys apart.
    pub fn set_foreign(&mut self, key: &str, value: Output<'t>) {
        self.output.push_key(key);
        self.output.push_value(value);
    }

    /// Adds an item to the array at `key`.
    pub fn push(&mut self, key: &'static str, item: impl Into<Option<Output<'t>>>) {
        let Some(item) = item.into() else { return };
        match self.lists.iter_mut().find(|(name, _)| *name == key) {
            Some((_, list)) => list.push(item),
            None => self.lists.push((key, Array { items: item, length: 1 })),
        }
    }

    /// Finishes the object with all the members of the object `rest` after its own.
    pub fn finish_with(mut self, mut rest: Output<'t>) -> Output<'t> {
        rest.sources.remove(0);
        rest.text.replace_range(..1, if rest.text == "{}" { "" } else { "," });
        self.output.push_value(rest);
        self.output
    }

    pub fn finish(mut self) -> Output<'t> {
        for (key, list) in self.lists {
            self.output.push_key(key);
            self.output.push_value(list.finish());
        }
        self.output.text.push('}');
        self.output
    }
}
