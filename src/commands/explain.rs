//! `roke explain`, in words and in pictures.

use crate::pictures::{equations, information_flow};
use crate::report::Reporter;
use clap::ArgMatches;
use roke_codegen::internal::Plan;
use roke_driver::flags;
use roke_driver::terminal::{Failure, print, warn};
use roke_spec::Spec;
use std::path::PathBuf;

pub fn run(matches: &ArgMatches) -> Result<(), Failure> {
    let checked = Reporter::new(matches, false)?.check()?;
    let plan: &'static Plan = Box::leak(Box::new(Plan::new(&checked)));
    let Some(file) = matches.get_one::<PathBuf>("graph") else { return print(&plan.explain()) };
    let Some(facts) = matches.get_one::<PathBuf>("facts") else { return equations(plan).write(file) };
    if plan.spec.first_extern().is_some() {
        return Err(
            "the information flow graph of a spec with `extern` parts cannot be drawn; leave out `-F`".into(),
        );
    }
    let spec: &'static Spec = Box::leak(Box::new(checked.spec));
    let facts = roke_driver::load(roke_driver::schema(spec), facts, &flags::load_options(matches), &warn)?;
    information_flow(plan, spec, &facts, file, flags::around(matches))?.write(file)
}
