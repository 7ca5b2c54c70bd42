//! A generated group, with its type forgotten so that the solver is compiled only once.

use super::contributions::Contributions;
use super::equation::On;
use super::group::Group;
use super::net::Net;
use super::out::{Out, WhenFull};
use super::sieve::Sieve;
use super::view::{News, View};
use crate::Atom;

const ACTIONS_IN_A_SHARE: usize = 1 << 13;

/// The test of a header, unless any keys lie in it.
pub type IsNode<'a> = Option<&'a (dyn Fn(&[Atom]) -> bool + Sync)>;

/// What the facts say of a node.
pub(super) trait Tests: Sync {
    fn is_node(&self, equation: usize, keys: &[Atom]) -> bool;
    /// Whether a term can have a use for this event, which is a change or a gain.
    fn watches(&self, on: On, equation: usize, keys: &[Atom]) -> bool;
}

/// The joins. All of `news` is about nodes of `equation`.
pub(super) trait Terms: Sync {
    fn index(&mut self, on: On, equation: usize, net: &Net, news: &[News], made: &mut Contributions);
    /// Takes news off the front, until that has made a great many actions.
    fn join(&self, on: On, equation: usize, net: &Net, news: &mut &[News], made: &mut Contributions);
}

pub(super) struct TestsOf<'a, G: Group>(pub &'a G::Known);

impl<G: Group> Tests for TestsOf<'_, G> {
    fn is_node(&self, equation: usize, keys: &[Atom]) -> bool {
        G::is_node(self.0, equation, keys)
    }

    fn watches(&self, on: On, equation: usize, keys: &[Atom]) -> bool {
        match on {
            On::Change => G::watches_changes(self.0, equation, keys),
            _ => G::watches_gains(self.0, equation, keys),
        }
    }
}

impl<G: Group> Terms for (&mut G, &G::Known) {
    fn index(&mut self, on: On, equation: usize, net: &Net, news: &[News], made: &mut Contributions) {
        let out = &mut Out::new(made);
        for &news in news {
            let view = &View::new(net, equation, news);
            let keys = view.at_hand.keys;
            match on {
                On::Birth => self.0.index_birth(self.1, view, equation, keys, out),
                On::Change => {}
                On::Gain | On::FirstGain => self.0.index_gain(self.1, view, equation, keys, out),
            }
        }
    }

    fn join(&self, on: On, equation: usize, net: &Net, news: &mut &[News], made: &mut Contributions) {
        // So a share makes the same actions whatever stands before them.
        made.source = None;
        let room = made.room_before_sifting;
        let out = &mut Out::with_room(made, WhenFull::Sieve(Sieve::new(net)), room);
        let most_actions = out.len() + ACTIONS_IN_A_SHARE;
        while out.len() < most_actions
            && let Some(&news) = news.split_off_first()
        {
            let view = &View::new(net, equation, news);
            let keys = view.at_hand.keys;
            out.at_hand = view.at_hand;
            match on {
                On::Birth => self.0.born(self.1, view, equation, keys, out),
                On::Change => self.0.changed(self.1, view, equation, keys, out),
                On::Gain | On::FirstGain => self.0.gained(self.1, view, equation, keys, out),
            }
        }
    }
}

/// The test of the header, for an equation that hears of no events.
impl Tests for IsNode<'_> {
    fn is_node(&self, _: usize, keys: &[Atom]) -> bool {
        self.is_none_or(|is_node| is_node(keys))
    }

    fn watches(&self, _: On, _: usize, _: &[Atom]) -> bool {
        false
    }
}
