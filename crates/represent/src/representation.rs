//! One representation, and the composition of Remark 3.

use arith::ibig::ops::UnsignedAbs;
use arith::internal::Operations;
use arith::{IBig, UBig, gcd};

use crate::Error;

/// The number x + y·√−d, which represents its norm x² + d·y².
///
/// The norm of a product is the product of the norms. So Example 1 of the paper gets a primitive
/// representation of 367³·1187 from those of 367² and 367·1187:
///
/// ```
/// use represent::Representation;
///
/// let (square, product) = (Representation::new(5, 362, 27)?, Representation::new(5, 228, 277)?);
/// let composed = square.compose_conjugate(&product)?;
/// assert_eq!(composed, Representation::new(5, 119_931, -94_118)?);
/// assert!(composed.is_primitive());
/// assert!(!square.compose(&product)?.is_primitive());
/// # Ok::<(), represent::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
pub struct Representation {
    #[cfg_attr(feature = "serde", serde(deserialize_with = "stored_d"))]
    d: IBig,
    #[cfg_attr(feature = "serde", serde(deserialize_with = "arith::internal::untrusted"))]
    x: IBig,
    #[cfg_attr(feature = "serde", serde(deserialize_with = "arith::internal::untrusted"))]
    y: IBig,
}

impl Representation {
    /// The representation of x² + d·y².
    ///
    /// # Errors
    /// [`Error::NonPositiveD`].
    pub fn new(d: impl Into<IBig>, x: impl Into<IBig>, y: impl Into<IBig>) -> Result<Self, Error> {
        let d = d.into();
        if d < IBig::from(1) {
            return Err(Error::NonPositiveD);
        }
        Ok(Self { d, x: x.into(), y: y.into() })
    }

    /// The coordinate x.
    pub fn x(&self) -> &IBig {
        &self.x
    }

    /// The coordinate y.
    pub fn y(&self) -> &IBig {
        &self.y
    }

    /// The number that is represented.
    pub fn value(&self) -> UBig {
        (self.x.pow(2) + &self.d * self.y.pow(2)).unsigned_abs()
    }

    /// Whether gcd(x, y) = 1, which the paper calls proper.
    pub fn is_primitive(&self) -> bool {
        gcd(&(&self.x).unsigned_abs(), &(&self.y).unsigned_abs()).is_one()
    }

    /// The product with `other`.
    ///
    /// # Errors
    /// [`Error::DifferentD`].
    pub fn compose(&self, other: &Self) -> Result<Self, Error> {
        if self.d != other.d {
            return Err(Error::DifferentD);
        }
        let x = &self.x * &other.x - &self.d * &self.y * &other.y;
        let y = &self.x * &other.y + &self.y * &other.x;
        Ok(Self { d: self.d.clone(), x, y })
    }

    /// The product with the complex conjugate of `other`.
    ///
    /// # Errors
    /// [`Error::DifferentD`].
    pub fn compose_conjugate(&self, other: &Self) -> Result<Self, Error> {
        self.compose(&Self { y: -&other.y, ..other.clone() })
    }
}

#[cfg(feature = "serde")]
fn stored_d<'de, D: serde::Deserializer<'de>>(from: D) -> Result<IBig, D::Error> {
    let d = arith::internal::untrusted(from)?;
    if d < IBig::from(1) { Err(serde::de::Error::custom(Error::NonPositiveD)) } else { Ok(d) }
}
