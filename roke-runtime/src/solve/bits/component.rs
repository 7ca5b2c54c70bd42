//! One component: from its given sets to dense rows, and from those to the sets of its solution.

use super::members::{MOST_WORDS, Mentions};
use super::part::Part;
use super::problem::Problem;
use super::slice::Slice;
use super::solved::Found;
use super::sweep::{NARROW, Settle, Sweep, WIDE};
use super::vector::Bits;
use crate::set::{IntoEdited, Members, Word};
use crate::solve::Run;
use crate::table::Table;
use crate::{Error, Set};
use arrayvec::ArrayVec;
use std::ops::Range;

/// Of a component's matrix. Past either limit, sets that share their words take less time and memory.
const MOST_BYTES: usize = 32 << 20;
const MOST_WORDS_FOR_A_MENTION: usize = 32;

pub fn solve_each(
    run: &Run,
    problem: &Problem,
    part: &Part,
    settle: (Settle<NARROW>, Settle<WIDE>),
) -> Result<Found, Error> {
    let equations = problem.equations().count();
    let rows = equations + problem.sets.len();
    let mut component =
        Component { problem, part, nodes: 0..0, equations, rows, mentions: Mentions::default() };
    let mut narrow = Matrix::new(settle.0);
    let mut wide = Matrix::new(settle.1);
    let kept = problem.equations().filter(|equation| equation.is_kept);
    let mut values: Vec<Vec<Set>> = kept.map(|_| Vec::with_capacity(part.nodes.len())).collect();
    let mut rest = Vec::new();
    for nodes in &part.components {
        component.nodes = nodes.clone();
        let evaluations = match component.find_members() {
            Some(0..=NARROW) => narrow.solve(&component, &mut values),
            Some(_) => wide.solve(&component, &mut values),
            None => None,
        };
        run.spend(evaluations.unwrap_or(0))?;
        if evaluations.is_none() {
            rest.extend_from_slice(&part.nodes.atoms()[nodes.clone()]);
            for values in &mut values {
                values.resize(nodes.end, Set::EMPTY);
            }
        }
    }
    let tables = values.into_iter().map(|values| Table::new(part.nodes, values, Set::EMPTY)).collect();
    Ok(Found { tables, rest })
}

struct Component<'a> {
    problem: &'a Problem<'a>,
    part: &'a Part<'a>,
    nodes: Range<usize>,
    equations: usize,
    rows: usize,
    mentions: Mentions,
}

impl Component<'_> {
    /// Gives the words in a row, unless the component does not suit dense rows.
    fn find_members(&mut self) -> Option<usize> {
        if self.part.has_strays(&self.nodes) {
            return None;
        }
        self.mentions.clear();
        for (position, &node) in self.part.nodes.atoms()[self.nodes.clone()].iter().enumerate() {
            for (number, set) in self.problem.sets.iter().enumerate() {
                self.mentions.cell = position * self.rows + self.equations + number;
                set(node, &mut self.mentions);
            }
            if self.mentions.has_too_many() || self.bytes() > MOST_BYTES {
                return None;
            }
        }
        if self.words() > NARROW
            && self.words() * self.nodes.len() > MOST_WORDS_FOR_A_MENTION * self.mentions.found.len()
        {
            return None;
        }
        self.mentions.number_words();
        Some(self.words())
    }

    fn bytes(&self) -> usize {
        let padded = self.words().next_multiple_of(if self.words() > NARROW { WIDE } else { NARROW });
        self.nodes.len() * self.rows * padded * size_of::<u64>()
    }

    /// After the mentioned words, one bit stands for all the rest of the universe.
    fn words(&self) -> usize {
        self.mentions.indexes.len() + usize::from(self.problem.universe.is_some())
    }

    /// The set with these words, by their numbers.
    #[inline]
    fn set(&self, word: impl Fn(usize) -> u64) -> Set {
        match self.problem.universe {
            Some(universe) if word(self.mentions.indexes.len()) != 0 => {
                Members::minus(universe, self.mentioned(|number| !word(number))).union(self.mentioned(word))
            }
            _ => self.mentioned(word),
        }
    }

    #[inline]
    fn mentioned(&self, word: impl Fn(usize) -> u64) -> Set {
        let mut words = ArrayVec::<Word, MOST_WORDS>::new();
        for (number, &index) in self.mentions.indexes.iter().enumerate() {
            let bits = word(number);
            if bits != 0 {
                words.push(Word { index, bits });
            }
        }
        Set::from_words(&words)
    }
}

/// Room for slices of `N` words, which serves one component after another.
struct Matrix<'a, const N: usize> {
    settle: Settle<'a, N>,
    /// Slice after slice.
    cells: Vec<Bits<N>>,
    /// For each slice.
    top: Vec<Bits<N>>,
    due: Vec<u32>,
}

impl<'a, const N: usize> Matrix<'a, N> {
    fn new(settle: Settle<'a, N>) -> Self {
        Matrix { settle, cells: Vec::new(), top: Vec::new(), due: Vec::new() }
    }

    /// Adds to the values of each kept equation, and gives the number of evaluations; or else gives up.
    fn solve(&mut self, component: &Component, values: &mut [Vec<Set>]) -> Option<u64> {
        let Component { problem, part, ref nodes, rows, .. } = *component;
        let cells_in_a_slice = nodes.len() * rows;
        self.fill_given_rows(component);
        self.due.resize(nodes.len(), 0);
        let mut evaluations = 0;
        for (cells, &top) in self.cells.chunks_mut(cells_in_a_slice).zip(&self.top) {
            for (row, _) in problem.equations().enumerate().filter(|(_, equation)| equation.starts_at_top) {
                for cell in cells[row..].iter_mut().step_by(rows) {
                    *cell = top;
                }
            }
            let slice = &mut Slice { part, cells, first: nodes.start, rows, top };
            for turn in part.turns {
                evaluations += (self.settle)(Sweep { slice, turn, due: &mut self.due })?;
            }
        }
        let kept = problem.equations().enumerate().filter(|(_, equation)| equation.is_kept);
        for ((row, _), values) in kept.zip(values) {
            for cell in (row..cells_in_a_slice).step_by(rows) {
                values.push(
                    component.set(|number| self.cells[number / N * cells_in_a_slice + cell].0[number % N]),
                );
            }
        }
        Some(evaluations)
    }

    fn fill_given_rows(&mut self, component: &Component) {
        let Component { problem, mentions, nodes, rows, .. } = component;
        let slices = component.words().div_ceil(N);
        let cells_in_a_slice = nodes.len() * rows;
        self.cells.clear();
        self.cells.resize(slices * cells_in_a_slice, Bits::EMPTY);
        for &(cell, word) in &mentions.found {
            let number = mentions.number_of(word);
            self.cells[number / N * cells_in_a_slice + cell].0[number % N] |= word.bits;
        }
        self.top.clear();
        self.top.resize(slices, Bits::EMPTY);
        if let Some(universe) = problem.universe {
            let words = mentions.indexes.iter().map(|&index| universe.word(index));
            for (number, bits) in words.chain([1]).enumerate() {
                self.top[number / N].0[number % N] = bits;
            }
        }
    }
}
