//! `roke fmt` on the random specs and on those of the project, with blanks and comments between any tokens.

use super::{chosen_seeds, generate, with_later_kinds};
use crate::support::{read, root, specs_under};
use fastrand::Rng;
use roke_syntax::{lex, parse_alone, render};

/// None makes a blank line, whichever follow one another.
const BLANKS: [&str; 6] = [" ", "\t", "\n", "  \n\t ", "\u{a0}", "\u{2028} "];
const COMMENTS: [&str; 10] = [
    " // after\n",
    "\n// above  \n",
    "\n\n  // apart é😀\n\n",
    " /* inside */ ",
    "/**/",
    "\n/* first */ /* second */ // third\n",
    " /* two\n   lines */",
    " // \"end; /*\n// */ )\n",
    "\n\n\n",
    " /* a comment that is long enough to push what follows it to the next line */ ",
];

/// The tokens of `text`, with what `gap` gives around each.
fn strewn(text: &str, mut gap: impl FnMut() -> String) -> String {
    let mut strewn = gap();
    for (_, span) in lex(text, 0).tokens {
        strewn += &text[span.start..span.end];
        strewn += &gap();
    }
    strewn
}

#[track_caller]
fn format(text: &str) -> String {
    roke_format::format(text)
        .unwrap_or_else(|errors| panic!("{text}\n{}", render(&errors, "spec", text, false)))
}

/// The syntax tree without its spans.
fn meaning(text: &str) -> String {
    let tree = format!("{:?}", parse_alone(text).unwrap());
    tree.split("Span {").map(|piece| piece.split_once('}').map_or(piece, |(_, rest)| rest)).collect()
}

fn comments(text: &str) -> Vec<&str> {
    lex(text, 0).comments.iter().map(|span| text[span.start..span.end].trim_end()).collect()
}

fn try_layouts(text: &str, random: &mut Rng) {
    let plain = format(&strewn(text, || " ".to_owned()));
    let odd = strewn(text, || BLANKS[random.usize(..BLANKS.len())].to_owned());
    assert_eq!(format(&odd), plain, "blanks changed the layout of:\n{odd}");

    let mut variants = vec![text.to_owned()];
    for rarity in [1, 6, 40] {
        variants.push(strewn(text, || {
            let comment =
                if random.usize(..rarity) == 0 { COMMENTS[random.usize(..COMMENTS.len())] } else { "" };
            format!(" {comment}")
        }));
    }
    let wanted = meaning(text);
    for variant in variants {
        let formatted = format(&variant);
        assert!(meaning(&formatted) == wanted, "the meaning changed:\n{variant}\n{formatted}");
        assert_eq!(comments(&formatted), comments(&variant), "{formatted}");
        assert!(!formatted.contains(" \n") && !formatted.contains("\n\n\n"), "{formatted}");
        let again = format(&formatted);
        assert!(again == formatted, "it is not stable:\n{formatted}\n{again}");
    }
}

#[test]
fn formatting_random_specs_is_stable_and_keeps_comments_and_meaning() {
    for seed in with_later_kinds(0..30, 10) {
        try_layouts(&generate(seed).text, &mut Rng::with_seed(seed));
    }
}

/// These have what the random specs lack: `use`, reports and `extern`.
#[test]
fn so_is_formatting_written_specs() {
    let mut random = Rng::with_seed(chosen_seeds(0..1).start);
    for folder in ["specs", "tests/specs", "tests/embedded", "examples"] {
        for spec in specs_under(root(folder)) {
            try_layouts(&read(spec), &mut random);
        }
    }
}
