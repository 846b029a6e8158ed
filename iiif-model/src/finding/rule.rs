//! The catalogue of rules. docs/rules.md and `iiif explain` are made from it.

use crate::finding::{ParseError, Severity, closest};
use crate::json::quoted;
use std::fmt;
use std::sync::LazyLock;

macro_rules! rules {
    ($($severity:ident { $($variant:ident $name:literal $source:literal $explanation:literal)* })*) => {
        /// A rule that a document can break. Its [name](Self::name) never changes.
        ///
        /// ```
        /// # extern crate iiif_model as iiif_builder;
        /// use iiif_builder::{Rule, Severity};
        ///
        /// let rule: Rule = "missing-thumbnail".parse()?;
        /// assert_eq!((rule, rule.severity()), (Rule::MissingThumbnail, Severity::Warning));
        /// # Ok::<(), iiif_builder::ParseError>(())
        /// ```
        #[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
        #[non_exhaustive]
        pub enum Rule {
            $($(#[doc = concat!("`", $name, "`: ", $explanation)] $variant,)*)*
        }

        impl Rule {
            /// Every rule: errors, then warnings, then advice.
            pub fn all() -> &'static [Self] {
                static ALL: LazyLock<Vec<Rule>> = LazyLock::new(|| {
                    let declared = [$($(Rule::$variant,)*)*];
                    let of = |severity| declared.into_iter().filter(move |rule| rule.severity() == severity);
                    [Severity::Error, Severity::Warning, Severity::Advice].into_iter().flat_map(of).collect()
                });
                &ALL
            }

            /// Its name in kebab-case, such as `missing-thumbnail`.
            pub fn name(self) -> &'static str {
                match self { $($(Self::$variant => $name,)*)* }
            }

            /// Its severity, unless a [`Policy`](crate::Policy) says otherwise.
            pub fn severity(self) -> Severity {
                match self { $($(Self::$variant => Severity::$severity,)*)* }
            }

            /// What it rests on. Bare numbers are sections of Presentation 3.0.
            pub fn basis(self) -> &'static str {
                match self { $($(Self::$variant => $source,)*)* }
            }

            /// What it asks for and why, in Markdown.
            pub fn explanation(self) -> &'static str {
                match self { $($(Self::$variant => $explanation,)*)* }
            }
        }
    };
}

rules! {
    Error {
        InvalidJson "invalid-json" "RFC 8259" "The text must be one JSON value. An empty file, an HTML page, a cut-off download, a comment and a trailing comma are not."
        WrongEncoding "wrong-encoding" "RFC 8259" "The text must be UTF-8 or UTF-16. Another encoding is refused, because it can only be guessed."
        LimitExceeded "limit-exceeded" "this library" "The document is larger or more deeply nested than the limits allow."
        UnsupportedVersion "unsupported-version" "4.6" "The document must be Presentation 3, and not Presentation 2 or 4 or an Image API `info.json`."
        DuplicateKey "duplicate-key" "RFC 8259" "A key may stand only once in an object. Viewers keep the last value and lose the others."
        ExpectedArray "expected-array" "4.3" "A property that can have several values must be an array, even for one."
        ExpectedLanguageMap "expected-language-map" "4.4" "`label`, `summary` and `value` must be objects from a language to an array of strings."
        QuotedNumber "quoted-number" "3.2" "A width, height, duration or coordinate must be a number, not a string."
        WrongValueType "wrong-value-type" "3, 4.2" "Each property must hold the kind of JSON value that the specification gives it. `null` is never one, and a link must be an object."
        LegacyKeyword "legacy-keyword" "4.8" "`@id`, `@type` and `@none` must be written `id`, `type` and `none`, except in older services."
        WrongCase "wrong-case" "4.1" "Keys and enumerated values must have the specification's letter case."
        MissingType "missing-type" "3.2 type" "Every resource and service must have a `type`."
        WrongType "wrong-type" "3.1, 3.3, 3.4" "A resource must be of a type that its place takes: a Manifest lists Canvases, a logo is an Image, and so on."
        MissingId "missing-id" "3.2 id" "Every resource, link and service must have an `id`."
        InvalidUri "invalid-uri" "3.2 id, 6.1" "An id must be a well-formed, absolute URI, with no `{placeholder}` left in it."
        IdNotHttp "id-not-http" "3.2 id, 5.7" "The id of a IIIF resource must be an HTTP(S) URI, and content must not be a `file:` on the publisher's own machine."
        CanvasIdFragment "canvas-id-fragment" "5.3" "A Canvas's own id must not have a fragment, since fragments select parts of it."
        DuplicateId "duplicate-id" "3.2 id, 5.6" "Two different resources must not share an id. References may repeat it."
        MissingLabel "missing-label" "3.1, 3.3.1, 5.1" "A Manifest, a Collection, each member of a Collection, an Agent, a `homepage` and a `rendering` must have a `label`."
        EmptyLabel "empty-label" "3.1 label" "A label that is required must have some text."
        InvalidLanguage "invalid-language" "3.2 language, 4.4" "A language must be a BCP 47 tag or `none`."
        MissingProperty "missing-property" "3.1, 3.4, 5.6" "An object must have what its type requires: `items` in a Collection or Choice, `label` and `value` in a metadata entry, `target` in an Annotation, `source` in a SpecificResource, and the like."
        NoCanvas "no-canvas" "3.4 items" "A Manifest must have at least one Canvas in `items`."
        EmptyRange "empty-range" "3.4 items" "A Range must have at least one item. A reference to a Range has no `items` at all."
        EmbeddedManifest "embedded-manifest" "5.1" "A Collection must refer to its Manifests, not contain them."
        CanvasWithoutExtent "canvas-without-extent" "5.3" "A Canvas must have a width and a height, or a duration, or all three."
        CanvasPartialSize "canvas-partial-size" "3.2 width" "A Canvas with a width must have a height, and the other way round."
        InvalidDimension "invalid-dimension" "3.2 width" "A width or height must be a positive integer."
        InvalidDuration "invalid-duration" "3.2 duration" "A duration must be a positive, finite number of seconds."
        WrongTarget "wrong-target" "3.4 annotations, 5.6" "An Annotation must target the resource that holds it, or a part of that resource."
        OutsideCanvas "outside-canvas" "5.3" "A region, time, point or shape must lie inside its Canvas."
        DimensionNotOnCanvas "dimension-not-on-canvas" "5.3" "Painted content and selected parts must not have a dimension that the Canvas lacks: no sound on a Canvas without a duration, and no picture on one without a size."
        NotPainting "not-painting" "5.3" "Every Annotation in a Canvas's `items` must have the motivation `painting`."
        PaintingOutsideItems "painting-outside-items" "3.4 annotations" "No Annotation under `annotations` may have the motivation `painting`."
        PropertyNotAllowed "property-not-allowed" "3, appendix A" "A property must not stand on a type that the specification denies it, such as `format` on a Canvas."
        BehaviorNotAllowed "behavior-not-allowed" "3.2 behavior, 5.4" "A behavior must be valid for its resource's type, and `sequence` must be on a Range directly in `structures`."
        BehaviorConflict "behavior-conflict" "3.2 behavior" "A resource must not have two behaviors that are disjoint, such as `paged` and `continuous`."
        ThumbnailNavWithoutThumbnail "thumbnail-nav-without-thumbnail" "3.2 behavior" "Each Range inside a `thumbnail-nav` Range must have a thumbnail, unless it is `no-nav` and so is never shown."
        MissingContext "missing-context" "4.6, navPlace 3.1" "The top object must have `@context`, with the navPlace context if the document uses `navPlace`."
        InvalidContext "invalid-context" "4.6" "`@context` must be the Presentation 3 context, or an array that has it once, at the end. A Search 2 response has the Search 2 context instead."
        NestedContext "nested-context" "4.6" "The Presentation context must not stand in an embedded resource."
        InvalidRights "invalid-rights" "3.1 rights" "`rights` must be a URI that Creative Commons or RightsStatements.org defines, which starts with `http:`, or one that an extension adds."
        InvalidDate "invalid-date" "3.1 navDate" "A date must be an XSD dateTime with a time zone."
        HtmlNotAllowed "html-not-allowed" "4.5" "HTML may stand only in `summary` and in the `value` of `metadata` and `requiredStatement`."
        MalformedHtml "malformed-html" "4.5" "HTML must be well-formed XML inside one element, with no white space around it."
        MalformedSvg "malformed-svg" "Web Annotation 4.2.7" "The `value` of an SvgSelector must be well-formed XML."
        ImageIdIsService "image-id-is-service" "5.7" "An image's id must be the address of an image, not that of its service."
        InvalidGeometry "invalid-geometry" "navPlace 2.2" "A geometry must follow GeoJSON: a known type, positions of longitude then latitude, and closed rings."
        UnknownCanvas "unknown-canvas" "this library" "A builder's reference by key or position must lead to exactly one Canvas of the Manifest."
        UnusableService "unusable-service" "Image 3, section 5" "To make a Canvas from an image service, the service must give its version, level, width and height."
    }
    Warning {
        MissingThumbnail "missing-thumbnail" "3.1 thumbnail" "A Manifest should have a thumbnail, for search results and Collections to show."
        MissingCollectionThumbnail "missing-collection-thumbnail" "3.1 thumbnail" "A Collection should have a thumbnail."
        MissingMemberThumbnail "missing-member-thumbnail" "5.1" "Each member of a Collection should have a thumbnail. Without one, a viewer must fetch the whole Manifest to show a picture."
        MissingCompositeThumbnail "missing-composite-thumbnail" "3.1 thumbnail" "A Canvas that shows several resources should have a thumbnail, since none of them stands for the whole."
        MissingChoiceThumbnail "missing-choice-thumbnail" "3.1 thumbnail" "Each picture in a painted Choice should have a thumbnail to pick it by."
        CanvasNeedsThumbnail "canvas-needs-thumbnail" "measured in viewers" "In a Manifest of several Canvases, a Canvas needs a thumbnail if it paints a plain file of over a megapixel, a level 0 image or a Choice. Viewers otherwise download the full image, ask for one that does not exist, or show nothing."
        ThumbnailMissingFormat "thumbnail-missing-format" "3.1 thumbnail" "A thumbnail should have a `format`."
        ThumbnailMissingSize "thumbnail-missing-size" "3.1 thumbnail" "An image or video thumbnail should have a `width` and a `height`. TIFY passes over one that has no width."
        ThumbnailMissingDuration "thumbnail-missing-duration" "3.1 thumbnail" "A sound or video thumbnail should have a `duration`."
        ThumbnailTooLarge "thumbnail-too-large" "measured in viewers" "A thumbnail should be well under a megapixel. Viewers download it whole and shrink it."
        ThumbnailFullSize "thumbnail-full-size" "measured in viewers" "A thumbnail's id should not ask for `max` unless the source is small. Clover and TIFY fetch the id, whatever size is declared."
        ThumbnailSizeMismatch "thumbnail-size-mismatch" "3.2 width" "A thumbnail's declared size should be that of the image at its id. Viewers choose and lay out by it."
        ThumbnailServiceWithoutProfile "thumbnail-service-without-profile" "measured in viewers" "A thumbnail's image service needs a `profile`. With neither that nor `sizes`, Mirador's window turns into an error."
        ThumbnailLevel0WithoutSizes "thumbnail-level0-without-sizes" "measured in viewers" "A thumbnail's level 0 service needs `sizes`. If it gives a width and height without them, Mirador asks for a URL that does not exist."
        ThumbnailNotOffered "thumbnail-not-offered" "measured in viewers" "A thumbnail's id should be a file that its level 0 service lists. Clover and TIFY fetch the id, and get a 404."
        ThumbnailOrder "thumbnail-order" "measured in viewers" "Thumbnails should be listed with the small one first. Viewers take the first."
        Level0BodyThumbnails "level0-body-thumbnails" "measured in viewers" "Universal Viewer ignores a Canvas's thumbnail when the painted image has a service, and asks that service for `full/90,` and `full/200,`. A level 0 service needs files there."
        ThumbnailNotDerived "thumbnail-not-derived" "this library" "A thumbnail was asked for, but no small image could be derived from what is there. The message says why."
        CanvasNotFound "canvas-not-found" "3.3.2 start, 5.4" "`start` and Ranges should point at Canvases of the Manifest. A reference with `partOf` is taken to lead to another Manifest on purpose."
        RangeNotFound "range-not-found" "5.4" "A Range without `items` is a reference, and should lead to a Range of the Manifest. One with `partOf`, or directly in `structures` with an address of its own, is taken to lead elsewhere on purpose."
        CircularReference "circular-reference" "5.1, 5.4" "Ranges and Collections should form a tree. A client that walks into one that contains itself never comes out. A cycle through several documents is found when links are followed."
        PaintingWithoutBody "painting-without-body" "5.6" "A painting Annotation should have a `body`, or it shows nothing."
        InvalidFragment "invalid-fragment" "5.3" "A fragment on a Canvas should be `xywh=` or `t=` in Media Fragments syntax, with whole pixels, and two digits for minutes and for seconds. Viewers drop an Annotation whose target they cannot read."
        CanvasShapeMismatch "canvas-shape-mismatch" "5.3" "A Canvas should have the shape of the image that fills it, to within 3%. Otherwise the image is stretched, or Annotations land in the wrong place."
        ImageIdContradictsService "image-id-contradicts-service" "5.7" "An image id in Image API form should start with its service's id. Viewers use one or the other, and one of them is likely wrong."
        SizeFullOnImage3 "size-full-on-image-3" "Image 3, section 4.2" "Image API 3 calls the whole size `max`. A strict server refuses `full`."
        ServiceIdSuffix "service-id-suffix" "Image 3, section 5.2" "An image service's id should be its base URI, and not end in `/`, `info.json` or an image request. Viewers append to it."
        ServiceKeyStyle "service-key-style" "3.3.1 service" "A service should use `id` with `type`, or `@id` with `@type`, and the latter only in older versions. Clients that look for one pair miss the service."
        UnknownImageProfile "unknown-image-profile" "Image 3, section 5.2" "An image service's profile should be a compliance level in its version's form: `level1` in version 3, and the level's URI in version 2."
        MixedContent "mixed-content" "6.1" "A document served over HTTPS should not load anything over HTTP. Browsers block it."
        InvalidFormat "invalid-format" "3.2 format" "`format` should be a real media type: `image/jpeg`, not `image/jpg`. Clients choose what to load by it."
        FormatMismatch "format-mismatch" "3.2 format" "`format` should agree with the content's `type`, and with the format that its id names. Viewers choose a player by one or the other."
        UnregisteredLanguage "unregistered-language" "4.4" "A language should have its BCP 47 code, not a catalogue's or a country's: `de` and `ja`, not `ger` and `jp`. Viewers match it against the reader's languages."
        UnknownTerm "unknown-term" "3.2" "A behavior, viewing direction, time mode, text granularity or painted content's type should be one that the specification or a declared extension defines, and a motivation or a service's type should not be misspelt. Viewers ignore others."
        MisspeltProperty "misspelt-property" "3" "A key that is nearly a known one is most likely misspelt. Viewers ignore it."
        MisplacedProperty "misplaced-property" "3" "A Presentation 2 property, or a known property on a type that has no use for it, is ignored by viewers."
        BlankText "blank-text" "3.1 label" "A label or a metadata value that is present should have some text. A viewer shows a blank in its place."
        AmbiguousText "ambiguous-text" "4.5" "Viewers take a string for HTML exactly when it starts with `<` and ends with `>`. Plain text of that form needs a space at its end, and HTML must have none."
        UnsupportedHtml "unsupported-html" "4.5" "HTML should use only `a`, `b`, `br`, `i`, `img`, `p`, `small`, `span`, `sub` and `sup`, with `href`, `src` and `alt`, and links to `http:`, `https:` or `mailto:`. Viewers remove the rest."
        ImpreciseNumber "imprecise-number" "RFC 8259" "An integer beyond 64 bits cannot be held exactly, here or in a viewer."
    }
    Advice {
        MissingSummary "missing-summary" "3.1 summary" "A Manifest or Collection should have a `summary`."
        MissingMetadata "missing-metadata" "3.1 metadata" "A Manifest or Collection should have `metadata`."
        MissingProvider "missing-provider" "3.1 provider" "A Manifest or Collection should have a `provider`."
        IncompleteProvider "incomplete-provider" "3.1 provider" "An Agent should have a `homepage` and a `logo`."
        RecommendedLabel "recommended-label" "3.1 label, 3.3" "A Canvas, a Range, an Annotation Collection, an option of a Choice, and a `seeAlso` or `partOf` link should have a `label`."
        MissingFormat "missing-format" "3.2 format" "Content should have a `format`."
        MissingDimensions "missing-dimensions" "3.2" "Content should have the width, height and duration that suit its type."
        MissingProfile "missing-profile" "3.2 profile" "A `seeAlso` link or a service should have a `profile`."
        MissingLanguage "missing-language" "3.2 language" "External text should have a `language`."
        MissingImageService "missing-image-service" "3.1 thumbnail, 3.3.1 logo" "A thumbnail or logo should have an image service, so that viewers can resize it."
        EmptyList "empty-list" "3" "A list that is present should have at least one item, and a Canvas should have content."
        UnusualContentType "unusual-content-type" "5.7" "Content's `type` should be Dataset, Image, Model, Sound, Text or Video."
        IdNotHttps "id-not-https" "5.4, 5.8, 6.1" "An id should use HTTPS."
        IdHasQuery "id-has-query" "6.1" "The id of a Manifest or Collection should have no query and no fragment."
        UnencodedCharacter "unencoded-character" "6.1" "Characters outside ASCII, and bars and backticks, should be percent-encoded in an id. Browsers take them, and strict parsers do not."
        PartWithoutId "part-without-id" "5.4" "A SpecificResource in a Range should have an `id`. The specification's text requires one, but its own example has none."
        DateNotUtc "date-not-utc" "3.1 navDate" "A `navDate` should be in UTC, ending in `Z`."
        FragmentOrder "fragment-order" "5.3" "A fragment with both dimensions should put `t=` before `xywh=`."
        BehaviorWithoutEffect "behavior-without-effect" "3.2 behavior" "A behavior about time needs a Canvas with a duration, and one about pages needs a Canvas with a size."
        ContextNotFirst "context-not-first" "4.6" "`@context` should be the first key."
        EmbeddedContext "embedded-context" "3.3.1 service, 4.6" "The context of an extension or a service should stand at the top of the document."
        UndeclaredExtension "undeclared-extension" "4.6" "A property that the specification does not define should come with an extension's context, or have a prefix."
    }
    // A variant's position shows in `as` casts and in ordering, so each new rule goes at the end.
    Warning {
        NameInPlaceOfUri "name-in-place-of-uri" "Web Annotation 3.3.1" "A bare string in `creator`, `generator`, `audience` or `renderedVia` should be a URI. A name belongs in an object, where clients look for it."
    }
    Error {
        BrokenLink "broken-link" "3.2 id, 5.7" "A file, an `info.json` or a document that a viewer loads must be at its address. Reported only when links are followed."
        LinkIsHtml "link-is-html" "3.2 id, 5.7" "The id of an image, a recording, a caption file or a document must lead to the thing itself, and not to a web page. Reported only when links are followed."
        RedirectLoop "redirect-loop" "3.2 id, 5.7" "A link's redirects must come to an end. Reported only when links are followed."
        InvalidImageInfo "invalid-image-info" "Image 3, section 5" "An image service must answer `/info.json` with a description that has its id, `@context`, `protocol`, level, width and height. Reported only when links are followed."
        ListedImageMissing "listed-image-missing" "Image 3, sections 5.3 and 5.4" "An image service must serve the sizes and tiles that it lists. Reported only when links are followed."
    }
    Warning {
        UpgradeGuessed "upgrade-guessed" "3.0 change log" "Version 3 requires something that the version 2 document does not say, such as a label, a type or a target. The upgrade wrote it from what the document has."
        UpgradeChanged "upgrade-changed" "3.0 change log" "A value of the version 2 document is not allowed in version 3, such as an id with a space or a date without a time. The upgrade wrote the nearest value that is."
        UpgradeMoved "upgrade-moved" "3.0 change log" "Version 3 has no such property, or not in that place. The upgrade put the value where viewers still show it, as it puts a library's own licence in `metadata`."
        UpgradeDropped "upgrade-dropped" "3.0 change log" "Version 3 has no way to say this, such as the `rdf:nil` option of a Choice. The upgrade left it out."
        LinkUnreachable "link-unreachable" "this library" "A link should answer. This one timed out, could not be connected to, met a server error, or was refused with no Auth service declared. S3 also refuses a file that is missing. Reported only when links are followed."
        LinkNotFollowed "link-not-followed" "this library" "Some links were not tried, so nothing is known of them: they lead to a private address or to a server that kept failing, or lie beyond a limit. Reported only when links are followed."
        ServedFormatMismatch "served-format-mismatch" "3.2 format" "A file should be in the format that the document declares, and be served so that browsers take it: an SVG as `image/svg+xml`, and WebVTT with `WEBVTT` at its very start. Its body should be in a compression that was asked for, and be what its `Content-Encoding` says. Reported only when links are followed."
        ServedSizeMismatch "served-size-mismatch" "3.2 width" "An image should have the size that the document declares. Viewers choose and lay out by it. Reported only when links are followed."
        ImageInfoMismatch "image-info-mismatch" "Image 3, section 5.2" "An `info.json` should have the id, version, level and shape that the document gives its service. Viewers make URLs from both. Reported only when links are followed."
        MissingCors "missing-cors" "6.3, Image 3, section 7.1" "JSON, tiles, recordings and captions should come with `Access-Control-Allow-Origin: *`, and so should an `info.json` that answers 401. Without it, a browser keeps them from viewers on other sites. Reported only when links are followed."
        InsecureRedirect "insecure-redirect" "6.1" "An HTTPS link should not redirect to HTTP. Browsers block it. Reported only when links are followed."
        IdNotAddress "id-not-address" "3.2 id" "A document's id should be the address at which it is served. Viewers share, reload and match it by its id. Reported only when links are followed."
        RedundantTarget "redundant-target" "5.6" "An Annotation should not target a whole resource and also a part of it. Viewers show it on the whole, or take only the first target."
        PrivateHost "private-host" "5.7" "A document on a public host should not load anything from a private address, such as `localhost` or `10.0.0.5`, be `partOf` something there, or link to `localhost`. Readers elsewhere cannot reach it."
        ContentNotHttp "content-not-http" "5.7" "Content that a viewer loads should have an HTTP(S) address. Browsers cannot load from other schemes, and a `data:` URI makes the document large."
        BracketInId "bracket-in-id" "RFC 3986, 3.3" "Square brackets in an id's path should be written `%5B` and `%5D`. Browsers take them, and strict servers and parsers do not."
        DoubledScheme "doubled-scheme" "3.2 id" "An id should not start twice, as `https://https://example.org/` does. A base address was put before a whole address, and the result leads nowhere."
        EntityInPlainText "entity-in-plain-text" "4.5" "A label is plain text, so it should not hold entities such as `&amp;`. Readers see them as they are written."
        SvgWithoutRoot "svg-without-root" "Web Annotation 4.2.7" "The `value` of an SvgSelector should be one `svg` element. Viewers look for the shapes inside it."
        FeatureWithoutProperties "feature-without-properties" "navPlace 2.2.3" "A GeoJSON Feature should have `properties`, even if it is empty. Strict map libraries refuse one without."
    }
    Advice {
        IgnoredHtmlAttribute "ignored-html-attribute" "4.5" "HTML should have no attributes but `href`, `src` and `alt`. Viewers remove others, such as `target` and `class`, and the text and its links still work."
    }
    Warning {
        UnsupportedImageRequest "unsupported-image-request" "Image 3, section 4 and compliance" "An image's id should ask its service only for what the service says it can do: a size that needs no enlarging and keeps to its limits, and a region, rotation, quality and format that its level or its extras offer. A strict server refuses anything else."
        ImageSizeMismatch "image-size-mismatch" "3.2 width" "An image should not declare a larger size than its own service has, or another shape. Viewers lay out by one and draw the other."
        InvalidImageSelector "invalid-image-selector" "selectors registry 2.1" "Each value of an ImageApiSelector should be an Image API parameter, such as the region `0,0,600,400` or the rotation `90`. Viewers put it into a URL as it is."
        Level0FullImage "level0-full-image" "Image 3 compliance, section 5" "A level 0 service that lists tiles and no sizes may have no file for the whole image: tile cutters such as `vips dzsave` write none. The painted image's id is then a 404."
        ThumbnailNotDisplayable "thumbnail-not-displayable" "3.1 thumbnail" "A thumbnail should be in a format that browsers show, such as JPEG or PNG, and not TIFF or JPEG 2000."
        RestrictedThumbnail "restricted-thumbnail" "3.1 thumbnail, Auth 2, section 2" "A Manifest's thumbnail should not need a login. Search results and Collections show it to readers who have not logged in."
        ServiceTypeMismatch "service-type-mismatch" "3.3.1 service" "A service's type should name the API and version that its profile and context name, such as `ImageService2`. Clients find a service, and make its URLs, by its type."
        IncompleteService "incomplete-service" "Auth 1, Auth 2, Search 1" "An Auth or Search service should have what its specification requires: a login needs a profile, a label and a token service, a probe needs an access service, and a version 1 service needs a profile."
        InvalidService "invalid-service" "Auth 1, Auth 2, Search 1" "The values of an Auth or Search service should be ones that its specification allows: a known profile, and in version 2 language maps, one token service and HTTPS."
        MisplacedService "misplaced-service" "Auth 1, Auth 2, Search 1, Search 2" "A token, logout, access or autocomplete service should stand inside the service that it belongs to, of the same version. Clients look for it only there."
        ServiceNotDescribed "service-not-described" "3.3.1 services" "An Auth service that has only an id and a type should be described in `services`. Otherwise a viewer does not know how to log in."
        MissingServiceContext "missing-service-context" "Auth 2, section 2.1" "A document with an Authorization Flow 2 service should list that API's context in `@context`, before the Presentation context."
    }
    Error {
        InvalidSource "invalid-source" "this library" "A file to import or publish must be readable as what it is: well-formed METS or OCR, a table, or a whole picture. Reported only when importing or publishing."
    }
    Warning {
        ImportGuessed "import-guessed" "this library" "The source does not say something that IIIF requires, such as a page's size, or says something doubtful. The message says what was assumed. Reported only when importing or publishing."
        ImportDropped "import-dropped" "this library" "A part of the source has no place in the result, such as a line with a broken box, a link to a page that does not exist, or an unused file. It was left out. Reported only when importing or publishing."
        DowngradeChanged "downgrade-changed" "Presentation 2.1" "Version 2 can say this only in another form or place, or requires something that the document lacks. The message says what was written. Reported only when writing version 2."
        DowngradeDropped "downgrade-dropped" "Presentation 2.1" "Version 2 has no way to say this, such as a duration or a placeholder Canvas. It was left out. Reported only when writing version 2."
    }
    Error {
        NotInVersion2 "not-in-version-2" "Presentation 2.1, 5.2" "A Manifest needs a Canvas with a width and a height to be written in version 2, which cannot show a recording. Reported only when writing version 2."
    }
    Advice {
        Search2Only "search-2-only" "measured in viewers" "A Manifest with a `SearchService2` should list a `SearchService1` after it. Mirador and Universal Viewer speak only Content Search 1, and show no search box without it."
    }
    Warning {
        PaintedCaptions "painted-captions" "5.3" "Captions come from a recording, so they belong in a `supplementing` Annotation under `annotations`. Viewers do not look for them among what is painted."
        MisspeltContext "misspelt-context" "4.6" "A context that is nearly one of IIIF's, or is at an address where IIIF has none, is most likely mistyped. No JSON-LD processor can load it."
        InvalidGeoreference "invalid-georeference" "Georeference 3, 5" "A Georeference Annotation needs that extension's context, its motivation, one target whose mask is one plain polygon or rect on the image, and a FeatureCollection of Points with `resourceCoords`. Otherwise a map viewer cannot place it."
        InvalidSearchResponse "invalid-search-response" "Search 2, section 4" "A paged search response needs `partOf` with `first`, and `next` until its last page. Each match in `annotations` should name an Annotation in `items`. Otherwise a viewer loses results or highlights."
        ContentsOutOfOrder "contents-out-of-order" "this library" "The entries of a builder's `table_of_contents` should be in the order of their starts. Each runs until the next one starts, so they overlap otherwise. Reported only when building."
    }
    Advice {
        LargeCollection "large-collection" "this library" "A Collection should list at most 5,000 members, since a viewer downloads all of it before it shows any. Split a larger one into a tree of Collections."
    }
}

impl fmt::Display for Rule {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(self.name())
    }
}

impl std::str::FromStr for Rule {
    type Err = ParseError;

    fn from_str(name: &str) -> Result<Self, ParseError> {
        let rules = || Self::all().iter().copied();
        rules().find(|rule| rule.name() == name).ok_or_else(|| {
            let help = match closest(name, rules().map(Self::name)) {
                Some(meant) => format!("did you mean `{meant}`?"),
                None => "`iiif explain` lists the rules".to_owned(),
            };
            ParseError::new(format!("there is no rule {}", quoted(name)), help)
        })
    }
}
