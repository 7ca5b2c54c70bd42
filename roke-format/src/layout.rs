//! A spec as nested groups of tokens, with the gaps between them.
//!
//! A gap belongs to the smallest group that holds both its tokens, and it owns the comments there. So a
//! comment that needs a line end breaks the groups around it, and none beside it.

/// The width of what cannot stand on one line. Sums of widths saturate at it.
pub const ENDLESS: usize = usize::MAX;
/// A group this short is never broken, since that would gain too little.
const SHORT: usize = 30;

pub enum Piece<'a> {
    Text(&'a str),
    Gap(Gap<'a>),
    Group(Group<'a>),
}

/// What stands on one line if it fits.
pub struct Group<'a> {
    pub pieces: Vec<Piece<'a>>,
    /// On one line.
    pub width: usize,
    /// The width before the first gap that may break, at any depth, if there is one.
    pub head: Option<usize>,
}

pub struct Gap<'a> {
    pub rule: Rule,
    /// What stands here if the line goes on.
    pub flat: String,
    pub comments: Vec<Comment<'a>>,
    /// Whether a blank line stood right before the next token.
    pub ends_blank: bool,
}

pub struct Comment<'a> {
    pub text: &'a str,
    pub starts_line: bool,
    pub follows_blank: bool,
}

#[derive(Clone, Copy)]
pub struct Rule {
    pub breaks: Breaks,
    pub is_spaced: bool,
    pub indent: Indent,
    pub place: Place,
}

#[derive(Clone, Copy, PartialEq)]
pub enum Breaks {
    /// Unless a comment needs it.
    Never,
    /// If what follows, up to the group's next such gap, does not fit.
    IfFull,
    /// The same, unless what follows fits on no line and its head fits on this one.
    IfFullOrHugs,
    /// If its group does not fit.
    WithGroup,
    Always,
}

/// Counted from the indentation of the line on which the group starts.
#[derive(Clone, Copy)]
pub enum Indent {
    Level,
    Once,
    Twice,
    /// `Level` if the group starts its line, and otherwise `Once`.
    Aligned,
}

/// Where a gap is, which decides on blank lines. Those beside a comment are otherwise kept.
#[derive(Clone, Copy, PartialEq)]
pub enum Place {
    Inside,
    /// No blank line comes first.
    Opening,
    /// No blank line comes last, and comments are indented as what is closed.
    Closing,
    /// The same, and a break gives the list its last comma.
    ClosingList,
    /// A blank line is kept.
    BetweenStatements,
    /// A blank line comes first.
    BetweenSections,
}

impl Rule {
    pub const TIGHT: Rule =
        Rule { breaks: Breaks::Never, is_spaced: false, indent: Indent::Twice, place: Place::Inside };
    pub const SPACE: Rule = Rule { is_spaced: true, ..Rule::TIGHT };

    pub fn new(breaks: Breaks, indent: Indent, place: Place) -> Rule {
        Rule { breaks, is_spaced: true, indent, place }
    }

    pub fn line(indent: Indent) -> Rule {
        Rule::new(Breaks::WithGroup, indent, Place::Inside)
    }

    pub fn fill(indent: Indent) -> Rule {
        Rule::new(Breaks::IfFull, indent, Place::Inside)
    }

    pub fn unspaced(self) -> Rule {
        Rule { is_spaced: false, ..self }
    }
}

impl Comment<'_> {
    pub fn runs_to_line_end(&self) -> bool {
        self.text.starts_with("//")
    }
}

impl Gap<'_> {
    pub fn must_break(&self) -> bool {
        let needs_line_end = |comment: &Comment| {
            comment.starts_line || comment.runs_to_line_end() || comment.text.contains('\n')
        };
        self.rule.breaks == Breaks::Always || self.comments.iter().any(needs_line_end)
    }

    pub fn may_break(&self) -> bool {
        self.rule.breaks != Breaks::Never || self.must_break()
    }
}

impl Piece<'_> {
    pub fn width(&self) -> usize {
        match self {
            Piece::Text(text) => width_of(text),
            Piece::Gap(gap) if gap.must_break() => ENDLESS,
            Piece::Gap(gap) => width_of(&gap.flat),
            Piece::Group(group) => group.width,
        }
    }

    /// See [`Group::head`].
    pub fn head(&self) -> Option<usize> {
        match self {
            Piece::Gap(gap) if gap.may_break() => Some(usize::from(gap.rule.place == Place::ClosingList)),
            Piece::Group(group) => group.head,
            _ => None,
        }
    }
}

impl<'a> Group<'a> {
    /// A group that is wider than `widest` is broken even where it would fit.
    pub fn new(pieces: Vec<Piece<'a>>, widest: usize) -> Group<'a> {
        let mut width: usize = 0;
        let mut head = None;
        for piece in &pieces {
            if head.is_none()
                && let Some(own) = piece.head()
            {
                head = Some(width.saturating_add(own));
            }
            width = width.saturating_add(piece.width());
        }
        if width <= SHORT {
            head = None;
        }
        Group { pieces, width: if width > widest { ENDLESS } else { width }, head }
    }
}

pub fn width_of(text: &str) -> usize {
    text.chars().count()
}
