"""What the words around a quantity say of it: its bound, its subject and its condition."""
