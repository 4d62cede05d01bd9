"""Files in and out: formulas, graphs and packings."""
