"""The document: typed, frozen inputs and results; saving and opening."""
