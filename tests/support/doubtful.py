"""Invented pages with known slips, for the tests of settling doubts."""

from support.pages import dimensions_page, print_pdf, rating_rows, ratings_page

SMUDGED = ("CV20", 12.31, 1550)  # size, ratio, and the torque that is printed as 15S0
SHIFTED = ("CV30", 9.87)  # its ratio is printed as 98.7


def slipped_pdf(path):
    rows = rating_rows()
    rows[7][3] = "15S0"
    rows[11][1] = 98.7
    return print_pdf(path, ratings_page(rows), dimensions_page())
