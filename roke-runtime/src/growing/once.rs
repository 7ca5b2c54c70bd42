//! An equation that does not mention itself, solved by one pass through the join of each term.

use super::contributions::Contributions;
use super::equation::Equation;
use super::intake::Intake;
use super::net::Net;
use super::out::Out;
use super::resting::Resting;
use super::terms::IsNode;
use super::values::Lattice;
use crate::datum::Datum;
use crate::solve::{Event, Run};
use crate::{Error, rows};

impl Run {
    pub fn collect<V: Clone + 'static>(
        &self,
        equation: Equation,
        lattice: Lattice,
        is_node: IsNode,
        terms: &dyn Fn(&mut Out),
    ) -> Result<rows::Table<V>, Error> {
        let net = Net::new(&[equation], vec![lattice]);
        let mut intake = Intake::new(self, Resting::new(net, false), &is_node);
        intake.take_all(terms)?;
        let mut resting = intake.finish()?;
        self.add_other_steps(resting.size() as u64);
        Ok(resting.net.take_table(0))
    }

    /// The same for a `bool`, whose rows are only listed. Whoever reads them builds an index.
    pub fn list(
        &self,
        equation: Equation,
        is_node: IsNode,
        terms: &dyn Fn(&mut Out),
    ) -> Result<rows::List, Error> {
        let mut made = Contributions::new(&Net::new(&[equation], vec![Lattice::truths()]), self);
        terms(&mut Out::new(&mut made));
        if let Some(refusal) = made.refusal {
            return Err(refusal);
        }
        let mut rows = made.rows.finish(equation.header.keys);
        self.spend(rows.rows().len() as u64)?;
        if let Some(is_node) = is_node {
            rows = rows.keeping(is_node);
        }
        if self.interest().is_some() && !equation.is_hidden() {
            self.report_rows(equation.header.equation, rows.clone());
        }
        Ok(rows)
    }

    fn report_rows(&self, equation: &'static str, mut rows: rows::List) {
        self.announce(equation);
        rows.sort();
        let value = self.explains().then_some(Datum::Bool(true));
        for row in rows.rows() {
            self.report(Event {
                equation,
                node: row.to_vec(),
                changed: true,
                value: value.clone(),
                ..Event::default()
            });
        }
    }
}
