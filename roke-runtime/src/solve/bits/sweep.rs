//! The inner loop: one group in one slice.

use super::slice::{Formulas, Slice};
use super::turn::Turn;

/// A change that travels against the ranks gains one node a sweep, so after this many they go both ways by turns.
const MOST_FORWARD_SWEEPS: usize = 4;
/// A component that needs more goes to the workset.
const MOST_SWEEPS: usize = 64;

/// The words in a slice: one register of AVX2 for a small component, and four for a larger one.
pub const NARROW: usize = 4;
pub const WIDE: usize = 16;

/// [`Sweep::settle`], with the right-hand sides compiled into it.
pub type Settle<'a, const N: usize> = &'a (dyn Fn(Sweep<N>) -> Option<u64> + Sync);

pub struct Sweep<'a, 's, const N: usize> {
    pub slice: &'a mut Slice<'s, N>,
    pub turn: &'a Turn,
    /// For each node, the changes that make it due.
    pub due: &'a mut [u32],
}

impl<const N: usize> Sweep<'_, '_, N> {
    /// Gives the number of evaluations, unless it has given up.
    #[allow(unsafe_code)]
    pub fn settle(self, formulas: &impl Formulas) -> Option<u64> {
        #[cfg(target_arch = "x86_64")]
        if is_x86_feature_detected!("avx2") {
            // SAFETY: the processor has the one feature that the function asks for.
            return unsafe { self.settle_with_avx2(formulas) };
        }
        self.settle_inline(formulas)
    }

    #[cfg(target_arch = "x86_64")]
    #[target_feature(enable = "avx2")]
    fn settle_with_avx2(self, formulas: &impl Formulas) -> Option<u64> {
        self.settle_inline(formulas)
    }

    #[inline(always)]
    fn settle_inline(self, formulas: &impl Formulas) -> Option<u64> {
        let Sweep { slice, turn, due } = self;
        let Slice { part, first, rows, top, .. } = *slice;
        // The fields of a local one stay in registers.
        let slice = &mut Slice { part, cells: slice.cells, first, rows, top };
        let nodes = &part.orders[turn.leading_edges()][first..][..due.len()];
        due.fill(u32::MAX);
        let mut evaluations = 0;
        for sweep in 0..MOST_SWEEPS {
            let goes_back = sweep >= MOST_FORWARD_SWEEPS && sweep % 2 == 0;
            for step in 0..due.len() {
                let x = nodes[if goes_back { due.len() - 1 - step } else { step }] as usize;
                while due[x - first] != 0 {
                    let causes = due[x - first];
                    // What has changed cannot be predicted, so that is shifted in and not branched on.
                    let mut changed = 0;
                    for (position, (&row, &upstream)) in turn.rows.iter().zip(&turn.upstream).enumerate() {
                        if causes & upstream == 0 {
                            continue;
                        }
                        evaluations += 1;
                        let new = formulas.evaluate(slice, row, x);
                        changed |= u32::from(slice.replace(row, x, new)) << position;
                    }
                    due[x - first] = changed & turn.again;
                    for &(edges, mask) in &turn.along {
                        part.links[edges].for_each(x, |target| due[target - first] |= changed & mask);
                    }
                }
            }
            if due.iter().fold(0, |all, bits| all | bits) == 0 {
                return Some(evaluations);
            }
        }
        None
    }
}
