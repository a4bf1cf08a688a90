//! Physical groups: their names, and in version 4.1 the entities that belong to them.

use hashbrown::HashMap;

use super::source::Integer::{Int, SizeT};
use super::source::Source;
use crate::text::{number, words};
use crate::{ReadError, quoted};

#[derive(Default)]
pub(super) struct Groups {
    /// The first group of each entity that has one, by the entity's dimension and tag.
    of_entities: HashMap<[u64; 2], u32>,
    /// Each named group's dimension, tag and name.
    pub(super) names: Vec<(usize, u32, String)>,
}

/// A group's tag is negative if the entity is reversed in it.
pub(super) fn tag(signed: u64) -> u32 {
    (signed as i64).unsigned_abs() as u32
}

impl Groups {
    /// 0 if it has none.
    pub(super) fn of(&self, entity: [u64; 2]) -> u32 {
        self.of_entities.get(&entity).copied().unwrap_or(0)
    }

    pub(super) fn add_name(&mut self, line: &[u8]) -> Result<(), ReadError> {
        let parse = || {
            let (numbers, name) = line.split_at(line.iter().position(|&byte| byte == b'"')?);
            let [dimension, group] = Vec::from_iter(words(numbers).filter_map(number))[..] else {
                return None;
            };
            Some((dimension, group as u32, String::from_utf8_lossy(name).trim_matches('"').into()))
        };
        let wrong =
            || fault!("expected a dimension, a tag and a name in quotes, not {}", quoted(line));
        self.names.push(parse().ok_or_else(wrong)?);
        Ok(())
    }

    /// The entities of a mesh that Gmsh has partitioned also name their parents and their parts.
    pub(super) fn read_entities(
        &mut self,
        source: &mut impl Source,
        are_partitioned: bool,
    ) -> Result<(), ReadError> {
        if are_partitioned {
            let [_parts, ghosts] = source.array(SizeT)?;
            (0..ghosts).try_for_each(|_| source.array::<2>(Int).map(drop))?;
        }
        for (dimension, count) in (0..).zip(source.array::<4>(SizeT)?) {
            for _ in 0..count {
                let [entity] = source.array(Int)?;
                if are_partitioned {
                    let [_parent_dimension, _parent] = source.array(Int)?;
                    first_of_list(source)?;
                }
                let extent = if dimension == 0 { 3 } else { 6 };
                (0..extent).try_for_each(|_| source.float().map(drop))?;
                if let Some(group) = first_of_list(source)? {
                    self.of_entities.insert([dimension, entity], tag(group));
                }
                if dimension > 0 {
                    let _boundary = first_of_list(source)?;
                }
            }
        }
        Ok(())
    }
}

/// Reads a count and so many tags.
fn first_of_list(source: &mut impl Source) -> Result<Option<u64>, ReadError> {
    let ([count], mut first) = (source.array(SizeT)?, None);
    for _ in 0..count {
        let [tag] = source.array(Int)?;
        first.get_or_insert(tag);
    }
    Ok(first)
}
