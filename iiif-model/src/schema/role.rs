/// What a node is there for.
///
/// A node has the role of the property that holds it. A resource passes its own role on to its `id`,
/// a Choice to its options, and a SpecificResource to its source.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Role {
    /// The node at which the traversal started.
    Top,
    /// In a Collection's `items`.
    Member,
    /// A Canvas in a Manifest's `items`, or an Annotation in a page's.
    Item,
    /// A Range in a Manifest's `structures`.
    Structure,
    /// In a Range's `items`.
    RangeItem,
    /// In `start`.
    Start,
    /// A page in a Canvas's `items`.
    Painting,
    /// A page in `annotations`.
    Commentary,
    /// A page in `first`, `last`, `next` or `prev`.
    Paging,
    /// In a Range's `supplementary`.
    Supplementary,
    /// The body of a painting Annotation.
    Painted,
    /// The body of any other Annotation.
    Body,
    /// The target of an Annotation.
    Target,
    /// In a SpecificResource's `scope`.
    Scope,
    /// In `selector`.
    Selector,
    /// In `state`.
    State,
    /// In `stylesheet`.
    Stylesheet,
    /// In `thumbnail`.
    Thumbnail,
    /// In `logo`.
    Logo,
    /// In `placeholderCanvas`.
    Placeholder,
    /// In `accompanyingCanvas`.
    Accompanying,
    /// In `homepage`.
    Homepage,
    /// In `rendering`.
    Rendering,
    /// In `seeAlso`.
    SeeAlso,
    /// In `partOf`.
    PartOf,
    /// In `provider`.
    Provider,
    /// In `service` or `services`.
    Service,
    /// In `navPlace`.
    Place,
    /// Who made something, with what or for whom: in `creator`, `generator`, `renderedVia` or `audience`.
    Party,
    /// Another copy of something: in `canonical`, `via` or `cached`.
    Provenance,
    /// The specification that `conformsTo` names.
    Specification,
    /// An entry of `metadata`, or the `requiredStatement`.
    Metadata,
    /// Plain text: the `label` of a resource or an entry.
    Label,
    /// Text that may hold HTML: a `summary`, or the `value` of an entry.
    Description,
}
