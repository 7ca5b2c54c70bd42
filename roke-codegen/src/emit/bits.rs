//! A region of bit-vector equations: a function of vectors for each, and the problem that the runtime solves.

use super::code::{Writer, number};
use super::names::{self, Namespace};
use super::printer::Printer;
use super::text;
use crate::program::{BitEquation, Formula, Given, Influence, Region};
use proc_macro2::{Ident, Punct, Spacing, TokenStream};
use quote::{format_ident, quote};
use roke_spec::Map;

pub struct Parts<'a> {
    printer: &'a Printer<'a>,
    region: &'a Region,
    functions: Vec<Ident>,
    /// The constants that number the equations and then the given sets, the edges, and the tests.
    rows: Vec<Ident>,
    edges: Vec<Ident>,
    tests: Vec<Ident>,
}

impl<'a> Parts<'a> {
    pub fn new(printer: &'a Printer<'a>, region: &'a Region) -> Self {
        let mut namespace = Namespace::default();
        // The number of words is `N`.
        namespace.member("n");
        let mut constant =
            |name: &str| format_ident!("{}", namespace.member(name).to_string().to_uppercase());
        let mut functions = Vec::new();
        let mut rows = Vec::new();
        for equation in region.equations() {
            functions.push(printer.names.map(Map::Equation(equation.equation)));
            rows.push(constant(&printer.spec[equation.equation].name));
        }
        let [sets, edges, tests] = [&region.sets, &region.edges, &region.tests]
            .map(|givens| givens.iter().map(|given| constant(&given.name)).collect());
        Parts { printer, region, functions, rows: [rows, sets].concat(), edges, tests }
    }

    pub fn items(&self) -> TokenStream {
        let mut items = TokenStream::new();
        for (equation, name) in self.region.equations().zip(&self.functions) {
            let spec = self.printer.spec;
            let doc = text::quotation(spec.source(spec[equation.equation].span));
            let key = node(&equation.key, &[]);
            let body = self.formula(&equation.formula, std::slice::from_ref(&key));
            items.extend(quote!(#doc #[inline(always)] fn #name<const N: usize>(at: &bits::Slice<N>, #key: usize) -> bits::Bits<N> { #body }));
        }
        let functions = &self.functions;
        let rows = &self.rows[..functions.len()];
        items.extend(quote! {
            struct Formulas;

            impl bits::Formulas for Formulas {
                #[inline(always)]
                fn evaluate<const N: usize>(&self, at: &bits::Slice<N>, row: usize, x: usize) -> bits::Bits<N> {
                    match row { #(#rows => self::#functions(at, x),)* _ => bits::Bits::EMPTY }
                }
            }
        });
        for constants in [&self.rows, &self.edges, &self.tests] {
            let positions = (0..constants.len()).map(number);
            items.extend(quote!(#(const #constants: usize = #positions;)*));
        }
        items
    }

    fn formula(&self, formula: &Formula, nodes: &[Ident]) -> TokenStream {
        let get = |row: usize, node: &Ident| {
            let row = &self.rows[row];
            quote!(at.get(#row, #node))
        };
        match formula {
            Formula::Empty => quote!(bits::Bits::EMPTY),
            Formula::Top => quote!(at.top()),
            Formula::Equation(number, at) => get(*number, &nodes[at.0]),
            Formula::Set(number, at) => get(self.functions.len() + number, &nodes[at.0]),
            Formula::Combine(combination, parts) => {
                let sign = Punct::new(combination.sign(), Spacing::Alone);
                let [left, right] = parts.each_ref().map(|part| self.operand(part, nodes));
                quote!(#left #sign #right)
            }
            Formula::If { test, at, branches } => {
                let test = &self.tests[*test];
                let node = &nodes[at.0];
                let [then, otherwise] = branches.each_ref().map(|branch| self.formula(branch, nodes));
                quote!(if at.holds(#test, #node) { #then } else { #otherwise })
            }
            Formula::Flow { bound, edges, from, variable, term } => {
                let method = format_ident!("{}", bound.word());
                let edges = &self.edges[*edges];
                let from = &nodes[from.0];
                let variable = node(variable, nodes);
                let term = self.formula(term, &[nodes, std::slice::from_ref(&variable)].concat());
                // A closure that is left as a call is compiled without AVX2.
                quote!(at.#method(#edges, #from, #[inline(always)] |#variable| #term))
            }
        }
    }

    fn operand(&self, formula: &Formula, nodes: &[Ident]) -> TokenStream {
        let tokens = self.formula(formula, nodes);
        if let Formula::Combine(..) | Formula::If { .. } = formula { quote!((#tokens)) } else { tokens }
    }

    pub fn solve(&self) -> TokenStream {
        let region = self.region;
        let writer = Writer::new(self.printer);
        let nodes = writer.nodes(region.nodes);
        let universe = region.universe.map(|universe| writer.field(universe));
        let universe = universe.map_or(quote!(None), |universe| quote!(Some(&#universe)));
        let edges = region.edges.iter().map(|given| self.adding(given));
        let sets = region.sets.iter().map(|given| self.adding(given));
        let tests = region
            .tests
            .iter()
            .map(|given| Writer::new(self.printer).closure(&given.code, |test| test.owned()));
        let groups = region.groups.iter().map(|group| {
            let equations = group.iter().map(|equation| self.equation(equation));
            quote!(&[#(#equations),*])
        });
        let solved = writer.field(region.solved);
        quote! {
                   let problem = bits::Problem {
                       nodes: &#nodes,
                       universe: #universe,
                       edges: &[#(&#edges),*],
                       sets: &[#(&#sets),*],
                       tests: &[#(&#tests),*],
                       groups: &[#(#groups),*],
                   };
                   #solved = run.solve_bits(&problem, &Formulas)?;
        }
    }

    fn adding(&self, given: &Given) -> TokenStream {
        let mut writer = Writer::new(self.printer);
        let node = writer.declare_atoms(&given.code.parameters);
        let atoms = writer.code(&given.code.body).lent();
        quote!(|#(#node)*, found| found.add(#atoms))
    }

    fn equation(&self, equation: &BitEquation) -> TokenStream {
        let BitEquation { starts_at_top, is_kept, .. } = equation;
        let influence = equation.influence.iter().map(|influence| match *influence {
            Influence::Here { equation } => {
                let row = &self.rows[equation];
                quote!(bits::Influence::Here(#row))
            }
            Influence::Along { edges, equation } => {
                let edges = &self.edges[edges];
                let row = &self.rows[equation];
                quote!(bits::Influence::Along(#edges, #row))
            }
        });
        quote!(bits::Equation { starts_at_top: #starts_at_top, is_kept: #is_kept, influence: &[#(#influence),*] })
    }
}

/// A name for a node that differs from those around it.
fn node(name: &str, outer: &[Ident]) -> Ident {
    names::local(name, |taken| taken == "at" || outer.iter().any(|node| node == taken))
}
