//! Choosing the gaps at which lines break.

use crate::layout::{Breaks, Comment, Gap, Group, Indent, Piece, Place, width_of};

const WIDTH: usize = 110;
const STEP: usize = 2;
/// Between code and the comment that ends its line.
const MARGIN: usize = 2;
/// Comments at the ends of lines are aligned if they are at most this many lines apart.
const REACH: usize = 2;

pub fn print(file: &Group) -> String {
    let mut printer = Printer { done: Vec::new(), line: Line::default() };
    printer.group(file, 0);
    join(&printer.done)
}

#[derive(Default)]
struct Line<'a> {
    indent: usize,
    code: String,
    /// Where the code ends.
    column: usize,
    /// A `//` comment after the code.
    remark: Option<&'a str>,
}

struct Printer<'a> {
    done: Vec<Line<'a>>,
    line: Line<'a>,
}

/// The width that follows a piece.
#[derive(Clone, Copy)]
struct Ahead {
    /// Up to the first gap that may break, at any depth.
    to_any_gap: usize,
    /// Up to the first such gap of the piece's own group.
    to_own_gap: usize,
}

/// `tail` is the width that must follow the group on its last line.
fn look_ahead(group: &Group, tail: usize) -> Vec<Ahead> {
    let mut ahead = Ahead { to_any_gap: tail, to_own_gap: tail };
    let mut all = vec![ahead; group.pieces.len()];
    for (position, piece) in group.pieces.iter().enumerate().rev() {
        all[position] = ahead;
        ahead.to_any_gap = piece.head().unwrap_or(piece.width().saturating_add(ahead.to_any_gap));
        ahead.to_own_gap = match (piece, piece.head()) {
            (Piece::Gap(_), Some(head)) => head,
            _ => piece.width().saturating_add(ahead.to_own_gap),
        };
    }
    all
}

fn fits(column: usize, width: usize) -> bool {
    column.saturating_add(width) <= WIDTH
}

impl<'a> Printer<'a> {
    fn group(&mut self, group: &Group<'a>, tail: usize) {
        if group.head.is_none() || fits(self.line.column + tail, group.width) {
            return self.flat(group);
        }
        let base = self.line.indent;
        let starts_line = self.line.code.is_empty();
        let mut line_of_last_gap = self.done.len();
        for (piece, ahead) in group.pieces.iter().zip(look_ahead(group, tail)) {
            match piece {
                Piece::Text(text) => self.write(text),
                Piece::Group(inner) => self.group(inner, ahead.to_any_gap),
                Piece::Gap(gap) if !gap.may_break() => self.write(&gap.flat),
                Piece::Gap(gap) => {
                    let indent = match gap.rule.indent {
                        Indent::Level => base,
                        Indent::Aligned if starts_line => base,
                        Indent::Aligned | Indent::Once => base + STEP,
                        Indent::Twice => base + 2 * STEP,
                    };
                    // What has taken several lines ends its last one.
                    let follows_a_break = self.done.len() > line_of_last_gap;
                    if follows_a_break || self.breaks_at(gap, ahead, indent) {
                        self.break_at(gap, indent);
                    } else {
                        self.write(&gap.flat);
                    }
                    line_of_last_gap = self.done.len();
                }
            }
        }
    }

    fn flat(&mut self, group: &Group) {
        for piece in &group.pieces {
            match piece {
                Piece::Text(text) => self.write(text),
                Piece::Gap(gap) => self.write(&gap.flat),
                Piece::Group(inner) => self.flat(inner),
            }
        }
    }

    /// For a gap that may break, in a group that does not fit.
    fn breaks_at(&self, gap: &Gap, ahead: Ahead, indent: usize) -> bool {
        let column = self.line.column + width_of(&gap.flat);
        let is_full = !fits(column, ahead.to_own_gap);
        match gap.rule.breaks {
            _ if gap.must_break() => true,
            Breaks::IfFull => is_full,
            Breaks::IfFullOrHugs => {
                let hugs = !fits(indent, ahead.to_own_gap) && fits(column, ahead.to_any_gap);
                is_full && !hugs
            }
            _ => true,
        }
    }

    fn break_at(&mut self, gap: &Gap<'a>, indent: usize) {
        let place = gap.rule.place;
        if place == Place::ClosingList {
            self.write(",");
        }
        let closes = matches!(place, Place::Closing | Place::ClosingList);
        let mut is_first_break = true;
        let wants_blank = |was_blank: bool, is_first_break: bool| match place {
            Place::Opening if is_first_break => false,
            Place::BetweenSections if is_first_break => true,
            _ => was_blank,
        };
        for comment in &gap.comments {
            if comment.starts_line {
                let is_blank = wants_blank(comment.follows_blank, is_first_break);
                self.new_line(if closes { indent + STEP } else { indent }, is_blank);
                is_first_break = false;
            }
            self.comment(comment);
        }
        let keeps_blank = !closes && (place == Place::BetweenStatements || !is_first_break);
        self.new_line(indent, wants_blank(gap.ends_blank && keeps_blank, is_first_break));
    }

    fn comment(&mut self, comment: &Comment<'a>) {
        if self.line.code.is_empty() {
            self.write(comment.text);
        } else if comment.runs_to_line_end() {
            self.line.remark = Some(comment.text);
        } else {
            self.write(" ");
            self.write(comment.text);
        }
    }

    fn write(&mut self, text: &str) {
        self.line.code.push_str(text);
        match text.rsplit_once('\n') {
            Some((_, last)) => self.line.column = width_of(last),
            None => self.line.column += width_of(text),
        }
    }

    fn new_line(&mut self, indent: usize, after_blank: bool) {
        let ended = std::mem::replace(&mut self.line, Line { indent, column: indent, ..Line::default() });
        // Only the line before the start of the file is empty.
        if ended.code.is_empty() {
            return;
        }
        self.done.push(ended);
        if after_blank {
            self.done.push(Line::default());
        }
    }
}

fn join(lines: &[Line]) -> String {
    let mut text = String::new();
    for paragraph in lines.split_inclusive(|line| line.code.is_empty()) {
        for (line, column) in paragraph.iter().zip(remark_columns(paragraph)) {
            text.push_str(&" ".repeat(line.indent));
            text.push_str(&line.code);
            if let Some(remark) = line.remark {
                text.push_str(&" ".repeat(column - line.column));
                text.push_str(remark);
            }
            text.push('\n');
        }
    }
    text
}

/// Where each line's remark starts. Those that are near one another are aligned, if they then fit.
fn remark_columns(lines: &[Line]) -> Vec<usize> {
    let mut columns: Vec<usize> = lines.iter().map(|line| line.column + MARGIN).collect();
    let remarked: Vec<usize> = (0..lines.len()).filter(|&at| lines[at].remark.is_some()).collect();
    for run in remarked.chunk_by(|above, below| below - above <= REACH) {
        let shared = run.iter().map(|&at| columns[at]).max().unwrap_or(0);
        if run.iter().all(|&at| fits(shared, lines[at].remark.map_or(0, width_of))) {
            for &at in run {
                columns[at] = shared;
            }
        }
    }
    columns
}
