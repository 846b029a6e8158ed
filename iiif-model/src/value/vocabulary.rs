//! Enumerated values that an extension may add to.

/// A value that this library does not know, in an open vocabulary.
///
/// Make one with the vocabulary's `From<&str>`, which also finds the known values. Compare
/// through `as_str`, since a later release may give the value a variant of its own.
#[derive(Clone, PartialEq, Eq, Hash)]
// Boxed twice so that a vocabulary's enum takes two words, not three.
pub struct Term(Box<Box<str>>);

impl Term {
    /// The text, as it was written.
    pub fn as_str(&self) -> &str {
        &self.0
    }

    pub(crate) fn new(text: &str) -> Self {
        Self(Box::new(text.into()))
    }
}

impl std::fmt::Debug for Term {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        self.as_str().fmt(f)
    }
}

pub(crate) trait Vocabulary: for<'a> From<&'a str> + AsRef<str> {
    const KNOWN: &'static [&'static str];
    fn is_known(&self) -> bool;
}

macro_rules! vocabulary {
    (
        $(#[$doc:meta])*
        pub enum $name:ident { $($(#[$variant_doc:meta])* $variant:ident = $text:literal,)* }
    ) => {
        $(#[$doc])*
        #[derive(Clone, Debug, PartialEq, Eq, Hash)]
        #[non_exhaustive]
        pub enum $name {
            $(#[doc = concat!("`", $text, "`:")] $(#[$variant_doc])* $variant,)*
            /// Any other value, kept as written.
            Other($crate::value::Term),
        }

        impl $name {
            /// The value as it stands in JSON.
            #[inline]
            pub fn as_str(&self) -> &str {
                match self {
                    $(Self::$variant => $text,)*
                    Self::Other(term) => term.as_str(),
                }
            }
        }

        impl From<&str> for $name {
            #[inline]
            fn from(text: &str) -> Self {
                match text {
                    $($text => Self::$variant,)*
                    _ => Self::Other($crate::value::Term::new(text)),
                }
            }
        }

        impl From<String> for $name {
            #[inline]
            fn from(text: String) -> Self {
                text.as_str().into()
            }
        }

        impl $crate::value::vocabulary::Vocabulary for $name {
            const KNOWN: &'static [&'static str] = &[$($text),*];

            #[inline]
            fn is_known(&self) -> bool {
                !matches!(self, Self::Other(_))
            }
        }


        $crate::value::text::text_traits!($name);
    };
}

pub(crate) use vocabulary;

vocabulary! {
    /// How a viewer should present a resource
    /// ([section 3.2](https://iiif.io/api/presentation/3.0/#behavior)).
    pub enum Behavior {
        /// play the next Canvas when this one ends.
        AutoAdvance = "auto-advance",
        /// stop when this Canvas ends.
        NoAutoAdvance = "no-auto-advance",
        /// start again after the last Canvas.
        Repeat = "repeat",
        /// stop after the last Canvas.
        NoRepeat = "no-repeat",
        /// the Canvases have no order.
        Unordered = "unordered",
        /// each Canvas is a view of its own.
        Individuals = "individuals",
        /// the Canvases join up, as in a scroll.
        Continuous = "continuous",
        /// the Canvases are pages to turn.
        Paged = "paged",
        /// this Canvas shows both pages of an opening.
        FacingPages = "facing-pages",
        /// skip this Canvas when turning pages.
        NonPaged = "non-paged",
        /// the Collection's members make up one work.
        MultiPart = "multi-part",
        /// show the Collection's members at once.
        Together = "together",
        /// this Range is another order for the Canvases.
        Sequence = "sequence",
        /// navigate this Range by its children's thumbnails.
        ThumbnailNav = "thumbnail-nav",
        /// leave this Range out of the navigation.
        NoNav = "no-nav",
        /// do not show this until the reader asks.
        Hidden = "hidden",
    }
}

vocabulary! {
    /// Why an Annotation was made, or the `purpose` of one of its bodies
    /// ([section 3.5](https://iiif.io/api/presentation/3.0/#values-for-motivation)).
    pub enum Motivation {
        /// the body is the Canvas's content.
        Painting = "painting",
        /// the body comes from the Canvas, as a transcription or captions do.
        Supplementing = "supplementing",
        /// to judge the target.
        Assessing = "assessing",
        /// to mark a place.
        Bookmarking = "bookmarking",
        /// to say what kind of thing the target is.
        Classifying = "classifying",
        /// to remark on the target.
        Commenting = "commenting",
        /// to describe the target.
        Describing = "describing",
        /// to ask for a change.
        Editing = "editing",
        /// to draw the eye to the target.
        Highlighting = "highlighting",
        /// to name what the target shows.
        Identifying = "identifying",
        /// to lead to another resource.
        Linking = "linking",
        /// to rate the target's quality or trustworthiness.
        Moderating = "moderating",
        /// to ask about the target.
        Questioning = "questioning",
        /// to answer an earlier statement.
        Replying = "replying",
        /// to attach a tag.
        Tagging = "tagging",
        /// to give the text around a search hit.
        Contextualizing = "contextualizing",
        /// to say what a viewer should open.
        ContentState = "contentState",
    }
}

vocabulary! {
    /// The `type` of a content resource ([section 3.2](https://iiif.io/api/presentation/3.0/#type)).
    pub enum ContentType {
        /// a picture.
        Image = "Image",
        /// a sound recording.
        Sound = "Sound",
        /// moving pictures.
        Video = "Video",
        /// something to read, such as a web page or a PDF.
        Text = "Text",
        /// data for programs.
        Dataset = "Dataset",
        /// a 3D model.
        Model = "Model",
    }
}

vocabulary! {
    /// The order in which Canvases are laid out
    /// ([section 3.2](https://iiif.io/api/presentation/3.0/#viewingdirection)).
    pub enum ViewingDirection {
        /// the default.
        LeftToRight = "left-to-right",
        /// as in Arabic, Hebrew or Japanese books.
        RightToLeft = "right-to-left",
        /// downwards.
        TopToBottom = "top-to-bottom",
        /// upwards.
        BottomToTop = "bottom-to-top",
    }
}

vocabulary! {
    /// What to do when content and Canvas differ in duration
    /// ([section 3.2](https://iiif.io/api/presentation/3.0/#timemode)).
    pub enum TimeMode {
        /// cut off what is too long.
        Trim = "trim",
        /// change the speed to fit.
        Scale = "scale",
        /// repeat what is too short.
        Loop = "loop",
    }
}

vocabulary! {
    /// How much text an Annotation holds
    /// ([extension](https://iiif.io/api/extension/text-granularity/)).
    pub enum TextGranularity {
        /// a whole page.
        Page = "page",
        /// a region of text.
        Block = "block",
        /// a paragraph.
        Paragraph = "paragraph",
        /// a line.
        Line = "line",
        /// a word.
        Word = "word",
        /// one character or symbol.
        Glyph = "glyph",
    }
}

vocabulary! {
    /// The base direction of an Annotation's text.
    pub enum TextDirection {
        /// left to right.
        Ltr = "ltr",
        /// right to left.
        Rtl = "rtl",
        /// decided by the text.
        Auto = "auto",
    }
}
