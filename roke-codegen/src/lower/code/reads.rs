//! Access paths: reads of inputs, functions and equations, by their keys and by any other columns.

use super::{Coder, used_parameters};
use crate::lower::catalog::has_only_rows;
use crate::plan::{Source, inverts_to_sets};
use crate::program::{Code, Holds, Home, Op};
use roke_spec::{Comparison, Expr, FunctionId, Map, Slot, Type, Whole};

impl Coder<'_, '_> {
    /// The position of `map` among the members of the group being solved.
    pub(super) fn member(&self, map: Map) -> Option<usize> {
        self.solving.as_ref()?.member(map)
    }

    pub(super) fn call(&mut self, id: FunctionId, args: &[Expr]) -> Code {
        let function = &self.spec[id];
        let used = used_parameters(function);
        let mut taken = Vec::new();
        for (parameter, arg) in function.parameters.iter().zip(args) {
            if used.contains(parameter) {
                taken.push(self.expr(arg));
            }
        }
        Code::new(Op::Call(self.catalog.shared_routine(Map::Function(id))), taken, &function.ty)
    }

    /// The value of `map` at `keys`, which are atoms.
    pub fn apply(&mut self, map: Map, mut keys: Vec<Code>) -> Code {
        let ty = self.spec.type_of(map);
        let op = match (map, self.member(map), &self.solving) {
            (Map::Function(id), ..) => {
                let used = used_parameters(&self.spec[id]);
                for (parameter, key) in self.spec[id].parameters.iter().zip(std::mem::take(&mut keys)) {
                    if used.contains(parameter) {
                        keys.push(key);
                    }
                }
                Op::Call(self.catalog.shared_routine(map))
            }
            (_, Some(member), Some(solving)) if solving.has_waves() => Op::InNet(member),
            (_, Some(member), _) => Op::Unknown(member),
            (Map::Equation(id), _, solving) if self.catalog.plan.is_fused(id) => {
                let home = solving.as_ref().map_or(Home::Checks, |solving| Home::Group(solving.id));
                Op::Call(self.catalog.routine(map, home))
            }
            _ if self.catalog.is_listed(map) => {
                let mut slots = vec![Slot::Given; keys.len()];
                slots.extend(ty.is_set().then_some(Slot::Wanted));
                return self.in_index(map, &slots, keys);
            }
            _ => Op::At(self.catalog.store(Holds::Values(map))),
        };
        Code::new(op, keys, ty)
    }

    /// As [`roke_spec::Op::Rows`], but the last column may also be an atom that a map or a tuple holds.
    pub fn look_up(&mut self, map: Map, slots: &[Slot], given: Vec<Code>) -> Code {
        use Slot::{Any, Given, Wanted};
        let keys = self.spec.key_count(map);
        if self.sees_old_rows {
            return self.look_up_at_both_times(map, slots, given);
        }
        if *self.spec.type_of(map) == Type::Int {
            return self.in_index(map, slots, given);
        }
        if slots[..keys].iter().all(|&slot| slot == Given) {
            return self.in_value(map, slots.get(keys).copied(), given);
        }
        if let (Some(member), Some(solving)) = (self.member(map), &mut self.solving) {
            let projection = solving.projection(self.spec, member, slots);
            if slots.contains(&Wanted) {
                return Code::set(Op::Projected(projection), given);
            }
            return Code::test(Op::IsProjected(projection), given);
        }
        let atoms = match slots {
            _ if keys > 1 => return self.in_index(map, slots, given),
            [_, Given] => Code::set(Op::At(self.catalog.store(Holds::Inverse(map))), given),
            [Any, _] => self.whole(Whole::Rng, map),
            _ => self.whole(Whole::Dom, map),
        };
        if slots.contains(&Wanted) { atoms } else { atoms.has_members() }
    }

    /// A look-up whose keys are all given. `last` is the slot of its member, if it has one.
    fn in_value(&mut self, map: Map, last: Option<Slot>, mut given: Vec<Code>) -> Code {
        let ty = self.spec.type_of(map);
        let member = given.split_off(self.spec.key_count(map)).pop();
        let value = self.apply(map, given);
        match (last, member, ty) {
            (None, _, Type::Bool) => value,
            (None, _, Type::Set(_)) => value.has_members(),
            (None, ..) => Code::test(Op::Compare(Comparison::NotEqual), vec![value, self.bot(ty)]),
            (_, Some(member), _) => Code::test(Op::Contains, vec![self.atoms_in(value, ty), member]),
            (Some(Slot::Wanted), ..) => self.atoms_in(value, ty),
            _ => self.atoms_in(value, ty).has_members(),
        }
    }

    fn in_index(&mut self, map: Map, slots: &[Slot], mut given: Vec<Code>) -> Code {
        let wanted = slots.iter().position(|&slot| slot == Slot::Wanted);
        if let Some(column) = wanted.filter(|_| given.is_empty()) {
            return Code::set(Op::Read(self.catalog.store(Holds::Column(map, column))), given);
        }
        // An index by one column needs no hashing, and other steps are likely to have it built.
        if wanted.is_none()
            && self.catalog.updates.is_none()
            && !inverts_to_sets(self.spec, map, slots)
            && let Some(second) =
                slots.iter().rposition(|&slot| slot == Slot::Given).filter(|_| given.len() == 2)
        {
            let mut slots = slots.to_vec();
            slots[second] = Slot::Wanted;
            let member = given.remove(1);
            return Code::test(Op::Contains, vec![self.in_index(map, &slots, given), member]);
        }
        let index = self.catalog.store(Holds::Index(map, self.without_idle_slots(slots)));
        if wanted.is_some() { Code::set(Op::At(index), given) } else { Code::test(Op::Has(index), given) }
    }

    /// So that two look-ups of the same columns share an index.
    pub(super) fn without_idle_slots(&self, slots: &[Slot]) -> Vec<Slot> {
        let mut slots = slots.to_vec();
        while self.catalog.updates.is_none() && slots.last() == Some(&Slot::Any) {
            slots.pop();
        }
        slots
    }

    fn atoms_in(&mut self, value: Code, ty: &Type) -> Code {
        if let Type::Set(_) | Type::Atom = ty.upright() {
            return value;
        }
        Code::set(Op::Mentions(self.catalog.lattice(ty)), vec![value])
    }

    pub fn whole(&mut self, part: Whole, map: Map) -> Code {
        if self.member(map).is_none() {
            return Code::set(Op::Read(self.catalog.store(Holds::Whole(part, map))), Vec::new());
        }
        match part {
            Whole::Dom => self.look_up(map, &[Slot::Wanted], Vec::new()),
            Whole::Rng => self.look_up(map, &[Slot::Any, Slot::Wanted], Vec::new()),
            Whole::Base => {
                Code::set(Op::Union, vec![self.whole(Whole::Dom, map), self.whole(Whole::Rng, map)])
            }
        }
    }

    /// A look-up among the rows from before the batch and after it.
    fn look_up_at_both_times(&mut self, map: Map, slots: &[Slot], mut given: Vec<Code>) -> Code {
        let keys = self.spec.key_count(map);
        let wanted = slots.iter().position(|&slot| slot == Slot::Wanted);
        if let Some(column) = wanted.filter(|_| given.is_empty()) {
            return Code::set(Op::EverRead(self.catalog.source(Source::Column(map, column))), given);
        }
        if slots[..keys].iter().any(|&slot| slot != Slot::Given) {
            let index = self.catalog.store(Holds::Index(map, slots.to_vec()));
            return if wanted.is_some() {
                Code::set(Op::EverAt(index), given)
            } else {
                Code::test(Op::EverHas(index), given)
            };
        }
        let member = given.split_off(keys).pop();
        let rows_have_members = has_only_rows(self.spec, map) && self.spec.type_of(map).is_set();
        let store = if has_only_rows(self.spec, map) {
            let mut slots = vec![Slot::Given; keys];
            slots.extend(rows_have_members.then_some(Slot::Wanted));
            self.catalog.store(Holds::Index(map, slots))
        } else {
            self.catalog.store(Holds::Values(map))
        };
        let atoms = Code::set(Op::EverAt(store), given.clone());
        match (slots.get(keys), member) {
            (_, Some(member)) => Code::test(Op::Contains, vec![atoms, member]),
            (Some(Slot::Wanted), _) => atoms,
            (Some(_), _) if !rows_have_members => atoms.has_members(),
            _ => Code::test(Op::EverHas(store), given),
        }
    }
}
