//! Lists the paths of the graph, multiplying out the ideals along each.

use std::cmp::Ordering;

use rustc_hash::FxHashMap;

use super::Engine;
use super::cut::Cut;
use super::form::{Form, Matrix, Vector, apply, identity};
use super::graph::Layer;
use super::integer::Integer;
use super::local::Choices;

/// A path so far: where it stands, and what it has made of N vectors.
#[derive(Clone)]
struct Path<I, const N: usize> {
    depth: usize,
    node: usize,
    class: Form<I>,
    vectors: [Vector<I>; N],
    /// The order of this path and its conjugate, by their first different choice.
    lean: Ordering,
    /// The first choice from here that has not been taken.
    untaken: usize,
}

/// A depth-first search, which takes its layers with each call.
struct Search<I, const N: usize> {
    stack: Vec<Path<I, N>>,
    /// Whether to leave out each path that comes after its conjugate.
    halve: bool,
    /// Paths shallower than this are not returned to.
    fixed: usize,
}

impl<I: Integer, const N: usize> Search<I, N> {
    /// The next path through all of `layers`.
    fn next(&mut self, layers: &[Layer], choices: &[Choices<I>]) -> Option<Path<I, N>> {
        loop {
            let path = self.stack.last_mut()?;
            let Some(layer) = layers.get(path.depth) else { return self.stack.pop() };
            let choices = &choices[path.depth];
            let edge = layer.live(path.node, path.untaken).next();
            let edge =
                edge.map(|(choice, node)| (choice, node, path.lean.then(choices.lean(choice))));
            // The choices that lean too far come last.
            let Some((choice, node, lean)) = edge.filter(|edge| !(self.halve && edge.2.is_gt()))
            else {
                self.stack.pop();
                continue;
            };
            path.untaken = choice + 1;
            let (depth, mut vectors) = (path.depth + 1, path.vectors.clone());
            let class = choices.get(choice).multiply(&path.class, &mut vectors);
            if path.depth < self.fixed {
                self.stack.pop();
            }
            self.stack.push(Path { depth, node, class, vectors, lean, untaken: 0 });
        }
    }
}

/// The solutions of an [`Engine`].
pub(super) struct Walk<'a, I> {
    layers: &'a [Layer],
    choices: Vec<Choices<I>>,
    basis: Matrix<I>,
    signed: bool,
    head_layers: usize,
    heads: Search<I, 1>,
    /// For each node at the cut, its tails, which end in the coordinates of the given form.
    stored: FxHashMap<usize, std::ops::Range<usize>>,
    tails: Vec<(Matrix<I>, Ordering)>,
    /// The current head, and the tails that it has yet to meet.
    head: (Vector<I>, Ordering),
    pending: std::ops::Range<usize>,
    negative: Option<Vector<I>>,
}

impl<'a, I: Integer> Walk<'a, I> {
    pub(super) fn new(engine: &'a Engine) -> Self {
        let cut = Cut::new(&engine.graph, 4 * engine.coordinate_bytes());
        let (class, vectors) = (engine.principal.map(I::wrap), [[1, 0].map(I::from)]);
        let lean = Ordering::Equal;
        let start = Path { depth: 0, node: 0, class, vectors: vectors.clone(), lean, untaken: 0 };
        let [vector] = vectors;
        Self {
            layers: &engine.graph.layers,
            choices: engine.choices.iter().map(Choices::wrap).collect(),
            basis: engine.basis.each_ref().map(|column| column.each_ref().map(I::wrap)),
            signed: engine.signed,
            head_layers: cut.head,
            heads: Search { stack: vec![start], halve: !engine.signed, fixed: cut.fixed },
            stored: FxHashMap::default(),
            tails: Vec::new(),
            head: (vector, lean),
            pending: 0..0,
            negative: None,
        }
    }

    fn next_head(&mut self) -> Option<()> {
        let Path { depth, node, class, vectors: [vector], lean, .. } =
            self.heads.next(&self.layers[..self.head_layers], &self.choices)?;
        let stored = self.stored.entry(node).or_insert_with(|| {
            let start =
                Path { depth, node, class, vectors: identity(), lean: Ordering::Equal, untaken: 0 };
            let mut search = Search { stack: vec![start], halve: false, fixed: 0 };
            let first = self.tails.len();
            while let Some(tail) = search.next(self.layers, &self.choices) {
                self.tails.push((tail.vectors.map(|v| apply(&self.basis, &v)), tail.lean));
            }
            first..self.tails.len()
        });
        (self.head, self.pending) = ((vector, lean), stored.clone());
        Some(())
    }
}

impl<I: Integer> Iterator for Walk<'_, I> {
    type Item = Vector<I>;

    fn next(&mut self) -> Option<Vector<I>> {
        if let Some(negative) = self.negative.take() {
            return Some(negative);
        }
        loop {
            let Some(tail) = self.pending.next() else {
                self.next_head()?;
                continue;
            };
            let ((vector, head_lean), (matrix, tail_lean)) = (&self.head, &self.tails[tail]);
            // A path stands for ±(x, y), and its conjugate for ±(x, −y).
            let [x, y] = apply(matrix, vector);
            if self.signed {
                self.negative = Some([-x.clone(), -y.clone()]);
                return Some([x, y]);
            }
            let first_of_pair = match head_lean.then(*tail_lean) {
                Ordering::Equal => x.is(0) || y.is(0) || x.is_negative() == y.is_negative(),
                lean => lean.is_lt(),
            };
            if first_of_pair {
                return Some([x, y].map(|n| if n.is_negative() { -n } else { n }));
            }
        }
    }
}
