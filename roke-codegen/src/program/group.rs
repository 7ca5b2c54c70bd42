//! Groups: equations that are solved together, and what each change sets off.

use super::code::{Lambda, RoutineId};
use super::rule::Procedure;
use super::store::{Signal, StoreId};
use roke_spec::{Bound, EquationId, Map, Slot, Spec, Type};

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct GroupId(pub usize);

/// A function of the spec, or the right-hand side of an equation.
pub struct Routine {
    pub of: Map,
    pub home: Home,
    /// One for each parameter.
    pub types: Vec<Type>,
    pub code: Lambda,
}

/// Who may call a routine.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub enum Home {
    Anyone,
    /// It may read that group's unknowns.
    Group(GroupId),
    Checks,
}

pub struct Group {
    /// With those that are fused into others.
    pub written: Vec<EquationId>,
    /// The equations that have values of their own, and after them those that the plan adds.
    pub members: Vec<Member>,
    pub method: Method,
    pub procedures: Vec<Procedure>,
    /// The procedures that run before any node has a value.
    pub start: Vec<usize>,
    /// For waves: the stores that those are the last to read. The graph that grows next can have their room.
    pub freed_after_start: Vec<StoreId>,
    /// Exact look-ups in the members' rows.
    pub projections: Vec<LiveIndex>,
    /// The members' rows as they have arrived.
    pub logs: Vec<LiveIndex>,
    pub flows: Vec<Flow>,
    /// Without it, a batch that changes what the group reads has it solved afresh.
    pub upkeep: Option<Upkeep>,
}

#[derive(Clone, Copy, PartialEq)]
pub enum Method {
    /// One evaluation at each of these nodes.
    Once(StoreId),
    /// The same for a table of the plan's own, which no observer or budget hears of.
    Tabulate(StoreId),
    /// One run of the procedures at the start.
    Collect,
    /// The same for a `bool`, whose rows are only listed.
    List,
    /// The workset, over these nodes.
    Dense(StoreId, Iteration),
    /// The workset, over the nodes that procedures name.
    Listed(Iteration),
    Waves,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Iteration {
    Sweeps,
    /// Monotone on the word of a `monotone def`, so values are joined in case that is broken.
    JoiningSweeps,
    Widening,
    Rounds,
    WideningRounds,
}

pub struct Member {
    pub equation: EquationId,
    /// Where its header stands, and its text.
    pub site: String,
    pub order: Order,
    /// Waves evaluate no right-hand side whole.
    pub right_side: Option<RoutineId>,
    /// Whether some keys lie in its header. Without it, any that are named do.
    pub is_node: Option<Lambda>,
    /// Whether the changes of a node can set anything off. Without it, they can.
    pub watches_changes: Option<Lambda>,
    /// The same for its gains.
    pub watches_gains: Option<Lambda>,
    /// The plan added it, so no observer hears of it.
    pub is_hidden: bool,
    /// It gets its one value at its birth.
    pub gains_once: bool,
    /// Its nodes may be forgotten whenever the wave is at rest.
    pub is_transient: bool,
    /// A member that comes by a copy is no gain of its nodes.
    pub is_transitive: bool,
    /// Its first value may be other than a `bot` that holds no atom.
    pub starts_with_rows: bool,
    /// It tells what each change does to its rows.
    pub tells_changes: bool,
    /// The procedures for a change that the inputs alone decide. They rank the workset.
    pub influence: Vec<usize>,
    /// For the rows of its first value, in the workset.
    pub on_start: Vec<Reaction>,
    pub on_birth: Vec<Reaction>,
    pub on_change: Vec<Reaction>,
    pub on_gain: Vec<Reaction>,
    pub outcome: Option<Outcome>,
}

/// The lattice in which values move.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Order {
    /// Sets that are only joined, and so need no universe.
    Unions,
    /// `bool`, which waves keep as they do sets.
    Truths,
    /// Costs, which waves take cheapest first.
    Costs,
    Stored(StoreId),
}

/// What happens after an event at a node. Each number is a position in one of the group's lists.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Reaction {
    Run(usize),
    Project(usize),
    Log(usize),
    /// The flow's term for this node has changed.
    Note(usize),
}

/// Where a member's solution goes.
#[derive(Clone, Copy)]
pub struct Outcome {
    pub store: StoreId,
    pub nodes: Kept,
    /// Only a run that verifies needs it.
    pub is_for_checks: bool,
}

/// Which nodes a solution has.
#[derive(Clone, Copy, PartialEq)]
pub enum Kept {
    /// Those of the group's own table.
    Own,
    /// With one key: these, though the group lists only some of them.
    Over(StoreId),
    /// With one key: those that are not `bot`.
    Narrow,
    /// The same for several keys.
    Rows,
}

/// An index over the rows of a member, which is kept up to date as the group is solved.
pub struct LiveIndex {
    pub name: String,
    pub about: String,
    pub member: usize,
    pub slots: Vec<Slot>,
}

/// A flow expression that a wide node resumes from its last result.
pub struct Flow {
    pub equation: EquationId,
    pub variable: String,
    pub bound: Bound,
    pub ty: Type,
    pub order: Order,
    pub only_rises: bool,
}

/// How a group follows a batch without being solved afresh.
pub struct Upkeep {
    pub way: Way,
    /// It cannot if one of these holds.
    pub gives_up: Vec<Signal>,
    /// From the batch's edits to what they reach.
    pub procedure: usize,
}

#[derive(Clone, Copy, PartialEq)]
pub enum Way {
    Evaluate,
    /// With the universe whose change reaches only the nodes that are `top`, if there is one.
    Replay(Option<StoreId>),
    Resume,
}

impl Group {
    /// The distinct orders of the members. Only those that share one can copy each other.
    pub fn orders(&self) -> Vec<Order> {
        let mut orders = Vec::new();
        for member in &self.members {
            if !orders.contains(&member.order) {
                orders.push(member.order);
            }
        }
        orders
    }

    /// Whether some influence in the workset depends on values being solved, or reaches every node.
    pub fn is_live(&self) -> bool {
        let mut reactions = self.members.iter().flat_map(|member| &member.on_change);
        reactions.any(|reaction| !matches!(reaction, Reaction::Note(_)))
    }

    /// Whether threads may solve parts of its nodes, and put the parts together.
    pub fn has_parts(&self) -> bool {
        !self.is_live() && !self.is_replayed()
    }

    /// The position of the member's order among [`Group::orders`].
    pub fn order_of(&self, member: &Member) -> usize {
        self.orders().iter().take_while(|&&order| order != member.order).count()
    }

    pub fn way(&self) -> Option<Way> {
        Some(self.upkeep.as_ref()?.way)
    }

    pub fn is_replayed(&self) -> bool {
        matches!(self.way(), Some(Way::Replay(_)))
    }
}

impl Reaction {
    /// In waves, the first of the reactions, which run for one node after another. A projection remembers only
    /// its latest change, so all that follows one is among them.
    pub fn in_turn(reactions: &[Reaction]) -> &[Reaction] {
        let has_projection = reactions.iter().any(|reaction| matches!(reaction, Reaction::Project(_)));
        let logs = reactions.iter().take_while(|reaction| matches!(reaction, Reaction::Log(_))).count();
        if has_projection { reactions } else { &reactions[..logs] }
    }

    /// The others, which threads may share out.
    pub fn shared(reactions: &[Reaction]) -> &[Reaction] {
        &reactions[Reaction::in_turn(reactions).len()..]
    }
}

/// What the waves may tell a group about a node.
#[derive(Clone, Copy, Debug)]
pub enum News {
    Birth,
    Change,
    Gain,
    FirstGain,
}

impl Member {
    /// The news to which it has a reaction.
    pub fn hears(&self) -> Vec<News> {
        let gain = if self.gains_once { News::FirstGain } else { News::Gain };
        let mut heard = Vec::new();
        for (news, reactions) in
            [(News::Birth, &self.on_birth), (News::Change, &self.on_change), (gain, &self.on_gain)]
        {
            if !reactions.is_empty() {
                heard.push(news);
            }
        }
        heard
    }

    pub fn new(spec: &Spec, equation: EquationId, order: Order) -> Member {
        Member {
            equation,
            site: site_of_header(spec, equation),
            order,
            right_side: None,
            is_node: None,
            watches_changes: None,
            watches_gains: None,
            is_hidden: false,
            gains_once: false,
            is_transient: false,
            is_transitive: false,
            starts_with_rows: false,
            tells_changes: false,
            influence: Vec::new(),
            on_start: Vec::new(),
            on_birth: Vec::new(),
            on_change: Vec::new(),
            on_gain: Vec::new(),
            outcome: None,
        }
    }
}

pub fn site_of_header(spec: &Spec, id: EquationId) -> String {
    let span = spec[id].header.span;
    format!("{}: `for {}`", spec.location(span), roke_syntax::printable(&spec.excerpt(span)))
}

impl Iteration {
    pub fn widens(self) -> bool {
        matches!(self, Iteration::Widening | Iteration::WideningRounds)
    }

    pub fn has_rounds(self) -> bool {
        matches!(self, Iteration::Rounds | Iteration::WideningRounds)
    }
}

impl LiveIndex {
    /// The columns that have this slot.
    pub fn columns(&self, slot: Slot) -> impl Iterator<Item = usize> {
        (0..self.slots.len()).filter(move |&column| self.slots[column] == slot)
    }
}
