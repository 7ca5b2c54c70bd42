//! Applying what terms have contributed: new nodes, edges and values.

use super::contributions::{Action, Contributions, Effect};
use super::numbering::NO_NODE;
use super::out::{Out, WhenFull};
use super::resting::Resting;
use super::shared::TRUE;
use super::terms::Tests;
use crate::rows::Tuples;
use crate::solve::{Interest, Meter, Run};
use crate::{Atom, Error, Set};

/// So many stay in the cache.
const ACTIONS_AT_ONCE: usize = 1 << 12;
/// Fewer edges than this may repeat any number of times.
const FEWEST_TO_WEED: usize = 1 << 20;
/// So many edges from one node are then kept as a set.
const LONG_ROW: usize = 64;
/// So many members may wait to be joined into their nodes.
const MOST_ARRIVING: usize = 1 << 20;

/// The graph, and the events in it that the terms have yet to hear of.
pub(super) struct Intake<'a> {
    pub run: &'a Run,
    pub tests: &'a dyn Tests,
    pub graph: Resting,
    /// For each equation, the keys that have failed the test of its header, which may be costly.
    outsiders: Vec<Tuples>,
    /// Nodes, each with a new member that waits for others.
    pub arriving: Vec<(u32, Atom)>,
    /// The sets that the news at hand tell of.
    pub pending_gains: Vec<u32>,
    /// The set that was last taken off some contributions, and its number once that is needed.
    pub latest_set: Set,
    pub latest_number: Option<u32>,
    pub meter: Meter<'a>,
    /// What an observer wants.
    pub interest: Option<Interest>,
}

/// The node that some copies are of. It is [`NO_NODE`] if it lies outside its header.
#[derive(Clone, Copy)]
struct Source<'c> {
    node: u32,
    equation: usize,
    keys: &'c [Atom],
}

impl<'a> Intake<'a> {
    pub fn new(run: &'a Run, graph: Resting, tests: &'a dyn Tests) -> Self {
        for equation in graph.net.equations.iter().filter(|equation| !equation.is_hidden()) {
            run.announce(equation.header.equation);
        }
        Intake {
            run,
            tests,
            outsiders: vec![Tuples::in_a_trie(); graph.net.equations.len()],
            graph,
            arriving: Vec::new(),
            pending_gains: Vec::new(),
            latest_set: Set::EMPTY,
            latest_number: None,
            meter: Meter::new(run),
            interest: run.interest(),
        }
    }

    pub fn finish(self) -> Result<Resting, Error> {
        self.charge_first_equation();
        self.meter.finish()?;
        Ok(self.graph)
    }

    /// For the work on the whole graph.
    pub fn charge_first_equation(&self) {
        if self.run.accountant.is_present() {
            self.run.accountant.charge(self.graph.net.equations[0].account);
        }
    }

    /// Runs terms that read no values, and applies what they contribute as it comes.
    pub fn take_all(&mut self, terms: &dyn Fn(&mut Out)) -> Result<(), Error> {
        let mut made = Contributions::new(&self.graph.net, self.run);
        let limit = self.run.threshold(ACTIONS_AT_ONCE);
        let mut outlet = |made: &mut Contributions| {
            self.take(made, None)?;
            self.keep_within_bounds();
            Ok(())
        };
        terms(&mut Out::with_room(&mut made, WhenFull::Outlet(&mut outlet), limit));
        self.take(&mut made, None)?;
        self.join_arriving();
        Ok(())
    }

    /// If the contributions come from a change of `cause`, an edge from it orders each.
    #[inline]
    pub fn take(&mut self, made: &mut Contributions, cause: Option<u32>) -> Result<(), Error> {
        if !made.actions.is_empty() || made.refusal.is_some() {
            self.take_some(made, cause)?;
        }
        made.clear();
        Ok(())
    }

    fn take_some(&mut self, made: &mut Contributions, cause: Option<u32>) -> Result<(), Error> {
        if let Some(refusal) = made.refusal.take() {
            return Err(refusal);
        }
        let mut later_keys = &made.keys[..];
        let mut charges = &made.charges[..];
        let mut source = Source { node: NO_NODE, equation: 0, keys: &[] };
        for (position, &action) in made.actions.iter().enumerate() {
            while let [(first, account), rest @ ..] = charges
                && *first == position
            {
                self.run.accountant.charge(*account);
                charges = rest;
            }
            let equation = usize::from(action.equation);
            let keys;
            (keys, later_keys) = later_keys.split_at(action.width.into());
            match action.effect {
                Effect::Source => source = Source { node: self.node(action, keys), equation, keys },
                Effect::Copy => {
                    let target = self.node(action, keys);
                    self.copy(source, target);
                }
                Effect::Share(set) => {
                    let node = self.node(action, keys);
                    self.add_batch(node, set);
                }
                Effect::List => drop(self.node(action, keys)),
                Effect::Raise => {
                    let lattice = self.graph.net.equations[equation].lattice;
                    if let Some(values) = &mut self.graph.net.lattices[lattice].values {
                        self.meter.count()?;
                        let is_above_bottom = values.take_offer(&mut *made.offers[lattice]);
                        if is_above_bottom {
                            let node = self.node(action, keys);
                            self.update(node, |net, leader| net.accept_offer(lattice, leader));
                            self.order(cause, node);
                        }
                    } else {
                        self.latest_set = made.sets.pop_front().unwrap_or_default();
                        self.latest_number = None;
                        self.raise_set(action, keys, cause)?;
                    }
                }
                Effect::RaiseAgain | Effect::Mark | Effect::Insert(_) => {
                    self.raise_set(action, keys, cause)?
                }
            }
        }
        Ok(())
    }

    /// Keeps repeated edges, arriving members and unused sets from piling up. No contributions may be waiting.
    pub fn keep_within_bounds(&mut self) {
        let fewest = self.run.threshold(FEWEST_TO_WEED);
        let long = self.run.threshold(LONG_ROW);
        let nodes = self.graph.net.nodes.count();
        if self.graph.copies.needs_weeding(nodes, fewest) {
            // A fan could not cover a node whose edges have settled.
            self.drop_fans();
            self.graph.copies.weed_and_settle(self.graph.net.leaders(), long);
        }
        if self.graph.orders.needs_weeding(nodes, fewest) {
            self.graph.orders.weed_and_settle(self.graph.net.leaders(), long);
        }
        self.drop_fans_if_too_long();
        if self.arriving.len() > self.run.threshold(MOST_ARRIVING) {
            self.join_arriving();
        }
        self.free_sets_if_due();
    }

    #[inline(always)]
    fn raise_set(&mut self, action: Action, keys: &[Atom], cause: Option<u32>) -> Result<(), Error> {
        self.meter.count()?;
        let node = self.node(action, keys);
        match action.effect {
            Effect::Mark => self.add_set(node, TRUE),
            Effect::Insert(member) => self.insert(node, member),
            _ => self.add_latest_set(node),
        }
        self.order(cause, node);
        Ok(())
    }

    #[inline]
    fn order(&mut self, cause: Option<u32>, target: u32) {
        if let Some(cause) = cause
            && target != NO_NODE
        {
            self.graph.orders.add(cause, target);
        }
    }

    #[inline(always)]
    fn node(&mut self, action: Action, keys: &[Atom]) -> u32 {
        if action.node == NO_NODE { self.find_or_make(action.equation.into(), keys) } else { action.node }
    }

    fn find_or_make(&mut self, equation: usize, keys: &[Atom]) -> u32 {
        let found = self.graph.net.nodes.find(equation, keys);
        if found != NO_NODE || self.outsiders[equation].find(keys).is_some() {
            return found;
        }
        if !self.tests.is_node(equation, keys) {
            // The first key takes an array over all atoms, which a small update must not pay for.
            if !self.graph.has_resumed() {
                self.outsiders[equation].intern(keys);
            }
            return NO_NODE;
        }
        let node = self.graph.net.nodes.add(equation, keys);
        if node as usize >= self.graph.states.len() {
            self.graph.make_room();
        }
        self.note_new_node(node, equation, keys);
        node
    }

    #[inline]
    fn note_new_node(&mut self, node: u32, equation: usize, keys: &[Atom]) {
        // A new node is a change even if it stays at `bot`, since that can give a row.
        let Some(changed) = &mut self.graph.changed else { return };
        changed.push(node);
        let stranded = self.graph.stranded.as_mut().and_then(|all| all.remove(&(equation, keys.into())));
        for target in stranded.unwrap_or_default() {
            self.copy(Source { node, equation, keys }, target);
        }
    }

    #[inline]
    fn copy(&mut self, source: Source, target: u32) {
        if target == NO_NODE {
            return;
        }
        if source.node == NO_NODE {
            return self.strand(source, target);
        }
        let from = self.graph.net.leader(source.node);
        let to = self.graph.net.leader(target);
        if from != to {
            self.graph.copies.add(from, target);
            self.graph.fans.add_edge(from, to);
            self.pass(from, target);
        }
    }

    /// Keeps a copy whose source lies outside its header.
    #[cold]
    fn strand(&mut self, source: Source, target: u32) {
        if let Some(stranded) = &mut self.graph.stranded {
            stranded.entry((source.equation, source.keys.into())).or_default().push(target);
        }
    }
}
