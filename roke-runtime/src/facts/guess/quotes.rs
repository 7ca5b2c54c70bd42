//! Quotes that are meant as text, as they are to Soufflé.
//!
//! A tab-separated file is doubted if it spells one atom both with quotes and without, or if a pair
//! of quotes seems to have swallowed rows.

use crate::Atom;
use crate::facts::raw::{RawFacts, interned_number};

const BARE: u8 = 1;
const QUOTED: u8 = 2;

/// How one file has spelled each atom.
#[derive(Default)]
pub struct Spellings(Vec<u8>);

impl Spellings {
    #[inline]
    pub fn record(&mut self, atom: Atom, is_quoted: bool) {
        let number = interned_number(atom);
        if number >= self.0.len() {
            self.0.resize((number + 1).next_power_of_two(), 0);
        }
        self.0[number] |= if is_quoted { QUOTED } else { BARE };
    }

    /// The atom's name, if it has been spelled both ways.
    #[inline]
    pub fn ambiguous_name<'a>(&self, atom: Atom, facts: &'a RawFacts) -> Option<&'a str> {
        let number = interned_number(atom);
        if self.0[number] != BARE | QUOTED {
            return None;
        }
        // Roke itself writes these both ways, as a key and as a value.
        Some(facts.interner.name(number)).filter(|name| !matches!(*name, "top" | "bot"))
    }
}

/// Whether the text between two quotes is more like rows than like an atom of several lines.
pub fn swallows_rows(inside: &str) -> bool {
    inside.contains('\n')
        && (inside.contains('\t') || inside.starts_with(['\r', '\n']) || inside.ends_with('\n'))
}
