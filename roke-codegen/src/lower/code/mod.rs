//! Lowers expressions and rules. Each read asks the catalog for the store that answers it best.

mod expr;
mod reads;
mod rules;
mod sets;
mod solving;

use super::catalog::Catalog;
use crate::program::{Binding, Code, Home, Lambda, Local, Op, Routine};
use roke_spec::{Function, Map, Spec, Type, VariableId};
pub use solving::Solving;

pub struct Coder<'c, 'p> {
    pub catalog: &'c mut Catalog<'p>,
    spec: &'p Spec,
    /// Present inside a group that mentions itself.
    solving: Option<&'c mut Solving<'p>>,
    /// The variables that each local stands for.
    scope: Vec<Vec<VariableId>>,
    /// In a rule whose look-ups also give the rows that a batch has removed.
    sees_old_rows: bool,
    /// In a test that is run so often that a bitmap of each constant set pays.
    uses_bitmaps: bool,
}

impl<'c, 'p> Coder<'c, 'p> {
    pub fn new(catalog: &'c mut Catalog<'p>) -> Self {
        Coder {
            spec: catalog.spec,
            catalog,
            solving: None,
            scope: Vec::new(),
            sees_old_rows: false,
            uses_bitmaps: false,
        }
    }

    pub fn inside(catalog: &'c mut Catalog<'p>, solving: &'c mut Solving<'p>) -> Self {
        Coder { solving: Some(solving), ..Coder::new(catalog) }
    }

    pub fn seeing_old_rows(catalog: &'c mut Catalog<'p>) -> Self {
        Coder { sees_old_rows: true, ..Coder::new(catalog) }
    }

    /// An update would have to keep a bitmap in step with its set, so it gets none.
    pub fn using_bitmaps(catalog: &'c mut Catalog<'p>) -> Self {
        Coder { uses_bitmaps: catalog.updates.is_none(), ..Coder::new(catalog) }
    }

    /// A function, which takes only the parameters that it uses, or an equation's right-hand side.
    pub fn routine(&mut self, of: Map, home: Home) -> Routine {
        let spec = self.spec;
        let (parameters, body) = match of {
            Map::Equation(id) => (spec[id].keys.clone(), Some(&spec[id].body)),
            Map::Function(id) => (used_parameters(&spec[id]), spec[id].body.as_ref()),
            Map::Input(_) => unreachable!("an input is read from a store"),
        };
        let code = self.lambda(&parameters, |coder| match body {
            Some(body) => coder.expr(body),
            None => coder.extern_call(of, &parameters),
        });
        Routine { of, home, types: parameters.iter().map(|&id| spec[id].ty.clone()).collect(), code }
    }

    /// What Rust code returns is cut to its lattice, as the solver relies on that.
    fn extern_call(&mut self, function: Map, parameters: &[VariableId]) -> Code {
        let Map::Function(id) = function else { unreachable!("only a function can lack a body") };
        let ty = self.spec[id].ty.upright();
        let call = Code::new(Op::Extern(id), self.variables(parameters), ty);
        if ty.universes().is_empty() {
            return call;
        }
        Code::new(Op::Admit(self.catalog.lattice(ty)), vec![call], ty)
    }

    pub fn lambda(&mut self, parameters: &[VariableId], body: impl FnOnce(&mut Self) -> Code) -> Lambda {
        self.scoped(|coder| {
            let parameters = parameters.iter().map(|&variable| coder.bind(variable)).collect();
            Lambda { parameters, body: body(coder) }
        })
    }

    /// The same for atoms that the spec has no variables for. `body` gets the code that reads them.
    pub fn lambda_of_atoms(
        &mut self,
        names: &[&str],
        body: impl FnOnce(&mut Self, Vec<Code>) -> Code,
    ) -> Lambda {
        self.scoped(|coder| {
            let parameters: Vec<Binding> = names.iter().map(|name| coder.bind_name(Some(name))).collect();
            let atoms =
                parameters.iter().map(|atom| Code::leaf(Op::Local(atom.local), &Type::Atom)).collect();
            Lambda { parameters, body: body(coder, atoms) }
        })
    }

    pub fn variables(&self, variables: &[VariableId]) -> Vec<Code> {
        variables.iter().map(|&variable| self.variable(variable)).collect()
    }

    fn variable(&self, variable: VariableId) -> Code {
        let local = self.scope.iter().rposition(|variables| variables.contains(&variable));
        Code::leaf(
            Op::Local(Local(local.expect("the checker resolves every variable"))),
            &self.spec[variable].ty,
        )
    }

    fn bind(&mut self, variable: VariableId) -> Binding {
        let binding = self.bind_name(Some(&self.spec[variable].name));
        self.scope[binding.local.0].push(variable);
        binding
    }

    fn bind_name(&mut self, name: Option<&str>) -> Binding {
        self.scope.push(Vec::new());
        self.catalog.most_locals = self.catalog.most_locals.max(self.scope.len());
        Binding { local: Local(self.scope.len() - 1), name: name.map(str::to_owned) }
    }

    /// Runs `work`, and takes what it binds out of scope again.
    fn scoped<R>(&mut self, work: impl FnOnce(&mut Self) -> R) -> R {
        let depth = self.scope.len();
        let result = work(self);
        self.scope.truncate(depth);
        result
    }
}

fn used_parameters(function: &Function) -> Vec<VariableId> {
    let mut parameters = function.parameters.clone();
    if let Some(body) = &function.body {
        parameters.retain(|&parameter| body.uses(parameter));
    }
    parameters
}
