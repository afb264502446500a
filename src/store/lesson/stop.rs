//! What a lesson holds.

use serde::{Deserialize, Serialize};

use crate::explain::Showing;
use crate::picture::Pause;
use crate::store::Exploration;

pub(super) const KIND: &str = "leash lesson";
pub(super) const FORMAT: u64 = 1;

#[derive(Debug)]
pub(crate) struct Lesson {
    pub title: String,
    /// At least one.
    pub stops: Vec<LessonStop>,
}

#[derive(Clone, Debug)]
pub(crate) struct LessonStop {
    pub texts: Texts,
    pub exploration: Exploration,
    pub tool: ToolSetting,
}

/// All but the title may be empty.
#[derive(Clone, Debug, Default, PartialEq)]
pub(crate) struct Texts {
    pub title: String,
    pub words: String,
    pub question: String,
    pub answer: String,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub(crate) enum ToolName {
    #[default]
    Search,
    Sweep,
    Bottleneck,
    Probe,
    SimplifiedProbe,
    Slow,
    LongEdges,
    Compare,
    Walk,
    Guess,
    Edit,
    Why,
}

/// A tool of the explorer, and where it stands.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(crate) struct ToolSetting {
    pub name: ToolName,
    /// The cell of a sweep, the Δ of a probe, the time of a walk, or for "why" the share of the distance.
    pub at: Option<f64>,
}

impl LessonStop {
    pub(crate) fn showing(&self) -> Showing {
        let (call, at) = (self.exploration.call, self.tool.at);
        match self.tool.name {
            ToolName::Sweep => Showing::Paused { call, pause: Pause::AtCell(at.map_or(1, |cell| cell as u64)) },
            ToolName::Bottleneck | ToolName::Edit => Showing::Bottleneck,
            ToolName::Walk => Showing::Walk { time: at.unwrap_or(0.0) },
            ToolName::Why => Showing::Overview { share: at.unwrap_or(1.0) },
            ToolName::Guess => Showing::Question(call + 1),
            _ => self.exploration.probe.map_or(Showing::Step(call), Showing::Probe),
        }
    }
}
