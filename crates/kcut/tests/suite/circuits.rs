//! The netlists that are written in JSON: Yosys's and HIF.

use kcut::{Format, GraphOrNetlist, Hypergraph, Reader};

use crate::read::{assert_notes, assert_refuses};
use crate::streams::sample;

fn text(name: &str) -> String {
    String::from_utf8(sample(name)).unwrap()
}

#[track_caller]
fn read(reader: &Reader, text: &str) -> Hypergraph {
    match reader.read_either(text.as_bytes()).unwrap().0 {
        GraphOrNetlist::Netlist(netlist) => netlist,
        _ => panic!("{text} was read as a graph"),
    }
}

/// The nets as `name:weight(cells)`.
fn nets(netlist: &Hypergraph) -> String {
    let show = |net: kcut::Net<'_>| {
        let cells = Vec::from_iter(net.vertices().map(|cell| cell.to_string()));
        format!("{}:{}({})", net.name().unwrap_or("?"), net.weight(), cells.join(" "))
    };
    Vec::from_iter(netlist.nets().map(show)).join(" ")
}

fn sizes(netlist: &Hypergraph) -> Option<String> {
    netlist.sizes().map(|sizes| format!("{:?}", Vec::from_iter(sizes)))
}

#[test]
fn each_bit_of_a_design_is_a_net_with_its_plainest_name() {
    let design = text("gates.yosys.json");
    let expected = "in[4]:1($and$1 table) in[5]:1($and$1) $and$1_Y:1($and$1 table) \
        out:1(state) next:1(table state)";
    assert_eq!(nets(&read(&Reader::new(), &design)), expected);
    assert_eq!(Reader::new().read_either(design.as_bytes()).unwrap().1.format, Format::Yosys);

    let rising = design.replace(r#""offset": 4"#, r#""upto": 1"#);
    assert!(nets(&read(&Reader::new(), &rising)).starts_with("in[1]:1($and$1 table) in[0]:"));
    let unmarked = design.replace(r#""top""#, r#""keep""#);
    assert_eq!(nets(&read(&Reader::new(), &unmarked)), expected);
}

#[test]
fn the_comments_of_write_json_aig_are_passed_over() {
    let design = text("gates.yosys.json").replace("table", "/* table */");
    let models = r#""models": {"$_AND_": [ /*   0 */ ["port", "A", 0] /* "ü */ ]}, "modules""#;
    let netlist = read(&Reader::new(), &design.replace(r#""modules""#, models));
    assert!(nets(&netlist).starts_with("in[4]:1($and$1 /* table */)"));
    assert_refuses(&Reader::new(), "{\"modules\": /* a\nb */ ?}", Some(2), "malformed");
}

#[test]
fn a_bad_design_is_refused() {
    let design = text("gates.yosys.json");
    for (good, bad, line, cause) in [
        ("blackbox", "keep", Some(10), "run flatten"),
        ("blackbox", "top", None, "could be \"LUT\" or \"pair\""),
        (r#""state""#, r#""table""#, Some(11), "listed twice"),
        (r#""x""#, r#""y""#, Some(10), "one of the constants"),
        (r#""Y": [4]"#, r#""Y": 4"#, Some(9), "a list of bits"),
    ] {
        assert_refuses(&Reader::new(), design.replace(good, bad), line, cause);
    }
    assert_refuses(&Reader::new(), design, None, "netlist");
}

#[test]
fn hif_keeps_lone_nodes_and_takes_weights_from_either_place() {
    let clubs = text("clubs.hif.json");
    assert_refuses(&Reader::new(), &clubs, None, "--default-size");
    let ones = Reader::new().default_size(1_u8.into()).default_weight(1_u8.into());
    let netlist = read(&ones, &clubs);
    assert_eq!(nets(&netlist), "chess:0.5(a b) choir:4(a b 3) rowing:1()");
    assert_eq!(sizes(&netlist).unwrap(), "[2, 1, 1, 1]");

    let netlist = read(&Reader::new().weight("fee").size_attribute("age"), &clubs);
    assert_eq!(nets(&netlist), "chess:7(a b) choir:8(a b 3) rowing:9()");
    assert_eq!(sizes(&netlist).unwrap(), "[30, 41, 25, 9]");

    let netlist = read(&Reader::new().unweighted(true), &clubs);
    assert_eq!(nets(&netlist), "chess:1(a b) choir:1(a b 3) rowing:1()");
    assert_eq!(sizes(&netlist), None);
}

#[test]
fn what_hif_says_and_a_netlist_cannot_gets_a_note() {
    for (incidence, note) in [
        (r#"{"edge": 1, "node": 2, "direction": "head"}"#, "read as undirected"),
        (r#"{"edge": 1, "node": 2, "weight": -2}"#, "weights of incidences"),
        (r#"{"edge": 1, "node": "1"}"#, "read as one"),
    ] {
        let text = format!(r#"{{"incidences": [{{"edge": 1, "node": 1}}, {incidence}]}}"#);
        assert_notes(&Reader::new(), text, note);
    }
}

#[test]
fn what_the_schema_of_hif_forbids_is_refused() {
    let clubs = text("clubs.hif.json");
    for (good, bad, line, cause) in [
        ("undirected", "sideways", Some(2), "undirected, directed or asc"),
        ("metadata", "about", Some(3), "no field \"about\""),
        (r#""choir", "node": 3"#, r#""choir", "node": 3.5"#, Some(8), "a string or an integer"),
        (r#""choir", "node": 3"#, r#""choir""#, Some(8), "\"node\" is missing"),
        ("0.5", r#""heavy""#, Some(18), "a number"),
        ("0.5", "-0.5", Some(18), "negative"),
        ("rowing", "chess", Some(20), "another \"weight\""),
    ] {
        assert_refuses(&Reader::new(), clubs.replace(good, bad), line, cause);
    }
    assert_refuses(&Reader::new().weight("dues"), &clubs, None, "no edge has an attribute");
    assert_refuses(&Reader::new().size_attribute("fee"), &clubs, None, "has no attribute");
    assert_refuses(&Reader::new(), r#"{"network-type": "asc"}"#, None, "incidences");
}

#[test]
fn what_yosys_only_records_is_no_cell() {
    let cell =
        |kind: &str, bits: &str| format!(r#"{{"type": "{kind}", "connections": {{{bits}}}}}"#);
    let (gate, scope) = (cell("$_NOT_", r#""A": [2], "Y": [3]"#), cell("$scopeinfo", ""));
    let cells = format!(r#""u0": {scope}, "$scopeinfo": {gate}, "g": {gate}"#);
    let netlist =
        read(&Reader::new(), &format!(r#"{{"modules": {{"top": {{"cells": {{{cells}}}}}}}}}"#));
    assert_eq!(nets(&netlist), "?:1($scopeinfo g) ?:1($scopeinfo g)");
    assert_eq!(netlist.vertex_count(), 2);
}
