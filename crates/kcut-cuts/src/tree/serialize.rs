//! A cut tree through serde.

use kcut_core::{GraphBuilder, Weight};
use serde::de::Error as _;
use serde::{Deserialize, Deserializer};

use super::CutTree;

kcut_core::serialize_fields! {
    CutTree(tree) {
        vertices: Vec::from_iter(tree.vertices()), edges: Vec::from_iter(tree.edges())
    } rounded to tree.rounded_to();
}

impl<'de> Deserialize<'de> for CutTree {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        #[derive(Deserialize)]
        #[serde(rename = "CutTree")]
        struct Fields {
            vertices: Vec<String>,
            edges: Vec<(String, String, Weight)>,
        }
        #[derive(Deserialize)]
        #[serde(rename = "CutTree")]
        struct NamedFields {
            vertices: Vec<String>,
            edges: Vec<(String, String, Weight)>,
            #[serde(default)]
            rounded_to: Option<Weight>,
        }
        let NamedFields { vertices, edges, rounded_to } = if deserializer.is_human_readable() {
            NamedFields::deserialize(deserializer)?
        } else {
            let Fields { vertices, edges } = Fields::deserialize(deserializer)?;
            NamedFields { vertices, edges, rounded_to: None }
        };
        let assemble = || {
            let mut builder = GraphBuilder::new();
            vertices.iter().try_for_each(|label| builder.node(label).map(drop))?;
            for (u, v, weight) in &edges {
                let (u, v) = (builder.node(u)?, builder.node(v)?);
                builder.connect(u, v, *weight)?;
            }
            Self::assemble(builder, rounded_to)
        };
        assemble().map_err(D::Error::custom)
    }
}
