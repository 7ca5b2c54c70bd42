//! Random well-typed specs, and random facts for them.

use super::types::{ATOMS, Ty};
use fastrand::Rng;

/// A map that expressions can read.
#[derive(Clone)]
pub struct Readable {
    pub name: String,
    pub keys: Vec<Ty>,
    pub ty: Ty,
    /// For an equation of the current block: 1 if it rises, -1 if it falls.
    pub movement: Option<i8>,
}

pub struct Generator {
    pub random: Rng,
    /// The universes are in the thousands, so nothing may range over one.
    pub is_large: bool,
    /// In a hundred, how often a read ignores polarity.
    pub recklessness: u8,
    pub types: Vec<Ty>,
    pub maps: Vec<Readable>,
    /// Each variable in scope, with the way that it moves.
    pub variables: Vec<(String, Ty, Option<i8>)>,
    pub allows_flow: bool,
    names: usize,
    inputs: Vec<Readable>,
    /// Identity functions, which tell the checker a type.
    hints: Vec<Ty>,
}

pub struct RandomSpec {
    pub text: String,
    inputs: Vec<Readable>,
    is_large: bool,
}

impl Generator {
    pub fn fresh(&mut self, stem: &str) -> String {
        self.names += 1;
        format!("{stem}{}", self.names)
    }

    pub fn some_type(&mut self) -> Ty {
        self.random.choice(&self.types).unwrap().clone()
    }

    /// `text`, in a form whose type can be inferred.
    pub fn hinted(&mut self, ty: &Ty, text: &str) -> String {
        if !self.hints.contains(ty) {
            self.hints.push(ty.clone());
        }
        format!("as{}({text})", self.hints.iter().position(|hint| hint == ty).unwrap())
    }

    fn add_input(&mut self, name: &str, keys: usize, ty: Ty) {
        self.inputs.push(Readable { name: name.to_owned(), keys: vec![Ty::Atom; keys], ty, movement: None });
    }

    fn function(&mut self) -> String {
        let is_map = self.random.bool();
        let keys: Vec<Ty> =
            if is_map { vec![Ty::Atom] } else { vec![Ty::Atom, self.some_type(), self.some_type()] };
        let ty = if is_map {
            [ATOMS, Ty::Atom, self.some_type()][self.random.usize(..3)].clone()
        } else {
            keys[1].clone()
        };
        self.variables = keys
            .iter()
            .enumerate()
            .map(|(at, ty)| (format!("p{at}"), ty.clone(), (at > 0).then_some(1)))
            .collect();
        let parameters: Vec<String> =
            self.variables.iter().map(|(name, ty, _)| format!("{name}:{}", ty.text())).collect();
        self.allows_flow = false;
        let (name, body) = (self.fresh("f"), self.expr(&ty, 1, 2));
        let is_called = |map: &Readable| map.keys.len() == 3 && body.contains(&format!("{}(", map.name));
        let is_monotone = !is_map && self.recklessness == 0 && !self.maps.iter().any(is_called);
        let promise = if is_monotone && self.names.is_multiple_of(2) { "monotone " } else { "" };
        let text = format!("  {promise}def {name}({}):{} = {body};\n", parameters.join(", "), ty.text());
        self.maps.push(Readable { name, keys, ty, movement: None });
        text
    }

    fn constant(&mut self) -> String {
        (self.variables, self.allows_flow) = (Vec::new(), true);
        let ty = self.some_type();
        let (name, body) = (self.fresh("c"), self.expr(&ty, 0, 2));
        let text = format!("  def {name}:{} = {body};\n", ty.text());
        self.maps.push(Readable { name, keys: Vec::new(), ty, movement: None });
        text
    }

    fn block(&mut self, presented: &mut Vec<String>, presents_all: bool) -> String {
        let nodes =
            self.random.choice(["nodes", "nodes", "(base flow)", "(dom flow) | (base jump)"]).unwrap();
        let first = self.maps.len();
        for _ in 0..self.random.choice([1, 1, 2, 2, 3]).unwrap() {
            let (name, ty, movement) = (self.fresh("e"), self.some_type(), self.random.choice([1, 1, -1]));
            self.maps.push(Readable { name, keys: vec![Ty::Atom], ty, movement });
        }
        self.recklessness = self.random.choice([0, 0, 20, 100]).unwrap();
        let mut text = format!("  for x in {nodes} def\n");
        for Readable { name, ty, movement, .. } in self.maps.clone().split_off(first) {
            (self.variables, self.allows_flow) = (vec![("x".to_owned(), Ty::Atom, None)], true);
            let (sign, depth) = (movement.unwrap(), self.random.u32(1..4));
            let (relation, bound) = if sign > 0 { (">=", "lub") } else { ("<=", "glb") };
            let seed = if self.random.u8(..3) > 0 {
                format!("{} {bound} ", self.expr(&ty, 0, 0))
            } else {
                String::new()
            };
            text +=
                &format!("    {name}(x):{} {relation} {seed}{};\n", ty.text(), self.expr(&ty, sign, depth));
            presented.extend((presents_all || self.random.u8(..4) > 0).then_some(name));
        }
        self.maps.iter_mut().for_each(|map| map.movement = None);
        text + "  end\n"
    }
}

pub fn generate(seed: u64) -> RandomSpec {
    let mut random = Rng::with_seed(seed);
    let (intervals, is_large) = (seed % 5 == 4, seed % 7 == 6);
    let mut types: Vec<Ty> = (0..3).map(|_| Ty::random(&mut random, 2, intervals, is_large)).collect();
    types.extend([Ty::Set(Some(0)), random.choice([ATOMS, Ty::Bool]).unwrap()]);
    let (maps, variables, inputs, hints) = Default::default();
    let mut generator = Generator {
        random,
        is_large,
        recklessness: 0,
        types,
        maps,
        variables,
        allows_flow: true,
        names: 0,
        inputs,
        hints,
    };
    let fixed = [
        ("flow", 1, ATOMS),
        ("jump", 1, ATOMS),
        ("owner", 1, Ty::Atom),
        ("count", 1, Ty::Int),
        ("mark", 1, Ty::Bool),
        ("label", 2, Ty::Atom),
    ];
    fixed.into_iter().for_each(|(name, keys, ty)| generator.add_input(name, keys, ty));
    for (number, ty) in generator.types.clone().into_iter().enumerate() {
        generator.add_input(&format!("a{number}"), 1, ty);
    }
    let labelled = generator.some_type();
    generator.add_input("b", 2, labelled);
    generator.maps = generator.inputs.clone();
    let (mut items, mut presented) = (String::new(), vec!["a0".to_owned(), "b".to_owned()]);
    for _ in 0..6 {
        generator.recklessness = generator.random.choice([0, 0, 30, 100]).unwrap();
        items += &match generator.random.u8(..6) {
            0 => generator.constant(),
            1..5 => generator.function(),
            _ => String::new(),
        };
        presented.extend(
            generator
                .maps
                .last()
                .filter(|map| map.name.starts_with('f') && map.keys.len() == 1)
                .map(|map| map.name.clone()),
        );
        items += &generator.block(&mut presented, intervals);
    }
    let declare = |input: &Readable| {
        format!(
            "{}{}:{}",
            input.name,
            if input.keys.len() == 2 { "(atom, atom)" } else { "" },
            input.ty.text()
        )
    };
    let hint = |(number, ty): (usize, &Ty)| format!("  def as{number}(v:{0}):{0} = v;\n", ty.text());
    let text = format!(
        "flowgraph is [flow, jump] with [wide:bool, {}] end\n\
         domain is\n  P0 = psetOf(s0); P1 = psetOf(s1); Sign = flat{{neg, zero, pos}};\n  \
         Level = lattice{{low < left, left < lefter, lefter < high, low < right, right < high}};\n\
         with\n  nodes:atom = (base flow) + (base jump);\n  s0:atom = nodes + (dom wide);\n  s1:atom = (rng owner) + (rng jump);\nend\n\
         analysis is\n{}{items}end\npresent is [{}] end\n",
        generator.inputs[2..].iter().map(declare).collect::<Vec<_>>().join(", "),
        generator.hints.iter().enumerate().map(hint).collect::<String>(),
        presented.join(", "),
    );
    RandomSpec { text, inputs: generator.inputs, is_large }
}

impl RandomSpec {
    /// Lines of RSF. Every atom but the spec's two literals has an `n` for its first letter.
    pub fn facts(&self, random: &mut Rng) -> Vec<String> {
        let (components, size) =
            random.choice([(1, 0), (1, 3), (1, 6), (1, 8), (2, 4), (3, 4), (1, 8), (1, 20)]).unwrap();
        let mut lines = Vec::new();
        for component in 0..components {
            let mut atoms: Vec<String> =
                (0..size).map(|node| format!("n{component}{}_{node}", random.u8(..10))).collect();
            let hub = (0..size).filter(|_| size > 16).flat_map(|node| [[0, node], [node, 1]]);
            let mut order: Vec<usize> = (0..size).collect();
            random.shuffle(&mut order);
            let chain = order.windows(2).map(|pair| [pair[0], pair[1]]).filter(|_| random.u8(..6) > 0);
            lines.extend(hub.chain(chain).map(|[from, to]| format!("flow {} {}", atoms[from], atoms[to])));
            atoms.extend(
                ["first", "second", "n_stray"].map(String::from).into_iter().filter(|_| components == 1),
            );
            for Readable { name, keys, ty, .. } in &self.inputs {
                let mut keyed = std::collections::BTreeSet::new();
                let rows = size * random.usize(1..5) / if name == "flow" { 5 } else { 3 } * keys.len().pow(2);
                for _ in 0..rows {
                    let key: Vec<&str> = keys.iter().map(|_| &**random.choice(&atoms).unwrap()).collect();
                    if keyed.insert(key.join(" ")) || !matches!(ty, Ty::Atom | Ty::Int) {
                        lines.push(format!("{name} {} {}", key.join(" "), ty.row(random, &atoms)));
                    }
                }
            }
        }
        // Atoms between the others, to put those on both sides of a word's end and of a leaf's.
        let padding = if self.is_large {
            random.choice([1010..1030, 2030..2060, 2300..2301])
        } else {
            random.choice([0..1, 0..1, 0..1, 50..66, 118..130])
        };
        let padding = random.usize(padding.unwrap());
        lines.extend((0..padding).map(|atom| format!("wide n0{}_pad{atom} {}", atom % 10, atom % 16 > 0)));
        lines
    }
}
