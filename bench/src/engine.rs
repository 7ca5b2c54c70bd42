//! One run of an engine other than Roke: load, solve, write.

use crate::numbers::{Constant, Number, Range};
use crate::peers::{
    ascent_aliases, ascent_borrows, ascent_doop, ascent_flow, ascent_objects, ascent_pointers, datafrog,
    polonius,
};
use crate::problem::{GenKill, Loader, Pairs, Table, flags};
use crate::workload::{Engine, Kind, WORKLOADS, Workload};
use crate::{Result, hand};
use polonius_engine::Algorithm;
use std::fmt::Display;
use std::fs::File;
use std::io::{BufWriter, Write};
use std::path::{Path, PathBuf};
use std::sync::LazyLock;
use std::time::Instant;

/// A solution that has been computed, and is read outside the time of the solve.
pub type Answer = Box<dyn Fn(&mut dyn FnMut(u32, u32))>;

pub fn answer_of(pairs: Pairs) -> Answer {
    Box::new(move |row| pairs.iter().for_each(|&(a, b)| row(a, b)))
}

static PROCESS_STARTED: LazyLock<Instant> = LazyLock::new(Instant::now);

fn timed<T>(solve: impl FnOnce() -> T) -> T {
    eprintln!("load: {} ms", PROCESS_STARTED.elapsed().as_secs_f64() * 1e3);
    let started = Instant::now();
    let solution = solve();
    eprintln!("solve: {} ms", started.elapsed().as_secs_f64() * 1e3);
    solution
}

/// `words` are the engine, the workload, the folder of facts and the folder for the results.
pub fn run(words: &[String]) -> Result<()> {
    LazyLock::force(&PROCESS_STARTED);
    let workload = WORKLOADS.iter().find(|workload| workload.name == words[1]).ok_or("no such workload")?;
    if words[0] == Engine::WarmHand.name() {
        roke_runtime::generated::keep_warm();
        run_once(Engine::Hand, workload, words)?;
        return run_once(Engine::Hand, workload, words);
    }
    let mut engines = workload.peers.iter().chain([&workload.reference]);
    let engine = *engines.find(|engine| engine.name() == words[0]).ok_or("no such engine")?;
    run_once(engine, workload, words)
}

fn run_once(engine: Engine, workload: &Workload, words: &[String]) -> Result<()> {
    let facts = &mut Loader::new(words[2].as_ref());
    let files: Vec<_> =
        workload.results.iter().map(|result| Path::new(&words[3]).join(format!("{result}.tsv"))).collect();
    match workload.kind {
        Kind::Live | Kind::Dominators | Kind::MirLive => {
            let problem = gen_kill(workload.kind, facts)?;
            let answer = timed(|| match engine {
                Engine::Hand => hand::bit_vectors::solve(&problem).into_answer(),
                Engine::Datafrog => datafrog::gen_kill(&problem),
                _ => ascent_flow::gen_kill(problem),
            });
            write_pairs(&files[0], facts, answer)?;
        }
        Kind::Redundancy => {
            let problem = facts.redundancy()?;
            let answer = timed(|| match engine {
                Engine::Hand => hand::redundancy::solve(&problem),
                _ => ascent_flow::redundancy(problem),
            });
            write_pairs(&files[0], facts, answer)?;
        }
        Kind::Uninit => uninit(engine, facts, &files[0])?,
        Kind::Constants => numbers::<Constant>(engine, facts, &files[0])?,
        Kind::Intervals => numbers::<Range>(engine, facts, &files[0])?,
        Kind::Merged | Kind::Fields => pointers(engine, workload.kind, facts, &files[0], &files[1])?,
        Kind::BorrowCheck => borrows(engine, facts, &files[0], &files[1])?,
        Kind::Doop => {
            let program = ascent_doop::load(facts)?;
            write_tables(&files, facts, timed(|| ascent_doop::solve(program)))?;
        }
        Kind::Objects => {
            let program = ascent_objects::load(facts)?;
            write_tables(&files, facts, timed(|| ascent_objects::solve(program)))?;
        }
        Kind::Aliases => {
            let program = ascent_aliases::load(facts)?;
            write_tables(&files, facts, timed(|| ascent_aliases::solve(program)))?;
        }
    }
    if let Some(megabytes) = crate::process::peak_megabytes(std::process::id()) {
        eprintln!("peak memory: {megabytes} MB");
    }
    Ok(())
}

fn write_pairs(file: &Path, facts: &Loader, answer: Answer) -> Result<()> {
    write_table(file, facts, Table(Box::new(move |take| answer(&mut |node, member| take(&[node, member])))))
}

fn write_tables(files: &[PathBuf], facts: &Loader, tables: Vec<Table>) -> Result<()> {
    for (file, table) in files.iter().zip(tables) {
        write_table(file, facts, table)?;
    }
    Ok(())
}

fn write_table(file: &Path, facts: &Loader, table: Table) -> Result<()> {
    let mut out = BufWriter::new(File::create(file)?);
    let mut write_row = |row: &[u32]| -> std::io::Result<()> {
        for (column, &atom) in row.iter().enumerate() {
            out.write_all(facts.names[atom as usize].as_bytes())?;
            out.write_all(if column + 1 == row.len() { b"\n" } else { b"\t" })?;
        }
        Ok(())
    };
    let mut written = Ok(());
    table.0(&mut |row| {
        if written.is_ok() {
            written = write_row(row);
        }
    });
    written?;
    std::mem::forget(table);
    Ok(out.flush()?)
}

fn write_values(file: &Path, facts: &Loader, rows: impl Iterator<Item = (u32, impl Display)>) -> Result<()> {
    let mut out = BufWriter::new(File::create(file)?);
    for (node, value) in rows {
        writeln!(out, "{}\t{value}", facts.names[node as usize])?;
    }
    Ok(out.flush()?)
}

fn uninit(engine: Engine, facts: &mut Loader, file: &Path) -> Result<()> {
    let problem = gen_kill(Kind::Uninit, facts)?;
    let atoms = problem.atoms;
    let is_point = flags(atoms, problem.edges.iter().flat_map(|&(from, to)| [from, to]));
    let found = timed(|| match engine {
        Engine::Hand => hand::bit_vectors::solve(&problem).counts(),
        Engine::Datafrog => sizes(datafrog::gen_kill(&problem), atoms),
        _ => sizes(ascent_flow::gen_kill(problem), atoms),
    });
    let mut counts = vec![0; atoms];
    for (point, count) in found {
        counts[point as usize] = count;
    }
    write_values(file, facts, (0..).zip(counts).filter(|&(atom, _)| is_point[atom as usize]))
}

fn sizes(answer: Answer, atoms: usize) -> Pairs {
    let mut counts = vec![0; atoms];
    answer(&mut |node, _| counts[node as usize] += 1);
    std::mem::forget(answer);
    (0..).zip(counts).filter(|&(_, count)| count > 0).collect()
}

fn gen_kill(kind: Kind, facts: &mut Loader) -> Result<GenKill> {
    let (edges, gens, kills, entries) = match kind {
        Kind::Live => (facts.flipped("flow")?, facts.pairs("gen")?, facts.pairs("kill")?, None),
        Kind::MirLive => (
            facts.flipped("cfg_edge")?,
            facts.flipped("var_used_at")?,
            facts.flipped("var_defined_at")?,
            None,
        ),
        Kind::Uninit => (
            facts.pairs("cfg_edge")?,
            facts.flipped("path_moved_at_base")?,
            facts.flipped("path_assigned_at_base")?,
            None,
        ),
        _ => (
            facts.pairs("flow")?,
            (0..facts.names.len() as u32).map(|node| (node, node)).collect(),
            Vec::new(),
            Some(facts.keys("isEntry")?),
        ),
    };
    Ok(GenKill { atoms: facts.names.len(), edges, gens, kills, entries })
}

fn numbers<N: Number + 'static>(engine: Engine, facts: &mut Loader, file: &Path) -> Result<()> {
    let code = facts.code()?;
    let values: Vec<(u32, N)> = timed(|| match engine {
        Engine::Hand => hand::environments::solve(&code),
        _ => ascent_flow::environments(code),
    });
    write_values(file, facts, values.into_iter().filter(|&(_, value)| value != N::BOTTOM))
}

fn pointers(engine: Engine, kind: Kind, facts: &mut Loader, calls: &Path, targets: &Path) -> Result<()> {
    let mut problem = facts.pointers()?;
    if kind == Kind::Merged {
        problem.merge_fields();
    }
    let mut answer = timed(|| match engine {
        Engine::Hand => hand::waves::solve(&problem),
        _ => ascent_pointers::solve(&problem),
    });
    // A call through several pointers may find a function twice.
    answer.calls.sort_unstable();
    answer.calls.dedup();
    write_pairs(calls, facts, answer_of(answer.calls))?;
    let is_object = problem.objects();
    let sizes = (0..).zip(answer.sizes).filter(|&(atom, size)| size > 0 && !is_object[atom as usize]);
    write_values(targets, facts, sizes)
}

fn borrows(engine: Engine, facts: &mut Loader, errors: &Path, live_loans: &Path) -> Result<()> {
    let problem = facts.borrows()?;
    let answer = if engine == Engine::Ascent {
        timed(|| ascent_borrows::solve(problem))
    } else {
        let problem = polonius::facts(problem);
        timed(|| match engine {
            Engine::PoloniusNaive => polonius::errors(&problem, Algorithm::Naive),
            Engine::PoloniusOpt => polonius::errors(&problem, Algorithm::DatafrogOpt),
            _ => polonius::errors_and_live_loans(&problem),
        })
    };
    if let Some(rows) = answer.live_loans {
        write_pairs(live_loans, facts, answer_of(rows))?;
    }
    write_pairs(errors, facts, answer_of(answer.errors))
}
