//! Conditions on atoms: what the planner makes of generators, keys and filters.

use roke_spec::*;

/// One column of a row.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Cell {
    Variable(VariableId),
    Literal(LiteralId),
    Any,
}

#[derive(Clone, PartialEq)]
pub enum Claim {
    /// The keys, at which the map is not `bot`; and perhaps an atom that its value mentions.
    Row(Map, Vec<Cell>),
    /// The atom is a member of this set, or is this atom. It can only be followed forwards.
    In(VariableId, Expr),
    Same(VariableId, VariableId),
    /// The atom is a term with this constructor and these fields.
    Term(VariableId, ConstructorId, Vec<Cell>),
    Test(Expr),
    /// The variable stands for some of the members at these keys. The batches together hold them all.
    Batch(VariableId, EquationId, Vec<Cell>),
}

/// Where a condition comes from. A join would rather follow the earlier kinds.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Origin {
    Generator,
    Filter,
    Header,
}

#[derive(Clone, PartialEq)]
pub struct Condition {
    pub claim: Claim,
    /// If not, it is a *hint*: the others imply it, or nothing is contributed where it fails.
    pub is_required: bool,
    pub origin: Origin,
    /// Then it may only be evaluated where the required conditions before it hold.
    pub may_fault: bool,
}

/// Holds where all conditions of one case do, for some choice of the variables that only they mention.
#[derive(Clone)]
pub struct Cases(pub Vec<Vec<Condition>>);

impl Cell {
    pub fn variable(self) -> Option<VariableId> {
        if let Cell::Variable(variable) = self { Some(variable) } else { None }
    }

    /// Whether it is a literal, or one of the `known` variables.
    pub fn is_among(self, known: &[VariableId]) -> bool {
        self != Cell::Any && self.variable().is_none_or(|variable| known.contains(&variable))
    }

    pub fn expr(self) -> Option<Expr> {
        match self {
            Cell::Variable(variable) => Some(Expr::variable(variable, Span::default())),
            Cell::Literal(id) => Some(Expr::leaf(Op::Literal(id), Type::Atom, Span::default())),
            Cell::Any => None,
        }
    }
}

pub fn cells(variables: &[VariableId]) -> Vec<Cell> {
    variables.iter().copied().map(Cell::Variable).collect()
}

pub fn variables_in(cells: &[Cell]) -> Vec<VariableId> {
    cells.iter().filter_map(|cell| cell.variable()).collect()
}

/// `a == b`, on atoms.
pub fn equal(a: Cell, b: Cell) -> Expr {
    let operands = a.expr().into_iter().chain(b.expr()).collect();
    Expr::new(Op::Compare(Comparison::Equal), operands, Type::Bool, Span::default())
}

pub fn membership(variable: VariableId, set: Expr) -> Expr {
    let span = set.span;
    let op = if set.ty == Type::Atom { Op::Compare(Comparison::Equal) } else { Op::Member };
    Expr::new(op, vec![Expr::variable(variable, span), set], Type::Bool, span)
}

pub fn negation(mut test: Expr) -> Expr {
    if test.op == Op::Not { test.args.remove(0) } else { test.wrap(Op::Not, Type::Bool) }
}

/// Whether the set is all of `(atom set)`.
pub fn is_everything(spec: &Spec, set: &Expr) -> bool {
    let mut set = set.bare();
    while let Op::Constant(id) = set.op {
        set = spec[id].body.bare();
    }
    set.op == Op::Top && set.ty == Type::ATOM_SET
}

impl Claim {
    /// What [`Claim::Term`] says, for a term that is known.
    pub fn taking_apart(term: VariableId, constructor: ConstructorId, fields: &[Cell]) -> Vec<Claim> {
        let term = Expr::variable(term, Span::default());
        let mut claims = Vec::new();
        for (position, field) in fields.iter().enumerate() {
            if let Cell::Variable(variable) = *field {
                claims.push(Claim::In(
                    variable,
                    term.clone().wrap(Op::Field(constructor, position), Type::Atom),
                ));
            }
        }
        if claims.is_empty() {
            claims.push(Claim::Test(term.wrap(Op::Is(constructor), Type::Bool)));
        }
        claims
    }
}

/// Something in which one variable can take another's place.
pub trait Rename {
    fn rename(&mut self, old: VariableId, new: VariableId);
}

impl Rename for VariableId {
    fn rename(&mut self, old: VariableId, new: VariableId) {
        if *self == old {
            *self = new;
        }
    }
}

impl Rename for Cell {
    fn rename(&mut self, old: VariableId, new: VariableId) {
        if let Cell::Variable(variable) = self {
            variable.rename(old, new);
        }
    }
}

impl Rename for Expr {
    fn rename(&mut self, old: VariableId, new: VariableId) {
        if let Op::Variable(variable) = &mut self.op {
            variable.rename(old, new);
        }
        self.args.rename(old, new);
    }
}

impl<T: Rename> Rename for Vec<T> {
    fn rename(&mut self, old: VariableId, new: VariableId) {
        for item in self {
            item.rename(old, new);
        }
    }
}

impl Rename for Condition {
    fn rename(&mut self, old: VariableId, new: VariableId) {
        match &mut self.claim {
            Claim::Row(_, cells) => cells.rename(old, new),
            Claim::In(variable, set) => {
                variable.rename(old, new);
                set.rename(old, new);
            }
            Claim::Same(a, b) => {
                a.rename(old, new);
                b.rename(old, new);
            }
            Claim::Test(test) => test.rename(old, new),
            Claim::Batch(variable, _, cells) | Claim::Term(variable, _, cells) => {
                variable.rename(old, new);
                cells.rename(old, new);
            }
        }
    }
}

impl Condition {
    pub fn required(claim: Claim) -> Condition {
        Condition { claim, is_required: true, origin: Origin::Generator, may_fault: false }
    }

    /// With a variable once for each place that it has in a row.
    pub fn variables(&self) -> Vec<VariableId> {
        match &self.claim {
            Claim::Row(_, cells) => variables_in(cells),
            Claim::In(variable, set) => [vec![*variable], set.free_variables()].concat(),
            Claim::Same(a, b) => vec![*a, *b],
            Claim::Test(test) => test.free_variables(),
            Claim::Batch(variable, _, cells) | Claim::Term(variable, _, cells) => {
                [vec![*variable], variables_in(cells)].concat()
            }
        }
    }

    pub fn has_in_its_row(&self, variable: VariableId) -> bool {
        matches!(&self.claim, Claim::Row(_, cells) if cells.contains(&Cell::Variable(variable)))
    }

    /// The expression that is evaluated as it stands, if there is one.
    pub fn expr(&self) -> Option<&Expr> {
        if let Claim::In(_, expr) | Claim::Test(expr) = &self.claim { Some(expr) } else { None }
    }

    /// The equation of `group` whose rows this goes through.
    pub fn live_rows(&self, group: &Group) -> Option<EquationId> {
        match self.claim {
            Claim::Row(Map::Equation(id), _) | Claim::Batch(_, id, _) if crate::plan::is_in(group, id) => {
                Some(id)
            }
            _ => None,
        }
    }

    /// The keys of a set being solved, and the variable that must go through its members.
    pub fn live_member(&self, spec: &Spec, group: &Group) -> Option<(&[Cell], VariableId)> {
        let source = self.live_rows(group).filter(|_| self.is_required)?;
        let Claim::Row(_, cells) = &self.claim else { return None };
        let (keys, &[Cell::Variable(member)]) = cells.split_at(spec[source].keys.len()) else { return None };
        Some((keys, member))
    }

    pub fn is_static(&self, group: &Group) -> bool {
        self.live_rows(group).is_none() && self.expr().is_none_or(|expr| crate::plan::is_static(group, expr))
    }

    /// The column that holds `variable`, if this is a row of a stored map that is fixed while `group` is solved.
    pub fn fixed_column(&self, spec: &Spec, group: &Group, variable: VariableId) -> Option<Expr> {
        let Claim::Row(map @ (Map::Input(_) | Map::Equation(_)), cells) = &self.claim else { return None };
        let column = cells.iter().position(|&cell| cell == Cell::Variable(variable))?;
        if self.is_static(group) { spec.column(*map, column) } else { None }
    }

    /// Whether it is the negation of `other`, as the tests of two arms of one `if` are.
    pub fn denies(&self, other: &Condition) -> bool {
        let Claim::Test(Expr { op: Op::Not, args, .. }) = &self.claim else { return false };
        let denied = &args[0];
        let is_the_cell = |(cell, key): (&Cell, &Expr)| cell.expr().is_some_and(|cell| cell.op == key.op);
        let is_denied = match &other.claim {
            Claim::Test(test) => test.same_as(denied),
            Claim::Row(map, cells) => {
                denied.op == Op::Apply(*map)
                    && cells.len() == denied.args.len()
                    && cells.iter().zip(&denied.args).all(is_the_cell)
            }
            _ => false,
        };
        is_denied && !self.may_fault && !other.may_fault
    }

    fn implies(&self, spec: &Spec, other: &Condition) -> bool {
        let follows = match (&self.claim, &other.claim) {
            (Claim::Row(map, own), Claim::Row(same, less)) if map == same && own.len() >= less.len() => {
                less.iter().zip(own).all(|(less, own)| *less == Cell::Any || less == own)
            }
            (Claim::Row(..), Claim::In(variable, set)) => {
                self.has_in_its_row(*variable) && is_everything(spec, set)
            }
            (Claim::In(a, own), Claim::In(b, same)) => a == b && own.same_as(same),
            (Claim::Test(own), Claim::Test(same)) => own.same_as(same),
            _ => false,
        };
        follows && (self.is_required || !other.is_required)
    }
}

/// Makes one variable of each two that are the same, also in `rest`. Two `fixed` ones get a test.
pub fn unify(
    spec: &Spec,
    conditions: &mut Vec<Condition>,
    fixed: &[VariableId],
    rest: &mut dyn FnMut(VariableId, VariableId),
) {
    loop {
        merge_terms(conditions);
        identify_terms(conditions);
        identify_values(spec, conditions);

        let Some(position) =
            conditions.iter().position(|condition| matches!(condition.claim, Claim::Same(..)))
        else {
            return;
        };
        let Claim::Same(a, b) = conditions[position].claim else { return };
        // A fixed variable is kept, and else the older.
        let precedence = |variable: VariableId| (!fixed.contains(&variable), variable);
        let (kept, dropped) = if precedence(a) < precedence(b) { (a, b) } else { (b, a) };
        if fixed.contains(&dropped) && kept != dropped {
            conditions[position].claim = Claim::Test(equal(Cell::Variable(a), Cell::Variable(b)));
        } else {
            conditions.remove(position);
            conditions.rename(dropped, kept);
            rest(dropped, kept);
        }
    }
}

/// Two terms with the same fields are one, so a join need not make what it has just taken apart.
fn identify_terms(conditions: &mut [Condition]) {
    for position in 0..conditions.len() {
        let Claim::Term(term, constructor, fields) = &conditions[position].claim else { continue };
        let alike = conditions[..position].iter().find_map(|earlier| match &earlier.claim {
            Claim::Term(other, same, own) if earlier.is_required && (same, own) == (constructor, fields) => {
                Some(*other)
            }
            _ => None,
        });
        if let Some(other) = alike
            && conditions[position].is_required
            && !fields.contains(&Cell::Any)
        {
            conditions[position].claim = Claim::Same(other, *term);
        }
    }
}

/// An `atom` attribute has one value at a key, so two mentions of it there need one variable.
fn identify_values(spec: &Spec, conditions: &mut [Condition]) {
    let value_of = |condition: &Condition| {
        let Claim::Row(map @ Map::Input(_), cells) = &condition.claim else { return None };
        let &[Cell::Variable(key), Cell::Variable(value)] = &cells[..] else { return None };
        let is_attribute = *spec.type_of(*map) == Type::Atom && spec.key_count(*map) == 1;
        (is_attribute && condition.is_required).then_some((*map, key, value))
    };
    for position in 0..conditions.len() {
        let Some((map, key, value)) = value_of(&conditions[position]) else { continue };
        let mut earlier = conditions[..position].iter().filter_map(value_of);
        if let Some((.., same)) = earlier.find(|&(own_map, own_key, _)| (own_map, own_key) == (map, key)) {
            conditions[position].claim = Claim::Same(same, value);
        }
    }
}

/// Gathers what the conditions say of each term's fields, so that a join can make the term from them.
fn merge_terms(conditions: &mut Vec<Condition>) {
    for position in (0..conditions.len()).rev() {
        let later = conditions[position].clone();
        let Claim::Term(term, constructor, more) = &later.claim else { continue };
        let is_alike = |other: &&mut Condition| {
            other.is_required == later.is_required
                && matches!(&other.claim, Claim::Term(own, same, _) if (own, same) == (term, constructor))
        };
        let Some(Condition { claim: Claim::Term(_, _, fields), .. }) =
            conditions[..position].iter_mut().find(is_alike)
        else {
            continue;
        };
        let mut ties = Vec::new();
        for (field, &other) in fields.iter_mut().zip(more) {
            match (*field, other) {
                (Cell::Variable(a), Cell::Variable(b)) => {
                    ties.push(Condition { claim: Claim::Same(a, b), ..later.clone() })
                }
                (Cell::Any, _) => *field = other,
                _ => {}
            }
        }
        conditions.splice(position..=position, ties);
    }
}

/// Drops what other conditions imply, and turns each variable that nothing else needs into `_`.
pub fn tidy(spec: &Spec, conditions: &mut Vec<Condition>, needed: &[VariableId]) {
    loop {
        drop_implied(spec, conditions);
        let mentions: Vec<VariableId> = conditions.iter().flat_map(Condition::variables).collect();
        let is_lone = |variable: VariableId| {
            !needed.contains(&variable) && mentions.iter().filter(|&&other| other == variable).count() == 1
        };
        let mut has_changed = false;
        for condition in conditions.iter_mut() {
            let Claim::Row(map, cells) = &mut condition.claim else { continue };
            for cell in cells.iter_mut().filter(|cell| cell.variable().is_some_and(is_lone)) {
                *cell = Cell::Any;
                has_changed = true;
            }
            if cells.get(spec.key_count(*map)) == Some(&Cell::Any) && !spec.type_of(*map).is_dual() {
                cells.pop();
            }
        }
        if !has_changed {
            return;
        }
    }
}

fn drop_implied(spec: &Spec, conditions: &mut Vec<Condition>) {
    for position in (0..conditions.len()).rev() {
        let weaker = conditions.remove(position);
        // It may be what guards a condition that can fail, and then only one before that can stand for it.
        let faulting = conditions[position..].iter().position(|later| later.may_fault && later.is_required);
        let end = faulting.map_or(conditions.len(), |offset| position + offset);
        match conditions[..end].iter_mut().find(|other| other.implies(spec, &weaker)) {
            Some(stronger) => stronger.origin = stronger.origin.min(weaker.origin),
            None => conditions.insert(position, weaker),
        }
    }
}

impl Cases {
    pub fn always() -> Cases {
        Cases(vec![Vec::new()])
    }

    pub fn never() -> Cases {
        Cases(Vec::new())
    }

    pub fn of(claim: Claim) -> Cases {
        Cases(vec![vec![Condition::required(claim)]])
    }

    pub fn hints(mut self) -> Cases {
        for condition in self.0.iter_mut().flatten() {
            condition.is_required = false;
        }
        self
    }

    pub fn with_origin(mut self, origin: Origin) -> Cases {
        for condition in self.0.iter_mut().flatten() {
            condition.origin = condition.origin.max(origin);
        }
        self
    }

    /// Holds in more places, for lack of the conditions that fail `is_kept`.
    pub fn keeping(mut self, is_kept: impl Fn(&Condition) -> bool) -> Cases {
        for case in &mut self.0 {
            case.retain(&is_kept);
        }
        self
    }
}

/// The test of whether the equation's keys are a node.
pub fn node_test(spec: &Spec, id: EquationId) -> Expr {
    let test = |generator: &Generator| match generator.clone() {
        Generator::Member(variable, set) => membership(variable, set),
        Generator::Filter(test) => test,
    };
    let span = spec[id].header.span;
    let all = spec[id]
        .header
        .generators
        .iter()
        .map(test)
        .reduce(|a, b| Expr::new(Op::Bound(Bound::Glb), vec![a, b], Type::Bool, span));
    all.unwrap_or(Expr::leaf(Op::Top, Type::Bool, span))
}
