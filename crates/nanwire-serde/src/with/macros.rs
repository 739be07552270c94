//! The functions and impls that differ from form to form only in their `Style`.

/// The two functions that `#[serde(with = "…")]` calls, for the types with these two traits.
macro_rules! field_functions {
    ($writable:path, $readable:path, $style:expr) => {
        /// Writes the field.
        ///
        /// # Errors
        /// Those of `serializer`, or that its format cannot hold the value: it has no tags, it
        /// is the other backend's, or it would change a NaN.
        #[inline]
        pub fn serialize<T: $writable + ?Sized, S: serde::Serializer>(
            value: &T,
            serializer: S,
        ) -> Result<S::Ok, S::Error> {
            value.write_field($style, serializer)
        }

        /// Reads the field, in any of the three forms.
        ///
        /// As with any `with` module, an `Option` that may be missing also needs `#[serde(default)]`.
        ///
        /// # Errors
        /// Those of `deserializer`, or that `T` cannot hold the value exactly.
        #[inline]
        pub fn deserialize<'de, T: $readable, D: serde::Deserializer<'de>>(
            deserializer: D,
        ) -> Result<T, D::Error> {
            T::read_field($style, deserializer)
        }
    };
}

/// The impls of a wrapper around `T`. A last argument names its const parameter, if it has one.
macro_rules! impl_wrapper {
    ($wrapper:ty, $writable:path, $readable:path, $style:expr $(, $tag:ident)?) => {
        impl<T: $writable $(, const $tag: u64)?> serde::Serialize for $wrapper {
            #[inline]
            fn serialize<S: serde::Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
                self.0.write_field($style, serializer)
            }
        }

        impl<'de, T: $readable $(, const $tag: u64)?> serde::Deserialize<'de> for $wrapper {
            #[inline]
            fn deserialize<D: serde::Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
                T::read_field($style, deserializer).map(Self)
            }
        }

        impl<T $(, const $tag: u64)?> From<T> for $wrapper {
            fn from(value: T) -> Self {
                Self(value)
            }
        }

        impl<T $(, const $tag: u64)?> core::ops::Deref for $wrapper {
            type Target = T;

            fn deref(&self) -> &T {
                &self.0
            }
        }

        impl<T $(, const $tag: u64)?> core::ops::DerefMut for $wrapper {
            fn deref_mut(&mut self) -> &mut T {
                &mut self.0
            }
        }

        impl<T $(, const $tag: u64)?> AsRef<T> for $wrapper {
            fn as_ref(&self) -> &T {
                &self.0
            }
        }

        impl<T $(, const $tag: u64)?> AsMut<T> for $wrapper {
            fn as_mut(&mut self) -> &mut T {
                &mut self.0
            }
        }
    };
}

pub(super) use {field_functions, impl_wrapper};
