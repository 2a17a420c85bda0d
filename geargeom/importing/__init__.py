"""A maker's pages to a maker's folder: pages, words, cells, grids, named columns, proofread rows, files."""
