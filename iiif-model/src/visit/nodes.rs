//! The visitors' methods, and the functions that go on into each node.

use super::sealed::Accept;
use super::{Cursor, Node};
use crate::json::DEPTH_CEILING;
use crate::resource::geo::{Feature, FeatureCollection, Geometry};
use crate::resource::selector::*;
use crate::resource::*;
use crate::schema::Object;
use crate::service::{AuthService, ImageService, ListedSize, ProfileDescription, SearchService, Service, Tiles};
use crate::value::{Context, DateTime, Foreign, Id, LanguageMap, LanguageTag, MediaType, Rights};

macro_rules! nodes {
    (
        objects { $($object:ident: $visit_object:ident, $visit_object_mut:ident;)* }
        enums { $($enum:ident: $visit_enum:ident, $visit_enum_mut:ident;)* }
        values { $($value:ident: $visit_value:ident, $visit_value_mut:ident;)* }
        objects_without_method { $($plain:ident,)* }
    ) => {
        /// Reads each node of a document. The [module](crate::visit) has an example.
        ///
        /// `'doc` is the life of the document, so a visitor can keep references to what it saw.
        pub trait Visit<'doc> {
            /// Visits `node` and everything in it. Pointers start from `node`.
            fn visit(&mut self, node: &'doc impl Node) {
                node.accept(self, &Cursor::TOP);
            }

            $(#[doc = concat!("Called for each [`", stringify!($object), "`].")]
            fn $visit_object(&mut self, node: &'doc $object, at: &Cursor<'_>) {
                $visit_object(self, node, at);
            })*

            $(#[doc = concat!("Called for each [`", stringify!($enum), "`], before the method for its variant.")]
            fn $visit_enum(&mut self, node: &'doc $enum, at: &Cursor<'_>) {
                $visit_enum(self, node, at);
            })*

            $(#[doc = concat!("Called for each [`", stringify!($value), "`]. There are no nodes inside it.")]
            fn $visit_value(&mut self, node: &'doc $value, at: &Cursor<'_>) {
                let _ = (node, at);
            })*

            /// Called first for an object of any type, which is skipped unless this returns true.
            #[doc(hidden)]
            fn enter_object(&mut self, _: &'doc dyn Object, _: &Cursor<'_>) -> bool {
                true
            }

            /// Called for an array of any type, which is skipped unless this returns true.
            #[doc(hidden)]
            fn enter_array(&mut self, _is_empty: bool, _: &Cursor<'_>) -> bool {
                true
            }

            /// Goes on into `node`. A visitor that must be fast calls `node.walk` here, and gets a walk of its own.
            #[doc(hidden)]
            fn descend(&mut self, node: AnyNode<'doc>, at: &Cursor<'_>) {
                node.walk_shared(&mut Relay(self), at);
            }
        }

        /// Changes each node of a document.
        ///
        /// ```
        /// # extern crate iiif_model as iiif_builder;
        /// use iiif_builder::visit::{Cursor, VisitMut};
        /// use iiif_builder::{LanguageMap, Manifest};
        ///
        /// struct DropFrench;
        ///
        /// impl VisitMut for DropFrench {
        ///     fn visit_language_map_mut(&mut self, text: &mut LanguageMap, _: &Cursor<'_>) {
        ///         text.remove("fr");
        ///     }
        /// }
        ///
        /// let label = LanguageMap::from(("en", "Map")).with("fr", "Carte");
        /// let mut manifest = Manifest::new("https://example.org/map", label);
        /// DropFrench.visit_mut(&mut manifest);
        /// assert_eq!(manifest.label.display(&["fr"]), ["Map"]);
        /// ```
        pub trait VisitMut {
            /// Visits `node` and everything in it. Pointers start from `node`.
            fn visit_mut(&mut self, node: &mut impl Node) {
                node.accept_mut(self, &Cursor::TOP);
            }

            $(#[doc = concat!("Called for each [`", stringify!($object), "`].")]
            fn $visit_object_mut(&mut self, node: &mut $object, at: &Cursor<'_>) {
                $visit_object_mut(self, node, at);
            })*

            $(#[doc = concat!("Called for each [`", stringify!($enum), "`], before the method for its variant.")]
            fn $visit_enum_mut(&mut self, node: &mut $enum, at: &Cursor<'_>) {
                $visit_enum_mut(self, node, at);
            })*

            $(#[doc = concat!("Called for each [`", stringify!($value), "`]. There are no nodes inside it.")]
            fn $visit_value_mut(&mut self, node: &mut $value, at: &Cursor<'_>) {
                let _ = (node, at);
            })*

            /// Called first for an object of any type, which is skipped unless this returns true.
            #[doc(hidden)]
            fn enter_object_mut(&mut self, _: &mut dyn Object, _: &Cursor<'_>) -> bool {
                true
            }

            /// As [`Visit::descend`].
            #[doc(hidden)]
            fn descend_mut(&mut self, node: AnyNodeMut<'_>, at: &Cursor<'_>) {
                node.walk_shared(&mut Relay(self), at);
            }
        }

        $(#[doc = concat!("Visits the properties of this [`", stringify!($object), "`].")]
        #[inline]
        pub fn $visit_object<'doc, V: Visit<'doc> + ?Sized>(visitor: &mut V, node: &'doc $object, at: &Cursor<'_>) {
            visitor.descend(AnyNode::$object(node), at);
        }

        #[doc = concat!("Visits the properties of this [`", stringify!($object), "`], to change them.")]
        #[inline]
        pub fn $visit_object_mut<V: VisitMut + ?Sized>(visitor: &mut V, node: &mut $object, at: &Cursor<'_>) {
            visitor.descend_mut(AnyNodeMut::$object(node), at);
        })*

        $(#[doc = concat!("Visits what this [`", stringify!($enum), "`] holds.")]
        #[inline]
        pub fn $visit_enum<'doc, V: Visit<'doc> + ?Sized>(visitor: &mut V, node: &'doc $enum, at: &Cursor<'_>) {
            visitor.descend(AnyNode::$enum(node), at);
        }

        #[doc = concat!("Visits what this [`", stringify!($enum), "`] holds, to change it.")]
        #[inline]
        pub fn $visit_enum_mut<V: VisitMut + ?Sized>(visitor: &mut V, node: &mut $enum, at: &Cursor<'_>) {
            visitor.descend_mut(AnyNodeMut::$enum(node), at);
        })*

        accept! {
            $([] $object: |node, visitor, at|
                if enter(visitor, node, at) { visitor.$visit_object(node, at) },
                if enter_mut(visitor, node, at) { visitor.$visit_object_mut(node, at) };)*
            $([] $plain: |node, visitor, at|
                if enter(visitor, node, at) { visitor.descend(AnyNode::$plain(node), at) },
                if enter_mut(visitor, node, at) { visitor.descend_mut(AnyNodeMut::$plain(node), at) };)*
            $([] $enum: |node, visitor, at| visitor.$visit_enum(node, at), visitor.$visit_enum_mut(node, at);)*
            $([] $value: |node, visitor, at| visitor.$visit_value(node, at), visitor.$visit_value_mut(node, at);)*
        }

        super::shared::shared_walk! {
            objects { $($object)* $($plain)* }
            enums { $($enum)* }
            values { $($value: $visit_value, $visit_value_mut;)* }
            with_method { $($object: $visit_object, $visit_object_mut;)* $($enum: $visit_enum, $visit_enum_mut;)* }
        }
    };
}

#[cfg_attr(not(debug_assertions), inline(always))]
fn enter<'doc, V: Visit<'doc> + ?Sized>(visitor: &mut V, object: &'doc dyn Object, at: &Cursor<'_>) -> bool {
    at.depth() < DEPTH_CEILING && visitor.enter_object(object, at)
}

#[cfg_attr(not(debug_assertions), inline(always))]
fn enter_mut<V: VisitMut + ?Sized>(visitor: &mut V, object: &mut dyn Object, at: &Cursor<'_>) -> bool {
    at.depth() < DEPTH_CEILING && visitor.enter_object_mut(object, at)
}

nodes! {
    objects {
        Agent: visit_agent, visit_agent_mut;
        Annotation: visit_annotation, visit_annotation_mut;
        AnnotationCollection: visit_annotation_collection, visit_annotation_collection_mut;
        AnnotationPage: visit_annotation_page, visit_annotation_page_mut;
        AuthService: visit_auth_service, visit_auth_service_mut;
        Canvas: visit_canvas, visit_canvas_mut;
        Choice: visit_choice, visit_choice_mut;
        Collection: visit_collection, visit_collection_mut;
        Content: visit_content, visit_content_mut;
        Feature: visit_feature, visit_feature_mut;
        FeatureCollection: visit_feature_collection, visit_feature_collection_mut;
        Geometry: visit_geometry, visit_geometry_mut;
        ImageService: visit_image_service, visit_image_service_mut;
        LabelledValue: visit_labelled_value, visit_labelled_value_mut;
        Manifest: visit_manifest, visit_manifest_mut;
        Party: visit_party, visit_party_mut;
        Range: visit_range, visit_range_mut;
        SearchService: visit_search_service, visit_search_service_mut;
        SpecificResource: visit_specific_resource, visit_specific_resource_mut;
        Stylesheet: visit_stylesheet, visit_stylesheet_mut;
        TextualBody: visit_textual_body, visit_textual_body_mut;
    }
    enums {
        Resource: visit_resource, visit_resource_mut;
        Selector: visit_selector, visit_selector_mut;
        Service: visit_service, visit_service_mut;
        State: visit_state, visit_state_mut;
    }
    values {
        Context: visit_context, visit_context_mut;
        DateTime: visit_date_time, visit_date_time_mut;
        Foreign: visit_foreign, visit_foreign_mut;
        Id: visit_id, visit_id_mut;
        LanguageMap: visit_language_map, visit_language_map_mut;
        LanguageTag: visit_language_tag, visit_language_tag_mut;
        MediaType: visit_media_type, visit_media_type_mut;
        Rights: visit_rights, visit_rights_mut;
    }
    objects_without_method {
        AudioContentSelector, CssSelector, DataPositionSelector, FragmentSelector, HttpRequestState, ImageApiSelector,
        ListedSize, PointSelector, ProfileDescription, RangeSelector, SvgSelector, TextPositionSelector,
        TextQuoteSelector, Tiles, TimeState, VisualContentSelector, XPathSelector,
    }
}
