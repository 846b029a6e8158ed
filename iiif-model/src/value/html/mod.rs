//! HTML in property values ([section 4.5](https://iiif.io/api/presentation/3.0/#45-html-markup-in-property-values)).

mod allowed;
mod entities;
mod inspect;
mod literal;
mod markup;
mod tidy;
mod tokens;

pub use allowed::{ALLOWED_TAGS, is_allowed_attribute};
pub(crate) use inspect::{Removed, inspect, root_name};
pub(crate) use literal::is_taken_for_html;
pub use literal::{literal_description, literal_label, push_escaped};
pub(crate) use markup::{decoded, has_html, has_markup, has_open_tag, is_empty_markup, words_of};
pub(crate) use tidy::tidy_html;
