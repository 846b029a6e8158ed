//! Hands each node of the traversal to its rules.
//!
//! Values are checked here by their type and role, wherever they stand. So a new property needs no
//! line in the checker unless it has a rule of its own.

use super::Checker;
use crate::finding::{ParseError, Rule};
use crate::resource::geo::{Feature, FeatureCollection, Geometry};
use crate::resource::selector::Selector;
use crate::resource::*;
use crate::schema::Object;
use crate::service::Service;
use crate::value::{Context, DateTime, Foreign, Id, LanguageMap, LanguageTag, MediaType};
use crate::visit::{self, Cursor, Visit};

/// Each rule function either goes on into its node itself, or has `then` to do so after it.
macro_rules! hand_over {
    ($($method:ident($node:ty) => $rules:ident $(then $descend:path)?;)*) => {$(
        #[inline]
        fn $method(&mut self, node: &'a $node, at: &Cursor<'_>) {
            self.$rules(node, at);
            $($descend(self, node, at);)?
        }
    )*};
}

impl<'a> Visit<'a> for Checker<'a> {
    hand_over! {
        visit_annotation(Annotation) => annotation;
        visit_annotation_page(AnnotationPage) => page;
        visit_canvas(Canvas) => canvas;
        visit_collection(Collection) => collection;
        visit_content(Content) => content;
        visit_manifest(Manifest) => manifest;
        visit_range(Range) => range;
        visit_resource(Resource) => resource;

        visit_agent(Agent) => agent then visit::visit_agent;
        visit_annotation_collection(AnnotationCollection) => annotation_collection then visit::visit_annotation_collection;
        visit_choice(Choice) => choice then visit::visit_choice;
        visit_feature(Feature) => feature then visit::visit_feature;
        visit_feature_collection(FeatureCollection) => features then visit::visit_feature_collection;
        visit_geometry(Geometry) => geometry then visit::visit_geometry;
        visit_labelled_value(LabelledValue) => labelled_value then visit::visit_labelled_value;
        visit_selector(Selector) => selector then visit::visit_selector;
        visit_service(Service) => service then visit::visit_service;
        visit_specific_resource(SpecificResource) => specific then visit::visit_specific_resource;
        visit_textual_body(TextualBody) => textual_body then visit::visit_textual_body;

        visit_context(Context) => context;
        visit_foreign(Foreign) => foreign;
        visit_id(Id) => id;
        visit_language_map(LanguageMap) => text;
    }

    fn visit_language_tag(&mut self, tag: &'a LanguageTag, at: &Cursor<'_>) {
        self.language(tag, None, at);
    }

    fn visit_date_time(&mut self, date: &'a DateTime, at: &Cursor<'_>) {
        if let Err((message, help)) = date.validate().map_err(ParseError::into_parts) {
            self.report_with(Rule::InvalidDate, at, message, help, date.fix());
        }
    }

    #[inline]
    fn visit_media_type(&mut self, format: &'a MediaType, at: &Cursor<'_>) {
        if let Err((message, help)) = format.validate().map_err(ParseError::into_parts) {
            self.report_with(Rule::InvalidFormat, at, message, help, format.fix());
        }
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn descend(&mut self, node: visit::AnyNode<'a>, at: &Cursor<'_>) {
        node.walk(self, at);
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn enter_object(&mut self, object: &'a dyn Object, at: &Cursor<'_>) -> bool {
        self.object(object, at)
    }

    #[inline]
    fn enter_array(&mut self, is_empty: bool, at: &Cursor<'_>) -> bool {
        if is_empty {
            self.empty_array(at);
        }
        self.fits_depth(1, at)
    }
}
