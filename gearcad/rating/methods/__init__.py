"""One module a rating method. Each composes the factors of the modules above."""
