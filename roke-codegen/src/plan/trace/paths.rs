//! Access paths: the conditions under which an atom is in an expression's value.
//!
//! An index set is never factored into a helper equation, which would keep stale members. Where no
//! rows give a static one exactly, it is tabulated.

use super::tracer::Tracer;
use crate::plan::joins::conditions::{Cases, Cell, Claim, Origin, membership};
use crate::plan::read_of;
use roke_spec::*;

fn holds_atoms(ty: &Type) -> bool {
    ty.contains(&|ty| matches!(ty, Type::Atom | Type::Set(_)))
}

/// Whether the type's `bot` mentions atoms, as that of a dual powerset does.
pub fn has_full_bottom(ty: &Type) -> bool {
    ty.contains(&|ty| ty.is_dual() && holds_atoms(ty))
}

fn is_plain(ty: &Type) -> bool {
    *ty == Type::Atom || ty.is_set()
}

impl Tracer<'_> {
    /// Where the value of `expr` mentions the atom `member`.
    pub fn members(&mut self, expr: &Expr, member: VariableId) -> Cases {
        if !holds_atoms(&expr.ty) || expr.op == Op::Unused {
            return Cases::never();
        }
        self.burn(1);
        if self.is_spent() {
            return Cases::always();
        }
        if let Some(cases) = self.members_of_static(expr, member) {
            return cases;
        }
        if let Some(inner) = self.unfold(expr) {
            return self.members(&inner, member);
        }
        let args = &expr.args[..];
        // An index of terms only narrows a row, which is still looked up.
        if let Op::Inverse(Map::Function(table)) = expr.op
            && let Some(&(constructor, position)) = self.plan.field_indexes.get(&table)
        {
            let mut cases = Cases::always();
            let cell = self.cell(&args[0], &mut cases);
            let field = self.variable_for(cell, &mut cases);
            let term = self.terms(&Expr::variable(member, expr.span), constructor, Some((position, field)));
            return self.both(cases, term);
        }
        match (&expr.op, &expr.ty) {
            (Op::Variable(variable), Type::Atom) => Cases::of(Claim::Same(member, *variable)),
            (Op::Bot, _) if !has_full_bottom(&expr.ty) => Cases::never(),
            (Op::Flip | Op::Retype, _) => self.members(&args[0], member),
            (Op::SetOf | Op::Bound(Bound::Lub), Type::Set(_)) => self.members_of_any(args, member),
            (Op::Bound(Bound::Glb), Type::Set(_)) => {
                let left = self.members(&args[0], member);
                let right = self.members(&args[1], member);
                self.both(left, right)
            }
            (Op::Restrict, Type::Set(universe)) => {
                let inner = self.members(&args[0], member);
                self.both(inner, self.within(*universe, member))
            }
            (Op::Minus, _) => {
                let kept = self.members(&args[0], member);
                let removed = self.holds(&membership(member, args[1].clone()), false);
                self.both(kept, removed)
            }
            (&Op::Flow(Bound::Lub, variable), Type::Set(_)) => self.members_of_flow(expr, variable, member),
            (&Op::Make(constructor), _) => {
                let mut cases = Cases::always();
                let mut fields = Vec::new();
                for field in args {
                    let cell = self.cell(field, &mut cases);
                    fields.push(Cell::Variable(self.variable_for(cell, &mut cases)));
                }
                self.both(cases, Cases::of(Claim::Term(member, constructor, fields)))
            }
            (&Op::Field(constructor, position), _) => {
                self.terms(&args[0], constructor, Some((position, member)))
            }
            // The comparisons that it stands for are still tested.
            (&Op::Spanning(_, domain), _) => self.within(Universe::Declared(domain), member),
            (Op::If, _) => self.by_branch(expr, |tracer, arm| tracer.members(arm, member)),
            _ => self
                .rows_of(expr, Cell::Variable(member))
                .unwrap_or_else(|| self.members_in_general(expr, member)),
        }
    }

    /// Where `atom` is a term with this constructor, and perhaps with a variable as one of its fields.
    pub fn terms(
        &mut self,
        atom: &Expr,
        constructor: ConstructorId,
        field: Option<(usize, VariableId)>,
    ) -> Cases {
        let mut cases = Cases::always();
        let cell = self.cell(atom, &mut cases);
        let term = self.variable_for(cell, &mut cases);
        let mut fields = vec![Cell::Any; self.plan.spec[constructor].fields.len()];
        if let Some((position, variable)) = field {
            fields[position] = Cell::Variable(variable);
        }
        self.both(cases, Cases::of(Claim::Term(term, constructor, fields)))
    }

    fn members_of_any<'e>(&mut self, exprs: impl IntoIterator<Item = &'e Expr>, member: VariableId) -> Cases {
        self.for_any(exprs, |tracer, expr| tracer.members(expr, member))
    }

    fn members_of_flow(&mut self, flow: &Expr, variable: VariableId, member: VariableId) -> Cases {
        let (variable, body) = self.open(flow, variable);
        let index = self.members(&flow.args[0], variable);
        let inner = self.members(&body, member);
        self.both(index, inner)
    }

    fn within(&self, universe: Universe, member: VariableId) -> Cases {
        let Universe::Declared(set) = universe else { return Cases::always() };
        let set = Expr::leaf(Op::Constant(set), Type::ATOM_SET, self.plan.spec[set].span);
        Cases::of(Claim::In(member, set)).with_origin(Origin::Filter)
    }

    /// A set or an atom that is the same everywhere; or for a dense reader, one that an atom decides.
    fn members_of_static(&mut self, expr: &Expr, member: VariableId) -> Option<Cases> {
        if !is_plain(&expr.ty) || expr.op == Op::Bot || self.is_live(expr) {
            return None;
        }
        let closed = self.close_for_table(expr)?;
        match closed.free_variables()[..] {
            // Rows can be followed backwards too, and need no set for each literal.
            [] if matches!(closed.op, Op::Rows(..)) && !closed.args.is_empty() => None,
            [] if matches!(closed.op, Op::Rows(..) | Op::Whole(Whole::Dom, _))
                && self.dense.is_none()
                && self.has_rows(&closed) =>
            {
                None
            }
            [] if !self.plan.faulting.may_fault(&closed) => {
                Some(Cases::of(Claim::In(member, closed.upright())))
            }
            [variable] if self.dense.is_some() && !self.is_chain(&closed, true) => {
                self.by_table(variable, &closed, member)
            }
            _ => None,
        }
    }

    fn has_rows(&self, read: &Expr) -> bool {
        matches!(read.map(), Some(map @ (Map::Input(_) | Map::Equation(_))) if !self.plan.spec.type_of(map).is_dual())
    }

    fn by_table(&mut self, variable: VariableId, closed: &Expr, member: VariableId) -> Option<Cases> {
        let function = Map::Function(self.tabulate(variable, closed)?);
        Some(Cases::of(Claim::Row(function, vec![Cell::Variable(variable), Cell::Variable(member)])))
    }

    /// Whether `expr` only follows stored maps and unites the results, so that rows give it exactly.
    fn is_chain(&self, expr: &Expr, through_calls: bool) -> bool {
        let fits = match expr.op {
            Op::Variable(_) | Op::Literal(_) | Op::Constant(_) | Op::Inverse(_) | Op::Rows(..) => true,
            Op::SetOf | Op::Retype | Op::Flip | Op::Bound(Bound::Lub) => true,
            Op::Apply(Map::Function(id)) => {
                through_calls
                    && self.plan.spec[id].body.as_ref().is_some_and(|body| self.is_chain(body, false))
            }
            Op::Apply(_) => !expr.ty.is_dual(),
            _ => false,
        };
        fits && expr.args.iter().all(|arg| self.is_chain(arg, through_calls))
    }

    /// The operators that no rows give exactly.
    fn members_in_general(&mut self, expr: &Expr, member: VariableId) -> Cases {
        let closed = if is_plain(&expr.ty) { self.close(expr).map(Expr::upright) } else { None };
        let claim = closed.clone().map(|closed| Claim::In(member, closed));
        let args = &expr.args[..];
        self.opaque(claim, |tracer| match expr.op {
            Op::Case(_) => tracer.members_of_any(&args[1..], member),
            Op::Update => tracer.members_of_any([&args[0], &args[2]], member),
            Op::Project(_) => tracer.members(&args[0], member),
            Op::Tuple | Op::Bound(_) => tracer.members_of_any(args, member),
            // These give `bot` where a key is missing or an index set is empty.
            Op::Index if !has_full_bottom(&expr.ty) => tracer.members(&args[0], member),
            Op::Flow(Bound::Lub, variable) if !has_full_bottom(&expr.ty) => {
                tracer.members_of_flow(expr, variable, member)
            }
            _ => tracer.members_of_unknown(expr, closed, member),
        })
    }

    fn members_of_unknown(&mut self, expr: &Expr, closed: Option<Expr>, member: VariableId) -> Cases {
        if let Some(closed) = closed.filter(|closed| !self.is_live(closed))
            && !self.plan.faulting.may_fault(&closed)
            && let [variable] = closed.free_variables()[..]
            && let Some(cases) = self.by_table(variable, &closed, member)
        {
            return cases.with_origin(Origin::Filter);
        }
        match expr.ty.upright() {
            Type::Set(universe) => self.within(*universe, member),
            _ => Cases::always(),
        }
    }

    /// The rows that a read goes through, if it is one, with `member` in its wanted column.
    pub fn rows_of(&mut self, expr: &Expr, member: Cell) -> Option<Cases> {
        let map = expr.map()?;
        let ty = self.plan.spec.type_of(map).clone();
        let is_live = read_of(self.group, expr).is_some();
        let slots = match &expr.op {
            Op::Apply(Map::Function(_)) => return None,
            Op::Apply(_) => {
                // A key without a value of its own has `bot`, whose atoms no row lists.
                let node = self.dense.map(|reader| Op::Variable(self.plan.spec[reader].keys[0]));
                let is_at_own_node = is_live && node.is_some_and(|node| expr.args[0].op == node);
                let is_followed = is_plain(&ty) || !is_live || self.dense.is_some();
                if member != Cell::Any && (!is_followed || (has_full_bottom(&ty) && !is_at_own_node)) {
                    return None;
                }
                let mut slots = vec![Slot::Given; expr.args.len()];
                if member != Cell::Any {
                    slots.push(Slot::Wanted);
                }
                slots
            }
            Op::Whole(Whole::Base, _) => {
                let dom = self.rows_of(&Expr { op: Op::Whole(Whole::Dom, map), ..expr.clone() }, member)?;
                let rng = self.rows_of(&Expr { op: Op::Whole(Whole::Rng, map), ..expr.clone() }, member)?;
                return Some(self.either(dom, rng));
            }
            _ if ty.is_dual() => return None,
            _ => slots_of(&expr.op)?,
        };
        let (mut cells, mut cases) = self.row_cells(&slots, &expr.args, member);
        if cells.get(self.plan.spec.key_count(map)) == Some(&Cell::Any) {
            cells.pop();
        }
        // The rows of a cut attribute with several keys are those of the input whose member is kept.
        if matches!(map, Map::Function(_))
            && self.plan.spec.key_count(map) > 1
            && let Some(input) = self.plan.spec.input_behind(map)
            && let Type::Set(universe) = &ty
        {
            let keys = self.plan.spec[input].keys;
            let kept = self.variable_for(cells.get(keys).copied().unwrap_or(Cell::Any), &mut cases);
            cells.truncate(keys);
            cells.push(Cell::Variable(kept));
            cases = self.both(cases, self.within(*universe, kept));
            return Some(self.after(cases, Cases::of(Claim::Row(Map::Input(input), cells))));
        }
        Some(self.after(cases, Cases::of(Claim::Row(map, cells))))
    }

    /// A cell for each slot, and the conditions that tie the given ones to their atoms.
    pub fn row_cells(&mut self, slots: &[Slot], given: &[Expr], wanted: Cell) -> (Vec<Cell>, Cases) {
        let mut given = given.iter();
        let mut cells = Vec::new();
        let mut cases = Cases::always();
        for slot in slots {
            let atom = if *slot == Slot::Given { given.next() } else { None };
            cells.push(match atom {
                Some(atom) => self.cell(atom, &mut cases),
                None if *slot == Slot::Wanted => wanted,
                None => Cell::Any,
            });
        }
        (cells, cases)
    }

    /// The cell for an atom. What ties it to that atom is added to `cases`.
    pub fn cell(&mut self, atom: &Expr, cases: &mut Cases) -> Cell {
        match atom.op {
            Op::Literal(id) => return Cell::Literal(id),
            Op::Variable(variable) => {
                return match self.unfold(atom) {
                    Some(value) => self.cell(&value, cases),
                    None => Cell::Variable(variable),
                };
            }
            _ => {}
        }
        let variable = self.fresh("m");
        let tie = self.members(atom, variable);
        *cases = self.both(cases.clone(), tie);
        Cell::Variable(variable)
    }

    pub fn variable_for(&mut self, cell: Cell, cases: &mut Cases) -> VariableId {
        if let Cell::Variable(variable) = cell {
            return variable;
        }
        let variable = self.fresh("m");
        if let Some(literal) = cell.expr() {
            *cases = self.both(cases.clone(), Cases::of(Claim::In(variable, literal)));
        }
        variable
    }
}

/// The look-up that an operator other than an application or `base` stands for.
pub fn slots_of(op: &Op) -> Option<Vec<Slot>> {
    Some(match op {
        Op::Inverse(_) => vec![Slot::Wanted, Slot::Given],
        Op::Whole(Whole::Dom, _) => vec![Slot::Wanted],
        Op::Whole(Whole::Rng, _) => vec![Slot::Any, Slot::Wanted],
        Op::Rows(_, slots) => slots.clone(),
        _ => return None,
    })
}
