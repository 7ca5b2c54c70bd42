//! A module for each stage, and the function that runs them in order.

use super::code::{Writer, number, slot_list};
use super::groups::Solving;
use super::names::Namespace;
use super::printer::{Layout, Printer, has_checks};
use super::{api, bits, groups, text, types};
use crate::program::{Check, Checks, Form, GroupId, List, Recipe, Stage, StoreId, Task};
use proc_macro2::{Ident, TokenStream};
use quote::{format_ident, quote};
use roke_spec::{InputId, Map, Type};

fn module_names(stages: &[Stage], are_checks: bool) -> Vec<Ident> {
    let mut namespace = Namespace::default();
    let mut names = Vec::new();
    for stage in stages {
        let kind = match stage.group() {
            _ if are_checks => "check",
            Some(_) => "group",
            None => "stage",
        };
        names.push(namespace.member(&format!("{}_{kind}", stage.name)));
    }
    names
}

pub fn modules(printer: &Printer, stages: &[Stage], are_checks: bool) -> Vec<String> {
    let kept = &printer.names.kept_struct;
    let parameters = if printer.program.follows_updates {
        quote!(kept: &mut #kept, facts: &mut updating::Store)
    } else {
        quote!(facts: &mut Sealed)
    };
    let mut modules = Vec::new();
    for (stage, name) in stages.iter().zip(module_names(stages, are_checks)) {
        let mut items = stage.group().map(|id| groups::items(printer, id)).unwrap_or_default();
        let mut inner_modules = String::new();
        for task in &stage.tasks {
            match task {
                Task::Check(check) => {
                    items.extend(
                        Writer::new(printer)
                            .procedure(&check.nodes, &format_ident!("nodes"), TokenStream::new())
                            .0,
                    );
                }
                Task::SolveBits(region) => items.extend(bits::Parts::new(printer, region).items()),
                Task::SolveTogether(ids) => {
                    inner_modules.extend(ids.iter().map(|&id| inner_module(printer, id)))
                }
                _ => {}
            }
        }
        let tasks = tasks(printer, &stage.tasks);
        let body = quote! {
            use super::*;
            #items
            pub fn solve(known: &mut Known, #parameters, run: &Run) -> Result<(), Error> { #tasks Ok(()) }
        };
        modules.push(text::module(&format!("mod {name}"), &(text::item(body) + &inner_modules)));
    }
    modules
}

/// That of a group which is solved together with others.
fn inner_module(printer: &Printer, id: GroupId) -> String {
    let items = groups::items(printer, id);
    let Solving { solve, keep } = groups::solve(printer, id, &TokenStream::new());
    let body = quote! {
        use super::*;

        #items

        pub fn solve(known: &Known, run: &Run) -> Result<threads::Keep<Known>, Error> {
            #solve
            Ok(std::boxed::Box::new(move |known, run| { #keep }))
        }
    };
    format!("\n{}", text::module(&format!("mod {}", inner_name(printer, id)), &text::item(body)))
}

fn inner_name(printer: &Printer, id: GroupId) -> Ident {
    format_ident!("{}_group", kept_name(printer, id))
}

pub fn solve(printer: &Printer) -> TokenStream {
    let program = printer.program;
    let stages = module_names(&program.stages, false);
    let checks = matches!(program.checks, Checks::Stages(_)).then(|| {
        let checks = has_checks();
        let feature = (printer.layout == Layout::CrateWithFeatures).then(|| quote!(#[cfg(#checks)]));
        quote!(#feature if run.verifies() { known = verify::check(known, &mut facts, run)?; })
    });
    let results = api::solution_fields(printer);
    let (start, end) = program
        .has_made_atoms
        .then(|| (quote!(known.made = facts.made();), quote!(run.check_made()?;)))
        .unzip();
    quote! {
        /// Solves each group after those that it reads.
        fn solve(mut facts: Sealed, run: &Run) -> Result<Solution, Error> {
            let mut known = Known::default();
            #start
            #(#stages::solve(&mut known, &mut facts, run)?;)*
            #end
            #checks
            let solution = Solution { #(#results,)* names: facts.names, evaluations: run.evaluations() };
            run.discard(known);
            Ok(solution)
        }
    }
}

pub fn verify(printer: &Printer) -> TokenStream {
    let stages = module_names(printer.program.check_stages(), true);
    quote! {
        /// Checks the groups that are not dense, and gives back what the solve has computed.
        pub(super) fn check(solve: super::Known, facts: &mut Sealed, run: &Run) -> Result<super::Known, Error> {
            let mut known = Known { solve: Box::new(solve), ..Known::default() };
            #(#stages::solve(&mut known, facts, run)?;)*
            Ok(*known.solve)
        }
    }
}

/// The state of a solver that follows updates.
pub fn state(printer: &Printer) -> TokenStream {
    let Printer { program, spec, names, .. } = printer;
    let state = &names.state_struct;
    let kept_struct = &names.kept_struct;
    let stages = module_names(&program.stages, false);
    let mut kept = Vec::new();
    let mut kept_types = Vec::new();
    for (stage, module) in program.stages.iter().zip(&stages) {
        if let Some(id) = stage.group().filter(|&id| program[id].upkeep.is_some()) {
            kept.push(kept_name(printer, id));
            kept_types.push(groups::kept_type(printer, id, module));
        }
    }
    let stores = (0..program.stores.len()).map(StoreId);
    let journals = stores.filter(|&id| program[id].form.keeps_a_journal()).map(|id| names.store(id));
    let widens = program.widens();
    let start = program.has_made_atoms.then(|| quote!(known.made = facts.made();));
    let shown = spec.presented.iter().map(|presented| spec.name_of(presented.map));
    let results = program.results.iter().map(|&id| names.store(id));
    quote! {
        #[derive(Default)]
        struct #state { known: Known, kept: #kept_struct }

        /// What each group keeps from one update to the next.
        #[derive(Default)]
        struct #kept_struct { #(#kept: #kept_types,)* }

        impl updating::Incremental for #state {
            fn needs_names_in_order(&self) -> bool { #widens }

            /// Brings each index, constant and group up to date, after those that it reads.
            fn update(&mut self, facts: &mut updating::Store, run: &Run) -> Result<(), Error> {
                let Self { known, kept } = self;
                #start
                #(#stages::solve(known, kept, facts, run)?;)*
                Ok(())
            }

            fn journals(&mut self, visit: &mut dyn FnMut(&mut dyn updating::Journal)) {
                visit(&mut self.known.faults);
                #(visit(&mut self.known.#journals);)*
                #(visit(&mut self.kept.#kept);)*
            }

            fn shown(&self) -> Vec<(&'static str, &dyn updating::Shown)> {
                Vec::from([#((#shown, &self.known.#results as &dyn updating::Shown)),*])
            }
        }
    }
}

fn kept_name(printer: &Printer, id: GroupId) -> Ident {
    printer.names.map(Map::Equation(printer.program[id].members[0].equation))
}

fn tasks(printer: &Printer, tasks: &[Task]) -> TokenStream {
    tasks.iter().map(|task| self::task(printer, task)).collect()
}

fn task(printer: &Printer, task: &Task) -> TokenStream {
    let writer = Writer::new(printer);
    let field = |store: &StoreId| writer.field(*store);
    let input = |input: &InputId| printer.names.constant(Map::Input(*input));
    match task {
        Task::IndexRelations(all) => {
            let stores = all.iter().map(|(store, ..)| field(store));
            let inputs = all.iter().map(|(_, id, _)| input(id));
            let directions = all.iter().map(|(.., direction)| format_ident!("{direction:?}"));
            quote!([#(#stores),*] = facts.relations(run, [#((#inputs, Direction::#directions)),*]);)
        }
        Task::GatherWholes(all) => {
            let stores = all.iter().map(|(store, ..)| field(store));
            let inputs = all.iter().map(|(_, id, _)| input(id));
            let parts = all.iter().map(|(.., part)| format_ident!("{part:?}"));
            quote!([#(#stores),*] = facts.wholes(run, [#((#inputs, Part::#parts)),*]);)
        }
        Task::Fill(store, how) => writer.fill(*store, recipe(printer, *store, how)),
        Task::Replace(store, how) => {
            let value = recipe(printer, *store, how);
            let store = field(store);
            quote!(#store.replace(#value);)
        }
        Task::Solve(id) => {
            let name = kept_name(printer, *id);
            let Solving { solve, keep } = groups::solve(printer, *id, &quote!(kept.#name));
            quote!(#solve #keep)
        }
        Task::SolveTogether(ids) => {
            let modules = ids.iter().map(|&id| inner_name(printer, id));
            quote!(run.solve_together(known, &[#(#modules::solve),*])?;)
        }
        Task::FillTogether(all) => {
            let fills = all.iter().map(|(store, how, term)| {
                let store_field = field(store);
                let value = recipe(printer, *store, how);
                match term.map(super::code::offsets) {
                    Some(term) => quote!({ run.charge(#term); #store_field = #value; }),
                    None => quote!(#store_field = #value),
                }
            });
            quote!(run.together(&mut [#(&mut || #fills),*]);)
        }
        Task::SolveBits(region) => bits::Parts::new(printer, region).solve(),
        Task::Complete { table, solved, kept } => {
            let name = &printer.program[*table].name;
            let table = field(table);
            let solved = field(solved);
            let kept = number(*kept);
            quote!(#solved.complete(run, #kept, #name, &mut #table)?;)
        }
        Task::Check(Check { equation, site, holds, .. }) => {
            let header = groups::header(printer, *equation, site);
            let holds = Writer::new(printer).closure_of_keys(holds);
            quote!(run.verify_nodes(#header, &|due| nodes(known, due), &#holds)?;)
        }
        Task::CheckFaults => quote!(known.faults.check()?;),
        Task::ExcuseFaults => quote!(known.faults.excuse();),
        Task::GiveThresholds => {
            let facts = sealed(printer);
            quote!(#facts.give_thresholds(run);)
        }
        Task::Charge(term) => {
            let term = super::code::offsets(*term);
            quote!(run.charge(#term);)
        }
        Task::Restate(id, form) => {
            let name = &printer.spec[*id].name;
            let member = number(form.member);
            let was_bool = form.was_bool;
            quote!(run.restate(#name, #member, #was_bool);)
        }
        Task::Mute(id) => {
            let name = &printer.spec[*id].name;
            quote!(run.mute(#name);)
        }
        Task::Declare(store) => {
            let store = field(store);
            quote!(#store.declare();)
        }
        Task::Free(stores, inputs) => {
            let stores = stores.iter().map(field);
            let inputs = inputs.iter().map(input);
            quote!(free!(run #(, #stores)* #(, facts.rows[#inputs])*);)
        }
        Task::When(signals, inner) => {
            let test = writer.any_signal(signals);
            let inner = tasks(printer, inner);
            quote!(if #test { #inner })
        }
        Task::Load(store, id) => {
            let store = field(store);
            let input = input(id);
            quote!(#store.load(facts, #input);)
        }
        Task::Adopt { table, lattice } => {
            let has_pairs = matches!(printer.program[*table].form, Form::ChangingPairs(_));
            let table = field(table);
            let lattice = field(lattice);
            let adopted = if has_pairs { quote!(Default::default()) } else { quote!(#lattice.now) };
            quote!(if #lattice.has_changed() { #table.adopt(&#adopted); })
        }
        Task::FollowIndex(store, edited, slots) => {
            let store = field(store);
            let moves = writer.moves(*edited).borrowed();
            let slots = slot_list(slots);
            quote!(#store.follow(#moves, #slots);)
        }
        Task::FollowColumns(store, edited, columns) => {
            let store = field(store);
            let moves = writer.moves(*edited).borrowed();
            let columns = columns.iter().map(|&column| number(column));
            quote!(#store.follow(#moves, &[#(#columns),*]);)
        }
        Task::FollowTerms { totals, terms } => {
            let totals = field(totals);
            let terms = field(terms);
            quote!(#totals.follow(&#terms);)
        }
        Task::Sort(store) => {
            let store = field(store);
            quote!(#store.keep_in_order();)
        }
    }
}

fn sealed(printer: &Printer) -> TokenStream {
    if printer.program.follows_updates { quote!(facts.sealed()) } else { quote!(facts) }
}

fn recipe(printer: &Printer, store: StoreId, recipe: &Recipe) -> TokenStream {
    let mut writer = Writer::new(printer);
    let input = |input: &InputId| printer.names.constant(Map::Input(*input));
    match (recipe, &printer.program[store].form) {
        (Recipe::Value(code), form) => {
            let value = writer.code(code).owned();
            let is_late = matches!(form, Form::Value(ty) | Form::ChangingValue(ty) if types::is_late(ty));
            if is_late { quote!(Late::from(#value)) } else { quote!(#value) }
        }
        (Recipe::Defined { ends, functions }, _) => writer.defined_lattice(ends, functions),
        (Recipe::AllAtoms, _) => quote!(facts.all_atoms()),
        (Recipe::Literal(id), _) => {
            let position = number(id.0);
            quote!(facts.literal(#position))
        }
        (Recipe::Nodes(set), _) => {
            let set = writer.code(set).borrowed();
            quote!(Nodes::new(#set))
        }
        (Recipe::Lattice(universes), Form::Lattice(ty) | Form::ChangingLattice(ty)) => {
            new_lattice(printer, ty, &mut writer.codes(universes).into_iter())
        }
        (Recipe::Lattice(_), _) => unreachable!("only a lattice is made from universes"),
        (Recipe::Attribute { input: id, lattice }, form) => {
            let method = if let Form::Table(_) = form { quote!(table) } else { quote!(wide_table) };
            let input = input(id);
            let lattice = writer.lattice(*lattice);
            quote!(facts.#method(#input, &#lattice))
        }
        (Recipe::Inverse { keys, atoms }, form) => {
            let keys = writer.code(keys).borrowed();
            let atoms = writer.closure(atoms, |atoms| atoms);
            let inverse = if *form == Form::Relation { quote!(Relation) } else { quote!(Table) };
            quote!(#inverse::inverting(#keys, #atoms))
        }
        (Recipe::Regrouped(table, slots), form) => {
            let table = writer.field(*table);
            let slots = slot_list(slots);
            let maker = if *form == Form::Holders { quote!(Holders::new) } else { quote!(Table::uniting) };
            quote!(rows::#maker(#table.sets(|set| set), #slots))
        }
        (Recipe::Index(rows, slots), _) => {
            let rows = list(printer, rows);
            let slots = slot_list(slots);
            quote!(#rows.index(#slots))
        }
        (Recipe::LateIndex(rows, slots), _) => {
            let rows = list(printer, rows);
            let slots = slot_list(slots);
            quote!(#rows.late_index(#slots))
        }
        (Recipe::Rows(rows), _) => list(printer, rows),
        (Recipe::Spans { atoms, span }, _) => {
            let atoms = writer.code(atoms).borrowed();
            let span = writer.closure(span, |span| span);
            quote!(rows::Spans::new(#atoms, #span))
        }
        (Recipe::Column(rows, column), _) => {
            let rows = list(printer, rows);
            let column = number(*column);
            quote!(#rows.column(#column))
        }
        (Recipe::Tabulate { nodes, lattice, value }, _) => {
            let nodes = writer.nodes(*nodes);
            let lattice = writer.lattice(*lattice);
            let value = writer.closure(value, |value| value.owned());
            quote!(run.tabulate(&#lattice, &#nodes, &#value)?)
        }
        (Recipe::Select { input: id, nodes, lattice, value }, form) => {
            let facts = sealed(printer);
            let input = input(id);
            let nodes = writer.nodes(*nodes);
            let lattice = writer.lattice(*lattice);
            let value = writer.closure_of_keys(value);
            match form {
                Form::Pairs(_) | Form::ChangingPairs(_) => {
                    quote!(#facts.select_pairs(#input, &#nodes, &#value))
                }
                _ => quote!(#facts.select(#input, &#nodes, &#lattice, &#value)),
            }
        }
        (Recipe::Moves(id), _) => {
            let input = input(id);
            quote!(facts.moves(#input))
        }
    }
}

fn new_lattice(
    printer: &Printer,
    ty: &Type,
    universes: &mut dyn Iterator<Item = super::code::Rust>,
) -> TokenStream {
    let parts: Vec<TokenStream> =
        ty.parts().iter().map(|part| new_lattice(printer, part, universes)).collect();
    match ty {
        Type::Atom => quote!(Atoms),
        Type::Int => quote!(Ints),
        Type::Set(range) => {
            let universe = universes.next().map(|universe| universe.owned());
            let is_open = printer.program.is_open(*range);
            if is_open { quote!(Powerset::open(#universe)) } else { quote!(Powerset::of(#universe)) }
        }
        Type::Defined(id) => {
            let lattice = Writer::new(printer).lattice(printer.program.defined[id.0]);
            quote!(#lattice.clone())
        }
        Type::Dual(_) => quote!(Dual(#(#parts)*)),
        Type::Map(..) => {
            let keys = universes.next().map(|keys| keys.borrowed());
            quote!(MapOf::new(#keys, #(#parts)*))
        }
        Type::Tuple(_) => quote!((#(#parts),*)),
        Type::Extern(_) => quote!(Extern::default()),
        _ => quote!(Plain::default()),
    }
}

fn list(printer: &Printer, list: &List) -> TokenStream {
    let mut writer = Writer::new(printer);
    let rows_of = |id: &InputId| {
        let input = printer.names.constant(Map::Input(*id));
        quote!(facts.list(#input))
    };
    match list {
        List::Rows(store) => writer.field(*store),
        List::Input(id) => rows_of(id),
        List::InputEndingIn(id, set) => {
            let rows = rows_of(id);
            let set = writer.code(set).borrowed();
            quote!(#rows.ending_in(#set))
        }
        List::Keys(table) => {
            let table = writer.field(*table);
            quote!(#table.rows())
        }
        List::Members(table, lattice) => {
            let table = writer.field(*table);
            match lattice.map(|lattice| writer.lattice(lattice)) {
                Some(lattice) => quote!(#table.rows_with(|value| #lattice.mentions(value))),
                None => quote!(#table.members()),
            }
        }
        List::Set(set) => {
            let set = writer.code(set).borrowed();
            quote!(rows::List::of_set(#set))
        }
        List::Attributes(keys, tables) => {
            let keys = writer.code(keys).borrowed();
            let tables = tables.iter().map(|&table| writer.field(table));
            quote!(rows::List::attributes(#keys, &[#(&#tables),*]))
        }
    }
}
