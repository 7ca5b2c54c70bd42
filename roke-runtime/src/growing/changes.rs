//! What follows when a node's value changes: who is to hear of it, and when.

use super::equation::On;
use super::intake::Intake;
use super::net::Net;
use super::numbering::NO_NODE;
use super::states::Flags;
use super::view::News;
use crate::solve::Event;

impl Intake<'_> {
    /// Has `join` raise the value at the leader of `node`, and notes the change if it says there is one.
    #[inline]
    pub(super) fn update(&mut self, node: u32, join: impl FnOnce(&mut Net, u32) -> bool) {
        if node == NO_NODE {
            return;
        }
        let leader = self.graph.net.leader(node);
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
        if !self.graph.states.flags[leader as usize].has(Flags::CHANGED) {
            self.note_first_change(leader);
        }
        let graph = &mut self.graph;
        let flags = graph.states.flags[leader as usize];
        // A cycle may change many times in one wave, so its many members hear of it only at the end.
        if flags.has(Flags::ON_GAIN | Flags::IN_A_RING) {
            graph.waiting.insert(leader as usize);
        }
        // An edge that is found later takes the value as it is then.
        let has_to_pass_on = graph.copies.has_any_from(leader) && !graph.fans.speak_for(leader, &graph.net);
        if has_to_pass_on || flags.runs_terms_at_once() {
            graph.queue.push(leader, graph.net.urgency(leader));
        }
    }

    /// Notes for each member of the leader that it has changed, if that is news since the waves began or resumed.
    /// One that then has nothing more to hear leaves the ring, unless updates may come, which list every change.
    pub(super) fn note_first_change(&mut self, leader: u32) {
        self.note_first_change_of(leader);
        let mut previous = leader;
        loop {
            let member = self.graph.states.next_in_ring(previous);
            if member == leader {
                return;
            }
            self.note_first_change_of(member);
            let flags = self.graph.states.flags[member as usize];
            if flags.has(Flags::ON_CHANGE | Flags::ON_GAIN) || self.graph.may_resume() {
                previous = member;
            } else {
                self.graph.states.drop_after(previous);
            }
        }
    }

    #[inline]
    fn note_first_change_of(&mut self, node: u32) {
        let mut flags = self.graph.states.flags[node as usize];
        if flags.has(Flags::CHANGED) {
            return;
        }
        let net = &self.graph.net;
        let equation = net.nodes.equation(node);
        if !flags.has(Flags::BORN) && net.equations[equation].hears_of_births() {
            if self.graph.births[equation].is_empty() {
                self.graph.bearing.push(equation);
            }
            self.graph.births[equation].push(News::without_gain(node));
        }
        flags.set(Flags::BORN | Flags::CHANGED);
        // This is asked again after the waves resume, since new facts may have a use for the node.
        for (on, flag) in [(On::Change, Flags::ON_CHANGE), (On::Gain, Flags::ON_GAIN)] {
            if net.equations[equation].hears(on) && self.tests.watches(on, equation, net.nodes.keys(node)) {
                flags.set(flag);
            }
        }
        if net.equations[equation].is_transitive {
            flags.set(Flags::SKIPS_COPIES);
        }
        self.graph.states.flags[node as usize] = flags;
        if let Some(changed) = &mut self.graph.changed {
            changed.push(node);
        }
    }

    #[cold]
    fn tell_observer(&mut self, node: u32, changed: bool) {
        let equation = &self.graph.net.equations[self.graph.net.nodes.equation(node)];
        let Some(interest) = self.interest else { return };
        if equation.is_hidden() {
            return;
        }
        let leader = self.graph.net.leader(node);
        self.run.report(Event {
            equation: equation.header.equation,
            node: self.graph.net.nodes.keys(node).to_vec(),
            changed,
            value: (changed && interest.values).then(|| self.graph.net.datum(leader)),
            ..Event::default()
        });
    }
}
