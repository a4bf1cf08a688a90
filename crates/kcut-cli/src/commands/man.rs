//! `kcut man`

use std::io::{self, Write};

use clap::{Args, Command};
use clap_mangen::Man;

use crate::Result;
use crate::output::Output;

#[derive(Args)]
pub struct ManPage;

impl ManPage {
    pub fn run(self) -> Result {
        let mut command = crate::command().disable_help_subcommand(true);
        command.build();
        Output::default().write(|out| {
            let page = Man::new(command.clone());
            page.render_title(out)?;
            page.render_name_section(out)?;
            page.render_synopsis_section(out)?;
            page.render_options_section(out)?;
            command.get_subcommands().try_for_each(|subcommand| write_section(out, subcommand))
        })
    }
}

/// What would be a subcommand's own page, as one section.
fn write_section(out: &mut dyn Write, command: &Command) -> io::Result<()> {
    let (page, mut text) = (Man::new(command.clone()), Vec::new());
    page.render_description_section(&mut text)?;
    page.render_synopsis_section(&mut text)?;
    page.render_options_section(&mut text)?;
    writeln!(out, ".SH \"{}\"", command.get_bin_name().unwrap_or_default().to_uppercase())?;
    write!(
        out,
        "{}",
        String::from_utf8_lossy(&text).replace(".SH DESCRIPTION\n", "").replace("\n.SH ", "\n.SS ")
    )?;
    command.get_subcommands().try_for_each(|subcommand| write_section(out, subcommand))
}
