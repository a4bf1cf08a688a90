//! Parsing the blocks of a text on all threads, while the calling thread reads on.

use std::cell::Cell;

use kcut_core::threads::{self, Spares};

use super::TextInput;
use super::input::Block;
use crate::ReadError;

impl TextInput<'_> {
    /// Takes each block through three steps, which pass on a *piece* that an earlier block has used.
    /// `prepare` and `absorb` see the blocks in order, on this thread. `parse` runs on any.
    ///
    /// `absorb` returns how many bytes of the block it has taken. If that is not all, the rest of the text
    /// stays in the input. Of several errors, the first in the text is returned.
    pub(crate) fn parse_blocks<P: Default + Send>(
        &mut self,
        mut prepare: impl FnMut(&Block, &mut P),
        parse: impl Fn(&Block, &mut P) + Sync,
        mut absorb: impl FnMut(&Block, &mut P) -> Result<usize, ReadError>,
    ) -> Result<(), ReadError> {
        let work = if self.is_at_last_block() { 0 } else { usize::MAX };
        let (spares, has_stopped) = (Spares::<(Block, P)>::default(), Cell::new(false));
        let (mut stream_error, mut outcome, mut left_over) = (None, Ok(()), Vec::new());
        let next_block = || {
            if has_stopped.get() {
                return None;
            }
            let (mut block, mut piece) = spares.take_or(Default::default);
            let is_taken = self.take_block(&mut block).map_err(|error| stream_error = Some(error));
            (is_taken == Ok(true)).then(|| {
                prepare(&block, &mut piece);
                (block, piece)
            })
        };
        let parse_block = |(block, mut piece): (Block, P)| {
            parse(&block, &mut piece);
            (block, piece)
        };
        let absorb_block = |(block, mut piece): (Block, P)| {
            let mut taken = 0;
            if !has_stopped.get() {
                outcome = absorb(&block, &mut piece).map(|bytes| taken = bytes);
                has_stopped.set(taken < block.text().len());
            }
            left_over.extend_from_slice(&block.text()[taken..]);
            spares.give_back((block, piece));
        };
        threads::pipeline(work, std::iter::from_fn(next_block), parse_block, absorb_block);
        outcome?;
        if left_over.is_empty() {
            return stream_error.map_or(Ok(()), Err);
        }
        self.put_back(&left_over, stream_error);
        Ok(())
    }
}
