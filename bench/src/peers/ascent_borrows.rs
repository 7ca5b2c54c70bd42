//! The borrow check for Ascent.

use super::keep;
use crate::problem::{BorrowAnswer, Borrows};
use ascent::ascent;

ascent! {
    struct BorrowCheck;
    relation edge(u32, u32);
    relation child_path(u32, u32);
    relation path_of(u32, u32);
    relation assigned(u32, u32);
    relation emptied(u32, u32);
    relation defined(u32, u32);
    relation awaits_use(u32, u32);
    relation dropped(u32, u32);
    relation use_needs(u32, u32);
    relation drop_needs(u32, u32);
    relation universal(u32);
    relation subset(u32, u32, u32);
    relation contains(u32, u32, u32);
    relation killed(u32, u32);
    relation invalidated(u32, u32);
    relation filled(u32, u32);
    relation may_hold_value(u32, u32);
    relation awaits_drop(u32, u32);
    relation live(u32, u32);
    relation live_loans(u32, u32);
    relation errors(u32, u32);
    path_of(child, v) <-- path_of(path, v), child_path(child, path);
    emptied(child, p) <-- emptied(path, p), child_path(child, path);
    assigned(child, p) <-- assigned(path, p), child_path(child, path);
    filled(path, p) <-- assigned(path, p);
    filled(path, q) <-- filled(path, p), edge(p, q), !emptied(path, q);
    may_hold_value(v, p) <-- filled(path, p), path_of(path, v);
    awaits_use(v, p) <-- awaits_use(v, q), edge(p, q), !defined(v, p);
    awaits_drop(v, q) <-- dropped(v, q), edge(p, q), may_hold_value(v, p);
    awaits_drop(v, p) <-- awaits_drop(v, q), edge(p, q), !defined(v, p), may_hold_value(v, p);
    live(o, p), live(o, q) <-- universal(o), edge(p, q);
    live(o, p) <-- awaits_use(v, p), use_needs(v, o);
    live(o, p) <-- awaits_drop(v, p), drop_needs(v, o);
    subset(a, c, p) <-- subset(a, b, p), subset(b, c, p), if a != c;
    subset(a, b, q) <-- subset(a, b, p), edge(p, q), live(a, q), live(b, q);
    contains(b, loan, p) <-- contains(a, loan, p), subset(a, b, p);
    contains(o, loan, q) <-- contains(o, loan, p), edge(p, q), !killed(loan, p), live(o, q);
    live_loans(p, loan) <-- contains(o, loan, p), live(o, p);
    errors(p, loan) <-- invalidated(p, loan), live_loans(p, loan);
}

pub fn solve(facts: Borrows) -> BorrowAnswer {
    let mut program = BorrowCheck {
        edge: facts.cfg_edge,
        child_path: facts.child_path,
        path_of: facts.path_is_var,
        assigned: facts.path_assigned_at_base,
        emptied: facts.path_moved_at_base,
        defined: facts.var_defined_at,
        awaits_use: facts.var_used_at,
        dropped: facts.var_dropped_at,
        use_needs: facts.use_of_var_derefs_origin,
        drop_needs: facts.drop_of_var_derefs_origin,
        universal: facts.universal_region.into_iter().map(|origin| (origin,)).collect(),
        subset: facts.subset_base,
        contains: facts.loan_issued_at,
        killed: facts.loan_killed_at,
        invalidated: facts.loan_invalidated_at,
        ..BorrowCheck::default()
    };
    program.run();
    keep(program, |program| BorrowAnswer {
        errors: std::mem::take(&mut program.errors),
        live_loans: Some(std::mem::take(&mut program.live_loans)),
    })
}
