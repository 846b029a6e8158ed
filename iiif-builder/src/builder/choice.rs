use super::body::resource_is_body;
use super::declare::{builder, converts_into};
use super::nesting::bounded_resource;
use super::setters::common_setters;
use crate::IntoBody;
use iiif_model::{self as model, Id, Resource};

builder! {
    /// Lists resources of which a viewer shows one: the first, unless the reader picks another.
    ///
    /// ```
    /// use iiif_builder::prelude::*;
    ///
    /// let layers = ["Daylight", "X-ray"].map(|name| {
    ///     let info = ImageService::v3(format!("https://example.org/image/{name}"), Level::One).with_size(2000, 1200);
    ///     ContentBuilder::from_service(&info).label(("en", name))
    /// });
    /// let built = ManifestBuilder::new("https://example.org/painting", "Painting")
    ///     .canvas(ChoiceBuilder::new(layers))
    ///     .auto_thumbnails()
    ///     .build()?;
    /// assert!(built.warnings().is_empty());
    /// # Ok::<(), BuildError>(())
    /// ```
    pub struct ChoiceBuilder builds Choice from model::Choice::new(None::<Resource>);
    plain {
        /// Gives it a URI, which it need not have.
        id: Id => id,
    }
}

impl ChoiceBuilder {
    /// A choice between `options`, best first.
    pub fn new(options: impl IntoIterator<Item = impl IntoBody>) -> Self {
        model::Choice::new(options.into_iter().map(|option| bounded_resource(option.into_body()))).into()
    }

    /// Adds an option at the end.
    pub fn option(mut self, option: impl IntoBody) -> Self {
        self.draft.0.items.push(bounded_resource(option.into_body()));
        self
    }

    common_setters!();
}

converts_into!(ChoiceBuilder => Choice, Resource);
resource_is_body!(ChoiceBuilder);
