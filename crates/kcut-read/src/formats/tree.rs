//! A saved cut tree, as a tree or as the graph of its edges.

use std::borrow::Cow;
use std::io::Read;
use std::path::Path;

use kcut_core::{Node, Texts, TryGrow, Weight};
use kcut_cuts::CutTree;
use kcut_cuts::file::{SIGNATURE, VERSION, unescape};

use crate::text::stream::{self, Opened};
use crate::text::{TextInput, number};
use crate::{Draft, ReadError, Reader, quoted, with_file};

impl Reader {
    /// Reads what [`CutTree::write`] wrote, in this or any earlier release.
    ///
    /// ```
    /// let tree = kcut::cut_tree(&kcut::Graph::from_edges([("a", "b", 3), ("b", "c", 1)])?)?;
    /// let mut file = Vec::new();
    /// tree.write(&mut file)?;
    /// assert_eq!(kcut::Reader::read_tree(&file[..])?.connectivity("a", "c")?, 1_u8.into());
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    ///
    /// # Errors
    /// If the stream fails, holds anything else, or was cut short.
    pub fn read_tree(stream: impl Read) -> Result<CutTree, ReadError> {
        let options = Self::new();
        let mut draft = Draft::new(&options);
        let Opened::Text(text) = stream::open(Box::new(stream))? else { return Err(foreign()) };
        let rounded_to = read(&mut TextInput::new(text)?, &mut draft)?;
        Ok(CutTree::assemble(draft.builder, rounded_to)?)
    }

    /// Reads the tree that is saved at `path`.
    ///
    /// # Errors
    /// As for [`read_tree`](Self::read_tree).
    pub fn read_tree_path(path: impl AsRef<Path>) -> Result<CutTree, ReadError> {
        with_file(path.as_ref(), Self::read_tree)
    }
}

/// Returns the step to which the tree's weights were rounded, if they were.
pub(crate) fn read(
    input: &mut TextInput<'_>,
    draft: &mut Draft<'_>,
) -> Result<Option<Weight>, ReadError> {
    let (vertices, rounded_to) =
        header(input.next_line()?.unwrap_or_default(), draft).map_err(|e| e.at(1))?;
    // Each vertex starts one line, in its order. So the parents are looked up last.
    let (mut entries, mut parents) = (Vec::new(), Texts::default());
    while let Some(line) = input.next_line()? {
        if !line.starts_with(b"#") && !line.trim_ascii().is_empty() {
            let entry = edge(line, &mut parents, draft);
            entries.try_push(entry.map_err(|error| error.at(input.line()))?)?;
        }
    }
    let edges = entries.len();
    for (index, (child, weight)) in entries.into_iter().enumerate() {
        let parent = draft.builder.node(parents.get(index))?;
        draft.builder.connect(child, parent, weight)?;
    }
    let cause = if edges + 1 != vertices {
        format!("a tree on {vertices} vertices has {} edges, but there are {edges}", vertices - 1)
    } else if draft.builder.vertex_count() != vertices {
        format!(
            "the header promises {vertices} vertices, but there are {}",
            draft.builder.vertex_count()
        )
    } else if input.last_line_is_open() {
        "the last line has no end".into()
    } else {
        return Ok(rounded_to);
    };
    Err(ReadError::new(cause)
        .with_help("the file may have been cut short or edited; build the tree again"))
}

fn foreign() -> ReadError {
    ReadError::new("this is not a tree that kcut wrote")
        .with_help("build the cut tree of a graph, and save that")
}

/// Adds the root, and returns the number of vertices and the step of any rounding.
fn header(line: &[u8], draft: &mut Draft<'_>) -> Result<(usize, Option<Weight>), ReadError> {
    let fields = line.strip_prefix(SIGNATURE.as_bytes()).ok_or_else(foreign)?;
    let mut fields = fields.split(|&byte| byte == b'\t');
    let version = fields.next().unwrap_or_default();
    if number(version) != Some(VERSION as usize) {
        return Err(fault!("tree format {} is unknown", quoted(version)).with_help(format!(
            "this kcut reads format {VERSION}; a later one may read the file"
        )));
    }
    let mut field = |name: &[u8]| fields.next().and_then(|field| field.strip_prefix(name));
    let vertices = field(b"vertices=").and_then(number).filter(|&vertices| vertices > 0);
    let (Some(vertices), Some(root)) = (vertices, field(b"root=")) else {
        return Err(ReadError::new("the header lacks its vertices= or root= field"));
    };
    draft.builder.node(&label(root)?)?;
    Ok((vertices, field(b"rounded_to=").and_then(|step| Weight::parse(step).ok())))
}

/// Returns the child and the weight, and adds the parent's label to `parents`.
fn edge(
    line: &[u8],
    parents: &mut Texts,
    draft: &mut Draft<'_>,
) -> Result<(Node, Weight), ReadError> {
    let mut fields = line.split(|&byte| byte == b'\t');
    let [Some(u), Some(v), Some(weight), None] = std::array::from_fn(|_| fields.next()) else {
        return Err(fault!("expected u<TAB>v<TAB>weight, not {}", quoted(line)));
    };
    parents.push(&label(v)?)?;
    Ok((draft.builder.node(&label(u)?)?, draft.weight(weight.trim_ascii())?))
}

fn label(field: &[u8]) -> Result<Cow<'_, str>, ReadError> {
    let label = str::from_utf8(field).ok().and_then(unescape);
    label.ok_or_else(|| fault!("label {} has an unknown escape", quoted(field)))
}
