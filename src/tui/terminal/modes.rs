//! Taking the terminal over, and giving it back.

use std::io;
use std::sync::atomic::{AtomicBool, Ordering};

use crossterm::event::{DisableBracketedPaste, DisableMouseCapture, EnableBracketedPaste, EnableMouseCapture};
use crossterm::terminal::{
    Clear, ClearType, EnterAlternateScreen, LeaveAlternateScreen, disable_raw_mode, enable_raw_mode,
};
use crossterm::{cursor, execute, style};

use super::output::PatientOutput;
use crate::tui::graphics::DELETE_ALL;

pub(super) static HAS_KITTY_IMAGES: AtomicBool = AtomicBool::new(false);

pub(super) fn is_taken() -> bool {
    super::output::IS_OPEN.load(Ordering::SeqCst)
}

pub(super) fn take() -> io::Result<()> {
    enable_raw_mode()?;
    super::output::IS_OPEN.store(true, Ordering::SeqCst);
    execute!(PatientOutput::lock(), EnterAlternateScreen, EnableMouseCapture, cursor::Hide)?;
    // The old console of Windows has no bracketed paste.
    let _ = execute!(PatientOutput::lock(), EnableBracketedPaste);
    Ok(())
}

/// Waits for the image that is being written, and lets no other follow it.
pub(super) fn give_back() {
    if super::output::IS_OPEN.swap(false, Ordering::SeqCst) {
        let mut out = PatientOutput::lock();
        if HAS_KITTY_IMAGES.load(Ordering::SeqCst) {
            let _ = execute!(out, style::Print(DELETE_ALL));
        }
        let _ = execute!(out, DisableBracketedPaste);
        let _ = execute!(
            out,
            style::ResetColor,
            Clear(ClearType::All),
            DisableMouseCapture,
            LeaveAlternateScreen,
            cursor::Show
        );
        let _ = disable_raw_mode();
    }
}
