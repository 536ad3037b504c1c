//! Integers between Python and Rust.
//!
//! Long ones cross as bytes. Decimal text would be quadratic, and Python refuses it above 4,300
//! digits.

use arith::ibig::ops::UnsignedAbs;
use arith::{IBig, UBig};
use pyo3::exceptions::PyValueError;
use pyo3::intern;
use pyo3::prelude::*;
use pyo3::sync::PyOnceLock;
use pyo3::types::{PyBytes, PyInt, PyList};

/// The items of a list that are converted between two looks for Ctrl-C: under a millisecond's worth
/// of short integers.
const ITEMS_PER_LOOK: usize = 256;

/// From any object with `__index__`, and to a plain `int`.
#[derive(Clone)]
pub(crate) struct Int(pub(crate) IBig);

impl Int {
    pub(crate) fn bits(&self) -> usize {
        (&self.0).unsigned_abs().bit_len()
    }
}

impl From<UBig> for Int {
    fn from(n: UBig) -> Self {
        Self(n.into())
    }
}

impl FromPyObject<'_, '_> for Int {
    type Error = PyErr;

    fn extract(object: Borrowed<'_, '_, PyAny>) -> PyResult<Self> {
        static INDEX: PyOnceLock<Py<PyAny>> = PyOnceLock::new();
        let py = object.py();
        let int = if object.is_exact_instance_of::<PyInt>() {
            object.to_owned()
        } else {
            INDEX.import(py, "operator", "index")?.call1((object,))?
        };
        if let Ok(word) = int.extract::<u64>() {
            return Ok(Self(word.into()));
        }
        let negative = int.lt(0)?;
        let magnitude = if negative { int.neg()? } else { int };
        let bits: usize = magnitude.call_method0(intern!(py, "bit_length"))?.extract()?;
        let arguments = (bits.div_ceil(8), intern!(py, "little"));
        let bytes = magnitude.call_method1(intern!(py, "to_bytes"), arguments)?;
        let magnitude = IBig::from(UBig::from_le_bytes(bytes.cast::<PyBytes>()?.as_bytes()));
        Ok(Self(if negative { -magnitude } else { magnitude }))
    }
}

impl<'py> IntoPyObject<'py> for Int {
    type Target = PyAny;
    type Output = Bound<'py, PyAny>;
    type Error = PyErr;

    fn into_pyobject(self, py: Python<'py>) -> PyResult<Self::Output> {
        if let Ok(word) = i64::try_from(&self.0) {
            return Ok(PyInt::new(py, word).into_any());
        }
        let negative = self.0 < IBig::from(0u8);
        let bytes = PyBytes::new(py, &self.0.unsigned_abs().to_le_bytes());
        let arguments = (bytes, intern!(py, "little"));
        let magnitude =
            py.get_type::<PyInt>().call_method1(intern!(py, "from_bytes"), arguments)?;
        if negative { magnitude.neg() } else { Ok(magnitude) }
    }
}

/// The `factors=` argument: any iterable of integers that share factors with the number to factor.
#[derive(Clone, Default)]
pub(crate) struct Divisors(pub(crate) Vec<UBig>);

impl Divisors {
    pub(crate) fn bits(&self) -> usize {
        self.0.iter().map(UBig::bit_len).sum()
    }
}

impl FromPyObject<'_, '_> for Divisors {
    type Error = PyErr;

    fn extract(object: Borrowed<'_, '_, PyAny>) -> PyResult<Self> {
        // The sign is dropped, so that the answer of `factor`, which may hold −1, will do.
        let divisor = |Int(n)| match n.unsigned_abs() {
            n if n.bit_len() == 0 => Err(PyValueError::new_err("a factor must not be 0")),
            n => Ok(n),
        };
        collect(&object, |item| divisor(item.extract()?)).map(Self)
    }
}

pub(crate) type Pair = (Int, Int);

pub(crate) fn pair((x, y): (IBig, IBig)) -> Pair {
    (Int(x), Int(y))
}

/// Converts the items of an iterable, which may be long enough for the user to interrupt.
pub(crate) fn collect<T>(
    iterable: &Bound<'_, PyAny>,
    mut convert: impl FnMut(Bound<'_, PyAny>) -> PyResult<T>,
) -> PyResult<Vec<T>> {
    let item = |(index, item): (usize, PyResult<_>)| {
        look_for_interrupt(iterable.py(), index)?;
        convert(item?)
    };
    iterable.try_iter()?.enumerate().map(item).collect()
}

/// A list, which may be long enough for the user to interrupt.
pub(crate) fn list<'py, T: IntoPyObject<'py>>(
    py: Python<'py>,
    items: impl IntoIterator<Item = T>,
) -> PyResult<Bound<'py, PyList>> {
    let list = PyList::empty(py);
    for (index, item) in items.into_iter().enumerate() {
        look_for_interrupt(py, index)?;
        list.append(item)?;
    }
    Ok(list)
}

fn look_for_interrupt(py: Python<'_>, index: usize) -> PyResult<()> {
    if (index + 1).is_multiple_of(ITEMS_PER_LOOK) { py.check_signals() } else { Ok(()) }
}
