//! One shape for all recipes, whether they build one document or several.

use iiif_builder::{BuildError, Built, Document};

/// A recipe of the Cookbook, and the code that builds it.
#[derive(Clone, Copy, Debug)]
pub struct Recipe {
    /// Its name in the Cookbook's addresses, such as `0001-mvm-image`.
    pub name: &'static str,
    /// What it shows.
    pub subject: &'static str,
    /// The file in `examples/cookbook/` that builds it.
    pub file: &'static str,
    /// Builds its documents.
    pub build: fn() -> Result<Vec<Built<Document>>, BuildError>,
}

impl Recipe {
    /// The recipe with this number, with or without leading zeros, or with this whole name.
    pub fn find(wanted: &str) -> Option<&'static Self> {
        let number = format!("{wanted:0>4}");
        super::RECIPES.iter().find(|recipe| recipe.number() == number || recipe.name == wanted)
    }

    /// Its four digits.
    pub fn number(&self) -> &'static str {
        self.name.split_once('-').map_or(self.name, |(number, _)| number)
    }
}

/// What a recipe's `build` returns.
pub(super) trait Documents {
    fn into_list(self) -> Vec<Built<Document>>;
}

impl<T: Into<Document>> Documents for Built<T> {
    fn into_list(self) -> Vec<Built<Document>> {
        vec![self.into_any()]
    }
}

impl Documents for Vec<Built<Document>> {
    fn into_list(self) -> Self {
        self
    }
}

macro_rules! recipes {
    ($($name:literal, $module:ident, $subject:literal;)*) => {
        &[$(Recipe {
            name: $name,
            subject: $subject,
            file: concat!(stringify!($module), ".rs"),
            build: || $module::build().map(recipe::Documents::into_list),
        }),*]
    };
}

pub(super) use recipes;
