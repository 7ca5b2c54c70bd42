//! Groups: a method for each equation, and for a recursive group a struct that the workset drives.

use super::code::{Form, parameter};
use super::known::Resource;
use super::{Context, Emitter, text};
use crate::plan::{GroupPlan, IncrementalFlow};
use proc_macro2::{Ident, Literal, TokenStream};
use quote::quote;
use roke_spec::*;

impl<'a> Emitter<'a> {
    /// Adds the steps that solve the group, and gives its items if it is recursive.
    pub fn group(&mut self, id: GroupId) -> Option<TokenStream> {
        let (group, planned) = (&self.spec[id], &self.plan.groups[id.0]);
        let first = &self.spec[planned.stored[0]];
        let nodes = self.field(Resource::Nodes(first.nodes().expect("one key")));
        let may_fault = group.equations.iter().any(|&id| self.plan.faulting.may_fault(&self.spec[id].body));
        let mut items = None;
        let step = if group.recursive {
            let name = self.names.types.ty(&format!("{}Group", first.name));
            let context = Context { group: Some((group, planned)), ..Context::default() };
            items = Some(self.within(context, |emitter| emitter.group_items(&name, group, planned)));
            let binding = (!planned.kept.is_empty()).then(|| quote!(let solved =));
            let fields = planned.kept.iter().map(|&id| self.names.map(Map::Equation(id)));
            quote! {
                #binding run.solve(&known, &#nodes, |nodes| #name::new(&known, nodes))?;
                #(known.#fields = solved.#fields.into_table();)*
            }
        } else {
            let method = self.within(Context { in_known: true, ..Context::default() }, |emitter| {
                emitter.equation(planned.stored[0])
            });
            self.known.methods.push(method);
            let (name, text, lattice) =
                (self.names.map(Map::Equation(planned.stored[0])), &first.name, self.descriptor(&first.ty));
            let store = (!planned.kept.is_empty()).then(|| quote!(known.#name =));
            quote!(#store run.once(#text, &#lattice, &#nodes, &|x| known.#name(x))?;)
        };
        self.add_step(step, may_fault);
        for &id in &planned.kept {
            let (map, ty) = (Map::Equation(id), self.rust_type(&self.spec[id].ty));
            let doc = format!("The solution of `{}`.", self.spec[id].name);
            self.add_field(Resource::Values(map), self.names.map(map), quote!(Table<#ty>), doc);
        }
        items
    }

    /// The method that evaluates the equation's right-hand side.
    fn equation(&mut self, id: EquationId) -> TokenStream {
        let equation = &self.spec[id];
        let node = self.declare_variable(equation.keys[0], Form::Value);
        let body = self.expr(&equation.body).statements();
        self.context.scope.pop();
        let (node, name, ty) =
            (parameter(node, &body), self.names.map(Map::Equation(id)), self.rust_type(&equation.ty));
        let known = self.context.group.map(|_| parameter("known", &body)).into_iter();
        let doc = text::quotation(self.spec.source(equation.span));
        quote!(#doc fn #name(&self, #(#known: &Known,)* #node: Atom) -> #ty { #body })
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
        let unknowns: Vec<_> = planned.stored.iter().map(|&id| self.unknown(id)).collect();
        let flows: Vec<_> = planned.flows.iter().map(|flow| self.remembered_flow(flow)).collect();
        let (fields, initial): (Vec<_>, Vec<_>) = unknowns.into_iter().chain(flows).unzip();
        let constants = planned.stored.iter().map(|&id| self.names.constant(Map::Equation(id)));
        let numbers = (0..planned.stored.len()).map(Literal::usize_unsuffixed);
        let listed: Vec<String> =
            group.equations.iter().map(|&id| text::inline(&self.spec[id].name)).collect();
        let doc = text::doc(&format!("The values of {} while they are being solved.", listed.join(", ")));
        let (plan, driven) =
            (self.plan_constant(group, planned, influence.is_live), self.driven_methods(group, planned));
        let (functions, dispatch) = (influence.functions, influence.dispatch);
        let constants = (planned.stored.len() > 1 || !functions.is_empty())
            .then(|| quote!(#(const #constants: usize = #numbers;)*));
        let known = parameter("known", &quote!(#(#initial)*));
        let kept: Vec<_> = planned.kept.iter().map(|&id| self.names.map(Map::Equation(id))).collect();
        let append = (!influence.is_live && !planned.kept.is_empty())
            .then(|| quote!(fn append(&mut self, next: Self) { #(self.#kept.append(next.#kept);)* }));
        quote! {
            #doc
            struct #name { #(#fields,)* }

            impl #name {
                #constants

                fn new(#known: &Known, nodes: &Nodes) -> Self {
                    Self { #(#initial,)* }
                }

                #(#equations)*
                #(#functions)*
            }

            impl Group for #name {
                type Known = Known;
                const PLAN: Plan = #plan;
                #driven
                #dispatch
                #append
            }
        }
    }

    /// The declaration and the first value of the equation's field.
    fn unknown(&mut self, id: EquationId) -> (TokenStream, TokenStream) {
        let Equation { ty, extreme, .. } = &self.spec[id];
        let (name, order, lattice) = (
            self.names.map(Map::Equation(id)),
            self.descriptor_type(ty),
            self.descriptor_for(ty, extreme.bound()),
        );
        let inverse = match self.summarised.contains(&id) {
            true => Some(quote!(.with_dom_and_rng())),
            false => self.inverted.contains(&id).then(|| quote!(.with_inverse())),
        };
        match extreme {
            Extreme::Least => {
                (quote!(#name: Unknown<#order>), quote!(#name: Unknown::least(#lattice, nodes) #inverse))
            }
            Extreme::Greatest => (
                quote!(#name: Unknown<Dual<#order>>),
                quote!(#name: Unknown::greatest(#lattice, nodes) #inverse),
            ),
        }
    }

    fn remembered_flow(&mut self, flow: &IncrementalFlow) -> (TokenStream, TokenStream) {
        let (order, lattice) = (self.descriptor_type(&flow.ty), self.descriptor_for(&flow.ty, flow.bound));
        let (name, equation, variable) = (
            &self.names.flows[&flow.variable],
            &self.spec[flow.equation].name,
            &self.spec[flow.variable].name,
        );
        let doc = text::doc(&format!(
            "`/{} {variable}` in `{equation}`, which a wide node resumes from its last result.",
            flow.bound.word()
        ));
        match flow.bound {
            Bound::Lub => (quote!(#doc #name: Flow<#order>), quote!(#name: Flow::new(#lattice, nodes))),
            Bound::Glb => {
                (quote!(#doc #name: Flow<Dual<#order>>), quote!(#name: Flow::new(Dual(#lattice), nodes)))
            }
        }
    }

    fn plan_constant(&self, group: &Group, planned: &GroupPlan, live: bool) -> TokenStream {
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
            let actions = planned.stored.iter().map(|&id| action(self.names.map(Map::Equation(id))));
            let constants = planned.stored.iter().map(|&id| self.names.constant(Map::Equation(id)));
            match planned.stored.len() {
                1 => quote!(#(#actions)*),
                _ => quote!(match equation { #(Self::#constants => #actions,)* _ => false }),
            }
        };
        let evaluate = each(&|name| quote!(self.#name.update(x, self.#name(known, x), update)));
        let equation = parameter("equation", &evaluate);
        let commit = (!group.monotone).then(|| {
            let commit = each(&|name| quote!(self.#name.commit(update)));
            quote!(fn commit(&mut self, #equation: usize, update: &mut Update) -> bool { #commit })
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
