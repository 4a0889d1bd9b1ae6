"""What flows: the properties of liquids and gases from the tables, and the heat that they carry."""
