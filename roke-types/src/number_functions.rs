//! The names and parameters of the built-in functions of numbers.

use roke_spec::Arithmetic;

#[derive(Clone, Copy)]
pub enum NumberFunction {
    Binary(Arithmetic),
    BitNot,
    UnsignedLess,
    Low,
    High,
}

impl NumberFunction {
    pub fn all() -> impl Iterator<Item = NumberFunction> {
        use NumberFunction::*;
        Arithmetic::FUNCTIONS.map(Binary).into_iter().chain([BitNot, UnsignedLess, Low, High])
    }

    pub fn word(self) -> &'static str {
        match self {
            NumberFunction::Binary(op) => op.word(),
            NumberFunction::BitNot => "bit_not",
            NumberFunction::UnsignedLess => "unsigned_less",
            NumberFunction::Low => "low",
            NumberFunction::High => "high",
        }
    }

    pub fn parameters(self) -> &'static [&'static str] {
        use Arithmetic::*;
        match self {
            NumberFunction::Binary(ShiftLeft | ShiftRight | UnsignedShiftRight) => &["NUMBER", "DISTANCE"],
            NumberFunction::Binary(Signed | Unsigned) => &["NUMBER", "BITS"],
            NumberFunction::Binary(_) | NumberFunction::UnsignedLess => &["NUMBER", "NUMBER"],
            NumberFunction::BitNot => &["NUMBER"],
            NumberFunction::Low | NumberFunction::High => &["INTERVAL"],
        }
    }
}
