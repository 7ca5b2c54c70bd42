//! What follows when a node's value changes: who is to hear of it, and when.

use super::equation::On;
use super::intake::Intake;
use super::net::Net;
use super::resting::State;
use super::view::News;
use crate::solve::Event;

impl Intake<'_> {
    /// Has `join` raise the value at the leader of `node`, and notes the change if it says there is one.
    #[inline]
    pub(super) fn update(&mut self, node: u32, join: impl FnOnce(&mut Net, u32) -> bool) {
        let Some(&leader) = self.graph.net.leaders.get(node as usize) else { return };
        let changed = join(&mut self.graph.net, leader);
        if changed {
            self.note_change(leader);
        }
        if self.interest.is_some() {
            self.tell_observer(node, changed);
        }
    }

    #[inline]
    pub(super) fn note_change(&mut self, leader: u32) {
        if !self.graph.states[leader as usize].has(State::CHANGED) {
            self.note_first_change(leader);
        }
        let graph = &mut self.graph;
        let state = graph.states[leader as usize];
        // A cycle may change many times in one wave, so its many members hear of it only at the end.
        if state.has(State::ON_GAIN) || state.next_member != leader {
            graph.waiting.insert(leader as usize);
        }
        // An edge that is found later takes the value as it is then.
        if graph.copies.has_any_from(leader) || state.runs_terms_at_once(leader) {
            graph.queue.push(leader, graph.net.urgency(leader));
        }
    }

    /// Notes for each member of the leader that it has changed, if that is news since the waves began or resumed.
    /// One that then has nothing more to hear leaves the ring, unless updates may come, which list every change.
    pub(super) fn note_first_change(&mut self, leader: u32) {
        self.note_first_change_of(leader);
        let mut previous = leader;
        loop {
            let member = self.graph.states[previous as usize].next_member;
            if member == leader {
                return;
            }
            self.note_first_change_of(member);
            let state = self.graph.states[member as usize];
            if state.has(State::ON_CHANGE | State::ON_GAIN) || self.graph.may_resume() {
                previous = member;
            } else {
                self.graph.states[previous as usize].next_member = state.next_member;
            }
        }
    }

    #[inline]
    fn note_first_change_of(&mut self, node: u32) {
        let mut state = self.graph.states[node as usize];
        if state.has(State::CHANGED) {
            return;
        }
        let net = &self.graph.net;
        let equation = net.equation(node);
        if !state.has(State::BORN) && self.hears_of_births[equation] {
            if self.births[equation].is_empty() {
                self.bearing.push(equation);
            }
            self.births[equation].push(News::without_gain(node));
        }
        state.flags |= State::BORN | State::CHANGED;
        // This is asked again after the waves resume, since new facts may have a use for the node.
        for (on, flag) in [(On::Change, State::ON_CHANGE), (On::Gain, State::ON_GAIN)] {
            if net.equations[equation].hears(on)
                && self.tests.watches(on, equation, net.keys_in(equation, node))
            {
                state.flags |= flag;
            }
        }
        self.graph.states[node as usize] = state;
        if let Some(changed) = &mut self.graph.changed {
            changed.push(node);
        }
    }

    #[cold]
    fn tell_observer(&mut self, node: u32, changed: bool) {
        let equation = &self.graph.net.equations[self.graph.net.equation(node)];
        let Some(interest) = self.interest else { return };
        if equation.is_hidden() {
            return;
        }
        let leader = self.graph.net.leaders[node as usize];
        self.run.report(Event {
            equation: equation.header.equation,
            node: self.graph.net.keys(node).to_vec(),
            changed,
            value: (changed && interest.values).then(|| self.graph.net.datum(leader)),
            ..Event::default()
        });
    }
}
