//! The relations found so far, and the sets of them in which the large primes cancel.
//!
//! A relation is an edge between its two large primes, with 1 standing in for a missing one. Along a
//! cycle of that graph every large prime occurs twice, so each independent cycle is as good as a
//! smooth value; a smooth value itself is a loop at 1.
//!
//! Reference: A. Lenstra and M. Manasse, *Factoring with two large primes*, Math. Comp. 63 (1994).

use std::ops::Range;

use arith::{Budget, Stop};
use rustc_hash::{FxHashMap, FxHashSet};

use super::base::Row;
use super::family::Family;
use super::graph::Graph;
use super::lists::Lists;

/// The work of storing a relation, and of finding the cycles through it.
const RELATION_COST: u64 = 40;

/// A·g(x), for the form of a family with the given signs, as a product.
pub(super) struct Relation {
    pub(super) signs: u32,
    pub(super) x: i16,
    pub(super) large: [u32; 2],
    /// Its other factors, with repetition, as a range of its batch's rows.
    pub(super) rows: Range<u32>,
    pub(super) fingerprint: u64,
}

/// The relations of one family.
pub(super) struct FamilyRelations {
    pub(super) family: Family,
    pub(super) relations: Vec<Relation>,
    pub(super) rows: Vec<Row>,
    /// What finding them cost.
    pub(super) work: u64,
}

impl FamilyRelations {
    pub(super) fn new(family: Family) -> Self {
        Self { family, relations: Vec::with_capacity(128), rows: Vec::with_capacity(2048), work: 0 }
    }

    pub(super) fn rows_of(&self, relation: &Relation) -> &[Row] {
        &self.rows[relation.rows.start as usize..relation.rows.end as usize]
    }
}

/// Relations are numbered in the order of their arrival, and so are the edges of the graph.
pub(super) struct Relations {
    batches: Vec<FamilyRelations>,
    /// For each relation, its batch and its index there.
    places: Vec<(u32, u32)>,
    fingerprints: FxHashSet<u64>,
    vertices: FxHashMap<u32, u32>,
    graph: Graph,
}

impl Relations {
    /// A store with room for about as many relations as `primes` primes will need.
    pub(super) fn new(primes: usize) -> Self {
        Self {
            batches: Vec::new(),
            places: Vec::with_capacity(6 * primes),
            fingerprints: FxHashSet::with_capacity_and_hasher(6 * primes, Default::default()),
            vertices: FxHashMap::with_capacity_and_hasher(6 * primes, Default::default()),
            graph: Graph::default(),
        }
    }

    /// Adds the relations of `batch` that are new. A repeated one would only give a trivial square.
    pub(super) fn add(&mut self, mut batch: FamilyRelations) {
        for (index, relation) in batch.relations.iter().enumerate() {
            if self.fingerprints.insert(relation.fingerprint) {
                let ends = relation.large.map(|prime| {
                    *self.vertices.entry(prime).or_insert_with(|| self.graph.add_vertex())
                });
                self.graph.add_edge(ends);
                self.places.push((self.batches.len() as u32, index as u32));
            }
        }
        batch.relations.shrink_to_fit();
        batch.rows.shrink_to_fit();
        self.batches.push(batch);
    }

    pub(super) fn len(&self) -> usize {
        self.places.len()
    }

    /// How many families have been added.
    pub(super) fn families(&self) -> usize {
        self.batches.len()
    }

    pub(super) fn cycle_count(&self) -> usize {
        self.graph.cycle_count()
    }

    /// Independent cycles, as the numbers of their relations.
    pub(super) fn cycles(&self, budget: &mut Budget) -> Result<Lists<u32>, Stop> {
        budget.spend(RELATION_COST * self.len() as u64)?;
        Ok(self.graph.cycles())
    }

    pub(super) fn get(&self, number: u32) -> (&FamilyRelations, &Relation) {
        let (batch, index) = self.places[number as usize];
        let batch = &self.batches[batch as usize];
        (batch, &batch.relations[index as usize])
    }

    /// The factors of the product of `cycle`, with repetition, apart from its large primes.
    pub(super) fn rows(&self, cycle: &[u32]) -> impl Iterator<Item = Row> {
        cycle.iter().flat_map(|&number| {
            let (batch, relation) = self.get(number);
            batch.rows_of(relation).iter().copied()
        })
    }
}
