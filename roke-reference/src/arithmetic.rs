//! The meaning of arithmetic on `int`, `flat(int)` and `interval`.

use crate::value::{INFINITY, Value};
use roke_spec::Arithmetic;

/// Past this many divisors, `mod` on intervals stops trying each one.
const MOST_DIVISORS_TRIED: i128 = 4096;

type Range = (i128, i128);

/// `None` on overflow or a zero divisor.
pub(crate) fn exact(op: Arithmetic, a: i64, b: i64) -> Option<i64> {
    let (a, b) = (i128::from(a), i128::from(b));
    let distance = if (0..64).contains(&b) { b } else { 64 };
    let wide = match op {
        Arithmetic::Add => a + b,
        Arithmetic::Subtract => a - b,
        Arithmetic::Multiply => a * b,
        Arithmetic::Divide => a.checked_div(b)?,
        Arithmetic::Remainder => a.checked_rem(b)?,
        Arithmetic::Min => a.min(b),
        Arithmetic::Max => a.max(b),
        Arithmetic::BitAnd => a & b,
        Arithmetic::BitOr => a | b,
        Arithmetic::BitXor => a ^ b,
        Arithmetic::ShiftLeft => signed(a << distance, 64),
        Arithmetic::ShiftRight => a >> distance,
        Arithmetic::UnsignedShiftRight => signed(unsigned(a, 64) >> distance, 64),
        Arithmetic::WrappingAdd => signed(a + b, 64),
        Arithmetic::WrappingSubtract => signed(a - b, 64),
        Arithmetic::WrappingMultiply => signed(a * b, 64),
        Arithmetic::Signed => signed(a, b.clamp(0, 64)),
        Arithmetic::Unsigned => signed(unsigned(a, b.clamp(0, 64)), 64),
        Arithmetic::UnsignedDivide => signed(unsigned(a, 64).checked_div(unsigned(b, 64))?, 64),
        Arithmetic::UnsignedRemainder => signed(unsigned(a, 64).checked_rem(unsigned(b, 64))?, 64),
    };
    wide.try_into().ok()
}

/// The number from 0 up that has the same low `bits`.
fn unsigned(n: i128, bits: i128) -> i128 {
    n.rem_euclid(1 << bits)
}

/// The number nearest to 0 that has the same low `bits`, the negative one of two.
fn signed(n: i128, bits: i128) -> i128 {
    let low = unsigned(n, bits);
    if 2 * low >= 1 << bits { low - (1 << bits) } else { low }
}

/// `+`, `-`, `min` or `max` on the arguments of `range`. Of two infinite terms, the first decides.
pub(crate) fn on_limits(op: Arithmetic, a: i128, b: i128) -> i128 {
    match op {
        Arithmetic::Min => a.min(b),
        Arithmetic::Max => a.max(b),
        Arithmetic::Subtract => add(a, -b),
        _ => add(a, b),
    }
}

fn infinite(n: i128) -> bool {
    n.abs() == INFINITY
}

fn add(x: i128, y: i128) -> i128 {
    if infinite(x) {
        x
    } else if infinite(y) {
        y
    } else {
        x + y
    }
}

pub(crate) fn lifted(op: Arithmetic, a: &Value, b: &Value) -> Value {
    match (a, b) {
        (Value::Bot, _) | (_, Value::Bot) => Value::Bot,
        (&Value::Int(a), &Value::Int(b)) => exact(op, a, b).map_or(Value::Top, Value::Int),
        (&Value::Range(a, b), &Value::Range(c, d)) => hull(&candidates(op, (a, b), (c, d))),
        _ => Value::Top,
    }
}

/// Results that include the least and the greatest.
fn candidates(op: Arithmetic, (a, b): Range, (c, d): Range) -> Vec<i128> {
    let corners = |(c, d): Range| [(a, c), (a, d), (b, c), (b, d)];
    let divisors = [(c, d.min(-1)), (c.max(1), d)].into_iter().filter(|(low, high)| low <= high);
    match op {
        Arithmetic::Add => vec![add(a, c), add(b, d)],
        Arithmetic::Subtract => vec![add(a, -d), add(b, -c)],
        Arithmetic::Multiply => corners((c, d)).map(|(x, y)| x.saturating_mul(y).max(-INFINITY)).to_vec(),
        Arithmetic::Divide => {
            let divide = |(x, y): Range| match (infinite(x), infinite(y)) {
                (_, true) => 0,
                (true, _) => x * y.signum(),
                _ => x / y,
            };
            divisors.flat_map(corners).map(divide).collect()
        }
        Arithmetic::Remainder => {
            let mut found = Vec::new();
            for (c, d) in divisors {
                let moduli = (c.abs().min(d.abs()), c.abs().max(d.abs()));
                found.extend(remainders((a.max(0), b), moduli));
                found.extend(remainders(((-b).max(0), -a), moduli).iter().map(|r| -r));
            }
            found
        }
        Arithmetic::Min => vec![a.min(c), b.min(d)],
        Arithmetic::Max => vec![a.max(c), b.max(d)],
        _ => unreachable!("the checker let {op:?} take intervals"),
    }
}

/// The extremes of `x mod m` for `x` at least 0 and `m` at least 1.
fn remainders((low, high): Range, (least, most): Range) -> Vec<i128> {
    if low > high {
        return Vec::new();
    }
    if high == INFINITY || most.min(high) - least > MOST_DIVISORS_TRIED {
        return vec![0, high.min(if most == INFINITY { most } else { most - 1 })];
    }
    let mut found = if most > high { vec![low, high] } else { Vec::new() };
    for m in least..=most.min(high) {
        found.extend(if low / m == high / m { [low % m, high % m] } else { [0, m - 1] });
    }
    found
}

/// The least interval that holds all `points`, with limits that overflow moved outward.
fn hull(points: &[i128]) -> Value {
    let (min, max) = (i128::from(i64::MIN), i128::from(i64::MAX));
    match (points.iter().min(), points.iter().max()) {
        (Some(&low), Some(&high)) => Value::Range(
            if low < min { -INFINITY } else { low.min(max) },
            if high > max { INFINITY } else { high.max(min) },
        ),
        _ => Value::Bot,
    }
}
