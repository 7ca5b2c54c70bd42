//! Random calls of the functions of numbers, and calls that take flat values.

use super::spec::{Generator, Readable};
use super::types::Ty;
use roke_spec::Arithmetic;

impl Generator {
    /// A call of a built-in that gives an `int`, a `flat(int)` or an `interval`.
    pub fn number(&mut self, ty: &Ty, sign: i8, depth: u32) -> String {
        let function = self.pick(&Arithmetic::FUNCTIONS);
        match ty {
            Ty::FlatInt => {
                let left = self.inferable(ty, sign, depth);
                format!("{}({left}, {})", function.word(), self.expr(ty, sign, depth))
            }
            // The mask keeps the result small, so that sums and costs do not overflow.
            Ty::Int if sign == 0 && !function.is_partial() => {
                let left = self.inferable(ty, 0, depth);
                format!("bit_and({}(bit_not({left}), {}), 0x7)", function.word(), self.expr(ty, 0, depth))
            }
            Ty::Interval if self.random.bool() => {
                let below = self.inferable(ty, sign, depth);
                let above = self.inferable(ty, sign, depth);
                format!("range(max(low({below}), -3), high({above}) - 1)")
            }
            _ => {
                let left = self.inferable(ty, sign, depth);
                format!("{}({left}, {})", self.pick(&["min", "max"]), self.expr(ty, sign, depth))
            }
        }
    }

    /// A comparison of flat numbers, or a read at a flat key.
    pub fn at_flat_value(&mut self, ty: &Ty, sign: i8, depth: u32) -> Option<String> {
        if *ty == Ty::Bool && self.types.contains(&Ty::FlatInt) {
            let left = self.inferable(&Ty::FlatInt, sign, depth);
            return Some(format!("unsigned_less({left}, {})", self.inferable(&Ty::FlatInt, sign, depth)));
        }
        if matches!(ty, Ty::Atom | Ty::Int) || !self.types.contains(&Ty::FlatAtom) {
            return None;
        }
        let map = self.map(sign, &|map: &Readable| map.ty == *ty && map.keys == [Ty::Atom])?;
        Some(format!("{}({})", map.name, self.inferable(&Ty::FlatAtom, sign, depth)))
    }
}
