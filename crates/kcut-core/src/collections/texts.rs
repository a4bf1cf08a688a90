//! A list of strings, end to end in one allocation.

use super::memory::{OutOfMemory, TryGrow};

#[derive(Clone, Debug, Default)]
pub struct Texts {
    text: String,
    ends: Vec<usize>,
}

impl Texts {
    pub fn len(&self) -> usize {
        self.ends.len()
    }

    pub fn get(&self, index: usize) -> &str {
        let start = index.checked_sub(1).map_or(0, |previous| self.ends[previous]);
        &self.text[start..self.ends[index]]
    }

    /// Returns the new string's index.
    pub fn push(&mut self, text: &str) -> Result<usize, OutOfMemory> {
        self.text.try_reserve(text.len())?;
        self.ends.try_push(self.text.len() + text.len())?;
        self.text.push_str(text);
        Ok(self.len() - 1)
    }
}
