//! The parts that groups of several strategies have.

use crate::lower::code::Coder;
use crate::lower::draft::Draft;
use crate::plan::{Action, Event, Rule, Trigger, is_everything, node_test};
use crate::program::{Group, Lambda, Member, Method, Order, Procedure, StoreId};
use roke_spec::{EquationId, Generator, Spec, Type};

pub fn group(method: Method, members: Vec<Member>) -> Group {
    Group {
        written: members.iter().map(|member| member.equation).collect(),
        members,
        method,
        procedures: Vec::new(),
        start: Vec::new(),
        freed_after_start: Vec::new(),
        projections: Vec::new(),
        logs: Vec::new(),
        flows: Vec::new(),
        upkeep: None,
    }
}

/// Gives its position.
pub fn add_procedure(group: &mut Group, procedure: Procedure) -> usize {
    group.procedures.push(procedure);
    group.procedures.len() - 1
}

/// The nodes of an equation with one key.
pub fn nodes_of(draft: &mut Draft, id: EquationId) -> Option<StoreId> {
    let nodes = draft.catalog.spec[id].nodes()?;
    Some(draft.catalog.nodes(nodes))
}

/// `None` if any keys lie in the header.
pub fn is_node(draft: &mut Draft, id: EquationId) -> Option<Lambda> {
    let spec = draft.catalog.spec;
    let is_open =
        |generator: &Generator| generator.variable().is_some() && is_everything(spec, generator.expr());
    (!spec[id].header.generators.iter().all(is_open)).then(|| test_of_header(draft, id))
}

pub fn test_of_header(draft: &mut Draft, id: EquationId) -> Lambda {
    let spec = draft.catalog.spec;
    Coder::using_bitmaps(&mut draft.catalog).lambda(&spec[id].keys, |coder| coder.expr(&node_test(spec, id)))
}

pub fn order_in_waves(draft: &mut Draft, id: EquationId) -> Order {
    match &draft.catalog.spec[id].ty {
        Type::Set(_) => Order::Unions,
        Type::Bool => Order::Truths,
        Type::Cost => Order::Costs,
        ty => Order::Stored(draft.catalog.lattice(ty)),
    }
}

/// Such as `batch_of_e_to_f_by_load`: the event, the reader, and the first map between them.
pub fn name_of(spec: &Spec, rule: &Rule) -> String {
    let start = match rule.trigger {
        Trigger::Event(source, Event::Batch | Event::LargeBatch) => format!("batch_of_{}", spec[source].name),
        Trigger::Event(source, _) => spec[source].name.clone(),
        Trigger::Start | Trigger::Edit(_) => "start".to_owned(),
    };
    let name = format!("{start}_to_{}", spec[rule.reader()].name);
    for step in &rule.steps {
        if let Action::Rows(rows) | Action::Narrowed(rows, _) = &step.action {
            return format!("{name}_by_{}", spec.name_of(rows.map));
        }
    }
    name
}
