//! The shape of the help: `-h` fits one screen, and `--help` has every flag. Both open with an example.

use clap::{Arg, ArgAction, Command};

const COLUMNS: usize = 80;

pub fn shape(command: Command) -> Command {
    let flag = |name: &'static str, short, action| {
        Arg::new(name).long(name).short(short).action(action).hide_short_help(true)
    };
    command
        .term_width(COLUMNS)
        .help_template(template("`kcut COMMAND -h` has an example and the main flags.\n"))
        .disable_help_flag(true)
        .disable_version_flag(true)
        .arg(
            flag("help", 'h', ArgAction::Help)
                .global(true)
                .help("Print this help, or with -h a summary"),
        )
        .arg(flag("version", 'V', ArgAction::Version).help("Print the version"))
        .mut_subcommands(shape_subcommand)
}

fn template(below_usage: &str) -> String {
    let top = "{before-help}{about}\n{usage-heading} {usage}\n";
    [top, below_usage, "\n{all-args}{after-help}"].concat()
}

/// The flags under a heading, such as those for reading, are left to `--help`.
fn shape_subcommand(command: Command) -> Command {
    let leave_to_long_help = |arg: Arg| match arg.get_help_heading() {
        Some(_) => arg.hide_short_help(true),
        None => arg,
    };
    command
        .help_template(template(""))
        .mut_args(leave_to_long_help)
        .after_help("`--help` has every flag.")
        .after_long_help("")
        .mut_subcommands(shape_subcommand)
}

/// The opening of a command's help.
pub fn example(lines: &[&str]) -> String {
    lines.iter().fold("Example:".into(), |text, line| format!("{text}\n  kcut {line}"))
}
