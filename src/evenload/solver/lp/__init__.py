"""Linear programs. Floats propose a basis; integers confirm it where that matters."""
