//! The macros that declare objects, groups of properties and enums over objects.

/// Implements [`Properties`](super::Properties). A field whose key is `"*"` is a group.
macro_rules! properties {
    ($name:ident { $($field:ident: $ty:ty = $key:literal,)* } { $($extra:tt)* }) => {
        $crate::schema::properties_from_node!($name { $($field: $ty = $key,)* });

        impl $crate::schema::Holds for $name {
            fn holds(&self, key: &str) -> bool {
                $(if <$ty as $crate::schema::Field>::claims($key, key) {
                    return $crate::schema::Field::holds(&self.$field, key);
                })*
                false
            }
        }

        impl $crate::schema::Properties for $name {
            const BLANK: Self = Self { $($field: <$ty as $crate::schema::Field>::EMPTY,)* $($extra)* };
            const FIELDS: &'static [$crate::schema::FieldName] = &[$($crate::schema::FieldName {
                key: $key,
                name: stringify!($field),
                group: <$ty as $crate::schema::Field>::GROUP,
            },)*];

            #[inline]
            fn read<'de, D: serde::Deserializer<'de>>(&mut self, key: &str, value: D) -> Result<Option<D>, D::Error> {
                $(if <$ty as $crate::schema::Field>::claims($key, key) {
                    return $crate::schema::Field::read(&mut self.$field, key, value);
                })*
                Ok(Some(value))
            }

            fn write<M: serde::ser::SerializeMap>(
                &self,
                mut fixed_type: Option<&'static str>,
                form: $crate::schema::Form,
                map: &mut M,
            ) -> Result<(), M::Error> {
                $($crate::schema::write_field(&self.$field, $key, &mut fixed_type, form, map)?;)*
                Ok(())
            }
        }
    };
}

/// Declares a group of properties that several objects hold in a `Sparse`.
macro_rules! group {
    (
        $(#[$doc:meta])*
        pub struct $name:ident {
            $($(#[$field_doc:meta])* pub $field:ident: $ty:ty = $key:literal $(as $role:expr)?,)*
        }
    ) => {
        $(#[$doc])*
        #[derive(Clone, Debug, Default, PartialEq)]
        #[non_exhaustive]
        pub struct $name {
            $($(#[$field_doc])* pub $field: $ty,)*
        }

        $crate::schema::walkable!($name { $($field: $ty = $key $(as $role)?,)* });
        $crate::schema::properties!($name { $($field: $ty = $key,)* } {});

        impl $crate::schema::Group for $name {
            #[inline]
            fn defines(key: &str) -> bool {
                matches!(key, $($key)|*)
            }

            fn shared_blank() -> &'static Self {
                static BLANK: $name = <$name as $crate::schema::Properties>::BLANK;
                &BLANK
            }
        }
    };
}

/// Declares a JSON object. Its properties are written and visited in the order given. `as` names the
/// [`Role`](super::Role) of what a property holds, which is otherwise that of the object.
macro_rules! object {
    (
        $(#[$doc:meta])*
        pub struct $name:ident: $typing:ident $(($type_name:literal))? {
            $($(#[$field_doc:meta])* pub $field:ident: $ty:ty = $key:literal $(as $role:expr)?,)*
        }
    ) => {
        $(#[$doc])*
        #[derive(Clone, PartialEq)]
        #[non_exhaustive]
        pub struct $name {
            $($(#[$field_doc])* pub $field: $ty,)*
            /// The properties that the specification does not define here.
            pub extensions: $crate::schema::Extensions,
            pub(crate) pending: $crate::schema::Pending,
            pub(crate) form: $crate::schema::Form,
        }

        $crate::schema::walkable!($name { $($field: $ty = $key $(as $role)?,)* });
        $crate::schema::properties!($name { $($field: $ty = $key,)* } {
            extensions: $crate::schema::Extensions::new(),
            pending: $crate::schema::Pending::NONE,
            form: $crate::schema::Form::PLAIN,
        });

        $crate::schema::object_from_node!($name);

        impl $crate::schema::Declared for $name {
            const TYPE: $crate::schema::ObjectType = $crate::schema::ObjectType {
                kind: $crate::schema::Kind::$name,
                typing: $crate::schema::Typing::$typing $(($type_name))?,
                fields: <Self as $crate::schema::Properties>::FIELDS,
            };
        }

        impl $crate::schema::Object for $name {
            fn object_type(&self) -> &'static $crate::schema::ObjectType {
                &<Self as $crate::schema::Declared>::TYPE
            }

            fn extensions(&self) -> &$crate::schema::Extensions {
                &self.extensions
            }

            fn extensions_mut(&mut self) -> &mut $crate::schema::Extensions {
                &mut self.extensions
            }

            fn pending(&self) -> &$crate::schema::Pending {
                &self.pending
            }

            fn pending_mut(&mut self) -> &mut $crate::schema::Pending {
                &mut self.pending
            }

            fn form(&self) -> $crate::schema::Form {
                self.form
            }

            fn form_mut(&mut self) -> &mut $crate::schema::Form {
                &mut self.form
            }

            fn read_ahead(&mut self, key: &str, value: serde_json::Value) -> serde_json::Result<()> {
                serde::de::DeserializeSeed::deserialize($crate::schema::EntrySeed { object: self, key }, value)
            }
        }

        /// Shows only the properties that are present.
        impl std::fmt::Debug for $name {
            // As with a derived one, only the programs that use it then compile it.
            #[inline]
            fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
                let mut fields = f.debug_struct(stringify!($name));
                $($crate::schema::debug_field(&mut fields, stringify!($field), &self.$field);)*
                if !self.extensions.is_empty() {
                    fields.field("extensions", &self.extensions);
                }
                fields.finish_non_exhaustive()
            }
        }

        impl serde::Serialize for $name {
            fn serialize<S: serde::Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
                $crate::schema::serialize_object(self, serializer)
            }
        }

        impl<'de> serde::Deserialize<'de> for $name {
            fn deserialize<D: serde::Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
                $crate::schema::deserialize_object(deserializer)
            }
        }
    };
}

/// Declares an enum over objects. `= []` marks the variant for every other type,
/// a leading `Id` variant takes a bare URI, and `also by "@type"` takes the older spelling of `type`.
macro_rules! tagged {
    (
        $(#[$doc:meta])*
        pub enum $name:ident: $expected:literal $(, also by $legacy_key:literal)? {
            $(Id: $id_doc:literal;)?
            $($(#[$variant_doc:meta])+ $variant:ident($held:ty) from $object:ty = [$($type_name:literal),*],)*
        }
    ) => {
        $(#[$doc])*
        #[derive(Clone, Debug, PartialEq)]
        #[non_exhaustive]
        pub enum $name {
            $(#[doc = $id_doc] Id(Id),)?
            $($(#[$variant_doc])* $variant($held),)*
        }

        $(impl From<$object> for $name {
            fn from(object: $object) -> Self {
                Self::$variant(object.into())
            }
        })*

        $crate::schema::tagged_from_node!($name { $($object = [$($type_name),*],)* });
        $crate::schema::holder!($name { $($variant)* });
        $crate::schema::walkable_variants!($name { $(Id(Id) $id_doc,)? $($variant($held) "",)* });

        impl $crate::schema::Tagged for $name {
            const EXPECTED: &'static str = $expected;
            const TYPE_NAMES: &'static [&'static str] = &[$($($type_name,)*)*];
            const LEGACY_KEYS: bool = false $(|| { let _ = $legacy_key; true })?;
            const OPEN: bool = $(<[&str]>::is_empty(&[$($type_name),*]))||*;
            const FROM_URI: Option<fn(String) -> Self> = {
                let choices: &[Option<fn(String) -> Self>] =
                    &[$({ let _ = $id_doc; Some(|uri| Self::Id(uri.into())) },)? None];
                choices[0]
            };

            #[inline]
            fn from_entries<'de, A: serde::de::MapAccess<'de>>(
                type_name: &str,
                head: $crate::schema::Head<'de>,
                rest: Option<A>,
            ) -> Result<Self, A::Error> {
                $({
                    let names: &[&str] = &[$($type_name),*];
                    if names.is_empty() $(|| type_name == $type_name)* {
                        return <$object as $crate::schema::FromMap>::from_entries(head, rest).map(Self::from);
                    }
                })*
                Err(serde::de::Error::custom(format_args!(
                    "found the type {type_name:?} where {} belongs",
                    $expected
                )))
            }
        }

        impl serde::Serialize for $name {
            fn serialize<S: serde::Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
                match self {
                    $(Self::Id(id) => { let _ = $id_doc; id.serialize(serializer) })?
                    $(Self::$variant(object) => object.serialize(serializer),)*
                }
            }
        }

        impl<'de> serde::Deserialize<'de> for $name {
            fn deserialize<D: serde::Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
                $crate::schema::deserialize_tagged(deserializer)
            }
        }
    };
}

pub(crate) use {group, object, properties, tagged};
