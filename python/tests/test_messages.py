"""Errors and notes spell each setting as a keyword, and leave the user's own text alone."""

import pytest

import kcut


@pytest.mark.parametrize(
    ("text", "advice"),
    [
        ("a b 1\nb c\nc d 2\n", "with default_weight, or pass unweighted=True"),
        ("a b -1\n", "abs_weights=True or unweighted=True"),
        ("Oslo,b,1\nOSLO,c,1\n", "exact_labels=True"),
        ("a b 1\nb a 1\nb c 2\nc b 2\nc d 1\nd c 5\n", 'repeats="max"'),
    ],
)
def test_advice_names_a_keyword_and_no_flag(tmp_path, text, advice):
    path = tmp_path / "g.txt"
    path.write_text(text)
    with pytest.raises(ValueError, match=advice) as raised:
        kcut.read(path)
    assert "--" not in str(raised.value).rpartition("(")[2]


def test_a_cell_that_looks_like_a_flag_is_quoted_as_it_is(tmp_path):
    path = tmp_path / "g.csv"
    path.write_text("source,target,weight\na,b,1\nb,c,--abs-weights {}\n")
    with pytest.raises(ValueError, match=r'weight "--abs-weights \{\}"'):
        kcut.read(path)
