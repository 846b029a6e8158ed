//! The setters that several builders share, each written once.

use iiif_model::authoring::{self, Object};
use iiif_model::{Annotation, AnnotationPage, Content, Id, List, OneOrMany};

/// The properties that any resource may have.
macro_rules! common_setters {
    () => {
        /// Sets its name, for people, in place of any that it had. `None` changes nothing.
        pub fn label(mut self, label: impl iiif_model::IntoOptionalLabel) -> Self {
            if !iiif_model::authoring::Text::is_gap(&label) {
                self.draft.0.label = iiif_model::authoring::label(label);
            }
            self
        }

        /// Adds another language or string to its name.
        pub fn add_label(mut self, label: impl iiif_model::IntoOptionalLabel) -> Self {
            iiif_model::authoring::add_label(&mut self.draft.0.label, label);
            self
        }

        /// Sets a short description, in place of any that it had. `None` changes nothing.
        pub fn summary(mut self, summary: impl iiif_model::IntoOptionalDescription) -> Self {
            if !iiif_model::authoring::Text::is_gap(&summary) {
                self.draft.0.common.summary = iiif_model::authoring::description(summary);
            }
            self
        }

        /// Adds another language or string to its description.
        pub fn add_summary(mut self, summary: impl iiif_model::IntoOptionalDescription) -> Self {
            iiif_model::authoring::add_description(&mut self.draft.0.common.summary, summary);
            self
        }

        /// Adds a pair of label and value, for viewers to show in order. `None` or an empty list adds nothing.
        pub fn metadata(
            mut self,
            label: impl iiif_model::IntoLabel,
            value: impl iiif_model::IntoOptionalDescription,
        ) -> Self {
            let (label, value) = (iiif_model::authoring::label(label), iiif_model::authoring::description(value));
            if !value.is_absent() {
                self.draft.0.common.metadata.push(iiif_model::LabelledValue::new(label, value));
            }
            self
        }

        /// Adds each pair of label and value to the metadata.
        pub fn metadata_entries(
            self,
            entries: impl IntoIterator<Item = (impl iiif_model::IntoLabel, impl iiif_model::IntoOptionalDescription)>,
        ) -> Self {
            entries.into_iter().fold(self, |builder, (label, value)| builder.metadata(label, value))
        }

        /// Sets text that a viewer must show, such as an attribution. `None` or an empty list changes nothing.
        pub fn required_statement(
            mut self,
            label: impl iiif_model::IntoLabel,
            value: impl iiif_model::IntoOptionalDescription,
        ) -> Self {
            let (label, value) = (iiif_model::authoring::label(label), iiif_model::authoring::description(value));
            if !value.is_absent() {
                self.draft.0.common.required_statement = Some(iiif_model::LabelledValue::new(label, value));
            }
            self
        }

        $crate::builder::declare::setters! {
            /// Sets its licence or rights statement. [`Rights`](crate::Rights) has a constant for each,
            /// and [`Rights::from_page`](crate::Rights::from_page) takes the address of its web page.
            rights(rights: iiif_model::Rights) => common.rights.replace,
            /// Adds an organisation or person that provides it.
            provider(agent: iiif_model::Agent) => common.provider.push,
            /// Adds a hint on how to present it.
            behavior(behavior: iiif_model::Behavior) => common.behavior.push,
        }

        /// Adds a thumbnail, from a [`ThumbnailBuilder`](crate::ThumbnailBuilder) or any other
        /// content. Viewers take the first.
        pub fn thumbnail(mut self, thumbnail: impl Into<iiif_model::Content>) -> Self {
            let thumbnail = thumbnail.into();
            if !$crate::builder::setters::move_failure(&thumbnail, &mut self.draft.0) {
                self.draft.0.thumbnail.push(thumbnail);
            }
            self
        }

        /// Adds a web page about it. See [`ContentBuilder::web_page`](crate::ContentBuilder::web_page).
        pub fn homepage(mut self, page: impl Into<iiif_model::Content>) -> Self {
            self.draft.0.common.homepage.push($crate::builder::setters::as_link(page.into()));
            self
        }

        /// Adds another form of it for people, which needs a label.
        /// See [`ContentBuilder::pdf`](crate::ContentBuilder::pdf).
        pub fn rendering(mut self, form: impl Into<iiif_model::Content>) -> Self {
            self.draft.0.common.rendering.push($crate::builder::setters::as_link(form.into()));
            self
        }

        /// Adds a description of it for programs. See [`ContentBuilder::dataset`](crate::ContentBuilder::dataset).
        pub fn see_also(mut self, data: impl Into<iiif_model::Content>) -> Self {
            self.draft.0.common.see_also.push($crate::builder::setters::as_link(data.into()));
            self
        }

        $crate::builder::declare::setters! {
            /// Adds a reference to a resource that contains it, such as `&built` or `Collection::reference(id)`.
            part_of(whole: iiif_model::Resource) => common.part_of.push,
            /// Adds a [service](crate::service), exactly as given.
            service(service: iiif_model::Service) => service.push,
        }

        /// Sets a property that an extension defines. Declare the extension with the document's `context`.
        pub fn extension(mut self, key: impl Into<String>, value: impl Into<serde_json::Value>) -> Self {
            self.draft.0.extensions.insert(key, value);
            self
        }
    };
}

/// The properties of a Collection, Manifest, Canvas or Range.
macro_rules! navigation_setters {
    () => {
        $crate::builder::declare::setters! {
            /// Sets the date by which to place it in a calendar or on a timeline.
            /// [`DateTime::from_partial`](crate::DateTime::from_partial) reads `1887` or `1887-03`.
            nav_date(date: iiif_model::DateTime) => navigation.date.replace,
            /// Sets where to place it on a map. The extension's context is added for you.
            nav_place(places: iiif_model::geo::FeatureCollection) => navigation.place.replace,
        }

        /// Sets what to show before the content, such as a film's poster.
        pub fn placeholder_canvas(mut self, canvas: impl Into<iiif_model::Canvas>) -> Self {
            self.draft.0.navigation.placeholder_canvas = Some($crate::builder::nesting::bounded_canvas(canvas.into()));
            self
        }

        /// Sets what to show or play beside the content, such as a recording's sleeve.
        pub fn accompanying_canvas(mut self, canvas: impl Into<iiif_model::Canvas>) -> Self {
            self.draft.0.navigation.accompanying_canvas = Some($crate::builder::nesting::bounded_canvas(canvas.into()));
            self
        }
    };
}

/// The `annotations` property.
macro_rules! commentary_setters {
    () => {
        /// Adds a comment, tag, transcription or other Annotation about it, on a generated page.
        pub fn annotation(mut self, annotation: impl Into<iiif_model::Annotation>) -> Self {
            $crate::builder::setters::add_commentary(&mut self.draft.0.annotations, annotation.into());
            self
        }

        /// Adds each Annotation, on a generated page.
        pub fn annotations(self, annotations: impl IntoIterator<Item = impl Into<iiif_model::Annotation>>) -> Self {
            annotations.into_iter().fold(self, Self::annotation)
        }

        /// Adds a page of Annotations about it, or a reference to one that is
        /// [published by itself](crate::AnnotationPageBuilder::external).
        pub fn annotation_page(mut self, page: impl Into<iiif_model::AnnotationPage>) -> Self {
            self.draft.0.annotations.push(page.into());
            self
        }
    };
}

/// The Web Annotation model's properties about who made something and when.
macro_rules! provenance_setters {
    () => {
        $crate::builder::declare::setters! {
            /// Adds who made it: a URI or a [`Party`](crate::Party).
            creator(creator: iiif_model::Link<iiif_model::Party>) => provenance.creator.push,
            /// Sets when it was made.
            created(time: iiif_model::DateTime) => provenance.created.replace,
            /// Sets when it was last changed.
            modified(time: iiif_model::DateTime) => provenance.modified.replace,
            /// Adds the software that wrote this JSON.
            generator(software: iiif_model::Link<iiif_model::Party>) => provenance.generator.push,
            /// Sets when this JSON was written.
            generated(time: iiif_model::DateTime) => provenance.generated.replace,
            /// Adds whom it is meant for.
            audience(audience: iiif_model::Link<iiif_model::Party>) => provenance.audience.push,
            /// Adds an accessibility feature, in schema.org's terms.
            accessibility(feature: String) => provenance.accessibility.push,
            /// Sets its lasting identity across copies.
            canonical(id: iiif_model::Id) => provenance.canonical.replace,
            /// Adds where this copy came from.
            via(source: iiif_model::Id) => provenance.via.push,
        }
    };
}

/// The language and purpose of content or text.
macro_rules! details_setters {
    () => {
        $crate::builder::declare::setters! {
            /// Adds a language that it is in.
            language(language: iiif_model::LanguageTag) => details.language.push,
            /// Sets the one language by which to break its lines and hyphenate it.
            processing_language(language: iiif_model::LanguageTag) => details.processing_language.replace,
            /// Sets the base direction of its text.
            text_direction(direction: iiif_model::TextDirection) => details.text_direction.replace,
            /// Adds a part that it plays in its Annotation.
            purpose(purpose: iiif_model::Motivation) => details.purpose.push,
        }
    };
}

pub(super) use {commentary_setters, common_setters, details_setters, navigation_setters, provenance_setters};

/// A thumbnail that could not be derived leaves only its reason, on the resource that wanted it.
pub(super) fn move_failure(thumbnail: &Content, owner: &mut impl Object) -> bool {
    let faults = if thumbnail.id.is_missing() { authoring::faults(thumbnail) } else { &[] };
    faults.iter().for_each(|fault| authoring::add_fault(owner, fault.clone()));
    !faults.is_empty()
}

/// In a link, `language` must be an array even for one language.
pub(super) fn as_link(mut link: Content) -> Content {
    if !link.details.language.is_absent() {
        link.details.language = OneOrMany::many(std::mem::take(&mut link.details.language));
    }
    link
}

/// A page that has an id or a label is the caller's own grouping, and takes no others.
pub(super) fn add_commentary(pages: &mut List<AnnotationPage>, annotation: Annotation) {
    match pages.last_mut().filter(|page| page.id.is_missing() && page.label.is_absent()) {
        Some(page) => page.items.push(annotation),
        None => pages.push(page_of(annotation)),
    }
}

#[inline]
pub(super) fn page_of(annotation: Annotation) -> AnnotationPage {
    let mut page = AnnotationPage::new(Id::MISSING);
    page.items.push(annotation);
    page
}
