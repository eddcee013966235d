"""Any value that an input allows, for property tests."""

from hypothesis import strategies as st

from hydrodesk.project.declare import Choice, Flag, Number
from hydrodesk.project.document import INPUTS


def any_value(spec):
    match spec:
        case Number():
            return st.integers(spec.low, spec.high) if spec.whole else st.floats(spec.low, spec.high)
        case Choice():
            return st.sampled_from(list(spec.options))
        case Flag():
            return st.booleans()
    return st.none()


ANY_INPUTS = st.lists(
    st.sampled_from(list(INPUTS)).flatmap(lambda key: st.tuples(st.just(key), any_value(INPUTS[key])))
)
