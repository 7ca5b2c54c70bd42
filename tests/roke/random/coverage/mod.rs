//! Whatever a spec or a plan can hold must turn up in the random specs, or they cannot test it.

/// A [`Tally`] of the kinds that the patterns tell apart. They must cover the type.
macro_rules! tally {
    ($type:ty: $($pattern:pat),* $(,)?) => {
        Tally::<$type> {
            unseen: vec![$(stringify!($pattern)),*],
            kind_of: |value| match value { $($pattern => stringify!($pattern)),* },
        }
    };
}

mod expressions;
mod plans;

use roke_types::Checked;

struct Tally<T> {
    unseen: Vec<&'static str>,
    kind_of: fn(&T) -> &'static str,
}

impl<T> Tally<T> {
    fn see(&mut self, value: &T) {
        let kind = (self.kind_of)(value);
        self.unseen.retain(|unseen| *unseen != kind);
    }
}

fn batch() -> impl Iterator<Item = Checked> {
    let seeds = (0..700)
        .chain(super::CONSTRAINTS..super::CONSTRAINTS + 60)
        .chain(super::CLOSURES..super::CLOSURES + 40);
    let bit_vectors = (0..10).map(|seed| super::check(seed, &super::bit_vectors::spec(seed)));
    seeds.map(|seed| super::check(seed, &super::generate(seed).text)).chain(bit_vectors)
}
