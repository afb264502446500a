use std::ffi::OsString;
use std::io::Write;
use std::path::PathBuf;

use super::arguments::{Curves, Tuning, length};
use super::judging::{self, Judging};
use super::which::Which;
use super::{Failure, progress, protect_inputs};
use crate::cancel::Cancel;
use crate::explain::shrinking;
use crate::search::shrink::Property;
use crate::{Comparison, Frame, Reverse, Side, Variant, store};

/// Remove vertices while a property holds, and write the small pair
#[derive(clap::Args)]
#[command(after_help = "Examples:\n  leash shrink --sample greedy-trap --greedy-factor 10 -o small.json\n  \
    leash shrink --sample tangle --times-out -o small.json\n  leash shrink p.txt q.txt -o small.json -- python3 frechet.py")]
pub(super) struct Shrink {
    /// The file for the small pair, as JSON
    #[arg(short, long, value_name = "OUT")]
    output: PathBuf,
    /// Walk this curve from its end to its start; its vertices keep their numbers
    #[arg(long, value_name = "CURVE", ignore_case = true)]
    reverse: Option<Side>,
    #[command(flatten)]
    curves: Curves,
    #[command(flatten, next_help_heading = "What to keep")]
    keep: Keep,
    #[command(flatten)]
    tuning: Tuning,
    #[command(flatten)]
    judging: Judging,
}

#[derive(clap::Args)]
#[group(required = true, multiple = false)]
struct Keep {
    /// Keep a Timeout in the search of `fallible`, at this ε and budget scale
    #[arg(long)]
    times_out: bool,
    /// Keep the greedy bound at least K times the distance
    #[arg(long, value_name = "K", value_parser = shrinking::factor)]
    greedy_factor: Option<f64>,
    /// Keep the distance above D
    #[arg(long, value_name = "D", value_parser = length)]
    above: Option<f64>,
    /// Keep this program wrong, as in `leash test`; --eps is then its own
    #[arg(last = true)]
    command: Vec<OsString>,
}

impl Shrink {
    pub(super) fn run(self, out: &mut dyn Write) -> Result<(), Failure> {
        let reverse = self.reverse.map(|side| if side == Side::P { Reverse::P } else { Reverse::Q });
        let exploration = self.curves.load(&Which { reverse, ..Which::default() })?;
        if exploration.variant != Variant::PLAIN {
            return Err(Failure::Usage(format!("{}, and this exploration is of another", shrinking::ONLY_PLAIN)));
        }
        protect_inputs(&exploration.inputs, "--output", &self.output)?;
        if !self.keep.command.is_empty() {
            return self.against_a_program(&exploration.comparison, out);
        }
        let (flag, property) = match (self.keep.greedy_factor, self.keep.above) {
            (Some(factor), _) => ("--greedy-factor", Property::GreedyOffBy(factor)),
            (_, Some(length)) => ("--above", Property::DistanceAbove(length)),
            _ => ("--times-out", Property::TimesOut(self.tuning.overrides().over(exploration.settings))),
        };
        let original = &exploration.comparison;
        let small = progress::during("shrinking", |tell| {
            shrinking::shrink(original, property, &Cancel::default(), |small| {
                tell(&|| format!("shrinking: {}", shrinking::sizes(original, small)))
            })
        });
        let promise = super::plain(&shrinking::promise(property, original));
        let small =
            small.ok_or_else(|| Failure::Usage(format!("{flag}: it is not true of these curves that {promise}")))?;
        self.write(&small)?;
        Ok(writeln!(out, "{}, and still {promise}", shrinking::sizes(original, &small))?)
    }

    fn write(&self, small: &Comparison) -> Result<(), Failure> {
        let rescued = super::output::write_or_rescue(&self.output, |file| store::write_pair(small, file))?;
        rescued.map_or(Ok(()), |rescued| Err(Failure::Usage(rescued.why)))
    }

    fn against_a_program(&self, whole: &Comparison, out: &mut dyn Write) -> Result<(), Failure> {
        if whole.frame() == Frame::Geographic {
            return Err(Failure::Usage("a program is given planar curves; --planar reads these as x and y".into()));
        }
        protect_inputs(&Vec::from_iter(self.keep.command.iter().map(PathBuf::from)), "--output", &self.output)?;
        let audit = self.judging.audit(self.tuning.overrides().eps);
        let (found, last_lines) =
            self.judging.with(&self.keep.command, |program, options| audit.shrink(whole.pair(), program, options))?;
        let found = found.ok_or_else(|| Failure::Usage("the program gets these curves right".into()))?;
        let small = judging::comparison_of(&found)?;
        self.write(&small)?;
        writeln!(out, "{}, and the program is still wrong", shrinking::sizes(whole, &small))?;
        judging::print(out, &found, &last_lines)
    }
}
