//! `roke lsp` as a process. Its answers are tested in `roke-lsp`.
#![cfg(unix)]

use crate::support::*;
use serde_json::{Value, json};
use std::path::Path;
use std::process::{Command, Stdio};

const GRAPH: &str = "flowgraph is [flow] end
analysis is
  for x in (base flow) def
    // From an entry.
    reached(x):bool >= empty ^flow(x) or /lub w in ^flow(x): reached(w);
  end
end
";
const DEAD: &str = "use \"graph.rk\";
analysis is for x in (base flow) def dead(x):bool >= /* 😀é */ not raeched(x); end end
";
const DEAD_AT_LAST: &str = "use \"graph.rk\";

analysis is
  for x in (base flow) def
    dead(x):bool >= /* 😀é */ not visité(x);
  end
end";

#[test]
fn the_server_takes_library_folders_and_fails_without_a_shutdown() {
    let folder = Folder::with(&[("common/graph.rk", GRAPH)]);
    let session = |methods: &[&str]| {
        let params = json!({"textDocument": {"uri": "untitled:1", "text": DEAD}});
        let mut input = String::new();
        for &method in methods {
            let mut message = json!({"jsonrpc": "2.0", "method": method, "params": params});
            if matches!(method, "initialize" | "shutdown") {
                message["id"] = method.into();
            }
            input += &format!("Content-Length: {}\r\n\r\n{message}", message.to_string().len());
        }
        let input = std::fs::File::open(folder.write("input", input)).unwrap();
        roke().current_dir(folder.path("")).args(["lsp", "--stdio", "-L", "common"]).stdin(input).finish()
    };
    let said = session(&["initialize", "textDocument/didOpen", "shutdown", "exit"]).ok().out;
    assert!(said.contains("did you mean `reached`?"), "{said}");
    session(&["initialize", "exit"]).fails(&["without asking for a shutdown"]);
}

/// Neovim is headless, and set up as the manual says.
#[test]
#[ignore = "needs `nvim` on PATH"]
fn a_spec_is_mended_renamed_and_formatted_in_neovim() {
    let manual = read(root("docs/editors.md"));
    let setup = manual.split("```lua\n").nth(1).unwrap().split("```").next().unwrap();
    let folder = Folder::with(&[("init.lua", setup), ("graph.rk", GRAPH), ("dead.rk", DEAD)]);
    folder.write("drive.lua", read(root("tests/neovim/drive.lua")));

    let mut neovim = Command::new("nvim");
    neovim.args([
        "--headless",
        "-n",
        "-i",
        "NONE",
        "-u",
        "init.lua",
        "-c",
        "luafile drive.lua",
        "-c",
        "cquit",
    ]);
    for variable in ["XDG_CACHE_HOME", "XDG_CONFIG_HOME", "XDG_DATA_HOME", "XDG_STATE_HOME"] {
        neovim.env(variable, folder.path(".home"));
    }
    let path = format!("{}:{}", Path::new(ROKE).parent().unwrap().display(), std::env::var("PATH").unwrap());
    neovim.env("PATH", path).current_dir(folder.path("")).stdin(Stdio::null()).finish().ok();

    let mut seen: Value = serde_json::from_str(&folder.read("seen.json")).unwrap();
    let hover = seen["hover"].take().to_string();
    let wanted = json!({
        "underlined": "raeched", "offered": ["dead", "flow", "reached", "member"], "hover": null, "references": 3,
        "dead": DEAD_AT_LAST, "declared": ["graph.rk", 5, "visité"],
    });
    assert_eq!(seen, wanted);
    for words in ["reached(x):bool", "From an entry.", "reached(w) -> reached(x) for x in flow(w)"] {
        assert!(hover.contains(words), "{hover}");
    }
}
