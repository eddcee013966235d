from hydrodesk.numerals import set_decimal_mark
from hydrodesk.results import Column, Table, money_figure, power_figure

TABLE = Table("", [Column("Name", digits=None), Column("Flow", "m³/s")], [["=1+1", -1234.5678], ["a;b", None]])


def test_figures_move_to_the_larger_unit_after_rounding():
    assert [power_figure("", "", kw, "").shown() for kw in (999.4, 999.6, None)] == [
        ("999", "kW"),
        ("1.00", "MW"),
        ("–", ""),
    ]
    assert money_figure("", "", 1_234_567, "EUR 2026", "").shown() == ("1.23", "M EUR 2026")


def test_an_export_keeps_full_precision_and_runs_no_formula():
    assert TABLE.delimited() == "Name,Flow (m³/s)\n'=1+1,-1234.5678\na;b,\n"


def test_an_export_suits_a_french_spreadsheet():
    set_decimal_mark(",")
    assert TABLE.delimited() == 'Name;Flow (m³/s)\n\'=1+1;-1234,5678\n"a;b";\n'
