"""Ways to solve or refute a packing, one a file. `solver.decide` lets them take turns."""
