//! Findings as a log in SARIF 2.1.0.

use super::Findings;
use super::source::SourceLines;
use roke_runtime::generated::findings::Report;
use roke_runtime::{Finding, Place};
use serde_json::{Value, json};

const SCHEMA: &str =
    "https://docs.oasis-open.org/sarif/sarif/v2.1.0/errata01/os/schemas/sarif-schema-2.1.0.json";

pub fn log(findings: &Findings) -> Value {
    let mut lines = SourceLines::default();
    let rules: Vec<Value> = findings.reports.iter().map(rule).collect();
    let results: Vec<Value> =
        findings.found.iter().map(|finding| result(findings, finding, &mut lines)).collect();
    json!({
        "$schema": SCHEMA,
        "version": "2.1.0",
        "runs": [{
            "tool": {"driver": {"name": "Roke", "version": env!("CARGO_PKG_VERSION"), "rules": rules}},
            "columnKind": "unicodeCodePoints",
            "results": results,
        }],
    })
}

fn rule(report: &Report) -> Value {
    let mut rule = json!({"id": report.name, "defaultConfiguration": {"level": report.severity.to_string()}});
    if !report.description.is_empty() {
        rule["shortDescription"] = json!({"text": report.description});
    }
    rule
}

fn result(findings: &Findings, finding: &Finding, lines: &mut SourceLines) -> Value {
    let mut related = Vec::new();
    for (id, note) in finding.notes.iter().enumerate() {
        let mut location = location(&note.place, lines).unwrap_or(json!({}));
        location["id"] = json!(id);
        location["message"] = message(&note.message);
        related.push(location);
    }
    json!({
        "ruleId": finding.name,
        "ruleIndex": findings.reports.iter().position(|report| report.name == finding.name),
        "level": finding.severity.to_string(),
        "message": message(&finding.message),
        "locations": Vec::from_iter(location(&finding.place, lines)),
        "relatedLocations": related,
        "properties": {"keys": findings.keys(finding)},
    })
}

/// In SARIF a single brace starts a placeholder.
fn message(text: &str) -> Value {
    json!({"text": text.replace('{', "{{").replace('}', "}}")})
}

fn location(place: &Place, lines: &mut SourceLines) -> Option<Value> {
    let (file, line, column) = match place {
        Place::Source { file, line, column } => (file, line, column),
        Place::Node(name) => return Some(json!({"logicalLocations": [{"fullyQualifiedName": name}]})),
        Place::Unknown => return None,
    };
    let mut physical = json!({"artifactLocation": {"uri": uri(file)}});
    if let Some(line) = line {
        physical["region"] = json!({"startLine": line});
    }
    if let Some(column) = column {
        // Without the line, each byte is taken for a character.
        let before = lines.at(place).and_then(|line| line.before);
        physical["region"]["startColumn"] =
            json!(before.map_or(*column, |text| text.chars().count() as u64 + 1));
    }
    Some(json!({"physicalLocation": physical}))
}

/// A relative path stays relative.
fn uri(file: &str) -> String {
    let (mut uri, path) = match file.as_bytes() {
        [b'/', ..] => ("file://".to_owned(), file.to_owned()),
        [b'A'..=b'Z' | b'a'..=b'z', b':', b'\\' | b'/', ..] => {
            (format!("file:///{}", &file[..2]), file[2..].replace('\\', "/"))
        }
        _ => (String::new(), file.replace(std::path::MAIN_SEPARATOR, "/")),
    };
    for byte in path.bytes() {
        if byte.is_ascii_alphanumeric() || b"/-._~".contains(&byte) {
            uri.push(byte.into());
        } else {
            uri += &format!("%{byte:02X}");
        }
    }
    uri
}
