//! One working as text, as JSON and as HTML.

use calculator::arith::Budget;
use calculator::working::{self, Working};
use serde_json::{Value, json};

fn prime_of_example_2() -> Working {
    let solutions = represent::Problem::new(7, 9241).solve(&mut Budget::default()).unwrap();
    working::solve(&7.into(), &9241.into(), Default::default(), &solutions, Budget::default())
}

#[test]
fn text() {
    let expected = "\
x² + 7·y² = 9241
d = 7 and m = 9241, a prime
Cornacchia's algorithm tries each square root w of −d modulo m. References such as (1.5) are to \
Motohashi's paper.

Proper solutions, with gcd(x, y) = 1:
  w² ≡ −7 mod 9241: w ≡ ±2824
  Modulo m, taking m/2 ≤ w < m from each pair ±w (1.5): w = 6417

  w = 6417
    Euclid's algorithm on m and w has the remainders t_j and the quotients q_j. Each D_j is \
q_j·D_j−1 + D_j−2, and ν is the last row with t_ν² > m.
    j  q_j   t_j  D_j
    0    0  9241    1
    1    1  6417    1
    2    2  2824    3
    3    3   769   10
    4    1   517   13
    5    2   252   36  ← ν
    6   19    13  697
    13² ≤ m < 252², so by (1.6) ν = 5: t_ν = 252, t_ν+1 = 13, D_ν = 36
    t_ν+1² + d·D_ν² = 13² + 7·36² = m: the solution (13, 36)

Solutions in all: 1.";
    assert_eq!(prime_of_example_2().to_string(), expected);
}

#[test]
fn json() {
    let paragraphs: Value = serde_json::from_str(&prime_of_example_2().json()).unwrap();
    assert_eq!(paragraphs[2][0], json!({"depth": 1, "text": "w = 6417"}));
    let table = &paragraphs[2][2];
    assert_eq!(table["header"], json!(["j", "q_j", "t_j", "D_j"]));
    assert_eq!(table["mark"], json!({"row": 5, "label": "ν"}));
    assert_eq!(table["rows"][5], json!(["5", "2", "252", "36"]));
}

#[test]
fn html() {
    let html = prime_of_example_2().html();
    assert!(html.contains("m/2 ≤ w &lt; m"));
    assert!(html.contains(r#"bold"><td>5</td><td>2</td><td>252</td><td>36</td><td>← ν</td></tr>"#));
}
