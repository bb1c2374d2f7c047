"""The configurations of one machine type: the heaviest under given weights, or all of them."""
