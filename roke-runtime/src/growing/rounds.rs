//! Telling an equation's terms of many nodes at once.
//!
//! In a *round*, the indexes first take in some news. The joins for that news then only read, so threads can share
//! them out, and also look up the nodes that they name. Their contributions are applied in order. No round depends
//! on the number of threads.

use super::contributions::Contributions;
use super::equation::On;
use super::round_size::RoundSize;
use super::view::News;
use super::waves::Waves;
use crate::Error;
use crate::parallel::map_in_parallel;
use arrayvec::ArrayVec;

/// A round is cut into so many, however many threads there are.
const SHARES: usize = 32;
const LEAST_WORK_FOR_A_THREAD: usize = 1 << 11;

impl Waves<'_> {
    /// All of `news` is about nodes of `equation`.
    pub(super) fn report(&mut self, on: On, equation: usize, mut news: &[News]) -> Result<(), Error> {
        while !news.is_empty() {
            let latest = self.round_sizes[equation];
            let size = if news.len() == 1 { 1 } else { latest.next_size().min(news.len()) };
            let round;
            (round, news) = news.split_at(size);
            self.terms.index(on, equation, &self.intake.graph.net, round, &mut self.made);
            let mut work = size + self.made.actions.len();
            self.intake.take(&mut self.made, None)?;
            let mut shares: ArrayVec<&[News], SHARES> = round.chunks(size.div_ceil(SHARES)).collect();
            let threads = self.threads_for(latest, size);
            // A share that makes far more than was expected leaves the rest of its news for another turn.
            while !shares.is_empty() {
                work += if threads == 1 {
                    self.join_alone(on, equation, &mut shares)?
                } else {
                    self.join_on_threads(on, equation, &mut shares, threads)?
                };
                shares.retain(|share| !share.is_empty());
                self.intake.keep_within_bounds();
            }
            if size >= latest.news || !news.is_empty() {
                self.round_sizes[equation] = RoundSize { news: size, work };
            }
        }
        Ok(())
    }

    fn threads_for(&self, latest: RoundSize, news: usize) -> usize {
        let run = self.intake.run;
        if run.free_threads() == 1 {
            return 1;
        }
        let least_work = run.threshold(LEAST_WORK_FOR_A_THREAD);
        (news * latest.work / latest.news / least_work).clamp(1, news.min(run.threads()))
    }

    /// Gives the number of actions.
    fn join_alone(&mut self, on: On, equation: usize, shares: &mut [&[News]]) -> Result<usize, Error> {
        for share in shares {
            self.terms.join(on, equation, &self.intake.graph.net, share, &mut self.made);
        }
        self.made.find_nodes(&self.intake.graph.net);
        let actions = self.made.actions.len();
        self.intake.take(&mut self.made, None)?;
        Ok(actions)
    }

    fn join_on_threads(
        &mut self,
        on: On,
        equation: usize,
        shares: &mut [&[News]],
        threads: usize,
    ) -> Result<usize, Error> {
        let terms = &*self.terms;
        let net = &self.intake.graph.net;
        while self.shares.len() < shares.len() {
            self.shares.push(Contributions::new(net, self.intake.run));
        }
        map_in_parallel(threads, shares.iter_mut().zip(&mut self.shares).collect(), |(share, made)| {
            terms.join(on, equation, net, share, made);
            made.find_nodes(net);
        });
        if let Some(refusal) = self.shares.iter().find_map(|made| made.refusal.clone()) {
            return Err(refusal);
        }
        let mut actions = 0;
        for made in &mut self.shares {
            actions += made.actions.len();
            self.intake.take(made, None)?;
        }
        Ok(actions)
    }
}
