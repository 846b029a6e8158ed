//! Where the value that is being read stands, and what that place demands.

use super::spelling::find_key;
use crate::json::Node;
use crate::schema::Kind;

/// What the value that is being read belongs to.
#[derive(Clone, Copy, Default)]
pub(super) struct Parent<'t> {
    /// The property, whether or not through an array, as the model spells it.
    pub property: &'t str,
    /// The object that has the property, its kind, and the property that holds it in turn.
    pub owner: Option<(Node<'t>, Kind, &'t str)>,
    /// The language map, and the property that it is, if `property` is one of its languages.
    pub language_map: Option<(Node<'t>, &'t str)>,
    pub brackets: Brackets,
}

/// Whether a list of one needs its brackets here.
#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub(super) enum Brackets {
    #[default]
    AsInModel,
    Required,
    Optional,
}

/// Whether the value says nothing, as `null`, `""`, `[]` and `{}` do.
pub(super) fn is_empty(node: Node<'_>) -> bool {
    node.is_null()
        || node.as_str().is_some_and(|text| text.trim().is_empty())
        || (node.is_container() && node.len() == 0)
        || (node.is_array() && node.items().all(|item| item.is_null() || item.raw() == "\"\""))
}

impl<'t> Parent<'t> {
    /// Web Annotation lets a body or target have several types. They stay among its extensions.
    pub fn has_several_types(self, node: Node<'t>) -> bool {
        matches!(
            (self.property, self.owner),
            ("type", Some((_, Kind::Content, "body" | "target" | "source" | "items")))
        ) && node.items().len() > 1
            && node.items().all(Node::is_string)
    }

    /// Whether taking the value out would leave its object without something that it must have.
    pub fn is_required(self, node: Node<'t>) -> bool {
        let Some((owner, kind, held_in)) = self.owner else { return true };
        if self.language_map.is_some() || !node.has_key() {
            // The next number would take its place, and the point would move.
            return self.property == "coordinates";
        }
        let has = |key| find_key(owner, key).is_some_and(|value| !is_empty(value));
        match self.property {
            "id" | "@id" => !matches!(
                kind,
                Kind::TextualBody | Kind::Choice | Kind::SpecificResource | Kind::Feature | Kind::FeatureCollection
            ),
            "type" | "@type" | "target" | "source" | "features" | "coordinates" => true,
            "@context" => held_in.is_empty(),
            "label" => match kind {
                Kind::Manifest | Kind::Collection => matches!(held_in, "" | "items"),
                Kind::Content => matches!(held_in, "homepage" | "rendering"),
                _ => matches!(kind, Kind::Agent | Kind::LabelledValue),
            },
            "value" => true,
            "items" => {
                kind == Kind::Choice || (held_in.is_empty() && matches!(kind, Kind::Manifest | Kind::Collection))
            }
            "width" | "height" if kind == Kind::Canvas => !has("duration") || has("width") || has("height"),
            "duration" if kind == Kind::Canvas => !has("width") || !has("height"),
            _ => false,
        }
    }
}
