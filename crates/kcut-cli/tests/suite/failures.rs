use crate::shell::Shell;

#[test]
fn bad_input_names_the_file_the_line_and_the_cure() {
    let shell = Shell::new();
    shell.write("roads.csv", "from,to,weight\na,b,1\nb,c,-3\n");
    shell.fails(
        "tree roads.csv",
        1,
        "error: roads.csv, line 3: weight \"-3\" is negative\n  help: ",
    );
    shell.fails("tree missing.txt", 1, "missing.txt: ");
    shell.fails("tree .", 1, "error: .: ");
    shell.fails("tree -", 1, "standard input: the file is empty");
}

#[test]
fn impossible_requests_exit_1() {
    let shell = Shell::new();
    shell.fails("cut g.txt -k 0", 1, "g.txt: k is 0, but must be from 1 to 6");
    shell.fails("cut g.txt -k 7", 1, "g.txt: k is 7");
    shell.fails("generate gnm -n 3 -m 4", 1, "m is 4, but must be at most 3");
}

#[test]
fn usage_errors_exit_2() {
    for line in
        ["", "cut g.txt", "cut g.txt -k two", "tree g.txt --format xls", "tree g.txt --threads 0"]
    {
        Shell::new().fails(line, 2, "help");
    }
}
