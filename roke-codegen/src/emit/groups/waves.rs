//! A group that is solved term by term: a function for each rule, and the events that call them.

use super::parts::{Parts, Solving};
use crate::emit::text;
use crate::program::{Kept, Member, Reaction};
use proc_macro2::TokenStream;
use quote::quote;

pub fn items(parts: &Parts) -> TokenStream {
    let name = &parts.names.structure;
    let as_written = parts.as_written();
    let method =
        text::doc("Solved term by term: each function takes one event to the terms that it reaches.");
    let procedures = parts.procedures();
    let functions = &procedures.functions;
    let calls = &procedures.calls;
    let (fields, initial): (Vec<_>, Vec<_>) = parts.index_fields().into_iter().unzip();
    let doc = parts.doc("The indexes of");
    let numbers = parts.numbers();
    let equations = parts.group.members.iter().map(|member| parts.wave_equation(member));
    let lattices = parts.group.orders().into_iter().map(|order| parts.wave_lattice(order));
    let is_node = parts.test_of_keys(quote!(is_node), |member| member.is_node.as_ref());
    let watches = [
        parts.test_of_keys(quote!(watches_changes), |member| member.watches_changes.as_ref()),
        parts.test_of_keys(quote!(watches_gains), |member| member.watches_gains.as_ref()),
    ];
    let first = parts.group.start.iter().map(|&procedure| &calls[procedure]);
    let start = (!parts.group.start.is_empty()).then(
        || quote!(fn start(&self, known: &Known, net: &growing::View, out: &mut growing::Out) { #(#first;)* }),
    );
    let events = [
        event(parts, calls, quote!(index_birth), quote!(&mut self), |member| {
            Reaction::in_turn(&member.on_birth)
        }),
        event(parts, calls, quote!(index_gain), quote!(&mut self), |member| {
            Reaction::in_turn(&member.on_gain)
        }),
        event(parts, calls, quote!(born), quote!(&self), |member| Reaction::shared(&member.on_birth)),
        event(parts, calls, quote!(changed), quote!(&self), |member| &member.on_change),
        event(parts, calls, quote!(gained), quote!(&self), |member| Reaction::shared(&member.on_gain)),
    ];
    let resumable = parts.group.upkeep.as_ref().map(|upkeep| {
        let resume = &calls[upkeep.procedure];
        quote! {
            impl updating::Resumable for #name {
                fn resume(&self, known: &Known, net: &growing::View, out: &mut growing::Out, pace: &mut updating::Pace) -> updating::Attempt { #resume }
            }
        }
    });
    quote! {
        #as_written
        #method
        impl #name { #(#functions)* }

        #doc
        pub(super) struct #name { #(#fields,)* }

        #numbers
        const EQUATIONS: &[growing::Equation] = &[#(#equations),*];

        impl #name {
            fn new() -> Self { Self { #(#initial,)* } }
        }

        impl growing::Group for #name {
            type Known = Known;

            fn equations(_: &Known) -> &[growing::Equation] { EQUATIONS }
            fn lattices(known: &Known) -> Vec<growing::Lattice> { Vec::from([#(#lattices),*]) }
            #is_node #start #(#events)* #(#watches)*
        }

        #resumable
    }
}

fn event(
    parts: &Parts,
    calls: &[TokenStream],
    method: TokenStream,
    receiver: TokenStream,
    reactions: fn(&Member) -> &[Reaction],
) -> Option<TokenStream> {
    let body = parts.dispatch(|_, member| {
        parts.reactions(reactions(member), calls, &quote!(m), &quote!(&net.change()))
    })?;
    Some(quote! {
        fn #method(#receiver, known: &Known, net: &growing::View, equation: usize, m: &[Atom], out: &mut growing::Out) { #body }
    })
}

pub fn solve(parts: &Parts, kept: &TokenStream) -> Solving {
    let name = &parts.names.structure;
    let writer = parts.writer();
    let is_resumed = parts.group.upkeep.is_some();
    let outcomes = parts.outcomes(|position, outcome| {
        let number = &parts.names.numbers[position];
        let store = writer.field(outcome.store);
        match outcome.nodes {
            Kept::Over(nodes) if is_resumed => {
                let nodes = writer.journal(nodes);
                quote!(#store.follow_waves(solved, #number, Some(&#nodes));)
            }
            _ if is_resumed => quote!(#store.follow_waves(solved, #number, None);),
            Kept::Over(nodes) => {
                let nodes = writer.nodes(nodes);
                quote!(#store = solved.table(#number, &#nodes);)
            }
            nodes => {
                let nodes = parts.keeping(nodes);
                quote!(#store = solved.take_table(#number) #nodes;)
            }
        }
    });
    let solve = if is_resumed {
        quote!(let mut solved = #kept.resume(run, &known.faults, known, #name::new)?;)
    } else {
        let freed: Vec<_> = parts.group.freed_after_start.iter().map(|&store| writer.field(store)).collect();
        let free = (!freed.is_empty()).then(|| quote!(free!(run, #(#freed),*);));
        quote! {
            let started = run.start(known, #name::new())?;
            #free
            let mut solved = run.grow(known, started)?;
        }
    };
    Solving { solve, keep: outcomes }
}
