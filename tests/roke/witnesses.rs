//! Small specs for the rules in `tests/mutants/list.tsv` that random specs too seldom put to the test.

use crate::support::*;
use std::sync::LazyLock;

/// `e` starts at every atom and stays there, so no event ever tells `f` of its members.
const DUAL: &str = "flowgraph is [flow] with [] end
domain is Points = psetOf(points); with points:atom = base flow; end
analysis is
  for x in points def
    e(x):dual(Points) >= if f(x, x) then top else bot;
  and for x in points, y in flow(x) def
    f(x, y):bool >= /lub w in (rng e): w == y;
  end
end
present is [f] end";

const FILTERED: &str = "flowgraph is [flow] with [weight:int] end
analysis is
  for x in (dom flow), if weight(x) > 0, y in (rng flow) def pair(x, y):bool >= true; end
end
present is [pair] end";

const DIVIDING: &str = "flowgraph is [flow] with [gen:(atom set), broken:bool] end
analysis is
  for x in (base flow) def seen(x):(atom set) >= gen(x) lub /lub w in ^flow(x): seen(w); end
  def share = size(rng seen) div (1 - size(dom broken));
end
present is [seen, share] end";

fn run(name: &str, facts: &str, updates: &str, flags: &str) -> Ran {
    static SOLVERS: LazyLock<Solvers> = LazyLock::new(|| {
        let intervals = read(root("tests/cases/intervals/spec.rk"));
        let specs =
            [("dual", DUAL), ("filtered", FILTERED), ("dividing", DIVIDING), ("intervals", &intervals)];
        Solvers::build_with_updates("witnesses", 2024, &specs.map(|(name, text)| (name.into(), text.into())))
    });
    let folder = Folder::with(&[("facts.rsf", facts), ("updates", updates)]);
    let mut command = SOLVERS.command(name);
    command.current_dir(folder.path("")).args("-F facts.rsf --format tsv".split(' '));
    command.args(flags.split_whitespace()).finish()
}

fn solved(name: &str, facts: &str) -> String {
    run(name, facts, "", "").ok().out
}

fn updated(name: &str, facts: &str, updates: &str) -> Ran {
    run(name, facts, updates, "--updates updates")
}

fn is_monotone(body: &str) -> bool {
    let text = format!(
        "flowgraph is [flow] with [] end
        analysis is def no(b:bool):bool = not b; for x in (base flow) def e(x):bool >= {body}; end end present is [e] end"
    );
    roke_types::check("spec.rk", &text).ok().unwrap().spec.groups[0].monotone
}

#[test]
fn a_key_that_moves_may_move_the_value_either_way() {
    assert!(!is_monotone("e(if e(x) then \"a\" else \"b\")"));
}

#[test]
fn a_sum_may_fall_as_its_index_set_grows() {
    assert!(is_monotone("size(if e(x) then flow(x) else bot) >= 1"));
    assert!(!is_monotone("(/sum y in (if e(x) then flow(x) else bot): 0 - 1) >= 0"));
}

#[test]
fn a_call_takes_the_signs_of_its_parameters() {
    assert!(is_monotone("not no(e(x))"));
    assert!(!is_monotone("no(e(x))"));
}

#[test]
fn a_let_takes_the_sign_of_its_uses() {
    assert!(is_monotone("let v = not e(x) in not v"));
    assert!(!is_monotone("let v = e(x) in not v"));
}

#[test]
fn no_atom_gives_no_binding_in_a_reordered_join() {
    let spec = "flowgraph is [flow] with [parent:atom] end
        analysis is
          def has(a:atom, x:atom):bool = /lub y in set{a}, z in (base flow), if z == x: true;
          for x in (base flow) def f(x):bool >= has(parent(x), x); end
        end
        present is [f] end";
    let folder = Folder::with(&[("spec.rk", spec), ("facts.rsf", "flow a b\nparent b a\n")]);
    assert_eq!(folder.roke("run spec.rk -F facts.rsf --interpret --format tsv").ok().out, "f\tb\n");
}

#[test]
fn a_dual_has_members_before_it_changes() {
    assert_eq!(solved("dual", "flow a b\n"), "f\ta\tb\n");
}

#[test]
fn a_node_goes_when_an_edit_falsifies_its_filter() {
    let ran = updated("filtered", "flow a b\nweight a 1\n", "- weight a 1\n+ weight a 0\ncommit\n");
    assert_eq!(ran.ok().out, "-\tpair\ta\tb\ncommit\n");
}

/// The first batch fails after `seen` has been replayed, and the second must not go on from there.
#[test]
fn a_failed_batch_leaves_no_steps_behind() {
    let updates = "+ gen a lost\n+ broken a\ncommit\n+ gen b kept\ncommit\n";
    let ran = updated("dividing", "flow a b\n", updates).fails(&["division by zero"]);
    assert_eq!(ran.out, "commit\n-\tshare\t0\n+\tseen\tb\tkept\n+\tshare\t1\ncommit\n");
}

/// This loop has two entries, so where it widens depends on the order of their names.
#[test]
fn a_new_name_takes_its_place_in_the_order_of_widening() {
    let facts = "isEntry e\nflow e c\nguard e c below\nbelow e c 5\nflow c c\nguard c c below\nbelow c c 20\nstep c 3\n";
    let mut results = Vec::new();
    for new in ["a", "z"] {
        let rows = format!(
            "flow e {new}\nflow {new} c\nflow c {new}\nguard c {new} below\nbelow c {new} 200\nstep {new} -4\n"
        );
        let batch = format!("+ {}\ncommit\n", rows.trim_end().replace('\n', "\n+ "));
        let answer = updated("intervals", facts, &batch).ok().out;
        let fresh = solved("intervals", &format!("{facts}{rows}"));
        let node = format!("i\t{new}\t");
        let value = fresh.lines().find_map(|row| row.strip_prefix(&node)).unwrap();
        assert!(answer.contains(&format!("+\t{node}{value}\n")), "{answer}\n{fresh}");
        results.push(value.to_owned());
    }
    assert_ne!(results[0], results[1]);
}

/// Both `same` and `least` go through hubs, whose batches' numbers are used again.
const GENERATIONS: &str = "flowgraph is [up] with [weight:cost] end
analysis is
  map same(atom):(atom set);
  map least(atom):cost;
  for up(?x, _) def same(x) >= set{x}; least(x) >= 1000; end
  for up(?x, ?a), same(a, ?b), up(?y, b), if least(x) >= 1000 def same(x) >= set{y}; end
  for same(?x, ?b) def least(x) >= weight(b); end
end
present is [same, least] end";

#[test]
fn a_forgotten_hub_keeps_nothing() {
    // Two families, of the odd and the even nodes, in which each node has two parents.
    let mut facts = String::new();
    for node in 14..120 {
        for step in [node * node * 31 + 7, node * 5] {
            facts += &format!("up n{node} n{}\n", node - 2 * (1 + step % 7));
        }
        facts += &format!("weight n{node} {node}\n");
    }
    let folder = Folder::with(&[("spec.rk", GENERATIONS), ("facts.rsf", &facts)]);
    let solved = |flags: &str| folder.roke(&format!("run spec.rk -F facts.rsf {flags}")).ok().out;
    assert_eq!(solved("--interpret --smallest-part 1"), solved("--reference"));
}
