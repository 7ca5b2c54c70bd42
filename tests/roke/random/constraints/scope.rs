//! The generators and the expressions of one constraint.

use super::schema::{Key, Lattice, Relation};
use fastrand::Rng;

/// A header has no more, which keeps its bindings few.
const MOST_VARIABLES: usize = 4;

pub struct Scope<'a> {
    random: Rng,
    relations: &'a [Relation],
    /// The highest that may be read. Only those below it may be read in any way.
    pub layer: usize,
    pub variables: Vec<(String, Key)>,
    names: usize,
    /// How much deeper expressions may nest.
    depth: usize,
}

impl<'a> Scope<'a> {
    pub fn new(random: Rng, relations: &'a [Relation], layer: usize) -> Scope<'a> {
        Scope { random, relations, layer, variables: Vec::new(), names: 0, depth: 3 }
    }

    fn fresh(&mut self) -> String {
        self.names += 1;
        format!("v{}", self.names)
    }

    pub fn bind(&mut self, key: Key) -> String {
        let name = self.fresh();
        self.variables.push((name.clone(), key));
        name
    }

    fn known(&mut self, key: Key) -> Option<String> {
        let fitting: Vec<&String> =
            self.variables.iter().filter(|(_, own)| *own == key).map(|(name, _)| name).collect();
        self.random.choice(fitting).cloned()
    }

    /// One of the highest layer more often than not.
    fn relation(&mut self, fits: impl Fn(&Relation) -> bool) -> Option<&'a Relation> {
        let all: Vec<&Relation> =
            self.relations.iter().filter(|other| other.layer <= self.layer && fits(other)).collect();
        let highest: Vec<&Relation> = all.iter().copied().filter(|other| other.layer == self.layer).collect();
        let pool = if highest.is_empty() || self.random.u8(..5) < 2 { all } else { highest };
        self.random.choice(pool)
    }

    fn solved(&mut self, fits: impl Fn(&Relation) -> bool) -> Option<&'a Relation> {
        let layer = self.layer;
        self.relation(|other| (other.layer < layer || other.layer == 0) && fits(other))
    }

    /// What `write` binds ends with it.
    fn inside(&mut self, write: impl FnOnce(&mut Self) -> String) -> String {
        let known = self.variables.len();
        let depth = self.depth;
        self.depth = depth.saturating_sub(1);
        let text = write(self);
        self.variables.truncate(known);
        self.depth = depth;
        text
    }

    pub fn generators(&mut self) -> String {
        let mut generators = Vec::new();
        for _ in 0..self.random.usize(1..3) {
            let relation = self.relation(|other| other.has_rows).unwrap();
            generators.push(self.row(relation));
        }
        let has_room = self.variables.len() < MOST_VARIABLES;
        match self.random.u8(..10) {
            0 if has_room => {
                let low = self.key(Key::Int);
                generators.push(format!("{} in range({low}, min({low} + 2, 5))", self.bind(Key::Int)));
            }
            1 | 2 if has_room => {
                let key = self.random.choice([Key::Path, Key::Stack]).unwrap();
                let set = self.inside(|scope| scope.value(Lattice::Set(key)));
                let mut bound = Vec::new();
                generators.push(format!("{} in ({set})", self.pattern(key, &mut bound)));
                self.variables.extend(bound);
            }
            3..6 => generators.push(format!("if {}", self.condition())),
            // Only one field of the term is known.
            6 if has_room => {
                let node = self.key(Key::Node);
                let mut bound = Vec::new();
                let number = self.column(Key::Int, &mut bound);
                let member = self.column(Key::Node, &mut bound);
                generators.push(format!("given(Two({node}, Slot(_, {number})), {member})"));
                self.variables.extend(bound);
            }
            _ => {}
        }
        generators.join(", ")
    }

    fn row(&mut self, relation: &Relation) -> String {
        let mut bound = Vec::new();
        let columns: Vec<String> =
            relation.columns().into_iter().map(|key| self.column(key, &mut bound)).collect();
        self.variables.extend(bound);
        format!("{}({})", relation.name, columns.join(", "))
    }

    fn column(&mut self, key: Key, bound: &mut Vec<(String, Key)>) -> String {
        let is_full = self.variables.len() + bound.len() >= MOST_VARIABLES;
        match (self.known(key), self.random.u8(..10)) {
            (Some(known), 0..4) => known,
            (Some(_), 4) => self.key(key),
            (_, 5..8) if matches!(key, Key::Path | Key::Stack) => self.pattern(key, bound),
            (_, choice) if is_full || choice == 9 => "_".to_owned(),
            _ => {
                let name = self.fresh();
                bound.push((name.clone(), key));
                format!("?{name}")
            }
        }
    }

    fn pattern(&mut self, key: Key, bound: &mut Vec<(String, Key)>) -> String {
        match (key, self.random.u8(..8)) {
            (Key::Path, 0) => "Root".to_owned(),
            (Key::Path, 1..5) => format!("One({})", self.column(Key::Node, bound)),
            (Key::Path, _) => {
                let [node, mode, number] =
                    [Key::Node, Key::Mode, Key::Int].map(|key| self.column(key, bound));
                format!("Two({node}, Slot({mode}, {number}))")
            }
            _ => format!("Push({}, {})", self.column(Key::Var, bound), self.column(Key::Stack, bound)),
        }
    }

    fn part(&mut self, key: Key) -> String {
        self.inside(|scope| scope.key(key))
    }

    /// It reads nothing that is being solved.
    fn key(&mut self, key: Key) -> String {
        if let Some(known) = self.known(key).filter(|_| self.depth == 0 || self.random.u8(..10) < 6) {
            return known;
        }
        match (key, if self.depth == 0 { 0 } else { self.random.u8(..8) }) {
            (Key::Node, 0 | 1) => "\"n0_node\"".to_owned(),
            (Key::Node, 2..6) => format!("callee({})", self.part(Key::Node)),
            (Key::Node, _) => self.part_of_path(key),
            (Key::Var, 0 | 1) => "\"n0_v\"".to_owned(),
            (Key::Var, _) => format!("target({})", self.part(Key::Node)),
            (Key::Mode, 0..3) => self.random.choice(["\"maybe\"", "\"always\""]).unwrap().to_owned(),
            (Key::Mode, _) => format!("mode({})", self.part(Key::Var)),
            (Key::Int, 0) => self.random.u8(..4).to_string(),
            (Key::Int, 1) => format!("weight({})", self.part(Key::Node)),
            (Key::Int, 2 | 3) => format!("(({} + {}) mod 5)", self.part(Key::Int), self.random.u8(1..4)),
            (Key::Int, 4) => format!("(length({}) mod 5)", self.part(Key::Text)),
            (Key::Int, 5) => format!("to_int(to_atom({}))", self.part(Key::Int)),
            (Key::Int, 6) => {
                format!("(case {} of \"maybe\" => 1; \"always\" => 2; end)", self.mode_of_a_variable())
            }
            (Key::Int, _) => self.part_of_path(key),
            (Key::Path, 0) => "Root".to_owned(),
            (Key::Path, 1..5) => format!("One({})", self.part(Key::Node)),
            (Key::Path, _) => {
                let [node, mode, number] = [Key::Node, Key::Mode, Key::Int].map(|key| self.part(key));
                format!("Two({node}, Slot({mode}, {number}))")
            }
            (Key::Stack, 0) => "Empty".to_owned(),
            (Key::Stack, _) => format!("push({}, {})", self.part(Key::Var), self.part(Key::Stack)),
            (Key::Text, 0) => "\"n0_\"".to_owned(),
            (Key::Text, 1) => self.part(Key::Var),
            // Some of these are names of the facts.
            (Key::Text, 2..5) => format!("concat(\"n\", to_atom({}), \"_v\")", self.part(Key::Int)),
            (Key::Text, _) => format!("substring({}, {}, 3)", self.part(Key::Text), self.random.u8(..2)),
        }
    }

    fn mode_of_a_variable(&mut self) -> String {
        format!("mode({})", self.part(Key::Var))
    }

    fn part_of_path(&mut self, key: Key) -> String {
        let (path, other, name) = (self.part(Key::Path), self.part(key), self.fresh());
        let arms = match key {
            Key::Node => format!("One(?{name}) => {name}; Two(?{name}, _) => {name}; Root => {other};"),
            _ => format!("Two(_, Slot(\"maybe\", ?{name})) => {name}; _ => {other};"),
        };
        format!("(case {path} of {arms} end)")
    }

    pub fn read(&mut self, relation: &Relation) -> String {
        let keys: Vec<String> = relation.keys.iter().map(|&key| self.part(key)).collect();
        format!("{}({})", relation.name, keys.join(", "))
    }

    /// One that can only turn true.
    pub fn condition(&mut self) -> String {
        let sign = self.random.choice(["<", "<=", ">", ">=", "!="]).unwrap();
        let key = Key::random(&mut self.random, false);
        match self.random.u8(..9) {
            0 => format!("{} {sign} {}", self.part(Key::Int), self.part(Key::Int)),
            1 => format!("{} {sign} {}", self.part(Key::Text), self.part(Key::Text)),
            2 => {
                let test = self.random.choice(["starts_with", "ends_with", "contains"]).unwrap();
                format!("{test}({}, {})", self.part(Key::Text), self.part(Key::Text))
            }
            3 => format!("matches({}, \"n[0-2]_.*\")", self.part(Key::Text)),
            4 => format!("{} != {}", self.part(key), self.part(key)),
            5 | 6 => {
                let relation = self.solved(|other| other.has_rows).unwrap();
                self.inside(|scope| format!("not (/lub {}: true)", scope.row(relation)))
            }
            _ => {
                format!("member({}, {})", self.part(key), self.inside(|scope| scope.value(Lattice::Set(key))))
            }
        }
    }

    /// A value under generators of its own.
    pub fn join(&mut self, ty: Lattice) -> String {
        let own = self.inside(|scope| scope.value(ty));
        let joined = self.inside(|scope| {
            let relation = scope.relation(|other| other.has_rows).unwrap();
            format!("(/lub {}: {})", scope.row(relation), scope.value(ty))
        });
        format!("{own} lub {joined}")
    }

    /// It rises with all that is being solved.
    pub fn value(&mut self, ty: Lattice) -> String {
        if self.random.bool()
            && let Some(relation) = self.relation(|other| other.ty == ty)
        {
            let read = self.read(relation);
            return match (ty, self.random.u8(..4)) {
                (Lattice::Height, 0 | 1) => format!("raised({read})"),
                (Lattice::Cost, 0 | 1) => format!("({read} + 1)"),
                (Lattice::Set(key), 0) => format!("({read} ~ set{{{}}})", self.part(key)),
                _ => read,
            };
        }
        match (ty, if self.depth == 0 { 0 } else { self.random.u8(..6) }) {
            (Lattice::Bool, 0..4) => "true".to_owned(),
            (Lattice::Bool, _) => format!("({})", self.inside(Scope::condition)),
            (Lattice::Must, _) => format!("(if {} then top else bot)", self.inside(Scope::condition)),
            (Lattice::Set(key), 5) => self.inside(|scope| {
                let relation = scope.relation(|other| other.has_rows).unwrap();
                let row = scope.row(relation);
                format!("set{{{} for {row}}}", scope.key(key))
            }),
            (Lattice::Set(key), _) => format!("set{{{}}}", self.part(key)),
            (Lattice::Small, 0..4) => format!("set{{{}}}", self.part(Key::Int)),
            (Lattice::Small, _) => format!("(~restrict(set{{{}}}, small))", self.part(Key::Int)),
            (Lattice::Flat(key), _) => self.part(key),
            (Lattice::Cost, 0..3) => format!("weight({})", self.part(Key::Node)),
            (Lattice::Cost, _) => {
                let relation = self.solved(|other| other.has_rows).unwrap();
                self.inside(|scope| format!("(/sum {}: 1)", scope.row(relation)))
            }
            (Lattice::Height, _) => format!("UpTo({})", self.part(Key::Int)),
            (Lattice::Pair, _) => format!("(set{{{}}}, {})", self.part(Key::Path), self.part(Key::Int)),
        }
    }
}
