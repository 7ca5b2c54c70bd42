//! Joins and expressions in the notation of the language.

use super::Plan;
use super::conditions::Cell;
use super::influence::Route;
use super::join::{Action, Column, LookUp, Step};
use super::pushes::Push;
use super::reads::{Event, Trigger};
use super::terms::{Contribution, Head};
use roke_spec::*;

impl Plan {
    /// A route to `reader`, with its generators.
    pub fn show_route(&self, reader: EquationId, route: &Route) -> String {
        Printer::new(&self.spec, false).route(reader, route)
    }

    pub fn show_push(&self, push: &Push) -> String {
        Printer::new(&self.spec, false).push(push)
    }

    /// Equal for routes that differ only in their variables.
    pub(super) fn fingerprint(&self, reader: EquationId, route: &Route) -> String {
        Printer::new(&self.spec, true).route(reader, route)
    }

    pub(super) fn push_fingerprint(&self, push: &Push) -> String {
        Printer::new(&self.spec, true).push(push)
    }

    /// What a join does once `columns` of the map or set `name` have changed: it reaches `heads`.
    pub(super) fn show_change(
        &self,
        name: &str,
        columns: &[Column],
        steps: &[Step],
        heads: &[Head],
        is_exact: bool,
    ) -> String {
        let mut printer = Printer::new(&self.spec, is_exact);
        let columns: Vec<String> =
            columns.iter().map(|column| printer.column(*column).replace('?', "")).collect();
        let heads: Vec<String> = heads.iter().map(|head| printer.head(head)).collect();
        format!("{name}({}) -> {}{}", columns.join(", "), heads.join(" and "), printer.steps(steps))
    }

    /// The head of a flow expression, if it scans a set that is the same at every node.
    pub(super) fn show_scan(&self, variable: VariableId, set: &Expr) -> String {
        let mut printer = Printer::new(&self.spec, false);
        format!("{} in {}", printer.variable(variable), printer.expr(set))
    }
}

struct Printer<'a> {
    spec: &'a Spec,
    /// It leaves nothing out, and numbers the variables.
    is_exact: bool,
    names: Vec<(VariableId, String)>,
}

impl<'a> Printer<'a> {
    fn new(spec: &'a Spec, is_exact: bool) -> Self {
        Printer { spec, is_exact, names: Vec::new() }
    }

    fn route(&mut self, reader: EquationId, route: &Route) -> String {
        let start = self.trigger(route.trigger.as_ref());
        let name = &self.spec[reader].name;
        let end = match &route.keys {
            Some(keys) => format!("{name}({})", self.cells(&super::conditions::cells(keys))),
            None => format!("{name} at every node"),
        };
        format!("{start} -> {end}{}", self.steps(&route.steps))
    }

    fn push(&mut self, push: &Push) -> String {
        let start = self.trigger(push.trigger.as_ref());
        let heads: Vec<String> = push.heads.iter().map(|head| self.head(head)).collect();
        format!("{start} -> {}{}", heads.join(" and "), self.steps(&push.steps))
    }

    fn head(&mut self, head: &Head) -> String {
        let node = self.node(head.equation, &head.keys);
        match &head.gets {
            Contribution::Copy(source, keys) => format!("{node} copies {}", self.node(*source, keys)),
            Contribution::Value(value) => format!("{node} >= {}", self.operand(value)),
            Contribution::Batch(batch) => format!("{node} >= {}", self.variable(*batch)),
            Contribution::Nothing => node,
        }
    }

    fn node(&mut self, equation: EquationId, keys: &[Cell]) -> String {
        format!("{}({})", self.spec[equation].name, self.cells(keys))
    }

    fn trigger(&mut self, trigger: Option<&Trigger>) -> String {
        let Some(Trigger { source, event, columns }) = trigger else { return "start".to_owned() };
        let map = Map::Equation(*source);
        let mut columns: Vec<String> =
            columns.iter().map(|column| self.column(*column).replace('?', "")).collect();
        let name = self.spec.name_of(map);
        let word = match event {
            Event::Change => return format!("{name}({})", columns.join(", ")),
            Event::Batch | Event::LargeBatch => {
                let batch = columns.pop().unwrap_or_default();
                let size = if *event == Event::LargeBatch { "large " } else { "" };
                return format!("new {size}{batch} of {name}({})", columns.join(", "));
            }
            Event::Moved(_) => "moved",
            Event::FewMembers => "one of few new",
            Event::Birth | Event::Member => "new",
        };
        columns.resize(self.spec.column_count(map), "_".to_owned());
        format!("{word} {name}({})", columns.join(", "))
    }

    fn steps(&mut self, steps: &[Step]) -> String {
        let mut shown = Vec::new();
        let mut scanned = Vec::new();
        for step in steps {
            shown.extend(self.action(&step.action));
            if step.scans {
                scanned.extend(step.binds().into_iter().map(|variable| self.variable(variable)));
            }
        }
        let generators = match shown.first() {
            None => String::new(),
            Some(first) if first.starts_with("if ") => format!(", {}", shown.join(", ")),
            Some(_) => format!(" for {}", shown.join(", ")),
        };
        if scanned.is_empty() {
            generators
        } else {
            format!("{generators}  (scans for {})", scanned.join(", "))
        }
    }

    fn action(&mut self, action: &Action) -> Option<String> {
        Some(match action {
            Action::Rows(rows) => self.rows(rows),
            Action::Meet(variable, all) => {
                let sets: Vec<String> = all.iter().map(|rows| self.set_of(rows, *variable)).collect();
                format!("{} in {}", self.variable(*variable), sets.join(" & "))
            }
            Action::Keyed(variable, all) => {
                let inverse = |&(map, value): &(Map, Cell)| {
                    format!("^{}({})", self.spec.name_of(map), self.cells(&[value]))
                };
                let sets: Vec<String> = all.iter().map(inverse).collect();
                format!("{} in {}", self.variable(*variable), sets.join(" & "))
            }
            Action::Member(variable, atom) if atom.ty == Type::Atom => {
                format!("{} in set{{{}}}", self.variable(*variable), self.expr(atom))
            }
            Action::Member(variable, set) => format!("{} in {}", self.variable(*variable), self.expr(set)),
            Action::Filter(test) => format!("if {}", self.expr(test)),
            Action::Batch(batch, source, keys) => {
                format!("{} of {}", self.variable(*batch), self.node(*source, keys))
            }
            Action::Distinct(_) => return None,
        })
    }

    fn rows(&mut self, rows: &LookUp) -> String {
        let is_of_a_set = rows.columns.len() > self.spec.key_count(rows.map);
        let is_older_form = is_of_a_set
            && !rows.columns.contains(&Column::Any)
            && (rows.columns.len() == 2 || rows.is_forward(self.spec));
        match rows.binds()[..] {
            [variable] if is_older_form => {
                format!("{} in {}", self.variable(variable), self.set_of(rows, variable))
            }
            _ => self.pattern(rows),
        }
    }

    /// The atoms that a look-up binds to its one variable.
    fn set_of(&mut self, rows: &LookUp, variable: VariableId) -> String {
        let name = self.spec.name_of(rows.map);
        match rows.columns[..] {
            _ if rows.is_forward(self.spec) && *self.spec.type_of(rows.map) == Type::Atom => {
                format!("set{{{name}({})}}", self.cells(&rows.given()))
            }
            _ if rows.is_forward(self.spec) => format!("{name}({})", self.cells(&rows.given())),
            [_, Column::Given(value)] if self.spec.key_count(rows.map) == 1 => {
                format!("^{name}({})", self.cells(&[value]))
            }
            _ => format!("set{{{} for {}}}", self.variable(variable), self.pattern(rows)),
        }
    }

    fn pattern(&mut self, rows: &LookUp) -> String {
        let mut columns: Vec<String> = rows.columns.iter().map(|column| self.column(*column)).collect();
        columns.resize(self.spec.column_count(rows.map).max(columns.len()), "_".to_owned());
        format!("{}({})", self.spec.name_of(rows.map), columns.join(", "))
    }

    fn column(&mut self, column: Column) -> String {
        match column {
            Column::Given(cell) => self.cells(&[cell]),
            Column::Binds(variable) => format!("?{}", self.variable(variable)),
            Column::Any => "_".to_owned(),
        }
    }

    fn cells(&mut self, cells: &[Cell]) -> String {
        let shown: Vec<String> =
            cells.iter().map(|cell| cell.expr().map_or("_".to_owned(), |atom| self.expr(&atom))).collect();
        shown.join(", ")
    }

    /// The variable's own name, with a number if another has taken it.
    fn variable(&mut self, variable: VariableId) -> String {
        if let Some((_, name)) = self.names.iter().find(|(known, _)| *known == variable) {
            return name.clone();
        }
        let base = if self.is_exact { "v" } else { &self.spec[variable].name };
        let mut name = base.to_owned();
        let mut number = 1;
        while self.names.iter().any(|(_, taken)| *taken == name) {
            number += 1;
            name = format!("{base}{number}");
        }
        self.names.push((variable, name.clone()));
        name
    }

    fn list(&mut self, exprs: &[Expr]) -> String {
        exprs.iter().map(|expr| self.expr(expr)).collect::<Vec<_>>().join(", ")
    }

    /// In parentheses, unless it binds as tightly as a call.
    fn operand(&mut self, expr: &Expr) -> String {
        let mut core = expr;
        while matches!(core.op, Op::Flip | Op::Retype | Op::Restrict | Op::Lift) {
            core = &core.args[0];
        }
        let is_open = matches!(
            core.op,
            Op::Bound(_) | Op::Minus | Op::Compare(_) | Op::Arithmetic(_) | Op::If | Op::Not | Op::Whole(..)
        );
        if is_open || core.binder().is_some() { format!("({})", self.expr(expr)) } else { self.expr(expr) }
    }

    fn infix(&mut self, sign: &str, args: &[Expr]) -> String {
        format!("{} {sign} {}", self.operand(&args[0]), self.operand(&args[1]))
    }

    fn expr(&mut self, expr: &Expr) -> String {
        let spec = self.spec;
        let args = &expr.args[..];
        match &expr.op {
            Op::Variable(variable) => self.variable(*variable),
            op if self.is_exact && expr.binder().is_none() => {
                format!("{op:?}{:?}({})", expr.ty, self.list(args))
            }
            Op::Constant(id)
                if matches!(&*spec[*id].name, "hoisted" | "nodes")
                    && spec[*id].body.span == spec[*id].span =>
            {
                self.operand(&spec[*id].body)
            }
            Op::Constant(id) => spec[*id].name.clone(),
            Op::Literal(id) => format!("{:?}", spec[*id]),
            Op::Int(n) => n.to_string(),
            Op::Element(element) => spec.show_element(&expr.ty, *element),
            Op::Top | Op::Bot if expr.ty == Type::Bool => (expr.op == Op::Top).to_string(),
            Op::Top if expr.ty == Type::Limit => "inf".to_owned(),
            Op::Bot if expr.ty == Type::Limit => "-inf".to_owned(),
            Op::Top => "top".to_owned(),
            Op::Bot => "bot".to_owned(),
            Op::Unused => "_".to_owned(),
            Op::Apply(map) => format!("{}({})", spec.name_of(*map), self.list(args)),
            Op::Inverse(map) => format!("^{}({})", spec.name_of(*map), self.list(args)),
            Op::Whole(part, map) => format!("{} {}", part.word(), spec.name_of(*map)),
            Op::Rows(map, slots) => self.look_up(*map, slots, args),
            Op::Flip | Op::Retype | Op::Restrict | Op::Lift | Op::Lower => self.expr(&args[0]),
            Op::SetOf => format!("set{{{}}}", self.list(args)),
            Op::Bound(Bound::Lub) if expr.ty == Type::Bool => self.infix("or", args),
            Op::Bound(Bound::Glb) if expr.ty == Type::Bool => self.infix("and", args),
            Op::Bound(bound) => self.infix(bound.word(), args),
            Op::Minus => self.infix("~", args),
            Op::Complement => format!("~({})", self.expr(&args[0])),
            Op::Not => format!("not {}", self.operand(&args[0])),
            Op::Empty => format!("empty {}", self.operand(&args[0])),
            Op::Member => format!("member({})", self.list(args)),
            Op::Size => format!("size({})", self.list(args)),
            Op::Keys => format!("keys({})", self.list(args)),
            Op::Range => format!("range({})", self.list(args)),
            Op::Tuple => format!("({})", self.list(args)),
            Op::Flow(bound, variable) => self.flow(bound.word(), *variable, args),
            Op::Sum(variable) => self.flow("sum", *variable, args),
            Op::If => format!(
                "if {} then {} else {}",
                self.expr(&args[0]),
                self.expr(&args[1]),
                self.expr(&args[2])
            ),
            Op::Let(variable) => {
                format!(
                    "let {} = {} in {}",
                    self.variable(*variable),
                    self.expr(&args[0]),
                    self.expr(&args[1])
                )
            }
            Op::Case(_) => format!("case {} of ... end", self.expr(&args[0])),
            Op::Compare(comparison) => {
                self.infix(["==", "!=", "<", "<=", ">", ">="][*comparison as usize], args)
            }
            Op::Arithmetic(op) if op.is_function() => format!("{}({})", op.word(), self.list(args)),
            Op::Arithmetic(op) => self.infix(op.word(), args),
            Op::Low => format!("low({})", self.list(args)),
            Op::High => format!("high({})", self.list(args)),
            Op::Project(part) => format!("{}.{part}", self.operand(&args[0])),
            Op::Index => format!("{}[{}]", self.operand(&args[0]), self.expr(&args[1])),
            Op::Update => {
                format!("{}[{} -> {}]", self.operand(&args[0]), self.expr(&args[1]), self.expr(&args[2]))
            }
        }
    }

    fn flow(&mut self, word: &str, variable: VariableId, args: &[Expr]) -> String {
        format!("/{word} {} in {}: {}", self.variable(variable), self.expr(&args[0]), self.expr(&args[1]))
    }

    fn look_up(&mut self, map: Map, slots: &[Slot], given: &[Expr]) -> String {
        let mut given = given.iter();
        let mut columns = Vec::new();
        for slot in slots {
            let atom = if *slot == Slot::Given { given.next() } else { None };
            columns.push(match atom {
                Some(atom) => self.expr(atom),
                None => if *slot == Slot::Wanted { "?it" } else { "_" }.to_owned(),
            });
        }
        columns.resize(self.spec.column_count(map), "_".to_owned());
        let row = format!("{}({})", self.spec.name_of(map), columns.join(", "));
        if slots.contains(&Slot::Wanted) {
            format!("set{{it for {row}}}")
        } else {
            format!("(/lub {row}: true)")
        }
    }
}
