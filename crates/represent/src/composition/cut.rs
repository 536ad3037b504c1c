//! Chooses the layer at which a listing cuts each path into a head and a tail.
//!
//! Multiplying out a path of k layers takes k compositions, and most of them are shared with other
//! paths. A tail acts on the vector at its start by one matrix, whichever head led there. So heads
//! are walked once, the tails of each node are multiplied out once and stored, and a solution
//! costs one product of a matrix and a vector.
//!
//! The compositions then number about heads + tails, while the solutions are the sum over the nodes
//! of heads × tails. [`Cut::new`] counts both at every layer, and takes the least sum whose tails
//! fit in memory. It is the split of E. Horowitz and S. Sahni, *Computing partitions with
//! applications to the knapsack problem*, J. ACM 21 (1974), used to list rather than to search.
//!
//! The counts are floating-point estimates: any cut gives the same solutions.

use super::graph::Graph;

/// The memory for stored tails.
const MAX_TAIL_BYTES: f32 = (16 << 20) as f32;

/// More tails than this at one node delay the first solution, and save little on the others.
const MAX_TAILS_PER_NODE: f32 = 1024.0;

/// Up to this many paths, planning costs more than it saves.
const FEW_PATHS: u8 = 16;

/// No listing will ever finish with a node that has this many paths.
const INEXHAUSTIBLE_PATHS: f32 = (1u128 << 80) as f32;

/// How to list a graph.
pub(super) struct Cut {
    /// The number of layers in a head.
    pub(super) head_layers: usize,
    /// The number of leading layers after which so many paths remain that the walk never comes
    /// back, and need not keep the long vectors that it made there.
    pub(super) layers_never_revisited: usize,
}

impl Cut {
    pub(super) fn new(graph: &Graph, matrix_bytes: u64) -> Self {
        let mut cut = Self { head_layers: graph.layers.len(), layers_never_revisited: 0 };
        if graph.paths <= FEW_PATHS.into() {
            return cut;
        }
        // The paths from each node to the end. A count past the range of `f32` saturates.
        let mut paths_to_end = vec![vec![1f32; graph.ends]];
        for layer in graph.layers.iter().rev() {
            let next = &paths_to_end[paths_to_end.len() - 1];
            let from = |node| layer.live_edges(node, 0).map(|(_, to)| next[to]).sum();
            paths_to_end.push((0..layer.nodes()).map(from).collect());
        }
        paths_to_end.reverse();

        let (mut paths_from_start, mut least_work) = (vec![1f32], f32::INFINITY);
        for (i, (layer, paths_to_end)) in graph.layers.iter().zip(&paths_to_end[1..]).enumerate() {
            let mut next = vec![0f32; paths_to_end.len()];
            for (node, &heads) in paths_from_start.iter().enumerate() {
                layer.live_edges(node, 0).for_each(|(_, to)| next[to] += heads);
            }
            paths_from_start = next;
            let reached =
                || paths_from_start.iter().zip(paths_to_end).filter(|&(&heads, _)| heads > 0.0);
            let tails: f32 = reached().map(|(_, tails)| tails).sum();
            if reached().all(|(_, &tails)| tails >= INEXHAUSTIBLE_PATHS) {
                cut.layers_never_revisited = i + 1;
            }
            let fits = tails * matrix_bytes as f32 <= MAX_TAIL_BYTES
                && reached().all(|(_, &tails)| tails <= MAX_TAILS_PER_NODE);
            let work = (paths_from_start.iter().sum::<f32>() + tails).min(f32::MAX);
            if fits && work < least_work {
                (cut.head_layers, least_work) = (i + 1, work);
            }
        }
        cut
    }
}
