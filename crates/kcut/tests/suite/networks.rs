//! The formats of network planners and biologists, and links that have no weight.

use kcut::{Format, Reader, Weight};

use crate::read::{assert_links, assert_notes, assert_reads, assert_refuses};
use crate::streams::sample;

fn text(name: &str) -> String {
    String::from_utf8(sample(name)).unwrap()
}

fn with_default() -> Reader {
    Reader::new().default_weight(7_u8.into())
}

/// The number of links with no weight, and what they got.
fn missing(reader: &Reader, text: impl AsRef<[u8]>) -> String {
    let report = reader.read(text.as_ref()).unwrap().1;
    format!("{} at {}", report.missing_weights, report.default_weight)
}

#[test]
fn sif_has_a_link_for_each_relation() {
    let (reader, told) = (Reader::new(), Reader::new().format(Format::Sif));
    let expected = "raf-mek 1:2 raf-mek 2:1 raf-erk:1 mek 1-erk:1 mek 2-erk:1";
    assert_reads(&reader, sample("kinases.sif"), expected);
    assert_eq!(reader.read(&sample("kinases.sif")[..]).unwrap().0.vertex_count(), 5);
    let repeated = "7 pp 8 9\n8 pp 7\n8 pd 7\n";
    assert_links(&reader, repeated, "7-8:1=pp 7-8:1=pd 7-9:1=pp");
    assert_notes(&reader, repeated, "repeated interactions, 1 in all");
    assert_reads(&told, "source interaction target\na 1 b\n", "a-b:1");
    assert_reads(&Reader::new().source("1").target("3"), "7 pp 8\n", "7-8:1");
    assert_refuses(&told, "a pp b\nb c\n", Some(2), "no vertex follows");
    assert_refuses(&told, "a\tpp\tb\nb pp c\n", Some(2), "tabs throughout");
    assert_refuses(&told, "a,pp,b\n", Some(1), "tabs throughout");
}

#[test]
fn a_road_weighs_the_mean_of_its_directions_and_zones_are_left_out() {
    let (reader, town) = (Reader::new(), text("town_net.tntp"));
    assert_links(&reader, &town, "2-3:450");
    assert_eq!(reader.read(town.as_bytes()).unwrap().0.vertex_count(), 3);
    assert_notes(&reader, &town, "below 2 are zones");
    let with_zones = Reader::new().keep_zones(true);
    assert_links(&with_zones, &town, "1-2:750.25 1-3:200 2-3:450");
    assert_links(
        &with_zones.clone().repeats(kcut::Repeats::Sum),
        &town,
        "1-2:1500.5 1-3:200 2-3:900",
    );
    assert_links(&with_zones.unweighted(true), &town, "1-2:1 1-3:1 2-3:1");
    assert_refuses(&reader, town.replace("NODE> 2", "NODE> 3"), None, "--keep-zones");
    let head = "<NUMBER OF NODES> 2\n<NUMBER OF LINKS> 2\n<END OF METADATA>\n";
    assert_links(&reader, format!("{head}705 9 50;\n9 705 50;\n"), "705-9:50");
    assert_refuses(&reader, format!("{head}1 2 50 ;\n"), Some(4), "cut short");
    assert_refuses(&reader, format!("{head}1 x 50 ;\n"), Some(4), "no whole number");
    assert_refuses(&reader, format!("{head}1 2 ;\n"), Some(4), "--default-weight");
    assert_refuses(&reader, format!("{head}1 2 5; 2 1 5;\n"), Some(4), "a line of its own");
    assert_refuses(
        &reader,
        "<NUMBER OF ZONES> 2\n<END OF METADATA>\nOrigin 1\n",
        Some(2),
        "_net.tntp",
    );
    let huge = "<NUMBER OF NODES> 400000000\n<NUMBER OF LINKS> 0\n<END OF METADATA>\n";
    assert_refuses(&reader, huge, None, "claims");
}

#[test]
fn sndlib_gives_the_installed_capacity_in_both_its_forms() {
    let installed = "Bern-Chur:622=north Bern-Chur:155=spare Bern-Sion:2.5=west Chur-Sion";
    for name in ["ring.sndlib", "ring.xml"] {
        assert_links(&Reader::new(), sample(name), &format!("{installed}:0=south"));
        assert_links(&with_default(), sample(name), &format!("{installed}:7=south"));
        assert_eq!(missing(&Reader::new(), sample(name)), "1 at 0");
    }
    let (reader, ring) = (Reader::new(), text("ring.sndlib"));
    let unbuilt =
        ["622.00", "155.00", "2.50"].iter().fold(ring.clone(), |all, it| all.replace(it, "0"));
    assert_eq!(missing(&reader, unbuilt), "4 at 1");
    assert_refuses(
        &reader,
        ring.replace("Sion Bern", "Sion Biel"),
        Some(18),
        "\"Biel\", which is not",
    );
    assert_refuses(&reader, ring.replace("Sion Bern", "Sion"), Some(18), "SOURCE TARGET");
    assert_refuses(&reader, ring.replace("2.50", "-2"), Some(18), "negative");
    assert_refuses(&reader, &ring[..ring.find("  west").unwrap()], Some(14), "cut short");
    assert_refuses(&reader, "?SNDlib native format; type: model\n", None, "no LINKS");
    assert_refuses(
        &reader,
        text("ring.xml").replace("<source>Sion</source>", ""),
        Some(23),
        "<source>",
    );
}

#[test]
fn matpower_keeps_what_is_in_service() {
    let (reader, valley) = (Reader::new(), text("valley.m"));
    let expected = "10-20:120=1 10-20:120=2 20-30:inf=3 30-50:12.5=6";
    assert_links(&reader, &valley, expected);
    assert_links(&with_default(), &valley, &expected.replace("inf", "7"));
    assert_eq!(missing(&reader, &valley), "1 at inf");
    assert_notes(&reader, &valley, "branches out of service, 2 in all");

    let terse = "mpc.baseMVA=1;\n%{\nmpc.branch = [];\n%}\n\
        mpc.version='2'; mpc.branch=[1,2.0,0,0,0,5e1,0,0,0,0,1; 2 3 0 0 ... rest\n0 Inf 0 0 0 0 1];";
    assert_links(&reader, terse, "1-2:50=1 2-3:inf=2");
    assert_refuses(&reader, valley.replace("30\t50", "30\t60"), Some(22), "bus 60 is not");
    assert_refuses(&reader, valley.replace("12.5", "25 / 2"), Some(22), "13 cells");
    assert_refuses(&reader, valley.replace("12.5", "25/2"), Some(22), "not a number");
    assert_refuses(&reader, valley.replace("\t50\t1", "\t30\t1"), Some(12), "twice");
    assert_refuses(&reader, valley.trim_end_matches("];\n"), Some(16), "cut short");
    assert_refuses(&reader, "function mpc = other\nmpc = case9;\n", None, "savecase");
}

#[test]
fn the_topology_zoo_has_its_speeds_in_one_unit() {
    let zoo = text("zoo.gml");
    let expected = "Bern-Chur:2500000000 Bern-Sion:7=e2 Chur-Sion:622000000";
    assert_links(&with_default(), &zoo, expected);
    assert_refuses(&Reader::new(), &zoo, Some(7), "--default-weight");
    assert_reads(
        &with_default().weight("LinkSpeed"),
        &zoo,
        "Bern-Chur:2.5 Bern-Sion:7 Chur-Sion:622",
    );
    assert_refuses(&Reader::new(), zoo.replace("\"M\"", "\"baud\""), Some(6), "not K, M, G or T");
}

#[test]
fn a_string_export_weighs_its_combined_score() {
    let export = "#node1\tnode2\tnode1_string_id\thomology\tcombined_score\nx\ty\t9.P\t0.1\t0.8\n";
    assert_reads(&Reader::new(), export, "x-y:0.8");
    assert_reads(&Reader::new().weight("homology"), export, "x-y:0.1");
}

#[test]
fn the_default_weight_fills_every_kind_of_gap() {
    for (text, refused_at) in [
        ("1 2 3\n2 3\n", Some(2)),
        ("1 2 {'weight': 3}\n2 3 {}\n", Some(2)),
        ("p edge 3 2\ne 1 2 3\ne 2 3\n", Some(3)),
        ("*Vertices 3\n*Edges\n1 2 3\n2 3\n", None),
        ("# 1\n2 3\n# 2\n3\n", Some(4)),
        (
            r#"[{"source": 1, "target": 2, "weight": 3}, {"source": 2, "target": 3, "weight": null}]"#,
            Some(1),
        ),
        ("from,to,gbps\n1,2,3\n2,3,\n", Some(3)),
        ("from;to;capacity\n1;2;3\n2;3;NA\n", Some(3)),
    ] {
        assert_reads(&with_default(), text, "1-2:3 2-3:7");
        assert_eq!(missing(&with_default(), text), "1 at 7", "{text}");
        assert_eq!(missing(&with_default().unweighted(true), text), "0 at 1", "{text}");
        match refused_at {
            None => assert_eq!(missing(&Reader::new(), text), "1 at 1", "{text}"),
            line => assert_refuses(&Reader::new(), text, line, "--default-weight"),
        }
    }
    assert_reads(&with_default(), "from,to,gbps\n1,2,\n2,3,NA\n3,4,5\n", "1-2:7 2-3:7 3-4:5");
    for unweighted in ["1 2\n2 3\n", "3 2\n2\n1 3\n2\n", "1: 2\n2: 3\n"] {
        assert_eq!(missing(&Reader::new(), unweighted), "0 at 1");
        assert_eq!(missing(&with_default(), unweighted), "2 at 7");
        assert_reads(
            &Reader::new().default_weight(Weight::INFINITY),
            unweighted,
            "1-2:inf 2-3:inf",
        );
    }
}

#[test]
fn matpower_code_stops_the_reading_only_if_it_may_change_a_link() {
    let (reader, valley) = (Reader::new(), text("valley.m"));
    let notes = |text: &str| reader.read(text.as_bytes()).unwrap().1.notes;
    for harmless in [
        "mpc.bus(:, [PD, QD]) = mpc.bus(:, [PD, QD]) / 1e3;",
        "mpc.branch(find(a, 1), BR_R) = 0; mpc.branch(:,3)=1;",
        "if mpc.branch(1, RATE_A) == 0 || mpc.bus(1, 2) ~= 4",
    ] {
        assert_eq!(notes(&format!("{valley}{harmless}\n")), notes(&valley), "{harmless}");
    }
    for target in
        ["branch(1, 11)", "branch(:, [BR_R RATE_A])", "branch(2, :)", "bus(:, c)", "bus(7)", "bus"]
    {
        assert_refuses(&reader, format!("{valley}mpc.{target} = x;\n"), Some(24), "savecase");
    }
    assert_refuses(&reader, format!("{valley}mpc.branch(:, 3) = [];\n"), Some(24), "savecase");
}

#[test]
fn closed_switches_and_dc_lines_are_links() {
    let text = "mpc.baseMVA = 1;\nmpc.branch = [1 2 0 0 0 50 0 0 0 0 1];\n\
        mpc.switch = [2 3 0 0 0 9 1; 2 3 0 0 1 70 1; 3 4 0 0 1 8 0];\n\
        mpc.dcline = [1 3 1 0 0 0 0 1 1 -30 20; 1 4 0 0 0 0 0 1 1 0 5];\n";
    assert_links(&Reader::new(), text, "1-2:50=1 1-3:30=dcline 1 2-3:70=switch 2");
}

#[test]
fn a_sif_header_names_the_columns_and_any_space_separates() {
    let (told, head) =
        (Reader::new().format(Format::Sif), "PARTICIPANT_A\tINTERACTION_TYPE\tPARTICIPANT_B");
    assert_reads(&told, format!("{head}\nraf\tbinds\tmek\terk\n"), "raf-mek:1 raf-erk:1");
    let extended =
        format!("{head}\tSOURCE\tPUBMED\nraf\tbinds\tmek\t\t17\nerk\tbinds\tmyc\tKEGG\t4\n");
    assert_reads(&told, &extended, "raf-mek:1 erk-myc:1");
    let described =
        format!("{extended}\nPARTICIPANT\tPARTICIPANT_TYPE\tNAME\nraf\tProtein\tRAF1\n");
    assert_reads(&told, described, "raf-mek:1 erk-myc:1");
    assert_reads(&told, "source\ttarget\tinteraction\nraf\tmek\tpp\n", "raf-mek:1");
    assert_reads(&told, "raf\u{a0}pp mek\u{2009}erk\n", "raf-mek:1 raf-erk:1");
}
