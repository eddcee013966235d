"""Three weeks of invented load in the layouts of real makers and utilities. Each names where its layout was seen."""

from datetime import UTC, timedelta

import numpy as np

from tests.readers.load.village import START, hours, readings, text

DAYS = 21
KW = hours(DAYS)
# Some value is below 1, as in real files, which settles the decimal mark.
KW[2] = 0.96
QUARTER, HALF = timedelta(minutes=15), timedelta(minutes=30)


def comma(value):
    return f"{value:.3f}".replace(".", ",")


def sun(time):
    return 2.0 * (8 <= time.hour < 16)


def enedis():
    """The load curve of Enedis's portal, as quoted in public parsers' tests. It calls its watts an energy."""
    head = (
        "Identifiant PRM;Type de donnees;Date de debut;Date de fin;Grandeur physique;Grandeur metier;Etape metier;"
        "Unite;Pas en minutes\n01234567890123;Courbe de charge;01/03/2021;22/03/2021;Energie active;Consommation;"
        "Comptage Brut;W;\nHorodate;Valeur"
    )
    return text(head, lambda time, kw: f"{time + HALF:%Y-%m-%dT%H:%M:%S}+01:00;{1000 * kw:.0f}", KW, 30)


def victron():
    """VRM's download of kWh, as a public dashboard's importer describes it. A flow that is nil is blank."""
    head = (
        "timestamp,Solar Yield (delta),Grid to battery,Grid to consumers,PV to battery,PV to grid,PV to consumers,"
        "Battery to consumers,Battery to grid,Genset to consumers,Genset to battery,Gas\n"
        f"Africa/Johannesburg (+02:00),{'kWh,' * 10}m3"
    )

    def line(time, kw):
        direct, genset = ("0.2", "") if sun(time) else ("", "0.2" if (time.day, time.hour) == (9, 19) else "")
        battery = kw / 4 - float(direct or genset or 0)
        return f"{time},{direct and 0.75},,,{direct and 0.5},,{direct},{battery:.3f},,{genset},,"

    return text(head, line, KW, 15)


def nem12():
    """Australia's meter data file, as in the examples of github.com/aguinane/nem-reader. E is import, Q reactive."""
    lines = ["100,NEM12,202104020911,MDA1,Ret1"]
    for suffix, unit, share in (("E1", "kWh", 0.75), ("Q1", "kVArh", 0.3), ("E2", "Wh", 250)):
        lines.append(f"200,NABC001234,E1Q1E2,1,{suffix},N1,METER77,{unit},30,")
        for day, values in enumerate((share * KW / 2).repeat(2).reshape(DAYS, 48)):
            cells = ",".join(f"{value:.3f}" for value in values)
            lines.append(f"300,{START + timedelta(day):%Y%m%d},{cells},A,,,20210402011132,")
    return "\n".join([*lines, "900"])


def shelly():
    """The Pro 3EM's emdata file, in Wh a minute, as the specification of the public viewer Phasewatch describes it."""
    names = (
        "total_act_energy fund_act_energy total_act_ret_energy fund_act_ret_energy lag_react_energy lead_react_energy "
        "max_act_power min_act_power max_aprt_power min_aprt_power max_voltage min_voltage avg_voltage max_current "
        "min_current avg_current"
    )
    head = ",".join(["timestamp", *(f"{phase}_{name}" for phase in "abc" for name in names.split())])

    def line(time, kw):
        phases = (
            f"{w / 60:.4f},{w / 61:.4f},0.0000,0.0000,0.0386,0.0006,{1.2 * w:.1f},{0.8 * w:.1f},{1.3 * w:.1f},{w:.1f},"
            f"231.5,229.1,230.2,{w / 200:.3f},{w / 260:.3f},{w / 230:.3f}"
            for w in (500 * kw, 300 * kw, 200 * kw)
        )
        return f"{time.replace(tzinfo=UTC).timestamp():.0f},{','.join(phases)},0.982,0.966,0.975"

    return text(f"{head},n_max_current,n_min_current,n_avg_current", line, KW[:48], 1)


def egauge():
    """eGauge's export, with the headings that public importers quote. Here with its registers, newest first."""
    totals = 5200 + np.append(0, KW.cumsum())
    rows = [f"{time:%Y-%m-%d %H:%M},{kwh:.6f},{900 + kwh / 7:.6f}" for time, kwh in readings(totals)]
    return "\n".join(['"Date & Time","Usage [kWh]","Generation [kWh]"', *reversed(rows)])


def e_distribuzione():
    """Italy's quarter-hours, as in the samples of github.com/patrickvorgers/Home-Assistant-Import-Energy-Data."""
    spans = (f"{time:%H:%M}-{time + QUARTER:%H:%M}" for time, _ in readings(KW[:24], 15))
    days = enumerate((KW / 4).repeat(4).reshape(DAYS, 96))
    rows = (f'"{START + timedelta(day):%d/%m/%Y}";' + "".join(f'"{comma(v)}";' for v in kwh) for day, kwh in days)
    return "\n".join([";".join(["Giorno", *spans]), *rows])


def datadis():
    """The file of Spain's distributors, with hours from 1 to 24, as quoted in public parsers' tests."""
    head = "CUPS;Fecha;Hora;Consumo_kWh;Metodo_obtencion"
    return text(head, lambda time, kw: f"ES0021000000000000AB;{time:%d/%m/%Y};{time.hour + 1};{comma(kw)};R", KW)


def e_redes():
    """Portugal's portal, as public importers describe it. Each time ends its quarter-hour."""
    head = "Dados Globais\n\nCPE;PT0002000000000000AA\nFunções;Consumo registado\n;Estado\nMês/Ano;março 2021\n"
    head += "Intervalo:;15 min\n\nData;Hora;Consumo registado (kW);Estado"
    return text(head, lambda time, kw: f"{time + QUARTER:%Y/%m/%d;%H:%M};{comma(kw)};Real", KW, 15)


def fluvius():
    """Flanders' portal in English, as a public importer describes it: a row for each register, by day or by night."""
    head = "From (date);From (time);Until (date);Until (time);EAN code;Meter;Meter type;Register;Volume;Unit;"

    def lines(time, kw):
        start = f'{time:%d/%m/%Y;%H:%M:%S};{time + QUARTER:%d/%m/%Y;%H:%M:%S};="541448820000000000";1SAG1100000000'
        tariff = "Day" if 7 <= time.hour < 22 else "Night"
        registers = (("Offtake", kw / 4), ("Injection", 0))
        return "\n".join(f"{start};Digital meter;{name} {tariff};{comma(kwh)};kWh;Read" for name, kwh in registers)

    return text(f"{head}Validation status", lines, KW, 15)


def fronius():
    """Solar.web's energy balance in German, with the headings that public importers quote. Here by five minutes."""
    head = (
        "Datum und Uhrzeit,Gesamt Erzeugung,Gesamt Verbrauch,Eigenverbrauch,Energie ins Netz eingespeist,"
        "Energie vom Netz bezogen\n[dd.MM.yyyy HH:mm],[Wh],[Wh],[Wh],[Wh],[Wh]"
    )

    def line(time, kw):
        made, used = 20 * sun(time), 1000 * kw / 12
        return f"{time:%d.%m.%Y %H:%M},{made:.2f},{used:.2f},{made:.2f},0.00,{used - made:.2f}"

    return text(head, line, KW, 5)


def homewizard():
    """The P1 meter's export, with a register for each tariff, as public converters describe it."""
    kwh, is_low = (KW / 4).repeat(4), np.arange(96 * DAYS) % 96 < 28
    low, high = (first + np.append(0, (kwh * used).cumsum()) for first, used in ((8354, is_low), (4651, ~is_low)))
    rows = (
        f"{START + row * QUARTER:%Y-%m-%d %H:%M},{low[row]:.3f},{high[row]:.3f},12.000,30.000,2100,1800,1650"
        for row in range(len(low))
    )
    return "\n".join(["time,Import T1 kWh,Import T2 kWh,Export T1 kWh,Export T2 kWh,L1 max W,L2 max W,L3 max W", *rows])


def ramp():
    """Watts by the minute, as in ramp/test/output_file_1.csv of github.com/RAMP-project/RAMP."""
    return "\n".join([",0", *(f"{row},{1000 * kw}" for row, kw in enumerate(KW.repeat(60).tolist()))])
