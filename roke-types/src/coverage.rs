//! Which arms of a `case` can be taken, and what none of them covers.

use roke_spec::{Pattern, Spec, Type};

/// Coverage is NP-hard, so the search stops after looking at this many patterns.
const FUEL: usize = 5_000_000;

pub struct TooIntricate;

pub struct Coverage<'a> {
    spec: &'a Spec,
    fuel: usize,
    /// Tuples are flattened: one column for each simple component.
    columns: Vec<&'a Type>,
    rows: Vec<Vec<&'a Pattern>>,
    useful: Vec<bool>,
    missed: Option<Vec<Pattern>>,
}

impl<'a> Coverage<'a> {
    pub fn new(spec: &'a Spec) -> Self {
        Coverage { spec, fuel: FUEL, columns: Vec::new(), rows: Vec::new(), useful: Vec::new(), missed: None }
    }

    /// For each pattern, whether some value reaches it; and a value that reaches none.
    pub fn examine(
        mut self,
        patterns: &'a [Pattern],
        ty: &'a Type,
    ) -> Result<(Vec<bool>, Option<String>), TooIntricate> {
        self.columns = flatten(&Pattern::Any, ty).into_iter().map(|(_, ty)| ty.upright()).collect();
        self.rows = patterns
            .iter()
            .map(|pattern| flatten(pattern, ty).into_iter().map(|(part, _)| part).collect())
            .collect();
        self.useful = vec![false; patterns.len()];
        self.split(&(0..patterns.len()).collect::<Vec<_>>(), &mut Vec::new())?;
        let missed = self.missed.as_ref().map(|parts| self.show(ty, &mut parts.iter()));
        Ok((self.useful, missed))
    }

    /// Divides the values that start with `chosen`, all of which `rows` may match, by the next column.
    fn split(&mut self, rows: &[usize], chosen: &mut Vec<Pattern>) -> Result<(), TooIntricate> {
        let column = chosen.len();
        let Some(&first) = rows.first() else {
            self.missed.get_or_insert_with(|| chosen.clone());
            return Ok(());
        };
        if self.rows[first][column..].iter().all(|part| **part == Pattern::Any) {
            self.useful[first] = true;
            return Ok(());
        }
        let named = rows.iter().map(|&row| self.rows[row][column]);
        for class in classes(self.spec, self.columns[column], named) {
            self.fuel = self.fuel.checked_sub(rows.len()).ok_or(TooIntricate)?;
            let matches = |row: &usize| [&class, &Pattern::Any].contains(&self.rows[*row][column]);
            let matching: Vec<usize> = rows.iter().copied().filter(matches).collect();
            chosen.push(class);
            self.split(&matching, chosen)?;
            chosen.pop();
        }
        Ok(())
    }

    fn show(&self, ty: &Type, parts: &mut std::slice::Iter<Pattern>) -> String {
        if let Type::Tuple(types) = ty.upright() {
            return format!(
                "({})",
                types.iter().map(|ty| self.show(ty, parts)).collect::<Vec<_>>().join(", ")
            );
        }
        match (parts.next(), ty.upright()) {
            (Some(end @ (Pattern::Top | Pattern::Bot)), Type::Bool) => (*end == Pattern::Top).to_string(),
            (Some(end @ (Pattern::Top | Pattern::Bot)), _) => {
                if (*end == Pattern::Top) != ty.is_dual() { "top" } else { "bot" }.into()
            }
            (Some(Pattern::Element(element)), Type::Finite(id)) => {
                match (&*self.spec[*id].elements[*element], ty.is_dual()) {
                    ("top", true) => "bot".into(),
                    ("bot", true) => "top".into(),
                    (name, _) => name.into(),
                }
            }
            (Some(Pattern::Int(n)), _) => n.to_string(),
            (Some(Pattern::Literal(id)), _) => format!("{:?}", self.spec[*id]),
            _ => "_".into(),
        }
    }
}

/// The simple components of a pattern, with their types. Under a dual tuple, they stay as declared.
pub fn flatten<'a>(pattern: &'a Pattern, ty: &'a Type) -> Vec<(&'a Pattern, &'a Type)> {
    match (pattern, ty.upright()) {
        (Pattern::Tuple(parts), Type::Tuple(types)) => {
            parts.iter().zip(types).flat_map(|(part, ty)| flatten(part, ty)).collect()
        }
        (_, Type::Tuple(types)) => types.iter().flat_map(|ty| flatten(pattern, ty)).collect(),
        _ => vec![(pattern, ty)],
    }
}

/// The classes of values that the `named` patterns tell apart. `Any` stands for all the rest.
fn classes<'a>(spec: &Spec, ty: &Type, named: impl Iterator<Item = &'a Pattern>) -> Vec<Pattern> {
    let mut seen = std::collections::HashSet::new();
    let mut found = Vec::new();
    for pattern in named {
        if *pattern != Pattern::Any && !seen.contains(pattern) {
            seen.insert(pattern);
            found.push(pattern.clone());
        }
    }
    let unnamed = match ty {
        _ if found.is_empty() => Some(Pattern::Any),
        Type::Bool => [Pattern::Bot, Pattern::Top].into_iter().find(|end| !seen.contains(end)),
        Type::Finite(id) => {
            (0..spec[*id].elements.len()).map(Pattern::Element).find(|element| !seen.contains(element))
        }
        _ => Some(Pattern::Any),
    };
    found.extend(unnamed);
    found
}
