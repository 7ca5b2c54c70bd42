//! The pieces of code that groups of several methods have.

use crate::emit::code::{Writer, number, offsets, slot_list};
use crate::emit::names::GroupNames;
use crate::emit::printer::Printer;
use crate::emit::text;
use crate::program::{Group, GroupId, Kept, Lambda, Member, Order, Outcome, Reaction};
use proc_macro2::TokenStream;
use quote::quote;
use roke_spec::{Equation, EquationId};

pub struct Parts<'a> {
    pub printer: &'a Printer<'a>,
    pub id: GroupId,
    pub group: &'a Group,
    pub names: &'a GroupNames,
}

/// A function for each of a group's procedures, and a call of each.
pub struct Procedures {
    pub functions: Vec<TokenStream>,
    pub calls: Vec<TokenStream>,
}

/// The statements that solve a group, which only read `known`, and those that then store what is `solved`.
pub struct Solving {
    pub solve: TokenStream,
    pub keep: TokenStream,
}

impl<'a> Parts<'a> {
    pub fn new(printer: &'a Printer<'a>, id: GroupId) -> Self {
        Parts { printer, id, group: &printer.program[id], names: printer.names.group(id) }
    }

    pub fn writer(&self) -> Writer<'a> {
        Writer::in_group(self.printer, self.id)
    }

    pub fn procedures(&self) -> Procedures {
        let mut procedures = Procedures { functions: Vec::new(), calls: Vec::new() };
        for (position, procedure) in self.group.procedures.iter().enumerate() {
            let upkeep = self.group.upkeep.as_ref().filter(|upkeep| upkeep.procedure == position);
            let opening = upkeep.filter(|upkeep| !upkeep.gives_up.is_empty()).map(|upkeep| {
                let test = self.writer().any_signal(&upkeep.gives_up);
                quote!(if #test { return Err(updating::Afresh); })
            });
            let (function, call) = self.writer().procedure(
                procedure,
                &self.names.procedures[position],
                opening.unwrap_or_default(),
            );
            procedures.functions.push(function);
            procedures.calls.push(call);
        }
        procedures
    }

    /// A constant with the position of each member.
    pub fn numbers(&self) -> TokenStream {
        let names = &self.names.numbers;
        let positions = (0..names.len()).map(number);
        quote!(#(const #names: usize = #positions;)*)
    }

    /// A doc comment that quotes the equations.
    pub fn as_written(&self) -> TokenStream {
        let spec = self.printer.spec;
        let mut doc = TokenStream::new();
        for &id in &self.group.written {
            doc.extend(text::quotation(spec.source(spec[id].span)));
            doc.extend(quote!(#[doc = ""]));
        }
        doc
    }

    /// Such as "The values of `a`, `b` while they are being solved."
    pub fn doc(&self, what: &str) -> TokenStream {
        let names: Vec<String> =
            self.group.written.iter().map(|&id| text::inline(&self.printer.spec[id].name)).collect();
        text::doc(&format!("{what} {} while they are being solved.", names.join(", ")))
    }

    /// Runs the statements for the member `equation`. `None` if there are none at all.
    pub fn dispatch(&self, statements: impl Fn(usize, &Member) -> TokenStream) -> Option<TokenStream> {
        let mut numbers = Vec::new();
        let mut bodies = Vec::new();
        for (position, member) in self.group.members.iter().enumerate() {
            let body = statements(position, member);
            if !body.is_empty() {
                numbers.push(&self.names.numbers[position]);
                bodies.push(body);
            }
        }
        Some(match numbers.len() {
            0 => return None,
            _ if self.group.members.len() == 1 => quote!(#(#bodies)*),
            1 => quote!(#(if equation == #numbers { #bodies })*),
            _ => quote!(match equation { #(#numbers => { #bodies })* _ => {} }),
        })
    }

    /// The answer for the member `equation`, or `otherwise` if it has none. `None` if no member has one.
    pub fn answer(
        &self,
        otherwise: bool,
        answer: impl Fn(usize, &Member) -> Option<TokenStream>,
    ) -> Option<TokenStream> {
        let mut numbers = Vec::new();
        let mut answers = Vec::new();
        for (position, member) in self.group.members.iter().enumerate() {
            if let Some(answer) = answer(position, member) {
                numbers.push(&self.names.numbers[position]);
                answers.push(answer);
            }
        }
        Some(match numbers.len() {
            0 => return None,
            _ if self.group.members.len() == 1 => quote!(#(#answers)*),
            _ => quote!(match equation { #(#numbers => { #answers })* _ => #otherwise }),
        })
    }

    /// The method `name`, which asks each member's `test` about some keys.
    pub fn test_of_keys(
        &self,
        name: TokenStream,
        test: fn(&Member) -> Option<&Lambda>,
    ) -> Option<TokenStream> {
        let body = self.answer(true, |_, member| Some(self.writer().of_keys(test(member)?)))?;
        Some(quote!(fn #name(known: &Known, equation: usize, keys: &[Atom]) -> bool { #body }))
    }

    /// The statements for `reactions` at the node `m`, whose keys are `keys` and whose latest change is `change`.
    pub fn reactions(
        &self,
        reactions: &[Reaction],
        calls: &[TokenStream],
        keys: &TokenStream,
        change: &TokenStream,
    ) -> TokenStream {
        let mut statements = TokenStream::new();
        for reaction in reactions {
            let statement = match *reaction {
                Reaction::Run(procedure) => calls[procedure].clone(),
                Reaction::Project(projection) => {
                    let projection = &self.names.projections[projection];
                    quote!(self.#projection.follow(#keys, #change))
                }
                Reaction::Log(log) => {
                    let log = &self.names.logs[log];
                    quote!(self.#log.add(m, net.gain()))
                }
                Reaction::Note(flow) => {
                    let flow = &self.names.flows[flow];
                    quote!(self.#flow.note(m))
                }
            };
            statements.extend(quote!(#statement;));
        }
        statements
    }

    /// The declaration and the first value of the field for each projection and log.
    pub fn index_fields(&self) -> Vec<(TokenStream, TokenStream)> {
        let projections = self.group.projections.iter().zip(&self.names.projections);
        let logs = self.group.logs.iter().zip(&self.names.logs);
        let mut fields = Vec::new();
        for (indexes, ty, when) in
            [(projections, quote!(Projection), "as it is now"), (logs, quote!(Log), "so far")]
        {
            for (index, name) in indexes {
                let doc = text::doc(&format!("{}, {when}.", text::inline(&index.about)));
                let slots = slot_list(&index.slots);
                fields.push((quote!(#doc #name: rows::#ty), quote!(#name: rows::#ty::new(#slots))));
            }
        }
        fields
    }

    /// What the waves are told of a member.
    pub fn wave_equation(&self, member: &Member) -> TokenStream {
        let arguments = header_arguments(self.printer, member.equation, &member.site);
        let mut equation = quote!(growing::Equation::new(#arguments));
        if let lattice @ 1.. = self.group.order_of(member) {
            let lattice = number(lattice);
            equation.extend(quote!(.lattice(#lattice)));
        }
        for news in member.hears() {
            let news = quote::format_ident!("{news:?}");
            equation.extend(quote!(.on(growing::On::#news)));
        }
        if member.is_transient {
            equation.extend(quote!(.transient()));
        }
        if member.is_transitive {
            equation.extend(quote!(.transitive()));
        }
        if member.is_hidden {
            let term = offsets(self.printer.spec[member.equation].span);
            equation.extend(quote!(.hidden(#term)));
        }
        equation
    }

    pub fn wave_lattice(&self, order: Order) -> TokenStream {
        match order {
            Order::Unions => quote!(growing::Lattice::sets()),
            Order::Truths => quote!(growing::Lattice::truths()),
            Order::Costs => quote!(growing::Lattice::costs()),
            Order::Stored(lattice) => {
                let lattice = self.writer().lattice(lattice);
                quote!(growing::Lattice::of(#lattice.clone()))
            }
        }
    }

    /// What follows a table with several keys, to give it the nodes that an outcome keeps.
    pub fn keeping(&self, nodes: Kept) -> TokenStream {
        match nodes {
            Kept::Own => quote!(),
            Kept::Over(nodes) => {
                let nodes = self.writer().nodes(nodes);
                quote!(.into_dense(&#nodes))
            }
            Kept::Narrow => quote!(.into_narrow()),
            Kept::Rows => quote!(.into_rows()),
        }
    }

    /// For each member that has an outcome, the statement that `keep` gives for it.
    pub fn outcomes(&self, keep: impl Fn(usize, Outcome) -> TokenStream) -> TokenStream {
        let mut kept = TokenStream::new();
        let mut checked = TokenStream::new();
        for (position, member) in self.group.members.iter().enumerate() {
            if let Some(outcome) = member.outcome {
                let statements = if outcome.is_for_checks { &mut checked } else { &mut kept };
                statements.extend(keep(position, outcome));
            }
        }
        if checked.is_empty() { kept } else { quote!(#kept if run.verifies() { #checked }) }
    }
}

pub fn header(printer: &Printer, id: EquationId, site: &str) -> TokenStream {
    let arguments = header_arguments(printer, id, site);
    quote!(rows::Header::new(#arguments))
}

fn header_arguments(printer: &Printer, id: EquationId, site: &str) -> TokenStream {
    let Equation { name, keys, .. } = &printer.spec[id];
    let keys = number(keys.len());

    quote!(#name, #keys, #site)
}
