//! Slices that start on a cache line, so that no vector load straddles two.

use std::ops::{Deref, DerefMut};

const CACHE_LINE: usize = 64;

/// A slice of fixed length. Only speed depends on its alignment.
pub(super) struct Aligned<T> {
    storage: Vec<T>,
    start: usize,
}

impl<T: Copy + Default> Aligned<T> {
    pub(super) fn zeros(len: usize) -> Self {
        let padding = CACHE_LINE / size_of::<T>();
        let mut storage = vec![T::default(); len + padding];
        let start = storage.as_ptr().align_offset(CACHE_LINE).min(padding);
        storage.truncate(start + len);
        Self { storage, start }
    }

    pub(super) fn collect(items: impl ExactSizeIterator<Item = T>) -> Self {
        let mut slice = Self::zeros(items.len());
        slice.iter_mut().zip(items).for_each(|(slot, item)| *slot = item);
        slice
    }
}

impl<T: Copy + Default> Clone for Aligned<T> {
    fn clone(&self) -> Self {
        Self::collect(self.iter().copied())
    }
}

impl<T> Deref for Aligned<T> {
    type Target = [T];

    #[inline]
    fn deref(&self) -> &[T] {
        &self.storage[self.start..]
    }
}

impl<T> DerefMut for Aligned<T> {
    #[inline]
    fn deref_mut(&mut self) -> &mut [T] {
        &mut self.storage[self.start..]
    }
}
