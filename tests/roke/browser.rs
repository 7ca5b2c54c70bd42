//! The page that `--graph` writes, in headless Chromium.
#![cfg(unix)]

use crate::support::*;
use serde_json::json;
use std::os::unix::fs::MetadataExt;

#[test]
#[ignore = "needs `chromium` on PATH"]
fn a_reader_can_search_highlight_choose_maps_and_step() {
    let facts = read(root("specs/live_variables/facts.rsf")) + "flow \"<b><img src=x>\" 1\n";
    let folder = Folder::with(&[("facts.rsf", &facts)]);
    kept()
        .command("live_variables")
        .current_dir(folder.path(""))
        .args(["-F", "facts.rsf", "--graph", "page.html"])
        .finish()
        .ok();
    let script = format!("<script>{{{}}}</script></body>", read(root("tests/browser/drive.js")));
    let page = folder.write("driven.html", folder.read("page.html").replace("</body>", &script));

    let mut chromium = std::process::Command::new("chromium");
    chromium.args(
        "--headless --disable-gpu --disable-quic --no-first-run --disable-background-networking".split(' '),
    );
    chromium.args(["--disable-component-update", "--disable-sync", "--dump-dom"]);
    // Chromium refuses to start as root with its sandbox.
    chromium.args((page.metadata().unwrap().uid() == 0).then_some("--no-sandbox"));
    let dom = chromium
        .arg(format!("--user-data-dir={}", folder.path("profile").display()))
        .arg(page)
        .finish()
        .ok()
        .out;

    let title = dom.split_once("<title>").unwrap().1.split_once("</title>").unwrap().0;
    let wanted = json!({
        "lines": 8, "injected": 0, "overflowing": 0, "found": "&lt;b&gt;&lt;img src=x&gt;", "holds": "5 6 7",
        "hidden": [0, ""], "atStart": "", "afterOneStep": [true, 15, true], "atEnd": ["5 6 7", 0],
    });
    assert_eq!(serde_json::from_str::<serde_json::Value>(title).ok(), Some(wanted), "{title}");
}
