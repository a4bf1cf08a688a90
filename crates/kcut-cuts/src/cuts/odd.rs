//! The minimum odd cut (Padberg and Rao, 1982).

use kcut_core::{
    Assignment, Buckets, Control, DisjointSets, Error, ExactWeight, Graph, Kernel, MinCut, Node,
    Stats, ToVertex, Weight,
};

use crate::TreeBuilder;
use crate::flow::smallest_side_exactly;
use crate::tree::TreeEdge;

/// The lightest cut that has an odd number of the `odd` vertices on each side.
///
/// This is what separates the blossom inequalities of matching and routing problems. One of the
/// cuts in a [cut tree](crate::cut_tree) is the answer, so it takes the time of that tree. A graph
/// with no exact tree takes a flow for each odd vertex instead. The first of them is on the
/// [side of `s`](MinCut::s_side).
///
/// ```
/// let graph = kcut::Graph::from_edges([("a", "b", 3), ("b", "c", 1), ("c", "d", 2)])?;
/// let cut = kcut::min_odd_cut(&graph, ["a", "b", "c", "d"])?;
/// assert_eq!(format!("{:?}", cut.partition()), r#"[["a", "b", "c"], ["d"]]"#);
/// # Ok::<(), kcut::Error>(())
/// ```
///
/// # Errors
/// If a vertex is unknown or given twice, their number is odd or 0, or every odd cut has an
/// infinite edge.
pub fn min_odd_cut(graph: &Graph, odd: impl IntoIterator<Item: ToVertex>) -> Result<MinCut, Error> {
    TreeBuilder::new().min_odd_cut(graph, odd)
}

impl TreeBuilder<'_> {
    /// [`min_odd_cut`] by this builder's algorithm, under its callback.
    ///
    /// # Errors
    /// As for that function, or if the callback cancels.
    pub fn min_odd_cut(
        &self,
        graph: &Graph,
        odd: impl IntoIterator<Item: ToVertex>,
    ) -> Result<MinCut, Error> {
        let odd = resolve(graph, odd)?;
        let sides = match graph.is_wide() {
            true => by_flows(graph, &odd, self)?,
            false => lightest_odd_edge(
                &self.links(&graph.edges, u128::MAX, &mut Stats::default())?,
                &odd,
            ),
        };
        let Some(sides) = sides else {
            return Err(Error::Unsupported("every odd cut has an edge of infinite weight"));
        };
        let sides = Assignment::two_sides(sides.of.iter().map(|&side| side == sides.of[odd[0]]));
        Ok(MinCut::new(&graph.vertices.labels, graph.weigh(&sides), sides))
    }
}

fn resolve(graph: &Graph, keys: impl IntoIterator<Item: ToVertex>) -> Result<Vec<Node>, Error> {
    let odd: Vec<Node> =
        keys.into_iter().map(|key| graph.vertices.labels.resolve(key)).collect::<Result<_, _>>()?;
    let mut is_listed = vec![false; graph.vertex_count()];
    if let Some(&node) = odd.iter().find(|&&node| std::mem::replace(&mut is_listed[node], true)) {
        let name = graph.vertices.labels.get(node).to_owned();
        return Err(Error::RepeatedName { kind: "of the odd vertices", name });
    } else if odd.is_empty() || odd.len() % 2 == 1 {
        return Err(Error::invalid("the number of odd vertices", odd.len(), "2, 4, 6 or more"));
    }
    Ok(odd)
}

/// The sides of the lightest tree edge that has an odd number of `odd` nodes below it.
fn lightest_odd_edge(tree: &[TreeEdge], odd: &[Node]) -> Option<Assignment> {
    let nodes = tree.len() + 1;
    let by_end = tree
        .iter()
        .enumerate()
        .flat_map(|(place, it)| [(it.u.index(), (it.v, place)), (it.v.index(), (it.u, place))]);
    let neighbours = Buckets::new(nodes, by_end);
    // Each node below the root with its parent and the edge to it, parents first.
    let (mut descent, mut stack) = (Vec::new(), vec![(Node(0), Node::NONE)]);
    while let Some((node, parent)) = stack.pop() {
        for &(child, place) in neighbours.get(node.index()).iter().filter(|it| it.0 != parent) {
            descent.push((child, node, place));
            stack.push((child, node));
        }
    }
    let mut is_odd_below = vec![false; nodes];
    odd.iter().for_each(|&node| is_odd_below[node] = true);
    descent
        .iter()
        .rev()
        .for_each(|&(child, parent, _)| is_odd_below[parent] ^= is_odd_below[child]);

    let odd_edges = descent.iter().filter(|&&(child, _, _)| is_odd_below[child]);
    let &(top, _, _) = odd_edges.min_by_key(|&&(child, _, place)| (tree[place].weight, child))?;
    let mut is_below = vec![false; nodes];
    descent
        .iter()
        .for_each(|&(child, parent, _)| is_below[child] = child == top || is_below[parent]);
    Some(Assignment::two_sides(is_below))
}

/// Rizzi's recursion, in exact weights. Take a minimum cut between two odd nodes. If it is odd, no
/// lighter odd cut separates the two. If it is even, some lightest odd cut leaves one of its sides whole.
fn by_flows(
    graph: &Graph,
    odd: &[Node],
    builder: &TreeBuilder<'_>,
) -> Result<Option<Assignment>, Error> {
    let control = Control::counting(builder.callback, odd.len() - 1);
    let mut best: Option<(ExactWeight, Assignment)> = None;
    let mut stack = vec![DisjointSets::new(graph.vertex_count())];
    while let Some(mut sets) = stack.pop() {
        let kernel = Kernel::contract(graph, sets.clone(), Weight::is_infinite)?;
        let mut is_odd = vec![false; kernel.node_count()];
        odd.iter().for_each(|&node| is_odd[kernel.groups.node(node)] ^= true);
        let members = kernel.groups.members();
        let mut odd_nodes = Node::range(0..is_odd.len()).filter(|&node| is_odd[node]);
        let Some((s, t)) = odd_nodes.next().zip(odd_nodes.next()) else { continue };
        let [s_vertex, t_vertex] = [s, t].map(|node| members.get(node.index())[0]);

        control.advance(1)?;
        let sides = Assignment::two_sides(smallest_side_exactly(&kernel, s, t));
        let (weight, sides) = (kernel.weigh(&sides), kernel.lift(&sides));
        let odd_with_s = odd.iter().filter(|&&node| sides.of[node] == 0).count();
        if odd_with_s % 2 == 1 {
            sets.join(s_vertex, t_vertex);
            stack.push(sets);
            best = best.filter(|best| best.0 <= weight).or(Some((weight, sides)));
            continue;
        }
        for (side, leader) in sides.members().iter().zip([s_vertex, t_vertex]) {
            let mut whole = sets.clone();
            side.iter().for_each(|&vertex| _ = whole.join(vertex, leader));
            stack.push(whole);
        }
    }
    Ok(best.map(|(_, sides)| sides))
}
