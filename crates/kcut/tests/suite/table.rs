//! Edge lists, as people and programs write them.

use kcut::{DecimalMark, Reader};
use proptest::prelude::*;

use crate::graphs::seeded;
use crate::read::{assert_notes, assert_reads, assert_refuses, edges};

#[test]
fn every_spelling_of_a_weighted_list_reads_the_same() {
    for text in [
        "a b 2\nb c 0.5\n",
        "  a \t b   2  \n\nb c .5",
        "a\tb\t2\r\nb\tc\t5e-1\r\n",
        "a b\t2\rb\tc 0.50\r",
        "a\t\tb\t2\nb\t\tc\t0.5\n",
        "\u{feff}a,b,2\nb, c, 0.5\n",
        "# one\n% two\na b 2 # three\nb c 0.5\n",
        "u v w\na b 2\nb c 0.5\n",
        "\"a\",\"b\",\"2\"\n\"b\", \"c\" ,\"0,5\"\n",
        "a|b|2\nb|c|0.5\n",
        "a b 2,0\nb c 0,5\n",
        "sep=;\nvon;nach;Last\na;b;2\nb;c;0,5\n",
        "Our network,,\n,,\nSource,Target,Weight,\na,b,2,\n,,\nb,c,0.5,\n",
        "Links, as of May\nWEIGHT\tTo\tFrom\n2\tb\ta\n0.5\tc\tb\n",
        ",source,target,weight\n0,a,b,2\n1,b,c,0.5\n",
        ",0,1,2\n0,a,b,2\n1,b,c,0.5\n",
        "Source,Target,Type,Id,Label,Weight\na,b,Undirected,0,,2\nb,c,Undirected,1,,0.5\n",
        "id,x,y,load\n7,a,b,2\n8,b,c,0.5\n",
        "from,to,weight\na,b,2\nfrom,to,weight\nb,c,0.5\n",
        "% sym positive\na b 2 1199145600\nb c 0.5 1199145601\n",
        "a b {'weight': 2}\nb c {'colour': 'red', 'weight': 0.5, 'x': 1}\n",
    ] {
        assert_reads(&Reader::new(), text, "a-b:2 b-c:0.5");
    }
}

#[test]
fn a_header_over_two_columns_is_not_an_edge() {
    for header in ["source,target", "From,To", "id_1,id_2", "u,v", "Person,Friend"] {
        assert_reads(&Reader::new(), format!("{header}\n1,2\n2,3\n"), "1-2:1 2-3:1");
    }
    for header in ["source,target", "node1,node2", "Gene A,Gene B", "source,target,id"] {
        assert_reads(&Reader::new(), format!("{header}\nx,y\ny,z\n"), "x-y:1 y-z:1");
    }
}

#[test]
fn an_edge_is_not_a_header() {
    assert_reads(&Reader::new(), "s t\ns 1\n1 t\n", "s-t:1 s-1:1 t-1:1");
    assert_reads(&Reader::new(), "source target 3\n1 2 4\n", "source-target:3 1-2:4");
    assert_reads(&Reader::new(), "n1 n2\nn3 n4\n", "n1-n2:1 n3-n4:1");
    assert_reads(&Reader::new().header(false), "from to\n1 2\n", "from-to:1 1-2:1");
    assert_refuses(&Reader::new(), "a b heavy\nb c 2\n", Some(1), "\"heavy\" is not a number");
    assert_refuses(&Reader::new(), "a b NaN\nc d 2\n", Some(1), "not a number");
}

#[test]
fn an_unfamiliar_header_needs_a_flag() {
    let text = "Person,Friend\nAl,Bo\nBo,Cy\n";
    assert_refuses(&Reader::new(), text, Some(1), "--header");
    assert_reads(&Reader::new().header(true), text, "Al-Bo:1 Bo-Cy:1");
}

#[test]
fn labels_stay_as_spelled() {
    assert_reads(&Reader::new().exact_labels(true), "7 007\n7.0 +7\n", "7-007:1 7.0-+7:1");
    assert_reads(
        &Reader::new(),
        "New York\tSão Paulo\n東京\tNew York\n",
        "New York-São Paulo:1 New York-東京:1",
    );
    assert_reads(
        &Reader::new(),
        "\"a, b\",\"say \"\"c\"\"\",1\n\"#d\",\"e\nf\",2\n",
        "a, b-say \"c\":1 #d-e\nf:2",
    );
    assert_reads(
        &Reader::new(),
        "\"New York\"\tRome 2\nRome \"San José\" 3\n",
        "New York-Rome:2 Rome-San José:3",
    );
    assert_notes(&Reader::new(), "a,b,1\n#c,d,1\n", "line 2 was read as a comment");
}

#[test]
fn sparse_numbers_keep_their_identity() {
    let numbers = || (0..300_000_u64).map(|index| index * 7919 % 3_000_017).chain([u64::MAX]);
    let text: String = numbers().chain(numbers()).map(|number| format!("{number} hub\n")).collect();
    let (graph, _) = Reader::new().read(text.as_bytes()).unwrap();
    assert_eq!((graph.vertex_count(), graph.edge_count()), (300_002, 300_001));
}

#[test]
fn options_choose_columns_and_change_weights() {
    let text = "x,y,z,km,cars\na,b,c,-2,7\n";
    assert_refuses(&Reader::new(), text, Some(1), "--weight");
    assert_refuses(&Reader::new().weight("speed"), text, Some(1), "the columns are");
    assert_refuses(&Reader::new().weight("km"), text, Some(2), "--abs-weights");
    assert_reads(&Reader::new().weight("km").abs_weights(true), text, "a-b:2");
    assert_reads(&Reader::new().source("Z").target("x").weight("5"), text, "c-a:7");
    assert_reads(&Reader::new().unweighted(true), text, "a-b:1");
    assert_reads(&Reader::new().weight("4"), "1 2 3 4 5\n", "1-2:4");
    assert_notes(&Reader::new(), "from,to,load\na,b,2\n", "from column \"load\"");
}

#[test]
fn a_number_with_two_readings_stops_the_reader() {
    for (text, as_point, as_comma) in
        [("a;b;1,234\n", "1234", "1.234"), ("a;b;1.234\n", "1.234", "1234")]
    {
        assert_refuses(&Reader::new(), text, Some(1), "--decimal");
        assert_reads(&Reader::new().decimal(DecimalMark::Point), text, &format!("a-b:{as_point}"));
        assert_reads(&Reader::new().decimal(DecimalMark::Comma), text, &format!("a-b:{as_comma}"));
    }
    assert_reads(&Reader::new(), "a;b;1,234\nb;c;1.000,5\n", "a-b:1.234 b-c:1000.5");
    assert_reads(&Reader::new(), "a,b,\"1,000,000\"\nb,c,1.234\n", "a-b:1000000 b-c:1.234");
    assert_refuses(&Reader::new(), "1\t2\t1.234\n2\t3\t0,5\n", Some(1), "--decimal");
}

#[test]
fn bad_rows_are_refused_by_line() {
    let reader = Reader::new();
    assert_refuses(&reader, "a b 1\nc\n", Some(2), "expected a vertex");
    assert_refuses(&reader, "a,b,1\n,c,1\n", Some(2), "expected a vertex");
    assert_refuses(&reader, "a,b,1\nb,c,\n", Some(2), "weight is missing");
    assert_refuses(&reader, "from,to,weight\n1,2,1\n2,3\n", Some(3), "weight is missing");
    assert_refuses(&reader, "from,to,weight\n1,2,1,5\n", Some(2), "4 cells");
    assert_refuses(&reader, "1 2 3\n1 2 3 4\n", Some(2), "4 cells");
    assert_refuses(&reader, "a b 1\nb c 1\nc, d, 1\n", Some(3), "one separator");
    assert_refuses(&reader, "1 2 3\n2 3 -inf\n", Some(2), "negative");
    assert_refuses(&reader, "a,b\n\"c,d\n", Some(2), "never closed");
    assert_refuses(&reader, "1 2 3\n2 3\n", Some(2), "missing for 1 of the 2 links");
}

proptest! {
    #![proptest_config(seeded(500))]

    /// A leading space sends a row down the general path.
    #[test]
    fn the_fast_path_agrees_with_the_general_one(
        rows in prop::collection::vec("[0-3]{1,2} [0-3]{1,21}( [019]{1,21}(\\.[05]{0,20})?)?", 1..6),
    ) {
        let reader = Reader::new().format(kcut::Format::EdgeList);
        let [fast, general] = ["", " "].map(|indent| {
            let text: String = rows.iter().map(|row| format!("{indent}{row}\n")).collect();
            let read = reader.read(text.as_bytes()).map_err(|error| error.to_string());
            read.map(|(graph, report)| (edges(&graph), report.notes))
        });
        prop_assert_eq!(fast, general);
    }
}

#[test]
fn dictionaries_give_any_key_and_say_when_it_is_missing() {
    let text = "a b {'capacity': 4}\nb c {'capacity': 0.5, 'km': 7}\n";
    assert_reads(&Reader::new().weight("capacity"), text, "a-b:4 b-c:0.5");
    assert_refuses(&Reader::new().weight("km"), text, Some(1), "--default-weight");
    assert_refuses(&Reader::new().weight("cost"), text, Some(1), "no edge has an attribute");
}

#[test]
fn a_vertex_may_share_its_name_with_a_column() {
    assert_reads(
        &Reader::new(),
        "source,target,weight\nsource,a,2\na,target,3\n",
        "source-a:2 a-target:3",
    );
}

#[test]
fn a_separator_in_quotes_separates_nothing() {
    assert_reads(&Reader::new(), "\"a;\" \"b;\" 2\n", "a;-b;:2");
    assert_reads(&Reader::new(), "12\" pipe;pump;2\n", "12\" pipe-pump:2");
}
