//! Procedures and comprehensions: nested loops, and what happens for each binding.

use super::{Atoms, Context, Scope, with_keys};
use crate::store::{Store, misread};
use arrayvec::ArrayVec;
use roke_codegen::internal::program::{Binding, Code, Effect, Node, Order, Procedure, Rows, Step};
use roke_runtime::Atom;
use roke_runtime::generated::updating::{self, Afresh, Attempt, Pace};
use roke_runtime::generated::{Held, Members, Wake, growing, rows};

/// What takes a procedure's effects.
pub enum Target<'t, 'o> {
    Wake(&'t mut Wake),
    Due(&'t mut rows::Due),
    /// With a pace if an update resumes the waves.
    Out(&'t mut growing::Out<'o>, Option<&'t mut Pace>),
    Reached(&'t mut updating::Due),
}

/// What a join does with its bindings. An `Err` ends it.
trait End {
    fn reach(&mut self, scope: &Scope) -> Attempt;

    /// A step that binds nothing and asks the end whether to go on. Comprehensions have none.
    fn allows(&mut self, _: &Scope, _: &'static Step) -> Result<bool, Afresh> {
        Ok(true)
    }
}

struct Gathering<'f> {
    atoms: &'static [Code],
    found: &'f mut Vec<Atom>,
}

impl End for Gathering<'_> {
    #[inline]
    fn reach(&mut self, scope: &Scope) -> Attempt {
        for atom in self.atoms {
            self.found.push(scope.atom(atom));
        }
        Ok(())
    }
}

struct Effects<'e, 't, 'o> {
    effects: &'static [Effect],
    target: &'e mut Target<'t, 'o>,
    seen: Option<rows::Tuples>,
}

impl End for Effects<'_, '_, '_> {
    #[inline]
    fn reach(&mut self, scope: &Scope) -> Attempt {
        for effect in self.effects {
            scope.effect(effect, self.target)?;
        }
        Ok(())
    }

    fn allows(&mut self, scope: &Scope, step: &'static Step) -> Result<bool, Afresh> {
        match (step, &mut *self.target) {
            (Step::Distinct(atoms), _) => {
                let atoms: Vec<Atom> = atoms.iter().map(|atom| scope.atom(atom)).collect();
                Ok(self.seen.get_or_insert_default().insert(&atoms[..]))
            }
            (Step::Limit(member, sets), target) => {
                let sizes: Vec<usize> = sets.iter().map(|set| scope.members(set).len()).collect();
                let is_admitted = match target {
                    Target::Due(due) => due.admits(*member, &sizes),
                    Target::Out(out, _) => out.admits(*member, &sizes),
                    _ => misread(),
                };
                if is_admitted { Ok(true) } else { Err(Afresh) }
            }
            (_, Target::Reached(due)) => due.pace.step().map(|()| true),
            (_, Target::Out(_, Some(pace))) => pace.step().map(|()| true),
            _ => misread(),
        }
    }
}

impl Context<'_> {
    /// For a procedure that cannot give up. If it meets too large a product, its target fails the run.
    #[inline]
    pub fn run(&self, procedure: &'static Procedure, keys: &[Atom], target: &mut Target) {
        let _ = self.attempt(procedure, keys, target);
    }

    #[inline]
    pub fn attempt(&self, procedure: &'static Procedure, keys: &[Atom], target: &mut Target) -> Attempt {
        self.at(keys, |scope| {
            for rule in &procedure.rules {
                if let (Some(term), Target::Out(out, _)) = (rule.term, &mut *target) {
                    out.charge(term.start..term.end);
                }
                scope.join(&rule.steps, &mut Effects { effects: &rule.effects, target, seen: None })?;
            }
            Ok(())
        })
    }
}

impl Scope<'_> {
    pub(super) fn gather(&self, steps: &'static [Step], atoms: &'static [Code], found: &mut Vec<Atom>) {
        let _ = self.join(steps, &mut Gathering { atoms, found });
    }

    #[inline]
    fn join(&self, steps: &'static [Step], end: &mut impl End) -> Attempt {
        if steps.is_empty() { end.reach(self) } else { self.take_steps(steps, end) }
    }

    fn take_steps(&self, mut steps: &'static [Step], end: &mut impl End) -> Attempt {
        while let Some((step, rest)) = steps.split_first() {
            let goes_on = match step {
                Step::Each(binding, atoms) => return self.each(binding, atoms, rest, end),
                Step::EachRow(bindings, rows) => return self.each_row(bindings, rows, rest, end),
                Step::Test(test) => self.test(test),
                Step::Let(binding, atom) => {
                    self.atoms[binding.local.0].set(self.atom(atom));
                    true
                }
                Step::Distinct(_) | Step::Limit(..) | Step::Count => end.allows(self, step)?,
            };
            if !goes_on {
                return Ok(());
            }
            steps = rest;
        }
        end.reach(self)
    }

    #[inline]
    fn each(
        &self,
        binding: &Binding,
        atoms: &'static Code,
        rest: &'static [Step],
        end: &mut impl End,
    ) -> Attempt {
        let local = &self.atoms[binding.local.0];
        let atoms = self.members(atoms);
        self.context.machine.count_visits(atoms.len());
        if let Some(listed) = atoms.listed() {
            for &atom in listed {
                local.set(atom);
                self.join(rest, end)?;
            }
        } else if let Held::Set(set) = atoms.held() {
            for atom in set.iter() {
                local.set(atom);
                self.join(rest, end)?;
            }
        }
        Ok(())
    }

    fn each_row(
        &self,
        bindings: &[Binding],
        rows: &'static Rows,
        rest: &'static [Step],
        end: &mut impl End,
    ) -> Attempt {
        let mut visit = |row: &[Atom]| {
            self.context.machine.count_visits(1);
            for (binding, &atom) in bindings.iter().zip(row) {
                self.atoms[binding.local.0].set(atom);
            }
            self.join(rest, end)
        };
        match rows {
            Rows::Index(index, given) => match self.store(*index) {
                Store::Holders(holders) => holders.slices(&self.atoms_of(given)).try_for_each(visit),
                index => index.index().slices(&self.atoms_of(given)).try_for_each(visit),
            },
            Rows::KeysOf(index) => self.store(*index).index().key_slices().try_for_each(visit),
            Rows::Scan(list) => self.store(*list).rows().rows().try_for_each(visit),
            Rows::Narrowed(row, other) => {
                let Atoms::Row(row) = self.members(row) else { misread() };
                row.narrowed(|| self.members(other)).try_for_each(|atom| visit(&atom))
            }
            Rows::Log(log, given) => {
                for (first, others) in self.indexes().logs[*log].slices(&self.atoms_of(given)) {
                    match *others {
                        [] => visit(&[first])?,
                        [second] => visit(&[first, second])?,
                        _ => visit(&[first].iter().chain(others).copied().collect::<ArrayVec<Atom, 17>>())?,
                    }
                }
                Ok(())
            }
            Rows::LastKeys(member, given) => {
                let given = self.atoms_of(given);
                self.net().last_keys(*member, &given[..]).try_for_each(|last| visit(&last))
            }
            Rows::Projected(projection) => {
                self.indexes().projections[*projection].moved_slices().try_for_each(visit)
            }
            Rows::Moved(member) => {
                self.solving().unknowns[*member].change().moved().try_for_each(|row| visit(&row))
            }
            Rows::Edited(edited) => {
                self.store(edited.store).with_moves(edited.part, |moves| moves.slices().try_for_each(visit))
            }
        }
    }

    #[inline]
    fn effect(&self, effect: &'static Effect, target: &mut Target) -> Attempt {
        match (effect, target) {
            (Effect::WakeEach(member, nodes), Target::Wake(wake)) => wake.each(*member, self.members(nodes)),
            (Effect::WakeAll(member), Target::Wake(wake)) => wake.all(*member),
            (Effect::Name(node), Target::Wake(wake)) => wake.one(node.member, self.atom(&node.keys[0])),
            (Effect::Name(node), Target::Due(due)) => due.add(node.member, &self.atoms_of(&node.keys)[..]),
            (Effect::Name(node), Target::Reached(due)) => {
                due.add(node.member, &self.atoms_of(&node.keys)[..])?
            }
            (_, Target::Out(out, _)) => self.contribute(effect, out),
            _ => misread(),
        }
        Ok(())
    }

    fn contribute(&self, effect: &'static Effect, out: &mut growing::Out) {
        match effect {
            Effect::Copy(from, to) => {
                with_keys!(self, from.keys, |source| with_keys!(self, to.keys, |target| out.copy(
                    from.member,
                    source,
                    to.member,
                    target
                )));
            }
            Effect::Raise(Node { member, keys }, value) => {
                match self.context.machine.group().members[*member].order {
                    Order::Unions => {
                        with_keys!(self, keys, |keys| out.add(*member, keys, self.members(value).into_set()))
                    }
                    Order::Truths => with_keys!(self, keys, |keys| out.mark(*member, keys, self.test(value))),
                    _ => with_keys!(self, keys, |keys| out.raise(*member, keys, self.owned(value))),
                }
            }
            Effect::Insert(node, member) => {
                with_keys!(self, node.keys, |keys| out.insert(node.member, keys, self.atom(member)))
            }
            Effect::Push(node, holds) => with_keys!(self, node.keys, |keys| out.push(keys, self.test(holds))),
            Effect::Share(node, batch) => {
                out.share(node.member, &self.atoms_of(&node.keys)[..], self.atom(batch))
            }
            Effect::Name(node) => out.list(node.member, &self.atoms_of(&node.keys)[..]),
            Effect::WakeEach(..) | Effect::WakeAll(_) => misread(),
        }
    }
}
