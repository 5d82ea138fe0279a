"""Readers of rows and columns, from delimited text or a workbook. They work on whole columns."""
