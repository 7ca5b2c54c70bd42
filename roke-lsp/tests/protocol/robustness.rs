//! The order of a session, and input that is wrong in any way.

use crate::editor::{Editor, LIVE};
use lsp_server::ErrorCode::{self, *};
use roke_lsp::Ending;
use serde_json::{Value, json};

const AT_A_POSITION: [&str; 7] =
    ["hover", "completion", "definition", "references", "documentHighlight", "prepareRename", "rename"];

#[track_caller]
fn refused(answer: Result<Value, Value>, code: ErrorCode) {
    assert_eq!(answer.unwrap_err()["code"], code as i32);
}

#[test]
fn a_session_has_an_order() {
    let mut editor = Editor::connect();
    refused(editor.request("textDocument/hover", json!({})), ServerNotInitialized);
    editor.initialize(json!({"workspace": {"didChangeWatchedFiles": {"dynamicRegistration": true}}}));
    refused(editor.request("initialize", json!({})), InvalidRequest);
    assert_eq!(editor.others[0]["method"], "client/registerCapability");
    editor.send(r#"{"jsonrpc": "2.0", "id": 0, "result": null}"#);
    refused(editor.request("textDocument/unheardOf", json!({})), MethodNotFound);
    assert_eq!(editor.request("shutdown", Value::Null), Ok(Value::Null));
    refused(editor.request("textDocument/hover", json!({})), InvalidRequest);
    editor.notify("exit", Value::Null);
    assert_eq!(editor.ending(), Ending::Orderly);
    assert_eq!(Editor::new().ending(), Ending::Abrupt);
}

#[test]
fn bad_messages_are_answered_and_the_session_goes_on() {
    let mut editor = Editor::with(LIVE);
    let deep = "[".repeat(10_000);
    for (body, code) in [
        ("{", ParseError),
        ("", ParseError),
        (&*deep, ParseError),
        ("[1]", InvalidRequest),
        (r#"{"id": 1, "method": 2}"#, InvalidRequest),
        (r#"{"id": 1.5, "method": "shutdown"}"#, InvalidRequest),
    ] {
        editor.send(body);
        assert_eq!(editor.response()["error"]["code"], code as i32, "{body}");
    }
    editor
        .send_bytes(b"\xff\xfe noise\n\r\nContent-Length: 99999999999999\r\n\r\nContent-Length: x\r\n\r\n{}");
    editor.send_bytes(b"Content-Length: 1\r\n\r\n{\"a length\": \"that is too short\"}");
    assert_eq!(editor.response()["error"]["code"], ParseError as i32);

    let document = json!({"uri": editor.uri("a.rk")});
    for params in [Value::Null, json!(3), json!({"textDocument": document, "position": {"line": -1}})] {
        for method in AT_A_POSITION {
            refused(editor.request(&format!("textDocument/{method}"), params.clone()), InvalidParams);
        }
        for method in ["didOpen", "didChange"] {
            editor.notify(&format!("textDocument/{method}"), params.clone());
        }
    }
    for uri in [editor.uri("missing.rk"), editor.uri(""), "other:%".to_owned(), "file:///%00%ff%".to_owned()]
    {
        let params = json!({"textDocument": {"uri": uri}, "position": {"line": 0, "character": 0}});
        assert_eq!(editor.request("textDocument/hover", params), Ok(Value::Null));
    }
    assert!(editor.ask("hover", "a.rk", "[$flow]").is_object());
}

#[test]
fn half_of_a_surrogate_pair_is_one_column() {
    let mut editor = Editor::new();
    let document = json!({"uri": editor.uri("a.rk"), "text": "/* HALF \\ud800 */ ?"});
    let message = json!({"method": "textDocument/didOpen", "params": {"textDocument": document}});
    editor.send(&message.to_string().replace("HALF", r"\ud83d\ud83d\ude00"));
    assert_eq!(editor.raw_diagnostics("a.rk")[0]["range"]["start"]["character"], 17);
}

/// The server would survive a panic, but must not need to.
fn ask_everything(editor: &mut Editor, line: usize, column: usize) {
    let position = json!({"line": line, "character": column});
    let params = json!({"textDocument": {"uri": editor.uri("a.rk")}, "position": position, "newName": "n"});
    for method in AT_A_POSITION.iter().chain(&["formatting", "documentSymbol"]) {
        if let Err(error) = editor.request(&format!("textDocument/{method}"), params.clone()) {
            assert_eq!(
                error["code"],
                RequestFailed as i32,
                "{method} at {position} in:\n{}",
                editor.text("a.rk")
            );
        }
    }
    assert_eq!(editor.others, [Value::Null; 0], "{}", editor.text("a.rk"));
}

#[test]
fn damaged_specs_cause_no_fault() {
    let report =
        "report r \"é\" for x in vars def warning \"{x} {set{x}}\" at x; note \"\" at y for y in vars; end";
    let whole = LIVE.replace("  // Backwards.", report);
    let pieces: Vec<&str> =
        "( ) [ ] { } \" /* // \\ ; : , ? ^ / = 😀 é \r \n \0 \u{feff} end def for and let case of use\"a.rk\"; extern lattice with flat{"
            .split(' ')
            .collect();
    let mut editor = Editor::with("");
    let rounds = std::env::var("ROKE_ROUNDS").map_or(200, |rounds| rounds.parse().unwrap());
    for seed in 0..rounds {
        let mut random = fastrand::Rng::with_seed(seed);
        let mut text = whole.clone();
        let mut at = 0;
        for _ in 0..random.usize(1..4) {
            at = text.floor_char_boundary(random.usize(..=text.len()));
            let end = text.floor_char_boundary(at + [0, 1, 8, 1000][random.usize(..4)]);
            text.replace_range(at..end, pieces[random.usize(..pieces.len())]);
        }
        editor.change("a.rk", &text);
        ask_everything(&mut editor, text[..at].matches('\n').count(), random.usize(..60));
    }
}

#[test]
fn nor_do_very_deep_ones_or_cycles() {
    let mut editor = Editor::with("use \"b.rk\"; analysis is def a = b; end");
    editor.save("b.rk", "use \"a.rk\"; analysis is def b = a; end");
    ask_everything(&mut editor, 0, 32);
    for opener in ["(", "/lub x in ", "let x = 1 in "] {
        editor.change("a.rk", &format!("analysis is def c = {}", opener.repeat(12_000)));
        ask_everything(&mut editor, 9, 0);
    }
}
