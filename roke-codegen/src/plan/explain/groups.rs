//! The plan in words, for `roke explain`.

use crate::plan::joins::steps::is_scan;
use crate::plan::trace::support::needs_every_node;
use crate::plan::{
    Action, Contribution, GroupPlan, Growth, Origin, Plan, Role, Rule, Step, Strategy, Trigger,
};
use roke_spec::*;
use roke_types::Sign;

impl Plan {
    pub fn explain(&self) -> String {
        let mut lines = Vec::new();
        let is_written =
            |id: &EquationId| !self.changes.twins.contains(id) && !self.changes.hidden.contains(id);
        let groups =
            self.spec.groups.iter().zip(&self.groups).filter(|(group, _)| is_written(&group.equations[0]));
        for (number, (group, planned)) in (1..).zip(groups) {
            let names: Vec<&str> = group.equations.iter().map(|&id| &*self.spec[id].name).collect();
            lines.push(format!("group {number}: {}", names.join(", ")));
            self.explain_group(group, planned, &mut lines);
            if group.recursive && self.makes_values(group) {
                lines.push("  it makes values in a cycle, and so may not end".to_owned());
            }
            lines.push(String::new());
        }
        for &id in self.tabulated.keys().filter(|&&id| self.is_followed(id)) {
            let Function { name, parameters, span, body, .. } = &self.spec[id];
            if let Some(&(constructor, position)) = self.field_indexes.get(&id) {
                lines.push(format!(
                    "tabulated: {name}(term) = (term as {}).{position}",
                    self.spec[constructor].name
                ));
                continue;
            }
            // The arms that stand for the other branches have the span of the set itself.
            let is_guarded = body
                .as_ref()
                .is_some_and(|body| matches!(body.op, Op::If | Op::Case(_)) && body.args[1].span == *span);
            lines.push(format!(
                "tabulated: {name}({}) = {}{}",
                self.spec[parameters[0]].name,
                self.spec.excerpt(*span),
                if is_guarded { ", where its branch is taken" } else { "" }
            ));
        }
        for constant in &self.spec.constants {
            constant.body.walk(&mut |outer| {
                if let Op::Flow(..) | Op::Sum(_) = outer.op {
                    lines.extend(
                        self.scans_in(&outer.args[1])
                            .first()
                            .map(|scan| format!("{} holds a product: it scans {scan}", constant.name)),
                    );
                }
            });
        }
        lines.dedup();
        if self.groups.is_empty() {
            lines.push("no equations".to_owned());
        }
        roke_syntax::printable(lines.join("\n").trim_end()) + "\n"
    }

    /// An equation's group, and the influence that leads to it or from it.
    pub fn explain_equation(&self, id: EquationId) -> Vec<String> {
        let Some(position) = self.spec.groups.iter().position(|group| group.equations.contains(&id)) else {
            return Vec::new();
        };
        let group = &self.spec.groups[position];
        let planned = &self.groups[position];
        let names: Vec<&str> = group.equations.iter().map(|&id| &*self.spec[id].name).collect();
        let mut lines = vec![
            format!("group: {}", names.join(", ")),
            self.equation_line(id, group, planned),
            format!("  {}", self.method(group, planned)),
        ];
        lines.extend(self.normal_form(id));
        let mut routes = Vec::new();
        let rules = match &planned.strategy {
            Strategy::Growing(Growth { rules, .. }) | Strategy::Collected(rules) => rules,
            Strategy::Dense => &planned.written_influence,
            Strategy::Once | Strategy::Listed(_) => &planned.influence,
        };
        for rule in rules {
            if rule.source() == Some(id) || rule.heads.iter().any(|head| head.equation == id) {
                routes.push(self.show_rule(rule));
            }
        }
        if let Strategy::Growing(_) = planned.strategy {
            for (_, reader) in planned.fused.iter().filter(|(helper, _)| *helper == id) {
                routes.push(format!("that of {}, into which it is fused", self.spec[*reader].name));
            }
        }
        lines.push(
            if routes.is_empty() { "  no influence within its group" } else { "  influence:" }.to_owned(),
        );
        lines.extend(routes.iter().map(|route| format!("    {route}")));
        lines
    }

    fn is_followed(&self, id: FunctionId) -> bool {
        let follows = |step: &Step| match &step.action {
            Action::Rows(rows) | Action::Narrowed(rows, _) => rows.map == Map::Function(id),
            Action::Meet(_, all) => all.iter().any(|rows| rows.map == Map::Function(id)),
            _ => false,
        };
        self.groups.iter().flat_map(GroupPlan::rules).flat_map(|rule| &rule.steps).any(follows)
    }

    fn explain_group(&self, group: &Group, planned: &GroupPlan, lines: &mut Vec<String>) {
        for &id in &group.equations {
            lines.push(self.equation_line(id, group, planned));
            lines.extend(self.normal_form(id));
        }
        lines.push(format!("  {}", self.method(group, planned)));
        if group.recursive {
            self.explain_polarity(planned, lines);
        }
        let shown = |rule: &Rule| format!("    {}", self.show_rule(rule));
        let fusion = |&(helper, reader): &(EquationId, EquationId)| {
            format!("{} into {}", self.spec[helper].name, self.spec[reader].name)
        };
        let fusions: Vec<String> = planned.fused.iter().map(fusion).collect();
        let having_fused =
            if fusions.is_empty() { String::new() } else { format!(", having fused {}", fusions.join(", ")) };
        match &planned.strategy {
            Strategy::Once => {}
            Strategy::Dense => {
                lines.push("  influence:".to_owned());
                lines.extend(planned.written_influence.iter().map(shown));
                if !fusions.is_empty() {
                    lines.push(format!("  influence{having_fused}:"));
                    lines.extend(planned.influence.iter().map(shown));
                }
            }
            Strategy::Listed(first_nodes) => {
                lines.push("  influence:".to_owned());
                lines.extend(first_nodes.iter().map(shown));
                lines.extend(planned.influence.iter().map(shown));
            }
            Strategy::Collected(rules) => {
                lines.push("  influence:".to_owned());
                lines.extend(rules.iter().map(shown));
            }
            Strategy::Growing(growth) => {
                self.explain_growth(growth, lines);
                lines.push(format!("  influence{having_fused}:"));
                lines.extend(growth.rules.iter().map(shown));
            }
        }
        if !matches!(planned.strategy, Strategy::Growing(_) | Strategy::Collected(_)) {
            self.explain_scans(group, lines);
        }
    }

    /// How the equation differs from the one that was written.
    fn normal_form(&self, id: EquationId) -> Vec<String> {
        let name = &self.spec[id].name;
        let mut lines = Vec::new();
        if let Some(&map) = self.changes.aliases.get(&id) {
            lines.push(format!("    its readers read {} in its place", self.spec.name_of(map)));
        }
        if let Some(form) = self.changes.forms.get(&id) {
            let keys: Vec<&str> = self.spec[id].keys.iter().map(|&key| &*self.spec[key].name).collect();
            let member = &self.spec[form.columns[form.member]].name;
            lines.push(format!("    stored as {name}({}), a set of {member}", keys.join(", ")));
        }
        if self.changes.closures.contains(&id) {
            lines.push("    a closure: each path is one step and then another path".to_owned());
        }
        lines
    }

    fn equation_line(&self, id: EquationId, group: &Group, planned: &GroupPlan) -> String {
        let equation = &self.spec[id];
        let extreme = if equation.extreme == Extreme::Least { "least" } else { "greatest" };
        let line =
            format!("  {}: {extreme} solution in {}", equation.name, self.spec.show_type(&equation.ty));
        // With one key scanned and the rest following from it, the nodes are as many as the facts.
        let scans_header = |steps: &[Step]| {
            let is_branching = |step: &&Step| {
                step.scans || matches!(&step.action, Action::Rows(rows) if !rows.binds().is_empty())
            };
            steps.iter().any(|step| step.scans && step.origin == Origin::Header)
                && steps.iter().filter(is_branching).count() > 1
        };
        let starts_from_header = planned.rules().iter().any(|rule| {
            rule.trigger == Trigger::Start
                && rule.heads.iter().any(|head| head.equation == id)
                && scans_header(&rule.steps)
        });
        if equation.nodes().is_some() {
            return line;
        }
        let nodes = if group.recursive && equation.extreme == Extreme::Greatest {
            "not sparse, since every node starts at top"
        } else if needs_every_node(&self.spec, id, false) {
            "not sparse, since even bot gives a row of the result"
        } else if starts_from_header {
            "not sparse, since it may be other than bot where no fact names its keys"
        } else {
            "sparse: only the nodes in use are stored"
        };
        format!("{line}; {nodes}")
    }

    fn method(&self, group: &Group, planned: &GroupPlan) -> &'static str {
        match (&planned.strategy, group.monotone, self.spec.needs_widening(group)) {
            (Strategy::Once, ..) => "not recursive: one evaluation at each node, which is exact",
            _ if !group.recursive => "not recursive: one pass through the join of each term, which is exact",
            (Strategy::Growing(_), ..) if self.has_costs(group) => {
                "monotone: solved term by term, best first"
            }
            (Strategy::Growing(_), ..) => {
                "monotone: solved term by term, in waves that pass on only what is new"
            }
            (_, true, false) => "monotone: solved by a ranked workset",
            (_, true, true) => "monotone: solved in a weak topological order, with widening and narrowing",
            (_, false, false) => "not provably monotone: solved in simultaneous rounds",
            (_, false, true) => "not provably monotone: solved in simultaneous rounds, with widening",
        }
    }

    fn explain_polarity(&self, planned: &GroupPlan, lines: &mut Vec<String>) {
        lines.push(match planned.distributive {
            true => "  distributive: the solution equals the meet over all paths".to_owned(),
            false => "  not provably distributive: the solution may be coarser than the meet over all paths"
                .to_owned(),
        });
        lines.push("  polarity:".to_owned());
        let mut previous = None;
        for (reader, read) in &planned.reads {
            let sign = match read.sign {
                Sign::Positive => "positive",
                Sign::Negative => "negative",
                Sign::Mixed => "mixed",
            };
            // A row pattern is a read for each of its variables.
            if previous != Some(read.span) {
                previous = Some(read.span);
                lines.push(format!(
                    "    {} reads {}: {sign}",
                    self.spec[*reader].name,
                    self.spec.excerpt(read.span)
                ));
            }
        }
    }

    fn explain_growth(&self, growth: &Growth, lines: &mut Vec<String>) {
        let mut heads = growth.rules.iter().flat_map(|rule| &rule.heads);
        if heads.any(|head| matches!(head.gets, Contribution::Copy(..))) {
            lines.push(
                "  copies: each is kept as an edge, which orders the work; cycles of them are merged"
                    .to_owned(),
            );
        }
        if growth.added.iter().any(|(_, role)| *role == Role::Members) {
            lines.push(
                "  batches: equal sets of new members are stored once, and joined once, at a hub".to_owned(),
            );
        }
        if !growth.transient.is_empty() {
            let names: Vec<&str> = growth.transient.iter().map(|&id| &self.spec[id].name[..]).collect();
            lines.push(format!("  forgotten once their batches are passed on: {}", names.join(", ")));
        }
    }

    fn explain_scans(&self, group: &Group, lines: &mut Vec<String>) {
        for &id in &group.equations {
            for scan in self.scans_in(&self.spec[id].body) {
                lines.push(format!("  {} scans at each node: {scan}", self.spec[id].name));
            }
        }
    }

    /// The generators that go through the same set whatever is bound.
    fn scans_in(&self, expr: &Expr) -> Vec<String> {
        let mut scans = Vec::new();
        expr.walk(&mut |expr| {
            if let Op::Flow(_, variable) | Op::Sum(variable) = expr.op
                && is_scan(expr)
            {
                scans.push(self.show_scan(variable, &expr.args[0]));
            }
        });
        scans
    }
}
