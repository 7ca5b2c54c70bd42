//! A group: its method, its members, and what each event runs.

use super::{Text, indented};
use crate::program::{Form, Group, GroupId, Home, Iteration, Member, Method, Reaction, StoreId, Way};
use roke_spec::EquationId;

impl Text<'_> {
    pub(super) fn group(&self, id: GroupId) -> Vec<String> {
        let group = &self.program[id];
        let spec = &self.program.spec;
        let equations: Vec<EquationId> = group.members.iter().map(|member| member.equation).collect();
        let names: Vec<&str> = equations.iter().map(|&id| &*spec[id].name).collect();
        let mut inside = Vec::new();
        for routine in self.program.routines.iter().filter(|routine| routine.home == Home::Group(id)) {
            inside.push(self.routine(routine));
        }
        for (kind, indexes) in [("an exact index", &group.projections), ("a log", &group.logs)] {
            inside.extend(indexes.iter().map(|index| format!("{}: {kind}, for {}", index.name, index.about)));
        }
        let writer = || self.writer().at_home(Home::Group(id));
        let procedure = |position: usize| writer().procedure(&group.procedures[position], &equations);
        let mut on = |event: String, lines: Vec<String>| {
            if !lines.is_empty() {
                inside.push(format!("{event}:"));
                inside.extend(indented(lines));
            }
        };
        on("at the start".to_owned(), group.start.iter().flat_map(|&position| procedure(position)).collect());
        if !group.freed_after_start.is_empty() {
            let stores: Vec<&str> = group.freed_after_start.iter().map(|&store| self.store(store)).collect();
            on("after the start".to_owned(), vec![format!("free {}", stores.join(", "))]);
        }
        for (member, name) in group.members.iter().zip(&names) {
            let tests = [
                ("is a node", &member.is_node),
                ("hears of changes", &member.watches_changes),
                ("hears of gains", &member.watches_gains),
            ];
            for (what, test) in tests {
                on(format!("{name} {what} if"), test.iter().map(|test| writer().lambda(test)).collect());
            }
            if member.is_transitive {
                on(format!("no gain of {name}"), vec!["a member that comes by a copy".to_owned()]);
            }
            on(
                format!("ranked, after a change of {name}"),
                member.influence.iter().flat_map(|&position| procedure(position)).collect(),
            );
            for (event, reactions) in events(member) {
                let lines = reactions.iter().flat_map(|reaction| match *reaction {
                    Reaction::Run(position) => procedure(position),
                    Reaction::Project(index) => vec![format!("update {}", group.projections[index].name)],
                    Reaction::Log(index) => vec![format!("update {}", group.logs[index].name)],
                    Reaction::Note(flow) => vec![format!(
                        "note the term for /{} {}",
                        group.flows[flow].bound.word(),
                        group.flows[flow].variable
                    )],
                });
                on(format!("after {event} of {name}"), lines.collect());
            }
        }
        if let Some(upkeep) = &group.upkeep {
            let way = match upkeep.way {
                Way::Evaluate => "evaluate",
                Way::Replay(_) => "replay",
                Way::Resume => "resume",
            };
            on(format!("after a batch, {way} from"), procedure(upkeep.procedure));
            if !upkeep.gives_up.is_empty() {
                inside.push(format!("solve afresh if {}", self.signals(&upkeep.gives_up)));
            }
        }
        let mut lines = vec![format!("solve {} {}", names.join(", "), self.method(group))];
        lines.extend(indented(inside));
        lines
    }

    fn nodes(&self, nodes: StoreId) -> String {
        let rest = if self.program[nodes].form == Form::Bits { "the rest of " } else { "" };
        format!("{rest}{}", self.store(nodes))
    }

    fn method(&self, group: &Group) -> String {
        let order = |iteration| match iteration {
            Iteration::Sweeps => "in sweeps",
            Iteration::JoiningSweeps => "in sweeps that join",
            Iteration::Widening => "with widening",
            Iteration::Rounds => "in rounds",
            Iteration::WideningRounds => "in rounds with widening",
        };
        match group.method {
            Method::Once(nodes) | Method::Tabulate(nodes) => format!("once at each of {}", self.nodes(nodes)),
            Method::Collect => "in one pass".to_owned(),
            Method::List => "in one pass, as a list".to_owned(),
            Method::Dense(nodes, iteration) => {
                format!("by the workset over {}, {}", self.nodes(nodes), order(iteration))
            }
            Method::Listed(iteration) => {
                format!("by the workset over the nodes in use, {}", order(iteration))
            }
            Method::Waves => "by waves".to_owned(),
        }
    }
}

fn events(member: &Member) -> [(&str, &[Reaction]); 4] {
    [
        ("the start", &member.on_start),
        ("a birth", &member.on_birth),
        ("a change", &member.on_change),
        ("a gain", &member.on_gain),
    ]
}
