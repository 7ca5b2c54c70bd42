//! The lattice and the functions that the spec declares as `extern`.

use roke_runtime::Lattice;

/// For each bit of a byte, whether it may be 0 and whether it may be 1.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Bits {
    zeros: u8,
    ones: u8,
}

impl Bits {
    pub fn exactly(value: u8) -> Bits {
        Bits { zeros: !value, ones: value }
    }

    fn allows(self, value: u8) -> bool {
        Bits::exactly(value).leq(&self)
    }

    /// All that `operator` can make of a value of each. A byte has few enough values to try them all.
    fn lifted(self, other: Bits, operator: fn(u8, u8) -> u8) -> Bits {
        let values = |bits: Bits| (0..=u8::MAX).filter(move |&value| bits.allows(value));
        let results = values(self).flat_map(|a| values(other).map(move |b| Bits::exactly(operator(a, b))));
        results.fold(Bits::bottom(), |all, result| all.join(&result))
    }
}

/// Its height is finite, so it needs no `widen`.
impl Lattice for Bits {
    fn bottom() -> Bits {
        Bits { zeros: 0, ones: 0 }
    }

    fn top() -> Bits {
        Bits { zeros: u8::MAX, ones: u8::MAX }
    }

    fn join(&self, other: &Bits) -> Bits {
        Bits { zeros: self.zeros | other.zeros, ones: self.ones | other.ones }
    }

    fn meet(&self, other: &Bits) -> Bits {
        Bits { zeros: self.zeros & other.zeros, ones: self.ones & other.ones }
    }

    fn show(&self) -> String {
        (0..8)
            .rev()
            .map(|bit| {
                ['-', '0', '1', '?'][usize::from((self.zeros >> bit & 1) + 2 * (self.ones >> bit & 1))]
            })
            .collect()
    }
}

pub fn bit_and(a: &Bits, b: &Bits) -> Bits {
    a.lifted(*b, |a, b| a & b)
}

pub fn bit_or(a: &Bits, b: &Bits) -> Bits {
    a.lifted(*b, |a, b| a | b)
}

pub fn shift_left(a: &Bits, by: &Bits) -> Bits {
    a.lifted(*by, |a, by| a.unbounded_shl(by.into()))
}

#[test]
fn bits_are_a_lattice() {
    roke_runtime::laws::check(&[0, 1, 6, 255].map(Bits::exactly)).unwrap();
}
