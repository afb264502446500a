//! The open tool, as a lesson stores it.

use super::history::Vertex;
use super::state::Explorer;
use super::tools::{Quiz, Tool};
use crate::geometry::Side;
use crate::picture::Pause;
use crate::store::{ToolName, ToolSetting};

impl Explorer {
    pub(crate) fn tool_setting(&self) -> ToolSetting {
        let cell = self.current_diagram().and_then(|picture| picture.paused).map(|paused| paused.number.max(1) as f64);
        let (name, at) = match self.tool {
            Tool::Search => (ToolName::Search, None),
            Tool::Sweep(_) => (ToolName::Sweep, cell),
            Tool::Bottleneck { .. } => (ToolName::Bottleneck, None),
            Tool::Probe(probe) => {
                (if probe.simplified { ToolName::SimplifiedProbe } else { ToolName::Probe }, Some(probe.delta))
            }
            Tool::Slow { shows_long_edges } => {
                (if shows_long_edges { ToolName::LongEdges } else { ToolName::Slow }, None)
            }
            Tool::Compare => (ToolName::Compare, None),
            Tool::Walk { time } => (ToolName::Walk, Some(time)),
            Tool::Guess(_) => (ToolName::Guess, None),
            Tool::Edit(_) => (ToolName::Edit, None),
            Tool::Why { share, .. } => (ToolName::Why, Some(share)),
        };
        ToolSetting { name, at }
    }

    /// Opens a tool, and leaves the view as it is. A probe comes with the exploration.
    pub(crate) fn take_up(&mut self, ToolSetting { name, at }: ToolSetting) {
        let earlier = self.camera.view();
        self.tool = match name {
            ToolName::Search => Tool::Search,
            ToolName::Probe | ToolName::SimplifiedProbe => self.tool,
            ToolName::Sweep => Tool::Sweep(Pause::AtCell(at.map_or(1, |cell| cell as u64))),
            ToolName::Bottleneck => Tool::Bottleneck { earlier },
            ToolName::Slow | ToolName::LongEdges => Tool::Slow { shows_long_edges: name == ToolName::LongEdges },
            ToolName::Compare => Tool::Compare,
            ToolName::Walk => Tool::Walk { time: at.unwrap_or(0.0) },
            ToolName::Guess => Tool::Guess(Quiz::default()),
            ToolName::Edit => Tool::Edit(Vertex { side: Side::P, index: 0 }),
            ToolName::Why => Tool::Why { share: at.unwrap_or(1.0), earlier },
        };
        self.follow_tool();
    }
}
