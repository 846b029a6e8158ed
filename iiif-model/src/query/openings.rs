//! The Canvases that are seen together.

use crate::resource::{Canvas, Manifest};
use crate::value::{Behavior, ViewingDirection};

impl Manifest {
    /// The Canvases that a viewer shows together, from the first view to the last.
    ///
    /// | `behavior` | Openings |
    /// |---|---|
    /// | `paged` | The first Canvas alone, and then pairs. A `facing-pages` Canvas stands alone, and a `non-paged` one is skipped. |
    /// | `continuous` | One, with every Canvas. |
    /// | any other | One for each Canvas. |
    ///
    /// Each opening lists its Canvases as they stand on the screen, from the left or the top. So
    /// in a right-to-left book, the opening of pages 2 and 3 is `[3, 2]`.
    pub fn openings(&self) -> Vec<Vec<&Canvas>> {
        let behavior = &self.common.behavior;
        let mut openings = if behavior.contains(&Behavior::Paged) {
            paged(&self.items)
        } else if behavior.contains(&Behavior::Continuous) && !self.items.is_empty() {
            vec![self.items.iter().collect()]
        } else {
            self.items.iter().map(|canvas| vec![canvas]).collect()
        };
        if matches!(self.viewing_direction, Some(ViewingDirection::RightToLeft | ViewingDirection::BottomToTop)) {
            openings.iter_mut().for_each(|opening| opening.reverse());
        }
        openings
    }
}

fn paged(canvases: &[Canvas]) -> Vec<Vec<&Canvas>> {
    let (mut openings, mut awaits_recto) = (Vec::<Vec<_>>::new(), false);
    for canvas in canvases.iter().filter(|canvas| !canvas.common.behavior.contains(&Behavior::NonPaged)) {
        let is_whole_opening = canvas.common.behavior.contains(&Behavior::FacingPages);
        match openings.last_mut().filter(|_| awaits_recto && !is_whole_opening) {
            Some(opening) => {
                opening.push(canvas);
                awaits_recto = false;
            }
            None => {
                awaits_recto = !is_whole_opening && !openings.is_empty();
                openings.push(vec![canvas]);
            }
        }
    }
    openings
}
