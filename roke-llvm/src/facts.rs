//! The relations, and their rows as tab-separated text.

use crate::Map;
use std::fmt::Write;
use std::rc::Rc;

/// Text with no control character, no blank at either end and no quote at its start.
pub type Atom = Rc<str>;

macro_rules! relations {
    ($($variant:ident $declaration:literal,)*) => {
        #[derive(Clone, Copy, Debug, PartialEq, Eq)]
        pub enum Relation {
            $($variant,)*
        }

        impl Relation {
            pub const ALL: &[Relation] = &[$(Relation::$variant,)*];

            /// How a spec declares it.
            pub fn declaration(self) -> &'static str {
                match self {
                    $(Relation::$variant => $declaration,)*
                }
            }
        }
    };
}

relations! {
    Opcode "opcode:atom",
    TypeOf "type_of:atom",
    Flag "flag:(atom set)",
    Operand "operand(atom, atom):atom",
    Predicate "predicate:atom",
    IntValue "int_value:int",
    RangeStart "range_start:int",
    RangeEnd "range_end:int",
    Number "number:int",

    Symbol "symbol:atom",
    Defined "defined:bool",
    Formal "formal(atom, atom):atom",
    Callee "callee:atom",
    Signature "signature:atom",

    EntryBlock "entry_block:atom",
    FunctionOf "function_of:atom",
    Successor "successor:(atom set)",
    FirstInstruction "first_instruction:atom",
    Terminator "terminator:atom",
    BlockOf "block_of:atom",
    NextInstruction "next_instruction:atom",
    Position "position:int",
    Destination "destination(atom, atom):atom",
    Incoming "incoming(atom, atom):atom",

    ContentType "content_type:atom",
    ByteOffset "byte_offset:atom",
    MemberOffset "member_offset:atom",
    Stride "stride(atom, atom):int",
    Initial "initial(atom, atom):atom",
    InitialAddress "initial_address(atom, atom):(atom set)",
    InitialText "initial_text:atom",

    TypeKind "type_kind:atom",
    TypeBits "type_bits:int",
    TypeSize "type_size:int",
    ElementType "element_type:atom",
    ElementCount "element_count:int",
    FieldType "field_type(atom, atom):atom",
    FieldOffset "field_offset(atom, atom):atom",
    ScalarAt "scalar_at(atom, atom):atom",

    SourceName "source_name:atom",
    SourceFile "source_file:atom",
    SourceLine "source_line:int",
    SourceColumn "source_column:int",
    InlinedAt "inlined_at:atom",
}

impl Relation {
    pub fn name(self) -> &'static str {
        self.declaration().split([':', '(']).next().unwrap_or_default()
    }
}

pub struct Facts {
    tables: Vec<String>,
    numerals: Map<i64, Atom>,
}

impl Facts {
    /// The text of the relation's `.facts` file.
    pub fn table(&self, relation: Relation) -> &str {
        &self.tables[relation as usize]
    }

    pub(crate) fn new() -> Facts {
        Facts { tables: vec![String::new(); Relation::ALL.len()], numerals: Map::default() }
    }

    pub(crate) fn add(&mut self, relation: Relation, atoms: &[&str]) {
        let table = self.begin_row(relation, atoms);
        table.pop();
        table.push('\n');
    }

    pub(crate) fn add_int(&mut self, relation: Relation, keys: &[&str], value: i64) {
        let _ = writeln!(self.begin_row(relation, keys), "{value}");
    }

    /// A row whose value is any text without control characters.
    pub(crate) fn add_text(&mut self, relation: Relation, key: &str, text: &str) {
        let needs_quotes = matches!(text, "" | "top" | "bot") || text.starts_with('"') || text.trim() != text;
        if needs_quotes {
            self.add(relation, &[key, &format!("\"{}\"", text.replace('"', "\"\""))]);
        } else {
            self.add(relation, &[key, text]);
        }
    }

    /// A position or an offset as an atom, whose value `number` gives.
    pub(crate) fn numeral(&mut self, number: i64) -> Atom {
        if let Some(atom) = self.numerals.get(&number) {
            return atom.clone();
        }
        let atom: Atom = number.to_string().into();
        self.add_int(Relation::Number, &[&atom], number);
        self.numerals.insert(number, atom.clone());
        atom
    }

    /// A row whose second key is a numeral.
    pub(crate) fn add_at(&mut self, relation: Relation, key: &str, number: i64, value: &str) {
        let numeral = self.numeral(number);
        self.add(relation, &[key, &numeral, value]);
    }

    fn begin_row(&mut self, relation: Relation, atoms: &[&str]) -> &mut String {
        let table = &mut self.tables[relation as usize];
        for atom in atoms {
            table.push_str(atom);
            table.push('\t');
        }
        table
    }
}
