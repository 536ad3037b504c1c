//! Reading what `serde` stored, whole or damaged.

use pell::{Classes, Obstruction, Problem, UBig};
use serde_json::{Value, from_value, to_value};

use crate::classes;

#[test]
fn all_classes_and_reasons_read_back() {
    let mut random = fastrand::Rng::with_seed(1);
    for _ in 0..2000 {
        let [a, b, c, x, y] = [4, 9, 30, 9, 4].map(|most| random.i64(-most..=most));
        let m = (a * x * x + b * x * y + c * y * y) * [1, 4, -1][random.usize(..3)];
        let problem = Problem::form(a, b, c, m).primitive(random.bool());
        if problem.plan(&mut Default::default()).is_ok() {
            let found = classes(&problem);
            assert_eq!(from_value::<Classes>(to_value(&found).unwrap()).unwrap(), found);
        }
    }
    let three = || UBig::from(3u8);
    for reason in [
        Obstruction::Content(three()),
        Obstruction::CommonFactor(three()),
        Obstruction::PrimitiveClass,
    ] {
        assert_eq!(from_value::<Obstruction>(to_value(&reason).unwrap()).unwrap(), reason);
    }
}

/// Every limb in `value`, as a JSON pointer.
fn limbs(value: &Value, path: &str) -> Vec<String> {
    let below = |key: &dyn std::fmt::Display, it| limbs(it, &format!("{path}/{key}"));
    match value {
        Value::Number(_) => vec![path.to_owned()],
        Value::Array(items) => items.iter().enumerate().flat_map(|(i, it)| below(&i, it)).collect(),
        Value::Object(fields) => fields.iter().flat_map(|(key, it)| below(key, it)).collect(),
        _ => Vec::new(),
    }
}

#[test]
fn a_rounded_or_changed_limb_is_refused() {
    for problem in [
        Problem::new(991, 1),
        Problem::new(157, 12),
        Problem::new(2, i128::MAX),
        Problem::form(3, 1, -1009, 3 * 49 + 7 - 1009),
    ] {
        let stored = to_value(classes(&problem)).unwrap();
        let mut all_rounded = stored.clone();
        for path in limbs(&stored, "") {
            let limb = stored.pointer(&path).unwrap().as_u64().unwrap();
            *all_rounded.pointer_mut(&path).unwrap() = (limb as f64 as u64).into();
            let mut damaged = stored.clone();
            *damaged.pointer_mut(&path).unwrap() = (limb ^ 4).into();
            assert!(from_value::<Classes>(damaged).is_err(), "{problem:?} at {path}");
        }
        assert!(all_rounded == stored || from_value::<Classes>(all_rounded).is_err());
    }
}
