//! Reading the model from faulty JSON. A type says what it is made of, and a [`Repair`] decides
//! what becomes of each fault. Nearly all of the work is behind `dyn`, so it is compiled once.

use super::{Declared, Group, Object, Slot, Sparse, Tagged};
use crate::json::Node;
use serde_json::{Number, Value};
use std::any::{Any, TypeId};
use std::borrow::Cow;

/// What was read, or else the value that could not be.
pub(crate) type NodeResult<'t, T> = Result<T, Node<'t>>;

/// A language map's entries.
pub(crate) type Languages<'t> = Vec<(Cow<'t, str>, Vec<String>)>;

/// Reads each kind of value, going on after a fault.
pub(crate) trait Repair<'t> {
    /// Looks at an array or object before a type of this shape reads it, and gives what to read.
    fn prepare(&mut self, node: Node<'t>, shape: &Shape) -> NodeResult<'t, Node<'t>>;
    fn string(&mut self, node: Node<'t>) -> NodeResult<'t, Cow<'t, str>>;
    /// A string that should be one of `known`.
    fn term(&mut self, node: Node<'t>, known: &[&'static str]) -> NodeResult<'t, Cow<'t, str>>;
    fn number(&mut self, node: Node<'t>) -> NodeResult<'t, Number>;
    fn languages(&mut self, node: Node<'t>) -> NodeResult<'t, Languages<'t>>;
    /// A value that the model does not type.
    fn untyped(&mut self, node: Node<'t>) -> Value;
    /// Reports that `node` stands where `expected` belongs, and gives it back.
    fn refuse(&mut self, node: Node<'t>, expected: &str) -> Node<'t>;
    /// Whether a property that the model lets be bare must be an array here.
    fn needs_array(&self, node: Node<'t>) -> bool;
    fn list(&mut self, node: Node<'t>, item: &Shape, items: &mut dyn Items) -> NodeResult<'t, ()>;
    fn object(&mut self, node: Node<'t>, object: &mut dyn Fields) -> NodeResult<'t, ()>;
    /// The `type` of an object that may be one of several. `fill` or `foreign` must come next.
    fn variant(&mut self, node: Node<'t>, variants: &Variants) -> NodeResult<'t, Cow<'t, str>>;
    fn fill(&mut self, node: Node<'t>, object: &mut dyn Fields);
    /// An object of a type that the model does not know.
    fn foreign(&mut self, node: Node<'t>) -> Value;
}

/// What a [`Repair`] needs to know of a type.
#[derive(Clone, Copy)]
pub(crate) struct Shape {
    /// The type that a macro's expression must convert to, or that its items must.
    pub name: &'static str,
    pub takes: Takes,
    /// Whether a bare URI may stand for it, in a `Link`.
    pub is_link: bool,
    pub if_unreadable: UnreadableItem,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Takes {
    One,
    OneOrArray,
    Array,
    LanguageMap,
}

/// What becomes of a list if one of its items cannot be read.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum UnreadableItem {
    /// A blank object holds the item and its place, and the others are read.
    GetsStandIn,
    SpoilsList,
    /// The items do not depend on each other, so a macro's expression can be passed over.
    SpoilsListUnlessExpression,
}

impl Shape {
    pub const fn value(name: &'static str) -> Self {
        Self { name, takes: Takes::One, is_link: false, if_unreadable: UnreadableItem::SpoilsList }
    }

    pub const fn object(name: &'static str) -> Self {
        Self { if_unreadable: UnreadableItem::GetsStandIn, ..Self::value(name) }
    }
}

/// A type that can be read from faulty JSON.
pub(crate) trait FromNode: Sized + 'static {
    const SHAPE: Shape;

    /// Reads a value that has been prepared. Others call [`read`](Self::read).
    fn from_node<'t>(node: Node<'t>, repair: &mut dyn Repair<'t>) -> NodeResult<'t, Self>;

    /// The value of a string that a repair supplies, such as an implied `type`.
    fn from_text(_: &str) -> Option<Self> {
        None
    }

    /// See [`UnreadableItem::GetsStandIn`].
    fn stand_in(_: Value) -> Option<Self> {
        None
    }

    #[inline]
    fn read<'t>(mut node: Node<'t>, repair: &mut dyn Repair<'t>) -> NodeResult<'t, Self> {
        if node.is_container() {
            node = repair.prepare(node, &Self::SHAPE)?;
        }
        Self::from_node(node, repair)
    }
}

/// A list that is being read.
pub(crate) trait Items: Any {
    fn item_size(&self) -> usize;
    fn count(&self) -> usize;
    /// Starts the list, with room for `capacity` items.
    fn start(&mut self, capacity: usize);
    fn read_item<'t>(&mut self, node: Node<'t>, repair: &mut dyn Repair<'t>) -> NodeResult<'t, ()>;
    fn push_stand_in(&mut self, value: Value);
}

/// The field for one property of an object that is being read.
pub(crate) trait Property: Any {
    fn read_value<'t>(&mut self, node: Node<'t>, repair: &mut dyn Repair<'t>) -> NodeResult<'t, ()>;
    /// Says whether it can hold a string.
    fn set_text(&mut self, text: &str) -> bool;
}

impl<T: Slot<Value: FromNode> + 'static> Property for T {
    fn set_text(&mut self, text: &str) -> bool {
        let Some(value) = <T::Value as FromNode>::from_text(text) else { return false };
        *self = T::holding(value);
        true
    }

    fn read_value<'t>(&mut self, node: Node<'t>, repair: &mut dyn Repair<'t>) -> NodeResult<'t, ()> {
        *self = T::holding(<T::Value as FromNode>::read(node, repair)?);
        Ok(())
    }
}

/// A field, group or struct in which a property can be looked up by its key.
pub(crate) trait ByKey {
    fn by_key(&mut self, key: &str) -> Option<&mut dyn Property>;
}

/// A struct's field, which is known to claim the key: one property, or a group of them.
pub(crate) trait FieldByKey {
    fn claimed(&mut self, key: &str) -> Option<&mut dyn Property>;
}

impl<T: Slot<Value: FromNode> + 'static> FieldByKey for T {
    #[inline]
    fn claimed(&mut self, _: &str) -> Option<&mut dyn Property> {
        Some(self)
    }
}

impl<G: Group + ByKey> FieldByKey for Sparse<G> {
    fn claimed(&mut self, key: &str) -> Option<&mut dyn Property> {
        G::by_key(self, key)
    }
}

/// An object that is being read.
pub(crate) trait Fields: Object + ByKey {}

impl<T: Object + ByKey> Fields for T {}

impl dyn Fields {
    /// The field for `key`, which may be an older spelling.
    pub fn property(&mut self, key: &str) -> Option<&mut dyn Property> {
        let key = <dyn Object>::property_for(self, key)?;
        self.by_key(key)
    }
}

/// What a [`Repair`] needs to know of an enum over objects. The fields are those of [`Tagged`].
pub(crate) struct Variants {
    of: TypeId,
    pub expected: &'static str,
    pub type_names: &'static [&'static str],
    pub has_legacy_keys: bool,
    pub is_open: bool,
    pub takes_uri: bool,
    pub unstated_type: fn(Node<'_>) -> &'static str,
}

impl Variants {
    pub const fn of<T: Tagged + 'static>() -> Self {
        Self {
            of: TypeId::of::<T>(),
            expected: T::EXPECTED,
            type_names: T::TYPE_NAMES,
            has_legacy_keys: T::LEGACY_KEYS,
            is_open: T::OPEN,
            takes_uri: T::FROM_URI.is_some(),
            unstated_type: |object| T::unstated_type(|key| object.get(key).is_some()),
        }
    }

    pub fn are_of<T: 'static>(&self) -> bool {
        self.of == TypeId::of::<T>()
    }
}

/// What one variant of an enum over objects holds.
pub(crate) trait Variant: Sized {
    fn filled<'t>(node: Node<'t>, repair: &mut dyn Repair<'t>) -> Self;
    /// Holds the place, and the data, of a list item that is not an object.
    fn from_unreadable(value: Value) -> Self;
}

impl<T: Declared + ByKey> Variant for T {
    #[inline]
    fn filled<'t>(node: Node<'t>, repair: &mut dyn Repair<'t>) -> T {
        let mut object = T::BLANK;
        repair.fill(node, &mut object);
        object
    }

    fn from_unreadable(value: Value) -> T {
        let mut object = T::BLANK;
        object.extensions_mut().keep_unreadable_item(value);
        object
    }
}

/// The types that one variant takes, and how to read it.
pub(crate) type VariantReader<T> = (&'static [&'static str], for<'t> fn(Node<'t>, &mut dyn Repair<'t>) -> T);

/// A type that fits no variant is read as the last, so that nothing is lost.
pub(crate) fn variant_from_node<'t, T: Tagged + 'static>(
    node: Node<'t>,
    repair: &mut dyn Repair<'t>,
    readers: &[VariantReader<T>],
) -> NodeResult<'t, T> {
    if let Some(from_uri) = T::FROM_URI
        && let Some(uri) = node.as_str()
    {
        return Ok(from_uri(uri.into_owned()));
    }
    let type_name = repair.variant(node, &const { Variants::of::<T>() })?;
    let named = readers.iter().position(|(names, _)| names.contains(&&*type_name));
    Ok(readers[named.unwrap_or(readers.len() - 1)].1(node, repair))
}

macro_rules! properties_from_node {
    ($name:ident { $($field:ident: $ty:ty = $key:literal,)* }) => {
        impl $crate::schema::ByKey for $name {
            #[inline]
            fn by_key(&mut self, key: &str) -> Option<&mut dyn $crate::schema::Property> {
                $(if <$ty as $crate::schema::Field>::claims($key, key) {
                    return $crate::schema::FieldByKey::claimed(&mut self.$field, key);
                })*
                None
            }
        }
    };
}

macro_rules! object_from_node {
    ($name:ident) => {
        $crate::schema::holder!($name);

        impl $crate::schema::FromNode for $name {
            const SHAPE: $crate::schema::Shape = $crate::schema::Shape::object(stringify!($name));

            fn from_node<'t>(
                node: $crate::json::Node<'t>,
                repair: &mut dyn $crate::schema::Repair<'t>,
            ) -> $crate::schema::NodeResult<'t, Self> {
                let mut object = <Self as $crate::schema::Properties>::BLANK;
                repair.object(node, &mut object)?;
                Ok(object)
            }

            fn stand_in(value: serde_json::Value) -> Option<Self> {
                Some($crate::schema::Variant::from_unreadable(value))
            }
        }
    };
}

macro_rules! tagged_from_node {
    ($name:ident { $($object:ty = [$($type_name:literal),*],)* }) => {
        impl $crate::schema::FromNode for $name {
            const SHAPE: $crate::schema::Shape = $crate::schema::Shape::object(stringify!($name));

            fn from_node<'t>(
                node: $crate::json::Node<'t>,
                repair: &mut dyn $crate::schema::Repair<'t>,
            ) -> $crate::schema::NodeResult<'t, Self> {
                // Function pointers keep this frame small, where documents nest deeply.
                const READERS: &[$crate::schema::VariantReader<$name>] = &[$((
                    &[$($type_name),*],
                    |node, repair| <$object as $crate::schema::Variant>::filled(node, repair).into(),
                ),)*];
                $crate::schema::variant_from_node(node, repair, READERS)
            }

            fn stand_in(value: serde_json::Value) -> Option<Self> {
                const LAST: fn(serde_json::Value) -> $name = *[$(
                    (|value| <$object as $crate::schema::Variant>::from_unreadable(value).into())
                        as fn(serde_json::Value) -> $name,
                )*].last().unwrap();
                Some(LAST(value))
            }
        }
    };
}

pub(crate) use {object_from_node, properties_from_node, tagged_from_node};
