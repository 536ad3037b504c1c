//! Deserializing without trusting a stored length.
//!
//! `ibig` reserves as many words as a format announces, so one damaged length would abort the
//! process. Given no length, it reads word by word until the data ends, which is an error like any
//! other. So the adapter here withholds the length of every sequence, and changes nothing else.

use std::fmt;

use serde::de::{DeserializeSeed, Error, SeqAccess, Visitor};
use serde::{Deserialize, Deserializer};

/// Deserializes a value that holds big integers, alone or within tuples, arrays, `Vec`s and
/// `Option`s. It is meant for `#[serde(deserialize_with = "arith::internal::untrusted")]`.
///
/// It does not reach into a struct or an enum, whose own fields need the attribute.
///
/// # Errors
/// Those of the format and of `T`.
pub fn untrusted<'de, T: Deserialize<'de>, D: Deserializer<'de>>(from: D) -> Result<T, D::Error> {
    T::deserialize(NoLengths(from))
}

/// Wraps a deserializer, and each visitor, seed and sequence that passes between it and the value.
struct NoLengths<T>(T);

impl<'de, A: SeqAccess<'de>> SeqAccess<'de> for NoLengths<A> {
    type Error = A::Error;

    fn next_element_seed<S: DeserializeSeed<'de>>(
        &mut self,
        seed: S,
    ) -> Result<Option<S::Value>, A::Error> {
        self.0.next_element_seed(NoLengths(seed))
    }

    fn size_hint(&self) -> Option<usize> {
        None
    }
}

impl<'de, S: DeserializeSeed<'de>> DeserializeSeed<'de> for NoLengths<S> {
    type Value = S::Value;

    fn deserialize<D: Deserializer<'de>>(self, from: D) -> Result<S::Value, D::Error> {
        self.0.deserialize(NoLengths(from))
    }
}

/// Passes methods of a `Deserializer` on, with the visitor changed by `$wrap`.
macro_rules! forward_requests {
    ($wrap:path: $($method:ident($($argument:ident: $type:ty),*))+) => {$(
        fn $method<V: Visitor<'de>>(
            self,
            $($argument: $type,)*
            visitor: V,
        ) -> Result<V::Value, D::Error> {
            self.0.$method($($argument,)* $wrap(visitor))
        }
    )+};
}

impl<'de, D: Deserializer<'de>> Deserializer<'de> for NoLengths<D> {
    type Error = D::Error;

    forward_requests! {
        NoLengths: deserialize_seq() deserialize_tuple(length: usize) deserialize_option()
    }

    forward_requests! {
        std::convert::identity:
        deserialize_any() deserialize_ignored_any() deserialize_identifier() deserialize_bool()
        deserialize_i8() deserialize_i16() deserialize_i32() deserialize_i64() deserialize_i128()
        deserialize_u8() deserialize_u16() deserialize_u32() deserialize_u64() deserialize_u128()
        deserialize_f32() deserialize_f64() deserialize_char() deserialize_str()
        deserialize_string() deserialize_bytes() deserialize_byte_buf() deserialize_unit()
        deserialize_map()
        deserialize_unit_struct(name: &'static str)
        deserialize_newtype_struct(name: &'static str)
        deserialize_tuple_struct(name: &'static str, length: usize)
        deserialize_struct(name: &'static str, fields: &'static [&'static str])
        deserialize_enum(name: &'static str, variants: &'static [&'static str])
    }

    fn is_human_readable(&self) -> bool {
        self.0.is_human_readable()
    }
}

/// It has the methods with which a format answers a request for a sequence, a tuple or an option.
impl<'de, V: Visitor<'de>> Visitor<'de> for NoLengths<V> {
    type Value = V::Value;

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.expecting(f)
    }

    fn visit_seq<A: SeqAccess<'de>>(self, sequence: A) -> Result<V::Value, A::Error> {
        self.0.visit_seq(NoLengths(sequence))
    }

    fn visit_some<D: Deserializer<'de>>(self, from: D) -> Result<V::Value, D::Error> {
        self.0.visit_some(NoLengths(from))
    }

    fn visit_none<E: Error>(self) -> Result<V::Value, E> {
        self.0.visit_none()
    }

    fn visit_unit<E: Error>(self) -> Result<V::Value, E> {
        self.0.visit_unit()
    }
}
