//! The checkers warn at the lines of C that end in `// warning`, and at no others.

use super::{analyse, interpret, run_tool};
use crate::support::*;
use std::collections::BTreeSet;

const CHECKERS: [&str; 4] = ["null", "taint", "uninitialised", "use_after_free"];

fn assert_warns_where_marked(checkers: &[&str], folder: &Folder) {
    let mut output = String::new();
    for checker in checkers {
        output += &analyse(&format!("llvm_{checker}"), folder, "sample.ll").out;
    }
    let mut warned = BTreeSet::new();
    for line in output.lines().filter(|line| line.contains(": warning: ")) {
        if let Some((_, place)) = line.split_once("sample.c:") {
            warned.insert(place.split(':').next().unwrap().parse::<usize>().unwrap());
        }
    }
    let source = folder.read("sample.c");
    let marked: BTreeSet<usize> = (1..)
        .zip(source.lines())
        .filter(|(_, line)| line.ends_with("// warning"))
        .map(|(number, _)| number)
        .collect();
    assert!(!marked.is_empty());
    assert_eq!(warned, marked, "{checkers:?}:\n{output}");
}

#[test]
fn each_checker_warns_at_the_marked_lines_of_its_sample() {
    for checker in CHECKERS {
        let folder = Folder::new();
        for file in ["sample.c", "sample.ll"] {
            folder.write(file, read(root(&format!("specs/llvm_{checker}/{file}"))));
        }
        assert_warns_where_marked(&[checker], &folder);
    }
}

fn compiled(cases: &str) -> Folder {
    let folder = Folder::with(&[("sample.c", &read(root(&format!("tests/llvm/{cases}.c"))))]);
    run_tool("clang", &folder, "-w -g -S -emit-llvm sample.c");
    folder
}

#[test]
#[ignore = "needs clang"]
fn each_checker_follows_aliases_members_and_calls() {
    for checker in CHECKERS {
        assert_warns_where_marked(&[checker], &compiled(checker));
    }
}

#[test]
#[ignore = "needs clang"]
fn the_checkers_of_memory_follow_only_paths_that_can_be_taken() {
    assert_warns_where_marked(&["uninitialised", "use_after_free"], &compiled("paths"));
}

#[test]
#[ignore = "needs clang"]
fn the_checkers_get_everyday_c_right() {
    assert_warns_where_marked(&["taint", "uninitialised", "use_after_free"], &compiled("everyday"));
}

#[test]
fn each_checker_says_once_that_optimised_ir_is_unfit() {
    for (level, count) in [("O0", 0), ("O2", 1)] {
        let ir = read(root(&format!("roke-llvm/tests/samples/shapes-clang22-{level}.ll")));
        for checker in CHECKERS {
            let out = interpret(&format!("llvm_{checker}"), &ir, "").out;
            assert_eq!(out.matches("compile with `-g -O0` [optimised_ir]").count(), count, "{out}");
        }
    }
}

#[test]
fn a_note_at_a_parameter_stands_at_its_function() {
    let ir = r#"declare i32 @system(ptr)
        define i32 @main(i32 %count, ptr %words) !dbg !1 {
          %first = load ptr, ptr %words
          %status = call i32 @system(ptr %first), !dbg !2
          ret i32 %status
        }
        !0 = !DIFile(filename: "run.c", directory: "")
        !1 = distinct !DISubprogram(name: "main", file: !0, line: 4)
        !2 = !DILocation(line: 6, column: 3, scope: !1)"#;
    let out = interpret("llvm_taint", ir, "").out;
    assert!(out.contains("run.c:4: note: the text comes from here"), "{out}");
}

#[test]
fn a_model_of_a_function_that_the_program_lacks_gets_a_warning() {
    let models = r#"use "llvm_taint.rk"; analysis is
        for f in set{"system", "sytsem"} def model(f) >= set{Runs(0)}; end
        library_model("absent") >= set{Runs(0)}; end"#;
    let facts = read(root("specs/llvm_taint/facts.rsf"));
    let folder = Folder::with(&[("checks.rk", models), ("facts.rsf", &facts)]);
    let out = folder.roke("run checks.rk -F facts.rsf --interpret").ok().out;
    let warnings: Vec<&str> = out.lines().filter(|line| line.ends_with("[unused_model]")).collect();
    assert!(matches!(warnings[..], [only] if only.contains("`sytsem`")), "{out}");
}

#[test]
fn a_model_of_an_argument_that_no_call_passes_gets_a_warning() {
    let facts = read(root("specs/llvm_taint/facts.rsf"));
    for (position, is_wrong) in [(0, false), (1, true)] {
        let models =
            format!(r#"use "llvm_taint.rk"; analysis is model("system") >= set{{Runs({position})}}; end"#);
        let folder = Folder::with(&[("checks.rk", &models), ("facts.rsf", &facts)]);
        let out = folder.roke("run checks.rk -F facts.rsf --interpret").ok().out;
        assert_eq!(out.contains("[missing_argument]"), is_wrong, "{out}");
    }
}

#[test]
fn a_model_holds_for_no_name_that_only_has_its_letters_in_a_suffix() {
    let ir = "declare i32 @getc_unlocked(ptr)
        define void @twice(ptr %file) {
          %first = call i32 @getc_unlocked(ptr %file)
          %second = call i32 @getc_unlocked(ptr %file)
          ret void
        }";
    let models = r#"use "llvm_use_after_free.rk"; analysis is model("lock") >= set{Frees(0)}; end"#;
    let folder = Folder::with(&[("checks.rk", models), ("a.ll", ir)]);
    folder.roke("import llvm a.ll -D facts").ok();
    let out = folder.roke("run checks.rk -F facts --interpret").ok().out;
    assert!(out.contains("[unused_model]") && !out.contains("[double_free]"), "{out}");
}

#[test]
fn the_names_that_take_a_cell_apart_give_its_offset_as_a_numeral() {
    let ir = "define void @set(ptr %pair) {
          %second = getelementptr { i32, i32 }, ptr %pair, i32 0, i32 1
          store i32 1, ptr %second
          ret void
        }";
    let spec = r#"use "frees.rk"; analysis is
        def numerals = set{f for modifies(_, ?f, ?p), target(?v, f, p), slot(v, f, p), writes(_, f, p)};
        end present is [numerals] end"#;
    let folder = Folder::with(&[("a.ll", ir), ("a.rk", spec)]);
    folder.roke("import llvm a.ll -D facts").ok();
    let out = folder.roke("run a.rk -F facts --interpret").ok().out;
    assert!(out.contains("{4}"), "{out}");
}

#[test]
fn each_released_name_checks_with_its_types() {
    let list = read(root("tests/llvm/released_names.txt"));
    let mut specs: Vec<(&str, String)> = Vec::new();
    for line in list.lines().filter(|line| !line.starts_with('#')) {
        let Some(signature) = line.strip_prefix("  ") else {
            specs.push((line, String::new()));
            continue;
        };
        // `f(a:T, b:(U set)):V` is called as `f(a, b)`.
        let mut pieces: Vec<&str> = signature.split(':').collect();
        pieces.pop();
        let mut call = pieces[0].to_owned();
        for piece in &pieces[1..] {
            match piece.rsplit_once(", ") {
                Some((_, parameter)) => call += &format!(", {parameter}"),
                None => call += ")",
            }
        }
        specs.last_mut().unwrap().1 += &format!("def own_{signature} = {call};\n");
    }
    assert!(!specs.is_empty());
    for (library, items) in specs {
        let spec = format!("use \"{library}\"; analysis is\n{items}end");
        Folder::with(&[("own.rk", &spec)]).roke("check own.rk").ok();
    }
}

#[test]
fn a_released_checker_brings_its_released_library() {
    let writes = "writes(x, \"0\")";
    for (checker, read) in [
        ("llvm_calls", "access_keys(x)"),
        ("llvm_taint", writes),
        ("llvm_uninitialised", writes),
        ("llvm_use_after_free", writes),
    ] {
        let spec = format!("use \"{checker}.rk\"; analysis is def own(x:atom):(atom set) = {read}; end");
        Folder::with(&[("own.rk", &spec)]).roke("check own.rk").ok();
    }
}

#[test]
fn a_released_state_holds_ways_and_callers_as_atoms() {
    let ir = "define void @choose(i1 %flag) {
        entry:
          br i1 %flag, label %yes, label %no
        yes:
          ret void
        no:
          ret void
        }";
    let spec = r#"use "conditions.rk"; analysis is
        def agree:bool = size(ways) == 2 and /glb way(?t, ?b, ?w):
          open_after(block_of(t)) == ways + functions and can_cross(block_of(t), b, set{w} + functions)
          and not can_cross(block_of(t), b, ways + functions - set{w});
        end present is [agree] end"#;
    let folder = Folder::with(&[("a.ll", ir), ("a.rk", spec)]);
    folder.roke("import llvm a.ll -D facts").ok();
    let out = folder.roke("run a.rk -F facts --interpret").ok().out;
    assert!(out.contains("true"), "{out}");
}

#[test]
fn a_spec_that_uses_the_checkers_can_make_atoms() {
    let spec = r#"use "llvm_checkers.rk"; analysis is
        def marked:(atom set) = set{concat(symbol(f), "()") for f in functions};
        end present is [marked] end"#;
    let facts = read(root("specs/llvm_taint/facts.rsf"));
    let folder = Folder::with(&[("own.rk", spec), ("facts.rsf", &facts)]);
    let out = folder.roke("run own.rk -F facts.rsf --interpret").ok().out;
    assert!(out.contains("from_input()") && out.contains("[command_injection]"), "{out}");
}

#[test]
fn a_copy_of_a_released_file_needs_no_later_name() {
    let llvm = "flowgraph is [successor] with [opcode:atom] end analysis is def loads:(atom set) = ^opcode(\"load\"); end";
    let memory = "use \"llvm.rk\"; analysis is def own_loads:(atom set) = loads; end";
    let spec = r#"use "memory.rk"; use "guards.rk"; use "dominance.rk"; present is [own_loads] end"#;
    let folder = Folder::with(&[("old/llvm.rk", llvm), ("old/memory.rk", memory), ("a.rk", spec)]);
    folder.roke("check a.rk -L old").ok();
}

#[test]
fn a_set_of_the_librarys_domain_yields_to_a_specs_own() {
    let spec = r#"use "dominance.rk";
        domain is Blocks = psetOf(all_blocks); with all_blocks:atom = set{"mine"}; end
        analysis is def own:Blocks = top; end
        present is [own, dominators] end"#;
    let ir = "define void @f() {\n entry:\n br label %last\n last:\n ret void\n}";
    let folder = Folder::with(&[("own.rk", spec), ("a.ll", ir)]);
    folder.roke("import llvm a.ll -D facts").ok();
    let out = folder.roke("run own.rk -F facts --interpret").ok().out;
    assert!(out.contains("{mine}") && out.contains("{@f%entry, @f%last}"), "{out}");
}

#[test]
fn an_edited_copy_of_libc_adds_to_the_models() {
    let ir = "declare void @release(ptr)
        define void @twice(ptr %p) {
          %kept = alloca ptr
          store ptr %p, ptr %kept
          %first = load ptr, ptr %kept
          call void @release(ptr %first)
          %second = load ptr, ptr %kept
          call void @release(ptr %second)
          ret void
        }";
    let libc = read(root("specs/lib/libc.rk"));
    let edited = libc.replace("reallocators + symbols_with(Frees(0))", "reallocators + set{\"release\"}");
    let folder = Folder::with(&[("edited/libc.rk", &edited), ("a.ll", ir)]);
    folder.roke("import llvm a.ll -D facts").ok();
    for (flags, is_found) in [("", false), ("-L edited", true)] {
        let out = folder.roke(&format!("run llvm_use_after_free -F facts --interpret {flags}")).ok().out;
        assert_eq!(out.contains("[double_free]"), is_found, "{out}");
    }
}

#[test]
fn the_call_graph_follows_a_projects_models() {
    let ir = "declare ptr @second(ptr, ptr)
        declare void @later(i32, ptr)
        define internal void @picked() {
          ret void
        }
        define internal void @deferred() {
          ret void
        }
        define void @main() {
          %function = call ptr @second(ptr null, ptr @picked)
          call void %function()
          call void @later(i32 1, ptr @deferred)
          ret void
        }";
    let spec = r#"use "llvm_calls.rk"; analysis is
        model("second") >= set{Returns(1)};
        model("later") >= set{CallsBack(1)};
        end present is [call_graph] end"#;
    let folder = Folder::with(&[("own.rk", spec), ("a.ll", ir)]);
    folder.roke("import llvm a.ll -D facts").ok();
    for (spec, is_found) in [("llvm_calls", false), ("own.rk", true)] {
        let out = folder.roke(&format!("run {spec} -F facts --interpret --nonempty")).ok().out;
        assert_eq!((out.contains("@picked"), out.contains("@deferred")), (is_found, is_found), "{out}");
    }
}
