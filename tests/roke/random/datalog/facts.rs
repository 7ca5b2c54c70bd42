//! Facts like those of a program: modules that mostly keep to themselves, so that sets differ.

use super::schema::{Input, Sort, inputs};
use crate::random::types::Ty;
use fastrand::Rng;
use std::collections::BTreeSet;

/// Each list is cut into one part for each module.
struct Program {
    modules: usize,
    pointers: Vec<String>,
    objects: Vec<String>,
    sites: Vec<String>,
    fields: Vec<String>,
}

/// Names whose order has nothing to do with their sort or their module.
fn atoms(stem: &str, count: usize, random: &mut Rng) -> Vec<String> {
    (0..count).map(|number| format!("n{:02}_{stem}{number}", random.u8(..100))).collect()
}

impl Program {
    fn atom(&self, sort: Sort, module: usize, random: &mut Rng) -> &str {
        let all = match sort {
            Sort::Field => return random.choice(&self.fields).unwrap(),
            Sort::Site => &self.sites,
            Sort::Cell if random.u8(..5) > 0 => &self.pointers,
            Sort::Cell | Sort::Object => &self.objects,
        };
        if random.u8(..if sort == Sort::Site { 3 } else { 25 }) == 0 {
            return random.choice(all).unwrap();
        }
        &all[random.usize(module * all.len() / self.modules..(module + 1) * all.len() / self.modules)]
    }

    fn rows(&self, Input { relation, density }: &Input, random: &mut Rng) -> Vec<String> {
        let population = if relation.columns[0] == Sort::Site { &self.sites } else { &self.pointers };
        let mut keyed = BTreeSet::new();
        let mut lines = Vec::new();
        for _ in 0..(population.len() * density * random.usize(7..15)).div_ceil(1000) {
            let module = random.usize(..self.modules);
            let row: Vec<&str> =
                relation.columns.iter().map(|&sort| self.atom(sort, module, random)).collect();
            let is_new = keyed.insert(row[0]);
            let value = match relation.ty {
                Ty::Atom if !is_new => continue,
                Ty::Bool => " true".to_owned(),
                Ty::Cost => format!(" {}", random.u8(..9)),
                _ => String::new(),
            };
            lines.push(format!("{} {}{value}", relation.name, row.join(" ")));
        }
        lines
    }

    /// Every object has its address taken, and most objects of a large program by one pointer too.
    fn addresses(&self, random: &mut Rng) -> Vec<String> {
        let mut lines = Vec::new();
        for (number, object) in self.objects.iter().enumerate() {
            let module = number * self.modules / self.objects.len();
            lines.push(format!("address {} {object}", self.atom(Sort::Cell, module, random)));
        }
        if self.objects.len() > 64 {
            let hub = random.choice(&self.pointers).unwrap();
            let held = &self.objects[..random.usize(60..self.objects.len() - 5)];
            lines.extend(held.iter().map(|object| format!("address {hub} {object}")));
        }
        lines
    }

    /// A cycle in each module, whose members then have equal sets.
    fn cycles(&self, random: &mut Rng) -> Vec<String> {
        let mut lines = Vec::new();
        for module in 0..self.modules {
            for (name, sort) in [("copy", Sort::Cell), ("copy", Sort::Object), ("next", Sort::Site)] {
                let ring: Vec<&str> =
                    (0..random.usize(2..5)).map(|_| self.atom(sort, module, random)).collect();
                for (at, from) in ring.iter().enumerate() {
                    lines.push(format!("{name} {from} {}", ring[(at + 1) % ring.len()]));
                }
            }
        }
        lines
    }
}

pub fn draw(random: &mut Rng) -> Vec<String> {
    let sizes = [(1, 5, 4, 3), (2, 8, 8, 4), (2, 12, 20, 4), (3, 21, 30, 6), (4, 24, 80, 4), (3, 18, 90, 4)];
    let (modules, pointers, objects, sites) = random.choice(sizes).unwrap();
    let mut fields = atoms("f", if objects > 64 { 1 } else { random.usize(1..3) }, random);
    fields.push("first".to_owned());
    let program = Program {
        modules,
        pointers: atoms("p", pointers, random),
        objects: atoms("o", objects, random),
        sites: atoms("s", sites, random),
        fields,
    };
    let mut lines = program.addresses(random);
    lines.extend(program.cycles(random));
    for input in inputs() {
        lines.extend(program.rows(&input, random));
    }
    // Atoms between the others, to spread sets over several words and leaves.
    let padding = if objects < 20 { 0 } else { random.choice([0, 0, 130, 300, 2100]).unwrap() };
    lines.extend(atoms("pad", padding, random).iter().map(|atom| format!("wide {atom} true")));
    lines
}
