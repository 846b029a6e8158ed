//! The methods of the builders whose resource can be the top of a document.

/// What any resource that can be the top of a document has.
macro_rules! context_setter {
    () => {
        /// Declares an extension by its JSON-LD context, which goes to the top of the document.
        pub fn context(mut self, uri: impl Into<iiif_model::Id>) -> Self {
            self.draft.0.context.get_or_insert_with(iiif_model::Context::presentation).add(uri);
            self
        }
    };
}

/// `build`, for a resource that is usually embedded in another.
macro_rules! standalone_build {
    ($model:ident) => {
        $crate::builder::document::context_setter!();

        /// Makes it a document of its own, which needs an id, and checks it.
        ///
        /// # Errors
        ///
        /// If the document breaks a MUST of the specification. Every error is reported.
        pub fn build(self) -> Result<$crate::Built<iiif_model::$model>, $crate::BuildError> {
            self.build_with(iiif_model::Policy::new())
        }

        /// As [`build`](Self::build), with rules allowed or denied.
        ///
        /// # Errors
        ///
        /// If any finding is an error under `policy`.
        pub fn build_with(
            self,
            policy: iiif_model::Policy,
        ) -> Result<$crate::Built<iiif_model::$model>, $crate::BuildError> {
            let mut document = iiif_model::$model::from(self);
            iiif_model::authoring::Complete::complete(&mut document);
            $crate::Built::check(document, policy)
        }
    };
}

/// What a Manifest and a Collection have as the top of a document. Their state has `policy` and `thumbnails`.
macro_rules! publication_setters {
    ($model:ident) => {
        $crate::builder::document::context_setter!();

        /// Adds to `services` the full description of a service that several resources refer to.
        pub fn shared_service(mut self, service: impl Into<iiif_model::Service>) -> Self {
            self.draft.0.services.push(service.into());
            self
        }

        /// Has `build` derive each missing thumbnail, as [`AutoThumbnails`](crate::AutoThumbnails) describes.
        pub fn auto_thumbnails(self) -> Self {
            self.auto_thumbnails_with($crate::AutoThumbnails::new())
        }

        /// As [`auto_thumbnails`](Self::auto_thumbnails), with another width or cover.
        pub fn auto_thumbnails_with(mut self, settings: $crate::AutoThumbnails) -> Self {
            self.state.thumbnails = Some(settings);
            self
        }

        /// Does not report this rule.
        pub fn allow(mut self, rule: iiif_model::Rule) -> Self {
            self.state.policy = self.state.policy.allow(rule);
            self
        }

        /// Makes this rule an error.
        pub fn deny(mut self, rule: iiif_model::Rule) -> Self {
            self.state.policy = self.state.policy.deny(rule);
            self
        }

        /// Makes every warning that is not allowed an error. A later release may add warnings.
        pub fn deny_warnings(mut self) -> Self {
            self.state.policy = self.state.policy.deny_warnings();
            self
        }

        /// Writes the ids, targets and `@context`, and checks the document.
        ///
        /// # Errors
        ///
        /// If the document breaks a MUST of the specification, or a rule that was denied. Every
        /// error is reported.
        pub fn build(mut self) -> Result<$crate::Built<iiif_model::$model>, $crate::BuildError> {
            let policy = std::mem::take(&mut self.state.policy);
            self.build_with(policy)
        }

        /// As [`build`](Self::build), with `policy` in place of what was allowed and denied here.
        ///
        /// # Errors
        ///
        /// If any finding is an error under `policy`.
        pub fn build_with(
            self,
            policy: iiif_model::Policy,
        ) -> Result<$crate::Built<iiif_model::$model>, $crate::BuildError> {
            self.complete_and_check(policy)
        }
    };
}

pub(super) use {context_setter, publication_setters, standalone_build};
