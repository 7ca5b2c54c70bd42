//! The variables around an expression, each with where its value came from.

use roke_reference::{Bindings, Value};
use roke_spec::{Expr, VariableId};
use std::rc::Rc;

#[derive(Clone)]
pub struct Binding<'a> {
    pub variable: VariableId,
    /// `None` if it takes code that is written in Rust.
    pub value: Option<Value>,
    /// The expression of a `let` or an argument. A key or a generator's atom has none.
    pub source: Option<(&'a Expr, Scope<'a>)>,
}

/// Innermost last.
#[derive(Clone, Default)]
pub struct Scope<'a>(Rc<Vec<Binding<'a>>>);

impl<'a> Scope<'a> {
    pub fn new(bindings: Vec<Binding<'a>>) -> Self {
        Scope(Rc::new(bindings))
    }

    pub fn of_atoms(variables: &[VariableId], atoms: &[u32]) -> Self {
        let mut scope = Scope::default();
        for (&variable, &atom) in variables.iter().zip(atoms) {
            scope = scope.with_atom(variable, atom);
        }
        scope
    }

    pub fn with(&self, binding: Binding<'a>) -> Self {
        let mut bindings = self.0.to_vec();
        bindings.push(binding);
        Scope::new(bindings)
    }

    pub fn with_atom(&self, variable: VariableId, atom: u32) -> Self {
        self.with(Binding { variable, value: Some(Value::Atom(Some(atom))), source: None })
    }

    pub fn source_of(&self, variable: VariableId) -> Option<(&'a Expr, Scope<'a>)> {
        self.0.iter().rfind(|binding| binding.variable == variable)?.source.clone()
    }

    /// The values for evaluating `expr`, unless it uses one that is unknown.
    pub fn values_for(&self, expr: &Expr) -> Option<Bindings> {
        let mut values = Vec::new();
        for Binding { variable, value, .. } in self.0.iter() {
            match value {
                Some(value) => values.push((*variable, value.clone())),
                None if expr.uses(*variable) => return None,
                None => {}
            }
        }
        Some(values)
    }
}
