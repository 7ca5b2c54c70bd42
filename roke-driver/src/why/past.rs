//! The reference evaluator, set back to a moment of the solve.

use crate::history::{History, Record};
use crate::model;
use roke_runtime::generated::{Datum, Sealed};
use roke_spec::*;
use std::cell::{Cell, OnceCell, RefCell};
use std::collections::{BTreeSet, HashMap};

pub struct Past<'a> {
    /// `None` for an equation that was fused, and so always equals its right-hand side.
    pub records: Vec<Option<&'a Record>>,
    pub end: usize,
    now: Cell<usize>,
    /// Plain values, by the number of their change.
    converted: RefCell<HashMap<usize, Value>>,
    /// For each equation, once `^` asks: the nodes whose values hold an atom at any time.
    ever_holders: Vec<OnceCell<HashMap<u32, BTreeSet<u32>>>>,
}

pub type Replay<'a> = Evaluator<'a, Past<'a>>;

pub fn evaluator<'a>(spec: &'a Spec, facts: &Sealed, history: &'a History) -> Replay<'a> {
    let records = spec.equations.iter().map(|equation| history.equations.get(&*equation.name)).collect();
    let past = Past {
        records,
        end: history.end,
        now: Cell::new(history.end),
        converted: RefCell::default(),
        ever_holders: vec![OnceCell::new(); spec.equations.len()],
    };
    let Ok(evaluator) =
        model::run_items::<_, std::convert::Infallible>(spec, facts, past, |evaluator, item| {
            // A constant that needs Rust code stays unknown.
            if let Item::Constant(id) = item {
                let unknown = || Value::Opaque(spec[id].name.clone());
                evaluator.constants[id.0] =
                    evaluator.eval(&spec[id].body, &mut Vec::new()).unwrap_or_else(|_| unknown());
            }
            Ok(())
        });
    evaluator
}

impl Past<'_> {
    pub fn now(&self) -> usize {
        self.now.get()
    }
}

pub fn travel(replay: &Replay, time: usize) {
    let earlier = replay.equations.now.replace(time).min(time);
    for (id, record) in replay.equations.records.iter().enumerate() {
        if record.is_none_or(|record| record.settled > earlier) {
            replay.forget(Map::Equation(EquationId(id)));
        }
    }
}

/// The value of a stored equation at `node` and `time`.
pub fn value_at(replay: &Replay, record: &Record, id: EquationId, node: u32, time: usize) -> Value {
    let equation = &replay.spec[id];
    let Some(change) = record.until(model::atom(node), time).last() else {
        return replay.identity(&equation.ty, equation.extreme.bound());
    };
    let mut converted = replay.equations.converted.borrow_mut();
    if converted.len() > 4096 {
        converted.clear();
    }
    converted
        .entry(change.number)
        .or_insert_with(|| model::to_value(replay, &equation.ty, &change.value))
        .clone()
}

impl Equations for Past<'_> {
    fn value(replay: &Evaluator<Self>, equation: EquationId, node: u32) -> Result<Value, Fault> {
        match replay.equations.records[equation.0] {
            Some(record) => Ok(value_at(replay, record, equation, node, replay.equations.now())),
            None => replay.right_side(equation, node),
        }
    }

    /// Each step of a derivation is at another time, so no whole inverse would last.
    fn holders(replay: &Evaluator<Self>, id: EquationId, atom: u32) -> Option<AtomSet> {
        let (past, Equation { ty, extreme, .. }) = (&replay.equations, &replay.spec[id]);
        let starts_empty = replay.identity(ty, extreme.bound()) == Value::set([]);
        let record = past.records[id.0].filter(|_| starts_empty)?;
        let candidates = past.ever_holders[id.0].get_or_init(|| ever_holders(record)).get(&atom);
        let holds = |node: &&u32| value_at(replay, record, id, **node, past.now()).members().contains(&atom);
        Some(AtomSet::new(candidates.into_iter().flatten().filter(holds).copied().collect()))
    }
}

fn ever_holders(record: &Record) -> HashMap<u32, BTreeSet<u32>> {
    let mut holders = HashMap::<u32, BTreeSet<u32>>::new();
    for (&node, changes) in &record.nodes {
        let sets = changes
            .iter()
            .filter_map(|change| if let Datum::Set(set) = &change.value { Some(set) } else { None });
        for member in sets.flat_map(|set| set.iter()) {
            holders.entry(model::number(member)).or_default().insert(model::number(node));
        }
    }
    holders
}
