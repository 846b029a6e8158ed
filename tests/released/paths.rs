//! The paths under `iiif_builder`. cargo-semver-checks does not follow a re-export into another crate.
#![allow(unused_imports)]

mod root {
    use iiif_builder::{
        Agent, AgentBuilder, Annotation, AnnotationBuilder, AnnotationCollection, AnnotationCollectionBuilder,
        AnnotationPage, AnnotationPageBuilder, AutoThumbnails, Behavior, BuildError, Built, Canvas, CanvasBuilder,
        CanvasRef, Choice, ChoiceBuilder, Collection, CollectionBuilder, CollectionItem, Common, Content,
        ContentBuilder, ContentDetails, ContentType, Context, ContextEntry, DateTime, Depicted, Dimension, Document,
        Extensions, Finding, Foreign, Fragment, Html, Id, Illustrated, IntoBody, IntoDescription, IntoLabel,
        LabelledValue, LanguageMap, LanguageTag, Link, List, Location, Manifest, ManifestBuilder, MediaType,
        Motivation, Navigation, Number, OneOrMany, Paging, ParseError, Party, Policy, Provenance, Range, RangeBuilder,
        RangeItem, ReadError, Reader, Reading, Region, Resource, Rights, Rule, Service, Severity, Size, Sparse,
        SpecificResource, SpecificResourceBuilder, Start, Stylesheet, Term, TextDirection, TextGranularity,
        TextualBody, TextualBodyBuilder, ThumbnailBuilder, ThumbnailChooser, TimeMode, TimeSpan, TopLevel,
        ViewingDirection, include_manifest, manifest, try_manifest,
    };
}

mod modules {
    use iiif_builder::geo::{Coordinates, Feature, FeatureCollection, Geometry, GeometryType};
    use iiif_builder::image::{Crop, Level, Located, Request, Scale, Unavailable, Version, base_uri};
    use iiif_builder::selector::{
        AudioContentSelector, CssSelector, DataPositionSelector, FragmentSelector, HttpRequestState, ImageApiSelector,
        PointSelector, RangeSelector, Selector, State, SvgSelector, TextPositionSelector, TextQuoteSelector, TimeState,
        VisualContentSelector, XPathSelector,
    };
    use iiif_builder::service::{
        AuthService, AuthTexts, ImageDetails, ImageProfile, ImageService, ListedSize, ProfileDescription,
        SearchService, Service, ServiceText, ServiceType, Tiles,
    };
}

mod prelude {
    use iiif_builder::prelude::{
        AgentBuilder, Annotation, AnnotationBuilder, AnnotationCollection, AnnotationCollectionBuilder, AnnotationPage,
        AnnotationPageBuilder, AutoThumbnails, Behavior, BuildError, Built, Canvas, CanvasBuilder, CanvasRef,
        ChoiceBuilder, Collection, CollectionBuilder, ContentBuilder, DateTime, Document, Html, ImageService, IntoBody,
        Level, Manifest, ManifestBuilder, MediaType, Motivation, RangeBuilder, Region, Rights, Rule,
        SpecificResourceBuilder, TextualBodyBuilder, ThumbnailBuilder, TimeSpan, TopLevel, ViewingDirection,
        include_manifest, manifest, try_manifest,
    };
}

mod since_23f8d47 {
    use iiif_builder::fetch::{
        Failure, FetchError, Fetched, Fetcher, Limits, LinkCheck, Report, Request, Response, Tally, is_public,
    };
    use iiif_builder::service::ServiceKind;
    use iiif_builder::visit::{Cursor, Node, Role, Visit, VisitMut};
    use iiif_builder::{
        ContentState, Edit, EditError, Fix, FixReport, FixedText, Fixer, HeaderError, ImageHeader,
        IntoOptionalDescription, IntoOptionalLabel, Media, PageChecker, PagedAnnotations, SearchResponseBuilder,
        Section, Target, Upgrade, Url, Value, file_url,
    };

    mod prelude {
        use iiif_builder::prelude::{
            ContentState, SearchResponseBuilder, annotation_page, collection, include_annotation_page,
            include_collection, try_annotation_page, try_collection,
        };
    }
}

/// The prelude has left these names to the standard library.
#[test]
fn the_prelude_can_stand_beside_other_globs() {
    use iiif_builder::prelude::*;
    use std::error::*;
    use std::ops::*;

    let pages: Range<usize> = 1..3;
    let outcome: Result<_, Box<dyn Error>> = Ok(RangeBuilder::new("Charts").canvases(pages));
    assert!(outcome.is_ok());
}
