//! `dead-stores PROGRAM [RESULT...]`

use std::process::ExitCode;

fn run(arguments: &[String]) -> Result<String, String> {
    let (path, results) = arguments.split_first().ok_or("usage: dead-stores PROGRAM [RESULT...]")?;
    let source = std::fs::read_to_string(path).map_err(|error| format!("cannot read {path}: {error}"))?;
    while_analyser::remove_dead_stores(&source, results).map_err(|error| format!("{path}: {error}"))
}

fn main() -> ExitCode {
    match run(&std::env::args().skip(1).collect::<Vec<_>>()) {
        Ok(program) => {
            print!("{program}");
            ExitCode::SUCCESS
        }
        Err(message) => {
            eprintln!("{message}");
            ExitCode::FAILURE
        }
    }
}
