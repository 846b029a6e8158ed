//! Declares a builder around a resource of the model.

/// Each `plain` entry becomes a setter that derive_builder writes, and the place in the resource
/// that its value goes to. Each `state` entry is a field that is no part of the resource. The
/// `finish` method runs before the resource is handed out.
macro_rules! builder {
    (
        $(#[doc = $doc:literal])*
        pub struct $builder:ident builds $model:ident from $blank:expr;
        plain { $($(#[doc = $setter_doc:literal])* $setter:ident: $ty:ty => $($place:ident).+,)* }
        $(state { $($state:ident: $state_ty:ty,)* })?
        $(finish with $finish:ident;)?
    ) => {
        // Named after the model's type, because derive_builder names the builder after this.
        #[derive(derive_builder::Builder)]
        #[builder(public, pattern = "owned", custom_constructor, derive(Clone, Debug))]
        // A build function would copy the resource twice more, for each Canvas and image.
        #[builder(build_fn(skip, error = "std::convert::Infallible"))]
        #[expect(dead_code, reason = "only the builder that is derived from it is used")]
        $(#[builder_struct_attr(doc = $doc)])*
        #[builder_struct_attr(doc = "")]
        #[builder_struct_attr(must_use)]
        struct $model {
            #[builder(private, setter(custom), field(ty = "Draft"))]
            draft: Draft,
            #[builder(private, setter(custom), field(ty = "State"))]
            state: State,
            $(
                $(#[doc = $setter_doc])*
                #[builder(setter(into, strip_option), default)]
                $setter: Option<$ty>,
            )*
        }

        #[derive(Clone, Debug)]
        struct Draft(iiif_model::$model);

        impl Default for Draft {
            #[inline]
            fn default() -> Self {
                Self($blank)
            }
        }

        #[derive(Clone, Debug, Default)]
        struct State {
            $($($state: $state_ty,)*)?
        }

        impl $builder {
            /// Changes the resource directly, for whatever has no setter. Generated ids and
            /// targets are not there yet.
            pub fn edit(mut self, change: impl FnOnce(&mut iiif_model::$model)) -> Self {
                $(self.$finish();)?
                let state = std::mem::take(&mut self.state);
                let mut resource = self.into_draft();
                change(&mut resource);
                Self { state, ..resource.into() }
            }

            /// Applies `change` if `condition` holds, so that an `if` does not break the chain.
            pub fn when(self, condition: bool, change: impl FnOnce(Self) -> Self) -> Self {
                if condition { change(self) } else { self }
            }

            /// Applies `change` if there is a value, so that optional data does not break the chain.
            pub fn when_some<T>(self, value: Option<T>, change: impl FnOnce(Self, T) -> Self) -> Self {
                match value {
                    Some(value) => change(self, value),
                    None => self,
                }
            }

            #[inline]
            #[allow(unused_mut, reason = "some builders have no plain setter, or nothing to finish")]
            fn into_draft(mut self) -> iiif_model::$model {
                $(self.$finish();)?
                $(if let Some(Some(value)) = self.$setter {
                    self.draft.0.$($place).+ = value.into();
                })*
                self.draft.0
            }
        }

        /// Takes a resource that was read or built, to change it.
        impl From<iiif_model::$model> for $builder {
            #[inline]
            fn from(resource: iiif_model::$model) -> Self {
                Self { draft: Draft(resource), state: State::default(), $($setter: None,)* }
            }
        }
    };
}

/// Writes setters that convert their argument, and `push` it onto a list of the resource or `replace` a value with it.
macro_rules! setters {
    ($($(#[$doc:meta])* $name:ident($argument:ident: $ty:ty) => $($method:ident).+,)*) => {$(
        $(#[$doc])*
        pub fn $name(mut self, $argument: impl Into<$ty>) -> Self {
            self.draft.0.$($method).+($argument.into());
            self
        }
    )*};
}

/// Lets a builder stand where the model takes its resource, or one of these enums.
macro_rules! converts_into {
    ($builder:ident => $model:ident $(, $holder:ident)*) => {
        impl From<$builder> for iiif_model::$model {
            #[inline]
            fn from(builder: $builder) -> Self {
                builder.into_draft()
            }
        }

        $(impl From<$builder> for iiif_model::$holder {
            #[inline]
            fn from(builder: $builder) -> Self {
                builder.into_draft().into()
            }
        })*
    };
}

pub(super) use {builder, converts_into, setters};
