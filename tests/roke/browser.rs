//! The page that `--graph` writes, in headless Chromium.
#![cfg(unix)]

use crate::support::*;
use serde_json::{Value, json};
use std::os::unix::fs::MetadataExt;

/// What a script of `tests/browser` sees on the page of live variables.
fn seen(script: &str, facts: &str, flags: &str) -> Value {
    let folder = Folder::with(&[("facts.rsf", facts)]);
    kept()
        .command("live_variables")
        .current_dir(folder.path(""))
        .args(["-F", "facts.rsf", "--graph", "page.html"])
        .args(flags.split_whitespace())
        .finish()
        .ok();
    let scripts = ["reader.js", script].map(|name| read(root("tests/browser").join(name))).concat();
    let script = format!("<script>{{{scripts} document.title = JSON.stringify(seen);}}</script></body>");
    let page = folder.write("driven.html", folder.read("page.html").replace("</body>", &script));

    let mut chromium = std::process::Command::new("chromium");
    chromium.args(
        "--headless --disable-gpu --disable-quic --no-first-run --disable-background-networking".split(' '),
    );
    chromium.args(["--disable-component-update", "--disable-sync", "--window-size=1200,800", "--dump-dom"]);
    // Chromium refuses to start as root with its sandbox.
    chromium.args((page.metadata().unwrap().uid() == 0).then_some("--no-sandbox"));
    let dom = chromium
        .arg(format!("--user-data-dir={}", folder.path("profile").display()))
        .arg(page)
        .finish()
        .ok()
        .out;

    let title = dom.split_once("<title>").unwrap().1.split_once("</title>").unwrap().0;
    serde_json::from_str(title).unwrap_or_else(|_| panic!("a script failed, and left the title {title}"))
}

#[test]
#[ignore = "needs `chromium` on PATH"]
fn a_reader_can_search_highlight_choose_maps_and_step() {
    let facts = read(root("specs/live_variables/facts.rsf")) + "flow \"<b><img src=x>\" 1\n";
    let wanted = json!({
        "lines": 8, "injected": 0, "overflowing": 0, "found": "&lt;b&gt;&lt;img src=x&gt;", "holds": "5 6 7",
        "hidden": [0, ""], "atStart": "", "afterOneStep": [true, 15, true], "atEnd": ["5 6 7", 0],
    });
    assert_eq!(seen("steps.js", &facts, "").to_string(), wanted.to_string());
}

#[test]
#[ignore = "needs `chromium` on PATH"]
fn a_page_opens_on_its_node_and_a_reader_can_move_and_see_whole_values() {
    // Each block reads a register of its own, so one fewer is live after each.
    let block = |n: usize| format!("flow insert:{n} insert:{}\ngen insert:{n} insert:r{n}\n", n + 1);
    let facts: String = (0..200).map(block).collect();
    let wanted = json!({
        "opens": {"chosen": "3", "offCentre": [0, 0], "outOfSight": 0, "shrunk": true},
        "prefix": ["Every name starts with insert:", false],
        "rim": "17",
        "panel": ["insert:3", 196],
        "overflowing": 0,
        "buttons": [[14, 0, 0], [7, 0, 0]],
        "keys": [[14, 0, 0], [10, 0, -8], [10, 0, 0]],
        "wheel": [15, 0, 0],
        "drag": [[10, -4, -2], "3"],
        "pinch": 20,
        "fit": [true, 0],
        "clicked": ["4", ["insert:4", 195], ["+{r4}", "−{r5}"]],
        "holds": "0 1 2 3 4",
        "followed": ["5", [0, 0]],
        "near": [1, "live_out: {r6, r7, r8, r9, r10, r11,  r12, r13, r14, r15, r16, r17, r18,  r19, r20, r21, r22, r23, +176 more}"],
        "sought": ["17", [0, 0]],
    });
    assert_eq!(seen("moves.js", &facts, "--around insert:3 --radius 14").to_string(), wanted.to_string());
}
