//! Problems whose small answers lie behind something large, and budgets that end.

use ternary::{Budget, Conditions, Effort, Error, IBig, Problem, Selection, Stop};

use crate::narrow;

const PYTHAGORAS: [i64; 10] = [1, 0, 0, 1, 0, -1, 0, 0, 0, 0];

fn low() -> Budget {
    Effort::Low.into()
}

fn select(equation: [impl Into<IBig>; 10], conditions: Conditions) -> Selection {
    Problem::new(equation).select(conditions, &mut low()).unwrap()
}

fn diagonal(a: IBig, b: IBig, c: IBig) -> [IBig; 10] {
    let mut equation = <[IBig; 10]>::default();
    [equation[0], equation[3], equation[5]] = [a, b, c];
    equation
}

#[test]
fn small_solutions_need_no_factors() {
    let hard = ((IBig::from(1) << 521) - 1u8) * ((IBig::from(1) << 607) - 1u8);
    let equation = diagonal(1.into(), hard, (-1).into());
    let unsolved = Problem::new(equation.clone()).solve(&mut Budget::new(1 << 24));
    assert!(matches!(unsolved, Err(Error::Unfactored(_))));
    let first = select(equation, Conditions::new().primitive()).try_next(&mut low());
    assert_eq!(first.unwrap().map(narrow), Some([-1, 0, -1]));
}

#[test]
fn the_smallest_solutions_of_a_flat_cone_come_quickly() {
    // x² + p·y² = q·z² for primes of 31 digits, where z is far smaller than x.
    let ten = IBig::from(10);
    let (p, q) = (ten.pow(30) + 57u8, ten.pow(30) + 577u16);
    let mut selection = select(diagonal(1.into(), p.clone(), -&q), Conditions::new().positive());
    let budget = &mut low();
    for _ in 0..20 {
        let [x, y, z] = selection.try_next(budget).unwrap().unwrap();
        assert_eq!(x.pow(2) + &p * y.pow(2), &q * z.pow(2));
    }
}

#[test]
fn a_thin_layer_of_a_cone_is_sliced() {
    // 5¹⁸ is the hypotenuse of 18 right triangles.
    let (far, positive) = (5i64.pow(18), Conditions::new().positive());
    let beyond = positive.at_least_zero([0, 0, 1, -far]);
    let layer = beyond.clone().at_least_zero([0, 0, -1, far]);
    assert_eq!(select(PYTHAGORAS, layer).count(&mut low()), Ok(Some(36u8.into())));
    assert_eq!(narrow(select(PYTHAGORAS, beyond).try_next(&mut low()).unwrap().unwrap())[2], far);
}

#[test]
fn a_far_plane_is_not_listed_whole() {
    let mut plane = select([0, 0, 0, 0, 0, 0, 3, 5, 7, -15 * 10i64.pow(12)], Conditions::new());
    assert_eq!(plane.try_next(&mut low()).unwrap().map(narrow), Some([10i64.pow(12); 3]));
}

#[test]
fn the_equation_and_the_conditions_bound_together() {
    let count = |equation, conditions| select(equation, conditions).count(&mut low());
    let (positive, some) = (Conditions::new().positive(), |n: u32| Ok(Some(n.into())));
    // xy + yz + zx = 58 is one of the few without a positive solution.
    assert_eq!(count([0, 1, 1, 0, 1, 0, 0, 0, 0, -58], positive.clone()), some(0));
    // x² + y² = z ≤ 100: the points of a disc of radius 10.
    let low_z = Conditions::new().at_least_zero([0, 0, -1, 100]);
    assert_eq!(count([1, 0, 0, 1, 0, 0, 0, 0, -1, 0], low_z.clone()), some(317));
    // The 52 right triangles with a side of at most 100, and the 4 with a leg of 12.
    assert_eq!(count(PYTHAGORAS, low_z.clone().positive()), some(104));
    let leg = positive.clone().at_least_zero([1, 0, 0, -12]).at_least_zero([-1, 0, 0, 12]);
    assert_eq!(count(PYTHAGORAS, leg), some(4));
    assert_eq!(count(PYTHAGORAS, positive.clone().at_least_zero([1, 0, -1, 0])), some(0));
    assert_eq!(count(PYTHAGORAS, low_z), Ok(None));
    assert_eq!(count(PYTHAGORAS, positive.primitive().at_least_zero([0, 1, -1, 1])), Ok(None));
    assert_eq!(count([1, 0, 0, 1, 0, -1, 0, 0, 0, -1], Conditions::new()), Err(Error::Unbounded));
}

#[test]
fn giving_up_keeps_the_place_in_the_list() {
    for equation in [PYTHAGORAS, [1, 0, 0, 1, 0, -1, 0, 0, 0, -1]] {
        let mut steady = select(equation, Conditions::new().positive());
        let (mut starved, mut stops) = (steady.clone(), 0);
        for _ in 0..50 {
            let answers = (0..).map(|n| starved.try_next(&mut Budget::new(1 << n)));
            let answer =
                answers.inspect(|it| stops += usize::from(it.is_err())).find(Result::is_ok);
            assert_eq!(answer, Some(steady.try_next(&mut low())));
        }
        assert!(stops > 10);
    }
}

#[test]
fn hopeless_lists_give_up() {
    let out_of_work = Err(Error::GaveUp(Stop::OutOfWork));
    let budget = || Budget::new(1 << 26);
    let huge = Conditions::new().within(10u128.pow(30));
    assert_eq!(select(PYTHAGORAS, huge).sorted(&mut budget()), out_of_work);
    let sphere = [1, 0, 0, 1, 0, 1, 0, 0, 0, -(10i64.pow(15) + 1)];
    assert_eq!(select(sphere, Conditions::new()).sorted(&mut budget()), out_of_work);
    // 67 is above the small moduli, and −1 is no square there.
    let mut search = select([1, 0, 0, 1, 0, 0, 0, 0, -67 * 67, -67], Conditions::new());
    assert!(search.try_next(&mut budget()).unwrap_err().is_gave_up());
    assert_eq!(search.obstruction(), None);
}
