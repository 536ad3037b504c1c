//! Reads a working as a student would, and recomputes what it says. The numbers must be unabridged.

use std::collections::{BTreeSet, HashMap};

use calculator::arith::ibig::ops::{Abs, UnsignedAbs};
use calculator::arith::{IBig, isqrt};
use calculator::number::{Meter, parse_real};
use calculator::text::plain;
use calculator::working::{Content, Table, Working};

pub(crate) type Point = (IBig, IBig);

/// What has been read so far.
#[derive(Default)]
pub(crate) struct Checker {
    /// The left side of the equation, minus the right.
    equation: String,
    /// The formulas of the new variables.
    substitution: Vec<(char, String)>,
    reduced: Option<String>,
    /// The values that have been named: D, m, w, and the period r of ε.
    values: HashMap<char, IBig>,
    unit: Option<Point>,
    /// The numerator and the denominator of the number that the families' step multiplies by.
    step: Option<(Point, IBig)>,
    /// The solutions of the reduced equation that have been found, with either sign.
    found: BTreeSet<Point>,
    /// Whether some that were found have not been named.
    has_unnamed: bool,
    /// The solutions in x and y that have been shown.
    pub(crate) points: BTreeSet<Point>,
    /// Whether the working says that its families are all.
    pub(crate) claims_all: bool,
    /// The number that the working gives of solutions, classes or families.
    pub(crate) count: Option<usize>,
}

/// The numerator and the denominator of a formula.
fn fraction(formula: &str, values: &[(char, &IBig)]) -> (IBig, IBig) {
    let value = |c| values.iter().find(|it| it.0 == c).map(|it| format!("({})", it.1));
    let text: String = plain(formula).chars().map(|c| value(c).unwrap_or(c.into())).collect();
    let real = parse_real(&text, &mut Meter::default()).expect(formula);
    (real.p, real.q)
}

fn integer(formula: &str, values: &[(char, &IBig)]) -> IBig {
    let (p, q) = fraction(formula, values);
    assert_eq!(&p % &q, 0.into(), "{formula}");
    p / q
}

fn number(text: &str) -> IBig {
    integer(text, &[])
}

fn small(text: &str) -> i64 {
    number(text).try_into().unwrap()
}

fn left_minus_right(equation: &str) -> String {
    let (left, right) = equation.split_once(" = ").unwrap();
    format!("{left} − ({right})")
}

/// The pieces of `line` that stand where `pattern` has a `#`.
fn read<'a, const N: usize>(line: &'a str, pattern: &str) -> Option<[&'a str; N]> {
    let mut literals = pattern.split('#');
    let mut rest = line.strip_prefix(literals.next()?)?;
    let mut pieces = Vec::new();
    for literal in literals {
        let (piece, after) =
            if literal.is_empty() { (rest, "") } else { rest.split_once(literal)? };
        pieces.push(piece);
        rest = after;
    }
    rest.is_empty().then(|| pieces.try_into().unwrap())
}

/// Points at which two polynomials of degree 2 agree only if they are equal.
fn samples() -> impl Iterator<Item = Point> {
    [(0, 0), (1, 0), (2, 0), (0, 1), (0, 2), (1, 1)].into_iter().map(|(x, y)| (x.into(), y.into()))
}

impl Checker {
    pub(crate) fn check(working: &Working) -> Self {
        let substitution = vec![('x', "x".into()), ('y', "y".into())];
        let mut checker = Self { substitution, ..Self::default() };
        for step in working.paragraphs.iter().flatten() {
            match &step.content {
                Content::Text(title) if checker.equation.is_empty() => {
                    checker.equation = left_minus_right(title);
                }
                Content::Text(line) => checker.line(line),
                Content::Table(table) => checker.table(table),
            }
        }
        checker
    }

    fn value(&self, (x, y): &Point) -> IBig {
        integer(&self.equation, &[('x', x), ('y', y)])
    }

    fn solution(&mut self, point: Point) {
        assert_eq!(self.value(&point), 0.into(), "{point:?}");
        self.points.insert(point);
    }

    /// The new variables at (x, y).
    fn forwards(&self, (x, y): &Point) -> Point {
        let [u, v] = [0, 1].map(|i| integer(&self.substitution[i].1, &[('x', x), ('y', y)]));
        (u, v)
    }

    fn in_new_variables(&self, formula: &str, (u, v): &Point) -> IBig {
        integer(formula, &[(self.substitution[0].0, u), (self.substitution[1].0, v)])
    }

    fn solves_reduced(&self, point: &Point) {
        let reduced = self.reduced.as_ref().map(|it| self.in_new_variables(it, point));
        assert_eq!(reduced.unwrap_or_else(|| self.value(point)), 0.into(), "{point:?}");
    }

    /// The x and y of x + y·√D.
    fn surd(&self, text: &str) -> Point {
        let formula = text.replace(&format!("√{}", self.values[&'D']), "s");
        let [x, sum] = [0, 1].map(|s| integer(&formula, &[('s', &s.into())]));
        (x.clone(), sum - x)
    }

    /// α·εᵏ.
    fn member(&self, alpha: &str, k: i64) -> Point {
        let ((t, v), d) = (self.unit.as_ref().unwrap(), &self.values[&'D']);
        let v = v * k.signum();
        (0..k.abs()).fold(self.surd(alpha), |(x, y), _| (&x * t + &y * &v * d, x * &v + y * t))
    }

    fn line(&mut self, line: &str) {
        if let Some([u, first, v, second]) = read(line, "Put # = # and # = #.") {
            let letter = |name: &str| name.parse().unwrap();
            self.substitution = vec![(letter(u), first.into()), (letter(v), second.into())];
        } else if let Some([opening, reduced]) = read(line, "#equation becomes #.") {
            let factor = read(opening, "Multiplied by #, the ").map_or("1", |[factor]| factor);
            let ((p, q), reduced) = (fraction(factor, &[]), left_minus_right(reduced));
            for point in samples() {
                let value = self.in_new_variables(&reduced, &self.forwards(&point));
                assert_eq!(value * &q, self.value(&point) * &p);
            }
            self.reduced = Some(reduced);
        } else if let Some(formulas) = read::<2>(line, "The way back is x = # and y = #.") {
            for point in samples() {
                let back = formulas.map(|it| self.in_new_variables(it, &self.forwards(&point)));
                assert_eq!(Point::from(back), point);
            }
        } else if let Some([d, n]) = read(line, "D = # and N = #") {
            let mut sides = n.trim_end_matches(", a prime").split(" = ").map(number);
            let n = sides.next().unwrap();
            assert!(sides.all(|product| product == n));
            self.values.extend([('D', number(d)), ('m', n)]);
        } else if let Some([_, m]) = read(line, "Solutions with gcd#² = #:") {
            self.values.insert('m', number(m));
        } else if let Some([a, modulus, roots]) = read(line, "w² ≡ # mod #: #") {
            let (a, n) = (small(a), small(modulus));
            let all: Vec<_> = (0..=n / 2)
                .filter(|w| (w * w - a) % n == 0)
                .map(|w| format!("±{w}").replace("±0", "0"))
                .collect();
            let all =
                if all.is_empty() { "no root".into() } else { format!("w ≡ {}", all.join(", ")) };
            assert!(roots == all || roots.contains("..."), "{all}");
        } else if let Some([q, modulus, roots]) = read(line, "# ≡ 0 mod #: #") {
            let (n, classes) = (small(modulus), read(roots, "u ≡ # mod #"));
            for u in 0..n {
                let is_listed = classes.is_some_and(|[residues, period]| {
                    residues.split(", ").any(|residue| u % small(period) == small(residue))
                });
                assert_eq!(integer(q, &[('u', &u.into())]) % n == 0, is_listed);
            }
        } else if let Some([unit]) = read(line, "ε = #") {
            let (t, v) = self.surd(unit.rsplit(" = ").next().unwrap());
            let d = self.values[&'D'].clone();
            assert_eq!(pell::solve(d, 1.into()).unwrap(), [(t.clone(), v.clone())]);
            (self.unit, _) = (Some((t, v)), self.values.insert('r', 1.into()));
        } else if let Some([_, period, _]) =
            read(line, "Modulo # the powers of ε have the period #,#")
        {
            self.values.insert('r', number(period));
        } else if let Some([x, y]) = read(line, "x = #, y = #, for every integer t") {
            for t in [-1, 0, 1].map(IBig::from) {
                self.solution([x, y].map(|it| integer(it, &[('t', &t)])).into());
            }
        } else if let Some([_, x, y, p, q]) =
            read(line, "# the point (#, #). The others differ from it by multiples of (#, #).")
        {
            self.solution((number(x), number(y)));
            self.solution((number(x) + number(p), number(y) + number(q)));
        } else if let Some([_, factor]) = read(
            line,
            "Multiplying # by #, of norm 1, takes each solution to another. That is the step below.",
        ) {
            let (factor, denominator) = factor.split_once('/').unwrap_or((factor, "1"));
            self.step = Some((self.surd(factor), number(denominator)));
        } else if let Some([x, y, next_x, next_y, _]) =
            read(line, "(x, y) = (#, #), then (x, y) → (#, #) or#")
        {
            let start = (number(x), number(y));
            let next =
                [next_x, next_y].map(|it| integer(it, &[('x', &start.0), ('y', &start.1)])).into();
            let (((a, b), denominator), d) = (self.step.as_ref().unwrap(), &self.values[&'D']);
            let ((u, v), (next_u, next_v)) = (self.forwards(&start), self.forwards(&next));
            assert_eq!(
                (a * &u + b * &v * d, a * v + b * u),
                (next_u * denominator, next_v * denominator)
            );
        } else if let Some([count]) = read(line, "Integers x and y come from # of them.")
            .or(read(line, "Solutions in all: #, namely #").map(|[count, _]| [count]))
            .or(read(line, "Solutions in all: #. The smallest are #").map(|[count, _]| [count]))
            .or(read(line, "#That makes # #")
                .filter(|[_, _, rest]| !rest.contains("so far"))
                .map(|it| [it[1]]))
        {
            self.count = count.parse().ok();
        }
        if let Some([w, _]) = read(line, "w = #.#") {
            self.values.insert('w', number(w));
        }
        let is_list = line.starts_with("What was left out");
        for opening in if is_list { &["("][..] } else { &["the solution (", "for −w ("] } {
            for claim in line.split(opening).skip(1) {
                let [x, y, _] = read(claim, "#, #)#").unwrap();
                self.solves_reduced(&(number(x), number(y)));
                self.found.extend([(number(x), number(y)), (-number(x), -number(y))]);
            }
        }
        self.has_unnamed |= is_list && line.ends_with("and more.");
        self.claims_all |= line.ends_with("There is no other solution.");
    }

    fn table(&mut self, table: &Table) {
        for row in table.rows.iter().filter(|row| row[0] != "...") {
            match (&*table.header[0], &row[..]) {
                ("j", [_, _, _, _]) => {}
                ("quotient", [_, value, x, y]) => {
                    assert_eq!(
                        integer(&table.header[1], &[('x', &number(x)), ('y', &number(y))]),
                        number(value)
                    );
                }
                ("j", _) => self.row_of_expansion(table, row),
                ("α", [alpha, k, x, y]) => {
                    self.row_of_class(alpha, small(k), (number(x), number(y)));
                }
                ("u", polynomials) => {
                    for t in (-2..=2).map(IBig::from) {
                        let [u, v, x, y] =
                            [0, 1, 2, 3].map(|i| integer(&polynomials[i], &[('t', &t)]));
                        assert_eq!(self.forwards(&(x.clone(), y.clone())), (u, v));
                        self.solution((x, y));
                    }
                }
                (_, [u, v, x, y]) => {
                    self.solves_reduced(&(number(u), number(v)));
                    for (value, (_, formula)) in [u, v].into_iter().zip(&self.substitution) {
                        let formula =
                            formula.replace('x', &format!("({x})")).replace('y', &format!("({y})"));
                        assert_eq!(number(&formula), number(value));
                    }
                    if !x.contains('/') && !y.contains('/') {
                        self.solution((number(x), number(y)));
                    }
                }
                _ => panic!("an unknown table"),
            }
        }
    }

    fn row_of_expansion(&self, table: &Table, row: &[String]) {
        let [j, p, q, floor, x, y, value] = [0, 1, 2, 3, 4, 5, 6].map(|i| number(&row[i]));
        let d = &self.values[&'D'];
        assert_eq!(&x * &x - d * &y * &y, value);
        let is_of_unit = table.mark.as_ref().is_some_and(|mark| mark.label == "±1");
        let (w, m) = if is_of_unit {
            (0.into(), 1.into())
        } else {
            (self.values[&'w'].clone(), self.values[&'m'].clone())
        };
        let surd = contfrac::Surd::new(w.clone(), d.clone(), (&m).abs()).unwrap();
        let j = usize::try_from(j).unwrap();
        let convergent = surd.convergents().nth(j).unwrap();
        assert_eq!(y, convergent.denominator.into());
        assert_eq!(x, (&m).abs() * convergent.numerator - w * y);
        // So many quotients pin down a surd whose P and Q are as short as these.
        let length = 4 + 2 * isqrt(&(d * &m).unsigned_abs()).bit_len();
        let complete = contfrac::Surd::new(p, d.clone(), q).unwrap();
        assert!(complete.quotients().take(length).eq(surd.quotients().skip(j).take(length)));
        assert_eq!(complete.quotients().next(), Some(floor));
        let is_marked = table.mark.as_ref().is_some_and(|mark| table.rows[mark.row] == row);
        assert_eq!(is_marked, value == m || (is_of_unit && value == -m));
    }

    fn row_of_class(&mut self, alpha: &str, k: i64, point: Point) {
        assert!(
            self.has_unnamed || self.found.contains(&self.surd(alpha)),
            "{alpha} was never found"
        );
        if self.substitution[0].0 == 'x' {
            assert_eq!(self.member(alpha, k), point);
            return self.solution(point);
        }
        assert_eq!(self.member(alpha, k), self.forwards(&point));
        // The neighbours in the family, by Cramer's rule.
        let period = i64::try_from(&self.values[&'r']).unwrap();
        let [origin, (p, r), (q, s)] =
            [(0, 0), (1, 0), (0, 1)].map(|(x, y)| self.forwards(&(x.into(), y.into())));
        let [p, q, r, s] = [p - &origin.0, q - &origin.0, r - &origin.1, s - &origin.1];
        for steps in -4..=4 {
            let (u, v) = self.member(alpha, k + steps * period);
            let (u, v, determinant) = (u - &origin.0, v - &origin.1, &p * &s - &q * &r);
            self.solution(((&s * &u - &q * &v) / &determinant, (&p * v - &r * u) / determinant));
        }
    }
}
