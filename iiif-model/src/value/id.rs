use super::text::text_traits;
use super::{Fragment, uri};
use crate::finding::ParseError;
use crate::json::has_byte;
use crate::schema::Slot;
use std::borrow::Cow;
use std::fmt;
use url::Url;

/// The URI that identifies a resource, kept byte for byte
/// ([section 3.2](https://iiif.io/api/presentation/3.0/#id)).
///
/// `From` keeps any text, for the checker to judge; `FromStr` judges it at once.
///
/// ```
/// # extern crate iiif_model as iiif_builder;
/// use iiif_builder::Id;
///
/// let id: Id = "https://Example.org:443".parse()?;
/// assert_eq!(id, "https://Example.org:443");
/// assert_eq!(id.to_url()?.as_str(), "https://example.org/");
/// assert!("canvas 1".parse::<Id>().is_err());
/// # Ok::<(), iiif_builder::ParseError>(())
/// ```
#[derive(Clone, PartialEq, Eq, Hash)]
pub struct Id(Repr);

#[derive(Clone, PartialEq, Eq, Hash)]
enum Repr {
    Text(Cow<'static, str>),
    Missing,
    Pending(Box<PendingId>),
}

/// An id that is worked out when the document around it is completed.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
#[expect(missing_docs, reason = "each variant describes its fields")]
pub enum PendingId {
    /// To be generated, on a resource that does not get one otherwise.
    Generated,
    /// A Canvas's own id, under a key. It is generated unless `id` gives it.
    Keyed { key: String, id: Id },
    /// Another resource's id, with a fragment unless that is empty.
    Link { to: Referent, fragment: String },
}

/// What a pending link leads to.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Referent {
    /// The resource whose Annotation this is.
    Subject,
    /// The Canvas with this key.
    Key(String),
    /// The Canvas at this position, counted from 1.
    Position(usize),
}

impl Id {
    /// No id at all. It is not written, and a builder generates one where it can.
    pub const MISSING: Self = Self(Repr::Missing);

    /// Wraps a literal, without copying or checking it.
    pub const fn from_static(text: &'static str) -> Self {
        Self(Repr::Text(Cow::Borrowed(text)))
    }

    /// The text as it was written, which is empty if the id is missing.
    #[inline]
    pub fn as_str(&self) -> &str {
        self.text().unwrap_or("")
    }

    /// Whether there is no id yet.
    #[inline]
    pub fn is_missing(&self) -> bool {
        self.text().is_none()
    }

    /// The id up to its `#`.
    pub fn without_fragment(&self) -> &str {
        split_fragment(self.as_str()).0
    }

    /// What follows the `#`, if there is one.
    pub fn fragment(&self) -> Option<&str> {
        split_fragment(self.as_str()).1
    }

    /// The id of a part of this resource. Any present fragment is replaced.
    #[must_use]
    pub fn with_fragment(&self, fragment: impl Into<Fragment>) -> Self {
        self.with_fragment_text(fragment.into().to_string())
    }

    pub(crate) fn with_fragment_text(&self, fragment: String) -> Self {
        match &self.0 {
            Repr::Text(_) => join(self.without_fragment(), &fragment),
            Repr::Missing => Self::pending(PendingId::Link { to: Referent::Subject, fragment }),
            Repr::Pending(pending) => match &**pending {
                PendingId::Link { to, .. } => Self::pending(PendingId::Link { to: to.clone(), fragment }),
                PendingId::Keyed { key, .. } => {
                    Self::pending(PendingId::Link { to: Referent::Key(key.clone()), fragment })
                }
                PendingId::Generated => self.clone(),
            },
        }
    }

    /// Parses the id as a URL, which normalises it.
    ///
    /// # Errors
    ///
    /// If the id is missing, relative or malformed.
    pub fn to_url(&self) -> Result<Url, ParseError> {
        uri::scan(self.as_str())?;
        Url::parse(self.as_str())
            .map_err(|error| ParseError::new(format!("{self:?} is not a URL: {error}"), "write a valid host and port"))
    }

    #[inline]
    pub(crate) fn text(&self) -> Option<&str> {
        match &self.0 {
            Repr::Text(text) => Some(text),
            Repr::Missing | Repr::Pending(_) => None,
        }
    }

    /// Gives the Canvas with this id a key, in place of any that it had.
    #[doc(hidden)]
    pub fn set_key(&mut self, key: String) {
        self.drop_key();
        *self = Self::pending(PendingId::Keyed { key, id: std::mem::take(self) });
    }

    /// Sets a Canvas's own id, and keeps its key.
    #[doc(hidden)]
    #[inline]
    pub fn set_keeping_key(&mut self, id: Self) {
        *self = match self.as_pending() {
            Some(PendingId::Keyed { key, .. }) => Self::pending(PendingId::Keyed { key: key.clone(), id }),
            _ => id,
        };
    }

    #[inline]
    pub(crate) fn drop_key(&mut self) {
        if let Some(PendingId::Keyed { id, .. }) = self.as_pending() {
            *self = id.clone();
        }
    }

    pub(crate) fn pending(pending: PendingId) -> Self {
        Self(Repr::Pending(Box::new(pending)))
    }

    #[inline]
    pub(crate) fn as_pending(&self) -> Option<&PendingId> {
        match &self.0 {
            Repr::Pending(pending) => Some(pending),
            Repr::Text(_) | Repr::Missing => None,
        }
    }
}

/// An id up to its `#`, and what follows that.
pub(crate) fn split_fragment(id: &str) -> (&str, Option<&str>) {
    let parts = has_byte(id.as_bytes(), |byte| byte == b'#').then(|| id.split_once('#')).flatten();
    parts.map_or((id, None), |(whole, fragment)| (whole, Some(fragment)))
}

pub(crate) fn join(base: &str, fragment: &str) -> Id {
    if fragment.is_empty() { base.into() } else { [base, "#", fragment].concat().into() }
}

text_traits!(Id);

impl From<&str> for Id {
    #[inline]
    fn from(text: &str) -> Self {
        text.to_owned().into()
    }
}

impl From<String> for Id {
    #[inline]
    fn from(text: String) -> Self {
        Self(Repr::Text(Cow::Owned(text)))
    }
}

impl From<Url> for Id {
    fn from(url: Url) -> Self {
        String::from(url).into()
    }
}

impl From<&Url> for Id {
    fn from(url: &Url) -> Self {
        url.as_str().into()
    }
}

impl TryFrom<&Id> for Url {
    type Error = ParseError;

    fn try_from(id: &Id) -> Result<Url, ParseError> {
        id.to_url()
    }
}

impl std::str::FromStr for Id {
    type Err = ParseError;

    fn from_str(text: &str) -> Result<Self, ParseError> {
        uri::scan(text).map(|_| text.into())
    }
}

impl Default for Id {
    fn default() -> Self {
        Self::MISSING
    }
}

impl fmt::Debug for Id {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match &self.0 {
            Repr::Text(text) => text.fmt(f),
            Repr::Missing => f.write_str("Id::MISSING"),
            Repr::Pending(pending) => pending.fmt(f),
        }
    }
}

impl Slot for Id {
    type Value = Self;
    const ABSENT: Self = Self::MISSING;

    #[inline]
    fn present(&self) -> Option<&Self> {
        (!self.is_missing()).then_some(self)
    }

    #[inline]
    fn is_set(&self) -> bool {
        !matches!(self.0, Repr::Missing)
    }

    #[inline]
    fn holding(value: Self) -> Self {
        value
    }
}
