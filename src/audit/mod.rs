//! Holds another implementation against Leash: finds a pair that it gets wrong, shrinks that, and says why.
//!
//! [`cases`] makes the pairs, [`judge`] certifies what is expected and compares, [`reduce`] makes a failure small and
//! round, and [`diagnosis`] tries the [`lookalikes`] of the distance.

mod cases;
mod diagnosis;
mod judge;
mod lookalikes;
mod reduce;
mod run;
#[cfg(test)]
mod tests;

pub use cases::CaseKind;
pub use diagnosis::Diagnosis;
pub use judge::{Answer, NoAnswer, Program, Tolerance};
pub use run::{Audit, AuditReport, Counterexample};
