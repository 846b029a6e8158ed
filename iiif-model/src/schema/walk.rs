//! The walk over an object's properties. The `visit` layer decides what happens at each.

use super::{Cursor, Field, Form, Role};

/// Takes a field of type `T`.
pub trait Walker<'doc, T> {
    fn walk(&mut self, field: &'doc T, at: &Cursor<'_>);

    /// Takes a field of the object at `holder`, if there is anything in it.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn walk_field(&mut self, field: &'doc T, key: &'static str, form: Form, role: Role, holder: &Cursor<'_>)
    where
        T: Field,
    {
        if let Some(at) = field.cursor(form.spell(key), role, holder) {
            self.walk(field, &at);
        }
    }
}

/// Takes a field of type `T`, to change it.
pub trait WalkerMut<T> {
    fn walk_mut(&mut self, field: &mut T, at: &Cursor<'_>);

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn walk_field_mut(&mut self, field: &mut T, key: &'static str, form: Form, role: Role, holder: &Cursor<'_>)
    where
        T: Field,
    {
        if let Some(at) = field.cursor(form.spell(key), role, holder) {
            self.walk_mut(field, &at);
        }
    }
}

/// What follows `as` in `object!`: a role, or a function from the object to one.
pub trait RoleIn<T> {
    fn role_in(self, object: &T) -> Role;
}

impl<T> RoleIn<T> for Role {
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn role_in(self, _: &T) -> Role {
        self
    }
}

impl<T, F: FnOnce(&T) -> Role> RoleIn<T> for F {
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn role_in(self, object: &T) -> Role {
        self(object)
    }
}

/// Gives a struct `walk` and `walk_mut`, which hand over each field that has something in it.
macro_rules! walkable {
    ($name:ident { $($field:ident: $ty:ty = $key:literal $(as $role:expr)?,)* }) => {
        impl $name {
            #[inline]
            pub(crate) fn walk<'doc, W>(&'doc self, walker: &mut W, form: $crate::schema::Form, at: &$crate::schema::Cursor<'_>)
            where
                W: ?Sized $(+ $crate::schema::Walker<'doc, $ty>)*,
            {
                $(let role = $crate::schema::walkable!(@role self, at $(, $role)?);
                <W as $crate::schema::Walker<'doc, $ty>>::walk_field(walker, &self.$field, $key, form, role, at);)*
            }

            #[inline]
            pub(crate) fn walk_mut<W>(&mut self, walker: &mut W, form: $crate::schema::Form, at: &$crate::schema::Cursor<'_>)
            where
                W: ?Sized $(+ $crate::schema::WalkerMut<$ty>)*,
            {
                $(let role = $crate::schema::walkable!(@role self, at $(, $role)?);
                <W as $crate::schema::WalkerMut<$ty>>::walk_field_mut(walker, &mut self.$field, $key, form, role, at);)*
            }
        }
    };
    (@role $object:ident, $at:ident) => {
        $at.role()
    };
    (@role $object:ident, $at:ident, $role:expr) => {{
        #[allow(unused_imports, reason = "a function needs none of them")]
        use $crate::schema::Role::*;
        $crate::schema::RoleIn::<Self>::role_in($role, $object)
    }};
}

/// Gives an enum `walk` and `walk_mut`, which hand over the variant's value. The literal after each
/// variant lets `tagged!` repeat over its optional one.
macro_rules! walkable_variants {
    ($name:ident { $($variant:ident($ty:ty) $_repeated:literal,)* }) => {
        impl $name {
            #[inline]
            pub(crate) fn walk<'doc, W>(&'doc self, walker: &mut W, at: &$crate::schema::Cursor<'_>)
            where
                W: ?Sized $(+ $crate::schema::Walker<'doc, $ty>)*,
            {
                match self {
                    $(Self::$variant(value) => walker.walk(value, at),)*
                }
            }

            #[inline]
            pub(crate) fn walk_mut<W>(&mut self, walker: &mut W, at: &$crate::schema::Cursor<'_>)
            where
                W: ?Sized $(+ $crate::schema::WalkerMut<$ty>)*,
            {
                match self {
                    $(Self::$variant(value) => walker.walk_mut(value, at),)*
                }
            }
        }
    };
}

pub(crate) use {walkable, walkable_variants};
