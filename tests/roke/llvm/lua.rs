//! Lua as one module of IR, with probes that record what its values are when it runs.

use super::{run_tool, tool};
use crate::support::*;
use std::collections::{BTreeSet, HashMap};
use std::path::{Path, PathBuf};
use std::process::Command;
use std::sync::LazyLock;

fn sources() -> PathBuf {
    let empty = [("src/lib.rs".to_owned(), String::new())];
    let folder = project("lua_sources", 2024, "[dependencies]\nlua-src = \"=551.1.1\"\n", &empty);
    let ran = cargo(&folder, "metadata --format-version 1").env_remove("CARGO_NET_OFFLINE").finish().ok();
    let metadata: serde_json::Value = serde_json::from_str(&ran.out).unwrap();
    let packages = metadata["packages"].as_array().unwrap();
    let package = packages.iter().find(|package| package["name"] == "lua-src").unwrap();
    Path::new(package["manifest_path"].as_str().unwrap()).with_file_name("lua-5.4.9")
}

/// A folder with `lua.ll`, as clang writes it at `-O0`, and `ssa.ll`, with its variables in registers.
pub fn compiled() -> Folder {
    static MODULES: LazyLock<[String; 2]> = LazyLock::new(|| {
        let sources = sources();
        let mut includes = String::new();
        for file in entries(&sources) {
            if file.extension().is_some_and(|extension| extension == "c") {
                includes += &format!("#include \"{}.c\"\n", name_of(&file));
            }
        }
        let folder = Folder::with(&[("all.h", &includes), ("lua.c", &read(root("tests/llvm/lua.c")))]);
        let flags = "-w -S -emit-llvm -Xclang -disable-O0-optnone lua.c -I".split(' ');
        tool("clang", &folder).args(flags).arg(sources).finish().ok();
        run_tool("opt", &folder, "-S -passes=mem2reg lua.ll -o ssa.ll");
        [folder.read("lua.ll"), folder.read("ssa.ll")]
    });
    Folder::with(&[("lua.ll", &MODULES[0]), ("ssa.ll", &MODULES[1])])
}

/// Writes `probed.ll`, in which each value that `types` names is passed to `probe` with its number.
/// Returns their atoms in the order of those numbers.
pub fn add_probes(folder: &Folder, ir: &str, types: &HashMap<String, String>) -> Vec<String> {
    let mut probed = String::from("declare void @probe(i32, i64, i32)\n");
    let mut atoms = Vec::new();
    let mut function = "";
    let mut waiting = String::new();
    let text = folder.read(ir);
    for line in text.lines() {
        if line.starts_with("define ") {
            function = line[line.find('@').unwrap()..].split('(').next().unwrap();
        }
        if !line.contains(" = phi ") {
            probed += &std::mem::take(&mut waiting);
        }
        // The module's header has to stay first.
        if line.starts_with("target ") || line.starts_with("source_filename") {
            probed.insert_str(0, &format!("{line}\n"));
            continue;
        }
        probed += line;
        probed += "\n";
        let Some((value, _)) = line.trim_start().split_once(" = ") else { continue };
        let atom = format!("{function}{value}");
        let Some(ty) = types.get(&atom) else { continue };
        let number = atoms.len();
        let (cast, most_values) = match ty.as_str() {
            "ptr" => ("ptrtoint", 256),
            "i64" => ("bitcast", 2),
            _ => ("sext", 2),
        };
        waiting += &format!("  %probe.{number} = {cast} {ty} {value} to i64\n");
        waiting += &format!("  call void @probe(i32 {number}, i64 %probe.{number}, i32 {most_values})\n");
        atoms.push(atom);
    }
    folder.write("probed.ll", probed);
    atoms
}

/// Builds `probed.ll` as `lua` and runs a script. Returns each probe's number with each value that it saw.
pub fn run_probed(folder: &Folder) -> BTreeSet<(usize, i64)> {
    folder.write("probe.c", read(root("tests/llvm/probe.c")));
    run_tool("clang", folder, "-w -no-pie probed.ll probe.c -lm -o lua");
    let mut lua = Command::new(folder.path("lua"));
    lua.current_dir(folder.path("")).arg(root("tests/llvm/exercise.lua")).finish().ok();
    let seen = super::pairs(folder, "seen.tsv");
    seen.iter().map(|(number, value)| (number.parse().unwrap(), value.parse().unwrap())).collect()
}
