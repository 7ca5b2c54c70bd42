//! Groups: a method for each equation, and for a recursive group a struct that the workset drives.

use super::calls::Calls;
use super::code::{Form, number, parameter};
use super::influence::InfluenceItems;
use super::known::Resource;
use super::{Context, Emitter, text};
use crate::plan::{GroupPlan, IncrementalFlow, Strategy};
use proc_macro2::{Ident, TokenStream};
use quote::quote;
use roke_spec::*;

impl<'a> Emitter<'a> {
    /// Adds the steps that solve the group, and gives its items if it has a struct.
    pub fn group(&mut self, id: GroupId) -> Option<TokenStream> {
        let planned = &self.plan.groups[id.0];
        let first = planned.stored[0];
        let (step, items) = if let Strategy::Once = planned.strategy {
            (self.once(first, planned), None)
        } else {
            // Its nodes come first among the fields, since any index may be built over them.
            let nodes = matches!(planned.strategy, Strategy::Dense).then(|| self.nodes_of(first));
            let (name, items) = self.group_struct(id);
            (self.solve_step(&name, nodes, planned), Some(items))
        };
        self.add_step(step, self.may_fault(&self.spec[id].equations));
        for &id in if planned.checked_nodes.is_empty() { &planned.kept } else { &planned.stored } {
            let map = Map::Equation(id);
            let doc = format!("The solution of `{}`.", self.spec[id].name);
            self.add_field(Resource::Values(map), self.names.map(map), self.table_type(map), doc);
        }
        items
    }

    /// The name and the items of a group that takes more than one pass.
    pub fn group_struct(&mut self, id: GroupId) -> (Ident, TokenStream) {
        let planned = &self.plan.groups[id.0];
        let group =
            if let Strategy::Growing(growth) = &planned.strategy { &growth.group } else { &self.spec[id] };
        let context = Context { group: Some((group, planned)), ..Context::default() };
        self.live = super::live::Live::default();
        let name = self.names.types.ty(&format!("{}Group", self.spec[planned.stored[0]].name));
        let items = self.within(context, |emitter| match &planned.strategy {
            Strategy::Growing(growth) => emitter.growing_items(&name, growth),
            Strategy::Listed(first_nodes) => emitter.listed_items(&name, group, planned, first_nodes),
            _ => emitter.group_items(&name, group, planned),
        });
        (name, items)
    }

    pub fn may_fault(&self, equations: &[EquationId]) -> bool {
        equations.iter().any(|&id| {
            let header = self.spec[id].header.generators.iter().map(Generator::expr);
            header.chain([&self.spec[id].body]).any(|expr| self.plan.faulting.may_fault(expr))
        })
    }

    pub fn nodes_of(&mut self, id: EquationId) -> TokenStream {
        self.field(Resource::Nodes(
            self.spec[id].nodes().expect("an equation with one key has a set of nodes"),
        ))
    }

    fn once(&mut self, id: EquationId, planned: &GroupPlan) -> TokenStream {
        let nodes = self.nodes_of(id);
        let method =
            self.within(Context { in_known: true, ..Context::default() }, |emitter| emitter.equation(id));
        self.known.methods.push(method);
        let name = self.names.map(Map::Equation(id));
        let text = &self.spec[id].name;
        let lattice = self.descriptor(&self.spec[id].ty);
        let store = (!planned.kept.is_empty()).then(|| quote!(known.#name =));
        quote!(#store run.once(#text, &#lattice, &#nodes, &|x| known.#name(x))?;)
    }

    /// Solves a group that has the struct `name`, and keeps what is read afterwards.
    fn solve_step(
        &mut self,
        name: &Ident,
        dense_nodes: Option<TokenStream>,
        planned: &GroupPlan,
    ) -> TokenStream {
        if let Some(nodes) = dense_nodes {
            let binding = (!planned.kept.is_empty()).then(|| quote!(let solved =));
            let fields = planned.kept.iter().map(|&id| self.names.map(Map::Equation(id)));
            return quote! {
                #binding run.solve(&known, &#nodes, |nodes| #name::new(&known, nodes))?;
                #(known.#fields = solved.#fields.into_table();)*
            };
        }
        let is_growing = matches!(planned.strategy, Strategy::Growing(_));
        let mut kept = Vec::new();
        let mut verified = Vec::new();
        for &id in &planned.stored {
            let field = self.names.map(Map::Equation(id));
            let equation = self.names.constant(Map::Equation(id));
            let nodes = self.spec[id].nodes().map(|_| self.nodes_of(id));
            let table = match (is_growing, nodes) {
                (true, Some(nodes)) => quote!(solved.table(#name::#equation, &#nodes)),
                (true, None) => quote!(solved.take_table(#name::#equation)),
                (false, Some(nodes)) => quote!(solved.#field.into_table().into_dense(&#nodes)),
                (false, None) => quote!(solved.#field.into_table()),
            };
            let steps = if planned.kept.contains(&id) { &mut kept } else { &mut verified };
            steps.push(quote!(known.#field = #table;));
        }
        let verified = (!verified.is_empty()).then(|| quote!(if run.verifies() { #(#verified)* }));
        let takes_a_table = is_growing && planned.stored.iter().any(|&id| self.spec[id].nodes().is_none());
        let mutable = takes_a_table.then(|| quote!(mut));
        let solve = if is_growing {
            quote!(run.grow(&known, #name::new()))
        } else {
            quote!(run.solve_listed(&known, #name::new(&known)))
        };
        quote!({
            let #mutable solved = #solve?;
            #(#kept)*
            #verified
        })
    }

    /// The method that evaluates the equation's right-hand side.
    pub fn equation(&mut self, id: EquationId) -> TokenStream {
        let equation = &self.spec[id];
        let (keys, body) = self.at_keys(id, |emitter| emitter.expr(&equation.body).statements());
        let name = self.names.map(Map::Equation(id));
        let ty = self.rust_type(&equation.ty);
        let known = self.context.group.map(|_| parameter("known", &body)).into_iter();
        let doc = text::quotation(self.spec.source(equation.span));
        quote!(#doc fn #name(&self, #(#known: &Known,)* #(#keys: Atom),*) -> #ty { #body })
    }

    /// The names of the equation's keys, and code that may use them.
    pub fn at_keys(
        &mut self,
        id: EquationId,
        code: impl FnOnce(&mut Self) -> TokenStream,
    ) -> (Vec<Ident>, TokenStream) {
        self.scoped(|emitter| {
            let keys: Vec<Ident> =
                emitter.spec[id].keys.iter().map(|&key| emitter.declare_variable(key, Form::Value)).collect();
            let body = code(emitter);
            (keys.into_iter().map(|key| parameter(key, &body)).collect(), body)
        })
    }

    /// Runs the statements for `equation`, which is one of `count`. `None` if there are none at all.
    pub fn dispatch(&self, calls: &Calls, count: usize) -> Option<TokenStream> {
        let constants = calls.equations().map(|id| self.names.constant(Map::Equation(id)));
        let bodies = calls.statements();
        Some(match calls.equations().len() {
            0 => return None,
            _ if count == 1 => quote!(#(#bodies)*),
            1 => quote!(#(if equation == Self::#constants { #bodies })*),
            _ => quote!(match equation { #(Self::#constants => { #bodies })* _ => {} }),
        })
    }

    /// The answer for `equation`, or `otherwise` if it has none and is not the only one of `count`.
    pub fn answer(
        &self,
        answers: Vec<(EquationId, TokenStream)>,
        count: usize,
        otherwise: bool,
    ) -> TokenStream {
        let constants = answers.iter().map(|&(id, _)| self.names.constant(Map::Equation(id)));
        let answers = answers.iter().map(|(_, answer)| answer);
        if count == 1 {
            quote!(#(#answers)*)
        } else {
            quote!(match equation { #(Self::#constants => #answers,)* _ => #otherwise })
        }
    }

    /// Those of the constants that number `equations` which `code` uses.
    pub fn numbers(&self, equations: &[EquationId], code: &TokenStream) -> TokenStream {
        let used = super::code::identifiers(code);
        let mut constants = TokenStream::new();
        for (position, &id) in equations.iter().enumerate() {
            let name = self.names.constant(Map::Equation(id));
            let position = number(position);
            if used.contains(&name) {
                constants.extend(quote!(const #name: usize = #position;));
            }
        }
        constants
    }

    pub fn group_doc(&self, equations: &[EquationId], what: &str) -> TokenStream {
        let listed: Vec<String> = equations.iter().map(|&id| text::inline(&self.spec[id].name)).collect();
        text::doc(&format!("{what} {} while they are being solved.", listed.join(", ")))
    }

    fn group_items(&mut self, name: &Ident, group: &'a Group, planned: &'a GroupPlan) -> TokenStream {
        for flow in &planned.flows {
            let field = self.names.members.member(&format!(
                "{}_{}",
                self.spec[flow.equation].name,
                flow.bound.word()
            ));
            self.names.flows.insert(flow.variable, field);
        }
        let equations: Vec<TokenStream> = group.equations.iter().map(|&id| self.equation(id)).collect();
        let influence = self.influence(group, planned);
        let mut members: Vec<_> = planned.stored.iter().map(|&id| self.unknown(id, true)).collect();
        members.extend(self.live_fields());
        members.extend(planned.flows.iter().map(|flow| self.remembered_flow(flow)));
        let (fields, initial): (Vec<_>, Vec<_>) = members.into_iter().unzip();
        let doc = self.group_doc(&group.equations, "The values of");
        let plan = self.plan_constant(group, planned, influence.is_live);
        let driven = self.driven_methods(group, planned);
        let InfluenceItems { mut functions, dispatch, is_live } = influence;
        let traced = self.traced_items(name, planned, &mut functions);
        let constants = self.numbers(&planned.stored, &quote!(#(#functions)* #dispatch #driven #traced));
        let known = parameter("known", &quote!(#(#initial)*));
        let kept: Vec<_> = planned.kept.iter().map(|&id| self.names.map(Map::Equation(id))).collect();
        let append = (!is_live && !planned.kept.is_empty() && traced.is_none())
            .then(|| quote!(fn append(&mut self, next: Self) { #(self.#kept.append(next.#kept);)* }));
        let mut starts = Vec::new();
        for &id in planned.stored.iter().filter(|&&id| self.starts_with_rows(id)) {
            let name = self.names.map(Map::Equation(id));
            starts.extend(
                self.live
                    .projections_of(id)
                    .map(|rows| quote!(group.#rows.start(nodes, group.#name.change());)),
            );
        }
        let new = match starts.is_empty() {
            true => quote!(Self { #(#initial,)* }),
            false => quote!(let mut group = Self { #(#initial,)* }; #(#starts)* group),
        };
        self.add_equations(name, TokenStream::new(), &[equations, functions].concat());
        quote! {
            #doc
            struct #name { #(#fields,)* }

            impl #name {
                #constants

                fn new(#known: &Known, nodes: &Nodes) -> Self { #new }
            }

            impl Group for #name {
                type Known = Known;
                const PLAN: Plan = #plan;
                #driven
                #dispatch
                #append
            }

            #traced
        }
    }

    /// Whether the equation's first value may be other than a `bot` that mentions nothing.
    pub fn starts_with_rows(&self, id: EquationId) -> bool {
        self.spec[id].extreme == Extreme::Greatest || self.spec[id].ty.contains(&Type::is_dual)
    }

    /// The declaration and the first value of the equation's field.
    pub fn unknown(&mut self, id: EquationId, is_dense: bool) -> (TokenStream, TokenStream) {
        let name = self.names.map(Map::Equation(id));
        let (order, new, lattice) = self.direction(id);
        if self.is_replayed() {
            let nodes = is_dense.then(|| quote!(.over(nodes)));
            return (
                quote!(#name: updating::Trace<#order>),
                quote!(#name: updating::Trace::#new(#lattice) #nodes),
            );
        }
        let changes = self.live.needs_changes(id).then(|| quote!(.with_changes()));
        let unknown = if is_dense { quote!(Unknown) } else { quote!(rows::Unknown) };
        let nodes = is_dense.then(|| quote!(, nodes));
        (quote!(#name: #unknown<#order>), quote!(#name: #unknown::#new(#lattice #nodes) #changes))
    }

    /// The order in which the equation's values rise, the constructor for it, and that one's argument.
    pub fn direction(&mut self, id: EquationId) -> (TokenStream, TokenStream, TokenStream) {
        let Equation { ty, extreme, .. } = &self.spec[id];
        let order = self.descriptor_type(ty);
        let lattice = self.descriptor_for(ty, extreme.bound());
        match extreme {
            Extreme::Least => (order, quote!(least), lattice),
            Extreme::Greatest => (quote!(Dual<#order>), quote!(greatest), lattice),
        }
    }

    /// The order in which a remembered flow joins.
    pub fn order_of_flow(&mut self, flow: &IncrementalFlow) -> TokenStream {
        let lattice = self.descriptor_for(&flow.ty, flow.bound);
        if flow.bound == Bound::Lub { lattice } else { quote!(Dual(#lattice)) }
    }

    fn remembered_flow(&mut self, flow: &IncrementalFlow) -> (TokenStream, TokenStream) {
        let lattice = self.descriptor_type(&flow.ty);
        let order = self.order_of_flow(flow);
        let name = &self.names.flows[&flow.variable];
        let equation = &self.spec[flow.equation].name;
        let variable = &self.spec[flow.variable].name;
        let doc = text::doc(&format!(
            "`/{} {variable}` in `{equation}`, which a wide node resumes from its last result.",
            flow.bound.word()
        ));
        let new = if flow.only_rises { quote!(new) } else { quote!(exact) };
        let ty = if flow.bound == Bound::Lub { lattice } else { quote!(Dual<#lattice>) };
        (quote!(#doc #name: Flow<#ty>), quote!(#name: Flow::#new(#order, nodes)))
    }

    pub fn plan_constant(&self, group: &Group, planned: &GroupPlan, live: bool) -> TokenStream {
        let widens = self.spec.needs_widening(group);
        let method = match (group.monotone, widens) {
            (true, false) if self.plan.trusts_a_promise => quote!(JoiningSweeps),
            (true, false) => quote!(Sweeps),
            (true, true) => quote!(Widening),
            (false, false) => quote!(Rounds),
            (false, true) => quote!(WideningRounds),
        };
        let names = planned.stored.iter().map(|&id| &self.spec[id].name);
        let thresholds = if widens { quote!(THRESHOLDS) } else { quote!(&[]) };
        quote!(Plan { equations: &[#(#names),*], method: Method::#method, live: #live, thresholds: #thresholds })
    }

    /// `evaluate`, and those of `commit` and `forget` that the group needs.
    fn driven_methods(&self, group: &Group, planned: &GroupPlan) -> TokenStream {
        let each = |action: &dyn Fn(Ident) -> TokenStream| {
            let answers = planned.stored.iter().map(|&id| (id, action(self.names.map(Map::Equation(id)))));
            self.answer(answers.collect(), planned.stored.len(), false)
        };
        let evaluate = each(&|name| quote!(self.#name.update(x, self.#name(known, x), update)));
        let equation = parameter("equation", &evaluate);
        let commit = (!group.monotone).then(|| {
            let commit = each(&|name| quote!(self.#name.commit(x, update)));
            quote!(fn commit(&mut self, #equation: usize, x: Atom, update: &mut Update) -> bool { #commit })
        });
        let flows = planned.flows.iter().map(|flow| &self.names.flows[&flow.variable]);
        let forget =
            (!planned.flows.is_empty()).then(|| quote!(fn forget(&mut self) { #(self.#flows.forget();)* }));
        quote! {
            fn evaluate(&mut self, known: &Known, #equation: usize, x: Atom, update: &mut Update) -> bool { #evaluate }
            #commit
            #forget
        }
    }
}
