//! Lints about the names and types in a declaration, at clippy's default thresholds.

use super::token::Token;

pub const MOST_PARAMETERS: usize = 7;
const MOST_COMPLEXITY: usize = 250;
const FEWEST_VARIANTS: usize = 3;

pub fn is_complex(ty: &[Token]) -> bool {
    complexity(ty, 1) > MOST_COMPLEXITY
}

/// Clippy's score: each type counts ten times its depth, a function fifty times, and a reference one.
fn complexity(tokens: &[Token], mut depth: usize) -> usize {
    let mut score = 0;
    let mut previous = "";
    for token in tokens {
        match &*token.text {
            "&" => score += 1,
            "<" => depth += 1,
            ">" => depth -= 1,
            "fn" => {
                score += 50 * depth;
                depth += 1;
            }
            "(" if previous == "fn" => score += complexity(&token.inside, depth),
            "(" | "[" => score += 10 * depth + complexity(&token.inside, depth + 1),
            "mut" | "impl" => {}
            name if name.starts_with(char::is_alphabetic) && !matches!(previous, "::" | "'") => {
                score += 10 * depth
            }
            _ => {}
        }
        previous = &token.text;
    }
    score
}

pub fn is_acronym(name: &str) -> bool {
    name.len() > 2 && name.chars().all(|letter| letter.is_ascii_uppercase())
}

/// Whether the name promises a conversion that takes `self` otherwise than by `&self`.
pub fn belies_a_borrow(name: &str) -> bool {
    match name.split_once('_') {
        Some(("from" | "into", rest)) => !rest.is_empty(),
        Some(("to", _)) => name.ends_with("_mut"),
        _ => false,
    }
}

/// Whether a variant repeats the enum's name, or all share their first or their last word.
pub fn variants_repeat(name: &str, variants: &[&str]) -> bool {
    let repeats_name = |variant: &&str| {
        let goes_on = |rest: &str| match rest.as_bytes() {
            [first, second, ..] => !first.is_ascii_lowercase() && !second.is_ascii_digit(),
            _ => false,
        };
        variant.ends_with(name) || variant.strip_prefix(name).is_some_and(goes_on)
    };
    let share = |word: fn(&str) -> Option<&str>| {
        variants.iter().all(|variant| word(variant).is_some() && word(variant) == word(variants[0]))
    };
    variants.len() >= FEWEST_VARIANTS
        && (variants.iter().any(repeats_name) || share(first_word) || share(last_word))
}

/// Of a name with several.
fn first_word(name: &str) -> Option<&str> {
    Some(&name[..=name[1..].find(char::is_uppercase)?])
}

/// Of a name with several.
fn last_word(name: &str) -> Option<&str> {
    Some(&name[1 + name[1..].rfind(char::is_uppercase)?..])
}
