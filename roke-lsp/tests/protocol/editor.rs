//! A client with a folder of its own. It counts columns in UTF-16, and names a place by the text there.

use roke_lsp::{Ending, Options, serve};
use serde_json::{Value, json};
use std::collections::BTreeMap;
use std::io::{BufRead, BufReader, PipeReader, PipeWriter, Read, Write};
use std::path::PathBuf;
use std::thread::JoinHandle;

pub const LIVE: &str = "\
// Live variables.
//
// flow        control-flow edges
// gen, kill   what a node reads and assigns

flowgraph is [flow] with [gen:(atom set), kill:(atom set)] end

domain is
  Vars = psetOf(vars);  // sets of variables
with
  vars:atom = (rng gen) + (rng kill);
end

analysis is
  // What passes a node.
  def through(n:atom, v:Vars) = let kept = v ~ kill(n) in kept lub gen(n);

  // Backwards.
  for x in (base flow) def
    live_in(x):Vars >= through(x, live_out(x));
    // At its end.
    live_out(x) >= /lub y in flow(x): live_in(y);
  end
end

present is [live_in] end
";

pub struct Editor {
    folder: tempfile::TempDir,
    input: PipeWriter,
    output: BufReader<PipeReader>,
    server: JoinHandle<Ending>,
    buffers: BTreeMap<String, String>,
    diagnostics: BTreeMap<String, Vec<Value>>,
    /// The server's other notifications and its requests.
    pub others: Vec<Value>,
    requests: i64,
}

impl Editor {
    /// The session has not been initialised.
    pub fn connect() -> Editor {
        let folder = tempfile::Builder::new().prefix("roke é#").tempdir().unwrap();
        let (servers_input, input) = std::io::pipe().unwrap();
        let (output, servers_output) = std::io::pipe().unwrap();
        let options = Options { libraries: Vec::new(), shipped_folder: Some(folder.path().join(".shipped")) };
        let thread = std::thread::Builder::new().stack_size(256 << 20);
        Editor {
            folder,
            input,
            output: BufReader::new(output),
            server: thread.spawn(|| serve(servers_input, servers_output, options).unwrap()).unwrap(),
            buffers: BTreeMap::new(),
            diagnostics: BTreeMap::new(),
            others: Vec::new(),
            requests: 0,
        }
    }

    pub fn new() -> Editor {
        let mut editor = Editor::connect();
        editor.initialize(json!({}));
        editor
    }

    /// With `a.rk` open.
    pub fn with(text: &str) -> Editor {
        let mut editor = Editor::new();
        editor.open("a.rk", text);
        editor
    }

    pub fn initialize(&mut self, capabilities: Value) -> Value {
        let options = json!({"libraries": ["common"]});
        let params =
            json!({"rootUri": self.uri(""), "capabilities": capabilities, "initializationOptions": options});
        let result = self.request("initialize", params).unwrap();
        self.notify("initialized", json!({}));
        result
    }

    pub fn path(&self, name: &str) -> PathBuf {
        self.folder.path().canonicalize().unwrap().join(name)
    }

    pub fn uri(&self, name: &str) -> String {
        if name.contains(':') {
            return name.to_owned();
        }
        format!("file://{}", self.path(name).display()).replace("roke é#", "roke%20%C3%A9%23")
    }

    fn name_of(&self, uri: &str) -> String {
        uri.strip_prefix(&self.uri("")).unwrap_or(uri).to_owned()
    }

    pub fn save(&self, name: &str, text: &str) {
        std::fs::create_dir_all(self.path(name).parent().unwrap()).unwrap();
        std::fs::write(self.path(name), text).unwrap();
    }

    pub fn text(&self, name: &str) -> String {
        self.buffers.get(name).cloned().unwrap_or_else(|| std::fs::read_to_string(self.path(name)).unwrap())
    }

    pub fn open(&mut self, name: &str, text: &str) {
        self.buffers.insert(name.to_owned(), text.to_owned());
        let document = json!({"uri": self.uri(name), "languageId": "roke", "version": 1, "text": text});
        self.notify("textDocument/didOpen", json!({"textDocument": document}));
    }

    pub fn change(&mut self, name: &str, text: &str) {
        self.buffers.insert(name.to_owned(), text.to_owned());
        let document = json!({"uri": self.uri(name), "version": 2});
        self.notify(
            "textDocument/didChange",
            json!({"textDocument": document, "contentChanges": [{"text": text}]}),
        );
    }

    pub fn close(&mut self, name: &str) {
        self.buffers.remove(name);
        self.notify("textDocument/didClose", json!({"textDocument": {"uri": self.uri(name)}}));
    }

    pub fn send_bytes(&mut self, bytes: &[u8]) {
        self.input.write_all(bytes).unwrap();
    }

    pub fn send(&mut self, body: &str) {
        self.send_bytes(format!("Content-Length: {}\r\n\r\n{body}", body.len()).as_bytes());
    }

    pub fn notify(&mut self, method: &str, params: Value) {
        self.send(&json!({"jsonrpc": "2.0", "method": method, "params": params}).to_string());
    }

    /// The next response. What comes before it is filed away.
    pub fn response(&mut self) -> Value {
        loop {
            let mut header = String::new();
            self.output.read_line(&mut header).unwrap();
            let length: usize =
                header.strip_prefix("Content-Length: ").expect("the server has died").trim().parse().unwrap();
            let mut body = vec![0; "\r\n".len() + length];
            self.output.read_exact(&mut body).unwrap();
            let message: Value = serde_json::from_slice(&body).unwrap();
            match message["method"].as_str() {
                None => return message,
                Some("textDocument/publishDiagnostics") => {
                    let name = self.name_of(message["params"]["uri"].as_str().unwrap());
                    self.diagnostics
                        .insert(name, message["params"]["diagnostics"].as_array().unwrap().clone());
                }
                Some(_) => self.others.push(message),
            }
        }
    }

    pub fn request(&mut self, method: &str, params: Value) -> Result<Value, Value> {
        self.requests += 1;
        self.send(
            &json!({"jsonrpc": "2.0", "id": self.requests, "method": method, "params": params}).to_string(),
        );
        let response = self.response();
        assert_eq!(response["id"], self.requests, "{response}");
        response.get("result").cloned().ok_or_else(|| response["error"].clone())
    }

    pub fn params_at(&self, name: &str, offset: usize) -> Value {
        let before = &self.text(name)[..offset];
        let column = before.rsplit('\n').next().unwrap().encode_utf16().count();
        let position = json!({"line": before.matches('\n').count(), "character": column});
        json!({"textDocument": {"uri": self.uri(name)}, "position": position})
    }

    /// `place` is a piece of the file's text, with `$` at the cursor.
    #[track_caller]
    pub fn params(&self, name: &str, place: &str) -> Value {
        let start = self.text(name).find(&place.replace('$', "")).expect(place);
        self.params_at(name, start + place.find('$').unwrap())
    }

    #[track_caller]
    pub fn ask(&mut self, method: &str, name: &str, place: &str) -> Value {
        self.request(&format!("textDocument/{method}"), self.params(name, place)).unwrap()
    }

    /// Each as its place and its message.
    pub fn diagnostics(&mut self, name: &str) -> Vec<String> {
        let mut shown = Vec::new();
        for diagnostic in self.raw_diagnostics(name) {
            shown.push(format!(
                "{} {}",
                self.show(name, &diagnostic["range"]),
                diagnostic["message"].as_str().unwrap()
            ));
        }
        shown
    }

    pub fn raw_diagnostics(&mut self, name: &str) -> Vec<Value> {
        // They come before the answer to any request but one for completions.
        self.request("$/nothing", Value::Null).unwrap_err();
        self.diagnostics.get(name).cloned().unwrap_or_default()
    }

    /// The line, from 1, and the text in the range.
    fn show(&self, name: &str, range: &Value) -> String {
        let text = self.text(name);
        let line = range["start"]["line"].as_u64().unwrap() + 1;
        format!("{line}:{}", &text[offset(&text, &range["start"])..offset(&text, &range["end"])])
    }

    pub fn locations(&self, locations: &Value) -> Vec<String> {
        let mut shown = Vec::new();
        for location in locations.as_array().into_iter().flatten() {
            let name = self.name_of(location["uri"].as_str().unwrap());
            shown.push(format!("{name}:{}", self.show(&name, &location["range"])));
        }
        shown
    }

    /// The new text of each file that changes, or the reason for the refusal.
    pub fn rename(&mut self, mut params: Value, new: &str) -> Result<BTreeMap<String, String>, String> {
        params["newName"] = new.into();
        let edit = self
            .request("textDocument/rename", params)
            .map_err(|error| error["message"].as_str().unwrap().to_owned())?;
        let mut texts = BTreeMap::new();
        for (uri, edits) in edit["changes"].as_object().unwrap() {
            let name = self.name_of(uri);
            texts.insert(name.clone(), edited(&self.text(&name), edits));
        }
        Ok(texts)
    }

    pub fn ending(self) -> Ending {
        drop(self.input);
        self.server.join().unwrap()
    }
}

fn offset(text: &str, position: &Value) -> usize {
    let line = position["line"].as_u64().unwrap() as usize;
    let start: usize = text.split_inclusive('\n').take(line).map(str::len).sum();
    let units: Vec<u16> =
        text[start..].encode_utf16().take(position["character"].as_u64().unwrap() as usize).collect();
    start + String::from_utf16(&units).unwrap().len()
}

pub fn edited(text: &str, edits: &Value) -> String {
    let mut edited = text.to_owned();
    for edit in edits.as_array().unwrap().iter().rev() {
        let range = offset(text, &edit["range"]["start"])..offset(text, &edit["range"]["end"]);
        edited.replace_range(range, edit["newText"].as_str().unwrap());
    }
    edited
}
