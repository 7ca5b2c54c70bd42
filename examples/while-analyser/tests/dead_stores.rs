use while_analyser::remove_dead_stores;

const SQUARES: &str = include_str!("../programs/squares.while");

/// The label and the round of each store that is removed.
fn removed(results: &[&str]) -> Vec<(usize, usize)> {
    let results: Vec<String> = results.iter().map(|&result| result.to_owned()).collect();
    let mut found = Vec::new();
    for line in remove_dead_stores(SQUARES, &results).unwrap().lines() {
        if let Some((_, round)) = line.split_once("dead in round ") {
            found.push((line[..3].trim().parse().unwrap(), round.trim_end_matches(')').parse().unwrap()));
        }
    }
    found
}

#[test]
fn each_removal_uncovers_the_next() {
    assert_eq!(removed(&["sum"]), [(2, 3), (4, 3), (5, 2), (6, 1)]);
}

#[test]
fn a_result_keeps_what_it_is_made_from() {
    assert_eq!(removed(&["last"]), []);
}
