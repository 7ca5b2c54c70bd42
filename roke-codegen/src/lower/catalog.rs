//! The stores and routines that code has asked for. Each is listed once, and made later.

use crate::plan::updates::UpdatePlan;
use crate::plan::{Plan, Source, Strategy, inverts_to_sets};
use crate::program::{Form, Holds, Home, RoutineId, Store, StoreId, is_presented_wide};
use roke_spec::{ConstantId, EquationId, Expr, Makers, Map, Op, Slot, Span, Spec, Type, Universe, Whole};
use std::collections::{BTreeSet, HashMap};

pub struct Catalog<'p> {
    pub plan: &'p Plan,
    pub spec: &'p Spec,
    /// Present if the stores can change.
    pub updates: Option<&'p UpdatePlan>,
    pub makers: Makers,
    pub has_made_atoms: bool,
    /// The equations whose solution is a list of rows.
    lists: BTreeSet<EquationId>,
    pub stores: Vec<Store>,
    /// For each store, the term that first asked for it.
    pub askers: Vec<Option<Span>>,
    store_ids: HashMap<Holds, StoreId>,
    pub routines: Vec<(Map, Home)>,
    routine_ids: HashMap<(Map, Home), RoutineId>,
    /// The term being lowered.
    pub term: Option<Span>,
    /// What is asked for from now on, only the checks need.
    pub is_checking: bool,
    pub most_locals: usize,
}

impl<'p> Catalog<'p> {
    /// `written` is the spec before it was planned.
    pub fn new(written: &Spec, plan: &'p Plan, updates: Option<&'p UpdatePlan>) -> Self {
        let mut lists = BTreeSet::new();
        for planned in plan
            .groups
            .iter()
            .filter(|planned| updates.is_none() && matches!(planned.strategy, Strategy::Collected(_)))
        {
            let id = planned.stored[0];
            if plan.spec[id].ty == Type::Bool && plan.spec[id].keys.len() > 1 {
                lists.insert(id);
            }
        }
        Catalog {
            plan,
            spec: &plan.spec,
            updates,
            makers: Makers::of(written),
            has_made_atoms: written.has_made_atoms(),
            lists,
            stores: Vec::new(),
            askers: Vec::new(),
            store_ids: HashMap::new(),
            routines: Vec::new(),
            routine_ids: HashMap::new(),
            term: None,
            is_checking: false,
            most_locals: 0,
        }
    }

    pub fn store(&mut self, mut holds: Holds) -> StoreId {
        if let Some(updates) = self.updates {
            holds = usual_form(updates, holds);
        }
        if let Some(&id) = self.store_ids.get(&holds) {
            return id;
        }
        let id = StoreId(self.stores.len());
        let (name, about) = describe(self.spec, &holds);
        let form = self.form_of(&holds);
        self.store_ids.insert(holds.clone(), id);
        self.stores.push(Store { name, about, holds, form, is_for_checks: self.is_checking });
        self.askers.push(self.term);
        id
    }

    pub fn form_of(&self, holds: &Holds) -> Form {
        match (self.updates, holds) {
            (Some(_), _) => changing_form(self.spec, holds),
            (None, &Holds::Values(map @ Map::Equation(_))) if self.is_listed(map) => Form::Rows,
            (None, _) => fixed_form(self.spec, holds),
        }
    }

    /// Whether `map` has several keys, and is read through indexes of its rows alone.
    pub fn is_listed(&self, map: Map) -> bool {
        match map {
            Map::Input(id) => self.spec[id].is_listed(),
            Map::Equation(id) => self.lists.contains(&id),
            Map::Function(_) => false,
        }
    }

    pub fn lattice(&mut self, ty: &Type) -> StoreId {
        self.store(Holds::Lattice(ty.clone()))
    }

    pub fn constant(&mut self, id: ConstantId) -> StoreId {
        self.store(constant(self.spec, id))
    }

    pub fn nodes(&mut self, id: ConstantId) -> StoreId {
        self.store(Holds::Nodes(id))
    }

    /// The store that can tell how `source` has changed.
    pub fn source(&mut self, source: Source) -> StoreId {
        self.store(match source {
            Source::Map(map) if has_only_rows(self.spec, map) => Holds::Moves(map),
            Source::Map(map) => Holds::Values(map),
            Source::Constant(id) => constant(self.spec, id),
            Source::Whole(part, map) => Holds::Whole(part, map),
            Source::Column(map, column) => Holds::Column(map, column),
            Source::AllAtoms => Holds::AllAtoms,
        })
    }

    /// A routine that any code may call, unless only the checks have asked for it.
    pub fn shared_routine(&mut self, map: Map) -> RoutineId {
        let is_shared = !self.is_checking || self.routine_ids.contains_key(&(map, Home::Anyone));
        self.routine(map, if is_shared { Home::Anyone } else { Home::Checks })
    }

    pub fn routine(&mut self, map: Map, home: Home) -> RoutineId {
        *self.routine_ids.entry((map, home)).or_insert_with(|| {
            self.routines.push((map, home));
            RoutineId(self.routines.len() - 1)
        })
    }
}

/// A store that a pass adds once the stages have their order.
pub fn late_store(spec: &Spec, holds: Holds) -> Store {
    let (name, about) = describe(spec, &holds);
    Store { name, about, form: fixed_form(spec, &holds), holds, is_for_checks: false }
}

pub fn holds_universe(spec: &Spec, universe: Universe) -> Holds {
    match universe {
        Universe::AllAtoms | Universe::Sorted(_) => Holds::AllAtoms,
        Universe::Declared(id) => constant(spec, id),
    }
}

/// Whether `map` is an input that is stored as a row of atoms for each key.
pub fn is_relation(spec: &Spec, map: Map) -> bool {
    matches!(map, Map::Input(id) if spec[id].is_relation())
}

pub fn has_only_rows(spec: &Spec, map: Map) -> bool {
    matches!(map, Map::Input(id) if spec[id].is_relation() || spec[id].is_listed())
}

/// A set that is just a column of a map, or `base` of one, needs no store of its own.
fn constant(spec: &Spec, id: ConstantId) -> Holds {
    let body = &spec[id].body;
    match (&body.op, Source::of(body)) {
        (Op::Whole(part, map), _) => Holds::Whole(*part, *map),
        (_, Some(Source::Column(map, column))) => Holds::Column(map, column),
        _ => Holds::Constant(id),
    }
}

/// The one name for what several changing stores could stand for.
fn usual_form(updates: &UpdatePlan, holds: Holds) -> Holds {
    use Slot::{Given, Wanted};
    let spec = &updates.plan.spec;
    let has_one_key = |map: Map| spec.key_count(map) == 1;
    let stored = |map: Map| match map {
        Map::Function(id) => updates.function_tables.get(&id).map_or(map, |&table| Map::Equation(table)),
        _ => map,
    };
    match holds {
        Holds::Nodes(id) => usual_form(updates, constant(spec, id)),
        Holds::Index(map, slots) if slots == [Given, Wanted] && is_relation(spec, map) => Holds::Values(map),
        Holds::Index(map, slots) if slots == [Wanted, Given] && has_one_key(map) => {
            Holds::Inverse(stored(map))
        }
        Holds::Column(map, 0) if has_one_key(map) => Holds::Whole(Whole::Dom, stored(map)),
        Holds::Column(map, 1) if has_one_key(map) => Holds::Whole(Whole::Rng, stored(map)),
        Holds::Values(map) => Holds::Values(stored(map)),
        Holds::Inverse(map) => Holds::Inverse(stored(map)),
        Holds::Whole(part, map) => Holds::Whole(part, stored(map)),
        Holds::Index(map, slots) => Holds::Index(stored(map), slots),
        other => other,
    }
}

fn fixed_form(spec: &Spec, holds: &Holds) -> Form {
    let table = |map: Map| match spec.key_count(map) {
        0 => Form::Value(spec.type_of(map).clone()),
        1 => Form::Table(spec.type_of(map).clone()),
        _ => Form::WideTable(spec.type_of(map).clone()),
    };
    match *holds {
        Holds::AllAtoms | Holds::Whole(..) | Holds::Column(..) => Form::Value(Type::ATOM_SET),
        Holds::Literal(_) => Form::Value(Type::Atom),
        Holds::Constant(id) => Form::Value(spec[id].body.ty.clone()),
        Holds::Nodes(_) => Form::Nodes,
        Holds::Lattice(ref ty) => Form::Lattice(ty.clone()),
        Holds::Values(map) if is_relation(spec, map) => Form::Relation,
        Holds::Values(map) => table(map),
        Holds::Inverse(map) if inverts_to_sets(spec, map, &[Slot::Wanted, Slot::Given]) => {
            Form::Table(Type::ATOM_SET)
        }
        Holds::Index(map, ref slots) if inverts_to_sets(spec, map, slots) => match slots[spec.key_count(map)]
        {
            Slot::Given => Form::Holders,
            _ => Form::WideTable(Type::ATOM_SET),
        },
        Holds::Inverse(_) => Form::Relation,
        Holds::Index(..) | Holds::Keyed(_) | Holds::Bitmap(_) => Form::Index,
        Holds::LateIndex(..) => Form::LateIndex,
        Holds::Rows(..) => Form::Rows,
        Holds::Spans(..) => Form::Spans,
        Holds::Moves(_) => Form::Moves,
        Holds::Totals(_) => Form::Totals,
        Holds::Bits(_) => Form::Bits,
        Holds::Presented(position) => {
            let map = spec.presented[position].map;
            let has_pairs = spec.key_count(map) > 1 && !is_presented_wide(spec, map);
            if has_pairs { Form::Pairs(spec.type_of(map).clone()) } else { table(map) }
        }
    }
}

fn changing_form(spec: &Spec, holds: &Holds) -> Form {
    match (holds, fixed_form(spec, holds)) {
        (Holds::Literal(_), form) => form,
        (Holds::Inverse(_) | Holds::Index(..), _) => Form::ChangingIndex,
        (Holds::Presented(_), Form::Value(ty)) => Form::Single(ty),
        (&Holds::Whole(Whole::Base, map), _) if !has_only_rows(spec, map) => Form::ChangingSet,
        (Holds::Whole(..) | Holds::Column(..), _) => Form::CountedSet,
        (_, Form::Value(ty)) if ty.is_set() => Form::ChangingSet,
        (_, Form::Value(ty)) => Form::ChangingValue(ty),
        (_, Form::Lattice(ty)) => Form::ChangingLattice(ty),
        (_, Form::Relation | Form::Index) => Form::ChangingIndex,
        (_, Form::Table(ty) | Form::WideTable(ty)) => Form::ChangingTable(ty),
        (_, Form::Pairs(ty)) => Form::ChangingPairs(ty),
        (_, form) => form,
    }
}

/// A store's name, and what it holds.
fn describe(spec: &Spec, holds: &Holds) -> (String, String) {
    let start_of = |text: &str| text.chars().take(28).collect::<String>();
    match *holds {
        Holds::AllAtoms => ("all_atoms".to_owned(), "(atom set)".to_owned()),
        Holds::Literal(id) => (format!("atom_{}", start_of(&spec[id])), format!("\"{}\"", spec[id])),
        Holds::Constant(id) => (spec[id].name.clone(), written(spec, &spec[id].body, spec[id].span)),
        Holds::Nodes(id) => {
            (format!("{}_in_order", spec[id].name), written(spec, &spec[id].body, spec[id].span))
        }
        Holds::Bitmap(id) => {
            (format!("{}_bitmap", spec[id].name), written(spec, &spec[id].body, spec[id].span))
        }
        Holds::Lattice(ref ty) => (format!("{}_lattice", start_of(&spec.show_type(ty))), spec.show_type(ty)),
        Holds::Values(map @ Map::Input(_)) => (spec.name_of(map).to_owned(), spec.excerpt(spec.span_of(map))),
        Holds::Values(map) => (spec.name_of(map).to_owned(), spec.name_of(map).to_owned()),
        Holds::Inverse(map) => (format!("{}_inverse", spec.name_of(map)), format!("^{}", spec.name_of(map))),
        Holds::Whole(part, map) => (
            format!("{}_{}", part.word(), spec.name_of(map)),
            format!("{} {}", part.word(), spec.name_of(map)),
        ),
        Holds::Index(map, ref slots) | Holds::LateIndex(map, ref slots) => describe_index(spec, map, slots),
        Holds::Rows(map, _) => (format!("{}_list", spec.name_of(map)), spec.name_of(map).to_owned()),
        Holds::Spans(_, id) => ("spans".to_owned(), written(spec, &spec[id].body, spec[id].span)),
        Holds::Column(map, column) => {
            let mut slots = vec![Slot::Any; column];
            slots.push(Slot::Wanted);
            (format!("{}_column_{column}", spec.name_of(map)), describe_index(spec, map, &slots).1)
        }
        Holds::Keyed(ref maps) => {
            let names: Vec<&str> = maps.iter().map(|&map| spec.name_of(map)).collect();
            (format!("by_{}", names.join("_and_")), format!("^{}", names.join(" & ^")))
        }
        Holds::Totals(id) => (format!("{}_totals", spec[id].name), format!("/sum {}", spec[id].name)),
        Holds::Bits(id) => (format!("{}_bits", spec[id].name), format!("{} on dense rows", spec[id].name)),
        Holds::Moves(map) => (format!("{}_moves", spec.name_of(map)), format!("+/- {}", spec.name_of(map))),
        Holds::Presented(position) => {
            let name = spec.name_of(spec.presented[position].map);
            (format!("presented_{name}"), format!("present is [{name}]"))
        }
    }
}

/// The checker's own constants have no text.
fn written(spec: &Spec, body: &Expr, span: Span) -> String {
    if span.start < span.end { spec.excerpt(span) } else { crate::plan::show_expr(spec, body) }
}

/// A name for a look-up, and the look-up as a row pattern.
pub fn describe_index(spec: &Spec, map: Map, slots: &[Slot]) -> (String, String) {
    let name = spec.name_of(map);
    let mut given = String::new();
    let mut columns = vec!["_".to_owned(); spec.column_count(map).max(slots.len())];
    for (column, (slot, letter)) in slots.iter().zip('a'..).enumerate() {
        match slot {
            Slot::Given => {
                given += &format!("_{column}");
                columns[column] = letter.to_string();
            }
            Slot::Wanted => columns[column] = format!("?{letter}"),
            Slot::Any => {}
        }
    }
    let index = match slots {
        [Slot::Wanted] => format!("dom_{name}"),
        [Slot::Any, Slot::Wanted] if spec.key_count(map) == 1 => format!("rng_{name}"),
        [Slot::Wanted, Slot::Given] if spec.key_count(map) == 1 => format!("{name}_inverse"),
        _ if given.is_empty() => format!("{name}_rows"),
        _ => format!("{name}_by{given}"),
    };
    (index, format!("{name}({})", columns.join(", ")))
}
