//! The values that properties hold.

mod context;
mod conversions;
pub(crate) mod date_time;
mod file_url;
mod foreign;
pub(crate) mod fragment;
pub(crate) mod html;
pub(crate) mod id;
pub(crate) mod into_text;
mod language_codes;
mod language_map;
pub(crate) mod language_tag;
mod link;
mod list;
mod media_type;
mod number;
mod one_or_many;
pub(crate) mod rebase;
mod rights;
pub(crate) mod text;
pub(crate) mod uri;
pub(crate) mod vocabulary;

pub use context::{Context, ContextEntry};
pub use date_time::DateTime;
pub use file_url::file_url;
pub use foreign::Foreign;
pub use fragment::{Fragment, Region, TimeSpan};
pub use id::Id;
pub use into_text::{IntoDescription, IntoLabel, IntoOptionalDescription, IntoOptionalLabel};
pub use language_map::LanguageMap;
pub use language_tag::LanguageTag;
pub use link::Link;
pub use list::List;
pub use media_type::MediaType;
pub use number::{Dimension, Number, Size};
pub use one_or_many::OneOrMany;
pub use rights::Rights;
pub use vocabulary::{
    Behavior, ContentType, Motivation, Term, TextDirection, TextGranularity, TimeMode, ViewingDirection,
};
