//! The vertices of a graph or a netlist, apart from what joins them.

use std::sync::Arc;

use super::{Coordinates, Interner, Labels, Mesh, Resource, Weights};
use crate::{Error, Weight};

#[derive(Clone, Default)]
pub struct VertexTable {
    /// Results share these.
    pub labels: Arc<Labels>,
    /// What each vertex adds to its part, in each resource. With no column, that is 1.
    pub sizes: Vec<SizeColumn>,
    /// What each vertex sends to a neighbouring part, unless that is 1.
    pub message_sizes: Option<Weights>,
    pub coordinates: Option<Arc<Coordinates>>,
    /// This may lack the points and the shapes.
    pub mesh: Option<Arc<Mesh>>,
}

/// The vertices' sizes in one resource, whose name may be empty.
#[derive(Clone, Default)]
pub struct SizeColumn {
    pub name: String,
    pub sizes: Weights,
}

impl From<Weights> for SizeColumn {
    fn from(sizes: Weights) -> Self {
        Self { name: String::new(), sizes }
    }
}

impl VertexTable {
    pub fn new(labels: Labels) -> Self {
        Self { labels: Arc::new(labels), ..Self::default() }
    }

    pub fn len(&self) -> usize {
        self.labels.len()
    }

    /// The same vertices and then some new ones, which have size 1.
    pub(crate) fn with_vertices(&self, new: &[String]) -> Result<Self, Error> {
        let mut all = Interner::default();
        let known = self.labels.vertices().map(|vertex| vertex.label());
        known.chain(new.iter().map(String::as_str)).try_for_each(|it| all.intern(it).map(drop))?;
        all.labels.follow(&self.labels)?;
        self.changed_to(all.labels, &Vec::from_iter(0..self.len()), Weight::ONE)
    }

    /// The table of `labels`, which start with those at the `kept` places here. Each further vertex has
    /// `size` in every resource. A mesh is lost unless its cells stay the same.
    pub(super) fn changed_to(
        &self,
        labels: Labels,
        kept: &[usize],
        size: Weight,
    ) -> Result<Self, Error> {
        let added = |size| std::iter::repeat_n(size, labels.len() - kept.len());
        let extend = |sizes: &Weights, size| {
            Weights::collect(kept.iter().map(|&place| sizes.get(place)).chain(added(size)))
        };
        let mut sizes = Vec::new();
        for column in &self.sizes {
            sizes.push(SizeColumn {
                name: column.name.clone(),
                sizes: extend(&column.sizes, size)?,
            });
        }
        let message_sizes =
            self.message_sizes.as_ref().map(|sizes| extend(sizes, Weight::ONE)).transpose()?;
        let coordinates = self.coordinates.as_ref().map(|all| Arc::new(all.select(kept)));
        let mesh = self.mesh.clone().filter(|_| [labels.len(), kept.len()] == [self.len(); 2]);
        Ok(Self { labels: Arc::new(labels), sizes, message_sizes, coordinates, mesh })
    }

    /// A caller's resources, if their names differ and each has [valid sizes](Self::checked_sizes).
    pub fn checked_resources(&self, resources: &[Resource]) -> Result<Vec<SizeColumn>, Error> {
        let mut columns: Vec<SizeColumn> = Vec::new();
        for Resource { name, amounts } in resources {
            if !name.is_empty() && columns.iter().any(|other| other.name == *name) {
                return Err(Error::RepeatedName { kind: "sizes", name: name.clone() });
            }
            columns.push(SizeColumn { name: name.clone(), sizes: self.checked_sizes(amounts)? });
        }
        Ok(columns)
    }

    /// A caller's sizes, if there is a finite one for each vertex.
    pub fn checked_sizes(&self, sizes: &[Weight]) -> Result<Weights, Error> {
        Error::check_length((sizes.len(), "sizes"), (self.len(), "vertices"))?;
        Error::check_finite("a size", sizes.iter().copied())?;
        Ok(Weights::collect(sizes.iter().copied())?)
    }
}
