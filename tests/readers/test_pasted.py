import pytest

from hydrodesk.notices import InputError
from hydrodesk.readers.pasted import pasted_block


@pytest.mark.parametrize(
    "text",
    [
        "5\t14.1\n50\t1.8\n95\t1\n100\t0.9\n",
        "Exceedance\tFlow\r\n5 %\t14,1\r\n50 %\t1,8\r\n95 %\t1,000\r\n100 %\t0,9",
        "5;14,1\n50;1,8\n95;1\n100;0,9",
        "5,14.1\n50,1.8\n95,1\n100,0.9",
        "5 14,1\n50 1,8\n95 1\n100 0,9",
        "%\t5\t50\t95\t100\nQ\t14.1\t1.8\t1\t0.9",
    ],
)
def test_two_columns_in_any_notation(text):
    assert pasted_block(text, 2).rows == [["5", "14.1"], ["50", "1.8"], ["95", "1"], ["100", "0.9"]]


@pytest.mark.parametrize(
    "text",
    ["1,5\n2\n3,25", "1.5 2 3.25", "1.5, 2, 3.25", "Jan\t1.5\nFeb\t2\nMar\t3.25", "Janv\tFévr\tMars\n1,5\t2\t3,25"],
)
def test_one_column_down_or_across(text):
    block = pasted_block(text, 1)
    assert block.rows == [["1.5"], ["2"], ["3.25"]]
    assert block.starts_in_january()


def test_a_water_year_is_noticed():
    assert not pasted_block("Oct\t1\nNov\t2\nDec\t3", 1).starts_in_january()
    numbered = "\n".join(f"{(month + 9) % 12 + 1}\t2.5" for month in range(12))
    assert not pasted_block(numbered, 1).starts_in_january()


@pytest.mark.parametrize(
    ("text", "cause"), [("", "no numbers"), ("words", "no numbers"), ("1\t2\t3\n" * 5, "3 columns")]
)
def test_what_does_not_fit_is_refused(text, cause):
    with pytest.raises(InputError, match=cause):
        pasted_block(text, 2)
