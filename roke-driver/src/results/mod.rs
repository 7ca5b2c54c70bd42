//! Results: as files, as rows on standard output, or as text for people.

mod format;
mod rows;

use crate::atomic::Batch;
use crate::flags::Settings;
use crate::terminal::{Failure, output};
use crate::{Solver, show};
pub use format::Format;
use roke_runtime::Atom;
use roke_runtime::generated::{Datum, Names, Output};
use rows::Writer;
use std::io::Write;
use std::path::{Path, PathBuf};

pub fn write(settings: &Settings, outputs: &[Output], names: &Names) -> Result<(), Failure> {
    let writer = |format: Format| Writer::new(format, names, settings.threads);
    let Some(folder) = &settings.output else {
        return output(|out| match settings.format {
            Some(format) => writer(format).all_together(outputs, out),
            None => for_people(outputs, names, out),
        });
    };
    std::fs::create_dir_all(folder).map_err(crate::terminal::cannot("create", folder))?;
    let (format, mut batch) = (settings.format.unwrap_or(Format::Tsv), Batch::default());
    let writer = writer(format);
    for output in outputs {
        batch.add(&file_for(folder, output.name, format), |out| writer.file(output, out))?;
    }
    batch.commit()
}

/// Refuses to write a result over the file of facts, or a presented input beside its own file.
pub fn protect_facts(settings: &Settings, solver: &Solver) -> Result<(), Failure> {
    let folder = settings.output.as_ref().map(|folder| folder.canonicalize());
    let (Some(Ok(folder)), Ok(facts)) = (folder, settings.facts.canonicalize()) else { return Ok(()) };
    if facts != folder && facts.parent() != Some(&folder) {
        return Ok(());
    }
    let (spec, format) = ((solver.spec)(), settings.format.unwrap_or(Format::Tsv));
    for name in spec.presented.iter().map(|presented| spec.name_of(presented.map)) {
        if facts == folder && spec.inputs.iter().any(|input| input.name == name) {
            return Err(format!(
                "`{name}` is both an input and a result; give `-D` another folder than `-F`"
            )
            .into());
        } else if facts == file_for(&folder, name, format) {
            return Err(
                format!("the result `{name}` would replace the facts; give `-D` another folder").into()
            );
        }
    }
    Ok(())
}

fn file_for(folder: &Path, name: &str, format: Format) -> PathBuf {
    folder.join(format!("{name}.{}", format.name()))
}

fn for_people(outputs: &[Output], names: &Names, out: &mut dyn Write) -> std::io::Result<()> {
    for (position, output) in outputs.iter().enumerate() {
        writeln!(out, "{}{}", if position > 0 { "\n" } else { "" }, output.name)?;
        let mut nodes = output.nodes.atoms().to_vec();
        show::sort_naturally(names, &mut nodes, |&node| node);
        let mut lines = Vec::new();
        for node in nodes {
            list_keys(names, &mut vec![node], &(output.value)(node), output.keys, &mut lines);
        }
        let width = lines.iter().map(|(keys, _)| keys.chars().count()).max().unwrap_or(0).min(40);
        for (keys, value) in lines {
            writeln!(out, "  {keys:width$}  {}", show::value(names, &value, usize::MAX))?;
        }
    }
    Ok(())
}

/// A line for each node that starts with `keys` and has `count` of them.
fn list_keys(
    names: &Names,
    keys: &mut Vec<Atom>,
    value: &Datum,
    count: usize,
    lines: &mut Vec<(String, Datum)>,
) {
    let (Datum::Map(entries), true) = (value, keys.len() < count) else {
        return lines.push((show::keys(names, keys), value.clone()));
    };
    let mut entries: Vec<&(Atom, Datum)> = entries.iter().collect();
    show::sort_naturally(names, &mut entries, |entry| entry.0);
    for (key, inner) in entries {
        keys.push(*key);
        list_keys(names, keys, inner, count, lines);
        keys.pop();
    }
}
