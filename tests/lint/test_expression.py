import pytest

from geargeom.lint.expression import RuleError, parse


def test_names_may_hold_bands_and_hyphens():
    rule = parse("d1@7.1-11.2-H = housing-2.A - 2*max(h, 1e1)", ["housing", "housing-2"])
    assert rule.names == (("", "d1@7.1-11.2"), ("", "H"), ("housing-2", "A"), ("", "h"))
    assert rule.sides([60, 5, 100, 4]) == (55, 80)


def test_a_rule_is_solved_for_any_of_its_names():
    rule = parse("B = T + 2*N", [])
    assert [rule.solved([820, 770, 60], index) for index in range(3)] == pytest.approx([890, 700, 25])


def test_a_word_of_python_is_an_ordinary_letter():
    assert parse("lambda = -if", []).sides([3, 4]) == (3, -4)


@pytest.mark.parametrize(
    "text",
    ["A = open('x')", "A = B**9", "A = [B]", "A = B.C.D", "A", "A < B < C", "1 = 1", "A = min(B)", "A = " + "(" * 400],
)
def test_anything_but_arithmetic_is_refused(text):
    with pytest.raises(RuleError):
        parse(text, [])
