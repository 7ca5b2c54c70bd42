//! `case`, as a `match`. What Rust has no pattern for becomes a guard.

use super::Emitter;
use super::code::{Code, Form, Level, is_copy};
use proc_macro2::{Literal, TokenStream};
use quote::quote;
use roke_spec::*;

impl Emitter<'_> {
    pub fn case(&mut self, patterns: &[Pattern], args: &[Expr]) -> Code {
        let subject = self.expr(&args[0]);
        let ty = &args[0].ty;
        let subject = if is_copy(ty) { quote!(#subject) } else { subject.borrowed() };
        let mut arms = Vec::new();
        for (position, (pattern, result)) in patterns.iter().zip(&args[1..]).enumerate() {
            // The arms cover the type, but rustc cannot see that through guards.
            let pattern = if position + 1 == patterns.len() { &Pattern::Any } else { pattern };
            let depth = self.context.scope.len();
            let mut guards = Vec::new();
            let pattern = self.pattern(pattern, ty, !is_copy(ty), &mut guards);
            let guard = (!guards.is_empty()).then(|| quote!(if #(#guards)&&*));
            let result = self.expr(result).owned();
            self.context.scope.truncate(depth);
            arms.push(quote!(#pattern #guard => #result,));
        }
        Code::new(quote!(match #subject { #(#arms)* }), Form::Value, Level::If)
    }

    fn pattern(
        &mut self,
        pattern: &Pattern,
        ty: &Type,
        borrowed: bool,
        guards: &mut Vec<TokenStream>,
    ) -> TokenStream {
        let ty = ty.upright();
        let top = *pattern == Pattern::Top;
        let wanted = match (pattern, ty) {
            (Pattern::Any, _) => return quote!(_),
            (Pattern::Tuple(parts), _) => {
                let parts =
                    parts.iter().zip(ty.parts()).map(|(part, ty)| self.pattern(part, ty, borrowed, guards));
                return quote!((#(#parts),*));
            }
            (Pattern::Element(element), Type::Finite(id)) => return self.element(*id, *element),
            (Pattern::Int(n), Type::Int | Type::FlatInt) => {
                let sign = (*n < 0).then(|| quote!(-));
                let magnitude = Literal::u64_unsuffixed(n.unsigned_abs());
                return if *ty == Type::Int {
                    quote!(#sign #magnitude)
                } else {
                    quote!(Flat::Value(#sign #magnitude))
                };
            }
            (Pattern::Top | Pattern::Bot, Type::FlatInt | Type::FlatAtom) => {
                return if top { quote!(Flat::Top) } else { quote!(Flat::Bottom) };
            }
            (Pattern::Top | Pattern::Bot, Type::Bool | Type::Interval) => {
                return self.extreme(ty, top).statements();
            }
            (Pattern::Int(n), Type::Cost) => super::expr::cost(*n).statements(),
            (Pattern::Int(n), _) => {
                let n = super::expr::integer(*n);
                quote!(Interval::from(#n))
            }
            (Pattern::Literal(id), _) => self.field(super::known::Resource::Literal(*id)),
            _ => self.extreme(ty, top).comparable(),
        };
        let name = self.declare(None, "it", Form::Value);
        let dereference = borrowed.then(|| quote!(*));
        guards.push(quote!(#dereference #name == #wanted));
        if *ty == Type::FlatAtom { quote!(Flat::Value(#name)) } else { quote!(#name) }
    }
}
