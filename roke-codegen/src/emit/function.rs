//! The spec's functions, as methods of `Known`.

use super::code::{Form, is_copy, parameter};
use super::{Context, Emitter, text};
use proc_macro2::Ident;
use quote::quote;
use roke_spec::*;

impl Emitter<'_> {
    /// Emits the function's method, once, and says which parameters that takes.
    pub fn function(&mut self, id: FunctionId) -> Vec<bool> {
        if let Some(taken) = self.functions.get(&id) {
            return taken.clone();
        }
        let function = &self.spec[id];
        let used = function.body.as_ref().map(Expr::free_variables);
        let taken: Vec<bool> =
            function.parameters.iter().map(|id| used.as_ref().is_none_or(|used| used.contains(id))).collect();
        let kept: Vec<VariableId> =
            function.parameters.iter().zip(&taken).filter(|(_, taken)| **taken).map(|(id, _)| *id).collect();
        let method = self.within(Context { in_known: true, ..Context::default() }, |emitter| {
            let form =
                |id: VariableId| if is_copy(&emitter.spec[id].ty) { Form::Value } else { Form::Reference };
            let forms: Vec<Form> = kept.iter().copied().map(form).collect();
            let names: Vec<Ident> =
                kept.iter().zip(forms).map(|(&id, form)| emitter.declare_variable(id, form)).collect();
            let body = match &function.body {
                Some(body) => emitter.expr(body).statements(),
                None => emitter.extern_call(id, &names),
            };
            let names = names.iter().map(|name| parameter(name, &body));
            let types = kept.iter().map(|&id| emitter.parameter_type(&emitter.spec[id].ty));
            let doc = text::quotation(emitter.spec.source(function.span));
            let ty = emitter.rust_type(&function.ty);
            let name = emitter.names.map(Map::Function(id));
            quote!(#doc fn #name(&self, #(#names: #types),*) -> #ty { #body })
        });
        self.known.methods.push(method);
        self.functions.insert(id, taken.clone());
        taken
    }
}
