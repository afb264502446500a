//! What the page's scripts do for the explorer.

/// The page around the explorer.
pub trait Surroundings {
    /// The pixels of one of the pictures of the next frame, four bytes each, if they have changed.
    fn paint(&self, index: usize, width: usize, pixels: &[u8]);
    /// A frame, as JSON.
    fn show(&self, frame: &str);
    /// Saves `bytes` under `name`; or a copy of the page, in which they are `held_as` a file.
    fn download(&self, name: &str, held_as: Option<&str>, bytes: &[u8]);
    /// Lets the person choose files.
    fn choose_files(&self);
    /// Whether an event has been sent that is yet to be taken.
    fn is_input_waiting(&self) -> bool;
}
