//! Chooses the layer at which a listing cuts each path into a head and a tail.
//!
//! Heads are walked once. Tails are stored, as one matrix each, and serve every head that ends at
//! their node. So a solution costs one product of a matrix and a vector.

use super::graph::Graph;

/// The memory for stored tails.
const TAIL_BYTES: f32 = (16 << 20) as f32;

/// More tails than this at one node delay the first solution, and save little on the others.
const TAILS_PER_NODE: f32 = 1024.0;

/// Up to this many paths, planning costs more than it saves.
const FEW_PATHS: u8 = 16;

/// No listing will ever finish with a node that has this many paths.
const ENDLESS: f32 = (1u128 << 80) as f32;

/// How to list a graph.
pub(super) struct Cut {
    /// The number of layers in a head.
    pub(super) head: usize,
    /// The number of leading layers to which the walk never returns.
    pub(super) fixed: usize,
}

impl Cut {
    pub(super) fn new(graph: &Graph, matrix_bytes: u64) -> Self {
        let mut cut = Self { head: graph.layers.len(), fixed: 0 };
        if graph.paths <= FEW_PATHS.into() {
            return cut;
        }
        // The paths from each node to the end. A count past the range of `f32` is infinite.
        let mut onward = vec![vec![1f32; graph.ends]];
        for layer in graph.layers.iter().rev() {
            let next = &onward[onward.len() - 1];
            let from = |node| layer.live(node, 0).map(|(_, to)| next[to]).sum();
            onward.push((0..layer.nodes()).map(from).collect());
        }
        onward.reverse();

        let (mut arriving, mut best) = (vec![1f32], f32::INFINITY);
        for (i, (layer, onward)) in graph.layers.iter().zip(&onward[1..]).enumerate() {
            let mut next = vec![0f32; onward.len()];
            for (node, &heads) in arriving.iter().enumerate() {
                layer.live(node, 0).for_each(|(_, to)| next[to] += heads);
            }
            arriving = next;
            let reached = || arriving.iter().zip(onward).filter(|&(&heads, _)| heads > 0.0);
            let tails: f32 = reached().map(|(_, tails)| tails).sum();
            if reached().all(|(_, &tails)| tails >= ENDLESS) {
                cut.fixed = i + 1;
            }
            let fits = tails * matrix_bytes as f32 <= TAIL_BYTES
                && reached().all(|(_, &tails)| tails <= TAILS_PER_NODE);
            let work = (arriving.iter().sum::<f32>() + tails).min(f32::MAX);
            if fits && work < best {
                (cut.head, best) = (i + 1, work);
            }
        }
        cut
    }
}
