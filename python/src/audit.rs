//! Holding a Python function against Leash.

use std::cell::Cell;

use leash::{Answer, Audit, Cancel, CaseKind, NoAnswer, Options, Pair, Program};
use pyo3::exceptions::PyException;
use pyo3::prelude::*;

use crate::arrays::Floats;
use crate::given::{bad, named};

/// Python's `Plan`.
#[derive(FromPyObject)]
pub(crate) struct Plan {
    decider: bool,
    discrete: bool,
    dimension: usize,
    count: usize,
    seed: u64,
    skip: Vec<String>,
    tolerance: f64,
    eps: f64,
}

impl Plan {
    fn audit(&self) -> PyResult<Audit> {
        let kinds = Vec::from_iter(CaseKind::ALL.iter().map(|&kind| (kind.name(), kind)));
        let mut audit = Audit::default();
        (audit.dimension, audit.count, audit.seed) = (self.dimension, self.count, self.seed);
        audit.skipped = self.skip.iter().map(|name| named("each of skip", name, &kinds)).collect::<PyResult<_>>()?;
        (audit.tolerance.error, audit.tolerance.eps, audit.discrete) = (self.tolerance, self.eps, self.discrete);
        Ok(audit)
    }
}

#[derive(IntoPyObject)]
pub(crate) struct Found {
    p: Floats,
    q: Floats,
    kind: Option<&'static str>,
    distance: f64,
    delta: Option<f64>,
    /// A decision is 0 or 1.
    got: Option<f64>,
    error: Option<String>,
    diagnosis: Option<String>,
}

/// `ask` is called on this thread, with P, Q and perhaps a length. It returns a number.
#[pyfunction]
pub(crate) fn audit(py: Python, ask: Py<PyAny>, plan: Plan) -> PyResult<Option<Found>> {
    let audit = plan.audit()?;
    let report = py.detach(|| {
        let (cancel, interruption) = (Cancel::default(), Cell::new(None));
        let answer = |pair: &Pair, delta: Option<f64>| {
            cancel.check().map_err(|why| NoAnswer::Crash(why.to_string()))?;
            Python::attach(|py| {
                let arguments = (Floats::from(pair.p()), Floats::from(pair.q()), delta);
                ask.call1(py, arguments).and_then(|got| got.extract::<f64>(py)).map_err(|why| {
                    let crash = NoAnswer::Crash(why.to_string());
                    // Ctrl-C and `sys.exit` are not the function's fault.
                    if !why.is_instance_of::<PyException>(py) {
                        cancel.raise();
                        interruption.set(Some(why));
                    }
                    crash
                })
            })
        };
        let program = match plan.decider {
            true => Program::Decider(&mut |pair, delta| answer(pair, Some(delta)).map(|yes| yes != 0.0)),
            false => Program::Distance(&mut |pair| answer(pair, None)),
        };
        let report = audit.run(program, Options::default().with_cancel(&cancel));
        interruption.take().map_or_else(|| report.map_err(bad), Err)
    })?;
    if report.tried == 0 {
        return Err(bad("skip leaves no pair to try"));
    }
    Ok(report.counterexample.map(|found| {
        let (got, error) = match found.answer {
            Answer::Distance(got) => (Some(got), None),
            Answer::Decision(yes) => (Some(f64::from(yes)), None),
            Answer::None(NoAnswer::Crash(why)) => (None, Some(why)),
            _ => (None, None),
        };
        Found {
            p: found.expected.pair().p().into(),
            q: found.expected.pair().q().into(),
            kind: report.failed.map(CaseKind::name),
            distance: found.expected.distance(),
            delta: found.delta,
            got,
            error,
            diagnosis: found.diagnosis.map(|diagnosis| diagnosis.to_string()),
        }
    }))
}
