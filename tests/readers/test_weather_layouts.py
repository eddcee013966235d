"""Weather files in their makers' layouts, with invented values. Each names where its layout was seen."""

from datetime import timedelta

import pytest

from tests.readers.files import imported, warnings
from tests.readers.weather_files import AIR_C, MEAN_KW, WIND_M_S, days, hours

HOUR = timedelta(hours=1)


def pvgis_tmy():
    """pvlib's tmy_45.000_8.000_2005_2016.csv."""
    years = [2009, 2013, 2014, 2010, 2011, 2013, 2011, 2011, 2013, 2013, 2013, 2011]
    head = "Latitude (decimal degrees): -13.400\nLongitude (decimal degrees): 30.000\nmonth,year\n"
    head += "".join(f"{month},{year}\n" for month, year in enumerate(years, 1))
    legend = """
T2m: 2-m air temperature (degree Celsius)
RH: relative humidity (%)
G(h): Global irradiance on the horizontal plane (W/m2)
Gb(n): Beam/direct irradiance on a plane always normal to sun rays (W/m2)
Gd(h): Diffuse irradiance on the horizontal plane (W/m2)
IR(h): Surface infrared (thermal) irradiance on a horizontal plane (W/m2)
WS10m: 10-m total wind speed (m/s)
WD10m: 10-m wind direction (0 = N, 90 = E) (degree)
SP: Surface (air) pressure (Pa)


PVGIS (c) European Union, 2001-2021"""

    def row(t, g, c, w):
        sun = f"{g:.1f},{g / 2:.1f},{g / 3:.1f},322.9"
        return f"{years[t.month - 1]}{t:%m%d:%H%M},{c:.2f},80.5,{sun},{w:.2f},334.0,99573.0"

    return hours(head + "time(UTC),T2m,RH,G(h),Gb(n),Gd(h),IR(h),WS10m,WD10m,SP", row) + legend


def solcast():
    """A historic export, as the tests of a public reader of it quote one."""

    def row(t, g, c, w):
        sun = f"{g / 3:.0f},{g / 2:.0f},{g * 2 / 3:.0f},{g:.0f},{1.1 * g:.0f}"
        return f"{t + HOUR:%FT%TZ},{t:%FT%TZ},PT60M,{c:.1f},14.3,{sun},936.6,358,{w:.1f}"

    head = "PeriodEnd,PeriodStart,Period,AirTemp,DewpointTemp,Dhi,Dni,Ebh,Ghi,GtiFixedTilt,SurfacePressure"
    return hours(head + ",WindDirection10m,WindSpeed10m", row)


def solargis_tmy():
    """The TMY P50 table and the legend of Solargis, as two public readers of them quote them."""
    head = """#Latitude: -13.400000
#Longitude: 30.000000
#Columns:
#Time - Time of measurement, time reference UTC+2, time step 60 min, time format HH:MM
#GHI - Global horizontal irradiance [W/m2]
#DNI - Direct normal irradiance [W/m2]
#DIF - Diffuse horizontal irradiance [W/m2]
#SE - Sun altitude angle [deg]
#TEMP - Air temperature at 2 m [deg_C]
#WS - Wind speed at 10 m [m/s]
#WG - Wind gust at 10 m [m/s]
#WD - Wind direction at 10 m [deg]
#
#Data:
Day;Time;GHI;DNI;DIF;SE;TEMP;WS;WG;WD"""

    def row(t, g, c, w):
        return f"{int(f'{t:%j}')};{t:%H}:30;{g:.0f};{g / 2:.0f};{g / 3:.0f};-7;{c:.1f};{w:.1f};{2 * w:.1f};338"

    return hours(head, row)


def open_meteo():
    """The hourly export, as several public readers of it quote one."""
    head = """latitude,longitude,elevation,utc_offset_seconds,timezone,timezone_abbreviation
-13.4,30.0,920.0,7200,Africa/Lusaka,GMT+2

time,temperature_2m (°C),wind_speed_10m (km/h),sunshine_duration (s),shortwave_radiation (W/m²),\
direct_radiation (W/m²),diffuse_radiation (W/m²),global_tilted_irradiance (W/m²),terrestrial_radiation (W/m²)"""

    def row(t, g, c, w):
        return f"{t:%FT%R},{c:.1f},{3.6 * w:.1f},0.00,{g:.1f},{g * 0.6:.1f},{g * 0.4:.1f},{g * 1.1:.1f},{g * 1.5:.1f}"

    return hours(head, row)


def knmi_daily():
    """KNMI's legend and header, as public readers of its daily data quote them."""
    head = """# FG        : Etmaalgemiddelde windsnelheid (in 0.1 m/s) / Daily mean windspeed (in 0.1 m/s)
# TG        : Etmaalgemiddelde temperatuur (in 0.1 graden Celsius) / Daily mean temperature in (0.1 degrees Celsius)
# SQ        : Zonneschijnduur (in 0.1 uur) berekend uit de globale straling (-1 voor <0.05 uur) / Sunshine duration \
(in 0.1 hour) calculated from global radiation (-1 for <0.05 hour)
# Q         : Globale straling (in J/cm2) / Global radiation (in J/cm2)
# STN,YYYYMMDD,   FG,   TG,   SQ,    Q"""
    return days(head, lambda t, g, c, w: f"  260,{t:%Y%m%d},{10 * w:5.0f},{10 * c:5.0f},{g / 3:5.0f},{8.64 * g:5.0f}")


def visual_crossing_daily():
    """The daily export in US units, as the tests of public readers of it quote one. It states no unit."""

    def row(t, g, c, w):
        air = f"{1.8 * c + 42:.1f},{1.8 * c + 22:.1f},{1.8 * c + 32:.1f},73.5,67"
        return f'"-13.4,30.0",{t:%F},{air},{4 * w:.1f},335.7,{g:.1f},{0.0864 * g:.1f},10,{t:%F}T06:03:39,"Rain, cloudy"'

    head = "name,datetime,tempmax,tempmin,temp,feelslike,dew,windspeed,winddir,solarradiation,solarenergy,uvindex"
    return days(head + ",sunrise,conditions", row)


def inmet():
    """INMET's yearly file, as the tests of public readers of it quote one. Its nights are blank."""
    head = """REGIAO:;CO
ESTACAO:;EXEMPLO
LATITUDE:;-13,4
LONGITUDE:;-47,9
Data;Hora UTC;PRESSAO ATMOSFERICA AO NIVEL DA ESTACAO, HORARIA (mB);RADIACAO GLOBAL (Kj/m²);\
TEMPERATURA DO AR - BULBO SECO, HORARIA (°C);TEMPERATURA DO PONTO DE ORVALHO (°C);\
TEMPERATURA MÁXIMA NA HORA ANT. (AUT) (°C);VENTO, RAJADA MAXIMA (m/s);VENTO, VELOCIDADE HORARIA (m/s);"""

    def row(t, g, c, w):
        sun = f"{3.6 * g:.1f}" if g else ""
        return f"{t:%Y/%m/%d;%H%M} UTC;887.7;{sun};{c:.1f};17.9;{c + 1:.1f};{2 * w:.1f};{w:.1f};".replace(".", ",")

    return hours(head, row)


def hobo():
    """HOBOware's headings, as public scripts for its weather stations quote them."""
    serial = "(LGR S/N: 20700001, SEN S/N: 20700002)"
    head = f'"#","Date Time, GMT+02:00","Temp, °F {serial}","Solar Radiation, W/m² {serial}","Wind Speed, mph {serial}"'

    def row(t, g, c, w):
        return f"{t:%j%H%M},{t:%m/%d/%y %I:%M:%S %p},{1.8 * c + 32:.2f},{max(g, 0.6):.1f},{w / 0.44704:.2f}"

    return hours('"Plot Title: Mast"\n' + head, row, an_hour=2)


def era5():
    """The Climate Data Store's time series, as the tests of public readers of it quote one."""

    def row(t, g, c, w):
        return f"{t:%F %T},{0.6 * w:.4f},{-0.8 * w:.4f},{c + 273.15:.3f},290.1,{3600 * g:.1f},-13.5,30.0"

    return hours("valid_time,u10,v10,t2m,d2m,ssrd,latitude,longitude", row)


def davis():
    """WeatherLink's export, whose second row of headings a public script quotes. It states no unit."""
    head = "\t\tTemp\tHi\tLow\tOut\tWind\tWind\tHi\tSolar\tSolar\tHi Solar\tIn \n"
    head += "Date\tTime\tOut\tTemp\tTemp\tHum\tSpeed\tDir\tSpeed\tRad.\tEnergy\tRad. \tTemp"

    def row(t, g, c, w):
        air, sun = f"{c:.1f}\t{c + 1:.1f}\t{c - 1:.1f}\t70", f"{g:.0f}\t{0.086 * g:.2f}\t{1.2 * g:.0f}"
        return f"{t:%d/%m/%y\t%H:%M}\t{air}\t{w:.1f}\tNNE\t{2 * w:.1f}\t{sun}\t29.5"

    return hours(head, row)


WITH_WIND = [pvgis_tmy, solcast, solargis_tmy, open_meteo, inmet, era5]
# Their wind has no stated height.
LAYOUTS = [*WITH_WIND, knmi_daily, visual_crossing_daily, hobo, davis]


@pytest.mark.parametrize("layout", LAYOUTS)
def test_a_makers_file_gives_its_sun_air_and_wind_without_a_question(layout):
    result = imported(layout(), "weather")
    figures = {figure.key: figure.value for figure in result.preview.figures}
    assert result.facts["mean"] == pytest.approx(MEAN_KW, rel=2e-3)
    assert figures["temperature_c"] == pytest.approx(AIR_C.mean(), abs=0.05)
    assert figures["wind_m_s"] == (pytest.approx(WIND_M_S.mean(), abs=0.02) if layout in WITH_WIND else None)
    assert not warnings(result)
    assert result.facts["skipped_rows"] == 0
