//! Cuts a block's nodes into runs that no influence crosses, which threads can solve apart.

use super::group::Wake;
use crate::nodes::Nodes;
use crate::parallel::map_in_parallel;
use crate::{Atom, Options};
use std::ops::Range;

/// Fewer nodes than this are not worth a thread.
const SMALLEST_PART: usize = 4096;
/// More parts than threads even out their work.
const PARTS_PER_THREAD: usize = 8;

pub type Influence<'a> = &'a (dyn Fn(Atom, &mut Wake) + Sync);

/// Runs of about equal length, or one run if there is no more work than that.
pub fn even(count: usize, options: &Options) -> Vec<Range<usize>> {
    let wanted = if options.threads > 1 { options.threads.saturating_mul(PARTS_PER_THREAD) } else { 1 };
    let parts = wanted.min(count / options.smallest_part.unwrap_or(SMALLEST_PART).max(1)).max(1);
    (0..parts).map(|part| count * part / parts..count * (part + 1) / parts).collect()
}

/// Runs as near to [`even`] ones as the components allow.
pub fn independent(nodes: &Nodes, options: &Options, influence: Influence) -> Vec<Range<usize>> {
    let chunks = even(nodes.len(), options);
    if chunks.len() == 1 {
        return chunks;
    }
    let wanted = chunks[0].len();
    let found = map_in_parallel(options.threads, chunks, |chunk| {
        let (mut spans, mut wake) = (Vec::new(), Wake::default());
        for position in chunk {
            influence(nodes.atoms()[position], &mut wake);
            let reached = wake.tasks.drain(..).filter_map(|(_, node)| nodes.position(node));
            absorb(
                &mut spans,
                reached.fold(position..position + 1, |span, at| span.start.min(at)..span.end.max(at + 1)),
            );
        }
        spans
    });
    let mut spans = Vec::new();
    found.into_iter().flatten().for_each(|span| absorb(&mut spans, span));
    spans.dedup_by(|next, part| {
        let short = part.len() < wanted;
        part.end = if short { next.end } else { part.end };
        short
    });
    spans
}

/// Adds a span to ascending, disjoint `spans`. It ends past the start of the last of them.
fn absorb(spans: &mut Vec<Range<usize>>, mut span: Range<usize>) {
    while let Some(last) = spans.pop_if(|last| last.end > span.start) {
        span = last.start.min(span.start)..last.end.max(span.end);
    }
    spans.push(span);
}
