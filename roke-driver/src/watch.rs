//! The observer behind `--trace`, `--profile`, `--why` and a page's steps.

use crate::flags::Settings;
use crate::history::History;
use crate::profile::Profile;
use crate::show;
use roke_runtime::Atom;
use roke_runtime::generated::{Event, Interest, Names, Observer};
use roke_spec::Spec;
use std::io::{BufWriter, Stderr, Write};
use std::sync::Arc;

/// A page steps through a solve no longer than this.
const MOST_STEPS: usize = 3000;
const MOST_WAITING_IN_TRACE: usize = 12;
const MOST_WAITING_IN_PAGE: usize = 200;

pub struct Watch {
    pub history: Option<History>,
    pub steps: Option<Vec<Event>>,
    trace: Option<Trace>,
    profile: Option<Profile>,
}

struct Trace {
    names: Arc<Names>,
    out: BufWriter<Stderr>,
    count: u64,
}

impl Watch {
    /// Nothing, unless a flag needs it: an unobserved run pays nothing.
    pub fn wanted(settings: &Settings, names: &Arc<Names>, steps: bool) -> Option<Watch> {
        (steps || settings.trace || settings.profile || settings.why.is_some()).then(|| Watch {
            history: settings.why.is_some().then(History::default),
            steps: steps.then(Vec::new),
            trace: settings.trace.then(|| Trace {
                names: names.clone(),
                out: BufWriter::new(std::io::stderr()),
                count: 0,
            }),
            profile: settings.profile.then(Profile::default),
        })
    }

    /// Prints what is due whether or not the solve came to its end.
    pub fn finish<'a>(&mut self, spec: &dyn Fn() -> &'a Spec) {
        drop(self.trace.take());
        if let Some(profile) = &self.profile {
            crate::terminal::note(profile.table(spec()));
        }
    }
}

impl Observer for Watch {
    fn interest(&self) -> Interest {
        let workset = match (&self.steps, &self.trace) {
            (Some(_), _) => MOST_WAITING_IN_PAGE,
            (_, Some(_)) => MOST_WAITING_IN_TRACE,
            _ => 0,
        };
        Interest { values: workset > 0 || self.history.is_some(), workset }
    }

    fn stores(&mut self, equation: &'static str) {
        if let Some(history) = &mut self.history {
            history.begin(equation);
        }
    }

    fn step(&mut self, event: Event) {
        self.trace.iter_mut().for_each(|trace| trace.row(&event));
        self.profile.iter_mut().for_each(|profile| profile.count(&event));
        self.steps.take_if(|steps| steps.len() == MOST_STEPS);
        self.steps.iter_mut().for_each(|steps| steps.push(event.clone()));
        if let Some(history) = &mut self.history {
            history.record(event);
        }
    }
}

impl Trace {
    fn row(&mut self, event: &Event) {
        let task = |(equation, node): &(&str, Vec<Atom>)| show::task(&self.names, equation, node);
        let value = match &event.value {
            Some(value) => show::value(&self.names, value, 24) + show::remark(event),
            None => "unchanged".to_owned(),
        };
        let more = (event.more_wait || event.workset.len() > MOST_WAITING_IN_TRACE).then(|| "...".to_owned());
        let waiting: Vec<String> =
            event.workset.iter().take(MOST_WAITING_IN_TRACE).map(task).chain(more).collect();
        let mut line = |step: &str, task: &str, value: &str, waiting: &str| {
            let _ =
                writeln!(self.out, "{}", format!("{step:>5}  {task:20}  {value:32}  {waiting}").trim_end());
        };
        if self.count == 0 {
            line("step", "evaluated", "new value", "workset");
        }
        self.count += 1;
        line(
            &self.count.to_string(),
            &show::task(&self.names, event.equation, &event.node),
            &value,
            &waiting.join(" "),
        );
    }
}
