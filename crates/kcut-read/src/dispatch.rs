//! From a stream to the reader of its format, unless an option means nothing there.

use std::io::Read;
use std::path::Path;

use kcut_core::{Graph, Setting, message};

#[cfg(feature = "json")]
use crate::formats::json;
use crate::formats::{
    dimacs, gml, gmsh, hmetis, lgl, matpower, matrix_market, metis, metis_mesh, pajek, sif, sndlib,
    tntp, tree,
};
#[cfg(feature = "xml")]
use crate::formats::{gexf, graphml};
use crate::guess::foreign;
use crate::text::TextInput;
use crate::text::stream::{self, Opened, Stream};
#[cfg(feature = "workbook")]
use crate::workbook::{self, EDGE_SHEETS, Wanted};
use crate::{Draft, Format, GraphOrNetlist, ReadError, ReadReport, Reader, detect, table};

impl Reader {
    pub(crate) fn read_graph(
        &self,
        stream: impl Read,
        path: Option<&Path>,
    ) -> Result<(Graph, ReadReport), ReadError> {
        let (content, report) = self.read_as(stream, path)?;
        Ok((content.into_graph()?, report))
    }

    pub(crate) fn read_as(
        &self,
        stream: impl Read,
        path: Option<&Path>,
    ) -> Result<(GraphOrNetlist, ReadReport), ReadError> {
        let mut draft = Draft::new(self);
        let format = match stream::open(Box::new(stream))? {
            Opened::Zip(archive) => self.read_workbook(archive, &mut draft)?,
            Opened::Text(_) if self.sheet.is_some() => {
                return Err(ReadError::new("the file is no workbook")
                    .with_help(message!("leave out {}", Setting::Sheet)));
            }
            Opened::Text(text) => match stream::peek(text)? {
                (start, mesh) if gmsh::is_binary(&start) && self.may_be(Format::Gmsh) => {
                    self.check_options(Format::Gmsh)?;
                    gmsh::read_binary(mesh, &mut draft)?;
                    Format::Gmsh
                }
                (_, text) => self.read_text(text, self.format, path, &mut draft)?,
            },
        };
        draft.finish(format)
    }

    /// A chosen format can give the layout of a sheet.
    #[cfg(feature = "workbook")]
    fn read_workbook(
        &self,
        archive: Stream<'_>,
        draft: &mut Draft<'_>,
    ) -> Result<Format, ReadError> {
        let wanted = self.sheet.as_deref().map_or(Wanted::Likely(&EDGE_SHEETS), Wanted::Named);
        let table = workbook::to_table(archive, wanted, &mut draft.notes)?;
        draft.separator = Some(crate::text::Separator::Comma);
        let layout = self.format.filter(|&format| format != Format::Workbook);
        if let Some(format) = layout.filter(|format| !format.is_table()) {
            return Err(fault!("this is a workbook, and not in the {format} format")
                .with_help(message!("leave out {}", Setting::Format)));
        }
        self.read_text(Box::new(&table[..]), layout, None, draft)?;
        Ok(Format::Workbook)
    }

    #[cfg(not(feature = "workbook"))]
    fn read_workbook(&self, _: Stream<'_>, _: &mut Draft<'_>) -> Result<Format, ReadError> {
        Err(crate::needs_feature("a workbook or a zip archive", "workbook"))
    }

    fn read_text(
        &self,
        text: Stream<'_>,
        chosen: Option<Format>,
        path: Option<&Path>,
        draft: &mut Draft<'_>,
    ) -> Result<Format, ReadError> {
        let unreadable =
            |error| foreign::by_name(path).filter(|_| chosen.is_none()).unwrap_or(error);
        let input = &mut TextInput::new(text).map_err(unreadable)?;
        let mut format = match chosen {
            Some(format) => format,
            None => detect::format(input, path, draft)?,
        };
        self.check_options(format)?;
        match format {
            Format::EdgeList | Format::Counted | Format::Bipartite => {
                let is_stated =
                    chosen.is_some() || draft.separator.is_some() || self.describes_columns();
                let is_table = is_stated || table::edges::is_table(input.sample()?.text);
                let read = table::edges::read(input, draft, format);
                format =
                    read.map_err(|error| if is_table { error } else { error.of_unknown_format() })?;
            }
            Format::AdjacencyList => table::lists::read(input, draft)?,
            Format::AdjacencyMatrix => table::matrix::read(input, draft)?,
            Format::Lgl => lgl::read(input, draft)?,
            Format::Dimacs => dimacs::read(input, draft)?,
            Format::Metis => metis::read(input, draft)?,
            Format::MatrixMarket => matrix_market::read(input, draft)?,
            Format::Gml => gml::read(input, draft)?,
            Format::Pajek => pajek::read(input, draft)?,
            Format::Sif => sif::read(input, draft)?,
            Format::Tntp => tntp::read(input, draft)?,
            Format::Sndlib => sndlib::read(input, draft)?,
            Format::Matpower => matpower::read(input, draft)?,
            Format::Tree => _ = tree::read(input, draft)?,
            #[cfg(feature = "xml")]
            Format::GraphMl => graphml::read(input, draft)?,
            #[cfg(feature = "xml")]
            Format::Gexf => gexf::read(input, draft)?,
            #[cfg(not(feature = "xml"))]
            Format::GraphMl | Format::Gexf => return Err(crate::needs_feature("XML", "xml")),
            #[cfg(feature = "json")]
            Format::NodeLink | Format::Yosys | Format::Hif => {
                format = json::read(input, draft, format)?;
            }
            #[cfg(not(feature = "json"))]
            Format::NodeLink | Format::Yosys | Format::Hif => {
                return Err(crate::needs_feature("JSON", "json"));
            }
            Format::Gmsh => gmsh::read_text(input, draft)?,
            Format::MetisMesh => metis_mesh::read(input, draft)?,
            Format::Hmetis => hmetis::read(input, draft)?,
            Format::Workbook => {
                return Err(ReadError::new("the file is no workbook")
                    .with_help(message!("leave out {}", Setting::Format)));
            }
        }
        draft.notes.extend(input.note_on_encoding());
        Ok(format)
    }

    /// Whether an option shows that the user takes the file for an edge list.
    pub(crate) fn describes_columns(&self) -> bool {
        self.header.is_some()
            || [&self.source, &self.target, &self.weight, &self.group].iter().any(|it| it.is_some())
    }

    fn may_be(&self, format: Format) -> bool {
        self.format.is_none_or(|chosen| chosen == format)
    }

    /// Fails if an option means nothing in this format.
    pub(crate) fn check_options(&self, format: Format) -> Result<(), ReadError> {
        if self.common_nodes.is_some() && !format.is_mesh() {
            return Err(fault!("the {format} format is no mesh").with_help(message!(
                "leave out {}, or pass {} for a METIS mesh",
                Setting::Common,
                Setting::Format.to("mesh")
            )));
        } else if self.nets.is_some() && format != Format::MatrixMarket {
            return Err(fault!("the {format} format is not Matrix Market's")
                .with_help(message!("leave out {}", Setting::Nets)));
        } else if self.size_attribute.is_some()
            && !format.has_attributes()
            && format != Format::Matpower
        {
            return Err(fault!("the {format} format has no node attributes")
                .with_help(message!("give the sizes with {}", Setting::Sizes)));
        }
        let unusable = match (&self.source, &self.target, &self.weight) {
            _ if format.has_columns() => return Ok(()),
            (Some(_), _, _) => Setting::Source,
            (_, Some(_), _) => Setting::Target,
            (_, _, Some(_)) if !format.has_attributes() => Setting::Weight,
            _ if self.group.is_some() && !format.has_attributes() && !self.is_for_additions => {
                Setting::Group
            }
            _ => return Ok(()),
        };
        Err(fault!("the {format} format has no columns to choose")
            .with_help(message!("leave out {}", unusable)))
    }
}
