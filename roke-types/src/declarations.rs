//! Inputs, lattices, sets, definitions and `present`.

use crate::checker::{Checker, FlowBan, Summary, count, unknown};
use crate::expr::Expect;
use crate::names::{Meaning, Wanted};
use roke_spec::*;
use roke_syntax::{Diagnostic, ast, limits};

impl Checker<'_> {
    /// Lattices name the sets, whose definitions come after them.
    pub fn declare_sets(&mut self) {
        for set in &self.tree.sections.sets {
            self.declare(&set.name, Meaning::Set(ConstantId(self.spec.constants.len())));
            let body = Expr::leaf(Op::Bot, Type::ATOM_SET, set.span);
            self.spec.constants.push(Constant { name: set.name.text.clone(), body, span: set.span });
        }
    }

    pub fn declare_lattices(&mut self) {
        for lattice in &self.tree.sections.lattices {
            let (name, ty) = match lattice {
                ast::Lattice::Bare(name) => {
                    if !matches!(&*name.text, "Boolean" | "bool") {
                        let error =
                            Diagnostic::error(format!("`{}` has no definition", name.text), name.span, "");
                        self.report(
                            error.help(format!("write, for example, `{} = psetOf(SET);`", name.text)),
                        );
                        self.declare(name, Meaning::Broken);
                    }
                    continue;
                }
                ast::Lattice::Defined(name, ty) => (name, self.resolve_lattice(*ty)),
                ast::Lattice::Extern(name, span) => {
                    self.spec.extern_lattices.push(ExternLattice { name: name.text.clone(), span: *span });
                    (name, Type::Extern(ExternId(self.spec.extern_lattices.len() - 1)))
                }
            };
            self.declare(name, Meaning::Lattice(ty.clone()));
            self.spec.lattices.push(NamedLattice { name: name.text.clone(), ty });
        }
    }

    pub fn declare_inputs(&mut self) {
        for name in &self.tree.sections.edges {
            self.add_input(
                name,
                Input {
                    name: name.text.clone(),
                    keys: 1,
                    ty: Type::ATOM_SET,
                    is_edge: true,
                    span: name.span,
                },
            );
        }
        for attribute in &self.tree.sections.attributes {
            let span = attribute.name.span.to(self.tree.types[attribute.ty.0].span);
            let keys = attribute.keys.as_ref().map_or(1, |keys| self.attribute_keys(keys, span));
            let ty = match self.resolve_type(attribute.ty) {
                ty @ (Type::Atom | Type::Int) => ty,
                ty => self.require_lattice(ty, span),
            };
            self.add_input(
                &attribute.name,
                Input { name: attribute.name.text.clone(), keys, ty, is_edge: false, span },
            );
        }
    }

    fn attribute_keys(&mut self, keys: &[ast::TypeId], span: Span) -> usize {
        for &key in keys {
            if !matches!(self.resolve_type(key), Type::Atom | Type::Unknown) {
                self.report(Diagnostic::error(
                    "the keys of an attribute are atoms",
                    self.tree.types[key.0].span,
                    "write `atom`",
                ));
            }
        }
        if !(1..=2).contains(&keys.len()) {
            self.report(Diagnostic::error(
                format!("an attribute has one or two keys, not {}", keys.len()),
                span,
                "",
            ));
        }
        keys.len().clamp(1, 2)
    }

    fn add_input(&mut self, name: &ast::Name, input: Input) {
        self.declare(name, Meaning::Map(Map::Input(InputId(self.spec.inputs.len()))));
        self.spec.inputs.push(input);
    }

    /// A set may be made from an attribute of its own powerset: `gen:Vars` with `vars = rng gen`.
    /// So such an attribute is an `(atom set)`, and once the set exists its name means a cut view.
    pub fn define_sets(&mut self) {
        let mut waiting = Vec::new();
        for (index, input) in self.spec.inputs.iter_mut().enumerate() {
            if let Type::Set(Universe::Declared(set)) = input.ty {
                input.ty = Type::ATOM_SET;
                waiting.push((InputId(index), set));
            }
        }
        for (index, set) in self.tree.sections.sets.iter().enumerate() {
            if let Some(ty) = set.ty
                && !matches!(self.resolve_type(ty), Type::Atom | Type::ATOM_SET | Type::Unknown)
            {
                self.report(Diagnostic::error(
                    "a declared set holds atoms",
                    self.tree.types[ty.0].span,
                    "write `atom`",
                ));
            }
            let body = self.any_set(set.body);
            let body = self.convert(body, &Type::ATOM_SET);
            self.reject_later_sets(&body);
            self.measure(&body);
            self.spec.constants[index].body = body;
            self.spec.order.push(Item::Constant(ConstantId(index)));
            self.sets_defined = index + 1;
            for &(input, _) in waiting.iter().filter(|(_, set)| set.0 == index) {
                let Input { name, span, .. } = self.spec[input].clone();
                let view = self.cut_map(
                    &name,
                    Map::Input(input),
                    &Type::Set(Universe::Declared(ConstantId(index))),
                    false,
                    span,
                );
                let view = self.add_function(view);
                self.names.redefine(&name, view);
            }
        }
    }

    fn reject_later_sets(&mut self, body: &Expr) {
        let mut later = None;
        body.walk(&mut |expr| {
            let mut needed = expr.ty.universes();
            needed.extend(expr.map().iter().flat_map(|&map| self.spec.type_of(map).universes()));
            if let Op::Constant(id) = expr.op {
                needed.push(Universe::Declared(id));
            }
            for universe in needed {
                if let Universe::Declared(id) = universe
                    && id.0 >= self.sets_defined
                {
                    later = Some((expr.span, id));
                }
            }
        });
        if let Some((span, id)) = later {
            let error = Diagnostic::error(
                format!("this needs the set `{}`, which is not defined yet", self.spec[id].name),
                span,
                "",
            );
            self.report(error.help("a set is made from inputs and from the sets above it"));
        }
    }

    pub fn define(&mut self, definition: &ast::Definition) {
        self.names.being_defined = Some(definition.name.span);
        let ty = definition.ty.map(|ty| self.resolve_type(ty));
        let meaning = match (&definition.parameters, definition.body) {
            (Some(parameters), _) => self.function(definition, parameters, ty),
            (None, Some(body)) => self.map_or_constant(definition, body, ty),
            (None, None) => Meaning::Broken,
        };
        self.names.being_defined = None;
        self.declare(&definition.name, meaning);
    }

    fn function(
        &mut self,
        definition: &ast::Definition,
        written: &[(ast::Name, ast::TypeId)],
        ty: Option<Type>,
    ) -> Meaning {
        let mut parameters = Vec::new();
        let mut seen = std::collections::HashMap::new();
        for (name, ty) in written {
            if let Some(first) = seen.insert(&name.text, name.span) {
                self.report(
                    Diagnostic::error(format!("two parameters are called `{}`", name.text), name.span, "")
                        .label(first, "the first"),
                );
            }
            let ty = self.resolve_type(*ty);
            let id = self.new_variable(&name.text, ty.clone());
            self.names.push_local(&name.text, Some(id), Some(ty));
            parameters.push(id);
        }
        self.flow_ban = Some(FlowBan::Function(definition.name.span));
        let body = definition.body.map(|body| self.annotated(body, ty.as_ref()));
        self.flow_ban = None;
        written.iter().for_each(|(name, _)| self.names.pop_local(&name.text));
        let ty = ty.or(body.as_ref().map(|body| body.ty.clone())).unwrap_or(Type::Unknown);
        self.add_function(Function {
            name: definition.name.text.clone(),
            parameters,
            ty,
            body,
            span: definition.span,
        })
    }

    fn annotated(&mut self, body: ast::ExprId, ty: Option<&Type>) -> Expr {
        match ty {
            Some(ty) => self.check(body, Expect::firm(ty)),
            None => self.infer(body),
        }
    }

    fn map_or_constant(
        &mut self,
        definition: &ast::Definition,
        body: ast::ExprId,
        ty: Option<Type>,
    ) -> Meaning {
        let (name, span) = (&definition.name.text, definition.span);
        if definition.monotone {
            self.report(Diagnostic::error(
                "only a function can be `monotone`",
                definition.name.span,
                "this has no parameters",
            ));
        }
        let Some((map, lattice, complement)) = self.as_cut_map(body) else {
            let body = self.annotated(body, ty.as_ref());
            return Meaning::Constant(self.add_constant(name, body, span));
        };
        let Some(lattice) = self.powerset_argument(lattice) else { return Meaning::Broken };
        if !self.holds_atoms(map, self.node(body).span, "this") {
            return Meaning::Broken;
        }
        let mut function = self.cut_map(name, map, &lattice, complement, span);
        if let Some(ty) = ty {
            function.body = function.body.map(|body| self.convert(body, &ty));
            function.ty = ty;
        }
        self.add_function(function)
    }

    /// Matches `restrict(map, L)` and `complement(map, L)`.
    fn as_cut_map(&self, body: ast::ExprId) -> Option<(Map, ast::ExprId, bool)> {
        let ast::Expr { kind: ast::Kind::Call(callee), args, .. } = self.node(body) else { return None };
        let &[map, lattice] = args.as_slice() else { return None };
        let ast::Kind::Name(map) = &self.node(map).kind else { return None };
        let built_in =
            matches!(&*callee.text, "restrict" | "complement") && self.names.map(&callee.text).is_none();
        Some((self.names.map(&map.text).filter(|_| built_in)?, lattice, callee.text == "complement"))
    }

    fn cut_map(&mut self, name: &str, map: Map, lattice: &Type, complement: bool, span: Span) -> Function {
        let keys = self.spec.key_types(map).into_iter().zip(["x", "y"]);
        let parameters: Vec<VariableId> = keys.map(|(ty, name)| self.new_variable(name, ty)).collect();
        let keys = parameters.iter().map(|&id| Expr::leaf(Op::Variable(id), Type::Atom, span)).collect();
        let mut body = self.application(map, keys, span);
        if body.ty == Type::Atom {
            body = body.wrap(Op::SetOf, Type::ATOM_SET);
        }
        body = body.upright().wrap(Op::Restrict, lattice.upright().clone());
        if complement {
            body = body.wrap(Op::Complement, lattice.upright().clone());
        }
        Function {
            name: name.to_owned(),
            parameters,
            ty: lattice.clone(),
            body: Some(self.convert(body, lattice)),
            span,
        }
    }

    fn add_function(&mut self, function: Function) -> Meaning {
        let used = function.body.as_ref().map(Expr::free_variables);
        let uses = function
            .parameters
            .iter()
            .map(|id| used.as_ref().is_none_or(|used| used.binary_search(id).is_ok()))
            .collect();
        let (size, depth) = function.body.as_ref().map_or((1, 0), |body| self.measure(body));
        self.summaries.push(Summary { uses, size, depth: depth + 1 });
        self.spec.functions.push(function);
        Meaning::Map(Map::Function(FunctionId(self.spec.functions.len() - 1)))
    }

    pub fn add_constant(&mut self, name: &str, body: Expr, span: Span) -> ConstantId {
        self.measure(&body);
        let id = ConstantId(self.spec.constants.len());
        self.spec.constants.push(Constant { name: name.to_owned(), body, span });
        self.spec.order.push(Item::Constant(id));
        id
    }

    /// The size and the depth of calls of `body` with every call written out, if within the limits.
    pub fn measure(&mut self, body: &Expr) -> (usize, usize) {
        let (mut size, mut depth) = (0_usize, 0);
        body.walk(&mut |expr| {
            size += 1;
            if let Some(Map::Function(id)) = expr.map() {
                size = size.saturating_add(self.summaries[id.0].size);
                depth = depth.max(self.summaries[id.0].depth);
            }
        });
        if size > limits::EXPANSION {
            let refusal = limits::refusal(
                "this grows too large once its calls are written out",
                limits::EXPANSION,
                "operators",
                body.span,
            );
            self.report(
                refusal.help("where a function makes the same call twice, name the result with `let`"),
            );
        } else if depth > limits::CALL_DEPTH {
            self.report(limits::refusal(
                "functions call one another too deeply here",
                limits::CALL_DEPTH,
                "levels",
                body.span,
            ));
        } else {
            return (size, depth);
        }
        (0, 0)
    }

    pub fn present(&mut self) {
        let mut seen = std::collections::HashMap::new();
        for name in &self.tree.sections.presented {
            let Some(map) = self.names.map(&name.text) else {
                self.misplaced(name, Wanted::Map);
                continue;
            };
            let keys = self.spec.key_types(map);
            let is_attribute = self.spec.inputs.iter().any(|input| input.name == name.text);
            if let Some(first) = seen.insert(map, name.span) {
                self.report(
                    Diagnostic::warning(format!("`{}` is presented twice", name.text), name.span, "")
                        .label(first, "first here"),
                );
            } else if is_attribute || keys == [Type::Atom] {
                let nodes =
                    if let Map::Equation(id) = map { self.spec[id].nodes } else { self.all_nodes(name.span) };
                self.spec.presented.push(Presented { map, nodes });
            } else if keys != [Type::Unknown] {
                let takes = if let [ty] = &keys[..] { self.show(ty) } else { count(keys.len(), "argument") };
                let error = Diagnostic::error(
                    format!("`{}` cannot be presented", name.text),
                    name.span,
                    format!("it takes {takes}"),
                );
                self.report(error.help("a presented function takes one atom"));
            }
        }
    }

    fn all_nodes(&mut self, span: Span) -> ConstantId {
        let edges = self.spec.inputs.iter().enumerate().filter(|(_, input)| input.is_edge);
        let mut parts: Vec<Expr> = edges
            .map(|(id, input)| {
                Expr::leaf(Op::Whole(Whole::Base, Map::Input(InputId(id))), Type::ATOM_SET, input.span)
            })
            .collect();
        // Paired off, so that the depth does not grow with the number of edge types.
        while parts.len() > 1 {
            let union = |pair: &[Expr]| Expr::new(Op::Bound(Bound::Lub), pair.to_vec(), Type::ATOM_SET, span);
            parts = parts
                .chunks(2)
                .map(|pair| if let [only] = pair { only.clone() } else { union(pair) })
                .collect();
        }
        self.node_set(parts.pop().unwrap_or(Expr { ty: Type::ATOM_SET, ..unknown(span) }), Span::default())
    }
}
