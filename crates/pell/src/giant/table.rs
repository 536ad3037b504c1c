//! The table of baby steps: which segment of a walk may hold a form with a given hash.
//!
//! An entry is one word, and the same hash may occur often, so this is a multimap by linear probing.
//! It never misses an entry, and what it reports has to be confirmed.

use arith::Budget;
use arith::internal::Memory;

use crate::Error;

/// The low bits of an entry, which number a segment. The largest memory holds fewer segments. The
/// other bits are the top of the hash.
const SEGMENT_BITS: u32 = 27;

/// The slots of a new table. More would cost a short search more memory, and spare it a few moves.
const FIRST_SLOTS: usize = 1 << 8;

/// The entries that are moved to a larger table between two looks at the deadline.
const MOVES_PER_CHECK: usize = 1 << 16;

/// The bytes that an entry takes at most, with the empty slots beside it.
pub(super) const BYTES_PER_ENTRY: u64 = 24;

#[derive(Default)]
pub(super) struct Table {
    /// A power of two of them, at most three quarters full. An empty one is 0.
    slots: Vec<u64>,
    entries: usize,
    memory: Memory,
}

impl Table {
    /// Records that `segment` has forms with these `hashes`.
    pub(super) fn insert(
        &mut self,
        hashes: &[u64],
        segment: usize,
        budget: &mut Budget,
    ) -> Result<(), Error> {
        self.entries += hashes.len();
        while 4 * self.entries >= 3 * self.slots.len() {
            self.grow(budget)?;
        }
        self.fetch(hashes.iter().copied());
        for hash in hashes {
            self.place(hash >> SEGMENT_BITS << SEGMENT_BITS | (segment as u64 + 1));
        }
        Ok(())
    }

    /// Reads the first slot of each hash. No read waits for another, so their cache misses overlap.
    #[inline]
    pub(super) fn fetch(&self, hashes: impl Iterator<Item = u64>) {
        std::hint::black_box(hashes.fold(0, |all, hash| all ^ self.slots[self.home(hash)]));
    }

    /// The segments that may have a form with this `hash`.
    #[inline]
    pub(super) fn segments(&self, hash: u64) -> impl Iterator<Item = usize> {
        let entries = (self.home(hash)..).map(|slot| self.slots[slot & (self.slots.len() - 1)]);
        entries
            .take_while(|entry| *entry != 0)
            .filter(move |entry| (entry ^ hash) >> SEGMENT_BITS == 0)
            .map(|entry| (entry % (1 << SEGMENT_BITS)) as usize - 1)
    }

    /// The slot where the search for a hash or an entry begins.
    #[inline]
    fn home(&self, hash: u64) -> usize {
        (hash >> (64 - self.slots.len().trailing_zeros())) as usize
    }

    #[inline]
    fn place(&mut self, entry: u64) {
        let mut slot = self.home(entry);
        while self.slots[slot] != 0 {
            slot = (slot + 1) & (self.slots.len() - 1);
        }
        self.slots[slot] = entry;
    }

    /// Doubles the slots. The old ones are held meanwhile.
    fn grow(&mut self, budget: &mut Budget) -> Result<(), Error> {
        let slots = FIRST_SLOTS.max(2 * self.slots.len());
        self.memory.raise_to(8 * (slots + self.slots.len()) as u64, budget)?;
        for piece in std::mem::replace(&mut self.slots, vec![0; slots]).chunks(MOVES_PER_CHECK) {
            budget.check()?;
            piece.iter().filter(|entry| **entry != 0).for_each(|entry| self.place(*entry));
        }
        Ok(())
    }
}
