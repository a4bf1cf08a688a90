//! A mesh in VTK's XML format for unstructured grids, with each cell's part and physical group. ParaView and meshio read it.

use std::fmt::Display;
use std::io::{self, Write};

use kcut::{CellShape, Mesh};
use kcut_core::message;

use crate::graphml::escaped;
use crate::prepared::Prepared;

/// VTK's number for a kind of cell, and the place in Gmsh's order of each of its nodes.
type Kind = (u8, &'static [usize]);

/// Those of the first order, and then those of the second.
#[rustfmt::skip]
fn kinds(shape: CellShape) -> &'static [Kind] {
    match shape {
        CellShape::Line => &[(3, &[0, 1]), (21, &[0, 1, 2])],
        CellShape::Triangle => &[(5, &[0, 1, 2]), (22, &[0, 1, 2, 3, 4, 5])],
        CellShape::Quadrangle => &[
            (9, &[0, 1, 2, 3]),
            (23, &[0, 1, 2, 3, 4, 5, 6, 7]),
            (28, &[0, 1, 2, 3, 4, 5, 6, 7, 8]),
        ],
        CellShape::Tetrahedron => &[(10, &[0, 1, 2, 3]), (24, &[0, 1, 2, 3, 4, 5, 6, 7, 9, 8])],
        CellShape::Pyramid => &[(14, &[0, 1, 2, 3, 4])],
        // VTK's wedge turns the other way round.
        CellShape::Prism => &[(13, &[0, 2, 1, 3, 5, 4])],
        CellShape::Hexahedron => &[
            (12, &[0, 1, 2, 3, 4, 5, 6, 7]),
            (25, &[0, 1, 2, 3, 4, 5, 6, 7, 8, 11, 13, 9, 16, 18, 19, 17, 10, 12, 14, 15]),
            (29, &[
                0, 1, 2, 3, 4, 5, 6, 7, 8, 11, 13, 9, 16, 18, 19, 17, 10, 12, 14, 15,
                22, 23, 21, 24, 20, 25, 26,
            ]),
        ],
    }
}

/// A cell of no such kind is written by its corners.
fn kind((shape, nodes): (CellShape, &[u32])) -> Kind {
    let kinds = kinds(shape);
    *kinds.iter().find(|kind| kind.1.len() == nodes.len()).unwrap_or(&kinds[0])
}

/// Puts the nodes of a curved cell in Gmsh's order. meshio has VTK's order for those, and Gmsh's for the others.
pub fn from_vtk_order(shape: CellShape, nodes: &mut [u32]) {
    if let Some((_, places)) = kinds(shape)[1..].iter().find(|kind| kind.1.len() == nodes.len()) {
        places.iter().zip(nodes.to_vec()).for_each(|(&place, node)| nodes[place] = node);
    }
}

/// `parts` has a number for each cell. The format has no place for their `names`.
pub(crate) fn prepare<'a>(
    mesh: &'a Mesh,
    parts: impl Iterator<Item = usize> + 'a,
    names: Option<&[String]>,
) -> Prepared<'a> {
    let reduced = mesh.cells().filter(|&cell| kind(cell).1.len() < cell.1.len()).count();
    let notes = [
        (reduced > 0).then(|| {
            message!("curved cells, {reduced} in all, were written by their corners alone")
        }),
        names.map(|_| "the parts were numbered from 0, in the order of the machines".into()),
    ];
    Prepared::new(notes.into_iter().flatten(), move |out| write(out, mesh, parts))
}

fn write(out: &mut dyn Write, mesh: &Mesh, parts: impl Iterator<Item = usize>) -> io::Result<()> {
    let (points, cells) = (mesh.points(), mesh.cells());
    writeln!(out, r#"<?xml version="1.0"?>"#)?;
    writeln!(out, r#"<VTKFile type="UnstructuredGrid" version="0.1" byte_order="LittleEndian">"#)?;
    writeln!(out, "<UnstructuredGrid>")?;
    write_group_names(out, mesh)?;
    writeln!(out, r#"<Piece NumberOfPoints="{}" NumberOfCells="{}">"#, points.len(), cells.len())?;

    writeln!(out, "<Points>")?;
    let rows = points.iter().map(|[x, y, z]| format!("{x:?} {y:?} {z:?}"));
    write_array(out, r#"type="Float64" Name="points" NumberOfComponents="3""#, rows)?;
    writeln!(out, "</Points>\n<Cells>")?;
    let nodes = cells.clone().flat_map(|cell| kind(cell).1.iter().map(move |&place| cell.1[place]));
    write_array(out, r#"type="Int64" Name="connectivity""#, nodes)?;
    let ends = cells.clone().scan(0, |end, cell| {
        *end += kind(cell).1.len();
        Some(*end)
    });
    write_array(out, r#"type="Int64" Name="offsets""#, ends)?;
    write_array(out, r#"type="UInt8" Name="types""#, cells.map(|cell| kind(cell).0))?;
    writeln!(out, "</Cells>\n<CellData Scalars=\"part\">")?;
    write_array(out, r#"type="Int32" Name="part""#, parts)?;
    if mesh.groups.iter().any(|&group| group > 0) {
        write_array(out, r#"type="Int32" Name="gmsh:physical""#, mesh.groups.iter())?;
    }
    writeln!(out, "</CellData>\n</Piece>\n</UnstructuredGrid>\n</VTKFile>")
}

/// As meshio has them: each name leads to the group's tag and dimension.
fn write_group_names(out: &mut dyn Write, mesh: &Mesh) -> io::Result<()> {
    let Some((shape, _)) = mesh.cells().next().filter(|_| !mesh.group_names.is_empty()) else {
        return Ok(());
    };
    writeln!(out, "<FieldData>")?;
    for (tag, name) in &mesh.group_names {
        let attributes = format!(r#"type="Int32" Name="{}" NumberOfTuples="2""#, escaped(name));
        write_array(out, &attributes, [*tag as usize, shape.dimension()].into_iter())?;
    }
    writeln!(out, "</FieldData>")
}

fn write_array(
    out: &mut dyn Write,
    attributes: &str,
    mut rows: impl Iterator<Item: Display>,
) -> io::Result<()> {
    writeln!(out, r#"<DataArray {attributes} format="ascii">"#)?;
    rows.try_for_each(|row| writeln!(out, "{row}"))?;
    writeln!(out, "</DataArray>")
}
