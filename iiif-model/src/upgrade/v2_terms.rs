//! What Presentation 2 calls the things of version 3. The upgrade reads these tables in one
//! direction, and the writer of version 2 in the other.

/// Pairs of a term of version 2 and one of version 3. Of several for one thing, the first is written.
#[derive(Clone, Copy, Debug)]
pub struct Terms(pub &'static [(&'static str, &'static str)]);

impl Terms {
    /// The term of version 3, whatever the prefix and the letter case of `old`.
    pub fn to_version_3(self, old: &str) -> Option<&'static str> {
        self.0.iter().find(|(known, _)| is_term(old, known)).map(|(_, new)| *new)
    }

    /// The term of version 2, with its prefix.
    pub fn to_version_2(self, new: &str) -> Option<&'static str> {
        self.0.iter().find(|(_, known)| *known == new).map(|(old, _)| *old)
    }
}

/// The types of files and web pages.
pub const CONTENT_TYPES: Terms = Terms(&[
    ("dctypes:Image", "Image"),
    ("dctypes:StillImage", "Image"),
    ("dctypes:Sound", "Sound"),
    ("dctypes:Audio", "Sound"),
    ("dctypes:MovingImage", "Video"),
    ("dctypes:Video", "Video"),
    ("dctypes:Text", "Text"),
    ("foaf:Document", "Text"),
    ("dctypes:Dataset", "Dataset"),
    ("dctypes:PhysicalObject", "Model"),
    ("dctypes:Model", "Model"),
]);

/// The types of an Annotation's parts, with its selectors.
pub const ANNOTATION_PARTS: Terms = Terms(&[
    ("oa:Choice", "Choice"),
    ("oa:Composite", "Composite"),
    ("oa:List", "List"),
    ("oa:SpecificResource", "SpecificResource"),
    ("oa:CssStyle", "CssStylesheet"),
    ("oa:FragmentSelector", "FragmentSelector"),
    ("oa:SvgSelector", "SvgSelector"),
    ("oa:TextQuoteSelector", "TextQuoteSelector"),
    ("oa:TextPositionSelector", "TextPositionSelector"),
    ("oa:DataPositionSelector", "DataPositionSelector"),
    ("iiif:ImageApiSelector", "ImageApiSelector"),
    ("cnt:ContentAsText", "TextualBody"),
]);

/// The types of whoever made an Annotation.
pub const AGENT_TYPES: Terms = Terms(&[
    ("foaf:Person", "Person"),
    ("foaf:Organization", "Organization"),
    ("prov:SoftwareAgent", "Software"),
    ("as:Application", "Software"),
    ("schema:SoftwareApplication", "Software"),
]);

/// Version 2 also paints transcriptions, which in version 3 supplement.
pub const MOTIVATIONS: Terms = Terms(&[
    ("sc:painting", "painting"),
    ("sc:painting", "supplementing"),
    ("oad:transcribing", "supplementing"),
    ("oa:bookmarking", "bookmarking"),
    ("oa:classifying", "classifying"),
    ("oa:commenting", "commenting"),
    ("oa:describing", "describing"),
    ("oa:editing", "editing"),
    ("oa:highlighting", "highlighting"),
    ("oa:identifying", "identifying"),
    ("oa:linking", "linking"),
    ("oa:moderating", "moderating"),
    ("oa:questioning", "questioning"),
    ("oa:replying", "replying"),
    ("oa:tagging", "tagging"),
]);

/// The keys for when an Annotation was made.
pub const ANNOTATION_DATES: Terms = Terms(&[("annotatedAt", "created"), ("serializedAt", "generated")]);

/// The keys for who made an Annotation.
pub const ANNOTATION_AGENTS: Terms = Terms(&[("annotatedBy", "creator"), ("serializedBy", "generator")]);

/// Real language tags are far shorter, and a tag is copied for each of its strings.
pub const LONGEST_TAG: usize = 64;

/// The keys of version 2 that version 3 lacks, parted by spaces.
pub const OLD_KEYS: &str = "attribution canvases chars collections contentLayer default description full images item \
    license logo manifests members on otherContent ranges related resource resources sequences startCanvas viewingHint \
    within";

/// The types that the Presentation API itself defines.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[allow(missing_docs, reason = "they have the names of the specification")]
pub enum Class {
    Canvas,
    Annotation,
    Range,
    Manifest,
    Collection,
    Sequence,
    AnnotationList,
    Layer,
}

/// In the order of the variants. Range stands before Sequence, which has the same type in version 3.
const CLASSES: [(Class, &str, &str); 8] = [
    (Class::Canvas, "sc:Canvas", "Canvas"),
    (Class::Annotation, "oa:Annotation", "Annotation"),
    (Class::Range, "sc:Range", "Range"),
    (Class::Manifest, "sc:Manifest", "Manifest"),
    (Class::Collection, "sc:Collection", "Collection"),
    (Class::Sequence, "sc:Sequence", "Range"),
    (Class::AnnotationList, "sc:AnnotationList", "AnnotationPage"),
    (Class::Layer, "sc:Layer", "AnnotationCollection"),
];

impl Class {
    /// The `@type` of version 2.
    pub fn old_type(self) -> &'static str {
        CLASSES[self as usize].1
    }

    pub(super) fn new_type(self) -> &'static str {
        CLASSES[self as usize].2
    }

    /// The class that a type of either version names.
    pub(super) fn named(name: &str) -> Option<Self> {
        CLASSES.iter().find(|(_, old, new)| is_term(name, old) || is_term(name, new)).map(|(class, ..)| *class)
    }
}

/// A `viewingHint` or `behavior`, which both versions spell alike.
#[derive(Clone, Copy, Debug)]
pub struct Hint {
    /// The value.
    pub name: &'static str,
    /// The classes that version 2 allows it on.
    pub in_version_2: &'static [Class],
    /// The classes that version 3 allows it on.
    pub in_version_3: &'static [Class],
}

const fn hint(name: &'static str, in_version_2: &'static [Class], in_version_3: &'static [Class]) -> Hint {
    Hint { name, in_version_2, in_version_3 }
}

const LISTS: &[Class] = &[Class::Collection, Class::Manifest, Class::Sequence, Class::Range];
const ORDERS: &[Class] = &[Class::Manifest, Class::Sequence, Class::Range];

/// The hints of one group exclude each other.
pub const HINTS: [&[Hint]; 5] = [
    &[
        hint("individuals", LISTS, LISTS),
        hint("paged", ORDERS, LISTS),
        hint("continuous", ORDERS, LISTS),
        hint("unordered", &[], LISTS),
    ],
    &[hint("non-paged", &[Class::Canvas], &[Class::Canvas]), hint("facing-pages", &[Class::Canvas], &[Class::Canvas])],
    &[hint("multi-part", &[Class::Collection], &[Class::Collection]), hint("together", &[], &[Class::Collection])],
    &[hint("no-nav", &[], &[Class::Range]), hint("thumbnail-nav", &[], &[Class::Range])],
    &[hint("top", &[Class::Range], &[])],
];

/// `Image`, for `dctypes:Image` and for the URI that it stands for.
pub(super) fn local_name(term: &str) -> &str {
    term.trim().rsplit([':', '#', '/']).next().unwrap_or(term)
}

/// Whether two terms are the same but for their prefix and letter case.
pub(super) fn is_term(written: &str, term: &str) -> bool {
    local_name(written).eq_ignore_ascii_case(local_name(term))
}
