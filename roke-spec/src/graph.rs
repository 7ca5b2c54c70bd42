//! Strongly connected components of the small graphs that a spec's declarations form.

/// The components of a graph given by each vertex's successors. Each follows those it reaches.
pub fn components(successors: &[Vec<usize>]) -> Vec<Vec<usize>> {
    const DONE: usize = usize::MAX;
    let mut number = vec![0; successors.len()];
    let (mut found, mut open, mut roots) = (Vec::new(), Vec::new(), Vec::new());
    for start in 0..successors.len() {
        let mut path = if number[start] == 0 { vec![(start, 0)] } else { Vec::new() };
        while let Some((vertex, edge)) = path.pop() {
            if edge == 0 {
                open.push(vertex);
                number[vertex] = open.len();
                roots.push(open.len());
            }
            if let Some(&next) = successors[vertex].get(edge) {
                path.push((vertex, edge + 1));
                if number[next] == 0 {
                    path.push((next, 0));
                } else {
                    while roots.pop_if(|root| *root > number[next]).is_some() {}
                }
            } else if roots.pop_if(|root| *root == number[vertex]).is_some() {
                let mut component = open.split_off(number[vertex] - 1);
                component.iter().for_each(|&member| number[member] = DONE);
                component.sort_unstable();
                found.push(component);
            }
        }
    }
    found
}
