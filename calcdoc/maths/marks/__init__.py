"""The marks on the page: their kinds, digits, symbols and widths."""
