//! What is taken for the ends and the weight, and what the notes say of it.

use kcut::Reader;

use crate::read::{assert_notes, assert_reads, assert_refuses};

/// One field beside the ends, as a column, a dictionary key and an attribute.
fn spellings(name: &str, [first, second]: [&str; 2]) -> [String; 3] {
    [
        format!("from,to,{name}\na,b,{first}\nb,c,{second}\n"),
        format!("a b {{'{name}': {first}}}\nb c {{'{name}': {second}}}\n"),
        format!(
            r#"[{{"source": "a", "target": "b", "{name}": "{first}"}}, {{"source": "b", "target": "c", "{name}": "{second}"}}]"#
        ),
    ]
}

#[test]
fn no_id_key_time_or_boolean_is_a_weight_unasked() {
    let names =
        ["edge_id", "osmid", "networkx_key", "linkID", "Timestamp", "created_at", "is_open"];
    let others = [("value", ["True", "False"]), ("open", ["1", "0"])];
    for (name, values) in names.map(|name| (name, ["5", "7"])).into_iter().chain(others) {
        for text in spellings(name, values) {
            assert_reads(&Reader::new(), &text, "a-b:1 b-c:1");
            assert_notes(&Reader::new(), &text, "every edge weighs 1");
        }
    }
    assert_reads(&Reader::new().weight("year"), &spellings("year", ["5", "7"])[0], "a-b:5 b-c:7");
}

#[test]
fn any_other_number_is_with_a_note() {
    for name in ["gbps", "amount_paid", "calls_per_day", "bid"] {
        for text in spellings(name, ["5", "inf"]) {
            assert_reads(&Reader::new(), &text, "a-b:5 b-c:inf");
            assert_notes(&Reader::new(), &text, name);
        }
    }
    assert_refuses(
        &Reader::new(),
        "u,v,prepaid,fee\na,b,5,1\n",
        Some(1),
        "\"prepaid\" and \"fee\"",
    );
    assert_refuses(&Reader::new(), "u,v,capacity,weight\na,b,5,1\n", Some(1), "both");
}

#[test]
fn a_comment_may_name_the_columns() {
    assert_reads(&Reader::new(), "# a log\n# SRC DST UNIXTIME\n1 2 99\n", "1-2:1");
    assert_reads(&Reader::new(), "# u,v,timestamp\n1,2,99\n", "1-2:1");
    assert_reads(&Reader::new(), "# source target weight\n1 2 99\n2 3 4\n", "1-2:99 2-3:4");
    assert_refuses(&Reader::new(), "1 2 1500000001\n2 3 1500000002\n", Some(1), "Unix times");
}

#[test]
fn columns_that_describe_the_row_are_no_ends() {
    for text in [
        "Unnamed: 0,id,x,y,load\n0,7,a,b,2\n1,8,b,c,3\n",
        "year,x,y,load\n1999,a,b,2\n1999,b,c,3\n",
        "\"V1\" \"V2\" \"V3\"\n\"r\" \"a\" \"b\" 2\n\"s\" \"b\" \"c\" 3\n",
        "from\tto\tweight\n1\ta\tb\t2\n2\tb\tc\t3\n",
    ] {
        assert_reads(&Reader::new(), text, "a-b:2 b-c:3");
    }
    assert_reads(&Reader::new(), "id,friend,calls\na,b,2\nb,c,3\nb,d,4\n", "a-b:2 b-c:3 b-d:4");
}

#[test]
fn a_safe_reading_gets_a_note() {
    for (text, expected) in [
        ("u,v,weight\n#_x,b,5\nb,c,7\n", "line 2 was read as a comment"),
        ("#x,b,5\nb,c,7\n", "line 1 was read as a comment"),
        ("p max 2 1\na 1 2 5\n", "directed"),
        ("p edge 3 4\ne 1 2\ne 2 3\n", "both directions"),
        ("p edge 3 1 0\ne 1 2\n", "last number of the p line"),
    ] {
        assert_notes(&Reader::new(), text, expected);
    }
}

#[test]
fn the_habits_of_other_writers_are_read() {
    let keys =
        "<key id='d' for='node' attr.name='name'/><key id='d' for='edge' attr.name='weight'/>";
    let node = |id, name| format!("<node id='{id}'><data key='d'>{name}</data></node>");
    let edge = "<edge source='n0' target='n1'><data key='d'>4</data></edge>";
    let shared_key =
        format!("<graphml>{keys}<graph>{}{}{edge}</graph></graphml>", node("n0", 1), node("n1", 2));
    for text in [
        "%MatrixMarket matrix coordinate unsigned-integer symmetric\n2 2 1\n2 1 4\n",
        "*Vector v\n*Vertices 1\n0.5\n*Network n\n*Vertices 2\n*Edges\n1 2 4\n",
        &shared_key,
    ] {
        assert_reads(&Reader::new(), text, "1-2:4");
    }
    let zero = "%%MatrixMarket matrix coordinate real general\n3 3 3\n1 2 4\n2 1 4\n3 2 0\n";
    assert_reads(&Reader::new(), zero, "1-2:4 2-3:0");
    let gml = r#"graph [ node [ id 0 label "&Aring;s &nope;" ] node [ id 1 label "b" ] edge [ source 0 target 1 ] ]"#;
    assert_reads(&Reader::new(), gml, "Ås &nope;-b:1");
}
