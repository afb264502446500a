//! An audit from its first pair to its report.

use super::cases::{self, CaseKind};
use super::diagnosis::Diagnosis;
use super::judge::{Answer, Judge, Program, Reach, Tolerance};
use super::reduce::Reduction;
use crate::{Cancelled, Measurement, Options, Pair, Progress};

/// How another implementation is held against Leash. Every distance that it is judged by is certified first.
///
/// ```
/// use leash::{Audit, Diagnosis, Options, Pair, Program};
///
/// let mut squared = |pair: &Pair| Ok(leash::distance(pair, 1e-9).unwrap().upper.powi(2));
/// let report = Audit::default().run(Program::Distance(&mut squared), Options::default())?;
/// assert_eq!(report.counterexample.unwrap().diagnosis, Some(Diagnosis::Square));
/// # Ok::<(), leash::Cancelled>(())
/// ```
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Audit {
    /// Of the pairs; by default 2, and 0 counts as 1.
    pub dimension: usize,
    /// How many pairs are tried; by default 250.
    pub count: usize,
    /// One seed always gives the same pairs.
    pub seed: u64,
    /// Kinds of pair that are left out. Single points and repeated vertices are then in no other pair either.
    pub skipped: Vec<CaseKind>,
    /// How far a right answer may be from the distance.
    pub tolerance: Tolerance,
    /// Whether the program is of the discrete distance.
    pub discrete: bool,
}

impl Default for Audit {
    fn default() -> Self {
        Self {
            dimension: 2,
            count: 250,
            seed: 0,
            skipped: Vec::new(),
            tolerance: Tolerance::default(),
            discrete: false,
        }
    }
}

/// What an [`Audit`] found.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct AuditReport {
    /// How many pairs were tried, the one that failed included.
    pub tried: usize,
    /// The kinds of which every pair passed.
    pub passed: Vec<CaseKind>,
    /// The kind of the pair that failed, before it was shrunk.
    pub failed: Option<CaseKind>,
    /// `None` if the program passes.
    pub counterexample: Option<Counterexample>,
}

/// A small pair that a program gets wrong.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Counterexample {
    /// The pair, its distance, and the place that decides it.
    pub expected: Measurement,
    /// The length that a decider was asked about.
    pub delta: Option<f64>,
    /// What the program made of it.
    pub answer: Answer,
    /// `None` where it gave no number.
    pub diagnosis: Option<Diagnosis>,
}

impl Audit {
    /// Tries pairs until one fails. Of `options`, only the cancelling and the progress are used.
    pub fn run(&self, program: Program, options: Options) -> Result<AuditReport, Cancelled> {
        let (mut judge, mut rng) = (self.judge(program, &options), fastrand::Rng::with_seed(self.seed));
        let mut report = AuditReport { tried: 0, passed: Vec::new(), failed: None, counterexample: None };
        for (kind, size) in cases::plan(self.count, &self.skipped) {
            let Some(pair) = cases::case(kind, size, self.dimension.max(1), &self.skipped, &mut rng) else { continue };
            (options.progress)(Progress::Pairs { done: report.tried, total: self.count });
            report.tried += 1;
            let reach = if report.tried.is_multiple_of(4) { Reach::Far } else { Reach::Near };
            report.counterexample = self.try_out(&mut judge, pair, reach, &options)?;
            report.passed.retain(|&other| other != kind);
            if report.counterexample.is_some() {
                report.failed = Some(kind);
                break;
            }
            report.passed.push(kind);
        }
        Ok(report)
    }

    /// Shrinks a `pair` of one's own. `None` if the program gets it right.
    pub fn shrink(&self, pair: &Pair, program: Program, options: Options) -> Result<Option<Counterexample>, Cancelled> {
        let is_a_decider = matches!(program, Program::Decider(_));
        let mut judge = self.judge(program, &options);
        match self.try_out(&mut judge, pair.clone(), Reach::Near, &options)? {
            None if is_a_decider => self.try_out(&mut judge, pair.clone(), Reach::Far, &options),
            found => Ok(found),
        }
    }

    fn judge<'a, 'p>(&self, program: Program<'p>, options: &Options<'a>) -> Judge<'a, 'p> {
        Judge { program, tolerance: self.tolerance, discrete: self.discrete, cancel: options.cancel }
    }

    fn try_out(
        &self,
        judge: &mut Judge,
        pair: Pair,
        reach: Reach,
        options: &Options,
    ) -> Result<Option<Counterexample>, Cancelled> {
        let Some(expected) = judge.expected(&pair)? else { return Ok(None) };
        let Some(miss) = judge.miss(&pair, expected.proved, reach)? else { return Ok(None) };
        let mut reduction = Reduction { judge, skipped: &self.skipped, reach, pair, miss };
        reduction.run(options)?;
        let Reduction { pair, miss, .. } = reduction;
        let diagnosis = judge.diagnose(&pair, miss.symptom, &self.skipped)?;
        let expected = judge.expected(&pair)?;
        Ok(expected.map(|expected| Counterexample {
            expected: expected.measurement,
            delta: miss.delta,
            answer: miss.answer,
            diagnosis,
        }))
    }
}
