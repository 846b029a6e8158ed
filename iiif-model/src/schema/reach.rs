//! How the code that a macro generates reaches into the model, of which the macro has no copy.

use std::any::Any;

/// An object, or an enum, box or option around one.
pub trait Holder {
    /// The object.
    fn held(&mut self) -> Option<&mut dyn Any>;
}

impl<T: Holder> Holder for Box<T> {
    #[inline]
    fn held(&mut self) -> Option<&mut dyn Any> {
        T::held(self)
    }
}

impl<T: Holder> Holder for Option<T> {
    #[inline]
    fn held(&mut self) -> Option<&mut dyn Any> {
        self.as_mut()?.held()
    }
}

/// Implements [`Holder`] for an object, or for an enum whose variants hold objects.
macro_rules! holder {
    ($name:ident) => {
        impl $crate::schema::Holder for $name {
            #[inline]
            fn held(&mut self) -> Option<&mut dyn std::any::Any> {
                Some(self)
            }
        }
    };
    ($name:ident { $($variant:ident)* }) => {
        impl $crate::schema::Holder for $name {
            #[inline]
            fn held(&mut self) -> Option<&mut dyn std::any::Any> {
                match self {
                    $(Self::$variant(inner) => $crate::schema::Holder::held(inner),)*
                    #[allow(unreachable_patterns, reason = "only some enums have a variant that is no object")]
                    _ => None,
                }
            }
        }
    };
}

pub(crate) use holder;
