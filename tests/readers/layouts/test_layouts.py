"""One made-up record of flows, in each layout that agencies and people use."""

import calendar
from datetime import date, timedelta

import numpy as np
import pytest

from hydrodesk.notices import InputError
from hydrodesk.readers.answers import Question
from tests.builders import read

DAYS = [date(2003, 1, 1) + timedelta(day) for day in range(731)]
FLOWS = {day: round(2 + day.month / 4 + day.day / 100 + day.year % 2, 2) for day in DAYS}
MONTHS = {
    "en": "Jan Feb Mar Apr May Jun Jul Aug Sep Oct Nov Dec",
    "fr": "janv. févr. mars avr. mai juin juil. août sept. oct. nov. déc.",
    "es": "Enero Febrero Marzo Abril Mayo Junio Julio Agosto Septiembre Octubre Noviembre Diciembre",
    "pt": "JAN FEV MAR ABR MAI JUN JUL AGO SET OUT NOV DEZ",
    "de": "Januar Februar März April Mai Juni Juli August September Oktober November Dezember",
    "initials": "J F M A M J J A S O N D",
    "numbers": "1 2 3 4 5 6 7 8 9 10 11 12",
}


def month(language, day):
    return MONTHS[language].split()[day.month - 1]


def comma(value):
    return str(value).replace(".", ",")


def rows(header, line, footer="", days=DAYS):
    return "\n".join([header, *(line(day, FLOWS[day]) for day in days), footer])


def assert_is_the_record(reading):
    assert reading.first_day == DAYS[0]
    assert reading.flows_m3s == pytest.approx(list(FLOWS.values()))


GRDC = "# Title: GRDC STATION DATA FILE\n# Catchment area (km²): 51.0\n# Unit: m³/s\n# DATA\n"
HZB = """Messstelle:   Irgendwo
HZB-Nummer:   1
Pegelnullpunkt:
  gültig seit:   Höhe [m ü.A.]:
   01.01.1976    1070.00
   01.01.1979    1069.38
Einheit:      m³/s
Werte:"""
NRFA = (
    "file,timestamp,2016-07-26T14:21:06\nstation,id,12345\nstation,notes,Peak 4000 "
    "cfs\ndataType,units,m3/s\ndata,last,2004-12-31"
)
ANA = "Código da Estação:1\nEstacaoCodigo;NivelConsistencia;Data;Hora;Maxima;" + ";".join(
    f"Vazao{day:02}{status}" for status in ("", "Status") for day in range(1, 32)
)


def month_row(first, factor=1, blank=""):
    last = calendar.monthrange(first.year, first.month)[1]
    return [round(factor * FLOWS[first.replace(day=day)], 2) if day <= last else blank for day in range(1, 32)]


FIRSTS = [day for day in DAYS if day.day == 1]
LAYOUTS = {
    "grdc": rows(GRDC + "YYYY-MM-DD;hh:mm; Value", lambda d, q: f"{d};--:--;  {q:.3f}"),
    "grdc, old": rows(
        GRDC + "YYYY-MM-DD;hh:mm; Original; Calculated; Flag", lambda d, q: f"{d};--:--; {q:.3f}; -999.000; -999"
    ),
    "nrfa": rows(NRFA, lambda d, q: f"{d},{q}" + ",M" * (d.day == 3)),
    "canada": rows(
        " ID,PARAM,Date,Value,SYM",
        lambda d, q: f"01AA001,1,{d:%Y/%m/%d},{q},B\n01AA001,2,{d:%Y/%m/%d},0.5,",
        "DISCLAIMER",
    ),
    "australia": rows(
        '#,"Daily streamflow (ML/day)"\n#,"Area:", 130.0,"km^2"\nDate,Q,QCode', lambda d, q: f"{d},{q * 86.4:.4f},10"
    ),
    "austria": rows(HZB, lambda d, q: f"{d:%d.%m.%Y} 00:00:00      {q:.3f}", "01.01.2005 00:00:00   Lücke"),
    "bavaria": rows(
        'Gewässer:;Isar\nOstwert:;693161\n\n;"Abfluss [m³/s]"\nDatum;Mittelwert;Maximum;Minimum;Prüfstatus',
        lambda d, q: f"{d};{comma(q)};99;0,1;Geprueft",
    ),
    "hydroportail": rows(
        '"Date (TU)","Valeur (en l/s)","Statut","Qualification","Méthode","Continuité"',
        lambda d, q: f'{d}T00:00:00.000Z,"{q * 1000:.0f}","12",20,10,0',
    ),
    "brazil": "\n".join(
        [
            ANA,
            *(
                f"1;{level};{d:%d/%m/%Y};;9;" + ";".join(map(comma, month_row(d, 3 - level))) + ";1" * 31
                for d in FIRSTS[::-1]
                for level in (1, 2)
            ),
        ]
    ),
    "long form": rows("time,parameter_code,value,unit_of_measure", lambda d, q: f"{d},00060,{q / 0.3048**3},ft^3/s"),
    "newest first, totals": rows(
        "Rivière Sota\n;;\nDate;Débit (m³/s);", lambda d, q: f"{d:%d/%m/%Y};{comma(q)};", ";;\nTotal;99;", DAYS[::-1]
    ),
    "repeated": rows("date,flow (m3/s)", lambda d, q: f"{d},{q}", days=DAYS + DAYS[:40]),
    "header again": rows("date,flow (m3/s)", lambda d, q: f"{d},{q}" + "\ndate,flow (m3/s)" * (d.day == 2)),
    "commented header": rows("# date flow_m3s", lambda d, q: f"{d} {q}"),
    "header on two lines": rows('Date;"Débit\n(m3/s)"', lambda d, q: f"{d};{q}"),
    "markdown": rows("| Date | Flow (m3/s) |\n|---|---|", lambda d, q: f"| {d} | {q} |"),
    "year, month, day": rows("Año;Mes;Día;Caudal (m3/s)", lambda d, q: f"{d.year};{d.month};{d.day};{comma(q)}"),
    "day, month name, year": rows(
        "Tag\tMonat\tJahr\tAbfluss [m³/s]", lambda d, q: f"{d.day}\t{month('de', d)}\t{d.year}\t{q}"
    ),
    "year typed once": rows(
        "Ano,Mês,Dia,Vazão (m3/s)",
        lambda d, q: f"{d.year if d.timetuple().tm_yday == 1 else ''},{d.month if d.day == 1 else ''},{d.day},{q}",
    ),
    "day of year": rows("YEAR,DOY,Q (m3/s)", lambda d, q: f"{d.year},{d:%j},{q}"),
    "day of year, as day": rows("année;jour;débit m3/s", lambda d, q: f"{d.year};{d:%j};{q}"),
    "two digits, day first": rows("date,flow m3/s", lambda d, q: f"{d:%d/%m/%y},{q}"),
    "two digits, month first": rows("date,flow m3/s", lambda d, q: f"{d.month}/{d.day}/{d:%y},{q}"),
    "two digits, year first": rows("date,flow m3/s", lambda d, q: f"{d:%y-%m-%d},{q}"),
    "01-Jan-03": rows("date,flow m3/s", lambda d, q: f"{d.day:02}-{month('en', d)}-{d:%y},{q}"),
    "Jan 1, 2003": rows("date,flow m3/s", lambda d, q: f'"{month("en", d)} {d.day}, {d.year}",{q}'),
    "mar. 1er janv. 2003": rows(
        "date;débit m3/s", lambda d, q: f"mar. {d.day}{'er' * (d.day == 1)} {month('fr', d)} {d.year};{comma(q)}"
    ),
    "1 de Enero de 2003": rows("fecha,caudal m3/s", lambda d, q: f"{d.day} de {month('es', d)} de {d.year},{q}"),
    "1 JAN 2003, spaces": rows("Vazões em m3/s", lambda d, q: f"{d.day} {month('pt', d)} {d.year}  {comma(q)}"),
    "serial numbers": rows("Date,Flow (m3/s)", lambda d, q: f"{(d - date(1899, 12, 30)).days},{q}"),
    "months down, days across": "\n".join(
        [
            "Flows (m3/s)",
            "Year,Month," + ",".join(map(str, range(1, 32))),
            *(f"{d.year},{month('en', d)}," + ",".join(map(str, month_row(d))) for d in FIRSTS),
        ]
    ),
}


@pytest.mark.parametrize("name", LAYOUTS)
def test_each_layout_reads_without_a_question(name):
    reading = read(LAYOUTS[name])
    assert_is_the_record(reading)
    assert not reading.account.conflicting_readings
    assert ("century" in reading.account.assumed) == name.startswith(("two digits", "01-Jan"))


@pytest.mark.parametrize(
    "text",
    [
        rows("", lambda d, q: f"01234500 {d:%Y %m %d}   {q:.2f} A:e"),
        rows(
            "#SANR1|*|SNAMEIrgendwo|*|\n#RINVAL-777.0|*|", lambda d, q: f"{d:%Y%m%d}1200 {q:.6f}", "200501011200 -777.0"
        ),
        rows("", lambda d, q: f"{d.day};{d.month};{d.year};{comma(q)}"),
    ],
)
def test_files_without_names_leave_only_the_unit_to_ask(text):
    with pytest.raises(Question, match="what unit"):
        read(text)
    assert_is_the_record(read(text, unit="m3/s"))


def yearbook(year, language="fr", separator=";", title="Débits moyens journaliers (m3/s), année {year}", first_month=1):
    months = [
        date(year + (number < first_month), number, 1) for number in [*range(first_month, 13), *range(1, first_month)]
    ]
    lines = [title.format(year=year), separator.join(["Jour", *(month(language, first) for first in months)])]
    lines += [separator.join([str(day + 1), *(comma(month_row(first)[day]) for first in months)]) for day in range(31)]
    return "\n".join([*lines, separator.join(["Moyenne", *["3,5"] * 12]), ""])


@pytest.mark.parametrize("language", MONTHS)
@pytest.mark.parametrize("separator", ";\t ")
def test_a_yearbook_with_days_down_and_months_across(language, separator):
    reading = read(yearbook(2003, language, separator) + yearbook(2004, language, separator))
    assert_is_the_record(reading)
    assert (reading.account.skipped_rows, reading.account.first_skipped_line) == (2, 34)


def test_a_yearbook_without_its_year_asks_for_it():
    for title in ("Débits (m3/s)", "Débits (m3/s), période 1960-2010", "Débits (m3/s), édité le 12/03/2019"):
        with pytest.raises(Question, match="Which year"):
            read(text := yearbook(2003, title=title))
        assert read(text, year="2003").flows_m3s == pytest.approx(list(FLOWS.values())[:365])
    with pytest.raises(InputError, match="no year above it"):
        read(yearbook(2003) + yearbook(2004, title=""))


def test_a_hydrological_year_runs_into_the_next():
    reading = read(yearbook(2003, title="Débits (m3/s) 2003-04", first_month=4))
    assert reading.first_day == date(2003, 4, 1)
    assert reading.flows_m3s == pytest.approx(list(FLOWS.values())[90:456])


@pytest.mark.parametrize(
    "text",
    [
        "Caudales (m3/s)\nAño;"
        + MONTHS["es"].replace(" ", ";")
        + ";Media\n"
        + "".join(
            f"{year};" + ";".join(comma(year - 2000 + number / 10) for number in range(1, 13)) + ";9\n"
            for year in (2003, 2004)
        )
        + "Media"
        + ";9" * 13,
        "month,flow m3/s\n" + "".join(f"{d:%Y-%m},{d.year - 2000 + d.month / 10}\n" for d in FIRSTS),
        "date,flow m3/s\n" + "".join(f"{d},{d.year - 2000 + d.month / 10}\n" for d in FIRSTS),
        "year,month,flow m3/s\n" + "".join(f"{d.year},{d.month},{d.year - 2000 + d.month / 10}\n" for d in FIRSTS),
        "mois;débit m3/s\n" + "".join(f"{month('fr', d)}-{d:%y};{d.year - 2000 + d.month / 10}\n" for d in FIRSTS),
    ],
)
def test_monthly_means_fill_their_months(text):
    reading = read(text)
    assert (reading.first_day, reading.are_monthly) == (DAYS[0], True)
    assert reading.flows_m3s == pytest.approx([day.year - 2000 + day.month / 10 for day in DAYS])


@pytest.mark.parametrize("language", MONTHS)
def test_twelve_means_without_a_year_down_or_across(language):
    names, values = MONTHS[language].split(), [f"{number},5" for number in range(12)]
    down = "Mois;Débit (m3/s)\n" + "\n".join(map(";".join, zip(names, values, strict=True)))
    for text in (down, ";".join(["Mois", *names]) + "\n" + ";".join(["Débit (m3/s)", *values])):
        reading = read(text)
        assert (reading.first_day, reading.flows_m3s.tolist()) == (None, (np.arange(12) + 0.5).tolist())


@pytest.mark.parametrize("spell", [str, comma])
def test_a_bare_column_is_a_record_without_dates(spell):
    reading = read("\n".join(map(spell, FLOWS.values())), unit="m3/s")
    assert (reading.first_day, reading.flows_m3s.tolist()) == (None, list(FLOWS.values()))


def test_two_digit_dates_that_read_several_ways_are_asked_about():
    with pytest.raises(Question) as question:
        read(text := "date,flow m3/s\n01/02/03,5\n01/03/03,6")
    assert question.value.choices == ("dmy", "mdy", "ymd")
    assert read(text, date_order="mdy").first_day == date(2003, 1, 2)
