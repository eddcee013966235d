from hydrodesk.results.typeset import typeset, typeset_glossary


def test_powers_are_raised_and_indices_lowered():
    assert typeset("10^6 × n^-0,04 × (MWu / Qd)^0.9") == (
        "10<sup>6</sup> × <i>n</i><sup>−0,04</sup> × (<i>MW</i><sub>u</sub> / <i>Q</i><sub>d</sub>)<sup>0.9</sup>"
    )
    assert typeset_glossary("lt: line, km; V\xa0: kV") == "<i>l</i><sub>t</sub>: line, km; <i>V</i>\xa0: kV"


def test_text_stays_text():
    assert typeset("<b>a & 2^3\nx", has_symbols=False) == "&lt;b&gt;a &amp; 2<sup>3</sup><br>x"
