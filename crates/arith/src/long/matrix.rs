//! A 2×2 matrix times several vectors, with each entry transformed once and each sum transformed back once.
//!
//! A vector costs four transforms beyond the matrix's own four, where its separate products take twelve.

use super::product::{MAX_BYTES, multiply};
use crate::budget::unlimited;
use crate::kernel::Kernel;
use crate::kernel::transform::{Binary, Transform};
use crate::thresholds::transform_from;
use crate::{Budget, Stop, UBig};

type Pair = [UBig; 2];

/// Replaces each of the `vectors` (x, y) by x·u + y·v, where u and v are the `columns`.
pub(crate) fn multiply_matrix(columns: &[Pair; 2], vectors: &mut [Pair]) {
    let kernel = Kernel::chosen();
    let bytes = |pairs: &[Pair]| pairs.iter().flatten().map(|n| n.bit_len().div_ceil(8)).max();
    let lengths = [&columns[..], vectors].map(|pairs| bytes(pairs).unwrap_or(0));
    // With half as many transforms, they win from half the length.
    let transformed = 8 * transform_from(kernel) / 2..=MAX_BYTES;
    if lengths.iter().all(|length| transformed.contains(length)) {
        return unlimited(|budget| by_transform(kernel, lengths, columns, vectors, budget));
    }
    let [u, v] = columns;
    for vector in vectors {
        *vector = [0, 1].map(|row| multiply(&u[row], &vector[0]) + multiply(&v[row], &vector[1]));
    }
}

/// The same, given the most bytes in an entry of the `columns` and of the `vectors`.
fn by_transform(
    kernel: Kernel,
    lengths: [usize; 2],
    columns: &[Pair; 2],
    vectors: &mut [Pair],
    budget: &Budget,
) -> Result<(), Stop> {
    let transform = Transform::<Binary>::new(kernel, lengths);
    let forward = |[a, b]: &Pair| {
        Ok([
            transform.forward(&a.to_le_bytes(), budget)?,
            transform.forward(&b.to_le_bytes(), budget)?,
        ])
    };
    let (u, v) = (forward(&columns[0])?, forward(&columns[1])?);
    for vector in vectors {
        let [x, y] = forward(vector)?;
        for (row, (x, y)) in [(x.clone(), y.clone()), (x, y)].into_iter().enumerate() {
            let sum = transform
                .add(transform.multiply(x, Some(&u[row])), &transform.multiply(y, Some(&v[row])));
            let bytes = transform.inverse(sum, &[], lengths[0] + lengths[1] + 1, budget)?;
            vector[row] = UBig::from_le_bytes(&bytes);
        }
    }
    Ok(())
}
