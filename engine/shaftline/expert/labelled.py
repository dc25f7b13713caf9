"""What a report says of the rules behind a result: how they act, and which are model-labelled."""

from collections.abc import Sequence

from shaftline.expert.inference import Inference
from shaftline.expert.life_rules import MODEL

HOW_NUMBERS_FOLLOW = (
    "A number is the mean of its '=' rules, weighted by their strengths. Each 'times' rule "
    "multiplies it by its factor to the power of its strength. 'At least' and 'at most' pull it "
    "towards their limit by their strength."
)
HOW_WORDS_FOLLOW = (
    "A rule's match is the least degree of its conditions. Two strengths a and b in favour of one "
    "word join to a + b·(1 − a), and two against it likewise. What is for it and what is against "
    "it join to their difference, over 1 less the smaller."
)


def rule_estimates(inference: Inference, goals: Sequence[str]) -> list[str]:
    """Sentences for a report, on the rules that fired for these goals."""
    base = inference.base
    terms = [base.vocabulary.term(goal).name for goal in goals]
    fired = {
        firing.rule.rule.name: firing.rule.rule.source
        for term in (*terms, *base.needed_for(terms))
        for conclusion in inference.of(term)
        for firing in conclusion.firings
    }
    labelled = [name for name, source in fired.items() if MODEL in source]
    if not labelled:
        return []
    return [
        f"Of the {len(fired)} rules that fired, these are {MODEL} in whole or in part: "
        f"{', '.join(labelled)}. So are the corners of the fuzzy sets, as they were supplied."
    ]
