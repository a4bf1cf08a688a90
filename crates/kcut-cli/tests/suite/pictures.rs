//! `kcut draw`

use quick_xml::events::Event;

use crate::shell::Shell;

/// Checks that the SVG is well formed, and that no label's box meets another or the border.
#[track_caller]
pub fn assert_readable(svg: &str) {
    let (mut reader, mut boxes) = (quick_xml::Reader::from_str(svg), Vec::<[f64; 4]>::new());
    let (mut size, mut origin) = (Vec::new(), Vec::new());
    loop {
        let tag = match reader.read_event().unwrap() {
            Event::Start(tag) | Event::Empty(tag) => tag,
            Event::Eof => break,
            _ => continue,
        };
        let numbers = |key: &str| -> Vec<f64> {
            let value = tag
                .try_get_attribute(key)
                .unwrap()
                .map(|it| it.value.into_owned())
                .unwrap_or_default();
            value.split(['(', ' ', ')']).filter_map(|word| word.parse().ok()).collect()
        };
        if !numbers("viewBox").is_empty() {
            size = numbers("viewBox");
        } else if !numbers("transform").is_empty() {
            origin = numbers("transform");
        } else if !numbers("rx").is_empty() {
            let [x, y, width, height] = ["x", "y", "width", "height"].map(|key| numbers(key)[0]);
            boxes.push([
                x + origin[0],
                y + origin[1],
                x + origin[0] + width,
                y + origin[1] + height,
            ]);
        }
    }
    assert!(!boxes.is_empty());
    for (index, a) in boxes.iter().enumerate() {
        assert!(
            a[0] >= 0.0 && a[1] >= 0.0 && a[2] <= size[2] && a[3] <= size[3],
            "{a:?} is clipped"
        );
        assert!(
            boxes[..index]
                .iter()
                .all(|b| a[2] <= b[0] || b[2] <= a[0] || a[3] <= b[1] || b[3] <= a[1]),
            "{a:?} collides"
        );
    }
}

#[test]
fn no_label_collides_or_is_clipped() {
    let shell = Shell::new();
    for (n, m) in [(1, 0), (2, 1), (9, 36), (12, 14), (30, 20), (120, 900), (3000, 9000)] {
        shell.ok(&format!("generate gnm -n {n} -m {m} -w 1..100000 -o r.txt"));
        for options in [String::new(), format!("-k {}", n / 3 + 1)] {
            let svg = shell.ok(&format!("draw r.txt {options}")).out;
            assert_readable(&svg);
            assert_eq!(svg.contains("in summary"), n > 200);
        }
        if (2..=40).contains(&n) {
            assert_readable(&shell.ok("draw r.txt --steps").out);
        }
    }
    shell.fails("draw r.txt --steps", 1, "2 to 40 vertices");
}

#[test]
fn a_picture_marks_the_cut_and_is_the_same_each_time() {
    let shell = Shell::new();
    shell.ok("draw g.txt -k 2 -o g.dot");
    assert_eq!(shell.read("g.dot").matches("dashed").count(), 5 + 1);
    assert_eq!(shell.ok("draw g.txt -k 3").out, shell.ok("draw g.txt -k 3 --threads 1").out);
    assert_eq!(shell.ok("draw g.txt --steps").out.matches(">Step ").count(), 5);
    shell.fails("draw g.txt -o g.png", 1, ".svg or .dot");
}

#[test]
fn labels_stay_text() {
    let shell = Shell::new();
    shell.write("odd.txt", "</script><b>x\ta\"\\N&lt;\t1\n\x07\t</script><b>x\t2\n");
    let svg = shell.ok("draw odd.txt -k 2").out;
    assert_readable(&svg);
    assert!(svg.contains(">&lt;/script&gt;&lt;b&gt;x</text>") && !svg.contains('\x07'));
    shell.ok("draw odd.txt -o odd.dot");
    assert!(shell.read("odd.dot").contains(r#"label="a\"\\N&amp;lt;""#));
}
