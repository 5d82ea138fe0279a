"""The formats that hold a matrix of numbers and no names."""
