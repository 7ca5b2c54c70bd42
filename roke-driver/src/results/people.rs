//! Results as text for people to read.

use crate::show;
use roke_runtime::Atom;
use roke_runtime::generated::{Datum, Names, Output};
use std::io::Write;

/// Longer keys push only their own value to the right.
const WIDEST_KEYS: usize = 40;

/// Takes the keys of a line, and its value.
type Visit<'v> = &'v mut dyn FnMut(&str, &Datum) -> std::io::Result<()>;

/// `nonempty` leaves out the nodes that would have no row in a file.
pub fn write(outputs: &[Output], names: &Names, nonempty: bool, out: &mut dyn Write) -> std::io::Result<()> {
    for (position, output) in outputs.iter().enumerate() {
        writeln!(out, "{}{}", if position > 0 { "\n" } else { "" }, output.name)?;
        let mut nodes = output.nodes.atoms().to_vec();
        show::sort_naturally(names, &mut nodes, |&node| node);
        let mut lines = Lines { names, nonempty, keys: String::new() };
        // The lines are gone through twice, since keeping them would take many times the room of the result.
        let mut width = 0;
        for &node in &nodes {
            if width < WIDEST_KEYS {
                lines.visit(node, &(output.value)(node), output.keys, Order::Any, &mut |keys, _| {
                    width = keys.chars().count().clamp(width, WIDEST_KEYS);
                    Ok(())
                })?;
            }
        }
        for &node in &nodes {
            lines.visit(node, &(output.value)(node), output.keys, Order::Natural, &mut |keys, value| {
                writeln!(out, "  {keys:width$}  {}", show::value(names, value, usize::MAX))
            })?;
        }
        if let Some(value) = output.constant()
            && lines.shows(&value)
        {
            writeln!(out, "  {}", show::value(names, &value, usize::MAX))?;
        }
    }
    Ok(())
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Order {
    Any,
    Natural,
}

struct Lines<'n> {
    names: &'n Names,
    nonempty: bool,
    /// Those that lead to the value at hand.
    keys: String,
}

impl Lines<'_> {
    fn shows(&self, value: &Datum) -> bool {
        !(self.nonempty && value.is_silent())
    }

    /// Visits each line under `key`, which is the first of `count` more.
    fn visit(
        &mut self,
        key: Atom,
        value: &Datum,
        count: usize,
        order: Order,
        visit: Visit,
    ) -> std::io::Result<()> {
        let length = self.keys.len();
        self.keys += &show::atom(self.names, key);
        if let (Datum::Map(entries), 2..) = (value, count) {
            self.keys += ", ";
            let mut entries: Vec<&(Atom, Datum)> = entries.iter().collect();
            if order == Order::Natural {
                show::sort_naturally(self.names, &mut entries, |entry| entry.0);
            }
            for (key, inner) in entries {
                self.visit(*key, inner, count - 1, order, visit)?;
            }
        } else if self.shows(value) {
            visit(&self.keys, value)?;
        }
        self.keys.truncate(length);
        Ok(())
    }
}
