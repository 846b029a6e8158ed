//! One compiled walk for nearly all visitors.
//!
//! A walk that is generic over its visitor is some 600 functions for each. So it is compiled once,
//! for a `dyn` visitor that relays each node to the real one, as an enum.

macro_rules! shared_walk {
    (
        objects { $($object:ident)* }
        enums { $($enum:ident)* }
        values { $($value:ident: $visit_value:ident, $visit_value_mut:ident;)* }
        with_method { $($node:ident: $visit:ident, $visit_mut:ident;)* }
    ) => {
        struct Relay<'v, V: ?Sized>(&'v mut V);

        #[doc(hidden)]
        #[expect(missing_debug_implementations, reason = "it never leaves the walk")]
        pub enum AnyNode<'doc> {
            $($object(&'doc $object),)*
            $($enum(&'doc $enum),)*
            $($value(&'doc $value),)*
        }

        impl<'doc> AnyNode<'doc> {
            #[cfg_attr(not(debug_assertions), inline(always))]
            pub(crate) fn walk<V: Visit<'doc> + ?Sized>(self, visitor: &mut V, at: &Cursor<'_>) {
                match self {
                    $(Self::$object(node) => node.walk(visitor, node.form, at),)*
                    $(Self::$enum(node) => node.walk(visitor, at),)*
                    _ => {}
                }
            }

            fn walk_shared(self, visitor: &mut dyn DynVisit<'doc>, at: &Cursor<'_>) {
                self.walk(visitor, at);
            }
        }

        trait DynVisit<'doc> {
            fn node(&mut self, node: AnyNode<'doc>, at: &Cursor<'_>);
            fn enters_object(&mut self, object: &'doc dyn Object, at: &Cursor<'_>) -> bool;
            fn enters_array(&mut self, is_empty: bool, at: &Cursor<'_>) -> bool;
        }

        impl<'doc, V: Visit<'doc> + ?Sized> DynVisit<'doc> for Relay<'_, V> {
            fn node(&mut self, node: AnyNode<'doc>, at: &Cursor<'_>) {
                match node {
                    $(AnyNode::$node(node) => self.0.$visit(node, at),)*
                    $(AnyNode::$value(node) => self.0.$visit_value(node, at),)*
                    without_method => self.0.descend(without_method, at),
                }
            }

            fn enters_object(&mut self, object: &'doc dyn Object, at: &Cursor<'_>) -> bool {
                self.0.enter_object(object, at)
            }

            fn enters_array(&mut self, is_empty: bool, at: &Cursor<'_>) -> bool {
                self.0.enter_array(is_empty, at)
            }
        }

        impl<'doc> Visit<'doc> for dyn DynVisit<'doc> + '_ {
            fn enter_object(&mut self, object: &'doc dyn Object, at: &Cursor<'_>) -> bool {
                self.enters_object(object, at)
            }

            fn enter_array(&mut self, is_empty: bool, at: &Cursor<'_>) -> bool {
                self.enters_array(is_empty, at)
            }

            fn descend(&mut self, node: AnyNode<'doc>, at: &Cursor<'_>) {
                self.node(node, at);
            }

            $(fn $visit_value(&mut self, node: &'doc $value, at: &Cursor<'_>) {
                self.node(AnyNode::$value(node), at);
            })*
        }

        #[doc(hidden)]
        #[expect(missing_debug_implementations, reason = "it never leaves the walk")]
        pub enum AnyNodeMut<'n> {
            $($object(&'n mut $object),)*
            $($enum(&'n mut $enum),)*
            $($value(&'n mut $value),)*
        }

        impl AnyNodeMut<'_> {
            #[cfg_attr(not(debug_assertions), inline(always))]
            pub(crate) fn walk<V: VisitMut + ?Sized>(self, visitor: &mut V, at: &Cursor<'_>) {
                match self {
                    $(Self::$object(node) => node.walk_mut(visitor, node.form, at),)*
                    $(Self::$enum(node) => node.walk_mut(visitor, at),)*
                    _ => {}
                }
            }

            fn walk_shared(self, visitor: &mut dyn DynVisitMut, at: &Cursor<'_>) {
                self.walk(visitor, at);
            }
        }

        trait DynVisitMut {
            fn node(&mut self, node: AnyNodeMut<'_>, at: &Cursor<'_>);
            fn enters_object(&mut self, object: &mut dyn Object, at: &Cursor<'_>) -> bool;
        }

        impl<V: VisitMut + ?Sized> DynVisitMut for Relay<'_, V> {
            fn node(&mut self, node: AnyNodeMut<'_>, at: &Cursor<'_>) {
                match node {
                    $(AnyNodeMut::$node(node) => self.0.$visit_mut(node, at),)*
                    $(AnyNodeMut::$value(node) => self.0.$visit_value_mut(node, at),)*
                    without_method => self.0.descend_mut(without_method, at),
                }
            }

            fn enters_object(&mut self, object: &mut dyn Object, at: &Cursor<'_>) -> bool {
                self.0.enter_object_mut(object, at)
            }
        }

        impl VisitMut for dyn DynVisitMut + '_ {
            fn enter_object_mut(&mut self, object: &mut dyn Object, at: &Cursor<'_>) -> bool {
                self.enters_object(object, at)
            }

            fn descend_mut(&mut self, node: AnyNodeMut<'_>, at: &Cursor<'_>) {
                self.node(node, at);
            }

            $(fn $visit_value_mut(&mut self, node: &mut $value, at: &Cursor<'_>) {
                self.node(AnyNodeMut::$value(node), at);
            })*
        }
    };
}

pub(super) use shared_walk;
