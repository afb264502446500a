use std::io::Write;

use serde::Serialize;

use super::arguments::{Curves, Tuning};
use super::which::{Choice, Which};
use super::{Failure, print_json, progress, steps};
use crate::export::ExportError;
use crate::search::{Ending, Next, UpperBound};
use crate::{Call, Driver, Options, Phase, Search, VariantError, Verdict};

/// Print every decider call as JSON, or the steps inside one
#[derive(clap::Args)]
#[command(after_help = "Examples:\n  leash trace --sample timeout\n  leash trace --sample first-steps --call 3")]
pub(super) struct Trace {
    /// Print the steps inside this call; 0 is the first upper bound
    #[arg(long, value_name = "N")]
    call: Option<usize>,
    /// Accepted for symmetry with the other commands; a trace is always JSON
    #[arg(long, hide = true)]
    json: bool,
    #[command(flatten)]
    curves: Curves,
    #[command(flatten)]
    which: Which,
    #[command(flatten)]
    tuning: Tuning,
}

#[derive(Serialize)]
struct Report {
    format: u32,
    driver: Driver,
    eps: f64,
    unit: Option<&'static str>,
    greedy: f64,
    /// The grid bound, if it was asked for.
    #[serde(skip_serializing_if = "Option::is_none")]
    grid: Option<f64>,
    returned: f64,
    distance: f64,
    lower: f64,
    calls: Vec<Entry>,
    #[serde(flatten)]
    choice: Option<Choice>,
}

#[derive(Serialize)]
struct Entry {
    phase: Phase,
    delta: f64,
    c: Option<u64>,
    budget: Option<u64>,
    simplified: [usize; 2],
    cells: u64,
    verdict: Verdict,
    lower: f64,
    upper: f64,
}

impl Entry {
    fn new(call: &Call) -> Self {
        Self {
            phase: call.question.phase,
            delta: call.question.delta,
            c: call.question.packedness,
            budget: call.question.budget,
            simplified: [call.simplified.p, call.simplified.q],
            cells: call.cells,
            verdict: call.verdict,
            lower: call.bracket.lower,
            upper: call.bracket.upper,
        }
    }
}

impl Trace {
    pub(super) fn run(self, out: &mut dyn Write) -> Result<(), Failure> {
        let exploration = self.curves.load(&self.which)?;
        if exploration.variant.discrete {
            return Err(VariantError::DiscreteDriver.into());
        }
        let exploration = progress::measuring(Options::default(), |options| exploration.aligned(options))?;
        let settings = self.tuning.overrides().over(exploration.settings);
        let mut search = Search::new(exploration.comparison.pair(), settings);
        if let Some(call) = self.call {
            progress::during("searching", |_| while search.calls().len() < call && search.step().is_some() {});
            let last = search.calls().len();
            let inside = search.steps(call).ok_or(ExportError::NoSuchCall { call, last })?;
            return Ok(steps::print(out, call, inside, &exploration.comparison)?);
        }
        let bracket = progress::finish(&mut search)?;
        let report = Report {
            format: 1,
            driver: settings.driver,
            eps: settings.eps,
            unit: exploration.comparison.frame().unit(),
            greedy: search.greedy_bound(),
            grid: (settings.upper_bound == UpperBound::Grid).then(|| search.initial().bracket.upper),
            returned: if let Next::End(Ending::Bracketed { returned }) = search.next() {
                returned
            } else {
                bracket.upper
            },
            distance: bracket.upper,
            lower: bracket.lower,
            calls: search.calls().iter().map(Entry::new).collect(),
            choice: exploration.comparison.alignment().map(|alignment| Choice::of(&exploration.comparison, alignment)),
        };
        print_json(out, &report)
    }
}
