//! Rust names for the things in a spec: as near to the spec's own as is legal, and all distinct.

use heck::{ToSnakeCase, ToUpperCamelCase};
use proc_macro2::Ident;
use quote::format_ident;
use roke_spec::*;
use std::collections::{BTreeMap, HashMap, HashSet};

const KEYWORDS: &str = "abstract as async await become box break const continue crate do dyn else enum extern \
    false final fn for gen if impl in let loop macro match mod move mut override priv pub ref return self static \
    struct super trait true try type typeof unsafe unsized use virtual where while yield";

/// Methods, fields and constants that generated code has or inherits. Public names depend on this list.
const MEMBERS: &str = "atom borrow borrow_mut clone clone_from clone_into commit default drop evaluate evaluations \
    faults fmt forget from infinity influence into into_outputs live_influence name names new plan schema solve \
    thresholds to_owned try_from try_into type_id";

/// The variables of generated code, and the names that clippy takes for placeholders.
const LOCALS: &str =
    "baz due equation facts foo found keys known names net out pace parts quux run seen update wake";

/// Types that generated code has or imports. Public names depend on this list.
const TYPES: &str = "Analysis Arc Atom Atoms BuiltIn Clone Copy Datum Debug Default Direction Dual Eq Equations Err \
    Error Event Extern Fact Facts Faults Finite Flat Flow Group Hash Input Interest Interval Ints IntoEdited Key Kind Known \
    Labels Late Lattice LoadOptions Map MapOf Members Method Mode Names Nodes None Observer Ok Option Options Order \
    Output Pairs Part PartialEq Plain Plan Powerset RawFacts Relation Result Role Row Run Schema Sealed Self Set \
    Shape Solution Some Step String Table Unknown Update Vec View Wake AsRef From Into";

fn lists(list: &str, word: &str) -> bool {
    list.split(' ').any(|listed| listed == word)
}

/// The Rust name of the solver for the spec at `path`.
pub fn module_name(path: &std::path::Path) -> String {
    snake_case(&path.file_stem().unwrap_or_default().to_string_lossy(), "solver")
}

/// `fallback` stands in front of a name that would be empty or start with a digit.
pub fn snake_case(name: &str, fallback: &str) -> String {
    let snake = name.replace(|c: char| !c.is_ascii_alphanumeric(), "_").to_snake_case();
    match snake.chars().next() {
        None => fallback.to_owned(),
        Some('0'..='9') => format!("{fallback}_{snake}"),
        _ if lists(KEYWORDS, &snake) => snake + "_",
        _ => snake,
    }
}

fn camel_case(name: &str, fallback: &str) -> String {
    let camel = name.replace(|c: char| !c.is_ascii_alphanumeric(), "_").to_upper_camel_case();
    if camel.starts_with(char::is_alphabetic) { camel } else { format!("{fallback}{camel}") }
}

/// A name for a variable that `is_taken` allows.
pub fn local(name: &str, is_taken: impl Fn(&str) -> bool) -> Ident {
    let base = snake_case(name, "v");
    let numbered = (2..).map(|number| format!("{}_{number}", base.trim_end_matches('_')));
    let free =
        std::iter::once(base.clone()).chain(numbered).find(|name| !lists(LOCALS, name) && !is_taken(name));
    format_ident!("{}", free.unwrap_or(base))
}

/// Hands out names, numbering those that repeat.
#[derive(Default)]
pub struct Namespace {
    taken: HashSet<String>,
    repeats: HashMap<String, usize>,
}

impl Namespace {
    fn claim(&mut self, base: String, separator: &str) -> Ident {
        let mut name = base.clone();
        while !self.taken.insert(name.clone()) {
            let number = self.repeats.entry(base.clone()).or_insert(1);
            *number += 1;
            name = format!("{}{separator}{number}", base.trim_end_matches('_'));
        }
        format_ident!("{name}")
    }

    pub fn member(&mut self, name: &str) -> Ident {
        let snake = snake_case(name, "item");
        self.claim(if lists(MEMBERS, &snake) { snake + "_" } else { snake }, "_")
    }

    fn variant(&mut self, name: &str) -> Ident {
        let camel = camel_case(name, "Element");
        self.claim(if camel == "Self" { camel + "Element" } else { camel }, "")
    }

    pub fn ty(&mut self, name: &str) -> Ident {
        let camel = camel_case(name, "Lattice");
        self.claim(if lists(TYPES, &camel) { camel + "Lattice" } else { camel }, "")
    }
}

pub struct Names {
    pub members: Namespace,
    pub types: Namespace,
    maps: BTreeMap<Map, Ident>,
    pub externs: Vec<Ident>,
    /// Each enum, with its variants.
    pub finites: Vec<(Ident, Vec<Ident>)>,
    /// The accessor of each presented map.
    pub presented: Vec<Ident>,
    /// The field of each flow expression that remembers its results.
    pub flows: BTreeMap<VariableId, Ident>,
}

/// Names for `wanted`, in order. One that is legal as it stands gets the first claim.
pub fn members_for(namespace: &mut Namespace, wanted: &[&str]) -> Vec<Ident> {
    let exact: Vec<_> = wanted
        .iter()
        .map(|&name| (snake_case(name, "item") == name).then(|| namespace.member(name)))
        .collect();
    exact
        .into_iter()
        .zip(wanted)
        .map(|(exact, name)| exact.unwrap_or_else(|| namespace.member(name)))
        .collect()
}

impl Names {
    pub fn new(spec: &Spec) -> Names {
        let mut members = Namespace::default();
        let mut types = Namespace::default();
        let maps: Vec<Map> = ((0..spec.inputs.len()).map(|id| Map::Input(InputId(id))))
            .chain((0..spec.equations.len()).map(|id| Map::Equation(EquationId(id))))
            .chain((0..spec.functions.len()).map(|id| Map::Function(FunctionId(id))))
            .collect();
        let idents =
            members_for(&mut members, &maps.iter().map(|&map| spec.name_of(map)).collect::<Vec<_>>());
        let presented: Vec<&str> =
            spec.presented.iter().map(|presented| spec.name_of(presented.map)).collect();
        let externs = spec.extern_lattices.iter().map(|lattice| types.ty(&lattice.name)).collect();
        let finite = |(id, finite): (usize, &Finite)| {
            let ty = Type::Finite(FiniteId(id));
            let around = spec.lattices.iter().find(|named| named.ty.contains(&|part| *part == ty));
            let name = spec
                .lattice_name(&ty)
                .map(str::to_owned)
                .or(around.map(|named| format!("{}Element", named.name)));
            let mut variants = Namespace::default();
            (
                types.ty(name.as_deref().unwrap_or("Element")),
                finite.elements.iter().map(|name| variants.variant(name)).collect(),
            )
        };
        Names {
            finites: spec.finites.iter().enumerate().map(finite).collect(),
            maps: maps.into_iter().zip(idents).collect(),
            presented: members_for(&mut Namespace::default(), &presented),
            flows: BTreeMap::new(),
            externs,
            members,
            types,
        }
    }

    pub fn map(&self, map: Map) -> Ident {
        self.maps[&map].clone()
    }

    /// The constant that numbers an input or an equation, or that points to an `extern` function.
    pub fn constant(&self, map: Map) -> Ident {
        format_ident!("{}", self.maps[&map].to_string().to_uppercase())
    }
}
