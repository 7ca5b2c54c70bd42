//! Values as rows: the node, the way into the value, and the simple value or member found there.

use super::Format;
use crate::show;
use roke_runtime::Atom;
use roke_runtime::generated::{Datum, Members, Names, Output, map_in_parallel};
use std::borrow::Cow;
use std::io::{Result, Write};

/// Rows are formatted in pieces of about this size, a piece for each thread at a time.
const PIECE_BYTES: usize = 1 << 18;

pub struct Writer<'a> {
    format: Format,
    names: &'a Names,
    /// The fields of all atoms, unless each is just its name.
    fields: Option<Vec<Cow<'a, str>>>,
    threads: usize,
}

impl<'a> Writer<'a> {
    pub fn new(format: Format, names: &'a Names, threads: usize) -> Self {
        let fields =
            (0..names.count()).map(|atom| format.field(names.name(Atom::new(atom)).unwrap_or_default()));
        let is_plain = fields.clone().all(|field| matches!(field, Cow::Borrowed(_)));
        Writer { format, names, fields: (!is_plain).then(|| fields.collect()), threads }
    }

    pub fn file(&self, output: &Output, out: &mut dyn Write) -> Result<()> {
        // Without the mark, a spreadsheet reads UTF-8 in the local code page.
        if self.format == Format::Csv
            && (0..self.names.count()).any(|atom| !self.atom(Atom::new(atom)).is_ascii())
        {
            out.write_all("\u{feff}".as_bytes())?;
        }
        self.rows(output, None, out)?;
        out.write_all(if self.format == Format::Json { b"\n" } else { b"" })
    }

    /// One JSON object, or rows that each start with their map's name.
    pub fn all_together(&self, outputs: &[Output], out: &mut dyn Write) -> Result<()> {
        if self.format != Format::Json {
            return outputs.iter().try_for_each(|output| self.rows(output, Some(output.name), out));
        }
        out.write_all(b"{")?;
        for (position, output) in outputs.iter().enumerate() {
            write!(out, "{}\n{}: ", if position > 0 { "," } else { "" }, self.format.field(output.name))?;
            self.rows(output, None, out)?;
        }
        out.write_all(b"\n}\n")
    }

    fn rows(&self, output: &Output, label: Option<&str>, out: &mut dyn Write) -> Result<()> {
        let is_json = self.format == Format::Json;
        out.write_all(if is_json { b"[" } else { b"" })?;
        let (mut rest, mut nodes_per_piece, mut is_first) = (output.nodes.atoms(), 16, true);
        let mut pieces = vec![Vec::new(); self.threads.min(16)];
        let piece_bytes = if self.threads > 1 { 4 * PIECE_BYTES } else { PIECE_BYTES };
        while !rest.is_empty() {
            let (now, later) = rest.split_at(rest.len().min(nodes_per_piece * pieces.len()));
            pieces.iter_mut().for_each(Vec::clear);
            let jobs = now.chunks(now.len().div_ceil(pieces.len())).zip(&mut pieces).collect();
            let threads = if now.len() > 64 { self.threads } else { 1 };
            map_in_parallel(threads, jobs, |(nodes, piece)| {
                *piece = self.piece(output, label, nodes, std::mem::take(piece))
            });
            for piece in pieces.iter().filter(|piece| !piece.is_empty()) {
                // The first JSON row follows no comma.
                out.write_all(&piece[usize::from(is_json && std::mem::take(&mut is_first))..])?;
            }
            nodes_per_piece = (nodes_per_piece * piece_bytes / pieces[0].len().max(1))
                .clamp(1, 8 * nodes_per_piece)
                .min(1 << 20);
            rest = later;
        }
        out.write_all(if is_json { b"\n]" } else { b"" })
    }

    fn piece(&self, output: &Output, label: Option<&str>, nodes: &[Atom], mut out: Vec<u8>) -> Vec<u8> {
        let [opening, separator, _] = self.format.punctuation();
        let mut prefix =
            [opening, &label.map_or(Vec::new(), |label| [label.as_bytes(), separator].concat())].concat();
        let start = prefix.len();
        for &node in nodes {
            prefix.truncate(start);
            prefix.extend_from_slice(self.atom(node));
            self.value(&mut prefix, &(output.value)(node), &mut out);
        }
        out
    }

    #[inline]
    fn atom(&self, atom: Atom) -> &[u8] {
        self.fields
            .as_ref()
            .map_or_else(|| self.names.name(atom).unwrap_or_default(), |fields| &fields[atom.index()])
            .as_bytes()
    }

    fn value(&self, prefix: &mut Vec<u8>, datum: &Datum, out: &mut Vec<u8>) {
        let [_, separator, closing] = self.format.punctuation();
        let length = prefix.len();
        prefix.extend_from_slice(separator);
        let mut row = |last: &[u8]| {
            out.extend_from_slice(prefix);
            out.extend_from_slice(last);
            out.push(closing[0]);
        };
        match datum {
            _ if datum.is_silent() => {}
            Datum::Set(set) => set.for_each(|member| row(self.atom(member))),
            Datum::Atom(atom) => match self.names.name(*atom) {
                Some(name @ ("top" | "bot")) => row(self.format.ambiguous_atom(name).as_bytes()),
                _ => row(self.atom(*atom)),
            },
            Datum::Int(n) => row(n.to_string().as_bytes()),
            Datum::Bool(_) => {
                [&prefix[..length], closing].iter().for_each(|part| out.extend_from_slice(part))
            }
            Datum::Map(entries) => {
                entries.iter().for_each(|(key, value)| self.inside(prefix, self.atom(*key), value, out))
            }
            Datum::Tuple(parts) => (0..).zip(parts).for_each(|(index, part): (u8, _)| {
                self.inside(prefix, index.to_string().as_bytes(), part, out)
            }),
            simple => row(self.format.field(&show::word(simple)).as_bytes()),
        }
        prefix.truncate(length);
    }

    fn inside(&self, prefix: &mut Vec<u8>, step: &[u8], datum: &Datum, out: &mut Vec<u8>) {
        let length = prefix.len();
        prefix.extend_from_slice(step);
        self.value(prefix, datum, out);
        prefix.truncate(length);
    }
}
