//! Files that are not IR, or no longer.

use crate::{sample, try_import};

#[track_caller]
fn fails(file: impl AsRef<[u8]>, start: &str) {
    let problem = try_import(&[file]).err().expect("it was accepted").to_string();
    assert!(problem.starts_with(&format!("1.ll:{start}")), "{problem}");
}

#[test]
fn other_kinds_of_file_are_named() {
    fails(b"BC\xC0\xDE\x35\x14", "1:1: this is LLVM bitcode, not textual IR\nconvert it with `llvm-dis`");
    fails(b"\x7FELF\x02", "1:1: this is compiled code");
    fails("", "1:1: the file holds no IR");
    fails(sample("main.c"), "1:1: expected a function, a global, a type or metadata, found `struct`");
    fails(b"\n; \xFF", "2:3: this is not text in UTF-8");
}

#[test]
fn damaged_globals_and_types_are_located() {
    fails("@g = global ptr @h", "1:17: `@h` is used, but never defined");
    fails("@g = global i8 1\n@g = global i8 1", "2:1: `@g` is defined twice");
    fails("@g = global [2 x i8] [i8 1]", "1:22: this constant does not fit its type");
    fails("@g = global [2 x i8] c\"abc\"", "1:22: this string does not fit its type");
    fails("@g = global [2 x i8] c\"a\n", "1:22: expected a value");
    fails("@g = external global %t", "1:22: `%t` is used, but never defined");
    fails("%t = type { [1 x %t] }", "1:1: this type contains itself");
    fails("declare void @f() #0", "1:19: `#0` is used, but never defined");
    fails("target datalayout = \"i64:x\"", "1:21: the data layout has a bad rule, `i64:x`");
    fails(format!("%t = type {}", "{".repeat(100_000)), "1:111: a type or constant nests deeper");
    fails(format!("@{} = global i8 0", "g".repeat(100_000)), "1:1: a name is longer than the limit");
}

#[test]
fn damaged_instructions_are_located() {
    let cases = [
        ("%y = add i8 %x", "3:1: expected `,`, found `ret`"),
        ("%y = add i8 %x, 1 2", "2:19: expected the end of the line"),
        ("%y = add i8 %x, %z", "2:17: `%z` is used, but never defined"),
        ("%x = add i8 1, 1", "2:1: `%x` is defined twice"),
        ("br label %x", "2:10: `%x` is used both as a block and as a value"),
        ("%y = store i8 1, ptr null", "2:1: this `store` has no result to name"),
        ("call void @f(i8 1) unreachable", "2:20: expected the end of the line"),
        ("%y = getelementptr { i8 }, ptr null, i32 0, i32 1", "2:6: an index does not fit its type"),
        ("%y = phi i8 [ 1, %0 ], [ 2, %0 ]", "2:6: this `phi` has two values for one block"),
        ("fence acquire\nnext:", "3:1: expected an instruction, found `next:`"),
    ];
    for (line, problem) in cases {
        fails(format!("define void @f(i8 %x) {{\n{line}\nret void\n}}"), problem);
    }
}

#[test]
fn a_file_that_is_cut_short_is_refused() {
    for name in ["shapes-clang14-O0.ll", "shapes-clang22-O2.ll"] {
        let text = sample(name);
        for end in (text.find("\ndefine").unwrap()..text.trim_end().len()).step_by(23) {
            assert!(try_import(&[&text[..end]]).is_err(), "{name} up to {end}");
        }
    }
}

#[test]
fn mutants_are_read_or_refused_with_a_place() {
    let mut random = fastrand::Rng::with_seed(1);
    let text = sample("forms.ll");
    let words: Vec<&str> = text.split_inclusive([' ', '\n']).collect();
    let mut accepted = 0;
    for _ in 0..1000 {
        let mut mutant = words.clone();
        mutant[random.usize(..words.len())] = words[random.usize(..words.len())];
        match try_import(&[mutant.concat()]) {
            Ok(_) => accepted += 1,
            Err(problem) => assert!(problem.line <= text.lines().count() + 1, "{problem}"),
        }
    }
    assert!((100..900).contains(&accepted), "{accepted}");
}
