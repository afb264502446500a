//! From an order to the figure that fills it.

use super::{Content, ExportError, Format, Order, figure, page, steps, why};
use crate::cancel::Cancel;
use crate::explain::{Showing, Trace};
use crate::store::Exploration;

/// The bytes of a figure. `exploration` is aligned, and `trace` is its whole search.
pub(crate) fn render(
    exploration: &Exploration,
    trace: &Trace,
    order: &Order,
    cancel: &Cancel,
) -> Result<Vec<u8>, ExportError> {
    let order = &order.within(trace);
    match order.showing {
        _ if order.format == Format::Html && order.content == Content::Sheet => {
            let title = order.title.clone().unwrap_or_else(|| figure::title_of(exploration));
            Ok(page::write(&title, &[steps::section(exploration, trace, order, cancel)?]))
        }
        Showing::Overview { share } if order.content.has_a_free_space() => {
            why::render(exploration, order, share, cancel)
        }
        _ => figure::render(exploration, trace, order, cancel),
    }
}
