//! The declarations and the mentions of a spec, and which declarations a mention sees.

use roke_spec::Span;
use roke_syntax::{Diagnostic, ast};
use std::collections::{BTreeMap, BTreeSet, HashMap};
use std::ops::{Index, Range};

#[derive(Default)]
pub struct Names {
    pub declarations: Vec<Declaration>,
    /// In the order in which the checker meets them. A declaration is a mention too.
    pub mentions: Vec<Mention>,
    /// Of the names that are declared twice. For a mention that means nothing, see [`Self::explain`].
    pub errors: Vec<Diagnostic>,
    /// The top-level declarations of each name, in the order in which they come into sight.
    pub(super) globals: BTreeMap<String, Vec<DeclarationId>>,
    /// The position of each mention, by its start in the text.
    pub(super) positions: HashMap<usize, usize>,
    /// For each file, those that it sees.
    pub(super) sees: Vec<BTreeSet<usize>>,
    /// For each file, those whose inputs it sees.
    pub(super) reaches: Vec<BTreeSet<usize>>,
    /// The spec's own file, and those that some file uses plainly. The others are only copied.
    pub(super) public_files: BTreeSet<usize>,
    pub(super) shipped_files: BTreeSet<usize>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct DeclarationId(pub(super) usize);

pub struct Declaration {
    pub name: ast::Name,
    pub kind: Kind,
    /// A position among the program's files.
    pub file: usize,
    /// The name with its keywords, parameters and type.
    pub head: Span,
    /// The statement, generator or type that declares it.
    pub whole: Span,
    pub has_written_type: bool,
    /// Whether it stands in the section `parameters`.
    pub is_file_parameter: bool,
    /// For a type, whether some place takes it as a key, a member or a field.
    pub is_key: bool,
    /// For a copy, the position of its file.
    pub copied: Option<usize>,
    /// The `for` of the header above an equation.
    pub header: Option<Span>,
    /// What comes into sight as one: the block of an equation, or else `whole`.
    pub(super) item: Span,
    /// The position of the first mention that may see it.
    pub(super) seen_from: usize,
    /// For a variable, the one before it in scope. For an element or a constructor, the declaration that lists it.
    pub(super) outer: Option<DeclarationId>,
    /// The positions of the mentions in it, in its header, and in its constraints.
    pub(super) inner: Vec<Range<usize>>,
    /// For a definition, the positions of the mentions in its body.
    pub(super) body: Range<usize>,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Kind {
    Edge,
    Attribute,
    Lattice,
    /// Also a term type, another name for `atom` or `int`, and a type that is a parameter.
    Sort,
    Element,
    Constructor,
    Set,
    Constant,
    /// With parameters, or cut from a map as in `def m = restrict(r, L);`.
    Function,
    Equation,
    /// Declared by `map`.
    Map,
    Report,
    /// Of a library.
    Copy,
    Parameter,
    /// A generator's variable.
    Bound,
    Let,
}

pub struct Mention {
    pub name: ast::Name,
    pub role: Role,
    pub meaning: Meaning,
    /// A position among the program's files.
    pub file: usize,
    /// After the name of a copy, and as the name of an argument: the file of that copy.
    pub within: Option<usize>,
    /// Its own, among the mentions.
    pub(super) position: usize,
    /// The innermost variable in scope.
    pub(super) scope: Option<DeclarationId>,
}

/// The place that a name stands in.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Role {
    Declares,
    Value,
    /// A whole column of a generator's row.
    Column,
    /// On the left of an equation.
    Key,
    /// Before arguments.
    Callee,
    /// Where a map can be, and no built-in function.
    Map,
    Presented,
    Type,
    /// `psetOf` and its like, which no declaration hides.
    Constructor,
    /// The first argument of `psetOf` or `mapOf`.
    Universe,
    /// The last argument of `restrict` or `complement`.
    Powerset,
    Pattern,
    /// Before `set`.
    Sort,
    /// On the left of a constraint.
    Target,
    /// Before a dot.
    Copy,
    /// Before the `=` of an argument of a copy.
    Argument,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Meaning {
    Declared(DeclarationId),
    BuiltIn,
    /// An error elsewhere is the reason that it has none.
    Excused,
    Nothing,
}

impl Kind {
    pub fn is_variable(self) -> bool {
        matches!(self, Kind::Parameter | Kind::Bound | Kind::Let)
    }

    pub fn is_input(self) -> bool {
        matches!(self, Kind::Edge | Kind::Attribute)
    }

    pub fn is_map(self) -> bool {
        self.is_input() || matches!(self, Kind::Function | Kind::Equation | Kind::Map | Kind::Report)
    }

    pub fn is_type(self) -> bool {
        matches!(self, Kind::Lattice | Kind::Sort)
    }

    /// Whether it is declared in `analysis`.
    pub fn is_item(self) -> bool {
        matches!(self, Kind::Constant | Kind::Copy) || self.is_map() && !self.is_input()
    }

    /// A constructor may have the name of a type, since no place takes both.
    pub fn may_stand_beside(self, other: Kind) -> bool {
        self == Kind::Constructor && other.is_type() || self.is_type() && other == Kind::Constructor
    }

    /// Whether two declarations of one name, of these kinds, may be one thing.
    pub fn may_repeat_as(self, other: Kind) -> bool {
        self.is_input() && other.is_input() || self == Kind::Element && other == Kind::Element
    }
}

impl Role {
    /// Whether a declaration of this kind is meant here. If not, a built-in of its name may be.
    pub fn takes(self, kind: Kind) -> bool {
        let is_constant = matches!(kind, Kind::Set | Kind::Constant);
        match self {
            Role::Declares | Role::Constructor => false,
            Role::Value => Role::Column.takes(kind) || kind == Kind::Element,
            Role::Column => kind.is_variable() || is_constant || kind == Kind::Constructor,
            Role::Key => kind.is_variable(),
            Role::Callee => kind.is_map() || kind == Kind::Constructor,
            Role::Map => kind.is_map(),
            Role::Presented => kind.is_map() || is_constant,
            Role::Type => kind.is_type(),
            Role::Sort => kind == Kind::Sort,
            Role::Universe => matches!(kind, Kind::Set | Kind::Sort),
            Role::Powerset => kind.is_type() || kind == Kind::Set,
            Role::Pattern => matches!(kind, Kind::Element | Kind::Constructor),
            Role::Target => kind == Kind::Map,
            Role::Copy => kind == Kind::Copy,
            Role::Argument => kind.is_type() || matches!(kind, Kind::Constant | Kind::Function),
        }
    }

    /// The same while the name is being typed: where a value stands, arguments may yet follow, and a dot may
    /// follow the name of a copy.
    pub fn may_come_to_take(self, kind: Kind) -> bool {
        let may_be_qualified = !matches!(self, Role::Declares | Role::Key | Role::Argument);
        matches!(self, Role::Value | Role::Column)
            || self.takes(kind)
            || kind == Kind::Copy && may_be_qualified
    }
}

impl Index<DeclarationId> for Names {
    type Output = Declaration;

    fn index(&self, id: DeclarationId) -> &Declaration {
        &self.declarations[id.0]
    }
}

impl Names {
    /// That of the name's last word. `None` for a name that a broken spec lacks.
    pub fn mention(&self, name: &ast::Name) -> Option<&Mention> {
        let start = name.span.start + name.text.rfind('.').map_or(0, |dot| dot + 1);
        self.mention_at(start).filter(|mention| mention.name.span.end == name.span.end)
    }

    /// The one that starts at this offset.
    pub fn mention_at(&self, start: usize) -> Option<&Mention> {
        Some(&self.mentions[*self.positions.get(&start)?])
    }

    pub fn meaning(&self, name: &ast::Name) -> Meaning {
        self.mention(name).map_or(Meaning::Excused, |mention| mention.meaning)
    }

    /// What `name` declares or means.
    pub fn declared(&self, name: &ast::Name) -> Option<DeclarationId> {
        if let Meaning::Declared(id) = self.meaning(name) { Some(id) } else { None }
    }

    /// The top-level declarations of a name, in all files.
    pub fn namesakes(&self, name: &str) -> &[DeclarationId] {
        self.globals.get(name).map_or(&[], Vec::as_slice)
    }

    /// Those that come before the mention, also in files that it does not see.
    pub fn earlier_namesakes(&self, mention: &Mention) -> &[DeclarationId] {
        let all = self.namesakes(&mention.name.text);
        &all[..all.partition_point(|&id| self[id].seen_from <= mention.position)]
    }

    /// Whether the mention comes after all that is written in the declaration.
    pub fn follows(&self, mention: &Mention, id: DeclarationId) -> bool {
        self[id].inner.iter().all(|inner| inner.end <= mention.position)
    }

    /// Whether the declaration is in the mention's file, or in one that this uses.
    pub(super) fn is_in_reach(&self, mention: &Mention, id: DeclarationId) -> bool {
        let declaration = &self[id];
        match mention.within {
            Some(file) if mention.role == Role::Argument => {
                declaration.file == file && declaration.is_file_parameter
            }
            Some(file) => declaration.file == file,
            None => self.file_sees(mention.file, declaration),
        }
    }

    fn file_sees(&self, file: usize, declaration: &Declaration) -> bool {
        let seen = if declaration.kind.is_input() { &self.reaches } else { &self.sees };
        seen[file].contains(&declaration.file)
    }

    /// Whether the file's names are those of the whole spec, and not just of its copies.
    pub fn is_public_file(&self, file: usize) -> bool {
        self.public_files.contains(&file)
    }

    fn is_public(&self, declaration: &Declaration) -> bool {
        declaration.kind.is_input() || self.is_public_file(declaration.file)
    }

    /// Whether the declaration is a library's own, and the mention has no way to it.
    pub fn is_hidden(&self, mention: &Mention, id: DeclarationId) -> bool {
        (mention.within.is_some() || !self.is_public(&self[id])) && !self.is_in_reach(mention, id)
    }

    /// Whether the two would get in each other's way if they had one name.
    pub fn share_names(&self, a: &Declaration, b: &Declaration) -> bool {
        self.is_public(a) && self.is_public(b) || self.file_sees(a.file, b) || self.file_sees(b.file, a)
    }

    /// A name of a shipped library gives way to the spec's own, so that the library can gain names. Inputs and
    /// reports are known outside the spec, and keep theirs.
    fn yields_to(&self, shipped: &Declaration, own: &Declaration) -> bool {
        self.shipped_files.contains(&shipped.file)
            && !self.shipped_files.contains(&own.file)
            && !shipped.kind.is_input()
            && shipped.kind != Kind::Report
            && !shipped.kind.may_stand_beside(own.kind)
            && self.share_names(shipped, own)
    }

    /// Whether the two, which have one name, contend for it.
    pub(super) fn are_rivals(&self, a: &Declaration, b: &Declaration) -> bool {
        self.share_names(a, b) && !self.yields_to(a, b) && !self.yields_to(b, a)
    }

    /// Whether the declaration has left its name to another.
    pub fn has_yielded(&self, id: DeclarationId) -> bool {
        self.namesakes(&self[id].name.text).iter().any(|&other| self.yields_to(&self[id], &self[other]))
    }

    /// The first of `among` in the mention's own file, or else in one that this uses; a shipped one comes last.
    fn nearest(&self, mention: &Mention, among: &[DeclarationId]) -> Option<DeclarationId> {
        let mut seen = among.iter().copied().filter(|&id| self.is_in_reach(mention, id));
        let distance = |&id: &DeclarationId| {
            (self[id].file != mention.file, self.shipped_files.contains(&self[id].file))
        };
        let first = seen.clone().min_by_key(distance)?;
        if mention.role.takes(self[first].kind) {
            return Some(first);
        }
        let is_twin = |&id: &DeclarationId| {
            self[id].kind.may_stand_beside(self[first].kind) && mention.role.takes(self[id].kind)
        };
        seen.find(is_twin).or(Some(first))
    }

    /// The top-level declaration of its name that the mention sees, of whatever kind.
    pub(super) fn global(&self, mention: &Mention) -> Option<DeclarationId> {
        self.nearest(mention, self.earlier_namesakes(mention))
    }

    /// What the mention means, or else what its author most likely meant, such as a declaration further down.
    pub fn intended(&self, mention: &Mention) -> Option<DeclarationId> {
        match mention.meaning {
            Meaning::Declared(id) => Some(id),
            Meaning::BuiltIn => None,
            Meaning::Excused | Meaning::Nothing => {
                let namesake = self.nearest(mention, self.namesakes(&mention.name.text));
                namesake.filter(|&id| mention.role.may_come_to_take(self[id].kind))
            }
        }
    }

    /// The variables in scope, innermost first.
    pub fn variables_at(&self, mention: &Mention) -> impl Iterator<Item = &Declaration> {
        std::iter::successors(mention.scope.filter(|_| mention.within.is_none()), |&id| self[id].outer)
            .map(|id| &self[id])
    }

    /// The top-level declarations in sight, in the order of their names.
    pub fn globals_at(&self, mention: &Mention) -> impl Iterator<Item = &Declaration> {
        let is_seen = move |id: &&DeclarationId| {
            self[**id].seen_from <= mention.position && self.is_in_reach(mention, **id)
        };
        self.globals.values().flatten().filter(is_seen).map(|&id| &self[id])
    }
}
