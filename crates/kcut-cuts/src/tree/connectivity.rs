//! Questions about one pair of vertices.

use kcut_core::{Assignment, DisjointSets, Error, MinCut, Node, RangeMin, ToVertex, Weight};

use super::{CutTree, ROOT, SortedTreeEdges, TreeEdge};

impl CutTree {
    /// The weight of a minimum cut between `s` and `t`, in constant time.
    ///
    /// The first call prepares all later ones, in O(n log n) time and memory.
    ///
    /// ```
    /// let graph = kcut::Graph::from_edges([("a", "b", 3), ("b", "c", 1), ("a", "c", 1)])?;
    /// let tree = kcut::cut_tree(&graph)?;
    /// assert_eq!(tree.connectivity("a", "b")?, 4_u8.into());
    /// assert_eq!(tree.min_cut("c", "a")?.s_side().len(), 1);
    /// # Ok::<(), kcut::Error>(())
    /// ```
    ///
    /// # Errors
    /// If either vertex is unknown, or both are the same.
    pub fn connectivity(&self, s: impl ToVertex, t: impl ToVertex) -> Result<Weight, Error> {
        let (s, t) = self.labels.resolve_pair(s, t)?;
        Ok(self
            .unit
            .times(self.index.get_or_init(|| PairIndex::new(self.links())).connectivity(s, t)))
    }

    /// A minimum cut between `s` and `t`, with its sides, in O(n) time.
    ///
    /// It is the cut of a lightest tree edge between them. Where minimum cuts tie, only the graph can
    /// give [the smallest side](crate::min_cut_nearest).
    ///
    /// ```
    /// let graph = kcut::Graph::from_edges([("a", "b", 3), ("b", "c", 1)])?;
    /// let cut = kcut::cut_tree(&graph)?.min_cut("a", "c")?;
    /// assert!(cut.t_side().map(|vertex| vertex.label()).eq(["c"]));
    /// # Ok::<(), kcut::Error>(())
    /// ```
    ///
    /// # Errors
    /// If either vertex is unknown, or both are the same.
    pub fn min_cut(&self, s: impl ToVertex, t: impl ToVertex) -> Result<MinCut, Error> {
        let (s, t) = self.labels.resolve_pair(s, t)?;
        // The path between the two is what their paths to the root do not share.
        let mut is_on_path = vec![false; self.vertex_count()];
        for mut node in [s, t] {
            while node != ROOT {
                is_on_path[node] ^= true;
                node = self.parent[node];
            }
        }
        let path = self.links().filter(|link| is_on_path[link.u]);
        let TreeEdge { u: lightest, weight, .. } =
            path.min_by_key(|link| link.weight).ok_or(Error::EmptyGraph)?;

        let mut sides = DisjointSets::new(self.vertex_count());
        for TreeEdge { u: child, v: parent, .. } in self.links().filter(|link| link.u != lightest) {
            sides.join(child, parent);
        }
        let with_s = sides.find(s);
        let s_side = Node::range(0..self.vertex_count()).map(|node| sides.find(node) == with_s);
        let mut cut =
            MinCut::new(&self.labels, self.unit.times(weight), Assignment::two_sides(s_side));
        cut.rounded_to = self.rounded_to;
        Ok(cut)
    }
}

/// The vertices in a row where every class of connectivity is a stretch. The connectivity of two
/// is then the least between neighbours on the way, whatever the tree's shape.
#[derive(Clone)]
pub(crate) struct PairIndex {
    place: Vec<u32>,
    /// Between each vertex and the next, the rank of their connectivity in `weights`.
    gaps: RangeMin,
    weights: Vec<u128>,
}

impl PairIndex {
    pub(crate) fn new(tree: impl IntoIterator<Item = TreeEdge>) -> Self {
        let tree_edges = SortedTreeEdges::new(tree);
        let nodes = tree_edges.links().len() + 1;
        // Each class is a list, which starts at its leader. Heavy edges join lists first.
        let mut classes = DisjointSets::new(nodes);
        let mut last: Vec<Node> = Node::range(0..nodes).collect();
        let mut next = vec![None; nodes];
        for (rank, &TreeEdge { u, v, .. }) in tree_edges.links().iter().enumerate().rev() {
            let (front, back) = (classes.find(u), classes.find(v));
            next[last[front]] = Some((back, rank as u32));
            last[front] = last[back];
            classes.join(back, front);
        }
        let (mut place, mut gaps, mut node) = (vec![0; nodes], Vec::new(), classes.find(ROOT));
        while let Some((following, rank)) = next[node] {
            gaps.push(rank);
            (node, place[following]) = (following, gaps.len() as u32);
        }
        Self {
            place,
            gaps: RangeMin::new(gaps),
            weights: tree_edges.links().iter().map(|link| link.weight).collect(),
        }
    }

    #[inline]
    pub(crate) fn connectivity(&self, s: Node, t: Node) -> u128 {
        let (s, t) = (self.place[s] as usize, self.place[t] as usize);
        self.weights[self.gaps.of(s.min(t)..s.max(t)) as usize]
    }
}
