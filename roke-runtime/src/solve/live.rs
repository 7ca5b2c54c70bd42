//! What the current values of an equation make of `^`, `dom` and `rng`.

use crate::set::Members;
use crate::{Atom, Set};

/// `dom` and `rng` are kept only if they are read, since they span the whole graph.
#[derive(Default)]
pub struct Live {
    /// For each atom, the nodes whose values mention it.
    holders: Vec<Set>,
    pub dom: Option<Set>,
    pub rng: Option<Set>,
    /// The atoms that entered or left a value in the latest change, and what else that altered.
    pub moved: Set,
    pub dom_moved: bool,
    pub rng_moved: bool,
}

impl Live {
    /// Each of `nodes` starts out mentioning all of `atoms`.
    pub fn new(nodes: &Set, atoms: &Set) -> Live {
        let mut live = Live::default();
        atoms.for_each(|atom| *live.holders_mut(atom) = nodes.clone());
        live
    }

    #[inline]
    pub fn holders(&self, atom: Atom) -> &Set {
        static NOBODY: Set = Set::EMPTY;
        self.holders.get(atom.index()).unwrap_or(&NOBODY)
    }

    fn holders_mut(&mut self, atom: Atom) -> &mut Set {
        if self.holders.len() <= atom.index() {
            self.holders.resize(atom.index() + 1, Set::EMPTY);
        }
        &mut self.holders[atom.index()]
    }

    /// Follows a change of the atoms that `node` mentions, which may also have taken it to or from `bot`.
    pub fn follow(&mut self, node: Atom, old: &Set, new: &Set, dom_moved: bool) {
        self.dom_moved = dom_moved;
        if let Some(dom) = self.dom.as_mut().filter(|_| dom_moved) {
            *dom = if Set::contains(dom, node) { dom.minus(node) } else { dom.union(node) };
        }
        let entered = new.minus(old);
        let left = if old.len() + entered.len() == new.len() { Set::EMPTY } else { old.minus(new) };
        entered.for_each(|atom| *self.holders_mut(atom) = self.holders(atom).union(node));
        left.for_each(|atom| *self.holders_mut(atom) = self.holders(atom).minus(node));
        if let Some(rng) = &self.rng {
            let now = rng.replace(
                left.iter().filter(|&atom| self.holders(atom).is_empty()).collect::<Set>(),
                &entered,
            );
            self.rng_moved = now != *rng;
            self.rng = Some(now);
        }
        self.moved = entered.union(left);
    }
}
