//! The dominator tree and control dependence, against their definitions by paths.

use super::*;

/// It may be irreducible, have two entries or exits, and have nodes on no path between them.
fn any_graph(random: &mut Rng) -> Rows {
    let mut facts = flow_graph(random, &[]);
    for _ in 0..random.usize(..6) {
        facts.add(&format!("flow n{} n{}", random.u8(..14), random.u8(..14)));
    }
    if random.u8(..4) == 0 {
        facts.add(&format!("isEntry n{}\nisExit n{}", random.u8(..10), random.u8(..10)));
    }
    facts
}

struct Graph<'a> {
    roots: Vec<&'a str>,
    edges: Vec<[&'a str; 2]>,
}

impl<'a> Graph<'a> {
    /// The nodes that a root reaches without meeting `avoided`.
    fn reached(&self, avoided: Option<&str>) -> BTreeSet<&'a str> {
        let is_open = |node: &&str| Some(*node) != avoided;
        reachable(self.roots.iter().copied().filter(is_open), |node| {
            self.edges.iter().filter(|edge| edge[0] == *node).map(|edge| edge[1]).filter(is_open).collect()
        })
    }

    fn dominates(&self, above: &str, below: &str) -> bool {
        self.reached(None).contains(below) && !self.reached(Some(above)).contains(below)
    }

    /// The strict dominator that all the others dominate.
    fn immediate_dominator(&self, node: &str) -> Option<&'a str> {
        let mut strict = self.reached(None);
        strict.retain(|&other| other != node && self.dominates(other, node));
        strict.iter().copied().find(|nearest| strict.iter().all(|other| self.dominates(other, nearest)))
    }

    /// Rows for the tree and the frontiers, under these names.
    fn dominance(&self, tree: &str, frontier: &str) -> Rows {
        let mut rows = Rows::default();
        for node in self.reached(None) {
            if let Some(parent) = self.immediate_dominator(node) {
                rows.add(&format!("{tree} {node} {parent}"));
            }
            for &[from, to] in &self.edges {
                if self.dominates(node, from) && (node == to || !self.dominates(node, to)) {
                    rows.add(&format!("{frontier} {node} {to}"));
                }
            }
        }
        rows
    }
}

#[test]
fn immediate_dominators_and_frontiers() {
    each_program("dominator_tree", any_graph, |facts, results| {
        let graph = Graph { roots: facts.after(&["isEntry"]), edges: facts.of("flow") };
        assert_eq!(*results, graph.dominance("idom", "frontier"));
    });
}

/// A node depends on a branch if it postdominates a successor, and does not strictly postdominate the branch.
#[test]
fn control_dependence() {
    each_program("control_dependence", any_graph, |facts, results| {
        let edges = facts.of("flow").into_iter().map(|[from, to]| [to, from]).collect();
        let reversed = Graph { roots: facts.after(&["isExit"]), edges };
        assert_eq!(*results, reversed.dominance("ipdom", "depends_on"));
    });
}

#[test]
fn twice_the_nested_branches_take_about_twice_the_evaluations() {
    for analysis in ["dominator_tree", "control_dependence"] {
        let evaluations = |depth: usize| {
            let mut facts = format!("isEntry if0\nisExit fi0\nflow if{depth} fi{depth}\n");
            for outer in 0..depth {
                let inner = outer + 1;
                facts += &format!("flow if{outer} if{inner}\nflow if{outer} fi{outer}\n");
                facts += &format!("flow fi{inner} fi{outer}\n");
            }
            solve(analysis, &facts, "--stats").ok().stat("evaluations")
        };
        assert!(evaluations(1000) < 2.3 * evaluations(500), "{analysis}");
    }
}
