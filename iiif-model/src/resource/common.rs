use crate::resource::geo::FeatureCollection;
use crate::resource::{Agent, Canvas, Content, Resource};
use crate::schema::{Properties, group, object};
use crate::value::{Behavior, DateTime, IntoDescription, IntoLabel, LanguageMap, List, Rights, into_text};

group! {
    /// The properties that any resource may have, and most do not
    /// ([section 3](https://iiif.io/api/presentation/3.0/#3-resource-properties)).
    pub struct Common {
        /// A short description. It may hold HTML.
        pub summary: LanguageMap = "summary" as Description,
        /// Pairs of label and value, to show in order.
        pub metadata: List<LabelledValue> = "metadata" as Metadata,
        /// Text that a viewer must show, such as an attribution.
        pub required_statement: Option<LabelledValue> = "requiredStatement" as Metadata,
        /// The licence or rights statement.
        pub rights: Option<Rights> = "rights",
        /// The organisations and people that provide it.
        pub provider: List<Agent> = "provider" as Provider,
        /// How a viewer should present it.
        pub behavior: List<Behavior> = "behavior",
        /// Web pages about it.
        pub homepage: List<Content> = "homepage" as Homepage,
        /// Other forms of it for people, such as a PDF.
        pub rendering: List<Content> = "rendering" as Rendering,
        /// Descriptions of it for programs.
        pub see_also: List<Content> = "seeAlso" as SeeAlso,
        /// References to the resources that contain it.
        pub part_of: List<Resource> = "partOf" as PartOf,
    }
}

group! {
    /// The properties that only a Collection, Manifest, Canvas or Range may have.
    pub struct Navigation {
        /// `navDate`: the date by which to place it in a calendar or on a timeline.
        pub date: Option<DateTime> = "navDate",
        /// `navPlace`: where to place it on a map.
        pub place: Option<FeatureCollection> = "navPlace" as Place,
        /// What to show before the content, such as a film's poster.
        pub placeholder_canvas: Option<Box<Canvas>> = "placeholderCanvas" as Placeholder,
        /// What to show or play beside the content, such as a recording's sleeve.
        pub accompanying_canvas: Option<Box<Canvas>> = "accompanyingCanvas" as Accompanying,
    }
}

object! {
    /// An entry of `metadata`, or a `requiredStatement`.
    pub struct LabelledValue: Open {
        /// What the value is, as plain text.
        pub label: LanguageMap = "label" as Label,
        /// The value. It may hold HTML.
        pub value: LanguageMap = "value" as Description,
    }
}

impl LabelledValue {
    /// A label with its value, both written exactly as they are.
    ///
    /// Viewers show a value such as `<img src=…>` as HTML. For text that you did not write
    /// yourself, use [`escaped`](Self::escaped).
    pub fn new(label: impl Into<LanguageMap>, value: impl Into<LanguageMap>) -> Self {
        Self { label: label.into(), value: value.into(), ..Self::BLANK }
    }

    /// A label with its value, in which a string stays plain text, as in a builder's `metadata`.
    ///
    /// ```
    /// # extern crate iiif_model as iiif_builder;
    /// let entry = iiif_builder::LabelledValue::escaped(("en", "Inscribed"), "<b>");
    /// assert_eq!(entry.value.get("none"), ["<span>&lt;b&gt;</span>"]);
    /// ```
    pub fn escaped(label: impl IntoLabel, value: impl IntoDescription) -> Self {
        Self::new(into_text::label(label), into_text::description(value))
    }
}
