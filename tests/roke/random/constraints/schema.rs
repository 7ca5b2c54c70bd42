//! What every spec in this style declares, and its facts. Each type has few values, so every spec ends.

use fastrand::Rng;

#[derive(Clone, Copy, PartialEq)]
pub enum Key {
    Node,
    Var,
    Mode,
    Int,
    Path,
    Stack,
    /// A name that may be made.
    Text,
}

#[derive(Clone, Copy, PartialEq)]
pub enum Lattice {
    Bool,
    /// `dual(bool)`
    Must,
    Set(Key),
    /// A powerset of integers.
    Small,
    Flat(Key),
    Cost,
    /// A lattice of the spec.
    Height,
    /// A set of terms, and a flat integer.
    Pair,
}

/// An input, a map, an equation or a function.
#[derive(Clone)]
pub struct Relation {
    pub name: String,
    pub keys: Vec<Key>,
    pub ty: Lattice,
    /// That of the inputs is 0.
    pub layer: usize,
    pub has_rows: bool,
}

impl Key {
    pub fn random(random: &mut Rng, is_small: bool) -> Key {
        use Key::*;
        let all = [Node, Var, Mode, Int, Node, Int, Path, Path, Stack, Text];
        all[random.usize(..if is_small { 4 } else { all.len() })]
    }

    pub fn text(self) -> &'static str {
        ["Node", "Var", "Mode", "int", "Path", "Stack", "atom"][self as usize]
    }
}

impl Lattice {
    pub fn random(random: &mut Rng) -> Lattice {
        match random.u8(..16) {
            0..3 => Lattice::Bool,
            3..9 => Lattice::Set(Key::random(random, false)),
            9 => Lattice::Flat(Key::random(random, false)),
            10 => Lattice::Cost,
            11 | 12 => Lattice::Height,
            13 => Lattice::Small,
            14 => Lattice::Pair,
            _ => Lattice::Must,
        }
    }

    pub fn text(self) -> String {
        match self {
            Lattice::Bool => "bool".into(),
            Lattice::Must => "dual(bool)".into(),
            Lattice::Set(key) => format!("({} set)", key.text()),
            Lattice::Small => "psetOf(small)".into(),
            Lattice::Flat(key) => format!("flat({})", key.text()),
            Lattice::Cost => "cost".into(),
            Lattice::Height => "Height".into(),
            Lattice::Pair => "((Path set), flat(int))".into(),
        }
    }
}

impl Relation {
    pub fn columns(&self) -> Vec<Key> {
        let member = match self.ty {
            Lattice::Set(key) => Some(key),
            Lattice::Small => Some(Key::Int),
            _ => None,
        };
        self.keys.iter().copied().chain(member).collect()
    }
}

pub fn inputs() -> Vec<Relation> {
    use Key::*;
    let input = |name: &str, keys: &[Key], ty: Lattice| Relation {
        name: name.to_owned(),
        keys: keys.to_vec(),
        ty,
        layer: 0,
        has_rows: true,
    };
    vec![
        input("next", &[Node], Lattice::Set(Node)),
        input("start", &[Node], Lattice::Bool),
        input("uses", &[Node, Var], Lattice::Bool),
        input("modes", &[Var], Lattice::Set(Mode)),
        input("offset", &[Node, Int], Lattice::Set(Var)),
        input("jump", &[Int], Lattice::Set(Int)),
        input("marks", &[Int], Lattice::Small),
        input("given", &[Path], Lattice::Set(Node)),
        input("height", &[Node], Lattice::Height),
    ]
}

/// All that stands before the random items.
pub fn opening() -> String {
    let mut attributes = String::new();
    for Relation { name, keys, ty, .. } in inputs() {
        let keys: Vec<&str> = keys.iter().map(|key| key.text()).collect();
        attributes += &format!("{name}({}):{}, ", keys.join(", "), ty.text());
    }
    format!(
        "flowgraph is [] with [{attributes}target(Node):Var, mode(Var):Mode, callee(Node):Call, weight(Node):int] end\n{DECLARATIONS}"
    )
}

const DECLARATIONS: &str = "domain is
  Node = sort; Call = sort(Node); Var = sort; Mode = sort{\"maybe\", \"always\"};
  Path = term{Root, One(Node), Two(Node, Slot)};
  Slot = term{Slot(Mode, int)};
  Stack = term{Empty, Push(Var, Stack)};
  Limit = term{Nothing, UpTo(int), Any};
  Height = lattice(Limit, bot = Nothing, top = Any, lub = higher);
with
  nodes:Node = (base next) + (dom start);
  small:int = range(0, 3);
end
analysis is
  def higher(a:Limit, b:Limit):Limit =
    case (a, b) of (Nothing, _) => b; (_, Nothing) => a; (UpTo(?m), UpTo(?n)) => UpTo(max(m, n)); _ => Any; end;
  monotone def raised(h:Height):Height = case h of UpTo(?n) => if n < 4 then UpTo(n + 1) else Any; _ => h; end;
  def push(v:Var, s:Stack):Stack = case s of Push(?first, Push(_, _)) => Push(v, Push(first, Empty)); _ => Push(v, s); end;
";

fn draw(key: Key, sizes: (usize, usize), random: &mut Rng) -> String {
    match key {
        Key::Node => format!("n{}_node", random.usize(..sizes.0)),
        Key::Mode => random.choice(["maybe", "always"]).unwrap().to_owned(),
        Key::Int => random.i8(-1..6).to_string(),
        Key::Path if random.u8(..4) == 0 => "Root".to_owned(),
        Key::Path if random.bool() => {
            let [node, mode, number] = [Key::Node, Key::Mode, Key::Int].map(|key| draw(key, sizes, random));
            format!("Two({node},Slot({mode},{number}))")
        }
        Key::Path => format!("One({})", draw(Key::Node, sizes, random)),
        _ => format!("n{}_v", random.usize(..sizes.1)),
    }
}

pub fn draw_facts(random: &mut Rng) -> Vec<String> {
    let sizes = (random.usize(2..7), random.usize(1..4));
    let mut lines = std::collections::BTreeSet::new();
    for input in inputs() {
        for _ in 0..random.usize(1..=sizes.0) * input.columns().len().min(2) {
            let mut row: Vec<String> =
                input.columns().into_iter().map(|key| draw(key, sizes, random)).collect();
            match input.ty {
                Lattice::Bool => row.push("true".to_owned()),
                Lattice::Height => row.push(format!("UpTo({})", random.u8(..3))),
                _ => {}
            }
            lines.insert(format!("{} {}", input.name, row.join(" ")));
        }
    }
    // Some keys lack these, and so give no atom.
    for number in 0..sizes.0 {
        let mut rows = [
            format!("target n{number}_node {}", draw(Key::Var, sizes, random)),
            format!("callee n{number}_node {}", draw(Key::Node, sizes, random)),
            format!("weight n{number}_node {}", random.u8(..5)),
            format!("mode n{number}_v {}", draw(Key::Mode, sizes, random)),
        ];
        random.shuffle(&mut rows);
        lines.extend(rows.into_iter().skip(usize::from(number > 0)));
    }
    lines.into_iter().collect()
}
