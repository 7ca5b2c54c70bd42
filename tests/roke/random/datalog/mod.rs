//! Random specs in the style of Datalog and of pointer analyses: monotone, and each equation a join of rules.

mod facts;
mod rule;
mod schema;

use super::RandomSpec;
use super::types::{ATOMS, Ty};
use fastrand::Rng;
use rule::{Rule, Sight, Variable};
use schema::{DOMAIN, OBJECTS, Relation, SITES, Sort};

/// No two keys have many atoms, which keeps each product small.
const KEYS: [&[Sort]; 14] = {
    use Sort::*;
    [
        &[Cell],
        &[Cell],
        &[Cell],
        &[Cell],
        &[Cell, Field],
        &[Cell, Field],
        &[Cell, Site],
        &[Cell, Site],
        &[Site],
        &[Site, Site],
        &[Site, Field],
        &[Object, Field],
        &[Object, Field, Field],
        &[Cell, Site, Field],
    ]
};

struct Equation {
    relation: Relation,
    /// The header's variables, in the order of the keys.
    keys: Vec<Variable>,
    /// For a helper, the name of the one equation that reads it.
    reader: Option<String>,
}

struct Writer {
    random: Rng,
    sight: Sight,
    names: Vec<String>,
}

impl Writer {
    fn some_type(&mut self) -> Ty {
        match self.random.u8(..20) {
            0..8 => OBJECTS,
            8..11 => ATOMS,
            11 => SITES,
            12..15 => Ty::Bool,
            15..17 => Ty::Cost,
            17 => Ty::FlatAtom,
            _ => Ty::Map("fields", Box::new(self.random.choice([OBJECTS, Ty::Cost]).unwrap())),
        }
    }

    fn header(&mut self, variables: &[Variable]) -> String {
        let mut generators = Vec::new();
        for Variable { name, sort } in variables {
            generators.push(match (sort, self.random.u8(..10)) {
                (Sort::Cell, 0) => format!("{name} in pointers"),
                (Sort::Cell, 1) => format!("{name} in objects | (base copy) | (dom address)"),
                (Sort::Site, 0) => format!("{name} in (base next) + (dom callee)"),
                (Sort::Site, 1) => format!("next(?{name}, _)"),
                (Sort::Object, 0 | 1) => format!("address(_, ?{name})"),
                _ => format!("{name} in {}", sort.set()),
            });
        }
        self.random.shuffle(&mut generators);
        generators.join(", ")
    }

    fn declare(&mut self, variables: &[Variable], ty: Ty, reader: Option<String>) -> Equation {
        let mut keys = variables.to_vec();
        self.random.shuffle(&mut keys);
        let mut columns: Vec<Sort> = keys.iter().map(|key| key.sort).collect();
        if ty.has_members() {
            columns.push(if ty == SITES { Sort::Site } else { Sort::Object });
        }
        let name = format!("e{}", self.names.len());
        self.names.push(name.clone());
        Equation { relation: Relation { name, columns, ty }, keys, reader }
    }

    /// Equations for one header, mostly of the block's `usual` type, so that they can copy one another.
    fn declare_all(&mut self, usual: &Ty) -> Vec<Equation> {
        let sorts = self.random.choice(KEYS).unwrap();
        let variables: Vec<Variable> = sorts
            .iter()
            .zip(["x", "y", "z"])
            .map(|(&sort, name)| Variable { name: name.into(), sort })
            .collect();
        let mut equations = Vec::new();
        for _ in 0..self.random.choice([1, 1, 1, 2]).unwrap() {
            let ty = if self.random.u8(..5) > 0 { usual.clone() } else { self.some_type() };
            equations.push(self.declare(&variables, ty, None));
        }
        if self.random.u8(..4) == 0 {
            let Relation { name, ty, .. } = equations[0].relation.clone();
            equations.push(self.declare(&variables, ty, Some(name)));
        }
        equations
    }

    fn equation(&mut self, equation: &Equation, block: &[&Equation]) -> String {
        let Relation { name, ty, .. } = &equation.relation;
        let mut terms = Vec::new();
        for _ in 0..self.random.choice([1, 1, 2, 2, 3]).unwrap() {
            terms.push(self.rule(equation).passing_on(None));
        }
        if equation.reader.is_some() && self.random.bool() {
            terms.push(self.rule(equation).passing_on(None));
        } else {
            terms.push(self.rule(equation).starting());
        }
        for helper in block.iter().filter(|other| other.reader.as_ref() == Some(name)) {
            terms.push(self.rule(equation).passing_on(Some(&helper.relation)));
        }
        self.random.shuffle(&mut terms);
        let keys: Vec<&str> = equation.keys.iter().map(|key| &*key.name).collect();
        format!("    {name}({}):{} >=\n      {};\n", keys.join(", "), ty.text(), terms.join("\n      lub "))
    }

    fn rule<'a>(&'a mut self, equation: &'a Equation) -> Rule<'a> {
        Rule::new(&mut self.random, &self.sight, &equation.relation, &equation.keys)
    }

    fn block(&mut self) -> String {
        let usual = self.some_type();
        let count = self.random.choice([1, 1, 2, 2, 3]).unwrap();
        let headers: Vec<Vec<Equation>> = (0..count).map(|_| self.declare_all(&usual)).collect();
        let block: Vec<&Equation> = headers.iter().flatten().collect();
        let shared = block.iter().filter(|equation| equation.reader.is_none());
        self.sight.solving = shared.map(|equation| equation.relation.clone()).collect();
        let mut parts = Vec::new();
        for equations in &headers {
            let mut text = format!("for {} def\n", self.header(&equations[0].keys));
            for equation in equations {
                text += &self.equation(equation, &block);
            }
            parts.push(text);
        }
        self.sight.solved.append(&mut self.sight.solving);
        format!("  {}  end\n", parts.join("  and "))
    }
}

/// Equations with several keys over the sites' cycles, which waves cannot solve.
fn for_the_workset(random: &mut Rng) -> String {
    let test = random.choice(["start(x)", "empty ^next(x)", "start(x) and y == \"first\""]).unwrap();
    let needed = random.u8(1..3);
    let counted = random.choice(["next(?w, x), enough(w, y)", "enough(?w, y), next(w, x)"]).unwrap();
    format!(
        "  for x in sites, y in fields def
    must(x, y):{} <= if {test} then bot else /glb next(?w, x): must(w, y) lub kill(w);
    enough(x, y):bool >= ({test}) or (/sum {counted}: 1) >= {needed};
  end\n",
        OBJECTS.text()
    )
}

pub fn generate(seed: u64) -> RandomSpec {
    let inputs: Vec<Relation> = schema::inputs().into_iter().map(|input| input.relation).collect();
    let declare = |input: &Relation| {
        format!("{}({}):{}", input.name, vec!["atom"; input.keys().len()].join(", "), input.ty.text())
    };
    let attributes: Vec<String> = inputs.iter().map(declare).collect();
    let sight = Sight { inputs, solved: Vec::new(), solving: Vec::new() };
    let mut writer = Writer { random: Rng::with_seed(seed), sight, names: Vec::new() };
    let mut blocks = String::new();
    while writer.names.len() < 4 {
        blocks += &writer.block();
    }
    // A helper may be folded into its reader only where it is not presented.
    let mut presented = writer.names;
    presented
        .retain(|name| writer.sight.solved.iter().any(|shared| shared.name == *name) || writer.random.bool());
    if writer.random.u8(..4) == 0 {
        blocks += &for_the_workset(&mut writer.random);
        presented.extend(["must".to_owned(), "enough".to_owned()]);
    }
    let text = format!(
        "flowgraph is [] with [wide:bool, {}] end\n{DOMAIN}analysis is\n{blocks}end\npresent is [{}] end\n",
        attributes.join(", "),
        presented.join(", ")
    );
    RandomSpec { text, facts: Box::new(facts::draw), few_facts: 240 }
}
