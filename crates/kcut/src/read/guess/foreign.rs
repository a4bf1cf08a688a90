//! The formats that are not read. Several would pass for an edge list, so each is refused by name.

use crate::read::text::input::{Sample, content, words};
use crate::read::text::numbers::number;
use crate::read::{ReadError, Reader};

struct Foreign {
    /// It completes "this is …".
    name: &'static str,
    is_shown_by: fn(Sample<'_>) -> bool,
    /// Whether its rows can be read as an edge list, once the options say how.
    has_edge_rows: bool,
    help: &'static str,
}

const FOREIGN: [Foreign; 6] = [
    Foreign {
        name: "Graphviz's DOT format",
        is_shown_by: is_dot,
        has_edge_rows: false,
        help: "convert it with Graphviz's gv2gml, or networkx's read_dot and write_graphml",
    },
    Foreign {
        name: "a Git LFS pointer to a file",
        is_shown_by: |sample| sample.first_line().starts_with(b"version https://git-lfs"),
        has_edge_rows: false,
        help: "fetch the file itself with git lfs pull",
    },
    Foreign {
        name: "SteinLib's STP format",
        is_shown_by: |sample| sample.first_line().to_ascii_uppercase().starts_with(b"33D32945"),
        has_edge_rows: false,
        help: "keep only its E lines, and pass --source 2 --target 3 --weight 4",
    },
    Foreign {
        name: "a mesh in Medit's or MFEM's format",
        is_shown_by: |sample| {
            [&b"MeshVersionFormatted"[..], b"MFEM mesh", b"MFEM NC mesh"]
                .iter()
                .any(|it| sample.first_line().starts_with(it))
        },
        has_edge_rows: false,
        help: "convert it to Gmsh's .msh; for Medit's, gmsh FILE -save -o NEW.msh does that",
    },
    Foreign {
        name: "CAIDA's AS relationships, whose third column is no weight",
        is_shown_by: is_as_relationships,
        has_edge_rows: true,
        help: "pass --unweighted",
    },
    MULTILINE_LIST,
];

const MULTILINE_LIST: Foreign = Foreign {
    name: "networkx's multiline adjacency list",
    is_shown_by: is_multiline_list,
    has_edge_rows: false,
    help: "load it with read_multiline_adjlist, and save it with write_edgelist",
};

/// Fails if the content shows a format that is not read.
pub(crate) fn refuse(sample: Sample<'_>, options: &Reader) -> Result<(), ReadError> {
    let is_explained =
        options.describes_columns() || options.unweighted && is_as_relationships(sample);
    let mut candidates = FOREIGN.iter().filter(|format| !(format.has_edge_rows && is_explained));
    let found = candidates.find(|format| (format.is_shown_by)(sample));
    found.map_or(Ok(()), |format| Err(format.refusal()))
}

/// This one has the extension and the name of an ordinary adjacency list, so even `--format` may ask for it.
pub(crate) fn refuse_multiline_list(sample: Sample<'_>) -> Result<(), ReadError> {
    if is_multiline_list(sample) { Err(MULTILINE_LIST.refusal()) } else { Ok(()) }
}

impl Foreign {
    fn refusal(&self) -> ReadError {
        ReadError::new(format!("this is {}, which is not read as a graph", self.name))
            .with_help(self.help)
    }
}

/// Whether `graph {` or `digraph NAME {` comes after any comments.
fn is_dot(sample: Sample<'_>) -> bool {
    let mut text = sample.text.trim_ascii_start();
    while let Some(end) = [(&b"/*"[..], &b"*/"[..]), (b"//", b"\n"), (b"#", b"\n")]
        .iter()
        .find(|(open, _)| text.starts_with(open))
        .and_then(|(_, close)| Some(memchr::memmem::find(text, close)? + close.len()))
    {
        text = text[end..].trim_ascii_start();
    }
    let Some(brace) = text.iter().take(200).position(|&byte| byte == b'{') else { return false };
    let heading = text[..brace].to_ascii_lowercase();
    let mut words = words(&heading).skip_while(|&word| word == b"strict");
    let is_keyword = matches!(words.next(), Some(b"graph" | b"digraph"));
    // An edge from a vertex called "graph" may have a dictionary of attributes.
    let is_dictionary = matches!(text[brace + 1..], [b'\'' | b'}', ..]);
    let has_one_name =
        words.next().is_none_or(|name| name.starts_with(b"\"") || words.next().is_none());
    is_keyword && has_one_name && !is_dictionary
}

/// Whether the rows are `provider|customer|-1` or `peer|peer|0`.
fn is_as_relationships(sample: Sample<'_>) -> bool {
    let relation = |line| match <[u8]>::split(line, |&byte| byte == b'|').collect::<Vec<_>>()[..] {
        [u, v, relation @ (b"-1" | b"0"), ..] => number(u).and(number(v)).map(|_| relation),
        _ => None,
    };
    let relations: Option<Vec<_>> = content(sample.text).map(relation).collect();
    relations.is_some_and(|relations| relations.contains(&&b"-1"[..]))
}

/// Whether a line with a vertex and its degree comes before so many with a neighbour and a dictionary.
fn is_multiline_list(sample: Sample<'_>) -> bool {
    let (mut lines, mut has_neighbour) = (content(sample.text), false);
    while let Some(head) = lines.next() {
        let Some(degree) = head.rsplit(|byte| b" \t,;|".contains(byte)).next().and_then(number)
        else {
            return false;
        };
        for neighbour in lines.by_ref().take(degree) {
            if !neighbour.ends_with(b"}") {
                return false;
            }
            has_neighbour = true;
        }
    }
    has_neighbour
}
