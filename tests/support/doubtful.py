"""Invented pages with known slips, for the tests of settling doubts."""

from support.pages import dimensions_page, print_pdf, rating_rows, ratings_page


def slipped_pdf(path):
    """The torque 1550 of CV20 is printed as 15S0, and the ratio 9.87 of CV30 as 98.7."""
    rows = rating_rows()
    rows[7][3] = "15S0"
    rows[11][1] = 98.7
    return print_pdf(path, ratings_page(rows), dimensions_page())
