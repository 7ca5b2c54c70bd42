//! Rust expressions that know how tightly they bind and whether they own their value.

use proc_macro2::{Ident, TokenStream, TokenTree};
use quote::{ToTokens, format_ident, quote};
use roke_spec::{Comparison, Type};

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Form {
    /// Owned, or of a `Copy` type.
    Value,
    /// A field or variable that outlives the expression, and must not be moved.
    Place,
    /// A reference that outlives the expression.
    Reference,
    /// A row of a relation.
    Row,
}

/// Loosest first.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Level {
    Block,
    If,
    Or,
    And,
    Comparison,
    Sum,
    Product,
    Prefix,
    Postfix,
}

#[derive(Clone)]
pub struct Code {
    /// For a block, without its braces.
    tokens: TokenStream,
    pub form: Form,
    pub level: Level,
    /// Its negation, where that is written without a further `!`.
    opposite: Option<Box<Code>>,
}

impl ToTokens for Code {
    fn to_tokens(&self, out: &mut TokenStream) {
        let tokens = &self.tokens;
        out.extend(if self.level == Level::Block { quote!({ #tokens }) } else { tokens.clone() });
    }
}

impl Code {
    pub fn new(tokens: TokenStream, form: Form, level: Level) -> Code {
        Code { tokens, form, level, opposite: None }
    }

    /// A name, a field or a call.
    pub fn simple(tokens: TokenStream, form: Form) -> Code {
        Code::new(tokens, form, Level::Postfix)
    }

    pub fn value(tokens: TokenStream) -> Code {
        Code::simple(tokens, Form::Value)
    }

    fn opposed_by(self, opposite: Code) -> Code {
        let opposite = Code { opposite: None, ..opposite };
        Code { opposite: Some(Box::new(opposite)), ..self }
    }

    /// Whether it is just these tokens.
    pub fn is(&self, tokens: TokenStream) -> bool {
        let length = |tokens: &TokenStream| tokens.clone().into_iter().count();
        self.level == Level::Postfix
            && length(&self.tokens) == length(&tokens)
            && self.tokens.to_string() == tokens.to_string()
    }

    /// Whether it can follow `else` without braces.
    pub fn is_conditional(&self) -> bool {
        let first = self.tokens.clone().into_iter().next();
        self.level == Level::If && matches!(first, Some(TokenTree::Ident(word)) if word == "if")
    }

    /// As an operand that must bind at least as tightly as `level`.
    pub fn at(&self, level: Level) -> TokenStream {
        if self.level < level { quote!((#self)) } else { quote!(#self) }
    }

    /// Before a dot.
    pub fn receiver(&self) -> TokenStream {
        self.at(Level::Postfix)
    }

    /// Before a method that uses up an owned set.
    pub fn edited(self) -> TokenStream {
        if self.form == Form::Place { self.owned().receiver() } else { self.receiver() }
    }

    /// Between braces that are already there.
    pub fn statements(self) -> TokenStream {
        self.owned().tokens
    }

    pub fn owned(self) -> Code {
        let receiver = self.receiver();
        match self.form {
            Form::Value => self,
            Form::Place | Form::Reference => Code::value(quote!(#receiver.clone())),
            Form::Row => Code::value(quote!(#receiver.to_set())),
        }
    }

    pub fn borrowed(self) -> TokenStream {
        match self.form {
            Form::Reference => quote!(#self),
            Form::Row => self.owned().borrowed(),
            Form::Value | Form::Place => {
                let operand = self.at(Level::Prefix);
                quote!(&#operand)
            }
        }
    }

    /// Without copying: for a parameter that takes values, references and rows alike.
    pub fn lent(self) -> Code {
        match self.form {
            Form::Place => Code::new(self.borrowed(), Form::Reference, Level::Prefix),
            _ => self,
        }
    }

    /// For a closure whose result is only borrowed.
    pub fn borrowable(self) -> Code {
        if self.form == Form::Row { self.owned() } else { self.lent() }
    }

    /// As an operand of `==`.
    pub fn comparable(self) -> TokenStream {
        match self.form {
            Form::Reference => {
                let operand = self.at(Level::Prefix);
                quote!(*#operand)
            }
            Form::Row => self.owned().comparable(),
            Form::Value | Form::Place => self.at(Level::Sum),
        }
    }
}

/// Whether `tokens` use `name` as a variable.
pub fn mentions(tokens: &TokenStream, name: &str) -> bool {
    let mut after_dot = false;
    tokens.clone().into_iter().any(|tree| {
        let is_member = std::mem::replace(
            &mut after_dot,
            matches!(&tree, TokenTree::Punct(punct) if punct.as_char() == '.'),
        );
        match tree {
            TokenTree::Group(group) => mentions(&group.stream(), name),
            TokenTree::Ident(ident) => !is_member && ident == name,
            _ => false,
        }
    })
}

pub fn identifiers(tokens: &TokenStream) -> std::collections::HashSet<Ident> {
    let mut found = std::collections::HashSet::new();
    let mut pending = vec![tokens.clone()];
    while let Some(stream) = pending.pop() {
        for tree in stream {
            match tree {
                TokenTree::Group(group) => pending.push(group.stream()),
                TokenTree::Ident(ident) => drop(found.insert(ident)),
                _ => {}
            }
        }
    }
    found
}

/// Those of the `parameters`, each a name and a type, that `body` uses: as declared, and as passed.
pub fn used_parameters(
    parameters: &[(&str, TokenStream)],
    body: &TokenStream,
) -> (Vec<TokenStream>, Vec<Ident>) {
    let used = parameters.iter().filter(|(name, _)| mentions(body, name));
    used.map(|(name, ty)| (format_ident!("{name}"), ty)).map(|(name, ty)| (quote!(#name: #ty), name)).unzip()
}

pub fn number(n: usize) -> proc_macro2::Literal {
    proc_macro2::Literal::usize_unsuffixed(n)
}

pub fn negation(operand: &Code) -> Code {
    let negated = match &operand.opposite {
        Some(opposite) => Code::clone(opposite),
        None => {
            let operand = operand.at(Level::Prefix);
            Code::new(quote!(!#operand), Form::Value, Level::Prefix)
        }
    };
    negated.opposed_by(operand.clone())
}

/// By Rust's operator, for an equality or for a type that is totally ordered.
pub fn comparison(left: Code, comparison: Comparison, right: Code) -> Code {
    let (symbol, opposite) = match comparison {
        Comparison::Equal => (quote!(==), quote!(!=)),
        Comparison::NotEqual => (quote!(!=), quote!(==)),
        Comparison::Less => (quote!(<), quote!(>=)),
        Comparison::AtMost => (quote!(<=), quote!(>)),
        Comparison::Greater => (quote!(>), quote!(<=)),
        Comparison::AtLeast => (quote!(>=), quote!(<)),
    };
    let left = left.comparable();
    let right = right.comparable();
    let with = |symbol| Code::new(quote!(#left #symbol #right), Form::Value, Level::Comparison);
    with(symbol).opposed_by(with(opposite))
}

/// The name for a parameter of `body`, which starts with an underscore if it goes unused.
pub fn parameter(name: impl ToString, body: &TokenStream) -> Ident {
    let name = name.to_string();
    if mentions(body, &name) { format_ident!("{name}") } else { format_ident!("_{name}") }
}

pub fn is_copy(ty: &Type) -> bool {
    !ty.contains(&|ty| matches!(ty, Type::Set(_) | Type::Map(..) | Type::Extern(_)))
}

/// The form of a stored value of this type.
pub fn stored(ty: &Type) -> Form {
    if is_copy(ty) { Form::Value } else { Form::Place }
}
