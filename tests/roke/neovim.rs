//! `roke lsp` under headless Neovim, set up as the manual says.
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
#[ignore = "needs `nvim` on PATH"]
fn an_author_can_mend_rename_and_format_a_spec() {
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
