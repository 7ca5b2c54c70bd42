//! The state that elaboration carries, and the order of its passes.

use crate::names::Names;
use roke_spec::*;
use roke_syntax::{Diagnostic, Sources, ast};
use std::collections::HashMap;

pub struct Checker<'a> {
    pub tree: &'a ast::Program,
    /// Of the file at hand.
    pub sections: &'a ast::Sections,
    pub spec: Spec,
    pub names: Names<'a>,
    pub diagnostics: Vec<Diagnostic>,
    /// What each expression's operands say of its type; see [`Self::guess`].
    pub guesses: HashMap<usize, Option<Type>>,
    /// Equations whose type is still being inferred.
    pub untyped: Vec<EquationId>,
    /// Declared sets with lower ids than this have their definitions.
    pub sets_defined: usize,
    /// Inputs, each with the declared set that it is cut to once that is defined.
    pub uncut: Vec<(InputId, ConstantId)>,
    /// The equations of the reports' remarks.
    pub remarks: Vec<EquationId>,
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

/// `files` are those of `tree`, or parts of them.
pub fn elaborate<'a>(
    sources: &Sources,
    tree: &'a ast::Program,
    files: &'a [ast::File],
) -> (Spec, Vec<Diagnostic>) {
    let used = |file: &roke_syntax::SourceFile| UsedFile { name: file.name.clone(), start: file.span.start };
    let mut checker = Checker {
        tree,
        sections: &files[0].sections,
        spec: Spec {
            file: sources.files[0].name.clone(),
            text: sources.text.clone(),
            used_files: sources.files[1..].iter().map(used).collect(),
            ..Spec::default()
        },
        names: Names::new(files),
        diagnostics: Vec::new(),
        guesses: HashMap::new(),
        untyped: Vec::new(),
        sets_defined: 0,
        uncut: Vec::new(),
        remarks: Vec::new(),
        literal_ids: HashMap::new(),
        summaries: Vec::new(),
        node_sets: Vec::new(),
    };
    // Section by section, so that no type and no declared set depends on an equation.
    let passes: [fn(&mut Checker<'a>); 6] = [
        Checker::declare_sets,
        Checker::declare_lattices,
        Checker::declare_inputs,
        Checker::hold_back_inputs,
        Checker::define_sets,
        Checker::define_items,
    ];
    for pass in passes {
        for (position, file) in files.iter().enumerate() {
            checker.sections = &file.sections;
            checker.names.file = position;
            pass(&mut checker);
        }
    }
    checker.present();
    checker.present_remarks();
    checker.collect_thresholds();
    (checker.spec, checker.diagnostics)
}

impl<'a> Checker<'a> {
    fn define_items(&mut self) {
        for item in &self.sections.items {
            match item {
                ast::Item::Definition(definition) => self.define(definition),
                ast::Item::Block(block) => self.block(block),
                ast::Item::Report(report) => self.define_report(report),
            }
        }
    }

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
