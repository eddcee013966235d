"""Inputs to results, free of Qt. In a subject, the files that end in _result, _charts, _text or _notices present
what the others calculate, `defaults` works out its empty inputs, and `studies` declares what can be run."""
