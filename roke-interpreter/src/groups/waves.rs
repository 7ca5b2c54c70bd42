//! A group that is solved term by term.

use super::parts::{self, Outcomes};
use crate::eval::{Context, Target};
use crate::machine::Machine;
use crate::solving::Indexes;
use crate::store::{Store, misread};
use crate::value::Value;
use roke_codegen::internal::program::{self, Order, Reaction};
use roke_runtime::generated::Run;
use roke_runtime::generated::growing::{self, Net, Out, Resting, Started, View};
use roke_runtime::generated::updating::{self, Attempt, Grown, Kept, Pace};
use roke_runtime::{Atom, Error, Set};

pub fn start(machine: &Machine, run: &Run) -> Result<Started<Indexes>, Error> {
    run.start(machine, parts::indexes(machine))
}

pub fn solve(machine: &Machine, started: Started<Indexes>, run: &Run) -> Result<Outcomes, Error> {
    let mut net = run.grow(machine, started)?;
    let mut outcomes = Vec::new();
    for (position, member) in machine.group().members.iter().enumerate() {
        let Some(outcome) = parts::outcome(member, run) else { continue };
        let table = match member.order {
            Order::Unions => solution(machine, &mut net, position, outcome.nodes, Value::Set),
            Order::Truths => solution(machine, &mut net, position, outcome.nodes, Value::Bool),
            _ => solution(machine, &mut net, position, outcome.nodes, |value| value),
        };
        outcomes.push((outcome.store, table));
    }
    Ok(outcomes)
}

pub fn resume(machine: &mut Machine, kept: &mut Kept<Grown<Indexes>>, run: &Run) -> Result<(), Error> {
    let resting = kept.resume(run, &machine.faults, machine, || parts::indexes(machine))?;
    follow_waves(machine, resting);
    Ok(())
}

fn solution<V: Clone + 'static>(
    machine: &Machine,
    net: &mut Net,
    member: usize,
    nodes: program::Kept,
    convert: fn(V) -> Value,
) -> Store {
    match nodes {
        program::Kept::Over(nodes) => Store::Table(net.table(member, &machine[nodes].nodes()).map(convert)),
        _ => parts::keeping(machine, net.take_table(member).map(convert), nodes),
    }
}

fn follow_waves(machine: &mut Machine, resting: &Resting) {
    for (position, member) in machine.group().members.iter().enumerate() {
        let Some(outcome) = member.outcome else { continue };
        let mut store = std::mem::take(&mut machine[outcome.store]);
        let nodes = if let program::Kept::Over(nodes) = outcome.nodes {
            Some(machine[nodes].changing_set())
        } else {
            None
        };
        match member.order {
            Order::Unions => store
                .changing_table()
                .follow_waves_of(resting, position, nodes, |set: &Set| Value::Set(set.clone())),
            Order::Truths => {
                store
                    .changing_table()
                    .follow_waves_of(resting, position, nodes, |&holds: &bool| Value::Bool(holds))
            }
            _ => store.changing_table().follow_waves(resting, position, nodes),
        }
        machine[outcome.store] = store;
    }
}

impl Indexes {
    #[inline]
    fn in_waves<'a>(&'a self, machine: &'a Machine, net: &'a View) -> Context<'a> {
        Context { net: Some(net), indexes: Some(self), ..Context::of(machine) }
    }

    #[inline]
    fn index(&mut self, machine: &Machine, net: &View, reactions: &[Reaction], keys: &[Atom], out: &mut Out) {
        for &reaction in Reaction::in_turn(reactions) {
            match reaction {
                Reaction::Project(projection) => self.projections[projection].follow(keys, &net.change()),
                Reaction::Log(log) => self.logs[log].add(keys, net.gain()),
                _ => self.join(machine, net, &[reaction], keys, out),
            }
        }
    }

    #[inline]
    fn join(&self, machine: &Machine, net: &View, reactions: &[Reaction], keys: &[Atom], out: &mut Out) {
        for reaction in reactions {
            let Reaction::Run(procedure) = *reaction else { misread() };
            self.in_waves(machine, net).run(
                &machine.group().procedures[procedure],
                keys,
                &mut Target::Out(out, None),
            );
        }
    }
}

impl growing::Group for Indexes {
    type Known = Machine;

    fn equations(machine: &Machine) -> &[growing::Equation] {
        &machine.wave_equations
    }

    fn lattices(machine: &Machine) -> Vec<growing::Lattice> {
        machine.group().orders().into_iter().map(|order| parts::wave_lattice(machine, order)).collect()
    }

    fn is_node(machine: &Machine, member: usize, keys: &[Atom]) -> bool {
        Context::of(machine).holds(&machine.group().members[member].is_node, keys)
    }

    fn watches_changes(machine: &Machine, member: usize, keys: &[Atom]) -> bool {
        Context::of(machine).holds(&machine.group().members[member].watches_changes, keys)
    }

    fn watches_gains(machine: &Machine, member: usize, keys: &[Atom]) -> bool {
        Context::of(machine).holds(&machine.group().members[member].watches_gains, keys)
    }

    fn start(&self, machine: &Machine, net: &View, out: &mut Out) {
        let group = machine.group();
        for &procedure in &group.start {
            self.in_waves(machine, net).run(&group.procedures[procedure], &[], &mut Target::Out(out, None));
        }
    }

    fn index_birth(&mut self, machine: &Machine, net: &View, member: usize, m: &[Atom], out: &mut Out) {
        self.index(machine, net, &machine.group().members[member].on_birth, m, out);
    }

    fn index_gain(&mut self, machine: &Machine, net: &View, member: usize, m: &[Atom], out: &mut Out) {
        self.index(machine, net, &machine.group().members[member].on_gain, m, out);
    }

    fn born(&self, machine: &Machine, net: &View, member: usize, m: &[Atom], out: &mut Out) {
        self.join(machine, net, Reaction::shared(&machine.group().members[member].on_birth), m, out);
    }

    fn changed(&self, machine: &Machine, net: &View, member: usize, m: &[Atom], out: &mut Out) {
        self.join(machine, net, &machine.group().members[member].on_change, m, out);
    }

    fn gained(&self, machine: &Machine, net: &View, member: usize, m: &[Atom], out: &mut Out) {
        self.join(machine, net, Reaction::shared(&machine.group().members[member].on_gain), m, out);
    }
}

impl updating::Resumable for Indexes {
    fn resume(&self, machine: &Machine, net: &View, out: &mut Out, pace: &mut Pace) -> Attempt {
        parts::follow_edits(&self.in_waves(machine, net), &mut Target::Out(out, Some(pace)))
    }
}
