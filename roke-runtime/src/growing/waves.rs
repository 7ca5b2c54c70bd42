//! The order of work: births first, then changes along the edges, and gains once those are at rest.

use super::edges::Edges;
use super::net::NO_NODE;
use super::out::Action;
use super::queue::{Next, Queue};
use super::shared::EMPTY;
use super::{Group, Net, On, Out};
use crate::solve::{Event, Interest, Meter, Run, by_components};
use crate::{Atom, Error};
use std::time::Instant;

/// Ranking afresh takes a pass over the graph, so it waits until this share of that has been done twice.
const WORK_BETWEEN_RANKINGS: usize = 8;

impl Run {
    /// Solves a group by waves, and gives its values.
    pub fn grow<G: Group>(&self, known: &G::Known, mut group: G) -> Result<Net, Error> {
        let net = Net::new(G::EQUATIONS, G::lattices(known));
        let mut out = Out::new(&net);
        group.start(known, &net, &mut out);
        Waves::new(self, net, out, &mut (&mut group, known)).solve()
    }
}

/// A [`Group`] together with what it knows, so that the solver is compiled only once.
trait Terms {
    fn is_node(&self, equation: usize, keys: &[Atom]) -> bool;
    fn watches(&self, equation: usize, keys: &[Atom]) -> bool;
    fn call(&mut self, on: On, net: &Net, node: u32, out: &mut Out);
}

impl<G: Group> Terms for (&mut G, &G::Known) {
    fn is_node(&self, equation: usize, keys: &[Atom]) -> bool {
        G::is_node(self.1, equation, keys)
    }

    fn watches(&self, equation: usize, keys: &[Atom]) -> bool {
        G::watches(self.1, equation, keys)
    }

    fn call(&mut self, on: On, net: &Net, node: u32, out: &mut Out) {
        let equation = net.equation(node);
        let keys = net.keys(node);
        match on {
            On::Birth => self.0.born(self.1, net, equation, keys, out),
            On::Change => self.0.changed(self.1, net, equation, keys, out),
            On::Gain | On::FirstGain => self.0.gained(self.1, net, equation, keys, out),
        }
    }
}

#[derive(Clone, Copy)]
struct State {
    /// The members of a merged cycle form a ring.
    next_member: u32,
    /// The set that the node had at its last [`On::Gain`].
    reported: u32,
    flags: u8,
}

impl State {
    const ON_CHANGE: u8 = 1;
    const ON_GAIN: u8 = 1 << 1;
    const BORN: u8 = 1 << 2;
    /// A change has been passed on, so the edges that order its terms are known.
    const PASSED_ON: u8 = 1 << 3;
    const GAINED: u8 = 1 << 4;
    /// Of a leader: its members wait for the wave to come to rest.
    const WAITING: u8 = 1 << 5;

    #[inline]
    fn has(self, flags: u8) -> bool {
        self.flags & flags != 0
    }

    /// Sets the flag, and says whether that is news.
    #[inline]
    fn set(&mut self, flag: u8) -> bool {
        let is_news = !self.has(flag);
        self.flags |= flag;
        is_news
    }
}

struct Waves<'a> {
    run: &'a Run,
    terms: &'a mut dyn Terms,
    net: Net,
    out: Out,
    states: Vec<State>,
    edges: Edges,
    queue: Queue,
    births: Vec<u32>,
    /// For each equation.
    hears_of_births: Vec<bool>,
    waiting: Vec<u32>,
    /// Since the last ranking: the edges followed and terms run for a node that had changed before.
    repeated_work: usize,
    /// The number of the set that was last taken off `out`.
    latest_set: u32,
    meter: Meter<'a>,
    /// What an observer wants, and when it last heard of a step.
    watch: Option<(Interest, Instant)>,
}

impl<'a> Waves<'a> {
    fn new(run: &'a Run, net: Net, out: Out, terms: &'a mut dyn Terms) -> Self {
        for equation in net.equations.iter().filter(|equation| !equation.is_hidden) {
            run.announce(equation.header.equation);
        }
        let hears = |equation: &super::Equation| {
            equation.on.contains(&On::Birth) || equation.on.contains(&On::FirstGain)
        };
        Waves {
            run,
            terms,
            hears_of_births: net.equations.iter().map(hears).collect(),
            net,
            out,
            states: Vec::new(),
            edges: Edges::default(),
            queue: Queue::default(),
            births: Vec::new(),
            waiting: Vec::new(),
            repeated_work: 0,
            latest_set: EMPTY,
            meter: Meter::new(run),
            watch: run.interest().map(|interest| (interest, Instant::now())),
        }
    }

    fn solve(mut self) -> Result<Net, Error> {
        self.take_in(None)?;
        self.out = Out::new(&self.net);
        loop {
            self.announce_births()?;
            self.rank_if_worthwhile();
            loop {
                self.announce_births()?;
                self.sweep_sets_if_due();
                match self.queue.pop() {
                    Next::Node(leader) => self.pass_on(leader)?,
                    Next::Turn => self.rank_if_worthwhile(),
                    Next::Nothing => break,
                }
            }
            if self.waiting.is_empty() {
                self.meter.finish()?;
                return Ok(self.net);
            }
            self.report_gains()?;
        }
    }

    #[inline]
    fn announce_births(&mut self) -> Result<(), Error> {
        while let Some(node) = self.births.pop() {
            for &on in self.net.equations[self.net.equation(node)].on {
                if on == On::FirstGain {
                    self.net.gain = (self.net.sets[node as usize], true);
                }
                if matches!(on, On::Birth | On::FirstGain) {
                    self.call(on, node)?;
                }
            }
        }
        Ok(())
    }

    fn pass_on(&mut self, leader: u32) -> Result<(), Error> {
        self.meter.count()?;
        let mut work = 1;
        let mut cursor = self.edges.cursor(leader);
        while let Some(target) = self.edges.next_copy(&mut cursor) {
            work += 1;
            self.update(target, |net, to| net.copy(leader, to));
        }
        let state = &mut self.states[leader as usize];
        let is_first = state.set(State::PASSED_ON);
        // A cycle may change many times in one wave, so its many members hear of it only at the end.
        let is_merged = state.next_member != leader;
        let runs_terms = state.has(State::ON_CHANGE) && !is_merged;
        if is_merged || state.has(State::ON_GAIN) {
            let is_news = state.set(State::WAITING);
            self.waiting.extend(is_news.then_some(leader));
        }
        if runs_terms {
            self.terms.call(On::Change, &self.net, leader, &mut self.out);
            work += self.out.actions.len();
            self.take_in(is_first.then_some(leader))?;
        }
        self.repeated_work += if is_first { 0 } else { work };
        Ok(())
    }

    /// All gains are fixed before the first is reported, so that equal sets give equal batches.
    fn report_gains(&mut self) -> Result<(), Error> {
        let mut gains = Vec::new();
        let mut changes = Vec::new();
        for leader in std::mem::take(&mut self.waiting) {
            self.states[leader as usize].flags &= !State::WAITING;
            if self.net.leaders[leader as usize] != leader {
                continue;
            }
            let set = self.net.sets[leader as usize];
            let mut member = leader;
            loop {
                let state = &mut self.states[member as usize];
                if state.has(State::ON_CHANGE) && (member, state.next_member) != (leader, leader) {
                    changes.push(member);
                }
                if state.has(State::ON_GAIN) && (set != state.reported || set == EMPTY) {
                    let gain = self.net.shared.difference(set, state.reported);
                    gains.push((member, gain));
                    state.reported = set;
                }
                member = state.next_member;
                if member == leader {
                    break;
                }
            }
        }
        for (node, gain) in gains {
            self.net.gain = (gain, self.states[node as usize].set(State::GAINED));
            self.call(On::Gain, node)?;
        }
        for node in changes {
            self.call(On::Change, node)?;
        }
        Ok(())
    }

    #[inline]
    fn call(&mut self, on: On, node: u32) -> Result<(), Error> {
        self.terms.call(on, &self.net, node, &mut self.out);
        self.take_in(None)
    }

    /// Applies the waiting contributions. If they come from `source`, an edge from it orders each.
    #[inline]
    fn take_in(&mut self, source: Option<u32>) -> Result<(), Error> {
        if self.out.actions.is_empty() && self.out.refusal.is_none() {
            Ok(())
        } else {
            self.take_in_some(source)
        }
    }

    fn take_in_some(&mut self, source: Option<u32>) -> Result<(), Error> {
        if let Some(refusal) = self.out.refusal.take() {
            return Err(refusal);
        }
        let mut actions = std::mem::take(&mut self.out.actions);
        let mut all_keys = std::mem::take(&mut self.out.keys);
        let mut keys = &all_keys[..];
        for action in actions.drain(..) {
            match action {
                Action::Copy { from, to } => {
                    let from = self.next_node(from, &mut keys);
                    let to = self.next_node(to, &mut keys);
                    self.add_copy(from, to);
                }
                Action::Raise(equation) | Action::RaiseAgain(equation) => {
                    self.meter.count()?;
                    let target = self.raise(equation, matches!(action, Action::Raise(_)), &mut keys);
                    if let Some(source) = source.filter(|_| target != NO_NODE) {
                        self.edges.add_order(source, target);
                    }
                }
                Action::Share(equation, set) => {
                    let target = self.next_node(equation, &mut keys);
                    self.update(target, |net, leader| net.add(leader, set));
                }
                Action::List(equation) => {
                    self.next_node(equation, &mut keys);
                }
            }
        }
        all_keys.clear();
        self.out.actions = actions;
        self.out.keys = all_keys;
        Ok(())
    }

    /// The node whose keys come next in `keys`.
    #[inline]
    fn next_node(&mut self, equation: u16, keys: &mut &[Atom]) -> u32 {
        let equation = usize::from(equation);
        let on = self.net.equations[equation].on;
        let own;
        (own, *keys) = keys.split_at(self.net.equations[equation].header.keys);
        let node = self.net.node(equation, own, || self.terms.is_node(equation, own));
        if node as usize == self.states.len() {
            let mut state = State { next_member: node, reported: EMPTY, flags: 0 };
            for &on in on {
                state.flags |= match on {
                    On::Change => State::ON_CHANGE,
                    On::Gain if self.terms.watches(equation, own) => State::ON_GAIN,
                    _ => 0,
                };
            }
            self.states.push(state);
            self.edges.add_node();
            self.queue.add_node();
        }
        node
    }

    #[inline]
    fn add_copy(&mut self, from: u32, to: u32) {
        if from == NO_NODE || to == NO_NODE {
            return;
        }
        let from = self.net.leaders[from as usize];
        if from != self.net.leaders[to as usize] {
            self.edges.add_copy(from, to);
            self.update(to, |net, leader| net.copy(from, leader));
        }
    }

    /// Joins the next waiting value into the next node, which it gives.
    #[inline]
    fn raise(&mut self, equation: u16, is_new: bool, keys: &mut &[Atom]) -> u32 {
        let about = &self.net.equations[usize::from(equation)];
        let Some(values) = &mut self.net.lattices[about.lattice].0 else {
            if is_new {
                self.latest_set = self.net.shared.number(self.out.sets.pop_front().unwrap_or_default());
            }
            let set = self.latest_set;
            let target = self.next_node(equation, keys);
            self.update(target, |net, leader| net.add(leader, set));
            return target;
        };
        if !values.take_offer(&mut *self.out.offers[about.lattice]) {
            *keys = &keys[about.header.keys..];
            return NO_NODE;
        }
        let target = self.next_node(equation, keys);
        self.update(target, |net, leader| {
            net.lattices[about.lattice].0.as_mut().is_some_and(|values| values.accept_offer(leader))
        });
        target
    }

    /// Has `join` raise the value at the leader of `node`, and notes the change if it says there is one.
    #[inline]
    fn update(&mut self, node: u32, join: impl FnOnce(&mut Net, u32) -> bool) {
        let Some(&leader) = self.net.leaders.get(node as usize) else { return };
        let bytes = if self.watch.is_some() { self.net.bytes(leader) } else { 0 };
        let changed = join(&mut self.net, leader);
        if changed {
            self.note_change(leader);
        }
        if self.watch.is_some() {
            self.tell_observer(node, changed, bytes);
        }
    }

    #[inline]
    fn note_change(&mut self, leader: u32) {
        let state = self.states[leader as usize];
        if !state.has(State::BORN) {
            self.bear_members(leader);
        }
        // An edge that is found later takes the value as it is then.
        if state.has(State::ON_CHANGE | State::ON_GAIN)
            || state.next_member != leader
            || self.edges.leave(leader)
        {
            let is_set = self.net.sets[leader as usize] != EMPTY;
            let values = if is_set { None } else { self.net.values(leader) };
            self.queue.push(leader, values.and_then(|values| values.urgency(leader)));
        }
    }

    fn bear_members(&mut self, leader: u32) {
        let mut member = leader;
        loop {
            let state = &mut self.states[member as usize];
            let is_news = state.set(State::BORN);
            if is_news && self.hears_of_births[self.net.equation(member)] {
                self.births.push(member);
            }
            member = state.next_member;
            if member == leader {
                return;
            }
        }
    }

    #[cold]
    fn tell_observer(&mut self, node: u32, changed: bool, bytes_before: usize) {
        let equation = &self.net.equations[self.net.equation(node)];
        let Some((interest, since)) = self.watch.as_mut().filter(|_| !equation.is_hidden) else { return };
        let leader = self.net.leaders[node as usize];
        self.run.report(Event {
            equation: equation.header.equation,
            node: self.net.keys(node).to_vec(),
            changed,
            value: (changed && interest.values).then(|| self.net.datum(leader)),
            time: since.elapsed(),
            bytes: self.net.bytes(leader) as isize - bytes_before as isize,
            ..Event::default()
        });
        *since = Instant::now();
    }

    #[inline]
    fn sweep_sets_if_due(&mut self) {
        if self.net.shared.is_due_for_sweep(self.states.len()) {
            // A batch that is some node's key is also the value of the node that lists its members.
            let reported = self.states.iter().map(|state| state.reported);
            self.net.shared.sweep(self.net.sets.iter().copied().chain(reported));
        }
    }

    fn rank_if_worthwhile(&mut self) {
        let is_stale = self.edges.new_copies + self.edges.new_orders > 0;
        if !is_stale || self.repeated_work * WORK_BETWEEN_RANKINGS < self.states.len() + self.edges.len() {
            return;
        }
        self.repeated_work = 0;
        // A derivation needs each node to change by itself, after those that it reads.
        let merges = self.edges.new_copies > 0 && !self.watch.is_some_and(|(interest, _)| interest.values);
        let mut ranking = by_components(&self.edges.graph(&self.net.leaders, !merges));
        let mut merged = Vec::new();
        if merges {
            let mut rank = 0;
            while let Some(&end) = ranking.end.get(rank) {
                if let cycle @ [_, _, ..] = &ranking.task_at[rank..end as usize] {
                    merged.push(self.merge(cycle));
                }
                rank = end as usize;
            }
            for node in 0..self.states.len() {
                self.net.leaders[node] = self.net.leaders[self.net.leaders[node] as usize];
            }
        }
        self.edges.tidy(&self.net.leaders);
        if merges && self.edges.has_orders {
            ranking = by_components(&self.edges.graph(&self.net.leaders, true));
        }
        self.queue.rank_by(ranking, &self.net.leaders);
        for leader in merged {
            if !self.net.is_bottom(leader) {
                self.bear_members(leader);
                self.note_change(leader);
            }
        }
    }

    /// Makes one node of a cycle of leaders, whose values must end equal, and gives it.
    fn merge(&mut self, cycle: &[u32]) -> u32 {
        let leader = cycle[0];
        for &member in &cycle[1..] {
            self.net.copy(member, leader);
            self.net.sets[member as usize] = EMPTY;
            self.net.leaders[member as usize] = leader;
            self.edges.move_all(member, leader);
            let next = self.states[member as usize].next_member;
            self.states[member as usize].next_member = self.states[leader as usize].next_member;
            self.states[leader as usize].next_member = next;
        }
        leader
    }
}
