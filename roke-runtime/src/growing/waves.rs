//! The order of work: births first, then changes along the edges, and gains once those are at rest.

use super::contributions::Contributions;
use super::equation::On;
use super::group::Group;
use super::intake::Intake;
use super::net::Net;
use super::queue::Next;
use super::resting::Resting;
use super::round_size::RoundSize;
use super::states::Flags;
use super::terms::{Terms, TestsOf};
use super::view::{News, View};
use crate::Error;
use crate::solve::Run;

/// A group whose first terms have run.
pub struct Started<G> {
    group: G,
    graph: Resting,
}

impl Run {
    /// Runs the terms that read no values, so that what only those need can be freed.
    pub fn start<G: Group>(&self, known: &G::Known, group: G) -> Result<Started<G>, Error> {
        let graph = self.start_waves(known, &group, false)?;
        Ok(Started { group, graph })
    }

    /// Solves a group by waves, and gives its values.
    pub fn grow<G: Group>(&self, known: &G::Known, mut started: Started<G>) -> Result<Net, Error> {
        Ok(self.run_waves(known, &mut started.group, started.graph)?.net)
    }

    pub(crate) fn start_waves<G: Group>(
        &self,
        known: &G::Known,
        group: &G,
        may_resume: bool,
    ) -> Result<Resting, Error> {
        let new_net = || Net::new(G::equations(known), G::lattices(known));
        let tests = TestsOf::<G>(known);
        let mut intake = Intake::new(self, Resting::new(new_net(), may_resume), &tests);
        // The first terms read `bot` throughout, while what they contribute goes into the real net.
        let at_bottom = new_net();
        intake.take_all(&|out| group.start(known, &View::of(&at_bottom), out))?;
        intake.finish()
    }

    /// Goes on from the start.
    pub(crate) fn run_waves<G: Group>(
        &self,
        known: &G::Known,
        group: &mut G,
        started: Resting,
    ) -> Result<Resting, Error> {
        let tests = TestsOf::<G>(known);
        let resting = Waves::new(Intake::new(self, started, &tests), &mut (group, known)).solve()?;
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
                self.intake.free_sets_if_due();
                match self.intake.graph.queue.pop() {
                    Next::Node(leader) => self.pass_on(leader)?,
                    Next::Turn => self.intake.rank_if_worthwhile(),
                    Next::Nothing => break,
                }
            }
            if self.intake.graph.waiting.next(0).is_none() {
                return self.intake.finish();
            }
            self.intake.forget_hubs_if_due();
            self.report_gains()?;
        }
    }

    /// Leaves no birth and no arriving member.
    #[inline]
    fn announce_births(&mut self) -> Result<(), Error> {
        loop {
            while let Some(equation) = self.intake.graph.bearing.pop() {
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
        let mut births = std::mem::take(&mut self.intake.graph.births[equation]);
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
        if self.intake.graph.births[equation].is_empty() {
            births.clear();
            self.intake.graph.births[equation] = births;
        }
        Ok(())
    }

    fn pass_on(&mut self, leader: u32) -> Result<(), Error> {
        let intake = &mut self.intake;
        intake.meter.count()?;
        if intake.run.accountant.is_present() {
            let net = &intake.graph.net;
            intake.run.accountant.charge(net.equations[net.nodes.equation(leader)].account);
        }
        let flags = &mut intake.graph.states.flags[leader as usize];
        let is_first = !flags.has(Flags::PASSED_ON);
        flags.set(Flags::PASSED_ON);
        let mut work = 1 + intake.pass_along_copies(leader, is_first);
        if intake.graph.states.flags[leader as usize].runs_terms_at_once() {
            let net = &intake.graph.net;
            let mut news = &[News::without_gain(leader)][..];
            self.terms.join(On::Change, net.nodes.equation(leader), net, &mut news, &mut self.made);
            work += self.made.actions.len();
            intake.take(&mut self.made, is_first.then_some(leader))?;
        }
        if !is_first {
            intake.graph.repeated_work += work;
        }
        Ok(())
    }
}
