//! Many short lists in one allocation.

pub(super) struct Lists<T> {
    items: Vec<T>,
    /// Where each list starts, and then where the last one ends.
    bounds: Vec<usize>,
}

impl<T> Lists<T> {
    pub(super) fn new() -> Self {
        Self { items: Vec::new(), bounds: vec![0] }
    }

    /// Appends a list.
    pub(super) fn push(&mut self, list: impl IntoIterator<Item = T>) {
        self.items.extend(list);
        self.bounds.push(self.items.len());
    }

    pub(super) fn len(&self) -> usize {
        self.bounds.len() - 1
    }

    /// The items of all the lists.
    pub(super) fn items(&self) -> &[T] {
        &self.items
    }

    pub(super) fn get(&self, index: usize) -> &[T] {
        &self.items[self.bounds[index]..self.bounds[index + 1]]
    }

    pub(super) fn iter(&self) -> impl ExactSizeIterator<Item = &[T]> {
        self.bounds.windows(2).map(|bounds| &self.items[bounds[0]..bounds[1]])
    }
}

impl Lists<u16> {
    /// For each value, the numbers of the lists that hold it, given how many those are.
    pub(super) fn transpose(&self, counts: impl Iterator<Item = usize>) -> Self {
        // Each list's end starts at its beginning, and moves on as the list fills.
        let (mut bounds, mut total) = (vec![0], 0);
        for count in counts {
            bounds.push(total);
            total += count;
        }
        let mut items = vec![0; total];
        for (number, list) in self.iter().enumerate() {
            for &value in list {
                let end = &mut bounds[usize::from(value) + 1];
                items[*end] = number as u16;
                *end += 1;
            }
        }
        Self { items, bounds }
    }
}
