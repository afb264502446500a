//! The one table behind the keys, the help, the key bar and the command palette.

use super::action::{Action, Ask, Command, Direction, TourCommand, Until, Way};
use super::form::{Field, Purpose, Saving};
use super::key::{Key, keys};
use crate::Verdict;
use crate::explain::listing::Line;
use crate::explain::tour::Chapter;
use crate::explain::{Aspect, Tool};

/// Where a key applies. The innermost context that has the key wins.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Context {
    Search,
    View,
    Tools,
    Files,
    Anywhere,
    Gallery,
    Cursor,
    Inside,
    Probing,
    Overview,
    Slow,
    Walking,
    Guessing,
    Editing,
    Tour,
    Stop,
    Ball,
    Question,
}

impl Context {
    pub(super) fn of_tool(tool: Tool) -> Option<Self> {
        match tool {
            Tool::Search | Tool::Bottleneck => None,
            Tool::Probe(_) => Some(Self::Probing),
            Tool::Slow(_) => Some(Self::Slow),
            Tool::Walk { .. } => Some(Self::Walking),
            Tool::Guess(_) => Some(Self::Guessing),
            Tool::Edit(_) => Some(Self::Editing),
            Tool::Overview { .. } => Some(Self::Overview),
        }
    }

    pub(super) fn title(self) -> &'static str {
        match self {
            Self::Search => "The search",
            Self::View => "The pictures",
            Self::Tools => "Tools",
            Self::Files => "Settings and files",
            Self::Anywhere => "Anywhere",
            Self::Gallery => "In the gallery",
            Self::Cursor => "While inspecting",
            Self::Tour => "On the tour, or in a lesson",
            Self::Stop => "At a stop of the tour",
            Self::Ball => "At a stop with a ball",
            Self::Question => "At the stop with a decider",
            Self::Inside => "Inside a call",
            Self::Probing => "While probing",
            Self::Slow => "In \"why was it slow?\"",
            Self::Walking => "While walking the dog",
            Self::Guessing => "While guessing",
            Self::Editing => "While editing",
            Self::Overview => "In the overview",
        }
    }
}

#[derive(Clone, Copy, Debug)]
pub(super) struct Binding {
    pub context: Context,
    pub keys: &'static [Key],
    /// Keys that do the same, and that only the manual lists.
    pub shortcuts: &'static [Key],
    pub action: Action,
    pub title: &'static str,
    /// A word for the key bar; empty for a key that is not shown there. Neighbours with one word share it.
    pub hint: &'static str,
}

macro_rules! table {
    ($($context:expr => { $([$($key:tt)*] $(/ [$($shortcut:tt)+])? $action:expr, $title:literal, $hint:literal;)+ })+) => {
        &[$($(Binding {
            context: $context,
            keys: keys![$($key)*],
            shortcuts: keys![$($($shortcut)+)?],
            action: $action,
            title: $title,
            hint: $hint,
        },)+)+]
    };
}

use Action::Explore as Do;

pub(super) static BINDINGS: &[Binding] = table! {
    Context::Search => {
        [Left 'p' PageUp] Do(Command::Step(Way::Previous)), "Previous call, or step", "step";
        [Right 'n' PageDown] Do(Command::Step(Way::Next)), "Next call, or step", "step";
        ['s'] Do(Command::StepIn), "Step in", "in";
        [' '] Do(Command::Play), "Play or pause", "play";
        [End] Do(Command::Run(Until::Result)), "Run to the result", "result";
        [Home] Do(Command::Rewind), "Back to before the first call", "";
        ['g'] Action::Ask(Ask::Place), "Go to a call or a step; run to a line", "";
        [']'] Do(Command::Speed(Way::Next)), "Play faster", "";
        ['['] Do(Command::Speed(Way::Previous)), "Play slower", "";
        [] / ['N'] Do(Command::Run(Until::Line(Line::Answers(Verdict::No)))), "Run until the next No", "";
        [] / ['T'] Do(Command::Run(Until::Line(Line::Answers(Verdict::Timeout)))), "Run until the next Timeout", "";
        [] / ['P'] Do(Command::Run(Until::PhaseChange)), "Run until the phase changes", "";
        [] / ['C'] Do(Command::Run(Until::Line(Line::Double))), "Run until c′ doubles", "";
    }
    Context::View => {
        [Tab] Do(Command::Focus(Way::Next)), "Focus the next pane", "";
        [BackTab] Do(Command::Focus(Way::Previous)), "Focus the previous pane", "";
        ['z'] Do(Command::Enlarge), "Enlarge the pane, or restore it", "";
        ['+'] / ['='] Do(Command::Zoom(Way::Next)), "Zoom in", "";
        ['-'] Do(Command::Zoom(Way::Previous)), "Zoom out", "";
        ['h' (Shift Left)] Do(Command::Pan(Direction::Left)), "Pan left", "";
        ['l' (Shift Right)] Do(Command::Pan(Direction::Right)), "Pan right", "";
        ['k' (Shift Up)] Do(Command::Pan(Direction::Up)), "Pan up", "";
        ['j' (Shift Down)] Do(Command::Pan(Direction::Down)), "Pan down", "";
        ['0'] Do(Command::ResetView), "Show all of both pictures", "";
        ['V'] Do(Command::Swap), "Swap the close-up and the whole", "";
        ['F'] Do(Command::Follow), "Let the camera follow again", "";
        ['U'] Do(Command::Unsimplified), "Simplified or original curves", "";
        ['v'] Do(Command::Projection), "Change the view (projection)", "";
        ['m'] Do(Command::HeatMap), "Heat map of distance", "";
        [] Do(Command::Matching), "Show the matching, or the changes", "";
    }
    Context::Tools => {
        ['y'] Do(Command::Tool(Tool::Slow(Aspect::Cells))), "Why was it slow?", "why slow";
        [] / ['c'] Do(Command::Tool(Tool::Slow(Aspect::Drivers))), "Why slow: compare the drivers", "";
        [] Do(Command::Tool(Tool::Slow(Aspect::GROWTH))), "Why slow: the cost as ε shrinks", "";
        ['b'] Do(Command::Tool(Tool::Bottleneck)), "Go to the bottleneck", "bottleneck";
        ['w'] Do(Command::Tool(Tool::WALK)), "Walk the dog", "walk";
        ['x'] Do(Command::Tool(Tool::PROBE)), "Probe any Δ (delta)", "probe";
        ['i'] Do(Command::Inspect), "Inspect cells with a cursor", "inspect";
        ['S'] Action::Ask(Ask::Shrink), "Shrink to a small example", "";
        ['G'] Do(Command::Tool(Tool::GUESS)), "Guess the verdict", "";
        ['E'] Do(Command::Tool(Tool::EDIT)), "Edit the curves", "";
        ['u'] Do(Command::Undo), "Undo an edit or a shrink", "";
        ['r'] Do(Command::Redo), "Redo", "";
    }
    Context::Files => {
        ['K'] Action::Ask(Ask::Settings), "Settings: ε, driver, loops, part", "settings";
        [] / ['e'] Action::Ask(Ask::Setting(Field::Eps)), "Change ε (epsilon)", "";
        [] / ['B'] Action::Ask(Ask::Setting(Field::Budget)), "Change the budget scale", "";
        [] / ['d'] Do(Command::Driver), "Take the next driver", "";
        [] / ['R'] Do(Command::Reverse), "Reverse Q", "";
        ['W'] / [(Ctrl 's')] Action::Ask(Ask::Save(None)), "Save…", "save";
        [] / ['X'] Action::Ask(Ask::Save(Some(Saving::Pair))), "Save the pair of curves", "";
        [] / ['f'] Action::Ask(Ask::Save(Some(Saving::Figure))), "Save a figure", "";
        [] / ['H'] Action::Ask(Ask::Save(Some(Saving::Stop))), "Save this screen in a lesson", "";
        ['O'] Action::PickCurves, "Pick other curves from the files", "";
        ['a'] Action::Gallery, "The gallery of samples", "";
    }
    Context::Anywhere => {
        [':'] / ['/' (Ctrl 'p')] Action::Palette, "Search the commands", "";
        ['?'] Action::Help, "Help", "";
        [Esc] Action::Escape, "Cancel, step out, or leave a tool", "";
        ['o'] Action::Ask(Ask::Line(Purpose::Open)), "Open files", "";
        [(Ctrl 'e')] Action::ShowReading, "How the files are read: columns", "";
        ['D'] Action::NewPair, "Draw a new pair", "";
        ['t'] Action::Tour, "Start or resume the tour", "";
        ['1'] Action::Chapter(Chapter::Distance), "Tour chapter 1: the distance", "";
        ['2'] Action::Chapter(Chapter::Search), "Tour chapter 2: the search", "";
        ['3'] Action::Chapter(Chapter::Packedness), "Tour chapter 3: packedness", "";
        ['4'] Action::Chapter(Chapter::Hardness), "Tour chapter 4: why no faster?", "";
        ['L'] Action::Theme, "Change the theme (colours)", "";
        ['A'] Action::Glyphs, "Use braille, blocks or ASCII", "";
        ['I'] Action::Graphics, "Use pixels or characters", "";
        [(Ctrl 'l')] Action::Redraw, "Redraw the screen", "";
        [(Ctrl 'z')] Action::Suspend, "Suspend", "";
        ['q'] Action::Quit, "Quit", "";
        [(Ctrl 'c')] Action::Abort, "Quit without asking", "";
    }
    Context::Gallery => {
        [Up 'k'] Action::Choose(Way::Previous), "Previous entry", "choose";
        [Down 'j'] Action::Choose(Way::Next), "Next entry", "choose";
        [Enter Right] Action::OpenChosen, "Open it", "open";
    }
    Context::Cursor => {
        [Left] Do(Command::MoveCursor(Direction::Left)), "Cursor back along P", "move";
        [Right] Do(Command::MoveCursor(Direction::Right)), "Cursor on along P", "move";
        [Up] Do(Command::MoveCursor(Direction::Up)), "Cursor on along Q", "move";
        [Down] Do(Command::MoveCursor(Direction::Down)), "Cursor back along Q", "move";
    }
    Context::Inside => {
        [Left] Do(Command::Step(Way::Previous)), "Step back", "step";
        [Right] Do(Command::Step(Way::Next)), "Step over", "step";
        ['s'] Do(Command::StepIn), "Step in further", "in";
        [Up] Do(Command::Stride(Way::Next)), "A row on, or many steps", "stride";
        [Down] Do(Command::Stride(Way::Previous)), "A row back, or many steps", "stride";
        [' '] Do(Command::Play), "Play or pause the steps", "play";
        [Home] Do(Command::Jump(Way::Previous)), "To the first step", "";
        [End] Do(Command::Jump(Way::Next)), "To the last step", "";
    }
    Context::Probing => {
        [Left] Do(Command::Steer(Direction::Left)), "Shorten Δ a little", "slide";
        [Right] Do(Command::Steer(Direction::Right)), "Lengthen Δ a little", "slide";
        [Up] Do(Command::Steer(Direction::Up)), "Lengthen Δ a lot", "leap";
        [Down] Do(Command::Steer(Direction::Down)), "Shorten Δ a lot", "leap";
        ['#'] / ['d'] Action::Ask(Ask::Line(Purpose::Delta)), "Type a Δ", "type Δ";
        ['o'] Do(Command::Toggle), "Original or simplified curves", "curves";
    }
    Context::Overview => {
        [Left] Do(Command::Steer(Direction::Left)), "Shorten Δ a little", "slide";
        [Right] Do(Command::Steer(Direction::Right)), "Lengthen Δ a little", "slide";
        [Up] Do(Command::Steer(Direction::Up)), "Lengthen Δ a lot", "leap";
        [Down] Do(Command::Steer(Direction::Down)), "Shorten Δ a lot", "leap";
        [Home] Do(Command::Jump(Way::Previous)), "Back to the distance", "Δ = d";
    }
    Context::Slow => {
        ['o'] Do(Command::Toggle), "The cause, long edges, drivers, or ε", "next page";
    }
    Context::Walking => {
        [' '] Do(Command::Play), "Play or pause the walk", "play";
        [Left] Do(Command::Steer(Direction::Left)), "Scrub back", "scrub";
        [Right] Do(Command::Steer(Direction::Right)), "Scrub on", "scrub";
        [Up] Do(Command::Steer(Direction::Up)), "Scrub on a lot", "";
        [Down] Do(Command::Steer(Direction::Down)), "Scrub back a lot", "";
        ['M'] Do(Command::Toggle), "To the longest leash", "maximum";
        [Home] Do(Command::Jump(Way::Previous)), "To the start of the walk", "";
        [End] Do(Command::Jump(Way::Next)), "To the end of the walk", "";
    }
    Context::Guessing => {
        ['y'] Do(Command::Guess(Verdict::Yes)), "Guess Yes", "Yes";
        ['n'] Do(Command::Guess(Verdict::No)), "Guess No", "No";
        ['t'] Do(Command::Guess(Verdict::Timeout)), "Guess Timeout", "Timeout";
        [Right ' ' PageDown] Do(Command::Steer(Direction::Right)), "Next question", "next";
    }
    Context::Editing => {
        [Left] Do(Command::Steer(Direction::Left)), "Move the vertex left", "move";
        [Right] Do(Command::Steer(Direction::Right)), "Move the vertex right", "move";
        [Up] Do(Command::Steer(Direction::Up)), "Move the vertex up", "move";
        [Down] Do(Command::Steer(Direction::Down)), "Move the vertex down", "move";
        ['n'] Do(Command::Select(Way::Next)), "Next vertex", "vertex";
        ['p'] Do(Command::Select(Way::Previous)), "Previous vertex", "vertex";
        ['o'] Do(Command::Toggle), "The other curve", "curve";
        ['a'] Do(Command::AddVertex), "Add a vertex after this one", "add";
        [Delete Backspace] / ['d'] Do(Command::DeleteVertex), "Delete the vertex", "delete";
    }
    Context::Tour => {
        [Enter PageDown] Action::TourStop(Way::Next), "Next stop, or the answer", "next stop";
        [Backspace PageUp] Action::TourStop(Way::Previous), "Previous stop", "back";
    }
    Context::Stop => {
        [Right 'n'] Action::AtStop(TourCommand::Steer(Direction::Right)), "On, longer, or to the right", "";
        [Left 'p'] Action::AtStop(TourCommand::Steer(Direction::Left)), "Back, shorter, or to the left", "";
        [Up] Action::AtStop(TourCommand::Steer(Direction::Up)), "Much longer, up, or the dog", "";
        [Down] Action::AtStop(TourCommand::Steer(Direction::Down)), "Much shorter, or down", "";
        [' '] Action::AtStop(TourCommand::Act), "Play, ask, or move both", "";
        [Home] Action::AtStop(TourCommand::Restart), "Start the stop again", "";
    }
    Context::Question => {
        ['#'] / ['d'] Action::Ask(Ask::Line(Purpose::Length)), "Type a length to ask about", "";
    }
    Context::Ball => {
        ['+'] / ['='] Action::AtStop(TourCommand::Resize(Way::Next)), "A larger ball", "";
        ['-'] Action::AtStop(TourCommand::Resize(Way::Previous)), "A smaller ball", "";
    }
};

/// The bindings of `contexts`, innermost first.
pub(super) fn active(contexts: &[Context]) -> impl Iterator<Item = &'static Binding> + '_ {
    contexts.iter().flat_map(|&context| BINDINGS.iter().filter(move |binding| binding.context == context))
}

pub(super) fn action_for(key: Key, contexts: &[Context]) -> Option<Action> {
    active(contexts)
        .find(|binding| binding.keys.contains(&key) || binding.shortcuts.contains(&key))
        .map(|binding| binding.action)
}

/// The active commands in whose title every word of `query` occurs. Those where it starts a word come first.
pub(super) fn search(query: &str, contexts: &[Context]) -> Vec<&'static Binding> {
    let query = query.to_lowercase();
    let fits = |binding: &&Binding| query.split_whitespace().all(|word| binding.title.to_lowercase().contains(word));
    let mut found: Vec<_> = active(contexts).filter(fits).filter(|binding| binding.action != Action::Palette).collect();
    found.sort_by_key(|binding| !format!(" {}", binding.title.to_lowercase()).contains(&format!(" {}", query.trim())));
    found
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn no_key_has_two_meanings_at_one_level() {
        let is_base = |context| {
            matches!(context, Context::Search | Context::View | Context::Tools | Context::Files | Context::Anywhere)
        };
        for (index, a) in BINDINGS.iter().enumerate() {
            for b in
                BINDINGS[..index].iter().filter(|b| a.context == b.context || is_base(a.context) && is_base(b.context))
            {
                assert!(
                    ![a.keys, a.shortcuts].concat().iter().any(|key| [b.keys, b.shortcuts].concat().contains(key)),
                    "{} and {}",
                    a.title,
                    b.title
                );
            }
        }
    }
}
