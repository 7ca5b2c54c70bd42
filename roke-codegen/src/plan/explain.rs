//! The plan in words, for `roke explain`.

use super::{End, GroupPlan, Hop, Influence, Plan, Route, Trigger};
use roke_spec::*;
use roke_types::Sign;

impl Plan {
    pub fn explain(&self) -> String {
        let mut lines = Vec::new();
        for (number, (group, planned)) in (1..).zip(self.spec.groups.iter().zip(&self.groups)) {
            lines.push(format!("group {number}: {}", self.names(&group.equations)));
            self.explain_group(group, planned, &mut lines);
            lines.push(String::new());
        }
        for &id in self.tabulated.keys().filter(|&&id| self.is_inverted(id)) {
            let Function { name, parameters, span, body, .. } = &self.spec[id];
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
        if self.groups.is_empty() {
            lines.push("no equations".to_owned());
        }
        roke_syntax::printable(lines.join("\n").trim_end()) + "\n"
    }

    fn is_inverted(&self, id: FunctionId) -> bool {
        let routes = self
            .groups
            .iter()
            .flat_map(|group| &group.written_influence)
            .flat_map(|influence| &influence.routes);
        routes.flat_map(|route| &route.hops).any(|hop| *hop == Hop::Back(Map::Function(id)))
    }

    fn names(&self, equations: &[EquationId]) -> String {
        equations.iter().map(|&id| &*self.spec[id].name).collect::<Vec<_>>().join(", ")
    }

    fn explain_group(&self, group: &Group, planned: &GroupPlan, lines: &mut Vec<String>) {
        let spec = &self.spec;
        for equation in group.equations.iter().map(|&id| &spec[id]) {
            let extreme = if equation.extreme == Extreme::Least { "least" } else { "greatest" };
            lines.push(format!(
                "  {}: {extreme} solution in {}",
                equation.name,
                spec.show_type(&equation.ty)
            ));
        }
        if !group.recursive {
            return lines.push("  not recursive: one evaluation at each node, which is exact".to_owned());
        }
        lines.push(
            match (group.monotone, spec.needs_widening(group)) {
                (true, false) => "  monotone: solved by a ranked workset",
                (true, true) => "  monotone: solved in a weak topological order, with widening and narrowing",
                (false, false) => "  not provably monotone: solved in simultaneous rounds",
                (false, true) => "  not provably monotone: solved in simultaneous rounds, with widening",
            }
            .to_owned(),
        );
        lines.push(match planned.distributive {
            true => "  distributive: the solution equals the meet over all paths".to_owned(),
            false => "  not provably distributive: the solution may be coarser than the meet over all paths"
                .to_owned(),
        });
        lines.push("  polarity:".to_owned());
        for (reader, read) in &planned.reads {
            let sign = match read.sign {
                Sign::Positive => "positive",
                Sign::Negative => "negative",
                Sign::Mixed => "mixed",
            };
            lines.push(format!("    {} reads {}: {sign}", spec[*reader].name, spec.excerpt(read.span)));
        }
        let row = |influence: &Influence| {
            format!(
                "    {} -> {}: {}",
                spec[influence.source].name,
                spec[influence.reader].name,
                self.show_influence(influence)
            )
        };
        lines.push("  influence, after a change at m:".to_owned());
        lines.extend(planned.written_influence.iter().map(row));
        if !planned.fused.is_empty() {
            let fusion = |&(helper, reader): &(EquationId, EquationId)| {
                format!("{} into {}", spec[helper].name, spec[reader].name)
            };
            lines.push(format!(
                "  influence, having fused {}:",
                planned.fused.iter().map(fusion).collect::<Vec<_>>().join(", ")
            ));
            lines.extend(planned.influence.iter().map(row));
        }
    }

    /// The influence function, in the notation of the language.
    pub fn show_influence(&self, influence: &Influence) -> String {
        self.show_routes(influence.source, influence.routes.iter())
    }

    pub(crate) fn show_routes<'a>(
        &self,
        source: EquationId,
        routes: impl Iterator<Item = &'a Route>,
    ) -> String {
        routes.map(|route| self.show_route(&self.spec[source].name, route)).collect::<Vec<_>>().join(" | ")
    }

    fn show_route(&self, source: &str, route: &Route) -> String {
        let start = match route.trigger {
            Trigger::Node => "m".to_owned(),
            Trigger::Moved => format!("moved({source}, m)"),
            Trigger::Dom => return format!("(every node, if dom {source} changed)"),
            Trigger::Rng => return format!("(every node, if rng {source} changed)"),
        };
        let reached = route.hops.iter().fold(start, |inner, hop| match *hop {
            Hop::Back(map) => format!("^{}({inner})", self.spec.name_of(map)),
            Hop::Forth(map) => format!("{}({inner})", self.spec.name_of(map)),
        });
        let is_one_atom = reached == "m";
        match &route.end {
            End::Here => reached,
            End::All if is_one_atom => "every node".to_owned(),
            End::All => format!("(every node, if {reached} is not empty)"),
            End::AllIf(set) => {
                let relation = if is_one_atom { "is in" } else { "meets" };
                format!("(every node, if {reached} {relation} {})", self.show_fixed(set))
            }
        }
    }

    fn show_fixed(&self, set: &Expr) -> String {
        match (&set.op, &set.args[..]) {
            (Op::Constant(id), _)
                if set.span == self.spec[*id].span && self.spec[*id].body.span != set.span =>
            {
                self.spec[*id].name.clone()
            }
            (Op::SetOf, [only]) if only.span == set.span => format!("set{{{}}}", self.show_fixed(only)),
            (Op::Apply(map), [Expr { op: Op::Bot, .. }]) => format!("{}(no atom)", self.spec.name_of(*map)),
            _ => self.spec.excerpt(set.span),
        }
    }
}
