//! Each method, whatever its price, against `represent` and `pell` on every number.

use arith::IBig;
use fastrand::Rng;

use super::*;

type List = Vec<(UBig, UBig)>;

/// A reduced form from coefficients of up to these sizes, unless they are invalid.
fn any_form(rng: &mut Rng, [a, b, c]: [i64; 3]) -> Option<Form> {
    let coefficients = [rng.i64(1..=a), rng.i64(-b..=b), rng.i64(-c..=c)].map(IBig::from);
    Some(Form::reduced(&coefficients, &mut Budget::default()).ok()?.0)
}

fn list(mut search: Search, mut method: impl FnMut(&Search) -> Method) -> List {
    let (budget, mut list) = (&mut Budget::unlimited(), List::new());
    while !search.is_done() {
        let mut found = search.advance(method(&search), budget).unwrap();
        list.extend(std::iter::from_fn(|| found.try_next(budget).unwrap()));
    }
    list
}

/// Holds the two walks against the solvers, in stretches of random lengths. Returns how many values
/// there are.
fn check(form: Form, first: u64, last: u64, rng: &mut Rng) -> usize {
    // Eratosthenes is out of reach near the end of a word.
    let primes = last < 1 << 32 && rng.u8(..4) == 0;
    let wanted = Wanted { primes, primitive: rng.bool(), ways: true };
    let range = (first.into(), Some(last.into()));
    let search = Search::new(form.clone(), range, wanted, &mut Budget::unlimited()).unwrap();
    assert!(search.cones.is_some(), "{form:?}");
    let expected = list(search.clone(), |_| Method::OneByOne);
    let sieved = list(search.clone(), |search| {
        let first = (&search.next).try_into().unwrap();
        let (pieces, length) = (rng.u64(1..4), rng.u64(1..150));
        Method::Sieve(Batch { first, pieces, length, bytes: 0, work: 1 })
    });
    assert_eq!(sieved, expected, "sieve: {form:?} from {first}, {wanted:?}");
    let collected = list(search, |_| Method::Sparse(rng.usize(1..40)));
    assert_eq!(collected, expected, "sparse: {form:?} from {first}, {wanted:?}");
    expected.len()
}

#[test]
fn small_forms_near_zero_and_far_from_it() {
    let (rng, mut values) = (&mut Rng::with_seed(1), 0);
    for round in 0..2500 {
        let Some(form) = any_form(rng, [[3, 3, 3], [12, 12, 30]][round % 2]) else { continue };
        let first = match round % 50 {
            0 | 1 => rng.u64(1..1 << 26),
            2..25 => rng.u64(1..20_000),
            _ => 1,
        };
        values += check(form, first, first + rng.u64(..80), rng);
    }
    assert!(values > 10_000, "{values}");
}

/// Large coefficients leave few rows there, and few values, so each range is laid round a value.
#[test]
fn definite_forms_near_the_end_of_a_word() {
    let (rng, mut values) = (&mut Rng::with_seed(2), 0);
    for round in 0..300 {
        let sizes = [[3, 3, 1 << 48], [1 << 47, 1 << 47, 1 << 48]][round % 2];
        let Some(mut form) = any_form(rng, sizes).filter(Form::is_definite) else { continue };
        let (x, top) = (IBig::from(rng.u8(1..100)), IBig::from(u64::MAX - rng.u64(..20)));
        let value = match round % 3 {
            // The value at (x, 1) is one of the last words.
            0 => {
                form.c = &top - (&form.a * &x + &form.b) * &x;
                let coefficients = [form.a, form.b, form.c];
                let (reduced, content) =
                    Form::reduced(&coefficients, &mut Budget::default()).unwrap();
                form = reduced;
                top / IBig::from(content)
            }
            // The largest word of the row y = x.
            _ => {
                let (linear, constant) = (&form.b * &x, &form.c * &x * &x);
                let root = arith::isqrt(&UBig::try_from((top - &constant) / &form.a).unwrap());
                let at = |t: IBig| (&form.a * &t + &linear) * t + &constant;
                let row = (0u32..).map(|back| at(IBig::from(&root) - back));
                row.into_iter().find(|value| u64::try_from(value).is_ok()).unwrap()
            }
        };
        let value = u64::try_from(value).unwrap();
        values += check(form, value - 20, value.saturating_add(20), rng);
    }
    assert!(values > 80, "{values}");
}

/// The discriminant k² − 4 has a cycle of the one form (1, k, 1).
#[test]
fn indefinite_forms_near_the_end_of_a_word() {
    let (rng, mut values) = (&mut Rng::with_seed(3), 0);
    for _ in 0..30 {
        let (x, y) = (rng.u64(200..400), rng.u64(200..400));
        let k = (u64::MAX - x * x - y * y) / (x * y);
        let coefficients = [1, k, 1].map(IBig::from);
        let form = Form::reduced(&coefficients, &mut Budget::default()).unwrap().0;
        let value = x * x + k * x * y + y * y;
        values += check(form, value - 10, value.saturating_add(10), rng);
    }
    assert!(values > 10, "{values}");
}
