//! The functions from what a batch has changed to the nodes and the terms that it reaches.

use crate::emit::code::parameter;
use crate::emit::{Context, Emitter, text};
use crate::plan::GroupPlan;
use crate::plan::updates::{Edit, EditJoin, Method, Moved, Reach, Resumption, Source};
use proc_macro2::{Ident, TokenStream};
use quote::quote;
use roke_spec::*;

impl<'a> Emitter<'a> {
    fn method(&self) -> Option<&'a Method> {
        self.updating.as_ref()?.method
    }

    /// Whether the group at hand keeps traces of its values.
    pub fn is_replayed(&self) -> bool {
        matches!(self.method(), Some(Method::Replay(_)))
    }

    fn edited_rows(&mut self, Edit { source, moved }: Edit, columns: usize) -> TokenStream {
        match source {
            Source::Map(map) if moved == Moved::Values && !self.has_only_rows(map) => {
                let values = self.holder_of(source);
                quote!(#values.changed())
            }
            Source::Map(map) => {
                let moves = self.moves(map, columns);
                quote!(#moves.rows())
            }
            _ => {
                let set = self.holder_of(source);
                quote!(#set.moves().rows())
            }
        }
    }

    /// The loops of a join. `step` is the statement that counts a step, and `inside` ends with one.
    fn edit_join(
        &mut self,
        join: &EditJoin,
        step: &TokenStream,
        inside: &dyn Fn(&mut Self) -> TokenStream,
    ) -> TokenStream {
        let rows = self.edited_rows(join.edit, join.columns.len());
        self.each_row(&join.columns, rows, &mut |emitter| {
            let step = (!join.steps.is_empty()).then_some(step);
            let loops = emitter.steps(&join.steps, &mut |emitter| inside(emitter));
            quote!(#step #loops)
        })
    }

    fn doc_of_joins(&self, title: &str, joins: &[EditJoin]) -> TokenStream {
        let title = text::doc(title);
        let lines: Vec<String> = joins.iter().map(|join| self.plan.show_edit_join(join)).collect();
        if lines.is_empty() {
            return title;
        }
        let lines = text::quotation_of_lines(&lines);
        quote!(#title #[doc = ""] #lines)
    }

    /// The doc comment and the body of a function that adds the nodes which are reached to `due`.
    pub fn reach_body(&mut self, reach: &Reach, in_known: bool) -> (TokenStream, TokenStream) {
        let context = Context { in_known, sees_old_rows: true, ..Context::default() };
        let body = self.within(context, |emitter| {
            let mut body = give_up_if(&emitter.change_tests(&reach.everywhere));
            for join in &reach.joins {
                let head = &join.heads[0];
                let constant = emitter.names.constant(Map::Equation(head.equation));
                let equation = if in_known { quote!(0) } else { quote!(Self::#constant) };
                body.extend(emitter.edit_join(join, &quote!(due.pace.step()?;), &|emitter| {
                    let keys = emitter.cells(&head.keys);
                    quote!(due.add(#equation, [#(#keys),*])?;)
                }));
            }
            body
        });
        (self.doc_of_joins("The nodes that a batch reaches.", &reach.joins), quote!(#body Ok(())))
    }

    /// If the group is replayed: adds its influence from outside to `functions`, and gives its `impl`.
    pub fn traced_items(
        &mut self,
        name: &Ident,
        planned: &GroupPlan,
        functions: &mut Vec<TokenStream>,
    ) -> Option<TokenStream> {
        let Method::Replay(reach) = self.method()? else { return None };
        let (doc, body) = self.reach_body(reach, false);
        let function = self.names.members.member(&format!("{}_is_due", self.spec[planned.stored[0]].name));
        let [known, due] = ["known", "due"].map(|name| parameter(name, &body));
        functions.push(quote!(#doc fn #function(#known: &Known, #due: &mut updating::Due) -> updating::Attempt { #body }));

        let mut preparation = TokenStream::new();
        for flow in &planned.flows {
            let order = self.order_of_flow(flow);
            let field = &self.names.flows[&flow.variable];
            preparation.extend(quote!(self.#field.retire(#order);));
        }
        let mut schedules = Vec::new();
        for (position, &id) in planned.stored.iter().enumerate() {
            let field = self.names.map(Map::Equation(id));
            let constant = self.names.constant(Map::Equation(id));
            let pattern =
                if position + 1 == planned.stored.len() { quote!(_) } else { quote!(Self::#constant) };
            schedules.push((pattern, quote!(&mut self.#field.schedule)));
            if let Some(universe) = reach.top {
                let universe = self.holder_of(Source::universe(universe));
                let (_, new, lattice) = self.direction(id);
                let renewed = quote!(updating::Trace::#new(#lattice));
                preparation
                    .extend(quote!(self.#field.follow_top(&#universe, #renewed, Self::#constant, due)?;));
            }
        }
        let (patterns, schedules): (Vec<_>, Vec<_>) = schedules.into_iter().unzip();
        let schedule = match &schedules[..] {
            [only] => only.clone(),
            _ => quote!(match equation { #(#patterns => #schedules,)* }),
        };
        let equation = parameter("equation", &schedule);
        Some(quote! {
            impl updating::Traced<Known> for #name {
                fn schedule(&mut self, #equation: usize) -> &mut updating::Schedule { #schedule }

                fn reach(&mut self, known: &Known, due: &mut updating::Due) -> updating::Attempt {
                    #preparation
                    Self::#function(known, due)
                }
            }
        })
    }

    /// If the group's waves resume: adds the joins that start them to `functions`, and gives its `impl`.
    pub fn resumable_items(&mut self, name: &Ident, functions: &mut Vec<TokenStream>) -> Option<TokenStream> {
        let Method::Resume(Resumption { growing, fixed, joins }) = self.method()? else { return None };
        let mut tests = self.change_tests(fixed);
        for &source in growing {
            let holder = self.holder_of(source);
            let test = if source.is_set(self.spec) {
                quote!(#holder.moves().has_lost())
            } else {
                quote!(#holder.has_lost())
            };
            if tests.iter().all(|known| known.to_string() != test.to_string()) {
                tests.push(test);
            }
        }
        let mut body = give_up_if(&tests);
        let step = quote!(pace.step()?;);
        for join in joins {
            body.extend(self.edit_join(join, &step, &|emitter| {
                let contributions = join.heads.iter().map(|head| emitter.contribution(head));
                quote!(#(#contributions)* #step)
            }));
        }
        let doc =
            self.doc_of_joins("What the terms contribute anew, after a batch that took nothing away.", joins);
        let function = self.names.members.member(&format!("resume_{name}"));
        let [known, net, out, pace] = ["known", "net", "out", "pace"].map(|name| parameter(name, &body));
        functions.push(quote! {
            #doc
            fn #function(&self, #known: &Known, #net: &growing::Net, #out: &mut growing::Out, #pace: &mut updating::Pace) -> updating::Attempt {
                #body
                Ok(())
            }
        });
        Some(quote! {
            impl updating::Resumable for #name {
                fn resume(&self, known: &Known, net: &growing::Net, out: &mut growing::Out, pace: &mut updating::Pace) -> updating::Attempt {
                    self.#function(known, net, out, pace)
                }
            }
        })
    }
}

fn give_up_if(tests: &[TokenStream]) -> TokenStream {
    if tests.is_empty() {
        TokenStream::new()
    } else {
        quote!(if #(#tests)||* { return Err(updating::Afresh); })
    }
}
