//! Code and procedures, on a line each. A read of a store has its keys in square brackets.

use crate::program::{
    Binding, Code, Effect, Gain, Group, Home, Lambda, MadeOp, Node, Op, Pattern, Procedure, Program, Rows,
    Step, StoreId,
};
use roke_spec::{EquationId, Map};

pub struct Writer<'a> {
    program: &'a Program,
    stores: &'a [String],
    group: Option<&'a Group>,
    locals: Vec<String>,
}

impl<'a> Writer<'a> {
    pub fn new(program: &'a Program, stores: &'a [String]) -> Self {
        Writer { program, stores, group: None, locals: Vec::new() }
    }

    pub fn at_home(self, home: Home) -> Self {
        let group = if let Home::Group(id) = home { Some(&self.program[id]) } else { None };
        Writer { group, ..self }
    }

    pub fn lambda(&mut self, lambda: &Lambda) -> String {
        format!("({}) = {}", self.bind(&lambda.parameters), self.code(&lambda.body))
    }

    /// A line for each rule.
    pub fn procedure(&mut self, procedure: &Procedure, members: &[EquationId]) -> Vec<String> {
        let keys = self.bind(&procedure.keys);
        let mut lines = Vec::new();
        for rule in &procedure.rules {
            let mut parts = Vec::from_iter((!keys.is_empty()).then(|| format!("at ({keys})")));
            parts.extend(rule.steps.iter().filter_map(|step| self.step(step)));
            let effects: Vec<String> =
                rule.effects.iter().map(|effect| self.effect(effect, members)).collect();
            lines.push(format!("{} => {}", parts.join(", "), effects.join(", ")).trim_start().to_owned());
        }
        lines
    }

    fn bind(&mut self, bindings: &[Binding]) -> String {
        let mut names = Vec::new();
        for binding in bindings {
            self.locals.truncate(binding.local.0);
            let mut name = binding.name.clone().unwrap_or("_".to_owned());
            while binding.name.is_some() && self.locals.contains(&name) {
                name.push('\'');
            }
            self.locals.push(name.clone());
            names.push(name);
        }
        names.join(", ")
    }

    fn step(&mut self, step: &Step) -> Option<String> {
        let (bindings, source) = match step {
            Step::Test(test) => return Some(format!("if {}", self.code(test))),
            Step::Distinct(atoms) => return Some(format!("once for each ({})", self.list(atoms))),
            Step::Limit(_, sets) => return Some(format!("within the limit on ({})", self.list(sets))),
            Step::Count => return None,
            Step::Each(binding, atoms) | Step::Let(binding, atoms) => {
                (std::slice::from_ref(binding), self.code(atoms))
            }
            Step::EachRow(bindings, rows) => (&bindings[..], self.rows(rows)),
        };
        let names = self.bind(bindings);
        Some(if bindings.len() == 1 {
            format!("{names} in {source}")
        } else {
            format!("({names}) in {source}")
        })
    }

    fn rows(&mut self, rows: &Rows) -> String {
        match rows {
            Rows::Index(store, given) => format!("{}[{}]", self.store(*store), self.list(given)),
            Rows::KeysOf(store) => format!("keys({})", self.store(*store)),
            Rows::Scan(store) => self.store(*store).to_owned(),
            Rows::Narrowed(row, other) => format!("narrowed({}, {})", self.code(row), self.code(other)),
            Rows::Log(log, given) => format!("{}[{}]", self.group().logs[*log].name, self.list(given)),
            Rows::LastKeys(member, given) => {
                format!("last keys of {}[{}]", self.member(*member), self.list(given))
            }
            Rows::Projected(index) => format!("moved({})", self.group().projections[*index].name),
            Rows::Moved(member) => format!("moved({})", self.member(*member)),
            Rows::Edited(edited) => format!("edits({})", self.store(edited.store)),
        }
    }

    fn effect(&mut self, effect: &Effect, members: &[EquationId]) -> String {
        let spec = &self.program.spec;
        let name = |member: usize| &spec[members[member]].name;
        let mut node = |node: &Node| format!("{}({})", name(node.member), self.list(&node.keys));
        match effect {
            Effect::Name(named) => node(named),
            Effect::Copy(from, to) => format!("{} copies {}", node(to), node(from)),
            Effect::Insert(to, member) => format!("{} has {}", node(to), self.code(member)),
            Effect::Raise(to, value) | Effect::Push(to, value) | Effect::Share(to, value) => {
                format!("{} >= {}", node(to), self.code(value))
            }
            Effect::WakeEach(member, nodes) => format!("{} at each of {}", name(*member), self.code(nodes)),
            Effect::WakeAll(member) => format!("{} at every node", name(*member)),
        }
    }

    pub fn list(&mut self, codes: &[Code]) -> String {
        codes.iter().map(|code| self.code(code)).collect::<Vec<_>>().join(", ")
    }

    pub fn code(&mut self, code: &Code) -> String {
        let spec = &self.program.spec;
        let args = &code.args[..];
        match &code.op {
            Op::Local(local) => self.locals[local.0].clone(),
            Op::Int(n) => n.to_string(),
            Op::Element(element) => spec.show_element(&code.ty, *element),
            Op::Top | Op::TopOf(_) => "top".to_owned(),
            Op::Bot | Op::BotOf(_) => "bot".to_owned(),
            Op::Read(store) => self.store(*store).to_owned(),
            Op::EverRead(store) => format!("ever {}", self.store(*store)),
            Op::Listed(store) => format!("keys({})", self.store(*store)),
            Op::Dom(store) => format!("dom({})", self.store(*store)),
            Op::Rng(store) => format!("rng({})", self.store(*store)),
            Op::At(store) | Op::Has(store) | Op::Total(store, _) | Op::Spanning(store) => {
                format!("{}[{}]", self.store(*store), self.list(args))
            }
            Op::EverAt(store) | Op::EverHas(store) => {
                format!("ever {}[{}]", self.store(*store), self.list(args))
            }
            Op::Unknown(member) | Op::InNet(member) => {
                format!("{}[{}]", self.member(*member), self.list(args))
            }
            Op::Batch(member) => format!("batch {}[{}]", self.member(*member), self.list(args)),
            Op::Projected(index) | Op::IsProjected(index) => {
                format!("{}[{}]", self.group().projections[*index].name, self.list(args))
            }
            Op::IsLogged(log) => format!("{}[{}]", self.group().logs[*log].name, self.list(args)),
            Op::Gain(Gain::Members) => "the gain".to_owned(),
            Op::Gain(Gain::FewMembers) => "a small gain".to_owned(),
            Op::Gain(Gain::Batch) => "the batch".to_owned(),
            Op::Gain(Gain::LargeBatch) => "a large batch".to_owned(),
            Op::SetOf => format!("{{{}}}", self.list(args)),
            Op::Gather(steps) => {
                let steps: Vec<String> = steps.iter().filter_map(|step| self.step(step)).collect();
                format!("{{{} for {}}}", self.list(args), steps.join(", "))
            }
            Op::Flow(bound, _, binding) => self.binder(bound.word(), binding, args),
            Op::Resumed(flow, binding) => {
                self.binder(&format!("resumed {}", self.group().flows[*flow].bound.word()), binding, args)
            }
            Op::Sum(binding, _) => self.binder("sum", binding, args),
            Op::Let(binding) => self.binder("let", binding, args),
            Op::Case(patterns) => {
                let subject = self.code(&args[0]);
                let arms = patterns.iter().zip(&args[1..]);
                let arms: Vec<String> = arms
                    .map(|(pattern, arm)| format!("{} => {}", self.pattern(pattern), self.code(arm)))
                    .collect();
                format!("case({subject}; {})", arms.join("; "))
            }
            Op::Lift | Op::Lower | Op::CheckedCost(_) | Op::Admit(_) => self.code(&args[0]),
            Op::LiftInto(_) | Op::LowerFrom(_) => self.code(&args[0]),
            Op::Made(MadeOp::Field(id, field)) => {
                format!("({} as {}).{field}", self.code(&args[0]), spec[*id].name)
            }
            Op::Made(MadeOp::Is(id)) => format!("({} is {})", self.code(&args[0]), spec[*id].name),
            Op::Project(part) => format!("{}.{part}", self.code(&args[0])),
            Op::Arithmetic(op) | Op::Checked(op, _) if !op.is_function() => self.infix(op.word(), args),
            Op::Compare(comparison) => {
                self.infix(["==", "!=", "<", "<=", ">", ">="][*comparison as usize], args)
            }
            Op::SameAtom => self.infix("==", args),
            Op::AtMost(_) => self.infix("<=", args),
            Op::Less(_) => self.infix("<", args),
            Op::And => self.infix("and", args),
            Op::Or => self.infix("or", args),
            op => format!("{}({})", self.function(op), self.list(args)),
        }
    }

    /// The name of an operator that is written as a call.
    fn function(&self, op: &Op) -> &'a str {
        let program = self.program;
        match op {
            Op::Call(routine) => program.spec.name_of(program[*routine].of),
            Op::Extern(id) => program.spec.name_of(Map::Function(*id)),
            Op::Arithmetic(op) | Op::Checked(op, _) => op.word(),
            Op::Bound(bound, _) => bound.word(),
            Op::Mentions(_) => "atoms",
            Op::Made(MadeOp::Term { constructor, .. }) => &program.spec[*constructor].name,
            Op::Made(MadeOp::Key { .. }) => "key",
            Op::Made(MadeOp::Int) => "int",
            Op::Made(MadeOp::Integers { .. }) => "integers",
            Op::Made(MadeOp::ToInt { .. }) => "to_int",
            Op::Made(MadeOp::Text { text, .. }) => text.word(),
            Op::Union => "union",
            Op::Minus => "minus",
            Op::Replace => "replace",
            Op::Intersect => "intersect",
            Op::IntersectEdited => "intersect_edited",
            Op::IsEmpty => "empty",
            Op::Contains => "contains",
            Op::Size => "size",
            Op::Not => "not",
            Op::If => "if",
            Op::Low => "low",
            Op::High => "high",
            Op::Range => "range",
            Op::Index(_) => "at",
            Op::Keys(_) => "keys",
            Op::Update => "with",
            _ => "",
        }
    }

    fn infix(&mut self, sign: &str, args: &[Code]) -> String {
        format!("({} {sign} {})", self.code(&args[0]), self.code(&args[1]))
    }

    fn binder(&mut self, word: &str, binding: &Binding, args: &[Code]) -> String {
        let first = self.code(&args[0]);
        format!("{word}({} in {first}: {})", self.bind(std::slice::from_ref(binding)), self.code(&args[1]))
    }

    fn pattern(&mut self, pattern: &Pattern) -> String {
        match pattern {
            Pattern::Any => "_".to_owned(),
            Pattern::Is(code) => self.code(code),
            Pattern::Tuple(parts) => {
                format!("({})", parts.iter().map(|part| self.pattern(part)).collect::<Vec<_>>().join(", "))
            }
        }
    }

    fn store(&self, id: StoreId) -> &'a str {
        &self.stores[id.0]
    }

    fn group(&self) -> &'a Group {
        self.group.expect("only a group's own code names its parts")
    }

    fn member(&self, member: usize) -> &'a str {
        &self.program.spec[self.group().members[member].equation].name
    }
}
