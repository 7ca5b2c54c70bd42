//! Andersen's analysis for Ascent. A place is an object and one of its fields.

use super::keep;
use crate::problem::{PointerAnswer, Pointers};
use ascent::ascent;

type Place = (u32, u32);

ascent! {
    struct Andersen;
    relation load(u32, u32);
    relation store(u32, u32);
    relation field(u32, u32, u32);
    relation callee(u32, u32);
    relation actual(u32, u32, u32);
    relation formal(u32, u32, u32);
    relation result(u32, u32);
    relation returns(u32, u32);
    relation function(Place);
    relation copy(u32, u32);
    relation points_to(u32, Place);
    relation contents(Place, Place);
    relation loaded_into(Place, u32);
    relation stored_in(u32, Place);
    relation calls(u32, u32);
    points_to(v, place) <-- points_to(source, place), copy(v, source);
    points_to(v, (place.0, *name)) <-- points_to(record, place), field(v, record, name);
    loaded_into(slot, v) <-- points_to(pointer, slot), load(v, pointer);
    points_to(v, place) <-- contents(slot, place), loaded_into(slot, v);
    stored_in(source, slot) <-- points_to(pointer, slot), store(pointer, source);
    contents(slot, place) <-- points_to(source, place), stored_in(source, slot);
    calls(site, place.0) <-- points_to(pointer, place), callee(site, pointer), function(place);
    copy(v, source) <-- calls(site, procedure), actual(site, n, source), formal(procedure, n, v);
    copy(v, source) <-- calls(site, procedure), result(site, v), returns(procedure, source);
}

pub fn solve(problem: &Pointers) -> PointerAnswer {
    let mut program = Andersen {
        load: problem.load.clone(),
        store: problem.store.clone(),
        field: problem.field.clone(),
        callee: problem.callee.clone(),
        actual: problem.actual.clone(),
        formal: problem.formal.clone(),
        result: problem.result.clone(),
        returns: problem.returns.clone(),
        copy: problem.copy.clone(),
        ..Andersen::default()
    };
    for (atom, is_function) in (0..).zip(problem.functions()) {
        if is_function {
            program.function.push(((atom, problem.start),));
        }
    }
    let is_object = problem.objects();
    for (holder, object) in super::distinct(problem.address.clone()) {
        let place = (object, problem.start);
        if is_object[holder as usize] {
            program.contents.push(((holder, problem.start), place));
        } else {
            program.points_to.push((holder, place));
        }
    }
    program.run();
    let mut sizes = vec![0; problem.atoms];
    for &(variable, _) in &program.points_to {
        sizes[variable as usize] += 1;
    }
    PointerAnswer { calls: keep(program, |program| std::mem::take(&mut program.calls)), sizes }
}
