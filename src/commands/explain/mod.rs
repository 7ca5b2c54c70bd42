//! `roke explain`, in words and in pictures.

mod information_flow;
mod routes;

use crate::report::Reporter;
use clap::ArgMatches;
use information_flow::InformationFlow;
use roke_codegen::internal::{Plan, UpdatePlan};
use roke_driver::flags;
use roke_driver::pictures::{self, TaskGraph};
use roke_driver::terminal::{Failure, print, warn};
use roke_spec::Spec;
use std::path::PathBuf;

pub fn run(matches: &ArgMatches) -> Result<(), Failure> {
    let checked = Reporter::new(matches, false)?.check()?;
    if matches.get_flag("updates") {
        return print(&UpdatePlan::new(&checked).explain());
    }
    let plan: &'static Plan = Box::leak(Box::new(Plan::new(&checked)));
    let Some(file) = matches.get_one::<PathBuf>("graph") else { return print(&plan.explain()) };
    let Some(facts) = matches.get_one::<PathBuf>("facts") else {
        return pictures::draw_equations(&plan.spec, influences(plan), file);
    };
    if plan.spec.first_extern().is_some() {
        return Err(
            "the information flow graph of a spec with `extern` parts cannot be drawn; leave out `-F`".into(),
        );
    }
    let spec: &'static Spec = Box::leak(Box::new(checked.spec));
    let facts = roke_driver::load(roke_driver::schema(spec), facts, &flags::load_options(matches), &warn)?;
    let flow = InformationFlow::new(plan, spec, &facts)?;
    let around = flags::around(matches);
    if around.is_none() {
        // Better said before the edges are followed than after.
        pictures::admit(file, flow.tasks.len(), 0)?;
    }
    TaskGraph { edges: flow.edges(), tasks: flow.tasks }.draw(spec, &facts.names, file, around)
}

fn influences(plan: &Plan) -> Vec<pictures::Influence> {
    let mut influences = Vec::new();
    for influence in plan.groups.iter().flat_map(|group| &group.written_influence) {
        let routes: Vec<String> =
            influence.routes.iter().map(|route| plan.show_route(influence.reader, route)).collect();
        influences.push(pictures::Influence {
            source: influence.source,
            reader: influence.reader,
            text: routes.join("; "),
        });
    }
    influences
}
