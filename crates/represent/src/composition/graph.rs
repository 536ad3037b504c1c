//! A layered graph whose paths are the solutions.
//!
//! Layer i makes the choice at the i-th prime, and a node is the class of the product so far.

use arith::internal::Operations;
use arith::{Budget, Stop, UBig};

/// The target of an edge that leads to no solution.
pub(super) const DEAD: u32 = u32::MAX;

/// The edges from each node of one layer into the next: `width` of them a node, one a choice.
#[derive(Clone, Debug)]
pub(super) struct Layer {
    pub(super) width: usize,
    pub(super) edges: Vec<u32>,
}

impl Layer {
    pub(super) fn nodes(&self) -> usize {
        self.edges.len() / self.width
    }

    /// The live edges from `node`, from the choice `first` on, as (choice, next node).
    pub(super) fn live_edges(
        &self,
        node: usize,
        first: usize,
    ) -> impl Iterator<Item = (usize, usize)> {
        let edges = &self.edges[node * self.width..][first..self.width];
        (first..).zip(edges).filter(|&(_, &next)| next != DEAD).map(|(j, &next)| (j, next as usize))
    }
}

/// Every path from node 0 of the first layer goes on to an accepted end.
#[derive(Clone, Debug)]
pub(super) struct Graph {
    pub(super) layers: Vec<Layer>,
    /// The number of nodes after the last layer.
    pub(super) ends: usize,
    pub(super) paths: UBig,
}

impl Graph {
    /// Counts the paths to the `accepted` ends, and kills the edges that lie on none.
    pub(super) fn pruned(
        mut layers: Vec<Layer>,
        accepted: &[bool],
        budget: &mut Budget,
    ) -> Result<Self, Stop> {
        let mut paths: Vec<UBig> = accepted.iter().map(|&accepted| accepted.into()).collect();
        for layer in layers.iter_mut().rev() {
            let bits = paths.iter().map(UBig::bits).max().unwrap_or(0);
            budget.spend(layer.edges.len() as u64 * (10 + bits as u64 / 32))?;
            let from_node = |edges: &mut [u32]| {
                let mut sum = UBig::from(0u8);
                for edge in edges {
                    match paths.get(*edge as usize) {
                        Some(onward) if !onward.is_zero() => sum += onward,
                        _ => *edge = DEAD,
                    }
                }
                sum
            };
            paths = layer.edges.chunks_mut(layer.width).map(from_node).collect();
        }
        Ok(Self { layers, ends: accepted.len(), paths: paths.swap_remove(0) })
    }
}
