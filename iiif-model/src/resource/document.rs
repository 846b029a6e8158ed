use crate::resource::{Annotation, AnnotationCollection, AnnotationPage, Canvas, Collection, Manifest, Range};
use crate::schema::tagged;

tagged! {
    /// A whole Presentation 3 document, of whichever type it is.
    ///
    /// ```
    /// # extern crate iiif_model as iiif_builder;
    /// use iiif_builder::Document;
    ///
    /// let json = r#"{"id":"https://example.org/all","type":"Collection","items":[]}"#;
    /// let document: Document = serde_json::from_str(json)?;
    /// assert!(matches!(document, Document::Collection(_)));
    /// assert_eq!(serde_json::to_string(&document)?, json);
    /// # Ok::<(), serde_json::Error>(())
    /// ```
    pub enum Document: "a Manifest, a Collection, a Canvas, a Range, an Annotation, an AnnotationPage or an AnnotationCollection" {
        /// A Collection.
        Collection(Collection) from Collection = ["Collection"],
        /// A Canvas, published by itself.
        Canvas(Canvas) from Canvas = ["Canvas"],
        /// A Range, published by itself.
        Range(Range) from Range = ["Range"],
        /// An Annotation Page.
        AnnotationPage(AnnotationPage) from AnnotationPage = ["AnnotationPage"],
        /// An Annotation, such as a content state.
        Annotation(Annotation) from Annotation = ["Annotation"],
        /// An Annotation Collection.
        AnnotationCollection(AnnotationCollection) from AnnotationCollection = ["AnnotationCollection"],
        /// A Manifest.
        Manifest(Manifest) from Manifest = ["Manifest"],
    }
}
