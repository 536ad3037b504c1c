//! Keeps the primitive solutions at the primes that the descent took out of m altogether.
//!
//! There the smaller equation has no choice to make, and whether p divides both x and y depends on
//! the product as a whole. So each node is split by the residue of its vector. Filtering the
//! solutions instead could not count them, and could reject any number of them in a row.

use arith::ibig::ops::UnsignedAbs;
use arith::internal::{Operations, cost};
use arith::{Budget, IBig, UBig, gcd};

use super::coefficient::Coefficient;
use super::descent::Descent;
use super::form::{Form, apply};
use super::graph::{DEAD, Graph, Layer};
use super::ideal::Ideal;
use super::local::IdealsOfNorm;
use super::tables::{Table, TableCost, intern};
use crate::Error;

/// The paths of `graph` whose solution has no prime of `descent.removed_primes` in both x and y.
pub(super) fn keep_primitive(
    graph: &Graph,
    choices: &[IdealsOfNorm<IBig>],
    descent: &Descent,
    budget: &mut Budget,
) -> Result<Graph, Error> {
    let (modulus, discriminant) =
        (IBig::from(&descent.removed_primes), descent.form.discriminant());
    let bits = discriminant.bits().max(2 * modulus.bits());
    let mut table_cost = TableCost::new(bits, false, 16 + 2 * cost::integer_bytes(modulus.bits()));
    let start = Ideal::from_form(Form::principal(&discriminant));
    let mut table = Table::from_iter([((0, start.class, start.vector), 0)]);
    let mut layers = Vec::new();
    for (layer, choices) in graph.layers.iter().zip(choices) {
        let width = layer.width;
        table_cost.pay_for_edges(table.len() as u64 * width as u64, budget)?;
        let (mut next, mut edges) = (Table::default(), vec![DEAD; table.len() * width]);
        let mut ideals = vec![None; width];
        for ((node, class, vector), &index) in &table {
            for (choice, onward) in layer.live_edges(*node, 0) {
                table_cost.pay_for_entries(table.len() + next.len() + 1, budget)?;
                let ideal = ideals[choice].get_or_insert_with(|| {
                    let Ideal { class, vector } = choices.get(choice);
                    Ideal { class, vector: vector.map(|n| n.modulo(&modulus)) }
                });
                let mut vectors = [vector.clone()];
                let class = ideal.multiply(class, &mut vectors);
                let residue = vectors[0].each_ref().map(|n| n.modulo(&modulus));
                edges[index as usize * width + choice] =
                    intern(&mut next, (onward, class, residue));
            }
        }
        layers.push(Layer { width, edges });
        table = next;
    }

    let mut accepted = vec![false; table.len()];
    for ((_, _, vector), index) in table {
        budget.check()?;
        let common = |g: UBig, n: &IBig| gcd(&g, &n.unsigned_abs());
        let solution = apply(&descent.basis, &vector);
        accepted[index as usize] =
            solution.iter().fold(descent.removed_primes.clone(), common).is_one();
    }
    Ok(Graph::pruned(layers, &accepted, budget)?)
}
