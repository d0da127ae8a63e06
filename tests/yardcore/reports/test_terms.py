from yardcore.reports.table import Column, Page, Table
from yardcore.reports.terms import key_to, with_plain_headings

TABLE = Table([Column("Policy", str), Column("NCI", len)], ["park"])


def test_the_key_names_only_the_terms_on_the_page():
    assert key_to(Page("", "Totals by LMF.", TABLE)) == (
        "weight groups (NCI), dig limit (LMF), the paper's algorithm (park)"
    )
    assert not key_to(Page("", "No terms."))


def test_headings_get_plain_words_where_they_fit():
    assert with_plain_headings(TABLE, 27).headings == ["Policy", "Weight groups (NCI)"]
    assert with_plain_headings(TABLE, 26).headings == ["Policy", "NCI"]
