//! The frame of every record, and the choice of what fills it.

use super::attempt::Attempt;
use super::solve::Presolved;
use crate::Argument::{Equation, Integer, Irrational, Statement};
use crate::Question;
use crate::record::Failure;

impl Attempt<'_, '_> {
    /// Prints the whole record.
    #[inline]
    pub(super) fn record(&mut self, presolved: Option<Presolved>) -> Result<(), Failure> {
        let (question, problem) = (&self.calculator.question, self.problem);
        let names = question.names(problem.arguments.len());
        self.printer.begin(names, problem.echoes(self.calculator.fixed.len()));
        let remarks = match problem.arguments {
            [Equation(equation)] => &equation.remarks[..],
            [Statement(statement)] => statement.remarks(),
            _ => &[],
        };
        remarks.iter().for_each(|remark| self.printer.remark(remark.clone()));
        let outcome = match (question, problem.arguments) {
            (Question::Solve(options), [Integer(d), Integer(m)]) => {
                self.solve(d, m, *options, presolved)
            }
            (Question::Form(options), [Integer(a), Integer(b), Integer(c), Integer(m)]) => {
                self.form([&a.value, &b.value, &c.value], m, *options)
            }
            (Question::Pell(options), [Integer(d), Integer(n)]) => self.pell(&d.value, n, options),
            (Question::Equation(options), [Statement(it)]) => self.statement(it, options),
            (Question::Equation(options), [Equation(it)])
                if options.rational || options.primitive =>
            {
                self.rational(it, options)
            }
            (Question::Equation(options), [Equation(equation)]) => self.equation(equation, options),
            (Question::Squares(options), [Integer(k), Integer(n)]) => self.squares(k, n, *options),
            (Question::Values(options), [Integer(a), Integer(b), Integer(c)]) => {
                self.values([&a.value, &b.value, &c.value], options)
            }
            (Question::Sqrt(options), [Integer(a), Integer(n)]) => self.sqrt(a, n, *options),
            (Question::Factor, [Integer(n)]) => self.factor(n),
            (Question::Contfrac(options), [Integer(a), Integer(b)]) => {
                self.fraction(&a.value, &b.value, *options)
            }
            (Question::Contfrac(options), [Irrational(x)]) => self.irrational(x, *options),
            _ => unreachable!("the arguments were read for this question"),
        };
        self.printer.end(problem.line, outcome.as_ref().err());
        outcome
    }
}
