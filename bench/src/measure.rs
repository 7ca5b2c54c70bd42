//! Running the engines in turn, and checking that they agree.

use crate::answers::{count_wider, fingerprint, fingerprints_of_copies, total};
use crate::process::{Cost, measure};
use crate::workload::{Engine, Kind, Workload};
use crate::{Result, empty_folder, inputs, repository, scratch, solvers};
use std::path::{Path, PathBuf};
use std::process::Command;
use std::time::Duration;

/// An engine that takes longer than this runs at most three times, and once if its solve alone does.
const SLOW_MILLISECONDS: f64 = 2000.0;
/// How many times the peers' limit the other engines get.
const PATIENCE: u32 = 12;

pub struct Bench {
    pub roke: PathBuf,
    pub baseline: Option<PathBuf>,
    pub pointer_solver: Option<PathBuf>,
    pub bit_vector_solver: Option<PathBuf>,
    pub runs: u32,
    pub limit: Duration,
    pub has_large_peers: bool,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Scale {
    Usual,
    Tenfold,
}

/// The costs of one workload on one program.
pub struct Comparison {
    pub name: String,
    pub workload: &'static Workload,
    pub costs: Vec<(Engine, Scale, Cost)>,
    pub rows: usize,
    /// How many of Roke's intervals are wider than the least solution's, through widening.
    pub wider: usize,
}

impl Comparison {
    pub fn cost(&self, engine: Engine, scale: Scale) -> Option<Cost> {
        self.costs.iter().find(|entry| entry.0 == engine && entry.1 == scale).map(|entry| entry.2)
    }
}

/// An engine on one input.
struct Entrant {
    engine: Engine,
    scale: Scale,
    command: Command,
    out: PathBuf,
    costs: Vec<Cost>,
}

impl Entrant {
    fn has_run_enough(&self) -> bool {
        let Some(last) = self.costs.last() else { return false };
        let is_slow = last.process > SLOW_MILLISECONDS;
        last.was_stopped
            || self.engine == Engine::PoloniusDump
            || is_slow && (self.costs.len() >= 3 || last.solve > SLOW_MILLISECONDS || last.solve.is_nan())
    }

    fn is_quick(&self) -> bool {
        self.costs.last().is_some_and(|cost| cost.process <= SLOW_MILLISECONDS)
    }

    fn has_answered(&self) -> bool {
        self.costs.last().is_some_and(|cost| !cost.was_stopped)
    }

    fn median_cost(&self) -> Cost {
        let last = self.costs[self.costs.len() - 1];
        if last.was_stopped {
            return last;
        }
        let middle = |field: fn(&Cost) -> f64| median(self.costs.iter().map(field));
        Cost {
            solve: middle(|cost| cost.solve),
            process: middle(|cost| cost.process),
            megabytes: middle(|cost| cost.megabytes),
            ..last
        }
    }
}

pub fn median(values: impl Iterator<Item = f64>) -> f64 {
    let mut values: Vec<f64> = values.collect();
    values.sort_by(f64::total_cmp);
    values[values.len() / 2]
}

/// An engine, and the command line that starts it.
type Program = (Engine, Vec<PathBuf>);

fn command((engine, program): &Program, workload: &Workload, facts: &Path, out: &Path) -> Command {
    let mut command = Command::new(&program[0]);
    command.args(&program[1..]);
    if engine.is_roke() && workload.kind.is_datalog() {
        command.args(["--dialect", "souffle"]);
    }
    match engine {
        Engine::RokeTwoThreads => command.args(["--stats", "-j", "2", "-F"]).arg(facts).arg("-D"),
        _ if engine.is_roke() => command.args(["--stats", "-F"]).arg(facts).arg("-D"),
        // It would gather its rows within the time of its solve, so it only counts them.
        Engine::BitVectorSolver => {
            command.arg("hand").args(workload.kind.bit_vector_problem()).arg(facts);
            return command;
        }
        Engine::PointerSolver => command.args(["hand", workload.name]).arg(facts),
        _ => command.args(["engine", engine.name(), workload.name]).arg(facts),
    };
    command.arg(out);
    command
}

impl Bench {
    /// The engines at hand for `workload`, its reference first.
    fn programs(&self, workload: &Workload, spec: &Path) -> Result<Vec<Program>> {
        let solver = solvers::roke(&self.roke, spec, solvers::SOLVING)?;
        let mut programs = vec![
            (workload.reference, vec![std::env::current_exe()?]),
            (Engine::Roke, vec![solver.clone()]),
            (Engine::RokeTwoThreads, vec![solver]),
            (Engine::Interpreter, vec![self.roke.clone(), "run".into(), "--interpret".into(), spec.into()]),
        ];
        if workload.reference == Engine::Hand {
            programs.push((Engine::WarmHand, vec![std::env::current_exe()?]));
        }
        if let Some(respelling) = &workload.respelling {
            programs.push((
                Engine::Respelt,
                vec![solvers::roke(&self.roke, &repository().join(respelling.spec), solvers::SOLVING)?],
            ));
        }
        // An older compiler may need minutes for Doop, which `--large-spec` can measure, and has no terms.
        if let Some(compiler) = &self.baseline
            && !matches!(workload.kind, Kind::Doop | Kind::Objects)
        {
            programs.push((Engine::Baseline, vec![solvers::baseline(compiler, spec)?]));
        }
        if let Some(program) = &self.pointer_solver
            && workload.kind.is_pointer_analysis()
        {
            programs.push((Engine::PointerSolver, vec![program.clone()]));
        }
        if let Some(program) = &self.bit_vector_solver
            && workload.kind.bit_vector_problem().is_some()
        {
            programs.push((Engine::BitVectorSolver, vec![program.clone()]));
        }
        for &peer in workload.peers {
            programs.push((peer, vec![std::env::current_exe()?]));
        }
        Ok(programs)
    }

    pub fn roke_alone(&self, workload: &Workload, facts: &Path) -> Result<Cost> {
        let solver = solvers::roke(&self.roke, &workload.spec_file(facts)?, solvers::SOLVING)?;
        measure(
            &mut command(&(Engine::Roke, vec![solver]), workload, facts, &scratch("answers")),
            Duration::MAX,
        )
    }

    /// The engines and the two sizes take turns, so that all meet the same noise.
    pub fn compare(&self, name: String, workload: &'static Workload, facts: &Path) -> Result<Comparison> {
        let programs = self.programs(workload, &workload.spec_file(facts)?)?;
        let sizes = if workload.kind.is_datalog() {
            vec![(Scale::Usual, inputs::unzipped(facts)?)]
        } else {
            vec![(Scale::Usual, facts.to_owned()), (Scale::Tenfold, inputs::tenfold(facts, workload)?)]
        };
        let mut entrants = Vec::new();
        for &(scale, ref facts) in &sizes {
            for program in &programs {
                let engine = program.0;
                let is_always_scaled = matches!(engine, Engine::Roke | Engine::RokeTwoThreads | Engine::Hand);
                if scale == Scale::Usual
                    || is_always_scaled
                    || self.has_large_peers && engine != Engine::PoloniusDump
                {
                    let out = scratch(&format!("answers/{}", entrants.len()));
                    let command = command(program, workload, facts, &out);
                    entrants.push(Entrant { engine, scale, command, out, costs: Vec::new() });
                }
            }
        }
        for _ in 0..self.runs {
            for entrant in entrants.iter_mut().filter(|entrant| !entrant.has_run_enough()) {
                let limit = self.limit_for(entrant.engine, workload);
                // A virtual machine takes back memory that has lain free. A small run finds some from the run before it.
                if entrant.scale == Scale::Tenfold && entrant.is_quick() {
                    empty_folder(&entrant.out)?;
                    measure(&mut entrant.command, limit)?;
                }
                empty_folder(&entrant.out)?;
                entrant.costs.push(measure(&mut entrant.command, limit)?);
            }
        }
        let mut comparison = Comparison { name, workload, costs: Vec::new(), rows: 0, wider: 0 };
        check_answers(&entrants, &mut comparison).map_err(|error| format!("{}: {error}", comparison.name))?;
        for entrant in &entrants {
            let mut cost = entrant.median_cost();
            if entrant.engine == Engine::WarmHand {
                // These cover both solves.
                cost = Cost { process: f64::NAN, megabytes: f64::NAN, ..cost };
            }
            comparison.costs.push((entrant.engine, entrant.scale, cost));
        }
        std::fs::remove_dir_all(scratch(inputs::COPY))?;
        Ok(comparison)
    }

    /// The engines that a target is measured against must finish, or the target has no figure.
    fn limit_for(&self, engine: Engine, workload: &Workload) -> Duration {
        let is_polonius = matches!(engine, Engine::PoloniusNaive | Engine::PoloniusOpt);
        if workload.peers.contains(&engine) && !is_polonius { self.limit } else { self.limit * PATIENCE }
    }
}

/// Every answer must be the reference's, and so must each copy in an answer to the tenfold facts.
fn check_answers(entrants: &[Entrant], comparison: &mut Comparison) -> Result<()> {
    let reference = &entrants[0];
    if !reference.has_answered() {
        return Err(format!("{} needs a higher `--limit`", reference.engine.name()).into());
    }
    for (position, &result) in comparison.workload.results.iter().enumerate() {
        let exact = fingerprint(&reference.out, result)?;
        comparison.rows += exact.rows;
        for entrant in entrants[1..].iter().filter(|entrant| entrant.has_answered()) {
            if matches!(entrant.engine, Engine::PoloniusNaive | Engine::PoloniusOpt) && result != "errors" {
                continue;
            }
            let mut expected = exact;
            if comparison.workload.kind == Kind::Intervals && entrant.engine.is_roke() {
                // A widened answer need only hold the exact one. Its copies must then equal it.
                let usual = entrants.iter().find(|other| other.engine == entrant.engine).unwrap_or(entrant);
                let wider = count_wider(&usual.out, &reference.out, result)?;
                if entrant.engine == Engine::Roke {
                    comparison.wider = wider;
                }
                expected = fingerprint(&usual.out, result)?;
            }
            let result = match &comparison.workload.respelling {
                Some(respelling) if entrant.engine == Engine::Respelt => respelling.results[position],
                _ => result,
            };
            let agrees = match entrant.scale {
                _ if entrant.engine == Engine::BitVectorSolver => {
                    let is_counted = comparison.workload.kind == Kind::Uninit;
                    let pairs = if is_counted { total(&reference.out, result)? } else { exact.rows };
                    let copies = if entrant.scale == Scale::Tenfold { inputs::COPIES } else { 1 };
                    entrant.costs.iter().all(|cost| cost.pairs == Some(copies * pairs))
                }
                Scale::Usual => fingerprint(&entrant.out, result)? == expected,
                Scale::Tenfold => {
                    fingerprints_of_copies(&entrant.out, result)?.iter().all(|&copy| copy == expected)
                }
            };
            if !agrees {
                let [ours, theirs] =
                    [entrant, reference].map(|one| format!("{} ({})", one.engine.name(), one.out.display()));
                return Err(format!("{ours} and {theirs} disagree on `{result}`").into());
            }
        }
    }
    Ok(())
}
