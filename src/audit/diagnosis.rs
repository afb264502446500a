//! What a faulty program gives in place of the distance, where several pairs agree on that.

use std::fmt;

use super::cases::{CaseKind, case};
use super::judge::{Answer, Expected, Judge, Program, Reach, Symptom};
use super::lookalikes;
use crate::cancel::Cancelled;
use crate::geometry::segment::distance;
use crate::geometry::{Both, Curve, Pair};
use crate::{BottleneckKind, Bracket, Measurement, Options};

/// So many pairs of each of these kinds are asked about.
const EACH: usize = 6;
const KINDS: [CaseKind; 4] = [CaseKind::EndPoints, CaseKind::VertexEdge, CaseKind::StepBack, CaseKind::Random];
/// A program must be wrong in one way on so many of them.
const EVIDENCE: usize = 3;

/// Why a program is wrong. It shows as a sentence.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Diagnosis {
    /// It gives the discrete distance.
    Discrete,
    /// It gives the continuous distance, where the discrete one is wanted.
    Continuous,
    /// It gives the Hausdorff distance, of the curves or of their vertices.
    Hausdorff,
    /// It gives the square of the distance.
    Square,
    /// It gives the weak Fréchet distance.
    Weak,
    /// It takes no account of a start or an end.
    IgnoresAnEndPoint,
    /// None of those; on this pair it is below the leash of this critical event.
    Misses(BottleneckKind),
    /// None of those; on this pair it is above the distance.
    TooLarge,
}

impl fmt::Display for Diagnosis {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::Discrete => "It gives the discrete distance.",
            Self::Continuous => "It gives the continuous distance.",
            Self::Hausdorff => "It gives the Hausdorff distance.",
            Self::Square => "It gives the square of the distance.",
            Self::Weak => "It gives the weak distance, in which walking back is allowed.",
            Self::IgnoresAnEndPoint => "It ignores an end point.",
            Self::Misses(kind) => return write!(f, "It misses a critical event: {}.", kind.title()),
            Self::TooLarge => "Its answer is too large: a walk needs less.",
        })
    }
}

struct Witness {
    pair: Pair,
    distance: f64,
    /// What a program that gives distances said.
    got: Option<f64>,
    symptom: Option<Symptom>,
}

/// Which vertices a program may have left out of a curve.
#[derive(Clone, Copy)]
enum Trim {
    Nothing,
    First,
    Last,
}

#[derive(Clone, Copy)]
enum Hypothesis {
    Plain(fn(&Pair) -> f64),
    Discrete,
    Square,
    Trimmed(Both<Trim>),
}

fn continuous(pair: &Pair) -> f64 {
    Measurement::of(pair, Options::default()).map_or(f64::NAN, |found| found.distance())
}

impl Trim {
    fn of(self, curve: &Curve) -> Curve {
        let (count, one) = (curve.vertex_count(), usize::from(curve.edge_count() > 0));
        curve.select(&Vec::from_iter(match self {
            Self::Nothing => 0..count,
            Self::First => one..count,
            Self::Last => 0..count - one,
        }))
    }
}

impl Judge<'_, '_> {
    fn witness(&mut self, pair: Pair) -> Result<Option<Witness>, Cancelled> {
        let Some(Expected { measurement, proved }) = self.expected(&pair)? else { return Ok(None) };
        let (distance, miss) = (measurement.distance(), self.miss(&pair, proved, Reach::Near)?);
        let got = match miss.as_ref().map(|miss| &miss.answer) {
            Some(Answer::None(_)) => return Ok(None),
            Some(&Answer::Distance(got)) => Some(got),
            _ => matches!(self.program, Program::Distance(_)).then_some(distance),
        };
        Ok(Some(Witness { pair, distance, got, symptom: miss.map(|miss| miss.symptom) }))
    }

    fn value(&self, hypothesis: Hypothesis, Witness { pair, distance, .. }: &Witness) -> Result<f64, Cancelled> {
        Ok(match hypothesis {
            Hypothesis::Plain(value) => value(pair),
            Hypothesis::Discrete => lookalikes::discrete(pair, self.cancel)?,
            Hypothesis::Square => distance * distance,
            Hypothesis::Trimmed(trims) => {
                let trimmed = Pair::new(trims.p.of(pair.p()), trims.q.of(pair.q())).map_err(|_| Cancelled)?;
                self.expected(&trimmed)?.map_or(f64::NAN, |expected| expected.measurement.distance())
            }
        })
    }

    /// Whether it accounts for what the program said of every witness.
    fn explains(&mut self, hypothesis: Hypothesis, witnesses: &[Witness]) -> Result<bool, Cancelled> {
        for witness in witnesses {
            let value = self.value(hypothesis, witness)?;
            let agrees = match witness.got {
                Some(got) => self.fits(&witness.pair, got, value),
                None => self.miss(&witness.pair, Bracket { lower: value, upper: value }, Reach::Near)?.is_none(),
            };
            if value.is_nan() || !agrees {
                return Ok(false);
            }
        }
        Ok(true)
    }

    /// `pair` is one that the program gets wrong by `symptom`.
    pub(super) fn diagnose(
        &mut self,
        pair: &Pair,
        symptom: Symptom,
        skipped: &[CaseKind],
    ) -> Result<Option<Diagnosis>, Cancelled> {
        let plainly = match symptom {
            Symptom::TooLarge => Some(Diagnosis::TooLarge),
            Symptom::TooSmall => self
                .expected(pair)?
                .and_then(|expected| expected.measurement.bottleneck())
                .map(|place| Diagnosis::Misses(place.kind)),
            Symptom::NotANumber | Symptom::Silence(_) => return Ok(None),
        };
        let (mut rng, mut witnesses) = (fastrand::Rng::with_seed(0), Vec::new());
        let others = KINDS
            .into_iter()
            .flat_map(|kind| [kind; EACH])
            .filter_map(|kind| case(kind, 0.1, pair.dimension(), skipped, &mut rng));
        for pair in Some(pair.clone()).filter(|pair| pair.vertex_total() < 200).into_iter().chain(others) {
            witnesses.extend(self.witness(pair)?);
        }
        let wrong = Vec::from_iter(witnesses.iter().filter(|witness| witness.symptom.is_some()));
        if wrong.len() < EVIDENCE {
            return Ok(plainly);
        }
        let forgets_an_end =
            wrong.iter().all(|witness| witness.symptom == Some(Symptom::TooSmall) && is_decided_by_an_end(witness));
        let other_kind = if self.discrete {
            (Diagnosis::Continuous, Hypothesis::Plain(continuous))
        } else {
            (Diagnosis::Discrete, Hypothesis::Discrete)
        };
        let trims = [Trim::First, Trim::Last]
            .into_iter()
            .flat_map(|trim| [[trim; 2], [trim, Trim::Nothing], [Trim::Nothing, trim]]);
        let hypotheses = [
            other_kind,
            (Diagnosis::Square, Hypothesis::Square),
            (Diagnosis::Weak, Hypothesis::Plain(lookalikes::weak)),
            (Diagnosis::Hausdorff, Hypothesis::Plain(lookalikes::hausdorff)),
            (Diagnosis::Hausdorff, Hypothesis::Plain(lookalikes::hausdorff_from_vertices)),
            (Diagnosis::Hausdorff, Hypothesis::Plain(lookalikes::hausdorff_of_vertices)),
        ];
        for (diagnosis, hypothesis) in hypotheses
            .into_iter()
            .chain(trims.map(|[p, q]| (Diagnosis::IgnoresAnEndPoint, Hypothesis::Trimmed(Both { p, q }))))
        {
            if self.explains(hypothesis, &witnesses)? {
                return Ok(Some(diagnosis));
            }
        }
        Ok(if forgets_an_end { Some(Diagnosis::IgnoresAnEndPoint) } else { plainly })
    }
}

fn is_decided_by_an_end(Witness { pair, distance: whole, .. }: &Witness) -> bool {
    let (p, q) = (pair.p(), pair.q());
    distance(p.vertex(0), q.vertex(0)).max(distance(p.last(), q.last())) >= whole * (1.0 - 1e-9)
}
