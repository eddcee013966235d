"""Bytes to columns of numbers and dates, whatever they measure."""
