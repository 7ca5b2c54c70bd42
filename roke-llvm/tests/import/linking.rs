//! Several files as one program.

use crate::{import, try_import};

#[test]
fn the_strongest_definition_is_kept_in_any_order() {
    let rising = [
        "@g = external global i8",
        "@g = available_externally global i8 1",
        "@g = linkonce_odr global i8 2",
        "@g = global i8 3",
    ];
    for strongest in 1..rising.len() {
        for weaker in &rising[..strongest] {
            for files in [[weaker, rising[strongest]], [rising[strongest], weaker]] {
                assert_eq!(import(&files).one("initial", &["@g"]), format!("i8 {strongest}"));
            }
        }
    }
}

#[test]
fn an_inline_function_is_described_once() {
    let file = "define linkonce_odr void @f() { ret void }";
    assert_eq!(import(&[file, file]).rows("block_of"), [["@f%0+0", "@f%0"]]);
}

#[test]
fn local_symbols_stay_apart() {
    let program = import(&[
        "@g = internal global i8 1\n@p = global ptr @g",
        "@g = external global i8\n@q = global ptr @g",
        "@g = global i8 3",
    ]);
    assert_eq!(program.one("initial", &["@p"]), "@g;1");
    assert_eq!(program.one("initial", &["@q"]), "@g");
    assert_eq!(program.having("symbol", "g"), ["@g;1", "@g"]);
}

#[test]
fn types_of_one_name_stay_apart_if_they_differ() {
    let program = import(&[
        "%s = type { i8, i8* }\n@a = external global %s",
        "%s = type { i8, ptr }\n@b = external global %s",
        "%s = type { i16 }\n@c = external global %s",
    ]);
    assert_eq!(program.all("content_type", &[]), ["%s", "%s", "%s;3"]);
    assert_eq!(program.one("type_size", &["%s"]), "16");
}

#[test]
fn two_definitions_are_an_error_that_names_both() {
    let problem = try_import(&["\n@g = global i8 1", "@g = global i8 1"]).err().unwrap();
    assert!(problem.to_string().starts_with("2.ll:1:1: `@g` is defined here and at 1.ll:2\n"), "{problem}");
}
