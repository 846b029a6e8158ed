//! What the string newtypes have in common.

/// The traits of a type that has `as_str`, `From<String>` and `From<&str>`.
macro_rules! text_traits {
    ($name:ident) => {
        impl From<&String> for $name {
            fn from(text: &String) -> Self {
                text.as_str().into()
            }
        }

        impl From<&$name> for $name {
            fn from(value: &$name) -> Self {
                value.clone()
            }
        }

        impl AsRef<str> for $name {
            fn as_ref(&self) -> &str {
                self.as_str()
            }
        }

        impl PartialEq<str> for $name {
            fn eq(&self, other: &str) -> bool {
                self.as_str() == other
            }
        }

        impl PartialEq<&str> for $name {
            fn eq(&self, other: &&str) -> bool {
                self.as_str() == *other
            }
        }

        impl std::fmt::Display for $name {
            fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
                f.pad(self.as_str())
            }
        }

        impl serde::Serialize for $name {
            #[inline]
            fn serialize<S: serde::Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
                serializer.serialize_str(self.as_str())
            }
        }

        impl<'de> serde::Deserialize<'de> for $name {
            #[inline]
            fn deserialize<D: serde::Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
                Ok(match $crate::schema::Key::deserialize(deserializer)?.0 {
                    std::borrow::Cow::Borrowed(text) => text.into(),
                    std::borrow::Cow::Owned(text) => text.into(),
                })
            }
        }
    };
}

/// A string that is kept as written. The type supplies `fn validate(&self)`.
/// The strings listed as `frequent` are held without an allocation.
macro_rules! text_type {
    ($(#[$doc:meta])* pub struct $name:ident; frequent: [$($frequent:literal),*]) => {
        $(#[$doc])*
        ///
        /// `From` keeps any text, for the checker to judge; `FromStr` judges it at once.
        #[derive(Clone, PartialEq, Eq, Hash)]
        pub struct $name(std::borrow::Cow<'static, str>);

        impl $name {
            /// Wraps a literal, without copying or checking it.
            pub const fn from_static(text: &'static str) -> Self {
                Self(std::borrow::Cow::Borrowed(text))
            }

            /// The text, as it was written.
            #[inline]
            pub fn as_str(&self) -> &str {
                &self.0
            }
        }

        impl From<&str> for $name {
            #[inline]
            fn from(text: &str) -> Self {
                match text {
                    $($frequent => Self::from_static($frequent),)*
                    _ => text.to_owned().into(),
                }
            }
        }

        impl From<String> for $name {
            fn from(text: String) -> Self {
                Self(std::borrow::Cow::Owned(text))
            }
        }

        impl std::str::FromStr for $name {
            type Err = $crate::finding::ParseError;

            fn from_str(text: &str) -> Result<Self, Self::Err> {
                let value = Self::from(text);
                value.validate()?;
                Ok(value)
            }
        }

        impl std::fmt::Debug for $name {
            fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
                self.as_str().fmt(f)
            }
        }


        $crate::value::text::text_traits!($name);
    };
}

pub(crate) use {text_traits, text_type};

/// Whether `name` is one of the space-separated `names`, in any case.
pub(crate) fn is_among(names: &str, name: &str) -> bool {
    !name.is_empty()
        && names.as_bytes().split(|byte| *byte == b' ').any(|known| known.eq_ignore_ascii_case(name.as_bytes()))
}
