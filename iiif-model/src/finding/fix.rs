//! The change that fixes a finding.

use crate::json::{Action, Edit, quoted, shortened};
use serde::ser::{Serialize, SerializeMap, Serializer};
use serde_json::Value;
use std::fmt;

/// The edits that fix a [`Finding`](super::Finding). They are made together, or not at all.
///
/// It prints as advice, such as `write "image/jpeg"`, and serializes as `{"safe": true, "edits": […]}`.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Fix {
    is_safe: bool,
    pub(crate) edits: Vec<Edit>,
}

impl Fix {
    pub(crate) fn new(is_safe: bool, edit: Edit) -> Self {
        Self { is_safe, edits: vec![edit] }
    }

    pub(crate) fn safe(edit: Edit) -> Self {
        Self::new(true, edit)
    }

    pub(crate) fn guess(edit: Edit) -> Self {
        Self::new(false, edit)
    }

    /// `None` if there are no edits.
    pub(crate) fn of_all(is_safe: bool, edits: Vec<Edit>) -> Option<Self> {
        (!edits.is_empty()).then_some(Self { is_safe, edits })
    }

    pub(crate) fn and(mut self, edit: Edit) -> Self {
        self.edits.push(edit);
        self
    }

    /// Whether the author can have meant nothing else, and no id that others may cite changes.
    /// A fix that is not safe is a good guess.
    pub fn is_safe(&self) -> bool {
        self.is_safe
    }

    /// The edits. Their pointers lead into the same text or document as the finding's.
    ///
    /// There are none if the place that they change exists only after a repair, such as the language
    /// key of a label in an older form. They are worked out once that repair is made.
    pub fn edits(&self) -> &[Edit] {
        &self.edits
    }
}

impl fmt::Display for Fix {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Some(edit) = self.edits.first() else { return f.write_str("repair the value around it first") };
        match &edit.action {
            Action::Replace(value) => write!(f, "write {}", shown(&value.to_value())),
            Action::Remove | Action::RemoveDuplicate(_) => f.write_str("remove it"),
            Action::Rename(key) => write!(f, "write `{}`", shortened(key)),
            Action::Insert(key, value) => write!(f, "add {}: {}", quoted(key), shown(&value.to_value())),
            Action::InsertItem(_, value) => write!(f, "add {}", shown(&value.to_value())),
            Action::MoveFirst => f.write_str("move it to the start"),
            Action::Wrap { template, hole } => {
                let mut template = template.to_value();
                template.pointer_mut(hole).into_iter().for_each(|hole| *hole = "…".into());
                write!(f, "write {}", shown(&template))
            }
            Action::Unwrap => f.write_str("remove the square brackets"),
        }
    }
}

fn shown(value: &Value) -> String {
    value.as_str().map_or_else(|| shortened(&value.to_string()), quoted)
}

impl Serialize for Fix {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let mut map = serializer.serialize_map(Some(2))?;
        map.serialize_entry("safe", &self.is_safe)?;
        map.serialize_entry("edits", &self.edits)?;
        map.end()
    }
}
