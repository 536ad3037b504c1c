//! Serde for the types that carry a precondition, which is checked again on the way in.

use serde::de::Error as _;
use serde::{Deserialize, Deserializer, Serialize, Serializer};

use crate::{Budget, Factorization, Natural, Prime};

/// The number.
impl<T: Natural + Serialize> Serialize for Prime<T> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        self.get().serialize(serializer)
    }
}

/// Tests the number, under the default budget.
impl<'de, T: Natural + Deserialize<'de>> Deserialize<'de> for Prime<T> {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        Self::new(T::deserialize(deserializer)?, &mut Budget::default()).map_err(D::Error::custom)
    }
}

/// The list of pairs (prime, exponent).
impl<T: Natural + Serialize> Serialize for Factorization<T> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        self.factors().serialize(serializer)
    }
}

impl<'de, T: Natural + Deserialize<'de>> Deserialize<'de> for Factorization<T> {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        Self::new(Vec::deserialize(deserializer)?).map_err(D::Error::custom)
    }
}
