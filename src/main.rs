//! The `roke` command.

mod cache;
mod cargo;
mod cli;
mod commands;
mod package;
mod report;
mod shipped;
mod wildcards;

use roke_driver::terminal::exit_code;
use roke_runtime::generated::{keep_thread_warm, keep_warm};
use std::process::ExitCode;

#[global_allocator]
static HEAP: roke_driver::Heap = roke_driver::Heap;

fn main() -> ExitCode {
    let matches = cli::command().get_matches();
    if matches.subcommand_name() == Some("run") {
        keep_warm();
    }
    exit_code(roke_spec::on_large_stack(|| {
        keep_thread_warm();
        commands::dispatch(&matches)
    }))
}
