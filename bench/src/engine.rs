//! One run of an engine other than Roke: load, solve, write.

use crate::numbers::{Constant, Number, Range};
use crate::problem::{GenKill, Loader, Pairs, Pointers, Redundancy};
use crate::workload::{Kind, WORKLOADS};
use crate::{Result, ascent_peer, datafrog_peer, hand};
use std::io::{BufWriter, Write};
use std::time::Instant;

/// A solution that has been computed, and is read outside the time of the solve.
pub type Answer = Box<dyn Fn(&mut dyn FnMut(u32, u32))>;

pub fn answer_of(pairs: Pairs) -> Answer {
    Box::new(move |row| pairs.iter().for_each(|&(a, b)| row(a, b)))
}

fn timed<T>(solve: impl FnOnce() -> T) -> T {
    let started = Instant::now();
    let solution = solve();
    eprintln!("solve: {} ms", started.elapsed().as_secs_f64() * 1e3);
    solution
}

/// `words` are the engine, the workload, the folder of facts and the file to write.
pub fn run(words: &[String]) -> Result<()> {
    let (engine, mut facts) = (&*words[0], Loader::new(words[2].as_ref()));
    let kind = WORKLOADS.iter().find(|workload| workload.name == words[1]).ok_or("no such workload")?.kind;
    let mut out = BufWriter::new(std::fs::File::create(&words[3])?);
    match kind {
        Kind::Constants => numbers::<Constant>(engine, &mut facts, &mut out)?,
        Kind::Intervals => numbers::<Range>(engine, &mut facts, &mut out)?,
        Kind::Uninit => {
            let problem = gen_kill(kind, &mut facts)?;
            let mut counts = vec![None; problem.atoms];
            problem.edges.iter().flat_map(|&(a, b)| [a, b]).for_each(|node| counts[node as usize] = Some(0));
            let found = timed(|| match engine {
                "hand" => hand::bit_vectors::solve(&problem).counts(),
                "datafrog" => sizes(datafrog_peer::gen_kill(&problem), problem.atoms),
                _ => sizes(ascent_peer::gen_kill(problem), counts.len()),
            });
            found.into_iter().for_each(|(node, count)| counts[node as usize] = Some(count));
            facts.names.iter().zip(counts).try_for_each(|(name, count)| {
                count.map_or(Ok(()), |count| writeln!(out, "{name}\t{count}"))
            })?;
        }
        _ => {
            let (answer, mut written) = (pairs(engine, kind, &mut facts)?, Ok(()));
            answer(&mut |node, member| {
                let row = [facts.names[node as usize], "\t", facts.names[member as usize], "\n"];
                written = std::mem::replace(&mut written, Ok(()))
                    .and(row.iter().try_for_each(|part| out.write_all(part.as_bytes())));
            });
            written?;
            std::mem::forget(answer);
        }
    }
    out.flush()?;
    let status = std::fs::read_to_string("/proc/self/status").unwrap_or_default();
    let peak = status
        .lines()
        .find_map(|line| line.strip_prefix("VmHWM:")?.trim().strip_suffix(" kB")?.parse::<f64>().ok());
    peak.into_iter().for_each(|kilobytes| eprintln!("peak memory: {} MB", kilobytes / 1024.0));
    Ok(())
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

fn pairs(engine: &str, kind: Kind, facts: &mut Loader) -> Result<Answer> {
    Ok(match kind {
        Kind::Redundancy => {
            let [edges, antloc, comp, kill] =
                ["flow", "antloc", "comp", "kill"].map(|input| facts.pairs(input));
            let problem = Redundancy {
                edges: edges?,
                antloc: antloc?,
                comp: comp?,
                kill: kill?,
                atoms: facts.names.len(),
            };
            timed(|| {
                if engine == "hand" {
                    hand::redundancy::solve(&problem)
                } else {
                    ascent_peer::redundancy(problem)
                }
            })
        }
        Kind::PointsTo => {
            let [address, copy, load, store] =
                ["address", "copy", "load", "store"].map(|input| facts.pairs(input));
            let problem = Pointers {
                address: address?,
                copy: copy?,
                load: load?,
                store: store?,
                atoms: facts.names.len(),
            };
            timed(|| match engine {
                "hand" => hand::points_to::solve(&problem),
                "datafrog" => datafrog_peer::points_to(&problem),
                _ => ascent_peer::points_to(problem),
            })
        }
        _ => {
            let problem = gen_kill(kind, facts)?;
            timed(|| match engine {
                "hand" => hand::bit_vectors::solve(&problem).into_answer(),
                "datafrog" => datafrog_peer::gen_kill(&problem),
                _ => ascent_peer::gen_kill(problem),
            })
        }
    })
}

fn numbers<N: Number + 'static>(engine: &str, facts: &mut Loader, out: &mut impl Write) -> Result<()> {
    let code = facts.code()?;
    let values: Vec<(u32, N)> = timed(|| {
        if engine == "hand" { hand::environments::solve(&code) } else { ascent_peer::environments(code) }
    });
    let mut known = values.into_iter().filter(|&(_, value)| value != N::BOTTOM);
    Ok(known.try_for_each(|(node, value)| writeln!(out, "{}\t{value}", facts.names[node as usize]))?)
}
