//! The names that updates bring. Their places are used again once no row mentions them.

use hashbrown::HashTable;
use std::hash::BuildHasher;

/// Names out of use are kept for rows that come back, until this many have arrived.
const FEWEST_ARRIVALS_TO_SWEEP: usize = 1024;

#[derive(Clone, Debug, Default)]
pub struct Later {
    /// By place.
    names: Vec<Option<Box<str>>>,
    places: HashTable<u32>,
    /// Descending, so that names which arrive together get places that ascend, and share words of a set.
    vacant: Vec<u32>,
    /// How many names the last sweep kept.
    kept: usize,
}

impl Later {
    /// Every place, taken or not, is below this.
    pub fn end(&self) -> usize {
        self.names.len()
    }

    pub fn name(&self, place: usize) -> Option<&str> {
        self.names.get(place)?.as_deref()
    }

    pub fn find(&self, name: &str) -> Option<u32> {
        self.places.find(hash(name), |&place| self.name(place as usize) == Some(name)).copied()
    }

    /// `name` must be new.
    pub fn add(&mut self, name: &str) -> u32 {
        let place = self.vacant.pop().unwrap_or(self.names.len() as u32);
        if place as usize == self.names.len() {
            self.names.push(None);
        }
        self.names[place as usize] = Some(name.into());
        let hash_at = |&place: &u32| hash(self.names[place as usize].as_deref().unwrap_or_default());
        self.places.insert_unique(hash(name), place, hash_at);
        place
    }

    /// A sweep looks at every name, so it waits until they have grown by half.
    pub fn is_due_for_sweep(&self) -> bool {
        self.places.len() > self.kept + self.kept / 2 + FEWEST_ARRIVALS_TO_SWEEP
    }

    pub fn sweep(&mut self, is_kept: impl Fn(u32) -> bool) {
        self.places.retain(|&mut place| is_kept(place));
        self.kept = self.places.len();
        self.vacant.clear();
        for (place, name) in self.names.iter_mut().enumerate().rev() {
            if !is_kept(place as u32) {
                *name = None;
            }
            if name.is_none() {
                self.vacant.push(place as u32);
            }
        }
    }
}

fn hash(name: &str) -> u64 {
    foldhash::fast::FixedState::default().hash_one(name)
}
