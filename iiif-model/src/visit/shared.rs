//! One compiled walk for nearly all visitors.
//!
//! A walk that is generic over its visitor is some 600 functions for each. So it is compiled once,
//! for a visitor that only calls the real one back, with each node as an enum.

macro_rules! shared_walk {
    (
        objects { $($object:ident: $visit_object:ident, $visit_object_mut:ident;)* }
        enums { $($enum:ident: $visit_enum:ident, $visit_enum_mut:ident;)* }
        values { $($value:ident: $visit_value:ident, $visit_value_mut:ident;)* }
    ) => {
        /// A node that has nodes inside it.
        #[doc(hidden)]
        pub trait Parent {
            fn erase(&self) -> AnyNode<'_>;
            fn erase_mut(&mut self) -> AnyNodeMut<'_>;
            fn walk_with<'doc, V: Visit<'doc> + ?Sized>(&'doc self, visitor: &mut V, at: &Cursor<'_>);
            fn walk_mut_with<V: VisitMut + ?Sized>(&mut self, visitor: &mut V, at: &Cursor<'_>);
        }

        $(super::shared::shared_walk!(@parent $object, form);)*
        $(super::shared::shared_walk!(@parent $enum);)*

        #[doc(hidden)]
        #[expect(missing_debug_implementations, reason = "it never leaves the walk")]
        pub enum AnyNode<'doc> {
            $($object(&'doc $object),)*
            $($enum(&'doc $enum),)*
            $($value(&'doc $value),)*
            Array { is_empty: bool },
        }

        #[doc(hidden)]
        #[expect(missing_debug_implementations, reason = "it never leaves the walk")]
        pub enum AnyNodeMut<'n> {
            $($object(&'n mut $object),)*
            $($enum(&'n mut $enum),)*
            $($value(&'n mut $value),)*
        }

        impl<'doc> AnyNode<'doc> {
            fn walk_for<V: Visit<'doc> + ?Sized>(self, visitor: &mut V, at: &Cursor<'_>) {
                let mut call_back = |node: Self, at: &Cursor<'_>| {
                    match node {
                        $(Self::$object(node) => if visitor.enter_object(node, at) { visitor.$visit_object(node, at) },)*
                        $(Self::$enum(node) => visitor.$visit_enum(node, at),)*
                        $(Self::$value(node) => visitor.$visit_value(node, at),)*
                        Self::Array { is_empty } => return visitor.enter_array(is_empty, at),
                    }
                    false
                };
                self.walk(&mut Relay(&mut call_back), at);
            }

            fn walk(self, relay: &mut Relay<'_, 'doc>, at: &Cursor<'_>) {
                match self {
                    $(Self::$object(node) => node.walk_with(relay, at),)*
                    $(Self::$enum(node) => node.walk_with(relay, at),)*
                    _ => {}
                }
            }
        }

        impl AnyNodeMut<'_> {
            fn walk_for<V: VisitMut + ?Sized>(self, visitor: &mut V, at: &Cursor<'_>) {
                let mut call_back = |node: AnyNodeMut<'_>, at: &Cursor<'_>| match node {
                    $(AnyNodeMut::$object(node) => {
                        if visitor.enter_object_mut(node, at) { visitor.$visit_object_mut(node, at) }
                    })*
                    $(AnyNodeMut::$enum(node) => visitor.$visit_enum_mut(node, at),)*
                    $(AnyNodeMut::$value(node) => visitor.$visit_value_mut(node, at),)*
                };
                self.walk(&mut RelayMut(&mut call_back), at);
            }

            fn walk(self, relay: &mut RelayMut<'_>, at: &Cursor<'_>) {
                match self {
                    $(Self::$object(node) => node.walk_mut_with(relay, at),)*
                    $(Self::$enum(node) => node.walk_mut_with(relay, at),)*
                    _ => {}
                }
            }
        }

        /// Hands on each node. The answer says whether to enter it, which only an array leaves to the relay.
        struct Relay<'v, 'doc>(&'v mut dyn FnMut(AnyNode<'doc>, &Cursor<'_>) -> bool);

        impl<'doc> Visit<'doc> for Relay<'_, 'doc> {
            fn enter_object<T: Parent>(&mut self, object: &'doc T, at: &Cursor<'_>) -> bool {
                self.0(object.erase(), at);
                false
            }

            fn enter_array(&mut self, is_empty: bool, at: &Cursor<'_>) -> bool {
                self.0(AnyNode::Array { is_empty }, at)
            }

            fn descend(&mut self, _: &'doc impl Parent, _: &Cursor<'_>) {}

            $(fn $visit_enum(&mut self, node: &'doc $enum, at: &Cursor<'_>) {
                self.0(AnyNode::$enum(node), at);
            })*

            $(fn $visit_value(&mut self, node: &'doc $value, at: &Cursor<'_>) {
                self.0(AnyNode::$value(node), at);
            })*
        }

        struct RelayMut<'v>(&'v mut dyn FnMut(AnyNodeMut<'_>, &Cursor<'_>));

        impl VisitMut for RelayMut<'_> {
            fn enter_object_mut<T: Parent>(&mut self, object: &mut T, at: &Cursor<'_>) -> bool {
                self.0(object.erase_mut(), at);
                false
            }

            fn descend_mut(&mut self, _: &mut impl Parent, _: &Cursor<'_>) {}

            $(fn $visit_enum_mut(&mut self, node: &mut $enum, at: &Cursor<'_>) {
                self.0(AnyNodeMut::$enum(node), at);
            })*

            $(fn $visit_value_mut(&mut self, node: &mut $value, at: &Cursor<'_>) {
                self.0(AnyNodeMut::$value(node), at);
            })*
        }
    };
    (@parent $name:ident $(, $form:ident)?) => {
        impl Parent for $name {
            fn erase(&self) -> AnyNode<'_> {
                AnyNode::$name(self)
            }

            fn erase_mut(&mut self) -> AnyNodeMut<'_> {
                AnyNodeMut::$name(self)
            }

            #[inline]
            fn walk_with<'doc, V: Visit<'doc> + ?Sized>(&'doc self, visitor: &mut V, at: &Cursor<'_>) {
                self.walk(visitor, $(self.$form,)? at);
            }

            #[inline]
            fn walk_mut_with<V: VisitMut + ?Sized>(&mut self, visitor: &mut V, at: &Cursor<'_>) {
                self.walk_mut(visitor, $(self.$form,)? at);
            }
        }
    };
}

pub(super) use shared_walk;
