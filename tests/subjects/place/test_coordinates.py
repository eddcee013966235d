import pytest

from hydrodesk.notices import InputError
from hydrodesk.subjects.place.coordinates import coordinates_text, parse_coordinates


@pytest.mark.parametrize(
    ("text", "point"),
    [
        *((text, (5.48, 10.21)) for text in ("5.48 N, 10.21 E", "5.48,10.21", "5,48 10,21", "5,48; 10,21")),
        *((text, (5.48, 10.21)) for text in ("5,48,10,21", "n5.48 e10.21", "10.21E 5.48N", "5.48°N10.21°E")),
        *((text, (-5.48, -10.21)) for text in ("-5.48, −10.21", "5,48 S 10,21 O", "S 5°28.8' W 10°12.6'")),
        *((text, (5.48, 10.21)) for text in ("5°28'48\"N 10°12'36\"E", "5 28 48 N 10 12 36 E", "5° 28’ 48” 10.21")),
        ("5 10", (5, 10)),
        ("5,48", (5.48, None)),
        ("0.5 S", (-0.5, None)),
        (" ", (None, None)),
    ],
)
def test_a_place_is_read_as_people_write_it(text, point):
    assert parse_coordinates(text) == point
    assert parse_coordinates(coordinates_text(*point)) == point


@pytest.mark.parametrize("text", ["Bamenda", "95 10", "5 190", "10 E", "5 N 6 S", "5°70'N", "5 6 7", "-5 S", "1.2.3"])
def test_what_is_no_place_is_refused(text):
    with pytest.raises(InputError):
        parse_coordinates(text)
