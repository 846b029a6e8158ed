//! The many ways in which version 2 documents write one thing.

use crate::json::{Kind, Node};
use crate::value::Size;
use std::borrow::Cow;

/// How many values of a property a repeat is looked for among, which keeps the time linear.
const MOST_COMPARED: usize = 64;

/// The members of an object that have not been upgraded yet.
pub(super) struct Fields<'t> {
    pub node: Node<'t>,
    /// Each value with its key. One that [`one`](Self::one) had no use for is an item of a member.
    pub members: Vec<(&'t str, Node<'t>)>,
}

impl<'t> Fields<'t> {
    /// A bare string counts as an object with only an `@id`.
    pub fn of(node: Node<'t>) -> Self {
        let members =
            if node.is_object() { node.members().map(|it| (it.key(), it)).collect() } else { vec![("@id", node)] };
        Self { node, members }
    }

    pub fn none(node: Node<'t>) -> Self {
        Self { node, members: Vec::new() }
    }

    /// Forgets all but the id that another object has with the same value.
    pub fn forget_repeats_of(&mut self, other: Node<'t>) {
        let repeated: foldhash::HashMap<_, _> = Self::of(other).members.into_iter().collect();
        self.members.retain(|(name, value)| {
            is_spelling_of(name, "@id") || !repeated.get(name).is_some_and(|same| is_same(*same, *value))
        });
    }

    /// Adds what another object says of the same resource.
    pub fn absorb(&mut self, other: Self) {
        self.members.extend(other.members);
    }

    /// Moves some properties to fields of their own.
    pub fn split_off(&mut self, keys: &[&str]) -> Self {
        let members = self.members.extract_if(.., |(name, _)| keys.iter().any(|key| is_spelling_of(name, key)));
        Self { node: self.node, members: members.collect() }
    }

    pub fn has(&self, key: &str) -> bool {
        self.members.iter().any(|(name, value)| is_spelling_of(name, key) && !is_empty(*value))
    }

    /// Takes all the values of a property.
    pub fn all(&mut self, key: &str) -> Vec<Node<'t>> {
        self.all_of(&[key])
    }

    /// Takes all the values of a property that has several names, in the order of the text.
    pub fn all_of(&mut self, keys: &[&str]) -> Vec<Node<'t>> {
        let mut all: Vec<Node<'t>> = Vec::new();
        for (_, member) in self.members.extract_if(.., |(name, _)| keys.iter().any(|key| is_spelling_of(name, key))) {
            // A Sequence often repeats what its Manifest says.
            let mut added = values(member);
            added.retain(|value| !all.iter().take(MOST_COMPARED).any(|known| is_same(*known, *value)));
            all.append(&mut added);
        }
        all
    }

    /// Takes the value of a property that may have only one: the first of an array, in the last
    /// member that has the key. Values that differ from it are left behind.
    pub fn one(&mut self, key: &'static str) -> Option<Node<'t>> {
        let candidates = self.members.iter().filter(|(name, value)| is_spelling_of(name, key) && !is_empty(*value));
        let chosen = candidates.max_by_key(|(name, _)| *name == key).and_then(|(_, value)| first(*value));
        let mut others = Vec::new();
        for (name, member) in self.members.extract_if(.., |(name, _)| is_spelling_of(name, key)) {
            if let Some(chosen) = chosen.filter(|chosen| *chosen != member) {
                others.extend(values(member).into_iter().filter(|it| !is_same(chosen, *it)).map(|it| (name, it)));
            }
        }
        self.members.append(&mut others);
        chosen
    }

    /// Takes the one value of a property if it is a string or a number.
    pub fn scalar(&mut self, key: &'static str) -> Option<(Cow<'t, str>, Node<'t>)> {
        let value = self.one(key)?;
        let text = scalar(value);
        if text.is_none() {
            self.give_back(key, value);
        }
        Some((text?, value))
    }

    /// Takes the members with one of these keys, whole.
    pub fn each(&mut self, keys: &[&str]) -> Vec<Node<'t>> {
        self.split_off(keys).members.into_iter().map(|(_, value)| value).collect()
    }

    /// Takes the members with exactly this key, whole.
    pub fn exactly(&mut self, key: &str) -> Vec<Node<'t>> {
        self.members.extract_if(.., |(name, _)| *name == key).map(|(_, value)| value).collect()
    }

    /// Takes `@type`. A plain `type` beside it is the publisher's own key.
    pub fn take_type(&mut self) -> Option<Node<'t>> {
        let key = if self.members.iter().any(|(name, _)| *name == "@type") { "@type" } else { "type" };
        self.exactly(key).into_iter().find_map(first)
    }

    pub fn give_back(&mut self, key: &'t str, value: Node<'t>) {
        self.members.push((key, value));
    }
}

/// Publishers add and omit the `@`, and vary the letter case.
fn is_spelling_of(name: &str, key: &str) -> bool {
    name.strip_prefix('@').unwrap_or(name).eq_ignore_ascii_case(key.strip_prefix('@').unwrap_or(key))
}

/// Whether two values are written alike, but for the white space between their parts.
pub(super) fn is_same(one: Node<'_>, other: Node<'_>) -> bool {
    if !one.is_container() {
        return one.raw() == other.raw();
    }
    (one.kind(), one.len()) == (other.kind(), other.len())
        && one.children().zip(other.children()).all(|(one, other)| one.key() == other.key() && is_same(one, other))
}

/// The first value of a property, without taking it.
pub(super) fn peek<'t>(object: Node<'t>, key: &str) -> Option<Node<'t>> {
    let candidates = object.members().filter(|member| is_spelling_of(member.key(), key) && !is_empty(*member));
    first(candidates.max_by_key(|member| member.key() == key)?)
}

pub(super) fn peek_text<'t>(object: Node<'t>, key: &str) -> Option<Cow<'t, str>> {
    peek(object, key)?.as_str()
}

/// Whether it is `null`, a blank string, `{}`, or an array of nothing else.
pub(super) fn is_empty(node: Node<'_>) -> bool {
    match node.kind() {
        Kind::Null => true,
        Kind::String => node.as_str().is_none_or(|text| text.trim_start().is_empty()),
        Kind::Array => node.items().all(is_empty),
        Kind::Object => node.members().next().is_none(),
        Kind::Bool | Kind::Number => false,
    }
}

/// The values that are not empty, whether there is one or a list.
pub(super) fn values(node: Node<'_>) -> Vec<Node<'_>> {
    let mut values = Vec::new();
    flatten(node, &mut values);
    values
}

fn flatten<'t>(node: Node<'t>, values: &mut Vec<Node<'t>>) {
    if node.is_array() {
        node.items().for_each(|item| flatten(item, values));
    } else if is_list_object(node) {
        node.members().for_each(|member| flatten(member, values));
    } else if !is_empty(node) {
        values.push(node);
    }
}

fn first(node: Node<'_>) -> Option<Node<'_>> {
    if node.is_array() {
        node.items().find_map(first)
    } else if is_list_object(node) {
        node.members().find_map(first)
    } else {
        Some(node).filter(|node| !is_empty(*node))
    }
}

/// JSON-LD's `{"@list": …}`, or `{"0": …, "2": …}`, which is how PHP writes an array with a gap.
fn is_list_object(node: Node<'_>) -> bool {
    let is_position = |key: &str| !key.is_empty() && key.bytes().all(|byte| byte.is_ascii_digit());
    node.is_object() && node.members().all(|it| matches!(it.key(), "@list" | "@set") || is_position(it.key()))
}

/// A string, or a number or boolean as it is written.
pub(super) fn scalar(node: Node<'_>) -> Option<Cow<'_, str>> {
    match node.kind() {
        Kind::String => node.as_str(),
        Kind::Number | Kind::Bool => Some(Cow::Borrowed(node.raw())),
        Kind::Null | Kind::Array | Kind::Object => None,
    }
}

/// A number, in quotes or not.
pub(super) fn number(node: Node<'_>) -> Option<f64> {
    let text = scalar(peek(node, "@value").unwrap_or(node))?;
    text.trim().trim_end_matches("px").trim_end().parse().ok().filter(|number: &f64| number.is_finite())
}

/// A width or height, unless it is zero or no number.
pub(super) fn pixels(node: Node<'_>) -> Option<u32> {
    let rounded = number(node)?.round_ties_even();
    (1.0..=f64::from(u32::MAX)).contains(&rounded).then_some(rounded as u32)
}

pub(super) fn size_of(node: Node<'_>) -> Option<Size> {
    Some(Size::new(pixels(peek(node, "width")?)?, pixels(peek(node, "height")?)?))
}

/// A length of time such as `95.5`, `1:35`, `1mn 35s` or `PT1M35S`.
pub(super) fn seconds(node: Node<'_>) -> Option<f64> {
    let text = scalar(node)?.trim().to_ascii_lowercase();
    let total = if let Some(seconds) = number(node) {
        seconds
    } else if text.contains(':') {
        text.split(':').try_fold(0.0, |total, part| Some(total * 60.0 + part.trim().parse::<f64>().ok()?))?
    } else {
        let is_numeric = |character: char| character.is_ascii_digit() || character == '.';
        let text = text.strip_prefix("pt").unwrap_or(&text);
        let amounts = text.split(|it| !is_numeric(it)).filter(|amount| !amount.is_empty());
        let units = text.split(is_numeric).map(str::trim).filter(|unit| !unit.is_empty());
        amounts.zip(units).try_fold(0.0, |total, (amount, unit)| {
            let factor = match unit {
                "ms" => 0.001,
                "s" | "sec" | "secs" | "seconds" => 1.0,
                "m" | "mn" | "min" | "mins" | "minutes" => 60.0,
                "h" | "hr" | "hour" | "hours" => 3600.0,
                _ => return None,
            };
            Some(total + amount.parse::<f64>().ok()? * factor)
        })?
    };
    (total > 0.0 && total < 1e12).then_some(total)
}
