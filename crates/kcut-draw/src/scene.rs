//! What is drawn, where its vertices lie, and which diagrams suit it.

use kcut::{Coordinates, Graph, Input};

use crate::diagram::{Diagram, MAX_DRAWN};
use crate::mesh_view::MeshView;
use crate::parts::Parts;
use crate::sites::Sites;
use crate::{graph_view, map_view, netlist_view, summary_view};

/// The most nodes in a summary: of parts that come largest first, and of numbered ones.
const MAX_RANKED_PARTS: usize = 30;
const MAX_NUMBERED_PARTS: usize = 128;

/// A graph, a mesh or a netlist, with the places of its vertices if they have any.
pub struct Scene<'a> {
    pub(crate) input: Input<'a>,
    pub(crate) sites: Option<Sites>,
    mesh: Option<MeshView<'a>>,
}

impl<'a> Scene<'a> {
    /// Any `coordinates` take the place of the input's own.
    pub fn new(input: Input<'a>, coordinates: Option<&Coordinates>) -> Self {
        let own = input.graph().and_then(Graph::coordinates);
        let mesh = input.graph().and_then(Graph::mesh);
        let sites = coordinates.or(own).and_then(|it| Sites::new(input, it));
        Self { input, mesh: mesh.filter(|_| sites.is_none()).map(MeshView::new), sites }
    }

    /// Whether the vertices are drawn at coordinates.
    pub fn has_sites(&self) -> bool {
        self.sites.is_some()
    }

    /// The input itself if it is not too large. Unless it is a small graph, its parts follow; or if it has
    /// none, the graph of a small mesh.
    pub(crate) fn diagrams(&self, parts: Option<&Parts>) -> Vec<Diagram> {
        let sites = self.sites.as_ref();
        let map = || map_view::diagram(self.input, sites?, parts);
        let whole = match (self.input, &self.mesh) {
            (_, Some(mesh)) => mesh.diagram(parts),
            (Input::Graph(graph), _) if graph.vertex_count() <= MAX_DRAWN => {
                return vec![graph_view::diagram(graph, sites, parts)];
            }
            (Input::Graph(_), _) => map(),
            (Input::Netlist(netlist), _) => {
                netlist_view::diagram(netlist, sites, parts).or_else(map)
            }
        };
        let companion = match (parts, self.input) {
            (Some(parts), _) => Some(self.summary(parts)),
            (None, Input::Graph(dual)) if dual.vertex_count() <= MAX_DRAWN => {
                Some(graph_view::diagram(dual, None, None))
            }
            (None, _) => whole.is_none().then(|| {
                self.summary(&Parts::numbered(self.input, &vec![0; self.input.vertex_count()]))
            }),
        };
        whole.into_iter().chain(companion).collect()
    }

    fn summary(&self, parts: &Parts) -> Diagram {
        let centres = self.mesh.as_ref().and_then(MeshView::centres);
        let points = centres.as_ref().or(self.sites.as_ref().map(|sites| &sites.points));
        let most = if parts.are_numbered { MAX_NUMBERED_PARTS } else { MAX_RANKED_PARTS };
        summary_view::diagram(self.input, parts, most, points.map(Vec::as_slice))
    }
}
