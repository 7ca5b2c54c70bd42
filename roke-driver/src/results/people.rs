//! Results as text for people to read.

use crate::show;
use roke_runtime::Atom;
use roke_runtime::generated::{Datum, Names, Output};
use std::io::Write;

/// Longer keys push only their own value to the right.
const WIDEST_KEYS: usize = 40;

/// Takes the keys of a line, and its value.
type Visit<'v> = &'v mut dyn FnMut(&[Atom], &Datum) -> std::io::Result<()>;

/// `nonempty` leaves out the nodes that would have no row in a file.
pub fn write(outputs: &[Output], names: &Names, nonempty: bool, out: &mut dyn Write) -> std::io::Result<()> {
    for (position, output) in outputs.iter().enumerate() {
        writeln!(out, "{}{}", if position > 0 { "\n" } else { "" }, output.name)?;
        let mut nodes = output.nodes.atoms().to_vec();
        show::sort_naturally(names, &mut nodes, |&node| node);
        let each_line = |visit: Visit| {
            let mut if_shown = |keys: &[Atom], value: &Datum| {
                if nonempty && value.is_silent() { Ok(()) } else { visit(keys, value) }
            };
            for &node in &nodes {
                list_keys(names, &mut vec![node], &(output.value)(node), output.keys, &mut if_shown)?;
            }
            output.constant().map_or(Ok(()), |value| if_shown(&[], &value))
        };
        // The lines are gone through twice, since keeping them would take many times the room of the result.
        let mut width = 0;
        each_line(&mut |keys, _| {
            if width < WIDEST_KEYS {
                width = show::keys(names, keys).chars().count().clamp(width, WIDEST_KEYS);
            }
            Ok(())
        })?;
        let gap = if output.keys == 0 { "" } else { "  " };
        each_line(&mut |keys, value| {
            writeln!(
                out,
                "  {:width$}{gap}{}",
                show::keys(names, keys),
                show::value(names, value, usize::MAX)
            )
        })?;
    }
    Ok(())
}

/// Visits each node that starts with `keys` and has `count` of them.
fn list_keys(
    names: &Names,
    keys: &mut Vec<Atom>,
    value: &Datum,
    count: usize,
    visit: Visit,
) -> std::io::Result<()> {
    let (Datum::Map(entries), true) = (value, keys.len() < count) else { return visit(keys, value) };
    let mut entries: Vec<&(Atom, Datum)> = entries.iter().collect();
    show::sort_naturally(names, &mut entries, |entry| entry.0);
    for (key, inner) in entries {
        keys.push(*key);
        list_keys(names, keys, inner, count, visit)?;
        keys.pop();
    }
    Ok(())
}
