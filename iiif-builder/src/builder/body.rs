use crate::{CanvasRef, ContentBuilder, SpecificResourceBuilder, TextualBodyBuilder};
use iiif_model::geo::{Feature, FeatureCollection};
use iiif_model::{Canvas, Choice, Content, Id, LanguageTag, Resource, SpecificResource, TextualBody};

/// What an Annotation can say or show.
///
/// | Write | For |
/// |---|---|
/// | `"A heron"` or `("en", "A heron")` | plain text, never an address |
/// | `Html` or `("en", Html)` | formatted text |
/// | a [`TextualBodyBuilder`] | text with a purpose, a creator and so on |
/// | a [`ContentBuilder`] | a file on the web |
/// | a [`ChoiceBuilder`](crate::ChoiceBuilder) | one of several |
/// | a [`SpecificResourceBuilder`] | a cropped, turned or styled resource |
/// | a [`CanvasRef`], an [`Id`] or a [`Url`](crate::Url) | a link |
/// | a [`Feature`] | a place on a map |
#[diagnostic::on_unimplemented(
    message = "`{Self}` cannot be an Annotation's body",
    note = "write a string for plain text, or use a `ContentBuilder` for a file on the web"
)]
pub trait IntoBody {
    /// The body.
    fn into_body(self) -> Resource;
}

macro_rules! resource_is_body {
    ($($resource:ty),*) => {$(
        impl IntoBody for $resource {
            #[inline]
            fn into_body(self) -> Resource {
                self.into()
            }
        }
    )*};
}

pub(super) use resource_is_body;

resource_is_body!(Resource, Id, url::Url, &url::Url, Canvas, Choice, Content, SpecificResource, TextualBody);
resource_is_body!(Feature, FeatureCollection, CanvasRef, ContentBuilder, SpecificResourceBuilder, TextualBodyBuilder);

macro_rules! text_is_body {
    ($make:ident: $($text:ty),*) => {$(
        impl IntoBody for $text {
            fn into_body(self) -> Resource {
                TextualBodyBuilder::$make(self).into()
            }
        }

        impl<L: Into<LanguageTag>> IntoBody for (L, $text) {
            fn into_body(self) -> Resource {
                TextualBodyBuilder::$make(self.1).language(self.0).into()
            }
        }
    )*};
}

text_is_body!(plain: &str, String, &String);
#[cfg(feature = "html")]
text_is_body!(html: crate::Html);
