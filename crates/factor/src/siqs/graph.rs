//! A multigraph that counts its independent cycles as it grows, and lists them on demand.
//!
//! Union–find tells whether a new edge closes a cycle. The cycles themselves come from a
//! breadth-first forest, which keeps them short: one for each edge outside it.

use super::lists::Lists;

const NONE: u32 = u32::MAX;

#[derive(Default)]
pub(super) struct Graph {
    edges: Vec<[u32; 2]>,
    /// For union–find: a vertex of the same component, at least as old.
    leaders: Vec<u32>,
    cycle_count: usize,
}

/// A vertex's place in the forest.
#[derive(Clone, Copy)]
struct TreeVertex {
    depth: u32,
    parent: u32,
    edge: u32,
}

impl Graph {
    pub(super) fn add_vertex(&mut self) -> u32 {
        let vertex = self.leaders.len() as u32;
        self.leaders.push(vertex);
        vertex
    }

    pub(super) fn add_edge(&mut self, ends: [u32; 2]) {
        let [a, b] = ends.map(|end| self.leader(end));
        self.leaders[a.max(b) as usize] = a.min(b);
        self.cycle_count += usize::from(a == b);
        self.edges.push(ends);
    }

    fn leader(&mut self, mut vertex: u32) -> u32 {
        while self.leaders[vertex as usize] != vertex {
            let above = self.leaders[self.leaders[vertex as usize] as usize];
            self.leaders[vertex as usize] = above;
            vertex = above;
        }
        vertex
    }

    pub(super) fn cycle_count(&self) -> usize {
        self.cycle_count
    }

    /// A basis of the cycles, each as the numbers of its edges.
    pub(super) fn cycles(&self) -> Lists<u32> {
        let forest = self.forest();
        let (mut cycles, mut cycle) = (Lists::new(), Vec::new());
        for (edge, &[mut a, mut b]) in (0..).zip(&self.edges) {
            if forest[a as usize].edge == edge || forest[b as usize].edge == edge {
                continue;
            }
            cycle.push(edge);
            while a != b {
                let deeper = if forest[a as usize].depth > forest[b as usize].depth {
                    &mut a
                } else {
                    &mut b
                };
                let branch = forest[*deeper as usize];
                cycle.push(branch.edge);
                *deeper = branch.parent;
            }
            cycles.push(cycle.drain(..));
        }
        cycles
    }

    fn forest(&self) -> Vec<TreeVertex> {
        // End number 2e + i is end i of edge e. The ends at each vertex form a linked list.
        let ends = self.edges.as_flattened();
        let mut heads = vec![NONE; self.leaders.len()];
        let next: Vec<u32> = (0..)
            .zip(ends)
            .map(|(end, &vertex)| std::mem::replace(&mut heads[vertex as usize], end))
            .collect();

        let mut forest = vec![TreeVertex { depth: NONE, parent: NONE, edge: NONE }; heads.len()];
        let mut queue: Vec<u32> =
            (0..).zip(&self.leaders).filter(|(v, leader)| v == *leader).map(|(v, _)| v).collect();
        queue.iter().for_each(|&root| forest[root as usize].depth = 0);
        let mut visited = 0;
        while let Some(&parent) = queue.get(visited) {
            let depth = forest[parent as usize].depth + 1;
            let mut end = heads[parent as usize];
            while end != NONE {
                let child = ends[end as usize ^ 1];
                if forest[child as usize].depth == NONE {
                    forest[child as usize] = TreeVertex { depth, parent, edge: end / 2 };
                    queue.push(child);
                }
                end = next[end as usize];
            }
            visited += 1;
        }
        forest
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn cycles_are_closed_independent_and_as_many_as_counted() {
        let mut rng = fastrand::Rng::with_seed(1);
        for edges in 0..120 {
            let mut graph = Graph::default();
            let vertices: Vec<u32> = (0..60).map(|_| graph.add_vertex()).collect();
            (0..edges).for_each(|_| graph.add_edge([0, 1].map(|_| vertices[rng.usize(..60)])));
            let cycles = graph.cycles();
            assert_eq!(cycles.len(), graph.cycle_count());
            assert!(cycles.len() + 59 >= edges);
            for cycle in cycles.iter() {
                let ends = cycle.iter().flat_map(|&edge| graph.edges[edge as usize]);
                assert_eq!(ends.fold(0u64, |odd, vertex| odd ^ 1 << vertex), 0);
                assert_eq!(cycles.items().iter().filter(|&&edge| edge == cycle[0]).count(), 1);
            }
        }
    }
}
