use super::declare::{builder, converts_into};
use super::setters::{common_setters, move_failure};
use iiif_model::{self as model, Content, Id, IntoLabel, LanguageMap, authoring};

builder! {
    /// Describes an organisation or person that provides a resource.
    ///
    /// ```
    /// use iiif_builder::prelude::*;
    ///
    /// let library = AgentBuilder::new("https://example.org/about", ("en", "Harbour Library"))
    ///     .homepage(ContentBuilder::web_page("https://example.org/", ("en", "Home")))
    ///     .logo(ContentBuilder::image("https://example.org/logo.png").format("image/png").size(240, 80));
    /// let built = CollectionBuilder::new("https://example.org/maps", "Maps").provider(library).build()?;
    /// assert_eq!(built.common.provider[0].logo.len(), 1);
    /// # Ok::<(), BuildError>(())
    /// ```
    pub struct AgentBuilder builds Agent from model::Agent::new(Id::MISSING, LanguageMap::new());
    plain {}
}

impl AgentBuilder {
    /// A provider, by its URI and its name.
    pub fn new(id: impl Into<Id>, label: impl IntoLabel) -> Self {
        model::Agent::new(id, authoring::label(label)).into()
    }

    /// Adds a small image that stands for it.
    pub fn logo(mut self, image: impl Into<Content>) -> Self {
        let image = image.into();
        if !move_failure(&image, &mut self.draft.0) {
            self.draft.0.logo.push(image);
        }
        self
    }

    common_setters!();
}

converts_into!(AgentBuilder => Agent);
