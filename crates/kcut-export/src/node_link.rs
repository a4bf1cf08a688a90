//! Node-link JSON, as networkx reads it.

use kcut::Vertex;

use crate::graphml::size_note;
use crate::{Network, Prepared, Refusal, floats};

pub(crate) fn prepare(graph: &impl Network) -> Result<Prepared<'_>, Refusal> {
    if let Some(edge) = graph.edges().find(|edge| edge.weight.is_infinite()) {
        return Err(Refusal::of_weight(edge, "JSON has only finite numbers"));
    }
    let sizes = graph.sizes();
    let notes = floats::check(graph)?.into_iter().chain(sizes.is_some().then(size_note));
    let notes = notes.chain(graph.note_on_further_sizes());
    Ok(Prepared::new(notes, move |out| {
        let id = |vertex: Vertex<'_>| serde_json::Value::from(vertex.label());
        let comma = |index: usize| if index == 0 { "" } else { "," };
        write!(out, r#"{{"directed":false,"multigraph":false,"graph":{{}},"nodes":["#)?;
        for (index, vertex) in graph.vertices().enumerate() {
            let size =
                sizes.as_ref().map(|sizes| format!(",\"size\":{}", floats::text(sizes[index])));
            write!(out, "{}\n{{\"id\":{}{}}}", comma(index), id(vertex), size.unwrap_or_default())?;
        }
        write!(out, "\n],\"edges\":[")?;
        for (index, edge) in graph.edges().enumerate() {
            let (source, target, weight) = (id(edge.u), id(edge.v), floats::text(edge.weight));
            let comma = comma(index);
            write!(
                out,
                "{comma}\n{{\"source\":{source},\"target\":{target},\"weight\":{weight}}}"
            )?;
        }
        writeln!(out, "\n]}}")
    }))
}
