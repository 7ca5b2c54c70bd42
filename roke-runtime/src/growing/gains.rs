//! Telling the terms what the nodes have gained, once a wave has come to rest.

use super::equation::On;
use super::resting::Resting;
use super::shared::EMPTY;
use super::states::Flags;
use super::view::News;
use super::waves::Waves;
use crate::Error;
use crate::solve::Dirty;
use std::ops::Range;

/// More would leave the cache before they are reported.
const MOST_NEWS_AT_ONCE: usize = 1 << 16;

/// Once its gains take so much room, a wave ends, and the other leaders wait for the next.
const MOST_ROOM_FOR_GAINS: usize = 1 << 17;

/// Once edges are short of room, a batch gets a hub only if so many nodes have gained it.
const FEWEST_TO_SHARE: usize = 4;

impl Waves<'_> {
    /// Goes once round the waiting leaders, from where the last wave has stopped.
    pub(super) fn report_gains(&mut self) -> Result<(), Error> {
        self.intake.charge_first_equation();
        let first = self.intake.graph.next_to_report;
        let mut lap = Lap { ahead: first..self.intake.graph.states.len(), behind: 0..first };
        let mut room = self.intake.run.threshold(MOST_ROOM_FOR_GAINS) as u64;
        let mut gains = ByEquation::default();
        let mut changes = ByEquation::default();
        while !lap.has_ended() && room > 0 {
            self.list_some(&mut lap, &mut room, &mut gains, &mut changes);
            self.report_listed(On::Gain, &mut gains)?;
            self.report_listed(On::Change, &mut changes)?;
            self.intake.pending_gains.clear();
        }
        self.intake.graph.next_to_report = if lap.has_ended() { 0 } else { lap.ahead.start };
        Ok(())
    }

    /// Many gains are fixed before the first of them is reported, so that equal sets give equal batches.
    fn list_some(&mut self, lap: &mut Lap, room: &mut u64, gains: &mut ByEquation, changes: &mut ByEquation) {
        let most_news = self.intake.run.threshold(MOST_NEWS_AT_ONCE);
        let graph = &mut self.intake.graph;
        while gains.count + changes.count < most_news && *room > 0 {
            let Some(leader) = lap.take_next(&mut graph.waiting) else { break };
            let taken = graph.net.shared.room_taken();
            graph.list_news(leader, gains, changes);
            *room = room.saturating_sub(graph.net.shared.room_taken() - taken);
        }
        self.intake.pending_gains.extend(gains.lists.iter().flatten().map(|news| news.gain));
        // The edges into hubs are a node's rows all over again, spread over its many batches.
        if self.intake.graph.copies.has_settled() {
            gains.mark_rare(&mut self.intake.pending_gains);
        }
    }

    /// Empties the lists, which keep their room.
    fn report_listed(&mut self, on: On, listed: &mut ByEquation) -> Result<(), Error> {
        for (equation, news) in listed.lists.iter_mut().enumerate() {
            self.report(on, equation, news)?;
            news.clear();
        }
        listed.count = 0;
        Ok(())
    }
}

/// The nodes that a wave has yet to look at.
struct Lap {
    ahead: Range<usize>,
    /// These come last.
    behind: Range<usize>,
}

impl Lap {
    fn has_ended(&self) -> bool {
        self.ahead.is_empty() && self.behind.is_empty()
    }

    #[inline]
    fn take_next(&mut self, waiting: &mut Dirty) -> Option<u32> {
        while !self.has_ended() {
            if let Some(leader) = waiting.next(self.ahead.start).filter(|leader| self.ahead.contains(leader))
            {
                waiting.remove(leader);
                self.ahead.start = leader + 1;
                return Some(leader as u32);
            }
            self.ahead = std::mem::take(&mut self.behind);
        }
        None
    }
}

impl Resting {
    /// The leader is not to hear of what it has got since its set was `old`.
    #[inline]
    pub(super) fn count_as_reported(&mut self, leader: u32, old: u32) {
        let set = self.net.sets[leader as usize];
        let reported = &mut self.states.reported[leader as usize];
        if *reported == old {
            *reported = set;
        } else {
            let got = self.net.shared.difference(set, old);
            *reported = self.net.shared.union(*reported, got);
        }
    }

    /// Adds what the members of a leader have yet to hear.
    #[inline]
    fn list_news(&mut self, leader: u32, gains: &mut ByEquation, changes: &mut ByEquation) {
        if self.net.leader(leader) != leader {
            return;
        }
        let set = self.net.sets[leader as usize];
        let mut member = leader;
        loop {
            let equation = self.net.nodes.equation(member);
            let flags = &mut self.states.flags[member as usize];
            if flags.has(Flags::ON_CHANGE) && flags.has(Flags::IN_A_RING) {
                changes.push(equation, News::without_gain(member));
            }
            let reported = &mut self.states.reported[member as usize];
            if flags.has(Flags::ON_GAIN) && (set != *reported || set == EMPTY) {
                let gain = self.net.shared.difference(set, *reported);
                let is_first = !flags.has(Flags::GAINED);
                flags.set(Flags::GAINED);
                gains.push(equation, News { node: member, gain, is_first, is_rare: false });
                *reported = set;
            }
            member = self.states.next_in_ring(member);
            if member == leader {
                return;
            }
        }
    }
}

#[derive(Default)]
struct ByEquation {
    lists: Vec<Vec<News>>,
    count: usize,
}

impl ByEquation {
    /// `gains` has that of each news.
    fn mark_rare(&mut self, gains: &mut [u32]) {
        gains.sort_unstable();
        for news in self.lists.iter_mut().flatten() {
            let first = gains.partition_point(|&gain| gain < news.gain);
            news.is_rare = gains.get(first + FEWEST_TO_SHARE - 1) != Some(&news.gain);
        }
    }

    #[inline]
    fn push(&mut self, equation: usize, news: News) {
        if self.lists.len() <= equation {
            self.lists.resize(equation + 1, Vec::new());
        }
        self.lists[equation].push(news);
        self.count += 1;
    }
}
