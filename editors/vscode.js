// Starts `roke lsp` for VS Code.

const { LanguageClient } = require("vscode-languageclient/node");

let client;

exports.activate = () => {
  const server = { command: "roke", args: ["lsp"] };
  client = new LanguageClient("roke", "Roke", server, { documentSelector: [{ language: "roke" }] });
  return client.start();
};

exports.deactivate = () => client?.stop();
