"""The manual stays true to the program."""
import manual


def test_the_reference_matches_the_command_table():
    page = manual.PAGE.read_text()
    assert manual.with_reference(page) == page, "run scripts/update-manual"
