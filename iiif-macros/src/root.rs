//! The types of document that have macros.

use iiif_model::authoring::template::{self, Hole};
use iiif_model::{AnnotationPage, Collection, Document, Finding, Manifest, Policy};

pub struct Root {
    /// Its `type`, which is also the name of its struct.
    pub name: &'static str,
    /// The name of its macro for literals, which the other two put a prefix before.
    pub macro_name: &'static str,
    pub check: fn(&str, Policy) -> Vec<Finding>,
    pub holes: fn(&str) -> Vec<Hole>,
    pub is_type_of: fn(&Document) -> bool,
}

macro_rules! roots {
    ($($name:ident: $macro_name:literal),*) => {
        [$(Root {
            name: stringify!($name),
            macro_name: $macro_name,
            check: <$name as template::Root>::check_template,
            holes: |text| <$name as template::Root>::draft(text).map(|(_, holes)| holes).unwrap_or_default(),
            is_type_of: |document| matches!(document, Document::$name(_)),
        }),*]
    };
}

pub static ROOTS: [Root; 3] = roots!(Manifest: "manifest", Collection: "collection", AnnotationPage: "annotation_page");

impl Root {
    pub fn named(name: &str) -> Option<&'static Self> {
        ROOTS.iter().find(|root| root.name == name)
    }

    pub fn with_article(&self) -> String {
        format!("{} {}", if self.name.starts_with('A') { "an" } else { "a" }, self.name)
    }
}
