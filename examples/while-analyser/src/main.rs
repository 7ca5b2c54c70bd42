//! `while-analyser PROGRAM [ANALYSIS...]`

use std::process::ExitCode;
use while_analyser::ANALYSES;

fn run(arguments: &[String]) -> Result<(), String> {
    let names = ANALYSES.map(|analysis| analysis.name);
    let usage = || format!("usage: while-analyser PROGRAM [{}]...", names.join("|"));
    let (path, wanted) = arguments.split_first().ok_or_else(usage)?;
    if !wanted.iter().all(|name| names.contains(&&**name)) {
        return Err(usage());
    }
    let source = std::fs::read_to_string(path).map_err(|error| format!("cannot read {path}: {error}"))?;
    for analysis in ANALYSES
        .iter()
        .filter(|analysis| wanted.is_empty() || wanted.iter().any(|name| name == analysis.name))
    {
        let annotated = analysis.annotate(&source).map_err(|error| format!("{path}: {error}"))?;
        println!("{}: {}\n{annotated}", analysis.name, analysis.meaning);
    }
    Ok(())
}

fn main() -> ExitCode {
    let outcome = run(&std::env::args().skip(1).collect::<Vec<_>>());
    outcome.inspect_err(|message| eprintln!("{message}")).map_or(ExitCode::FAILURE, |()| ExitCode::SUCCESS)
}
