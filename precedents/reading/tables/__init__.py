"""Users' own tables, in the forms that they have them."""
