//! The committed parsers, against their grammars.

use crate::support::{Folder, read, root, write};
use std::path::Path;

/// With `ROKE_UPDATE_PARSER=1`, this writes the parsers anew.
#[test]
fn the_committed_parsers_are_current() {
    for source in ["roke-syntax/src", "roke-souffle/src"].map(root) {
        let scratch = Folder::new();
        let grammar = scratch.write("grammar.lalrpop", with_line_feeds(&source.join("grammar.lalrpop")));
        lalrpop::Configuration::new().set_out_dir(scratch.path("")).process_file(grammar).unwrap();
        let current = with_line_feeds(&scratch.path("grammar.rs"));

        let committed = source.join("grammar.rs");
        if std::env::var_os("ROKE_UPDATE_PARSER").is_some() {
            write(&committed, &current);
        }
        assert!(
            with_line_feeds(&committed) == current,
            "{} is out of date; run `ROKE_UPDATE_PARSER=1 cargo test parsers::`",
            committed.display()
        );
    }
}

/// A checkout may have other line ends, which would change the grammar's hash.
fn with_line_feeds(path: &Path) -> String {
    read(path).replace("\r\n", "\n")
}
