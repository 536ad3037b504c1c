//! The solutions of one problem: counted at once, listed on demand.

use std::sync::Arc;
use std::vec;

use arith::{Budget, IBig, UBig};

use crate::composition::{Composition, Listing};
use crate::{Error, Obstruction};

/// All the solutions of a [`Problem`](crate::Problem), which may be none or far too many to list.
#[derive(Clone, Debug)]
pub struct Solutions(Kind);

#[derive(Clone, Debug)]
enum Kind {
    None(Obstruction),
    /// A few, ascending.
    Listed(Vec<(IBig, IBig)>),
    Composed(Arc<Composition>),
}

impl Solutions {
    pub(crate) fn listed(mut all: Vec<(IBig, IBig)>) -> Self {
        all.sort_unstable();
        all.dedup();
        Self(Kind::Listed(all))
    }

    pub(crate) fn composed(composition: Composition) -> Self {
        Self(Kind::Composed(Arc::new(composition)))
    }

    pub(crate) fn none(obstruction: Obstruction) -> Self {
        Self(Kind::None(obstruction))
    }

    /// The size of the tables that it keeps for listing.
    pub(crate) fn table_bytes(&self) -> u64 {
        if let Kind::Composed(composition) = &self.0 { composition.table_bytes() } else { 0 }
    }

    /// How many there are, without listing them.
    #[inline]
    pub fn count(&self) -> UBig {
        match &self.0 {
            Kind::None(_) => UBig::from(0u8),
            Kind::Listed(all) => all.len().into(),
            Kind::Composed(composition) => composition.count().clone(),
        }
    }

    /// Whether there is no solution, which is then proved.
    #[inline]
    pub fn is_empty(&self) -> bool {
        self.obstruction().is_some()
    }

    /// The reason why there is no solution, or `None` if there are some.
    #[inline]
    pub fn obstruction(&self) -> Option<&Obstruction> {
        match &self.0 {
            Kind::None(obstruction) => Some(obstruction),
            _ => None,
        }
    }

    /// Each solution (x, y) once, in no particular order and in bounded memory.
    ///
    /// The first comes at once, and a long listing costs about one multiplication for each.
    pub fn iter(&self) -> Iter {
        self.clone().into_iter()
    }

    /// All the solutions, ascending.
    ///
    /// # Errors
    /// [`Error::GaveUp`] or [`Error::TooLarge`], at once, if the budget does not cover the list.
    pub fn sorted(&self, budget: &mut Budget) -> Result<Vec<(IBig, IBig)>, Error> {
        match &self.0 {
            Kind::Composed(composition) => composition.sorted(budget),
            Kind::Listed(all) => Ok(all.clone()),
            Kind::None(_) => Ok(Vec::new()),
        }
    }
}

impl IntoIterator for Solutions {
    type Item = (IBig, IBig);
    type IntoIter = Iter;

    fn into_iter(self) -> Iter {
        Iter(match self.0 {
            Kind::None(_) => Source::Listed(vec::IntoIter::default()),
            Kind::Listed(all) => Source::Listed(all.into_iter()),
            Kind::Composed(composition) => Source::Composed(composition.iter()),
        })
    }
}

impl IntoIterator for &Solutions {
    type Item = (IBig, IBig);
    type IntoIter = Iter;

    fn into_iter(self) -> Iter {
        self.iter()
    }
}

/// The iterator over [`Solutions`]. It borrows nothing.
#[derive(Clone, Debug)]
pub struct Iter(Source);

#[derive(Clone, Debug)]
enum Source {
    Listed(vec::IntoIter<(IBig, IBig)>),
    Composed(Listing),
}

impl Iterator for Iter {
    type Item = (IBig, IBig);

    #[inline]
    fn next(&mut self) -> Option<(IBig, IBig)> {
        match &mut self.0 {
            Source::Listed(all) => all.next(),
            Source::Composed(listing) => listing.next(),
        }
    }
}
