//! An equation as Datalog would have it.

use crate::plan::Plan;
use crate::plan::joins::conditions::{Cases, Claim, Condition, Rename, is_everything, tidy, unify};
use crate::plan::trace::tracer::Tracer;

use roke_spec::*;

/// An equation with more clauses than this for each term that it was written with stays as it is.
const MOST_CLAUSES_FOR_A_TERM: usize = 16;

pub struct Relation {
    pub equation: EquationId,
    /// The keys, and then the member if the equation is over a powerset.
    pub columns: Vec<VariableId>,
    /// For each column, the set that the header or the lattice confines it to.
    pub domains: Vec<Option<Expr>>,
    pub clauses: Vec<Clause>,
}

/// Each binding that satisfies the conditions and the domains gives the row `head`.
#[derive(Clone)]
pub struct Clause {
    pub head: Vec<VariableId>,
    pub conditions: Vec<Condition>,
    pub span: Span,
}

impl Relation {
    /// `None` if the equation is no relation, or if no conditions say exactly what it means.
    pub fn of(plan: &mut Plan, group: &Group, id: EquationId) -> Option<Relation> {
        let equation = plan.spec[id].clone();

        // A header's nodes are evaluated whole, and each failure there is reported.
        let keeps_its_faults = equation.is_declared() || !plan.faulting.equation_may_fault(&equation);
        if equation.extreme != Extreme::Least || !keeps_its_faults {
            return None;
        }
        let mut columns = equation.keys.clone();
        let mut domains = vec![None; columns.len()];
        match equation.ty {
            Type::Bool => {}
            Type::Set(universe) => {
                columns.push(plan.new_variable("m", Type::Atom));
                domains.push(match universe {
                    Universe::Declared(set) => {
                        Some(Expr::leaf(Op::Constant(set), Type::ATOM_SET, equation.span))
                    }
                    Universe::AllAtoms | Universe::Sorted(_) => None,
                });
            }
            _ => return None,
        }
        let mut relation = Relation { equation: id, columns, domains, clauses: Vec::new() };
        let mut tracer = Tracer::thorough(plan, group);
        let header = relation.read_header(&mut tracer, &equation)?;
        for term in equation.body.operands(Bound::Lub) {
            tracer.refuel();
            let cases = match relation.columns.get(equation.keys.len()) {
                Some(&member) => tracer.members(term, member),
                None => tracer.holds(term, true),
            };
            let Cases(cases) = tracer.both(header.clone(), cases);
            if tracer.is_lossy || cases.len() > MOST_CLAUSES_FOR_A_TERM {
                return None;
            }
            for conditions in cases {
                let clause = Clause { head: relation.columns.clone(), conditions, span: term.span };
                relation.clauses.push(relation.tidied(&tracer.plan.spec, clause));
            }
        }
        Some(relation)
    }

    /// Takes each generator over a fixed set as a domain, and gives the others.
    fn read_header(&mut self, tracer: &mut Tracer, equation: &Equation) -> Option<Cases> {
        let mut cases = Cases::always();
        for generator in &equation.header.generators {
            if let Generator::Member(variable, set) = generator
                && set.free_variables().is_empty()
            {
                let column = self.columns.iter().position(|column| column == variable)?;
                self.domains[column] = Some(set.clone());
            } else {
                let more = tracer.exactly(generator);
                cases = tracer.both(cases, more);
            }
        }
        Some(cases)
    }

    /// With one variable for each two that are the same, and without what the domains already say.
    pub fn tidied(&self, spec: &Spec, mut clause: Clause) -> Clause {
        clause.conditions.retain(|condition| condition.is_required);
        unify(spec, &mut clause.conditions, &[], &mut |old, new| clause.head.rename(old, new));
        clause.conditions.retain(|condition| {
            let Claim::In(variable, set) = &condition.claim else { return true };
            let mut domains = clause.head.iter().zip(&self.domains);
            !domains.any(|(column, domain)| {
                column == variable && domain.as_ref().is_some_and(|domain| domain.same_as(set))
            })
        });
        tidy(spec, &mut clause.conditions, &clause.head);
        clause
    }

    pub fn is_bool(&self, spec: &Spec) -> bool {
        spec[self.equation].ty == Type::Bool
    }

    /// The domain of a column, unless any atom will do.
    pub fn confinement(&self, spec: &Spec, column: usize) -> Option<&Expr> {
        self.domains[column].as_ref().filter(|set| !is_everything(spec, set))
    }
}

impl Clause {
    pub fn variables(&self) -> Vec<VariableId> {
        let mut variables = self.head.clone();
        variables.extend(self.conditions.iter().flat_map(Condition::variables));
        variables.sort_unstable();
        variables.dedup();
        variables
    }

    pub fn rename(&mut self, old: VariableId, new: VariableId) {
        self.head.rename(old, new);
        self.conditions.rename(old, new);
    }

    /// The same over variables that nothing else has.
    pub fn apart(&self, plan: &mut Plan) -> Clause {
        let mut clause = self.clone();
        for variable in self.variables() {
            let own = plan.new_variable(&plan.spec[variable].name.clone(), Type::Atom);
            clause.rename(variable, own);
        }
        clause
    }
}
