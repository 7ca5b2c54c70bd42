//! The events that plans react to, and the stores, methods and steps of the programs that they become.

use super::{Tally, batch};
use roke_codegen::internal::plan::updates::{Method as Update, UpdatePlan};
use roke_codegen::internal::plan::{Event, Moved, Plan, Role, Strategy, Trigger};
use roke_codegen::internal::program::{
    Effect, Form, Method, Program, Reaction, Recipe, Rows, Stage, Step, Task,
};
use roke_codegen::internal::{Purpose, lower};

#[test]
fn every_event_turns_up() {
    let mut events = tally! { Event:
        Event::Change, Event::Birth, Event::Member, Event::Batch, Event::FewMembers, Event::LargeBatch, Event::Moved(_),
    };
    let mut edits = tally! { Moved: Moved::Values, Moved::Keys, Moved::Members };
    let mut roles = tally! { Role: Role::Members, Role::Hub, Role::Takers, Role::Bindings, Role::Joined };
    let mut kept =
        tally! { Update: Update::Evaluate(_), Update::Replay(_), Update::Resume(_), Update::Afresh };
    for checked in batch() {
        for group in &Plan::new(&checked).groups {
            let waves = if let Strategy::Growing(growth) = &group.strategy { &growth.rules[..] } else { &[] };
            if let Strategy::Growing(growth) = &group.strategy {
                for (_, role) in &growth.added {
                    roles.see(role);
                }
            }
            for event in group.influence.iter().chain(waves).filter_map(|rule| rule.event()) {
                events.see(event);
            }
        }
        for group in &UpdatePlan::new(&checked).groups {
            kept.see(&group.method);
            let rules = match &group.method {
                Update::Evaluate(reach) | Update::Replay(reach) => &reach.rules[..],
                Update::Resume(resumption) => &resumption.rules,
                Update::Afresh => &[],
            };
            for rule in rules {
                if let Trigger::Edit(edit) = &rule.trigger {
                    edits.see(&edit.moved);
                }
            }
        }
    }
    let unseen = [events.unseen, roles.unseen, edits.unseen, kept.unseen].concat();
    assert!(unseen.is_empty(), "no plan of a random spec has {unseen:#?}");
}

#[test]
fn every_store_and_step_turns_up() {
    let mut forms = tally! { Form:
        Form::Value(_), Form::Nodes, Form::Lattice(_), Form::Relation, Form::Index, Form::LateIndex, Form::Holders, Form::Rows, Form::Spans, Form::Table(_), Form::WideTable(_),
        Form::Pairs(_), Form::Bits, Form::Moves, Form::ChangingSet, Form::CountedSet, Form::ChangingValue(_),
        Form::ChangingLattice(_), Form::ChangingIndex, Form::Totals, Form::ChangingTable(_), Form::ChangingPairs(_), Form::Single(_),
    };
    let mut methods = tally! { Method:
        Method::Once(_), Method::Tabulate(_), Method::Collect, Method::List, Method::Dense(..), Method::Listed(_), Method::Waves,
    };
    let mut reactions =
        tally! { Reaction: Reaction::Run(_), Reaction::Project(_), Reaction::Log(_), Reaction::Note(_) };
    let mut steps = tally! { Step:
        Step::Test(_), Step::Each(..), Step::Let(..), Step::Distinct(_), Step::Limit(..), Step::Count,
        Step::EachRow(_, Rows::Index(..)), Step::EachRow(_, Rows::KeysOf(_)), Step::EachRow(_, Rows::Log(..)),
        Step::EachRow(_, Rows::Scan(_)), Step::EachRow(_, Rows::Narrowed(..)), Step::EachRow(_, Rows::LastKeys(..)),
        Step::EachRow(_, Rows::Projected(_)), Step::EachRow(_, Rows::Moved(_)), Step::EachRow(_, Rows::Edited(_)),
    };
    let mut effects = tally! { Effect:
        Effect::Name(_), Effect::WakeEach(..), Effect::WakeAll(_), Effect::Copy(..), Effect::Raise(..), Effect::Share(..),
        Effect::Insert(..), Effect::Push(..),
    };
    for checked in batch() {
        for program in [Purpose::Solve, Purpose::Update].map(|purpose| lower(&checked, purpose)) {
            program.stores.iter().for_each(|store| forms.see(&store.form));
            for group in &program.groups {
                methods.see(&group.method);
                for member in &group.members {
                    [&member.on_birth, &member.on_change, &member.on_gain]
                        .into_iter()
                        .flatten()
                        .for_each(|reaction| reactions.see(reaction));
                }
                for rule in group.procedures.iter().flat_map(|procedure| &procedure.rules) {
                    rule.steps.iter().for_each(|step| steps.see(step));
                    rule.effects.iter().for_each(|effect| effects.see(effect));
                }
            }
        }
    }
    let unseen = [forms.unseen, methods.unseen, reactions.unseen, steps.unseen, effects.unseen].concat();
    assert!(unseen.is_empty(), "no program of a random spec has {unseen:#?}");
}

#[test]
fn every_way_to_keep_closures_small_turns_up() {
    let programs: Vec<Program> = batch().map(|checked| lower(&checked, Purpose::Solve)).collect();
    let groups = || programs.iter().flat_map(|program| &program.groups);
    let members = || groups().flat_map(|group| &group.members);
    assert!(members().any(|member| member.is_transient), "no hub is forgotten");
    assert!(members().any(|member| member.is_transitive), "each closure hears of all its members");
    assert!(groups().any(|group| !group.freed_after_start.is_empty()), "nothing is freed after a start");
    let mut tasks = programs.iter().flat_map(|program| &program.stages).flat_map(Stage::all_tasks);
    assert!(tasks.any(|task| matches!(task, Task::Fill(_, Recipe::Regrouped(..)))), "no sets are regrouped");
    let turns_a_result = |program: &Program| {
        let is_last = |(&position, &column): (&usize, &usize)| {
            column + 1 == program.spec.key_count(program.spec.presented[position].map)
        };
        !program.member_columns.iter().all(is_last)
    };
    assert!(programs.iter().any(turns_a_result), "no result is kept as sets of another key than its last");
}

#[test]
fn an_index_of_terms_turns_up() {
    let indexes_terms = |checked| !Plan::new(&checked).field_indexes.is_empty();
    assert!(batch().any(indexes_terms), "no join finds terms by a field");
}
