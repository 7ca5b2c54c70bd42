//! Solvers as a compiler engineer writes them: dense rows for each function, in reverse postorder.

pub mod bit_vectors;
pub mod environments;
pub mod redundancy;
pub mod waves;

/// Rows of numbers, end to end.
pub struct Rows {
    starts: Vec<u32>,
    items: Vec<u32>,
}

impl Rows {
    pub fn new(keys: usize, pairs: impl Iterator<Item = (u32, u32)> + Clone) -> Rows {
        let mut starts = vec![0_u32; keys + 2];
        pairs.clone().for_each(|(key, _)| starts[key as usize + 2] += 1);
        (1..starts.len()).for_each(|key| starts[key] += starts[key - 1]);
        let mut items = vec![0; starts[keys + 1] as usize];
        for (key, item) in pairs {
            items[starts[key as usize + 1] as usize] = item;
            starts[key as usize + 1] += 1;
        }
        Rows { starts, items }
    }

    pub fn at(&self, key: u32) -> &[u32] {
        &self.items[self.starts[key as usize] as usize..self.starts[key as usize + 1] as usize]
    }
}

/// A graph, split into its connected parts.
pub struct Functions {
    pub successors: Rows,
    pub predecessors: Rows,
    /// Each part's nodes in reverse postorder, part after part.
    order: Vec<u32>,
    ends: Vec<usize>,
    /// Each node's position in its part.
    pub rank: Vec<u32>,
}

impl Functions {
    pub fn new(atoms: usize, edges: &[(u32, u32)]) -> Functions {
        let (successors, predecessors) =
            (Rows::new(atoms, edges.iter().copied()), Rows::new(atoms, edges.iter().map(|&(a, b)| (b, a))));
        let (mut order, mut ends, mut rank) = (Vec::with_capacity(atoms), Vec::new(), vec![0; atoms]);
        // 1 once a node's part is known, and 2 once the search has entered it.
        let (mut stage, mut part, mut path) = (vec![0_u8; atoms], Vec::new(), Vec::new());
        let mut advance = |node: u32, to: u8| {
            stage[node as usize] < to && std::mem::replace(&mut stage[node as usize], to) < to
        };
        for &(seed, _) in edges {
            if !advance(seed, 1) {
                continue;
            }
            part.clear();
            part.push(seed);
            let (mut explored, start) = (0, order.len());
            while let Some(&node) = part.get(explored) {
                explored += 1;
                part.extend(
                    successors.at(node).iter().chain(predecessors.at(node)).filter(|&&next| advance(next, 1)),
                );
            }
            for &root in part.iter().filter(|&&node| predecessors.at(node).is_empty()).chain(&part) {
                path.extend(advance(root, 2).then(|| (root, successors.at(root).iter())));
                while let Some((node, rest)) = path.last_mut() {
                    match rest.find(|&&next| advance(next, 2)) {
                        Some(&next) => path.push((next, successors.at(next).iter())),
                        None => {
                            order.push(*node);
                            path.pop();
                        }
                    }
                }
            }
            order[start..].reverse();
            (0..).zip(&order[start..]).for_each(|(position, &node)| rank[node as usize] = position);
            ends.push(order.len());
        }
        Functions { successors, predecessors, order, ends, rank }
    }

    pub fn parts(&self) -> impl Iterator<Item = &[u32]> {
        [0].iter().chain(&self.ends).zip(&self.ends).map(|(&start, &end)| &self.order[start..end])
    }

    /// Calls `changes` on the lowest dirty rank of `part`, until none is dirty.
    pub fn iterate(&self, part: &[u32], mut changes: impl FnMut(usize, u32) -> bool) {
        let (mut dirty, mut at) = (vec![true; part.len()], 0);
        while at < part.len() {
            let node = part[at];
            if std::mem::take(&mut dirty[at]) && changes(at, node) {
                for &next in self.successors.at(node) {
                    dirty[self.rank[next as usize] as usize] = true;
                    at = at.min(self.rank[next as usize] as usize);
                }
            } else {
                at += 1;
            }
        }
    }

    /// Like `iterate`, but goes on to the end of `part` before it takes a back edge. That is quicker where
    /// a row is costly, since the arms of a large `switch` in a loop then wake its head once.
    pub fn sweep(&self, part: &[u32], mut changes: impl FnMut(usize, u32) -> bool) {
        let mut dirty = vec![true; part.len()];
        while dirty.contains(&true) {
            for (at, &node) in part.iter().enumerate() {
                if std::mem::take(&mut dirty[at]) && changes(at, node) {
                    for &next in self.successors.at(node) {
                        dirty[self.rank[next as usize] as usize] = true;
                    }
                }
            }
        }
    }
}

/// Numbers the members of one function's rows from 0.
pub struct Columns {
    column: Vec<u32>,
    pub members: Vec<u32>,
}

impl Columns {
    pub fn new(atoms: usize) -> Columns {
        Columns { column: vec![u32::MAX; atoms], members: Vec::new() }
    }

    /// Starts afresh with the members that `rows` has at the nodes of `part`; gives the words in a row.
    pub fn number(&mut self, rows: &Rows, part: &[u32]) -> usize {
        self.members.drain(..).for_each(|member| self.column[member as usize] = u32::MAX);
        for &member in part.iter().flat_map(|&node| rows.at(node)) {
            if self.column[member as usize] == u32::MAX {
                self.column[member as usize] = self.members.len() as u32;
                self.members.push(member);
            }
        }
        self.members.len().div_ceil(64)
    }

    pub fn of(&self, member: u32) -> usize {
        self.column[member as usize] as usize
    }

    pub fn set(&self, row: &mut [u64], members: &[u32], on: bool) {
        for column in
            members.iter().map(|&member| self.column[member as usize]).filter(|&column| column != u32::MAX)
        {
            let (word, bit) = (&mut row[column as usize / 64], 1 << (column % 64));
            *word = if on { *word | bit } else { *word & !bit };
        }
    }
}

pub fn ones(row: &[u64]) -> impl Iterator<Item = usize> {
    let in_word = |(word, &bits): (usize, &u64)| {
        let rests = std::iter::successors(Some(bits), |bits| Some(bits & bits.wrapping_sub(1)));
        rests.take_while(|&bits| bits != 0).map(move |bits| 64 * word + bits.trailing_zeros() as usize)
    };
    row.iter().enumerate().flat_map(in_word)
}
