//! Tells the model's objects apart, in code that handles them all.

macro_rules! kinds {
    ($($name:ident),* $(,)?) => {
        /// One variant for each struct that `object!` declares.
        #[derive(Clone, Copy, Debug, PartialEq, Eq)]
        pub enum Kind {
            $($name,)*
        }

        impl Kind {
            /// The struct's name.
            pub const fn name(self) -> &'static str {
                match self {
                    $(Self::$name => stringify!($name),)*
                }
            }
        }
    };
}

kinds!(
    Agent,
    Annotation,
    AnnotationCollection,
    AnnotationPage,
    AudioContentSelector,
    AuthService,
    Canvas,
    Choice,
    Collection,
    Content,
    CssSelector,
    DataPositionSelector,
    Feature,
    FeatureCollection,
    FragmentSelector,
    Geometry,
    HttpRequestState,
    ImageApiSelector,
    ImageService,
    LabelledValue,
    ListedSize,
    Manifest,
    Party,
    PointSelector,
    ProfileDescription,
    Range,
    RangeSelector,
    SearchService,
    SpecificResource,
    Stylesheet,
    SvgSelector,
    TextPositionSelector,
    TextQuoteSelector,
    TextualBody,
    Tiles,
    TimeState,
    VisualContentSelector,
    XPathSelector,
);
