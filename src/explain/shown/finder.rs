//! Works out what a request needs: what is quick and most looked at first, and nothing twice.

use std::sync::Arc;

use super::curves_picture::{CurvesPicture, Paint};
use super::diagram_picture::{DiagramKey, DiagramMaker};
use super::telling::Telling;
use super::{Findings, Request, Shown};
use crate::cancel::{Cancel, Cancelled};
use crate::explain::diagnosis::growth_runs;
use crate::explain::{Aspect, ByAddress, DriverRun, Exact, Memo, Tool};
use crate::geometry::{Both, Packedness};
use crate::picture::{Aim, CellCounts, DiagramRequest};
use crate::{Comparison, Driver, Settings};

type Runs = Memo<(ByAddress<Comparison>, Settings), Vec<DriverRun>>;

#[derive(Default)]
pub(crate) struct Finder {
    found: Findings,
    maker: Memo<ByAddress<Comparison>, DiagramMaker>,
    telling: Telling,
}

impl Finder {
    /// `publish` is shown the findings so far, whenever more may take a while.
    pub(crate) fn find(
        &mut self,
        request: &Request,
        cancel: &Cancel,
        publish: &dyn Fn(Findings),
    ) -> Result<Findings, Cancelled> {
        let (subject, pair) = (&request.subject, request.pair());
        self.find_curves(request, request.view.aim(), cancel)?;
        publish(self.found.clone());
        // The pictures of a call do not wait for the distance.
        let find_the_distance =
            |found: &mut Findings| found.exact.fill(subject.clone(), || Exact::of(pair, cancel)).map(drop);
        if request.needs_the_distance() && request.pictured_call().is_none() {
            find_the_distance(&mut self.found)?;
        }
        self.find_the_step(request, cancel)?;
        let mut aim = request.view.aim();
        if let Some(key) = request.diagram_key(&self.found) {
            aim = self.find_diagram(request, key, cancel, publish)?;
            self.find_curves(request, aim, cancel)?;
        }
        if request.needs_the_distance() {
            publish(self.found.clone());
            find_the_distance(&mut self.found)?;
        }
        if let Tool::Slow(aspect) = request.tool {
            self.find_causes(request, aspect, cancel, publish)?;
            self.find_curves(request, aim, cancel)?;
        }
        Ok(self.found.clone())
    }

    fn find_the_step(&mut self, request: &Request, cancel: &Cancel) -> Result<(), Cancelled> {
        let Some(key) = request.telling_key() else {
            // At a million vertices a whole walk is 32 MB.
            self.found.told = Memo::default();
            return Ok(());
        };
        if self.found.told.get(&key).is_none() {
            let new = || Ok::<_, Cancelled>(DiagramMaker::new(&key.subject.0, key.diagram));
            if let Some(told) = self.telling.tell(&key, self.maker.fill(key.subject.clone(), new)?, cancel)? {
                self.found.told.set(key.clone(), Arc::new(told));
            }
        }
        if let Some(line) = request.sought {
            self.found.sought.fill((key.clone(), line), || self.telling.seek(&key, line, cancel))?;
        }
        Ok(())
    }

    fn find_curves(&mut self, request: &Request, aim: Aim, cancel: &Cancel) -> Result<(), Cancelled> {
        let shown = Shown { request: request.clone(), found: &self.found };
        let paint = match request.tool {
            // The proof's line between short and long edges is 4d.
            Tool::Slow(Aspect::LongEdges) => {
                shown.exact().map(|exact| Paint::LongerThan(request.pair().to_work(exact.distance) * 4.0))
            }
            Tool::Slow(Aspect::Cells) => shown.cell_counts().map(|counts| Paint::CellCounts(ByAddress(counts.clone()))),
            _ => request.comparison().variant().part.and(request.overview()).map(|own| Paint::Stretches(own.stretch())),
        };
        let key = request.curves_key(request.diagram(shown.exact()), paint.unwrap_or(Paint::Sides), aim);
        if self.found.curves.get(&key).is_none() {
            let picture = CurvesPicture::paint(&key, self.found.curves.latest(), cancel)?;
            self.found.curves.set(key, picture);
        }
        Ok(())
    }

    /// Returns where the camera went.
    fn find_diagram(
        &mut self,
        request: &Request,
        key: DiagramKey,
        cancel: &Cancel,
        publish: &dyn Fn(Findings),
    ) -> Result<Aim, Cancelled> {
        let maker = self
            .maker
            .fill(key.subject.clone(), || Ok::<_, Cancelled>(DiagramMaker::new(&key.subject.0, key.request.diagram)))?;
        // A camera that has followed asks next for just what it was given.
        let old = self.found.diagram.latest().filter(|(old, inked)| {
            let taken = DiagramRequest { aim: inked.picture.request.aim, ..old.request };
            inked.is_finished && (**old == key || DiagramKey { request: taken, ..(*old).clone() } == key)
        });
        let inked = match old {
            Some((_, inked)) => inked.clone(),
            None => maker.make(&key, cancel, &mut |inked| {
                self.found.diagram.set(key.clone(), inked);
                publish(self.found.clone());
            })?,
        };
        let aim = inked.picture.request.aim;
        self.found.diagram.set(key.clone(), inked);
        if let Some(cursor) = request.view.cursor.filter(|_| key.overview.is_none()) {
            let diagram = key.request.diagram;
            self.found.inspection.fill((key, cursor), || maker.painter.inspect(diagram, cursor, cancel))?;
        }
        Ok(aim)
    }

    fn find_causes(
        &mut self,
        request: &Request,
        aspect: Aspect,
        cancel: &Cancel,
        publish: &dyn Fn(Findings),
    ) -> Result<(), Cancelled> {
        let (subject, pair) = (request.subject.clone(), request.pair());
        if aspect == Aspect::Drivers {
            // The quickest first, so that something shows at once.
            let all = Driver::ALL.into_iter().rev().map(|driver| Settings { driver, ..request.settings });
            return self.run_all(request, |found| &mut found.runs, all, cancel, publish);
        }
        let estimate = || Both::try_from_fn(|side| Packedness::estimate(&pair.work()[side], cancel));
        self.found.packedness.fill(subject.clone(), estimate)?;
        publish(self.found.clone());
        if let Aspect::Growth { stopped_after } = aspect {
            let all = growth_runs(request.settings).take(stopped_after.unwrap_or(usize::MAX));
            self.run_all(request, |found| &mut found.growth, all, cancel, publish)?;
        } else if let Some(diagram) = request.diagram(None).filter(|_| request.call() > 0) {
            self.found.cell_counts.fill((subject, diagram), || CellCounts::of(pair, diagram, cancel).map(Arc::new))?;
        }
        Ok(())
    }

    /// Runs those of `all` that `kept` does not have yet.
    fn run_all(
        &mut self,
        request: &Request,
        kept: fn(&mut Findings) -> &mut Runs,
        all: impl Iterator<Item = Settings>,
        cancel: &Cancel,
        publish: &dyn Fn(Findings),
    ) -> Result<(), Cancelled> {
        let key = (request.subject.clone(), request.settings);
        let mut runs = kept(&mut self.found).get(&key).cloned().unwrap_or_default();
        for settings in all.skip(runs.len()) {
            publish(self.found.clone());
            runs.push(DriverRun::run(request.pair(), settings, cancel)?);
            kept(&mut self.found).set(key.clone(), runs.clone());
        }
        Ok(())
    }
}
