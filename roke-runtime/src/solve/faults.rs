//! `int` and `cost` arithmetic, which can stop a run.

use crate::set::Members;
use crate::{Atom, Cost, Error, ErrorKind};
use std::sync::{Mutex, PoisonError};

const OVERFLOW: &str = "`int` overflow";

/// Remembers a failed operation, which meanwhile gives 0. `site` is its place in the spec.
#[derive(Default)]
pub struct Faults(Mutex<Option<(&'static str, &'static str)>>);

macro_rules! operations {
    ($($name:ident $exact:expr;)*) => {$(
        #[inline]
        pub fn $name(&self, a: i64, b: i64, site: &'static str) -> i64 {
            $exact(a, b).unwrap_or_else(|| self.record(site, if b == 0 { "division by zero" } else { OVERFLOW }))
        }
    )*};
}

impl Faults {
    operations! {
        add i64::checked_add;
        subtract i64::checked_sub;
        multiply i64::checked_mul;
        divide i64::checked_div;
        remainder crate::numbers::remainder;
        unsigned_div crate::numbers::unsigned_div;
        unsigned_mod crate::numbers::unsigned_mod;
    }

    /// `/sum`.
    pub fn sum(&self, index: impl Members, mut term: impl FnMut(Atom) -> i64, site: &'static str) -> i64 {
        let mut total = 0_i128;
        index.for_each(|atom| total += i128::from(term(atom)));
        i64::try_from(total).unwrap_or_else(|_| self.record(site, OVERFLOW))
    }

    /// An `int` as a `cost`.
    #[inline]
    pub fn cost(&self, amount: i64, site: &'static str) -> Cost {
        Cost::new(amount).unwrap_or_else(|| {
            self.record(site, "a negative `cost`");
            Cost::NO_WAY
        })
    }

    #[inline]
    pub fn add_costs(&self, a: Cost, b: Cost, site: &'static str) -> Cost {
        let (Some(a), Some(b)) = (a.amount(), b.amount()) else { return Cost::NO_WAY };
        a.checked_add(b).and_then(Cost::new).unwrap_or_else(|| {
            self.record(site, OVERFLOW);
            Cost::NO_WAY
        })
    }

    /// Keeps the least of several, so that threads do not choose which is reported.
    #[cold]
    fn record(&self, site: &'static str, what: &'static str) -> i64 {
        let fault = (site, what);
        let mut kept = self.0.lock().unwrap_or_else(PoisonError::into_inner);
        *kept = Some(kept.map_or(fault, |earlier| earlier.min(fault)));
        0
    }

    /// Fails if an operation has failed since the last call.
    pub fn check(&self) -> Result<(), Error> {
        match self.0.lock().unwrap_or_else(PoisonError::into_inner).take() {
            Some((site, fault)) => Err(Error::new(ErrorKind::Arithmetic, format!("{site}: {fault}"))),
            None => Ok(()),
        }
    }

    /// Forgets failures in values that were only computed in case they are needed.
    pub fn excuse(&self) {
        drop(self.check());
    }
}
