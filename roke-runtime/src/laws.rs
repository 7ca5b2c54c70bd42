//! The laws that a solver relies on, as a check for any [`Lattice`].

use crate::Lattice;
use crate::order::{Dual, Extern, Order};

/// A widened chain that still rises after this many steps is taken to be endless.
const LONGEST_CHAIN: usize = 10_000;

/// Tests the lattice laws on `samples`, `bottom` and `top`, in every combination of up to three.
///
/// # Errors
/// Names the first law that fails, with the elements that break it.
///
/// ```
/// use roke_runtime::{Flat, laws};
/// laws::check(&[Flat::Value(1), Flat::Value(2)]).unwrap();
/// ```
pub fn check<T: Lattice>(samples: &[T]) -> Result<(), String> {
    check_order(&Extern::<T>::default(), samples)
}

/// Tests that widening ends the chain that `next` drives from `bottom`, as a loop's body would.
///
/// # Errors
/// Says so if the chain still rises after 10,000 steps.
///
/// ```
/// use roke_runtime::{Interval, Lattice, laws};
/// laws::check_widening(|i: &Interval| Interval::from(0).join(&(*i + Interval::from(1)))).unwrap();
/// ```
pub fn check_widening<T: Lattice>(next: impl FnMut(&T) -> T) -> Result<(), String> {
    check_order_widening(&Extern::<T>::default(), &[], next)
}

#[doc(hidden)]
pub fn check_order<O: Order>(order: &O, samples: &[O::Value]) -> Result<(), String> {
    let all: Vec<O::Value> = samples.iter().cloned().chain([order.bottom(), order.top()]).collect();
    check_upward(order, &all, ["join", "bottom", "widen"])?;
    check_upward(&Dual(order.clone()), &all, ["meet", "top", "widen_down"])
}

/// Half of the laws; the other half are these in the dual.
fn check_upward<O: Order>(
    order: &O,
    all: &[O::Value],
    [join, bottom, widen]: [&str; 3],
) -> Result<(), String> {
    let require = |holds: bool, subject: &str, law: &str, elements: &[&O::Value]| {
        if holds { Ok(()) } else { Err(format!("`{subject}` {law}: it fails for {elements:?}")) }
    };
    for a in all {
        require(order.join(a, a) == *a, join, "must be idempotent", &[a])?;
        require(order.join(&order.bottom(), a) == *a, bottom, "must be an end of the order", &[a])?;
        for b in all {
            let both = order.join(a, b);
            require(both == order.join(b, a), join, "must be commutative", &[a, b])?;
            require(order.meet(a, &both) == *a, join, "must be absorbed by the other bound", &[a, b])?;
            require(order.leq(a, b) == (both == *b), "leq", "must agree with the bounds", &[a, b])?;
            require(
                order.leq(&both, &order.widen(a, b, &[])),
                widen,
                "must bound both its arguments",
                &[a, b],
            )?;
            for c in all {
                let associates = order.join(&both, c) == order.join(a, &order.join(b, c));
                require(associates, join, "must be associative", &[a, b, c])?;
            }
        }
    }
    Ok(())
}

#[doc(hidden)]
pub fn check_order_widening<O: Order>(
    order: &O,
    thresholds: &[i64],
    mut next: impl FnMut(&O::Value) -> O::Value,
) -> Result<(), String> {
    let mut value = order.bottom();
    for _ in 0..LONGEST_CHAIN {
        let widened = order.widen(&value, &order.join(&value, &next(&value)), thresholds);
        if widened == value {
            return Ok(());
        }
        value = widened;
    }
    Err(format!(
        "`widen` must end every chain: after {LONGEST_CHAIN} steps this one still rises, at {value:?}"
    ))
}
