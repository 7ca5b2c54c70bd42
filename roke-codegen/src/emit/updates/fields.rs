//! The fields of a `Known` that can change, and the steps by which each follows those before it.

use crate::emit::code::{Code, Form, negation, number};
use crate::emit::known::{Resource, is_late, is_listed, is_relation};
use crate::emit::live::slot_list;
use crate::emit::{Context, Emitter};
use crate::plan::updates::{Source, Sources, has_own_bottom};
use proc_macro2::{Ident, TokenStream};
use quote::quote;
use roke_spec::*;

impl Emitter<'_> {
    /// Whether `map` is an input that has no values, only indexes of its rows.
    pub fn has_only_rows(&self, map: Map) -> bool {
        is_relation(self.spec, map) || is_listed(self.spec, map)
    }

    /// The map that holds the rows of `map`.
    fn stored_as(&mut self, map: Map) -> Map {
        let Map::Function(id) = map else { return map };
        self.updating().plan.function_tables.get(&id).map_or(map, |&table| Map::Equation(table))
    }

    /// The one name for what several resources can stand for.
    fn usual_form(&mut self, resource: Resource) -> Resource {
        use Slot::{Given, Wanted};
        let has_one_key = |map: Map| self.spec.key_count(map) == 1;
        let resource = match resource {
            Resource::Index(map, slots) if slots == [Given, Wanted] && is_relation(self.spec, map) => {
                Resource::Values(map)
            }
            Resource::Index(map, slots) if slots == [Wanted, Given] && has_one_key(map) => {
                Resource::Inverse(map)
            }
            Resource::Column(map, 0) if has_one_key(map) => Resource::Whole(Whole::Dom, map),
            Resource::Column(map, 1) if has_one_key(map) => Resource::Whole(Whole::Rng, map),
            other => other,
        };
        match resource {
            Resource::Values(map) => Resource::Values(self.stored_as(map)),
            Resource::Inverse(map) => Resource::Inverse(self.stored_as(map)),
            Resource::Whole(part, map) => Resource::Whole(part, self.stored_as(map)),
            Resource::Index(map, slots) => Resource::Index(self.stored_as(map), slots),
            other => other,
        }
    }

    /// A read of `resource` as it is now.
    pub fn changing_field(&mut self, resource: Resource) -> TokenStream {
        match resource {
            Resource::Nodes(id) => {
                let set = self.constant(id).borrowed();
                quote!(Nodes::new(#set))
            }
            Resource::AllAtoms
            | Resource::Constant(_)
            | Resource::Descriptor(_)
            | Resource::Whole(..)
            | Resource::Column(..) => {
                let holder = self.holder(resource);
                quote!(#holder.now)
            }
            _ => self.holder(resource),
        }
    }

    /// The place that has `resource`, and can tell how it has changed.
    pub fn holder(&mut self, resource: Resource) -> TokenStream {
        let resource = self.usual_form(resource);
        let is_counted = self.counted_columns(&resource).is_some();
        let position = match self.known.positions.get(&resource) {
            Some(&position) => position,
            None => self.within(Context::default(), |emitter| emitter.add_changing_field(resource)),
        };
        let field = self.read_field(position);
        if is_counted { quote!(#field.atoms) } else { field }
    }

    pub fn holder_of(&mut self, source: Source) -> TokenStream {
        self.holder(match source {
            Source::Map(map) if self.has_only_rows(map) => Resource::Moves(map),
            Source::Map(map) => Resource::Values(map),
            Source::Constant(id) => self.constant_resource(id),
            Source::Whole(part, map) => Resource::Whole(part, map),
            Source::Column(map, column) => Resource::Column(map, column),
            Source::AllAtoms => Resource::AllAtoms,
        })
    }

    /// The tests of whether each of `sources` has changed.
    pub fn change_tests(&mut self, sources: &Sources) -> Vec<TokenStream> {
        let mut tests: Vec<TokenStream> = Vec::new();
        for &source in sources {
            let holder = self.holder_of(source);
            let test = quote!(#holder.has_changed());
            // A constant may be another name for a column.
            if tests.iter().all(|known| known.to_string() != test.to_string()) {
                tests.push(test);
            }
        }
        tests
    }

    /// `statements`, for the first solve and for a batch that has changed one of `sources`.
    pub fn if_changed(&mut self, sources: &Sources, statements: &TokenStream) -> TokenStream {
        let tests = self.change_tests(sources);
        quote!(if facts.is_new() #(|| #tests)* { #statements })
    }

    /// The statement that gives the values of `map` their lattice, if that has universes which they need.
    pub fn adoption(&mut self, map: Map, ty: &Type) -> Option<TokenStream> {
        let is_assembled = !matches!(map, Map::Equation(_)) && !ty.universes().is_empty();
        if !is_assembled && !has_own_bottom(ty) {
            return None;
        }
        let name = self.names.map(map);
        let lattice = self.holder(Resource::Descriptor(ty.clone()));
        Some(quote!(if #lattice.has_changed() { known.#name.adopt(&#lattice.now); }))
    }

    /// The rows that came to `map` and went, with at least this many columns.
    pub fn moves(&mut self, map: Map, columns: usize) -> TokenStream {
        let holder = self.holder_of(Source::Map(map));
        if self.has_only_rows(map) {
            holder
        } else if columns > self.spec.key_count(map) {
            quote!(#holder.member_moves())
        } else {
            quote!(#holder.key_moves())
        }
    }

    /// The map and the columns of a set that counts the rows behind each member.
    fn counted_columns(&self, resource: &Resource) -> Option<(Map, Vec<usize>)> {
        match *resource {
            Resource::Column(map, column) => Some((map, vec![column])),
            Resource::Whole(Whole::Dom, map) => Some((map, vec![0])),
            Resource::Whole(Whole::Rng, map) => Some((map, vec![1])),
            Resource::Whole(Whole::Base, map) if self.has_only_rows(map) => Some((map, vec![0, 1])),
            _ => None,
        }
    }

    fn indexed_slots(&self, resource: &Resource) -> Option<(Map, Vec<Slot>)> {
        match resource {
            Resource::Values(map) if self.has_only_rows(*map) => {
                Some((*map, vec![Slot::Given, Slot::Wanted]))
            }
            Resource::Inverse(map) => Some((*map, vec![Slot::Wanted, Slot::Given])),
            Resource::Index(map, slots) => Some((*map, slots.clone())),
            _ => None,
        }
    }

    fn add_changing_field(&mut self, resource: Resource) -> usize {
        if let Resource::Values(Map::Equation(table)) = resource {
            return self.add_table(table);
        }
        let (name, fixed_type, doc) = self.describe(&resource);
        let ty = if let Some((map, columns)) = self.counted_columns(&resource) {
            let width = columns.iter().max().map_or(0, |last| last + 1);
            let columns = columns.into_iter().map(number);
            self.follow(&name, map, width, &quote!(&[#(#columns),*]));
            quote!(updating::Column)
        } else if let Some((map, slots)) = self.indexed_slots(&resource) {
            self.follow(&name, map, slots.len(), &slot_list(&slots));
            quote!(updating::Index)
        } else {
            self.add_own_step(&resource, &name, fixed_type)
        };
        self.add_field(resource, name, ty, doc)
    }

    /// A join of a group may go through an index of its own last solution, so this is not simply the next step.
    fn follow(&mut self, name: &Ident, map: Map, width: usize, columns: &TokenStream) {
        let moves = self.moves(map, width);
        let moves = if self.has_only_rows(map) { quote!(&#moves) } else { moves };
        self.updating()
            .followers
            .entry(map)
            .or_default()
            .extend(quote!(known.#name.follow(#moves, #columns);));
    }

    /// Adds the step that brings some maps up to date.
    pub fn add_step_for(&mut self, maps: impl IntoIterator<Item = Map>, step: TokenStream) {
        let position = self.known.steps.len();
        self.known.steps.push(step);
        self.updating().step_of.extend(maps.into_iter().map(|map| (map, position)));
    }

    pub fn check_faults(&mut self, may_fault: bool) -> Option<TokenStream> {
        let faults = may_fault.then(|| self.field(Resource::Faults))?;
        Some(quote!(#faults.check()?;))
    }

    /// Gives the type of the field, which in a solve would be `fixed_type`.
    fn add_own_step(&mut self, resource: &Resource, name: &Ident, fixed_type: TokenStream) -> TokenStream {
        match *resource {
            Resource::Moves(map) => {
                let input = self.names.constant(map);
                self.add_step_for([map], quote!(known.#name = facts.moves(#input);));
                fixed_type
            }
            Resource::Values(map) => self.add_attribute(map, name),
            Resource::Literal(id) => {
                let position = number(id.0);
                self.known.steps.push(quote!(known.#name = facts.literal(#position);));
                fixed_type
            }
            Resource::AllAtoms => {
                self.known.steps.push(quote!(known.#name.set(facts.all_atoms());));
                quote!(updating::AtomSet)
            }
            Resource::Descriptor(ref ty) => {
                if !ty.universes().is_empty() {
                    let lattice = self.new_descriptor(ty);
                    let universes = ty.universes().into_iter().map(Source::universe).collect();
                    let step = self.if_changed(&universes, &quote!(known.#name.replace(#lattice);));
                    self.known.steps.push(step);
                }
                quote!(updating::Constant<#fixed_type>)
            }
            Resource::Constant(id) => self.add_constant(id, name, &fixed_type),
            Resource::Whole(_, map) => {
                let parts = [Whole::Dom, Whole::Rng].map(|part| Source::Whole(part, map));
                let [dom, rng] = parts.map(|part| self.holder_of(part));
                let step = self
                    .if_changed(&parts.into(), &quote!(known.#name.set(#dom.now.clone().union(&#rng.now));));
                self.known.steps.push(step);
                quote!(updating::AtomSet)
            }
            _ => fixed_type,
        }
    }

    /// An input with values, or the function that cuts one with several keys to its powerset.
    fn add_attribute(&mut self, map: Map, name: &Ident) -> TokenStream {
        let input = self.spec.input_behind(map).expect("every other function with rows has a table");
        let input = self.names.constant(Map::Input(input));
        let ty = self.spec.type_of(map);
        let adoption = self.adoption(map, ty);
        self.add_step_for([map], quote!(#adoption known.#name.load(facts, #input);));
        let kind = self.descriptor_type(ty);
        quote!(updating::Values<#kind>)
    }

    fn add_constant(&mut self, id: ConstantId, name: &Ident, fixed_type: &TokenStream) -> TokenStream {
        let body = &self.spec[id].body;
        let value = self.expr(body).owned();
        let value = if is_late(&body.ty) { quote!(Late::from(#value)) } else { quote!(#value) };
        // Maps over different keys can compare equal.
        let store =
            if body.ty.contains(&|ty| matches!(ty, Type::Map(..))) { quote!(replace) } else { quote!(set) };
        let check = self.check_faults(self.plan.faulting.may_fault(body));
        let plan = self.updating().plan;
        let step = self.if_changed(&plan.constants[id.0], &quote!(known.#name.#store(#value); #check));
        self.known.steps.push(step);
        if body.ty.is_set() { quote!(updating::AtomSet) } else { quote!(updating::Constant<#fixed_type>) }
    }

    pub fn set_at_both_times(&mut self, source: Source) -> Code {
        let holder = self.holder_of(source);
        Code::simple(quote!(#holder.ever()), Form::Reference)
    }

    /// A look-up among the rows from before the batch and after it.
    pub fn look_up_at_both_times(&mut self, map: Map, slots: &[Slot], mut given: Vec<Code>) -> Code {
        let keys = self.spec.key_count(map);
        let wanted = slots.iter().position(|&slot| slot == Slot::Wanted);
        if let Some(column) = wanted
            && given.is_empty()
        {
            return self.set_at_both_times(Source::Column(map, column));
        }
        if slots[..keys].iter().any(|&slot| slot != Slot::Given) {
            let index = self.holder(Resource::Index(map, slots.to_vec()));
            let method = if wanted.is_some() { quote!(ever_at) } else { quote!(ever_has) };
            return Code::value(quote!(#index.#method([#(#given),*])));
        }
        let member = given.split_off(keys).pop();
        let rows_have_members = self.has_only_rows(map) && self.spec.type_of(map).is_set();
        let store = if self.has_only_rows(map) {
            let slots =
                [vec![Slot::Given; keys], vec![Slot::Wanted; usize::from(rows_have_members)]].concat();
            self.holder(Resource::Index(map, slots))
        } else {
            self.holder(Resource::Values(map))
        };
        let atoms = quote!(#store.ever_at([#(#given),*]));
        match (slots.get(keys), member) {
            (_, Some(member)) => Code::value(quote!(#atoms.contains(#member))),
            (Some(Slot::Wanted), _) => Code::value(atoms),
            (Some(_), _) if !rows_have_members => negation(&Code::value(quote!(#atoms.is_empty()))),
            _ => Code::value(quote!(#store.ever_has([#(#given),*]))),
        }
    }
}
