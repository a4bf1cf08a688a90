//! Sizes, parts, groups and pairs, in the ways that people and their tools write tables.

use kcut::{DecimalMark, Graph, ReadError, SideTables, VertexOrder};

use crate::requests::spelled;

fn path(labels: &[&str]) -> Graph {
    Graph::from_edges(labels.windows(2).map(|ends| (ends[0], ends[1], 1))).unwrap()
}

/// The content as text, or else the error with its help.
fn shown<T: std::fmt::Debug>(outcome: Result<(T, Vec<kcut::Message>), ReadError>) -> String {
    match outcome {
        Ok((content, _)) => format!("{content:?}"),
        Err(error) => format!("{error} ({})", spelled(error.help())),
    }
}

fn sizes(tables: SideTables<'_>, text: &str) -> String {
    let read = tables.resources(text.as_bytes(), "s");
    shown(read.map(|(mut resources, notes)| (resources.remove(0).amounts, notes)))
}

#[test]
fn sizes_are_read_however_the_table_is_written() {
    for labels in [["a", "b", "c"], ["1", "2", "3"], ["New York", "#2", "%3"]] {
        let (graph, [a, b, c]) = (path(&labels), labels);
        for text in [
            format!("{a},0.5\n{c},3\n{b},2\n"),
            format!("sep=;\nThe sizes of 3 tasks\n\nvertex;size\n{a};0,5\n{b};2\n{c};3\n"),
            format!("\u{feff}Node\tSize\r\n{a}\t0,5\r\n{b}\t2\r\n\t\r\n{c}\t3"),
            format!("task,cores\n{a},\"0,5\"\n{b},2\ntask,cores\n{c},3\n"),
            format!(",task,cores\n0,{a},0.5\n1,{b},2\n2,{c},3\n"),
            format!(",0\n{a},0.5\n{b},2\n{c},3\n"),
            format!("\"vertex\" \"size\"\n\"1\" \"{a}\" 0.5\n\"2\" \"{b}\" 2\n\"3\" \"{c}\" 3\n"),
            format!("size|remark|name\n0.5||{a}\n2|x|{b}\n3||{c}\n"),
            "# cores\n0.5\n2\n3\n".into(),
            "size\n0,5\n2\n3\n".into(),
            "Sizes of the tasks\n0,5\n2,0\n3\n".into(),
        ] {
            assert_eq!(sizes(SideTables::from(&graph), &text), "[0.5, 2, 3]", "{text:?}");
        }
    }
}

#[test]
fn sizes_with_a_fault_or_two_readings_are_refused() {
    let graph = path(&["a", "b", "c"]);
    for (text, cause) in [
        ("z,1\nb,2\n", "s, line 1: there is no vertex \"z\""),
        ("a\nb,2\nc,3\n", "line 1: size \"a\" is not a number"),
        ("a,1\nb,\n", "line 2: the size is missing"),
        ("vertex,size\na,0,5\n", "line 2: the row has 3 cells, not 2"),
        ("a;1,234\n", "could have decimals or be in the thousands"),
        ("1\n2\n3\n4\n", "4 values for 3 vertices"),
        ("", "0 values for 3 vertices"),
    ] {
        let message = sizes(SideTables::from(&graph), text);
        assert!(message.contains(cause), "{text:?} gave: {message}");
    }
    let parts = SideTables::from(&graph).parts("task,rack,shelf\na,1,2\n".as_bytes(), "p");
    assert!(shown(parts).contains("could be in \"rack\" or \"shelf\""));
    let tables = SideTables::from(&graph).decimal(DecimalMark::Comma);
    assert!(sizes(tables, "a;1,234\n").contains("--default-size"));
    let tables = tables.default_size(7_u8.into());
    assert_eq!(sizes(tables, "a;1,234\n"), "[1.234, 7, 7]");
}

#[test]
fn values_without_labels_follow_the_chosen_order() {
    let read = |labels: [&str; 3], order, name| {
        let graph = path(&labels);
        let (parts, notes) = SideTables::from(&graph)
            .vertex_order(order)
            .parts("0\n1\n2\n".as_bytes(), name)
            .unwrap();
        (parts, spelled(&notes).contains("--vertex-order"))
    };
    let (by_number, as_input) = (vec![2, 0, 1], vec![0, 1, 2]);
    assert_eq!(read(["3", "1", "2"], VertexOrder::Auto, "x.txt"), (by_number.clone(), true));
    assert_eq!(read(["2", "0", "1"], VertexOrder::Auto, "part"), (by_number.clone(), true));
    assert_eq!(read(["2", "0", "1"], VertexOrder::Number, "x.part"), (by_number.clone(), true));
    assert_eq!(read(["30", "10", "20"], VertexOrder::Number, "x.txt"), (by_number, true));
    assert_eq!(read(["30", "10", "20"], VertexOrder::Auto, "x.txt"), (as_input.clone(), true));
    assert_eq!(read(["1", "2", "3"], VertexOrder::Auto, "x.txt"), (as_input.clone(), false));
    assert_eq!(read(["3", "01", "2"], VertexOrder::Auto, "x.txt"), (as_input, false));
    assert!(VertexOrder::Number.line_up(path(&["1", "b"]).vertices()).is_err());
}

#[test]
fn parts_have_names_and_noise_stays_alone() {
    let graph = path(&["a", "b", "c", "d"]);
    let tables = SideTables::from(&graph);
    for text in [
        "Our teams\n\nwho;team\na;red\nb;blue\nc;red\nd;blue\n",
        "part\n10\n9\n10\n9\n",
        "y\nx\ny\nx\n",
    ] {
        assert_eq!(shown(tables.parts(text.as_bytes(), "p")), "[1, 0, 1, 0]", "{text:?}");
    }
    let noisy = "node,size,cluster\na,1,-1\nb,1,4\nc,1,-1\n".as_bytes();
    assert_eq!(shown(tables.clusters(noisy, "p")), "[1, 0, 2, 3]");
    assert!(shown(tables.parts(noisy, "p")).contains("vertex \"d\" has no part"));
    assert!(shown(tables.parts("a,#N/A\n".as_bytes(), "p")).contains("spreadsheet's error"));
    for text in ["1\n-1\n-1.0\n0\n", "vertex,part\nd,0\na,1\nb,\n"] {
        assert_eq!(shown(tables.fixed(text.as_bytes(), "f")), "[[1], [], [], [0]]");
    }
    for text in [
        "a,1,2\nd,0\n",
        "d 0\na 1 2\n",
        "a,1\nd,0\na,2\n",
        "vertex;parts\nd;0\na;1|2\n",
        "a,\"1, 2\"\nd,0\n",
    ] {
        assert_eq!(shown(tables.fixed(text.as_bytes(), "f")), "[[1, 2], [], [], [0]]", "{text:?}");
    }
}

#[test]
fn na_among_the_numbers_of_parts_is_no_part() {
    let graph = path(&["a", "b", "c"]);
    let (tables, gaps) = (SideTables::from(&graph), "a,1\nb,NA\nc,NA\n".as_bytes());
    assert_eq!(shown(tables.clusters(gaps, "p")), "[0, 1, 2]");
    assert!(shown(tables.parts(gaps, "p")).contains("\"b\" has no part"));
    assert_eq!(shown(tables.parts("a,EU\nb,NA\nc,NA\n".as_bytes(), "p")), "[0, 1, 1]");
}

#[test]
fn a_label_is_found_in_another_unicode_form_unless_both_are_vertices() {
    let (composed, decomposed) = ("\u{e9}", "e\u{301}");
    let find = |labels: &[&str], text| SideTables::from(&path(labels)).list(text).unwrap();
    assert_eq!(find(&["a", composed], decomposed), [1]);
    assert_eq!(find(&["a", decomposed], composed), [1]);
    assert_eq!(find(&[composed, decomposed], decomposed), [1]);
}

#[test]
fn groups_are_rows_or_named_in_a_column() {
    let graph = path(&["a", "b", "New York", "#d"]);
    let read = |text: &str| shown(SideTables::from(&graph).groups(text.as_bytes(), "g"));
    for text in [
        "a b #d\nNew York\n",
        "a;b;#d\nNew York;;\n",
        "Where the depots are\n\na,b,#d\nNew York\n",
        "Depots,\nAs of last week,\n,\na,b,#d\nNew York\n",
        "Depots\nterminals\na,b,#d\nNew York\n",
        "vertex,group\na,1\nNew York,2\nb,1\n#d,1\n",
    ] {
        assert_eq!(read(text), "[[0, 1, 3], [2]]", "{text:?}");
    }
    for misspelt in
        ["New Yrok\na\nb\n", "New Yrok\n\na\nb\n", "Where the depots are\n\nNew Yrok\na\n"]
    {
        assert!(read(misspelt).contains("there is no vertex \"New"), "{misspelt:?}");
    }
    let two_readings = path(&["a", "b", "a b"]);
    assert!(
        shown(SideTables::from(&two_readings).groups("a b\n".as_bytes(), "g"))
            .contains("one vertex or several")
    );
}

#[test]
fn the_ends_of_pairs_are_found_among_other_columns() {
    let graph = path(&["1", "2", "3"]);
    for text in [
        "3 1 x\n",
        "Pairs to check\n\nwhy;to;from\nx;1;3\n",
        ",left,right,why\n1,3,1,x\n",
        "why,left,right\nx,3,1\n",
    ] {
        let (pairs, _) = SideTables::from(&graph).pairs(text.as_bytes(), "p").unwrap();
        let pairs = Vec::from_iter(pairs.map(|pair| pair.map(|it| (it.ends, it.others)).unwrap()));
        assert_eq!(pairs, [([2, 0], vec!["x".to_owned()])], "{text:?}");
    }
}

/// Each resource as `name=[amounts]`.
fn columns(resources: &[kcut::Resource]) -> String {
    Vec::from_iter(resources.iter().map(|it| format!("{}={:?}", it.name, it.amounts))).join(" ")
}

#[test]
fn each_column_of_numbers_is_a_size_unless_one_is_called_so() {
    let graph = path(&["a", "b"]);
    let tables = SideTables::from(&graph);
    let (machines, _) = tables.machines("host,CPU,size\nx,1,1\n".as_bytes(), "m").unwrap();
    for (tables, text, expected) in [
        (tables, "task,cpu,memory\nb,2,0.5\na,1,8\n", "cpu=[1, 2] memory=[8, 0.5]"),
        (
            tables,
            ";task;team;cpu;memory\n0;a;web;1;8\n1;b;db;2;0,5\n",
            "cpu=[1, 2] memory=[8, 0.5]",
        ),
        (tables, "task,cpu,size\na,1,8\nb,2,9\n", "=[8, 9]"),
        (tables.on_machines(&machines), "task,cpu,size\na,1,8\nb,2,9\n", "cpu=[1, 2] size=[8, 9]"),
        (tables, "a,3\nb,4\n", "=[3, 4]"),
    ] {
        assert_eq!(columns(&tables.resources(text.as_bytes(), "s").unwrap().0), expected, "{text}");
    }
    let with_unit = tables.resources("task,cpu,memory\na,1,8Gi\nb,2,1Gi\n".as_bytes(), "s");
    assert!(shown(with_unit).starts_with("s, line 2: size \"8Gi\" is not a number"));
}

#[test]
fn machines_are_read_however_the_table_is_written() {
    let graph = path(&["a", "b"]);
    let read = |text: &str| SideTables::from(&graph).machines(text.as_bytes(), "m");
    for (text, expected) in [
        ("big,8\nsmall,2.5\n", "=[8, 2.5]"),
        ("# two hosts\nbig 8 64\nsmall 2 16\n", "=[8, 2] =[64, 16]"),
        ("Our machines\n\nName;Capacity\r\nbig;8\r\nsmall;2,5\r\n", "=[8, 2.5]"),
        (
            ",cpu,host,address,ram\n0,8,big,10.0.0.1,64\n1,2,small,10.0.0.2,16\n",
            "cpu=[8, 2] ram=[64, 16]",
        ),
        (",cpu,ram\nbig,8,64\nsmall,2,16\n", "cpu=[8, 2] ram=[64, 16]"),
        ("box\tcores\nbig\t8\nsmall\t2\n", "cores=[8, 2]"),
    ] {
        let (machines, _) = read(text).unwrap();
        assert_eq!(machines.names(), ["big", "small"], "{text}");
        assert_eq!(columns(machines.capacities()), expected, "{text}");
    }
    for (text, error) in [
        ("", "m: the file lists no machines"),
        ("big\nsmall\n", "m, line 1: expected a name and a capacity"),
        ("big,8\nbig,2\n", "m, line 2: machine \"big\" is listed on line 1 too"),
        ("name,cpu\nbig,8\nsmall,\n", "m, line 3: the capacity is missing"),
        ("name,ram\nbig,8GB\n", "m, line 2: capacity \"8GB\" is not a number"),
        ("big,8\nTotal,8\n", "m, line 2: \"Total\" could be a machine, or the sum of the others"),
        ("big,8\nsmall,-2\n", "m, line 2: capacity \"-2\" is negative"),
        ("big,8\nsmall,2,5\nlast,1\n", "m, line 2: the row has 3 cells, not 2"),
    ] {
        assert!(shown(read(text)).starts_with(error), "{}", shown(read(text)));
    }
}

#[test]
fn parts_keep_their_numbers_below_k_and_go_by_the_names_of_machines() {
    let graph = path(&["a", "b"]);
    let tables = SideTables::from(&graph);
    let parts = |tables: SideTables<'_>, text: &str| shown(tables.parts(text.as_bytes(), "p"));
    let start =
        |tables: SideTables<'_>, text: &str, k| shown(tables.start(text.as_bytes(), "p", k));
    assert_eq!(start(tables, "a,2\nb,0\n", Some(3)), "[2, 0]");
    assert_eq!(start(tables, "a,2\nb,1\n", Some(2)), "[1, 0]");

    let (machines, _) = tables.machines("z,1\ny,1\nx,1\n".as_bytes(), "m").unwrap();
    let tables = tables.on_machines(&machines);
    for text in ["a,x\nb,z\n", "2\n0\n", r#"{"names": ["z", "x"], "parts": [["b"], ["a"]]}"#] {
        assert_eq!(parts(tables, text), "[2, 0]");
    }
    assert!(parts(tables, "a,x\nb,w\n").starts_with("p: there is no machine \"w\""));
    assert_eq!(start(tables, "a,x\nb,w\n", None), "[2, 3]");
    assert!(start(tables, "a,v\nb,w\n", None).starts_with("p: there is no machine \"v\""));
    assert_eq!(shown(tables.fixed("task,machine\nb,y\n".as_bytes(), "f")), "[[], [1]]");
    assert_eq!(
        shown(tables.fixed("task,machine\nb,y,z\na,x y\n".as_bytes(), "f")),
        "[[2, 1], [1, 0]]"
    );
    assert_eq!(start(tables, "b,x\n", None), format!("[{}, 2]", kcut::Request::NO_PART));
}

#[test]
fn a_name_that_only_the_sizes_have_is_new_unless_it_looks_like_a_slip() {
    let graph = path(&["gateway", "db-1", "zone-a"]);
    let new = |rows: &str| {
        let text = format!("name,cpu,memory\ndb-1,1,1\nzone-a,1,1\n{rows}");
        match SideTables::from(&graph).new_vertices(text.as_bytes(), "s") {
            Ok(names) => names.join(" "),
            Err(error) => error.to_string(),
        }
    };
    assert_eq!(new("gateway,1,1\ndb-2,1,1\nzone-b,1,1\ncron,1,1\n7,1,1\n"), "db-2 zone-b cron");
    for slip in [
        "gatway,1,1\n",
        "gatewya,1,1\n",
        "gateway,1,1\nGateway,1,1\n",
        "gateway,1,1\ngateways,1,1\n",
    ] {
        assert!(new(slip).ends_with("did you mean \"gateway\"?"), "{slip}");
    }
    assert!(
        new("gateway,1,1\nTotal,3,3\n").contains("line 5: \"Total\" could be a vertex, or the sum")
    );
}

#[test]
fn a_part_file_that_may_be_in_the_inputs_order_is_not_misread() {
    let graph = path(&["3", "1", "4", "2"]);
    let read = |text: &str, order, name| {
        shown(SideTables::from(&graph).vertex_order(order).parts(text.as_bytes(), name))
    };
    let (by_number, as_input) = ("0\n1\n0\n1\n", "0\n0\n1\n1\n");
    for name in ["x.part", "x.graph.part.8", "x.PART.gz"] {
        assert_eq!(read(by_number, VertexOrder::Auto, name), "[0, 0, 1, 1]");
        assert!(read(as_input, VertexOrder::Auto, name).contains("--vertex-order input"));
        assert_eq!(read(as_input, VertexOrder::Input, name), "[0, 0, 1, 1]");
    }
}
