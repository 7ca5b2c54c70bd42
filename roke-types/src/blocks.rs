//! Blocks of equations: their types, their bodies and their groups.

use crate::checker::{Checker, unknown};
use crate::expr::Expect;
use crate::names::Meaning;
use roke_spec::*;
use roke_syntax::{Diagnostic, ast};

impl Checker<'_> {
    pub fn block(&mut self, block: &ast::Block) {
        let nodes = self.any_set(block.nodes);
        let nodes = self.convert(nodes, &Type::ATOM_SET);
        let nodes = self.node_set(nodes, self.node(block.nodes).span);
        let first = self.spec.equations.len();
        self.binding(&block.node, Type::Atom, |checker| {
            let node = VariableId(checker.spec.variables.len() - 1);
            block
                .equations
                .iter()
                .for_each(|equation| checker.declare_equation(equation, block, node, nodes));
            checker.infer_types(block, first);
            for (equation, index) in block.equations.iter().zip(first..) {
                let ty = checker.spec.equations[index].ty.clone();
                // A wrong name on the left has been reported; on the right it means the same node.
                checker.names.push_local(&equation.node.text, Some(node), Some(Type::Atom));
                let body = checker.check(equation.body, Expect::firm(&ty));
                checker.names.pop_local(&equation.node.text);
                checker.measure(&body);
                checker.spec.equations[index].body = body;
            }
        });
        self.form_groups(first);
    }

    /// The constant that holds `nodes`. Blocks over the same expression share one.
    pub fn node_set(&mut self, nodes: Expr, span: Span) -> ConstantId {
        if let Op::Constant(id) = nodes.bare().op {
            return id;
        }
        let mut known = (0..self.sets_defined).map(ConstantId).chain(self.node_sets.iter().copied());
        known.find(|&id| self.spec[id].body.same_as(&nodes)).unwrap_or_else(|| {
            let id = self.add_constant("nodes", nodes, span);
            self.node_sets.push(id);
            id
        })
    }

    fn declare_equation(
        &mut self,
        written: &ast::Equation,
        block: &ast::Block,
        node: VariableId,
        nodes: ConstantId,
    ) {
        let ast::Equation { name, extreme, span, .. } = written;
        if written.node.text != block.node.text {
            let message = format!("this block's equations are written at `{}`", block.node.text);
            let error = Diagnostic::error(message, written.node.span, format!("write `{}`", block.node.text));
            self.report(error.label(block.node.span, "the block's variable"));
        }
        let id = EquationId(self.spec.equations.len());
        let ty = written.ty.map(|ty| self.resolve_lattice(ty));
        self.untyped.extend(ty.is_none().then_some(id));
        self.declare(name, Meaning::Map(Map::Equation(id)));
        let (name, ty) = (name.text.clone(), ty.unwrap_or(Type::Unknown));
        self.spec.equations.push(Equation {
            name,
            node,
            nodes,
            ty,
            extreme: *extreme,
            body: unknown(*span),
            span: *span,
        });
    }

    /// One equation's type may follow from another's, so this repeats until nothing is learnt.
    fn infer_types(&mut self, block: &ast::Block, first: usize) {
        let (mut pending, mut is_stuck) = (self.untyped.clone(), false);
        while !pending.is_empty() {
            let before = pending.len();
            pending.retain(|&id| {
                let written = &block.equations[id.0 - first];
                let guess =
                    self.guess(written.body).filter(|_| is_stuck || !self.fits_any_powerset(written.body));
                self.guesses.clear();
                let Some(ty) = guess else { return true };
                self.spec.equations[id.0].ty = self.require_lattice(ty, written.name.span);
                self.untyped.retain(|&other| other != id);
                false
            });
            if pending.len() == before && std::mem::replace(&mut is_stuck, true) {
                break;
            }
            pending.reverse();
        }
        for id in std::mem::take(&mut self.untyped) {
            let ast::Equation { name, node, .. } = &block.equations[id.0 - first];
            let error =
                Diagnostic::error(format!("cannot tell the lattice of `{}`", name.text), name.span, "");
            self.report(error.help(format!("name it, as in `{}({}):LATTICE`", name.text, node.text)));
        }
    }

    fn form_groups(&mut self, first: usize) {
        let mentioned = |equation: &Equation| {
            let mut found = Vec::new();
            equation.body.walk(&mut |expr| {
                if let Some(Map::Equation(id)) = expr.map() {
                    found.extend(id.0.checked_sub(first));
                }
            });
            found
        };
        let mentions: Vec<Vec<usize>> = self.spec.equations[first..].iter().map(mentioned).collect();
        for component in components(&mentions) {
            let recursive = component.len() > 1 || mentions[component[0]].contains(&component[0]);
            let equations = component.iter().map(|index| EquationId(first + index)).collect();
            self.spec.order.push(Item::Group(GroupId(self.spec.groups.len())));
            self.spec.groups.push(Group { equations, recursive, monotone: true });
        }
    }
}
