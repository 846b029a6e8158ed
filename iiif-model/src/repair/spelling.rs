//! Keys and types that are written in another way than the model's.

use crate::json::Node;
use std::borrow::Cow;

/// How an object is to be read where that differs from its text.
#[derive(Default)]
pub(super) struct Corrections<'t> {
    /// Members, and the keys that they should have.
    pub keys: Vec<(Node<'t>, &'static str)>,
    /// Keys, and the strings that they should hold.
    pub texts: Vec<(&'static str, &'static str)>,
    /// The key and the name of a type that the text leaves out.
    pub implied_type: Option<(&'static str, Cow<'static, str>)>,
    /// The object has the one `type` that its struct allows, so nothing more is to be done with it.
    pub has_fixed_type: bool,
}

impl<'t> Corrections<'t> {
    pub fn key_of(&self, member: Node<'t>) -> &'t str {
        self.keys.iter().find(|(respelt, _)| *respelt == member).map_or_else(|| member.key(), |(_, key)| key)
    }

    pub fn text_for(&self, key: &str) -> Option<&'static str> {
        self.texts.iter().find(|(corrected, _)| *corrected == key).map(|(_, text)| *text)
    }

    /// Whether the object has `key` by a correction.
    pub fn supplies(&self, key: &str) -> bool {
        self.keys.iter().any(|(_, meant)| *meant == key) || self.implied_type.as_ref().is_some_and(|(at, _)| *at == key)
    }

    /// The string that the corrected object has under `key`.
    pub fn text(&self, object: Node<'t>, key: &str) -> Option<Cow<'t, str>> {
        let implied = self.implied_type.as_ref().filter(|(at, _)| *at == key).map(|(_, name)| name.clone());
        let written = || object.members().find(|member| self.key_of(*member) == key)?.as_str();
        implied.or(self.text_for(key).map(Cow::Borrowed)).or_else(written)
    }
}

/// Whether `key` is `known` in other letter case, or with the `@` of older versions.
pub(super) fn is_other_spelling(key: &str, known: &str) -> bool {
    key != known
        && (key.eq_ignore_ascii_case(known)
            || matches!((key, known), ("@id", "id") | ("@type", "type") | ("@@context", "@context")))
}

/// The member that holds the property `wanted`, however it is spelt.
pub(crate) fn find_key<'t>(object: Node<'t>, wanted: &str) -> Option<Node<'t>> {
    object.get(wanted).or_else(|| object.members().find(|member| is_other_spelling(member.key(), wanted)))
}

/// The known type that `name` is, but for letter case or a Presentation 2 prefix.
pub(crate) fn type_meant(name: &str, known: &[&'static str]) -> Option<&'static str> {
    let bare = name.strip_prefix("sc:").or(name.strip_prefix("oa:")).unwrap_or(name);
    known.iter().copied().find(|known| known.eq_ignore_ascii_case(bare))
}
