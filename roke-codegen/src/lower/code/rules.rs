//! A plan's rules, as loops over stores.

use super::Coder;

use crate::plan::{
    self, Action, Cell, Column, Contribution, Event, Head, LookUp, Moved, Origin, Precondition, Strategy,
    Trigger, inverts_to_sets,
};
use crate::program::{
    Binding, Code, Edited, Effect, Gain, Holds, Lambda, Node, Op, Part, Procedure, Rows, Rule, Sink, Step,
};
use roke_spec::{self as spec, Bound, EquationId, Map, Slot, Type, VariableId};

impl Coder<'_, '_> {
    /// The rules all start from one equation, or from none. `members` are ascending, and hold their heads.
    pub fn procedure<'r>(
        &mut self,
        name: String,
        sink: Sink,
        members: &[EquationId],
        rules: impl IntoIterator<Item = &'r plan::Rule>,
    ) -> Procedure {
        let rules: Vec<&plan::Rule> = rules.into_iter().collect();
        self.scoped(|coder| {
            let keys = coder.keys_of_event(&rules, sink);
            let mut lowered = Vec::new();
            for rule in rules {
                lowered.push(coder.at_changed_keys(rule, |coder| coder.rule(rule, sink, members)));
            }
            Procedure { name, keys, sink, rules: lowered }
        })
    }

    /// A local for each key of the node that has changed.
    fn keys_of_event(&mut self, rules: &[&plan::Rule], sink: Sink) -> Vec<Binding> {
        if sink == Sink::Wake {
            return vec![self.bind_name(Some("m"))];
        }
        let mut keys = Vec::new();
        for column in rules.first().map_or(&[][..], |rule| self.key_columns(rule)) {
            keys.push(match *column {
                Column::Binds(variable) => self.bind_name(Some(&self.spec[variable].name)),
                _ => self.bind_name(None),
            });
        }
        keys
    }

    /// Those of the trigger's columns that the keys of the changed node fill.
    fn key_columns<'r>(&self, rule: &'r plan::Rule) -> &'r [Column] {
        match rule.trigger {
            Trigger::Start | Trigger::Edit(_) | Trigger::Event(_, Event::Moved(_)) => &[],
            Trigger::Event(source, _) => &rule.columns[..self.spec[source].keys.len()],
        }
    }

    /// Runs `work` where the first locals stand for the rule's names for the changed node's keys.
    fn at_changed_keys<R>(&mut self, rule: &plan::Rule, work: impl FnOnce(&mut Self) -> R) -> R {
        let outer = self.scope.clone();
        for (local, column) in self.key_columns(rule).iter().enumerate() {
            if let Column::Binds(variable) = column {
                self.scope[local] = vec![*variable];
            }
        }
        let result = work(self);
        self.scope = outer;
        result
    }

    /// Whether the precondition of any of these rules holds at some keys.
    pub fn any_holds(&mut self, keys: &[VariableId], tests: &[(&plan::Rule, Precondition)]) -> Lambda {
        self.lambda(keys, |coder| {
            let mut distinct = Vec::new();
            for (rule, precondition) in tests {
                let test = coder.at_changed_keys(rule, |coder| coder.precondition(precondition));
                if !distinct.contains(&test) {
                    distinct.push(test);
                }
            }
            let any = distinct.into_iter().reduce(|a, b| Code::test(Op::Or, vec![a, b]));
            any.unwrap_or(Code::test(Op::Top, Vec::new()))
        })
    }

    fn precondition(&mut self, Precondition { rows, tests }: &Precondition) -> Code {
        let found = self.rows(rows);
        let [variable] = rows.binds()[..] else { return found };
        let lattice = self.catalog.lattice(&Type::Bool);
        self.scoped(|coder| {
            let binding = coder.bind(variable);
            let mut all = coder.test(tests[0]);
            for test in &tests[1..] {
                all = Code::test(Op::And, vec![all, coder.test(test)]);
            }
            Code::test(Op::Flow(Bound::Lub, lattice, binding), vec![found, all])
        })
    }

    /// Of a step that binds nothing.
    fn test(&mut self, step: &plan::Step) -> Code {
        match &step.action {
            Action::Rows(rows) => self.rows(rows),
            Action::Filter(test) => self.expr(test),
            _ => unreachable!("any other step binds a variable, or needs a memory"),
        }
    }

    fn rule(&mut self, rule: &plan::Rule, sink: Sink, members: &[EquationId]) -> Rule {
        let position = |id: EquationId| members.binary_search(&id).expect("a head is in its rule's group");
        let reader = position(rule.reader());
        let term = (sink == Sink::Out).then_some(rule.span);
        let outer_term = self.catalog.term;
        self.catalog.term = term.or(outer_term);

        let (early, late) = rule.steps.split_at(self.steps_before_the_gain(rule));
        let mut steps = Vec::new();
        for step in early {
            self.step(step, &[], &mut steps);
        }
        steps.extend(self.trigger(rule));
        match sink {
            Sink::Due | Sink::Out => steps.extend(self.limit(&rule.steps, reader)),
            Sink::Reached | Sink::Resumed if !rule.steps.is_empty() => steps.push(Step::Count),
            _ => {}
        }
        for (position, step) in late.iter().enumerate() {
            self.step(step, &late[position + 1..], &mut steps);
        }
        if sink == Sink::Resumed {
            steps.push(Step::Count);
        }
        let mut effects: Vec<Effect> = rule.heads.iter().map(|head| self.effect(head, &position)).collect();

        // A dense workset takes a whole set at once.
        if let (Sink::Wake, Some(Step::Each(last, nodes)), [Effect::Name(node)]) =
            (sink, steps.last(), &effects[..])
            && node.keys[0].op == Op::Local(last.local)
        {
            effects = vec![Effect::WakeEach(reader, nodes.clone())];
            steps.pop();
        }
        self.catalog.term = outer_term;
        Rule { text: self.catalog.plan.show_rule(rule), term, steps, effects }
    }

    /// How many of the first steps do not need the new member, and so can run once for all of them.
    fn steps_before_the_gain(&self, rule: &plan::Rule) -> usize {
        let (Some(Event::Member | Event::FewMembers), Some(Column::Binds(member))) =
            (rule.event(), rule.columns.last())
        else {
            return 0;
        };
        let is_early = |step: &&plan::Step| {
            !step.scans && !step.uses().contains(member) && !matches!(step.action, Action::Distinct(_))
        };
        rule.steps.iter().take_while(is_early).count()
    }

    /// The step that binds the trigger's other columns, if it has any.
    fn trigger(&mut self, rule: &plan::Rule) -> Option<Step> {
        let (source, event) = match &rule.trigger {
            Trigger::Start => return None,
            Trigger::Edit(edit) => {
                let part = match (edit.moved, edit.source) {
                    (Moved::Values, _) => Part::Values,
                    (_, plan::Source::Map(map)) if rule.columns.len() <= self.spec.key_count(map) => {
                        Part::Keys
                    }
                    _ => Part::Members,
                };
                let rows = Rows::Edited(Edited { store: self.catalog.source(edit.source), part });
                return Some(Step::EachRow(self.bind_columns(&rule.columns), rows));
            }
            Trigger::Event(source, event) => (*source, event),
        };
        let solving = self.solving.as_mut().expect("only a group being solved has events");
        let member = solving.member(Map::Equation(source)).expect("a fused equation has no events");
        if let Event::Moved(slots) = event {
            let rows = Rows::Projected(solving.projection(self.spec, member, slots));
            let kept = rule.columns.iter().zip(slots).filter(|(_, slot)| **slot != Slot::Any);
            let columns: Vec<Column> = kept.map(|(column, _)| *column).collect();
            return Some(Step::EachRow(self.bind_columns(&columns), rows));
        }
        let last = *rule.columns.get(self.spec[source].keys.len())?;
        let has_waves = solving.has_waves();
        if !has_waves {
            solving.followed.insert(member);
        }
        let binding = self.bind_columns(&[last]).remove(0);
        Some(match event {
            _ if !has_waves => Step::EachRow(vec![binding], Rows::Moved(member)),
            Event::Batch => Step::Let(binding, Code::leaf(Op::Gain(Gain::Batch), &Type::Atom)),
            Event::LargeBatch => Step::Each(binding, Code::leaf(Op::Gain(Gain::LargeBatch), &Type::Atom)),
            Event::FewMembers => Step::Each(binding, Code::set(Op::Gain(Gain::FewMembers), Vec::new())),
            _ => Step::Each(binding, Code::set(Op::Gain(Gain::Members), Vec::new())),
        })
    }

    fn bind_columns(&mut self, columns: &[Column]) -> Vec<Binding> {
        let mut bindings = Vec::new();
        for column in columns {
            bindings.push(if let Column::Binds(variable) = *column {
                self.bind(variable)
            } else {
                self.bind_name(None)
            });
        }
        bindings
    }

    /// The step that refuses too large a product of a header's sets, if the join goes through one.
    fn limit(&mut self, steps: &[plan::Step], member: usize) -> Option<Step> {
        let scans: Vec<&plan::Step> = steps.iter().filter(|step| step.scans).collect();
        if !scans.iter().any(|step| step.origin == Origin::Header) {
            return None;
        }
        let is_known_ahead = |step: &&plan::Step| {
            let is_live = self.solving.as_ref().is_some_and(|solving| step.is_live(solving.group));
            step.uses().is_empty() && !is_live && matches!(step.action, Action::Member(..) | Action::Rows(_))
        };
        let factors: Vec<&plan::Step> = scans.into_iter().filter(is_known_ahead).collect();
        if factors.len() < 2 {
            return None;
        }
        let mut sets = Vec::new();
        for step in factors {
            match &step.action {
                Action::Member(_, set) => sets.push(self.expr(set)),
                Action::Rows(rows) => sets.push(self.rows(&rows.one_by_one(self.spec)[0])),
                _ => {}
            }
        }
        Some(Step::Limit(member, sets))
    }

    fn step(&mut self, step: &plan::Step, later: &[plan::Step], steps: &mut Vec<Step>) {
        let (variable, atoms) = match &step.action {
            Action::Rows(rows) if self.can_scan(rows, later) => return self.scan(rows, steps),
            Action::Rows(rows) => return self.each_row(rows, step.is_required, steps),
            Action::Narrowed(rows, other) => {
                let index =
                    self.catalog.store(Holds::LateIndex(other.map, self.without_idle_slots(&other.slots())));
                let found =
                    Rows::Narrowed(self.rows(rows), Code::set(Op::At(index), self.cells(&other.given())));
                return steps.push(Step::EachRow(self.bind_all(&rows.binds()), found));
            }
            Action::Filter(test) => return steps.push(Step::Test(self.expr(test))),
            Action::Distinct(variables) => return steps.push(Step::Distinct(self.variables(variables))),
            Action::Member(variable, atom) if matches!(atom.op, spec::Op::Literal(_)) => {
                let atom = self.expr(atom);
                return steps.push(Step::Let(self.bind(*variable), atom));
            }
            Action::Member(variable, set) => (*variable, self.members(set)),
            Action::Meet(variable, all) => (*variable, self.meet(all)),
            Action::Keyed(variable, all) => (*variable, self.keyed(*variable, all)),
            Action::Batch(variable, source, keys) => {
                let member = self.member(Map::Equation(*source)).expect("a batch is of a member");
                (*variable, Code::new(Op::Batch(member), self.cells(keys), &Type::Atom))
            }
        };
        steps.push(Step::Each(self.bind(variable), atoms));
    }

    fn meet(&mut self, all: &[LookUp]) -> Code {
        let mut atoms = self.rows(&all[0]);
        for rows in &all[1..] {
            atoms = Code::set(Op::Intersect, vec![atoms, self.rows(rows)]);
        }
        atoms
    }

    fn keyed(&mut self, variable: VariableId, all: &[(Map, Cell)]) -> Code {
        if self.catalog.updates.is_some() {
            let inverse = |&(map, value): &(Map, Cell)| LookUp {
                map,
                columns: vec![Column::Binds(variable), Column::Given(value)],
            };
            return self.meet(&all.iter().map(inverse).collect::<Vec<_>>());
        }
        let (maps, values): (Vec<Map>, Vec<Cell>) = all.iter().copied().unzip();
        Code::set(Op::At(self.catalog.store(Holds::Keyed(maps))), self.cells(&values))
    }

    /// A look-up that binds at most one variable, as a set or as a test.
    fn rows(&mut self, rows: &LookUp) -> Code {
        let given = self.cells(&rows.given());
        self.look_up(rows.map, &rows.slots(), given)
    }

    /// Whether the rows can be taken as they are listed. Those that differ only in ignored columns then repeat
    /// the `later` steps.
    fn can_scan(&self, rows: &LookUp, later: &[plan::Step]) -> bool {
        let repeats_work =
            rows.columns.contains(&Column::Any) && later.iter().any(|step| !step.binds().is_empty());
        rows.given().is_empty() && rows.binds().len() > 1 && self.is_fixed_and_wide(rows.map) && !repeats_work
    }

    /// Whole rows come in the order of the facts, and where widening stops must not depend on that.
    fn is_fixed_and_wide(&self, map: Map) -> bool {
        let widens = self.solving.as_ref().is_some_and(|solving| self.spec.needs_widening(solving.group));
        self.spec.key_count(map) > 1
            && self.catalog.updates.is_none()
            && self.member(map).is_none()
            && !widens
    }

    fn scan(&mut self, rows: &LookUp, steps: &mut Vec<Step>) {
        let keys = self.spec.key_count(rows.map);
        let is_listed = self.catalog.is_listed(rows.map) || matches!(rows.map, Map::Function(_));
        let mut columns = rows.columns.clone();
        // Sets may share much, and a list of their members shares nothing.
        let is_by_node = !is_listed && matches!(columns.get(keys), Some(Column::Binds(_)));
        if is_listed {
            columns.resize(self.spec.column_count(rows.map), Column::Any);
        } else if is_by_node {
            columns.pop();
        }
        let list = match rows.map {
            Map::Equation(_) if is_listed => Holds::Values(rows.map),
            _ => Holds::Rows(rows.map, columns.len()),
        };
        steps.push(Step::EachRow(self.bind_columns(&columns), Rows::Scan(self.catalog.store(list))));
        if is_by_node && let Some(members) = rows.one_by_one(self.spec).last() {
            self.each_row(members, true, steps);
        }
    }

    fn each_row(&mut self, rows: &LookUp, is_required: bool, steps: &mut Vec<Step>) {
        let variables = rows.binds();
        if let Some(member) = self.member_by_last_key(rows) {
            let found = Rows::LastKeys(member, self.cells(&rows.given()));
            return steps.push(Step::EachRow(self.bind_all(&variables), found));
        }
        if let Some(log) = self.log_of(rows, is_required) {
            let given = self.cells(&rows.given());
            return steps.push(if variables.is_empty() {
                Step::Test(Code::test(Op::IsLogged(log), given))
            } else {
                Step::EachRow(self.bind_all(&variables), Rows::Log(log, given))
            });
        }
        // The members of sets come after the keys that have any.
        let walks_sets = inverts_to_sets(self.spec, rows.map, &rows.slots())
            && matches!(rows.columns.last(), Some(Column::Binds(_)));
        if variables.len() <= 1 || !self.is_fixed_and_wide(rows.map) || walks_sets {
            let parts = if variables.len() <= 1 { vec![rows.clone()] } else { rows.one_by_one(self.spec) };
            for part in parts {
                let found = self.rows(&part);
                steps.push(match part.binds()[..] {
                    [variable] => Step::Each(self.bind(variable), found),
                    _ => Step::Test(found),
                });
            }
            return;
        }
        let given = self.cells(&rows.given());
        let found = if given.is_empty() {
            Rows::KeysOf(self.catalog.store(Holds::Index(rows.map, self.keyed_by_wanted(rows))))
        } else {
            Rows::Index(
                self.catalog.store(Holds::Index(rows.map, self.without_idle_slots(&rows.slots()))),
                given,
            )
        };
        steps.push(Step::EachRow(self.bind_all(&variables), found));
    }

    fn bind_all(&mut self, variables: &[VariableId]) -> Vec<Binding> {
        variables.iter().map(|&variable| self.bind(variable)).collect()
    }

    /// The member of the waves whose last key the rows ask for, given its others, if its trie is as quick as a log.
    fn member_by_last_key(&self, rows: &LookUp) -> Option<usize> {
        let solving = self.solving.as_ref()?;
        let Strategy::Growing(growth) = &solving.planned.strategy else { return None };
        let member = solving.member(rows.map)?;
        let [others @ .., Column::Binds(_)] = &rows.columns[..] else { return None };
        let gives_others = others.iter().all(|column| matches!(column, Column::Given(_)));
        let keys = self.spec.key_count(rows.map);
        let fits = gives_others && keys > 1 && rows.columns.len() == keys;
        // The trie has vacant nodes too, and any number of them might have to be passed over.
        (fits && !growth.may_have_vacant_nodes(solving.members[member])).then_some(member)
    }

    /// The log that holds the rows, if they are a member's in waves, and not found by its keys.
    fn log_of(&mut self, rows: &LookUp, is_required: bool) -> Option<usize> {
        let solving = self.solving.as_mut().filter(|solving| solving.has_waves())?;
        let member = solving.member(rows.map).filter(|_| !rows.is_forward(self.spec))?;
        if !is_required && rows.columns.len() > self.spec.key_count(rows.map) {
            solving.hinted.insert(member);
        }
        Some(solving.log(self.spec, member, &rows.slots()))
    }

    /// An index whose keys are what a scan binds.
    fn keyed_by_wanted(&self, rows: &LookUp) -> Vec<Slot> {
        let mut slots = Vec::new();
        for slot in rows.slots() {
            slots.push(if slot == Slot::Wanted { Slot::Given } else { Slot::Any });
        }
        self.without_idle_slots(&slots)
    }

    fn effect(&mut self, head: &Head, position: &dyn Fn(EquationId) -> usize) -> Effect {
        let node = Node { member: position(head.equation), keys: self.cells(&head.keys) };
        match &head.gets {
            Contribution::Copy(source, keys) => {
                Effect::Copy(Node { member: position(*source), keys: self.cells(keys) }, node)
            }
            Contribution::Value(value) if self.catalog.is_listed(Map::Equation(head.equation)) => {
                Effect::Push(node, self.expr(value))
            }
            Contribution::Value(value) => match self.members(value) {
                member if member.ty == Type::Atom => Effect::Insert(node, member),
                value => Effect::Raise(node, value),
            },
            Contribution::Batch(batch) => Effect::Share(node, self.variable(*batch)),
            Contribution::Nothing => Effect::Name(node),
            Contribution::Everywhere => Effect::WakeAll(node.member),
        }
    }

    fn cells(&mut self, cells: &[Cell]) -> Vec<Code> {
        let mut atoms = Vec::new();
        for cell in cells {
            atoms.push(match *cell {
                Cell::Variable(variable) => self.variable(variable),
                Cell::Literal(id) => self.literal(id),
                Cell::Any => unreachable!("a given column is a variable or a literal"),
            });
        }
        atoms
    }
}
