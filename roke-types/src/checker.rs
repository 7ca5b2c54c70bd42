//! The state that elaboration carries, and the order of its passes.

use crate::names::Names;
use roke_spec::*;
use roke_syntax::{Diagnostic, ast};
use std::collections::HashMap;

pub struct Checker<'a> {
    pub tree: &'a ast::File,
    pub spec: Spec,
    pub names: Names,
    pub diagnostics: Vec<Diagnostic>,
    /// What each expression's operands say of its type; see [`Self::guess`].
    pub guesses: HashMap<usize, Option<Type>>,
    /// Equations whose type is still being inferred.
    pub untyped: Vec<EquationId>,
    /// Declared sets with lower ids than this have their definitions.
    pub sets_defined: usize,
    pub literal_ids: HashMap<String, LiteralId>,
    /// For each function: the parameters it uses, and its size and depth with calls written out.
    pub summaries: Vec<Summary>,
    /// The sets that blocks range over.
    pub node_sets: Vec<ConstantId>,
}

pub struct Summary {
    pub uses: Vec<bool>,
    pub size: usize,
    pub depth: usize,
}

pub fn elaborate(tree: &ast::File, file: &str, text: &str) -> (Spec, Vec<Diagnostic>) {
    let mut checker = Checker {
        tree,
        spec: Spec { file: file.to_owned(), text: text.to_owned(), ..Spec::default() },
        names: Names::new(&tree.sections),
        diagnostics: Vec::new(),
        guesses: HashMap::new(),
        untyped: Vec::new(),
        sets_defined: 0,
        literal_ids: HashMap::new(),
        summaries: Vec::new(),
        node_sets: Vec::new(),
    };
    checker.declare_sets();
    checker.declare_lattices();
    checker.declare_inputs();
    checker.define_sets();
    for item in &tree.sections.items {
        match item {
            ast::Item::Definition(definition) => checker.define(definition),
            ast::Item::Block(block) => checker.block(block),
        }
    }
    checker.present();
    checker.collect_thresholds();
    (checker.spec, checker.diagnostics)
}

impl<'a> Checker<'a> {
    pub fn node(&self, id: ast::ExprId) -> &'a ast::Expr {
        &self.tree.exprs[id.0]
    }

    pub fn report(&mut self, diagnostic: Diagnostic) {
        self.diagnostics.push(diagnostic);
    }

    /// Reports an error and gives an expression that causes no further one.
    pub fn fail(&mut self, diagnostic: Diagnostic) -> Expr {
        let span = diagnostic.labels[0].span;
        self.report(diagnostic);
        unknown(span)
    }

    pub fn show(&self, ty: &Type) -> String {
        format!("`{}`", self.spec.show_type(ty))
    }

    pub fn new_variable(&mut self, name: &str, ty: Type) -> VariableId {
        self.spec.variables.push(Variable { name: name.to_owned(), ty });
        VariableId(self.spec.variables.len() - 1)
    }

    /// Runs `inside` with a new variable in scope.
    pub fn binding<T>(
        &mut self,
        name: &ast::Name,
        ty: Type,
        inside: impl FnOnce(&mut Self) -> T,
    ) -> (VariableId, T) {
        let id = self.new_variable(&name.text, ty.clone());
        self.names.push_local(&name.text, Some(id), Some(ty));
        let result = inside(self);
        self.names.pop_local(&name.text);
        (id, result)
    }

    pub fn literal(&mut self, text: &str) -> LiteralId {
        *self.literal_ids.entry(text.to_owned()).or_insert_with(|| {
            self.spec.literals.push(text.to_owned());
            LiteralId(self.spec.literals.len() - 1)
        })
    }

    /// A loop's bound is usually a constant of the spec, or one step from it.
    fn collect_thresholds(&mut self) {
        let numbers = self.tree.exprs.iter().filter_map(|expr| match expr.kind {
            ast::Kind::Number(n) => Some(n),
            _ => None,
        });
        let near = numbers.flat_map(|n| [n.saturating_sub(1), n, n.saturating_add(1)]);
        self.spec.thresholds = near.chain([0]).collect();
        self.spec.thresholds.sort_unstable();
        self.spec.thresholds.dedup();
    }
}

pub fn unknown(span: Span) -> Expr {
    Expr::leaf(Op::Bot, Type::Unknown, span)
}

/// Whether an error about this type has been reported already.
pub fn is_unknown(ty: &Type) -> bool {
    ty.contains(&|part| *part == Type::Unknown)
}

pub fn count(n: usize, noun: &str) -> String {
    format!("{n} {noun}{}", if n == 1 { "" } else { "s" })
}
