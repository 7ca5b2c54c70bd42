//! One kind of edge, laid out for loops that would otherwise branch on each node's number of targets.

use crate::solve::Graph;

const IRREGULAR: [u32; 2] = [u32::MAX; 2];

pub struct Links {
    pub graph: Graph,
    /// For each node, its two targets, or its one target twice. Most nodes have one of these.
    pairs: Vec<[u32; 2]>,
}

impl Links {
    pub fn new(graph: Graph) -> Links {
        let pair = |node: u32| match *graph.successors(node) {
            ref targets @ ([_] | [_, _]) => [targets[0], targets[targets.len() - 1]],
            _ => IRREGULAR,
        };
        Links { pairs: (0..graph.len() as u32).map(pair).collect(), graph }
    }

    /// It may visit a target twice, which changes no join and no meet.
    #[inline(always)]
    pub fn for_each(&self, node: usize, mut visit: impl FnMut(usize)) {
        let [first, second] = self.pairs[node];
        if first == IRREGULAR[0] {
            for &target in self.graph.successors(node as u32) {
                visit(target as usize);
            }
        } else {
            visit(first as usize);
            visit(second as usize);
        }
    }
}
