"""Where each way of measuring holds, and what a reading does outside that."""

from collections.abc import Iterator
from statistics import fmean

from hydrodesk.i18n import N_, tr
from hydrodesk.subjects.river.records.readings import Bucket, FloatRun, Measurement, Meter, Salt, VNotch, Weir

ADVICE = {
    "typed": N_("A flow that you have already worked out."),
    "bucket": N_("Catch the whole stream. Time at least three fills, each of 5 s or more."),
    "float": N_("Take a straight, even reach of 10 m or more. Time at least three runs down its middle."),
    "salt": N_(
        "For a turbulent stream without pools. Pour the dissolved salt in at once, 20 widths upstream of the meter. "
        "The peak should reach 1.5 times the base. Read on until the base is back."
    ),
    "v_notch": N_(
        "A sharp crest and a free fall. Read h at 4 h upstream. "
        "It holds for h from 0.05 to 0.38 m and up to 0.4 p, with p from 0.45 m and B from 0.9 m."
    ),
    "weir": N_(
        "A sharp crest and a free fall. Read h at 4 h upstream. "
        "It holds for h from 0.05 to 0.8 m and up to p, with p from 0.3 m and b from 0.3 B."
    ),
    "meter": N_(
        "Measure at 0.6 of the depth, or at 0.2 and 0.8. Take enough verticals that none carries over 10 % of the flow."
    ),
}


def broken_limits(measurement: Measurement) -> list[str]:
    return [text for is_broken, text in _limits(measurement) if is_broken]


def _limits(taken: Measurement) -> Iterator[tuple[bool, str]]:
    match taken:
        case Bucket():
            text = tr("A fill took under 5 s: use a larger bucket.", on_paper="A fill took under 5 s.")
            yield min(taken.times_s) < 5, text
        case FloatRun():
            yield taken.length_m < 10, tr("The reach is shorter than 10 m.")
            yield fmean(taken.depths_m) > taken.width_m, tr("The stream is deeper than wide: are the depths in cm?")
        case Salt():
            wave, base = taken.conductivities_us_cm, taken.base
            text = tr(
                "The peak is under 1.5 times the base: use more salt.", on_paper="The peak is under 1.5 times the base."
            )
            yield max(wave) < 1.5 * base, text
            is_cut_short = max(abs(wave[0] - base), abs(wave[-1] - base)) > 0.05 * (max(wave) - base)
            yield is_cut_short, tr("The readings do not start and end at the base, so part of the salt is miscounted.")
        case VNotch():
            yield not 0.05 <= taken.head_m <= 0.38, tr("The head is outside 0.05 to 0.38 m.")
            is_small = taken.crest_m < 0.45 or taken.head_m > 0.4 * taken.crest_m or taken.channel_m < 0.9
            yield is_small, tr("The pool behind the weir is too shallow or too narrow.")
        case Weir():
            yield not 0.05 <= taken.head_m <= 0.8, tr("The head is outside 0.05 to 0.8 m.")
            yield taken.crest_m < max(0.3, taken.head_m), tr("The crest is lower than 0.3 m, or than the head.")
            yield taken.width_m < 0.3 * taken.channel_m, tr("The notch takes under 0.3 of the channel's width.")
        case Meter():
            yield taken.parts_m3s.max() > 0.1 * taken.flow_m3s, tr("One vertical carries over 10 % of the flow.")
    if isinstance(taken, Bucket | FloatRun):
        yield len(taken.times_s) < 3, tr("Fewer than three times were taken.")
        is_uneven = max(taken.times_s) > 2 * min(taken.times_s)
        yield is_uneven, tr("One time is over twice another: check them.", on_paper="One time is over twice another.")
