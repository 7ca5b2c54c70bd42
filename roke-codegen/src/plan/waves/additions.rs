//! The equations that the plan adds to a group of waves, to hold the parts of its terms.

use crate::plan::Plan;
use crate::plan::joins::term::Term;
use roke_spec::*;

/// What an added equation is for.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Role {
    /// It holds the members of the batch, and never changes.
    Members,
    /// It holds the join that is shared.
    Hub,
    /// It is true for the nodes that take a hub's value.
    Takers,
    /// It is true for the bindings of a part of a term.
    Bindings,
    /// It holds the join over one of two sets at a node.
    Joined,
}

impl Role {
    fn name(self) -> &'static str {
        match self {
            Role::Members => "members",
            Role::Hub => "hub",
            Role::Takers => "takers",
            Role::Bindings => "bindings",
            Role::Joined => "joined",
        }
    }
}

pub struct Additions {
    /// The stored equations, and after them those that are added.
    pub group: Group,
    pub added: Vec<(EquationId, Role)>,
}

impl Additions {
    /// An equation for a part of `term`.
    pub fn add(
        &mut self,
        plan: &mut Plan,
        term: &Term,
        role: Role,
        ty: Type,
        keys: &[VariableId],
    ) -> EquationId {
        // A hub and its takers go by the number of their members.
        let count = |role: Role| self.added.iter().filter(|(_, own)| *own == role).count();
        let number = if let Role::Hub | Role::Takers = role { count(Role::Members) } else { count(role) + 1 };
        let header = plan.spec[term.last_head().equation].header.span;
        let id = plan.add_equation(header, term.span, format!("{}_{number}", role.name()), ty, keys);
        self.group.equations.push(id);
        self.added.push((id, role));
        id
    }

    /// Takes back all but the first `count` that were added.
    pub fn truncate(&mut self, plan: &mut Plan, count: usize) {
        for _ in self.added.drain(count..) {
            plan.spec.equations.pop();
            self.group.equations.pop();
        }
    }
}
