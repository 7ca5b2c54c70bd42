//! `int` arithmetic, which can stop a run.

use crate::{Error, ErrorKind};
use std::sync::{Mutex, PoisonError};

/// Remembers a failed operation, which meanwhile gives 0. `site` is its place in the spec.
#[derive(Default)]
pub struct Faults(Mutex<Option<(&'static str, &'static str)>>);

/// Unlike `checked_rem`, takes `i64::MIN mod -1` to be 0.
#[inline]
pub(crate) fn remainder(a: i64, b: i64) -> Option<i64> {
    (b != 0).then(|| a.wrapping_rem(b))
}

macro_rules! operations {
    ($($name:ident $exact:expr;)*) => {$(
        #[inline]
        pub fn $name(&self, a: i64, b: i64, site: &'static str) -> i64 {
            $exact(a, b).unwrap_or_else(|| self.record(site, b))
        }
    )*};
}

impl Faults {
    operations! {
        add i64::checked_add;
        subtract i64::checked_sub;
        multiply i64::checked_mul;
        divide i64::checked_div;
        remainder remainder;
    }

    /// Keeps the least of several, so that threads do not choose which is reported.
    #[cold]
    fn record(&self, site: &'static str, right: i64) -> i64 {
        let fault = (site, if right == 0 { "division by zero" } else { "`int` overflow" });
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
