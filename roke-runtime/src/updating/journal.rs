//! The end of a batch, for whatever it may have changed.

/// Something that remembers what the batch at hand has done to it.
pub trait Journal {
    /// Forgets that, and keeps the result.
    fn settle(&mut self);

    /// Goes back to the state before the batch.
    fn undo(&mut self);
}

/// Empties a log, and gives back the room that only a large batch needed.
pub fn clear<T>(log: &mut Vec<T>) {
    log.clear();
    log.shrink_to(256);
}
