//! Files with two plausible readings stop, and the option that the error names settles each.

use kcut::{Format, Reader, Repeats, Weight};

use crate::read::{assert_links, assert_reads, assert_refuses};
use crate::requests::spelled;

#[track_caller]
fn assert_stops(text: &str, flag: &str) {
    let error = Reader::new().read(text.as_bytes()).expect_err(text);
    assert!(spelled(error.help()).contains(flag), "{text:?} gave {error:?}");
}

#[test]
fn a_length_a_delay_or_a_cost_is_taken_only_when_asked() {
    for name in ["km", "Length (km)", "distance", "dist_mi", "cost", "latency_ms", "Delay", "price"]
    {
        let text = format!("from,to,{name}\na,b,30\nb,c,7\n");
        assert_stops(&text, "--weight");
        assert_reads(&Reader::new().weight(name), &text, "a-b:30 b-c:7");
        assert_reads(&Reader::new().unweighted(true), &text, "a-b:1 b-c:1");
        let beside_speeds = format!("from,to,{name},speed\na,b,30,40G\nb,c,7,100 Mbit/s\n");
        assert_reads(&Reader::new(), beside_speeds, "a-b:40000000000 b-c:100000000");
    }
}

#[test]
fn a_weight_beside_a_capacity_stops() {
    let text = "source,target,Weight,capacity\na,b,2,90\n";
    assert_stops(text, "--weight");
    assert_reads(&Reader::new().weight("capacity"), text, "a-b:90");
}

#[test]
fn bit_rates_are_bits_a_second() {
    let rate = |text| Weight::parse_rate(text).map(|it| it.to_string()).ok();
    for text in ["2.5G", "2.5 Gbps", "2500Mbit/s", "2.5 gb/s", "2.5GbE", "0.0025 Tbps", "2.5e9"] {
        assert_eq!(rate(text).as_deref(), Some("2500000000"), "{text}");
    }
    assert_eq!(["3 km", "3m", "3 GB", "3 MB/s", "G", "-1G"].map(rate), [const { None }; 6]);
    assert_refuses(&Reader::new(), "from,to,speed\na,b,10G\nb,c,100\n", None, "100 has no unit");
}

#[test]
fn a_list_with_most_edges_mirrored_stops() {
    for text in
        ["a b 4\nb a 4\nb c 1\nc b 1\nc d 2\n", "a b 0.3\nb a 0.30000000000000004\nb c 1\nc b 1\n"]
    {
        assert_stops(text, "--repeats max");
    }
    let text = "a b\nb a\nb c\nc b\nc d\n";
    assert_reads(&Reader::new().repeats(Repeats::Max), text, "a-b:1 b-c:1 c-d:1");
    assert_reads(&Reader::new().repeats(Repeats::Sum), text, "a-b:2 b-c:2 c-d:1");
}

#[test]
fn mirrored_rows_with_different_ids_stop() {
    let text = "link_id,from,to,gbps\np,x,y,40\nq,y,x,40\n";
    assert_stops(text, "--repeats sum");
    assert_links(&Reader::new().repeats(Repeats::Sum), text, "x-y:40=p x-y:40=q");
    assert_links(&Reader::new(), text.replace('q', "p"), "x-y:40=p");
}

#[test]
fn labels_that_look_alike_stop() {
    for text in ["1 2\n2.0 3\n", "Oslo Rome\nOSLO Bern\n", "west a\n\u{ff57}est b\n"] {
        assert_stops(text, "--exact-labels");
        assert_eq!(
            Reader::new().exact_labels(true).read(text.as_bytes()).unwrap().0.vertex_count(),
            4
        );
    }
}

#[test]
fn an_accent_in_either_unicode_form_is_the_same_letter() {
    let forms = ["Z\u{fc}rich", "Zu\u{308}rich"];
    for [first, second] in [forms, [forms[1], forms[0]]] {
        let text = format!("{first} a 2\n{second} b 3\n");
        assert_reads(&Reader::new(), text, &format!("{first}-a:2 {first}-b:3"));
    }
}

#[test]
fn rows_that_could_be_edges_or_neighbours_stop() {
    let text = "0 1 2\n1 0 2\n2 0 1\n";
    assert_stops(text, "--format edgelist or --format adjlist");
    assert_reads(&Reader::new().format(Format::AdjacencyList), text, "0-1:1 0-2:1 1-2:1");
}

#[test]
fn a_file_of_no_known_format_gets_no_advice_on_its_weights() {
    let text = "Minutes of the meeting\nPresent were all\nNext\nThe budget was agreed at last\nEnd of it\nSigned by the chair and the clerk\n";
    let error = Reader::new().read(text.as_bytes()).unwrap_err();
    assert!(
        error.to_string().contains("format") && !spelled(error.help()).contains("--unweighted"),
        "{error:?}"
    );
}
