//! The order of work: births first, then changes along the edges, and gains once those are at rest.

use super::contributions::Contributions;
use super::equation::On;
use super::group::Group;
use super::intake::Intake;
use super::net::Net;
use super::out::Out;
use super::queue::Next;
use super::resting::{Resting, State};
use super::round_size::RoundSize;
use super::shared::EMPTY;
use super::terms::{Terms, TestsOf};
use super::view::{News, View};
use crate::Error;
use crate::solve::Run;

/// More would leave the cache before they are reported.
const MOST_NEWS_AT_ONCE: usize = 1 << 16;

impl Run {
    /// Solves a group by waves, and gives its values.
    pub fn grow<G: Group>(&self, known: &G::Known, mut group: G) -> Result<Net, Error> {
        Ok(self.start_waves(known, &mut group, false)?.net)
    }

    pub(crate) fn start_waves<G: Group>(
        &self,
        known: &G::Known,
        group: &mut G,
        may_resume: bool,
    ) -> Result<Resting, Error> {
        let new_net = || Net::new(G::equations(known), G::lattices(known));
        let tests = TestsOf::<G>(known);
        let mut intake = Intake::new(self, Resting::new(new_net(), may_resume), &tests);
        // The first terms read `bot` throughout, while what they contribute goes into the real net.
        let at_bottom = new_net();
        intake.take_all(&|out| group.start(known, &View::of(&at_bottom), out))?;
        let resting = Waves::new(intake, &mut (group, known)).solve()?;
        // To find a node or an edge takes no evaluation.
        self.add_other_steps(resting.size() as u64);
        Ok(resting)
    }

    /// Goes on from `resting`, where `made` has all that the terms contribute now and did not then.
    pub(crate) fn resume_waves<G: Group>(
        &self,
        known: &G::Known,
        group: &mut G,
        mut resting: Resting,
        mut made: Contributions,
    ) -> Result<Resting, Error> {
        resting.forget_changes();
        let tests = TestsOf::<G>(known);
        let mut intake = Intake::new(self, resting, &tests);
        intake.take(&mut made, None)?;
        Waves::new(intake, &mut (group, known)).solve()
    }
}

impl Intake<'_> {
    /// Runs terms that read no values, and applies what they contribute as it comes.
    pub(super) fn take_all(&mut self, terms: &dyn Fn(&mut Out)) -> Result<(), Error> {
        let mut made = Contributions::new(&self.graph.net, self.run);
        let mut outlet = |made: &mut Contributions| {
            self.take(made, None)?;
            self.keep_within_bounds();
            Ok(())
        };
        terms(&mut Out::with_outlet(&mut made, &mut outlet));
        self.take(&mut made, None)?;
        self.join_arriving();
        Ok(())
    }
}

pub(super) struct Waves<'a> {
    pub intake: Intake<'a>,
    pub terms: &'a mut dyn Terms,
    pub made: Contributions,
    /// The same for each share of a round that threads take.
    pub shares: Vec<Contributions>,
    /// For each equation, the size of its latest round.
    pub round_sizes: Vec<RoundSize>,
}

impl<'a> Waves<'a> {
    fn new(intake: Intake<'a>, terms: &'a mut dyn Terms) -> Self {
        let net = &intake.graph.net;
        let made = Contributions::new(net, intake.run);
        let round_sizes = vec![RoundSize::FIRST; net.equations.len()];
        Waves { intake, terms, made, shares: Vec::new(), round_sizes }
    }

    fn solve(mut self) -> Result<Resting, Error> {
        // A cycle among the first edges is merged before any value goes round it.
        if self.intake.graph.copies.has_news && !self.intake.graph.has_resumed() {
            self.announce_births()?;
            self.intake.rank();
        }
        loop {
            self.announce_births()?;
            self.intake.rank_if_worthwhile();
            loop {
                self.announce_births()?;
                self.intake.sweep_sets_if_due();
                match self.intake.graph.queue.pop() {
                    Next::Node(leader) => self.pass_on(leader)?,
                    Next::Turn => self.intake.rank_if_worthwhile(),
                    Next::Nothing => break,
                }
            }
            if self.intake.graph.waiting.next(0).is_none() {
                return self.intake.finish();
            }
            self.report_gains()?;
        }
    }

    /// Leaves no birth and no arriving member.
    #[inline]
    fn announce_births(&mut self) -> Result<(), Error> {
        loop {
            while let Some(equation) = self.intake.bearing.pop() {
                self.announce_births_of(equation)?;
            }
            if self.intake.arriving.is_empty() {
                return Ok(());
            }
            self.intake.join_arriving();
        }
    }

    #[inline(never)]
    fn announce_births_of(&mut self, equation: usize) -> Result<(), Error> {
        let mut births = std::mem::take(&mut self.intake.births[equation]);
        let about = self.intake.graph.net.equations[equation];
        if about.hears(On::Birth) {
            self.report(On::Birth, equation, &births)?;
        }
        if about.hears(On::FirstGain) {
            for birth in &mut births {
                birth.gain = self.intake.graph.net.sets[birth.node as usize];
                birth.is_first = true;
            }
            self.report(On::FirstGain, equation, &births)?;
        }
        if self.intake.births[equation].is_empty() {
            births.clear();
            self.intake.births[equation] = births;
        }
        Ok(())
    }

    fn pass_on(&mut self, leader: u32) -> Result<(), Error> {
        let intake = &mut self.intake;
        intake.meter.count()?;
        if intake.run.accountant.is_present() {
            let net = &intake.graph.net;
            intake.run.accountant.charge(net.equations[net.equation(leader)].account);
        }
        let mut work = 1;
        let mut cursor = intake.graph.copies.cursor(leader);
        while let Some(target) = intake.graph.copies.next(&mut cursor) {
            work += 1;
            intake.update(target, |net, to| net.copy(leader, to));
        }
        let state = &mut intake.graph.states[leader as usize];
        let is_first = state.set(State::PASSED_ON);
        if state.runs_terms_at_once(leader) {
            let net = &intake.graph.net;
            let mut news = &[News::without_gain(leader)][..];
            self.terms.join(On::Change, net.equation(leader), net, &mut news, &mut self.made);
            work += self.made.actions.len();
            intake.take(&mut self.made, is_first.then_some(leader))?;
        }
        if !is_first {
            intake.graph.repeated_work += work;
        }
        Ok(())
    }

    /// Many gains are fixed before the first of them is reported, so that equal sets give equal batches.
    fn report_gains(&mut self) -> Result<(), Error> {
        self.intake.charge_first_equation();
        let mut leaders = &self.intake.graph.waiting.take_all()[..];
        while !leaders.is_empty() {
            let mut gains = ByEquation::default();
            let mut changes = ByEquation::default();
            while gains.count + changes.count < MOST_NEWS_AT_ONCE
                && let Some(&leader) = leaders.split_off_first()
            {
                self.intake.graph.list_news(leader, &mut gains, &mut changes);
            }
            self.intake.pending_gains.extend(gains.lists.iter().flatten().map(|news| news.gain));
            for (on, all) in [(On::Gain, gains), (On::Change, changes)] {
                for (equation, news) in all.lists.into_iter().enumerate() {
                    self.report(on, equation, &news)?;
                }
            }
            self.intake.pending_gains.clear();
        }
        Ok(())
    }
}

impl Resting {
    /// Adds what the members of a leader have yet to hear.
    #[inline]
    fn list_news(&mut self, leader: u32, gains: &mut ByEquation, changes: &mut ByEquation) {
        if self.net.leaders[leader as usize] != leader {
            return;
        }
        let set = self.net.sets[leader as usize];
        let mut member = leader;
        loop {
            let state = &mut self.states[member as usize];
            let is_alone = member == leader && state.next_member == leader;
            if state.has(State::ON_CHANGE) && !is_alone {
                changes.push(self.net.equation(member), News::without_gain(member));
            }
            if state.has(State::ON_GAIN) && (set != state.reported || set == EMPTY) {
                let gain = self.net.shared.difference(set, state.reported);
                let is_first = state.set(State::GAINED);
                gains.push(self.net.equation(member), News { node: member, gain, is_first });
                state.reported = set;
            }
            member = state.next_member;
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
    #[inline]
    fn push(&mut self, equation: usize, news: News) {
        if self.lists.len() <= equation {
            self.lists.resize(equation + 1, Vec::new());
        }
        self.lists[equation].push(news);
        self.count += 1;
    }
}
