//! Interned facts, as every engine but Roke takes them.

use crate::Result;
use rustc_hash::FxHashMap;
use std::path::Path;

pub type Pairs = Vec<(u32, u32)>;

pub struct Loader<'a> {
    folder: &'a Path,
    ids: FxHashMap<&'static str, u32>,
    pub names: Vec<&'static str>,
}

/// `value(x) = gens(x) + (the join over edges w -> x of value(w), less kills(x))`.
pub struct GenKill {
    pub atoms: usize,
    pub edges: Pairs,
    pub gens: Pairs,
    pub kills: Pairs,
    /// If there are any, the join is intersection and these nodes start empty.
    pub entries: Option<Vec<u32>>,
}

pub struct Redundancy {
    pub atoms: usize,
    pub edges: Pairs,
    pub antloc: Pairs,
    pub comp: Pairs,
    pub kill: Pairs,
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub enum Operand {
    Variable(u32),
    Number(i64),
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub enum Operator {
    Copy,
    Add,
    Sub,
    Read,
}

/// Three-address code. A test is `variable < number`.
pub struct Code {
    pub atoms: usize,
    pub variables: u32,
    pub edges: Pairs,
    pub entries: Vec<u32>,
    pub assignments: Vec<(u32, u32, Operator, Operand, Operand)>,
    /// An edge, its variable and number, and whether the test holds along it.
    pub tests: Vec<(u32, u32, u32, i64, bool)>,
}

pub struct Pointers {
    pub atoms: usize,
    pub address: Pairs,
    pub copy: Pairs,
    pub load: Pairs,
    pub store: Pairs,
}

impl<'a> Loader<'a> {
    pub fn new(folder: &'a Path) -> Self {
        Loader { folder, ids: FxHashMap::default(), names: Vec::new() }
    }

    fn lines(&self, input: &str) -> Result<std::str::Lines<'static>> {
        Ok(std::fs::read_to_string(self.folder.join(format!("{input}.facts")))?.leak().lines())
    }

    fn id(&mut self, name: &'static str) -> u32 {
        *self.ids.entry(name).or_insert_with(|| {
            self.names.push(name.trim_matches('"'));
            self.names.len() as u32 - 1
        })
    }

    pub fn pairs(&mut self, input: &str) -> Result<Pairs> {
        Ok(self
            .lines(input)?
            .filter_map(|line| line.split_once('\t'))
            .map(|(a, b)| (self.id(a), self.id(b)))
            .collect())
    }

    pub fn flipped(&mut self, input: &str) -> Result<Pairs> {
        Ok(self.pairs(input)?.into_iter().map(|(a, b)| (b, a)).collect())
    }

    pub fn keys(&mut self, input: &str) -> Result<Vec<u32>> {
        Ok(self.lines(input)?.map(|line| self.id(line)).collect())
    }

    pub fn code(&mut self) -> Result<Code> {
        let (edges, entries) = (self.pairs("flow")?, self.keys("isEntry")?);
        let by_node = |input: &str| -> Result<FxHashMap<&str, &str>> {
            Ok(self.lines(input)?.filter_map(|line| line.split_once('\t')).collect())
        };
        let (ops, lefts, rights) = (by_node("op")?, by_node("left")?, by_node("right")?);
        let mut variables = FxHashMap::<&str, u32>::default();
        let mut operand = |text: Option<&'static str>| match text.unwrap_or("0").parse() {
            Ok(number) => Operand::Number(number),
            Err(_) => {
                let next = variables.len() as u32;
                Operand::Variable(*variables.entry(text.unwrap_or_default()).or_insert(next))
            }
        };
        let (mut assignments, mut tests) = (Vec::new(), Vec::new());
        for (node, target) in self.lines("target")?.filter_map(|line| line.split_once('\t')) {
            let known = [("copy", Operator::Copy), ("add", Operator::Add), ("sub", Operator::Sub)];
            let operator = known
                .into_iter()
                .find(|(name, _)| *name == ops[node])
                .map_or(Operator::Read, |(_, operator)| operator);
            if let Operand::Variable(target) = operand(Some(target)) {
                assignments.push((
                    self.id(node),
                    target,
                    operator,
                    operand(lefts.get(node).copied()),
                    operand(rights.get(node).copied()),
                ));
            }
        }
        for fields in self.lines("outcome")?.map(|line| line.split('\t').collect::<Vec<_>>()) {
            if let (Operand::Variable(variable), Operand::Number(bound)) =
                (operand(Some(lefts[fields[0]])), operand(Some(rights[fields[0]])))
            {
                tests.push((self.id(fields[0]), self.id(fields[1]), variable, bound, fields[2] == "true"));
            }
        }
        Ok(Code {
            atoms: self.names.len(),
            variables: variables.len() as u32,
            edges,
            entries,
            assignments,
            tests,
        })
    }
}
