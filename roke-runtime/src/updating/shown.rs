//! A presented map with its type forgotten, for the command line.

use super::change::Change;
use super::values::Values;
use crate::Atom;
use crate::datum::Datum;
use crate::nodes::Nodes;
use crate::order::Kind;
use crate::output::Output;
use crate::table::Table;

/// The value at some keys before a batch and after it; [`Datum::Bottom`] where they are no node.
pub struct Difference<'a> {
    pub keys: &'a [Atom],
    pub before: Datum,
    pub after: Datum,
}

pub trait Shown {
    fn output(&self, name: &'static str) -> Output;

    /// In the order of their keys.
    fn differences(&self) -> Box<dyn Iterator<Item = Difference<'_>> + '_>;
}

impl<K: Kind> Shown for Values<K> {
    fn output(&self, name: &'static str) -> Output {
        let listed = self.table.starting_with(&[]);
        let keys = self.table.width();
        if keys <= 1 {
            let nodes: Vec<Atom> = listed.iter().map(|(keys, _)| keys[0]).collect();
            let values = listed.iter().map(|&(_, value)| value.clone()).collect();
            let table = Table::new(&Nodes::from_sorted(&nodes), values, self.table.missing().clone());
            return Output::new::<K>(name, table);
        }
        let mut first_keys = Vec::new();
        let mut values = Vec::new();
        for run in listed.chunk_by(|a, b| a.0[0] == b.0[0]) {
            let mut rows: Vec<_> = run.iter().map(|&(keys, value)| (keys, K::datum(value))).collect();
            rows.retain(|(_, datum)| !datum.is_silent());
            if !rows.is_empty() {
                first_keys.push(run[0].0[0]);
                values.push(Datum::nested(&rows, 1));
            }
        }
        let nodes = Nodes::from_sorted(&first_keys);
        let table = Table::new(&nodes, values, Datum::Bottom);
        Output { name, keys, nodes, value: Box::new(move |node| table.at(node).clone()) }
    }

    fn differences(&self) -> Box<dyn Iterator<Item = Difference<'_>> + '_> {
        let datum = |value: Option<&K::Value>| value.map_or(Datum::Bottom, K::datum);
        Box::new(self.shown_changes().into_iter().map(move |Change { node, before, after }| Difference {
            keys: node,
            before: datum(before),
            after: datum(after),
        }))
    }
}
