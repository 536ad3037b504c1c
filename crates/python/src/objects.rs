//! Answers that are made without the GIL, and become Python's objects later.

use arith::internal::{cost, paid};
use arith::{IBig, Prime, UBig};
use pyo3::IntoPyObjectExt;
use pyo3::prelude::*;
use pyo3::types::{PyDict, PyList, PyTuple};

use crate::integers::{Int, Pair, pair};
use crate::room;

/// What a job may return.
pub(crate) trait Answer: for<'py> IntoPyObject<'py> + Send + 'static {}

impl<T: for<'py> IntoPyObject<'py> + Send + 'static> Answer for T {}

type Conversion = dyn for<'py> FnOnce(Python<'py>) -> PyResult<Bound<'py, PyAny>> + Send;

/// An answer of any type.
pub(crate) struct Object(Box<Conversion>);

impl Object {
    pub(crate) fn new(answer: impl Answer) -> Self {
        Self::from_fn(|py| answer.into_bound_py_any(py))
    }

    pub(crate) fn from_fn(
        convert: impl for<'py> FnOnce(Python<'py>) -> PyResult<Bound<'py, PyAny>> + Send + 'static,
    ) -> Self {
        Self(Box::new(convert))
    }

    pub(crate) fn tuple(items: Vec<UBig>) -> Self {
        Self::from_fn(|py| Ok(PyTuple::new(py, items.into_iter().map(Int::from))?.into_any()))
    }
}

impl<'py> IntoPyObject<'py> for Object {
    type Target = PyAny;
    type Output = Bound<'py, PyAny>;
    type Error = PyErr;

    fn into_pyobject(self, py: Python<'py>) -> PyResult<Self::Output> {
        self.0(py)
    }
}

/// A list of any length. Its conversion can be interrupted, and may raise `MemoryError`.
pub(crate) struct List<T>(pub(crate) Vec<T>);

impl List<Pair> {
    /// # Errors
    /// As [`fits`].
    pub(crate) fn of_pairs(pairs: Vec<(IBig, IBig)>) -> Result<Self, represent::Error> {
        let list = Self(pairs.into_iter().map(pair).collect());
        fits(list.0.iter().map(|(x, y)| room::pair_bytes((x.bits() + y.bits()) / 2)).sum())?;
        Ok(list)
    }
}

impl List<Int> {
    /// # Errors
    /// As [`fits`].
    pub(crate) fn of_integers(integers: Vec<IBig>) -> Result<Self, represent::Error> {
        let bytes = |bits| cost::integer_bytes(bits) + room::int_bytes(bits);
        fits(integers.iter().map(paid::bits).map(bytes).sum())?;
        Ok(Self(integers.into_iter().map(Int).collect()))
    }

    /// The list of tuples that each take the next `length` integers.
    pub(crate) fn into_tuples(self, length: usize) -> Object {
        Object::from_fn(move |py| {
            let (list, mut integers) = (PyList::empty(py), self.0.into_iter());
            while integers.len() > 0 {
                room::take(py, room::CONTAINER_BYTES)?;
                list.append(PyTuple::new(py, integers.by_ref().take(length))?)?;
            }
            Ok(list.into_any())
        })
    }
}

/// The libraries' limit on memory, which here has to cover Python's objects too.
fn fits(bytes: u64) -> Result<(), represent::Error> {
    if bytes <= cost::MAX_BYTES { Ok(()) } else { Err(represent::Error::TooLarge) }
}

impl<'py, T: IntoPyObject<'py>> IntoPyObject<'py> for List<T> {
    type Target = PyList;
    type Output = Bound<'py, PyList>;
    type Error = PyErr;

    fn into_pyobject(self, py: Python<'py>) -> PyResult<Self::Output> {
        room::take(py, room::CONTAINER_BYTES)?;
        let list = PyList::empty(py);
        self.0.into_iter().try_for_each(|item| list.append(item))?;
        Ok(list)
    }
}

/// `{prime: exponent}`, led by `-1: 1` for a negative number.
#[derive(Default)]
pub(crate) struct Powers {
    pub(crate) negative: bool,
    pub(crate) primes: Vec<(UBig, u32)>,
}

impl From<&[(Prime<UBig>, u32)]> for Powers {
    fn from(powers: &[(Prime<UBig>, u32)]) -> Self {
        let primes = powers.iter().map(|(p, exponent)| (p.get().clone(), *exponent)).collect();
        Self { negative: false, primes }
    }
}

impl<'py> IntoPyObject<'py> for Powers {
    type Target = PyDict;
    type Output = Bound<'py, PyDict>;
    type Error = PyErr;

    fn into_pyobject(self, py: Python<'py>) -> PyResult<Self::Output> {
        let powers = PyDict::new(py);
        if self.negative {
            powers.set_item(-1, 1)?;
        }
        for (p, exponent) in self.primes {
            powers.set_item(Int::from(p), exponent)?;
        }
        Ok(powers)
    }
}
