//! The workloads, in differential-dataflow.

use super::Row;
use crate::workload::Kind;
use differential_dataflow::VecCollection;
use differential_dataflow::operators::iterate::Iterate;

type Rows<'s, D> = VecCollection<'s, u32, D>;
type Pair = (u32, u32);
type Inputs<'a, 's> = &'a dyn Fn(&str) -> Rows<'s, Row>;

/// Its collections hold pairs, of which `uninit` has too many.
pub fn has_program(kind: Kind) -> bool {
    matches!(kind, Kind::Live | Kind::MirLive | Kind::Dominators | Kind::Merged)
}

pub fn answer<'s>(kind: Kind, input: Inputs<'_, 's>) -> Rows<'s, Pair> {
    let pairs = |name| input(name).map(|(a, b, _)| (a, b));
    let flipped = |name| input(name).map(|(a, b, _)| (b, a));
    match kind {
        Kind::Live => live(flipped("flow"), pairs("gen"), pairs("kill")),
        Kind::MirLive => live(flipped("cfg_edge"), flipped("var_used_at"), flipped("var_defined_at")),
        Kind::Dominators => dominators(pairs("flow"), input("isEntry").map(|(entry, ..)| entry)),
        _ => calls(input),
    }
}

fn live<'s>(predecessors: Rows<'s, Pair>, uses: Rows<'s, Pair>, kills: Rows<'s, Pair>) -> Rows<'s, Pair> {
    let predecessors = predecessors.arrange_by_key();
    uses.clone().iterate(|scope, live| {
        live.join_core(predecessors.enter(scope), |_, &variable, &before| Some(((before, variable), ())))
            .antijoin(kills.enter(scope))
            .map(|(pair, ())| pair)
            .concat(uses.enter(scope))
            .distinct()
    })
}

/// A block's dominators are one sorted list. A block that no entry reaches has none, where Roke has `top`.
fn dominators<'s>(flow: Rows<'s, Pair>, entries: Rows<'s, u32>) -> Rows<'s, Pair> {
    let flow = flow.arrange_by_key();
    let starts = entries.map(|entry| (entry, Vec::<u32>::new()));
    let sets = starts.clone().filter(|_| false).iterate(|scope, sets| {
        let offered = sets.join_core(flow.enter(scope), |_, set, &next| Some((next, set.clone())));
        offered.concat(starts.enter(scope)).reduce(|&block, offers, out| {
            let mut set = offers[0].0.clone();
            set.retain(|member| offers[1..].iter().all(|(other, _)| other.binary_search(member).is_ok()));
            if let Err(place) = set.binary_search(&block) {
                set.insert(place, block);
            }
            out.push((set, 1));
        })
    });
    sets.flat_map(|(block, set)| set.into_iter().map(move |member| (block, member)))
}

/// Andersen's analysis with merged fields. It gives the call graph.
fn calls<'s>(input: Inputs<'_, 's>) -> Rows<'s, Pair> {
    let pairs = |name| input(name).map(|(a, b, _)| (a, b));
    let flipped = |name| input(name).map(|(a, b, _)| (b, a));
    let by_position = |name| input(name).map(|(owner, position, variable)| (owner, (position, variable)));
    let formals = input("formal").map(|(function, position, formal)| ((function, position), formal));
    let functions = input("formal").concat(input("returns")).map(|(function, ..)| function).distinct();
    let to = pairs("address").iterate(|scope, to| {
        let to = to.arrange_by_key();
        let calls = flipped("callee")
            .enter(scope)
            .join_core(to.clone(), |_, &site, &function| Some((site, function)));
        let arguments = calls
            .clone()
            .join_map(by_position("actual").enter(scope), |_, &function, &(position, actual)| {
                ((function, position), actual)
            })
            .join_map(formals.enter(scope), |_, &actual, &formal| (actual, formal));
        let results = calls
            .join_map(pairs("result").enter(scope), |_, &function, &result| (function, result))
            .join_map(pairs("returns").enter(scope), |_, &result, &returned| (returned, result));
        let loads =
            flipped("load").enter(scope).join_core(to.clone(), |_, &target, &object| Some((object, target)));
        let stores =
            pairs("store").enter(scope).join_core(to.clone(), |_, &source, &object| Some((source, object)));
        let written = flipped("copy").concat(flipped("field")).enter(scope);
        let copies = written.concat(loads).concat(stores).concat(arguments).concat(results).distinct();
        copies
            .join_core(to, |_, &target, &object| Some((target, object)))
            .concat(pairs("address").enter(scope))
            .distinct()
    });
    let targets = flipped("callee").join_map(to, |_, &site, &target| (target, site));
    targets.semijoin(functions).map(|(function, site)| (site, function)).distinct()
}
