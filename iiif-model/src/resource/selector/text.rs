//! Selectors for text and data.

use super::Selector;
use crate::schema::{Properties, object};
use crate::value::{Id, Number, OneOrMany};

object! {
    /// Picks text by quoting it.
    pub struct TextQuoteSelector: Fixed("TextQuoteSelector") {
        /// A URI for it, which it need not have.
        pub id: Id = "id",
        /// The text just before.
        pub prefix: Option<String> = "prefix",
        /// The text itself.
        pub exact: Option<String> = "exact",
        /// The text just after.
        pub suffix: Option<String> = "suffix",
        /// What narrows the result further.
        pub refined_by: OneOrMany<Selector> = "refinedBy",
    }
}

impl TextQuoteSelector {
    /// A selector for this text.
    pub fn new(exact: impl Into<String>) -> Self {
        Self { exact: Some(exact.into()), ..Self::BLANK }
    }

    /// The same text, where it stands between these two.
    #[must_use]
    pub fn between(self, prefix: impl Into<String>, suffix: impl Into<String>) -> Self {
        Self { prefix: Some(prefix.into()), suffix: Some(suffix.into()), ..self }
    }
}

object! {
    /// Picks text by counting characters.
    pub struct TextPositionSelector: Fixed("TextPositionSelector") {
        /// A URI for it, which it need not have.
        pub id: Id = "id",
        /// The first character, from 0.
        pub start: Option<Number> = "start",
        /// The character after the last.
        pub end: Option<Number> = "end",
        /// What narrows the result further.
        pub refined_by: OneOrMany<Selector> = "refinedBy",
    }
}

impl TextPositionSelector {
    /// From `start` up to, but without, `end`.
    pub fn new(start: u64, end: u64) -> Self {
        Self { start: Some(start.into()), end: Some(end.into()), ..Self::BLANK }
    }
}

object! {
    /// Picks data by counting bytes.
    pub struct DataPositionSelector: Fixed("DataPositionSelector") {
        /// A URI for it, which it need not have.
        pub id: Id = "id",
        /// The first byte, from 0.
        pub start: Option<Number> = "start",
        /// The byte after the last.
        pub end: Option<Number> = "end",
        /// What narrows the result further.
        pub refined_by: OneOrMany<Selector> = "refinedBy",
    }
}

impl DataPositionSelector {
    /// From `start` up to, but without, `end`.
    pub fn new(start: u64, end: u64) -> Self {
        Self { start: Some(start.into()), end: Some(end.into()), ..Self::BLANK }
    }
}

object! {
    /// Picks elements of an HTML page.
    pub struct CssSelector: Fixed("CssSelector") {
        /// A URI for it, which it need not have.
        pub id: Id = "id",
        /// The CSS selector.
        pub value: Option<String> = "value",
        /// What narrows the result further.
        pub refined_by: OneOrMany<Selector> = "refinedBy",
    }
}

impl CssSelector {
    /// A selector for what this CSS selector matches.
    pub fn new(css: impl Into<String>) -> Self {
        Self { value: Some(css.into()), ..Self::BLANK }
    }
}

object! {
    /// Picks nodes of an XML document.
    pub struct XPathSelector: Fixed("XPathSelector") {
        /// A URI for it, which it need not have.
        pub id: Id = "id",
        /// The XPath.
        pub value: Option<String> = "value",
        /// What narrows the result further.
        pub refined_by: OneOrMany<Selector> = "refinedBy",
    }
}

impl XPathSelector {
    /// A selector for what this XPath matches.
    pub fn new(xpath: impl Into<String>) -> Self {
        Self { value: Some(xpath.into()), ..Self::BLANK }
    }
}

object! {
    /// Picks all that lies between two other selections.
    pub struct RangeSelector: Fixed("RangeSelector") {
        /// A URI for it, which it need not have.
        pub id: Id = "id",
        /// Where it starts.
        pub start_selector: Option<Selector> = "startSelector",
        /// What it ends before.
        pub end_selector: Option<Selector> = "endSelector",
        /// What narrows the result further.
        pub refined_by: OneOrMany<Selector> = "refinedBy",
    }
}

impl RangeSelector {
    /// From the start of one selection to the start of another.
    pub fn new(start: impl Into<Selector>, end: impl Into<Selector>) -> Self {
        Self { start_selector: Some(start.into()), end_selector: Some(end.into()), ..Self::BLANK }
    }
}
