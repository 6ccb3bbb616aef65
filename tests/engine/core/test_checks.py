import random

from anchorcheck.engine.core.checks import RuleKind, shown_rules


def test_a_rule_shows_its_figures_rounded_to_six_digits():
    rng, kind = random.Random(1), RuleKind("gap", "mm", "")
    values = [rng.uniform(-1, 1) * 10 ** rng.randrange(-9, 12) for _ in range(5000)]
    values += [(rng.randrange(10**9) + 0.5) / 1e6 for _ in range(5000)]
    shown = shown_rules(kind.at_most(value, 1e15) for value in values)
    assert [rule.provided for rule in shown] == [round(value, 6) for value in values]
