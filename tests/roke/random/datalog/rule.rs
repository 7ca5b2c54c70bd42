//! One term of a right-hand side: a walk from the equation's keys through relations, and a value at its end.

use super::schema::{OBJECTS, Relation, SITES, Sort};
use crate::random::types::Ty;
use fastrand::Rng;

#[derive(Clone)]
pub struct Variable {
    pub name: String,
    pub sort: Sort,
}

/// The relations that a rule may mention.
pub struct Sight {
    pub inputs: Vec<Relation>,
    pub solved: Vec<Relation>,
    pub solving: Vec<Relation>,
}

/// A way through a relation, from a column that is known to one that is wanted.
#[derive(Clone, Copy)]
struct Step<'a> {
    relation: &'a Relation,
    from: usize,
    to: usize,
}

impl Step<'_> {
    /// Whether it leads from the first column to the last of a relation with one of these names.
    fn goes_along(&self, names: &[&str]) -> bool {
        names.contains(&&*self.relation.name) && self.from == 0 && self.to == self.relation.columns.len() - 1
    }
}

pub struct Rule<'a> {
    random: &'a mut Rng,
    sight: &'a Sight,
    head: &'a Relation,
    /// The head's keys, and then those that the generators bind.
    variables: Vec<Variable>,
    mentioned: Vec<String>,
    generators: Vec<String>,
}

impl<'a> Rule<'a> {
    pub fn new(random: &'a mut Rng, sight: &'a Sight, head: &'a Relation, keys: &[Variable]) -> Rule<'a> {
        Rule { random, sight, head, variables: keys.to_vec(), mentioned: Vec::new(), generators: Vec::new() }
    }

    /// A term that takes its values from the facts.
    pub fn starting(mut self) -> String {
        let body = self.fact(&self.head.ty);
        self.finish(&body)
    }

    /// A term that reads `source`, or else some equation that it can copy.
    pub fn passing_on(mut self, source: Option<&Relation>) -> String {
        let sight = self.sight;
        match self.random.u8(..12) {
            0..3 => self.load(),
            3..5 => self.store(),
            5 => {
                self.follow_equation(|_| true);
                self.follow_input(|_| true);
            }
            6 => {
                self.follow_input(|_| true);
                self.follow_input(|_| true);
            }
            7 if source.is_some() || sight.solving.len() > 1 => {}
            _ => self.copy(),
        }
        let pool = if self.random.u8(..8) > 0 { &sight.solving } else { &sight.solved };
        let alike: Vec<&Relation> = pool.iter().filter(|other| self.can_copy(other)).collect();
        let body = match source {
            Some(source) => self.read(source),
            None => match self.random.choice(alike) {
                Some(source) if self.random.u8(..10) > 0 => self.read(source),
                _ => self.fact(&self.head.ty),
            },
        };
        let body = self.altered(body);
        self.finish(&body)
    }

    fn can_copy(&self, other: &Relation) -> bool {
        let holds_objects = |relation: &Relation| relation.ty.has_members() && relation.ty != SITES;
        other.ty == self.head.ty || (holds_objects(other) && holds_objects(self.head))
    }

    fn copy(&mut self) {
        if self.random.bool() {
            self.follow_input(|step| step.goes_along(&["copy", "next"]));
        } else {
            self.follow_input(|step| step.relation.columns[step.from] == step.relation.columns[step.to]);
        }
    }

    /// As in `q in load(x), o in e(q)`.
    fn load(&mut self) {
        self.follow_input(|step| step.goes_along(&["load", "callee"]));
        self.follow_equation(|step| step.to == step.relation.keys().len());
    }

    /// As in `e(?p, x), q in store(p)`.
    fn store(&mut self) {
        self.follow_equation(|step| {
            step.from == step.relation.keys().len() && step.relation.columns[step.to] != Sort::Field
        });
        self.follow_input(|step| step.goes_along(&["store", "actual"]));
    }

    fn follow_input(&mut self, fits: impl Fn(&Step) -> bool) {
        if let Some((step, from)) = self.find_step(&self.sight.inputs, fits) {
            self.take(step, from);
        }
    }

    /// Once in a rule at most, since a set may have many members.
    fn follow_equation(&mut self, fits: impl Fn(&Step) -> bool) {
        let solving = self.find_step(&self.sight.solving, &fits);
        let solved = self.find_step(&self.sight.solved, &fits);
        let found = if self.random.u8(..6) > 0 { solving.or(solved) } else { solved.or(solving) };
        match found {
            Some((step, from)) => self.take(step, from),
            None => self.copy(),
        }
    }

    /// A step from the newest variable that has one, or else from any key.
    fn find_step(
        &mut self,
        relations: &'a [Relation],
        fits: impl Fn(&Step) -> bool,
    ) -> Option<(Step<'a>, Variable)> {
        let mut starts = self.variables.clone();
        self.random.shuffle(&mut starts[..self.head.keys().len()]);
        // A field leads to a large part of any relation.
        starts.retain(|start| start.sort != Sort::Field);
        for start in starts.into_iter().rev() {
            let mut steps = Vec::new();
            for relation in relations {
                for (from, &column) in relation.columns.iter().enumerate() {
                    if start.sort.fits(column) || column.fits(start.sort) {
                        let others = (0..relation.columns.len()).filter(|&to| to != from);
                        steps.extend(others.map(|to| Step { relation, from, to }).filter(&fits));
                    }
                }
            }
            if let Some(step) = self.random.choice(steps) {
                return Some((step, start));
            }
        }
        None
    }

    fn take(&mut self, Step { relation, from, to }: Step, start: Variable) {
        let name = &relation.name;
        let mut columns = vec!["_".to_owned(); relation.columns.len()];
        columns[from] = self.mention(&start);
        let others: Vec<usize> = (0..columns.len()).filter(|&at| at != from && at != to).collect();
        let mut carried = Vec::new();
        for at in others {
            let sort = relation.columns[at];
            let is_small = matches!(sort, Sort::Field | Sort::Site);
            match (self.known(sort), self.random.u8(..6)) {
                (Some(known), 0..3) if is_small => columns[at] = self.mention(&known),
                (_, 0..5) if is_small => carried.push(at),
                _ => {}
            }
        }
        for &at in &carried {
            columns[at] = format!("?{}", self.bind(relation.columns[at]));
        }
        let is_first = self.generators.is_empty();
        let end = self.bind(relation.columns[to]);
        let keys = relation.keys().len();
        let is_plain =
            !columns.iter().enumerate().any(|(at, column)| at != to && column.starts_with(['_', '?']));
        let generator = match self.random.u8(..12) {
            0 if is_first && self.head.keys().len() < 3 => {
                columns[to] = end.clone();
                format!("{end} in {}, {name}({})", relation.columns[to].set(), columns.join(", "))
            }
            1..8 if is_plain && to == keys && relation.ty != Ty::Atom => {
                format!("{end} in {name}({})", columns[..keys].join(", "))
            }
            1..6 if keys == 1 && from == 1 => format!("{end} in ^{name}({})", start.name),
            8 if is_plain && to == keys && relation.columns == [Sort::Cell; 2] && relation.ty != Ty::Atom => {
                format!("{end} in {name}({0}) + ^copy({0})", start.name)
            }
            _ => {
                columns[to] = format!("?{end}");
                format!("{name}({})", columns.join(", "))
            }
        };
        self.generators.push(generator);
    }

    fn bind(&mut self, sort: Sort) -> String {
        let name = format!("w{}", self.variables.len());
        self.variables.push(Variable { name: name.clone(), sort });
        name
    }

    fn mention(&mut self, variable: &Variable) -> String {
        self.mentioned.push(variable.name.clone());
        variable.name.clone()
    }

    /// The newest variable that fits, and if it can be, one that nothing has used yet.
    fn known(&self, sort: Sort) -> Option<Variable> {
        let fitting = self.variables.iter().filter(|variable| variable.sort.fits(sort));
        fitting.max_by_key(|variable| !self.mentioned.contains(&variable.name)).cloned()
    }

    /// An atom of the sort, for which the walk goes on if it must.
    fn atom(&mut self, sort: Sort) -> String {
        if self.known(sort).is_none() {
            if sort == Sort::Field && self.random.bool() {
                return "\"first\"".to_owned();
            }
            self.follow_input(|step| step.relation.columns[step.to] == sort && step.relation.name != "kill");
        }
        if self.known(sort).is_none() && sort == Sort::Object {
            self.atom(Sort::Cell);
            self.follow_input(|step| step.relation.name == "address" && step.to == 1);
        }
        let known = self.known(sort).expect("the inputs lead from every sort to every other");
        self.mention(&known)
    }

    fn read(&mut self, relation: &Relation) -> String {
        let mut keys = Vec::new();
        for &sort in relation.keys() {
            // The walk's end may be an object, and would else count for nothing.
            let end = self.known(Sort::Cell).filter(|end| !self.mentioned.contains(&end.name));
            keys.push(match end {
                Some(end) if sort == Sort::Object => self.mention(&end),
                _ => self.atom(sort),
            });
        }
        format!("{}({})", relation.name, keys.join(", "))
    }

    /// A value that reads no equation.
    fn fact(&mut self, ty: &Ty) -> String {
        match ty {
            Ty::Set(_) if *ty == SITES => format!("set{{{}}}", self.atom(Sort::Site)),
            Ty::Set(_) if self.known(Sort::Object).is_some() && self.random.bool() => {
                format!("set{{{}}}", self.atom(Sort::Object))
            }
            Ty::Set(_) => format!("address({})", self.atom(Sort::Cell)),
            Ty::Bool => format!("mark({})", self.atom(Sort::Cell)),
            Ty::FlatAtom => format!("parent({})", self.atom(Sort::Cell)),
            Ty::Map(_, inner) => format!("bot[{} -> {}]", self.atom(Sort::Field), self.fact(inner)),
            _ => self.length(),
        }
    }

    /// The `cost` of an edge: of one that the walk took, if it took any.
    fn length(&mut self) -> String {
        for generator in &self.generators {
            if generator.starts_with("length(") || generator.starts_with("toll(") {
                return generator.replace('?', "");
            }
        }
        match self.random.u8(..3) {
            0 => self.random.u8(..4).to_string(),
            _ => format!("size(address({}))", self.atom(Sort::Cell)),
        }
    }

    /// Mostly `value` itself.
    fn altered(&mut self, value: String) -> String {
        let ty = &self.head.ty;
        let holds_objects = ty.has_members() && *ty != SITES;
        match self.random.u8(..16) {
            0 => format!("(if {} then {value} else bot)", self.condition()),
            1 => {
                let filter = format!("if {}", self.condition());
                self.generators.push(filter);
                value
            }
            2 if holds_objects && self.known(Sort::Site).is_some() => {
                format!("({value} ~ kill({}))", self.atom(Sort::Site))
            }
            2 if holds_objects => format!("({value} ~ address({}))", self.atom(Sort::Cell)),
            3 if holds_objects => format!("({value} & {})", self.some_objects()),
            2 | 3 if *ty == Ty::Bool => format!("({value} and {})", self.condition()),
            2..10 if *ty == Ty::Cost => format!("({value} + {})", self.length()),
            _ => value,
        }
    }

    fn some_objects(&mut self) -> String {
        let sight = self.sight;
        let equations = sight.solving.iter().chain(&sight.solved).filter(|other| other.ty == OBJECTS);
        match self.random.choice(equations.collect::<Vec<_>>()) {
            Some(equation) if self.random.bool() => self.read(equation),
            _ => self.random.choice(["(dom mark)", "(base copy)", "(~(rng kill))"]).unwrap().to_owned(),
        }
    }

    /// One that can only turn true.
    fn condition(&mut self) -> String {
        let equation = self.random.choice(&self.sight.solving).unwrap();
        match (&equation.ty, self.random.u8(..4)) {
            (_, 0) => format!("not mark({})", self.atom(Sort::Cell)),
            (Ty::Bool, _) => self.read(equation),
            (Ty::Cost, _) => format!("{} >= {}", self.read(equation), self.random.u8(2..9)),
            (Ty::Set(_), 1) => {
                let member = self.atom(equation.columns[equation.keys().len()]);
                format!("member({member}, {})", self.read(equation))
            }
            (Ty::Set(_), _) => format!("not empty {}", self.read(equation)),
            _ => format!("{} != bot", self.read(equation)),
        }
    }

    /// Ties down most keys that the walk left free, which would else have the value at all their atoms.
    fn finish(mut self, body: &str) -> String {
        for at in 0..self.head.keys().len() {
            let Variable { name, sort } = self.variables[at].clone();
            if self.mentioned.contains(&name) || self.random.u8(..8) == 0 {
                continue;
            }
            let generator = match (sort, self.known(Sort::Cell)) {
                (Sort::Field, _) => format!("if {name} == \"first\""),
                (Sort::Site, Some(cell)) if self.random.bool() => format!("live({name}, {})", cell.name),
                (Sort::Site, _) => format!("start({name})"),
                _ => format!("mark({name})"),
            };
            self.generators.push(generator);
        }
        if self.generators.is_empty() {
            return body.to_owned();
        }
        format!("(/lub {}: {body})", self.generators.join(", "))
    }
}
