//! Why a text has no value.

use super::{Ambiguity, MAX_CONDITIONS, MAX_DEGREE, MAX_DEPTH};

/// Each message continues a sentence that starts with the text.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
pub enum Error {
    #[error("is empty")]
    Empty,
    #[error("has an unexpected {0:?}; a number is made of digits, + - * / ^ ! # and parentheses")]
    Unexpected(char),
    #[error("has an unexpected {0:?}; type only the equation, and any conditions after commas")]
    UnexpectedInEquation(char),
    #[error("has a character that could not be decoded; the text must be in UTF-8")]
    Undecoded,
    #[error("ends where a number should follow")]
    Unfinished,
    #[error("has a parenthesis that is not closed")]
    Unclosed,
    #[error("has two numbers with no operator between them")]
    NoOperator,
    #[error("has a comma that does not separate groups of three digits in a lone number")]
    StrayComma,
    #[error("has a backslash with no line after it to continue the number")]
    StrayBackslash,
    #[error("has a second '=', or one in parentheses or in a condition")]
    StrayEquals,
    #[error(
        "has a condition inside the equation or an expression; put a comma before each condition"
    )]
    StrayInequality,
    #[error(r"has the LaTeX command \{0}; only \frac, \sqrt, signs, brackets and spaces are read")]
    Latex(String),
    #[error("is a call of {0}, from another system; type only {1}")]
    ForeignCall(String, String),
    #[error(
        "has the word '{0}'; leave it out, or write * between unknowns. The words that are read are \
         'Solve', 'and', 'mod', 'in integers', 'in positive integers' and 'in non-negative integers'"
    )]
    Word(String),
    #[error("has the unknown function '{0}'; there are pow(a, b), sqrt(a), n! and n#")]
    UnknownFunction(String),
    #[error("must give pow two arguments, as in pow(10, 38)")]
    PowArguments,

    #[error(
        "is ambiguous: the {0} may be a decimal mark or a thousands separator; write the digits alone"
    )]
    AmbiguousMark(&'static str),
    #[error("{0}")]
    Ambiguous(Box<Ambiguity>),
    #[error("is ambiguous: the reach of a root does not show; use parentheses, as in sqrt(4x)")]
    AmbiguousRoot,
    #[error(
        "is ambiguous: a list of unknowns stands between two bounds; write them apart, as in \
         x, y, z > 0 && x, y, z < 10"
    )]
    ListBetweenBounds,
    #[error("is ambiguous: it has the shape of a date; if it is a number, put it in parentheses")]
    Date,
    #[error("is ambiguous: languages differ on how << binds; use parentheses, as in (1<<61)-1")]
    AmbiguousShift,
    #[error("is ambiguous: a/b(c) may be (a/b)*c or a/(b*c); use * or parentheses")]
    AmbiguousDivision,
    #[error("is ambiguous: n!! may be a double factorial or (n!)!; use parentheses")]
    AmbiguousFactorial,
    #[error(
        "has '!=', and the only inequalities are <, <=, > and >=; after a factorial, put a space before '='"
    )]
    NotEqual,
    #[error(r"is ambiguous: a number before \frac may be a factor or a whole part; write * or +")]
    AmbiguousMixedNumber,
    #[error("is ambiguous: {0}{1} may be a pasted power; write {0}^{1}, {0}_{1} or {1}{0}")]
    DigitAfterLetter(String, char),
    #[error(
        "uses {0} as a function, and it would be read as a factor; write a letter alone for the function's value, or * for a product"
    )]
    Function(String),
    #[error(
        "is ambiguous: # before a letter may be a primorial or a comment; write #* or a space before #"
    )]
    AmbiguousHash,
    #[error(
        "is ambiguous: e is an unknown, and also marks a power of ten; use * or another letter"
    )]
    AmbiguousE,
    #[error(
        "is ambiguous: e+ or e- may mark a power of ten, or e may be an unknown; write 2*10^3 for \
         the one, and 2*e + 3 for the other"
    )]
    SignedExponent,
    #[error(
        "has both {0} and {1}, which may be meant as one unknown; write one case, or another letter"
    )]
    TwoCases(String, String),
    #[error("has '{0}', which is no number or function that is read; write * between two unknowns")]
    Name(&'static str),
    #[error(
        "is ambiguous: '{0}' may be the label of a problem or a factor; leave it out, or write *"
    )]
    Label(String),
    #[error("has {0} in a condition, and not in the equation; use the equation's own letters")]
    OnlyInCondition(String),
    #[error(
        "is in rounded scientific notation and may have lost digits, as in a spreadsheet; \
         write every digit (a spreadsheet keeps them in a cell of text)"
    )]
    LostDigits,

    #[error("is not an integer")]
    Fraction,
    #[error("has a negative exponent, so it is not an integer")]
    NegativeExponent,
    #[error("has a division that leaves a remainder")]
    Remainder,
    #[error("has a division by zero")]
    DivisionByZero,
    #[error("needs an integer for {0}")]
    NeedsInteger(&'static str),
    #[error("has a factorial or primorial of a negative number")]
    NegativeFactorial,
    #[error("has the square root of a negative number")]
    NegativeRadicand,
    #[error("has a square root that is not an integer")]
    IrrationalRoot,
    #[error("has another root under a square root")]
    RootOfRoot,
    #[error(
        "has an unknown under a square root; the root must be one whole side, and the other side of degree at most 1"
    )]
    RootOfUnknown,
    #[error("has two square roots that are not rational multiples of each other")]
    TwoRoots,

    #[error("has no unknown, such as x")]
    NoUnknown,
    #[error("is no equation; one looks like x^2 + y^2 = 25")]
    OnlyLetters,
    #[error("has {0}, and this takes two")]
    NeedsTwoUnknowns(&'static str),
    #[error("has more than three unknowns, each letter being one")]
    TooManyUnknowns,
    #[error("has more than three unknowns; for a sum of {0} squares use `squares {0} N`")]
    SumOfSquares(usize),
    #[error(
        "is no form such as x^2 + 27y^2: two unknowns, only terms of degree 2, and integer coefficients"
    )]
    NoForm,
    #[error("has a set that is not read; write x, y ∈ Z, or conditions such as x, y > 0")]
    Set,
    #[error(
        "needs an integer modulus of at least 1 at the end of the equation, as in x^2 = 2 (mod 7)"
    )]
    NoModulus,
    #[error("has a modulus and several unknowns; a congruence is solved in one")]
    ModulusUnknowns,
    #[error("has a modulus, and a denominator or a root; multiply out first")]
    ModularQuotient,
    #[error("has a subscript that is not a short number, as in x_1 or x_{{12}}")]
    Subscript,
    #[error("has only conditions, and no equation")]
    NoEquation,
    #[error(
        "has a second equation, or a part that is no condition; systems are not solved, and a condition is like x, y > 0"
    )]
    SecondEquation,
    #[error("has a condition that is not of degree at most 1")]
    ConditionDegree,
    #[error("has a denominator of degree {0}; the limit is 2")]
    DenominatorDegree(u8),
    #[error("has degree {0}; only equations of degree 1 and 2 are solved")]
    Degree(u8),

    #[error("is too large: the limit is 2^20 bits")]
    TooLarge,
    #[error("is nested too deeply: the limit is {MAX_DEPTH} levels")]
    TooDeep,
    #[error("has too many conditions: the limit is {MAX_CONDITIONS}, with each denominator as one")]
    TooManyConditions,
    #[error("is too much work to evaluate: the limit is about twenty operations on 2^20 bits")]
    TooCostly,
    #[error(
        "has a product of degree above {MAX_DEGREE}, the limit for multiplying out; \
         only equations of degree 1 and 2 are solved"
    )]
    ExpansionTooHigh,
}

impl Error {
    /// Whether it is about the unknowns or the clauses, and so may come of a word that was taken for
    /// unknowns.
    pub(super) fn is_about_equation(&self) -> bool {
        use Error::*;
        matches!(
            self,
            NoUnknown
                | OnlyLetters
                | TooManyUnknowns
                | SumOfSquares(_)
                | NoEquation
                | SecondEquation
                | StrayEquals
                | StrayInequality
                | ConditionDegree
                | Degree(_)
                | ExpansionTooHigh
                | ModulusUnknowns
                | OnlyInCondition(_)
        )
    }
}
